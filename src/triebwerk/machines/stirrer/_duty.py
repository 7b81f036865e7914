"""The load case: the full motor torque on the tip of one blade."""

from dataclasses import dataclass

from triebwerk._errors import SizingError
from triebwerk.calc._stirring import prove_blade_drag
from triebwerk.calc.record import Given, given_for
from triebwerk.calc.search import Proven
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.machines.stirrer._spec import StirrerSpec
from triebwerk.text import Text

BLADE_ANGLE = 45.0


@dataclass(frozen=True, eq=False)
class Duty:
    """The requirements with the loads that follow from them at the true ratio."""

    spec: StirrerSpec
    motor_torque: float
    speed: float
    torque: float
    blade_force: float
    blade_thrust: float

    def given(self, *path: str) -> Given:
        """Return the user's factors for one element."""
        given: Given = self.spec.given
        for element in path:
            given = given_for(given, element)
        return given


def new_sheet(en: str, de: str, given: Given | None = None) -> Sheet:
    return Sheet(Text(en, de), "mechanics", symbols("symbols", __package__), given)


def find_loads(spec: StirrerSpec, ratio: float) -> Proven[Duty]:
    sheet = new_sheet("Loads", "Belastungen", given_for(spec.given, "loads"))
    sheet.inputs(P=spec.power_kW, n_1=spec.motor_speed_rpm, ratio=ratio, R=spec.blade_radius_mm, gamma=BLADE_ANGLE)
    duty = Duty(
        spec,
        motor_torque=1000 * sheet.calc("T_1", "1000 * P / (pi * n_1 / 30)"),
        speed=sheet.calc("n_2", "n_1 / ratio"),
        torque=1000 * sheet.calc("T_2", "T_1 * ratio"),
        blade_force=sheet.calc("F_blade", "1000 * T_2 / R"),
        blade_thrust=sheet.calc("F_thrust", "F_blade / tan(gamma)"),
    )
    sheet.note(
        "The full motor torque acts, without losses, on one blade tip. This force turns with the shaft and swells "
        "from zero; the tooth force stands still, and both are added in their worst phase.",
        "Das volle Motormoment wirkt verlustfrei an einer Blattspitze. Diese Kraft läuft mit der Welle um und ist "
        "schwellend; die Zahnkraft steht still, und beide sind in ungünstigster Lage überlagert.",
    )
    drag = prove_blade_drag(
        speed=duty.speed,
        radius=spec.blade_radius_mm,
        height=max(spec.drag_height_mm, spec.blade_width_mm),
        blades=spec.blades,
        density=spec.liquid_density_kg_m3,
        drive_torque=duty.torque,
        blade_angle=BLADE_ANGLE,
        drag_coefficient=spec.drag_coefficient,
        given=duty.given("loads", "drag"),
    )
    sheet.attach("drag", drag)
    return Proven(duty, sheet.record())


def refuse_stalling(loads: Proven[Duty]) -> None:
    drag, spec = loads.proof.children["drag"], loads.layout.spec
    if not drag.ok:
        excess = drag["T_drag"] / drag["T_drive"]
        raise SizingError(
            f"blades: {spec.blades} with a radius of {spec.blade_radius_mm:g} mm need {drag['T_drag']:.1f} Nm at "
            f"{loads.layout.speed:.0f}/min, but the motor gives {drag['T_drive']:.1f} Nm there. "
            f"Reduce blade_radius_mm to {int(spec.blade_radius_mm / excess**0.25)}, "
            f"raise power_kW to {spec.power_kW * excess + 0.05:.1f}, or use fewer blades or a higher ratio."
        )
