"""A family of tapered bars, served from the table of either method."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from lookup import catalog
from lookup.interpolate import Axis, Grid, indexable
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table


class BarTable:
    """One support and taper of a table: τ = ϑ/ϑ_elastic over (k, r), and ϑ_elastic in logarithms."""

    def __init__(self, table: Table, support: str, taper: str) -> None:
        self.table = table
        theta = table.column("theta", support, taper)
        self.k = Axis(table.axis("k"))
        self.tau = Grid(self.k, Axis(table.axis("tip_stress_ratio")), np.minimum(theta / theta[:, :1], 1))
        log_k, log_theta = np.log(self.k.nodes), np.log(theta[:, 0])
        # In each cell ϑ_elastic = factor · k^power.
        power = np.diff(log_theta) / np.diff(log_k)
        self._factor = indexable(np.exp(log_theta[:-1] - power * log_k[:-1]))
        self._power = indexable(power)

    def critical(self, k: Real, squash_theta: Real) -> tuple[Real, Real]:
        """r and ϑ_elastic, as `Case.critical` gives them: r solves τ(k, r) = λ̄²r."""
        cell, weight = self.k.locate(k)
        single = type(cell) is int
        elastic = self._factor[single][cell] * k ** self._power[single][cell]
        return self.tau.crossing(cell, weight, squash_theta / elastic), elastic


def bar_table(name: str, support: str, taper: str, m: float, data: Path | None) -> BarTable | None:
    """The part of the table `name` for this case, if there is one."""
    table = catalog.find(name, m, data) if taper in TAPERS else None
    return _part(table, support, taper) if table else None


@lru_cache(maxsize=128)
def _part(table: Table, support: str, taper: str) -> BarTable | None:
    return BarTable(table, support, taper) if support in table.axes["support"] else None
