"""The bar that one assumed deflection curve (a, n) describes."""

from dataclasses import dataclass
from typing import Unpack

import numpy as np

from lookup.inputs.materials import Material
from lookup.inputs.quantities import Input, Quantities, choice, together
from lookup.inputs.settings import Options, settings
from lookup.queries._result import Result, material_line, one_case, provenance
from lookup.queries.tapered import K
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics import sweep
from tablegen.mechanics.assumed import exact_bar, paper_curve
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS, Case

A = Input("a", -0.999, 1000.0, remedy="from -1 down the curve gives no bar")
N = {
    "pinned": Input("n", 1.001, 1e5, remedy="up to 1 the pinned curve gives no bar"),
    "cantilever": Input("n", 0.01, 1e5),
}
_POOR_FIT = 0.05


@dataclass(frozen=True, kw_only=True)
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
    exact_sigma_k0_mpa: Real


def shape(support: str, taper: str, a: Quantities, n: Quantities, **options: Unpack[Options]) -> ShapeResult:
    """The bar whose curvature is (1 + at)(1 − tⁿ) as a cantilever, or (1 + at)(t − tⁿ) pinned.

    A pair that gives no straight-edged bar is refused.

    >>> bar = shape("cantilever", "cone", a=1, n=5)
    >>> round(bar.k, 4), round(bar.slenderness, 2)
    (0.7055, 112.93)
    """
    chosen = settings(options)
    values = fields_of(support, taper, a, n, chosen.material)
    if np.isnan(values["k"]).any():
        a, n = (np.extract(np.isnan(values["k"]), values[name])[0] for name in "an")
        raise InputError(
            f"a = {a:g}, n = {n:g} gives no bar for {values['support']}, {values['taper']}: at no stress does its "
            "outline fit a straight edge; try a larger a or n"
        )
    if np.any(values["shape_error"] > _POOR_FIT):
        values["warnings"] = ("the outline is over 5% of the base's size off a straight edge: a poor likeness",)
    if chosen.explain:
        values["working"] = _working(ShapeResult.of(values), chosen.material)
    return ShapeResult.of(values)


def fields_of(support: str, taper: str, a: Quantities, n: Quantities, material: Material) -> dict[str, Real]:
    """The fields of a result, with NaN where a pair gives no bar."""
    support, taper = choice("support", support, SWEPT_SUPPORTS), choice("taper", taper, TAPERS)
    a, n, E, fy = together(A.read(a), N[support].read(n), material.E, material.fy)
    case = Case(support, *TAPERS[taper], material.m)
    bars = sweep.swept_bars(case, a, n)
    exact, known = np.full(bars.k.shape, np.nan), (bars.k >= K.low) & (bars.k <= K.high)
    squash = np.minimum(bars.k[known], 1) ** case.q
    exact[known] = squash * case.critical(bars.k[known], squash * (bars.theta / bars.S)[known])[0]
    numbers = {
        "k": bars.k,
        "slenderness": np.sqrt(bars.theta * E / (bars.S * fy)),
        "theta": bars.theta,
        "sigma_k0_mpa": bars.S * fy,
        "shape_error": bars.shape_error,
        "exact_sigma_k0_mpa": exact * fy,
    }
    values: dict[str, Real] = dict(numbers)
    if type(a) is float:
        values = {name: float(value) for name, value in numbers.items()}
        values["exact_sigma_k0_mpa"] = float(exact * fy) if known else None
    names = {"support": support, "taper": taper, "a": a, "n": n, "material": material.name}
    return values | names | provenance(False, None, a)


def _working(bar: ShapeResult, material: Material) -> tuple[str, ...]:
    one_case(bar.a)
    t, S = np.linspace(0, 1, 11), bar.sigma_k0_mpa / material.fy
    exact = exact_bar(paper_curve(bar.support, bar.a, bar.n), t)
    outline = zip(t, exact.stiffness, exact.shape(S, *TAPERS[bar.taper], material.m), strict=True)
    return (
        f"{bar.support}, {bar.taper}: -f'' = (1 + {bar.a:g} t)({'t' if bar.support == 'pinned' else 1} - t^{bar.n:g})",
        f"{material_line(material)}, m = {material.m:g}",
        f"The stiffness b(t) is proportional to -f/f''; the load is P l^2/B0 = {exact.load:.5g}",
        f"S = {S:.5g} is the smallest stress ratio at which 2 kappa(1/2) = 1 + kappa(1)",
        "Outline:     t         b     kappa  straight",
        *(f"{x:14.1f}{b:10.4f}{kappa:10.4f}{1 - (1 - bar.k) * x:10.4f}" for x, b, kappa in outline),
        f"lambda0 = sqrt(theta E / (S fy)) = {bar.slenderness:.5g}; sigma_k0 = S fy = {bar.sigma_k0_mpa:.5g} MPa",
        f"Source: {sources.TAPERED}, sections 4.1-4.4",
    )
