"""A z-buffer that needs neither a screen nor OpenGL."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray


def _rasterise(corners: NDArray[np.float64], nearest: NDArray[np.int32], depth: NDArray[np.float64]) -> None:
    """Enter, per pixel, the index and the depth of the nearest triangle; corners are (column, row, depth)."""
    rows, columns = nearest.shape
    for index in range(len(corners)):
        (x0, y0, z0), (x1, y1, z1), (x2, y2, z2) = corners[index, 0], corners[index, 1], corners[index, 2]
        area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
        if abs(area) < 1e-12:
            continue
        left, right = max(int(min(x0, x1, x2)), 0), min(int(max(x0, x1, x2)) + 1, columns - 1)
        for row in range(max(int(min(y0, y1, y2)), 0), min(int(max(y0, y1, y2)) + 1, rows - 1) + 1):
            for column in range(left, right + 1):
                u = ((column - x0) * (y2 - y0) - (x2 - x0) * (row - y0)) / area
                v = ((x1 - x0) * (row - y0) - (column - x0) * (y1 - y0)) / area
                if u >= -1e-9 and v >= -1e-9 and u + v <= 1 + 1e-9:
                    z = z0 + u * (z1 - z0) + v * (z2 - z0)
                    if z < depth[row, column]:
                        depth[row, column], nearest[row, column] = z, index


rasterise: Callable[[Any, Any, Any], None] = numba.njit(cache=True, nogil=True)(_rasterise)
