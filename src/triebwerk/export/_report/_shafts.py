"""The proof of a shaft: diagrams, bearings, a table of all notches, the governing notch, then every other one."""

from collections.abc import Mapping

from triebwerk.calc.record import Record, dotted
from triebwerk.export import _wording as wording
from triebwerk.export._report._appendix import add_abridged, add_calculation, formulas_of, refer_to_appendix
from triebwerk.export._report._blocks import Document, check_cells
from triebwerk.export._report._diagrams import outline, plots
from triebwerk.export._report._lines import add_checks, add_lines, add_side_by_side, cell_of, column_of, legend
from triebwerk.export._wording import capitalised
from triebwerk.text import Language, Text

_OUTLINE = "outline"
_NOTCH_COLUMNS = ("d", "beta_b", "sigma_ba", "tau_ta", "S_fatigue", "S_yield")
_TIGHT = 0.9  # from here on, a shaft's governing notch is set in full although another shaft's has been
_PLACE = Text("Place", "Stelle")
_FIGURE = Text("Figure {}: notches, loads and deformation", "Bild {}: Kerbstellen, Schnittgrößen und Verformung")
_MAGNITUDES = Text(
    "resultants without sign, except the axial force", "Beträge der Resultierenden, außer der Längskraft"
)
_OTHERS = Text("The other notches follow the same method.", "Die übrigen Kerbstellen folgen demselben Rechengang.")


def is_shaft(record: Record) -> bool:
    return _OUTLINE in record.curves


def add_shaft(document: Document, path: str, shaft: Record, level: int) -> dict[str, Record]:
    """Add all that `prove_shaft` records, and return the children that were attached besides."""
    language = document.language
    notches = {name: child for name, child in shaft.children.items() if f"{_OUTLINE}.{name}" in shaft.curves}
    others = {name: child for name, child in shaft.children.items() if name not in notches}
    loads, supports, places = (
        {name.removeprefix(prefix): others.pop(name) for name in list(others) if name.startswith(prefix)}
        for prefix in ("load_", "support_", "at_")
    )
    _add_loads(document, loads)
    _add_points(document, Text("Bearing reactions", "Lagerkräfte"), "support", supports)
    # The figure floats. Behind the tables, it cannot come to stand before its chapter.
    half = shaft.curves[_OUTLINE]
    document.add(
        "shaft",
        title=document.words(_FIGURE).format(document.section(path)),
        aside=document.words(_MAGNITUDES),
        outline=outline(
            half,
            [shaft.curves[f"{_OUTLINE}.{name}"] for name in notches],
            {_name("support", name, language): support["z"] for name, support in supports.items()},
            {f"L{number}": load["z"] for number, load in enumerate(loads.values(), 1)},
        ),
        plots=plots((curve for curve in shaft.curves.values() if curve.diagram != _OUTLINE), language, max(half.x)),
    )
    document.caption(Text("The shaft as a whole", "Welle im Ganzen"))
    add_lines(document, shaft)
    add_checks(document, shaft.checks)
    _add_points(document, Text("Deformation", "Verformung"), "at", places)
    _add_notches(document, path, shaft, notches, level + 1)
    return others


def _name(kind: str, id: str, language: Language) -> str:
    """A bare number is given its kind, and a load may have a name of its own in `names.csv`."""
    in_full = f"{kind}_{id}"
    return wording.name(in_full if wording.is_named(in_full) and (kind == "load" or id.isdigit()) else id, language)


def _add_points(document: Document, title: Text, kind: str, points: Mapping[str, Record]) -> None:
    if not points:
        return
    language = document.language
    document.caption(title, wording.source(next(iter(points.values())).standard, language))
    add_side_by_side(document, [(_name(kind, id, language), point) for id, point in points.items()])


def _add_loads(document: Document, loads: Mapping[str, Record]) -> None:
    """They are numbered as on the outline."""
    language = document.language
    names = (f"L{n} {_name('load', id, language)}: {loads[id].title(language)}" for n, id in enumerate(loads, 1))
    if loads:
        document.caption(Text("Loads", "Äußere Lasten"))
        add_side_by_side(document, list(zip(names, loads.values(), strict=True)))


def _add_notches(document: Document, path: str, shaft: Record, notches: Mapping[str, Record], level: int) -> None:
    language = document.language
    listed = {name: value.symbol for notch in notches.values() for name, value in notch.values.items()}
    shown = [name for name in _NOTCH_COLUMNS if name in listed]
    tightest = {id: max(notch.checks, key=lambda c: c.utilisation) for id, notch in notches.items() if notch.checks}
    section = document.heading(level, Text("All notches", "Alle Kerbstellen"))
    document.sections |= {dotted(path, id): section for id in notches}
    document.notches |= {dotted(path, id): (section, number) for number, id in enumerate(notches, 1)}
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
        legend(map(listed.__getitem__, shown), language),
    )
    if not tightest:
        return
    numbers = {id: number for number, id in enumerate(notches, 1)}

    def title(id: str) -> str:
        return f"{numbers[id]} · {capitalised(wording.name(id, language))}: {notches[id].title(language)}"

    governing = max(tightest, key=lambda id: tightest[id].utilisation)
    if rest := [id for id in tightest if id != governing]:
        refer_to_appendix(document, _OTHERS(language), section, sticky=False)
    heading = f"{Text('Governing notch', 'Maßgebende Kerbstelle')(language)} {title(governing)}"
    document.heading(level, heading, path=dotted(path, governing), aside=dotted(path, governing))
    add_calculation(document, dotted(path, governing), heading, notches[governing], _TIGHT)
    full = [shown.record for shown in document.shown if not shown.hops and shown.record.standard == shaft.standard]
    known = {formula for record in (*full, notches[governing]) for formula in formulas_of(record)}
    word = Text("notch", "Kerbstelle")(language)
    for id in rest:
        verdicts = (
            "{}: {} {}".format(check.name(language).partition(" (")[0], *wording.check_cells(check, language))
            + ("" if check.ok else " ✗")
            for check in notches[id].checks
        )
        own = add_abridged(
            document,
            f"{section} {capitalised(word)} {title(id)}",
            f"{section}, {word} {numbers[id]}",
            notches[id],
            label=section * (id == rest[0]),
            remark="\n".join(map(capitalised, verdicts)),
            known=known,
        )
        known |= {value.formulas for value in own if value.formulas}
