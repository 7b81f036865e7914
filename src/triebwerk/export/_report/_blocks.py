"""The blocks that the template sets, as plain data, and the numbering of the sections."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from triebwerk.calc.record import Check, Record
from triebwerk.export import _wording as wording
from triebwerk.text import Language, Text

Block = dict[str, Any]
Cell = str | dict[str, Any]
Column = tuple[Text | Cell, str]
"""A heading, and the layout: `<` or `>` for the alignment, then a share of the spare width if it takes any."""

CHECK_COLUMNS: tuple[Column, ...] = (
    (Text("Value", "Wert"), ">"),
    (Text("Limit", "Grenze"), ">"),
    (Text("Utilisation", "Auslastung"), ">"),
)
_TIGHT, _MOST_LINKS = 0.9, 8


class Shown(NamedTuple):
    """Where a record's working stands. `hops` is 0 for one set in full, else how many references lead to such a one."""

    place: str
    record: Record
    hops: int


class Document:
    """The report's body and appendix. By path, `sections` gives a record's number, `notches` its table and row."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.blocks: list[Block] = []
        self.sections: dict[str, str] = {}
        self.notches: dict[str, tuple[str, int]] = {}
        self.appendix: list[Block] = []
        self.shown: list[Shown] = []
        self._counts: list[int] = []

    def add(self, kind: str, **content: Any) -> None:
        self.blocks.append({"kind": kind, **content})

    def heading(self, level: int, title: Text | str, *, path: str | None = None, aside: str = "") -> str:
        """Start a section, that of the record at `path` if there is one, and return its number."""
        self._counts = [*self._counts, 0][:level]
        self._counts[-1] += 1
        number = ".".join(map(str, self._counts))
        if path is not None:
            self.sections[path] = number
        self.add("heading", level=len(self._counts), number=number, title=self.words(title), aside=aside)
        return number

    def caption(self, title: Text | str, aside: str = "") -> None:
        self.add("caption", title=self.words(title), aside=aside)

    def paragraph(self, text: Text | str) -> None:
        self.add("paragraph", text=self.words(text))

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], legend: Sequence[object] = ()) -> None:
        if rows := list(rows):
            self.blocks.append(table(columns, rows, self.language) | {"legend": legend})

    def section(self, path: str) -> str:
        """Return the number of a record's section, or of the nearest one above it."""
        while path not in self.sections:
            path = path.rpartition(".")[0]
        return self.sections[path]

    def links(self, *paths: str) -> Cell:
        """Of very many sections, only the chapters are named."""
        numbers = list(dict.fromkeys(map(self.section, paths)))
        chapters = dict.fromkeys(number.partition(".")[0] for number in numbers)
        return {"sections": list(chapters) if len(numbers) > _MOST_LINKS else numbers}

    def words(self, text: Text | str) -> str:
        return text(self.language) if isinstance(text, Text) else text


def table(columns: Sequence[Column], rows: Sequence[Sequence[Cell]], language: Language) -> Block:
    return {
        "kind": "table",
        "head": [head(language) if isinstance(head, Text) else head for head, _ in columns],
        "right": [layout[0] == ">" for _, layout in columns],
        "shares": [float(layout[1:] or 0) for _, layout in columns],
        "rows": rows,
        "legend": (),
    }


def check_cells(check: Check, language: Language) -> list[Cell]:
    """Return the cells under `CHECK_COLUMNS`."""
    value, limit, share = wording.check_cells(check, language)
    state = "fails" if not check.ok else "tight" if check.utilisation > _TIGHT else "holds"
    return [value, limit, {"bar": min(check.utilisation, 1), "text": share, "state": state}]
