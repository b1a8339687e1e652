"""Elastic bending of second order: (K − αG) q = α (f + G q₀), for the loads f and the bow q₀.

The solution is the first-order one plus a sum over the buckling modes, each amplified by μ/(1 − μ/μ_i). So any further
load factor costs next to nothing. A bow is a sum of modes too, and each of them grows by α/(α_i − α).

The bow has the shape of the first mode. Where that may be local, the second is tried too, and the worse counts. Both
can lie in a light mast on a loaded column. So where there is a force along the member beside other axial loads, the
first mode under the largest such force alone is tried as well.

`factor` is always α, with one value for each member. Results are (members, points), in N and mm.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.general import FIRST_MODE, Stability
from tablegen.mechanics.columns.statics import BASE_SLOPE, times
from tablegen.mechanics.numerics import Array, rises_through_zero

# How near the elastic load a search may come.
_NEARLY = 1 - 1e-9


class Mode(NamedTuple):
    """A mode with a largest deflection of 1 mm: its deflection and moment at the points, and its slope."""

    deflection: Array
    moment: Array
    slope: Array


class _FirstOrder(NamedTuple):
    """At α = 1 and without dimensions: the moment at the points, the slope at the nodes, and each mode's share."""

    moment: Array
    slope: Array
    modal_shares: Array


