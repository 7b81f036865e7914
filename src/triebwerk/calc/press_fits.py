"""Cylindrical press fits in the elastic range, DIN 7190-1."""

from dataclasses import dataclass
from typing import Literal

from triebwerk._errors import InputError
from triebwerk.calc._arguments import require_not_negative, require_positive
from triebwerk.calc._joints import BRITTLE_SAFETY, enter_strength
from triebwerk.calc.record import Given, Pair, Record
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards import fits
from triebwerk.standards.materials import Material
from triebwerk.text import Text

__all__ = ["PressFit", "prove_press_fit", "size_press_fit"]

Joining = Literal["shrink", "press"]

_STANDARD = "DIN 7190-1:2017"
# The cheapest grades first, and within them the least interference.
_FITS = tuple(
    f"H{hole}/{letter}{shaft}"
    for hole, shaft in ((7, 6), (6, 6), (6, 5))
    for letter in ("p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
)
# The standard names no limit for grey iron, which therefore gets the lowest.
_HOTTEST_HUB = {
    "structural": 350,
    "nodular iron": 350,
    "quenched-tempered": 300,
    "nitriding": 250,
    "case-hardening": 200,
    "case-hardening CrNiMo": 200,
    "grey iron": 200,
}


@dataclass(frozen=True, kw_only=True)
class PressFit:
    """A hub on a solid or hollow shaft, and how the two are joined. Temperatures are in °C.

    `friction` defaults to 0.14 for shrunk steel, 0.10 for shrunk iron and 0.06 for a lubricated pressed joint.
    The safeties hold against yielding; against fracture of grey iron at least 2 applies.
    `joining_clearance_um` defaults to a thousandth of the diameter, `shaft_temperature` to that of the room.
    """

    diameter: float
    length: float
    hub_diameter: float
    shaft_material: Material
    hub_material: Material
    bore: float = 0
    shaft_roughness_um: float = 6.3
    hub_roughness_um: float = 6.3
    joining: Joining = "shrink"
    friction: float | None = None
    slip_safety: float = 1.5
    shaft_safety: float = 1.2
    hub_safety: float = 1.2
    room_temperature: float = 20
    shaft_temperature: float | None = None
    joining_clearance_um: float | None = None

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, length=self.length, slip_safety=self.slip_safety)
        require_positive(shaft_safety=self.shaft_safety, hub_safety=self.hub_safety)
        require_not_negative(shaft_roughness_um=self.shaft_roughness_um, hub_roughness_um=self.hub_roughness_um)
        require_not_negative(bore=self.bore, joining_clearance_um=self.joining_clearance_um or 0)
        if self.friction is not None:
            require_positive(friction=self.friction)
        if self.joining not in ("shrink", "press"):
            raise InputError(f"joining is {self.joining!r}. Use shrink or press.")
        if not self.hub_diameter > self.diameter:
            raise InputError(f"hub_diameter is {self.hub_diameter:g} mm. Use more than the {self.diameter:g} mm seat.")
        if self.bore >= self.diameter:
            raise InputError(f"bore is {self.bore:g} mm. Use less than the {self.diameter:g} mm seat.")


def prove_press_fit(
    joint: PressFit,
    *,
    fit: str | Pair,
    torque: float,
    axial_load: float = 0,
    application_factor: float = 1.0,
    given: Given | None = None,
) -> Record:
    """Prove slip, strength and joining. `fit` is an ISO fit, or the least and greatest interference in µm."""
    require_not_negative(torque=torque, axial_load=axial_load)
    require_positive(application_factor=application_factor)
    sheet = Sheet(Text("Press fit", "Pressverband"), _STANDARD, symbols("press_fits"), given)
    sheet.inputs(T=torque, F_ax=axial_load, K_A=application_factor)
    _enter_joint(sheet, joint)
    _enter_interference_limits(sheet, joint)
    _enter_fit(sheet, joint.diameter, fit)
    sheet.calc("p_min", "max(fit_U_min - G, 0) / u_p")
    sheet.calc("p_max", "max(fit_U_max - G, 0) / u_p")
    sheet.calc("T_slip", "friction * p_min * AF * DF / 2")
    sheet.calc("sigma_t_hub", "p_max * (1 + QA**2) / (1 - QA**2)")
    sheet.at_least("slip", "fit_U_min", "U_required", Text("least interference against slip", "Mindestübermaß"))
    sheet.at_most("hub_strength", "p_max", "p_allow_hub", Text("pressure on the hub", "Fugendruck, Nabe"))
    sheet.at_most("shaft_strength", "p_max", "p_allow_shaft", Text("pressure on the shaft", "Fugendruck, Welle"))
    if joint.joining == "shrink":
        _enter_shrinking(sheet, joint)
    else:
        sheet.table(_STANDARD, friction_press=max(0.11, sheet["friction"]))
        sheet.calc("F_press", "friction_press * p_max * AF")
    sheet.note(
        "Hub and shaft are elastic rings of equal length at room temperature, without bending or centrifugal force.",
        "Nabe und Welle sind elastische Ringe gleicher Länge bei Raumtemperatur, ohne Biegung und Fliehkraft.",
    )
    return sheet.record()


def size_press_fit(
    joint: PressFit,
    *,
    torque: float,
    axial_load: float = 0,
    application_factor: float = 1.0,
    given: Given | None = None,
) -> tuple[str, Record]:
    """Return the hole-basis fit of the coarsest grade and the least interference that passes."""

    def prove(fit: str) -> Record:
        return prove_press_fit(
            joint=joint,
            fit=fit,
            torque=torque,
            axial_load=axial_load,
            application_factor=application_factor,
            given=given,
        )

    remedy = "Use a longer or larger seat, a thicker or stronger hub, or another way of joining."
    return smallest("ISO fit", _FITS, prove, remedy=remedy)


