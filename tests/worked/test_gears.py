import pytest

from triebwerk.calc.gears import GearPair, balanced_shifts, estimate_keyed_pinion, estimate_module, gear_forces
from triebwerk.calc.gears._geometry import prove_gear_geometry
from triebwerk.calc.gears._pair import shift_sum

STAGE_1, STAGE_2 = (2.5, (27, 82), 140), (3, (31, 83), 175)


def stage(module, teeth, centre_distance):
    shifts = balanced_shifts(module, teeth, centre_distance, 10)
    return GearPair(module, teeth, (45, 45), shifts, 10, fixed_centre_distance=centre_distance)


def test_tooth_forces_of_the_stirrer():
    forces = gear_forces(GearPair(3, (20, 100), (45, 45)), torque=23870)
    assert (forces["Ft"], forces["Fr"]) == pytest.approx((795.67, 289.72), rel=1e-3)


@pytest.mark.parametrize(("torque", "teeth", "module"), [(402076, 27, 2.5766), (1221119, 31, 3.403)])
def test_module_estimate(torque, teeth, module):
    estimate = estimate_module(
        torque=torque,
        application_factor=1.1,
        pinion_teeth=teeth,
        helix_angle=10,
        width_ratio=0.6,
        root_limit=430,
        safety=1.5,
    )
    assert estimate["mn_est"] == pytest.approx(module, rel=1e-4)


def test_least_pitch_diameter_of_a_keyed_pinion():
    assert estimate_keyed_pinion(bore=43, module=2.5)["d_min"] == pytest.approx(68.35)


def test_ratio():
    assert stage(*STAGE_1).ratio * stage(*STAGE_2).ratio == pytest.approx(8.1314, rel=1e-4)


@pytest.mark.parametrize(
    ("size", "expected"), [(STAGE_1, (138.35, 22.036, 0.68689)), (STAGE_2, (173.64, 21.458, 0.46672))]
)
def test_reference_centre_distance_working_pressure_angle_and_shift_sum(size, expected):
    geometry = prove_gear_geometry(stage(*size))
    assert (geometry["ad"], geometry["alpha_wt"], geometry["x_sum"]) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("size", "pinion", "wheel"), [(STAGE_1, 0.3842, 0.30269), (STAGE_2, 0.6026, -0.13588)])
def test_shift_of_the_wheel(size, pinion, wheel):
    assert shift_sum(*size, 10) - pinion == pytest.approx(wheel, rel=1e-4)


def test_balanced_sliding_gives_the_shift_of_stage_1():
    assert stage(*STAGE_1).shifts == (0.3842, 0.3027)


def test_the_printed_shift_of_stage_2_does_not_balance_its_sliding():
    printed = prove_gear_geometry(GearPair(3, (31, 83), (45, 45), (0.6026, -0.1359), 10)).pair("zeta_f")
    assert printed[1] < 2 * printed[0] < 0
    assert stage(*STAGE_2).shifts[0] == 0.3134
