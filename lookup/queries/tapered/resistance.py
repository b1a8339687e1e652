"""A code's resistance of a tapered bar. A table holds the mode rule, as its ratio to the section rule."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lookup import catalog
from lookup.inputs import codes
from lookup.inputs.settings import Settings
from lookup.interpolate import Axis, Grid
from lookup.queries._result import provenance, shaped, table_or_solve
from lookup.queries.tapered.result import TaperedResult
from lookup.queries.tapered.stresses import Source
from tablegen.errors import InputError
from tablegen.mechanics import tapered_codes
from tablegen.mechanics.codes import Code, ec3
from tablegen.mechanics.codes.eurocode import Eurocode
from tablegen.mechanics.codes.rules import CONTRAST, CONTRAST_WARNING
from tablegen.mechanics.columns.column import Rule
from tablegen.mechanics.numerics import Array, Real, in_chunks
from tablegen.mechanics.sections import Rect
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table


class ModeTable(NamedTuple):
    """The table of the mode rule, and its part for one support, taper and curve: a grid over k and λ̄."""

    table: Table
    grid: Grid


@dataclass(frozen=True)
class Design:
    code: Code
    by_mode: bool

    @property
    def imperfection(self) -> float:
        return float(self.code.imperfection(Rect((1.0, 1.0)), "depth", high_strength=False))

    def mode_table(self, source: Source, chosen: Settings) -> ModeTable | None:
        """None unless it holds these bars and their curve."""
        tabulated = ec3.Steel()
        curve = tabulated.curve_with(self.imperfection)
        has_same_plateau = isinstance(self.code, Eurocode) and self.code.plateau == tabulated.plateau
        if not (self.by_mode and curve and has_same_plateau and source.taper in TAPERS) or chosen.solve:
            return None
        table = catalog.find("resistance", None, chosen.data)
        return ModeTable(table, _grid(table, source.bars.support, source.taper, curve)) if table else None

    def applied(self, bar: TaperedResult, source: Source, in_table: bool | Array, chosen: Settings) -> TaperedResult:
        """The result with its resistance. `in_table` says where a table has given its critical stress."""
        if source.method == "sweep":
            raise InputError("a code is applied to the exact elastic load; leave the method sweep out")
        found = self.mode_table(source, chosen)
        solve = partial(self._resistance, source, found.grid if found else None)
        resistance, in_mode_table = in_chunks(solve, 8192, bar.k, bar.plastic_sigma_k0_mpa, bar.elastic_sigma_k0_mpa)
        if self.by_mode:
            error = max(found.table.max_error or 0.0, source.max_error or 0.0) if found else source.max_error
            origin, max_error = provenance(np.logical_or(in_table, in_mode_table), error, bar.k)
            bar = bar._with(source=origin, max_error=max_error)
        size_ratio = max(np.max(bar.k, initial=1.0), 1 / np.min(bar.k, initial=1.0))
        return bar._with(
            code=str(self.code),
            rule="mode" if self.by_mode else "section",
            resistance_mpa=shaped(resistance, bar.k),
            warnings=(*bar.warnings, CONTRAST_WARNING) if size_ratio**source.bars.p > CONTRAST else bar.warnings,
        )

    def _resistance(
        self, source: Source, grid: Grid | None, k: Array, plastic: Array, elastic: Array
    ) -> tuple[Array, Array]:
        """factor × χ(λ̄) × the squash stress, with λ̄ of the smallest section; and where the grid holds the bars."""
        slenderness = np.sqrt(plastic / elastic)
        by_section = self.code.factor * plastic * self.code.reduction(slenderness, self.imperfection)
        in_table = np.asarray(grid.x.covers(k) & grid.y.covers(slenderness)) if grid else np.zeros(k.shape, dtype=bool)
        if not self.by_mode:
            return by_section, in_table

        def read(k: Array, slenderness: Array) -> list[Real]:
            assert grid
            return [grid.at(grid.x.locate(k), grid.y.locate(slenderness))]

        def solve(k: Array, slenderness: Array) -> list[Real]:
            return [tapered_codes.mode_ratio(source.bars, self.code, self.imperfection, k, slenderness)]

        (mode_over_section,) = table_or_solve(in_table, read, solve, k, slenderness)
        return by_section * mode_over_section, in_table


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
    if any(code.chooses_curve for code in given):
        raise InputError("tapered knows no section from which ec3 could choose its curve; name one, such as ec3:b")
    if (asked := codes.read_rule(rule, given)) is Rule.ANNEX_B:
        raise InputError("annex-b is for a uniform member with bending; use bar, or give the rule section or mode")
    by_mode = asked is Rule.MODE
    material, about_material = codes.material_for(given, chosen)
    warnings = (*chosen.warnings, *about_material, *codes.idle_options(given, rule, kmod))
    design = Design(given[0], by_mode) if given else None
    return design, replace(chosen, material=material, warnings=warnings)
