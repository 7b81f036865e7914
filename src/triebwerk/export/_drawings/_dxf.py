"""Writes sheets as DXF with native dimensions and hatches, and the bare outlines of plates."""

import cmath
import math
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq
from ezdxf import filemanagement
from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout

from triebwerk.cad.part import Part
from triebwerk.export._drawings._lettering import NARROWING
from triebwerk.export._drawings._marks import NORMAL, Arc, Balloon, Dimension, Hatch, Label, Pen, Plain, moved
from triebwerk.export._drawings._sheet import Sheet
from triebwerk.text import Language

_COLOURS = {Pen.THIN: 4, Pen.CENTRE: 1, Pen.HATCH: 8, Pen.DIMENSION: 3}
_STYLE, _BALLOONS, _BETWEEN_SHEETS = "ISO", "BALLOONS", 50
_MILLIMETRES = 4
_OWN_BLOCK, _ORDINATE, _X_TYPE, _TEXT_PLACED = 32, 6, 64, 128


def write_sheets(sheets: Sequence[Sheet], language: Language, path: Path) -> None:
    """The sheets lie side by side in model space, in millimetres of paper."""
    document = _document(sheets[0].line_group, language)
    space, left = document.modelspace(), 0.0
    for sheet in sheets:
        for mark in moved(sheet.border + sheet.marks, left) if left else sheet.border + sheet.marks:
            if isinstance(mark, Dimension):
                _dimension(document, mark)
            elif isinstance(mark, Balloon):
                for piece in mark.marks:
                    _draw(space, piece, _BALLOONS)
            else:
                _draw(space, mark)
        left += sheet.size[0] + _BETWEEN_SHEETS
    height = max(sheet.size[1] for sheet in sheets)
    document.set_modelspace_vport(max(height, left / 1.6), (left / 2, height / 2))
    document.saveas(path)


def write_outline(part: Part, path: Path) -> None:
    """Write the contours of a plate's largest face at full size, each closed, with true arcs."""
    document = filemanagement.new("R2013", units=_MILLIMETRES)
    space, layer = document.modelspace(), {"layer": document.layers.add("CUT").dxf.name}
    level = [face for face in part.shape.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.999]
    for wire in max(level, key=lambda face: face.Area()).Wires():
        edges = wire.Edges()
        if len(edges) == 1 and edges[0].geomType() == "CIRCLE":
            space.add_circle(edges[0].arcCenter().toTuple()[:2], edges[0].radius(), layer)
        else:
            space.add_lwpolyline(_contour(edges), "xyb", close=True, dxfattribs=layer)
    document.saveas(path)


def _contour(edges: list[cq.Edge]) -> list[tuple[float, float, float]]:
    """Return each corner with the bulge of the piece that follows it."""
    runs = []
    for edge in edges:
        count = 2 if edge.geomType() in ("LINE", "CIRCLE") else 2 * max(math.ceil(edge.Length() / 2), 4)
        runs.append([complex(p.x, p.y) for p in edge.positions([step / count for step in range(count + 1)])])
    points = runs.pop(0)
    while runs:
        run = min(runs, key=lambda run: min(abs(run[0] - points[-1]), abs(run[-1] - points[-1])))
        runs.remove(run)
        points += (run if abs(run[0] - points[-1]) < abs(run[-1] - points[-1]) else run[::-1])[1:]
    return [
        (start.real, start.imag, round(math.tan(cmath.phase((end - middle) / (middle - start)) / 2), 12))
        for start, middle, end in zip(points[::2], points[1::2], points[2::2], strict=False)
    ]


def _document(line_group: float, language: Language) -> Drawing:
    document = filemanagement.new("R2013", units=_MILLIMETRES)
    document.header["$LWDISPLAY"] = 1
    document.linetypes.add("CENTRE", [8.2, 6, -1, 0.2, -1], description="ISO 128 type 04")
    document.styles.add(_STYLE, font="DejaVuSans.ttf").dxf.width = NARROWING
    for pen in Pen:
        linetype, weight = "CENTRE" if pen is Pen.CENTRE else "Continuous", round(100 * pen.width(line_group))
        document.layers.add(pen.value, color=_COLOURS.get(pen, 7), linetype=linetype, lineweight=weight)
    document.layers.add(_BALLOONS, lineweight=round(100 * Pen.NOTE.width(line_group)))
    lettering = {"dimtxsty": _STYLE, "dimtxt": NORMAL, "dimtad": 1, "dimgap": 1, "dimtih": 0, "dimtoh": 0}
    numbers = {"dimdec": 2, "dimzin": 8, "dimdsep": ord("," if language == "de" else ".")}
    document.dimstyles.new(_STYLE, {**lettering, **numbers, "dimasz": 3, "dimexo": 0, "dimexe": 1.5})
    return document


