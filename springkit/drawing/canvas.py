"""What every figure is drawn on: a chart with units, or a sheet of paper with dimension lines."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from springkit.sheet.formula import Num
from springkit.sheet.notation import amount, symbol_latex
from springkit.sheet.units import shown_unit, shown_value, spelt
from springkit.sheet.worked import Worked

WIDTH, HEIGHT = 3.9, 3.1  # inches
# From Okabe and Ito's palette for colour-blind readers. Each meaning also has its own marker or dash.
INK, BLUE, RED, GREY, PALE = "#1a1a1a", "#0072b2", "#d55e00", "#767676", "#e4eff6"
STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "legend.fontsize": 7.5,
    "legend.title_fontsize": 7.5,
    "legend.edgecolor": "#cccccc",
    "legend.framealpha": 1,
    "legend.handletextpad": 0.4,
    "legend.labelspacing": 0.25,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 8),
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
    "hatch.linewidth": 0.5,
    "svg.hashsalt": "springkit",
}
Point = tuple[float, float]


class Picture(NamedTuple):
    """A figure to be drawn. One for a `lesson` is left out of forms and records.

    A `live` one stands beside the form's fields, and is redrawn with every edit.
    """

    caption: str
    draw: Callable[["Canvas"], None]
    columns: int = 1
    lesson: bool = False
    live: bool = False

    def of(self, spring: Worked, caption: str) -> "Picture":
        """This picture of one spring, to stand among those of a search or a set."""
        return self._replace(caption=caption, draw=lambda c: self.draw(Canvas(c.figure, spring, c.inch)))


class Characteristic(NamedTuple):
    """A spring's line, to be laid over others. Each axis is words and a base unit.

    `points` are the working points by their number. One with an unknown coordinate is left out.
    """

    x_axis: tuple[str, str]
    y_axis: tuple[str, str]
    x: Any
    y: Any
    points: Mapping[str, tuple[float | None, float | None]]

    @classmethod
    def of_force(cls, result: Worked, travels: Any, forces: Any) -> "Characteristic":
        """Force over travel, with the result's `s1`, `F1`, `s2` and `F2` as the working points."""
        found = {name: q.value for name, q in result.quantities.items()}
        points = {i: (found.get(f"s{i}"), found.get(f"F{i}")) for i in "12"}
        return cls(("Travel $s$", "mm"), ("Force $F$", "N"), travels, forces, points)


