"""The bevel differential: its gears, its cross pin and the window of its cage."""

import math
from dataclasses import dataclass, replace

from triebwerk._errors import RangeError
from triebwerk.calc._machines import STEEL_KG_MM3, round_up
from triebwerk.calc.bevel_gears import (
    BevelBlank,
    BevelDuty,
    BevelPair,
    bevel_blank,
    size_bevel_pair,
)
from triebwerk.calc.bevel_gears._blank import bore_reach
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.seating import (
    KeyedHub,
    size_hub,
)
from triebwerk.calc.sections import Section, prove_bar, prove_hole_pressure
from triebwerk.machines.trolley._duty import Drive, new_sheet
from triebwerk.standards.gears import gear_material
from triebwerk.standards.materials import material
from triebwerk.text import Text

# Even numbers let both half shafts stand with their keys the same way.
_DIFFERENTIAL_TEETH = (12, 16)
_STEMS = (12.0, 14.0, 15.0, 17.0, 20.0, 22.0, 25.0, 28.0, 30.0, 35.0, 40.0)
_CROSS_PINS = (8.0, 10.0, 12.0, 14.0, 16.0, 20.0)
_SEAT_PRESSURE = 0.25  # of the tensile strength, as for any pin under a swelling load


@dataclass(frozen=True)
class Differential:
    """Two planets on a cross pin, and two side gears, in a window through the cage's barrel."""

    pair: BevelPair
    planet: BevelBlank
    side: BevelBlank
    hub: KeyedHub

    @property
    def pin(self) -> float:
        return self.planet.bore

    @property
    def barrel(self) -> float:
        return round_up(max(2 * (self.planet.mounting_distance + max(8, self.pin)), self.passage + 40), 2)

    @property
    def pin_length(self) -> float:
        return self.barrel - 2

    @property
    def passage(self) -> float:
        """The cage's bore, through which a half shaft goes with its key."""
        return math.ceil(2 * bore_reach(self.hub.diameter, True) + 1)

    @property
    def window_volume(self) -> float:
        half, radius = self.planet.mounting_distance, self.barrel / 2
        section = 2 * (half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius))
        return (section - math.pi / 4 * self.passage**2) * 2 * self.side.mounting_distance

    @property
    def mass(self) -> float:
        return 2 * (self.planet.mass + self.side.mass) + math.pi / 4 * self.pin**2 * self.pin_length * STEEL_KG_MM3


def size_differential(drive: Drive) -> Proven[Differential]:
    """Its gears roll only in turns, so they are rated for the peak torque and the number of peaks."""
    spec, (planet_teeth, side_teeth) = drive.spec, _DIFFERENTIAL_TEETH
    steel, gear_steel = material(spec.shaft_material), gear_material(spec.gear_material)
    peak = spec.peak_factor * drive.torque / 2
    hub, key = keyed_hub(drive, "side_key", drive.torque / 2, least_diameter(peak, 0.3 * (steel.yield_strength or 0)))
    duty = BevelDuty(
        torque=peak / 2 * planet_teeth / side_teeth,
        load_cycles=spec.peak_cycles,
        materials=(gear_steel, gear_steel),
        alternating=(True, False),
        overhung=2,
    )

    def on_pin(diameter: float) -> Proven[Differential]:
        pair, gears = size_bevel_pair(
            duty,
            teeth=_DIFFERENTIAL_TEETH,
            module=spec.chosen.differential_module_mm,
            bores=(diameter, hub.diameter),
            keyways=(False, True),
            given=spec.given_for("differential", "gears"),
        )
        side = bevel_blank(pair.wheel, material=gear_steel.base, bore=hub.diameter, least_length=hub.length)
        planet = bevel_blank(pair.pinion, material=gear_steel.base, bore=diameter, keyway=False)
        planet = replace(
            planet, mounting_distance=max(planet.mounting_distance, math.ceil(pair.wheel.tip_diameter / 2 + 1))
        )
        differential = Differential(pair, planet, side, replace(hub, length=math.floor(side.length)))
        pin_proof = _prove_cross_pin(drive, differential)
        webs = _prove_webs(drive, differential)
        title = Text("Differential", "Differential")
        return Proven(differential, group(title, gears=gears, pin=pin_proof, webs=webs, side_key=key))

    return best_layout("cross pin", [d for d in _CROSS_PINS if d >= 0.5 * hub.diameter], on_pin)


def least_diameter(torque: float, shear_stress: float) -> float:
    """Return the thinnest shaft end within a nominal stress in torsion."""
    return next((d for d in _STEMS if 16 * torque / (math.pi * d**3) <= shear_stress), _STEMS[-1])


def keyed_hub(drive: Drive, name: str, torque: float, diameter: float) -> tuple[KeyedHub, Record]:
    """Return a gear's hub with one key for the peak torque."""
    spec = drive.spec
    hub, proof = size_hub(
        torque=torque,
        diameter=diameter,
        least_length=min(1.2 * diameter, 30),
        shaft_material=material(spec.shaft_material),
        hub_material=material(spec.gear_material),
        application_factor=max(spec.peak_factor, spec.application_factor),
        given=spec.given_for(name),
    )
    if hub.keys > 1:
        raise RangeError(f"One key on {diameter:g} mm cannot carry the torque. Use a stronger shaft_material.")
    return hub, proof


def _prove_cross_pin(drive: Drive, differential: Differential) -> Record:
    """The planets push opposite ways, so each half of the pin is a beam between its middle and a web."""
    spec, planet = drive.spec, differential.planet
    sheet = new_sheet("Cross pin of the differential", "Ausgleichsbolzen")
    sheet.inputs(T_W=drive.torque / 2000, k_peak=spec.peak_factor, d_m=differential.pair.wheel.mean_diameter)
    sheet.inputs(l_seat=differential.pin_length / 2 - planet.mounting_distance, l_planet=planet.length)
    sheet.inputs(A=planet.mounting_distance)
    force = sheet.calc("F_pin", "2000 * k_peak * T_W / d_m")
    moment = sheet.calc("M_pin", "F_pin * (A - l_planet / 2) * (l_planet + l_seat) / (2 * A + l_seat)")
    bending = prove_bar(
        Section.round(differential.pin),
        bending_moment=moment,
        shear_force=force,
        yield_strength=planet.material.yield_strength,
        safety=spec.shaft_safety,
        given=spec.given_for("differential", "pin", "bending"),
    )
    allowed = _SEAT_PRESSURE * material(spec.shaft_material).tensile_strength
    sheet.attach("bending", bending)
    sheet.attach(
        "seat",
        prove_hole_pressure(
            diameter=differential.pin, thickness=sheet["l_seat"], allowable_pressure=allowed, force=force
        ),
    )
    return sheet.record()


def _prove_webs(drive: Drive, differential: Differential) -> Record:
    """Each web, taken as the rectangle within it, carries half the torque from the crown's end to the pin."""
    inner, outer = differential.planet.mounting_distance, differential.barrel / 2
    thickness = 0.6 * (outer - inner)
    width = 2 * math.sqrt(outer**2 - (inner + thickness) ** 2)
    force = drive.spec.peak_factor * drive.torque / (2 * inner + thickness)
    proof = prove_bar(
        Section.rectangle(thickness, width),
        bending_moment=force * differential.side.mounting_distance,
        shear_force=force,
        yield_strength=0.75 * (material(drive.spec.shaft_material).yield_strength or 0),  # in a bar of this size
        safety=drive.spec.shaft_safety,
        given=drive.spec.given_for("differential", "webs"),
    )
    return replace(proof, title=Text("Webs of the cage", "Stege des Ausgleichsgehäuses"))
