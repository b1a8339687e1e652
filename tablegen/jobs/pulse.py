"""Bowed bars under a short axial load: the least force that yields them, and a ramp's amplification."""

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, log_errors, rounded, survey, with_midpoints
from tablegen.mechanics import pulse
from tablegen.mechanics.numerics import Array
from tablegen.table import Table


def _least(lam: Array, mu: Array) -> dict[str, Array]:
    return dict(zip(("least_force", "least_time"), map(np.asarray, pulse.least_force(lam, mu)), strict=True))


def _constant() -> Table:
    lam = np.geomspace(0.05, 5, 161)
    mu = np.geomspace(0.01, 2, 47)
    columns = _least(lam[:, None], mu)
    return Table(
        name="pulse",
        title="Least sudden axial force that yields a bowed bar",
        source=f"{sources.PULSE}, (1.3) and (1.9)",
        axes={"squash_ratio": lam.tolist(), "bow_ratio": mu.tolist()},
        columns={name: rounded(values) for name, values in columns.items()},
        meanings={
            "squash_ratio": "lambda: the squash load N0 over Euler's load PE",
            "bow_ratio": "mu = N0 e / M0: twice the bow over the distance between the flanges",
            "least_force": "the least constant force that can yield the bar, over PE",
            "least_time": "the time that it needs, times the bar's first circular frequency",
        },
        accuracy=accuracy([log_errors(lam, mu, columns, _least)], "either, interpolated in logarithms", 1e-3),
    )


def _ramp() -> Table:
    z = np.arange(-100, 201) / 200
    omega = np.geomspace(1, 1000, 61)
    offset = pulse.amplification(z[:, None], omega)[0]
    read = with_midpoints(np.log(offset))
    fine_z = with_midpoints(z)
    fine_omega = np.exp(with_midpoints(np.log(omega)))
    errors = survey(read.shape, lambda i, j: np.exp(read[i, j]) / pulse.amplification(fine_z[i], fine_omega[j])[0] - 1)
    return Table(
        name="ramp",
        title="Growth of a bar's bow under a linearly rising force",
        source=f"{sources.PULSE}, (1.12)",
        axes={"z": z.tolist(), "omega": omega.tolist()},
        columns={"amplification": rounded(offset)},
        meanings={
            "z": "1 - P/PE, with Euler's load PE",
            "omega": "pi^2 PE^3 / (m L^2 c^2), for the force P = c t and the mass m per length",
            "amplification": "the elastic offset of the middle over the bow",
        },
        accuracy=accuracy([errors], "amplification, interpolated in its logarithm and that of omega", 1e-2),
    )


JOB = Job("pulse", ("pulse", "ramp"), lambda law: [_constant(), _ramp()])
