"""Housings, weldments and plates: views with running dimensions from one origin, a hole table and a cut list."""

from collections.abc import Iterator

import numpy as np

from triebwerk.cad._mesh import Floats
from triebwerk.cad.features import Diameter
from triebwerk.export._drawings._dimensions import ABOVE, BELOW, LEFT, RIGHT, Size, across
from triebwerk.export._drawings._hole_table import hole_table, shows, tag_holes
from triebwerk.export._drawings._holes import Hole, feature_of
from triebwerk.export._drawings._levels import is_hole, origin_of, run_dimensions
from triebwerk.export._drawings._marks import LARGE, Pen, Plain, arrow, centred, extent, line
from triebwerk.export._drawings._part import USUAL_ROUGHNESS, PartDrawing, Views
from triebwerk.export._drawings._projection import Camera, Projection, project
from triebwerk.export._drawings._sheet import Block, aligned
from triebwerk.export._drawings._survey import SAME, X, Y, Z, parallel
from triebwerk.export._drawings._symbols import cutting_plane, note, roughness
from triebwerk.export._drawings._view import View, kept_length, largest_scale, plain_stretches

_MOST_RADII = 8


def body_drawing(drawing: PartDrawing) -> Views:
    holes, language = drawing.sources.holes(drawing.part), drawing.language
    front, beside, further = _projections(drawing)
    size = np.sort(np.ptp(drawing.model.box, axis=0))
    lengthwise = [p for p in (front, *beside.values(), *further) if parallel(p.camera.right, front.camera.right)]
    slender = size[2] > min(max(8 * size[1], 500), 1500)
    breaks = (
        plain_stretches(
            [p for p in lengthwise if p.camera.right @ front.camera.right > 0], np.clip(2 * size[1], 100, 400)
        )
        if slender
        else ()
    )
    width = kept_length(front.box, breaks) + sum(p.box.width for side, p in beside.items() if side.real)
    height = front.box.height + sum(p.box.height for side, p in beside.items() if side.imag)
    room = (620, 420) if drawing.is_cast or size[1] > 300 else (420, 250) if size[2] > 200 else (270, 160)
    scale = largest_scale(width, height, room, 2 if size[2] < 100 else 1)

    def view_of(projection: Projection) -> View:
        return View(projection, scale, language, breaks if projection.camera.right @ front.camera.right > 0.5 else ())

    main, sides = view_of(front), {side: view_of(projection) for side, projection in beside.items()}
    apart = dict(zip("UVW", map(view_of, further), strict=False))
    if holes and drawing.is_cast:
        apart = {"A-A": _section(drawing, [main, *sides.values()], scale), **apart}
    views, origin = [main, *sides.values(), *apart.values()], origin_of(drawing)
    run_dimensions(drawing, views, origin)
    for name, view in apart.items():
        if view.projection.cut is None:
            _view_arrow([main, *sides.values()], view, name)
    rows = tag_holes(drawing, views, holes, origin)
    _name_radii(drawing, views)
    if drawing.is_cast:
        _mark_machined(drawing, views)
    drawing.complete(views)
    for view in views if rows else ():
        view.put(_axes(view.camera), view.box.low - 14 - 14j)
    for name, view in apart.items():
        view.title(name, scale)
    blocks = [aligned(main, sides), *(Block([view.marks]) for view in apart.values())]
    return Views([*blocks, Block([hole_table(drawing, rows)], "top right")], scale)


