"""From the gear motor to the tie rods: chain stage, pulling chains and their anchors."""

import math
from dataclasses import dataclass, replace

from triebwerk.calc._levers import LeverPose, lever_poses, prove_lift_drive
from triebwerk.calc._machines import preferred_number, round_up
from triebwerk.calc.chains import (
    ChainDrive,
    ChainDuty,
    ChainPath,
    chain_drive_geometry,
    links_for,
    prove_chain_drive,
    prove_chain_strand,
    sprocket_geometry,
    strand_path,
)
from triebwerk.calc.record import Record, group
from triebwerk.calc.search import Proven, best_layout
from triebwerk.calc.sections import Section, prove_bar
from triebwerk.machines.roof._duty import DRIVE_LEVER_X, GIRDER_X, Duty, new_sheet
from triebwerk.machines.roof._lever import Lever
from triebwerk.standards.chains import Chain, chain, chains
from triebwerk.standards.materials import material
from triebwerk.text import Text

RATIO = 2
FLOOR_CLEARANCE = 25.0  # under the large sprocket's chain, before the girder sags
ANCHOR_STEEL, _ANCHOR_CHEEK = material("42CrMo4"), 6.0
_GIRDER_HEIGHTS = (100.0, 80.0, 60.0)
ANCHOR_GAP, _CROSSBAR = 4.0, 30.0
_CLEAR = 6.0
_LEAST_WRAP = 120.0
_GUIDE_LIFE_H, _GREATEST_GAIN = 15_000, 2.0


@dataclass(frozen=True)
class Chains:
    """One size of chain serves throughout. The girder lies between the stage's strands, above the pulling chains."""

    chain: Chain
    teeth: int
    lever: Lever
    motor_torque: float = 0
    motor_speed: float = 0
    brake_torque: float = 0

    @property
    def radius(self) -> float:
        """Of the small sprockets."""
        return sprocket_geometry(self.chain, self.teeth)["d"] / 2

    @property
    def sweep(self) -> float:
        """The outer radius of the chain on the large sprocket."""
        return (sprocket_geometry(self.chain, RATIO * self.teeth)["d"] + self.chain.plate_height) / 2

    @property
    def axis(self) -> tuple[float, float]:
        """x and z of the line shaft, lowered."""
        return GIRDER_X - math.ceil(self.sweep + 2 * _CLEAR), math.ceil(self.sweep + FLOOR_CLEARANCE)

    @property
    def girder_room(self) -> float:
        return 2 * (self.radius - self.chain.plate_height / 2 - _CLEAR)

    @property
    def girder_height(self) -> float:
        return next((height for height in _GIRDER_HEIGHTS if height <= self.girder_room), _GIRDER_HEIGHTS[-1])

    @property
    def anchor_eye(self) -> float:
        """The radius of the anchor's fingers round the chain's first joint."""
        return math.ceil(0.6 * self.chain.plate_height)

    @property
    def anchor_length(self) -> float:
        """From the anchor's pin in the tie rod to the chain's first joint."""
        return self.lever.eye + ANCHOR_GAP + _CROSSBAR + self.anchor_eye

    @property
    def anchor_width(self) -> float:
        return math.ceil(self.chain.pin_length) + 2 * _ANCHOR_CHEEK

    @property
    def free_links(self) -> float:
        """Between anchor and sprocket, lowered."""
        return (self.strand(0, 0)[0] - self.lever.draw_length - self.anchor_length) / self.chain.pitch

    @property
    def links(self) -> int:
        """Of a pulling chain, which begins and ends with an inner link."""
        return 2 * math.ceil((self.free_links + self.teeth * _LEAST_WRAP / 360 - 1) / 2) + 1

    def path(self, height: float, stroke: float) -> ChainPath:
        """Lay a pulling chain about its sprocket, seen from -y."""
        (x, z), slope = self.axis, math.radians(self.strand(height, stroke)[1])
        reach = self.lever.draw_length + self.anchor_length
        along = DRIVE_LEVER_X + self.lever.trail - stroke - reach * math.cos(slope) - x
        up = self.lever.lower_height + reach * math.sin(slope) - z - height
        return strand_path(self.chain, teeth=self.teeth, links=self.links, end=(along, up), wrap=360)

    def strand(self, height: float, stroke: float) -> tuple[float, float]:
        """Return the length and the slope of the line from the first lower pin onto the sprocket."""
        x, z = self.axis
        along, up = DRIVE_LEVER_X + self.lever.trail - stroke - x, z + height - self.lever.lower_height
        distance = math.hypot(along, up)
        slope = math.atan2(up, along) - math.asin(self.radius / distance)
        return math.sqrt(distance**2 - self.radius**2), math.degrees(slope)

    def at_sprocket(self, pose: LeverPose) -> LeverPose:
        """Return a pose with the chain's stroke and pull, which differ from the tie rod's as the sprocket rises."""
        (first, start), (length, slope) = self.strand(0, 0), self.strand(pose.height, pose.stroke)
        rising = math.radians(slope)
        leverage = math.cos(rising) - math.sin(rising) / math.tan(math.radians(pose.angle))
        drawn = first - length + self.radius * math.radians(slope - start)
        return pose._replace(stroke=drawn, pull=pose.pull / leverage)

    def stage(self, least_distance: float) -> ChainDrive:
        teeth = self.teeth, RATIO * self.teeth
        return ChainDrive(self.chain, teeth, links_for(self.chain, teeth, least_distance + 1))


