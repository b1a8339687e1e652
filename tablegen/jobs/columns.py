"""Elastic loads of stepped crane columns, and of tapered bars under their own weight."""

import numpy as np

from tablegen import sources
from tablegen.jobs import Job
from tablegen.jobs._bars import CASE_MEANINGS
from tablegen.jobs._measure import rounded
from tablegen.mechanics.columns.restraints import SUPPORTS
from tablegen.mechanics.handbook_columns import stepped, weighted
from tablegen.mechanics.tapered import TAPERS
from tablegen.table import Table

_SUPPORT = f"{CASE_MEANINGS['support']}, fixed-sway or pinned-sway (a tip that sways but cannot turn)"
_TENTHS = np.arange(1, 11) / 10


def _stepped() -> Table:
    loads = np.union1d([0.05, 0.25, 0.75], _TENTHS)
    lengths = _TENTHS[:-1]
    inertias = np.r_[0.05, _TENTHS]
    parts = [stepped(support, loads[:, None, None], lengths[:, None], inertias) for support in SUPPORTS]
    return Table(
        name="stepped",
        title="Effective length factors of stepped columns with a load at the step",
        source=sources.COLUMNS,
        axes={
            "support": list(SUPPORTS),
            "upper_load": loads.tolist(),
            "upper_length": lengths.tolist(),
            "upper_inertia": inertias.tolist(),
        },
        columns={name: rounded(np.array([part[name] for part in parts])) for name in parts[0]},
        meanings={
            "support": _SUPPORT,
            "upper_load": "the load at the tip over the whole load; the rest acts at the step",
            "upper_length": "length of the upper shaft over the whole length l",
            "upper_inertia": "inertia of the upper shaft over that of the lower one",
            "load": "the whole elastic load, times l^2 / (E I) of the lower shaft",
            "K_lower": "effective length of the lower shaft under the whole load, over the whole length",
            "K_upper": "effective length of the upper shaft under the load at the tip, over the whole length",
        },
    )


def _weight() -> Table:
    k = np.arange(2, 21) / 20
    shares = np.r_[0.0, _TENTHS]
    parts = [[weighted(support, taper, k[:, None], shares) for taper in TAPERS] for support in SUPPORTS]
    return Table(
        name="weight",
        title="Elastic load of tapered bars under their own weight",
        source=sources.COLUMNS,
        axes={"support": list(SUPPORTS), "taper": list(TAPERS), "k": k.tolist(), "weight_share": shares.tolist()},
        columns={name: rounded(np.array([[one[name] for one in part] for part in parts])) for name in parts[0][0]},
        meanings=CASE_MEANINGS
        | {
            "support": _SUPPORT,
            "weight_share": "the bar's weight over the force at the base; the rest is a load at the tip",
            "load": "the elastic force at the base, times l^2 / (E I0) of the base",
            "K": "effective length of the base section under that force, over the length",
        },
    )


JOB = Job("columns", ("stepped", "weight"), lambda law: [_stepped(), _weight()])
