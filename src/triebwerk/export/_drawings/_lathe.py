"""Dimensions a section in which the axis lies level, so that the point (z, radius) of the part is z + radius·i."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from triebwerk.cad.drawing import Toothing
from triebwerk.cad.features import Diameter, Width
from triebwerk.calc.bevel_gears import BevelBlank
from triebwerk.export._drawings._dimensions import ABOVE, BELOW, LEFT, RIGHT, Size, across, stack
from triebwerk.export._drawings._holes import feature_of
from triebwerk.export._drawings._lettering import text_width
from triebwerk.export._drawings._marks import NORMAL, Dimension, Pen, line
from triebwerk.export._drawings._part import USUAL_ROUGHNESS, PartDrawing, finish_of, grade_of
from triebwerk.export._drawings._sections import Grooves
from triebwerk.export._drawings._survey import SAME, Round, Z, parallel
from triebwerk.export._drawings._symbols import Spot, Tolerance, datum, finish, graded, note, point_at, tolerance
from triebwerk.export._drawings._view import View
from triebwerk.standards.rings import RetainingRing, bore_ring, bore_ring_diameters

_ORIGIN = np.zeros(3)
_LARGEST_CHAMFER, _CORNER = 5.0, 2.6  # a face within `_CORNER` of a seat's end is its shoulder
_COARSEST_SEAT, _MOST_OF_A_COVER = 8, 7  # a grade, and a number of diameters
_SHARES = (0.5, 0.3, 0.7, 0.15, 0.85)


class _Teeth(NamedTuple):
    """Points of the tip line from left to right, and the depth of the teeth."""

    tips: list[complex]
    depth: float

    @property
    def radius(self) -> float:
        return self.tips[0].imag


def is_central(face: Round) -> bool:
    return face.lies_on(_ORIGIN, Z)


def dimension_section(drawing: PartDrawing, view: View) -> tuple[list[View], list[float]]:
    """Return the enlargements, and the places along z that are dimensioned."""
    section = _Section(drawing, view)
    section.diameters()
    section.lengths()
    details = section.groove_details()
    section.tolerances()
    section.surfaces()
    section.corners()
    return details, [*section.levels, *(z for face in section.grooves for z in (face.start, face.end))]


class _Section:
    def __init__(self, drawing: PartDrawing, view: View) -> None:
        self.drawing, self.view, self.part = drawing, view, drawing.part
        self.bevel, self.teeth = self.part.described_by(BevelBlank), _teeth(drawing)
        self.toothing = self.part.described_by(Toothing)
        self.rim = self.teeth.radius - self.teeth.depth - 1e-6 if self.teeth else math.inf
        faces = [c for c in drawing.faces.cylinders if is_central(c) and (c.sweep > 100 or feature_of(self.part, c))]
        faces = [face for face in faces if face.diameter < 2 * self.rim]
        self.grooves = {face: ring for face in faces if (ring := _ring_in(face, faces))}
        self.faces = sorted((face for face in faces if face not in self.grooves), key=lambda face: face.diameter)
        self.fits = {face: feature for face in self.faces if (feature := self._feature(face))}
        self.fillets = [face for face in drawing.faces.tori if self._is_contour(face)]
        self.levels = self._levels()
        self.chamfers: list[Round] = []
        self.tapers: list[complex] = []  # their corners
        for cone in filter(self._is_contour, drawing.faces.cones):
            self._sort(cone)
        self.seats = [face for face, feature in self.fits.items() if grade_of(feature.fit) <= _COARSEST_SEAT]
        self.datum = self._datum()

    def diameters(self) -> None:
        drawing, view, box = self.drawing, self.view, self.view.projection.box
        stages = {stage.cylinder: stage for hole in drawing.holes for stage in hole.stages}
        sides: dict[complex, list[Size]] = {LEFT: [], RIGHT: []}
        inside: dict[Round, list[Size]] = {}

        def add(start: float, end: float, radius: float, wording: str = "Ø<>", name: str = "") -> None:
            nearer = start - box.left - box.right + end
            side = LEFT if nearer < -SAME or (nearer <= SAME and len(sides[LEFT]) <= len(sides[RIGHT])) else RIGHT
            twin = any(s.wording == wording and abs(s.end.imag - radius) < SAME for s in sides[-side])
            if wording != "Ø<>" or not twin:
                z = start if side == LEFT else end
                sides[side].append(Size(z - 1j * radius, z + 1j * radius, wording, name))

        for face in self.faces:
            feature, stage = self.fits.get(face), stages.get(face)
            wording = drawing.fitted("Ø<>", face.diameter, feature.fit if feature else "")
            if stage and stage.thread:
                wording = stage.size(drawing.language).replace(drawing.number(face.diameter), "<>", 1)
            if not feature and any(_continues(face, seat) for seat in self.fits):
                continue
            if feature and not self._is_roomy(face):
                wording = drawing.with_finish(wording, finish_of(feature))
            drawing.shown |= {feature.name} if feature else set()
            name, half = feature.name if feature else "", 0.5j * face.diameter
            if not (self.datum and face in self.seats) and self._has_room_inside(face, wording):
                inside[face] = [Size(z - half, z + half, wording, name) for z in _along(face)]
            else:
                add(face.start, face.end, face.diameter / 2, wording, name)
        for corner in self.tapers:
            if not any(abs(corner.imag - face.diameter / 2) < 0.01 for face in self.faces):
                add(corner.real, corner.real, corner.imag)
        if self.teeth:
            tip, fit = self.teeth.tips[-1], "h11" if self.teeth.radius <= 250 else ""
            sides[RIGHT].append(Size(tip.conjugate(), tip, drawing.fitted("Ø<>", 2 * tip.imag, fit), "tip"))
        for side, sizes in sides.items():
            stack(view, side, sizes)
        for sizes in inside.values():
            across(view, sizes)

    def lengths(self) -> None:
        """Lengths count from the nearer end; a seat's from the end at which it begins."""
        drawing, levels = self.drawing, self.levels
        first, last = (complex(z, levels[z]) for z in (min(levels), max(levels)))
        outer, inner = [Size(first.conjugate(), last.conjugate())], []
        seats = [self.datum] if self.datum else self.fits
        for z, radius in levels.items():
            if first.real < z < last.real:
                corner, ends = complex(z, radius), sorted((first, last), key=lambda end: round(abs(end.real - z), 3))
                seated = [end for end in ends if any({end.real, z} <= {*self._shoulders(s)} for s in seats)]
                end = first if self.bevel else (seated or ends)[0]
                if self._is_covered(corner) and self.view.touches(corner, 0.3):
                    inner.append(Size(end, corner))
                else:
                    outer.append(Size(end.conjugate(), corner.conjugate()))
        inner += self._groove_lengths(first)
        for feature in self.part.features:
            if isinstance(feature, Width) and feature.direction == (0, 0, 1):
                span = [
                    complex(feature.point[2] + end, -math.hypot(*feature.point[:2])) for end in drawing.ends(feature)
                ]
                size = Size(span[0], span[1], drawing.fitted("<>", feature.nominal, feature.fit), feature.name)
                # The feature takes the place of the length that would close its chain.
                closing = [s for s in outer[1:] if abs(s.end.real - span[1].real) < SAME]
                same = [s for s in outer + inner if all(min(abs(p.real - q.real) for q in span) < SAME for p in s[:2])]
                outer = [s for s in outer if s not in (same or closing)] + [size]
                inner = [s for s in inner if s not in same]
        if self.bevel and self.teeth:
            apex, pitch = self.view.at(self.bevel.mounting_distance), self.bevel.gear.point(0, 0)
            edge = self.view.at(complex(self.bevel.mounting_distance - pitch[1], -pitch[0]))
            self.view.add(line(edge, apex, self.view.at(last.real), pen=Pen.CENTRE))
            outer.append(Size(first.conjugate(), self.bevel.mounting_distance))
        for hole in drawing.holes:
            if abs(hole.outwards[2]) < 1e-6 and not drawing.is_cast:
                z = float(hole.mouth[2])
                inner.append(Size(min(first, last, key=lambda end: abs(end.real - z)), z))
        stack(self.view, BELOW, outer, 4 * drawing.is_cast - self.view.box.bottom)
        stack(self.view, ABOVE, inner, 4 * drawing.is_cast + self.view.box.top)

    def groove_details(self) -> list[View]:
        grooves = Grooves(self.drawing, self.view)
        for face, ring in self.grooves.items():
            grooves.mark(ring, (face.start + face.end) / 2)
        return grooves.details

    def tolerances(self) -> None:
        """Teeth, further seats and the shoulders of the datum run true to it. A spacer's faces are parallel."""
        drawing, view = self.drawing, self.view

        def frame(kind: str, size: float, grade: int, spots: list[Spot]) -> None:
            row = Tolerance(kind, graded(size, grade), (letter,), kind == "coaxiality")
            point_at(view, tolerance(drawing.language, row), spots)

        if self.datum:
            letter = next(drawing.letters)
            datum(view, letter, *self._in_line(self.datum))
            if self.teeth:
                frame("run-out", 2 * self.teeth.radius, 7, [(view.at(tip), ABOVE) for tip in self._on_tips()])
            elif self.toothing:
                frame("run-out", self.faces[-1].diameter, 9, self._on_cylinder(self.faces[-1]))
            for seat in self.seats:
                if seat is not self.datum:
                    frame("coaxiality", seat.diameter, grade_of(self.fits[seat].fit) - 1, self._in_line(seat))
            for z in self._shoulders(self.datum)[: 1 if self.bevel else 2]:
                if self.teeth or drawing.is_cast or len(self.seats) == 1:
                    frame("run-out", 2 * self.levels[z], 7, self._on_level(z))
        else:
            first, last = min(self.levels), max(self.levels)
            if any(f.fit and isinstance(f, Width) and abs(f.nominal - last + first) < SAME for f in self.part.features):
                letter = next(drawing.letters)
                datum(view, letter, (complex(view.at(first).real, view.box.bottom - 5), LEFT))
                frame("parallelism", 2 * self.levels[last], 6, self._on_level(last))

    def surfaces(self) -> None:
        """A casting is machined where screws pass and at its ends, and all over if it has no raw contour."""
        drawing = self.drawing
        for face, feature in self.fits.items():
            if finish_of(feature) != USUAL_ROUGHNESS and self._is_roomy(face):
                finish(self.view, finish_of(feature), self._on_cylinder(face))
        holes = [hole for hole in drawing.holes if not is_central(hole.stages[0].cylinder)]
        if drawing.is_cast and len(self.faces) < _MOST_OF_A_COVER and "draft" not in self.part.remark.en.lower():
            drawing.partly_raw = False
        elif drawing.is_cast:
            bolted = [hole.stages[0].cylinder for hole in holes if parallel(hole.outwards, Z) and hole.diameter < 30]
            ends = [z for face in bolted for z in (face.start, face.end)]
            ends += [z for seat in self.seats for z in self._shoulders(seat) if not self._is_covered(complex(z, 0))]
            for z in self.levels:
                if any(abs(z - end) < 0.01 for end in ends):
                    finish(self.view, USUAL_ROUGHNESS, self._on_level(z))

    def corners(self) -> None:
        """Point at each chamfer and radius; the commonest ones go into notes."""
        drawing, view = self.drawing, self.view
        for faces, words in (
            (self.fillets, ("Other radii {}", "Unbemaßte Radien {}")),
            (self.chamfers, ("Other chamfers {}", "Unbemaßte Fasen {}")),
        ):
            named: dict[str, list[Round]] = defaultdict(list)
            for face in faces:
                length, angle = drawing.number(face.end - face.start), round(_slope(face))
                named[f"R{drawing.number(face.fillet)}" if face.fillet else f"{length} × {angle}°"].append(face)
            for text, count in Counter({text: len(alike) for text, alike in named.items()}).most_common(1):
                if count > 1:
                    drawing.notes.append(drawing.say(*words, text))
                    del named[text]
            for text, alike in named.items():
                for face in alike:
                    point = complex(face.middle[2], math.hypot(*face.middle[:2]))
                    view.call_out(note(text), [view.at(point), view.at(point.conjugate())], body=90)

    def _feature(self, face: Round) -> Diameter | None:
        """Both ends of a symmetrical part share the fit that one of them names."""
        low, high = self.drawing.model.box[:, 2]
        twins = (c for c in self.faces if abs(c.start + face.end - low - high) + abs(c.diameter - face.diameter) < SAME)
        return next(filter(None, (feature_of(self.part, alike) for alike in (face, *twins))), None)

    def _datum(self) -> Round | None:
        """Return a casting's spigot, or else the longest seat, if anything has to run true to it."""
        bolted = any(parallel(h.outwards, Z) and not is_central(h.stages[0].cylinder) for h in self.drawing.holes)
        if not (self.teeth or self.toothing or bolted or self.drawing.is_cast or len(self.seats) > 1):
            return None
        spigots = [seat for seat in self.seats if self.drawing.is_cast and not seat.hollow]
        return (
            spigots[0] if spigots else max(self.seats, key=lambda seat: round(seat.end - seat.start, 2), default=None)
        )

    def _is_contour(self, face: Round) -> bool:
        """A drill's point is none."""
        size = face.end - face.start + abs(face.radii[1] - face.radii[0])
        return (
            is_central(face)
            and face.sweep > 100
            and min(face.radii) > SAME
            and max(face.radii) < self.rim
            and size > 0.05
        )

    def _levels(self) -> dict[float, float]:
        """Return the outer radius of the faces at each place along z."""
        levels, box, lines = dict[float, float](), self.view.projection.box, self.view.projection.lines[Pen.VISIBLE]
        plumb = lines[np.abs(lines[:, 0].real - lines[:, 1].real) < SAME].ravel()
        flanks = [(z, face.diameter) for face in self.grooves for z in (face.start, face.end)]
        for plane in self.drawing.faces.planes:
            size, z = float(np.ptp(plane.box[:, :2], axis=0).max()), round(float(plane.point[2]), 4)
            round_ = np.abs(plane.box.sum(axis=0)[:2]).max() < 0.3 * np.abs(plane.box[:, :2]).max()
            in_groove = any(abs(z - flank) < SAME and size < diameter + 0.1 for flank, diameter in flanks)
            if parallel(plane.normal, Z) and not in_groove and (round_ or plane.area > 0.1 * size**2 > 40):
                on_it = np.abs(plumb[np.abs(plumb.real - z) < 0.01].imag)
                if len(on_it):
                    levels[z] = max(levels.get(z, 0), min(float(on_it.max()), float(np.abs(plane.box[:, :2]).max())))
        if self.toothing:
            # Windows begin at the first of the faces of which each has one.
            ends = Counter(round(float(p.point[2]), 4) for p in self.drawing.faces.planes if parallel(p.normal, Z))
            for z in sorted(z for z, count in ends.items() if count >= self.toothing.count)[:1]:
                levels.setdefault(z, self.faces[-1].diameter / 2)
        for cone in self.drawing.faces.cones:
            if is_central(cone) and cone.hollow and min(cone.radii) < SAME:
                base = max(_ends(cone), key=lambda end: end.imag)
                levels.setdefault(round(base.real, 4), base.imag)
        if self.teeth and self.bevel:
            levels[self.teeth.tips[-1].real] = self.teeth.radius
        points = lines.ravel()
        for z in (box.left, box.right):
            if not any(abs(z - level) < 0.05 for level in levels):
                levels[z] = float(np.abs(points[np.abs(points.real - z) < 0.01].imag).max(initial=0))
        return levels

    def _sort(self, cone: Round) -> None:
        """A chamfer is named by a note. A taper is given by its corners, as they would be without their radii."""
        corners = [self._sharp(cone, end) for end in _ends(cone)]
        small = max(cone.end - cone.start, abs(cone.radii[1] - cone.radii[0])) <= _LARGEST_CHAMFER
        located = [any(abs(corner.real - z) < 0.02 for z in self.levels) for corner in corners]
        if self.bevel:
            self.chamfers += [cone] if small and abs(_slope(cone) - 45) < 0.01 and any(located) else []
        elif small and corners == _ends(cone) and any(located):
            self.chamfers.append(cone)
        elif not self.teeth:
            for corner, end, known in zip(corners, _ends(cone), located, strict=True):
                self.tapers.append(corner)
                if not known:
                    self.levels[round(corner.real, 4)] = corner.imag
                if abs(corner - end) > 0.01:
                    for side in (lambda point: point, complex.conjugate):
                        self.view.add(line(self.view.at(side(end)), self.view.at(side(corner)), pen=Pen.DIMENSION))

    def _sharp(self, cone: Round, end: complex) -> complex:
        for fillet in self.fillets:
            near, far = sorted(_ends(fillet), key=lambda point: abs(point - end))
            if abs(near - end) < SAME:
                # The corner lies on the cone's line, as far from one end of the arc as from the other.
                way = end - next(other for other in _ends(cone) if other != end)
                chord = (far - end) / way
                return end + way * abs(chord) ** 2 / (2 * chord.real) if chord.real > 1e-9 else end
        return end

    def _is_covered(self, corner: complex) -> bool:
        lines = self.view.projection.lines[Pen.VISIBLE]
        beyond = (np.abs(lines.imag).min(axis=1) > corner.imag + 0.05) & (lines.real.min(axis=1) < corner.real - SAME)
        return bool((beyond & (lines.real.max(axis=1) > corner.real + SAME)).any())

    def _has_room_inside(self, face: Round, wording: str) -> bool:
        middle, scale = (face.start + face.end) / 2, self.view.scale
        within = any(other.diameter < face.diameter and other.start < middle < other.end for other in self.faces)
        wide = scale * face.diameter / 2 > text_width(wording, NORMAL) + 5
        return face.hollow and not within and wide and scale * (face.end - face.start) > 8

    def _shoulders(self, seat: Round) -> list[float]:
        nearest = (min(self.levels, key=lambda z: abs(z - end)) for end in (seat.start, seat.end))
        return [z for z, end in zip(nearest, (seat.start, seat.end), strict=True) if abs(z - end) < _CORNER]

    def _groove_lengths(self, first: complex) -> Iterator[Size]:
        """A ring's outer flank counts from what the part that it holds rests against."""
        play = f"<> +{self.drawing.number(0.1)}/0"
        for groove, ring in self.grooves.items():
            seat = max((face for face in self.faces if _adjoins(face, groove)), key=lambda face: face.end - face.start)
            left, radius = seat.start > groove.start, 0.5j * ring.diameter
            flank, far = (groove.start, seat.end) if left else (groove.end, seat.start)
            other = next((other for other in self.grooves if other is not groove and _adjoins(seat, other)), None)
            if other and left:
                yield Size(first, flank + radius)
            else:
                base = other.start if other else min(self.levels, key=lambda z: abs(z - far))
                yield Size(base + radius, flank + radius, play)

    def _on_tips(self) -> list[complex]:
        assert self.teeth
        first, second = self.teeth.tips[0], self.teeth.tips[min(1, len(self.teeth.tips) - 1)]
        return [first + share * (second - first) for share in _SHARES]

    def _is_roomy(self, face: Round) -> bool:
        return not face.hollow or self.view.scale * min(face.end - face.start, 1.5 * face.diameter) > 30

    def _in_line(self, seat: Round) -> list[Spot]:
        """Return the ends of a seat's diameter, which stand for its axis."""
        name, view = self.fits[seat].name, self.view
        alike = (mark for mark in view.marks if isinstance(mark, Dimension) and mark.feature == name)
        shown = min(alike, key=lambda mark: abs(mark.start.real - view.at((seat.start + seat.end) / 2).real))
        return [(shown.base.real + side * view.scale * seat.diameter / 2, side) for side in (BELOW, ABOVE)]

    def _on_cylinder(self, face: Round) -> list[Spot]:
        out = -1 if face.hollow else 1
        spots = [(z + side * face.diameter / 2, out * side) for z in _along(face) for side in (ABOVE, BELOW)]
        seen = [(point, normal) for point, normal in spots if self.view.touches(point)]
        return [(self.view.at(point), normal) for point, normal in seen or spots]

    def _on_level(self, z: float) -> list[Spot]:
        planes = [p for p in self.drawing.faces.planes if parallel(p.normal, Z) and abs(p.point[2] - z) < 0.01]
        normal = complex(max(planes, key=lambda plane: plane.area).normal[2].round()) if planes else LEFT
        points = [z + side * 0.9 * self.levels[z] for side in (ABOVE, BELOW)]
        rings = [ring @ (1, 1j) for face in self.view.projection.faces.values() for ring in face.to_polygons()]
        edges = [(a, b) for ring in rings for a, b in zip(ring, np.roll(ring, -1), strict=True)]
        edges = [(a, b) for a, b in edges if abs(a.real - z) + abs(b.real - z) < 0.02 and abs(a - b) > 0.5]
        points = [a + share * (b - a) for a, b in edges for share in _SHARES[:3]] or points
        spots = [(self.view.at(complex(point)), normal) for point in points]
        for mark in self.view.marks:
            if isinstance(mark, Dimension) and not mark.vertical:
                y = mark.base.imag - math.copysign(4, mark.base.imag)
                ends = (end for end in (mark.start, mark.end) if abs(end.real - spots[0][0].real) < 0.02)
                spots += [(complex(end.real, y), normal) for end in ends]
        return spots


