"""The drag of flat, pitched stirrer blades in a liquid at rest."""

from triebwerk.calc._arguments import require_positive
from triebwerk.calc.record import Given, Record
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.text import Text


def prove_blade_drag(
    *,
    speed: float,
    radius: float,
    height: float,
    blades: int,
    density: float,
    drive_torque: float,
    blade_angle: float = 45,
    drag_coefficient: float = 2,
    given: Given | None = None,
) -> Record:
    """Compare the blades' torque with the drive's.

    The pressure grows with the square of the radius, so its moment is a quarter of that at tip speed throughout.
    """
    require_positive(speed=speed, radius=radius, height=height, blades=blades, density=density)
    sheet = Sheet(Text("Drag of the blades", "Strömungswiderstand der Blätter"), "drag law", symbols("stirring"), given)
    sheet.inputs(n=speed, R=radius, h=height, z=blades, rho=density, gamma=blade_angle, c_w=drag_coefficient)
    sheet.inputs(T_drive=drive_torque / 1000)
    sheet.calc("v_tip", "pi * n / 30 * R / 1000")
    sheet.calc("F_tip", "c_w * R * h / 10**6 * rho * v_tip**2 / 2")
    sheet.calc("T_blade", "F_tip * sin(gamma) * R / 1000 / 4")
    sheet.calc("T_drag", "z * T_blade")
    sheet.at_most("torque", "T_drag", "T_drive")
    sheet.note(
        "The liquid is thin and at rest: its swirl, which lowers the drag, and its viscosity are left out.",
        "Die Flüssigkeit ist dünn und ruht: Drall, der den Widerstand senkt, und Zähigkeit sind nicht erfasst.",
    )
    return sheet.record()
