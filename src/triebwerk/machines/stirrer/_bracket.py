"""The welded wall bracket: a shelf on two gussets and a wall plate. It takes the blade's moment into the wall."""

import math
from dataclasses import dataclass, replace

from triebwerk._errors import RangeError
from triebwerk.calc._flanges import PEAK_JOINT
from triebwerk.calc._machines import round_up
from triebwerk.calc.bolts import Bolting, prove_bolt_group
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.record import Record
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.sections import Section, prove_bar
from triebwerk.calc.sheet import Sheet
from triebwerk.calc.welds import FilletPair, WeldFatigue, WeldLoad, size_weld
from triebwerk.machines.stirrer._duty import Duty, new_sheet
from triebwerk.machines.stirrer._housing import Housing
from triebwerk.machines.stirrer._rotor import Rotor
from triebwerk.standards.fasteners import BOLT_SIZES
from triebwerk.standards.materials import Material, material
from triebwerk.standards.stock import plate_thicknesses

_WALL_CLEARANCE = 25.0
_FRONT_STRIP = 70.0
_DRAIN_OPENING = 30.0
_WELD_ROOM = 12.0
_WALL_STEEL = "S235JR"


@dataclass(frozen=True)
class Bracket:
    """The housing stands on the shelf; `reach` is from the wall to the stirrer's axis."""

    housing: Housing
    material: Material
    plate: float
    reach: float
    wall_screws: Bolting
    throat: float = 3

    @property
    def top(self) -> float:
        return self.housing.output.lower_face

    @property
    def gusset_plate(self) -> float:
        return next(t for t in plate_thicknesses() if t >= max(8, self.plate / 2))

    @property
    def gusset_y(self) -> float:
        """Of a gusset's middle, outside the tools for the foot screws."""
        return math.ceil(
            self.housing.feet[0][1] + self.housing.foot_screws.tool_diameter / 2 + _WELD_ROOM + self.gusset_plate / 2
        )

    @property
    def half_width(self) -> float:
        return self.gusset_y + self.gusset_plate / 2 + _WELD_ROOM

    @property
    def opening(self) -> tuple[float, float]:
        """The radius of the hole round the lower cover, and how far it is slotted towards +x under the drain."""
        radius = self.housing.output.lower_cover.diameter / 2 + 3
        return radius, radius + _DRAIN_OPENING

    @property
    def front(self) -> float:
        return self.opening[1] + _FRONT_STRIP

    @property
    def back(self) -> float:
        """The x of the wall plate's free face."""
        return self.plate - self.reach

    @property
    def gusset_height(self) -> float:
        return round_up(0.6 * (self.front - self.back), 10)

    @property
    def wall_plate(self) -> tuple[float, float, float]:
        """Its half width, and the heights of its lower and upper edge."""
        half_width = self.wall_holes[0][0] + 1.5 * self.wall_screws.edge_distance
        return half_width, self.top - self.plate - self.gusset_height - _WELD_ROOM, self.top + 2 * _WELD_ROOM

    @property
    def wall_holes(self) -> list[tuple[float, float]]:
        """As (y, z): three on either side, outside the gussets."""
        y, edge = (
            math.ceil(self.half_width + self.wall_screws.tool_diameter / 2 + 2),
            1.5 * self.wall_screws.edge_distance,
        )
        upper, lower = self.top + 2 * _WELD_ROOM - edge, self.top - self.plate - self.gusset_height - _WELD_ROOM + edge
        return [(side * y, z) for side in (1, -1) for z in (upper, (upper + lower) / 2, lower)]

    @property
    def gusset_outline(self) -> list[tuple[float, float]]:
        """As (x, z)."""
        under, nose = self.top - self.plate, self.front - _WELD_ROOM
        low = under - self.gusset_height
        return [(self.back, under), (self.back, low), (self.back + 20, low), (nose, under - 20), (nose, under)]

    @property
    def mass(self) -> float:
        half_width, low, high = self.wall_plate
        length = self.front - self.back
        shelf = 2 * self.half_width * length - math.pi * self.opening[0] ** 2
        gussets = (length + 20) * (self.gusset_height + 20) * self.gusset_plate
        welds = 4 * (length + self.gusset_height + self.half_width) * self.throat**2
        volume = (shelf + 2 * half_width * (high - low)) * self.plate + gussets + welds
        return volume * self.material.density * 1e-9 + len(self.wall_holes) * self.wall_screws.mass


