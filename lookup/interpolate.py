"""Bilinear interpolation, once, for every table. Callers keep within the nodes: nothing here extrapolates."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Array, Real

_BUCKETS = 4096


class Place(NamedTuple):
    """The cell of an axis that holds a value, and how far along it the value lies."""

    cell: Array
    weight: Array


class Axis:
    """Rising nodes."""

    def __init__(self, nodes: Sequence[float] | Array) -> None:
        self.nodes = np.asarray(nodes, dtype=float)
        self.low = float(self.nodes[0])
        self.high = float(self.nodes[-1])
        self._widths = np.diff(self.nodes)

    def covers(self, x: Real) -> bool | Array:
        return (x >= self.low) & (x <= self.high)

    def locate(self, x: Real) -> Place:
        """
        >>> cell, weight = Axis([0, 1, 5]).locate(2.0)
        >>> int(cell), float(weight)
        (1, 0.25)
        """
        x = np.asarray(x)
        cell = self._search(x) if x.size < _BUCKETS else self._look_up(x)
        return Place(cell, (x - self.nodes.take(cell)) / self._widths.take(cell))

    def _search(self, x: Array) -> Array:
        return np.asarray(np.searchsorted(self.nodes[1:-1], x, side="right"))

    def _look_up(self, x: Array) -> Array:
        """For many values a search takes five times as long as this: most even buckets lie within one cell."""
        cell = np.asarray(self._cell_of_bucket.take(self._bucket(x), mode="clip"))
        unsure = cell < 0
        cell[unsure] = self._search(x[unsure])
        return cell

    def _bucket(self, x: Array) -> Array:
        return ((x - self.low) * (_BUCKETS / (self.high - self.low))).astype(np.intp)

    @cached_property
    def _cell_of_bucket(self) -> Array:
        """-1 for a bucket that has a node in it."""
        nodes_within = np.bincount(self._bucket(self.nodes[1:-1]), minlength=_BUCKETS + 1)
        return np.where(nodes_within, -1, nodes_within.cumsum())


class Line:
    """Values along one axis."""

    def __init__(self, values: Array) -> None:
        self.values = values

    def at(self, place: Place) -> Array:
        cell, weight = place
        return np.asarray(self.values[cell] * (1 - weight) + self.values[cell + 1] * weight)


class Grid:
    """Values over two axes."""

    def __init__(self, x: Axis, y: Axis, values: Array) -> None:
        self.x = x
        self.y = y
        self.values = values

    def at(self, x: Place, y: Place) -> Array:
        """
        >>> grid = Grid(Axis([0, 1]), Axis([0, 2]), np.array([[0.0, 2.0], [10.0, 16.0]]))
        >>> float(grid.at(grid.x.locate(0.5), grid.y.locate(1.0)))
        7.0
        """
        node = x.cell * len(self.y.nodes) + y.cell
        return np.asarray(
            self.between_rows(node, x.weight) * (1 - y.weight) + self.between_rows(node + 1, x.weight) * y.weight
        )

    def between_rows(self, node: Array, weight: Array) -> Array:
        """The value between a node, counted row by row, and the one at the same y in the next row."""
        values, rises = self._flat
        return np.asarray(values.take(node) + weight * rises.take(node))

    @cached_property
    def _flat(self) -> tuple[Array, Array]:
        return self.values.ravel(), np.diff(self.values, axis=0).ravel()

    def corners(self, x: float, y: float) -> list[tuple[float, float, float, float]]:
        """x, y, the value and the weight of each corner of the cell that holds a point."""
        i, u = self.x.locate(x)
        j, v = self.y.locate(y)
        return [
            (self.x.nodes[row], self.y.nodes[column], self.values[row, column], along_x * along_y)
            for row, along_x in ((int(i), 1 - float(u)), (int(i) + 1, float(u)))
            for column, along_y in ((int(j), 1 - float(v)), (int(j) + 1, float(v)))
        ]


class Stack:
    """Values over three axes: bilinear in the last two, and linear between two such grids along the first."""

    def __init__(self, x: Axis, y: Axis, z: Axis, values: Array) -> None:
        self.x = x
        self.y = y
        self.z = z
        self.values = values
        # The grids lie one after the other, so that a grid and a row in it make one row of this.
        self._rows = Grid(Axis(np.arange(len(x.nodes) * len(y.nodes))), z, values.reshape(-1, len(z.nodes)))

    def at(self, x: Place, y: Place, z: Place) -> Array:
        """
        >>> unit = Axis([0, 1])
        >>> stack = Stack(unit, unit, unit, np.arange(8.0).reshape(2, 2, 2))
        >>> float(stack.at(unit.locate(0.5), unit.locate(0.25), unit.locate(1.0)))
        3.5
        """
        row = x.cell * len(self.y.nodes) + y.cell
        below = self._rows.at(Place(row, y.weight), z)
        above = self._rows.at(Place(row + len(self.y.nodes), y.weight), z)
        return np.asarray(below + x.weight * (above - below))

    def grid(self, index: int) -> Grid:
        """That at one node of the first axis."""
        return Grid(self.y, self.z, self.values[index])
