"""Radial shaft seals and lock nuts."""

from triebwerk.calc.record import Given, Record
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.lock_nuts import LockNut
from triebwerk.standards.seals import ShaftSeal
from triebwerk.text import Text

# A thin shaft carries less heat away from the lip.
_SPEED_LIMITS = {"NBR": "min(1.15 * sqrt(d_seal), 12)", "FKM": "min(1.7 * sqrt(d_seal), 25)"}


def prove_shaft_seal(seal: ShaftSeal, *, speed: float, given: Given | None = None) -> Record:
    """Check the surface speed under the lip."""
    title = Text(f"Shaft seal {seal.designation}", f"Radial-Wellendichtring {seal.designation}")
    sheet = Sheet(title, "guide value after DIN 3760:1996", symbols("bearings"), given)
    sheet.inputs(d_seal=seal.diameter, n=abs(speed))
    sheet.calc("v", "pi * d_seal * n / 60000")
    sheet.calc("v_max", _SPEED_LIMITS[seal.material])
    sheet.at_most("surface_speed", "v", "v_max")
    sheet.note(
        "The speed limit approximates the standard's chart, for mineral oil without pressure.",
        "Die zulässige Geschwindigkeit nähert das Diagramm der Norm an; sie gilt für Mineralöl ohne Überdruck.",
    )
    return sheet.record()


def prove_lock_nut(nut: LockNut, *, axial_load: float, safety: float = 1.5, given: Given | None = None) -> Record:
    """Check the peak thrust on a nut against its static capacity."""
    title = Text(f"Lock nut {nut.designation}", f"Nutmutter {nut.designation}")
    sheet = Sheet(title, "lock nut catalogue", symbols("bearings"), given)
    sheet.inputs(Fa_peak=abs(axial_load))
    sheet.table("lock nut catalogue", Fa_max=nut.axial_capacity)
    if axial_load:
        sheet.calc("S_nut", "Fa_max / Fa_peak")
        sheet.at_least("axial_capacity", "S_nut", safety)
    sheet.note(
        "The preload from tightening and the shaft's thread are not proven.",
        "Die Vorspannung aus dem Anziehen und das Wellengewinde sind nicht nachgewiesen.",
    )
    return sheet.record()
