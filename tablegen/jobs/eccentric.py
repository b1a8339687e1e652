"""Eccentrically loaded bars, and the weakened-zone curves behind Bogdanovich's method."""

from functools import partial

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._measure import accuracy, log_errors, rounded
from tablegen.mechanics import eccentric, zone
from tablegen.table import Table

# Crowded around 1, where a nearly straight bar passes sharply from squashing to Euler's load.
_ENDS = np.arcsinh(np.log([0.1, 3]) / 0.35)
SLENDERNESS = np.exp(0.35 * np.sinh(np.linspace(_ENDS[0], _ENDS[1], 81)))
SLENDERNESS[[0, -1]] = 0.1, 3.0
RATIOS = np.geomspace(0.01, 20, 73)


def _bars() -> Table:
    parts = []
    errors = []
    for shape in eccentric.SHAPES:
        parts.append(eccentric.loads(shape, SLENDERNESS[:, None], RATIOS))
        errors.append(log_errors(SLENDERNESS, RATIOS, parts[-1], partial(eccentric.loads, shape)))
    columns = {name: np.array([part[name] for part in parts]) for name in parts[0]}
    columns |= {"euler": SLENDERNESS[:, None] ** -2.0, "weakening_over_limit": columns["weakening"] / columns["limit"]}
    return Table(
        name="eccentric",
        title="Limit stress of eccentrically loaded bars",
        source=sources.ECCENTRIC,
        axes={
            "shape": list(eccentric.SHAPES),
            "relative_slenderness": SLENDERNESS.tolist(),
            "eccentricity_ratio": RATIOS.tolist(),
        },
        columns={name: rounded(values) for name, values in columns.items()},
        meanings={
            "shape": "the solid section: rect or circle",
            "relative_slenderness": "(L / i) sqrt(fy / E) / pi",
            "eccentricity_ratio": "e A / W",
            "limit": "the largest mean stress that the bar can carry, over fy",
            "weakening": "the same by the paper's weakening method",
            "first_yield": "the mean stress at which the first fibre yields, over fy",
            "euler": "Euler's stress over fy",
            "weakening_over_limit": "weakening / limit; above 1 the paper's method is unsafe",
        },
        accuracy=accuracy(errors, "limit, weakening or first_yield, interpolated in logarithms", 1e-3),
    )


def _zone() -> Table:
    z = np.geomspace(0.01, 0.99, 81)
    j = np.geomspace(0.01, 1, 81)
    load = zone.load(z[:, None], j)
    critical = zone.critical_stiffness(z)[:, None]
    errors = log_errors(z, j, {"load": load}, lambda z, j: {"load": zone.load(z, j)})
    columns = {"load": load, "critical_stiffness": critical, "critical_load": zone.load(z[:, None], critical)}
    return Table(
        name="zone",
        title="Elastic bars with a weakened central zone",
        source=f"{sources.ECCENTRIC}, Figs. 1-3",
        axes={"zone_length": z.tolist(), "stiffness": j.tolist()},
        columns={name: rounded(values) for name, values in columns.items()},
        meanings={
            "zone_length": "length of the zone over that of the bar",
            "stiffness": "stiffness of the zone over that of the rest",
            "load": "buckling load over that of the sound bar",
            "critical_stiffness": "the stiffness at which the slope of load against stiffness is 1",
            "critical_load": "the load at that stiffness",
        },
        accuracy=accuracy([errors], "load, interpolated in logarithms", 1e-3),
    )


JOB = Job("eccentric", ("eccentric", "zone"), lambda law: [_bars(), _zone()])
