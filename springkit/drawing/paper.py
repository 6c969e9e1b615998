"""A drawing as lines, areas and words, before it has a file format. Points are x + iy, in mm on the paper."""

import math
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

CAPITAL = 0.729  # of the font's size; a text's height is that of its capitals
LETTERING = 2.5
_ARROW, _OVERSHOOT = 2.8, 1.5
_SCALES = sorted(step * 10**power for step in (1, 1.5, 2, 2.5, 3, 4, 5, 7.5) for power in range(5))


class Pen(NamedTuple):
    """A kind of line, which in CAD is a layer. Width and dashes are in mm."""

    layer: str
    width: float
    dashes: tuple[float, ...] = ()


FRAME, OUTLINE, THIN = Pen("FRAME", 0.5), Pen("OUTLINE", 0.35), Pen("THIN", 0.18)
CENTRE, PHANTOM = Pen("CENTRE", 0.18, (6, 1, 0.5, 1)), Pen("PHANTOM", 0.18, (4, 0.8, 0.4, 0.8, 0.4, 0.8))
DASHED = Pen("DASHED", 0.18, (1.5, 0.8))


class Words(NamedTuple):
    """One line of text. `at` is on its base line."""

    at: complex
    text: str
    height: float
    align: Literal["left", "center", "right"]
    angle: float
    bold: bool
    alarm: bool

    @property
    def corners(self) -> Any:
        """Those of the room that its capitals take."""
        width = width_of(self.text, self.height, self.bold)
        start = -width * {"left": 0, "center": 0.5, "right": 1}[self.align]
        return self.at + turn(self.angle) * (
            start + np.array([0, width, width + 1j * self.height, 1j * self.height])
        )


