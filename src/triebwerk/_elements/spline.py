"""The kind `spline`: a straight-sided spline shaft in its hub."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator

from triebwerk._elements._common import MaterialName, usual_hub_diameter
from triebwerk.calc.splines import size_spline
from triebwerk.design.spec import Kind, Solution, Spec, Table, key
from triebwerk.standards.materials import Material, material
from triebwerk.standards.splines import SplineProfile, SplineSeries, spline
from triebwerk.text import Text

_ProfileName = Annotated[str, AfterValidator(lambda name: spline(name).name)]


class SplineChosen(Table):
    profile: _ProfileName | None = key("profile N x d x D", "Profil N × d × D", None)
    length_mm: float | None = key("engaged length", "Eingriffslänge", None, ge=3, le=1000)


class SplineSpec(Spec):
    torque_Nm: float = key("nominal torque", "Nenndrehmoment", gt=0, le=1e7)
    series: SplineSeries = key("light, medium or heavy", "Reihe", "light")
    application_factor: float = key("application factor", "Anwendungsfaktor", 1.0, ge=1, le=5)
    shaft_material: MaterialName = key("material of the shaft", "Werkstoff der Welle", "C45")
    hub_material: MaterialName = key("material of the hub", "Werkstoff der Nabe", "C45")
    safety: float = key(
        "safety against yielding; about 3 for a reversing torque", "Mindestsicherheit", 1.5, ge=1, le=20
    )
    chosen: SplineChosen = SplineChosen()


@dataclass(frozen=True)
class SplineLayout:
    profile: SplineProfile
    length: float
    hub_diameter: float
    shaft_material: Material
    hub_material: Material


def solve(spec: SplineSpec) -> Solution:
    shaft, hub = material(spec.shaft_material), material(spec.hub_material)
    profile, proof = size_spline(
        torque=1000 * spec.torque_Nm,
        shaft_material=shaft,
        hub_material=hub,
        series=spec.series,
        application_factor=spec.application_factor,
        safety=spec.safety,
        length=spec.chosen.length_mm,
        pinned=spline(spec.chosen.profile) if spec.chosen.profile else None,
        given=spec.given,
    )
    layout = SplineLayout(profile, proof["l"], usual_hub_diameter(profile.major, hub), shaft, hub)
    return Solution(proof, {"profile": profile.name, "length_mm": layout.length}, layout)


KIND = Kind(Text("Spline", "Keilwellenverbindung"), SplineSpec, solve, "triebwerk._elements.models.spline:assemble")
