"""Stirrer shaft and output shaft together. They are sized as one, because their critical speed is shared."""

import math
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial

from triebwerk._errors import SizingError
from triebwerk.calc.gears import GearPair
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.shafts import PointMass, Segment, Support, critical_speeds, solve_beam
from triebwerk.machines.stirrer._duty import Duty, new_sheet, too_heavy
from triebwerk.machines.stirrer._impeller import size_impeller
from triebwerk.machines.stirrer._levels import Levels
from triebwerk.machines.stirrer._output_shaft import (
    OutputShaft,
    lay_out_output_shaft,
    lower_bearings,
    prove_output_shaft,
    wheel_loads,
)
from triebwerk.machines.stirrer._stirrer_shaft import StirrerShaft, blade_load, size_stirrer_shaft
from triebwerk.standards.bearings import Bearing
from triebwerk.standards.materials import material
from triebwerk.standards.stock import Tube, tubes
from triebwerk.text import Text

_WALLS = (4, 5, 6.3, 8, 10, 12.5, 16, 20)
_THINNEST_TUBE = 33.7
_THICKEST_WALL = 1 / 7  # of the diameter; beyond it a wall adds more mass than stiffness


@dataclass(frozen=True)
class Rotor:
    stirrer: StirrerShaft
    output: OutputShaft


@lru_cache(maxsize=4)  # gears and shafts are sized in rounds, which mostly repeat
def size_rotor(duty: Duty, levels: Levels, pair: GearPair) -> Proven[Rotor]:
    """Find the thinnest tube, and for it the smallest bearings."""
    if pinned := duty.spec.chosen.tube_mm:
        return _on_tube(duty, levels, pair, Tube(*pinned))
    candidates = duty.rejects.hopeful(_promising_tubes(duty), duty.blade_force)
    try:
        return _thinnest(duty, levels, pair, candidates)
    except SizingError as error:
        if duty.is_free:
            raise too_heavy(duty) from error
        raise


def _thinnest(duty: Duty, levels: Levels, pair: GearPair, candidates: list[Tube]) -> Proven[Rotor]:
    strong_enough = best_layout("tube", candidates, partial(_stirrer_of, duty), beyond_cure=("impeller.blade_weld",))
    stronger = candidates[candidates.index(strong_enough.layout.tube) :]

    def whirling(tube: Tube) -> Proven[Tube]:
        stirrer = _stirrer_of(duty, tube).layout
        stiffest = _stiffer_bearings(duty, stirrer, lower_bearings(duty)[0])[::-1]
        return Proven(
            tube,
            best_layout(
                "tapered bearing", stiffest, partial(_whirling_on, duty, levels, pair, stirrer), beyond_cure=("",)
            ).proof,
        )

    stiffer = stronger[stronger.index(best_layout("tube", stronger, whirling).layout) :]
    beyond_cure = (*strong_enough.proof.failures, "output_", "wheel_")
    return best_layout("tube", stiffer, partial(_on_tube, duty, levels, pair), beyond_cure=beyond_cure)


def _on_tube(duty: Duty, levels: Levels, pair: GearPair, tube: Tube) -> Proven[Rotor]:
    stirrer = _stirrer_of(duty, tube)
    rotor = _on_bearings(duty, levels, pair, stirrer)
    return Proven(rotor.layout, group(Text("Rotor", "Rotor"), **stirrer.proof.children, **rotor.proof.children))


@lru_cache(maxsize=16)
def _stirrer_of(duty: Duty, tube: Tube) -> Proven[StirrerShaft]:
    impeller = size_impeller(duty, tube)
    shaft, proof = size_stirrer_shaft(duty, tube, impeller.layout)
    return Proven(shaft, replace(proof, children={"impeller": impeller.proof, **proof.children}))


def _promising_tubes(duty: Duty) -> list[Tube]:
    """Leave out those that would yield, or whirl even in a rigid clamp with the lightest cube."""
    spec, steel = duty.spec, material(duty.spec.stirrer_material)
    length = spec.shaft_length_mm
    moment = spec.peak_factor * duty.blade_force * (length - 100)

    def promising(tube: Tube) -> bool:
        if moment * tube.diameter / 2 / tube.second_moment > 1.1 * (steel.yield_strength or 0) / spec.shaft_safety:
            return False
        stiffness = 3 * steel.youngs_modulus * tube.second_moment / (length - tube.diameter) ** 3
        mass = (0.236 * tube.area * (length - tube.diameter) + tube.diameter**3) * steel.density * 1e-9
        return spec.max_speed_ratio * 30 / math.pi * math.sqrt(1000 * stiffness / mass) >= duty.speed

    usual = [t for t in tubes() if t.wall in _WALLS and t.diameter >= max(_THINNEST_TUBE, t.wall / _THICKEST_WALL)]
    return list(filter(promising, usual)) or usual[-1:]


