"""Paper that knows where its ink is, so that each new text goes where there is room."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from triebwerk.export._drawings._marks import (
    Box,
    Hatch,
    Label,
    Mark,
    Pen,
    Plain,
    Points,
    arrow,
    dot,
    extent,
    line,
    plain,
)

TAKEN = 1e6
"""The cost of a place on another text."""

_CELL, _MARGIN = 0.5, 300
_SLANTED = (60, 120, -60, -120, 30, 150, -30, -150, 75, 105, -75, -105)
_REACHES = (7, 10, 14, 19, 25, 32, 40, 50, 62, 76, 95, 120, 150, 200)


class Tag(NamedTuple):
    """Marks about their own origin, and the points at which a leader from the left or from the right joins them."""

    marks: Sequence[Plain]
    left: complex
    right: complex
    framed: bool = False  # the leader then ends on the upper or lower edge


class Canvas:
    """The room round one view. Costs are roughly millimetres of detour that are worth avoiding the clash."""

    def __init__(self, box: Box) -> None:
        self.box = box
        self.marks: list[Mark] = []
        self._area = box.grown(_MARGIN)
        shape = (int(self._area.width / _CELL) + 2, int(self._area.height / _CELL) + 2)
        self._ink, self._texts, self._body = np.zeros(shape, bool), np.zeros(shape, bool), np.zeros(shape, bool)

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        self.ink(plain(marks))

    def ink(self, marks: Iterable[Plain]) -> None:
        """Keep later texts off marks, which need not be on the paper yet."""
        runs: list[Points] = []
        ends: list[complex] = []
        for mark in marks:
            if isinstance(mark, Label):
                self.reserve(mark.box)
            elif isinstance(mark, Hatch):
                runs.append(mark.lines)
            else:
                points = mark.points
                ends += (point for pair in pairwise(points) for point in pair)
        self._ink[self._along(np.concatenate([*runs, np.array(ends, complex).reshape(-1, 2)]))] = True

    def reserve(self, box: Box) -> None:
        self._texts[self._cells(box)] = True

    def shade(self) -> None:
        """Take all that lies between the lines drawn so far as the body, off which notes are kept."""
        cells = self._cells(self.box.grown(1))
        ink, between = self._ink[cells], np.logical_or.accumulate
        rows = between(ink, 0) & between(ink[::-1], 0)[::-1]
        self._body[cells] = rows & between(ink, 1) & between(ink[:, ::-1], 1)[:, ::-1]

    def cost(self, box: Box, body: float = 0) -> float:
        """Return the cost of a text in `box`; lying wholly on the body costs `body`."""
        cells = self._cells(box)
        if not (self._area.holds(box.low) and self._area.holds(box.high)) or self._texts[cells].any():
            return TAKEN
        crossed = np.count_nonzero(self._ink[cells])
        on_body = body * np.count_nonzero(self._body[cells]) / self._body[cells].size if body else 0
        return float((45 if crossed else 0) + 2.0 * crossed + on_body)

    def crowding(self, point: complex) -> int:
        """Return how much ink lies round a point."""
        return int(np.count_nonzero(self._ink[self._cells(Box.around([point]).grown(8))]))

    def crossing(self, start: complex, end: complex) -> float:
        """Return the cost of a line."""
        count = int(abs(end - start) / _CELL) + 1
        cells = self._index(start - self._area.low + (end - start) / count * np.arange(count + 1))
        return float(60 * np.count_nonzero(self._texts[cells]) + 0.7 * np.count_nonzero(self._ink[cells]))

    def call_out(
        self,
        tag: Tag,
        targets: Sequence[complex],
        *,
        angles: Sequence[float] = _SLANTED,
        centre: complex | None = None,
        on_face: bool = False,
        body: float = 45,
    ) -> list[Plain]:
        """Put a tag on a leader from the best of `targets`, and return its marks.

        A leader to an arc is in line with its `centre`, and one `on_face` ends in a dot.
        """
        frame = extent(tag.marks)
        box, best = frame.grown(0.6), (math.inf, 0j, 0j, 0j)
        for reach in _REACHES:
            if reach > best[0]:
                break
            for target in targets:
                if centre is not None:
                    angles = [math.degrees(cmath.phase(sense * (target - centre))) for sense in (1, -1)]
                for rank, angle in enumerate(angles):
                    knee = target + cmath.rect(reach, math.radians(angle))
                    lean = round((knee - target).real, 6)
                    joints = [tag.left if lean > 0 else tag.right] if lean else [tag.left, tag.right]
                    if tag.framed:
                        joints = [
                            complex(j.real, frame.bottom if knee.imag > target.imag else frame.top) for j in joints
                        ]
                    for joint in joints:
                        cost = reach + 0.3 * rank + self.cost(box.moved(knee - joint), body)
                        if cost < best[0] and (cost := cost + self.crossing(target, knee)) < best[0]:
                            best = cost, target, knee, knee - joint
        _, target, knee, shift = best
        marks: list[Plain] = [line(target, knee), dot(target) if on_face else arrow(target, target - knee, Pen.NOTE)]
        marks += (mark.moved(shift) for mark in tag.marks)
        self.add(*marks)
        self.reserve(box.moved(shift))
        return marks

    def put(self, marks: Sequence[Plain], near: complex, body: float = 0) -> None:
        """Put marks, drawn about the origin, on the best place near a point."""
        box, best = extent(marks).grown(0.4), (math.inf, near)
        for reach in (0, 3, 5, *_REACHES):
            if reach > best[0]:
                break
            for step in range(12 if reach else 1):
                place = near + reach * 1j ** (step / 3)
                best = min(best, (2 * reach + self.cost(box.moved(place), body), place), key=lambda found: found[0])
        self.add(*(mark.moved(best[1]) for mark in marks))

    def _cells(self, box: Box) -> tuple[slice, slice]:
        left, bottom, right, top = (max(int(side / _CELL), 0) for side in box.moved(-self._area.low))
        return slice(left, right + 1), slice(bottom, top + 1)

    def _along(self, lines: Points) -> tuple[np.ndarray, np.ndarray]:
        counts = (np.abs(lines[:, 1] - lines[:, 0]) / _CELL).astype(int) + 2
        index = np.repeat(np.arange(len(lines)), counts)
        share = (np.arange(len(index)) - (np.cumsum(counts) - counts)[index]) / (counts[index] - 1)
        return self._index(lines[index, 0] + share * (lines[index, 1] - lines[index, 0]) - self._area.low)

    def _index(self, points: Points) -> tuple[np.ndarray, np.ndarray]:
        columns, rows = self._ink.shape
        across, up = (points.real / _CELL).astype(int), (points.imag / _CELL).astype(int)
        return np.minimum(np.maximum(across, 0), columns - 1), np.minimum(np.maximum(up, 0), rows - 1)


def spread(wishes: Sequence[float], gap: float) -> list[float]:
    """Move ascending places as little as possible so that they lie `gap` apart.

    >>> spread([0, 1, 20], 5)
    [-2.0, 3.0, 20.0]
    """
    pools: list[list[float]] = []
    for index, wish in enumerate(wishes):
        pools.append([wish - index * gap])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = [sum(pool) / len(pool) for pool in pools for _ in pool]
    return [level + index * gap for index, level in enumerate(levels)]
