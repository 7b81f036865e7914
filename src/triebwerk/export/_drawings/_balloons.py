"""Item references in rows round a view, ISO 6433. A screw shares its leader with its washer and its nut."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from triebwerk.export._drawings._canvas import spread
from triebwerk.export._drawings._marks import Arc, Balloon, Plain, centred, dot, extent, line
from triebwerk.export._drawings._view import View

RADIUS = 5.0
_GAP = 2 * RADIUS + 2
_SIDES = (1 + 0j, 1j, -1 + 0j, -1j)


class Reference(NamedTuple):
    """Positions that hang on one leader, and the places on paper where that may end."""

    positions: tuple[int, ...]
    spots: Sequence[complex]


def balloon(position: int, centre: complex, *leader: Plain) -> Balloon:
    return Balloon(
        position, (Arc(centre, RADIUS), centred(str(position), centre, 4.2 if position < 100 else 3.2), *leader)
    )


def add_balloons(view: View, references: Sequence[Reference]) -> None:
    """Put each on the nearest side that has room, in an order in which no two leaders cross."""
    box, around = view.box, extent(view.marks)
    rows: dict[complex, list[tuple[complex, tuple[int, ...]]]] = {side: [] for side in _SIDES}
    room = {side: ((box.height if side.real else box.width) + 2 * _GAP) / _GAP for side in _SIDES}

    def reach(side: complex) -> float:
        return max((corner / side).real for corner in around.corners) + 6 + RADIUS

    def cost(spot: complex, side: complex) -> float:
        crowd = sum(abs(((other - spot) / side).imag) < 1.5 * _GAP for other, _ in rows[side])
        rim = complex(reach(side), (spot / side).imag + 4) * side
        return (
            abs(rim - spot) + view.crossing(spot, rim) / 6 + 7 * crowd + 200 * max(len(rows[side]) + 1 - room[side], 0)
        )

    for reference in sorted(references, key=lambda reference: len(reference.spots)):
        spot, side = min(
            ((spot, side) for spot in reference.spots[:: len(reference.spots) // 16 + 1] for side in _SIDES),
            key=lambda pair: cost(*pair),
        )
        rows[side].append((spot, reference.positions))

    for side, row in rows.items():
        row.sort(key=lambda entry: (entry[0] / side).imag)
        places = [complex(reach(side), along) * side for along in spread([(s / side).imag + 4 for s, _ in row], _GAP)]
        for _ in row:
            for i, j in combinations(range(len(row)), 2):
                as_is = abs(row[i][0] - places[i]) + abs(row[j][0] - places[j])
                if abs(row[i][0] - places[j]) + abs(row[j][0] - places[i]) < as_is - 1e-6:
                    row[i], row[j] = row[j], row[i]
        for (spot, positions), place in zip(row, places, strict=True):
            # A row that outgrows its side steps outwards past the balloons of the next.
            while (
                any(
                    view.cost(extent([balloon(0, place + 2 * RADIUS * n * side)]).grown(-0.8)) > 1e5
                    for n in range(len(positions))
                )
                and abs(place - spot) < 280
            ):
                place += _GAP * side
            rim = place + RADIUS * (spot - place) / abs(spot - place)
            for index, position in enumerate(positions):
                leader = () if index else (line(spot, rim), dot(spot))
                view.add(balloon(position, place + 2 * RADIUS * index * side, *leader))
                view.reserve(extent([balloon(0, place + 2 * RADIUS * index * side)]))
