"""The form that the exact and the swept tables of tapered bars share, so that one lookup serves both."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from tablegen import sources
from tablegen.jobs._measure import accuracy, rounded, survey, with_midpoints
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import TAPERS, TaperedBars
from tablegen.table import Table

CASE_MEANINGS = {
    "support": "base and tip: pinned (both), cantilever (clamp, free), fixed-pinned (clamp, pin), fixed (both)",
    "taper": "cone (I ~ size^4, A ~ size^2), flat-in (I ~ size^3, A ~ size) or flat-out (I ~ size, A ~ size)",
    "k": "size of the tip over that of the base",
}
MEANINGS = {
    "tip_stress_ratio": "critical stress at the tip over the yield stress; any stockier bar than at 1 squashes",
    "S": "critical stress at the base, sigma_k0, over the yield stress",
    "theta": "P (beta l)^2 / (E I0); the bar's slenderness is sqrt(theta E / (S yield stress))",
    "elastic_theta": "theta of the same bar if it were elastic",
    "slenderness": "beta l / i0 for the parameter E_over_yield; it grows with the square root of that ratio",
}
# A table of this form serves every E and proof stress.
_OWN_STRESS = {
    "tip_stress_ratio": "critical stress at the tip over s = f (0.002 n E/f)^(-1/(n-1)), where f is the proof stress; "
    "the bar squashes at f, if it gets so far",
    "S": "critical stress at the base, sigma_k0, over s",
    "theta": "P (beta l)^2 / (E I0); the bar's slenderness is sqrt(theta E / (S s))",
}


def k_nodes(least: float, count: int) -> Array:
    """Crowded toward 1, where the last of the taper decides whether the tip alone yields or the whole bar."""
    return np.asarray(least ** np.linspace(1, 0, count) ** 2.4)


def r_nodes(law: Law, count: int) -> Array:
    """Spaced in the power of r that sets the modulus, and crowded toward the kink at r = 1 if that vanishes there."""
    if law.vanishes:
        return np.asarray((1 - np.linspace(1, 0, count) ** 2) ** min(3 / law.power, 1))
    # On to the proof stress of a material with E/f up to 1,200.
    last = float(law.reference_stress(1200.0, 1.0)) ** (-law.power / 3)
    return np.asarray(np.sinh(np.linspace(0, np.arcsinh(last), count)) ** (3 / law.power))


def bar_table(
    name: str,
    title: str,
    supports: Sequence[str],
    k: Array,
    r: Array,
    law: Law,
    solve: Callable[[TaperedBars], Array],
    target: float,
) -> Table:
    """The table of ϑ(k, r), which `solve` gives for each case, measured against the exact solver."""
    cases = [TaperedBars(support, p, q, law) for support, (p, q) in product(supports, TAPERS.values())]
    thetas = [rounded(solve(case)) for case in cases]
    errors = [_errors(case, k, r, theta) for case, theta in zip(cases, thetas, strict=True)]
    theta = np.reshape(thetas, (len(supports), len(TAPERS), len(k), len(r)))
    S = rounded(np.array([k[:, None] ** q * r for _, q in TAPERS.values()]))
    return Table(
        name=name,
        title=title,
        source=f"{sources.TAPERED}, Tables 7-18",
        axes={
            "support": list(supports),
            "taper": list(TAPERS),
            "k": k.tolist(),
            "tip_stress_ratio": r.tolist(),
        },
        columns={"S": S, "theta": theta, "elastic_theta": theta[..., :1]},
        meanings=CASE_MEANINGS
        | {key: MEANINGS[key] for key in MEANINGS if key != "slenderness"}
        | ({} if law.vanishes else _OWN_STRESS),
        parameters={law.symbol: law.value},
        accuracy=accuracy(errors, "sigma_k0 at a given slenderness, against the exact solver", target),
    )


def _errors(case: TaperedBars, k: Array, r: Array, theta: Array) -> Array:
    fine_k = with_midpoints(k)
    fine_theta = with_midpoints(theta / theta[:, :1])
    fine_theta *= np.exp(np.interp(np.log(fine_k), np.log(k), np.log(theta[:, 0])))[:, None]
    fine_r = np.maximum(with_midpoints(r), 1e-9)

    def error(i: Array, j: Array) -> Array:
        # The lookup returns exactly this r for the bar that has ϑ/r at its squash load.
        solved, _ = case.critical(fine_k[i], np.maximum(fine_theta[i, j] / fine_r[j], 1e-12) * r[-1], 1 / r[-1])
        return np.asarray(fine_r[j] / (solved * r[-1]) - 1)

    return survey(fine_theta.shape, error)
