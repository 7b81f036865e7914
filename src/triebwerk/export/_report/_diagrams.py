"""Diagrams, with every point as a fraction of the plot's width and height, so that the template only draws."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from triebwerk.calc.record import Curve, Symbol
from triebwerk.export import _wording as wording
from triebwerk.export._report._blocks import Block
from triebwerk.export._report._maths import symbol
from triebwerk.text import Language

_LABEL_PITCH = 0.024  # of the plot's width
_SLENDERNESS = (0.06, 0.22)  # the outline's height over its length, beyond which it is not drawn to scale


class _Axis(NamedTuple):
    low: float
    high: float
    step: float

    @classmethod
    def over(cls, numbers: Sequence[float], ticks: int, *, from_zero: bool) -> "_Axis":
        low, high = (pick(*numbers, 0 if from_zero else numbers[0]) for pick in (min, max))
        rough = (high - low or 1) / ticks
        decade = 10 ** math.floor(math.log10(rough))
        step = next(decade * multiple for multiple in (1, 2, 5, 10) if decade * multiple >= rough)
        first = math.floor(low / step + 1e-6)
        return cls(first * step, max(math.ceil(high / step - 1e-6), first + 1) * step, step)

    def at(self, number: float) -> float:
        return round((number - self.low) / (self.high - self.low), 4)

    def data(self, listed: Symbol, language: Language) -> dict[str, Any]:
        counts = range(math.ceil(self.low / self.step - 1e-6), math.floor(self.high / self.step + 1e-6) + 1)
        return {
            "ticks": [(self.at(count * self.step), wording.figure(count * self.step, language)) for count in counts],
            "zero": min(max(self.at(0), 0), 1),
            "name": listed.name(language),
            "symbol": [symbol(listed, language)],
            "unit": wording.unit(listed.unit, language),
        }


def plots(curves: Iterable[Curve], language: Language, length: float | None = None) -> list[Block]:
    """Return one plot for each diagram. With a shaft's `length`, their x axes span exactly that."""
    diagrams: dict[str, list[Curve]] = {}
    for curve in curves:
        diagrams.setdefault(curve.diagram, []).append(curve)
    return [_plot(lines, language, length) for lines in diagrams.values()]


def _plot(curves: Sequence[Curve], language: Language, length: float | None) -> Block:
    factor, unit = wording.handy_unit(curves[0].y_axis.unit, max(abs(y) for curve in curves for y in curve.y))
    curves = [replace(c, y=tuple(factor * y for y in c.y), y_axis=c.y_axis._replace(unit=unit)) for c in curves]
    across = [x for curve in curves for x in curve.x]
    x = (
        _Axis.over(across, 10, from_zero=True)._replace(high=length)
        if length
        else _Axis.over(across, 6, from_zero=False)
    )
    y = _Axis.over([y for curve in curves for y in curve.y], 3 if length else 5, from_zero=True)
    diagram = f"diagram={curves[0].diagram}"
    return {
        "title": wording.name(diagram, language) if wording.is_named(diagram) else "",
        "x": x.data(curves[0].x_axis, language),
        "y": y.data(curves[0].y_axis if curves[1:] else curves[0].y_axis._replace(name=curves[0].name), language),
        "lines": [
            {"name": curve.name(language), "points": list(zip(map(x.at, curve.x), map(y.at, curve.y), strict=True))}
            for curve in curves
        ],
    }


def outline(half: Curve, notches: Sequence[Curve], supports: Mapping[str, float], loads: Mapping[str, float]) -> Block:
    """Return a shaft's section with its notches, numbered from 1, and its bearings and loads by name."""
    length, radius = max(half.x), max(half.y)
    middles = [sum(notch.x) / 2 / length for notch in notches]
    return {
        "aspect": min(max(2 * radius / length, _SLENDERNESS[0]), _SLENDERNESS[1]),
        "half": [(round(z / length, 4), round(r / radius, 4)) for z, r in zip(half.x, half.y, strict=True)],
        "notches": [
            {"span": [z / length for z in notch.x], "radius": notch.y[0] / radius, "label": label}
            for notch, label in zip(notches, _spread(middles), strict=True)
        ],
        "supports": [(z / length, name) for name, z in supports.items()],
        "loads": [(z / length, ", ".join(n for n in loads if loads[n] == z)) for z in sorted(set(loads.values()))],
    }


def _spread(places: Sequence[float]) -> list[float]:
    """Move ascending places apart until their labels do not touch, and keep them between 0 and 1."""
    pitch = min(_LABEL_PITCH, 1 / len(places))
    clusters: list[list[float]] = []
    for number, place in enumerate(places):
        clusters.append([place - number * pitch])
        while clusters[1:] and sum(clusters[-2]) / len(clusters[-2]) > sum(clusters[-1]) / len(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    starts = [sum(cluster) / len(cluster) for cluster in clusters for _ in cluster]
    return [min(max(start, 0), 1 - (len(places) - 1) * pitch) + n * pitch for n, start in enumerate(starts)]
