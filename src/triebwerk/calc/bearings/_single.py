"""One bearing: life to ISO 281:2007, static safety to ISO 76:2006, and the catalogue's limits."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Required, TypedDict, Unpack

from triebwerk._errors import InputError
from triebwerk.calc.record import Given, Record
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.bearings import Bearing
from triebwerk.text import Text

_ISO_281, _ISO_76, _CATALOGUE = "ISO 281:2007", "ISO 76:2006", "bearing catalogue"

# ISO 281:2007, table 3: single-row radial ball bearings.
_RELATIVE_AXIAL_LOADS = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_BALL_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_BALL_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)

_LIGHT_BALL_SERIES = ("618", "619", "160", "60")
_POSITIVE_GIVENS = ("C_N", "C0_N", "Cu_N", "f0", "e", "X", "Y", "X0", "Y0", "P_N", "P0_N", "p", "Dpw_mm", "a1", "a_ISO")


@dataclass(frozen=True)
class Lubrication:
    """What the modified life needs: the viscosity at operating temperature, and e_C of ISO 281."""

    viscosity_mm2_s: float
    contamination: float = 0.5


class Service(TypedDict, total=False):
    """The keywords of `prove_bearing` that pairs and searches pass on."""

    speed: Required[float]
    life: float | None
    peak_factor: float
    static_safety: float | None
    reliability_percent: float
    lubrication: Lubrication | None


def prove_bearing(
    bearing: Bearing,
    *,
    radial_load: float,
    axial_load: float = 0,
    speed: float,
    life: float | None = None,
    peak_factor: float = 1,
    static_safety: float | None = None,
    reliability_percent: float = 90,
    lubrication: Lubrication | None = None,
    given: Given | None = None,
) -> Record:
    """Prove life, speed and static safety; at a speed of 0, the static safety alone.

    The signs of loads and speed do not matter. `life` is compared with the basic life, or with the modified life
    where lubrication or a higher reliability is stated. The static proof takes the loads times `peak_factor`, and
    asks for a safety of 1 with balls and 1.5 with rollers unless `static_safety` says otherwise.

    >>> from triebwerk.standards.bearings import bearing
    >>> round(prove_bearing(bearing("6204"), radial_load=1350, speed=1000, life=10_000)["L10h"])
    16667
    """
    name = bearing.designation
    if bearing.type == "cylindrical" and axial_load:
        raise InputError(
            f"axial_load_N: {name} has a ring without ribs and carries no thrust, but {abs(axial_load):g} N is asked. "
            "Use it as the floating bearing, or choose a deep_groove or tapered one."
        )
    if speed and life is None:
        raise InputError(f"life_h: {name} turns, so it needs a required life. State one.")
    _require_positive(given or {})
    sheet = Sheet(Text(f"Bearing {name}", f"Wälzlager {name}"), f"{_ISO_281}, {_ISO_76}", symbols("bearings"), given)
    sheet.inputs(Fr=abs(radial_load), Fa=abs(axial_load), n=abs(speed))
    sheet.table(_CATALOGUE, d=bearing.bore, D=bearing.outer_diameter)
    sheet.table(_CATALOGUE, C=bearing.dynamic_rating, C0=bearing.static_rating)
    if speed:
        _limiting_speed(sheet, bearing)
    if not radial_load and not axial_load:
        sheet.note("The bearing carries no load.", "Das Lager ist unbelastet.")
        return sheet.record()
    if speed and life is not None:
        _equivalent_load(sheet, bearing)
        _basic_life(sheet, bearing)
        modified = _modified_life(sheet, bearing, reliability_percent, lubrication)
        sheet.inputs(L_req=life)
        sheet.at_least("life", "Lnm" if modified else "L10h", "L_req")
    _static_safety(sheet, bearing, peak_factor, static_safety)
    return sheet.record()


def size_bearing(
    candidates: Iterable[Bearing],
    *,
    radial_load: float,
    axial_load: float = 0,
    pinned: Bearing | None = None,
    given: Given | None = None,
    **service: Unpack[Service],
) -> tuple[Bearing, Record]:
    """Return the first of `candidates`, such as `bearings("deep_groove", 40)`, that passes `prove_bearing`.

    `speed`, `life` and the other keywords are passed on to it.
    """
    prove = partial(prove_bearing, radial_load=radial_load, axial_load=axial_load, given=given, **service)
    return smallest("bearing", candidates, prove, remedy="Choose another bore or type of bearing.", pinned=pinned)


def _require_positive(given: Given) -> None:
    for key in _POSITIVE_GIVENS:
        number = given.get(key, 1)
        if not isinstance(number, tuple) and number <= 0:
            raise InputError(f"given.{key}: {number:g} is not above 0. Enter a positive figure.")


def _limiting_speed(sheet: Sheet, bearing: Bearing) -> None:
    sheet.cite(_CATALOGUE)
    sheet.table(_CATALOGUE, n_limit=bearing.limiting_speed)
    sheet.at_most("speed", "n", "n_limit")
    if bearing.closure != "open":
        sheet.note(
            "The limiting speed with shields or seals is estimated from the open bearing's; grease life is not proven.",
            "Die Grenzdrehzahl mit Deck- oder Dichtscheiben ist aus der des offenen Lagers geschätzt; "
            "die Fettgebrauchsdauer ist nicht nachgewiesen.",
        )
    if sheet["n"] > bearing.reference_speed:
        sheet.note(
            "The speed is above the thermal reference speed: the bearing may need cooling.",
            "Die Drehzahl liegt über der thermischen Bezugsdrehzahl: Das Lager braucht unter Umständen Kühlung.",
        )


def _equivalent_load(sheet: Sheet, bearing: Bearing) -> None:
    sheet.cite(_ISO_281)
    if bearing.type == "cylindrical":
        sheet.calc("P", "Fr")
        return
    if bearing.type == "tapered":
        sheet.table(_CATALOGUE, e=bearing.e, Y=bearing.Y)
        sheet.table(_ISO_281, X=0.4)
        sheet.note(
            "A tapered roller bearing needs a second one, adjusted against it without clearance or preload.",
            "Ein Kegelrollenlager braucht ein zweites, das spielfrei und ohne Vorspannung dagegen angestellt ist.",
        )
    else:
        sheet.table(_CATALOGUE, f0=bearing.f0)
        relative = sheet.calc("f0Fa_C0", "f0 * Fa / C0")
        sheet.require("f0Fa_C0", high=_RELATIVE_AXIAL_LOADS[-1], remedy="Choose a larger or a tapered bearing.")
        e, y = _interpolate(_BALL_E, relative), _interpolate(_BALL_Y, relative)
        sheet.table(f"{_ISO_281}, table 3, interpolated", e=e, X=0.56, Y=y)
    # The catalogue's factors are rounded, so that X·Fr + Y·Fa can fall below Fr just above e.
    sheet.calc("P", "max(Fr, X * Fr + Y * Fa)" if sheet["Fa"] > sheet.calc("Fa_e", "e * Fr") else "Fr")


def _interpolate(column: tuple[float, ...], relative_load: float) -> float:
    """Below the table's first row, that row holds."""
    above = bisect_left(_RELATIVE_AXIAL_LOADS, relative_load)
    if above == 0:
        return column[0]
    low, high = _RELATIVE_AXIAL_LOADS[above - 1 : above + 1]
    return column[above - 1] + (column[above] - column[above - 1]) * (relative_load - low) / (high - low)


