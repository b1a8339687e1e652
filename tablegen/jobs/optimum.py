"""Whether a taper is worth it: the best k, and what it saves."""

from itertools import product

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._bars import CASE_MEANINGS
from tablegen.jobs._measure import rounded
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.laws import Law
from tablegen.mechanics.optimum import lightest
from tablegen.mechanics.tapered import SUPPORTS, TAPERS
from tablegen.table import Table

SLENDERNESS = np.arange(2, 41) / 10


def build(law: Law) -> list[Table]:
    parts = [lightest(*case, SLENDERNESS) for case in product(SUPPORTS, TAPERS, ec3.CURVES)]
    shape = len(SUPPORTS), len(TAPERS), len(ec3.CURVES), len(SLENDERNESS)
    table = Table(
        name="optimum",
        title="The lightest taper for the resistance of a prismatic bar",
        source=sources.MODE_RULE,
        axes={
            "support": list(SUPPORTS),
            "taper": list(TAPERS),
            "curve": list(ec3.CURVES),
            "relative_slenderness": SLENDERNESS.tolist(),
        },
        columns={name: rounded(np.reshape([part[name] for part in parts], shape)) for name in parts[0]},
        meanings=CASE_MEANINGS
        | {
            "curve": "the buckling curve of EN 1993-1-1",
            "relative_slenderness": "that of the prismatic bar which just carries the load",
            "k": "size of the tip over that of the base, of the lightest bar, in steps of 0.01",
            "base_size": "size of its base over that of the prismatic bar",
            "saving": "the share of the prismatic bar's mass that it saves",
        },
    )
    return [table]


JOB = Job("optimum", ("optimum",), build)
