"""The stresses that flank and root may bear. ISO 10300 takes life curves and material factors from ISO 6336."""

import re

from triebwerk.calc.bevel_gears._duty import BevelDuty
from triebwerk.calc.gears import _flank, _root
from triebwerk.calc.gears._life import write_life
from triebwerk.calc.sheet import Sheet

_OWN_SYMBOLS = {"mn": "mmn", "Y_S": "Y_Sa", "Re": "Rp02"}
_ALTERNATING = 0.7


def write_flank_strength(sheet: Sheet, duty: BevelDuty) -> None:
    curves = [_flank._BRITTLE if m.code in ("GG", "NT") else _flank._NO_PITTING for m in duty.materials]
    write_life(sheet, "Z_NT", "w_H", curves)
    sheet.calc("sigma_HZ", "min(max(min(sigma_Hlim[1], sigma_Hlim[2]), 850), 1200)")
    sheet.calc("C_ZL", "0.83 + 0.08 * (sigma_HZ - 850) / 350")
    sheet.calc("Z_L", "C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / nu40)**2")
    sheet.calc("Z_v", "C_ZL + 0.02 + 2 * (0.98 - C_ZL) * sqrt(vmt / (0.8 * vmt + 32))")
    sheet.calc("Rz10", "(Rz_flank[1] + Rz_flank[2]) / 2 * cbrt(10 / rho_rel)")
    sheet.calc("Z_R", "(3 / Rz10)**(0.32 - 0.0002 * sigma_HZ)")
    sheet.table("no gain from work hardening", Z_W=(1, 1))
    sheet.table("ISO 10300-2:2023", Z_X=1, Z_KP=1.2)
    for i in (1, 2):
        sheet.calc(f"sigma_HP{i}", f"sigma_Hlim[{i}] * Z_NT[{i}] * (Z_L * Z_v * Z_R * Z_W[{i}] * Z_X)**w_H[{i}] * Z_KP")


def write_root_strength(sheet: Sheet, duty: BevelDuty) -> None:
    pinion, wheel = duty.materials

    def by_material(name: str, formulas: dict[str, str]) -> None:
        own = (
            re.sub(r"\w+", lambda word: _OWN_SYMBOLS.get(word[0], word[0]), formulas[m.code]) for m in duty.materials
        )
        sheet.calc_pair(name, *own)

    write_life(sheet, "Y_NT", "w_F", [_root._LIFE[material.code] for material in duty.materials])
    sheet.table("ISO 10300-3:2023", Y_ST=2, rho_slip=(_root._slip_layer(pinion), _root._slip_layer(wheel)))
    first, second = (_ALTERNATING if both_ways else 1 for both_ways in duty.alternating)
    sheet.table("ISO 6336-5, alternating load" if any(duty.alternating) else "one direction", Y_M=(first, second))
    sheet.calc_pair("Y_deltarelT", "(1 + sqrt(rho_slip * (1 + 2 * qs) / 5)) / (1 + sqrt(rho_slip * 1.2))")
    sheet.require("Rz_root", 1, 40, remedy="Use a root roughness Rz of 1 to 40 µm.")
    by_material("Y_RrelT", _root._SURFACE)
    by_material("Y_X", _root._SIZE)
    influences = "Y_deltarelT * Y_RrelT * Y_X"
    if min(sheet.pair("w_F")) < 1:
        sheet.table("core strength", Rp02=(pinion.yield_strength, wheel.yield_strength))
        by_material("Y_delta_stat", _root._STATIC_NOTCH)
        influences = f"({influences})**w_F * Y_delta_stat**(1 - w_F)"
    sheet.calc_pair("sigma_FP", f"sigma_Flim * Y_ST * Y_NT * Y_M * {influences}")
