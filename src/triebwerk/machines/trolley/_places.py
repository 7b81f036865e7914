"""Frames to place the trolley's parts by. x points forward, y to the left and z up."""

import cadquery as cq


def outward(side: int, x: float, y: float, z: float) -> cq.Location:
    """Return a frame at `y` from the middle on the left (1) or right (-1), whose z points outwards and x forward."""
    return cq.Location(cq.Plane((x, side * y, z), (1, 0, 0), (0, side, 0)))


def side_view(x: float, y: float, z: float) -> cq.Location:
    """Return a frame whose x points forward and y up."""
    return outward(-1, x, -y, z)


def facing(sense: int, x: float, y: float = 0, z: float = 0) -> cq.Location:
    """Return a frame whose z points along +x (1) or -x (-1), and whose x points along y."""
    return cq.Location(cq.Plane((x, y, z), (0, 1, 0), (sense, 0, 0)))
