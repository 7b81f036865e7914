"""Gears, covers, rings and other turned parts: a section with what the solid's faces measure, and an end view."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from triebwerk.cad.features import Width
from triebwerk.calc.bevel_gears import BevelBlank
from triebwerk.export._drawings._dimensions import ABOVE, BELOW, LEFT, RIGHT, Size, across, stack
from triebwerk.export._drawings._hole_table import hole_table, tag_holes
from triebwerk.export._drawings._holes import Hole, feature_of
from triebwerk.export._drawings._marks import Arc, Pen
from triebwerk.export._drawings._part import USUAL_ROUGHNESS, PartDrawing, Views
from triebwerk.export._drawings._projection import Camera, project
from triebwerk.export._drawings._sheet import Block, aligned
from triebwerk.export._drawings._survey import SAME, Round, Z, parallel
from triebwerk.export._drawings._symbols import cutting_plane, datum, note, roughness, run_out
from triebwerk.export._drawings._view import View, kept_length, largest_scale, plain_stretches
from triebwerk.standards.fits import standard_tolerance_um

_ORIGIN = np.zeros(3)


class _Slot(NamedTuple):
    """A keyway, spanner slot or window along `heading`; `floor` is its distance from the axis, if it has one."""

    heading: complex
    width: float
    floor: float | None
    in_bore: bool
    reach: float


def depth_tolerance(key_width: float) -> float:
    """Return the upper deviation of a keyway's depth, DIN 6885-1."""
    return 0.1 if key_width <= 6 else 0.2 if key_width <= 32 else 0.3


def is_turned(drawing: PartDrawing) -> bool:
    """Tell whether the outside is round about the part's z axis."""
    model = drawing.sources.model(drawing.part)
    low, high = model.box
    reach = max(float(np.hypot(*lump.facets.vertices[:, :2].T).max()) for lump in model.lumps)
    faces = (*drawing.faces.cylinders, *drawing.faces.cones, *drawing.faces.tori)
    outer = any(face.lies_on(_ORIGIN, Z) and not face.hollow and face.diameter > 1.8 * reach for face in faces)
    toothed = any(lump.kind == "teeth" for lump in model.lumps)
    return (outer or toothed) and bool(np.abs([*low[:2], *high[:2]]).min() > 0.85 * reach)


def turned_drawing(drawing: PartDrawing) -> Views:
    holes = [hole for hole in drawing.sources.holes(drawing.part) if not _is_central(hole.stages[0].cylinder)]
    axial, slots = [hole for hole in holes if parallel(hole.outwards, Z)], _slots(drawing)
    keyways = [slot for slot in slots if slot.in_bore]
    heading = keyways[0].heading if keyways else complex(*axial[0].mouth[:2]) if axial else 1
    camera = Camera.looking(np.cross(Z, (heading.real, heading.imag, 0)), (heading.real, heading.imag, 0))
    hollow = not _is_solid_on_axis(drawing) or axial or _tip(drawing)
    section = project(drawing.alone, camera, cut=0 if hollow else None)
    breaks = plain_stretches([section], max(2 * section.box.height, 70)) if section.box.width > 400 else ()
    length, height = kept_length(section.box, breaks), section.box.height
    scale = largest_scale(length, height, (300, 290 if height > 80 else 150))
    scale = min(scale, 1) if height > 80 else scale
    view = View(section, scale, drawing.language, breaks)
    sides, blocks = {}, []
    if holes or slots:
        from_top = sum(hole.outwards[2] for hole in axial if not hole.through or len(hole.stages) > 1) > 0
        side = LEFT if from_top else RIGHT
        sides[side] = end = View(project(drawing.alone, camera.neighbour(side)), scale, drawing.language)
        if section.cut is not None:
            cutting_plane(end, "B", end.at(-0.5j * height), end.at(0.5j * height), end.camera.flat(-camera.eye))
        _dimension_slots(drawing, end, slots)
        if others := _dimension_circles(drawing, end, holes):
            rows = tag_holes(drawing, [end, view], others, _ORIGIN)
            blocks.append(Block([hole_table(drawing, rows)], "top right"))
    _dimension_section(drawing, view)
    drawing.complete([view, *sides.values()])
    if sides and section.cut is not None:
        view.title("B-B", scale)
    return Views([aligned(view, sides), *blocks], scale)


def _is_solid_on_axis(drawing: PartDrawing) -> bool:
    low, high = drawing.model.box[:, 2]
    rays = (lump.solid.ray_cast((0.01, 0.02, low - 1), (0.01, 0.02, high + 1)) for lump in drawing.model.lumps)
    heights = sorted(hit.position[2] for hits in rays for hit in hits)
    return len(heights) == 2 and bool(heights[1] - heights[0] > high - low - 0.1)


