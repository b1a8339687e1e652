"""How one plane of bent or bowed members responds: the elastic values at the given loads, first yield, and the limit.

With W the elastic modulus, the stress at a section is

    σ = αN/A + (|M_loads| + |M_bow|)/W + (|M_loads|/W of the other plane)

and on a round section the last two terms combine as a resultant.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from operator import methodcaller
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from tablegen.mechanics.columns.buckling_loads import Buckling
from tablegen.mechanics.columns.group import Sampled
from tablegen.mechanics.columns.mesh import flat
from tablegen.mechanics.columns.second_order import factor_at_unity
from tablegen.mechanics.numerics import Array, records

# A straight member has no limit load, so its start need not wait for the modules that find one.
if TYPE_CHECKING:
    from tablegen.mechanics.columns.limit import Limits, PathFollower


class Response(NamedTuple):
    """One plane of one member. NaN stands for what does not apply.

    Attributes
    ----------
    moment, deflection, stress: the largest at α = 1, in N mm, mm and MPa.
    first_yield: the α at which the stress first reaches the strength, but no more than the limit.
    limit: the α of the limit load, under this plane's own loads and bow.
    at_deflection_limit: the α at which the deflection reaches the limit that is given for it.
    deflection_at_limit, first_hinge: the deflection there, and the α at which the first plastic hinge forms.
    """

    moment: float = math.nan
    deflection: float = math.nan
    stress: float = math.nan
    first_yield: float = math.nan
    limit: float = math.nan
    deflection_at_limit: float = math.nan
    first_hinge: float = math.nan
    at_deflection_limit: float = math.nan


class BentPlane:
    """One plane of a group. `factor` is always α, with one value for each member."""

    def __init__(self, sampled: Sampled, plane: int) -> None:
        self._sampled = sampled
        self._group = sampled.group
        self._plane = plane
        self._others = [other for other in self._group.with_bending_loads if other != plane]
        self.second_order = sampled.second_order(plane)

    @cached_property
    def elastic_bound(self) -> Array:
        """The least α_cr of the planes that enter this plane's stress. A beam has none."""
        if self._group.first.is_beam:
            return np.full(self._group.mesh.count, np.inf)
        return self._group.least_elastic_factor([self._plane, *self._others])

    @cached_property
    def _moduli(self) -> list[Array]:
        points = self._sampled.points
        return [flat(points.of(methodcaller("elastic_modulus", plane.name))) for plane in self._group.planes]

    def stress(self, factor: Array) -> Array:
        """σ: (members, points)."""
        sampled = self._sampled
        bending = [self.second_order.moment(factor) / self._moduli[self._plane]]
        for other in self._others:
            bending.append(abs(self._sampled.second_order(other).load_moment(factor)) / self._moduli[other])
        return np.asarray(factor[:, None] * sampled.axial_force / flat(sampled.points.area) + sampled.combined(bending))

    @cached_property
    def elastic_first_yield(self) -> Array:
        """The α at which σ first reaches the strength."""
        fy = self._group.mesh.fy[:, None]
        return factor_at_unity(lambda factor: self.stress(factor) / fy, self.elastic_bound)

    def path_followers(self) -> "list[PathFollower]":
        """One for each shape and sign of the bow. With no load beside the bow, its sign makes no difference."""
        from tablegen.mechanics.columns.fibres import FibreMembers
        from tablegen.mechanics.columns.limit import PathFollower

        law = self._group.law
        bent = self.second_order
        signs = (1, -1) if bent.has_bending_loads else (1,)
        bow_slopes = [sign * bent.bow[:, None] * slope for slope in bent.bow_slopes for sign in signs]
        # A rounded law is nonlinear from the first step.
        start = self.elastic_first_yield * (0.97 if law.vanishes else 0.5)
        return [
            PathFollower(FibreMembers(bent.statics, law, slope), start, self._group.mesh.squash_factor)
            for slope in bow_slopes or [np.zeros_like(bent.statics.nodes.t)]
        ]

    def limits(self) -> "Limits":
        """Each member's under its worst bow, as the paths give them."""
        from tablegen.mechanics.columns.limit import Limits

        each = [follower.limits() for follower in self.path_followers()]
        worst = np.argmin([limits.factor for limits in each], axis=0)
        members = np.arange(len(worst))
        return Limits(*(np.array(values)[worst, members] for values in zip(*each, strict=True)))

    def responses(self, buckling: Sequence[Buckling], with_limit: bool) -> list[Response]:
        """`buckling` has this plane's loads of each member, which bound the others."""
        group = self._group
        is_loaded = [column.is_loaded for column in group.columns]
        factor = np.where((self.elastic_bound > 1) & is_loaded, 1.0, np.nan)
        values = {"moment": self.second_order.moment(factor).max(axis=1)}
        if group.first.member.has_shape:
            values["stress"] = self.stress(factor).max(axis=1)
        if group.first.bends_by_length_factor:
            return records(Response, **values)

        values["deflection"] = self.second_order.deflection(factor).max(axis=1)
        if group.planes[self._plane].deflection_limit:
            allowed = group.each(lambda column: column.planes[self._plane].deflection_limit or 0.0)
            values["at_deflection_limit"] = factor_at_unity(
                lambda factor: self.second_order.deflection(factor) / allowed, self.elastic_bound
            )
        if not group.first.member.has_shape:
            return records(Response, **values)
        if group.first.is_beam:
            return records(Response, **values, first_yield=self.elastic_first_yield)

        elastic = np.array([loads.elastic for loads in buckling])
        values["first_yield"] = np.minimum(self.elastic_first_yield, elastic)
        if with_limit and group.law.has_curve:
            limits = self.limits()
            # The search may stop just short of a first yield that is all but the limit.
            peak = np.maximum(limits.factor, self.elastic_first_yield) if group.law.vanishes else limits.factor
            values["limit"] = np.minimum(peak, np.minimum(elastic, [loads.squash for loads in buckling]))
            values["first_yield"] = np.minimum(values["first_yield"], values["limit"])
            values["deflection_at_limit"] = abs(self.second_order.deflection_of(limits.slope)).max(axis=1)
            values["first_hinge"] = limits.first_hinge
        return records(Response, **values)
