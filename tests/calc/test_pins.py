from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import triebwerk
from triebwerk._errors import InputError
from triebwerk.calc.pins import Clevis, Overhung, estimate_pin, prove_pin, size_pin
from triebwerk.standards.materials import material
from triebwerk.standards.pins import pin_sizes

EXAMPLE = Path(__file__).parents[2] / "parts" / "pin.toml"
STEELS = {"pin_material": material("C45"), "part_material": material("S235")}


@pytest.mark.parametrize(("mounting", "moment"), [("loose", 5000), ("tight_in_fork", 2500), ("tight_in_rod", 2500)])
def test_moment_follows_the_mounting(mounting, moment):
    assert estimate_pin(Clevis(20, 10, mounting), force=1000, allowable_bending=100)["M_b"] == moment


def test_loose_pin_is_a_beam_between_the_middles_of_its_cheeks():
    moment = 500 * (10 / 2 + 3 + 20 / 2) - 500 * 20 / 4
    assert estimate_pin(Clevis(20, 10, gap=3), force=1000, allowable_bending=100)["M_b"] == moment


@pytest.mark.parametrize(
    ("check", "joint", "force"),
    [
        ("bending", Clevis(60, 30), 10000),
        ("shear", Clevis(10, 5), 50000),
        ("rod_pressure", Clevis(4, 10), 10000),
        ("fork_pressure", Clevis(20, 2), 10000),
        ("eye", Clevis(20, 10, eye_diameter=30), 10000),
        ("seat_pressure", Overhung(20, 20, 12), 3000),
    ],
)
def test_each_check_can_fail(check, joint, force):
    assert prove_pin(joint, diameter=20, force=force / 20, **STEELS).ok
    assert check in prove_pin(joint, diameter=20, force=force, **STEELS).failures


@given(force=st.floats(500, 1e5), loading=st.sampled_from(["static", "pulsating", "alternating"]))
def test_sized_pin_passes_and_fails_when_thinner_or_loaded_more(force, loading):
    joint, duty = Clevis(40, 20), {"loading": loading, **STEELS}
    size, proof = size_pin(joint, force=force, **duty)
    assert proof.ok
    assert not size_pin(joint, force=force, pinned=pin_sizes()[pin_sizes().index(size) - 1], **duty)[1].ok
    higher = prove_pin(joint, diameter=size.diameter, force=1.1 * force, **duty)
    assert all(a.utilisation < b.utilisation for a, b in zip(proof.checks, higher.checks, strict=True))


def test_pinning_the_sizes_reproduces_the_example():
    design = triebwerk.check(EXAMPLE)
    assert design.verified
    assert triebwerk.check(EXAMPLE, {f"chosen.{k}": v for k, v in design.sizes.items()}).values == design.values
    assert not triebwerk.check(EXAMPLE, {"chosen.diameter_mm": 12}).verified


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"chosen.diameter_mm": 7}, "diameter_mm"),
        ({"material": "cheese"}, "material"),
        ({"chosen.diameter_mm": 20, "chosen.eye_diameter_mm": 20}, "eye"),
    ],
)
def test_bad_input_is_named(changes, named):
    with pytest.raises(InputError, match=named):
        triebwerk.check(EXAMPLE, changes)
