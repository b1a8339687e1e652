"""Serving a chart or an export from a stored table, and solving only what that does not hold."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from lookup import catalog
from lookup.inputs.settings import Settings
from lookup.interpolate import Axis, Grid
from lookup.queries._result import table_or_solve
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array, Real
from tablegen.table import Table


def stored(name: str, chosen: Settings, law: Law | None = None) -> Table | None:
    return None if chosen.solve else catalog.find(name, law, chosen.data)


def at_nodes(
    table: Table | None, case: Sequence[str], points: Sequence[Real], solve: Callable[..., Mapping[str, Array]]
) -> dict[str, Array]:
    """Every column, at points on the numeric axes. Those that are not nodes are solved, so no digit is interpolated."""
    arrays = np.broadcast_arrays(*(np.atleast_1d(one) for one in points))
    if table is None:
        return dict(solve(*arrays))
    nodes = [table.axis(name) for name in list(table.axes)[len(case) :]]
    indices = [
        np.minimum(np.searchsorted(axis, x - 1e-12), len(axis) - 1) for axis, x in zip(nodes, arrays, strict=True)
    ]
    in_table = np.all(
        [abs(axis[index] - x) < 1e-12 for axis, index, x in zip(nodes, indices, arrays, strict=True)], axis=0
    )
    columns = {name: table.column(name, *case)[tuple(indices)] for name in table.columns}
    if not in_table.all():
        for name, values in solve(*(x[~in_table] for x in arrays)).items():
            columns[name][~in_table] = values
    return columns


def for_chart(table: Table | None, column: str, x: Real, y: Real, solve: Callable[..., Mapping[str, Real]]) -> Array:
    """A column over two axes, interpolated in its logarithm and in that of each axis which is positive."""
    x, y = np.broadcast_arrays(x, y)
    if table is None:
        return np.asarray(solve(x, y)[column])
    nodes = [table.axis(name) for name in table.axes]
    scales = [np.log if axis[0] > 0 else np.asarray for axis in nodes]
    grid = Grid(Axis(scales[0](nodes[0])), Axis(scales[1](nodes[1])), np.log(table.column(column)))

    def read(x: Array, y: Array) -> list[Real]:
        return [np.exp(grid.at(grid.x.locate(scales[0](x)), grid.y.locate(scales[1](y))))]

    in_table = Axis(nodes[0]).covers(x) & Axis(nodes[1]).covers(y)
    return np.asarray(table_or_solve(in_table, read, lambda x, y: [solve(x, y)[column]], x, y)[0])
