"""Retaining rings and their grooves under thrust, DIN 471 and DIN 472."""

from triebwerk.calc._arguments import require_not_negative, require_positive
from triebwerk.calc._joints import BRITTLE_SAFETY, enter_strength
from triebwerk.calc.record import Given, Record
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.materials import Material
from triebwerk.standards.rings import RetainingRing
from triebwerk.text import Text

__all__ = ["prove_retaining_ring"]


def prove_retaining_ring(
    ring: RetainingRing,
    *,
    thrust: float,
    groove_material: Material,
    chamfer: float = 0,
    edge_margin: float | None = None,
    safety: float = 1.5,
    given: Given | None = None,
) -> Record:
    """Prove groove and ring. `chamfer` is the chamfer or radius of the part that bears on the ring.

    `edge_margin` is the material left behind the groove; without it, the standard's margin is taken to be there.
    """
    require_not_negative(thrust=thrust, chamfer=chamfer, edge_margin=edge_margin or 0)
    require_positive(safety=safety)
    standard = ring.standard
    sheet = Sheet(Text("Retaining ring", "Sicherungsring"), standard, symbols("rings"), given)
    sheet.inputs(F_a=thrust, d1=ring.diameter, g_part=chamfer, S_min=safety)
    sheet.table(standard, F_N=ring.groove_capacity, F_R=ring.ring_capacity, n_min=ring.edge_margin)
    strength = enter_strength(sheet, "groove", groove_material, "d1", standard)
    divisor = f"max(S_min, {BRITTLE_SAFETY})" if groove_material.brittle else "S_min"
    sheet.calc("F_groove_allow", f"F_N * {strength} / 200 / {divisor}")
    if chamfer > 0:
        sheet.table(standard, g=ring.chamfer, F_Rg=ring.chamfered_ring_capacity)
        sheet.calc("F_ring_allow", "min(F_R, F_Rg * g / g_part) / S_min")
    else:
        sheet.calc("F_ring_allow", "F_R / S_min")
    if thrust > 0:
        sheet.at_most("groove", "F_a", "F_groove_allow", Text("thrust on the groove", "Axialkraft auf die Nut"))
        sheet.at_most("ring", "F_a", "F_ring_allow", Text("thrust on the ring", "Axialkraft auf den Ring"))
    if edge_margin is not None:
        sheet.inputs(n=edge_margin)
        sheet.at_least("edge_margin", "n", "n_min")
    sheet.note(
        "The thrust is steady or pulsating. The speed at which a ring lifts off is not checked.",
        "Die Axialkraft ist ruhend oder schwellend. Die Ablösedrehzahl ist nicht geprüft.",
    )
    return sheet.record()
