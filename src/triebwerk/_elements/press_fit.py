"""The kind `press_fit`: a hub shrunk or pressed onto a shaft."""

from dataclasses import dataclass

from triebwerk._elements._common import MaterialName
from triebwerk._errors import InputError, blaming
from triebwerk.calc.press_fits import Joining, PressFit, prove_press_fit, size_press_fit
from triebwerk.calc.record import Pair
from triebwerk.design.spec import Kind, Size, Solution, Spec, Table, key
from triebwerk.standards import fits
from triebwerk.standards.materials import material
from triebwerk.text import Text


class PressFitChosen(Table):
    fit: str | None = key("ISO fit, such as H7/s6", "Passung", None)
    interference_um: Pair | None = key("least and greatest interference, in place of a fit", "Übermaß", None)


class PressFitSpec(Spec):
    diameter_mm: float = key("joint diameter", "Fugendurchmesser", ge=1, le=5000)
    length_mm: float = key("joint length", "Fugenlänge", ge=1, le=5000)
    hub_diameter_mm: float = key("outside diameter of the hub", "Außendurchmesser der Nabe", gt=1, le=20000)
    torque_Nm: float = key("nominal torque", "Nenndrehmoment", ge=0, le=1e9)
    axial_load_N: float = key("axial force", "Axialkraft", 0.0, ge=0, le=1e9)
    application_factor: float = key("application factor", "Anwendungsfaktor", 1.0, ge=1, le=5)
    bore_mm: float = key("bore of a hollow shaft", "Bohrung der Hohlwelle", 0.0, ge=0)
    shaft_material: MaterialName = key("material of the shaft", "Werkstoff der Welle", "C45")
    hub_material: MaterialName = key("material of the hub", "Werkstoff der Nabe", "C45")
    shaft_roughness_Rz_um: float = key("roughness of the shaft", "Rautiefe der Welle", 6.3, ge=0, le=100)
    hub_roughness_Rz_um: float = key("roughness of the hub", "Rautiefe der Nabe", 6.3, ge=0, le=100)
    joining: Joining = key("shrink or press", "Fügeverfahren", "shrink")
    friction: float | None = key("adhesion; else by materials and joining", "Haftbeiwert", None, ge=0.01, le=0.8)
    slip_safety: float = key("safety against slip", "Sicherheit gegen Rutschen", 1.5, ge=1, le=20)
    shaft_safety: float = key("safety of the shaft against yielding", "Sicherheit der Welle", 1.2, ge=1, le=20)
    hub_safety: float = key("safety of the hub; grey iron gets at least 2", "Sicherheit der Nabe", 1.2, ge=1, le=20)
    room_temperature_C: float = key("room temperature", "Raumtemperatur", 20.0, ge=-40, le=60)
    shaft_temperature_C: float | None = key(
        "temperature of a cooled shaft", "Temperatur der Welle", None, ge=-200, le=60
    )
    joining_clearance_um: float | None = key("joining clearance; else 1 µm per mm", "Fügespiel", None, ge=0, le=1e4)
    chosen: PressFitChosen = PressFitChosen()


@dataclass(frozen=True)
class PressFitLayout:
    joint: PressFit
    fit: fits.Fit | None


def solve(spec: PressFitSpec) -> Solution:
    joint, pinned = _joint(spec), _pinned_fit(spec)
    torque, thrust, factor = 1000 * spec.torque_Nm, spec.axial_load_N, spec.application_factor
    fit: str | Pair
    if pinned is None:
        fit, proof = size_press_fit(
            joint=joint, torque=torque, axial_load=thrust, application_factor=factor, given=spec.given
        )
    else:
        fit = pinned
        proof = prove_press_fit(
            joint=joint, fit=fit, torque=torque, axial_load=thrust, application_factor=factor, given=spec.given
        )
    sizes: dict[str, Size] = {"fit" if isinstance(fit, str) else "interference_um": fit}
    return Solution(
        proof, sizes, PressFitLayout(joint, fits.fit(joint.diameter, fit) if isinstance(fit, str) else None)
    )


def _pinned_fit(spec: PressFitSpec) -> str | Pair | None:
    name, interference = spec.chosen.fit, spec.chosen.interference_um
    if interference is not None:
        if name is not None:
            raise InputError("chosen.interference_um: chosen.fit already fixes the interference. Remove one of them.")
        if not 0 <= interference[0] <= interference[1] <= 1e5:
            raise InputError("chosen.interference_um: is not a range from 0 to 100000. Write [least, greatest].")
        return interference
    if spec.diameter_mm > 500:
        raise InputError("diameter_mm: the ISO fits end at 500 mm. State chosen.interference_um.")
    with blaming("chosen.fit"):
        return None if name is None else fits.fit(spec.diameter_mm, name).name


def _joint(spec: PressFitSpec) -> PressFit:
    if spec.hub_diameter_mm <= spec.diameter_mm:
        raise InputError(f"hub_diameter_mm: leaves the hub no wall. Use more than {spec.diameter_mm:g}.")
    if spec.bore_mm >= spec.diameter_mm:
        raise InputError(f"bore_mm: leaves the shaft no wall. Use less than {spec.diameter_mm:g}.")
    return PressFit(
        diameter=spec.diameter_mm,
        length=spec.length_mm,
        hub_diameter=spec.hub_diameter_mm,
        bore=spec.bore_mm,
        shaft_material=material(spec.shaft_material),
        hub_material=material(spec.hub_material),
        shaft_roughness_um=spec.shaft_roughness_Rz_um,
        hub_roughness_um=spec.hub_roughness_Rz_um,
        joining=spec.joining,
        friction=spec.friction,
        slip_safety=spec.slip_safety,
        shaft_safety=spec.shaft_safety,
        hub_safety=spec.hub_safety,
        room_temperature=spec.room_temperature_C,
        shaft_temperature=spec.shaft_temperature_C,
        joining_clearance_um=spec.joining_clearance_um,
    )


KIND = Kind(Text("Press fit", "Pressverband"), PressFitSpec, solve, "triebwerk._elements.models.press_fit:assemble")
