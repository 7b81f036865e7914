from tests.published import Case
from triebwerk.calc.springs import Spring, SpringDuty, prove_spring


def helispring():
    spring, duty = Spring(5, 35, 9.5, 118.6, "DM"), SpringDuty(forces=(280, 280), dynamic=True)
    given = {"d_tolerance_mm": 0.025, "tau_kH0_MPa": 400}  # DM wire has no fatigue line; no figure below needs one
    return prove_spring(spring, duty, given=given).numbers()


CASES = [
    Case(
        "spring_en13906_helispring_design",
        "Compression spring 5 × 35 × 118.6, EN 13906-1",
        "HeliSpring, sample output of a compression spring design",
        helispring,
        {"w": 7.0, "R_N_mm": 15.632, "Sa_mm": 12.3, "Lc_mm": 57.8, "Ln_mm": 70.1, "s1_mm": 17.9, "L1_mm": 100.7},
        remark="The source shows no stresses.",
    )
]
