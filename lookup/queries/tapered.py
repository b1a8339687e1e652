"""The critical stress of a tapered bar."""

import math
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from lookup.inputs.materials import Material
from lookup.inputs.quantities import Input, Quantities, choice, together
from lookup.inputs.settings import Options, settings
from lookup.inputs.tapers import read_taper
from lookup.interpolate import math_for
from lookup.queries._bars import BarTable, bar_table
from lookup.queries._result import Result, cell_lines, material_line, one_case, provenance, table_or_solve
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.numerics import Real, in_chunks
from tablegen.mechanics.tapered import REGIME_LIMIT, SUPPORTS, SWEPT_SUPPORTS, TAPERS, Case
from tablegen.table import SHIPPED_M

K = Input("k", 0.05, 20.0, remedy="k is the size of the tip over that of the base")
SLENDERNESS = Input("lambda", 1e-6, 1e5, remedy="lambda is the effective length over the radius of gyration")
METHODS = ("exact", "sweep")
REGIMES = ("elastic-plastic", "elastic", "plastic")
# No real bar is this stocky, but every relative slenderness is this small.
STUB = 4.0
STUB_WARNING = "lambda under 4 is a stub: lambda is a length over a radius of gyration, not the relative slenderness"
_REGIME_NAMES = np.array(REGIMES, dtype=object)
_CHUNK = 8192
# A sweep that overstates the stress by more than this anywhere is served with a warning.
_UNSAFE = 0.02


@dataclass(frozen=True, kw_only=True)
class TaperedResult(Result):
    """Critical stresses without a safety factor: σ_k0 at the base and σ_k1 at the tip."""

    support: str
    taper: str
    k: Real
    slenderness: Real
    theta: Real
    sigma_k0_mpa: Real
    sigma_k1_mpa: Real
    regime: Real
    elastic_sigma_k0_mpa: Real
    plastic_sigma_k0_mpa: Real
    sweep_sigma_k0_mpa: Real
    method: str


@dataclass(frozen=True)
class Family:
    """All that bars of one support, taper and method share, with the tables that serve them."""

    case: Case
    taper: str
    method: str
    table: BarTable | None
    sweep: BarTable | None
    warnings: tuple[str, ...]


def tapered(
    k: Quantities,
    slenderness: Quantities,
    support: str,
    taper: str,
    method: str = "exact",
    **options: Unpack[Options],
) -> TaperedResult:
    """The critical stress of a bar whose size runs linearly from 1 at the base to k at the tip.

    `slenderness` is λ₀ = βl/i₀, with the radius of gyration of the base. 0.1 ≤ k ≤ 1 comes from a table;
    0.05 ≤ k ≤ 20, other m and free exponents are solved. `method="sweep"` gives the 1954 paper's
    approximation. The equations are in docs/tapered.md.

    >>> bar = tapered(k=0.6, slenderness=83, support="pinned", taper="flat-in")
    >>> round(bar.sigma_k0_mpa, 1), bar.regime, bar.source
    (133.0, 'elastic-plastic', 'table')
    """
    chosen = settings(options)
    material = chosen.material
    bars = family(support, taper, method, material.m, chosen.solve, chosen.data)
    k, slenderness, E, fy = together(K.read(k), SLENDERNESS.read(slenderness), material.E, material.fy)
    held = bars.table is not None and bars.table.k.covers(k)
    if bars.method == "sweep" and not np.all(held):
        outside = np.extract(~np.asarray(held), k)[0]
        raise InputError(f"k = {outside:g} is off the sweep's tables; give 0.5 to 1, or use the exact method")
    if type(k) is float:
        theta, base, tip, regime, elastic, plastic, swept = _answer(bars, k, slenderness, E, fy)
        regime, swept, stub = REGIMES[regime], swept if swept == swept else None, slenderness < STUB
    else:
        solved = in_chunks(partial(_answer, bars), _CHUNK, k, slenderness, E, fy)
        theta, base, tip, regime, elastic, plastic, swept = solved
        regime, stub = _REGIME_NAMES[regime], (slenderness < STUB).any()
    values = {
        "support": bars.case.support,
        "taper": bars.taper,
        "k": k,
        "slenderness": slenderness,
        "theta": theta,
        "sigma_k0_mpa": base,
        "sigma_k1_mpa": tip,
        "regime": regime,
        "elastic_sigma_k0_mpa": elastic,
        "plastic_sigma_k0_mpa": plastic,
        "sweep_sigma_k0_mpa": swept,
        "method": bars.method,
        "material": material.name,
        "warnings": (STUB_WARNING, *bars.warnings) if stub else bars.warnings,
        **provenance(held, bars.table.table if bars.table else None, k),
    }
    if chosen.explain:
        values["working"] = _working(bars, material, values)
    return TaperedResult.of(values)


def family(support: str, taper: str, method: str, m: float, solve: bool, data: Path | None) -> Family:
    # Only the shipped tables are sure not to change while the program runs.
    fixed = data is None and m == SHIPPED_M and type(support) is type(taper) is type(method) is str
    return (_fixed_family if fixed else _family)(support, taper, method, m, solve, data)


