"""Plates under a standard pulse, from the table or solved."""

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lookup import catalog
from lookup.inputs.settings import Settings
from lookup.interpolate import Axis, Grid, Line
from lookup.queries._result import cell_lines, table_or_solve
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.plate import Plate, rectangular_pulse
from tablegen.mechanics.plate_loads import standard_pulse
from tablegen.mechanics.plate_motion import Motion
from tablegen.table import Table


class Moved(NamedTuple):
    """A plate's motion without dimensions, with NaN where there is no hinge."""

    threshold_ratio: Real
    rho_s: Real
    xi0: Real
    xi1: Real
    t1: Real
    tk: Real
    deflection: Real

    @classmethod
    def of(cls, motion: Motion) -> "Moved":
        return cls(motion.threshold, motion.rho_s, motion.xi0, motion.xi1, motion.t1, motion.tk, motion.deflection / 12)


class PlateAnswer(NamedTuple):
    """Which of the plates a table held, its error, and its part of the working."""

    moved: Moved
    held: bool | Array = False
    max_error: float | None = None
    working: tuple[str, ...] = ()


class PlateTable:
    """One support of the table. Radii are interpolated as they are, and the rest in logarithms."""

    def __init__(self, table: Table, support: str) -> None:
        self.table = table
        self.k = Axis(table.axis("k"))
        self.level = Axis(table.axis("load_level"))
        self._log_span = math.log(table.parameters["span"])
        self._log_threshold = Line(np.log(table.column("threshold_ratio", support)[:, 0]))
        self._rho_s, self._xi1 = (Line(table.column(name, support)[:, -1]) for name in ("rho_s", "xi1"))
        self._xi0 = Grid(self.k, self.level, table.column("xi0", support))
        self._log_t1, self._log_factor = (
            Grid(self.k, self.level, np.log(table.column(name, support))) for name in ("t1", "deflection_factor")
        )

    def _place(self, k: Real, ratio: Real) -> tuple[Real, Real]:
        """The load's level, and the logarithm of P/P_s."""
        log_threshold = self._log_threshold.at(self.k.locate(k))
        above = np.log(np.maximum(ratio, 1.0)) - log_threshold
        return 1 + np.minimum(above, 0) / log_threshold + np.maximum(above, 0) / self._log_span, above

    def holds(self, k: Real, ratio: Real) -> bool | Array:
        """Not where the table's own error would decide whether there is a hinge."""
        level, above = self._place(np.clip(k, self.k.low, self.k.high), ratio)
        return np.asarray(
            self.k.covers(k) & (level <= self.level.high) & (np.abs(above) > (self.table.max_error or 0.0))
        )

    def read(self, k: Real, ratio: Real) -> Moved:
        row = self.k.locate(k)
        level = self.level.locate(self._place(k, ratio)[0])
        # The nulls of a cell below P_s carry over into these.
        xi0 = self._xi0.at(row, level)
        t1 = np.exp(self._log_t1.at(row, level))
        xi1 = np.where(np.isnan(xi0), np.nan, self._xi1.at(row))
        tk = np.where(ratio > 1, ratio, 0.0)
        deflection = np.exp(self._log_factor.at(row, level)) * tk * np.abs(ratio - 1)
        return Moved(np.exp(self._log_threshold.at(row)), self._rho_s.at(row), xi0, xi1, t1, tk, deflection)

    def working(self, k: float, ratio: float) -> tuple[str, ...]:
        point = k, float(self._place(k, ratio)[0])
        lines = cell_lines(self.table, self._log_factor, point, ("k", "load level", "ln factor"))
        return *lines, "deflection = factor P/P0 (P/P0 - 1)"


_part = lru_cache(maxsize=8)(PlateTable)


def under_pulse(support: str, pulse: str, k: Real, ratio: Real, chosen: Settings) -> PlateAnswer:
    table = catalog.find("plate", None, chosen.data) if pulse == "rectangular" and not chosen.solve else None
    solve = partial(rectangular_pulse, support) if pulse == "rectangular" else partial(_each, support, pulse)
    part = _part(table, support) if table else None
    held = part.holds(k, ratio) if part else False
    values = table_or_solve(held, part.read if part else solve, solve, k, ratio)
    working = part.working(k, float(ratio)) if part and chosen.explain and isinstance(k, float) and held else ()
    return PlateAnswer(Moved(*values), held, table.max_error if table else None, working)


def pulse_motion(support: str, pulse: str, k: Real, ratio: Real) -> Motion:
    plate = Plate(support, float(k))
    return Motion(plate, standard_pulse(pulse, float(ratio * plate.static_load)))


def _each(support: str, pulse: str, k: Real, ratio: Real) -> list[Array]:
    solved = [Moved.of(pulse_motion(support, pulse, k, ratio)) for k, ratio in np.broadcast(k, ratio)]
    return list(np.reshape(np.array(solved).T, (len(Moved._fields), *np.shape(k))))