@dataclass(frozen=True)
class Carried:
    """What stands on the bracket: its mass, and the x of its centre."""

    mass: float
    centre: float


def foot_bolting(duty: Duty, size: str, plate: float) -> Bolting:
    spec = duty.spec
    return Bolting(
        size, (plate,), spec.bracket_material, spec.housing_material, property_class=spec.bolt_class, washers=True
    )


def size_bracket(
    duty: Duty, housing: Housing, rotor: Rotor, carried: Carried, tip_deflection: float
) -> Proven[Bracket]:
    """Find the thinnest plate, with the smallest foot screws, welds and wall screws that it allows."""
    chosen = duty.spec.chosen
    threads = BOLT_SIZES[BOLT_SIZES.index("M10") : BOLT_SIZES.index("M36") + 1]

    def of_plate(plate: float) -> Proven[Bracket]:
        def on_feet(size: str) -> Proven[Bracket]:
            bracket = _bracket(duty, replace(housing, foot_screws=foot_bolting(duty, size, plate)), tip_deflection)
            return Proven(bracket, _prove_feet(duty, bracket, carried, _loads(duty, bracket, rotor, carried)))

        def at_wall(size: str) -> Proven[Bracket]:
            bracket = replace(feet.layout, wall_screws=replace(feet.layout.wall_screws, size=size))
            return Proven(bracket, _prove_wall_screws(duty, bracket, _loads(duty, bracket, rotor, carried)))

        feet = best_layout("foot screw", threads, on_feet, pinned=chosen.foot_bolts)
        wall = best_layout("wall screw", threads, at_wall, pinned=chosen.wall_bolts)
        sheet = _loads(duty, wall.layout, rotor, carried)
        sheet.attach("foot_screws", feet.proof)
        sheet.attach("wall_screws", wall.proof)
        throat = _prove_plates(duty, wall.layout, sheet, feet.proof["FA_max"])
        _prove_clearance(sheet, tip_deflection)
        return Proven(replace(wall.layout, throat=throat), sheet.record())

    plates = [t for t in plate_thicknesses() if 10 <= t <= 80]
    return best_layout("bracket plate", plates, of_plate, pinned=chosen.bracket_plate_mm)


def _bracket(duty: Duty, housing: Housing, tip_deflection: float) -> Bracket:
    spec, plate = duty.spec, housing.foot_screws.thickness
    for_housing = housing.flange.wheel_radius + 10
    for_blades = spec.blade_radius_mm + tip_deflection + _WALL_CLEARANCE
    reach = spec.chosen.wall_distance_mm or round_up(max(for_housing + plate, for_blades), 10)
    if reach < for_housing:
        raise RangeError(f"chosen.wall_distance_mm: the housing needs {for_housing:.0f} mm. Use at least that.")
    screws = replace(housing.foot_screws, tapped=_WALL_STEEL)
    return Bracket(housing, material(spec.bracket_material), plate, reach, screws)


def _loads(duty: Duty, bracket: Bracket, rotor: Rotor, carried: Carried) -> Sheet:
    """The blade's moment may point anywhere, so it is added in full to every other load."""
    blades = rotor.output.start - rotor.stirrer.length + rotor.stirrer.impeller.height / 2
    sheet = new_sheet("Wall bracket", "Wandkonsole", duty.spec.given_for("bracket"))
    sheet.inputs(m=carried.mass + bracket.mass, x_m=carried.centre, g=GRAVITY, K_peak=duty.spec.peak_factor)
    sheet.inputs(F_blade=duty.blade_force, F_thrust=duty.blade_thrust, R=duty.spec.blade_radius_mm)
    sheet.inputs(l_wall=bracket.reach, h_blade=bracket.top - blades, b_gusset=2 * bracket.gusset_y)
    sheet.calc("F_down", "m * g + K_peak * F_thrust")
    sheet.calc("M_blade", "K_peak * sqrt((F_blade * h_blade)**2 + (F_thrust * R)**2)")
    sheet.calc("M_weight", "m * g * (l_wall + x_m) + K_peak * F_thrust * l_wall")
    sheet.calc("F_gusset", "F_down / 2 + M_blade / b_gusset")
    sheet.calc("M_gusset", "M_weight / 2 + M_blade * sqrt(1 / 4 + (l_wall / b_gusset)**2)")
    sheet.note(
        "The wall screws go into steel. Anchors in masonry or concrete, the wall itself and prying are not covered.",
        "Die Wandschrauben greifen in Stahl. Dübel in Stein oder Beton, Wand und Hebelkräfte sind nicht erfasst.",
    )
    return sheet


