"""Breaks an equation into lines: at its equals signs, then between terms, and inside a bracket only where it must."""

from functools import lru_cache
from typing import Any

Node = str | tuple[Any, ...]
Row = list[Node]

_EQUALS, _BREAK = ("sign", "="), ("break",)
_OPEN, _CLOSE = ("bracket", "("), ("bracket", ")")
_INDEX_SCALE, _INDENT = 0.75, 1.4
# Advances in em of the mathematical font, slightly generous.
_ADVANCES = dict.fromkeys(",.\N{NARROW NO-BREAK SPACE}ilftj", 0.3) | dict.fromkeys("0123456789", 0.5)
_SIGNS = {"=": 1.36, "+": 1.24, "−": 1.24, "·": 0.74, ";": 0.46, "/": 0.6}


def broken(left: Node, steps: list[Row], limit: float) -> Row:
    """Return `left = step = step …` with breaks, so that no line is wider than `limit` em."""
    room = limit - width([left])
    row: Row = [left]
    used = 0.0
    for step in steps:
        whole = [_EQUALS, *step]
        needed = width(whole)
        pieces = [whole] if needed <= room else _pieces([_EQUALS, *_opened(step, room - 3)], room - _INDENT)
        for number, piece in enumerate(pieces):
            size = needed if piece is whole else width(piece)
            if used and (used + size > room or (number == 0 and pieces[1:])):
                row.append(_BREAK)
                used = _INDENT if number else 0
            row += piece
            used += size
    return row


def width(row: Row) -> float:
    return sum(map(_width, row))


@lru_cache(maxsize=4096)
def _text_width(text: str) -> float:
    return sum(_ADVANCES.get(letter, 0.76 if letter.isupper() or letter == "−" else 0.56) for letter in text)


def _width(node: Node) -> float:
    if isinstance(node, str):
        return _text_width(node)
    match node:
        case ("symbol", letter, index, _):
            return _width(letter) + _INDEX_SCALE * _width(index) + 0.1
        case ("sign", sign):
            return _SIGNS[sign]
        case ("fraction", above, below):
            return max(width(above), width(below)) + 0.3
        case ("power", base, exponent):
            return width(base) + _INDEX_SCALE * width(exponent)
        case ("root", _, row):
            return width(row) + 1.1
        case ("fence", _, row, _):
            return width(row) + (1.5 if any(_height(inner) > 1.5 for inner in row) else 0.9)
        case (_, text):
            return _width(text) + 0.25
    return 0


def _height(node: Node) -> float:
    match node:
        case ("fraction", above, below):
            return max(map(_height, above)) + max(map(_height, below)) + 0.25
        case ("power" | "fence" | "root", *inner):
            return max(_height(part) for row in inner if isinstance(row, list) for part in row) + 0.15
    return 0.9


def _opened(row: Row, room: float) -> Row:
    """Write whatever is too wide for a line by itself with brackets and slashes, between which a line may end."""
    opened: Row = []
    for node in row:
        match node if _width(node) > room else None:
            case ("fraction", above, below):
                opened += [*_bracketed(above, room), ("sign", "/"), *_bracketed(below, room)]
            case ("fence", left, inner, right):
                opened += [("bracket", left), *_opened(inner, room), ("bracket", right)]
            case ("root", degree, inner):
                opened += [_OPEN, *_opened(inner, room), ("power", [_CLOSE], ["1", ("sign", "/"), degree or "2"])]
            case ("power", base, exponent):
                *start, last = _opened(base, room - _INDEX_SCALE * width(exponent))
                opened += [*start, ("power", [last], exponent)]
            case _:
                opened.append(node)
    return opened


def _bracketed(row: Row, room: float) -> Row:
    if len(row) == 1 or (len(row) == 2 and row[0][0] == "function"):
        return _opened(row, room) if width(row) <= room else [_OPEN, *_opened(row, room), _CLOSE]
    return _opened([("fence", "(", row, ")")], room)


def _pieces(row: Row, room: float, signs: str = "+−;") -> list[Row]:
    """Split before the signs of a sum, and a term that is still too wide before those of a product."""
    pieces: list[Row] = [[]]
    for before, node in zip([_EQUALS, *row], row, strict=False):
        joins = isinstance(node, tuple) and node[0] == "sign" and node[1] in signs
        if joins and before not in (_EQUALS, _OPEN) and before != ("sign", ";"):
            if node[1] == ";":
                pieces[-1].append(node)
                pieces.append([])
                continue
            pieces.append([])
        pieces[-1].append(node)
    if signs == "·/":
        return pieces
    return [part for piece in pieces for part in ([piece] if width(piece) <= room else _pieces(piece, room, "·/"))]