class SecondOrder:
    """One plane of alike members, at the points that have these `Mesh.levers`.

    Attributes
    ----------
    bow: each member's largest initial deflection.
    """

    def __init__(self, stability: Stability, levers: Array) -> None:
        self.stability = stability
        self.statics = stability.statics
        self._levers = levers
        self._influence = self.statics.influence(levers)
        plane = self.statics.planes[0]
        self.has_bending_loads = plane.has_bending_loads
        self.bow = np.array([plane.bow for plane in self.statics.planes])
        # Nothing is amplified in a beam, whose unit axial load does not act.
        self._load_parameter = self.statics.load_parameter * (0.0 if self.statics.mesh.columns[0].is_beam else 1.0)

    @cached_property
    def bow_slopes(self) -> list[Array]:
        """The slope of each shape that a bow of 1 mm may have: (members, nodes)."""
        return list(self._bow_shapes()) if self.bow.any() else []

    def _bow_shapes(self) -> Iterator[Array]:
        columns = self.statics.mesh.columns
        yield self.mode(FIRST_MODE).slope
        if columns[0].why_first_mode_may_be_local(self.statics.planes[0]):
            yield self.mode(FIRST_MODE - 1).slope
        if forces := [force.x / column.member.length for column in columns if (force := column.loads.main_force)]:
            is_below = self.statics.nodes.t < np.array(forces)[:, None]
            slope = self.stability.first_slope_under(np.where(is_below, 1.0, 0.0))
            yield slope / abs(self.deflection_of(slope)).max(axis=1, keepdims=True)

    def deflection_of(self, slope: Array) -> Array:
        """w = ∫₀ˣ θ dx, from the slope at the nodes."""
        at_tip = np.vecdot(self.statics.nodes.weights, slope)[:, None]
        return np.asarray((at_tip - times(self._levers, slope)) * self.statics.length[:, None])

    def mode(self, mode: int = FIRST_MODE) -> Mode:
        slope = self.stability.slopes[..., mode]
        deflection = self.deflection_of(slope)
        moment = times(self._influence, self.stability.states[..., mode]) * self.statics.moment_unit[:, None]
        largest = np.take_along_axis(deflection, abs(deflection).argmax(axis=1)[:, None], 1)
        return Mode(deflection / largest, moment / largest, slope / largest)

    @cached_property
    def _first_order(self) -> _FirstOrder:
        stability = self.stability
        statics = self.statics
        shears = slice(None, statics.node_count)
        rest = slice(statics.node_count, None)

        # The movements of a cantilever under the loads, and the reactions that undo those at the restraints.
        loads = statics.load_moments(statics.mesh.quadrature.levers)
        moved = times(stability.influence.mT, stability.flexibility * loads.at_points)
        moved[:, BASE_SLOPE] += loads.at_base
        reactions = -np.linalg.solve(stability.compliance[:, rest, rest], moved[:, rest, None])[..., 0]
        weighted_slope = moved[:, shears] + times(stability.compliance[:, shears, rest], reactions)
        return _FirstOrder(
            moment=statics.load_moments(self._levers).at_points + times(self._influence[..., rest], reactions),
            slope=weighted_slope / statics.nodes.weights,
            modal_shares=self._modal_shares(weighted_slope),
        )

    @cached_property
    def _moments_of_modes(self) -> Array:
        return np.asarray(self._influence @ self.stability.states)

    def _modal_shares(self, weighted_slope: Array) -> Array:
        return times(self.stability.states[:, : self.statics.node_count].mT, weighted_slope)

    def _amplified(self, modal_shares: Array, factor: Array) -> Array:
        """What the axial loads add to a shape that has these shares, as an amount of each mode."""
        mu = (factor * self._load_parameter)[:, None]
        return np.asarray(modal_shares * mu / (1 - mu * self.stability.eigenvalues))

    @property
    def first_order_moment(self) -> Array:
        """At α = 1, with its sign."""
        return np.asarray(self._first_order.moment * self.statics.moment_unit[:, None])

    @property
    def first_order_deflection(self) -> Array:
        return self.deflection_of(self._first_order.slope)

    def load_moment(self, factor: Array) -> Array:
        """The moment from the bending loads, with its sign."""
        if not self.has_bending_loads:
            return np.zeros(self._levers.shape[:2])
        growth = self._amplified(self._first_order.modal_shares, factor)
        moment = self._first_order.moment + times(self._moments_of_modes, growth)
        return np.asarray(moment * (factor * self.statics.moment_unit)[:, None])

    def load_deflection(self, factor: Array) -> Array:
        """The deflection from the bending loads, with its sign."""
        if not self.has_bending_loads:
            return np.zeros(self._levers.shape[:2])
        growth = self._amplified(self._first_order.modal_shares, factor)
        slope = self._first_order.slope + times(self.stability.slopes, growth)
        return self.deflection_of(slope * factor[:, None])

    @cached_property
    def _shares_of_bows(self) -> list[Array]:
        weighted_bow = self.bow[:, None] * self.statics.nodes.weights
        return [self._modal_shares(weighted_bow * slope) for slope in self.bow_slopes]

    def moment(self, factor: Array) -> Array:
        """|M_loads| + |M_bow|: a bow counts in its worse shape and direction at every section."""
        growths = [self._amplified(shares, factor) for shares in self._shares_of_bows]
        of_bows = [abs(times(self._moments_of_modes, growth)) * self.statics.moment_unit[:, None] for growth in growths]
        return np.asarray(abs(self.load_moment(factor)) + (np.maximum.reduce(of_bows) if of_bows else 0.0))

    def deflection(self, factor: Array) -> Array:
        """The deflection that the loads add to the bow, summed in the same way."""
        growths = [self._amplified(shares, factor) for shares in self._shares_of_bows]
        of_bows = [abs(self.deflection_of(times(self.stability.slopes, growth))) for growth in growths]
        return np.asarray(abs(self.load_deflection(factor)) + (np.maximum.reduce(of_bows) if of_bows else 0.0))


def factor_at_unity(ratio: Callable[[Array], Array], elastic_factor: Array) -> Array:
    """The α at which the largest `ratio(α)` along each member reaches 1, or the elastic factor if it never does.

    The elastic factor of beams is infinite, and their ratios are in proportion to α.
    """
    if np.isinf(elastic_factor).all():
        return np.asarray(1 / np.maximum(ratio(np.ones(len(elastic_factor))).max(axis=1), 1e-30))

    # In this form the function stays nearly straight right up to the elastic load.
    def miss(factor: Array) -> Array:
        return np.asarray(factor - factor / np.maximum(ratio(factor).max(axis=1), 1e-300))

    return rises_through_zero(miss, elastic_factor * 1e-14, elastic_factor * _NEARLY, rtol=1e-7)
