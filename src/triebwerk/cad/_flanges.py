"""The holes, bolts and dowels of a housing's split."""

import cadquery as cq

from triebwerk.cad.assembly import Assembly, Placed
from triebwerk.cad.fasteners import dowel, fasten
from triebwerk.cad.solids import at, cylinder, revolve
from triebwerk.calc._flanges import SPOT_FACE, SplitFlange


def flange_holes(flange: SplitFlange, half: int) -> list[cq.Solid]:
    """Return the spot-faced bolt holes and the dowel holes of the half above (1) or below (-1) the split."""
    bolting, top = flange.bolting, flange.thickness
    assert bolting.nut is not None
    bore, room, seat = (
        bolting.hole_diameter / 2,
        (bolting if half > 0 else bolting.nut).tool_diameter / 2,
        top - SPOT_FACE,
    )
    hole = revolve([(0, 0), (bore, 0), (bore, seat), (room, seat), (room, top), (0, top)])
    dowels = [cylinder(flange.dowel.diameter, 0, half * top, x, y) for x, y in flange.dowels]
    return [*(hole.moved(at(x, y, flip=half < 0)) for x, y in flange.bolts), *dowels]


def bolt_flange(assembly: Assembly, flange: SplitFlange) -> tuple[Placed, ...]:
    """Drive the dowels in, put the bolts through from above, and return the bolts."""
    for x, y in flange.dowels:
        assembly.add(dowel(flange.dowel), at(x, y), by="middle")
    return tuple(fasten(assembly, flange.bolting, at(x, y, flange.thickness - SPOT_FACE)) for x, y in flange.bolts)
