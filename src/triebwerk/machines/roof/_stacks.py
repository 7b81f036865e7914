"""Plain shafts and pins, which carry a stack of hubs and sleeves between two retaining rings."""

import math

from triebwerk.calc._machines import STEEL_KG_MM3
from triebwerk.calc.seating import KeyedHub, ring_allowance
from triebwerk.calc.shafts import RingGroove, Shaft, Step
from triebwerk.standards.materials import Material
from triebwerk.standards.rings import shaft_ring


def ringed_shaft(steel: Material, diameter: float, stack: float, **hubs: tuple[KeyedHub, float]) -> Shaft:
    """Return a plain shaft whose parts lie in a `stack` between two rings; each hub begins that far along the stack."""
    beyond = ring_allowance(diameter)
    keyways = [hub.keyway(f"{name}_key", beyond + start) for name, (hub, start) in hubs.items()]
    step = Step("body", diameter, stack + 2 * beyond, "hub", "h6")
    return Shaft(steel, [step], details=[*ring_grooves(diameter, beyond, beyond + stack), *keyways])


def ring_grooves(diameter: float, before: float, behind: float) -> list[RingGroove]:
    """Return the grooves of a ring that ends at `before` and of one that begins at `behind`."""
    ring = shaft_ring(diameter)
    return [
        RingGroove("first_ring", before - ring.thickness, ring),
        RingGroove("second_ring", behind + ring.thickness - ring.groove_width, ring),
    ]


def sleeve_diameter(bore: float) -> float:
    return math.ceil(1.15 * bore + 4)


def sleeve_mass(bore: float, length: float) -> float:
    return math.pi / 4 * (sleeve_diameter(bore) ** 2 - bore**2) * length * STEEL_KG_MM3