def _dimension(document: Drawing, mark: Dimension) -> None:
    """The entity brings its picture along, so that it looks as it does in the PDF until someone edits it."""
    block = document.blocks.new_anonymous_block("D")
    for piece in mark.marks:
        _draw(block, piece, Pen.DIMENSION.value)
    [label] = (piece for piece in mark.marks if isinstance(piece, Label))
    run = mark.end - mark.start
    to_scale = abs(abs(run.imag if mark.vertical else run.real) / mark.scale - mark.value) < 1e-3
    if mark.ordinate:
        kind, points = _ORDINATE + (0 if mark.vertical else _X_TYPE), (mark.start, mark.end, mark.base)
    else:
        kind, points = 0, (mark.base, mark.start, mark.end)
    attributes = {
        "layer": Pen.DIMENSION.value,
        "dimstyle": _STYLE,
        "geometry": block.name,
        "dimtype": kind + _OWN_BLOCK + _TEXT_PLACED,
        "text": mark.wording if to_scale else label.text,
        "text_midpoint": _xy(label.box.middle),
        "actual_measurement": mark.value,
        **dict(zip(("defpoint", "defpoint2", "defpoint3"), map(_xy, points), strict=True)),
        **({} if mark.ordinate else {"angle": 90 if mark.vertical else 0}),
    }
    entity = document.modelspace().new_entity("DIMENSION", attributes)
    if mark.scale != 1:
        override = entity.override()  # type: ignore[attr-defined]
        override["dimlfac"] = 1 / mark.scale
        override.commit()


def _draw(space: BaseLayout, mark: Plain, layer: str = "") -> None:
    if isinstance(mark, Label):
        attributes = {"layer": layer or Pen.NOTE.value, "style": _STYLE, "width": NARROWING, "insert": _xy(mark.at)}
        space.add_text(_literal(mark.text), height=mark.height, rotation=90 * mark.upright, dxfattribs=attributes)
        return
    if isinstance(mark, Hatch):
        hatch = space.add_hatch(256, {"layer": Pen.HATCH.value})
        if mark.pitch:
            step = cmath.rect(mark.pitch, math.radians(mark.angle + 90))
            hatch.set_pattern_fill("_USER", 256, pattern_type=0, definition=[[mark.angle, (0, 0), _xy(step), []]])
            hatch.dxf.pattern_angle, hatch.dxf.pattern_scale, hatch.dxf.hatch_style = mark.angle, mark.pitch, 0
        for ring in mark.rings:
            hatch.paths.add_polyline_path(list(map(_xy, ring.tolist())))
        return
    on = {"layer": layer or mark.pen.value}
    if isinstance(mark, Arc):
        if mark.sweep >= 360:
            space.add_circle(_xy(mark.centre), mark.radius, on)
        else:
            space.add_arc(_xy(mark.centre), mark.radius, mark.start, mark.start + mark.sweep, dxfattribs=on)
    elif mark.filled and len(mark.points) <= 4:
        space.add_solid(list(map(_xy, mark.points[:3])), on)
    elif mark.filled:
        space.add_hatch(256, on).paths.add_polyline_path(list(map(_xy, mark.points)))
    elif len(mark.points) == 2:
        space.add_line(_xy(mark.points[0]), _xy(mark.points[1]), on)
    else:
        space.add_lwpolyline(list(map(_xy, mark.points)), "xy", dxfattribs=on)


def _literal(text: str) -> str:
    r"""Keep CAD programs from reading control codes into a text.

    >>> _literal("=1+1 #x <b> ü 5 %"), _literal("%%c ^J")
    ('=1+1 #x <b> ü 5 %', '%%%%%%c ^ J')
    """
    text = text.replace("%", "%%%") if "%%" in text or "%<" in text else text
    return text.replace("^", "^ ").replace("\\U+", "\\U+005CU+").replace("\\M+", "\\U+005CM+")


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 5), round(point.imag, 5)
