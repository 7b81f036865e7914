"""The proof of a shaft: diagrams, bearings, a table of all notches, the governing notch, then every other one."""

from collections.abc import Mapping

from triebwerk.calc.record import Record, dotted
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import Document, capitalised, check_cells
from triebwerk.export._report._diagrams import outline, plots
from triebwerk.export._report._lines import (
    add_checks,
    add_legend,
    add_lines,
    add_side_by_side,
    add_small_lines,
    cell_of,
    column_of,
)
from triebwerk.text import Text

_OUTLINE = "outline"
_NOTCH_COLUMNS = ("d", "beta_b", "sigma_ba", "tau_ta", "S_fatigue", "S_yield")
_PLACE = Text("Place", "Stelle")
_ABRIDGED = Text(
    "A formula that this shaft's proof has already given is shown with its numbers only. A line that agrees with the "
    "governing notch in every figure is left out.",
    "Formeln, die für diese Welle schon genannt sind, stehen nur mit Zahlen. Zeilen, die in allen Zahlen mit der "
    "maßgebenden Kerbstelle übereinstimmen, entfallen.",
)


def is_shaft(record: Record) -> bool:
    return _OUTLINE in record.curves


def add_shaft(document: Document, path: str, shaft: Record, level: int) -> dict[str, Record]:
    """Add all that `prove_shaft` records, and return the children that were attached besides."""
    language = document.language
    notches = {name: child for name, child in shaft.children.items() if f"{_OUTLINE}.{name}" in shaft.curves}
    others = {name: child for name, child in shaft.children.items() if name not in notches}
    supports, places = (
        {name.removeprefix(prefix): others.pop(name) for name in list(others) if name.startswith(prefix)}
        for prefix in ("support_", "at_")
    )
    half = shaft.curves[_OUTLINE]
    document.add(
        "shaft",
        outline=outline(
            half,
            [shaft.curves[f"{_OUTLINE}.{name}"] for name in notches],
            {wording.name(name, language): support["z"] for name, support in supports.items()},
        ),
        plots=plots((curve for curve in shaft.curves.values() if curve.diagram != _OUTLINE), language, max(half.x)),
    )
    add_lines(document, shaft)
    add_checks(document, shaft.checks)
    _add_points(document, Text("Bearing reactions", "Lagerkräfte"), supports)
    _add_points(document, Text("Deformation", "Verformung"), places)
    _add_notches(document, path, shaft, notches, level + 1)
    return others


def _add_points(document: Document, title: Text, points: Mapping[str, Record]) -> None:
    if not points:
        return
    language = document.language
    document.caption(title, wording.source(next(iter(points.values())).standard, language))
    add_side_by_side(document, [(wording.name(id, language), point) for id, point in points.items()])


def _add_notches(document: Document, path: str, shaft: Record, notches: Mapping[str, Record], level: int) -> None:
    language = document.language
    listed = {name: value.symbol for notch in notches.values() for name, value in notch.values.items()}
    shown = [name for name in _NOTCH_COLUMNS if name in listed]
    tightest = {id: max(notch.checks, key=lambda c: c.utilisation) for id, notch in notches.items() if notch.checks}
    section = document.heading(level, Text("All notches", "Alle Kerbstellen"))
    document.sections |= {dotted(path, id): section for id in notches}
    document.table(
        [
            (Text("No.", "Nr."), ">"),
            (_PLACE, "<1.3"),
            (Text("Notch", "Kerbe"), "<1"),
            *(column_of(entry, language) for entry in (shaft.curves[_OUTLINE].x_axis, *map(listed.__getitem__, shown))),
            (Text("Utilisation", "Auslastung"), ">"),
        ],
        (
            [
                str(number),
                wording.name(id, language),
                notch.title(language),
                wording.figure(round(sum(shaft.curves[f"{_OUTLINE}.{id}"].x) / 2, 1), language),
                *(cell_of(notch, name, language) for name in shown),
                check_cells(tightest[id], language)[-1] if id in tightest else "–",
            ]
            for number, (id, notch) in enumerate(notches.items(), 1)
        ),
    )
    if not tightest:
        return

    def title(id: str) -> str:
        return (
            f"{list(notches).index(id) + 1} · {capitalised(wording.name(id, language))}: {notches[id].title(language)}"
        )

    governing = max(tightest, key=lambda id: tightest[id].utilisation)
    heading = f"{Text('Governing notch', 'Maßgebende Kerbstelle')(language)} {title(governing)}"
    document.heading(level, heading, path=dotted(path, governing), aside=dotted(path, governing))
    add_lines(document, notches[governing])
    add_checks(document, notches[governing].checks)
    if rest := [id for id in tightest if id != governing]:
        document.heading(level, Text("The other notches", "Übrige Kerbstellen"))
        document.paragraph(_ABRIDGED)
        add_legend(document, {name: entry for name, entry in listed.items() if name not in notches[governing]})
        _add_abridged(document, {title(id): notches[id] for id in rest}, notches[governing])


def _add_abridged(document: Document, notches: Mapping[str, Record], governing: Record) -> None:
    language = document.language
    known = {value.formulas for value in governing.values.values() if value.formulas}
    for title, notch in notches.items():
        verdicts = (
            "{}: {} {}".format(check.name(language).partition(" (")[0], *wording.check_cells(check, language))
            + ("" if check.ok else " ✗")
            for check in notch.checks
        )
        own = [v for name, v in notch.values.items() if v.origin == "input" or v != governing.values.get(name)]
        add_small_lines(document, notch, own, known=known, band=(title, " · ".join(verdicts)))
        known |= {value.formulas for value in own if value.formulas}
