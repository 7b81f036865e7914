"""A calculation is explained once. Its repetitions, such as one more bolt group, have their working in the appendix."""

from collections.abc import Container, Iterable
from itertools import groupby

from triebwerk.calc.record import Record, Value
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import CHECK_COLUMNS, Block, Cell, Column, Document, Shown, check_cells
from triebwerk.export._report._diagrams import plots
from triebwerk.export._report._lines import add_checks, add_lines, add_result, cell_of, legend, source_of
from triebwerk.export._report._maths import equations
from triebwerk.export._report._running import length, running
from triebwerk.export._wording import capitalised
from triebwerk.text import Language, Text

_WIDTH, _GAP = 53, 4  # digits; they follow from the template's columns and type size
_ALIKE = 0.7  # the share of its formulas that a repetition has in common with its model
_SHORT, _LONG = 3, 8  # formulas; what has fewer than the first is as soon set in full
_IDLE, _TIGHT = 0.5, 0.95  # the utilisations from which a short and a long repetition are set in full
_BRIEF = 3  # the most checks of a section that is folded into a table, and the fewest sections of one
_FOLDED = Text("Repeated calculations, worked out in the appendix", "Wiederholte Rechengänge, ausgeführt im Anhang")
_FOLDED_COLUMNS: tuple[Column, ...] = (
    (Text("Section", "Abschn."), "<"),
    (Text("Subject", "Gegenstand"), "<1"),
    (Text("Check", "Nachweis"), "<1"),
    *CHECK_COLUMNS,
    (Text("As in", "Wie in"), "<"),
    (Text("Page", "Seite"), ">"),
)
_SECTION = Text("section {}", "Abschnitt {}")
_SAME = Text("All figures as in {}.", "Alle Zahlen wie in {}.")
_METHOD = Text("Method and symbols as in {}.", "Rechengang und Formelzeichen wie in {}.")
_NUMBERS = Text("The numbers are in the appendix, page", "Die Zahlen stehen im Anhang, Seite")
_LEFT_OUT = Text("Values not worked out here: {}.", "Hier nicht hergeleitete Werte: {}.")


def add_calculation(document: Document, path: str, title: str, record: Record, tight: float = _TIGHT) -> None:
    """Set a record in full, unless an earlier section explains it and its checks stay below `tight`."""
    section, formulas = document.section(path), formulas_of(record)
    place = document.words(_SECTION).format(section)
    explained = [shown for shown in document.shown if not shown.hops]
    model = max(explained, key=lambda shown: len(formulas & formulas_of(shown.record)), default=None)
    shared = len(formulas & formulas_of(model.record)) if model else 0
    # What is met by rounding up, such as a length of engagement, is not tight.
    used = max((check.utilisation for check in record.checks if check.urgency[:2] != (False, False)), default=0)
    if twin := next((s for s in document.shown if formulas and _working(s.record) == _working(record)), None):
        document.paragraph(document.words(_SAME).format(twin.place))
    elif model and shared >= max(_SHORT, _ALIKE * len(formulas)) and used <= (tight if shared >= _LONG else _IDLE):
        method = document.words(_METHOD).format(model.place)
        refer_to_appendix(document, method, section)
        document.blocks[-1] |= {"model": model.place, "summary": _summary(record, document.language)}
        if not record.checks:
            add_result(document, record)
        add_abridged(document, f"{section} {title}", place, record, label=section, remark=method)
    else:
        document.shown.append(Shown(place, record, 0))
        add_lines(document, record)
        if record.curves:
            document.add("plots", plots=plots(record.curves.values(), document.language))
    add_checks(document, record.checks)


def refer_to_appendix(document: Document, text: str, label: str, *, sticky: bool = True) -> None:
    """A `sticky` reference stays with the block that follows it."""
    document.add("reference", text=f"{text} {document.words(_NUMBERS)}", label=label, sticky=sticky)


