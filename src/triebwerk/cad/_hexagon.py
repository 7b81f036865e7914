"""Hexagon heads and sockets."""

import math
from collections.abc import Sequence

import cadquery as cq

from triebwerk.cad.solids import cut, extrude, revolve
from triebwerk.calc.outline import Corner, polar

_COS_30 = math.sqrt(3) / 2


def chamfered_side(width: float, z_from: float, z_to: float, *, both_ends: bool = False) -> list[Corner]:
    """Return, from below, the side of a turned outline from which `mill_flats` leaves a hexagon with 30° chamfers."""
    # The blank is wider than the corners and its face narrower than the flats, so that no surfaces graze.
    face, blank = 0.47 * width, 0.6 * width
    drop = (blank - face) * math.tan(math.radians(30))
    below: list[Corner] = [(face, z_from), (blank, z_from + drop)] if both_ends else [(blank, z_from)]
    return [*below, (blank, z_to - drop), (face, z_to)]


def mill_flats(outline: Sequence[Corner], width: float) -> cq.Solid:
    """Turn an outline and cut all of it down to a hexagon of `width` across the flats."""
    low, high = min(corner[1] for corner in outline) - 1, max(corner[1] for corner in outline) + 1
    (solid,) = revolve(outline).intersect(_prism(width, low, high)).Solids()
    return solid


def broach_socket(body: cq.Solid, width: float, top: float, depth: float) -> cq.Solid:
    return cut(body, _prism(width, top - depth, top + 1))


def _prism(width: float, z_from: float, z_to: float) -> cq.Solid:
    return extrude(polar(width / 2 / _COS_30, 6), z_to - z_from, z_from)
