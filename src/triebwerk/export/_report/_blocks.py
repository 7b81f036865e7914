"""The blocks that the template sets, as plain data, and the numbering of the sections."""

from collections.abc import Iterable, Sequence
from typing import Any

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
_TIGHT = 0.9


class Document:
    """The report's body.

    By their paths, `sections` gives the records' section numbers, and `worked` holds those shown with all names.
    """

    def __init__(self, language: Language) -> None:
        self.language = language
        self.blocks: list[Block] = []
        self.sections: dict[str, str] = {}
        self.worked: dict[str, Record] = {}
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

    def table(self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> None:
        if rows := list(rows):
            self.blocks.append(table(columns, rows, self.language))

    def section(self, path: str) -> str:
        """Return the number of a record's section, or of the nearest one above it."""
        while path not in self.sections:
            path = path.rpartition(".")[0]
        return self.sections[path]

    def links(self, *paths: str) -> Cell:
        return {"sections": list(dict.fromkeys(map(self.section, paths)))}

    def words(self, text: Text | str) -> str:
        return text(self.language) if isinstance(text, Text) else text


def table(columns: Sequence[Column], rows: Sequence[Sequence[Cell]], language: Language) -> Block:
    return {
        "kind": "table",
        "head": [head(language) if isinstance(head, Text) else head for head, _ in columns],
        "right": [layout[0] == ">" for _, layout in columns],
        "shares": [float(layout[1:] or 0) for _, layout in columns],
        "rows": rows,
    }


def check_cells(check: Check, language: Language) -> list[Cell]:
    """Return the cells under `CHECK_COLUMNS`."""
    value, limit, share = wording.check_cells(check, language)
    state = "fails" if not check.ok else "tight" if check.utilisation > _TIGHT else "holds"
    return [value, limit, {"bar": min(check.utilisation, 1), "text": share, "state": state}]


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
