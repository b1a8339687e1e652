"""The matrices K and G of (K − αG) x = 0, element by element. Lengths are in mm and forces in N.

In an element u and φ are polynomials of one degree: Hermite's four cubics, and higher terms that vanish at both ends
with their slopes. So u, u′, φ and φ′ are continuous at a kink or a step. To make (h_f φ)′ continuous in place of φ′
would be 65% too high on a double taper. A section that does not warp has no bimoment, so there φ′ may jump.

An element's unknowns are those of its lower node, then its own, then those of its upper node. So the matrices of
neighbours overlap in one block, and the whole matrix is banded.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from tablegen.mechanics.numerics import Array, Real, gauss

DEGREE = 7
# The places of Hermite's cubics among the terms of a polynomial. The higher terms follow them.
_LOWER, _LOWER_SLOPE, _UPPER, _UPPER_SLOPE = range(4)


class Node(NamedTuple):
    """What holds and loads a member at x. A stiffness is infinite where it is rigid.

    Attributes
    ----------
    sway, turning, twist, warping: the stiffnesses against u, u′, φ and φ′.
    brace_height: where it is not zero, a rigid brace holds u + zφ at this z, and not the centre line.
    force_times_height: F a of a side force.
    moment_jump: ΔM, which is the moment just below an eccentric axial force less that just above.
    """

    x: float
    sway: float = 0.0
    turning: float = 0.0
    twist: float = 0.0
    warping: float = 0.0
    brace_height: float = 0.0
    force_times_height: float = 0.0
    moment_jump: float = 0.0


class Coefficients(NamedTuple):
    """The terms of the equation at points along the members. Each is (members, points), or one number for all.

    `taper` is h_f′/h_f, `polar_force` is N i₀², and `load_times_height` is q a.
    """

    EI_z: Real
    EI_w: Real
    GJ: Real
    taper: Real
    moment: Real
    force: Real = 0.0
    polar_force: Real = 0.0
    load_times_height: Real = 0.0


class Layout(NamedTuple):
    """The places, among an element's unknowns, of the terms of u and of φ. The next element starts `stride` later."""

    u: Array
    phi: Array
    stride: int

    @property
    def size(self) -> int:
        return len(self.u) + len(self.phi)


@cache
def layout_of(degree: int, warps: bool) -> Layout:
    higher = degree - 3
    per_node = 4 if warps else 3
    stride = 2 * (degree + 1) - per_node
    own = np.arange(per_node, stride)
    u = [0, 1, stride, stride + 1, *own[:higher]]
    lower_slope, upper_slope = (3, stride + 3) if warps else own[-2:]
    phi = [2, lower_slope, stride + 2, upper_slope, *own[higher : 2 * higher]]
    return Layout(np.array(u), np.array(phi), stride)