def _basic_life(sheet: Sheet, bearing: Bearing) -> None:
    balls = bearing.type == "deep_groove"
    sheet.calc("P_max", "min(0.5 * C, C0)" if balls else "0.5 * C")
    sheet.at_most("load_level", "P", "P_max")
    sheet.table(_ISO_281, p=3 if balls else 10 / 3)
    sheet.calc("L10", "(C / P) ** p")
    sheet.calc("L10h", "L10 * 10**6 / (60 * n)")
    if sheet["P"] < (0.01 if balls else 0.02) * sheet["C"]:
        sheet.note(
            "The load is below the usual minimum (1 % of C for balls, 2 % for rollers): the elements may skid.",
            "Die Belastung liegt unter der üblichen Mindestbelastung (1 % von C bei Kugeln, 2 % bei Rollen): "
            "Schlupf ist möglich.",
        )


def _modified_life(sheet: Sheet, bearing: Bearing, reliability: float, lubrication: Lubrication | None) -> bool:
    """Enter the modified life, if anything modifies it."""
    oil_known = lubrication is not None or any(map(sheet.is_given, ("nu", "kappa")))
    if not (oil_known or reliability != 90 or any(map(sheet.is_given, ("reliability", "a1", "a_ISO")))):
        return False
    _input_or_given(sheet, "reliability", reliability)
    sheet.require("reliability", 90, 99.95, remedy="State a reliability from 90 to 99.95 %.")
    sheet.calc("a1", "0.95 * (ln(100 / reliability) / ln(100 / 90)) ** (2 / 3) + 0.05")
    if oil_known:
        _lubrication_factor(sheet, bearing, lubrication)
    else:
        sheet.table("lubrication not stated", a_ISO=1)
    sheet.calc("Lnm", "a1 * a_ISO * L10h")
    return True


