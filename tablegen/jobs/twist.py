"""The critical moment of web-tapered I-sections between forks."""

import numpy as np

from tablegen import sources
from tablegen.errors import SolverError
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, rounded, survey, with_midpoints
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.twist.web_tapered import moment_factor
from tablegen.table import Table

# The factor is interpolated linearly in ln k, ψ and ln κ.
K = np.geomspace(0.2, 1, 13).round(4)
PSI = np.arange(-20, 21) / 20
KAPPA = np.geomspace(0.1, 10, 25).round(4)
_TARGET = 5e-3
# An interpolated factor that is too high is unsafe, so less is allowed on that side.
_TARGET_ABOVE = 2e-3


def _errors(factor: Array) -> Array:
    read = with_midpoints(factor)
    k = np.exp(with_midpoints(np.log(K)))
    psi = with_midpoints(PSI)
    kappa = np.exp(with_midpoints(np.log(KAPPA)))

    def error(i: Array, j: Array, n: Array) -> Array:
        return np.asarray(read[i, j, n] / moment_factor(k[i], psi[j], kappa[n]) - 1)

    return survey(read.shape, error)


def _table() -> Table:
    factor = rounded(moment_factor(K[:, None, None], PSI[:, None], KAPPA))
    errors = _errors(factor)
    if errors.max() > _TARGET_ABOVE:
        raise SolverError(f"the interpolated critical moment is {errors.max():.2g} too high, over {_TARGET_ABOVE:g}")
    return Table(
        name="twist",
        title="Critical moment of web-tapered I-sections between forks",
        source=sources.TWIST,
        axes={"k": K.tolist(), "psi": PSI.tolist(), "kappa": KAPPA.tolist()},
        columns={"factor": factor},
        meanings={
            "k": "the distance between the flanges at the shallow end, over that at the deep end",
            "psi": "the moment at the shallow end over that at the deep end; 1 is single curvature",
            "kappa": "(pi / L) sqrt(E Iw / (G J)), with Iw at mid-length",
            "factor": "C in M_cr = C (pi / L) sqrt(E Iz G J (1 + kappa^2)), the moment at the deep end",
        },
        accuracy=accuracy([errors], "factor, interpolated in ln k, psi and ln kappa", _TARGET),
    )


JOB = Job("twist", ("twist",), lambda law: [_table()])
