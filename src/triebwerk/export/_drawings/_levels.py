"""Running dimensions from one origin to the faces and axes of a part."""

from collections import Counter

import numpy as np

from triebwerk.cad._mesh import Floats
from triebwerk.export._drawings._dimensions import BELOW, LEFT, Size, ordinates, stack
from triebwerk.export._drawings._holes import feature_of
from triebwerk.export._drawings._marks import Pen
from triebwerk.export._drawings._part import PartDrawing
from triebwerk.export._drawings._survey import SAME, Round, parallel
from triebwerk.export._drawings._view import View

_MOST_LEVELS = 24
_SMALLEST_SEAT = 20  # the hole table is enough for smaller bores


def origin_of(drawing: PartDrawing) -> Floats:
    """Keep the part's own origin where it lies on a face or an axis, and else count from the least corner."""
    low, high = drawing.model.box.round(4)
    axes = [
        hole.mouth * np.where(np.abs(hole.outwards) > 0.5, np.nan, 1) for hole in drawing.sources.holes(drawing.part)
    ]
    faces = [np.where(np.abs(plane.normal) > 1 - 1e-6, plane.point, np.nan) for plane in drawing.faces.planes]
    marked = (np.abs(np.array([*axes, *faces, low + high])) < SAME).any(axis=0)
    if not drawing.is_cast:
        least = [min((f[i] for f in faces if abs(f[i] - low[i]) < 0.05), default=low[i]) for i in range(3)]
        return np.where(marked & (np.abs(low + high) < 0.05) & (not drawing.part.flat), 0, least)
    return np.where(marked, 0, low)


def run_dimensions(drawing: PartDrawing, views: list[View], origin: Floats) -> None:
    """Give each level once, in the first view that shows it, and the overall sizes."""
    waiting = [
        {v: face for v, face in _levels(drawing, axis).items() if abs(v - origin[axis]) > SAME} for axis in range(3)
    ]
    overall = {axis: [_exact(drawing, axis, float(end)) for end in drawing.model.box[:, axis]] for axis in range(3)}
    for view in views:
        for side, way in ((BELOW, view.camera.right), (LEFT, view.camera.up)):
            axis, given = int(np.argmax(np.abs(way))), set[float]()
            ends = overall.pop(axis, [])
            found = {v: _foot(view, side, v * way[axis], centre) for v, centre in waiting[axis].items()}
            feet = {level: foot for level, foot in found.items() if foot is not None}
            if any(all(abs(level - end) > SAME for end in ends) for level in feet):
                start = _outermost(view, side, origin[axis] * way[axis])
                ordinates(view, side, view.camera.flat(origin), [start, *feet.values()])
                given = {*feet, round(origin[axis], 3)}
            if ends and not (given >= {*ends} and round(origin[axis], 3) in ends):
                free = -side if given else side
                first, last = (_outermost(view, free, end * way[axis]) for end in ends)
                stack(view, free, [Size(first, last, "(<>)" if given >= {*ends} else "<>")])
            waiting[axis] = {level: centre for level, centre in waiting[axis].items() if level not in feet}


def is_hole(drawing: PartDrawing, face: Round) -> bool:
    return any(stage.cylinder is face for hole in drawing.sources.holes(drawing.part) for stage in hole.stages)


def _foot(view: View, side: complex, place: float, centre: Round | None) -> complex | None:
    """Return where the extension line of a level starts, if the view shows that level."""
    along, lines = 1j if side.real else 1, view.projection.lines[Pen.VISIBLE]
    if centre:
        return view.camera.flat(centre.foot) if parallel(centre.axis, view.camera.eye) else None
    at_level = np.abs((lines / along).real - place) < 0.03
    run = (lines[:, 1] - lines[:, 0]) / along
    shown = at_level.all(axis=1) & (np.abs(run) > 1) | at_level.any(axis=1) & (np.abs(run.imag) > 5)
    return _outermost(view, side, place) if shown.any() else None


def _outermost(view: View, side: complex, place: float) -> complex:
    along, points = 1j if side.real else 1, view.projection.lines[Pen.VISIBLE].ravel()
    near = points[np.abs((points / along).real - place) < 0.03]
    return complex(along * place + side * ((near if len(near) else points) / side).real.max())


def _exact(drawing: PartDrawing, axis: int, end: float) -> float:
    """Return the exact place of a face at which the mesh ends."""
    way = np.eye(3)[axis]
    places = [float(plane.point[axis]) for plane in drawing.faces.planes if parallel(plane.normal, way)]
    rounds = (c for c in drawing.faces.cylinders if abs(c.axis[axis]) < 1e-6)
    places += [float(c.foot[axis] + side * c.diameter / 2) for c in rounds for side in (1, -1)]
    # A weld's bead is not measured.
    reach = 2 * max((seam.throat or 0 for seam in drawing.part.seams), default=0) + 0.03
    return round(min((p for p in places if abs(p - end) < reach), key=lambda p: abs(p - end), default=end), 3)


def _levels(drawing: PartDrawing, axis: int) -> dict[float, Round | None]:
    """Return the places along an axis of the largest faces, of the ends of slanted ones and of the centres of arcs."""
    areas, way, holes = Counter[float](), np.eye(3)[axis], drawing.sources.holes(drawing.part)
    middles = np.array([hole.mouth for hole in holes]).reshape(-1, 3)
    widest = np.array([max(stage.cylinder.diameter for stage in hole.stages) for hole in holes])
    for plane in drawing.faces.planes:
        size = np.ptp(plane.box, axis=0)
        if parallel(plane.normal, way):
            aside = np.linalg.norm(np.delete(middles - plane.box.mean(axis=0), axis, 1), axis=1)
            if not ((aside < 0.1) & (size.max() < widest + 0.1)).any():
                areas[round(float(plane.point[axis]), 3)] += round(plane.area) + 1
        elif not drawing.is_cast and size[axis] > SAME and abs(plane.normal[axis]) > 0.05:
            across_it = np.linalg.norm(size[np.abs(plane.normal) > 1e-6])
            if drawing.part.flat or not drawing.part.seams or across_it > 25:
                areas.update({round(float(end), 3): round(plane.area / 2) + 1 for end in plane.box[:, axis]})
    centres: dict[float, Round] = {}
    for arc in drawing.faces.cylinders:
        seat = feature_of(drawing.part, arc) and arc.diameter > _SMALLEST_SEAT
        wanted = seat or (arc.sweep > 110 and not is_hole(drawing, arc))
        if wanted and abs(arc.axis[axis]) < 1e-6 and (level := round(float(arc.foot[axis]), 3)) not in areas:
            centres[level] = arc
            areas[level] += round(arc.diameter * (arc.end - arc.start)) + 1
    return {level: centres.get(level) for level, _ in areas.most_common(_MOST_LEVELS)}
