import ast
import subprocess
import sys
from pathlib import Path

import pytest

import triebwerk
from triebwerk.design._kinds import bundled_designs, kind_names

PACKAGE = Path(triebwerk.__file__).parent
ABOVE_MODELS = {"export", "cli", "_building"}
FORBIDDEN = {
    "standards": {"calc", "cad", "design", "_elements", "machines", "fem", *ABOVE_MODELS},
    "calc": {"cad", "design", "_elements", "machines", "fem", *ABOVE_MODELS},
    "cad": {"design", "_elements", "machines", *ABOVE_MODELS},
    "_elements": {"machines", *ABOVE_MODELS},
    "machines": {"_elements", *ABOVE_MODELS},
    "export": {"_elements", "machines", "cli", "_building"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_imports_run_one_way(layer):
    files = list((PACKAGE / layer).rglob("*.py"))
    wrong = {
        (path.name, ".".join(name))
        for path in files
        for name in imports(path)
        if name[0] == "triebwerk" and name[1:2] and name[1] in FORBIDDEN[layer]
    }
    assert files and not wrong


def test_no_machine_imports_another():
    for machine in (path for path in (PACKAGE / "machines").iterdir() if (path / "__init__.py").exists()):
        used = {n[2] for path in machine.rglob("*.py") for n in imports(path) if n[:2] == ["triebwerk", "machines"]}
        assert used == {machine.name}


def test_check_loads_no_heavy_library():
    program = (
        "import sys, triebwerk, triebwerk.cli\n"
        f"for kind in {kind_names()}: triebwerk.check(kind)\n"
        "print(sorted({'cadquery', 'OCP', 'scipy', 'matplotlib', 'numba', 'ngsolve'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"


def test_every_kind_has_a_bundled_example():
    assert set(kind_names()) <= set(bundled_designs())