@cache
def _terms(degree: int) -> list[Polynomial]:
    """On an element of length 1. The curvatures of the higher terms are Legendre's polynomials."""
    hermite = [[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]
    curvatures = [Legendre.basis(order, domain=[0, 1]).convert(kind=Polynomial) for order in range(2, degree - 1)]
    return [*map(Polynomial, hermite), *(curvature.integ(2) for curvature in curvatures)]


def terms_at(fractions: Array, degree: int, derivative: int = 0) -> Array:
    """(points, terms)."""
    return np.transpose([term.deriv(derivative)(fractions) for term in _terms(degree)])


def gauss_points(degree: int) -> tuple[Array, Array]:
    return gauss(degree + 3)


@cache
def _products(degree: int, left: int, right: int) -> Array:
    """Each weighted product of the terms' derivatives of these two orders: (Gauss points, terms²)."""
    fractions, weights = gauss_points(degree)
    products = terms_at(fractions, degree, left)[:, :, None] * terms_at(fractions, degree, right)[:, None]
    return np.asarray(weights[:, None] * products.reshape(len(weights), -1))


class Elements:
    """The matrices of members that have the same number of nodes.

    Parameters
    ----------
    nodes: the fields of `Node`: (fields, members, nodes).
    coefficients: at the Gauss points of one element after the other.

    Attributes
    ----------
    stiffness, geometric: K and G of each element: (members, elements, size, size).
    """

    def __init__(self, nodes: Array, coefficients: Coefficients, warps: bool, degree: int) -> None:
        self.layout = layout_of(degree, warps)
        self._degree = degree
        self._nodes = dict(zip(Node._fields, nodes, strict=True))
        self._length = np.diff(self._nodes["x"])
        # A slope is an unknown per mm, so its term is scaled by the element's length.
        self._scale = np.ones((*self._length.shape, degree + 1))
        self._scale[..., [_LOWER_SLOPE, _UPPER_SLOPE]] = self._length[..., None]

        self.stiffness = self._stiffness(coefficients, warps)
        self.geometric = self._geometric(coefficients)
        self._add_nodes()

    def _integral(self, coefficient: Real, left: int, right: int) -> Array:
        """∫ coefficient × (a derivative of one term) × (a derivative of another) dx, for each pair of terms."""
        products = _products(self._degree, left, right)
        members, elements = self._length.shape
        at_points = (coefficient + np.zeros((members, elements * len(products)))).reshape(members, elements, -1)
        weighted = at_points * (self._length ** (1 - left - right))[..., None]
        return np.asarray((weighted @ products).reshape(members, elements, self._degree + 1, -1))

    def _placed(self, of_u: Array, of_phi: Array, of_both: Array | None = None) -> Array:
        u, phi, _ = self.layout
        scale = self._scale[..., None] * self._scale[..., None, :]
        matrix = np.zeros((*self._length.shape, self.layout.size, self.layout.size))
        matrix[..., u[:, None], u] = of_u * scale
        matrix[..., phi[:, None], phi] = of_phi * scale
        if of_both is not None:
            matrix[..., u[:, None], phi] = of_both * scale
            matrix[..., phi[:, None], u] = of_both.mT * scale
        return matrix

    def _stiffness(self, terms: Coefficients, warps: bool) -> Array:
        of_phi = self._integral(terms.GJ + 4 * terms.EI_w * terms.taper**2, 1, 1)
        if warps:
            mixed = self._integral(2 * terms.EI_w * terms.taper, 2, 1)
            of_phi += self._integral(terms.EI_w, 2, 2) + mixed + mixed.mT
        return self._placed(self._integral(terms.EI_z, 2, 2), of_phi)

    def _geometric(self, terms: Coefficients) -> Array:
        return self._placed(
            of_u=self._integral(terms.force, 1, 1),
            of_phi=self._integral(terms.polar_force, 1, 1) + self._integral(terms.load_times_height, 0, 0),
            of_both=-self._integral(terms.moment, 2, 0),
        )

    def _add_nodes(self) -> None:
        """A node's springs and loads go into the element below it, and those of the base into the first element."""
        u, phi, _ = self.layout
        nodes = self._nodes
        # For each stiffness, its unknown at the lower and at the upper end of an element.
        unknowns = {
            "sway": (u[_LOWER], u[_UPPER]),
            "turning": (u[_LOWER_SLOPE], u[_UPPER_SLOPE]),
            "twist": (phi[_LOWER], phi[_UPPER]),
            "warping": (phi[_LOWER_SLOPE], phi[_UPPER_SLOPE]),
        }
        is_free = np.ones(self.stiffness.shape[:-1], dtype=bool)
        for name, (lower, upper) in unknowns.items():
            is_held = np.isinf(nodes[name])
            spring = np.where(is_held, 0.0, nodes[name])
            self.stiffness[:, 0, lower, lower] += spring[:, 0]
            self.stiffness[:, :, upper, upper] += spring[:, 1:]
            is_free[..., lower] = ~is_held[:, :-1]
            is_free[..., upper] = ~is_held[:, 1:]
        self.geometric[..., phi[_UPPER], phi[_UPPER]] += nodes["force_times_height"][:, 1:]
        self.geometric[..., phi[_UPPER], u[_UPPER_SLOPE]] += nodes["moment_jump"][:, 1:]
        self.geometric[..., u[_UPPER_SLOPE], phi[_UPPER]] += nodes["moment_jump"][:, 1:]

        if nodes["brace_height"].any():
            self._brace_flanges(is_free)
        both_free = is_free[..., None] & is_free[..., None, :]
        self.stiffness = np.where(both_free, self.stiffness, np.eye(self.layout.size))
        self.geometric = np.where(both_free, self.geometric, 0.0)

    def _brace_flanges(self, is_free: Array) -> None:
        """At a flange brace u = −zφ, so the twist takes over what u would have done."""
        u, phi, _ = self.layout
        height = self._nodes["brace_height"]
        for end, z in ((_LOWER, height[:, :-1, None]), (_UPPER, height[:, 1:, None])):
            for matrix in (self.stiffness, self.geometric):
                matrix[..., phi[end]] -= z * matrix[..., u[end]]
                matrix[..., phi[end], :] -= z * matrix[..., u[end], :]
            is_free[..., u[end]] &= z[..., 0] == 0

    def energy_of_highest_terms(self, mode: Array) -> Array:
        """The strain energy in the two highest terms of u and φ, by which the error is judged: (members, elements).

        `mode` has the unknowns of each element: (members, elements, size).
        """
        highest = np.concatenate([self.layout.u[4:][-2:], self.layout.phi[4:][-2:]])
        return np.asarray((self.stiffness[..., highest, highest] * mode[..., highest] ** 2).sum(axis=-1))


def shape_of(nodes: list[Node], mode: Array, warps: bool, fractions: Array) -> tuple[Array, Array, Array]:
    """x, u and φ at these fractions of each element, from the unknowns of one member: (elements, size)."""
    degree = mode.shape[-1] // 2 - 1
    layout = layout_of(degree, warps)
    x = np.array([node.x for node in nodes])
    height = np.array([node.brace_height for node in nodes])
    length = np.diff(x)[:, None]
    u = mode[:, layout.u]
    phi = mode[:, layout.phi]
    u[:, _LOWER] -= height[:-1] * phi[:, _LOWER]
    u[:, _UPPER] -= height[1:] * phi[:, _UPPER]
    for amounts in (u, phi):
        amounts[:, [_LOWER_SLOPE, _UPPER_SLOPE]] *= length
    terms = terms_at(fractions, degree).T
    return (x[:-1, None] + length * fractions).ravel(), (u @ terms).ravel(), (phi @ terms).ravel()
