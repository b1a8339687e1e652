"""The bar that one assumed deflection curve (a, n) describes."""

from dataclasses import replace
from typing import Unpack

import numpy as np

from lookup.inputs.quantities import Input, Quantities, choice, together
from lookup.inputs.ranges import K
from lookup.inputs.settings import Needs, Options, settings
from lookup.inputs.supports import read_support
from lookup.queries._result import Result, material_line, one_case, or_none, provenance, result_class, shaped
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import sweep
from tablegen.mechanics.assumed import exact_bar, paper_curve
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS, TaperedBars

A = Input("a", -0.999, 1000.0, remedy="from -1 down the curve gives no bar")
N = {
    "pinned": Input("n", 1.001, 1e5, remedy="up to 1 the pinned curve gives no bar"),
    "cantilever": Input("n", 0.01, 1e5),
}
_POOR_FIT = 0.05
NEEDS = Needs("shape", ("material", "E", "fy", "m", "law"))


@result_class
class ShapeResult(Result):
    """The swept bar, with the exact stress of the straight-edged bar of the same k and slenderness."""

    support: str
    taper: str
    a: Real
    n: Real
    k: Real
    slenderness: Real
    theta: Real
    sigma_k0_mpa: Real
    shape_error: Real
    exact_sigma_k0_mpa: Real | None


def shape(support: str, taper: str, a: Quantities, n: Quantities, **options: Unpack[Options]) -> ShapeResult:
    """The bar whose curvature is (1 + at)(1 − tⁿ) as a cantilever, or (1 + at)(t − tⁿ) pinned.

    A pair that gives no straight-edged bar is refused.

    Parameters
    ----------
    support: pinned or cantilever.
    taper: cone, flat-in or flat-out.
    a, n: the parameters of the assumed curvature.
    options: material, E, fy, m and explain: see `lookup.Options`.

    >>> bar = shape("cantilever", "cone", a=1, n=5)
    >>> round(bar.k, 4), round(bar.slenderness, 2)
    (0.7055, 112.93)
    """
    chosen = settings(options, NEEDS)
    bar = swept(support, taper, a, n, chosen.material)
    if (missing := np.isnan(bar.k)).any():
        raise InputError(
            f"a = {np.extract(missing, bar.a)[0]:g}, n = {np.extract(missing, bar.n)[0]:g} gives no bar for "
            f"{bar.support}, {bar.taper}: at no stress does its outline fit a straight edge; try a larger a or n"
        )
    warnings = chosen.warnings
    if np.any(bar.shape_error > _POOR_FIT):
        warnings += ("the outline is over 5% of the base's size off a straight edge: a poor likeness",)
    return replace(bar, warnings=warnings, working=_working(bar, chosen.material) if chosen.explain else ())


def swept(support: str, taper: str, a: Quantities, n: Quantities, material: Material) -> ShapeResult:
    """The result, with NaN where a pair gives no bar."""
    support = read_support(support, SWEPT_SUPPORTS)
    taper = choice("taper", taper, TAPERS)
    a, n, E, fy = together(A.read(a), N[support].read(n), material.E, material.fy)
    straight = TaperedBars(support, *TAPERS[taper], material.law)
    bars = sweep.swept_bars(straight, a, n)
    exact = np.full(bars.k.shape, np.nan)
    known = (bars.k >= K.low) & (bars.k <= K.high)
    squash_ratio = np.minimum(bars.k[known], 1) ** straight.q
    exact[known] = squash_ratio * straight.critical(bars.k[known], squash_ratio * (bars.theta / bars.S)[known])[0]
    source, max_error = provenance(False, None, a)
    return ShapeResult(
        support=support,
        taper=taper,
        a=a,
        n=n,
        k=shaped(bars.k, a),
        slenderness=shaped(np.sqrt(bars.theta * E / (bars.S * fy)), a),
        theta=shaped(bars.theta, a),
        sigma_k0_mpa=shaped(bars.S * fy, a),
        shape_error=shaped(bars.shape_error, a),
        exact_sigma_k0_mpa=or_none(shaped(exact * fy, a)),
        material=material.name,
        source=source,
        max_error=max_error,
    )


def _working(bar: ShapeResult, material: Material) -> tuple[str, ...]:
    one_case(bar.a)
    t = np.linspace(0, 1, 11)
    S = float(bar.sigma_k0_mpa / material.fy)
    exact = exact_bar(paper_curve(bar.support, bar.a, bar.n), t)
    outline = zip(t, exact.stiffness, exact.shape(S, *TAPERS[bar.taper], material.law.value), strict=True)
    return (
        f"{bar.support}, {bar.taper}: -f'' = (1 + {bar.a:g} t)({'t' if bar.support == 'pinned' else 1} - t^{bar.n:g})",
        f"{material_line(material)}, m = {material.law.value:g}",
        f"The stiffness b(t) is proportional to -f/f''; the load is P l^2/B0 = {exact.load:.5g}",
        f"S = {S:.5g} is the smallest stress ratio at which 2 kappa(1/2) = 1 + kappa(1)",
        "Outline:     t         b     kappa  straight",
        *(f"{x:14.1f}{b:10.4f}{kappa:10.4f}{1 - (1 - bar.k) * x:10.4f}" for x, b, kappa in outline),
        f"lambda0 = sqrt(theta E / (S fy)) = {bar.slenderness:.5g}; sigma_k0 = S fy = {bar.sigma_k0_mpa:.5g} MPa",
        f"Source: {sources.TAPERED}, sections 4.1-4.4",
    )