def _projections(drawing: PartDrawing) -> tuple[Projection, dict[complex, Projection], list[Projection]]:
    """Look at the long side, from above and from one end, and from wherever else holes are to be seen."""
    size, holes = np.ptp(drawing.model.box, axis=0), drawing.sources.holes(drawing.part)
    if drawing.part.flat:
        camera = Camera.looking(Z, Y if size[0] >= size[1] else -X)
    elif size[2] > 2 * size[:2].max():
        camera = Camera.looking(-Y, -X) if size[0] >= size[1] else Camera.looking(X, -Y)
    else:
        camera = Camera.looking(-Y if size[0] >= 0.8 * size[1] else X, Z)

    def facing(camera: Camera) -> list[Hole]:
        return [hole for hole in holes if hole.outwards @ camera.eye > 0.999]

    ends = {side: project(drawing.alone, camera.neighbour(side)) for side in (RIGHT, LEFT)}
    end = max(ends, key=lambda side: (len(facing(ends[side].camera)), len(ends[side].lines[Pen.VISIBLE]) // 4))
    front, beside = project(drawing.alone, camera), {end: ends[end]}
    if not drawing.part.flat:
        beside[BELOW] = project(drawing.alone, camera.neighbour(BELOW))
    further: list[Projection] = []
    for other in (camera.neighbour(ABOVE), camera.neighbour(-end), camera.neighbour(end).neighbour(end)):
        if any(not any(shows(p, hole) for p in (front, *beside.values(), *further)) for hole in facing(other)):
            further.append(project(drawing.alone, other))
    return front, beside, further


def _view_arrow(views: list[View], named: View, letter: str) -> None:
    """Show from where a view that stands apart is seen."""
    view = max(views, key=lambda view: round(abs(view.camera.flat(named.camera.eye)), 3))
    out, around = view.camera.flat(named.camera.eye), extent(view.marks)
    reach = max((corner / out).real for corner in around.corners) + 4
    tip = out * complex(reach, (view.box.middle / out).imag)
    view.add(line(tip, tip + 10 * out), arrow(tip, -out, length=5))
    view.put([centred(letter, 0, LARGE)], tip + (7 + 5j) * out)


def _mark_machined(drawing: PartDrawing, views: list[View]) -> None:
    """A casting is machined on each face in which a hole begins or ends, other than a hole's own spot face."""
    marked: set[tuple[float, ...]] = set()
    holes = drawing.sources.holes(drawing.part)
    for plane in sorted(drawing.faces.planes, key=lambda plane: -plane.area):
        entered = [
            hole
            for hole in holes
            if parallel(hole.outwards, plane.normal)
            and (hole.stages[0].thread or hole.stages[0].fit or hole.empty)
            and abs((hole.mouth - plane.point) @ plane.normal) < SAME
        ]
        if entered and (key := tuple(np.round([*plane.normal, plane.point @ plane.normal], 2))) not in marked:
            marked.add(key)
            for view in views:
                if abs(abs(out := view.camera.flat(plane.normal)) - 1) < 1e-6:
                    lines, level = view.projection.lines[Pen.VISIBLE], plane.point @ plane.normal
                    on_it = lines[(np.abs((lines / out).real - level) < 0.01).all(axis=1)]
                    if len(on_it):
                        spots = on_it[np.argsort(-np.abs(on_it[:, 0] - on_it[:, 1]))[:5]].mean(axis=1)
                        angles = [np.degrees(np.angle(out)) + turn for turn in (40, -40, 15, -15, 65, -65)]
                        view.call_out(
                            roughness(USUAL_ROUGHNESS, drawing.language), list(map(view.at, spots)), angles=angles
                        )
                        break


def _name_radii(drawing: PartDrawing, views: list[View]) -> None:
    """Point at one arc of each size."""
    named: set[str] = set()
    arcs = [face for face in drawing.faces.cylinders if not is_hole(drawing, face)]
    arcs += [face for face in drawing.faces.cones if drawing.is_cast and face.end - face.start > 8 and face.sweep > 60]
    for arc in sorted(arcs, key=lambda face: -face.diameter * face.sweep * (face.end - face.start)):
        whole = arc.sweep > 300
        size = round(arc.diameter if whole else arc.diameter / 2, 1 if drawing.is_cast else 2)
        text = ("Ø" if whole else "R") + drawing.number(size)
        for view in views if text not in named and len(named) < _MOST_RADII else ():
            points, centre = view.projection.lines[Pen.VISIBLE].ravel(), view.camera.flat(arc.foot)
            if parallel(arc.axis, view.camera.eye):
                turn = np.abs(np.angle((points - centre) / view.camera.flat(arc.outwards), deg=True))
                on_it = points[(np.abs(np.abs(points - centre) - arc.diameter / 2) < 0.03) & (turn < 0.4 * arc.sweep)]
                slanted = on_it[np.abs(np.sin(2 * np.angle(on_it - centre))) > 0.4]
                if len(slanted) > 1:
                    spots = [view.at(spot) for spot in slanted[:: len(slanted) // 8 + 1]]
                    view.call_out(note(text), spots, centre=view.at(centre), body=20)
                    named.add(text)
                    break


def _section(drawing: PartDrawing, views: list[View], scale: float) -> View:
    """Cut a casting through as many whole named bores as can be, and otherwise where it misses the ribs."""
    low, high = drawing.model.box
    whole = (face for face in drawing.faces.cylinders if face.sweep > 300 and face.diameter > 20)
    bores = list(dict.fromkeys(filter(None, (feature_of(drawing.part, face) for face in whole))))

    def cut_by(eye: Floats, level: float) -> list[Diameter]:
        return [b for b in bores if abs(eye @ b.direction) < 1e-6 and abs(eye @ b.point - level) < SAME]

    def choices() -> Iterator[tuple[tuple[int, bool, float], View, float]]:
        for view in views:
            eye, solid = view.camera.eye, drawing.model.lumps[0].solid.transform(np.array(view.camera) @ np.eye(3, 4))
            spaced = (round(float(eye @ (low + share * (high - low)))) for share in (0.5, 0.44, 0.56, 0.38, 0.62))
            for level in (*(float(eye @ bore.point) for bore in bores if abs(eye @ bore.direction) < 1e-6), *spaced):
                yield (len(cut_by(eye, level)), abs(eye[2]) < 0.5, -round(solid.slice(level).area(), -2)), view, level

    _, seen, level = max(choices(), key=lambda choice: choice[0])
    camera = seen.camera
    section = View(project(drawing.alone, camera, cut=level), scale, drawing.language)
    for bore in cut_by(camera.eye, level):
        upright = parallel(np.array(bore.direction, float), camera.right)
        half, wording = bore.nominal / 2 * (1j if upright else 1), drawing.fitted("Ø<>", bore.nominal, bore.fit)
        faces = [face for face in drawing.faces.cylinders if feature_of(drawing.part, face) is bore]
        middles = [camera.flat(f.at(f.start + share * (f.end - f.start))) for f in faces for share in (0.5, 0.25, 0.75)]
        if middles:
            across(section, [Size(m - half, m + half, wording, bore.name) for m in middles], vertical=upright)
    marked = next(view for view in views[::-1] if abs(view.camera.eye @ camera.eye) < 1e-6)
    looking, box = marked.camera.flat(-camera.eye), marked.box
    place = (marked.of(level * camera.eye) / looking).real
    ends = [(corner / looking).imag for corner in box.corners]
    cutting_plane(marked, "A", looking * complex(place, min(ends)), looking * complex(place, max(ends)), looking)
    return section


def _axes(camera: Camera) -> list[Plain]:
    marks: list[Plain] = []
    for name, axis in zip("XYZ", np.eye(3), strict=True):
        if abs(heading := camera.flat(axis)) > 0.5:
            marks += [line(0, 8 * heading), arrow(8 * heading, heading), centred(name, 11 * heading, 2.5)]
    return marks
