"""Finds the records that prove each placed part."""

from collections.abc import Mapping

from triebwerk._errors import ModelError, suggest
from triebwerk.cad.assembly import Assembly, GearMesh, Placed
from triebwerk.cad.fasteners import Fastening
from triebwerk.cad.part import Part
from triebwerk.cad.proven_by import ProvenBy
from triebwerk.calc.record import Record

_LENGTH_TOLERANCE = 1e-6


def part_proofs(assembly: Assembly, proof: Record) -> dict[Placed, list[str]]:
    """Return the dotted paths of each part's records: those that `ProvenBy` claims, and those that it is known by.

    A part is known by its id, name or designation, a gear by its teeth, and a fastening without a claim by its screw
    and clamp length.
    """
    records = dict(proof.walk())
    found: dict[Placed, list[str]] = {placed: [] for placed in assembly.instances()}
    for claim in assembly.claims(ProvenBy):
        if claim.path not in records:
            raise ModelError(f"ProvenBy: the proof has no record {claim.path!r}. {suggest(claim.path, records)}")
        for placed in claim.parts:
            found[placed].append(claim.path)

    fasteners: set[Placed] = set()
    for fastening in assembly.claims(Fastening):
        paths = found[fastening.screw] or _bolted(fastening, records)
        for member in (fastening.screw, fastening.nut, *fastening.washers):
            if member is not None:
                found[member] = list(paths)
                fasteners.add(member)
    for mesh in assembly.claims(GearMesh):
        paths = [path for path, record in records.items() if "z" in record and record.pair("z") == tuple(mesh.teeth)]
        found[mesh.pinion] += paths
        found[mesh.wheel] += paths
    named = {id: _named(part, records) for id, part in assembly.parts().items()}
    for placed, paths in found.items():
        if placed not in fasteners:
            paths += named[placed.part.id]
    return {placed: list(dict.fromkeys(paths)) for placed, paths in found.items()}


def _bolted(fastening: Fastening, records: Mapping[str, Record]) -> list[str]:
    bolting = fastening.bolting
    return [
        path
        for path, record in records.items()
        if record.title.en.endswith(fastening.screw.part.designation.en)
        and "lK" in record
        and abs(record["lK"] - bolting.clamp_length) < _LENGTH_TOLERANCE
        and ("m_M" in record) == (bolting.nut is not None)
    ]


def _named(part: Part, records: Mapping[str, Record]) -> list[str]:
    """`output-shaft` is `output_shaft`; `DIN 625 – 6004` is `Rolling bearing 6004`; `Nut` is `Nut M90`."""
    id, size = part.id.replace("-", "_"), part.designation.en.partition(" – ")[2]
    if part.source == "standard":
        titled = [path for path, record in records.items() if size and record.title.en.endswith(f" {size}")]
    else:
        titled = [path for path, record in records.items() if record.title.en.partition(" M")[0] == part.name.en]
        titled = titled if len(titled) == 1 else []
    return [path for path in records if path.replace(".", "_") == id] + titled