def _lubrication_factor(sheet: Sheet, bearing: Bearing, lubrication: Lubrication | None) -> None:
    sheet.calc("Dpw", "(d + D) / 2")
    sheet.calc("nu1", "45000 * n**-0.83 * Dpw**-0.5" if sheet["n"] < 1000 else "4500 * n**-0.5 * Dpw**-0.5")
    if lubrication or sheet.is_given("nu"):
        _input_or_given(sheet, "nu", lubrication.viscosity_mm2_s if lubrication else 0)
    kappa = sheet.calc("kappa", "nu / nu1")
    sheet.require("kappa", low=0.1, remedy="Use a thicker oil, or leave the viscosity out for the basic life.")
    _input_or_given(sheet, "e_c", lubrication.contamination if lubrication else Lubrication.contamination)
    sheet.require("e_c", 0, 1, remedy="State a contamination factor from 0 to 1.")
    sheet.table(_CATALOGUE, Cu=bearing.fatigue_limit)
    sheet.calc("ecCu_P", "e_c * Cu / P")
    power = "kappa**0.054381" if kappa < 0.4 else "kappa**0.19087" if kappa < 1 else "min(kappa, 4)**0.071739"
    if bearing.type == "deep_groove":
        term = f"(2.5671 - {2.2649 if kappa < 0.4 else 1.9987} / {power}) ** 0.83 * cbrt(min(ecCu_P, 5))"
        exponent = -9.3
    else:
        term = f"(1.5859 - {1.3993 if kappa < 0.4 else 1.2348} / {power}) * min(ecCu_P, 5) ** 0.4"
        exponent = -9.185
    # At a base of 0.5 the factor is past its cap of 50 already; the floor keeps the power real.
    sheet.calc("a_ISO", f"min(0.1 * max(1 - {term}, 0.5) ** {exponent}, 50)")
    sheet.note("No credit is taken for EP additives.", "EP-Additive sind nicht angerechnet.")


def _input_or_given(sheet: Sheet, name: str, number: float) -> None:
    if sheet.is_given(name):
        sheet.table("", **{name: number})
    else:
        sheet.inputs(**{name: number})


def _static_safety(sheet: Sheet, bearing: Bearing, peak_factor: float, required: float | None) -> None:
    balls = bearing.type == "deep_groove"
    sheet.cite(_ISO_76)
    sheet.inputs(K_peak=peak_factor)
    if bearing.type == "cylindrical":
        sheet.calc("P0", "K_peak * Fr")
    else:
        sheet.table(_ISO_76, X0=0.6 if balls else 0.5)
        sheet.table(_ISO_76 if balls else _CATALOGUE, Y0=0.5 if balls else bearing.Y0)
        sheet.calc("P0", "K_peak * max(Fr, X0 * Fr + Y0 * Fa)")
    sheet.calc("S0", "C0 / P0")
    sheet.at_least("static_safety", "S0", (1 if balls else 1.5) if required is None else required)
    if balls and sheet["Fa"]:
        # Beyond this the contact runs over the edge of the groove.
        sheet.cite(_CATALOGUE)
        sheet.calc("Fa_peak", "K_peak * Fa")
        sheet.calc("Fa_max", "0.25 * C0" if bearing.bore <= 12 or bearing.series in _LIGHT_BALL_SERIES else "0.5 * C0")
        sheet.at_most("axial_load", "Fa_peak", "Fa_max")
