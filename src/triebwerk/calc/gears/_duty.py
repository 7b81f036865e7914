"""What a gear pair has to endure, and how well it is made."""

from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from triebwerk._errors import InputError
from triebwerk.calc.record import Pair
from triebwerk.standards.gears import GearMaterial, gear_material

Arrangement = Literal["a", "b", "c", "d", "e"]
HelixModification = Literal["none", "end_relief", "crowning", "correction", "correction_and_crowning"]
ProfileModification = Literal["none", "by_experience", "by_simulation"]


@dataclass(frozen=True)
class PinionLayout:
    """The pinion on its shaft, after figure 13 of ISO 6336-1. `offset` is its distance from the span's middle.

    In arrangement a it lies between the bearings, towards the end where the torque enters; in b away from that
    end; in c it is overhung; d and e are those of an intermediate shaft. `integral` is a pinion cut on its shaft.
    """

    span: float
    offset: float
    shaft_diameter: float
    arrangement: Arrangement = "a"
    integral: bool = False


@dataclass(frozen=True)
class GearDuty:
    """Nominal torque and speed are the pinion's. `quality` is the class of ISO 1328-1, `viscosity` that at 40 °C.

    The misalignment f_sh that the shafts' deformation causes over the face width is `misalignment_um`, or follows
    from `layout`; with neither, the pinion sits midway between its bearings.
    """

    torque: float
    speed: float
    life: float
    application_factor: float = 1
    materials: tuple[GearMaterial, GearMaterial] = field(default_factory=lambda: (gear_material("16MnCr5"),) * 2)
    quality: int = 6
    viscosity_mm2_s: float = 220
    _: KW_ONLY
    flank_roughness_um: Pair = (6, 6)
    root_roughness_um: Pair = (18, 18)
    min_flank_safety: float = 1
    min_root_safety: float = 1.4
    misalignment_um: float | None = None
    layout: PinionLayout | None = None
    helix_modification: HelixModification = "none"
    profile_modification: ProfileModification = "none"
    tip_relief_um: float = 0
    limited_pitting: bool = False
    edition: Literal[2006, 2019] = 2006

    def __post_init__(self) -> None:
        for name in ("torque", "speed", "life", "application_factor", "viscosity_mm2_s"):
            if not getattr(self, name) > 0:
                raise InputError(f"The {name} of a gear pair is {getattr(self, name):g}. It must be above 0.")
        if self.edition not in (2006, 2019):
            raise InputError(f"edition = {self.edition} is not offered for ISO 6336. Use 2006 or 2019.")
