"""Numerical tools that the families share."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.errors import SolverError

Array: TypeAlias = NDArray[Any]
# A float or an array of floats. A union would make every formula need a cast.
Real: TypeAlias = Any


def find_root(miss: Callable[..., Real], low: Real, high: Real, *args: Real, rtol: float = 1e-14) -> Array:
    """The zero of miss(x, *args) between low and high, for each element.

    >>> find_root(lambda x, a: x**2 - a, 0.0, 4.0, np.array([4.0, 9.0])).round(12)
    array([2., 3.])
    """
    from scipy.optimize import elementwise

    found = elementwise.find_root(miss, (low, high), args=args, tolerances={"xrtol": rtol})
    if not np.all(found.success):
        failed = np.count_nonzero(~found.success)
        raise SolverError(f"the root search failed for {failed} of {np.size(found.x)} values")
    return np.asarray(found.x)


def in_chunks(function: Callable[..., tuple[Array, ...]], size: int, *arguments: Real) -> tuple[Array, ...]:
    """Apply an elementwise function to `size` elements at a time, which bounds memory and suits the cache."""
    arrays = np.broadcast_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
    shape, count = arrays[0].shape, arrays[0].size
    flat = [array.reshape(-1) for array in arrays]
    if count <= size:
        return tuple(result.reshape(shape) for result in function(*flat))
    results: list[Array] = []
    for start in range(0, count, size):
        parts = function(*(array[start : start + size] for array in flat))
        results = results or [np.empty(count, part.dtype) for part in parts]
        for result, part in zip(results, parts, strict=True):
            result[start : start + size] = part
    return tuple(result.reshape(shape) for result in results)


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, 1]."""
    x, weights = np.polynomial.legendre.leggauss(points)
    return (x + 1) / 2, weights / 2


@cache
def running_integral(points: int) -> Array:
    """The matrix that turns values at the Gauss nodes into their integral from 0 to each node."""
    legendre = np.polynomial.legendre
    x = 2 * gauss(points)[0] - 1
    integrals = legendre.legvander(x, points) @ legendre.legint(np.eye(points), lbnd=-1)
    return np.asarray(integrals @ np.linalg.inv(legendre.legvander(x, points - 1)) / 2)
