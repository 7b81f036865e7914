"""External spur and helical gears: geometry after ISO 21771, load capacity after ISO 6336, sizing and blanks."""

from triebwerk.calc.gears._blank import Blanks, GearBlank, GearWeb, propose_blank
from triebwerk.calc.gears._duty import Arrangement, GearDuty, HelixModification, PinionLayout, ProfileModification
from triebwerk.calc.gears._estimates import estimate_capacity, estimate_module, least_keyed_pinion
from triebwerk.calc.gears._gear import Gear, Hand
from triebwerk.calc.gears._geometry import prove_gear_geometry, tooth_forces
from triebwerk.calc.gears._pair import GearPair, balanced_shifts, mesh_turn, shift_sum
from triebwerk.calc.gears._rating import prove_gear_pair
from triebwerk.calc.gears._sizing import CENTRE_DISTANCES, candidate_pairs, size_gear_pair, with_overhang

__all__ = [
    "CENTRE_DISTANCES",
    "Arrangement",
    "Blanks",
    "Gear",
    "GearBlank",
    "GearDuty",
    "GearPair",
    "GearWeb",
    "Hand",
    "HelixModification",
    "PinionLayout",
    "ProfileModification",
    "balanced_shifts",
    "candidate_pairs",
    "estimate_capacity",
    "estimate_module",
    "least_keyed_pinion",
    "mesh_turn",
    "propose_blank",
    "prove_gear_geometry",
    "prove_gear_pair",
    "shift_sum",
    "size_gear_pair",
    "tooth_forces",
    "with_overhang",
]
