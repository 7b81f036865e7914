"""Holes by letters in the views and by coordinates in a table."""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from triebwerk.cad._mesh import Floats
from triebwerk.export._drawings._holes import Hole
from triebwerk.export._drawings._marks import Arc, Mark, Pen
from triebwerk.export._drawings._part import USUAL_ROUGHNESS, PartDrawing
from triebwerk.export._drawings._projection import Projection
from triebwerk.export._drawings._sheet import letters
from triebwerk.export._drawings._survey import parallel
from triebwerk.export._drawings._symbols import note, table
from triebwerk.export._drawings._view import View

_LONGEST_TABLE, _SHORTEST_ROW = 36, 6


def shows(projection: Projection, hole: Hole) -> bool:
    """Tell whether a hole is seen along its axis, at its mouth or right through."""
    facing = float(hole.outwards @ projection.camera.eye)
    if facing < 0.999 and not (facing < -0.999 and hole.through):
        return False
    distances = np.abs(projection.lines[Pen.VISIBLE].ravel() - projection.camera.flat(hole.mouth))
    return any(np.count_nonzero(np.abs(distances - stage.cylinder.diameter / 2) < 0.03) > 7 for stage in hole.stages)


def tag_holes(drawing: PartDrawing, views: Sequence[View], holes: Sequence[Hole], origin: Floats) -> list[list[str]]:
    """Letter the holes, each kind with its own letter, and return the rows of their table."""
    kinds: dict[tuple[str, str], list[Hole]] = defaultdict(list)
    for hole in sorted(holes, key=lambda hole: (-round(hole.diameter, 2), *hole.mouth.round(2).tolist())):
        kinds[_wording(drawing, hole), _direction(drawing, hole)].append(hole)
    rows, bores = [], drawing.sources.holes(drawing.part)
    for letter, ((wording, direction), group) in zip(letters("ABMR"), kinds.items(), strict=False):
        entries = _patterns(group, bores)
        for number, (centre, members) in enumerate(entries, 1):
            name, hole = f"{letter}{number}" if len(entries) > 1 else letter, members[0]
            view = max(views, key=lambda v: (shows(v.projection, hole), round(float(hole.outwards @ v.camera.eye), 3)))
            text = wording if number == 1 or len(members) > 1 else drawing.say("as {}1", "wie {}1", letter)
            if len(members) > 1:
                where = _row(drawing, members) if centre is hole.mouth else _circle(drawing, view, centre, members)
                text = f"{len(members)}× {text}; {where}"
            middle = view.of(hole.mouth)
            rims = [middle + view.scale * hole.diameter / 2 * 1j ** (step / 3) for step in (1, 2, 4, 5, 7, 8, 10, 11)]
            if parallel(hole.outwards, view.camera.eye) and (rims := [rim for rim in rims if view.box.holds(rim)]):
                view.call_out(note(name), rims, centre=middle, body=0)
            else:
                view.call_out(note(name), [middle], body=0)
            place = [drawing.number(float(value)) for value in centre - origin]
            rows.append([name, *place, direction, text])
    return rows


def hole_table(drawing: PartDrawing, rows: list[list[str]]) -> list[Mark]:
    """Long tables continue side by side."""
    head = [
        drawing.say("Hole", "Bohrung"),
        "X",
        "Y",
        "Z",
        drawing.say("Towards", "Richtung"),
        drawing.say("Size", "Maß"),
    ]
    title = drawing.say("Holes: centre of the mouth, depths from there", "Bohrungen: Mitte der Mündung, Tiefen ab dort")
    marks: list[Mark] = []
    for start in range(0, len(rows), _LONGEST_TABLE):
        left = max((p.real + 5 for mark in marks for p in getattr(mark, "points", ())), default=0)
        marks += (m.moved(left) for m in table([head, *rows[start : start + _LONGEST_TABLE]], "" if start else title))
    return marks


