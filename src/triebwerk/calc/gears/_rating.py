"""The load capacity of a gear pair after ISO 6336, method B."""

from triebwerk.calc.gears._blank import Blanks
from triebwerk.calc.gears._common import note_longest_life, refuse_nonsense, write_materials
from triebwerk.calc.gears._duty import GearDuty
from triebwerk.calc.gears._flank import write_flank
from triebwerk.calc.gears._geometry import prove_gear_geometry, write_forces
from triebwerk.calc.gears._load import write_bodies, write_load_factors
from triebwerk.calc.gears._pair import GearPair
from triebwerk.calc.gears._root import write_root
from triebwerk.calc.record import Given, Record
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.text import Text


def prove_gear_pair(
    pair: GearPair, duty: GearDuty, *, blanks: Blanks = (None, None), given: Given | None = None
) -> Record:
    """Prove geometry, flank and root. `blanks` bring in bores, keyways, rims and webs; a gear without one is solid.

    >>> proof = prove_gear_pair(GearPair(3, (20, 99), (45, 42)), GearDuty(torque=200e3, speed=1000, life=20000))
    >>> proof.ok, round(proof["eps_alpha"], 2)
    (True, 1.7)
    """
    refuse_nonsense(given, symbols("gears"))
    year = duty.edition
    sheet = Sheet(Text("Cylindrical gear pair", "Stirnradpaar"), f"ISO 6336:{year}", symbols("gears"), given)
    sheet.include(prove_gear_geometry(pair))
    sheet.cite(f"ISO 6336-1:{year}")
    sheet.require("eps_alpha", high=2.5, remedy="Use a smaller addendum or a larger pressure angle.")
    _duty(sheet, duty)
    write_bodies(sheet, pair, blanks)
    write_forces(sheet)
    write_load_factors(sheet, pair, duty)
    sheet.cite(f"ISO 6336-2:{year}")
    write_flank(sheet, duty)
    sheet.cite(f"ISO 6336-3:{year}")
    write_root(sheet, duty)
    _notes(sheet, pair)
    return sheet.record()


def _duty(sheet: Sheet, duty: GearDuty) -> None:
    sheet.inputs(T1=duty.torque, n1=duty.speed, life=duty.life, Q=duty.quality, nu40=duty.viscosity_mm2_s)
    sheet.table("duty", K_A=duty.application_factor, S_Hmin=duty.min_flank_safety, S_Fmin=duty.min_root_safety)
    sheet.table("one path of power", K_gamma=1)
    sheet.table("surface finish", Rz_flank=duty.flank_roughness_um, Rz_root=duty.root_roughness_um)
    write_materials(sheet, duty.materials, hardness=True)
    sheet.calc("v", "pi * d[1] * n1 / 60000")
    sheet.calc("vw", "v * dw[1] / d[1]")
    sheet.calc_pair("N_L", "60 * n1 * life * z[1] / z")


def _notes(sheet: Sheet, pair: GearPair) -> None:
    sheet.note(
        "Torque peaks beyond K_A, scuffing, micropitting, wear and flank fracture are not rated.",
        "Momentspitzen über K_A hinaus, Fressen, Grauflecken, Verschleiß und Flankenbruch sind nicht nachgewiesen.",
    )
    if pair.helix_angle > 30 or not 15 <= pair.rack.pressure_angle <= 25:
        sheet.note(
            "ISO 6336 rests on tests with pressure angles of 15° to 25° and helix angles to 30°; "
            "beyond them it asks that results be confirmed by experience.",
            "ISO 6336 beruht auf Versuchen mit Eingriffswinkeln von 15° bis 25° und Schrägungswinkeln bis 30°; "
            "darüber hinaus sind die Ergebnisse durch Erfahrung zu bestätigen.",
        )
    note_longest_life(sheet)