def _on_bearings(duty: Duty, levels: Levels, pair: GearPair, stirrer: Proven[StirrerShaft]) -> Proven[Rotor]:
    @cache
    def lay_out(lower: Bearing) -> Proven[Rotor]:
        output = lay_out_output_shaft(duty, levels, pair, stirrer.layout, lower)
        proof = prove_output_shaft(duty, pair, stirrer.layout, output)
        duty.rejects.note(lower, duty.blade_force, proof, ("output_shaft.at_lower",))
        return Proven(Rotor(stirrer.layout, output.layout), proof)

    # A coarser module is a cheaper answer to the deflection under the wheel than a thicker shaft.
    chosen = duty.spec.chosen
    for_the_gears = () if chosen.module_mm or chosen.teeth else ("output_shaft.at_wheel.deflection",)
    strong_enough = best_layout(
        "tapered bearing",
        duty.rejects.hopeful(lower_bearings(duty), duty.blade_force),
        lay_out,
        beyond_cure=for_the_gears,
    ).layout.output.lower
    stiffer = _stiffer_bearings(duty, stirrer.layout, strong_enough)
    lower, whirling = best_layout("tapered bearing", stiffer, partial(_whirling_on, duty, levels, pair, stirrer.layout))
    rotor, proof = lay_out(lower)
    return Proven(rotor, replace(proof, children={**proof.children, "rotor": whirling}))


def _stiffer_bearings(duty: Duty, stirrer: StirrerShaft, least: Bearing) -> list[Bearing]:
    """Against whirling, bearings grow only up to the tube's diameter; beyond it a larger tube helps more."""
    largest = max(least.bore, stirrer.tube.diameter)
    return [size for size in lower_bearings(duty) if least.bore <= size.bore <= largest]


@lru_cache(maxsize=16)
def _whirling_on(duty: Duty, levels: Levels, pair: GearPair, stirrer: StirrerShaft, lower: Bearing) -> Proven[Bearing]:
    output = lay_out_output_shaft(duty, levels, pair, stirrer, lower).layout
    return Proven(lower, _prove_whirling(duty, pair, Rotor(stirrer, output)))


def _prove_whirling(duty: Duty, pair: GearPair, rotor: Rotor) -> Record:
    stirrer, output = rotor.stirrer, rotor.output
    cube = stirrer.impeller.height
    # A weightless lever carries the impeller's mass at the middle of the cube.
    lever = Segment(cube / 2, cube, replace(stirrer.impeller.material, density=1))
    segments, face = [lever, *_coupled(rotor)], cube / 2 + stirrer.face
    supports = [Support(s.name, face + s.z, s.locating) for s in output.supports]
    wheel, _ = wheel_loads(duty, pair, output)
    masses = [
        PointMass(0, stirrer.impeller.mass),
        PointMass(face, stirrer.nut.mass),
        PointMass(face + wheel.z, output.wheel_mass),
    ]
    beam = solve_beam(segments, supports, [blade_load(duty, stirrer, cube / 2), replace(wheel, z=face + wheel.z)])

    sheet = new_sheet("Critical speed of the rotor", "Kritische Drehzahl des Rotors", duty.spec.given_for("rotor"))
    sheet.cite("Euler-Bernoulli beam")
    sheet.inputs(n_2=duty.speed)
    sheet.solved("eigenvalue of both shafts as one beam", n_crit=critical_speeds(segments, supports, masses)[0])
    sheet.solved("both shafts as one beam", f_tip=beam.deflection(0))
    sheet.calc("speed_ratio", "n_2 / n_crit")
    sheet.at_most("critical_speed", "speed_ratio", duty.spec.max_speed_ratio)
    sheet.note(
        "For the critical speed, bearings, housing and bracket are rigid, and no liquid swings with the rotor.",
        "Für die kritische Drehzahl sind Lager, Gehäuse und Konsole starr, und es schwingt keine Flüssigkeit mit.",
    )
    return sheet.record()


def _coupled(rotor: Rotor) -> list[Segment]:
    """Both shafts as one beam. In the socket the spline end bends too, under a moment that falls to zero."""
    stirrer = rotor.stirrer
    below, z = [], 0.0
    for segment in stirrer.description.segments():
        z += segment.length
        if z <= stirrer.face + 1e-6:
            below.append(segment)
    above = []
    for segment in rotor.output.description.segments():
        if segment.bore:
            compliance = 1 / (segment.diameter**4 - segment.bore**4) + 1 / (3 * stirrer.profile.minor**4)
            segment = Segment(segment.length, compliance**-0.25, segment.material)
        above.append(segment)
    return below + above