def _is_central(face: Round) -> bool:
    return face.lies_on(_ORIGIN, Z)


def _dimension_section(drawing: PartDrawing, view: View) -> None:
    """The point (z, radius) of the part is z + radius·i in the view."""
    part, box = drawing.part, view.projection.box
    stages = {stage.cylinder: stage for hole in drawing.sources.holes(part) for stage in hole.stages}
    tip = _tip(drawing)
    faces = [c for c in drawing.faces.cylinders if _is_central(c) and (c.sweep > 100 or feature_of(part, c))]
    faces = [c for c in faces if tip is None or c.diameter < 2 * tip[1].imag - 1e-6 - 2 * tip[2]]
    sides: dict[complex, list[Size]] = {LEFT: [], RIGHT: []}
    finishes, bore = [], None
    for face in sorted(faces, key=lambda face: (face.diameter, not feature_of(part, face))):
        feature, stage = feature_of(part, face), stages.get(face)
        # Both ends of a symmetrical part share the fit that one of them names.
        twins = (
            c for c in faces if abs(c.start + face.end - box.left - box.right) + abs(c.diameter - face.diameter) < SAME
        )
        fitted = feature or next(filter(None, (feature_of(part, twin) for twin in twins)), None)
        wording = drawing.fitted("Ø<>", face.diameter, fitted.fit if fitted else "")
        if stage and stage.thread:
            wording = stage.size(drawing.language).replace(drawing.number(face.diameter), "<>", 1)
        near_left = face.start - box.left < box.right - face.end - SAME
        centred = abs(face.start - box.left - box.right + face.end) <= SAME
        side = LEFT if near_left or (centred and len(sides[LEFT]) <= len(sides[RIGHT])) else RIGHT
        z, half = face.start if side == LEFT else face.end, 0.5j * face.diameter
        size = Size(z - half, z + half, wording, feature.name if feature else "")
        mirrored = any(s.wording == wording and abs(s.end.imag - half.imag) < SAME for s in sides[-side])
        if fitted or not mirrored:
            sides[side].append(size)
        if feature and feature.roughness_um not in (None, USUAL_ROUGHNESS):
            finishes.append((feature.roughness_um, (face.start + face.end) / 2 - half))
        if feature and feature.fit and face.hollow and bore is None:
            bore = size
    if tip:
        sides[RIGHT].append(Size(tip[1].conjugate(), tip[1], "Ø<>", "tip"))
    for side, sizes in sides.items():
        stack(view, side, sizes)
    outer, inner = _lengths(drawing, view)
    stack(view, BELOW, outer)
    stack(view, ABOVE, inner)
    if tip and bore and tip[1].imag <= 250:
        [shown] = (mark for mark in view.marks if getattr(mark, "feature", None) == bore.feature)
        datum(view, "A", complex(shown.base.real, -view.scale * bore.end.imag), BELOW)  # type: ignore[union-attr]
        frame = run_out(standard_tolerance_um(2 * tip[1].imag, 7) / 1000, "A", drawing.language)
        view.call_out(frame, [view.at(tip[0] + share * (tip[1] - tip[0])) for share in (0.5, 0.2, 0.8)], angles=(90,))
    for rz, point in finishes:
        view.call_out(roughness(rz or 0, drawing.language), [view.at(point)], body=15)
    _name_corners(drawing, view, math.inf if tip is None else tip[1].imag - tip[2])


def _tip(drawing: PartDrawing) -> tuple[complex, complex, float] | None:
    """Return the ends of the teeth's tip line, the outer one last, and the depth of the teeth."""
    teeth = [lump.facets.vertices for lump in drawing.model.lumps if lump.kind == "teeth"]
    if not teeth:
        return None
    points = np.concatenate(teeth)
    radii = np.hypot(points[:, 0], points[:, 1])
    tips = points[radii > radii.max() - SAME, 2]
    depth = 0 if drawing.part.described_by(BevelBlank) else radii.max() - radii.min()
    return complex(tips.min(), radii.max()), complex(tips.max(), radii.max()), float(depth)