def _prove_feet(duty: Duty, bracket: Bracket, carried: Carried, loads: Sheet) -> Record:
    peak = duty.spec.peak_factor
    return prove_bolt_group(
        bracket.housing.foot_screws,
        bracket.housing.feet,
        shear=peak * duty.blade_force,
        bending=loads["M_blade"] + carried.mass * GRAVITY * carried.centre,
        torque=peak * duty.torque,
        loading="alternating",
        assumptions=PEAK_JOINT,
        given=duty.spec.given_for("bracket", "foot_screws"),
    )


def _prove_wall_screws(duty: Duty, bracket: Bracket, loads: Sheet) -> Record:
    sideways = duty.spec.peak_factor * duty.blade_force
    return prove_bolt_group(
        bracket.wall_screws,
        bracket.wall_holes,
        axial=sideways,
        shear=math.hypot(loads["F_down"], sideways),
        bending=math.hypot(loads["M_weight"] + loads["M_blade"], sideways * (bracket.reach + loads["R"])),
        torque=loads["M_blade"],
        loading="alternating",
        assumptions=PEAK_JOINT,
        given=duty.spec.given_for("bracket", "wall_screws"),
    )


def _prove_plates(duty: Duty, bracket: Bracket, sheet: Sheet, foot_force: float) -> float:
    """Prove shelf, wall plate, gussets and their welds; return the welds' throat."""
    spec, steel = duty.spec, bracket.material

    def prove_strip(name: str, width: float, force: float, lever: float) -> None:
        strip = prove_bar(
            Section.rectangle(width, bracket.plate),
            bending_moment=force * lever,
            shear_force=force,
            yield_strength=steel.yield_strength_at(bracket.plate),
            safety=spec.shaft_safety,
            given=duty.spec.given_for("bracket", name),
        )
        sheet.attach(name, strip)

    prove_strip("shelf", _FRONT_STRIP, foot_force, bracket.gusset_y - bracket.housing.feet[0][1])
    # A screw's pull spreads at 45° towards the gusset on one side, and ends at the plate's edge on the other.
    lever = bracket.wall_holes[0][0] - bracket.gusset_y
    prove_strip(
        "wall_plate",
        lever + 1.5 * bracket.wall_screws.edge_distance,
        sheet.record().children["wall_screws"]["FA_max"],
        lever,
    )
    peak = WeldLoad(shear_y=sheet["F_gusset"], bending_x=sheet["M_gusset"])
    # Turning, the blade's moment reverses on the bracket, so its range is twice the nominal load.
    share = 2 / spec.peak_factor
    throat, weld = size_weld(
        figure=FilletPair(bracket.gusset_height, bracket.gusset_plate),
        load=peak,
        material=steel,
        base_thickness=bracket.plate,
        load_factor=spec.shaft_safety,
        fatigue=WeldFatigue(WeldLoad(shear_y=share * peak.shear_y, bending_x=share * peak.bending_x), spec.load_cycles),
        given=duty.spec.given_for("bracket", "gusset_weld"),
    )
    sheet.attach("gusset_weld", weld)
    return throat


def _prove_clearance(sheet: Sheet, tip_deflection: float) -> None:
    sheet.inputs(f_tip=tip_deflection)
    sheet.calc("gap_wall", "l_wall - R - f_tip")
    sheet.at_least("wall_clearance", "gap_wall", _WALL_CLEARANCE)
