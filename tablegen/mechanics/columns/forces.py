"""The forces at the points along alike members, for the checks of bending and shear.

A plane is known by its name here. One that has no loads, or is not among the column's planes, has no moment or shear.
Forces are magnitudes in N and N mm at α = 1, with the shape (members, points). `factor` is α: (members, 1).
"""

from functools import cached_property

import numpy as np

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.diagram import Diagram
from tablegen.mechanics.columns.group import Sampled
from tablegen.mechanics.columns.mesh import ENDS, flat
from tablegen.mechanics.columns.spans import Spans
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.sections import PLANES

# A trace of moment is left where there is none, as this share of the largest. The rules for lateral-torsional
# buckling divide by the moment, and so reach their finite limit.
_TRACE = 1e-12


class Forces:
    """
    Attributes
    ----------
    major, minor: the names of the planes of bending about those axes.
    bent, sheared: the names of the planes that have bending loads, and of those that have them or a shear force.
    t, axial: the position and the axial force.
    axial_or_unit: the same force, but for a beam that of the unit load by which its slenderness is found.
    """

    def __init__(self, sampled: Sampled) -> None:
        self.sampled = sampled
        self.group = sampled.group
        self.points = sampled.points
        first = self.group.first
        self.major = first.major_plane
        self.minor = first.minor_plane
        self.bent = [plane.name for plane in first.planes if plane.has_bending_loads]
        self.sheared = [plane.name for plane in first.planes if plane.has_shear]
        self.t = flat(self.points.t)
        self.axial = sampled.axial_force
        self.axial_or_unit = flat(self.points.force)
        self._last_second_order: dict[str, tuple[Array, Array]] = {}
        self.length = self.group.each(lambda column: column.member.length)

    @cached_property
    def moment(self) -> dict[str, Array]:
        """|M| of first order, in each plane."""
        moments = {name: abs(flat(self.group.moments(name).on_pieces(self.sampled.u))) for name in PLANES}
        return {name: np.maximum(M, _TRACE * (M.max(axis=1, keepdims=True) + 1)) for name, M in moments.items()}

    @cached_property
    def shear(self) -> dict[str, Array]:
        """|V| in each plane that has any. A round section feels the resultant, which both planes then show."""
        each = {name: self._shear_in(name) for name in self.sheared}
        if len(each) == 1:
            return each
        resultant = np.hypot(*each.values())
        return {name: np.where(self.sampled.is_round, resultant, V) for name, V in each.items()}

    def _shear_in(self, name: str) -> Array:
        """V = |dM/dx|. In tapered webs it is at least |dM/dx − M h′/h|, since sloping flanges can add to it."""
        group = self.group
        u = self.sampled.u
        moments = group.moments(name)
        slope = flat(moments.slope().on_pieces(u))
        shear = abs(slope)
        if not group.first.member.is_prismatic:
            depth = group.mesh.at(ENDS).of(
                lambda section: section.flange_distance(name) if section.has_webs(name) else 1
            )
            depths = Diagram.through(group.mesh, depth)
            by_flanges = flat(moments.on_pieces(u) * depths.slope().on_pieces(u) / depths.on_pieces(u))
            shear = np.maximum(shear, abs(slope - by_flanges))
        given = group.each(lambda column: column.planes[group.index_of(name)].shear_force)
        return np.asarray(np.maximum(shear / self.length, given))

    def second_order_moment(self, name: str, factor: Array) -> Array:
        """|M_II| at α. It is infinite where the loads reach the plane's elastic buckling load."""
        if name not in self.bent or self.group.first.is_beam:
            return np.asarray(factor * self.moment[name])
        if name not in self._last_second_order or not np.array_equal(self._last_second_order[name][0], factor):
            self._last_second_order[name] = factor, self._amplified(name, factor)
        return self._last_second_order[name][1]

    def _amplified(self, name: str, factor: Array) -> Array:
        index = self.group.index_of(name)
        is_stable = factor < self.group.stability(index).elastic_factor[:, None]
        moment = self.sampled.second_order(index).load_moment(np.where(is_stable, factor, 0.0)[:, 0])
        return np.where(is_stable, abs(moment), np.inf)

    def amplification(self, factor: Array) -> Array:
        """B = max |M_II|/max |M| about the major axis, and at least 1: (members, 1)."""
        first_order = factor * self.moment[self.major].max(axis=1, keepdims=True)
        second_order = self.second_order_moment(self.major, factor).max(axis=1, keepdims=True)
        return np.asarray(np.maximum(second_order / first_order, 1.0))

    def sway_growth(self, name: str, factor: Array) -> Array:
        """The second-order sway of the tip over the first-order one: (members,). It is 1 where the tip is held.

        A length factor over 1 gives no sway, and 1/(1 − N/N_cr) stands in for that ratio.
        """
        index = self.group.index_of(name)
        bent = self.sampled.second_order(index)
        restraints = [column.planes[index].restraints for column in self.group.columns]
        K = np.array([max(one.length_factor or 1.0, 1.0) for one in restraints])
        share = factor[:, 0] * K**2 / self.group.stability(index).elastic_factor
        alpha = np.where(share < 1, factor[:, 0], 0.0)
        first_order = bent.first_order_deflection * factor
        has_sway = abs(first_order[:, -1]) > 1e-6 * abs(first_order).max(axis=1)
        of_tip = abs(bent.load_deflection(alpha)[:, -1] / np.where(has_sway, first_order[:, -1], 1.0))
        growth = np.where(has_sway, of_tip, 1 / np.maximum(1 - share, 1e-9))
        return np.where([one.sways for one in restraints], np.where(share < 1, growth, np.inf), 1.0)

    def spans(self, name: str, ends_at_steps: bool = False) -> Spans:
        def cuts(column: Column) -> list[float]:
            braces = column.restraints_of(name).rigid_braces
            places = [x / column.member.length for x in braces] + (column.member.steps if ends_at_steps else [])
            return sorted({round(t, 8) for t in places})

        return Spans.between(self.group.mesh, list(map(cuts, self.group.columns)))
