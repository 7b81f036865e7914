"""The proof of a weld, and of the part beside a fillet weld."""

import math
from dataclasses import dataclass
from functools import cache

from triebwerk._errors import InputError, SizingError
from triebwerk.calc._arguments import require_positive
from triebwerk.calc.record import Given, Record, given_for
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.calc.welds._figures import (
    ButtRectangle,
    ButtRound,
    FilletPair,
    FilletRectangle,
    FilletRing,
    WeldFigure,
    WeldLoad,
)
from triebwerk.calc.welds._stresses import enter_section, enter_stresses
from triebwerk.standards.materials import Material
from triebwerk.text import Text

_STATIC, _FATIGUE = "EN 1993-1-8:2005", "EN 1993-1-9:2005"
_CORRELATION = {
    "S235JR": 0.8,
    "S275JR": 0.85,
    "S275N": 0.85,
    "S355J2": 0.9,
    "S355N": 0.9,
    "S420N": 1.0,
    "S460N": 1.0,
}
_THROATS = (3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20)
# Table 8.5, detail 1, by the length across base and welds; beyond these the table's lowest category is used.
_TOE_CATEGORIES = ((50, 80), (80, 71), (100, 63), (120, 56), (math.inf, 40))

_Fillet = FilletRing | FilletRectangle | FilletPair
_Butt = ButtRound | ButtRectangle


@dataclass(frozen=True)
class WeldFatigue:
    """Load ranges of constant amplitude, from trough to peak, so twice the amplitude of a reversing load.

    `detail_category` replaces the default of a butt weld or of a fillet weld's toe; the root stays at 36.
    `safety` is γ_Mf: 1.15 for a safe life with low consequences of failure, 1.35 with high ones.
    """

    ranges: WeldLoad
    cycles: float
    detail_category: float | None = None
    safety: float = 1.15

    def __post_init__(self) -> None:
        require_positive(cycles=self.cycles, safety=self.safety)
        if self.detail_category is not None:
            require_positive(detail_category=self.detail_category)


def prove_weld(
    figure: WeldFigure,
    *,
    load: WeldLoad,
    material: Material,
    throat: float | None = None,
    base_thickness: float | None = None,
    load_factor: float = 1.5,
    fatigue: WeldFatigue | None = None,
    given: Given | None = None,
) -> Record:
    """Prove a weld under its peak service `load` times `load_factor`; `material` is the weaker of the two parts.

    A fillet weld needs its `throat` and the `base_thickness` of what the part stands on. Its record has the child
    `part` for the section at the toe. Each record has the child `fatigue` if that is asked for.
    """
    require_positive(load_factor=load_factor)
    if material.name not in _CORRELATION:
        raise InputError(
            f"material: EN 1993-1-8 does not cover welds in {material.name}. Use {', '.join(_CORRELATION)}."
        )
    if isinstance(figure, _Butt):
        if throat is not None:
            raise InputError("throat: a butt weld is as thick as its part. Leave the throat out.")
        case = _Case(load, load_factor, material, fatigue)
        return _prove_section(Text("Butt weld", "Stumpfnaht"), figure, case, _butt_category(figure), given)
    if throat is None or base_thickness is None:
        raise InputError("A fillet weld needs throat and base_thickness. State both.")
    require_positive(throat=throat, base_thickness=base_thickness)
    return _prove_fillet(figure, throat, base_thickness, _Case(load, load_factor, material, fatigue), given)


def size_weld(
    figure: FilletRing | FilletRectangle | FilletPair,
    *,
    load: WeldLoad,
    material: Material,
    base_thickness: float,
    load_factor: float = 1.5,
    fatigue: WeldFatigue | None = None,
    throat: float | None = None,
    given: Given | None = None,
) -> tuple[float, Record]:
    """Return the least throat of a fillet weld that passes; a `throat` is kept."""

    @cache
    def prove(candidate: float) -> Record:
        return prove_weld(
            figure=figure,
            load=load,
            material=material,
            throat=candidate,
            base_thickness=base_thickness,
            load_factor=load_factor,
            fatigue=fatigue,
            given=given,
        )

    remedy = "Use a larger or thicker part, or a butt weld."
    if throat is not None:
        return throat, prove(throat)
    thinnest = prove(_THROATS[0])
    throats = [float(candidate) for candidate in _THROATS if candidate <= round(thinnest["a_max"], 6)]
    if not throats:
        raise SizingError(f"The parts allow a throat of {thinnest['a_max']:g} mm, below the least of 3 mm. {remedy}")
    return smallest("throat", throats, prove, remedy=remedy)


@dataclass(frozen=True)
class _Case:
    load: WeldLoad
    load_factor: float
    material: Material
    fatigue: WeldFatigue | None


