"""The yield strength of the parts around a thread."""

import math

from triebwerk._errors import InputError
from triebwerk.calc.sheet import Sheet
from triebwerk.standards.materials import Material

# What a tenfold size takes off the yield strength, by DIN 743-2.
_SIZE_LOSS = {
    "structural": 0.26,
    "case-hardening": 0.41,
    "case-hardening CrNiMo": 0.26,
    "quenched-tempered": 0.34,
    "nitriding": 0.23,
}


def enter_yield_strength(sheet: Sheet, name: str, material: Material, size: float) -> None:
    """Enter the yield strength of stock of this thickness or diameter as the line `name`."""
    if material.yield_strength is None:
        raise InputError(f"material: {material.name} is brittle and has no yield strength. Use a steel.")
    if standard := material.thickness_standard:
        strength = material.yield_strength_at(size)
    else:
        decades = math.log10(max(size / material.yield_reference_diameter, 1))
        standard, strength = "DIN 743-2", material.yield_strength * (1 - _SIZE_LOSS[material.group] * decades)
    sheet.table(f"{material.name} at {size:g} mm, {standard}", **{name: strength})