def size_chains(duty: Duty, lever: Lever, kinematics: Record) -> Proven[Chains]:
    """Find the lightest chain. The stage is proven here at a customary distance, and again once its mount is known."""
    pinned, pull = duty.spec.chosen.chain, kinematics["F_Z"] / 2
    strong = [c for c in chains() if c.pitch > 19 and c.tensile_strength >= duty.spec.chain_safety * pull]
    return best_layout(
        "chain",
        sorted(strong, key=lambda size: size.mass_kg_m) or [chains()[-1]],
        lambda size: _lay_out(duty, lever, kinematics, size),
        pinned=chain(pinned) if pinned else None,
    )


def prove_stage(duty: Duty, layout: Chains, drive: ChainDrive, motor_torque: float) -> Record:
    speed = layout.motor_speed
    limits = _limits(duty, speed, _wear(duty, layout)["p_zul"])
    record = prove_chain_drive(drive, limits, torque=motor_torque, given=duty.spec.given_for("chain_stage"))
    return replace(record, title=Text("Chain stage", "Kettenstufe"))


def centre_distance(drive: ChainDrive) -> float:
    return chain_drive_geometry(drive)["a_m"]


def _lay_out(duty: Duty, lever: Lever, kinematics: Record, size: Chain) -> Proven[Chains]:
    spec, chosen = duty.spec, duty.spec.chosen
    roomy = (z for z in range(13, 60) if Chains(size, z, lever).girder_room >= _GIRDER_HEIGHTS[0])
    layout = Chains(size, chosen.sprocket_teeth or next(roomy), lever)
    poses = [layout.at_sprocket(pose) for pose in lever_poses(kinematics)]

    def drive(speed: float | None = None, torque: float | None = None, brake: float | None = None) -> Record:
        return prove_lift_drive(
            kinematics,
            sprocket_diameter=2 * layout.radius,
            time_s=spec.lift_time_s,
            ratio=RATIO,
            efficiency=spec.efficiency,
            motor_speed=speed,
            motor_torque=torque,
            brake_torque=brake,
            brake_safety=spec.brake_safety,
            poses=poses,
            given=duty.spec.given_for("lift_drive"),
        )

    needs = drive()
    layout = replace(
        layout,
        motor_speed=chosen.lift_motor_speed_rpm or round_up(needs["n_M_erf"], 0.05),
        motor_torque=1000 * (chosen.lift_motor_torque_Nm or 0) or preferred_number(needs["T_M_erf"], "R10"),
        brake_torque=1000 * (chosen.lift_brake_torque_Nm or 0) or preferred_number(needs["T_B_erf"], "R10"),
    )
    wear, pull = _wear(duty, layout), needs["F_Z"] / 2
    limits = _limits(duty, layout.motor_speed / RATIO, wear["p_zul"])
    proof = group(
        Text("Chains", "Ketten"),
        lift_drive=drive(layout.motor_speed, layout.motor_torque, layout.brake_torque),
        chain_wear=wear,
        chain_room=_prove_room(duty, layout, needs["s"]),
        pulling_chain=prove_chain_strand(
            size, limits, teeth=layout.teeth, force=pull, given=duty.spec.given_for("pulling_chain")
        ),
        chain_anchor=_prove_anchor(duty, layout, pull),
        chain_stage=prove_stage(duty, layout, layout.stage(4 * layout.sweep), needs["T_M_erf"]),
    )
    return Proven(layout, proof)