class Canvas:
    """One figure of one result. Callers pass base units; the canvas shows metric or inch."""

    ax: Axes

    def __init__(self, figure: Figure, result: Worked, inch: bool) -> None:
        self.figure, self.result, self.inch = figure, result, inch
        self._units = ("", "")

    def draw(self, picture: Picture) -> None:
        """Draw the picture, and widen the left margin where the numbers along it are long."""
        picture.draw(self)
        for ax in filter(Axes.get_ylabel, self.figure.axes[:1]):
            numbers = ax.yaxis.get_major_formatter().format_ticks(list(ax.get_yticks()))
            longest = max((len(re.sub(r"[^-−\d.]", "", text)) for text in numbers), default=0)
            extra = 0.075 * (longest - 5) / self.figure.get_figwidth()
            if extra > 0 and ax.get_yscale() == "linear":
                left, bottom, width, height = ax.get_position().bounds
                ax.set_position((left + extra, bottom, width - extra, height))

    def equation(self, *names: str) -> str:
        """Symbol = value and unit, for each name."""
        quantities = (self.result.quantities[name] for name in names)
        return ",  ".join(
            f"${symbol_latex(q.symbol)}$ = {amount(q.value or 0, q.unit, self.inch)}" for q in quantities
        ).replace("= -", "= −")

    def axis_label(self, words: str, unit: str) -> str:
        """The words with the unit shown."""
        return f"{words} in {spelt(shown_unit(unit, self.inch))}" if unit else words

    def chart(self, x: tuple[str, str, float], y: tuple[str, str, float], top: float = 0.96) -> None:
        """Begin a chart from zero. Each axis is given as words, base unit and end."""
        self.free_chart(x[:2], y[:2], top)
        right, height = self.shown(x[2], y[2])
        self.ax.set(xlim=(0, right), ylim=(0, height))

    def free_chart(self, x: tuple[str, str], y: tuple[str, str], top: float = 0.96) -> None:
        """Begin a chart whose axes fit what is drawn. Each is given as words and base unit."""
        self.ax = self.figure.add_axes((0.18, 0.145, 0.78, top - 0.145))
        self._units = x[1], y[1]
        self.ax.set(xlabel=self.axis_label(*x), ylabel=self.axis_label(*y))
        self.ax.locator_params(nbins=5)
        self.ax.grid()

    def length_axis(self, free: float, direction: int) -> None:
        """The length along the top of a chart over travel. It grows with the `direction` 1, or else falls."""
        L0 = self.shown(free, 0)[0]
        lengths = self.ax.secondary_xaxis(
            "top", functions=(lambda s: L0 + direction * np.asarray(s), lambda L: direction * (L - L0))
        )
        lengths.set_xlabel(self.axis_label("Length $L$", "mm"))
        lengths.locator_params("x", nbins=5)

    def legend(self, handles: Sequence[Any] = (), names: Sequence[str] = (), **style: Any) -> None:
        """The legend of the labelled lines, or of `handles` with the user's `names` as plain text."""
        legend = self.ax.legend(*([handles, ["-"] * len(names)] if names else []), **style)
        for text, name in zip(legend.get_texts(), names, strict=False):
            text.set(text=name, parse_math=False)

    def shown(self, x: Num, y: Num) -> tuple[Any, Any]:
        """Chart coordinates of values in base units."""
        xs, ys = (
            shown_value(np.asarray(values), unit, self.inch)  # type: ignore[arg-type]
            for values, unit in zip((x, y), self._units, strict=True)
        )
        return xs, ys

    def line(self, x: Num, y: Num, colour: str = INK, **style: Any) -> None:
        """A line in the chart."""
        style.setdefault("lw", 1.4)
        self.ax.plot(*self.shown(x, y), color=colour, **style)

    def point(self, x: float, y: float, marker: str, colour: str, label: str, **style: Any) -> None:
        """A marked point in the chart, with its entry in the legend."""
        self.ax.plot(*self.shown(x, y), marker, color=colour, ms=6, label=label, clip_on=False, **style)

    def working_point(self, i: str, x: float, y: float, label: str, offset: Point) -> None:
        """Working point 1 or 2, numbered in the chart."""
        self.point(x, y, "o", BLUE, f"{i}:  {label}", mfc="white" if i == "1" else BLUE, zorder=5)
        self.ax.annotate(
            i, self.shown(x, y), offset, textcoords="offset points", ha="center", va="center", color=BLUE
        )

    def paper(self) -> None:
        """Begin a drawing. Its coordinates are inches on the page."""
        self.ax = self.figure.add_axes((0, 0, 1, 1))
        width, height = self.figure.get_size_inches()
        self.ax.set(xlim=(0, width), ylim=(0, height))
        self.ax.set_axis_off()

    def fit(
        self, points: Any, centre: complex, room: complex
    ) -> tuple[float, Callable[[Any], tuple[Any, Any]]]:
        """The scale at which points x + iy fill `room` about `centre`, and their map to the paper."""
        low, high = (complex(pick(points.real), pick(points.imag)) for pick in (np.min, np.max))
        scale = 1 / max((high - low).real / room.real, (high - low).imag / room.imag)
        origin = centre - scale * (low + high) / 2
        return scale, lambda z: ((origin + scale * z).real, (origin + scale * z).imag)

    def text(self, x: float, y: float, words: str, **style: Any) -> None:
        """Words on the paper, centred unless the style says otherwise."""
        style = {"ha": "center", "va": "center", "size": 8, **style}
        self.ax.text(x, y, words, **style)

    def thin(self, x: Num, y: Num, **style: Any) -> None:
        """An extension line, or with `ls="-."` a centre line."""
        self.ax.plot(x, y, color=GREY, lw=0.5, **style)

    def arrow(self, start: Point, end: Point, colour: str = BLUE, **style: Any) -> None:
        """A force, or with a `connectionstyle` a torque."""
        arrow = {"arrowstyle": "-|>", "color": colour, "lw": 1.4, "shrinkA": 0, "shrinkB": 0} | style
        self.ax.annotate("", end, start, arrowprops=arrow)

    def dimension(self, start: Point, end: Point, words: str, **style: Any) -> None:
        """A level or upright dimension line, read from below or from the right."""
        roomy = np.hypot(end[0] - start[0], end[1] - start[1]) > 0.16
        ends = "<|-|>,head_width=0.12" if roomy else "|-|,widthA=0.15,widthB=0.15"
        self.arrow(start, end, INK, arrowstyle=ends, lw=0.5)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[0] == end[0]:
            self.text(x - 0.02, y, words, rotation=90, **({"ha": "right"} | style))
        else:
            self.text(x, y + 0.03, words, **({"va": "bottom"} | style))
