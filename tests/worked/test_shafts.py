import math

import pytest

from triebwerk.calc.shafts import (
    Cycle,
    Load,
    Notch,
    Support,
    estimate_bore,
    estimate_diameter,
    estimate_torsion_diameter,
    prove_section,
)
from triebwerk.calc.shafts._beam import solve_beam
from triebwerk.calc.shafts._description import Segment
from triebwerk.standards.materials import material

STEEL = material("S235")


def near(value):
    return pytest.approx(value, rel=1e-3)


def test_stirrer_reactions():
    beam = solve_beam(
        [Segment(2965, 50, STEEL)],
        [Support("A", 0), Support("B", 300)],
        [Load("gear", 150, (796, -289.7, 0)), Load("blade", 2965, (-597, 0, 0), couple=(597 * 200, 0))],
    )
    assert beam.reaction("B").standing == near((5502.4, 542.85))
    assert beam.reaction("A").radial == near(5707)
    assert beam.reaction("B").radial == near(5529.1)


def test_stirrer_shaft_equivalent_moment():
    assert estimate_diameter(bending_moment=597 * 2465, torque=119400, allowable_stress=141)["Mv"] == near(1.4752e6)


@pytest.mark.parametrize(
    ("bending", "torque", "alpha0", "allowable", "diameter"),
    [
        pytest.param(597 * 2465, 119400, 1, 141, 47.411, id="stirrer shaft"),
        pytest.param(597 * 2665, 119400, 1, 141, 48.654, id="stirrer output shaft"),
        pytest.param(58146.55, 23880, 0.7, 141, 16.298, id="stirrer motor shaft"),
        pytest.param(16500, 0, 1, 70.5, 13.359, id="trolley front axle"),
        pytest.param(72076.5, 14400, 0.7, 70.5, 21.89, id="trolley rear axle"),
    ],
)
def test_diameter_by_equivalent_moment(bending, torque, alpha0, allowable, diameter):
    estimate = estimate_diameter(bending_moment=bending, torque=torque, alpha0=alpha0, allowable_stress=allowable)
    assert estimate["d_min"] == near(diameter)


def test_stirrer_largest_bore():
    bore = estimate_bore(diameter=50, bending_moment=597 * 2665, torque=119400, allowable_stress=141)
    assert bore["d_i_max"] == near(26.473)


@pytest.mark.parametrize(
    ("torque", "factor", "allowable", "diameter"),
    [
        pytest.param(119400, 1, 52.5, 22.626, id="stirrer spline core"),
        pytest.param(402076, 1.1, 30, 42.187, id="reducer input shaft"),
        pytest.param(1221119, 1.1, 30, 61.094, id="reducer intermediate shaft"),
    ],
)
def test_diameter_by_torsion(torque, factor, allowable, diameter):
    estimate = estimate_torsion_diameter(torque=torque, application_factor=factor, allowable_stress=allowable)
    assert estimate["d_min"] == near(diameter)


def reducer_section(notch, bending, **read_from_charts):
    return prove_section(
        notch,
        material("C60"),
        axial=Cycle(2044.38, 204.438),
        bending=Cycle(0, bending, 1.1 * bending),
        torque=Cycle(402076, 40207.6),
        overload_case=2,
        given={"K1_tensile": 0.9, "K2": 0.89, "gamma_F_zd": 1, "gamma_F_b": 1, "K2F_b": 1.1, "K2F_t": 1.1}
        | read_from_charts,
    )


@pytest.mark.parametrize(
    ("symbol", "value"),
    [
        ("alpha_zd", 3.1509),
        ("alpha_b", 2.7589),
        ("alpha_t", 1.9201),
        ("beta_b", 2.3466),
        ("beta_t", 1.7137),
        ("S_fatigue", 1.5022),
        ("S_yield", 5.0394),
    ],
)
def test_reducer_shoulder(symbol, value):
    # The report keeps φ, which the standard drops at d/D = 0.668, just under its limit of 0.67.
    phi = 1 / (4 * math.sqrt(9.3 / 0.8) + 2)
    # It also takes the roughness factor with K1 of the yield strength, 0.82, not that of the tensile strength.
    roughness = 1 - 0.22 * math.log10(8) * (math.log10(0.82 * 850 / 20) - 1)
    notch = Notch("undercut", 37.4, 56, 0.8, roughness_um=8)
    proof = reducer_section(notch, 326663, K1_yield=0.82, phi=phi, KF_sigma=roughness)
    assert proof[symbol] == near(value)


@pytest.mark.parametrize(("symbol", "value"), [("S_fatigue", 1.2962), ("S_yield", 5.3248)])
def test_reducer_keyway(symbol, value):
    # The report counts the roughness on top of the keyway's notch factor; the standard does not.
    roughness = 1 - 0.22 * math.log10(8) * (math.log10(0.9 * 850 / 20) - 1)
    charts = {"K1_yield": 0.87, "beta_zd": 2.85, "beta_b": 2.85, "beta_t": 1.75, "KF_sigma": roughness}
    assert reducer_section(Notch("keyway", 38, roughness_um=8), 362627, **charts)[symbol] == near(value)


def test_exam_safety_against_yield():
    stresses = {"sigma_zdmax_MPa": 100, "sigma_bmax_MPa": 200, "tau_tmax_MPa": 50}
    limits = {"sigma_zdFK_MPa": 500, "sigma_bFK_MPa": 500, "tau_tFK_MPa": 290}
    assert prove_section(Notch("plain", 30), STEEL, given=stresses | limits)["S_yield"] == near(1.6018)


def test_exam_spur_pair():
    tangential = 20 / 10
    mesh = Load("mesh", 40, (-tangential * math.tan(math.radians(20)), tangential, 0), offset=(10, 0))
    beam = solve_beam(
        [Segment(70, 5, STEEL)], [Support("A", 0), Support("B", 70)], [mesh, Load("drive", 0, torque=-20)]
    )
    assert beam.reaction("B").radial == near(1.2162)
    assert beam.bending_moment(40) == near(36.486)