def _teeth(drawing: PartDrawing) -> _Teeth | None:
    teeth = [lump.facets.vertices for lump in drawing.model.lumps if lump.kind == "teeth"]
    if not teeth:
        return None
    points = np.concatenate(teeth)
    radii = np.hypot(points[:, 0], points[:, 1])
    tips = np.unique(points[radii > radii.max() - SAME, 2].round(5))
    depth = 0 if drawing.part.described_by(BevelBlank) else radii.max() - radii.min()
    return _Teeth([complex(z, radii.max()) for z in tips], float(depth))


def _ring_in(face: Round, faces: list[Round]) -> RetainingRing | None:
    """Return the ring of DIN 472 whose groove a face is the floor of."""
    for other in faces if face.hollow else ():
        if other.hollow and _adjoins(face, other) and (bore := round(other.diameter, 3)) in bore_ring_diameters():
            ring = bore_ring(bore)
            if abs(ring.groove_diameter - face.diameter) + abs(ring.groove_width - face.end + face.start) < SAME:
                return ring
    return None


def _adjoins(one: Round, other: Round) -> bool:
    return one.hollow == other.hollow and min(abs(one.start - other.end), abs(one.end - other.start)) < SAME


def _continues(face: Round, seat: Round) -> bool:
    """Tell whether a face is a seat's own surface beyond a groove."""
    apart = max(face.start - seat.end, seat.start - face.end)
    return abs(face.diameter - seat.diameter) < SAME and face.hollow == seat.hollow and apart < 4.5


def _along(face: Round) -> list[float]:
    length = min(face.end - face.start, 2 * face.diameter)
    return [face.start + share * length for share in _SHARES]


def _ends(face: Round) -> list[complex]:
    return [complex(face.start, face.radii[0]), complex(face.end, face.radii[1])]


def _slope(face: Round) -> float:
    return math.degrees(math.atan2(abs(face.radii[1] - face.radii[0]), face.end - face.start))
