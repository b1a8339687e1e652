"""A code's resistance of a tapered bar. A table holds the mode rule, as its ratio to the section rule."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING

import numpy as np

from lookup import catalog
from lookup.inputs import codes
from lookup.inputs.settings import Settings
from lookup.interpolate import Axis, Grid
from lookup.queries._result import provenance, shaped, table_or_solve
from lookup.queries.tapered.stresses import Source
from tablegen.errors import InputError
from tablegen.mechanics import tapered_codes
from tablegen.mechanics.codes import Code, ec3
from tablegen.mechanics.codes.base import Eurocode
from tablegen.mechanics.codes.rules import CONTRAST, CONTRAST_WARNING
from tablegen.mechanics.numerics import Array, Real, in_chunks
from tablegen.mechanics.sections import Rect
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table

if TYPE_CHECKING:
    from lookup.queries.tapered import TaperedResult


@dataclass(frozen=True)
class Design:
    code: Code
    by_mode: bool

    @property
    def imperfection(self) -> float:
        return float(self.code.imperfection(Rect((1.0, 1.0)), "depth", False))

    def grid(self, source: Source, chosen: Settings) -> tuple[Table, Grid] | None:
        """The table of the mode rule and its part for these bars, if it holds their curve."""
        curve = next((name for name, alpha in ec3.CURVES.items() if alpha == self.imperfection), None)
        same_plateau = isinstance(self.code, Eurocode) and self.code.plateau == ec3.Steel.plateau
        if not (self.by_mode and curve and same_plateau and source.taper in TAPERS) or chosen.solve:
            return None
        table = catalog.find("resistance", None, chosen.data)
        return (table, _grid(table, source.bars.support, source.taper, curve)) if table else None

    def applied(self, bar: "TaperedResult", source: Source, held: bool | Array, chosen: Settings) -> "TaperedResult":
        if source.method == "sweep":
            raise InputError("a code is applied to the exact elastic load; leave the method sweep out")
        found = self.grid(source, chosen)
        numbers = partial(self._numbers, source, found[1] if found else None)
        resistance, read = in_chunks(numbers, 8192, bar.k, bar.plastic_sigma_k0_mpa, bar.elastic_sigma_k0_mpa)
        if self.by_mode:
            error = max(found[0].max_error or 0.0, source.max_error or 0.0) if found else source.max_error
            origin, max_error = provenance(np.logical_or(held, read), error, bar.k)
            bar = replace(bar, source=origin, max_error=max_error)
        steep = max(np.max(bar.k, initial=1.0), 1 / np.min(bar.k, initial=1.0)) ** source.bars.p > CONTRAST
        return replace(
            bar,
            code=str(self.code),
            rule="mode" if self.by_mode else "section",
            resistance_mpa=shaped(resistance, bar.k),
            warnings=(*bar.warnings, CONTRAST_WARNING) if steep else bar.warnings,
        )

    def _numbers(
        self, source: Source, grid: Grid | None, k: Array, plastic: Array, elastic: Array
    ) -> tuple[Array, Array]:
        slenderness = np.sqrt(plastic / elastic)
        resistance = self.code.factor * plastic * self.code.reduction(slenderness, self.imperfection)
        held = np.asarray(grid.x.covers(k) & grid.y.covers(slenderness)) if grid else np.zeros(k.shape, dtype=bool)
        if self.by_mode:

            def read(k: Array, slenderness: Array) -> list[Real]:
                assert grid
                return [grid.at(grid.x.locate(k), grid.y.locate(slenderness))]

            def solve(k: Array, slenderness: Array) -> list[Real]:
                return [tapered_codes.mode_ratio(source.bars, self.code, self.imperfection, k, slenderness)]

            resistance *= table_or_solve(held, read, solve, k, slenderness)[0]
        return resistance, held


@lru_cache(maxsize=64)
def _grid(table: Table, support: str, taper: str, curve: str) -> Grid:
    ratio = table.column("mode_over_section", support, taper, curve)
    return Grid(Axis(table.axis("k")), Axis(table.axis("relative_slenderness")), ratio)


def read_design(
    name: object, rule: object, gamma_m1: object, kmod: object, chosen: Settings
) -> tuple[Design | None, Settings]:
    """The code and the rule, and the settings with the material and the warnings that go with them."""
    if name is None and gamma_m1 is not None:
        raise codes.without_eurocode()
    given = [] if name is None else [codes.read_code(name, chosen, gamma_m1, kmod)]
    if given and given[0].curves and not given[0].curve:
        raise InputError("tapered knows no section from which ec3 could choose its curve; name one, such as ec3:b")
    by_mode, (material, warnings) = codes.read_rule(rule, given), codes.material_for(given, chosen)
    warnings = [*chosen.warnings, *warnings, *codes.idle_options(given, rule, kmod)]
    return Design(given[0], by_mode) if given else None, replace(chosen, material=material, warnings=tuple(warnings))
