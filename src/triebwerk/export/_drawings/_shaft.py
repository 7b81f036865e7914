"""The production drawing of a shaft, from its description."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator

from triebwerk.cad.mountings import ShaftSystem
from triebwerk.calc.shafts import Bore, CentreHole, CrossHole, Keyway, RingGroove, Shaft, Step, TabSlot
from triebwerk.export._drawings._dimensions import ABOVE, BELOW, LEFT, RIGHT, Size, across, stack
from triebwerk.export._drawings._marks import LARGE, Arc, Box, Dimension, Pen, centred, line
from triebwerk.export._drawings._models import bare
from triebwerk.export._drawings._part import USUAL_ROUGHNESS, PartDrawing, Views
from triebwerk.export._drawings._projection import Camera, project
from triebwerk.export._drawings._scene import Instance
from triebwerk.export._drawings._sheet import Block, detail_letters, letters
from triebwerk.export._drawings._symbols import cutting_plane, datum, note, roughness, run_out
from triebwerk.export._drawings._turned import depth_tolerance
from triebwerk.export._drawings._view import View, kept_length, largest_scale, plain_stretches
from triebwerk.standards.fits import standard_tolerance_um
from triebwerk.standards.undercuts import centre_hole
from triebwerk.text import decimal

_RUN_OUT_GRADES = {"bearing": 5, "hub": 6, "pilot": 6, "seal": 7, "spline": 7, "teeth": 7}
_GROOVE_FITS = ((9, "h10"), (22, "h11"), (100, "h12"), (math.inf, "h13"))  # DIN 471, by the shaft's diameter
_PLUMB = (90, -90)
_ROOM_FOR_NOTES = 16.0


def is_shaft(drawing: PartDrawing) -> bool:
    return drawing.part.described_by(Shaft) is not None


def shaft_drawing(drawing: PartDrawing) -> Views:
    sheet = _ShaftSheet(drawing)
    sheet.lengths()
    sheet.diameters()
    others = [*sheet.cross_sections(), *sheet.groove_details()]
    sheet.run_outs()
    sheet.corners()
    sheet.surfaces()
    drawing.complete([sheet.view, *others])
    return Views([Block([view.marks]) for view in (sheet.view, *others)], sheet.view.scale)


class _ShaftSheet:
    """The axis lies level, so that the point (z, radius) of the description is z + radius·i in the view."""

    def __init__(self, drawing: PartDrawing) -> None:
        shaft = drawing.part.described_by(Shaft)
        assert shaft is not None
        self.drawing, self.shaft, self.language = drawing, shaft, drawing.language
        self.slots = [detail for detail in shaft.details if isinstance(detail, Keyway | TabSlot | CrossHole)]
        pieces: list[Step | Bore] = [*shaft.steps, *shaft.bores]
        self.splined = [piece for piece in pieces if piece.spline]
        self.grooves = [detail for detail in shaft.details if isinstance(detail, RingGroove)]
        facing = cmath.rect(1, math.radians(self.slots[0].angle if self.slots else 90))
        self.camera = Camera.looking((facing.real, facing.imag, 0), (facing.imag, -facing.real, 0))
        projection = project(drawing.alone, self.camera, cut=0 if shaft.bores else None)
        widest, middles = projection.box.height, [shaft.middle(slot.name) for slot in self.slots]
        breaks = plain_stretches([projection], max(2 * widest, 70), middles) if shaft.length > 400 else ()
        scale = largest_scale(kept_length(projection.box, breaks), widest, (640, 220), 2 if widest < 36 else 1)
        self.view = View(projection, scale, self.language, breaks)
        self.datums, self.names = self._datum_steps(), letters("AB")
        self.detail_names = detail_letters()

    def lengths(self) -> None:
        """Shoulders count from the nearer end, as the shaft is turned in two settings; details from their shoulder."""
        shaft, steps = self.shaft, self.shaft.steps
        thickest = max(range(len(steps)), key=lambda index: _outside(steps[index]))
        ends = [self._corner(0), self._corner(shaft.length)]
        sizes = [Size(ends[0], ends[1])]
        for index, step in enumerate(steps[:-1]):
            corner = self._corner(shaft.end(step.name))
            sizes.append(Size(ends[0], corner) if index < thickest else Size(corner, ends[1]))
        stack(self.view, BELOW, sizes, _ROOM_FOR_NOTES - self.view.box.bottom)

        above: list[Size] = []
        for groove in self.grooves:
            step, radius = shaft.steps_under(groove.name)[0], 0.5j * groove.ring.diameter
            start, end = shaft.span(step.name)
            shoulders = [s.z for s in shaft.shoulders if s.step is step] or [start, end]
            shoulder = max(shoulders, key=lambda z: abs(z - groove.start))
            flank = max(shaft.span(groove.name), key=lambda z: abs(z - shoulder))
            above.append(Size(shoulder + radius, flank + radius, f"<> +{self.drawing.number(0.1)}"))
        for slot in self.slots:
            step, (start, end) = shaft.steps_under(slot.name)[0], shaft.span(slot.name)
            if isinstance(slot, CrossHole):
                start = end = slot.middle
            else:
                above.append(Size(start, end, "<>", f"{slot.name}.length"))
            first, last = shaft.start(step.name), shaft.end(shaft.steps_under(slot.name)[-1].name)
            edge, near = (first, start) if start - first <= last - end + 1e-6 else (last, end)
            above.append(Size(self._corner(edge).conjugate(), near))
        for bore in shaft.bores:
            mouth, bottom = (0, bore.end) if bore.start < shaft.length - bore.end else (shaft.length, bore.start)
            for depth in (bottom, bore.start + bore.end - bottom):
                if 0 < depth < shaft.length:
                    above.append(Size(self._corner(mouth).conjugate(), depth + 0.5j * bore.diameter))
        stack(self.view, ABOVE, above, _ROOM_FOR_NOTES + self.view.box.top)

    def diameters(self) -> None:
        drawing, shaft = self.drawing, self.shaft
        for step in sorted(shaft.steps, key=lambda step: step.length):
            wording = drawing.fitted("Ø<>", step.diameter, step.fit)
            if step.pitch:
                wording = f"M<> × {drawing.number(step.pitch)} – {step.fit or '6g'}"
            half = 0.5j * _outside(step)
            found = across(self.view, [Size(z - half, z + half, wording, step.name) for z in self._places(step)])
            if step in self.datums:
                self._datum("AB"[self.datums.index(step)], found)
        for bore in shaft.bores:
            wording, half = drawing.fitted("Ø<>", bore.diameter, bore.fit), 0.5j * bore.diameter
            places = [bore.start + share * min(bore.length, 2 * bore.diameter) for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
            across(self.view, [Size(z - half, z + half, wording, bore.name) for z in places])

    def run_outs(self) -> None:
        """Seats and the shoulders of bearings run true to the common axis of the datums."""
        reference = "-".join("AB"[: len(self.datums)])
        for step in self.shaft.steps if reference else ():
            if step.role in _RUN_OUT_GRADES and [step] != self.datums and step.diameter <= 500:
                tolerance = standard_tolerance_um(step.diameter, _RUN_OUT_GRADES[step.role]) / 1000
                self.view.call_out(
                    run_out(tolerance, reference, self.language), self._on(step), angles=_PLUMB, body=500
                )
        seats = [s.neighbour.diameter for s in self.shaft.shoulders if s.step.role == "bearing"]
        if seats and reference:
            limit = decimal(standard_tolerance_um(min(*seats, 500), 5) / 1000, self.language)
            words = "Axial run-out of the bearing shoulders {} to {}", "Planlauf der Lagerschultern {} zu {}"
            self.drawing.notes.append(self.drawing.say(*words, limit, reference))

    def corners(self) -> None:
        """Name undercuts, radii, chamfers, splines and centre holes; the commonest chamfer goes into a note."""
        drawing, shaft, view = self.drawing, self.shaft, self.view
        for shoulder in shaft.shoulders:
            corner, number = shoulder.corner, drawing.number
            relief = shoulder.root_diameter, corner.width, corner.radius
            text = {
                "fillet": f"R{number(corner.radius)}",
                "thread undercut": "DIN 76 – A",
                "spline relief": drawing.say("Ø{} × {}; R{}", "Ø{} × {}; R{}", *relief),
            }.get(shoulder.form, f"DIN 509 – {shoulder.form[-1]} {number(corner.radius)} × {number(corner.depth)}")
            inwards = 0.3 * corner.radius * (1 if shoulder.side == "start" else -1)
            point = shoulder.z + inwards + 1j * (shoulder.root_diameter / 2 + abs(inwards))
            self._point_at(text, point)
        edges = [edge for edge in shaft.edges if edge.height]
        usual = Counter(edge.height for edge in edges if edge.height == edge.length).most_common(1)
        for edge in edges:
            if edge.height != edge.length or edge.height != usual[0][0]:
                angle = round(math.degrees(math.atan2(edge.height, edge.length)))
                z = edge.z + edge.length / 2 * (1 if edge.side == "start" else -1)
                self._point_at(
                    f"{drawing.number(edge.length)} × {angle}°", z + 0.5j * (edge.step.diameter - edge.height)
                )
        if usual:
            drawing.notes.append(drawing.say("Other chamfers {} × 45°", "Unbemaßte Fasen {} × 45°", usual[0][0]))
        for inner in shaft.inner_shoulders:
            if inner.radius:
                self._point_at(f"R{drawing.number(inner.radius)}", inner.z + 0.5j * inner.bore.diameter)
        for piece in self.splined:
            if piece.spline:
                self._point_at(piece.spline.designation, shaft.middle(piece.name) + 0.5j * piece.diameter)
        for hole in (detail for detail in shaft.details if isinstance(detail, CentreHole)):
            size = centre_hole(shaft.steps[0 if hole.side == "start" else -1].core)
            tag = note("DIN 332-1", drawing.say("A {} × {}", "A {} × {}", size.pilot, size.countersink))
            z, angles = (0, (150, -150, 120, -120)) if hole.side == "start" else (shaft.length, (30, -30, 60, -60))
            view.call_out(tag, [view.at(z)], angles=angles)

    def surfaces(self) -> None:
        for step in self.shaft.steps:
            if step.finish_um != USUAL_ROUGHNESS:
                words = [self.drawing.say("no lead", "drallfrei")] if step.role == "seal" else []
                self.view.call_out(roughness(step.finish_um, self.language, *words), self._on(step), body=300)
        for bore in self.shaft.bores:
            if bore.finish_um != USUAL_ROUGHNESS:
                points = [self.shaft.middle(bore.name) + side * bore.diameter for side in (0.5j, -0.5j)]
                self.view.call_out(roughness(bore.finish_um, self.language), [self.view.at(p) for p in points])

    def cross_sections(self) -> Iterator[View]:
        """Cut through each keyway, slot, cross hole and spline."""
        drawing, shaft = self.drawing, self.shaft
        pieces: list[Keyway | TabSlot | CrossHole | Step | Bore] = [*self.slots, *self.splined]
        for piece in pieces:
            z, name = shaft.middle(piece.name), next(self.names)
            step = next(step for step in shaft.steps if shaft.end(step.name) > z)
            turn = cmath.rect(1, math.radians(getattr(piece, "angle", 0)))
            camera = Camera.looking((0, 0, -1), (turn.imag, -turn.real, 0))
            solid = bare(drawing.part)
            solid.lumps[0].solid = solid.lumps[0].solid.trim_by_plane((0, 0, -1), -z - 0.2)
            projection = project([Instance(solid)], camera, cut=-z, everything_cut=True)
            scale = max(self.view.scale, largest_scale(step.diameter, 0, (60, 60), 5 if step.diameter < 10 else 2))
            view, radius = View(projection, scale, self.language), step.diameter / 2
            reach = scale * radius + 3
            view.add(line(-reach, reach, pen=Pen.CENTRE), line(-1j * reach, 1j * reach, pen=Pen.CENTRE))
            if isinstance(piece, Keyway):
                count, depth = f"{piece.count}× " if piece.count > 1 else "", piece.size.shaft_depth
                wording = drawing.fitted(f"{count}<>", piece.size.width, piece.fit)
                tolerance = f"<> +{drawing.number(depth_tolerance(piece.size.width))}"
                _slot(view, radius, (piece.size.width, depth), (wording, tolerance), piece.name)
                if piece.count > 1:
                    drawing.notes.append(drawing.say("Keyways {}° apart", "Nuten um {}° versetzt", piece.spacing))
            elif isinstance(piece, TabSlot):
                outer = max(under.diameter for under in shaft.steps_under(piece.name)) / 2
                _slot(view, radius, (piece.width, piece.depth - outer + radius), ("<>", "<>"), piece.name)
            elif isinstance(piece, CrossHole):
                half, wording = 0.5j * piece.diameter, drawing.fitted("Ø<>", piece.diameter, piece.fit)
                stack(view, RIGHT, [Size(radius - half, radius + half, wording, piece.name)])
            elif piece.spline:
                half, tip = 0.5j * piece.spline.width, piece.spline.major / 2
                stack(view, RIGHT, [Size(tip - half, tip + half, f"{piece.spline.count}× <>")])
                stack(view, BELOW, [Size(-tip, tip, "Ø<>")])
                view.call_out(
                    note(f"Ø{drawing.number(piece.spline.minor)}"),
                    [_on_minor(view, piece.spline.minor, piece.spline.count)],
                )
            if self.slots and isinstance(piece, Keyway | TabSlot | CrossHole) and piece.angle != self.slots[0].angle:
                turned = (piece.angle - self.slots[0].angle) % 360
                words = "{0}-{0} is turned by {1}° from the view", "{0}-{0} liegt um {1}° gegen die Ansicht gedreht"
                drawing.notes.append(drawing.say(*words, name, turned))
            cutting_plane(self.view, name, self.view.at(z - 1j * radius), self.view.at(z + 1j * radius), RIGHT)
            view.title(f"{name}-{name}", self.view.scale)
            yield view

    def groove_details(self) -> Iterator[View]:
        """Enlarge one groove of each size."""
        drawing, names = self.drawing, {}
        for groove in self.grooves:
            ring, middle = groove.ring, self.shaft.middle(groove.name)
            half, fit = 0.5j * ring.groove_diameter, next(f for d, f in _GROOVE_FITS if ring.diameter <= d)
            wording = drawing.fitted("Ø<>", ring.groove_diameter, fit)
            across(self.view, [Size(middle - half, middle + half, wording, groove.name)])
            spot = middle - 0.5j * ring.diameter
            if ring not in names:
                names[ring] = next(self.detail_names)
                window = Box.around([spot]).grown(2.2 * ring.groove_width + ring.groove_depth / 2)
                projection = project(drawing.alone, self.camera, cut=0, window=window, everything_cut=True)
                view = View(projection, largest_scale(window.width, 0, (80, 80), 10), self.language)
                width = Size(spot - groove.length / 2, spot + groove.length / 2, "", f"{groove.name}.width")
                stack(view, BELOW, [width._replace(wording=drawing.fitted("<>", groove.length, "H13"))])
                stack(view, LEFT, [Size(spot - groove.length / 2, middle - half - groove.length / 2, "(<>)")])
                radius = drawing.say("R{} max.", "R{} max.", ring.thickness / 10)
                view.call_out(note(radius), [view.at(middle - half + groove.length / 2)])
                view.title(names[ring], self.view.scale)
                yield view
            else:
                drawing.shown.add(f"{groove.name}.width")
            self.view.add(Arc(self.view.at(spot), 3.5))
            self.view.put([centred(names[ring], 0, LARGE)], self.view.at(spot) + 5 - 7j, body=20)

    def _datum_steps(self) -> list[Step]:
        systems = self.drawing.sources.export.model.claims(ShaftSystem)
        seats = {seat.step for system in systems if system.shaft.part is self.drawing.part for seat in system.bearings}
        steps = [step for step in self.shaft.steps if step.name in seats or step.role == "bearing"]
        fitted = [step for step in self.shaft.steps if step.fit and step.role in _RUN_OUT_GRADES]
        return [steps[0], steps[-1]] if len(steps) > 1 else steps or fitted[: len(fitted) > 1]

    def _datum(self, letter: str, diameter: Dimension) -> None:
        datum(self.view, letter, min(diameter.start, diameter.end, key=lambda point: point.imag), BELOW)

    def _corner(self, z: float) -> complex:
        """Return the lower corner of the face at z."""
        steps = [step for step in self.shaft.steps if min(abs(z - end) for end in self.shaft.span(step.name)) < 1e-6]
        return z - 0.5j * min(map(_outside, steps))

    def _places(self, step: Step) -> list[float]:
        """Return places along a step's own surface, those clear of grooves and slots first."""
        start, end = self.shaft.surface(step.name)
        end = min(end, start + max(self.view.projection.box.height, 35)) if end - start > 400 else end
        places = [start + share * (end - start) for share in (0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92)]

        def within(z: float, details: list[RingGroove] | list[Keyway | TabSlot | CrossHole]) -> bool:
            return any(d.start - 0.2 < z < d.start + d.length + 0.2 for d in details)

        return sorted([z for z in places if not within(z, self.grooves)] or places, key=lambda z: within(z, self.slots))

    def _on(self, step: Step) -> list[complex]:
        return [self.view.at(z + side * _outside(step)) for z in self._places(step) for side in (0.5j, -0.5j)]

    def _point_at(self, text: str, point: complex) -> None:
        self.view.call_out(note(text), [self.view.at(point), self.view.at(point.conjugate())], body=300)


def _outside(step: Step) -> float:
    return step.tip_diameter or step.diameter


def _on_minor(view: View, minor: float, count: int) -> complex:
    return view.at(cmath.rect(minor / 2, math.pi / count))


def _slot(view: View, radius: float, sizes: tuple[float, float], wordings: tuple[str, str], name: str) -> None:
    """Dimension the width and the depth of a slot that opens to the right."""
    half, lip = 0.5j * sizes[0], math.sqrt(max(radius**2 - sizes[0] ** 2 / 4, 0))
    stack(view, RIGHT, [Size(lip - half, lip + half, wordings[0], name)])
    stack(view, ABOVE, [Size(radius - sizes[1] + half, radius, wordings[1])])
