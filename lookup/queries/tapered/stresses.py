"""The stresses of tapered bars: from a table where one holds them, else solved."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lookup.inputs.quantities import choice
from lookup.inputs.supports import read_support
from lookup.inputs.tapers import read_taper
from lookup.queries._bars import BarTable, bar_table
from lookup.queries._result import Words, table_or_solve
from tablegen.errors import InputError
from tablegen.mechanics.laws import STEEL, Law, Ylinen
from tablegen.mechanics.numerics import Array, Real, in_chunks
from tablegen.mechanics.tapered import REGIME_LIMIT, SUPPORTS, SWEPT_SUPPORTS, TAPERS, TaperedBars

METHODS = ("exact", "sweep")
REGIMES = ("elastic-plastic", "elastic", "plastic")
_REGIME_NAMES = np.array(REGIMES, dtype=object)
_CHUNK = 16384
# A sweep that overstates the stress by more than this anywhere is served with a warning.
_UNSAFE = 0.02


class Stresses(NamedTuple):
    """Those of one bar, or of many. Each stress is in MPa, and all but `tip` are over the area of the base.

    For many bars, a field may be the function that computes its array. See `Deferrable`.

    Attributes
    ----------
    theta: ϑ = σ λ₀²/E of the critical stress.
    base, tip: the critical stress at either end.
    regime: one of REGIMES.
    elastic, plastic, swept: the stress if the bar stayed elastic, when it squashes, and by the sweep.
    in_table: whether a table has given them.
    """

    theta: Real | Callable[[], Array]
    base: Real
    tip: Real | Callable[[], Array]
    regime: Words | Callable[[], Array]
    elastic: Real
    plastic: Real | Callable[[], Array]
    swept: Real | Callable[[], Array] | None
    in_table: bool | Array


@dataclass(frozen=True)
class Source:
    """Bars of one support, taper, law and method, with the tables that serve them. `sweep` is for comparison."""

    bars: TaperedBars
    taper: str
    method: str
    table: BarTable | None
    sweep: BarTable | None
    warnings: tuple[str, ...]

    @cached_property
    def max_error(self) -> float | None:
        return self.table.table.max_error if self.table else None

    def stresses(self, k: Real, slenderness: Real, E: Real, fy: Real) -> Stresses:
        """The arguments are all floats, or all arrays."""
        if isinstance(k, float):
            return self._one(k, float(slenderness), float(E), float(fy))
        return self._many(k, np.asarray(slenderness), np.asarray(E), np.asarray(fy))

    def _one(self, k: float, slenderness: float, E: float, fy: float) -> Stresses:
        """As `_many`, in plain floats, which takes a twentieth of the time."""
        tip_area: float = k**self.bars.q
        plastic = fy * tip_area if k < 1 else fy
        stress_per_theta = E / (slenderness * slenderness)
        squash_theta = plastic / stress_per_theta
        reference_stress = float(self.bars.law.reference_stress(E, fy))
        table = self.table
        in_table = table is not None and table.k.low <= k <= table.k.high and table.r.high * reference_stress >= 1
        if table and in_table:
            r, elastic_theta = table.one(k, squash_theta * reference_stress)
            r = r * reference_stress if r * reference_stress < 1 else 1.0
        else:
            r, elastic_theta = map(float, self._solve(k, squash_theta, reference_stress))
        elastic = elastic_theta * stress_per_theta
        base = r * plastic if r * plastic < elastic else elastic
        if plastic < elastic:
            regime = "plastic" if base >= REGIME_LIMIT * plastic else "elastic-plastic"
        else:
            regime = "elastic" if base >= REGIME_LIMIT * elastic else "elastic-plastic"
        swept = base if self.method == "sweep" else None
        if (sweep := self.sweep) and sweep.k.low <= k <= sweep.k.high:
            swept_r, _ = sweep.one(k, squash_theta)
            swept = swept_r * plastic
        theta = base / stress_per_theta
        tip = base / tip_area
        return Stresses(theta, base, tip, regime, elastic, plastic, swept, in_table)

    def _many(self, k: Array, slenderness: Array, E: Array, fy: Array) -> Stresses:
        """Only the critical and the elastic stress are computed now. The other fields wait until they are read."""
        base, elastic, in_table = in_chunks(self._critical, _CHUNK, k, slenderness, E, fy)
        plastic = cache(lambda: _chunked(self._squash_stress, k, fy))
        return Stresses(
            theta=lambda: _chunked(_theta, base, slenderness, E),
            base=base,
            tip=lambda: _chunked(self._tip_stress, base, k),
            regime=lambda: _REGIME_NAMES.take(_chunked(_regime_index, base, elastic, plastic())),
            elastic=elastic,
            plastic=plastic,
            swept=base if self.method == "sweep" else lambda: _chunked(self._swept, k, slenderness, E, plastic()),
            in_table=in_table,
        )

    def _critical(self, k: Array, slenderness: Array, E: Array, fy: Array) -> tuple[Array, Array, Array]:
        """The critical stress, the elastic stress, and where the table has given them. For flat arrays."""
        plastic = self._squash_stress(k, fy)
        stress_per_theta = E / (slenderness * slenderness)
        squash_theta = plastic / stress_per_theta
        reference_stress = np.broadcast_to(self.bars.law.reference_stress(E, fy), k.shape)
        in_table = np.asarray(self.table.holds(k, reference_stress)) if self.table else np.zeros(k.shape, dtype=bool)
        r, elastic_theta = table_or_solve(in_table, self._read, self._solve, k, squash_theta, reference_stress)
        elastic = elastic_theta * stress_per_theta
        return np.minimum(r * plastic, elastic), np.asarray(elastic), in_table

    def _squash_stress(self, k: Array, fy: Array) -> Array:
        return np.asarray(fy * np.minimum(k**self.bars.q, 1.0))

    def _tip_stress(self, base: Array, k: Array) -> Array:
        return np.asarray(base / k**self.bars.q)

    def _swept(self, k: Array, slenderness: Array, E: Array, plastic: Array) -> Array:
        """The stress by the sweep, or NaN where its table does not reach. For flat arrays."""
        swept = np.full(k.shape, np.nan)
        if self.sweep:
            rows = np.flatnonzero(self.sweep.k.covers(k))
            swept_r, _ = self.sweep.many(k[rows], _theta(plastic, slenderness, E)[rows])
            swept[rows] = swept_r * plastic[rows]
        return swept

    def _read(self, k: Array, squash_theta: Array, reference_stress: Array) -> tuple[Array, Array]:
        assert self.table
        r, elastic_theta = self.table.many(k, squash_theta * reference_stress)
        return np.minimum(r * reference_stress, 1.0), elastic_theta

    def _solve(self, k: Real, squash_theta: Real, reference_stress: Real) -> tuple[Array, ...]:
        if self.method == "sweep" and np.size(k):
            raise InputError(
                f"k = {np.ravel(k)[0]:g} is off the sweep's tables; give 0.5 to 1, or use the exact method"
            )
        return self.bars.critical(k, squash_theta, reference_stress)


def _theta(stress: Array, slenderness: Array, E: Array) -> Array:
    """ϑ = σ λ₀²/E."""
    return np.asarray(stress / (E / (slenderness * slenderness)))


def _regime_index(base: Array, elastic: Array, plastic: Array) -> Array:
    """The index in REGIMES. Where the load is within 1% of both limits, the lower of the two names the regime."""
    regime = np.where(plastic < elastic, np.int8(REGIMES.index("plastic")), np.int8(REGIMES.index("elastic")))
    regime[base < REGIME_LIMIT * np.minimum(elastic, plastic)] = REGIMES.index("elastic-plastic")
    return regime


def _chunked(function: Callable[..., Array], *arguments: Array) -> Array:
    """The values of an elementwise function, computed a chunk at a time."""
    (values,) = in_chunks(lambda *chunks: (function(*chunks),), _CHUNK, *arguments)
    return values


def source_for(support: str, taper: str, method: str, law: Law, solve: bool, data: Path | None) -> Source:
    # Only the shipped tables are sure not to change while the program runs.
    if data is None and law is STEEL and type(support) is type(taper) is type(method) is str:
        return _shipped_source(support, taper, method, solve)
    return _source(support, taper, method, law, solve, data)


@lru_cache(maxsize=128)
def _shipped_source(support: str, taper: str, method: str, solve: bool) -> Source:
    return _source(support, taper, method, STEEL, solve, None)


def _source(support: str, taper: str, method: str, law: Law, solve: bool, data: Path | None) -> Source:
    support = read_support(support, SUPPORTS)
    method = choice("method", method, METHODS)
    taper, p, q = read_taper(taper)
    bars = TaperedBars(support, p, q, law)
    has_sweep = support in SWEPT_SUPPORTS and isinstance(law, Ylinen)
    sweep = bar_table("sweep", support, taper, law, data) if has_sweep else None
    if method == "exact":
        table = None if solve else bar_table("tapered", support, taper, law, data)
        return Source(bars, taper, method, table=table, sweep=sweep, warnings=())
    if not isinstance(law, Ylinen):
        raise InputError(f"the sweep is for Ylinen's law for steel, and does not hold for {law}; use the exact method")
    if solve:
        raise InputError("the sweep exists only as tables and cannot be solved; drop solve, or use the exact method")
    if support not in SWEPT_SUPPORTS or taper not in TAPERS:
        cases = f"{' or '.join(SWEPT_SUPPORTS)} with {', '.join(TAPERS)}"
        raise InputError(f"the sweep has no table for {support}, {taper}; choose {cases}, or use the exact method")
    if sweep is None:
        m = f"{law.value:g}"
        raise InputError(f"the sweep has no table for m = {m}; build one with: tablegen build sweep --m {m}")
    high = sweep.table.accuracy.max_overestimate if sweep.table.accuracy else 0.0
    warning = f"for m = {law.value:g} the sweep is up to {100 * high:.2g}% above the exact stress; use the exact method"
    return Source(bars, taper, method, table=sweep, sweep=None, warnings=(warning,) if high > _UNSAFE else ())
