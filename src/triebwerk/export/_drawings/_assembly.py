"""The assembly drawing: sections, outside views, main dimensions, balloons and the parts list."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from manifold3d import CrossSection

from triebwerk.cad._mesh import Floats, matrix
from triebwerk.cad.assembly import Assembly, Placed
from triebwerk.cad.fasteners import Fastening
from triebwerk.cad.part import Part
from triebwerk.export._bom import Item
from triebwerk.export._drawings._balloons import RADIUS, Reference, add_balloons, balloon
from triebwerk.export._drawings._connections import connect, mark_oil, overall
from triebwerk.export._drawings._dimensions import BELOW, RIGHT
from triebwerk.export._drawings._marks import LARGE, Box, Label, Mark, Pen, centred, rectangle
from triebwerk.export._drawings._models import corners_of
from triebwerk.export._drawings._projection import Camera, Projection, project
from triebwerk.export._drawings._scene import Instance
from triebwerk.export._drawings._sheet import Block, Sheet, Subject, aligned, detail_letters, lay_out, letters
from triebwerk.export._drawings._sources import Sources
from triebwerk.export._drawings._survey import X, Y, Z, parallel
from triebwerk.export._drawings._symbols import cutting_plane, table
from triebwerk.export._drawings._view import Hatching, View, largest_scale
from triebwerk.text import Text, decimal

_SECTION_ROOM, _OUTSIDE_ROOM, _DETAIL_ROOM = (620, 480), (560, 440), (170, 170)
_FURTHER_ROOM = (450, 330)
_VISIBLE, _LEGIBLE = 1.0, 4.0  # the least size on paper of a part that is drawn, and of one with a balloon
_LIST_WIDTHS = (10, 12, 12, 48, 72, 26)
_LIST_ROWS = 80
_LIST_HEAD = Text(
    "Item;Qty;Unit;Name;Part number/standard designation;Material",
    "Pos.;Menge;Einh.;Benennung;Sachnummer/Norm-Kurzbezeichnung;Werkstoff",
)


def assembly_sheets(name: str, assembly: Assembly, sources: Sources) -> list[Sheet]:
    drawing, language = _AssemblyDrawing(assembly, sources), sources.language
    front, sides = drawing.outside_views()
    outside = [front, *sides.values()]
    sections = list(drawing.main_sections())
    if not sections and not assembly.views and len(drawing.instances) > 1:
        sections = [drawing.middle_section()]
    connect(assembly, sources, sections, outside)
    overall(front, sides[BELOW])
    for view in sections:
        mark_oil(assembly, view)
    details = list(drawing.enlargements(outside))
    for view in (*sections, *details, *outside):
        drawing.refer(view)
    scale, local = (sections or outside)[0].scale, dict(drawing.local_sections())

    titles = {} if front.scale == scale else {front: ""}
    for view, letter in zip(details, detail_letters(), strict=False):
        titles[view] = letter
        _mark_region(view, letter, outside)
    for view, letter in zip((*sections, *local), letters(), strict=False):
        titles[view] = f"{letter}-{letter}"
        if not _mark_plane(view, letter, [*details, *outside]) and view in local:
            titles[view] += Text(", through item {}", ", durch Pos. {}")(language).format(local[view])
    for view in (*sections, *details, *local, *outside):
        add_balloons(view, drawing.references[view])
        if view in titles:
            view.title(titles[view], scale)

    items = _items(assembly, sources)
    views = [Block([view.marks]) for view in (*sections, *details, *local)]
    views.insert(min(1, len(sections)), aligned(front, sides))
    lists = [_parts_list(items[i : i + _LIST_ROWS], sources) for i in range(0, len(items), _LIST_ROWS)]
    blocks = [*views, Block([_consumables(items, sources)], "title")]
    blocks += [Block([marks], "on title") for marks in lists]
    mass, kind = sum(item.mass * item.quantity for item in items), Text("Assembly drawing", "Gesamtzeichnung")
    return lay_out(blocks, Subject(name, assembly.name(language), kind, mass), sources.export.heading, scale, 0.35)


class _AssemblyDrawing:
    def __init__(self, assembly: Assembly, sources: Sources) -> None:
        self.assembly, self.sources = assembly, sources
        self.instances = {p: Instance(sources.model(p.part), matrix(p.location)) for p in assembly.instances()}
        self.references: dict[View, list[Reference]] = defaultdict(list)
        self._hatching: Hatching = {}
        self._waiting = dict.fromkeys(assembly.parts().values())
        self._with_screw: dict[Placed, tuple[Part, ...]] = {
            claim.screw: tuple(p.part for p in (*claim.washers[:1], claim.nut) if p in self.instances and p)
            for claim in sources.export.model.claims(Fastening)
        }
        corners = np.concatenate([instance.corners for instance in self.instances.values()])
        self._box = np.array([corners.min(axis=0), corners.max(axis=0)])

    def outside_views(self) -> tuple[View, dict[complex, View]]:
        size = np.ptp(self._box, axis=0)
        camera = Camera.looking(-Y if size[0] > 0.5 * size[1] else X, Z)
        width, height = size[0] + size[1], size[2] + abs(size @ camera.eye)
        room = (
            _OUTSIDE_ROOM
            if size.max() > 1500 and size.argmax() != 2
            else (400, 400)
            if size.max() > 200
            else (250, 170)
        )
        scale = largest_scale(width, height, room, 2)
        shown = [instance for instance in self.instances.values() if _size(instance) * scale > _VISIBLE]
        sides = {side: self._view(project(shown, camera.neighbour(side)), scale) for side in (BELOW, RIGHT)}
        return self._view(project(shown, camera), scale), sides

    def enlargements(self, outside: list[View]) -> Iterator[View]:
        """Enlarge the regions that the assembly's pictures show uncut, from above and from the front."""
        for region in (view.region for view in self.assembly.views if view.region and not view.cut):
            for seen in outside[1::-1]:
                window = Box.around(seen.camera.flat(corner) for corner in corners_of(np.array(region, float)))
                if largest_scale(window.width, window.height, _FURTHER_ROOM, 1) > seen.scale:
                    yield self._section(self._project(seen.camera, None, window), _FURTHER_ROOM, 1)

    def main_sections(self) -> Iterator[View]:
        """Draw each plane that the assembly's pictures cut, square on. Of several pictures the squarest counts."""
        cuts = [view for view in self.assembly.views if view.cut]
        done: list[tuple[Floats, float, Box | None]] = []
        for view in sorted(cuts, key=lambda view: bool(np.cross(view.eye, view.cut[1]).any())):  # type: ignore[index]
            assert view.cut is not None
            eye = -np.divide(view.cut[1], np.linalg.norm(view.cut[1]))
            camera = Camera.looking(eye, Y if parallel(eye, np.array(view.up, float)) else view.up)
            level, window = float(eye @ view.cut[0]), None
            if view.region is not None:
                window = Box.around(camera.flat(corner) for corner in corners_of(np.array(view.region, float)))
            if not any(
                parallel(eye, other)
                and abs(level * (eye @ other) - at) < 0.1
                and (not box or not window or box.meets(window))
                for other, at, box in done
            ):
                done.append((eye, level, window))
                yield self._section(
                    self._project(camera, level, window), _SECTION_ROOM if len(done) == 1 else _FURTHER_ROOM, 2
                )

    def middle_section(self) -> View:
        """Cut along the axes of as many parts as can be."""
        planes: Counter[tuple[int, float]] = Counter()
        for instance in self.instances.values():
            for axis in (1, 0, 2):
                if abs(instance.frame[axis, 2]) < 1e-6:
                    planes[axis, round(float(instance.frame[axis, 3]), 3)] += 1 + 3 * (
                        instance.model.part.source == "made"
                    )
        axis, level = max(planes, key=lambda plane: planes[plane], default=(1, 0.0))
        camera = Camera.looking((X, -Y, Z)[axis], Y if axis == 2 else Z)
        return self._section(
            self._project(camera, level * camera.eye[axis]), _SECTION_ROOM if len(self._waiting) > 15 else (330, 260), 2
        )

    def local_sections(self) -> Iterator[tuple[View, int]]:
        """Cut through each part that no view has shown yet, with its surroundings; yield its position too."""
        while self._waiting:
            part = max(self._waiting, key=lambda part: (part.cut_in_section is not False, part.volume))
            placed = next(placed for placed in self.instances if placed.part is part)
            view = self._through(self.instances[placed])
            self.refer(view)
            if part in self._waiting:
                del self._waiting[part]
                spot = view.of(self.instances[placed].corners.mean(axis=0))
                self.references[view].append(Reference((self.sources.positions[part.id],), [spot]))
            yield view, self.sources.positions[part.id]

    def refer(self, view: View) -> None:
        """Give a balloon to every part that is waiting for one and can be made out in this view."""
        found = self._legible(view)
        for placed in sorted(found, key=lambda placed: not self._with_screw.get(placed)):
            if placed.part in self._waiting:
                parts = [part for part in (placed.part, *self._with_screw.get(placed, ())) if part in self._waiting]
                alike = [
                    p
                    for p in found
                    if p.part is placed.part and self._with_screw.get(p) == self._with_screw.get(placed)
                ]
                cut = [p for p in alike if _is_in_plane(self.instances[p], view.projection)]
                spots = [spot for p in (cut or alike)[:8] for spot in found[p]]
                self.references[view].append(Reference(tuple(self.sources.positions[p.id] for p in parts), spots))
                for part in parts:
                    del self._waiting[part]

    def _legible(self, view: View) -> dict[Placed, list[complex]]:
        projection, found = view.projection, {}
        for placed, instance in self.instances.items():
            if placed.part in self._waiting and _size(instance) * view.scale > _LEGIBLE:
                face = projection.faces.get(instance)
                spots = _inside(face) if face and placed.part.cut_in_section else []
                spots = [s for s in spots if projection.box.holds(s)] or list(projection.spots.get(instance, ()))
                if spots := [view.at(spot) for spot in spots if projection.box.holds(spot)]:
                    found[placed] = spots
        return found

    def _through(self, instance: Instance) -> View:
        """Cut along the part's own axis, square to the machine where that is possible."""
        middle, (low, high) = instance.corners.mean(axis=0), instance.model.box
        about_axis = (low[:2] < -0.1).all() and (high[:2] > 0.1).all()
        square = (eye for eye in (-Y, X, Z) if about_axis and abs(eye @ instance.frame[:, 2]) < 1e-6)
        eye = next(square, instance.frame[:, 1])
        camera = Camera.looking(eye, Y if abs(eye[2]) > 0.9 else Z)
        level = float(eye @ (instance.frame[:, 3] if about_axis else middle))
        reach = max(0.8 * _size(instance), 60 if np.ptp(self._box, axis=0).max() < 2000 else 160)
        window = Box.around([camera.flat(middle)]).grown(min(reach, 400))
        return self._section(self._project(camera, level, window, window.width / 2), _DETAIL_ROOM, 1)

    def _project(
        self, camera: Camera, cut: float | None = None, window: Box | None = None, depth: float = np.inf
    ) -> Projection:
        return project(list(self.instances.values()), camera, cut=cut, window=window, depth=depth)

    def _section(self, projection: Projection, room: tuple[float, float], at_most: float) -> View:
        return self._view(projection, largest_scale(projection.box.width, projection.box.height, room, at_most))

    def _view(self, projection: Projection, scale: float) -> View:
        return View(projection, scale, self.sources.language, hatching=self._hatching)