class Box(NamedTuple):
    """A part of the paper."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """From left to right."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """From bottom to top."""
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        """Its middle."""
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @classmethod
    def around(cls, points: Any) -> "Box":
        """The least box that holds these points."""
        x, y = np.real(points), np.imag(points)
        return cls(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    def inset(self, left: float, bottom: float, right: float, top: float) -> "Box":
        """The box within these margins."""
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def scale_for(self, width: float, height: float) -> float:
        """The largest round scale at which something of this size fits."""
        most = min(self.width / max(width, 1e-9), self.height / max(height, 1e-9)) * (1 + 1e-9)
        fitting = [scale for step in _SCALES for scale in (step, 1 / step) if scale <= most]
        return float(max(fitting, default=most))

    def fit(self, points: Any) -> tuple[float, Callable[[Any], Any]]:
        """A round scale for a part with these points, and their map to the middle of the box."""
        part = Box.around(points)
        scale = self.scale_for(part.width, part.height)
        return scale, lambda point: self.centre + scale * (point - part.centre)


def legible(text: str) -> str:
    """The text without the signs that XML cannot hold."""
    return re.sub("[\ufffe\uffff]", "", text)


def turn(degrees: Any) -> Any:
    """The direction at this angle."""
    return np.exp(1j * np.radians(degrees))


@cache
def _advance(sign: str, bold: bool) -> float:
    """A sign's width, as a share of the font's size. One that the font lacks may be a wide one."""
    from matplotlib import get_data_path
    from matplotlib.ft2font import FT2Font, LoadFlags

    font = FT2Font(str(Path(get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf")))
    if not font.get_char_index(ord(sign)):
        return 1.2
    return font.load_char(ord(sign), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


def width_of(text: str, height: float = LETTERING, bold: bool = False) -> float:
    """How much room a line of text takes."""
    return sum(_advance(sign, bold) for sign in text) * height / CAPITAL


def wrapped(text: str, width: float, height: float, bold: bool = False) -> list[str]:
    """The text in lines of this width. A word that is wider is broken."""
    lines, used = [""], 0.0
    for word in re.findall(r"[^ \t\n]+", text):
        fits = width_of(word, height, bold) <= width
        for place, piece in enumerate([word] if fits else word):
            space = " " * (place == 0 and bool(lines[-1]))
            if used + width_of(space + piece, height, bold) > width and lines[-1]:
                lines.append("")
                used, space = 0, ""
            lines[-1] += space + piece
            used += width_of(space + piece, height, bold)
    return lines


class Paper:
    """One sheet. Nothing on it hides anything, so it reads the same on any background."""

    def __init__(self) -> None:
        self.lines: list[tuple[Any, Pen]] = []
        self.areas: list[Any] = []
        self.words: list[Words] = []
        self.images: list[tuple[Box, bytes]] = []

    def extent(self) -> Box:
        """The box around all that is on it."""
        return Box.around(
            np.concatenate(
                [*(line for line, _ in self.lines), *self.areas, *(words.corners for words in self.words)]
            )
        )

    def take(self, other: "Paper", shift: complex) -> None:
        """Copy the lines, areas and words of another, moved."""
        self.lines += [(line + shift, pen) for line, pen in other.lines]
        self.areas += [area + shift for area in other.areas]
        self.words += [words._replace(at=words.at + shift) for words in other.words]

    def line(self, points: Any, pen: Pen = THIN) -> None:
        """A line through these points."""
        self.lines.append((np.asarray(points, complex), pen))

    def box(self, box: Box, pen: Pen = THIN) -> None:
        """A rectangle."""
        corners = np.array([0, box.width, box.width + 1j * box.height, 1j * box.height, 0])
        self.line(complex(box.left, box.bottom) + corners, pen)

    def circle(self, centre: complex, radius: float) -> None:
        """A circle."""
        self.line(centre + radius * turn(np.linspace(0, 360, 73)), THIN)

    def dot(self, centre: complex, radius: float = 0.55) -> None:
        """A filled circle."""
        self.areas.append(centre + radius * turn(np.arange(0, 360, 30)))

    def hatch(self, corners: Any, spacing: float = 1.5) -> None:
        """Section lines across a polygon."""
        start = np.asarray(corners, complex) * turn(-45)
        end = np.roll(start, -1)
        for y in np.arange(start.imag.min() + spacing / 2, start.imag.max(), spacing):
            a, b = (ends[(start.imag < y) != (end.imag < y)] for ends in (start, end))
            crossings = np.sort((a + (b - a) * (y - a.imag) / (b - a).imag).real)
            for pair in crossings.reshape(-1, 2):
                self.line((pair + 1j * y) * turn(45))

    def text(
        self,
        at: complex,
        text: str,
        height: float = LETTERING,
        align: Literal["left", "center", "right"] = "left",
        angle: float = 0,
        bold: bool = False,
        alarm: bool = False,
    ) -> None:
        """One line of text, with `at` halfway up its capitals. An `alarm` is red."""
        if text := legible(text):
            self.words.append(
                Words(at - 0.5j * height * turn(angle), text, height, align, angle, bold, alarm)
            )

    def arrowhead(self, tip: complex, direction: complex, size: float = _ARROW) -> None:
        """A filled arrowhead that points along `direction`."""
        self.areas.append(tip - size * direction / abs(direction) * np.array([0, 1 + 0.16j, 1 - 0.16j]))

    def force(self, tip: complex, direction: complex, words: str, length: float = 11) -> None:
        """A load that pushes on `tip`."""
        direction /= abs(direction)
        self.line([tip - length * direction, tip - 2 * direction], OUTLINE)
        self.arrowhead(tip, direction, 3.6)
        self.text(tip - direction * (length - 1 + 2.8j), words, align="center")

    def dimension(self, a: complex, b: complex, through: complex, words: str, along: complex = 1) -> None:
        """The distance from `a` to `b` in the direction `along`, on a line that passes `through` a point.

        Words that do not fit between the arrows stand beyond `b`.
        """
        along /= abs(along)
        if along.real < -1e-6 or (along.real < 1e-6 and along.imag < 0):  # read from below or from the right
            along = -along
        start, end = (through + along * ((point - through) / along).real for point in (a, b))
        for point, foot in ((a, start), (b, end)):
            if abs(foot - point) > 0.1:
                self.line([point, foot + _OVERSHOOT * (foot - point) / abs(foot - point)])
        length, room = abs(end - start), width_of(words)
        out = (end - start) / length if length > 1e-9 else along
        inside, beyond = length > 2.5 * _ARROW, room + 2 > length
        tail = 0 if inside else 2 * _ARROW
        self.line([start - tail * out, end + (room + _ARROW + 2 if beyond else tail) * out])
        for tip, direction in ((start, -out), (end, out)):
            self.arrowhead(tip, direction if inside else -direction)
        middle = end + (room / 2 + _ARROW + 1.5) * out if beyond else (start + end) / 2
        self.text(middle + 2.3j * along, words, align="center", angle=math.degrees(np.angle(along)))

    def angle(self, centre: complex, radius: float, start: float, sweep: float, words: str) -> None:
        """An angle's dimension: an arc from the direction `start`, with its words outside."""
        arc = centre + radius * turn(start + np.linspace(0, sweep, 60))
        if abs(sweep) > 1e-6:
            self.line(arc)
            inside = 1 if radius * math.radians(abs(sweep)) > 2.5 * _ARROW else -1
            lean = math.copysign(90 - inside * math.degrees(_ARROW / 2 / radius), sweep)
            self.arrowhead(arc[0], inside * turn(start - lean))
            self.arrowhead(arc[-1], inside * turn(start + sweep + lean))
        out = turn(start + sweep / 2)
        reach = radius + 1.2 + (abs(out.real) * width_of(words) + abs(out.imag) * LETTERING) / 2
        self.text(centre + reach * out, words, align="center")

    def leader(self, tip: complex, knee: complex, words: str) -> None:
        """An arrow to `tip`, with words on a level line from `knee`."""
        side = 1 if knee.real >= tip.real else -1
        self.line([tip, knee, knee + side * (width_of(words) + 1.5)])
        self.arrowhead(tip, tip - knee)
        self.text(knee + side + 2.3j, words, align="left" if side > 0 else "right")

    def datum(self, foot: complex, out: complex, letter: str) -> None:
        """The mark of a face that tolerances of form refer to."""
        self.areas.append(foot + out * np.array([1.3j, 2.2, -1.3j]))
        self.line([foot, foot + 4 * out])
        middle = foot + 6.5 * out
        self.box(Box.around([middle - 2.5 - 2.5j, middle + 2.5 + 2.5j]))
        self.text(middle, letter, align="center")

    def form_tolerance(self, tip: complex, out: complex, kind: str, amount: str, datum: str) -> None:
        """The frame of a tolerance of "squareness" or "parallelism", to the right of `tip` or above it."""
        widths = np.cumsum([0, 6, width_of(amount) + 3, 5])
        start = tip + 6 * out if out.real else tip + 8j + 3
        self.line([tip, start] if out.real else [tip, start - 3, start])
        self.arrowhead(tip, -out)
        for edge in widths[1:]:
            self.box(Box.around([start - 2.5j, start + edge + 2.5j]))
        strokes = {"squareness": ((-1.6, 1.6), (0, 3j)), "parallelism": ((-1.6, 3j), (0, 1.6 + 3j))}
        for stroke in strokes[kind]:
            self.line(start + 3 - 1.5j + np.array(stroke), OUTLINE)
        self.text(start + widths[1:3].mean(), amount, align="center")
        self.text(start + widths[2:].mean(), datum, align="center")
