"""Pins in a fork and overhung pins, by nominal stresses."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from triebwerk._errors import InputError, suggest
from triebwerk.calc._arguments import Loading, require_not_negative, require_positive
from triebwerk.calc.record import Given, Record
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.materials import Material
from triebwerk.standards.pins import PinSize, pin_sizes
from triebwerk.text import Text

__all__ = ["Clevis", "Overhung", "estimate_pin", "prove_pin", "size_pin"]

Mounting = Literal["loose", "tight_in_fork", "tight_in_rod"]

_METHOD = "Bolzenverbindung, Nennspannungen"
_MOMENTS = {
    "loose": "F * (t_S + 2 * t_G + 4 * s) / 8",
    "tight_in_fork": "F * (t_S + 2 * s) / 8",
    "tight_in_rod": "F * (t_G + 2 * s) / 4",
}
# Allowable bending, shear and pressure as shares of the tensile strength; stress in an eye as a share of the yield.
_SHARES = {
    "static": (0.3, 0.2, 0.35, 0.5),
    "pulsating": (0.2, 0.15, 0.25, 0.2),
    "alternating": (0.15, 0.1, 0.25, 0.2),
}


@dataclass(frozen=True)
class Clevis:
    """A rod between two cheeks, each `cheek_width` wide and `gap` away. Eyes are proven if their diameter is stated."""

    rod_width: float
    cheek_width: float
    mounting: Mounting = "loose"
    gap: float = 0
    eye_diameter: float | None = None

    def __post_init__(self) -> None:
        require_positive(rod_width=self.rod_width, cheek_width=self.cheek_width)
        require_not_negative(gap=self.gap)
        if self.mounting not in _MOMENTS:
            raise InputError(f"There is no mounting {self.mounting!r}. {suggest(self.mounting, _MOMENTS)}")

    @property
    def grip(self) -> float:
        """The width over the fork."""
        return self.rod_width + 2 * (self.cheek_width + self.gap)


@dataclass(frozen=True)
class Overhung:
    """A pin set `seat_length` deep into one part; the middle of the rod lies `overhang` in front of that seat."""

    overhang: float
    rod_width: float
    seat_length: float

    def __post_init__(self) -> None:
        require_positive(overhang=self.overhang, rod_width=self.rod_width, seat_length=self.seat_length)
        if self.rod_width > 2 * self.overhang:
            raise InputError(
                f"A rod {self.rod_width:g} mm wide reaches into the seat. Give an overhang of at least half its width."
            )


def estimate_pin(
    joint: Clevis | Overhung, *, force: float, allowable_bending: float, given: Given | None = None
) -> Record:
    """Pre-size a pin in bending: `d_min` is its least diameter."""
    require_positive(allowable_bending=allowable_bending)
    sheet = _loaded(joint, force, 1.0, given)
    sheet.inputs(sigma_b_zul=allowable_bending)
    sheet.calc("d_min", "cbrt(32 * M_b / (pi * sigma_b_zul))")
    return sheet.record()


def prove_pin(
    joint: Clevis | Overhung,
    *,
    diameter: float,
    force: float,
    pin_material: Material,
    part_material: Material,
    loading: Loading = "pulsating",
    application_factor: float = 1.0,
    allowable_bending: float | None = None,
    allowable_pressure: float | None = None,
    given: Given | None = None,
) -> Record:
    """Prove a solid pin in bending and shear, and the parts around it in bearing.

    The allowable stresses follow from the materials and the `loading` unless they are stated.
    """
    require_positive(diameter=diameter)
    if loading not in _SHARES:
        raise InputError(f"There is no loading {loading!r}. {suggest(loading, _SHARES)}")
    bending, shear, pressure, eye = _SHARES[loading]
    sheet = _loaded(joint, force, application_factor, given)
    sheet.inputs(d=diameter)
    sheet.table(pin_material.name, Rm_N=pin_material.tensile_strength, d_B=pin_material.tensile_reference_diameter)
    sheet.calc("K_t", f"1 - {0.41 if pin_material.group == 'case-hardening' else 0.26} * lg(max(d / d_B, 1))")
    sheet.calc("Rm", "K_t * Rm_N")
    sheet.table(part_material.name, Rm_part=part_material.tensile_strength)
    _allow(sheet, "sigma_b_zul", allowable_bending, f"{bending} * Rm")
    sheet.calc("tau_zul", f"{shear} * Rm")
    _allow(sheet, "p_zul", allowable_pressure, f"{pressure} * min(Rm, Rm_part)")

    sheet.calc("sigma_b", "32 * M_b / (pi * d**3)")
    sheet.calc("tau", "4 / 3 * F_Q / (pi * d**2 / 4)")
    sheet.calc("p_S", "F / (d * t_S)")
    sheet.at_most("bending", "sigma_b", "sigma_b_zul")
    sheet.at_most("shear", "tau", "tau_zul")
    sheet.at_most("rod_pressure", "p_S", "p_zul")
    if isinstance(joint, Overhung):
        sheet.calc("p_E", "F * (6 * l + 4 * l_E) / (d * l_E**2)")
        sheet.at_most("seat_pressure", "p_E", "p_zul")
    else:
        sheet.calc("p_G", "F / (2 * d * t_G)")
        sheet.at_most("fork_pressure", "p_G", "p_zul")
        if joint.eye_diameter is not None:
            _prove_eyes(sheet, joint.eye_diameter, part_material, eye)
    if allowable_pressure is None and not sheet.is_given("p_zul"):
        sheet.note(
            "The allowable pressure holds for a joint at rest; one that slides under load needs a lower one.",
            "Die zulässige Pressung gilt für ruhende Fugen; bei Gleitbewegung unter Last ist sie niedriger anzusetzen.",
        )
    return sheet.record()


def size_pin(
    joint: Clevis | Overhung | Callable[[float], Clevis | Overhung],
    *,
    force: float,
    pin_material: Material,
    part_material: Material,
    loading: Loading = "pulsating",
    application_factor: float = 1.0,
    allowable_bending: float | None = None,
    allowable_pressure: float | None = None,
    pinned: PinSize | None = None,
    given: Given | None = None,
) -> tuple[PinSize, Record]:
    """Return the thinnest standard pin that passes. `joint` may be a function of the pin's diameter."""

    def prove(size: PinSize) -> Record:
        return prove_pin(
            joint(size.diameter) if callable(joint) else joint,
            diameter=size.diameter,
            force=force,
            pin_material=pin_material,
            part_material=part_material,
            loading=loading,
            application_factor=application_factor,
            allowable_bending=allowable_bending,
            allowable_pressure=allowable_pressure,
            given=given,
        )

    return smallest("pin", pin_sizes(), prove, remedy="Take stronger materials or wider parts.", pinned=pinned)


