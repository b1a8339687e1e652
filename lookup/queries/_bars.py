"""Reading the critical load of a tapered bar from the table of either method.

A table holds τ = ϑ/ϑ_elastic over k and the stress r at the tip. A bar's own load puts it on the ray τ = slope · r,
so its r is where the interpolated τ comes down to that ray.

This is the hot path, and the one place that is written twice for speed. On a single number NumPy's overhead is ten
times the arithmetic, so `one` uses plain floats, and `many` the same steps on arrays.
"""

from bisect import bisect_right
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from lookup import catalog
from lookup.interpolate import Axis, Grid, Place
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table

_BUCKETS = 1024


class BarTable:
    """One support and taper of a table. Both methods return r and ϑ_elastic, as `TaperedBars.critical` does.

    Their `squash_theta` is ϑ at r = 1. A bar that stays above its ray gets the last r.
    """

    def __init__(self, table: Table, support: str, taper: str) -> None:
        self.table = table
        theta = table.column("theta", support, taper)
        self.k = Axis(table.axis("k"))
        self.r = Axis(table.axis("tip_stress_ratio"))
        self.tau = Grid(self.k, self.r, np.minimum(theta / theta[:, :1], 1))
        # In each cell ϑ_elastic = factor · k^power.
        log_k = np.log(self.k.nodes)
        log_theta = np.log(theta[:, 0])
        self._power = np.diff(log_theta) / np.diff(log_k)
        self._factor = np.exp(log_theta[:-1] - self._power * log_k[:-1])
        # r/τ rises along each row, and the ray meets a row where that is 1/slope.
        self._reach = self.r.nodes / np.maximum(self.tau.values, 1e-300)
        self._last = len(self.r.nodes) - 1
        # The same as plain floats, for `one`. A row is converted when it is first needed.
        self._k = self.k.nodes.tolist()
        self._r = self.r.nodes.tolist()
        self._powers = self._power.tolist()
        self._factors = self._factor.tolist()
        self._tau_rows: dict[int, list[float]] = {}
        self._reach_rows: dict[int, list[float]] = {}

    def holds(self, k: Real, reference_stress: Real) -> bool | Array:
        """Whether it has this k, and reaches the squash load of a material with this reference stress."""
        return self.k.covers(k) & (self.r.high * reference_stress >= 1)

    def one(self, k: float, squash_theta: float) -> tuple[float, float]:
        nodes = self._k
        r = self._r
        row = bisect_right(nodes, k, 1, len(nodes) - 1) - 1
        weight = (k - nodes[row]) / (nodes[row + 1] - nodes[row])
        elastic: float = self._factors[row] * k ** self._powers[row]
        slope = squash_theta / elastic
        if row not in self._reach_rows:
            self._tau_rows |= {index: self.tau.values[index].tolist() for index in (row, row + 1)}
            self._reach_rows[row] = self._reach[row : row + 2].max(axis=0).tolist()
        lower = self._tau_rows[row]
        upper = self._tau_rows[row + 1]
        # Start from the last node at which both rows lie above the ray.
        node = bisect_right(self._reach_rows[row], 1 / slope, 1) - 1
        above = lower[node] + weight * (upper[node] - lower[node]) - slope * r[node]
        while node < self._last:
            below = lower[node + 1] + weight * (upper[node + 1] - lower[node + 1]) - slope * r[node + 1]
            if below < 0:
                return r[node] + (r[node + 1] - r[node]) * above / (above - below), elastic
            node += 1
            above = below
        return r[node], elastic

    def many(self, k: Array, squash_theta: Array) -> tuple[Array, Array]:
        """For flat arrays."""
        place = self.k.locate(k)
        elastic = self._factor.take(place.cell) * np.exp(self._power.take(place.cell) * np.log(k))
        slope = squash_theta / elastic
        bucket = ((_BUCKETS - 1) / (1 + slope)).astype(np.intp)
        node = self._start.take(place.cell * _BUCKETS + bucket).astype(np.intp)
        r, beyond = self._crossing(place, node, slope)
        # For about one bar in ten that was not yet the last node above the ray.
        if len(rows := np.flatnonzero(beyond & (node < self._last - 1))):
            place = Place(place.cell[rows], place.weight[rows])
            last_above = self._bisect(place, node[rows], slope[rows])
            r[rows], _ = self._crossing(place, last_above, slope[rows])
        return r, elastic

    def _above_ray(self, place: Place, node: Array, slope: Array) -> tuple[Array, Array]:
        """r at the node, and how far τ lies above the ray there."""
        r = self.r.nodes.take(node)
        return r, self.tau.between_rows(place.cell * (self._last + 1) + node, place.weight) - slope * r

    def _crossing(self, place: Place, node: Array, slope: Array) -> tuple[Array, Array]:
        """r in the cell that starts at the node, and whether the crossing lies beyond that cell."""
        low, above = self._above_ray(place, node, slope)
        high, below = self._above_ray(place, node + 1, slope)
        beyond = below >= 0
        return np.where(beyond, high, low + (high - low) * above / np.maximum(above - below, 1e-300)), beyond

    def _bisect(self, place: Place, node: Array, slope: Array) -> Array:
        for bit in reversed(range(self._last.bit_length())):
            probe = np.minimum(node + 2**bit, self._last - 1)
            _, above = self._above_ray(place, probe, slope)
            node = np.where(above >= 0, probe, node)
        return node

    @cached_property
    def _start(self) -> Array:
        """For each cell of k and each bucket of 1/(1 + slope), a node that surely lies above the ray."""
        share = np.arange(_BUCKETS) / (_BUCKETS - 1)
        least = share / np.maximum(1 - share, 1e-300)
        both = np.maximum(self._reach[:-1], self._reach[1:])
        return np.concatenate([np.searchsorted(row[1:-1], least, side="right") for row in both]).astype(np.int16)


def bar_table(name: str, support: str, taper: str, law: Law, data: Path | None) -> BarTable | None:
    """The part of the table `name` for this case, if there is one."""
    table = catalog.find(name, law, data) if taper in TAPERS else None
    return _part(table, support, taper) if table else None


@lru_cache(maxsize=256)
def _part(table: Table, support: str, taper: str) -> BarTable | None:
    return BarTable(table, support, taper) if support in table.axes["support"] else None
