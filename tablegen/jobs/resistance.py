"""Buckling curves for tapered bars: the mode rule of EN 1993-1-1, for any steel."""

from itertools import product

import numpy as np

from tablegen import sources
from tablegen.errors import SolverError
from tablegen.jobs import Job
from tablegen.jobs._bars import CASE_MEANINGS
from tablegen.jobs._measure import accuracy, rounded, with_midpoints
from tablegen.mechanics import tapered_codes
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars
from tablegen.table import Table

K = 0.1 ** np.linspace(1, 0, 81) ** 1.2
# Up to the plateau both rules give the squash load. The ratio then has its kinks and its peak below 2.
SLENDERNESS = np.r_[0.0, np.arange(40, 100, 2) / 200, np.geomspace(0.5, 2, 80)[:-1], np.geomspace(2, 20, 28)]
# Interpolation may be this far off, and this far on the unsafe side.
_EITHER_WAY = 5e-3
_TOO_HIGH = 2e-3


def _ratios(bars: TaperedBars) -> Array:
    """(curves, k, λ̄), on the grid with its midpoints."""
    slenderness = with_midpoints(SLENDERNESS)
    curves = tapered_codes.curves_of(bars, with_midpoints(K))
    by_mode = [[tapered_codes.chi_at(one[index], slenderness) for one in curves] for index in range(len(ec3.CURVES))]
    by_section = [[ec3.Steel().reduction(slenderness, alpha)] for alpha in ec3.CURVES.values()]
    ratio = np.array(by_mode) / np.array(by_section)
    # The curves are that exact, and a uniform bar must get its code curve.
    return np.where(ratio < 1 + 2e-5, 1.0, ratio)


def _lowered(fine: Array) -> Array:
    """The nodes. Where the critical section jumps, a kink crosses the cells, and a chord would lie above it.

    The corners of those cells are lowered, to the safe side.
    """
    nodes = fine[::2, ::2]
    too_high = np.pad(np.maximum(with_midpoints(nodes) / fine - 1 - _TOO_HIGH / 4, 0.0), 1)
    around = np.lib.stride_tricks.sliding_window_view(too_high, (3, 3))[::2, ::2].max(axis=(2, 3))
    return np.asarray(np.maximum(nodes / (1 + around), 1.0))


def build(law: Law) -> list[Table]:
    fine = np.concatenate(
        [_ratios(TaperedBars(support, *taper)) for support, taper in product(SUPPORTS, TAPERS.values())]
    )
    ratio = rounded(np.array([_lowered(one) for one in fine]), 16)
    errors = [with_midpoints(nodes) / solved - 1 for nodes, solved in zip(ratio, fine, strict=True)]
    measured = accuracy(errors, "the resistance by the mode rule", _EITHER_WAY)
    if measured.max_overestimate > _TOO_HIGH:
        raise SolverError(
            f"the table resistance overstates by {measured.max_overestimate:.2g}, more than {_TOO_HIGH:g}"
        )
    ratio = ratio.reshape(len(SUPPORTS), len(TAPERS), len(ec3.CURVES), len(K), len(SLENDERNESS))
    chi = np.array([ec3.Steel().reduction(SLENDERNESS, alpha) for alpha in ec3.CURVES.values()])[:, None]
    table = Table(
        name="resistance",
        title="Design resistance of tapered bars by the buckling-mode rule",
        source=sources.MODE_RULE,
        axes={
            "support": list(SUPPORTS),
            "taper": list(TAPERS),
            "curve": list(ec3.CURVES),
            "k": K.tolist(),
            "relative_slenderness": SLENDERNESS.tolist(),
        },
        columns={"chi": rounded(chi), "mode_over_section": ratio},
        meanings=CASE_MEANINGS
        | {
            "curve": "the buckling curve of EN 1993-1-1",
            "relative_slenderness": "sqrt(N_y / N_cr), with the squash load N_y of the tip",
            "chi": "the resistance by the section rule, over N_y, with no partial factor",
            "mode_over_section": "the resistance by the mode rule over that, as it is interpolated: beside a kink it "
            "is up to 0.2% low",
        },
        accuracy=measured,
    )
    return [table]


JOB = Job("resistance", ("resistance",), build)
