"""Measuring a table's interpolation error against the solver.

Linear interpolation is worst halfway between nodes, and there it is a plain mean. So the error is measured
on the grid with its midpoints put in, with no need for an interpolator.
"""

import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.numerics import Array
from tablegen.table import Accuracy


def with_midpoints(values: Array) -> Array:
    """The values, with their linear interpolation put in between them along every axis.

    >>> with_midpoints(np.array([0.0, 2.0, 6.0]))
    array([0., 1., 2., 4., 6.])
    """
    for axis, size in enumerate(values.shape):
        half = np.arange(2 * size - 1) / 2
        below = np.floor(half).astype(int)
        above = np.ceil(half).astype(int)
        values = (values.take(below, axis) + values.take(above, axis)) / 2
    return values


def survey(shape: tuple[int, ...], error: Callable[..., Array], stride: int = 5) -> Array:
    """The errors at midpoints: on a lattice and along the rim, then all around the worst of those.

    `error` takes an array of indices for each axis. An odd stride meets the centres of cells, and every kind of edge.
    """
    indices = np.indices(shape)
    off_grid = (indices % 2 == 1).any(axis=0)
    lattice = off_grid.copy()
    for along, size in zip(indices, shape, strict=True):
        lattice &= np.isin(along, np.r_[0:3, 0:size:stride, size - 3 : size])
    points = np.argwhere(lattice)
    first = error(*points.T)
    near = np.zeros(shape, dtype=bool)
    for worst in np.argsort(first)[np.r_[:4, -4:0]]:
        near |= (abs(np.moveaxis(indices, 0, -1) - points[worst]) < stride).all(axis=-1)
    rest = near & off_grid & ~lattice
    return np.concatenate([first, error(*np.nonzero(rest))]) if rest.any() else first


def worst_of(errors: Sequence[Array]) -> Array:
    """At each point, the largest of several signed errors."""
    each = np.nan_to_num(errors)
    return np.take_along_axis(each, abs(each).argmax(axis=0)[None], axis=0)[0, :]


def log_errors(
    x: Array, y: Array, columns: dict[str, Array], solve: Callable[[Array, Array], dict[str, Array]]
) -> Array:
    """The errors of columns that are interpolated in their logarithms and those of both axes."""
    fine_x, fine_y, *read = (np.exp(with_midpoints(np.log(values))) for values in (x, y, *columns.values()))

    def error(i: Array, j: Array) -> Array:
        solved = solve(fine_x[i], fine_y[j])
        return worst_of([values[i, j] / solved[name] - 1 for name, values in zip(columns, read, strict=True)])

    return survey(read[0].shape, error)


def accuracy(errors: Iterable[Array], of: str, target: float) -> Accuracy:
    """The summary of signed relative errors. A table that misses its target is not built."""
    every = np.concatenate([part.ravel() for part in errors])
    worst = float(abs(every).max())
    if not (worst <= target and _round_up(worst) <= target):
        raise SolverError(f"interpolating {of} misses by {worst:.2g}, more than the {target:g} allowed")
    return Accuracy(_round_up(worst), _round_up(every.max()), _round_up(-every.min()), every.size, of)


def _round_up(error: float) -> float:
    """Two digits, with 3% added because the worst point of a cell lies a little off its middle."""
    if error < 1e-9:
        return 1e-9
    unit = 10 ** (math.floor(math.log10(error)) - 1)
    return float(f"{math.ceil(1.03 * error / unit) * unit:.2g}")


def rounded(values: Array, bits: int = 28) -> Array:
    """The values with a mantissa of so many bits (28 keep 8 digits): the rest would only fill the file."""
    mantissa, exponent = np.frexp(values)
    return np.asarray(np.ldexp(np.round(mantissa * 2.0**bits), exponent - bits))
