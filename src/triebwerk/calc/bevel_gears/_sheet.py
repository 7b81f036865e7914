"""What the sheets of a bevel gear pair share."""

from collections.abc import Mapping
from functools import cache

from triebwerk._errors import InputError
from triebwerk.calc.record import Given, Symbol
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.text import Text

_MEMBERS = (Text("pinion", "Ritzel"), Text("wheel", "Rad"))
_POSITIVE = ("K_", "Z_", "Y_", "S_", "sigma_", "N_L", "Fmt", "Fn", "E_MPa", "Rz_", "fpt", "lbm", "rho_rel", "b_eff")


def new_sheet(title: Text, standard: str, given: Given | None) -> Sheet:
    for listed in _symbols().values() if given else ():
        number = (given or {}).get(listed.key, 1)
        if listed.key.startswith(_POSITIVE) and min(number if isinstance(number, tuple) else (number,)) <= 0:
            raise InputError(f"given.{listed.key}: the {listed.name.en} must be above 0.")
    return Sheet(title, standard, _symbols(), given)


def check_member(sheet: Sheet, id: str, name: str, limit: float | str, member: int) -> None:
    """Check a line of the pinion (1) or the wheel (2) against a lower limit."""
    title, gear = _symbols()[name].name, _MEMBERS[member - 1]
    titled = Text(f"{title.en}, {gear.en}", f"{title.de}, {gear.de}")
    sheet.at_least(f"{id}_{gear.en}", name, limit, titled, member=member)


def check_both(sheet: Sheet, id: str, name: str, limit: float | str) -> None:
    for member in (1, 2):
        check_member(sheet, id, name, limit, member)


@cache
def _symbols() -> Mapping[str, Symbol]:
    """The bevel gears' own symbols, and those of cylindrical gears where they mean the same."""
    return {**symbols("gears"), **symbols("bevel_gears")}
