"""The welded solid of a frame. Weld beads are not modelled, and hollow sections stay open at free ends."""

from collections.abc import Iterable, Mapping, Sequence

import cadquery as cq
import numpy as np

from triebwerk.cad.drawing import PieceSolids
from triebwerk.cad.features import Feature, Point
from triebwerk.cad.part import Colour, Part, Piece, Seam, building, cut_list
from triebwerk.cad.solids import cut, fuse, wire
from triebwerk.calc.frames import Bar, Frame, Joint
from triebwerk.calc.outline import Corner, around, rectangle
from triebwerk.standards import stock
from triebwerk.text import Text, phrase

__all__ = ["welded_frame"]


def welded_frame(
    id: str,
    name: Text,
    frame: Frame,
    *,
    throat: float | None = None,
    fused: Sequence[cq.Shape] = (),
    holes: Sequence[cq.Shape] = (),
    pieces: Iterable[Piece] = (),
    seams: Iterable[Seam] = (),
    features: Iterable[Feature] = (),
    anchors: Mapping[str, cq.Location] | None = None,
) -> Part:
    """Build a frame in its own coordinates, with butt welds or with fillet welds of a `throat` all round each joint.

    `fused` are plates and bosses, whose `pieces` and `seams` follow those of the bars. `holes` are cut last.
    """
    with building(id):
        solids = {bar: _bar(frame, bar) for bar in frame.bars}
        shape = cut(fuse(*solids.values(), *fused), *holes)
    alike: dict[tuple[Text, Text], list[Bar]] = {}
    for bar in frame.bars:
        alike.setdefault((bar.name, _stock(frame, bar)), []).append(bar)
    all_pieces = (*(_piece(frame, raw, bars) for (_, raw), bars in alike.items()), *pieces)
    shapes: list[Sequence[cq.Shape]] = [[solids[bar] for bar in bars] for bars in alike.values()]
    if len(all_pieces) == len(alike) + 1:
        shapes.append(fused)
    welds = Text("butt welds", "Stumpfnähte") if throat is None else phrase("fillets a{}", "Kehlnähte a{}", throat)
    return Part(
        id,
        name,
        shape,
        "made",
        cut_list(all_pieces),
        frame.material.name,
        frame.material.density,
        Colour.WELDMENT,
        tuple(features),
        anchors or {},
        remark=Text(f"welded, {welds.en}", f"geschweißt, {welds.de}"),
        descriptions=(frame, PieceSolids(shapes)),
        pieces=all_pieces,
        seams=(*_seams(frame, throat), *seams),
    )


def _bar(frame: Frame, bar: Bar) -> cq.Solid:
    start, end = _stock_span(frame, bar)
    radii = (bar.section.record["r_o"], bar.section.record["r_i"]) if bar.wall else (0, 0)
    bores = [wire(_outline(bar.width - 2 * bar.wall, bar.height - 2 * bar.wall, radii[1]))] if bar.wall else []
    solid = cq.Solid.extrudeLinear(wire(_outline(bar.width, bar.height, radii[0])), bores, (0, 0, end - start))
    solid = solid.moved(cq.Location(cq.Plane(bar.at(start), tuple(bar.axes[1]), tuple(bar.axes[0]))))
    size = 2 * (end - start + bar.width + bar.height)
    mitres = [
        cq.Solid.makeCylinder(size, size, cq.Vector(joint.point), -cq.Vector(joint.normal))
        for joint in frame.joints
        if joint.bar == bar and _mitre(joint) > 1e-6
    ]
    return cut(solid, *mitres)


def _outline(width: float, height: float, radius: float) -> list[Corner]:
    return rectangle(around(0, width), around(0, height), radius)


def _mitre(joint: Joint) -> float:
    """Return by how much the longest edge of a slanting end passes the centre line."""
    normal = np.array(joint.normal)
    return joint.bar.reach(normal) / abs(float(joint.bar.axes[0] @ normal))


def _stock_span(frame: Frame, bar: Bar) -> tuple[float, float]:
    mitres = {joint.station: _mitre(joint) for joint in frame.joints if joint.bar == bar}
    start, end = frame.span(bar)
    return start - mitres.get(start, 0), end + mitres.get(end, 0)


def _stock(frame: Frame, bar: Bar) -> Text:
    start, end = _stock_span(frame, bar)
    if bar.wall:
        return stock.hollow_section(bar.height, bar.width, bar.wall, end - start)
    if bar.width == bar.height:
        return stock.square_bar(bar.width, end - start, 0)
    return stock.flat_bar(max(bar.width, bar.height), min(bar.width, bar.height), end - start)


def _piece(frame: Frame, raw: Text, bars: Sequence[Bar]) -> Piece:
    return Piece(bars[0].name, len(bars), raw, _on_top(bars[0], sum(frame.span(bars[0])) / 2))


def _seams(frame: Frame, throat: float | None) -> list[Seam]:
    alike: dict[tuple[str, str], list[Joint]] = {}
    for joint in frame.joints:
        alike.setdefault((joint.bar.id, joint.base.id), []).append(joint)
    return [
        Seam(_on_top(joints[0].bar, joints[0].station), throat, all_round=True, times=len(joints))
        for joints in alike.values()
    ]


def _on_top(bar: Bar, station: float) -> Point:
    x, y, z = (bar.at(station) + bar.axes[2] * bar.height / 2).tolist()
    return x, y, z