def _enter_joint(sheet: Sheet, joint: PressFit) -> None:
    hub, shaft = joint.hub_material, joint.shaft_material
    sheet.inputs(DF=joint.diameter, lF=joint.length, DaA=joint.hub_diameter, DiI=joint.bore)
    sheet.inputs(Rz_hub=joint.hub_roughness_um, Rz_shaft=joint.shaft_roughness_um, S_slip=joint.slip_safety)
    sheet.inputs(
        S_hub=max(joint.hub_safety, BRITTLE_SAFETY) if hub.brittle else joint.hub_safety,
        S_shaft=max(joint.shaft_safety, BRITTLE_SAFETY) if shaft.brittle else joint.shaft_safety,
    )
    if joint.friction is not None:
        sheet.inputs(friction=joint.friction)
    elif joint.joining == "press":
        sheet.table(_STANDARD, friction=0.06)
    else:
        sheet.table(_STANDARD, friction=0.10 if _is_iron(hub) or _is_iron(shaft) else 0.14)
    sheet.table(hub.name, E_hub=hub.youngs_modulus, poisson_hub=hub.poisson)
    sheet.table(shaft.name, E_shaft=shaft.youngs_modulus, poisson_shaft=shaft.poisson)
    sheet.calc("QA", "DF / DaA")
    sheet.calc("QI", "DiI / DF")
    sheet.calc("AF", "pi * DF * lF")
    sheet.calc(
        "K", "E_hub / E_shaft * ((1 + QI**2) / (1 - QI**2) - poisson_shaft) + (1 + QA**2) / (1 - QA**2) + poisson_hub"
    )
    sheet.calc("u_p", "1000 * K * DF / E_hub")
    sheet.calc("G", "0.4 * (Rz_hub + Rz_shaft)")


def _enter_interference_limits(sheet: Sheet, joint: PressFit) -> None:
    sheet.calc("F_res", "K_A * sqrt((2 * T / DF) ** 2 + F_ax**2)")
    sheet.calc("p_required", "S_slip * F_res / (friction * AF)")
    sheet.calc("U_required", "u_p * p_required + G")
    # A ring cools like a bar of twice its wall; tables by thickness take the wall itself.
    sheet.calc("d_hub", "(DaA - DF) / 2" if joint.hub_material.thickness_standard else "DaA - DF")
    hub = enter_strength(sheet, "hub", joint.hub_material, "d_hub", _STANDARD)
    shaft = enter_strength(sheet, "shaft", joint.shaft_material, "DF", _STANDARD)
    # In a thin brittle hub the hoop stress alone governs.
    divisor = "max(sqrt(3), 1 + QA**2)" if joint.hub_material.brittle else "sqrt(3)"
    sheet.calc("p_allow_hub", f"(1 - QA**2) * {hub} / ({divisor} * S_hub)")
    sheet.calc("p_allow_shaft", f"{'(1 - QI**2)' if joint.bore else '2'} * {shaft} / (sqrt(3) * S_shaft)")
    sheet.calc("U_allowed", "u_p * min(p_allow_hub, p_allow_shaft) + G")


def _enter_fit(sheet: Sheet, diameter: float, fit: str | Pair) -> None:
    if isinstance(fit, str):
        found = fits.fit(diameter, fit)
        sheet.table(f"ISO 286, {found.hole.name}", ES=found.hole.upper_um, EI=found.hole.lower_um)
        sheet.table(f"ISO 286, {found.shaft.name}", es=found.shaft.upper_um, ei=found.shaft.lower_um)
        sheet.calc("fit_U_min", "ei - ES")
        sheet.calc("fit_U_max", "es - EI")
    elif fit[0] <= fit[1]:
        sheet.inputs(fit_U_min=fit[0], fit_U_max=fit[1])
    else:
        raise InputError(f"The interference runs from {fit[0]:g} down to {fit[1]:g} µm. Write the least one first.")


def _enter_shrinking(sheet: Sheet, joint: PressFit) -> None:
    sheet.inputs(room_temperature=joint.room_temperature)
    if joint.joining_clearance_um is None:
        sheet.calc("U_joining", "0.001 * DF * 1000")
    else:
        sheet.inputs(U_joining=joint.joining_clearance_um)
    sheet.table(_STANDARD, alpha_hub=10e-6 if _is_iron(joint.hub_material) else 11e-6)
    widening = "(fit_U_max + U_joining) / (1000 * DF)"
    if joint.shaft_temperature is not None:
        sheet.inputs(shaft_temperature=joint.shaft_temperature)
        cooling, heating = (8e-6, 10e-6) if _is_iron(joint.shaft_material) else (8.5e-6, 11e-6)
        sheet.table(_STANDARD, alpha_shaft=cooling if joint.shaft_temperature < joint.room_temperature else heating)
        widening += " + alpha_shaft * (shaft_temperature - room_temperature)"
    sheet.calc("joining_temperature", f"room_temperature + max({widening}, 0) / alpha_hub")
    sheet.table(_STANDARD, temperature_allow=_HOTTEST_HUB[joint.hub_material.group])
    sheet.at_most("joining_temperature", "joining_temperature", "temperature_allow")


def _is_iron(material: Material) -> bool:
    return material.group in ("grey iron", "nodular iron")
