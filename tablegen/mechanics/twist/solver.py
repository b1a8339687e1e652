"""The buckling factor of each of many cases, on a mesh that is refined until the factor has converged."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.twist.eigen import least_factors
from tablegen.mechanics.twist.elements import DEGREE, Coefficients, Elements, Node, gauss_points

# The coefficients of the cases that have these indices, at the positions x: (cases, points).
CoefficientsAt: TypeAlias = Callable[[Array, Array], Coefficients]

MAX_REFINEMENTS = 16
# The share of the strain energy that the two highest terms may hold. It is about the error without those terms.
_IN_HIGHEST_TERMS = 1e-3
# A mode that gathers at one point never meets that test, so a factor that has ceased to change is accepted too.
_SETTLED = 2e-5
# The error from rounding that is tolerated. It grows where an element is very short, or a spring very weak.
_ROUNDING = 1e-4
# So many elements are solved together: enough to share the overhead, and few enough for the processor's cache.
_ELEMENTS = 400


class Solution(NamedTuple):
    """
    Attributes
    ----------
    mode: the unknowns of each element: (elements, size).
    errors: each element's share of the estimated error.
    """

    factor: float
    nodes: list[Node]
    mode: Array
    errors: list[float]


def solve(meshes: Sequence[list[Node]], coefficients_at: CoefficientsAt, warps: bool) -> list[Solution]:
    """Each case starts from its own nodes, between which its coefficients must be smooth."""
    solutions: dict[int, Solution] = {}
    pending = dict(enumerate(meshes))
    for _ in range(MAX_REFINEMENTS + 1):
        for case, solution in list(on_meshes(pending, coefficients_at, warps)):
            if _has_converged(solution, solutions.get(case)):
                del pending[case]
            else:
                pending[case] = _refined(solution)
            solutions[case] = solution
        if not pending:
            return [solutions[case] for case in range(len(meshes))]
    raise SolverError("the load at which a member twists did not converge; check its sizes and restraints")


def _has_converged(solution: Solution, before: Solution | None) -> bool:
    if sum(solution.errors) < _IN_HIGHEST_TERMS or math.isinf(solution.factor):
        return True
    return before is not None and abs(before.factor / solution.factor - 1) < _SETTLED


def _refined(solution: Solution) -> list[Node]:
    """The elements that hold most of the error are halved."""
    least = max(solution.errors) / 5
    nodes = solution.nodes[:1]
    for (lower, upper), error in zip(pairwise(solution.nodes), solution.errors, strict=True):
        nodes += [Node((lower.x + upper.x) / 2), upper] if error >= least else [upper]
    return nodes


def on_meshes(
    meshes: Mapping[int, list[Node]], coefficients_at: CoefficientsAt, warps: bool, degree: int = DEGREE
) -> Iterator[tuple[int, Solution]]:
    """Each case with its solution on the mesh that it has. Cases with the same number of nodes are solved together."""
    alike = defaultdict(list)
    for case, nodes in meshes.items():
        alike[len(nodes)].append(case)
    fractions, _ = gauss_points(degree)
    for count, cases in alike.items():
        step = max(_ELEMENTS // count, 1)
        for some in (cases[start : start + step] for start in range(0, len(cases), step)):
            nodes_by_field = np.array([meshes[case] for case in some]).transpose(2, 0, 1)
            x = nodes_by_field[Node._fields.index("x")]
            points = (x[:, :-1, None] + np.diff(x)[..., None] * fractions).reshape(len(some), -1)
            elements = Elements(nodes_by_field, coefficients_at(np.array(some), points), warps, degree)
            factors, modes = least_factors(elements)
            _check_rounding(elements, modes)
            errors = elements.energy_of_highest_terms(modes).tolist()
            for case, factor, mode, shares in zip(some, factors.tolist(), modes, errors, strict=True):
                yield case, Solution(factor, meshes[case], mode, shares)


def _check_rounding(elements: Elements, modes: Array) -> None:
    """The strain energy, which is 1, is a sum of terms that may be far larger and nearly cancel."""
    terms = np.diagonal(elements.stiffness, axis1=2, axis2=3) * modes**2
    rounding = np.finfo(float).eps * np.sqrt((terms**2).sum(axis=(1, 2)))
    if not (rounding < _ROUNDING).all():
        raise SolverError(
            "the load at which a member twists is lost in rounding; check for a very weak part or spring, "
            "or give fewer stations"
        )
