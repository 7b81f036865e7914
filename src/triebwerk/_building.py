"""Models a design, inspects the model and writes the output folder."""

import hashlib
import os
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from triebwerk._errors import InputError, ModelError, TriebwerkError, suggest
from triebwerk._parallel import side_by_side
from triebwerk.calc.record import Record
from triebwerk.design._result import Design
from triebwerk.design._solving import DesignSource, check
from triebwerk.export._bom import count_items
from triebwerk.export._design_json import design_json
from triebwerk.export._folder import holds_build, replacing
from triebwerk.export._heading import Heading
from triebwerk.export._kit.folder import discard_outdated_kit
from triebwerk.export._outputs import OUTPUTS, Export, write_outputs
from triebwerk.text import Language, Text

if TYPE_CHECKING:
    from triebwerk.cad.assembly import Assembly
    from triebwerk.cad.solid_study import SolidStudy


_SOLID_PROOF = Text("Finite-element proof on the solid", "FEM-Nachweis am Volumenmodell")
_NOT_WANTED = Text("--only leaves out fem", "--only enthält fem nicht")
_FAULTY_MODEL = Text("the model failed its inspection", "das Modell hat die Prüfung nicht bestanden")


@dataclass(frozen=True)
class Build:
    """`design` includes the checks on the model. `folder` is None where a failed design left the last build alone."""

    design: Design
    assembly: "Assembly | None"
    folder: Path | None


def build(
    source: Design | DesignSource,
    out: str | os.PathLike[str] = "out",
    *,
    only: Collection[str] = tuple(OUTPUTS),
    language: Language = "de",
    force: bool = False,
    progress: Callable[[str], object] = lambda step: None,
) -> Build:
    """Write a design to `out/NAME`. One that is not verified gets no model unless it is forced."""
    require_outputs(only)
    design = source if isinstance(source, Design) else check(source)
    target, assembly = Path(out, design.name), None
    if design.has_model and (design.verified or force):
        progress("modelling")
        assembly = design.assemble()
        design = _examined(design, assembly, "fem" in only, force, progress)

    released = design.verified or force
    if not released and holds_build(target):
        return Build(design, assembly, None)
    identity = f"{version('triebwerk')} {language} {design_json(design)}"
    with replacing(target, hashlib.sha256(identity.encode()).hexdigest()) as folder:
        items = count_items(assembly) if assembly and released else None
        (folder / "design.json").write_text(design_json(design, items, language), encoding="utf-8")
        export = Export(design, assembly, items or [], Heading.of(design, language), folder)
        write_outputs(export, only if released else (), progress)
    discard_outdated_kit(design, target)
    return Build(design, assembly, target)


def require_outputs(only: Collection[str]) -> None:
    for name in only:
        if name not in OUTPUTS:
            raise InputError(f"only: there is no output {name!r}. {suggest(name, OUTPUTS)}")


def _examined(
    design: Design, assembly: "Assembly", with_fem: bool, force: bool, progress: Callable[[str], object]
) -> Design:
    """Add the inspection, and the finite-element run of each study or a note that says why it was left out."""
    from triebwerk.cad.inspection import inspect  # loads CadQuery
    from triebwerk.cad.solid_study import SolidStudy

    studies = {study.id or study.part.id: study for study in assembly.claims(SolidStudy)}
    if len(studies) < len(assembly.claims(SolidStudy)):
        raise ModelError("Two solid studies have the same id. Give each study of a part its own.")
    running = studies if with_fem else {}
    progress(", ".join(["inspecting", *(f"proving {id} by finite elements" for id in running)]))
    jobs: list[Callable[[], Any]] = [partial(inspect, assembly), *(partial(_run, study) for study in running.values())]
    inspection, *results = side_by_side(jobs)
    design, outcomes = _with_record(design, "inspection", inspection), dict(zip(running, results, strict=True))

    proofs, notes = {}, []
    for id in studies:
        outcome = _NOT_WANTED if not with_fem else outcomes[id] if design.verified or force else _FAULTY_MODEL
        if isinstance(outcome, TriebwerkError):
            raise outcome
        if isinstance(outcome, Text):
            en = f"The solid finite-element proof of {id} was not run: {outcome.en}"
            notes.append(Text(en, f"Der FEM-Nachweis am Volumenmodell {id} wurde nicht geführt: {outcome.de}"))
            progress(en)
        else:
            proofs[id] = outcome
    record = Record(_SOLID_PROOF, "", {}, notes=tuple(notes), children=proofs)
    return _with_record(design, "solid_proof", record) if studies else design


def _run(study: "SolidStudy") -> Record | Text | TriebwerkError:
    """Return the proof, or why there is none. An error counts only if the inspection passes, so it is held back."""
    from triebwerk.fem import MissingSolverError, prove_solid

    try:
        return prove_solid(study)
    except MissingSolverError as error:
        return error.reason
    except TriebwerkError as error:
        return error


def _with_record(design: Design, name: str, record: Record) -> Design:
    return replace(design, proof=replace(design.proof, children={**design.proof.children, name: record}))
