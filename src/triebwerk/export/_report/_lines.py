"""The lines and checks of one record: in full with their names, or close together in small type."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from triebwerk.calc.record import Check, Record, Symbol, Value
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import CHECK_COLUMNS, Cell, Column, Document, check_cells
from triebwerk.export._report._breaking import Row
from triebwerk.export._report._maths import equations, symbol
from triebwerk.export._wording import capitalised
from triebwerk.text import Language, Text

_WIDTH = 45.0  # em; it follows from the template's columns and type size
_LONG_NAME = 40
_NOISE = 12  # the decimal place at which a solver's result is only rounding error
_GIVEN, _IBID = Text("given", "vorgegeben"), Text("ibid.", "ebd.")


def add_lines(document: Document, record: Record) -> None:
    """Formulas take a row each; the figures between them stand two abreast. A source is named where it changes."""
    language, cited, stages, stage = document.language, "", wording.stages(record), None
    staged = [(stage := stages.get(name, stage), value) for name, value in record.values.items()]
    for (caption, computed), run in groupby(staged, key=lambda pair: (pair[0], bool(pair[1].formulas))):
        values = [value for _, value in run]
        if caption and values[0].symbol.symbol in stages:
            document.caption(caption)
            cited = ""
        rows, last = [], cited if computed else ""
        for value in values:
            source = source_of(value, language)
            rows.append(
                {
                    "name": value.symbol.name(language),
                    "equations": equations(value, record, language, _WIDTH),
                    "source": source if source != last else "" if computed or not source else _IBID(language),
                    "given": value.origin == "given",
                }
            )
            last = source
        cited = last if computed else cited
        document.add("formulas" if computed else "figures", rows=rows)


def add_result(document: Document, record: Record) -> None:
    """Give a record's last line, without its working."""
    *_, value = record.values.values()
    result = equations(value._replace(formulas=()), record, document.language, _WIDTH)
    row = {"name": value.symbol.name(document.language), "equations": result, "source": "", "given": False}
    document.add("figures", rows=[row])


def add_side_by_side(document: Document, records: Sequence[tuple[str, Record]]) -> None:
    """Add a table with a row for each of some named records, then their checks."""
    language = document.language
    listed = {name: value.symbol for _, record in records for name, value in record.values.items()}
    # Records that hold only the two sides of their checks need no table of their own.
    bare = all(
        {v.number for v in r.values.values()} <= {n for c in r.checks for n in (c.value, c.limit)} for _, r in records
    )
    document.table(
        [("", "<1"), *(column_of(entry, language) for entry in listed.values())],
        ([title, *(cell_of(record, name, language) for name in listed)] for title, record in records if not bare),
        legend(listed.values(), language),
    )
    checked = [(title, check) for title, record in records for check in record.checks]
    add_checks(document, [check for _, check in checked], [title for title, _ in checked])


def column_of(listed: Symbol, language: Language) -> Column:
    return {"maths": [symbol(listed, language)], "unit": wording.unit(listed.unit, language)}, ">"


def cell_of(record: Record, name: str, language: Language) -> str:
    if name not in record:
        return "–"
    number = record.values[name].number
    numbers = number if isinstance(number, tuple) else (number,)
    return " / ".join(wording.figure(round(member, _NOISE), language) for member in numbers)


def legend(symbols: Iterable[Symbol], language: Language) -> list[tuple[Row, str]]:
    return [([symbol(listed, language)], listed.name(language)) for listed in symbols]


def add_checks(document: Document, checks: Sequence[Check], places: Iterable[str] | None = None) -> None:
    language = document.language
    if checks and all(map(counts_faults, checks)):
        document.table(
            [(Text("Check", "Prüfung"), "<1"), (Text("Finding", "Befund"), "<2")],
            ([capitalised(check.name(language)), _finding(check, language)] for check in checks),
        )
        return
    names = [": ".join(filter(None, (c.name(language), wording.faults(c.detail, language)))) for c in checks]
    if places is not None:
        names = [place if name in place else f"{place}: {name}" for place, name in zip(places, names, strict=True)]
    share = "<" if max(map(len, names), default=0) > _LONG_NAME else "<1"
    document.table(
        [(Text("Check", "Nachweis"), "<1"), (Text("Basis", "Grundlage"), share), *CHECK_COLUMNS],
        (
            [capitalised(name), wording.source(check.standard, language), *check_cells(check, language)]
            for name, check in zip(names, checks, strict=True)
        ),
    )


def counts_faults(check: Check) -> bool:
    return (check.bound, check.limit, check.unit) == ("max", 0, "")


def with_symbols(text: str, language: Language) -> Cell:
    """Typeset the symbols in a sentence, such as `K_A`."""
    pieces = re.split(r"\b([A-Z][a-z]?_\w+)", text)
    return {"runs": [[symbol(Symbol(p, "", p, Text(p, p)), language)] if n % 2 else p for n, p in enumerate(pieces)]}


def source_of(value: Value, language: Language) -> str:
    return _GIVEN(language) if value.origin == "given" else wording.source(value.source, language)


def _finding(check: Check, language: Language) -> Cell:
    if check.ok:
        return Text("no fault", "ohne Befund")(language)
    return {"fault": wording.faults(check.detail, language) or wording.figure(check.value, language)}
