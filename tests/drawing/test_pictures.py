import matplotlib.style
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from springkit.drawing.canvas import HEIGHT, STYLE, WIDTH, Canvas
from springkit.results.result import inside
from springkit.springs import pictures
from tests.samples import (
    OWN_LINE,
    bar,
    blade,
    every_branch,
    example,
    flap,
    hot,
    lever,
    loop,
    looped,
    study,
    trumpet,
    valve,
)

SPRINGS = {
    "buckles and tires": valve(nu=1, loading="dynamic"),
    "solid": valve(F1=0, F2=800),
    "hot": hot(),
    "flat": valve(D=70, n=2.5, L0=25, F1=5, F2=10),
    "trumpet": trumpet(**OWN_LINE),
    "closed": looped(F0=25, loop="hook"),
    "long": looped(n=5000, L0=5100, loop="half"),
    "small hook": loop(loop="hook", D_loop=3, n=None),
    "wide loop": loop(D_loop=14),
    "flap": flap(D_mandrel=15, D_sleeve=24),
    "two turns": flap(leg="tangential", r=None, direction="opening", n=40.3),
    "clamped": flap(leg="fixed", r=None, arm=None, F2=None, M2=800),
    "lever": lever(sigma_allow=600, M=-5),
    "column": blade(5, 180, sigma_allow=600),
    "rolled": blade(0, 90, M=100, sigma_allow=600),
    "bar": bar(),
    "study": study(F1_nominal=5, F1_tolerance=0.25),
    "curve": example("measured_curve"),
    "search": example("compression_design"),
    "trumpet search": example("extension_design"),
    "no fit": example("compression_design", De_max=18),
    "tolerances": example("tolerances"),
    "cone": example("conical", loading="dynamic"),
    "barrel": every_branch()["barrel"],
    "two legs": every_branch()["two legs"],
    "hook life": every_branch()["hook life"],
    "open": valve(ends="open ground", hand="left", loading="dynamic", material="FDSiCr"),
    "pressed solid": example("progressive", s2=50),
}


def drawn(result, name, inch=False):
    picture = pictures(result := inside(result))[name]
    with matplotlib.style.context(["default", STYLE]):
        figure = Figure(figsize=(WIDTH * picture.columns, HEIGHT))
        Canvas(figure, result, inch).draw(picture)
        FigureCanvasAgg(figure).draw()
    return figure


@pytest.mark.parametrize("spring", SPRINGS)
def test_no_label_is_cut_off(spring):
    for index, name in enumerate(pictures(inside(SPRINGS[spring]))):
        figure = drawn(SPRINGS[spring], name, inch=index % 2 == 1)
        ax = figure.axes[-1]
        for label in filter(None, [*ax.texts, ax.xaxis.label, ax.yaxis.label, ax.get_legend()]):
            if not hasattr(label, "get_text") or label.get_text():
                corners = label.get_window_extent().corners()
                assert all(figure.bbox.padded(1).contains(*corner) for corner in corners), (name, label)


@pytest.mark.parametrize(
    ("name", "inch", "point", "axis"),
    [
        ("diagram", False, (53.399, 500), "Force $F$ in N"),
        ("diagram", True, (2.1023, 112.40), "Force $F$ in lbf"),
        ("buckling", False, (120 / 32, 53.399 / 120), "Relative travel"),
        ("goodman", False, (447.83, 746.38), "in MPa"),
    ],
)
def test_the_working_point_is_where_it_belongs(name, inch, point, axis):
    (ax,) = drawn(SPRINGS["buckles and tires"], name, inch).axes
    (marker,) = (line for line in ax.lines if line.get_label().startswith("2:"))
    assert tuple(marker.get_xydata()[0]) == pytest.approx(point, rel=1e-4)
    assert axis in ax.get_ylabel()


def test_there_is_no_chart_without_data():
    assert (
        not {"goodman", "buckling"} & pictures(inside(valve(material=None, G=8e4, loading="dynamic"))).keys()
    )
