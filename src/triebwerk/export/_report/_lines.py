"""The lines and checks of one record: in full with their names, or close together in small type."""

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import accumulate, groupby

from triebwerk.calc.record import Check, Record, Symbol, Value
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import CHECK_COLUMNS, Block, Column, Document, capitalised, check_cells
from triebwerk.export._report._breaking import Row, height, width
from triebwerk.export._report._maths import equations, symbol
from triebwerk.text import Language, Text

# The room for an equation in em, which follows from the template's columns and type sizes.
_FULL_WIDTH, _SMALL_WIDTH = 36.5, 25.0
_SMALL_COLUMNS = 3
_NOISE = 12  # the decimal place at which a solver's result is only rounding error
_TIER_HEIGHT = 24  # em; small type stands in tiers of columns, so that a page never ends within a column
_GIVEN, _IBID = Text("given", "vorgegeben"), Text("ibid.", "ebd.")


def add_lines(document: Document, record: Record) -> None:
    """Formulas take a row each; the figures between them stand two abreast. A source is named where it changes."""
    language, cited = document.language, ""
    for computed, values in groupby(record.values.values(), key=lambda value: bool(value.formulas)):
        rows, last = [], cited if computed else ""
        for value in values:
            source = _source(value, language)
            rows.append(
                {
                    "name": value.symbol.name(language),
                    "equations": equations(value, record, language, _FULL_WIDTH),
                    "source": source if source != last else "" if computed or not source else _IBID(language),
                    "given": value.origin == "given",
                }
            )
            last = source
        cited = last if computed else cited
        document.add("formulas" if computed else "figures", rows=rows)


def add_small_lines(
    document: Document,
    record: Record,
    values: Iterable[Value],
    *,
    known: Container[tuple[str, ...]] = (),
    band: tuple[str, str] | None = None,
) -> None:
    """Set lines in columns under the title and remark of `band`. Formulas that are `known` show only their numbers."""
    language, last = document.language, ""
    entries: list[Block] = []
    for value in values:
        letters, given = value.formulas not in known, value.origin == "given"
        source = _source(value, language) if letters and value.origin != "input" else last
        for equation in equations(value, record, language, _SMALL_WIDTH, letters=letters):
            beside: Row = [*entries[-1]["equation"], ("gap",), *equation] if entries and entries[-1]["figure"] else []
            if beside and not value.formulas and not given and source == last and width(beside) <= _SMALL_WIDTH:
                entries[-1]["equation"] = beside
            else:
                entry = {"source": source * (source != last), "equation": equation, "given": given}
                entries.append(entry | {"figure": not value.formulas and not given})
            last = source
    bottoms = list(accumulate(height(entry["equation"]) + 1.2 * bool(entry["source"]) for entry in entries))
    count = _SMALL_COLUMNS * math.ceil(bottoms[-1] / _SMALL_COLUMNS / _TIER_HEIGHT)
    columns: list[list[Block]] = [[] for _ in range(count)]
    for entry, top, bottom in zip(entries, [0, *bottoms], bottoms, strict=False):
        columns[int(count * (top + bottom) / 2 / bottoms[-1])].append(entry)
    tiers = [columns[first : first + _SMALL_COLUMNS] for first in range(0, count, _SMALL_COLUMNS)]
    document.add("working", band=band, tiers=tiers)


def add_side_by_side(document: Document, records: Sequence[tuple[str, Record]]) -> None:
    """Add a table with a row for each of some named records, then their checks."""
    language = document.language
    listed = {name: value.symbol for _, record in records for name, value in record.values.items()}
    document.table(
        [("", "<1"), *(column_of(entry, language) for entry in listed.values())],
        ([title, *(cell_of(record, name, language) for name in listed)] for title, record in records),
    )
    add_legend(document, listed)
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


def add_legend(document: Document, listed: Mapping[str, Symbol]) -> None:
    language = document.language
    if listed:
        document.add("legend", entries=[([symbol(s, language)], s.name(language)) for s in listed.values()])


def add_checks(document: Document, checks: Sequence[Check], places: Iterable[str] | None = None) -> None:
    language = document.language
    names = [": ".join(filter(None, (check.name(language), check.detail))) for check in checks]
    if places is not None:
        names = [place if name in place else f"{place}: {name}" for place, name in zip(places, names, strict=True)]
    document.table(
        [(Text("Check", "Nachweis"), "<3"), (Text("Basis", "Grundlage"), "<2"), *CHECK_COLUMNS],
        (
            [capitalised(name), wording.source(check.standard, language), *check_cells(check, language)]
            for name, check in zip(names, checks, strict=True)
        ),
    )


def _source(value: Value, language: Language) -> str:
    return _GIVEN(language) if value.origin == "given" else wording.source(value.source, language)
