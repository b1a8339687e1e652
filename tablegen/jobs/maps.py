"""The paper's Figs. 18 and 19 as tables: the direction of buckling, and the limits of the regimes."""

from itertools import product

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._bars import CASE_MEANINGS, MEANINGS
from tablegen.jobs._measure import rounded
from tablegen.mechanics import maps
from tablegen.mechanics.laws import Law, Ylinen
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars
from tablegen.table import Table

K = np.arange(10, 101) / 100


def build(law: Law) -> list[Table]:
    m = law.value
    parameters = {"m": m, "E_over_yield": sources.PAPER_E_OVER_YIELD}
    return [_direction(parameters), _regimes(parameters)]


def _direction(parameters: dict[str, float]) -> Table:
    r = maps.TIP_STRESSES
    solved = np.array([maps.dividing_ratio(support, Ylinen(parameters["m"]), K[:, None], r) for support in SUPPORTS])
    slenderness = np.sqrt(solved[:, 1] / (K[:, None] * r) * parameters["E_over_yield"])
    return Table(
        name="direction",
        title="The line between in-plane and out-of-plane buckling of flat-tapered bars",
        source=f"{sources.TAPERED}, section 4.5",
        axes={"support": list(SUPPORTS), "k": K.tolist(), "tip_stress_ratio": r.tolist()},
        columns={"slenderness": rounded(slenderness), "gyration_ratio": rounded(solved[:, 0])},
        meanings={
            **{name: (CASE_MEANINGS | MEANINGS)[name] for name in ("support", "k", "tip_stress_ratio")},
            "slenderness": f"in the plane of the taper: {MEANINGS['slenderness']}",
            "gyration_ratio": "the base's radius of gyration across the taper over that in its plane, at which "
            "both loads are equal; above it the bar buckles in the plane",
        },
        parameters=parameters,
    )


def _regimes(parameters: dict[str, float]) -> Table:
    cases = product(SUPPORTS, TAPERS.values())
    limits = [maps.regime_limits(TaperedBars(support, p, q, Ylinen(parameters["m"])), K) for support, (p, q) in cases]
    scale = parameters["E_over_yield"] ** 0.5
    columns = {
        "plastic_slenderness": [scale * limit.plastic for limit in limits],
        "equal_error_slenderness": [scale * limit.equal_error for limit in limits],
        "elastic_slenderness": [scale * limit.elastic for limit in limits],
        "error": [limit.error for limit in limits],
    }
    shape = (len(SUPPORTS), len(TAPERS), len(K))
    return Table(
        name="regimes",
        title="Limits of the elastic and plastic regimes of tapered bars",
        source=f"{sources.TAPERED}, section 4.6",
        axes={"support": list(SUPPORTS), "taper": list(TAPERS), "k": K.tolist()},
        columns={name: rounded(np.reshape(values, shape)) for name, values in columns.items()},
        meanings=CASE_MEANINGS
        | {
            "plastic_slenderness": f"below it the load is within 1% of the squash load: {MEANINGS['slenderness']}",
            "equal_error_slenderness": "at it the elastic and the squash loads are equal",
            "elastic_slenderness": "above it the load is within 1% of the elastic load",
            "error": "the fraction by which either load overstates the real one where the two are equal",
        },
        parameters=parameters,
    )


JOB = Job("maps", ("direction", "regimes"), build)