def _prove_section(title: Text, figure: _Butt, case: _Case, category: float, given: Given | None) -> Record:
    sheet = _start(title, figure, case, given)
    enter_section(sheet, figure)
    section = sheet.record()
    sheet.inputs(gamma_F=case.load_factor)
    enter_stresses(sheet, figure, case.load)
    sheet.cite(f"{_STATIC}, 4.7.1, and EN 1993-1-1, 6.2.1")
    sheet.table("EN 1993-1-1", gamma_M0=1.0)
    sheet.calc("sigma_v", "sqrt(sigma_n**2 + 3 * tau_par**2)")
    sheet.calc("sigma_v_allow", "f_y / gamma_M0")
    sheet.at_most("equivalent_stress", "sigma_v", "sigma_v_allow")
    if case.fatigue:
        if case.fatigue.detail_category is None and (figure.wall or 0) > 8:
            sheet.note(
                "The detail category is that of table 8.6, which is stated for walls up to 8 mm.",
                "Der Kerbfall stammt aus Tabelle 8.6, die für Wanddicken bis 8 mm gilt.",
            )
        categories = (case.fatigue.detail_category or category, 100)
        sheet.attach("fatigue", _prove_fatigue(section, figure, case.fatigue, categories, given_for(given, "fatigue")))
    return _finish(sheet)


def _prove_fillet(figure: _Fillet, throat: float, base_thickness: float, case: _Case, given: Given | None) -> Record:
    sheet = _start(Text("Fillet weld", "Kehlnaht"), figure, case, given)
    sheet.inputs(a=throat)
    enter_section(sheet, figure)
    section = sheet.record()
    sheet.inputs(gamma_F=case.load_factor, t_base=base_thickness)
    enter_stresses(sheet, figure, case.load)
    _check_directional(sheet, figure, case.material)
    _check_throat(sheet, figure)
    if case.fatigue:
        sheet.attach("fatigue", _prove_fatigue(section, figure, case.fatigue, (36, 80), given_for(given, "fatigue")))
    part = _part_at_toe(figure)
    if part is None:
        sheet.note("The lapped plate itself is not proven.", "Das überlappende Blech selbst ist nicht nachgewiesen.")
    else:
        title, category = (
            Text("Part at the toe", "Bauteil am Nahtübergang"),
            _toe_category(part, throat, base_thickness),
        )
        sheet.attach("part", _prove_section(title, part, case, category, given_for(given, "part")))
    return _finish(sheet)


def _start(title: Text, figure: WeldFigure, case: _Case, given: Given | None) -> Sheet:
    sheet, material = Sheet(title, _STATIC, symbols("welds"), given), case.material
    sheet.inputs(t=figure.thickness)
    sheet.table(f"{material.name}, {material.thickness_standard}", f_y=material.yield_strength_at(figure.thickness))
    return sheet


def _finish(sheet: Sheet) -> Record:
    sheet.note(
        "Stresses are elastic, and the peaks of all loads are taken to meet at one point. The base is rigid.",
        "Die Spannungen sind elastisch, ihre Größtwerte treffen in einem Punkt zusammen. Das Grundteil ist starr.",
    )
    return sheet.record()


def _check_directional(sheet: Sheet, figure: _Fillet, material: Material) -> None:
    sheet.cite(f"{_STATIC}, 4.5.3.2")
    if not sheet.is_given("f_u"):
        sheet.require("t", high=100, remedy="Give the tensile strength at this thickness as f_u_MPa.")
    sheet.table(material.name, f_u=material.tensile_strength)
    sheet.table(f"{_STATIC}, tables 2.1 and 4.1", beta_w=_CORRELATION[material.name], gamma_M2=1.25)
    if isinstance(figure, FilletPair):
        # A load across the welds adds to the shear in one throat and to the normal stress in the other.
        sheet.calc("tau_perp", "(sigma_n + tau_q) / sqrt(2)")
        sheet.calc("sigma_perp", "abs(sigma_n - tau_q) / sqrt(2)")
        sheet.calc("sigma_perp_max", "(sigma_n + tau_q) / sqrt(2)")
        sheet.calc("beta_Lw", "min(1, 1.2 - 0.2 * l / (150 * a))")
        sheet.require("beta_Lw", low=0.6, remedy="Use a shorter or a thicker weld.")
        sheet.calc("sigma_v_allow", "beta_Lw * f_u / (beta_w * gamma_M2)")
    else:
        sheet.calc("tau_perp", "sigma_n / sqrt(2)")
        sheet.calc("sigma_perp", "sigma_n / sqrt(2)")
        sheet.calc("sigma_v_allow", "f_u / (beta_w * gamma_M2)")
    sheet.calc("sigma_v", "sqrt(sigma_perp**2 + 3 * (tau_perp**2 + tau_par**2))")
    sheet.calc("sigma_perp_allow", "0.9 * f_u / gamma_M2")
    sheet.at_most("equivalent_stress", "sigma_v", "sigma_v_allow")
    sheet.at_most("normal_stress", "sigma_perp_max" if "tau_q" in sheet else "sigma_perp", "sigma_perp_allow")


