"""The static proof of a frame: the stress in its bars and its deflection."""

import math

import numpy as np

from triebwerk.calc._arguments import require_positive
from triebwerk.calc.frames._description import Bar, Point
from triebwerk.calc.frames._solution import BarForces, FrameSolution, shear_areas
from triebwerk.calc.record import Given, Record, given_for
from triebwerk.calc.sections import prove_bar
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.text import Text

_TITLE = Text("Frame as beams", "Rahmen als Stabwerk")
_METHOD = "Weggrößenverfahren"


def prove_frame(
    solution: FrameSolution,
    *,
    allowable_deflection: float,
    safety: float = 1.5,
    title: Text = _TITLE,
    given: Given | None = None,
) -> Record:
    """Prove a load case against yield, and its largest deflection `f`.

    The record has a child for each id of a bar: the most stressed section of all bars with that id.
    """
    require_positive(allowable_deflection=allowable_deflection)
    frame = solution.frame
    sheet = Sheet(title, _METHOD, symbols("frames"), given)
    sheet.table(frame.material.name, E=frame.material.youngs_modulus, rho=frame.material.density)
    sheet.inputs(n=len(frame.bars), a=math.hypot(*solution.gravity), f_zul=allowable_deflection)
    sheet.solved(_METHOD, V=frame.mass / frame.material.density * 1e9)
    sheet.calc("m", "rho * V / 10**9")
    x, y, z = (round(total, 6) + 0.0 for total in np.sum([r.force for r in solution.reactions], axis=0).tolist())
    sheet.solved(_METHOD, R_x=x, R_y=y, R_z=z)

    stresses = []
    for id in dict.fromkeys(bar.id for bar in frame.bars):
        peaks = [(bar, *_peak(solution, bar)) for bar in frame.bars if bar.id == id]
        bar, _, point, forces = max(peaks, key=lambda peak: round(peak[1] / _strength(solution, peak[0]), 9))
        proof = _prove_section(bar, point, forces, _strength(solution, bar), safety, given_for(given, id))
        stresses.append(sheet.attach(id, proof)["sigma_v"])
    sheet.solved(_METHOD, sigma_v=max(stresses))

    point, deflection = solution.largest_deflection()
    sheet.solved(_METHOD, x=point[0], y=point[1], z=point[2], f=deflection)
    sheet.at_most("deflection", "f", "f_zul")
    sheet.note(
        "Linear elastic beams with shear deformation and rigid joints. Warping, buckling and the local yielding of "
        "hollow sections' walls at joints are not covered.",
        "Linear elastische Stäbe mit Schubverformung und biegesteifen Knoten. Wölbkrafttorsion, Stabilität und das "
        "örtliche Nachgeben der Wände von Hohlprofilen an den Knoten sind nicht erfasst.",
    )
    return sheet.record()


def _strength(solution: FrameSolution, bar: Bar) -> float:
    return solution.frame.material.yield_strength_at(bar.wall or min(bar.width, bar.height))


def _peak(solution: FrameSolution, bar: Bar) -> tuple[float, Point, BarForces]:
    """Find the section in which `prove_bar` will give the largest stress."""
    stations, forces = solution.forces_along(bar)
    section, (axial, shear_y, shear_z, torque, moment_y, moment_z) = bar.section, abs(forces.T)
    lateral = axial / section.area + moment_z / section.bending_moduli[1]
    twist, shear = torque / section.torsion_modulus, np.hypot(shear_y * _webs(bar), shear_z) / section.record["A_s"]
    edge = (lateral + moment_y / section.bending_moduli[0]) ** 2 + 3 * (twist + shear) ** 2
    stresses = np.sqrt(np.maximum(edge, lateral**2 + 3 * (twist + section.record["k_s"] * shear) ** 2)).round(7)
    worst = stresses.argmax()
    return float(stresses[worst]), bar.at(stations[worst]), BarForces(*(forces[worst].round(4) + 0.0).tolist())


def _webs(bar: Bar) -> float:
    """Return the shear force along the height that stresses the section like 1 N along its width."""
    along_width, along_height = shear_areas(bar)
    return along_height / along_width


def _prove_section(bar: Bar, point: Point, forces: BarForces, strength: float, safety: float, given: Given) -> Record:
    sheet = Sheet(bar.name, _METHOD, symbols("frames"))
    sheet.solved(_METHOD, x=point[0], y=point[1], z=point[2])
    sheet.include(
        prove_bar(
            bar.section,
            axial_force=forces.axial,
            bending_moment=forces.moment_y,
            lateral_moment=forces.moment_z,
            shear_force=math.hypot(forces.shear_y * _webs(bar), forces.shear_z),
            torque=forces.torque,
            yield_strength=strength,
            safety=safety,
            given=given,
        )
    )
    return sheet.record()
