"""The cast lantern that carries the motor above the coupling. It is centred on the seal's cover."""

import math
from dataclasses import dataclass

from triebwerk.calc._bearing_covers import BearingCover
from triebwerk.calc._couplings import JawCoupling
from triebwerk.calc._machines import round_up
from triebwerk.calc.bolts import Bolting, prove_bolt_group
from triebwerk.calc.drives import GRAVITY
from triebwerk.calc.outline import Corner, polar, revolved_volume
from triebwerk.calc.record import Record, group
from triebwerk.machines.stirrer._duty import Duty
from triebwerk.machines.stirrer._levels import CAST_RADIUS, Levels
from triebwerk.standards._motors import Motor
from triebwerk.standards.materials import Material
from triebwerk.text import Text

_FOOT_SCREWS = 6
_ROUND_COUPLING = 5.0
_SIDEWAYS = 0.5  # g on the motor, for transport and the swaying of the bracket


@dataclass(frozen=True)
class Lantern:
    """`foot`, `neck_end` and `top` are heights; between the last two the neck widens to the motor's flange."""

    motor: Motor
    centring: float
    bore: float
    wall: float
    foot: float
    neck_end: float
    top: float
    foot_screws: Bolting
    motor_bolts: Bolting

    @classmethod
    def around(
        cls,
        motor: Motor,
        coupling: JawCoupling,
        cover: BearingCover,
        levels: Levels,
        *,
        lowest_pad: float,
        clear_height: float,
    ) -> "Lantern":
        frame, iron = motor.frame, cover.material.name
        size = "M8" if frame.flange_diameter <= 250 else "M10" if frame.flange_diameter <= 300 else "M12"
        foot_screws = Bolting(size, (levels.flange,), iron, iron, "socket")
        # The motor's flange is not standardised; it is about as thick as its holes are wide.
        motor_bolts = Bolting(frame.thread, (levels.flange, frame.hole_diameter), iron, washers=True)
        bore = round_up(max(cover.diameter + 2, coupling.diameter + 2 * _ROUND_COUPLING), 2)
        foot = math.ceil(max(lowest_pad, levels.depth + foot_screws.drill_depth + 3))
        over_screws = foot + levels.flange + foot_screws.screw.length + 2.5 * foot_screws.thread.diameter
        neck_end = math.ceil(max(over_screws, clear_height))
        flare = max(0.8 * (frame.spigot_diameter - bore) / 2, motor_bolts.screw.length + motor_bolts.screw.head_height)
        top = math.ceil(max(neck_end + flare + levels.flange, foot + cover.height + 8 + coupling.length))
        return cls(motor, cover.diameter, bore, levels.wall - 2, foot, neck_end, top, foot_screws, motor_bolts)

    @property
    def material(self) -> Material:
        return self.foot_screws.materials[0]

    @property
    def foot_holes(self) -> list[tuple[float, float]]:
        return polar(self._foot_circle, _FOOT_SCREWS)

    @property
    def motor_holes(self) -> list[tuple[float, float]]:
        return polar(self.motor.frame.bolt_circle / 2, self.motor.frame.hole_count, 45)

    @property
    def foot_radius(self) -> float:
        return self._foot_circle + self.foot_screws.edge_distance

    def outline(self) -> list[Corner]:
        frame, flange = self.motor.frame, self.foot_screws.thickness
        inner, outer, rim = self.bore / 2, self.bore / 2 + self.wall, frame.flange_diameter / 2
        mouth = max(outer, (frame.bolt_circle - self.motor_bolts.tool_diameter) // 2 - CAST_RADIUS)
        recess, step = self.top - math.ceil(frame.spigot_height) - 1, self.foot + math.ceil(flange / 2)
        outside: list[Corner] = [
            (self.foot_radius, self.foot),
            (self.foot_radius, self.foot + flange, 1),
            (outer, self.foot + flange, CAST_RADIUS - 1),
            (outer, self.neck_end, 2 * CAST_RADIUS + self.wall),
            (mouth, self.top - flange - 2 * CAST_RADIUS, self.wall),
            (mouth, self.top - flange, CAST_RADIUS - 1),
            (rim, self.top - flange, 1),
            (rim, self.top),
        ]
        lip = min(mouth - self.wall, frame.spigot_diameter / 2 - 2)
        inside: list[Corner] = [
            (frame.spigot_diameter / 2, self.top),
            (frame.spigot_diameter / 2, recess),
            (lip, recess),
            (lip, self.top - flange - 2 * CAST_RADIUS + self.wall // 2, CAST_RADIUS),
            (inner, self.neck_end + self.wall // 2, 2 * CAST_RADIUS + 2 * self.wall),
            (inner, step),
            (self.centring / 2, step),
            (self.centring / 2, self.foot),
        ]
        return outside + inside

    @property
    def mass(self) -> float:
        """With its screws, and before the windows are cut."""
        screws = _FOOT_SCREWS * self.foot_screws.mass + len(self.motor_holes) * self.motor_bolts.mass
        return revolved_volume(self.outline()) * self.material.density * 1e-9 + screws

    @property
    def _foot_circle(self) -> float:
        return math.ceil(self.bore / 2 + self.wall + CAST_RADIUS - 1 + self.foot_screws.tool_diameter / 2)


def prove_lantern(duty: Duty, lantern: Lantern) -> Record:
    sideways, frame = _SIDEWAYS * GRAVITY * lantern.motor.mass, lantern.motor.frame
    centre = (frame.length - frame.shaft_length) / 2

    def prove(name: str, bolting: Bolting, holes: list[tuple[float, float]], lever: float) -> Record:
        torque = duty.spec.peak_factor * duty.motor_torque
        given = duty.spec.given_for("lantern", name)
        return prove_bolt_group(bolting, holes, shear=sideways, bending=sideways * lever, torque=torque, given=given)

    return group(
        Text("Lantern", "Laterne"),
        foot_screws=prove("foot_screws", lantern.foot_screws, lantern.foot_holes, centre + lantern.top - lantern.foot),
        motor_bolts=prove("motor_bolts", lantern.motor_bolts, lantern.motor_holes, centre),
    )
