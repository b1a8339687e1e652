"""The roots of the degree-26 and the two degree-13 equations: the paper's Tables 3-5."""

from functools import partial

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, rounded, survey, with_midpoints
from tablegen.mechanics import ylinen
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table

# Nearer the origin the root's crease is too sharp for any grid, and the query solves.
LEAST_KAPPA = 0.1


def build(law: Law) -> list[Table]:
    m = law.value
    # κ is close to max(b^(1/p), S^(1/q)). The crease between the two narrows with κ and with 1/m.
    nodes = np.r_[np.linspace(0, 0.07, 40)[:-1], np.geomspace(0.07, 1, round(76 * max(m, 8) ** 0.5))]
    b = np.array([nodes[:, None] ** p for p, _ in TAPERS.values()])
    S = np.array([nodes[None, :] ** q for _, q in TAPERS.values()])
    kappa = []
    errors = []
    for index, (p, q) in enumerate(TAPERS.values()):
        kappa.append(rounded(ylinen.section_scale(b[index], S[index], p, q, m), 38))
        fine = with_midpoints(kappa[-1])
        errors.append(survey(fine.shape, partial(_error, with_midpoints(nodes), fine, p, q, m), 3))
    table = Table(
        name="root",
        title="Section scale for a stiffness ratio: roots of Ylinen's equations",
        source=f"{sources.TAPERED}, Tables 3-5",
        axes={"taper": list(TAPERS), "b_root": nodes.tolist(), "S_root": nodes.tolist()},
        columns={"b": b, "S": S, "kappa": np.array(kappa)},
        meanings={
            "taper": "cone (p=4, q=2), flat-in (p=3, q=1) or flat-out (p=1, q=1)",
            "b_root": "b^(1/p), the axis of interpolation",
            "S_root": "S^(1/q), the axis of interpolation",
            "b": "bending stiffness of the section over that of the base",
            "S": "stress at the base over the yield stress; the rows at 1 are the limit",
            "kappa": "size of the section over that of the base: kappa^p (1 - (S/kappa^q)^m) = b (1 - S^m)",
        },
        parameters={"m": m, "least_kappa": LEAST_KAPPA},
        accuracy=accuracy(errors, f"kappa, where it is at least {LEAST_KAPPA}", 2e-4),
    )
    return [table]


def _error(nodes: Array, kappa: Array, p: float, q: float, m: float, i: Array, j: Array) -> Array:
    solved = ylinen.section_scale(nodes[i] ** p, nodes[j] ** q, p, q, m)
    return np.where(kappa[i, j] >= LEAST_KAPPA, kappa[i, j] / solved - 1, 0.0)


JOB = Job("root", ("root",), build)
