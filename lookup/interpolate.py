"""Bilinear interpolation, once, for every table.

Each formula serves a float and an array alike. Floats index through memoryviews and use `math`, since
NumPy's overhead on a single number is many times the arithmetic.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from tablegen.mechanics.numerics import Array, Real

_BUCKETS = 4096
# The built-in min and max take twice as long.
_FLOAT_MATH = SimpleNamespace(
    log=math.log, exp=math.exp, minimum=lambda a, b: b if b < a else a, maximum=lambda a, b: b if b > a else a
)


def math_for(x: Real) -> Any:
    """log, exp, minimum and maximum, for this float or array."""
    return _FLOAT_MATH if type(x) is float else np


class _Taken:
    """An array to index with an array that is known to be in bounds, which `take` does twice as fast."""

    def __init__(self, values: Array) -> None:
        self._take = values.take

    def __getitem__(self, index: Array) -> Array:
        return self._take(index, mode="wrap")


def indexable(values: Array) -> tuple[Any, Any]:
    """The values to index with an array, and with an int: choose with `[type(index) is int]`."""
    flat = np.ascontiguousarray(values, dtype=float).reshape(-1)
    return _Taken(flat), memoryview(flat)  # type: ignore[arg-type,unused-ignore]


class Axis:
    """Rising nodes. Callers keep within them: nothing here extrapolates on purpose."""

    def __init__(self, nodes: Sequence[float] | Array) -> None:
        self.nodes = np.asarray(nodes, dtype=float)
        self.low, self.high = float(self.nodes[0]), float(self.nodes[-1])
        self._list: list[float] = self.nodes.tolist()

    def covers(self, x: Real) -> Real:
        return (x >= self.low) & (x <= self.high)

    def locate(self, x: Real) -> tuple[Real, Real]:
        """The cell that holds x, and how far along it x lies.

        >>> Axis([0, 1, 5]).locate(2.0)
        (1, 0.25)
        """
        nodes: Any
        if type(x) is float:
            nodes = self._list
            cell: Real = bisect_right(nodes, x, 1, len(nodes) - 1) - 1
        else:
            nodes, cell = _Taken(self.nodes), self._cells(x)
        left = nodes[cell]
        return cell, (x - left) / (nodes[cell + 1] - left)

    def _cells(self, x: Array) -> Array:
        """A search is slow, and is needed only in the few of many even buckets that have a node in them."""
        cell = np.asarray(self._buckets.take(self._bucket(x), mode="clip"))
        unsure = cell < 0
        cell[unsure] = np.searchsorted(self.nodes[1:-1], x[unsure], side="right")
        return cell

    def _bucket(self, x: Array) -> Array:
        return ((x - self.low) * (_BUCKETS / (self.high - self.low))).astype(np.intp)

    @cached_property
    def _buckets(self) -> Array:
        """Each bucket's cell, or -1."""
        inner = np.bincount(self._bucket(self.nodes[1:-1]), minlength=_BUCKETS + 1)
        return np.where(inner, -1, inner.cumsum())


class Line:
    """Values along one axis."""

    def __init__(self, values: Array) -> None:
        self._values = indexable(values)

    def at(self, cell: Real, weight: Real) -> Real:
        values = self._values[type(cell) is int]
        return values[cell] * (1 - weight) + values[cell + 1] * weight


class Grid:
    """Values over two axes."""

    def __init__(self, x: Axis, y: Axis, values: Array) -> None:
        self.x, self.y, self.values = x, y, values
        # Each row is padded to a power of two, with nodes that lie below any ray, for `crossing`.
        bits = len(y.nodes).bit_length()
        self._width, self._steps = 2**bits, [2**bit for bit in reversed(range(bits))]
        padded, along = np.full((2, len(x.nodes), self._width), [[[-1.0]], [[y.high]]])
        padded[:, : len(y.nodes)], along[:, : len(y.nodes)] = values, y.nodes
        rises, tiny = np.diff(padded, axis=0), np.maximum(abs(along), 1e-100)
        self._flat = tuple(zip(*map(indexable, (padded, rises, along, padded / tiny, rises / tiny[1:])), strict=True))

    def at(self, i: Real, u: Real, j: Real, v: Real) -> Real:
        """The value in the cell (i, j) at the weights (u, v), as `Axis.locate` gives them.

        >>> grid = Grid(Axis([0, 1]), Axis([0, 2]), np.array([[0.0, 2.0], [10.0, 16.0]]))
        >>> grid.at(*grid.x.locate(0.5), *grid.y.locate(1.0))
        7.0
        """
        node = i * self._width + j
        values, rises, _, _, _ = self._flat[type(node) is int]
        return (values[node] + u * rises[node]) * (1 - v) + (values[node + 1] + u * rises[node + 1]) * v

    def crossing(self, i: Real, u: Real, slope: Real) -> Real:
        """The y at which the value comes down to slope · y, or the last y if it stays above. y starts at 0."""
        node = i * self._width
        values, rises, y, slopes, slope_rises = self._flat[type(node) is int]
        for step in self._steps:
            probe = node + step
            node += step * (slopes[probe] + u * slope_rises[probe] >= slope)
        after = node + 1
        low, high = y[node], y[after]
        above = values[node] + u * rises[node] - slope * low
        below = values[after] + u * rises[after] - slope * high
        return low + (high - low) * above / (above - below)

    def corners(self, x: float, y: float) -> list[tuple[float, float, float, float]]:
        """x, y, the value and the weight of each corner of the cell that holds a point."""
        (i, u), (j, v) = self.x.locate(x), self.y.locate(y)
        return [
            (self.x.nodes[i + di], self.y.nodes[j + dj], self.values[i + di, j + dj], wx * wy)
            for di, wx in enumerate((1 - u, u))
            for dj, wy in enumerate((1 - v, v))
        ]