def _size(instance: Instance) -> float:
    return float(np.ptp(instance.model.box, axis=0).max())


def _is_in_plane(instance: Instance, projection: Projection) -> bool:
    depths = instance.corners @ projection.camera.eye
    return projection.cut is not None and bool(depths.min() < projection.cut < depths.max())


def _inside(face: CrossSection) -> list[complex]:
    """Return points well inside a cut face."""
    perimeter = sum(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).sum() for ring in face.to_polygons())
    rings = face.offset(-0.7 * face.area() / perimeter).to_polygons()
    return [complex(*point) for ring in rings[:6] for point in ring[:: len(ring) // 3 + 1]]


def _mark_plane(section: View, letter: str, views: list[View]) -> bool:
    """Show where a section lies, in a view that sees its plane edge-on and large enough, if there is one."""
    camera, box, level = section.camera, section.projection.box, section.projection.cut or 0
    corners = [corner.real * camera.right + corner.imag * camera.up + level * camera.eye for corner in box.corners]
    for view in sorted(views, key=lambda view: sum(getattr(mark, "pen", None) is Pen.FRAME for mark in view.marks)):
        if abs(view.camera.eye @ camera.eye) < 1e-6:
            looking = view.camera.flat(-camera.eye)
            start, *_, end = sorted((view.of(corner) for corner in corners), key=lambda point: (point / looking).imag)
            if abs(end - start) > 20 and view.box.holds((start + end) / 2):
                cutting_plane(view, letter, start, end, looking)
                return True
    return False


def _mark_region(detail: View, letter: str, outside: list[View]) -> None:
    view = next(view for view in outside if view.camera is detail.camera)
    around = Box.around(map(view.at, detail.projection.box.corners)).grown(1)
    view.add(rectangle(around, Pen.THIN))
    view.put([centred(letter, 0, LARGE)], around.high + 4 + 4j, body=30)


def _items(assembly: Assembly, sources: Sources) -> list[Item]:
    """A group lists its own quantities under the positions of the whole machine."""
    counts: dict[str, float] = dict(Counter(placed.part.id for placed in assembly.instances()))
    counts |= {consumable.id: consumable.quantity for consumable in assembly.consumables()}
    whole = assembly is sources.export.model
    return [i if whole else replace(i, quantity=counts[i.part]) for i in sources.export.items if i.part in counts]


def _parts_list(items: list[Item], sources: Sources) -> list[Mark]:
    language = sources.language
    rows = [
        [
            str(item.position),
            decimal(item.quantity, language),
            item.unit(language),
            item.name(language),
            item.part if item.source == "made" else item.designation(language),
            item.material,
        ]
        for item in items
    ]
    return table([_LIST_HEAD(language).split(";"), *rows], widths=_LIST_WIDTHS, upwards=True)


def _consumables(items: list[Item], sources: Sources) -> list[Mark]:
    """What has no shape gets its balloon beside its name."""
    marks: list[Mark] = []
    language = sources.language
    for row, item in enumerate(item for item in items if item.source == "consumable"):
        centre = -1j * row * (2 * RADIUS + 2)
        text = f"{item.name(language)}: {decimal(item.quantity, language)} {item.unit(language)}"
        marks += [balloon(item.position, centre), Label(text, centre + RADIUS + 2 - 1.7j)]
    return marks
