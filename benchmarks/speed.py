"""Times the commands as ratios to T0, the time of importing CadQuery in the same run. Needs Linux.

python -m benchmarks.speed [check] [build] [full] [gears] [sweep] [--peer PYTHON]

`--peer` is the Python of an environment of its own with py_gearworks installed.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from statistics import median

MACHINES = ("stirrer", "reducer", "trolley", "roof")
_RUNS = {"check": 5, "build": 5, "full": 1}
_BEST_OF = """
import time
{setup}
def once(step):
    extra = step * 1e-6  # on the width, so that no run finds an earlier one's result
    start = time.perf_counter()
    {build}
    return time.perf_counter() - start
print(min(once(step) for step in range(3)))
"""
_OURS = """
from triebwerk.cad.bevel_gears import bevel_gear
from triebwerk.cad.gears import toothed_solid
from triebwerk.calc.bevel_gears import BevelPair, bevel_blank
from triebwerk.calc.gears import Gear
from triebwerk.standards.materials import material
from triebwerk.text import Text
"""
_THEIRS = "import math, py_gearworks as peer"
GEARS = {
    "spur": ("toothed_solid(Gear(3, 100, 45 + extra))", "peer.SpurGear(100, module=3, height=45 + extra).build_part()"),
    "helical": (
        "toothed_solid(Gear(2.5, 82, 40 + extra, 0.3, 10))",
        "peer.HelicalGear(82, module=2.5, height=40 + extra, profile_shift=0.3, "
        "helix_angle=math.radians(10)).build_part()",
    ),
    "bevel": (
        "bevel_gear('b', Text('', ''), bevel_blank(BevelPair(4, (17, 17), 15 + extra).pinion, "
        "material=material('C45'), bore=16, keyway=False))",
        "peer.BevelGear(17, module=4, height=15 + extra, cone_angle=math.pi / 2).build_part()",
    ),
}


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
    return time.perf_counter() - start


def megabytes(*arguments):
    """Return the peak memory of a run and all its processes, with shared pages counted once. Watching it slows it."""
    peak = 0
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, _kilobytes(process.pid))
            time.sleep(0.05)
    if process.returncode:
        sys.exit(f"{' '.join(arguments)[:200]} failed")
    return peak / 1024


def _kilobytes(pid):
    with suppress(OSError, IndexError):
        own = int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0])
        threads = Path(f"/proc/{pid}/task").iterdir()
        return own + sum(_kilobytes(child) for thread in threads for child in (thread / "children").read_text().split())
    return 0


def gear_seconds(python, setup, build):
    return float(subprocess.check_output([python, "-c", _BEST_OF.format(setup=setup, build=build)]).split()[-1])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", default=["check", "build", "full", "gears", "sweep"])
    parser.add_argument("--peer", metavar="PYTHON")
    options = parser.parse_args()
    compileall.compile_dir(Path(find_spec("triebwerk").origin).parent, quiet=1)  # as pip does on installing
    print(f"{os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as out:
        build = ["build", "--out", out]
        for part, command in (("check", ["check"]), ("build", [*build, "--only", "step,stl,bom"]), ("full", build)):
            for machine in MACHINES if part in options.parts else ():
                arguments = ("-m", "triebwerk", *command, machine)
                # In turns, since a shared machine's speed drifts.
                pairs = [(seconds("-c", "import cadquery"), seconds(*arguments)) for _ in range(_RUNS[part])]
                t0, ratios = median(t0 for t0, _ in pairs), sorted(own / t0 for t0, own in pairs)
                spread = f"({ratios[0]:.2f} to {ratios[-1]:.2f}, T0 = {t0:.2f} s)"
                memory = f", {megabytes(*arguments):.0f} MB" if part == "full" else ""
                print(f"{part} {machine}: {median(ratios):.2f} T0 {spread}{memory}", flush=True)
        if "gears" in options.parts and options.peer:
            for name, (ours, theirs) in GEARS.items():
                ratio = gear_seconds(options.peer, _THEIRS, theirs) / gear_seconds(sys.executable, _OURS, ours)
                print(f"{name} gear: {ratio:.1f} times as fast as py_gearworks", flush=True)
        if "sweep" in options.parts:
            torques = (",".join(str(100 + 900 * index // count) for index in range(count)) for count in (100, 1000))
            few, many = (
                ("-m", "triebwerk", "sweep", "gear_pair", "--out", out, "--vary", f"torque_Nm={values}")
                for values in torques
            )
            slower, larger = seconds(*many) / seconds(*few), megabytes(*many) / megabytes(*few)
            print(f"sweep of 1000 over 100: {slower:.1f} times the time, {larger:.2f} the memory")


if __name__ == "__main__":
    main()
