"""Numerical tools that the families share."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from tablegen.errors import SolverError
from tablegen.mechanics.threads import one_thread

T = TypeVar("T")
# NumPy's stubs lose an element type within a few operations, so that one is left open.
Array: TypeAlias = NDArray[Any]
# One number or an array of them. A formula that takes these serves both.
Real: TypeAlias = float | Array


def lesser(a: Real, b: Real) -> Real:
    """`np.minimum`, which on two floats takes ten times as long and does not give a plain float."""
    if isinstance(a, float) and isinstance(b, float):
        return b if b < a else a
    return np.minimum(a, b)


def greater(a: Real, b: Real) -> Real:
    """`np.maximum`, likewise."""
    if isinstance(a, float) and isinstance(b, float):
        return b if b > a else a
    return np.maximum(a, b)


def records(record: Callable[..., T], **fields: Array) -> list[T]:
    """One record for each element of the arrays, with plain Python values in its named fields.

    >>> records(dict, x=np.array([1.0, 2.0]), y=np.array([3, 4]))
    [{'x': 1.0, 'y': 3}, {'x': 2.0, 'y': 4}]
    """
    rows = zip(*(values.tolist() for values in fields.values()), strict=True)
    return [record(**dict(zip(fields, row, strict=True))) for row in rows]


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


def rises_through_zero(miss: Callable[[Array], Array], low: Array, high: Array, rtol: float = 1e-9) -> Array:
    """Where each element of miss(x) passes from negative to positive, by a jump or not; an end, if it never does.

    This is the Illinois method. The checks of a bar use it in place of `find_root`, since importing SciPy takes
    longer than their whole command.

    >>> rises_through_zero(lambda x: x**2 - [4.0, 99.0], np.zeros(2), np.full(2, 3.0)).round(6)
    array([2., 3.])
    """
    below = miss(low)
    above = miss(high)
    low, high = np.where(above <= 0, high, low), np.where(below >= 0, low, high)
    below = np.fmin(below, -1e-300)
    above = np.fmax(above, 1e-300)
    rose = fell = np.zeros(low.shape, dtype=bool)
    for iteration in range(200):
        gap = high - low
        margin = rtol * high / 2
        if not (gap > 2 * margin).any():
            return low
        x = low + gap / 2 if iteration > 8 and iteration % 2 else low - gap * below / (above - below)
        # A step of at least the margin closes the bracket from the other side, once x is that good.
        x = np.where(gap > 2 * margin, np.clip(x, low + margin, high - margin), low)
        value = miss(x)
        under = (value < 0) | (gap <= 2 * margin)
        above = np.where(under, np.where(rose, above / 2, above), np.fmax(value, 1e-300))
        below = np.where(under, np.fmin(value, -1e-300), np.where(fell, below / 2, below))
        low = np.where(under, x, low)
        high = np.where(under, high, x)
        rose = under
        fell = ~under
    raise SolverError("the search for a load factor did not converge")


def largest_mode(matrices: Array, squarings: int = 7) -> tuple[Array, Array]:
    """The largest eigenvalue of each symmetric, positive semidefinite matrix, and its unit eigenvector.

    Squaring many small matrices a few times takes a third as long as `eigh`. Where two modes lie too close
    together for that, the residual shows it, and `eigh` is used.

    >>> value, vector = largest_mode(np.array([[[2.0, 1.0], [1.0, 2.0]]] * 3))
    >>> value.round(9), abs(vector[0]).round(4)
    (array([3., 3., 3.]), array([0.7071, 0.7071]))
    """
    if len(matrices) < 3:
        eigenvalues, eigenvectors = np.linalg.eigh(matrices)
        return eigenvalues[:, -1], eigenvectors[..., -1]
    power = matrices
    for _ in range(squarings):
        power = power / np.trace(power, axis1=1, axis2=2)[:, None, None]
        power = power @ power
    vectors = power[np.arange(len(power)), np.diagonal(power, axis1=1, axis2=2).argmax(axis=1)]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    images = (matrices @ vectors[..., None])[..., 0]
    values = np.vecdot(vectors, images)
    # A trace well under 1 is left where another mode survives beside the one that was picked.
    is_clear = np.linalg.norm(images - values[:, None] * vectors, axis=1) < 1e-11 * values
    is_clear &= np.trace(power, axis1=1, axis2=2) > 0.999
    if not is_clear.all():
        eigenvalues, eigenvectors = np.linalg.eigh(matrices[~is_clear])
        values[~is_clear] = eigenvalues[:, -1]
        vectors[~is_clear] = eigenvectors[..., -1]
    return values, vectors


def in_chunks(function: Callable[..., tuple[Array, ...]], size: int, *arguments: Real) -> tuple[Array, ...]:
    """Apply an elementwise function to `size` elements at a time, which bounds memory and suits the cache."""
    arrays = np.broadcast_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
    shape = arrays[0].shape
    count = arrays[0].size
    flat = [array.reshape(-1) for array in arrays]
    with one_thread(count > 16):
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
def crowded(points: int) -> tuple[Array, Array]:
    """The same, crowded toward both ends, where the modulus of a nearly yielded section all but vanishes."""
    u, weights = gauss(points)
    # Each node is measured from its nearer end. Near 1 the polynomial itself would lose the digits that matter there.
    near = np.minimum(u, 1 - u)
    from_end = near**3 * (10 - 15 * near + 6 * near**2)
    return np.where(u < 0.5, from_end, 1 - from_end), weights * 30 * u**2 * (1 - u) ** 2


@cache
def lobatto(points: int) -> tuple[Array, Array]:
    """Gauss-Lobatto nodes and weights on [0, 1]. They include both ends."""
    legendre = np.polynomial.Legendre.basis(points - 1)
    # The roots are real, but from version 2.5 NumPy returns them as complex numbers.
    x = np.r_[-1.0, np.sort(legendre.deriv().roots().real), 1.0]
    return (x + 1) / 2, 1 / (points * (points - 1) * legendre(x) ** 2)


def integral_to(u: Array, points: int) -> Array:
    """The weights, along a new last axis, that turn values at the Gauss nodes into their integral from 0 to u."""
    return np.asarray(np.polynomial.legendre.legvander(2 * u - 1, points) @ _antiderivatives(points))


@cache
def _antiderivatives(points: int) -> Array:
    legendre = np.polynomial.legendre
    values = legendre.legvander(2 * gauss(points)[0] - 1, points - 1)
    return np.asarray(legendre.legint(np.eye(points), lbnd=-1) @ np.linalg.inv(values) / 2)


@cache
def running_integral(points: int) -> Array:
    """The matrix that turns values at the Gauss nodes into their integral from 0 to each node."""
    return integral_to(gauss(points)[0], points)
