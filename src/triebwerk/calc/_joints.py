"""What the proofs of shaft-hub joints share: the strength of a part at its size, and the refusal of bad figures."""

from triebwerk.calc.sheet import Sheet
from triebwerk.standards._size_factors import YIELD_SIZE_FACTORS
from triebwerk.standards.materials import Material

_TABULATED_SIZE = 200
BRITTLE_SAFETY = 2


def enter_strength(sheet: Sheet, part: str, material: Material, size: str, standard: str) -> str:
    """Enter `Re_PART`, or `Rm_PART` for grey iron, at the size in line `size`; return its symbol.

    The lines after it cite `standard`.
    """
    name = f"Rm_{part}" if material.brittle else f"Re_{part}"
    if material.brittle:
        sheet.cite(f"{material.name}, size factor of the FKM guideline")
        sheet.calc(name, f"{material.tensile_strength:g} * min(1, 1.207 * ({size} / 7.5) ** -0.1922)")
    elif material.group == "nodular iron" or (material.thickness_standard and sheet[size] <= _TABULATED_SIZE):
        sheet.table(
            f"{material.name}, {material.thickness_standard}", **{name: material.yield_strength_at(sheet[size])}
        )
    else:
        slope, _, largest = YIELD_SIZE_FACTORS[material.group]
        reference = material.yield_reference_diameter * (2 if material.group == "structural" else 1)
        ratio = f"min({size}, {largest}) / {reference:g}"
        sheet.cite(f"{material.name}, size factor of DIN 743-2")
        sheet.calc(name, f"{material.yield_strength:g} * min(1, 1 - {slope} * lg({ratio}))")
    sheet.cite(standard)
    return name
