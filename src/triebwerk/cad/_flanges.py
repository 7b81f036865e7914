"""The holes, bolts and dowels of a housing's split."""

import cadquery as cq

from triebwerk.cad.assembly import Assembly, Placed
from triebwerk.cad.fasteners import clearance_hole, dowel, fasten
from triebwerk.cad.solids import at, cylinder
from triebwerk.calc._flanges import SPOT_FACE, SplitFlange


def flange_holes(flange: SplitFlange) -> list[cq.Solid]:
    """Return the tools that drill, spot-face and ream both halves."""
    reach, room = flange.thickness + 1, SPOT_FACE + 1
    hole = clearance_hole(flange.bolting, at(z=flange.thickness - SPOT_FACE), counterbore=room, nut_room=room)
    dowels = [cylinder(flange.dowel.diameter, -reach, reach, x, y) for x, y in flange.dowels]
    return [*(hole.moved(at(x, y)) for x, y in flange.bolts), *dowels]


def bolt_flange(assembly: Assembly, flange: SplitFlange) -> tuple[Placed, ...]:
    """Drive the dowels in, put the bolts through from above, and return the bolts."""
    for x, y in flange.dowels:
        assembly.add(dowel(flange.dowel), at(x, y), by="middle")
    return tuple(fasten(assembly, flange.bolting, at(x, y, flange.thickness - SPOT_FACE)) for x, y in flange.bolts)
