"""Radial shaft seals to DIN 3760."""

from dataclasses import dataclass
from typing import Literal

from triebwerk._errors import RangeError
from triebwerk.standards._table import read_table

__all__ = ["SealForm", "SealMaterial", "ShaftSeal", "seal_diameters", "shaft_seal"]

SealForm = Literal["A", "AS"]
SealMaterial = Literal["NBR", "FKM"]


@dataclass(frozen=True)
class ShaftSeal:
    """Form AS has a dust lip besides. The shaft's lead-in starts at `lead_in_diameter` or below."""

    diameter: float
    outer_diameter: float
    width: float
    lead_in_diameter: float
    form: SealForm = "A"
    material: SealMaterial = "NBR"

    @property
    def designation(self) -> str:
        return f"{self.form}{self.diameter:g} × {self.outer_diameter:g} × {self.width:g} – {self.material}"

    @property
    def bore_depth(self) -> float:
        """The least depth of the housing's bore."""
        return self.width + 0.3


def seal_diameters() -> tuple[float, ...]:
    """Return the shaft diameters that have a seal, in rising order."""
    return tuple(dict.fromkeys(float(row["d_mm"]) for row in read_table("shaft_seals")))


def shaft_seal(
    diameter: float, form: SealForm = "A", *, outer_diameter: float | None = None, material: SealMaterial = "NBR"
) -> ShaftSeal:
    """Return the seal for a shaft: the one with the smallest section, unless `outer_diameter` picks another.

    >>> shaft_seal(50, "AS").designation
    'AS50 × 68 × 8 – NBR'
    """
    rows = [row for row in read_table("shaft_seals") if float(row["d_mm"]) == diameter]
    if not rows:
        valid = ", ".join(f"{size:g}" for size in seal_diameters())
        raise RangeError(f"There is no shaft seal for a diameter of {diameter:g} mm. Use one of {valid}.")
    for row in rows:
        if outer_diameter in (None, float(row["D_mm"])):
            return ShaftSeal(diameter, float(row["D_mm"]), float(row["b_mm"]), float(row["d3_mm"]), form, material)
    valid = ", ".join(row["D_mm"] for row in rows)
    raise RangeError(f"There is no shaft seal {diameter:g} × {outer_diameter:g}. Use an outer diameter of {valid}.")
