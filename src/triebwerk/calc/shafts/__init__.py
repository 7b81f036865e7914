"""Shafts: their description, the beam model, and the proof to DIN 743."""

from triebwerk.calc.shafts._beam import Beam, BeamLines, critical_speeds, solve_beam
from triebwerk.calc.shafts._contour import Edge, Shoulder
from triebwerk.calc.shafts._description import Segment, Shaft
from triebwerk.calc.shafts._estimates import estimate_bore, estimate_diameter, estimate_torsion_diameter
from triebwerk.calc.shafts._loads import Cycle, Load, PointMass, Reaction, SectionLoads, Support
from triebwerk.calc.shafts._notch import Notch, NotchKind, PlacedNotch
from triebwerk.calc.shafts._pieces import (
    Bore,
    CentreHole,
    CrossHole,
    Detail,
    Keyway,
    RingGroove,
    Role,
    Side,
    Step,
    TabSlot,
    Transition,
)
from triebwerk.calc.shafts._proof import prove_shaft
from triebwerk.calc.shafts._section import prove_section

__all__ = [
    "Beam",
    "BeamLines",
    "Bore",
    "CentreHole",
    "CrossHole",
    "Cycle",
    "Detail",
    "Edge",
    "Keyway",
    "Load",
    "Notch",
    "NotchKind",
    "PlacedNotch",
    "PointMass",
    "Reaction",
    "RingGroove",
    "Role",
    "SectionLoads",
    "Segment",
    "Shaft",
    "Shoulder",
    "Side",
    "Step",
    "Support",
    "TabSlot",
    "Transition",
    "critical_speeds",
    "estimate_bore",
    "estimate_diameter",
    "estimate_torsion_diameter",
    "prove_section",
    "prove_shaft",
    "solve_beam",
]
