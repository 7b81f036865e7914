import math

import cadquery as cq
import pytest

import triebwerk
from tests.reading_step import read_parts, upright_cylinders
from triebwerk.standards.bearings import bearing

pytestmark = pytest.mark.xdist_group("stirrer")


@pytest.fixture(scope="module")
def bundled():
    return triebwerk.check("stirrer")


@pytest.fixture(scope="module")
def exported(built):
    return read_parts(built("stirrer").folder / "stirrer.step")


def test_the_load_case_is_the_full_torque_on_one_blade_tip(bundled):
    values = bundled.values
    assert values["ratio"] == pytest.approx(5, rel=0.01)
    assert values["loads.F_blade_N"] == pytest.approx(597 * values["ratio"] / 5, rel=1e-3)


def test_step_has_the_proven_seats_on_the_proven_centre_distance(bundled, exported):
    sizes, distance = bundled.sizes, bundled.values["gears.a_mm"]
    lower, upper, ball = (bearing(sizes[key]) for key in ("lower_bearing", "upper_bearing", "motor_shaft_bearing"))
    found = {
        id: upright_cylinders(exported[id][0])
        for id in ("output-shaft", "motor-shaft", "housing-lower", "housing-upper")
    }
    for step, seat in (
        ("lower_bearing", lower.bore),
        ("upper_bearing", upper.bore),
        ("wheel_key", sizes["wheel_seat_mm"]),
    ):
        assert bundled.values[f"output_shaft.{step}.d_mm"] == seat and (seat, 0, 0) in found["output-shaft"]
    assert (ball.bore, distance, 0) in found["motor-shaft"]
    assert {(lower.outer_diameter, 0, 0), (ball.outer_diameter, distance, 0)} <= found["housing-lower"]
    assert {(upper.outer_diameter, 0, 0), (ball.outer_diameter, distance, 0)} <= found["housing-upper"]


@pytest.mark.parametrize(("index", "id"), [(0, "pinion"), (1, "wheel")])
def test_step_has_the_proven_tooth_thickness(bundled, exported, index, id):
    [gear], values = exported[id], bundled.values
    module, teeth = bundled.sizes["module_mm"], bundled.sizes["teeth"][index]
    centre = (values["gears.a_mm"] if id == "pinion" else 0, 0, values["housing.z_oil_mm"])
    arcs = gear.intersect(cq.Edge.makeCircle(module * teeth / 2, centre)).Edges()
    thickness = module * (math.pi / 2 + 2 * values["gears.xE_mean"][index] * math.tan(math.radians(20)))
    assert sum(arc.Length() for arc in arcs) / teeth == pytest.approx(thickness, abs=0.003)


def test_step_has_the_required_shaft_length_and_blades(exported):
    face = exported["output-shaft"][0].BoundingBox().zmin
    assert face - exported["blade-hub"][0].BoundingBox().zmin == pytest.approx(2500)
    assert len(exported["blade"]) == 4
    assert max(blade.BoundingBox().xmax for blade in exported["blade"]) == pytest.approx(200)


@pytest.mark.parametrize(
    "changes",
    [
        {"blades": 1},
        {"blades": 3},
        {"power_kW": 7.5, "motor_speed_rpm": 1450, "ratio": 6, "shaft_length_mm": 1500},
        {"power_kW": 0.55, "motor_speed_rpm": 700, "ratio": 7, "shaft_length_mm": 500},
        {"power_kW": 15, "motor_speed_rpm": 1500, "ratio": 2, "shaft_length_mm": 1200, "blade_radius_mm": 120},
        {"power_kW": 15, "motor_speed_rpm": 700, "ratio": 7, "shaft_length_mm": 500, "blade_radius_mm": 80},
    ],
)
def test_other_requirements_are_met(changes):
    design = triebwerk.check("stirrer", changes)
    assert design.verified and design.values["rotor.n_crit_rpm"] >= design.values["loads.n_2_rpm"] / 0.7


def test_blades_that_would_stall_the_motor_are_refused_with_both_torques():
    with pytest.raises(triebwerk.SizingError, match=r"need \d+\.\d Nm .* the motor gives 119\.4 Nm"):
        triebwerk.check("stirrer", {"blade_radius_mm": 300})


@pytest.mark.parametrize(("power", "speed", "ratio", "radius"), [(22, 1000, 5, 120), (15, 700, 2, 80)])
def test_a_shaft_that_no_stock_size_carries_is_refused(power, speed, ratio, radius):
    changes = {"power_kW": power, "motor_speed_rpm": speed, "ratio": ratio, "blade_radius_mm": radius}
    with pytest.raises(triebwerk.SizingError, match=r"^blade_radius_mm: [^:]* shorten shaft_length_mm\.$"):
        triebwerk.check("stirrer", changes | {"shaft_length_mm": 3000})


def test_the_original_fails_in_spline_bending_and_critical_speed():
    design = triebwerk.check("original/stirrer")
    assert {"coupling.spline_bending", "rotor.critical_speed"} <= design.proof.failures.keys()
    assert design.values["coupling.sigma_b_MPa"] == pytest.approx(1232, rel=0.01)
    assert design.values["rotor.n_crit_rpm"] == pytest.approx(240, rel=0.02)
    assert design.values["loads.drag.T_blade_Nm"] == pytest.approx(18.4, rel=0.005)
    assert (design.sizes["spline"], design.sizes["lower_bearing"]) == ("6x23x26", "30210")


@pytest.mark.parametrize(
    ("key", "smaller", "failure"),
    [
        ("tube_mm", [76.1, 4], "stirrer_shaft."),
        ("spline", "8x46x50", "stirrer_shaft.spline"),
        ("lower_bearing", "30212", "output_shaft.at_lower.slope"),
        ("blade_thickness_mm", 10, "impeller.blade_weld"),
        ("housing_bolts", "M8", "housing.bolts"),
        ("foot_bolts", "M10", "bracket.foot_screws"),
        ("wall_bolts", "M12", "bracket.wall_screws"),
        ("bracket_plate_mm", 12, "bracket.shelf"),
        ("wall_distance_mm", 220, "bracket.wall_clearance"),
        ("centre_distance_mm", 150, "housing.room"),
        ("teeth", [21, 95], "ratio"),
    ],
)
def test_a_smaller_pinned_size_is_kept_and_fails(key, smaller, failure):
    design = triebwerk.check("stirrer", {f"chosen.{key}": smaller})
    assert design.sizes[key] == (tuple(smaller) if isinstance(smaller, list) else smaller)
    assert any(id.startswith(failure) for id in design.proof.failures)


def test_a_given_factor_reaches_its_element():
    design = triebwerk.check("stirrer", {"given.gears.K_Hbeta": 1.15, "given.motor_lower_bearing.C_N": 20000})
    assert design.values["gears.K_Hbeta"] == 1.15
    assert design.values["motor_lower_bearing.C_N"] == 20000 != design.values["motor_upper_bearing.C_N"]
