"""What the drawing of a form spring asks for. No source gives its tolerances, so all are the user's."""

from dataclasses import replace

from springkit.drawing import order
from springkit.springs.helical import helix

GROUP = order.inputs(
    replace(
        order.tolerance(
            "contour", "Contour", "mm", 100, "How far the free shape may lie from the drawn one."
        ),
        symbol="T_c",
    ),
    order.tolerance("F", "Force", "N", helix.LARGEST_FORCE, "At the travel that is drawn."),
    order.tolerance("b", "Width", "mm", 100),
    order.tolerance("h", "Thickness", "mm", 10, "Of strip, or the diameter of wire."),
    order.adjust("shape", "width", "shape, width"),
)