def _loaded(joint: Clevis | Overhung, force: float, application_factor: float, given: Given | None) -> Sheet:
    require_positive(force=force, application_factor=application_factor)
    sheet = Sheet(Text("Pin", "Bolzen"), _METHOD, symbols("pins"), given)
    sheet.inputs(F_nom=force, K_A=application_factor, t_S=joint.rod_width)
    sheet.calc("F", "K_A * F_nom")
    if isinstance(joint, Overhung):
        sheet.inputs(l=joint.overhang, l_E=joint.seat_length)
        sheet.calc("M_b", "F * l")
        sheet.calc("F_Q", "F")
    else:
        sheet.inputs(t_G=joint.cheek_width, s=joint.gap)
        sheet.calc("M_b", _MOMENTS[joint.mounting])
        sheet.calc("F_Q", "F / 2")
    return sheet


def _allow(sheet: Sheet, name: str, stated: float | None, formula: str) -> None:
    if stated is None:
        sheet.calc(name, formula)
    else:
        require_positive(allowable_stress=stated)
        sheet.inputs(**{name: stated})


def _prove_eyes(sheet: Sheet, eye_diameter: float, part_material: Material, share: float) -> None:
    sheet.inputs(D=eye_diameter)
    sheet.calc("c", "(D - d) / 2")
    sheet.require("c", sheet["d"] / 10, remedy="Make the eye larger.")
    strength = part_material.yield_strength or part_material.tensile_strength
    if part_material.thickness_standard:
        strength = part_material.yield_strength_at(max(sheet["t_S"], sheet["t_G"]))
    sheet.table(part_material.name, Re_part=strength)
    sheet.calc("sigma_A_zul", f"{share} * Re_part")
    sheet.calc("sigma_A", "F / (2 * c * min(t_S, 2 * t_G)) * (1 + 1.5 * (d / c + 1))")
    sheet.at_most("eye", "sigma_A", "sigma_A_zul")
