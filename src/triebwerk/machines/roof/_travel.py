"""The travel drive: gear motor, two shafts, bevel gearboxes, and pin wheels in pin racks."""

import math
from dataclasses import dataclass, replace

from triebwerk.calc._gear_units import CASE_MATERIAL, BevelGearbox, GearMotor, ShaftEnd
from triebwerk.calc._machines import STEEL_KG_MM3, preferred_number, round_up
from triebwerk.calc._pillow_blocks import prove_pillow_block
from triebwerk.calc._vehicles import driving_resistance
from triebwerk.calc.bolts import Bolting, prove_bolt_group
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.seating import KeyedHub, size_hub
from triebwerk.calc.sections import Section, prove_bar, prove_sag
from triebwerk.calc.shafts import Load, Shaft, Step, Support, prove_shaft
from triebwerk.machines.roof._duty import HUB_STEEL, PEAK_FACTOR, ZINC_SPRAYED, Duty, new_sheet
from triebwerk.machines.roof._line_shaft import MAX_SAG
from triebwerk.machines.roof._stacks import ring_grooves
from triebwerk.standards._pillow_blocks import PillowBlock, pillow_block, pillow_blocks
from triebwerk.standards.materials import Material, material
from triebwerk.standards.rings import shaft_ring
from triebwerk.text import Text

WHEEL_RADIUS, WHEEL_TIP, WHEEL_TEETH, WHEEL_PLATE = 110.0, 130.0, 11, 12.0
PITCH = math.tau * WHEEL_RADIUS / WHEEL_TEETH
RACK_PIN, RACK_CLEAR, RACK_FLAT = 16.0, 140.0, (50.0, 8.0)
PIN_PLAY = 0.6  # on each flank
BRACKET, MOTOR_PLATE, SHAFT_GAP = 12.0, 10.0, 2.0
_STAND = 14.0  # of a collar, beyond the screws' heads
_START_S = 1.0


@dataclass(frozen=True)
class Travel:
    """`rack` is the y of the pins, and `blocks` the number of pillow blocks under each shaft."""

    block: PillowBlock
    steel: Material
    hub: KeyedHub
    motor: GearMotor
    gearbox: BevelGearbox
    rack: float
    blocks: int = 1

    @property
    def axis(self) -> float:
        """Of the shafts, above the frame, which their couplings just clear."""
        return math.ceil(self.coupling[0] / 2 + 3)

    @property
    def bracket(self) -> float:
        """Of the face that a gearbox stands on, from the top of the frame."""
        return self.axis - self.gearbox.size / 2

    @property
    def wheel_y(self) -> float:
        return self.rack - WHEEL_RADIUS

    @property
    def wheel_top(self) -> float:
        """Of the pin wheels, from the top of the frame."""
        return self.bracket - self.gearbox.output.stand

    @property
    def top(self) -> float:
        """Above the frame."""
        return self.axis + max(self.gearbox.size, self.motor.size, self.motor.motor_diameter) / 2

    @property
    def span(self) -> tuple[float, float]:
        """The y of a shaft's ends."""
        start = self.motor.size / 2 + self.motor.output.shaft.length + SHAFT_GAP
        return start, self.wheel_y - self.gearbox.size / 2 - self.gearbox.input.shaft.length - SHAFT_GAP

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]

    @property
    def supports(self) -> list[float]:
        """Of the pillow blocks, along a shaft."""
        return [round(self.length * (n + 1) / (self.blocks + 1)) for n in range(self.blocks)]

    @property
    def screws(self) -> Bolting:
        return Bolting(self.block.bolt, (self.block.foot_height, BRACKET), "EN-GJL-200", washers=True)

    @property
    def coupling(self) -> tuple[float, float]:
        """Diameter and length of the keyed sleeves."""
        return round_up(1.7 * self.hub.diameter, 5), 2 * self.hub.length + SHAFT_GAP

    def shaft(self) -> Shaft:
        """A ring behind each coupling holds it against the collar of its unit."""
        hub, thickness = self.hub, shaft_ring(self.hub.diameter).thickness
        keyways = [hub.keyway("motor_key"), hub.keyway("gearbox_key", self.length - hub.length)]
        first, second = hub.length + thickness, self.length - hub.length - thickness
        step = Step("body", hub.diameter, self.length, "hub", "h6")
        return Shaft(self.steel, [step], details=[*keyways, *ring_grooves(hub.diameter, first, second)])

    @property
    def mass(self) -> float:
        sleeve = math.pi / 4 * (self.coupling[0] ** 2 - self.hub.diameter**2)
        turned = sleeve * (2 * self.coupling[1] + self.hub.length) + math.pi * 1.15 * WHEEL_RADIUS**2 * WHEEL_PLATE
        side = (
            turned * STEEL_KG_MM3
            + self.shaft().mass
            + self.gearbox.mass
            + self.blocks * (self.block.mass + 2 * self.screws.mass)
        )
        return self.motor.mass + 2 * side + 12 * self.motor.screws.mass


