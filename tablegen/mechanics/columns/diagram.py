"""A quantity along alike members that is a polynomial in each piece, so that it is known at any position."""

from functools import cache
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.mesh import Mesh
from tablegen.mechanics.numerics import Array, Real


@cache
def even_fractions(count: int) -> Array:
    return np.linspace(0, 1, count)


@cache
def _to_powers(count: int) -> Array:
    return np.asarray(np.linalg.inv(np.vander(even_fractions(count), increasing=True)))


class Diagram(NamedTuple):
    """
    Attributes
    ----------
    start, length: the t at which each piece starts, and its share of the length: (members, pieces, 1).
    coefficients: of the rising powers of the fraction u along a piece: (…, members, pieces, powers).
    """

    start: Array
    length: Array
    coefficients: Array

    @classmethod
    def through(cls, mesh: Mesh, values: Array) -> "Diagram":
        """From the values at `even_fractions` of each piece: (…, members, pieces, fractions)."""
        return cls(mesh.start, mesh.length, values @ _to_powers(values.shape[-1]).T)

    def slope(self) -> "Diagram":
        """The derivative with respect to t."""
        powers = np.arange(1, self.coefficients.shape[-1])
        return self._replace(coefficients=self.coefficients[..., 1:] * powers / self.length)

    def on_pieces(self, u: Array) -> Array:
        """At the fractions u of every piece: (members, pieces, points)."""
        return _polynomial(self.coefficients[..., None, :], u)

    def at(self, t: Array, members: Array | None = None) -> Array:
        """At the positions t, which have a row for each member, or for each of those named: (…, rows, points)."""
        rows = (np.arange(len(t)) if members is None else members)[:, None]
        piece = (t[..., None] >= self.start[rows, 1:, 0]).sum(axis=-1)
        u = (t - self.start[rows, piece, 0]) / self.length[rows, piece, 0]
        return _polynomial(self.coefficients[..., rows, piece, :], u)

    def vertices(self) -> Array:
        """The fraction at which its parabola has its vertex, or NaN if not inside: (members, pieces, 1)."""
        linear = self.coefficients[..., 1:2]
        quadratic = self.coefficients[..., 2:3]
        is_inside = linear * (linear + 2 * quadratic) < 0
        return np.asarray(np.divide(-linear, 2 * quadratic, out=np.full(linear.shape, np.nan), where=is_inside))

    def largest(self) -> Array:
        """The largest magnitude of a diagram of parabolas: (members,)."""
        vertex = np.nan_to_num(self.vertices())
        return np.asarray(abs(self.on_pieces(np.concatenate([0 * vertex, vertex, 0 * vertex + 1], 2))).max(axis=(1, 2)))


def _polynomial(coefficients: Array, u: Real) -> Array:
    value = coefficients[..., -1] + 0 * u
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        value = value * u + coefficients[..., power]
    return np.asarray(value)