def _lengths(drawing: PartDrawing, view: View) -> tuple[list[Size], list[Size]]:
    """Return the lengths outside and inside, each from the nearer end of the part."""
    box, levels = view.projection.box, dict[float, float]()
    lines = view.projection.lines[Pen.VISIBLE]
    plumb = lines[np.abs(lines[:, 0].real - lines[:, 1].real) < SAME].ravel()
    for plane in drawing.faces.planes:
        round_ = np.abs(plane.box.sum(axis=0)[:2]).max() < 0.3 * np.abs(plane.box[:, :2]).max()
        if parallel(plane.normal, Z) and (
            round_ or plane.area > 0.1 * np.ptp(plane.box[:, :2], axis=0).max() ** 2 > 40
        ):
            z = round(float(plane.point[2]), 4)
            on_it = np.abs(plumb[np.abs(plumb.real - z) < 0.01].imag)
            if len(on_it):
                levels[z] = max(levels.get(z, 0), float(on_it.max()))
    if (tip := _tip(drawing)) and drawing.part.described_by(BevelBlank):
        levels[tip[1].real] = tip[1].imag
    for cone in drawing.faces.cones if tip is None else ():
        located = any(abs(z - level) < 0.02 for z in (cone.start, cone.end) for level in (*levels, box.left, box.right))
        if _is_central(cone) and cone.sweep > 100 and not located:
            levels[round(cone.start, 4)] = cone.radii[0]
    points = lines.ravel()
    for z in (box.left, box.right):
        if not any(abs(z - level) < 0.05 for level in levels):
            levels[z] = float(np.abs(points[np.abs(points.real - z) < 0.01].imag).max(initial=0))
    first, last = (complex(z, levels[z]) for z in (min(levels), max(levels)))
    outer, inner = [Size(first.conjugate(), last.conjugate())], []
    for z, radius in levels.items():
        if first.real < z < last.real:
            end, corner = first if z - first.real <= last.real - z else last, complex(z, radius)
            covered = (np.abs(lines.imag).min(axis=1) > radius + 0.05) & (lines.real.min(axis=1) <= z + SAME)
            if (covered & (lines.real.max(axis=1) >= z - SAME)).any():
                inner.append(Size(end, corner))
            else:
                outer.append(Size(end.conjugate(), corner.conjugate()))
    for feature in drawing.part.features:
        if isinstance(feature, Width) and feature.direction == (0, 0, 1) and (ends := feature.ends(drawing.part.shape)):
            span = [complex(feature.point[2] + end, -math.hypot(*feature.point[:2])) for end in ends]
            size = Size(span[0], span[1], drawing.fitted("<>", feature.nominal, feature.fit), feature.name)
            # The feature takes the place of the length that would close its chain.
            closing = [s for s in outer[1:] if abs(s.end.real - span[1].real) < SAME]
            same = [s for s in outer if all(min(abs(p.real - q.real) for q in span) < SAME for p in s[:2])]
            outer = [s for s in outer if s not in (same or closing)] + [size]
    return outer, inner


def _name_corners(drawing: PartDrawing, view: View, below: float) -> None:
    """Point at each chamfer, taper and radius; the commonest ones go into notes."""
    named: dict[str, list[complex]] = defaultdict(list)
    tapers = []
    for face in (*drawing.faces.cones, *drawing.faces.tori):
        length, rise = face.end - face.start, abs(face.radii[1] - face.radii[0])
        if _is_central(face) and face.sweep > 100 and max(face.radii) < below and rise + length > 0.05:
            point = complex(face.middle[2], math.hypot(*face.middle[:2]))
            if face.fillet:
                named[f"R{drawing.number(face.fillet)}"].append(point)
            elif max(length, rise) <= 5:
                named[f"{drawing.number(length)} × {round(math.degrees(math.atan2(rise, length)))}°"].append(point)
            else:
                tapers.append(face)
    for face in tapers if not drawing.part.described_by(BevelBlank) else ():
        for z, radius in zip((face.start, face.end), face.radii, strict=True):
            across(view, [Size(z - 1j * radius, z + 1j * radius, "Ø<>")], offsets=(0, 8, -8, 16, -16))
    for is_radius, words in (
        (True, ("Other radii {}", "Unbemaßte Radien {}")),
        (False, ("Other chamfers {}", "Unbemaßte Fasen {}")),
    ):
        counts = Counter({text: len(points) for text, points in named.items() if text.startswith("R") == is_radius})
        for text, count in counts.most_common(1):
            if count > 1:
                drawing.notes.append(drawing.say(*words, text))
                del named[text]
    for text, points in named.items():
        for point in points:
            view.call_out(note(text), [view.at(point), view.at(point.conjugate())])


def _slots(drawing: PartDrawing) -> list[_Slot]:
    """Find pairs of flanks that face each other across a plane through the axis."""
    upright = [p for p in drawing.faces.planes if abs(p.normal[2]) < 1e-6]
    flats = [(complex(*p.normal[:2]), complex(*p.box.mean(axis=0)[:2])) for p in upright]
    found = []
    for normal, middle in flats if len(flats) < 200 else ():
        heading = 1j * normal
        offset, reach = (middle / normal).real, (middle / heading).real
        mates = (m for n, m in flats if abs(n + normal) < 1e-6 and abs((m / normal).real + offset) < SAME)
        if offset < 0 < reach and any((mate / heading).real > 0 for mate in mates):
            floors = [(n, m / heading) for n, m in flats if abs(abs((n / heading).real) - 1) < 1e-6]
            floor = next(((n, m) for n, m in floors if m.real > 0 and abs(m.imag) < SAME), None)
            in_bore = floor is not None and (floor[0] / heading).real < 0
            found.append(_Slot(heading, -2 * offset, floor[1].real if floor else None, in_bore, reach))
    return sorted(found, key=lambda slot: round(cmath.phase(slot.heading), 4) % math.tau)


