import pytest

from triebwerk.calc._stirring import prove_blade_drag


def drag(blades):
    return prove_blade_drag(
        speed=200, radius=200, height=2**0.5 * 70, blades=blades, density=1500, drive_torque=119_370
    )


def test_blade_drag_at_tip_speed():
    assert drag(1)["F_tip"] == pytest.approx(521.09, rel=1e-4)


def test_the_drive_turns_six_blades_but_not_seven():
    assert drag(6).ok and not drag(7).ok