def size_travel(duty: Duty, rack: float, lift: float) -> Proven[Travel]:
    """Find the thinnest shafts, with as many pillow blocks as their sag needs."""
    spec, chosen = duty.spec, duty.spec.chosen
    speed = spec.travel_speed_m_min / 60
    resistance = driving_resistance(
        mass=duty.weight / GRAVITY,
        wheel_diameter=2 * WHEEL_RADIUS,
        speed_m_s=speed,
        rolling_resistance=spec.rolling_resistance,
        acceleration_m_s2=speed / _START_S,
        efficiency=spec.efficiency,
        given=duty.spec.given_for("travel_resistance"),
    )
    sheet = new_sheet("Travel drive", "Fahrantrieb", duty.spec.given_for("travel_drive"))
    sheet.inputs(T_W=resistance["T"], eta=spec.efficiency, r_W=WHEEL_RADIUS, v_erf=spec.travel_speed_m_min)
    needed = sheet.calc("T_erf", "T_W / eta")
    sheet.inputs(T_M=1000 * (chosen.travel_motor_torque_Nm or 0) or preferred_number(needed, "R10"))
    sheet.inputs(n_M=chosen.travel_motor_speed_rpm or round_up(resistance["n"], 0.05), s_F=spec.glazed_length_mm)
    sheet.calc("v", "2 * pi * r_W * n_M / 1000")
    sheet.calc("t_F", "60 * s_F / (1000 * v)")
    sheet.at_most("torque", "T_erf", "T_M")
    sheet.at_least("speed", "v", "v_erf")
    sheet.note(
        "The roof travels raised, on level rails, without snow or wind. Limit switches and controls are not covered.",
        "Das Dach fährt angehoben, auf ebenen Schienen, ohne Schnee und Wind. Endschalter und Steuerung fehlen.",
    )
    drive = sheet.record()
    shafts = best_layout(
        "pillow block for the travel shafts",
        [block for block in pillow_blocks() if 25 <= block.bore <= 45],
        lambda block: _lay_out(duty, drive, rack, block),
        pinned=pillow_block(chosen.travel_block) if chosen.travel_block else None,
    )
    records = {"travel_resistance": resistance, "travel_drive": drive, **shafts.proof.children}
    return Proven(shafts.layout, group(drive.title, **records, pin_rack=_prove_rack(duty, drive["T_M"] / 2, lift)))


