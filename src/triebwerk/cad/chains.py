"""Sprockets and roller chains. Both have the chain's middle plane as their anchor `chain`."""

import cmath
import math
from functools import cache
from itertools import pairwise

import cadquery as cq
from OCP.ShapeAnalysis import ShapeAnalysis_FreeBounds

from triebwerk._errors import ModelError
from triebwerk.cad.features import Diameter, Width
from triebwerk.cad.part import Colour, Part, building, part_id
from triebwerk.cad.solids import at, cut, cylinder, extrude, fuse, revolve
from triebwerk.calc.chains import ChainPath, Sprocket, sprocket_geometry
from triebwerk.calc.outline import Corner
from triebwerk.calc.record import Record
from triebwerk.standards import stock
from triebwerk.standards.chains import Chain
from triebwerk.standards.keys import key_size
from triebwerk.standards.materials import Material
from triebwerk.text import Text

__all__ = ["roller_chain", "sprocket"]

_STEEL_DENSITY = 7850
_JOINT_PLAY = 0.05  # between pin and bush, and on either side of an inner link
_WAIST = 0.75  # of a plate's height
_OUTER_PLATE = 0.88  # of an inner plate's height
_KEY_SPACING = 120


def sprocket(id: str, wheel: Sprocket, material: Material) -> Part:
    """Return a sprocket with its teeth at z = 0, its hub above, and a tooth gap and the first keyway on +x.

    The anchors are `start`, `end` and `chain`.
    """
    geometry = sprocket_geometry(wheel.chain, wheel.teeth)
    with building(id):
        if wheel.length < geometry["b_rim"] or not wheel.bore < wheel.hub_diameter <= geometry["d_g"]:
            raise ModelError("the hub must be as long as the rim is wide, and lie between the bore and the chain.")
        row = _row_of_teeth(geometry)
        rows = [row.translate((0, 0, strand * wheel.chain.strand_pitch)) for strand in range(wheel.chain.strands)]
        shape = cut(fuse(revolve(_body(wheel, geometry)), *rows), revolve(_bore(wheel)), *_keyways(wheel))
    tooth = cmath.rect(geometry["d_f"] / 2, math.pi / wheel.teeth)
    note = f"ISO 606 – {wheel.chain.designation}, z = {wheel.teeth}"
    return Part(
        id,
        Text("Sprocket", "Kettenrad"),
        shape,
        "made",
        stock.round_bar(geometry["d_a"], wheel.length),
        material.name,
        material.density,
        Colour.GEAR,
        features=(
            Diameter("bore", wheel.bore, (0, 0, wheel.length / 2), fit="H7", bore=True),
            Diameter("tip", geometry["d_a"], (0, 0, geometry["b_f"] / 2)),
            Width("tooth_width", geometry["b_f"], (tooth.real, tooth.imag, geometry["b_f"] / 2), fit="h14"),
        ),
        anchors={"start": at(), "end": at(z=wheel.length), "chain": at(z=geometry["b_rim"] / 2)},
        remark=Text(note, note),
        descriptions=(wheel,),
    )


def roller_chain(path: ChainPath, id: str | None = None) -> Part:
    """Return a chain along a path in the plane z = 0, beginning with an inner link.

    Chains that are alike but lie differently each need an `id` of their own.
    """
    chain = path.chain
    id = id or part_id("chain", chain.designation, path.links)
    joints = [complex(*roller) for roller in (*path.rollers, *path.rollers[: path.closed])]
    with building(id):
        kinds = _inner_links(chain), (_outer_link(chain),)
        links = [
            solid.moved(at(start.real, start.imag, turn=math.degrees(cmath.phase(end - start))))
            for index, (start, end) in enumerate(pairwise(joints))
            for solid in kinds[index % 2]
        ]
    order = f"ISO 606 – {chain.designation} × {path.links}"
    return Part(
        id,
        Text("Roller chain", "Rollenkette"),
        cq.Compound.makeCompound(links),
        "standard",
        Text(f"{order} links", f"{order} Glieder"),
        "St",
        _STEEL_DENSITY,
        Colour.BLACKENED,
        anchors={"chain": at(), "first_roller": at(*path.rollers[0]), "last_roller": at(*path.rollers[-1])},
        remark=Text("connecting link included", "einschließlich Verbindungsglied") if path.closed else Text("", ""),
        listed_mass=chain.mass_kg_m * chain.pitch * path.links / 1000,
        cut_in_section=False,
    )


def _body(wheel: Sprocket, geometry: Record) -> list[Corner]:
    """The shroud that joins the rows of teeth, and the hub."""
    shroud, hub, rim = geometry["d_g"] / 2, wheel.hub_diameter / 2, geometry["b_rim"]
    chamfer = min(_chamfer(wheel), (wheel.length - rim) / 2)
    inside = geometry["b_f"] / 2
    joint = [(0, inside), (shroud, inside), (shroud, rim - inside / 2), (hub, rim - inside / 2)]
    return [*joint, (hub, wheel.length - chamfer), (hub - chamfer, wheel.length), (0, wheel.length)]


def _bore(wheel: Sprocket) -> list[Corner]:
    radius, chamfer, length = wheel.bore / 2, _chamfer(wheel), wheel.length
    mouth = radius + 2 * chamfer
    wall = [(mouth, -chamfer), (radius, chamfer), (radius, length - chamfer), (mouth, length + chamfer)]
    return [(0, -chamfer), *wall, (0, length + chamfer)]


def _chamfer(wheel: Sprocket) -> float:
    return min(1.0, wheel.bore / 30)


