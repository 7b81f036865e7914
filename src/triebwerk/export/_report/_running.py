"""Equations as running text, as one types them into a calculator. They take half the room and are set much faster.

A run is upright text, or a pair of `i`, `sub` or `sup` and the runs that are italic, lowered or raised.
"""

from collections.abc import Iterator

from triebwerk.export._report._breaking import Row

Run = str | tuple[str, list["Run"]]

_KEPT = "\N{NO-BREAK SPACE}"
_SIGNS = {"=": f" ={_KEPT}", "+": f" +{_KEPT}", "−": f" −{_KEPT}", "·": "\N{THIN SPACE}·\N{NARROW NO-BREAK SPACE}"}
_SIGNS |= {"/": "/", ";": "; "}
_SMALL = 0.7


def running(row: Row) -> list[Run]:
    """Write out a row that has neither fractions nor breaks.

    >>> running([("symbol", "d", "w", ""), ("sign", "="), ("root", "", [("sign", "−"), "4"]), ("unit", "mm")])
    [('i', ['d']), ('sub', ['w']), ' =\\xa0√(−4)\\xa0mm']
    """
    runs: list[Run] = []
    for run in _runs(row):
        if runs and isinstance(run, str) and isinstance(runs[-1], str):
            runs[-1] += run
        else:
            runs.append(run)
    return runs


def length(runs: list[Run]) -> float:
    """Return about how many digits would be as wide."""
    return sum(len(run) if isinstance(run, str) else length(run[1]) * (1 if run[0] == "i" else _SMALL) for run in runs)


def _runs(row: Row) -> Iterator[Run]:
    for before, node in zip([("sign", "="), *row], row, strict=False):
        match node:
            case str():
                yield node
            case ("symbol", letter, index, mark):
                yield ("i", [letter]) if len(letter) == 1 and letter != "π" else letter
                yield from [mark.replace("∗", "*")] * bool(mark)
                yield from [("sub", [index])] * bool(index)
            case ("sign", sign):
                yield sign if sign == "−" and before[0] == "sign" else _SIGNS[sign]
            case ("power", base, exponent):
                yield from (*_runs(base), ("sup", running(exponent)))
            case ("root", degree, inner):
                yield from ("∛(" if degree else "√(", *_runs(inner), ")")
            case ("fence", left, inner, right):
                yield from (left + "\N{WORD JOINER}" * (left == "|"), *_runs(inner), right)
            case ("unit", unit):
                yield unit if unit == "°" else _KEPT + unit.replace("/", "/\N{WORD JOINER}")
            case (_, name):
                yield name
