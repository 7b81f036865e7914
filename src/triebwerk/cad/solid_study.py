"""The claim that a made part bears its loads, which a finite-element run on its solid verifies."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from triebwerk.cad.assembly import Claim
from triebwerk.cad.features import Point
from triebwerk.cad.part import Part
from triebwerk.calc.frames import OWN_WEIGHT, Frame, FrameSolution, LineLoad, PointLoad, Support
from triebwerk.standards.materials import Material
from triebwerk.text import Text

__all__ = ["BeamDeflection", "Region", "SolidStudy"]


@dataclass(frozen=True)
class Region:
    """The part's surface within a box between two corners. A box without thickness picks from one plane face."""

    corner: Point
    opposite: Point

    @classmethod
    def around(cls, centre: Point, size: Point) -> "Region":
        (x, y, z), (dx, dy, dz) = centre, size
        return cls((x - dx / 2, y - dy / 2, z - dz / 2), (x + dx / 2, y + dy / 2, z + dz / 2))


@dataclass(frozen=True)
class BeamDeflection:
    """How the beam model moves a point. The solid must agree within `tolerance`, a share of that deflection."""

    point: Point
    deflection: Point
    tolerance: float = 0.1


@dataclass(frozen=True)
class SolidStudy(Claim):
    """One load case of a part, in the part's own coordinates.

    Each support and load acts at its point and reaches the part through its region, over which it is spread as
    evenly as its moment permits. A region stays free to deform: a support holds only its mean motion.
    `gravity`, in m/s², acts on the part's own mass. Each of several studies of one part needs its own `id`.
    Stresses are read at least `clearance` from sharp inside corners and from concentrated supports and loads;
    by default that is twice the volume over the surface: a plate's thickness, or half a square bar's side.
    """

    part: Part
    material: Material
    supports: tuple[tuple[Region, Support], ...]
    loads: tuple[tuple[Region, PointLoad], ...]
    allowable_stress: float
    _: KW_ONLY
    gravity: Point = OWN_WEIGHT
    beam: BeamDeflection | None = None
    case: Text | None = None
    id: str = ""
    clearance: float | None = None

    @classmethod
    def of_frame(
        cls,
        part: Part,
        solution: FrameSolution,
        *,
        allowable_stress: float,
        compare_at: Point | None = None,
        case: Text | None = None,
        id: str = "",
    ) -> "SolidStudy":
        """Give the solid of a frame the beam model's load case, and compare where that deflects most or at a point."""
        frame, point = solution.frame, compare_at or solution.largest_deflection()[0]
        return cls(
            part,
            frame.material,
            tuple((_collar(frame, support.point, support.point), support) for support in solution.supports),
            tuple(_spread(frame, load) for load in solution.loads),
            allowable_stress,
            gravity=solution.gravity,
            beam=BeamDeflection(point, solution.deflection(point)),
            case=case,
            id=id,
        )


def _spread(frame: Frame, load: PointLoad | LineLoad) -> tuple[Region, PointLoad]:
    if isinstance(load, PointLoad):
        return _collar(frame, load.point, load.point), load
    length = float(np.linalg.norm(np.subtract(load.end, load.start)))
    force = _point(np.multiply(load.intensity, length))
    return _collar(frame, load.start, load.end), PointLoad(_point(np.add(load.start, load.end) / 2), force)


def _collar(frame: Frame, start: Point, end: Point) -> Region:
    """Return the box round the stretch of bar that carries a line or a point."""
    bar = frame.bar_at(_point(np.add(start, end) / 2))
    low, high = sorted(float(np.clip(bar.local(point)[0], *frame.span(bar))) for point in (start, end))
    half = max(high - low, min(bar.width, bar.height) / 2) / 2
    sizes = 2 * abs(bar.axes.T) @ (half, bar.width / 2, bar.height / 2)
    return Region.around(bar.at((low + high) / 2), _point(sizes))


def _point(vector: np.typing.NDArray[np.float64]) -> Point:
    x, y, z = vector.tolist()
    return x, y, z