def _limits(duty: Duty, speed: float, pressure: float) -> ChainDuty:
    spec = duty.spec
    return ChainDuty(
        speed=speed,
        application_factor=spec.application_factor,
        static_safety=spec.chain_safety,
        allowable_pressure=pressure,
    )


def _wear(duty: Duty, layout: Chains) -> Record:
    sheet = new_sheet(
        "Allowable joint pressure of the chains",
        "Zulässige Gelenkpressung der Ketten",
        duty.spec.given_for("chain_wear"),
    )
    sheet.inputs(N_H=duty.lifts, t_H=duty.spec.lift_time_s)
    sheet.table("Kettentrieb, Richtwerte", p_0=layout.chain.guide_pressure(layout.motor_speed), L_0=_GUIDE_LIFE_H)
    sheet.calc("L_h", "2 * N_H * t_H / 3600")
    sheet.calc("p_zul", f"p_0 * min(cbrt(L_0 / L_h), {_GREATEST_GAIN:g})")
    sheet.note(
        "The guide pressure holds for 15 000 h, and wear life falls with the cube of the pressure. "
        "For the few hours that the lift runs, at most twice the guide value is allowed.",
        "Der Richtwert gilt für 15 000 h, die Verschleißlebensdauer sinkt mit der dritten Potenz der Pressung. "
        "Für die wenigen Betriebsstunden des Hubes ist höchstens der doppelte Richtwert zugelassen.",
    )
    return sheet.record()


def _prove_room(duty: Duty, layout: Chains, drawn: float) -> Record:
    sheet = new_sheet("Room for the chains", "Freigang der Ketten", duty.spec.given_for("chain_room"))
    wrapped = layout.links - layout.free_links
    sheet.inputs(r_K=layout.radius, h_P=layout.chain.plate_height, s_K=drawn)
    sheet.solved("from the dimensions", h_free=layout.girder_room, beta_0=360 * wrapped / layout.teeth)
    sheet.at_least("girder", "h_free", layout.girder_height)
    sheet.calc("beta_1", "beta_0 + deg(s_K / r_K)")
    sheet.calc("beta_zul", "360 - acos(1 - 1.2 * h_P / r_K)")
    sheet.at_most("wrap", "beta_1", "beta_zul")
    return sheet.record()


def _prove_anchor(duty: Duty, layout: Chains, pull: float) -> Record:
    size = layout.chain
    fingers = layout.anchor_width - size.strands * (size.link_width + 0.2)
    record = prove_bar(
        Section.rectangle(fingers, 2 * layout.anchor_eye - size.pin_diameter),
        axial_force=duty.spec.application_factor * pull,
        allowable_stress=0.2 * ANCHOR_STEEL.tensile_strength,
        given=duty.spec.given_for("chain_anchor"),
    )
    return replace(record, title=Text("Fingers of the chain's anchor", "Finger des Kettenankers"))
