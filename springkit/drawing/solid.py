"""The wire as a solid in STEP, by OpenCascade, which is the extra `step`.

Its skin is built as splines and not swept, for a sweep can twist or lose volume and still count as valid.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from OCP import collections as arrays
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.Message import Message
from OCP.ShapeFix import ShapeFix_Solid
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from springkit.sheet.errors import InputError

from .wire import Wire, spline

_MOST_POINTS = 20_000  # about 550 coils
_FACE = 18  # points along one face
_OCTAGON = np.exp(1j * np.pi / 4 * np.arange(1, 10)) * np.resize([1, np.sqrt(2)], 9)  # a circle's poles
_INSTEAD = "Write its centre line (.csv or .dxf), and sweep that in your CAD."


def step(wires: Sequence[Wire], name: str) -> bytes:
    """The file, in mm, with one solid for each wire. A solid of the wrong size is refused."""
    if sum(len(wire.points) for wire in wires) > _MOST_POINTS:
        raise InputError("STEP", f"The spring has too many coils for a solid. {_INSTEAD}")
    Message.DefaultMessenger_s().ChangePrinters().Clear()  # or the writer prints its statistics
    writer = STEPControl_Writer()
    for wire in wires:
        shape = _solid(wire)
        _check(shape, wire)
        writer.Transfer(shape, STEPControl_AsIs)
    with TemporaryDirectory() as folder:
        writer.Write(str(path := Path(folder, "spring.step")))
        text = path.read_text(encoding="ascii")
    name = re.sub(
        r"[^ -&(-\[\]-~]", lambda sign: f"\\X2\\{sign[0].encode('utf-16-be').hex().upper()}\\X0\\", name
    )
    text = re.sub(r"'Open CASCADE STEP translator[^']*'", lambda _: f"'{name}'", text)
    return re.sub(r"FILE_NAME\('[^']*','[^']*'", lambda _: f"FILE_NAME('{name}',''", text, count=1).encode(
        "ascii"
    )


def _frames(wire: Wire) -> tuple[Any, Any]:
    """Two directions square to the wire, which do not twist along it. The first begins nearest to z."""
    normals, normal = [], np.array([0, 1e-9 * (wire.width is None), 1])
    for tangent in wire.tangents:
        normal = normal - tangent * (normal @ tangent)
        normals.append(normal := normal / np.linalg.norm(normal))
    return np.array(normals), np.cross(wire.tangents, normals)


def _solid(wire: Wire) -> Any:
    normal, across = _frames(wire)
    if wire.width is None:
        sides = [_OCTAGON[:5], _OCTAGON[4:]]
        normal = normal * wire.radii[:, None]
    else:
        sides = [np.array(side) for side in pairwise([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j])]
        normal = normal * wire.width / 2
    across = across * wire.radii[:, None]
    count = len(wire.points)
    joints = (
        np.linspace(0, count - 1, 2 if wire.width else max(round(count / _FACE), 1) + 1).round().astype(int)
    )
    sewing = BRepBuilderAPI_Sewing(1e-6)
    rims = [BRepBuilderAPI_MakeWire(), BRepBuilderAPI_MakeWire()]
    for side in sides:
        offsets = normal[:, None] * side.real[:, None] + across[:, None] * side.imag[:, None]
        slopes = wire.tangents[:, None] + np.gradient(offsets, wire.along, axis=0, edge_order=2)
        rings = wire.points[:, None] + offsets
        faces = [
            _surface(wire.along[a : b + 1], rings[a : b + 1], slopes[a : b + 1]) for a, b in pairwise(joints)
        ]
        for face in faces:
            sewing.Add(BRepBuilderAPI_MakeFace(face, 1e-7).Face())
        for rim, end in zip(rims, (0, -1), strict=True):
            rim.Add(BRepBuilderAPI_MakeEdge(faces[end].UIso(wire.along[end])).Edge())
    for rim in rims:
        sewing.Add(BRepBuilderAPI_MakeFace(rim.Wire(), True).Face())
    sewing.Perform()
    shape = ShapeFix_Solid().SolidFromShell(TopoDS.Shell(sewing.SewedShape()))
    if wire.ground:
        reach, (low, high) = 2 * float(np.abs(wire.points).max() + wire.radii.max()), wire.ground
        left = BRepPrimAPI_MakeBox(gp_Pnt(-reach, -reach, low), gp_Pnt(reach, reach, high)).Shape()
        shape = BRepAlgoAPI_Common(shape, left).Shape()
    return shape


def _array(kind: Any, values: Sequence[Any]) -> Any:
    array = kind(1, len(values))
    for place, value in enumerate(values, 1):
        array.SetValue(place, value)
    return array


def _surface(along: Any, rings: Any, slopes: Any) -> Any:
    """Cubic along the wire. Across it, five poles are half a circle and two a flat side."""
    poles, counts = spline(along, rings, slopes)
    rows, columns = poles.shape[:2]
    net, weights = arrays.Array2_gp_Pnt(1, rows, 1, columns), arrays.Array2_double(1, rows, 1, columns)
    round_ = columns > 2
    for i, j in np.ndindex(rows, columns):
        net.SetValue(i + 1, j + 1, gp_Pnt(*poles[i, j]))
        weights.SetValue(i + 1, j + 1, np.sqrt(0.5) if round_ and j % 2 else 1)
    knots = [_array(arrays.Array1_double, values) for values in (along, [0, 1, 2] if round_ else [0, 1])]
    repeats = [_array(arrays.Array1_int, values) for values in (counts, [3, 2, 3] if round_ else [2, 2])]
    return Geom_BSplineSurface(net, weights, *knots, *repeats, 3, 1 + round_)


def _volume(wire: Wire) -> float:
    """Sections times length, less the segments of circles that are ground off."""
    wire = wire.finer(wire.along[-1] / len(wire.points) / 4)
    areas = 2 * wire.radii * wire.width if wire.width else np.pi * wire.radii**2
    for plane, sign in zip(wire.ground or (), (1, -1), strict=False):
        depth = np.clip(sign * (wire.points[:, 2] - plane) / wire.radii, -1, 1)
        areas = areas - wire.radii**2 * (np.arccos(depth) - depth * np.sqrt(1 - depth**2))
    return float(np.trapezoid(areas, wire.along))


def _check(shape: Any, wire: Wire) -> None:
    properties = GProp_GProps()
    if sound := not shape.IsNull() and BRepCheck_Analyzer(shape).IsValid():
        BRepGProp.VolumeProperties_s(shape, properties, 1e-4)
        sound = abs(properties.Mass() / _volume(wire) - 1) < 0.005
    if sound and wire.ground:  # by its corners, for the bounding box of a trimmed spline is too wide
        heights, corners = [], TopExp_Explorer(shape, TopAbs_VERTEX)
        while corners.More():
            heights.append(BRep_Tool.Pnt_s(TopoDS.Vertex(corners.Current())).Z())
            corners.Next()
        sound = np.allclose([min(heights), max(heights)], wire.ground, 0, 0.01 * wire.radii.min())
    if not sound:
        raise InputError("STEP", f"No sound solid could be made of this spring. {_INSTEAD}")
