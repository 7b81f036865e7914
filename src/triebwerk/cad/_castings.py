"""The forms of which castings are made. They are united while the casting is still solid, then hollowed."""

import math
from collections.abc import Mapping, Sequence

import cadquery as cq

from triebwerk.cad.features import Feature
from triebwerk.cad.part import Colour, Part
from triebwerk.cad.solids import revolve, wire
from triebwerk.calc.outline import Corner
from triebwerk.standards.materials import Material
from triebwerk.text import Text, phrase

# A flare that ran out tangentially would make the union fragile, so it dives just under the wall's surface.
_DIVE = 0.2


def boss(diameter: float, height: float, *, draft: float, radius: float, sunk: float) -> cq.Solid:
    """Return a boss on the wall z = 0, of `diameter` at its face, flaring into the wall and `sunk` below it."""
    face = diameter / 2
    foot = face + height * math.tan(math.radians(draft))
    radius = min(radius, height / 2)
    flare: list[Corner] = [(foot + radius + 0.1, -sunk), (foot + radius + 0.1, -_DIVE), (foot, -_DIVE, radius)]
    return revolve([(0, -sunk), *flare, (face, height), (0, height)])


def rib(
    start: tuple[float, float], end: tuple[float, float], thickness: float, *, draft: float, sunk: float
) -> cq.Solid:
    """Return a rib on the wall z = 0, along x. Its rounded crest runs from `start` to `end`, both as (x, z)."""
    depth = max(start[1], end[1]) + sunk
    crest, root = thickness / 2, thickness / 2 + depth * math.tan(math.radians(draft))
    radius = 0.4 * thickness
    section = wire([(-root, -depth), (root, -depth), (crest, 0, radius), (-crest, 0, radius)], "YZ")
    along = (end[0] - start[0], 0, end[1] - start[1])
    body = cq.Solid.extrudeLinear(section.translate((start[0], 0, start[1])), [], along)
    reach = 2 * (abs(start[0]) + abs(end[0]))
    [solid] = body.intersect(cq.Solid.makeBox(2 * reach, 2 * reach, depth + 1, (-reach, -reach, -sunk))).Solids()
    return solid


def pad(diameter: float, depth: float) -> cq.Solid:
    """Return a drafted pad for a fitting, with its face at z = 0 and reaching `depth` back into the casting."""
    return revolve([(0, 0), (diameter / 2, 0, 1), (diameter / 2 + 1, -depth), (0, -depth)])


def casting(
    id: str,
    name: Text,
    shape: cq.Solid,
    iron: Material,
    features: Sequence[Feature],
    anchors: Mapping[str, cq.Location],
    *,
    draft: float,
    radius: float,
) -> Part:
    """Return a finished casting as a part, with its draft and its cast radii as the remark."""
    remark = phrase("draft {}°, cast radii R{}", "Formschräge {}°, Gussradien R{}", draft, radius)
    facts = (casting_stock(shape), iron.name, iron.density, Colour.CASTING)
    return Part(id, name, shape, "made", *facts, tuple(features), anchors, remark=remark)


def casting_stock(shape: cq.Shape) -> Text:
    """Return the size of the raw casting, with an allowance for machining."""
    box = shape.BoundingBox()
    return phrase(
        "casting {} × {} × {}", "Gussteil {} × {} × {}", *(round(n) + 4 for n in (box.xlen, box.ylen, box.zlen))
    )