def _lay_out(duty: Duty, drive: Record, rack: float, block: PillowBlock) -> Proven[Travel]:
    spec, steel, torque, factor = (
        duty.spec,
        material(duty.spec.shaft_material),
        drive["T_M"] / 2,
        duty.spec.application_factor,
    )
    hub, key = size_hub(
        torque=torque,
        diameter=block.bore,
        least_length=round_up(1.5 * block.bore, 5),
        shaft_material=steel,
        hub_material=HUB_STEEL,
        application_factor=factor,
        given=duty.spec.given_for("travel_key"),
    )

    def screws(plate: float) -> Bolting:
        return Bolting("M10", (plate,), spec.frame_material, tapped=CASE_MATERIAL, washers=True)

    def end(name: str, plate: float) -> ShaftEnd:
        return ShaftEnd(name, hub, plate + _STAND, ring=name == "wheel")

    speed, rated = drive["n_M"], drive["T_M"]
    motor = GearMotor(rated, speed, rated, 0, end("left", MOTOR_PLATE), screws(MOTOR_PLATE), end("right", MOTOR_PLATE))
    gearbox = BevelGearbox(
        preferred_number(factor * torque, "R10"), speed, end("input", 0), end("wheel", BRACKET), screws(BRACKET)
    )
    travel, section = Travel(block, steel, hub, motor, gearbox, rack), Section.round(block.bore)
    for count in range(1, 6):
        travel = replace(travel, blocks=count)
        sag = prove_sag(
            section, span=travel.length / (count + 1), allowable_sag=MAX_SAG, given=duty.spec.given_for("travel_sag")
        )
        if sag.ok:
            break
    shaft, places = travel.shaft(), [0, *travel.supports, travel.length]
    strength = prove_shaft(
        shaft,
        [Support(f"{number}", z, locating=number == 1) for number, z in enumerate(places)],
        [
            Load("motor", shaft.middle("motor_key"), torque=factor * torque),
            Load("gearbox", shaft.middle("gearbox_key"), torque=-factor * torque),
        ],
        gravity=(0, -1, 0),
        torque_ratio=-1,
        peak_factor=PEAK_FACTOR,
        fatigue_safety=spec.steel_safety,
        yield_safety=spec.steel_safety,
        given=duty.spec.given_for("travel_shaft"),
    )
    force = factor * torque / WHEEL_RADIUS
    proof = group(
        drive.title,
        travel_shaft=replace(strength, title=Text("Travel shaft", "Fahrwelle")),
        travel_sag=sag,
        travel_key=key,
        travel_block=prove_pillow_block(
            block,
            radial_load=shaft.mass * GRAVITY,
            safety=spec.bearing_safety,
            given=duty.spec.given_for("travel_block"),
        ),
        travel_motor_screws=prove_bolt_group(
            motor.screws,
            motor.holes,
            torque=factor * rated,
            shear=motor.mass * GRAVITY,
            loading="alternating",
            assumptions=ZINC_SPRAYED,
            given=duty.spec.given_for("travel_motor_screws"),
        ),
        gearbox_screws=prove_bolt_group(
            gearbox.screws,
            gearbox.holes,
            torque=factor * torque,
            shear=force,
            bending=factor * torque + force * gearbox.output.stand,
            loading="alternating",
            assumptions=ZINC_SPRAYED,
            given=duty.spec.given_for("gearbox_screws"),
        ),
    )
    return Proven(travel, proof)


def _prove_rack(duty: Duty, torque: float, lift: float) -> Record:
    spec = duty.spec
    sheet = new_sheet("Pin wheel and rack", "Triebstockrad und Triebstock", duty.spec.given_for("pin_rack"))
    sheet.inputs(T_W=torque, K_A=spec.application_factor, r_W=WHEEL_RADIUS, r_a=WHEEL_TIP, z_W=WHEEL_TEETH)
    sheet.inputs(d_P=RACK_PIN, l_P=RACK_CLEAR, b_W=WHEEL_PLATE, h=lift, E=duty.steel.youngs_modulus)
    sheet.calc("p_W", "2 * pi * r_W / z_W")
    sheet.calc("epsilon", "sqrt(r_a**2 - r_W**2) / p_W")
    sheet.calc("c_W", "(l_P - b_W - h) / 2")
    sheet.at_least("rack_height", "c_W", 20)
    force = sheet.calc("F_t", "K_A * T_W / r_W")
    sheet.calc("p_H", "0.418 * sqrt(F_t * E / b_W * (2 / d_P + 2 / p_W))")
    sheet.table(HUB_STEEL.name, Rm=HUB_STEEL.tensile_strength)
    sheet.calc("p_zul", "1.5 * Rm")
    sheet.at_most("flank_pressure", "p_H", "p_zul")
    sheet.note(
        "The flank is taken in mid-contact. As it runs rarely, it may be pressed to about half its hardness.",
        "Die Flanke ist in Eingriffsmitte gerechnet; bei seltenem Lauf ist etwa die halbe Härte zugelassen.",
    )
    pin = prove_bar(
        Section.round(RACK_PIN),
        bending_moment=force * (RACK_CLEAR + RACK_FLAT[1]) / 4,
        shear_force=force / 2,
        allowable_stress=0.3 * HUB_STEEL.tensile_strength,
        given=duty.spec.given_for("pin_rack", "pin"),
    )
    sheet.attach("pin", pin)
    return sheet.record()