def fold_repetitions(document: Document) -> None:
    """Make one table of each run of subsections that only give a few checks and refer to the appendix."""
    sections: list[list[Block]] = []
    for block in document.blocks:
        if block["kind"] == "heading" or not sections:
            sections.append([])
        sections[-1].append(block)

    def is_brief(blocks: list[Block]) -> bool:
        return len(blocks) == 3 and blocks[0]["level"] > 1 and 0 < len(blocks[1].get("summary", ())) <= _BRIEF

    document.blocks = []
    for brief, group in groupby(sections, key=is_brief):
        run = list(group)
        if not brief or len(run) < _BRIEF:
            document.blocks += (block for blocks in run for block in blocks)
            continue
        rows: list[list[Cell]] = []
        for heading, reference, _ in run:
            first, *others = reference["summary"]
            where: list[Cell] = [{"sections": [reference["model"].split()[-1]]}, {"page": reference["label"]}]
            rows += [[{"anchor": heading["number"]}, heading["title"], *first, *where]]
            rows += (["", "", *cells, "", ""] for cells in others)
        document.caption(_FOLDED)
        document.table(_FOLDED_COLUMNS, rows)


def add_abridged(
    document: Document,
    title: str,
    place: str,
    record: Record,
    *,
    label: str = "",
    remark: str = "",
    known: Container[tuple[str, ...]] = (),
) -> list[Value]:
    """Add a record to the appendix, less the lines that agree with the likest one before it, and return the rest.

    New symbols are named, and formulas that are `known` show only their numbers.
    """
    language = document.language

    def own(other: Record) -> list[Value]:
        return [v for name, v in record.values.items() if v.origin == "input" or v != other.values.get(name)]

    akin = [shown for shown in document.shown if shown.record.standard == record.standard]
    # No line is more than two references away.
    near = (shown for shown in akin if shown.hops < 2)
    like = min(near, key=lambda shown: len(own(shown.record)) + 3 * shown.hops, default=None)
    values = own(like.record) if like else list(record.values.values())
    abridged = like is not None and len(values) < len(record.values)
    document.shown.append(Shown(place, record, like.hops + 1 if like and abridged else 1))
    left_out = document.words(_LEFT_OUT).format(like.place) if like and abridged else ""
    unexplained = (v.symbol for v in values if not any(v.symbol.symbol in shown.record for shown in akin))
    document.appendix.append(
        {
            "title": title,
            "label": label,
            "remarks": [words for words in (remark, left_out) if words],
            "legend": [(running(row), name) for row, name in legend(unexplained, language)],
            "lines": _small_lines(record, values, known, language),
            "plots": plots(record.curves.values(), language),
        }
    )
    return values


def formulas_of(record: Record) -> set[tuple[str, ...]]:
    return {value.formulas for value in record.values.values() if value.formulas}


def _summary(record: Record, language: Language) -> list[list[Cell]]:
    """Return the checks, or else the last line."""
    *_, (name, last) = record.values.items()
    result = wording.with_unit(cell_of(record, name, language), last.symbol.unit, language)
    rows: list[list[Cell]] = [[capitalised(c.name(language)), *check_cells(c, language)] for c in record.checks]
    return rows or [[capitalised(last.symbol.name(language)), result, "", ""]]


def _working(record: Record) -> tuple[object, ...]:
    return record.values, record.curves


def _small_lines(
    record: Record, values: Iterable[Value], known: Container[tuple[str, ...]], language: Language
) -> list[Block]:
    """Short equations share a line. A source is named where it changes."""
    lines: list[Block] = []
    last = ""
    for value in values:
        letters, given = value.formulas not in known, value.origin == "given"
        source = source_of(value, language) if letters and value.origin != "input" else last
        for runs in map(running, equations(value, record, language, None, letters=letters)):
            open_line = lines and source == last and not (given or lines[-1]["given"] or lines[-1]["source"])
            if open_line and sum(length(other) + _GAP for other in lines[-1]["equations"]) + length(runs) <= _WIDTH:
                lines[-1]["equations"].append(runs)
            else:
                lines.append({"source": source * (source != last), "equations": [runs], "given": given})
            last = source
    return lines
