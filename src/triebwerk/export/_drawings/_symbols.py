"""Notes, tables and the symbols for surface, run-out, datums, welds and cutting planes."""

from collections.abc import Sequence
from itertools import accumulate

from triebwerk.cad.part import Seam
from triebwerk.export._drawings._canvas import Tag
from triebwerk.export._drawings._lettering import text_width, wrapped
from triebwerk.export._drawings._marks import (
    LARGE,
    NORMAL,
    SMALL,
    Arc,
    Box,
    Label,
    Mark,
    Pen,
    Plain,
    Stroke,
    arrow,
    centred,
    line,
    rectangle,
)
from triebwerk.export._drawings._view import View
from triebwerk.text import Language, decimal

_FRAME = 7.0


def note(*lines: str) -> Tag:
    """Return lines of text on a reference line."""
    width = max(text_width(text, NORMAL) for text in lines) + 2
    labels = [Label(text, complex(1, 1.2 + 5.2 * row)) for row, text in enumerate(reversed(lines))]
    return Tag([line(0, width), *labels], 0, width)


def surface_symbol(text: str, at: complex = 0, *, machined: bool = True) -> list[Plain]:
    """Return the symbol of ISO 21920-1 with its tip at `at`."""
    short, long = at + complex(-2.3, 4), at + complex(5.2, 9)
    width = text_width(text, NORMAL) + 1.5 if text else 0
    marks: list[Plain] = [line(short, at, long, long + width)]
    marks.append(line(short, at + complex(2.3, 4)) if machined else Arc(at + 2.7j, 1.3))
    return marks + ([Label(text, long + complex(0.5, -4.7))] if text else [])


def roughness(rz: float, language: Language, *words: str) -> Tag:
    text = " ".join([f"Rz {decimal(rz, language)}", *words])
    width = text_width(text, NORMAL) + 10
    return Tag([line(0, width), *surface_symbol(text, 3.5)], 0, width)


def run_out(tolerance: float, datum: str, language: Language) -> Tag:
    """Return the frame of ISO 1101 for a circular run-out."""
    cells = decimal(tolerance, language), datum
    edges = list(accumulate([_FRAME, *(text_width(cell, NORMAL) + 4 for cell in cells)]))
    marks: list[Plain] = [rectangle(Box(0, -_FRAME / 2, edges[-1], _FRAME / 2))]
    marks += [line(2 - 2.2j, 5 + 2.2j), arrow(5 + 2.2j, 3 + 4.4j, length=2.6)]
    for cell, left, right in zip(cells, edges, edges[1:], strict=False):
        marks += [line(complex(left, -_FRAME / 2), complex(left, _FRAME / 2)), centred(cell, (left + right) / 2)]
    return Tag(marks, _FRAME / 2, edges[-1] - _FRAME / 2, framed=True)


def datum(view: View, letter: str, foot: complex, heading: complex) -> None:
    """Put a datum's triangle on `foot`, in line with the dimension that gives its axis."""

    def box(reach: float) -> Box:
        middle = foot + heading * (reach + _FRAME / 2)
        return Box.around([middle]).grown(_FRAME / 2)

    reach = min((5, 8, 12, 17, 23, 30, 38, 48, 60, 80), key=lambda reach: reach + view.cost(box(reach).grown(0.3)))
    triangle = Stroke((foot + 1.7j * heading, foot + 3 * heading, foot - 1.7j * heading), filled=True)
    view.add(triangle, line(foot, foot + reach * heading), rectangle(box(reach)), centred(letter, box(reach).middle))
    view.reserve(box(reach))


def weld(view: View, seam: Seam) -> None:
    """Point at a seam with the symbol of ISO 2553, system A."""
    size = f"a{decimal(seam.throat, view.language)}" if seam.throat else ""
    x = 4 + text_width(size, NORMAL) + 1
    end = x + 9
    marks: list[Plain] = [line(0, end)]
    for side in (1j, -1j) if seam.both_sides else (1j,):
        if seam.throat:
            marks += [line(x, x + 4 * side, x + 4, pen=Pen.VISIBLE), Label(size, 4 + (1j if side == 1j else -4.5j))]
        else:
            marks.append(line(x + 4 * side, x + 2.3, x + 4.6 + 4 * side, pen=Pen.VISIBLE))
    if not seam.both_sides:
        marks += [line(start - 1.2j, start + 2 - 1.2j) for start in range(2, int(end) - 2, 3)]
    if seam.times > 1:
        marks.append(Label(f"{seam.times}×", complex(x - 2, 6)))
    leader = view.call_out(Tag(marks, 0, end), [view.of(seam.point)])[0]
    if seam.all_round:
        view.add(Arc(leader.points[-1], 1.6))


def cutting_plane(view: View, letter: str, start: complex, end: complex, looking: complex) -> None:
    """Mark both ends of a plane that runs from `start` to `end` on the paper."""
    along = (end - start) / abs(end - start)
    for point, out in ((start, -along), (end, along)):
        gap = min((2, 5, 9, 14, 20), key=lambda g: 2 * g + view.crossing(point + g * out, point + (g + 5) * out))
        tip = point + (gap + 3.5) * out
        view.add(line(point + gap * out, point + (gap + 5) * out, pen=Pen.FRAME))
        view.add(line(tip, tip - 7 * looking), arrow(tip, looking, length=4))
        view.put([centred(letter, 0, LARGE)], tip - 4.5 * looking + 4.5 * out)


def table(
    rows: Sequence[Sequence[str]], title: str = "", widths: Sequence[float] = (), *, upwards: bool = False
) -> list[Mark]:
    """Rule a table whose first row is its head. Cells wrap within `widths`, which otherwise suit the texts."""
    widths = widths or [
        min(max(text_width(cell, SMALL) for cell in cells), 95) + 3.1 for cells in zip(*rows, strict=True)
    ]
    edges, y = [0.0, *accumulate(widths)], 0.0
    marks: list[Mark] = [Label(title, 2j)] if title else []
    for index, row in reversed(list(enumerate(rows))) if upwards else enumerate(rows):
        cells = [wrapped(cell, SMALL, width - 2.5) for cell, width in zip(row, widths, strict=True)]
        if y:
            below_head = index == (0 if upwards else 1)
            marks.append(line(1j * y, complex(edges[-1], y), pen=Pen.VISIBLE if below_head else Pen.NOTE))
        for left, texts in zip(edges, cells, strict=False):
            marks += [Label(t, complex(left + 1.3, y - 3.7 - 3.7 * i), SMALL) for i, t in enumerate(texts) if t]
        y -= 1.3 + 3.7 * max(map(len, cells))
    marks += [line(x, complex(x, y)) for x in edges[1:-1]]
    return [*marks, rectangle(Box(0, y, edges[-1], 0), Pen.VISIBLE)]


def paragraph(texts: Sequence[str], width: float = 150) -> list[Mark]:
    lines = [text for whole in texts for text in wrapped(whole, NORMAL, width) if text]
    return [Label(text, -5.5j * row) for row, text in enumerate(lines)]