def _wording(drawing: PartDrawing, hole: Hole) -> str:
    words = hole.wording(drawing.language)
    for stage in hole.stages:
        drawing.fitted("", stage.cylinder.diameter, "" if stage.thread else stage.fit)
        if stage.feature:
            drawing.shown.add(stage.feature.name)
            if (rz := stage.feature.roughness_um) not in (None, USUAL_ROUGHNESS):
                size = stage.size(drawing.language)
                words = words.replace(size, f"{size} (Rz {drawing.number(rz or 0)})", 1)
        elif stage.fit:
            words += drawing.say(", reamed with the mating part", ", mit dem Gegenstück gerieben")
    return words


def _direction(drawing: PartDrawing, hole: Hole) -> str:
    index = int(np.argmax(np.abs(hole.outwards)))
    if abs(hole.outwards[index]) > 1 - 1e-6:
        return ("−" if hole.outwards[index] > 0 else "+") + "XYZ"[index]
    return "; ".join(drawing.number(float(share)) for share in -hole.outwards)


def _patterns(group: list[Hole], bores: Sequence[Hole]) -> list[tuple[Floats, list[Hole]]]:
    """Gather holes that lie evenly round a larger bore, which gives their place, or in a long row."""
    entries, left = [], list(group)
    for bore in bores:
        if bore.diameter > 2 * group[0].diameter and parallel(bore.outwards, group[0].outwards):
            rings: dict[tuple[float, float], list[Hole]] = defaultdict(list)
            for hole in left:
                height = float((hole.mouth - bore.mouth) @ bore.outwards)
                rings[round(height, 2), round(math.dist(hole.mouth, bore.mouth + height * bore.outwards), 2)].append(
                    hole
                )
            for (height, radius), ring in rings.items():
                if len(ring) > 2:
                    centre = np.mean([hole.mouth for hole in ring], axis=0)
                    gaps = [sorted(math.dist(a.mouth, b.mouth) for b in ring)[1] for a in ring]
                    even = max(abs(gap - 2 * radius * math.sin(math.pi / len(ring))) for gap in gaps) < 0.03
                    if even and math.dist(centre, bore.mouth + height * bore.outwards) < 0.02:
                        entries.append((centre, ring))
                        left = [hole for hole in left if hole not in ring]
    for axis in range(3):
        lines: dict[tuple[float, ...], list[Hole]] = defaultdict(list)
        for hole in left:
            lines[tuple(np.delete(hole.mouth, axis).round(2))].append(hole)
        for row in lines.values():
            if len(row) >= _SHORTEST_ROW and np.ptp(np.diff([hole.mouth[axis] for hole in row])) < 1e-3:
                entries.append((row[0].mouth, row))
                left = [hole for hole in left if hole not in row]
    return entries + [(hole.mouth, [hole]) for hole in left]


def _row(drawing: PartDrawing, holes: list[Hole]) -> str:
    run = holes[-1].mouth - holes[0].mouth
    words = "evenly over {} along +{}, pitch {}", "gleichmäßig auf {} in +{}, Teilung {}"
    return drawing.say(*words, run.max(), "XYZ"[int(run.argmax())], run.max() / (len(holes) - 1))


def _circle(drawing: PartDrawing, view: View, centre: Floats, holes: list[Hole]) -> str:
    radius = math.dist(centre, holes[0].mouth)
    if parallel(holes[0].outwards, view.camera.eye):
        view.add(Arc(view.of(centre), view.scale * radius, Pen.CENTRE))
    first, second = (axis for axis in range(3) if axis != np.argmax(np.abs(holes[0].outwards)))
    places = (complex((hole.mouth - centre)[first], (hole.mouth - centre)[second]) for hole in holes)
    angle = min(round(math.degrees(cmath.phase(place)), 2) % 360 for place in places)
    words = "on Ø{}, first at {}° from +{} to +{}", "auf Ø{}, erste bei {}° von +{} nach +{}"
    return drawing.say(*words, 2 * radius, angle, "XYZ"[first], "XYZ"[second])
