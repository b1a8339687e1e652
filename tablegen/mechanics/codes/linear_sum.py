"""Bending added to the axial sum of the section rule or the mode rule, in the spirit of EN 1993-1-1, 6.3.4.

With m = |M_II|/M_Rk, summed over the planes, each plane's check finds the α at which the largest of these reaches 1:

    section:   α n/χ + m
    mode:      α n + |M_bow|/M_Rk + m,    with the bow found for the axial loads alone

The sum of the minor plane has one more term, for lateral-torsional buckling:

    B α |M| (1/χ_LT − 1)/M_y,Rk,        λ_LT(x) = √(M_y,Rk/(α_M |M|))

M_Rk is elastic. The check's ratio is γ_M1/α.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.along_member import Critical
from tablegen.mechanics.codes.criteria import KNM, Criterion, Ratio
from tablegen.mechanics.codes.places import VANISHING, Place, Places, buckling_capacity, whatever_the_loads
from tablegen.mechanics.columns.second_order import factor_at_unity
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real, records
from tablegen.mechanics.terms import beside, named

# Up to this λ_LT at its most slender section, a member does not buckle laterally: EN 1993-1-1, 6.3.2.2(4).
PLATEAU = 0.4


@whatever_the_loads
def moment_capacity(at: Place, plane: str) -> Real:
    M_Rk = at.code.moment_capacity(at.section, plane, at.strength)
    return named(M_Rk, f"M_{at.axis(plane)}_Rk", "Elastic moment resistance", "N mm")


@whatever_the_loads
def lambda_lt(at: Place) -> Real:
    M_cr = at.critical_moment(at.forces.moment[at.major])
    return named(np.sqrt(moment_capacity(at, at.major) / M_cr), "lambda_bar_LT", "Relative slenderness", "", "6.3.2.2")


class Reached(NamedTuple):
    """The α at which a sum reaches 1, the point at which it does, and the sum over its largest value at that α."""

    factor: Array
    point: Array
    share: Array


class LinearSum:
    """`chi_lt_of` gives the code's χ_LT for the λ_LT at a place."""

    def __init__(self, places: Places, chi_lt_of: Callable[[Place, Real], Real]) -> None:
        self._places = places
        self._loaded = places.loaded
        self._forces = self._loaded.forces
        self._chi_lt_of = chi_lt_of
        self._ones = np.ones_like(self._loaded.fy)
        # With no buckling check of its own, the minor plane still has its term for twist.
        names = [*self._loaded.axial, *([self._forces.minor] if self._loaded.twists else [])]
        self._reached = {name: self._reach(name) for name in dict.fromkeys(names)}

    @cached_property
    def _least_lambda_lt(self) -> Array:
        return np.asarray(self._places.along(lambda_lt, self._ones).min(axis=1, keepdims=True))

    def _chi_lt(self, at: Place) -> Real:
        least = at.given(self._least_lambda_lt, "lambda_bar_LT_min", "Least relative slenderness along the member")
        slenderness = lambda_lt(at)
        chi = np.where((least <= PLATEAU) | (slenderness <= PLATEAU), 1.0, self._chi_lt_of(at, slenderness))
        return named(chi, "chi_LT", "Reduction factor for lateral-torsional buckling", "", "6.3.2")

    def _axial_term(self, at: Place, plane: str, alpha: Array, scale: Real) -> Real:
        if not self._loaded.buckles_in(plane):
            return 0.0
        if used := self._loaded.axial[plane].used_by_mode:
            remark = "N/N_Rk + M_bow/M_Rk at alpha_R, with the bow of the buckling check"
            return at.given(used(alpha[:, 0]), "n", "Axial term", remark=remark)
        return named(scale * at.N / buckling_capacity(at, plane).force, f"n_{at.axis(plane)}", "Axial term")

    def _bending_terms(self, at: Place, plane: str, alpha: Array, scale: Real) -> Real:
        def second_order(name: str) -> Real:
            moment = self._forces.second_order_moment(name, alpha)
            return at.given(
                moment, f"M_{at.axis(name)}_II", "Second-order moment", "N mm", "at alpha_R times the loads"
            )

        terms: Real = 0.0
        for name, moment in at.moments(second_order).items():
            terms = terms + moment / moment_capacity(at, name)
        terms = named(terms, "m", "Bending term")
        if not (self._loaded.twists and plane == at.minor):
            return terms
        B = at.given(
            self._forces.amplification(alpha), "B", "Amplification", remark="the largest M_II over the largest M"
        )
        moment = at.given(at.factor * self._forces.moment[at.major], VANISHING, "First-order moment", "N mm")
        twist = B * scale * moment * (1 / at.once(self._chi_lt) - 1) / moment_capacity(at, at.major)
        return terms + named(twist, "m_LT", "Term for lateral-torsional buckling")

    def _sum(self, at: Place, plane: str, alpha: Array) -> Real:
        """At α times the given loads: (members, 1)."""
        scale = _scale(at, alpha)
        return self._axial_term(at, plane, alpha, scale) + self._bending_terms(at, plane, alpha, scale)

    def _sums(self, plane: str, alpha: Array) -> Array:
        return self._places.along(lambda at: self._sum(at, plane, alpha[:, None]), self._ones)

    def _reach(self, plane: str) -> Reached:
        # Where a wall is beyond the rules the sum is NaN. The search runs on 1 there, and its result is set aside.
        factor = factor_at_unity(lambda alpha: np.nan_to_num(self._sums(plane, alpha), nan=1.0), self._elastic(plane))
        sums = self._sums(plane, factor)
        if self._loaded.buckles_in(plane):
            factor = np.minimum(factor, self._loaded.axial[plane].found.factor)
        return Reached(
            factor=np.where(np.isnan(sums).any(axis=1), np.nan, factor),
            point=np.nan_to_num(sums).argmax(axis=1),
            share=sums / sums.max(axis=1, keepdims=True),
        )

    def _elastic(self, plane: str) -> Array:
        """The α beyond which a term of this plane's sum has no value."""
        group = self._loaded.group
        if group.first.is_beam:
            return np.full(group.mesh.count, np.inf)
        least = group.least_elastic_factor(group.with_bending_loads)
        return np.minimum(least, self._loaded.axial[plane].plane.elastic) if plane in self._loaded.axial else least

    def _ratio(self, plane: str, at: Place) -> Ratio:
        """Along the member, the ratio falls off from the critical section as the sum does."""
        factor, _, share = self._reached[plane]
        alpha = factor[:, None]
        scale = _scale(at, alpha)
        ratio = beside(scale, 1 / at.code.factor, "gamma_M1", "Partial factor") / scale
        if at.shows_steps:
            return Ratio(ratio, shown=[named(self._sum(at, plane, alpha), "Sigma", "Sum at that factor")])
        return Ratio(ratio * at.pick(share))

    def _moment_ratio(self, plane: str, at: Place) -> Ratio:
        """A plane's moments alone, against χ_LT M_Rk/γ_M1."""
        chi = at.once(self._chi_lt) if self._loaded.twists and plane == at.major else 1.0
        resistance = at.code.design(chi * moment_capacity(at, plane))
        return Ratio.of(at.M(plane), named(resistance, "M_b_Rd", "Buckling resistance moment", "N mm", "(6.55)"))

    def criteria(self, lateral_clause: str) -> list[Criterion]:
        code = self._loaded.code
        major = self._forces.major
        lateral = Criterion(
            Name.LATERAL_TORSIONAL_BUCKLING, major, lateral_clause, partial(self._moment_ratio, major), KNM, code.beyond
        )
        sums = [
            Criterion(Name.INTERACTION, name, code.clauses.interaction, partial(self._ratio, name), reason=code.beyond)
            for name in self._reached
        ]
        return [one._replace(is_linear=True) for one in ([lateral, *sums] if self._loaded.twists else sums)]

    def alone(self, factor: Array) -> dict[str, Array]:
        def largest(plane: str) -> Array:
            return np.asarray(self._places.along(lambda at: self._moment_ratio(plane, at).value, factor).max(axis=1))

        return {plane: largest(plane) for plane in self._forces.bent}

    def critical(self) -> dict[str, list[Critical]]:
        """The critical section of each plane that has a buckling check."""
        found = {}
        for name, axial in self._loaded.axial.items():
            factor, point, _ = self._reached[name]
            found[name] = records(Critical, **axial.plane.found_at(factor, self._forces.points, point)._asdict())
        return found


def _scale(at: Place, alpha: Array) -> Real:
    remark = "found by a search: the factor on all the loads at which the largest sum along the member reaches 1"
    return at.given(alpha / at.factor, "alpha_R", "Load factor", remark=remark)
