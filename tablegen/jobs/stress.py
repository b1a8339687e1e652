"""Ylinen's real stress against the apparent one: the paper's Table 2."""

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, with_midpoints
from tablegen.mechanics import ylinen
from tablegen.mechanics.laws import Law
from tablegen.table import Table


def build(law: Law) -> list[Table]:
    m = law.value
    apparent = np.r_[np.linspace(0, 2, 2001)[:-1], np.geomspace(2, 1000, 600)]
    S = ylinen.real_stress(apparent, m)
    errors = with_midpoints(S)[1::2] / ylinen.real_stress(with_midpoints(apparent)[1::2], m) - 1
    table = Table(
        name="stress",
        title="Ylinen's real stress against the apparent (elastic) one",
        source=f"{sources.TAPERED}, Table 2",
        axes={"apparent_ratio": apparent.tolist()},
        columns={"S": S},
        meanings={
            "apparent_ratio": "critical stress of the same bar if it were elastic, over the yield stress",
            "S": "real critical stress over the yield stress",
        },
        parameters={"m": m},
        accuracy=accuracy([errors], "S", 1e-5),
    )
    return [table]


JOB = Job("stress", ("stress",), build)
