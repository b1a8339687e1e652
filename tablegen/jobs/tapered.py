"""The exact critical loads of tapered bars."""

from tablegen.jobs import Job
from tablegen.jobs._bars import bar_table, k_nodes, r_nodes
from tablegen.mechanics.tapered import SUPPORTS
from tablegen.table import Table


def build(m: float) -> list[Table]:
    k, r = k_nodes(0.1, 145), r_nodes(m, 127)
    title = "Critical stress of tapered bars, exact"
    return [bar_table("tapered", title, SUPPORTS, k, r, m, lambda case: case.theta(k[:, None], r), 1e-4)]


JOB = Job("tapered", ("tapered",), build)