def _row_of_teeth(geometry: Record) -> cq.Solid:
    """Relieve the sides of one tooth and sew its copies into a disc, many times faster than relieving them all."""
    teeth, width, height = int(geometry["z"]), geometry["b_f"], geometry["h_x"]
    # The cones run on beyond the tip, so that the tooth's outline alone forms it.
    foot, relief = geometry["d_a"] / 2 - height, 1.1 * geometry["b_a"]
    beyond = foot + 1.1 * height
    turned = revolve([(0, 0), (foot, 0), (beyond, relief), (beyond, width - relief), (foot, width), (0, width)])
    tooth = cq.Solid.extrudeLinear(_tooth_outline(geometry), [], (0, 0, width + 2)).translate((0, 0, -1))
    curved = [face for face in tooth.intersect(turned).Faces() if face.geomType() != "PLANE"]
    rim = cq.Shell.makeShell(
        face.rotate((0, 0, 0), (0, 0, 1), 360 * i / teeth) for i in range(teeth) for face in curved
    )
    free = ShapeAnalysis_FreeBounds(rim.wrapped).GetClosedWires()
    sides = [cq.Face.makeFromWires(side) for side in cq.Compound(free).Wires()]
    return cq.Solid.makeSolid(cq.Shell.makeShell([*rim.Faces(), *sides]))


def _tooth_outline(geometry: Record) -> cq.Wire:
    """One tooth, from the root of the gap on +x to the root of the next."""
    root, tip, seat_radius, flank_radius = geometry["d_f"] / 2, geometry["d_a"] / 2, geometry["r_i"], geometry["r_e"]
    angle = math.radians(geometry["alpha"]) / 2
    seat, seat_end = (root + seat_radius * (1 + cmath.rect(1, math.pi - a)) for a in (angle / 2, angle))
    centre = seat_end + cmath.rect(flank_radius, math.pi - angle)
    swing = math.acos((tip**2 + abs(centre) ** 2 - flank_radius**2) / (2 * tip * abs(centre)))
    corner = cmath.rect(tip, cmath.phase(centre) - swing)
    flank = centre + cmath.rect(flank_radius, cmath.phase((seat_end + corner) / 2 - centre))
    rising, pitch = [root, seat, seat_end, flank, corner], math.tau / geometry["z"]
    falling = [point.conjugate() * cmath.rect(1, pitch) for point in reversed(rising)]
    edges = _arcs([*rising, cmath.rect(tip, pitch / 2), *falling])
    inner = cmath.rect(root / 2, pitch / 2)
    sides = [cq.Edge.makeLine((inner.real, inner.imag), (end.real, end.imag)) for end in (rising[0], falling[-1])]
    return cq.Wire.assembleEdges([*edges, *sides])


def _keyways(wheel: Sprocket) -> list[cq.Shape]:
    if not wheel.keys:
        return []
    key = key_size(wheel.bore)
    half, reach = key.width / 2, wheel.bore / 2 + key.hub_depth
    slot = extrude([(0, -half), (reach, -half), (reach, half), (0, half)], wheel.length + 2, -1)
    return [slot.moved(at(turn=_KEY_SPACING * i)) for i in range(wheel.keys)]


@cache
def _inner_links(chain: Chain) -> tuple[cq.Shape, ...]:
    """One for each strand, each a copy of one solid: two plates on two bushes with their rollers."""
    inside, outside, joints = chain.inner_width / 2, chain.link_width / 2, (0, chain.pitch)
    plates = [_plate(chain, chain.plate_height, z, outside - inside) for z in (-outside, inside)]
    rollers = [cylinder(chain.roller_diameter, -inside, inside, x) for x in joints]
    bores = [cylinder(chain.pin_diameter + _JOINT_PLAY, -outside, outside, x) for x in joints]
    link = cut(fuse(*plates, *rollers), *bores)
    return tuple(link.moved(at(z=z)) for z in _strand_planes(chain))


@cache
def _outer_link(chain: Chain) -> cq.Solid:
    """Two pins through the outer plates and the plates between the strands."""
    clear, planes = chain.link_width / 2 + _JOINT_PLAY, _strand_planes(chain)
    between = chain.strand_pitch - 2 * clear
    layers = [(planes[0] - clear - between / 2, between / 2), (planes[-1] + clear, between / 2)]
    layers += [(z + clear, between) for z in planes[:-1]]
    plates = [_plate(chain, _OUTER_PLATE * chain.plate_height, z, thickness) for z, thickness in layers]
    half = chain.pin_length / 2
    return fuse(*plates, *(cylinder(chain.pin_diameter, -half, half, x) for x in (0, chain.pitch)))


def _strand_planes(chain: Chain) -> list[float]:
    return [(strand - (chain.strands - 1) / 2) * chain.strand_pitch for strand in range(chain.strands)]


def _plate(chain: Chain, height: float, z: float, thickness: float) -> cq.Solid:
    """A figure of eight: two eyes joined by hollow arcs."""
    eye, waist, middle = height / 2, _WAIST * height / 2, chain.pitch / 2
    hollow = (middle**2 + waist**2 - eye**2) / (2 * (eye - waist))
    touch = eye * complex(middle, waist + hollow) / (eye + hollow)
    half = [touch, -eye, touch.conjugate(), complex(middle, -waist)]
    outline = cq.Wire.assembleEdges(_arcs([*half, *(chain.pitch - point for point in half), touch]))
    return cq.Solid.extrudeLinear(outline.translate((0, 0, z)), [], (0, 0, thickness))


def _arcs(points: list[complex]) -> list[cq.Edge]:
    """Return a run of arcs, of which `points` are ends and middles in turn."""
    vectors = [cq.Vector(point.real, point.imag) for point in points]
    return [cq.Edge.makeThreePointArc(*vectors[i : i + 3]) for i in range(0, len(points) - 1, 2)]
