import json
from dataclasses import replace
from importlib.util import find_spec

import pytest
from PIL import Image

import triebwerk
from triebwerk.cad.assembly import Assembly
from triebwerk.cad.frames import welded_frame
from triebwerk.cad.part import Part
from triebwerk.cad.solid_study import BeamDeflection, Region, SolidStudy
from triebwerk.cad.solids import cut, cylinder, extrude
from triebwerk.calc.frames import Bar, Frame, LineLoad, PointLoad, Support, prove_frame, solve_frame
from triebwerk.calc.sections import Section
from triebwerk.fem import MissingSolverError, _process, prove_solid
from triebwerk.standards.materials import material
from triebwerk.text import Text

solver = pytest.mark.skipif(find_spec("ngsolve") is None, reason="needs the extra fem")
STEEL, NAME = material("S235JR"), Text("Bar", "Stab")


def block(length, width, height, *holes):
    outline = [(0, -width / 2), (length, -width / 2), (length, width / 2), (0, width / 2)]
    return Part("bar", NAME, cut(extrude(outline, height, -height / 2), *holes), "made", NAME, STEEL.name, 7850)


def end_loaded(part, length, force):
    held = Region.around((0, 0, 0), (0, 100, 100)), Support((0, 0, 0), "xyz", "xyz")
    loaded = Region.around((length, 0, 0), (0, 100, 100)), PointLoad((length, 0, 0), force)
    return SolidStudy(part, STEEL, (held,), (loaded,), 150, gravity=(0, 0, 0))


@pytest.fixture(scope="module")
def cantilever():
    return end_loaded(block(400, 20, 20), 400, (0, 0, -300))


@pytest.fixture
def build_with(monkeypatch, tmp_path):
    """Build a verified design whose model is the study's part."""

    def build(*studies, **options):
        assembly, steps = Assembly("unit", NAME), []
        assembly.add(studies[0].part)
        for study in studies:
            assembly.claim(study)
        monkeypatch.setattr(triebwerk.Design, "assemble", lambda _: assembly)
        result = triebwerk.build("key", tmp_path, progress=steps.append, **{"only": ["fem"]} | options)
        return result, json.loads((result.folder / "design.json").read_text()), "\n".join(steps)

    return build


@solver
def test_cantilever_matches_the_closed_form(cantilever):
    proof = prove_solid(cantilever)
    assert proof.ok
    assert proof["f"] == pytest.approx(300 * 400**3 / (3 * 210000 * 20**4 / 12), rel=0.01)
    assert proof["sigma_v"] == pytest.approx(300 * (400 - proof["x"]) / (20**3 / 6), rel=0.02)
    assert proof["e"] <= proof["x"] <= 25
    assert proof["R_z"] == 300


@solver
def test_hole_in_a_strip_has_its_stress_concentration():
    proof = prove_solid(end_loaded(block(160, 60, 4, cylinder(12, -2, 2, 80)), 160, (9600, 0, 0)))
    assert proof["sigma_v"] == pytest.approx(2.51 * 9600 / (48 * 4), rel=0.03)  # Howland, d/b = 0.2
    assert (proof["x"], abs(proof["y"])) == pytest.approx((80, 6), abs=1)


@solver
def test_stocky_frame_agrees_with_its_beam_model():
    lines = [((0, y, 0), (300, y, 0)) for y in (0, 200)] + [((x, 0, 0), (x, 200, 0)) for x in (0, 300)]
    lines += [((x, y, 0), (x, y, -80)) for x, y in ((0, 60), (0, 140), (300, 100))]
    frame = Frame(tuple(Bar("bar", NAME, *line, Section.rectangle(20, 20)) for line in lines), STEEL)
    supports = [Support((0, 60, -80)), Support((0, 140, -80), "xz"), Support((300, 100, -80), "z")]
    loads = [LineLoad((0, y, 10), (300, y, 10), (0, 0, -3)) for y in (0, 200)]
    solution = solve_frame(frame, supports=supports, loads=loads)
    proof = prove_solid(SolidStudy.of_frame(welded_frame("frame", NAME, frame), solution, allowable_stress=150))
    assert proof.ok
    assert proof["Delta_beam"] < 5
    assert proof["R_z"] == pytest.approx(1800 + 9.81 * frame.mass, abs=0.1)
    # Read in the sharp corners, the stress would grow with every refinement.
    assert proof["sigma_v"] == pytest.approx(prove_frame(solution, allowable_deflection=1)["sigma_v"], rel=0.25)


@solver
@pytest.mark.parametrize("limits", [{"tolerance": 1e-5, "most_unknowns": 5000}, {"most_unknowns": 1500}])
def test_run_that_does_not_settle_fails(cantilever, limits):
    assert set(prove_solid(cantilever, **limits).failures) == {"convergence"}


@solver
def test_region_beside_the_part_is_named(cantilever):
    astray = Region.around((500, 0, 0), (10, 10, 10)), cantilever.loads[0][1]
    with pytest.raises(triebwerk.InputError, match="bar: the region of load 1 holds no surface"):
        prove_solid(replace(cantilever, loads=(astray,)))


@pytest.mark.parametrize(
    ("change", "message"),
    [({"loads": ()}, "no load"), ({"supports": ()}, "free to shift"), ({"clearance": 0}, "clearance")],
)
def test_meaningless_study_is_refused(cantilever, change, message):
    with pytest.raises(triebwerk.InputError, match=message):
        prove_solid(replace(cantilever, **change))


@solver
def test_build_records_the_proof_and_draws_it(build_with, cantilever):
    result, content, _ = build_with(cantilever)
    assert content["verified"]
    assert {"solid_proof.bar.stress", "solid_proof.bar.convergence"} <= {check["id"] for check in content["checks"]}
    colours = {colour for _, colour in Image.open(result.folder / "stress" / "bar.png").getcolors(10**6)}
    assert len(colours) > 100
    assert (192, 0, 0) not in colours


@solver
def test_failed_solid_proof_fails_the_design(build_with, cantilever):
    weak = replace(cantilever, allowable_stress=80, beam=BeamDeflection((400, 0, 0), (0, 0, -2)))
    result, content, _ = build_with(weak, force=True)
    assert not content["verified"]
    assert set(result.design.proof.failures) == {"solid_proof.bar.stress", "solid_proof.bar.beam_model"}
    assert (192, 0, 0) in {colour for _, colour in Image.open(result.folder / "stress" / "bar.png").getcolors(10**6)}


@pytest.mark.parametrize(("only", "reason"), [(["fem"], "pip install ngsolve"), (["bom"], "--only leaves out fem")])
def test_build_says_which_proof_it_did_not_run(build_with, cantilever, monkeypatch, only, reason):
    monkeypatch.setattr(_process, "find_spec", lambda _: None)
    result, content, steps = build_with(cantilever, only=only)
    for told in (steps, content["notes"][-1]):
        assert "proof of bar was not run" in told
        assert reason in told
    assert not (result.folder / "stress").exists()


def test_two_studies_need_two_ids(build_with, cantilever):
    with pytest.raises(triebwerk.ModelError, match="same id"):
        build_with(cantilever, cantilever)


@solver
def test_missing_system_library_is_named(cantilever, monkeypatch, tmp_path):
    (tmp_path / "ngsolve.py").write_text("raise ImportError('libopenblas.so.0: cannot open shared object file')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(MissingSolverError, match="apt-get install libquadmath0"):
        prove_solid(cantilever)
