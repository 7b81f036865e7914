"""The dimensions of an assembly: overall sizes, centre distances, free shaft ends, mounting holes and the oil level."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from triebwerk.cad._mesh import Floats, matrix
from triebwerk.cad.assembly import Assembly, GearMesh
from triebwerk.cad.fasteners import Fastening
from triebwerk.cad.mountings import OilSump, ShaftSystem
from triebwerk.export._drawings._dimensions import ABOVE, BELOW, LEFT, RIGHT, Size, across, stack
from triebwerk.export._drawings._marks import Pen, Stroke, extent, line
from triebwerk.export._drawings._models import is_cast
from triebwerk.export._drawings._sources import Sources
from triebwerk.export._drawings._survey import Z, parallel
from triebwerk.export._drawings._symbols import note
from triebwerk.export._drawings._view import View
from triebwerk.text import Text, decimal


def overall(front: View, top: View) -> None:
    """Give length, height and width to the millimetre, outside all other dimensions."""
    for view, side in ((front, ABOVE), (front, LEFT), (top, LEFT)):
        points, along = view.projection.lines[Pen.VISIBLE].ravel(), 1j if side.real else 1
        places = (points / along).real
        ends = [points[np.abs(places - end) < 0.05] for end in (places.min(), places.max())]
        start, end = (complex(found[np.argmax((found / side).real)]) for found in ends)
        length = ((end - start) / along).real
        reach = max((corner / side).real for corner in extent(view.marks).corners)
        stack(view, side, [Size(start, end + along * (round(length) - length))], reach - 2)


def connect(assembly: Assembly, sources: Sources, sections: Sequence[View], outside: Sequence[View]) -> None:
    rows: dict[tuple[View, complex], list[Size]] = defaultdict(list)

    def between(first: Floats, second: Floats, views: Sequence[View], wording: str = "<>") -> None:
        for view in views:
            start, end, box = view.camera.flat(first), view.camera.flat(second), view.projection.box.grown(1)
            run = end - start
            square = min(abs(run.real), abs(run.imag)) < 0.01 and abs(abs(run) - np.linalg.norm(second - first)) < 0.01
            if square and box.holds(start) and box.holds(end) and abs(run) > 0.01:
                off = (start + end) / 2 - box.middle
                level = abs(run.real) > abs(run.imag)
                side = (ABOVE if off.imag > 0 else BELOW) if level else RIGHT if off.real > 0 else LEFT
                rows[view, side].append(Size(start, end, wording))
                return

    for mesh in assembly.claims(GearMesh):
        pinion, wheel = matrix(mesh.pinion.location), matrix(mesh.wheel.location)
        if mesh.centre_distance:
            offset = pinion[:, 3] - wheel[:, 3]
            between(wheel[:, 3], wheel[:, 3] + offset - (offset @ wheel[:, 2]) * wheel[:, 2], [*sections, *outside])
    for first, second, diameter, fit in _free_ends(assembly):
        if all(view.projection.box.grown(-2).holds(view.camera.flat(first)) for view in outside):
            continue  # it ends inside the machine
        _shaft_end([*sections, *outside], first, second, diameter, fit)
        floor = min(view.projection.box.bottom for view in outside if parallel(view.camera.up, Z))
        if abs(first[2] - second[2]) < 0.01 and any(True for _ in _mounting_holes(assembly, sources)):
            between(np.array([*first[:2], round(floor, 2)]), first, outside)
    for text, outwards, places in _mounting_holes(assembly, sources):
        view = max(outside, key=lambda view: abs(float(view.camera.eye @ outwards)))
        spots = [view.camera.flat(place) for place in places]
        view.call_out(note(f"{len(places)}× {text}"), [view.at(spot) for spot in spots[:8]])
        for side, along in ((BELOW, 1 + 0j), (RIGHT, 1j)):
            outermost = {round((s / along).real, 2): s for s in sorted(spots, key=lambda s: (s / side).real)}
            ordered = [outermost[place] for place in sorted(outermost)]
            rows[view, side] += [
                Size(a, b) for a, b in pairwise(ordered if len(ordered) < 7 else ordered[:: len(ordered) - 1])
            ]
    for (view, side), sizes in rows.items():
        stack(view, side, sizes, max((corner / side).real for corner in extent(view.marks).corners) - 2)


def mark_oil(assembly: Assembly, view: View) -> None:
    """Draw the oil level across the hollow in an upright section."""
    for sump in assembly.claims(OilSump):
        if parallel(view.camera.up, Z):
            box = sump.space.BoundingBox()
            left, right = sorted(
                (view.of((x, y, sump.level)) for x, y in ((box.xmin, box.ymin), (box.xmax, box.ymax))),
                key=lambda p: p.real,
            )
            if view.box.holds(left) and view.box.holds(right):
                tip = left + 6
                view.add(
                    line(left, right, pen=Pen.CENTRE), Stroke((tip, tip - 1.5 + 2.6j, tip + 1.5 + 2.6j), filled=True)
                )
                view.call_out(note(Text("oil level", "Ölstand")(view.language)), [left + 2, right - 2])


def _free_ends(assembly: Assembly) -> Iterator[tuple[Floats, Floats, float, str]]:
    """Yield the tip, the shoulder, the diameter and the fit of each shaft end that awaits a hub."""
    for system in assembly.claims(ShaftSystem):
        shaft, frame = system.description, matrix(system.shaft.location)
        for step, order in ((shaft.steps[0], 1), (shaft.steps[-1], -1)):
            if step.role in ("hub", "spline") and step.name not in system.hubs:
                tip, shoulder = (frame @ (0, 0, z, 1) for z in shaft.span(step.name)[::order])
                yield tip, shoulder, step.diameter, step.fit


def _shaft_end(views: Sequence[View], tip: Floats, shoulder: Floats, diameter: float, fit: str) -> None:
    for view in views:
        start, end = view.camera.flat(tip), view.camera.flat(shoulder)
        if abs(end - start) > 1 and view.projection.box.grown(1).holds(start):
            out = (start - end) / abs(start - end)
            half, upright = 0.5j * diameter * out, abs(out.real) > 0.5
            offsets = [(out.real + out.imag) * gap for gap in (8, 14)]
            across(view, [Size(start - half, start + half, f"Ø<> {fit}".strip())], vertical=upright, offsets=offsets)
            aside = [sense * (view.scale * diameter / 2 + gap) for gap in (10, 16) for sense in (-1, 1)]
            across(view, [Size(start, end)], vertical=not upright, offsets=aside)
            return


def _mounting_holes(assembly: Assembly, sources: Sources) -> Iterator[tuple[str, Floats, list[Floats]]]:
    """Yield the screws that hold in the site, or else the empty holes that pass upright through the lowest face."""
    groups: dict[tuple[str, tuple[float, ...]], list[Floats]] = defaultdict(list)
    for claim in assembly.claims(Fastening):
        if claim.into_site:
            frame = matrix(claim.frame)
            groups[claim.bolting.thread.designation(sources.language), tuple(frame[:, 2].round(3))].append(frame[:, 3])
    for placed in assembly.instances() if not groups else ():
        if placed.part.source == "made" and is_cast(placed.part):
            frame, bottom = matrix(placed.location), sources.model(placed.part).box[0, 2]
            for hole in sources.holes(placed.part):
                narrowest = min((stage.cylinder for stage in hole.stages), key=lambda cylinder: cylinder.diameter)
                standing = parallel(hole.outwards, Z) and parallel(frame[:, 2], Z) and narrowest.start < bottom + 0.1
                if hole.empty and hole.through and standing and not any(stage.feature for stage in hole.stages):
                    text = f"Ø{decimal(narrowest.diameter, sources.language)}"
                    groups[text, (0, 0, 1)].append(frame @ (*hole.mouth, 1))
    return ((text, np.array(outwards), places) for (text, outwards), places in groups.items() if len(places) > 1)
