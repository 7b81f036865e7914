"""Pillow blocks that stand, swivel or turn slowly."""

from triebwerk.calc._arguments import require_positive
from triebwerk.calc.record import Given, Record
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards._pillow_blocks import PillowBlock
from triebwerk.text import Text


def prove_pillow_block(
    block: PillowBlock, *, radial_load: float, safety: float = 1.0, given: Given | None = None
) -> Record:
    """Prove the bearing statically, which governs below about 10 1/min."""
    require_positive(radial_load=radial_load, safety=safety)
    title = Text(f"Pillow block {block.designation}", f"Stehlager {block.designation}")
    sheet = Sheet(title, "ISO 76:2006", symbols("pillow_blocks"), given)
    sheet.inputs(F_r=radial_load)
    sheet.table(block.designation, C0=block.static_rating)
    sheet.calc("S0", "C0 / F_r")
    sheet.at_least("static", "S0", safety)
    sheet.note(
        "The load is radial and presses the housing onto its base; life and housing are not proven.",
        "Die Last wirkt radial und drückt das Gehäuse auf seinen Fuß; Lebensdauer und Gehäuse sind nicht nachgewiesen.",
    )
    return sheet.record()
