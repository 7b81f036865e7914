"""The yield strength of the parts around a thread."""

import math

from triebwerk._errors import InputError
from triebwerk.calc.sheet import Sheet
from triebwerk.standards._size_factors import YIELD_SIZE_FACTORS
from triebwerk.standards.materials import Material


def enter_yield_strength(sheet: Sheet, name: str, material: Material, size: float) -> None:
    """Enter the yield strength of stock of this thickness or diameter as the line `name`."""
    if material.yield_strength is None:
        raise InputError(f"material: {material.name} is brittle and has no yield strength. Use a steel.")
    if standard := material.thickness_standard:
        strength = material.yield_strength_at(size)
    else:
        decades = math.log10(max(size / material.yield_reference_diameter, 1))
        standard, strength = (
            "DIN 743-2",
            material.yield_strength * (1 - YIELD_SIZE_FACTORS[material.group].slope * decades),
        )
    sheet.table(f"{material.name} at {size:g} mm, {standard}", **{name: strength})
