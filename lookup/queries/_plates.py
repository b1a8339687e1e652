"""Plates under a standard pulse, from the table or solved."""

import math
from functools import lru_cache, partial

import numpy as np

from lookup import catalog
from lookup.inputs.settings import Settings
from lookup.interpolate import Axis, Grid, Line, math_for
from lookup.queries._result import cell_lines, provenance, table_or_solve
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.plate import Plate, rectangular_pulse
from tablegen.mechanics.plate_loads import standard_pulse
from tablegen.mechanics.plate_motion import Motion
from tablegen.table import Table

FIELDS = ("threshold_ratio", "rho_s", "xi0", "xi1", "t1", "tk", "deflection")


class PlateTable:
    """One support of the table. Radii are interpolated as they are, and the rest in logarithms."""

    def __init__(self, table: Table, support: str) -> None:
        self.table, self.k, self.level = table, Axis(table.axis("k")), Axis(table.axis("load_level"))
        self._log_span = math.log(table.parameters["span"])
        self._log_threshold = Line(np.log(table.column("threshold_ratio", support)[:, 0]))
        self._rho_s, self._xi1 = (Line(table.column(name, support)[:, -1]) for name in ("rho_s", "xi1"))
        self._xi0 = Grid(self.k, self.level, table.column("xi0", support))
        self._log_t1, self._log_factor = (
            Grid(self.k, self.level, np.log(table.column(name, support))) for name in ("t1", "deflection_factor")
        )

    def _place(self, k: Real, ratio: Real) -> tuple[Real, Real]:
        """The load's level, and the logarithm of P/P_s."""
        calculate = math_for(k)
        log_threshold = self._log_threshold.at(*self.k.locate(k))
        above = calculate.log(calculate.maximum(ratio, 1.0)) - log_threshold
        return 1 + calculate.minimum(above, 0) / log_threshold + calculate.maximum(above, 0) / self._log_span, above

    def holds(self, k: Real, ratio: Real) -> Real:
        """Not where the table's own error would decide whether there is a hinge."""
        level, above = self._place(math_for(k).minimum(math_for(k).maximum(k, self.k.low), self.k.high), ratio)
        return self.k.covers(k) & (level <= self.level.high) & (abs(above) > self.table.max_error)

    def read(self, k: Real, ratio: Real) -> tuple[Real, ...]:
        exp, row = math_for(k).exp, self.k.locate(k)
        cell = (*row, *self.level.locate(self._place(k, ratio)[0]))
        # The nulls of a cell below P_s carry over into these.
        xi0, t1 = self._xi0.at(*cell), exp(self._log_t1.at(*cell))
        tk = ratio * (ratio > 1)
        deflection = exp(self._log_factor.at(*cell)) * tk * abs(ratio - 1)
        threshold = exp(self._log_threshold.at(*row))
        return threshold, self._rho_s.at(*row), xi0, self._xi1.at(*row) + 0 * xi0, t1, tk, deflection

    def working(self, k: float, ratio: float) -> list[str]:
        lines = cell_lines(
            self.table, self._log_factor, (k, self._place(k, ratio)[0]), ("k", "load level", "ln factor")
        )
        return [*lines, "deflection = factor P/P0 (P/P0 - 1)"]


_part = lru_cache(maxsize=8)(PlateTable)


def under_pulse(support: str, pulse: str, k: Real, ratio: Real, chosen: Settings) -> dict[str, Real]:
    """The dimensionless fields, with `source`, `max_error` and the table's part of the working."""
    table = catalog.find("plate", None, chosen.data) if pulse == "rectangular" and not chosen.solve else None
    solve = partial(rectangular_pulse, support) if pulse == "rectangular" else partial(_each, support, pulse)
    part = _part(table, support) if table else None
    held = part.holds(k, ratio) if part else False
    values = table_or_solve(held, part.read if part else solve, solve, k, ratio)
    working = part.working(k, ratio) if part and chosen.explain and held is True else []
    return dict(zip(FIELDS, values, strict=True)) | provenance(held, table, k) | {"working": working}


def fields_of(motion: Motion) -> tuple[float, ...]:
    return motion.threshold, motion.rho_s, motion.xi0, motion.xi1, motion.t1, motion.tk, motion.deflection / 12


def pulse_motion(support: str, pulse: str, k: float, ratio: float) -> Motion:
    plate = Plate(support, k)
    return Motion(plate, standard_pulse(pulse, ratio * plate.static_load))


def _each(support: str, pulse: str, k: Real, ratio: Real) -> list[Array]:
    solved = [fields_of(pulse_motion(support, pulse, float(k), float(ratio))) for k, ratio in np.broadcast(k, ratio)]
    return list(np.reshape(np.transpose(solved), (len(FIELDS), *np.shape(k))))
