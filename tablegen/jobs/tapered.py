"""The exact critical loads of tapered bars."""

from tablegen.jobs import Job
from tablegen.jobs._bars import bar_table, k_nodes, r_nodes
from tablegen.mechanics.laws import Law, Ylinen
from tablegen.mechanics.tapered import SUPPORTS
from tablegen.table import Table


def build(law: Law) -> list[Table]:
    # The other laws' tables are coarser, so that those of all the named materials can be shipped.
    steel = isinstance(law, Ylinen)
    k = k_nodes(0.1, 145 if steel else 73)
    r = r_nodes(law, 127 if steel else 72)
    title = "Critical stress of tapered bars, exact"
    target = 1e-4 if steel else 5e-4
    return [bar_table("tapered", title, SUPPORTS, k, r, law, lambda bars: bars.theta(k[:, None], r), target)]


JOB = Job("tapered", ("tapered",), build, any_law=True)
