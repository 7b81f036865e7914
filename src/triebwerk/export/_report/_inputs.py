"""What the design file says: requirements, assumptions, pinned sizes and given factors."""

import re
from collections.abc import Iterable
from typing import Any

from triebwerk.calc.record import dotted
from triebwerk.design._result import Design
from triebwerk.design.spec import Spec, Table
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import Cell, Column, Document, capitalised
from triebwerk.export._report._maths import equations
from triebwerk.text import Language, Text

# Endings of keys; of two that fit, the longer comes first.
_UNITS = {
    "kg_m3": "kg/m³",
    "kg_m2": "kg/m²",
    "kg_m": "kg/m",
    "mm2_s": "mm²/s",
    "km_h": "km/h",
    "m_min": "m/min",
    "m_s2": "m/s²",
    "m_s": "m/s",
    "W_m2K": "W/(m²·K)",
    "deg_m": "°/m",
    "kN_m2": "kN/m²",
    "N_m2": "N/m²",
    "N_mm": "N/mm",
    "rpm": "1/min",
    "deg": "°",
    "um": "µm",
    "mm2": "mm²",
    "percent": "%",
    "C": "°C",
} | {
    unit: unit for unit in ("mm", "m", "N", "kN", "Nm", "MPa", "kPa", "Pa", "bar", "kW", "W", "kg", "h", "s", "Hz", "l")
}
_WIDEST = 6  # columns beside the first; further ones get a table of their own
_NAME, _VALUE, _KEY = Text("Quantity", "Größe"), Text("Value", "Wert"), Text("Key", "Schlüssel")


def requirements(design: Design, language: Language) -> list[tuple[str, str]]:
    """Return name and value of all that has no default or that the file states."""
    spec = design.spec
    return [
        _entry(spec, key, getattr(spec, key), language) for key in _plain_keys(spec) if key in spec.model_fields_set
    ]


def sizes(design: Design, language: Language) -> list[tuple[str, str]]:
    """Return name and value of each chosen size; a pinned one is starred."""
    entries = ((key, *_entry(design.spec.chosen, key, size, language)) for key, size in design.sizes.items())
    return [(name + " *" * design.is_pinned(key), value) for key, name, value in entries]


def add_inputs(document: Document, design: Design) -> None:
    language, spec = document.language, design.spec
    document.heading(1, Text("Inputs and assumptions", "Vorgaben und Annahmen"))
    stated = [key for key in _plain_keys(spec) if key in spec.model_fields_set]
    _add_keys(document, Text("Stated in the design file", "In der Entwurfsdatei angegeben"), spec, stated)
    for key in _own_keys(spec):
        if tables := _tables(getattr(spec, key)):
            _add_tables(document, _label(spec, key, language), tables)
    assumed = [key for key in _plain_keys(spec) if key not in stated]
    _add_keys(document, Text("Assumed by default", "Angenommene Voreinstellungen"), spec, assumed)
    pinned = [key for key in type(spec.chosen).model_fields if design.is_pinned(key)]
    _add_keys(document, Text("Pinned sizes", "Festgelegte Abmessungen"), spec.chosen, pinned)
    given: list[list[Cell]] = [
        [
            ": ".join(filter(None, (wording.place(path, language), value.symbol.name(language)))),
            {"maths": equations(value, record, language, width=0)[0]},
            {"key": dotted(path, value.symbol.key)},
        ]
        for path, record in design.proof.walk()
        for value in record.values.values()
        if value.origin == "given"
    ]
    if given:
        document.caption(Text("Given in place of the calculated value", "Anstelle des berechneten Werts vorgegeben"))
        document.table([(_NAME, "<1"), (_VALUE, ">"), (_KEY, "<")], given)


def _add_keys(document: Document, title: Text, table: Table, keys: Iterable[str]) -> None:
    rows: list[list[Cell]] = [[*_entry(table, k, getattr(table, k), document.language), {"key": k}] for k in keys]
    if rows:
        document.caption(title)
        document.table([(_NAME, "<3"), (_VALUE, ">1.3"), (_KEY, "<1.6")], rows)


def _add_tables(document: Document, title: str, tables: list[Table]) -> None:
    """Add a row for each entry of an array of tables, and a column for each key in use."""
    first, language = tables[0], document.language
    keys = [key for key in type(first).model_fields if any(key in table.model_fields_set for table in tables)]
    if not keys:
        return
    document.caption(title)
    for start in range(1, max(len(keys), 2), _WIDEST):
        shown = [keys[0], *keys[start : start + _WIDEST]]
        columns: list[Column] = [(_label(first, key, language), "<1") for key in shown]
        document.table(columns, ([_entry(t, key, getattr(t, key), language)[1] for key in shown] for t in tables))


def _own_keys(spec: Spec) -> list[str]:
    return [key for key in type(spec).model_fields if key not in Spec.model_fields]


def _plain_keys(spec: Spec) -> list[str]:
    return [
        key for key in _own_keys(spec) if getattr(spec, key) not in (None, (), "") and not _tables(getattr(spec, key))
    ]


def _tables(value: Any) -> list[Table]:
    return [entry for entry in (value if isinstance(value, tuple | list) else [value]) if isinstance(entry, Table)]


def _label(table: Table, key: str, language: Language) -> str:
    field = type(table).model_fields.get(key)
    if field is None or not isinstance(field.json_schema_extra, dict):
        return key
    # What follows a colon or a semicolon, and an example, tell the user how to fill the key in.
    text = str(field.json_schema_extra["de"] if language == "de" else field.description)
    return capitalised(re.split(r";|: |, (?:such as|etwa)", text)[0] if text[0].isalpha() else text)


def _entry(table: Table, key: str, value: Any, language: Language) -> tuple[str, str]:
    if value in (None, ""):
        return _label(table, key, language), "–"
    unit = next((unit for ending, unit in _UNITS.items() if key.endswith(f"_{ending}")), "")
    return _label(table, key, language), wording.with_unit(_written(key, value, language), unit, language)


def _written(key: str, value: Any, language: Language) -> str:
    if isinstance(value, tuple | list):
        return " / ".join(_written(key, member, language) for member in value)
    if isinstance(value, bool):
        return (Text("yes", "ja") if value else Text("no", "nein"))(language)
    if isinstance(value, str):
        return wording.name(f"{key}={value}" if wording.is_named(f"{key}={value}") else value, language)
    return wording.figure(value, language, 5)