def _dimension_slots(drawing: PartDrawing, view: View, slots: list[_Slot]) -> None:
    alike: dict[tuple[float, float, bool], list[_Slot]] = defaultdict(list)
    for slot in slots:
        alike[round(slot.width, 2), round(slot.floor or 0, 2), slot.in_bore].append(slot)
    for slot, *others in alike.values():
        count = f"{len(others) + 1}× " if others else ""
        heading = view.camera.flat((slot.heading.real, slot.heading.imag, 0))
        bores = [
            c for c in drawing.faces.cylinders if _is_central(c) and c.hollow and c.diameter < 2 * (slot.floor or 0)
        ]
        if slot.in_bore and slot.floor and bores and abs(heading - 1j) < 1e-6:
            named = (f for f in drawing.part.features if isinstance(f, Width) and abs(f.nominal - slot.width) < SAME)
            feature = next((f for f in named if f.direction[2] == 0), None)
            wording = drawing.fitted(f"{count}<>", slot.width, feature.fit if feature else "JS9")
            top, half = 1j * slot.floor, slot.width / 2
            size = Size(top - half, top + half, wording, feature.name if feature else "")
            across(view, [size], vertical=False, offsets=(8, 12, 17, 24))
            tolerance, radius = drawing.number(depth_tolerance(slot.width)), min(c.diameter for c in bores) / 2
            offsets = [side * (view.scale * radius + gap) for gap in (8, 13, 20) for side in (1, -1)]
            across(view, [Size(-1j * radius, top + half, f"<> +{tolerance}")], offsets=offsets)
            if others:
                apart = round(abs(math.degrees(cmath.phase(others[0].heading / slot.heading))))
                drawing.notes.append(drawing.say("Keyways {}° apart", "Nuten um {}° versetzt", apart))
        elif slot.floor:
            words = "{}slot {} wide, floor {} from the axis", "{}Nut {} breit, Grund {} von der Achse"
            view.call_out(note(drawing.say(*words, count, slot.width, slot.floor)), [view.at(heading * slot.floor)])
        else:
            text = drawing.say("{}opening {} wide", "{}Durchbruch {} breit", count, slot.width)
            view.call_out(note(text), [view.at(heading * slot.reach)])


def _dimension_circles(drawing: PartDrawing, view: View, holes: list[Hole]) -> list[Hole]:
    """Dimension evenly spaced holes on their circles, and return the holes that lie otherwise."""
    others, sizes = [], []
    for radius, group in _by_circle(drawing, holes):
        # The holes of two flanges may lie behind each other.
        flat = (view.camera.flat(hole.mouth) for hole in group)
        places = list({(round(place.real, 2), round(place.imag, 2)): place for place in flat}.values())
        turns = [(place / places[0]) ** len(places) for place in places] if radius else [0]
        if len(places) < 2 or not parallel(group[0].outwards, Z) or max(abs(turn - 1) for turn in turns) > 1e-3:
            others += group
            continue
        view.add(Arc(0, view.scale * radius, Pen.CENTRE))
        sizes.append(Size(-radius, radius, "Ø<>"))
        rows = f"{len(group) // len(places)} × " if len(group) > len(places) else ""
        texts = [f"{rows}{len(places)}× {group[0].wording(drawing.language)}"]
        first = min(round(math.degrees(cmath.phase(1j / place)), 2) % 360 for place in places)
        pitch = drawing.say("pitch {}°", "Teilung {}°", 360 / len(places))
        texts.append(pitch + (drawing.say(", first at {}°", ", erste bei {}°", first) if first else ""))
        for stage in group[0].stages:
            drawing.fitted("", stage.cylinder.diameter, "" if stage.thread else stage.fit)
        drawing.shown |= {stage.feature.name for hole in group for stage in hole.stages if stage.feature}
        rims = [view.at(place * (1 + group[0].diameter / 2 / radius)) for place in places]
        view.call_out(note(*texts), rims, body=80)
    stack(view, BELOW, sizes)
    return others


def _by_circle(drawing: PartDrawing, holes: list[Hole]) -> Iterator[tuple[float, list[Hole]]]:
    groups: dict[tuple[float, str], list[Hole]] = defaultdict(list)
    for hole in holes:
        groups[round(math.hypot(*hole.mouth[:2]), 3), hole.wording(drawing.language)].append(hole)
    return ((radius, group) for (radius, _), group in groups.items())