def _family(support: str, taper: str, method: str, m: float, solve: bool, data: Path | None) -> Family:
    support, method = choice("support", support, SUPPORTS), choice("method", method, METHODS)
    taper, p, q = read_taper(taper)
    table = sweep = bar_table("sweep", support, taper, m, data) if support in SWEPT_SUPPORTS else None
    if method == "exact":
        table = None if solve else bar_table("tapered", support, taper, m, data)
    elif solve:
        raise InputError("the sweep exists only as tables and cannot be solved; drop solve, or use the exact method")
    elif support not in SWEPT_SUPPORTS or taper not in TAPERS:
        cases = f"{' or '.join(SWEPT_SUPPORTS)} with {', '.join(TAPERS)}"
        raise InputError(f"the sweep has no table for {support}, {taper}; choose {cases}, or use the exact method")
    elif sweep is None:
        raise InputError(f"the sweep has no table for m = {m:g}; build one with: tablegen build sweep --m {m:g}")
    high = table.table.accuracy.max_overestimate if table and table.table.accuracy else 0.0
    warning = f"for m = {m:g} the sweep is up to {100 * high:.2g}% above the exact stress; use the exact method"
    return Family(Case(support, p, q, m), taper, method, table, sweep, (warning,) * (high > _UNSAFE))


_fixed_family = lru_cache(maxsize=128)(_family)


def _answer(bars: Family, k: Real, slenderness: Real, E: Real, fy: Real) -> tuple[Real, ...]:
    minimum = math_for(k).minimum
    tip_area = k**bars.case.q
    plastic = fy * minimum(tip_area, 1.0)
    stress_per_theta = E / (slenderness * slenderness)
    squash_theta = plastic / stress_per_theta
    solve = bars.case.critical
    if bars.table is None:
        r, elastic_theta = table_or_solve(False, solve, solve, k, squash_theta)
    else:
        r, elastic_theta = table_or_solve(bars.table.k.covers(k), bars.table.critical, solve, k, squash_theta)
    elastic = elastic_theta * stress_per_theta
    base = minimum(r * plastic, elastic)
    # Where the load is within 1% of both, the lower of the two names the regime.
    regime = (base >= REGIME_LIMIT * minimum(elastic, plastic)) * (1 + (plastic < elastic))
    swept = base if bars.method == "sweep" else _swept(bars.sweep, k, squash_theta) * plastic
    return base / stress_per_theta, base, base / tip_area, regime, elastic, plastic, swept


def _swept(sweep: BarTable | None, k: Real, squash_theta: Real) -> Real:
    if sweep is None:
        return math.nan
    held = sweep.k.covers(k)
    if type(k) is float:
        return sweep.critical(k, squash_theta)[0] if held else math.nan
    r, rows = np.full(k.shape, np.nan), np.flatnonzero(held)
    r[rows] = sweep.critical(k[rows], squash_theta[rows])[0]
    return r


def _working(bars: Family, material: Material, values: dict[str, Any]) -> tuple[str, ...]:
    one_case(values["k"])
    bar, case = TaperedResult.of(values), bars.case
    r = bar.sigma_k0_mpa / bar.plastic_sigma_k0_mpa
    elastic_theta = bar.elastic_sigma_k0_mpa * bar.slenderness**2 / material.E
    lines = [
        f"{case.support} (beta = {LENGTH_FACTOR[case.support]:g}), {bars.taper} (I ~ size^{case.p:g}, "
        f"A ~ size^{case.q:g}), k = {bar.k:g}, lambda0 = {bar.slenderness:g}",
        f"{material_line(material)}, m = {case.m:g}",
        "Equation: w'' + P l^2 w / (E [1 - (sigma/fy)^m] I) = 0, first mode",
        f"Squash stress = fy min(1, k^q) = {bar.plastic_sigma_k0_mpa:.5g} MPa",
        f"Elastic stress = theta_el E / lambda0^2 = {elastic_theta:.5g} x {material.E:.6g} / {bar.slenderness:g}^2"
        f" = {bar.elastic_sigma_k0_mpa:.5g} MPa",
        "r = critical / squash stress solves tau(k, r) = theta / theta_el = "
        f"{bar.plastic_sigma_k0_mpa / bar.elastic_sigma_k0_mpa:.5g} r, or is 1 if the bar squashes first",
    ]
    if bars.table and bar.source == "table":
        lines += cell_lines(bars.table.table, bars.table.tau, (bar.k, r), ("k", "r", "tau"))
    else:
        lines.append("Solved directly, by inverse iteration")
    lines.append(
        f"sigma_k0 = r x squash stress = {r:.5g} x {bar.plastic_sigma_k0_mpa:.5g} = {bar.sigma_k0_mpa:.5g} MPa"
    )
    return (*lines, f"Source: {sources.TAPERED}")
