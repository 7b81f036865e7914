"""The chapters of the proof, one for each element, from the records alone."""

import re
from collections.abc import Mapping
from itertools import groupby

from triebwerk.calc.record import Record, dotted
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import Document, capitalised
from triebwerk.export._report._diagrams import plots
from triebwerk.export._report._lines import add_checks, add_legend, add_lines, add_side_by_side, add_small_lines
from triebwerk.export._report._shafts import add_shaft, is_shaft
from triebwerk.text import Language, Text

_MANY = 3
_LONG, _ALIKE = 8, 0.7  # how many formulas, and what share of them, a section must have in common with an earlier one
_AS_BEFORE = Text("Method and symbols as in section {}.", "Rechengang und Formelzeichen wie in Abschnitt {}.")


def add_proofs(document: Document, proof: Record) -> None:
    _add_children(document, "", _add_record(document, "", proof, 1), 1)


def add_limits(document: Document, proof: Record) -> None:
    """List each note once, with the sections that it applies to."""
    notes: dict[Text, list[str]] = {}
    for path, record in proof.walk():
        for note in record.notes:
            notes.setdefault(note, []).append(path)
    if notes:
        document.heading(1, Text("Simplifications and what is not covered", "Vereinfachungen und nicht Nachgewiesenes"))
        document.table(
            [(Text("Section", "Abschnitt"), "<1"), (Text("Note", "Hinweis"), "<6")],
            ([document.links(*paths), note(document.language)] for note, paths in notes.items()),
        )


def title_of(path: str, record: Record, language: Language) -> str:
    """Join an element's name and its record's title, unless one says all that the other does."""
    id, title = path.rpartition(".")[2], record.title(language)
    name = capitalised(wording.name(id, language))
    words = re.findall(r"\w+", name.casefold())
    if not wording.is_named(id) or (len(name) > 1 and all(word in title.casefold() for word in words)):
        return title
    return name if title.casefold() in name.casefold() else f"{name}: {title}"


def _add_children(document: Document, parent: str, children: Mapping[str, Record], level: int) -> None:
    for symbols, run in groupby(children.items(), key=lambda child: _bare_figures(child[1])):
        records = {dotted(parent, name): record for name, record in run}
        if symbols and len(records) >= _MANY:
            add_side_by_side(document, [(title_of(path, r, document.language), r) for path, r in records.items()])
            continue
        for path, record in records.items():
            _add_children(document, path, _add_record(document, path, record, level), level + 1)


def _bare_figures(record: Record) -> tuple[str, ...]:
    """Return the symbols of a record that has no working, and so can be a row among its like."""
    return () if record.children or record.curves or _formulas(record) else tuple(record.values)


def _add_record(document: Document, path: str, record: Record, level: int) -> dict[str, Record]:
    """Add a record's own section, and return the children that are still to come."""
    language = document.language
    aside = " · ".join(filter(None, (wording.source(record.standard, language), path)))
    document.heading(level, title_of(path, record, language), path=path, aside=aside)
    if is_shaft(record):
        return add_shaft(document, path, record, level)
    _add_working(document, path, record)
    if record.curves:
        document.add("plots", plots=plots(record.curves.values(), language))
    add_checks(document, record.checks)
    return dict(record.children)


def _add_working(document: Document, path: str, record: Record) -> None:
    """A long calculation that an earlier section has explained, such as one more bolt group, is set in small type."""
    formulas = _formulas(record)
    shared = {earlier: len(formulas & _formulas(worked)) for earlier, worked in document.worked.items()}
    model = max(shared, key=shared.__getitem__, default="")
    if shared.get(model, 0) < max(_LONG, _ALIKE * len(formulas)):
        document.worked[path] = record
        add_lines(document, record)
        return
    document.paragraph(document.words(_AS_BEFORE).format(document.section(model)))
    explained = document.worked[model]
    add_legend(document, {name: value.symbol for name, value in record.values.items() if name not in explained})
    add_small_lines(document, record, record.values.values())


def _formulas(record: Record) -> set[tuple[str, ...]]:
    return {value.formulas for value in record.values.values() if value.formulas}
