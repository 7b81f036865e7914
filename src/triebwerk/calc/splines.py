"""Straight-sided splines under torque, and the pilot diameters that keep bending away from them."""

from triebwerk._errors import InputError
from triebwerk.calc._arguments import require_not_negative, require_positive
from triebwerk.calc._joints import BRITTLE_SAFETY, enter_strength
from triebwerk.calc.record import Given, Pair, Record
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.materials import Material
from triebwerk.standards.splines import SplineProfile, SplineSeries, splines
from triebwerk.text import Text

__all__ = ["prove_spline", "size_spline"]

_SPLINE = "ISO 14, mean flank pressure"
_PILOTS = "statics, cosine pressure distribution"


def prove_spline(
    profile: SplineProfile,
    *,
    torque: float,
    length: float,
    shaft_material: Material,
    hub_material: Material,
    application_factor: float = 1.0,
    safety: float = 1.5,
    given: Given | None = None,
) -> Record:
    """Prove the flank pressure, and the core against yielding in torsion, of a spline centred on its minor diameter."""
    require_not_negative(torque=torque)
    require_positive(length=length, application_factor=application_factor, safety=safety)
    sheet = Sheet(Text("Spline", "Keilwellenverbindung"), _SPLINE, symbols("splines"), given)
    sheet.inputs(T=torque, K_A=application_factor, l=length, S_min=safety)
    sheet.table(profile.designation, N=profile.count, d=profile.minor, D=profile.major)
    sheet.table("customary values", phi=0.75, k_h=0.8)
    sheet.calc("d_m", "(D + d) / 2")
    sheet.calc("h_tr", "k_h * (D - d) / 2")
    sheet.calc("l_tr", "min(l, 1.3 * d_m)")
    sheet.calc("p", "2 * K_A * T / (d_m * h_tr * l_tr * phi * N)")
    _enter_allowed_pressure(sheet, shaft_material, hub_material, "D", _SPLINE)
    sheet.at_most("flank_pressure", "p", "p_allow")
    sheet.calc("tau_t", "16 * K_A * T / (pi * d**3)")
    sheet.calc("tau_allow", f"{_allowed('shaft', shaft_material)} / sqrt(3)")
    sheet.at_most("core_torsion", "tau_t", "tau_allow")
    sheet.note(
        "The spline carries torque alone and does not slide under load. Fatigue belongs to the shaft's proof.",
        "Das Profil überträgt nur Drehmoment und gleitet nicht unter Last. Ermüdung gehört zum Nachweis der Welle.",
    )
    return sheet.record()


def size_spline(
    *,
    torque: float,
    shaft_material: Material,
    hub_material: Material,
    length: float | None = None,
    series: SplineSeries = "light",
    application_factor: float = 1.0,
    safety: float = 1.5,
    pinned: SplineProfile | None = None,
    given: Given | None = None,
) -> tuple[SplineProfile, Record]:
    """Return the smallest profile of a series that passes.

    Without a `length`, each profile gets the whole millimetres that still carry; it is the record's `l`.
    """

    def prove(candidate: SplineProfile) -> Record:
        return prove_spline(
            torque=torque,
            profile=candidate,
            length=(1.3 * (candidate.minor + candidate.major) / 2) // 1 if length is None else length,
            shaft_material=shaft_material,
            hub_material=hub_material,
            application_factor=application_factor,
            safety=safety,
            given=given,
        )

    remedy = "Use a heavier series, a longer hub or stronger materials."
    return smallest(f"spline of the {series} series", splines(series), prove, remedy=remedy, pinned=pinned)


def prove_pilots(
    *,
    bending_moment: float,
    shear_force: float,
    diameters: Pair,
    lengths: Pair,
    spacing: float,
    shaft_material: Material,
    hub_material: Material,
    application_factor: float = 1.0,
    safety: float = 2.0,
    given: Given | None = None,
) -> Record:
    """Prove the two pilot diameters of a plug-in coupling, which carry bending and shear as a force couple.

    Pairs are (pilot at the socket's mouth, pilot at its bottom). `spacing` lies between their middles, and
    `bending_moment` acts at the middle of the first.
    """
    require_not_negative(bending_moment=bending_moment, shear_force=shear_force)
    require_positive(diameters=min(diameters), lengths=min(lengths), spacing=spacing)
    require_positive(application_factor=application_factor, safety=safety)
    if spacing < sum(lengths) / 2:
        raise InputError(f"spacing is {spacing:g} mm, so the pilots overlap. Use at least {sum(lengths) / 2:g} mm.")
    sheet = Sheet(Text("Pilot diameters", "Zentriersitze"), _PILOTS, symbols("splines"), given)
    sheet.inputs(M_b=bending_moment, F_Q=shear_force, K_A=application_factor, S_min=safety)
    sheet.inputs(d_P=diameters, l_P=lengths, a=spacing)
    sheet.calc_pair("F_P", "K_A * (M_b / a + F_Q)", "K_A * M_b / a")
    sheet.calc_pair("p_m", "F_P / (d_P * l_P)")
    sheet.calc_pair("p_P", "4 / pi * p_m")
    sheet.calc("d_max", "max(d_P[1], d_P[2])")
    _enter_allowed_pressure(sheet, shaft_material, hub_material, "d_max", _PILOTS)
    mouth = Text("pressure on the pilot at the mouth", "Pressung am vorderen Zentriersitz")
    bottom = Text("pressure on the pilot at the bottom", "Pressung am hinteren Zentriersitz")
    sheet.at_most("mouth_pressure", "p_P", "p_allow", mouth, member=1)
    sheet.at_most("bottom_pressure", "p_P", "p_allow", bottom, member=2)
    sheet.note(
        "The pilots fit closely and bear evenly along their length. Fretting and the socket's wall are not proven.",
        "Die Sitze passen eng und tragen auf ganzer Länge. Passungsrost und die Hülsenwand sind nicht nachgewiesen.",
    )
    return sheet.record()


def _enter_allowed_pressure(sheet: Sheet, shaft: Material, hub: Material, size: str, standard: str) -> None:
    enter_strength(sheet, "shaft", shaft, size, standard)
    enter_strength(sheet, "hub", hub, size, standard)
    sheet.calc("p_allow", f"min({_allowed('shaft', shaft)}, {_allowed('hub', hub)})")


def _allowed(part: str, material: Material) -> str:
    return f"Rm_{part} / max(S_min, {BRITTLE_SAFETY})" if material.brittle else f"Re_{part} / S_min"
