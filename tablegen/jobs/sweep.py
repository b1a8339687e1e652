"""The paper's own method: the bars found by sweeping (a, n), and the tables filled from them."""

from itertools import product

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._bars import CASE_MEANINGS, MEANINGS, bar_table, k_nodes, r_nodes
from tablegen.jobs._measure import rounded
from tablegen.mechanics import sweep
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS, TaperedBars
from tablegen.table import Table

# The method itself is off by several percent. This bound only stops a fill that has gone wrong.
_WORST_ALLOWED = 0.15


def build(law: Law) -> list[Table]:
    m = law.value
    a, n = np.meshgrid(np.geomspace(0.6, 6, 80) - 1, np.geomspace(0.2, 3000, 100) + 1, indexing="ij")
    found = {}
    parts = []
    for support, taper in product(SWEPT_SUPPORTS, TAPERS):
        case = TaperedBars(support, *TAPERS[taper], law)
        found[case] = sweep.swept_bars(case, a, n)
        parts.append(_rows(support, taper, a, n, found[case]))
    k = k_nodes(0.5, 73)
    r = r_nodes(law, 127)
    title = "Critical stress of tapered bars, by the paper's assumed-deflection sweep"
    filled = bar_table(
        "sweep",
        title,
        SWEPT_SUPPORTS,
        k,
        r,
        law,
        lambda case: sweep.fill(case, found[case], k, r),
        _WORST_ALLOWED,
    )
    bars = Table(
        name="shape",
        title="The bars found by sweeping the assumed deflection (a, n)",
        source=f"{sources.TAPERED}, sections 4.1-4.4",
        axes={},
        columns={name: np.concatenate([part[name] for part in parts]) for name in parts[0]},
        meanings=CASE_MEANINGS
        | {
            "a": "a of the assumed curvature: (1 + a t)(1 - t^n) for a cantilever, (1 + a t)(t - t^n) pinned",
            "n": "n of the assumed curvature",
            **{name: MEANINGS[name] for name in ("slenderness", "S", "theta")},
            "shape_error": "largest gap between the bar's outline and a straight edge, over the base's size",
        },
        parameters={"m": m, "E_over_yield": sources.PAPER_E_OVER_YIELD},
    )
    return [bars, filled]


def _rows(support: str, taper: str, a: Array, n: Array, bars: sweep.SweptBars) -> dict[str, Array]:
    found = np.isfinite(bars.k)
    slenderness = np.sqrt(bars.theta / bars.S * sources.PAPER_E_OVER_YIELD)
    solved = {"k": bars.k, "slenderness": slenderness, "S": bars.S, "theta": bars.theta}
    return {
        "support": np.full(found.sum(), support),
        "taper": np.full(found.sum(), taper),
        "a": a[found],
        "n": n[found],
        **{name: rounded(values[found]) for name, values in solved.items()},
        "shape_error": rounded(bars.shape_error[found]),
    }


JOB = Job("sweep", ("shape", "sweep"), build)
