"""The brakes, which hold the vehicle on the slope and steer it."""

import math
from dataclasses import dataclass, replace

from triebwerk.calc._machines import preferred_number, round_up
from triebwerk.calc.bolts import Bolting, prove_bolt_group, size_bolt
from triebwerk.calc.outline import polar
from triebwerk.calc.record import Record
from triebwerk.calc.search import Proven
from triebwerk.machines.trolley._duty import Drive, new_sheet

_SAFETY = 1.5


@dataclass(frozen=True)
class Brake:
    """A spring-applied brake, known by its torque. Its sizes are those of an envelope."""

    torque_Nm: float
    diameter: float
    screws: Bolting

    @property
    def length(self) -> float:
        return self.screws.thickness

    @property
    def screw_points(self) -> list[tuple[float, float]]:
        return polar(self.diameter / 2 - math.ceil(self.screws.edge_distance) - 1, 4, 45)

    @property
    def mass(self) -> float:
        """With its rotor, as two thirds of a steel cylinder."""
        return round(math.pi / 4 * self.diameter**2 * self.length * 5.2e-6, 2)


def size_brake(drive: Drive, performance: Record) -> Proven[Brake]:
    spec = drive.spec
    sheet = new_sheet("Brake", "Bremse", spec.given_for("brake"))
    sheet.inputs(**{name: performance[name] for name in ("m", "g", "alpha", "d_0", "T_turn")}, S_B=_SAFETY)
    holding = sheet.calc("T_hold", "S_B * m * g * sin(alpha) * d_0 / 4000")
    steering = sheet.calc("T_steer", "S_B * T_turn / 2")
    torque = spec.chosen.brake_torque_Nm or preferred_number(max(holding, steering), "R20")
    sheet.inputs(T_B=torque)
    sheet.at_most("holding", "T_hold", "T_B")
    sheet.at_most("steering", "T_steer", "T_B")
    sheet.note(
        "The brake is ordered by its torque; its heat and wear in long turns are not covered.",
        "Die Bremse wird nach ihrem Moment bestellt; Erwärmung und Verschleiß in langen Kurven sind nicht erfasst.",
    )
    diameter = round_up(max(28 * math.cbrt(torque), 96), 2)
    brake = Brake(
        torque, diameter, Bolting("M5", (round(0.3 * diameter),), spec.frame_material, spec.housing_material, "socket")
    )

    def prove(screws: Bolting) -> Record:
        points = replace(brake, screws=screws).screw_points
        return prove_bolt_group(screws, points, torque=1000 * torque, given=spec.given_for("brake", "screws"))

    screws, proof = size_bolt(brake.screws, prove)
    sheet.attach("screws", proof)
    return Proven(replace(brake, screws=screws), sheet.record())
