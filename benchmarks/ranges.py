"""Draws designs over each machine's range, corners included, and says how they end.

python -m benchmarks.ranges [MACHINE...] [--checks 200] [--builds 20] [--seed 1] [--keep DIR] [--judge COMMAND]

`--judge` is an independent examiner. It is given each build's folder, and exits with 0 if it finds no fault.
"""

import argparse
import math
import pickle
import random
import shlex
import subprocess
import sys
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import triebwerk

# A pair is drawn evenly on a logarithmic scale, or on a linear one if it starts at 0; a list is a choice.
RANGES = {
    "stirrer": {
        "power_kW": (0.55, 15),
        "motor_speed_rpm": (700, 1500),
        "ratio": (2, 7),
        "shaft_length_mm": (500, 3000),
        "blades": [1, 2, 3, 4],
        "blade_radius_mm": (80, 400),
    },
    "reducer": {
        "power_kW": (0.75, 200),
        "input_speed_rpm": (500, 3000),
        "ratio": (1.5, 30),
        "helix_angle_deg": (0, 20),
    },
    "trolley": {
        "payload_kg": (10, 150),
        "box_mm": ((400, 900), (300, 600), (300, 600)),
        "slope_deg": (0, 20),
        "speed_km_h": (6, 30),
        "step_height_mm": (30, 120),
        "motor_power_W": (250, 3000),
    },
    "roof": {
        "glazed_length_mm": (4000, 10000),
        "width_mm": (2500, 5800),
        "glass_thickness_mm": (10, 40),
        "lift_mm": (15, 60),
        "lift_time_s": (3, 15),
    },
}
_CORNER_EVERY = 5


def draws(machine, count, seed):
    """Every fifth design has each requirement at one end of its range."""
    chance = random.Random(f"{machine} {seed}")

    def draw(span, corner):
        if isinstance(span, list):
            return chance.choice(span)
        if isinstance(span[0], tuple):
            return [draw(member, corner) for member in span]
        low, high = span
        if corner:
            return chance.choice(span)
        value = math.exp(chance.uniform(math.log(low), math.log(high))) if low else chance.uniform(low, high)
        return float(f"{value:.3g}")

    return [
        {key: draw(span, index % _CORNER_EVERY == 0) for key, span in RANGES[machine].items()} for index in range(count)
    ]


def outcome(machine, numbered, out=None, judge=None):
    """Return "verified", "refused" or "FAULT", and the reason. With `out`, the design is also built and inspected."""
    number, requirements = numbered
    try:
        design = triebwerk.check(machine, requirements, name=f"{machine}-{number}")
        design = pickle.loads(pickle.dumps(design))  # as it comes from the process in which `build` sizes it
    except (triebwerk.SizingError, triebwerk.InputError) as refusal:
        return "refused", str(refusal)
    except Exception:
        return "FAULT", traceback.format_exc(limit=-2)
    try:
        design = triebwerk.build(design, out, only=("step", "stl", "bom")).design if out else design
    except Exception:
        return "FAULT", traceback.format_exc(limit=-2)
    faults = "; ".join(f"{id} {check.detail}" for id, check in design.proof.failures.items())
    if out and judge and not faults:
        judged = subprocess.run([*shlex.split(judge), Path(out, design.name)], capture_output=True, text=True)
        faults = f"the judge says: {judged.stdout}{judged.stderr[-300:]}" if judged.returncode else ""
    return ("FAULT", faults) if faults else ("verified", "")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("machines", nargs="*", default=list(RANGES))
    parser.add_argument("--checks", type=int, default=200)
    parser.add_argument("--builds", type=int, default=20, help="of the verified ones")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", metavar="DIR", help="where to leave the builds")
    parser.add_argument("--judge", metavar="COMMAND")
    options, faults = parser.parse_args(), 0
    with ProcessPoolExecutor() as pool, tempfile.TemporaryDirectory() as scratch:
        for machine in options.machines:
            designs = list(enumerate(draws(machine, options.checks, options.seed)))
            for stage, out in (("check", None), ("build", options.keep or scratch)):
                results = pool.map(partial(outcome, machine, out=out, judge=options.judge), designs)
                tally, verified = Counter(), []
                for (number, requirements), (verdict, reason) in zip(designs, results, strict=True):
                    tally[verdict] += 1
                    if reason:
                        print(f"  {verdict} {number} {list(requirements.values())}: {reason}", flush=True)
                    else:
                        verified.append((number, requirements))
                print(f"{machine} {stage}: {dict(tally)}", flush=True)
                faults += tally["FAULT"]
                designs = verified[: options.builds]
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
