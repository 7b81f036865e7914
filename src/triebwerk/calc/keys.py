"""Parallel keys of form A under a torque of one direction, DIN 6892 method C."""

from triebwerk._errors import InputError, RangeError, SizingError
from triebwerk.calc._arguments import require_not_negative, require_positive
from triebwerk.calc._joints import BRITTLE_SAFETY, enter_strength
from triebwerk.calc.record import Given, Record
from triebwerk.calc.search import smallest
from triebwerk.calc.sheet import Sheet, symbols
from triebwerk.standards.keys import key_size
from triebwerk.standards.materials import Material, material
from triebwerk.text import Text

__all__ = ["prove_key", "size_key"]

_RARE_PEAKS = 1.5  # by which ductile flanks may exceed their allowable pressure up to 1000 times
_STANDARD = "DIN 6892:2012, method C"


def prove_key(
    *,
    torque: float,
    diameter: float,
    length: float,
    shaft_material: Material,
    hub_material: Material,
    count: int = 1,
    application_factor: float = 1.0,
    peak_factor: float | None = None,
    key_material: Material | None = None,
    max_length: float | None = None,
    given: Given | None = None,
) -> Record:
    """Prove the flank pressure on shaft, hub and key. `length` includes the round ends; keys are C45+C unless stated.

    `peak_factor` is the greatest torque over the nominal one, for rare peaks such as starts.

    >>> steel = material("S235")
    >>> round(prove_key(torque=119400, diameter=50, length=54, shaft_material=steel, hub_material=steel)["p_hub"], 2)
    34.11
    """
    require_not_negative(torque=torque)
    require_positive(length=length, application_factor=application_factor)
    if count not in (1, 2):
        raise InputError(f"count is {count}, but DIN 6892 covers one or two keys. Use 1 or 2, or a spline.")
    size = key_size(diameter)
    if length <= size.width:
        raise RangeError(
            f"A round-ended key {size.width:g} mm wide has no flank at a length of {length:g} mm. "
            f"Use {size.lengths[0]:g} mm or more."
        )
    sheet = Sheet(Text("Parallel key", "Passfeder"), _STANDARD, symbols("keys"), given)
    sheet.inputs(T=torque, K_A=application_factor, d=diameter, l=length, i=count)
    sheet.table("DIN 6885-1", b=size.width, h=size.height, t1=size.shaft_depth, t2=size.hub_depth)
    sheet.table(_STANDARD, phi=1.0 if count == 1 else 0.75)
    parts = {"shaft": shaft_material, "hub": hub_material, "key": key_material or material("C45+C")}
    for part, made_of in parts.items():
        strength = enter_strength(sheet, part, made_of, "h" if part == "key" else "d", _STANDARD)
        sheet.calc(f"p_allow_{part}", f"{strength} / {BRITTLE_SAFETY}" if made_of.brittle else f"0.9 * {strength}")

    if peak_factor is None:
        sheet.calc("F_u", "2 * K_A * T / d")
        sheet.note("Torque peaks beyond K_A are not proven.", "Momentspitzen über K_A hinaus sind nicht nachgewiesen.")
    else:
        sheet.inputs(K_peak=peak_factor)
        sheet.table(_STANDARD, f_L=1.0 if any(made_of.brittle for made_of in parts.values()) else _RARE_PEAKS)
        sheet.calc("F_u", "2 * max(K_A, K_peak / f_L) * T / d")
        sheet.note("The peak torque occurs at most 1000 times.", "Das Spitzenmoment tritt höchstens 1000-mal auf.")
    sheet.calc("l_flank", "l - b")
    sheet.calc("l_tr", "min(l_flank, 1.3 * d)")
    for part, height in (("shaft", "t1"), ("hub", "(h - t1)"), ("key", "min(t1, h - t1)")):
        sheet.calc(f"p_{part}", f"F_u / ({height} * l_tr * i * phi)")
        sheet.calc(f"l_tr_{part}", f"F_u / ({height} * p_allow_{part} * i * phi)")
        sheet.at_most(f"{part}_pressure", f"p_{part}", f"p_allow_{part}")
    sheet.calc("l_required", "max(l_tr_shaft, l_tr_hub, l_tr_key) + b")
    if max_length is not None:
        sheet.at_most("length", "l", max_length, Text("key length within the hub", "Passfederlänge in der Nabe"))
    if length not in size.lengths:
        sheet.note("The key's length is not a standard one.", "Die Passfederlänge ist nicht genormt.")
    sheet.note(
        "Reversals of the torque are not rated, and the pressure is even; no more than 1.3·d of the key carries.",
        "Lastrichtungswechsel sind nicht bewertet, die Pressung ist gleichmäßig; höchstens 1,3·d der Passfeder tragen.",
    )
    return sheet.record()


def size_key(
    *,
    torque: float,
    diameter: float,
    shaft_material: Material,
    hub_material: Material,
    max_length: float | None = None,
    application_factor: float = 1.0,
    peak_factor: float | None = None,
    key_material: Material | None = None,
    length: float | None = None,
    count: int | None = None,
    given: Given | None = None,
) -> tuple[tuple[float, int], Record]:
    """Return ((length, count), proof): the shortest standard key, or two where one is not enough within `max_length`.

    A `length` or `count` is kept. With a `length`, the last count tried is returned even if it fails.
    """

    def prove(size: tuple[float, int]) -> Record:
        return prove_key(
            torque=torque,
            diameter=diameter,
            length=size[0],
            count=size[1],
            shaft_material=shaft_material,
            hub_material=hub_material,
            application_factor=application_factor,
            peak_factor=peak_factor,
            key_material=key_material,
            max_length=max_length,
            given=given,
        )

    counts = (1, 2) if count is None else (count,)
    if length is not None:
        needed = next((n for n in counts if prove((length, n)).ok), counts[-1])
        return (length, needed), prove((length, needed))
    standard = key_size(diameter).lengths
    lengths = [n for n in standard if max_length is None or n <= max_length]
    if not lengths:
        raise SizingError(
            f"The shortest key for a shaft of {diameter:g} mm is {standard[0]:g} mm long, "
            f"but there is room for {max_length:g} mm. Use a longer hub."
        )
    sizes = [(candidate, n) for n in counts for candidate in lengths]
    return smallest("key", sizes, prove, remedy="Use a thicker shaft, a longer hub, stronger materials or a spline.")