def _check_throat(sheet: Sheet, figure: _Fillet) -> None:
    if isinstance(figure, FilletPair):
        sheet.cite(f"{_STATIC}, 4.5.1")
        sheet.calc("l_min", "max(30, 6 * a)")
        sheet.at_least("least_length", "l_eff", "l_min")
    sheet.cite(f"{_STATIC}, 4.5.2, with the German annex")
    hollow = not isinstance(figure, FilletPair) and figure.wall is not None
    # The annex's rule by thickness does not apply to hollow sections.
    sheet.calc("a_min", "3" if hollow else "max(3, min(sqrt(max(t, t_base)) - 0.5, 5))")
    sheet.at_least("least_throat", "a", "a_min", Text("least throat", "Mindestnahtdicke"))
    sheet.cite("welding practice")
    # A wall that is welded from one side needs a throat of about its own thickness to be fully connected.
    sheet.calc("a_max", "min(t, t_base)" if hollow else "0.7 * min(t, t_base)")
    sheet.at_most("greatest_throat", "a", "a_max", Text("greatest throat", "größte Nahtdicke"))


def _prove_fatigue(
    section: Record, figure: WeldFigure, fatigue: WeldFatigue, categories: tuple[float, float], given: Given
) -> Record:
    sheet = Sheet(
        Text("Fatigue under the load ranges", "Ermüdung unter den Schwingbreiten"), _FATIGUE, symbols("welds"), given
    )
    sheet.include(section)
    sheet.inputs(gamma_F=1.0, gamma_Mf=fatigue.safety, N=fatigue.cycles)
    enter_stresses(sheet, figure, fatigue.ranges)
    sheet.table(f"{_FATIGUE}, tables 8.1 to 8.6", delta_sigma_C=categories[0], delta_tau_C=categories[1])
    sheet.calc("delta_sigma", "sqrt(sigma_n**2 + tau_q**2)" if "tau_q" in sheet else "sigma_n")
    sheet.calc("delta_tau", "tau_par")
    sheet.calc("k_s", "min(1, (25 / t) ** 0.2)")
    sheet.calc("delta_sigma_R", "k_s * delta_sigma_C * (2e6 / min(max(N, 1e4), 5e6)) ** (1 / 3)")
    sheet.calc("delta_tau_R", "delta_tau_C * (2e6 / min(max(N, 1e4), 1e8)) ** (1 / 5)")
    sheet.calc("delta_sigma_allow", "min(delta_sigma_R / gamma_Mf, 1.5 * f_y)")
    sheet.calc("delta_tau_allow", "min(delta_tau_R / gamma_Mf, 1.5 * f_y / sqrt(3))")
    normal, shear = sheet["delta_sigma"] > 0, sheet["delta_tau"] > 0
    if normal:
        sheet.at_most("normal_range", "delta_sigma", "delta_sigma_allow")
    if shear:
        sheet.at_most("shear_range", "delta_tau", "delta_tau_allow")
    if normal and shear:
        sheet.calc("D", "(gamma_Mf * delta_sigma / delta_sigma_R) ** 3 + (gamma_Mf * delta_tau / delta_tau_R) ** 5")
        sheet.at_most("interaction", "D", 1.0)
    sheet.note(
        "The amplitude is constant, and the weld is as welded and protected from corrosion.",
        "Die Schwingbreite ist konstant, die Naht ist unbehandelt und vor Korrosion geschützt.",
    )
    return sheet.record()


def _part_at_toe(figure: _Fillet) -> _Butt | None:
    if isinstance(figure, FilletRing):
        return ButtRound(figure.diameter, figure.wall)
    if isinstance(figure, FilletRectangle):
        return ButtRectangle(figure.width, figure.height, figure.wall)
    return None if figure.lap_thickness else ButtRectangle(figure.spacing, figure.length)


def _butt_category(figure: _Butt) -> float:
    """Hollow sections: table 8.6, butt welds to a plate. Bars, untested: table 8.3, detail 13."""
    if figure.wall is None:
        return 36
    return 50 if isinstance(figure, ButtRound) else 45


def _toe_category(part: _Butt, throat: float, base_thickness: float) -> float:
    """Hollow sections: table 8.6, fillet welds to a plate."""
    if part.wall is not None:
        return 40 if isinstance(part, ButtRound) else 36
    across = base_thickness + 2 * math.sqrt(2) * throat
    return next(category for longest, category in _TOE_CATEGORIES if across <= longest)
