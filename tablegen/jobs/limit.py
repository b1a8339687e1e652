"""The coefficients of limit displacements."""

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, rounded, with_midpoints
from tablegen.mechanics.laws import Law
from tablegen.mechanics.limit import coefficients
from tablegen.table import Table

RATIOS = np.arange(60, 199) / 200
MEANINGS = {
    "yield_ratio": "fy/fu. The results below are in units of Mg/(E'J), for the span l, height h and radius r",
    "d": "1 - fy/fu, the coefficient of a uniform moment: portal-spread adds d l h/2, and z-frame d l h/4",
    "g": "that of a linear moment: beam g l^2/8, portal-sway g h (l + 2h)/8, portal-spread g h^2/2, z-frame g l^2/4",
    "arch_rotation": "rotation of each clamp of the hinged arch, over r",
    "arch_settlement": "settlement of one support of the clamped arch, over r^2",
}


def build(law: Law) -> list[Table]:
    fine = coefficients(1 - np.exp(with_midpoints(np.log(1 - RATIOS))))
    errors = [np.exp(with_midpoints(np.log(values[::2]))[1::2]) / values[1::2] - 1 for values in fine.values()]
    table = Table(
        name="limit",
        title="Coefficients of limit displacements",
        source=sources.LIMIT,
        axes={"yield_ratio": RATIOS.tolist()},
        columns={name: rounded(values[::2]) for name, values in fine.items()},
        meanings=MEANINGS,
        accuracy=accuracy(errors, "any coefficient, interpolated in its logarithm and that of d", 1e-4),
    )
    return [table]


JOB = Job("limit", ("limit",), build)
