"""Annular plates under a rectangular pulse."""

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, rounded, survey, with_midpoints, worst_of
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.plate import SUPPORTS, Plate, rectangular_pulse
from tablegen.table import Table

K = np.r_[20:80:1, 80:280:2, 280:361:1] / 400
# P_s is the node at 1, so no cell straddles it. The hinge moves fastest just above.
LEVELS = np.r_[np.arange(4) / 4, 1 + np.linspace(0, 1, 151) ** 2]
SPAN = 100.0
MEANINGS = {
    "support": "the inner edge: simple or clamped",
    "k": "inner radius over outer radius a",
    "load_level": "the axis of interpolation: the load is P0 (Ps/P0)^level up to 1, then Ps span^(level - 1)",
    "load_ratio": "P/P0",
    "p0": "static collapse load P0, over M0/a",
    "ps": "the load Ps above which a hinge circle forms, over M0/a",
    "threshold_ratio": "Ps/P0",
    "rho_s": "radius at which the hinge circle forms at Ps, over a",
    "xi0": "radius of the hinge circle under the load, over a; null below Ps, and its limit at Ps",
    "xi1": "radius at which the hinge circle vanishes, over a",
    "t1": "time at which it vanishes, over the pulse's duration T",
    "tk": "time at which the motion ends, over T",
    "deflection": "final deflection of the edge, over 12 M0 T^2 / (mu a^2)",
    "deflection_factor": "deflection / (P/P0 (P/P0 - 1)), which is what is interpolated",
}


def build(law: Law) -> list[Table]:
    parts = [_columns(support) for support in SUPPORTS]
    errors = [_errors(support, part) for support, part in zip(SUPPORTS, parts, strict=True)]
    table = Table(
        name="plate",
        title="Rigid-plastic annular plates under a rectangular edge pulse",
        source=f"{sources.PLATE}, Table 1",
        axes={"support": list(SUPPORTS), "k": K.tolist(), "load_level": LEVELS.tolist()},
        columns={name: rounded(np.array([part[name] for part in parts]), 32) for name in parts[0]},
        meanings=MEANINGS,
        parameters={"span": SPAN},
        accuracy=accuracy(errors, "Ps, xi0, xi1, t1 or the deflection, whichever is worst", 5e-4),
        nullable=("xi0", "xi1", "t1"),
    )
    return [table]


def _load_ratio(threshold: Array, level: Array) -> Array:
    return np.asarray(threshold ** np.minimum(level, 1) * SPAN ** np.maximum(level - 1, 0))


def _solve(support: str, k: Array, ratio: Array) -> dict[str, Array]:
    names = ("threshold_ratio", "rho_s", "xi0", "xi1", "t1", "tk", "deflection")
    # A hair above the node gives the limits at P₀ and at P_s.
    above = ratio * (1 + 1e-12)
    solved = dict(zip(names, rectangular_pulse(support, k, above), strict=True))
    factor = solved["deflection"] / (above * (above - 1))
    return solved | {
        "tk": np.where(ratio > 1, ratio, 0.0),
        "deflection": factor * ratio * (ratio - 1),
        "deflection_factor": factor,
    }


def _columns(support: str) -> dict[str, Array]:
    plate = Plate(support, K[:, None])
    threshold = np.asarray(plate.threshold()[0])
    static = np.asarray(plate.static_load)
    ratio = _load_ratio(threshold, LEVELS)
    loads = {"load_ratio": ratio, "p0": static, "ps": static * threshold}
    return loads | _solve(support, K[:, None], ratio)


def _errors(support: str, columns: dict[str, Array]) -> Array:
    read = {name: with_midpoints(columns[name]) for name in ("rho_s", "xi0", "xi1")}
    read |= {
        name: np.exp(with_midpoints(np.log(columns[name]))) for name in ("threshold_ratio", "t1", "deflection_factor")
    }
    k = with_midpoints(K)
    ratio = _load_ratio(read["threshold_ratio"], with_midpoints(LEVELS))

    def error(i: Array, j: Array) -> Array:
        solved = _solve(support, k[i], ratio[i, j])
        return worst_of([values[i, j] / solved[name] - 1 for name, values in read.items()])

    return survey(ratio.shape, error, 3)


JOB = Job("plate", ("plate",), build)
