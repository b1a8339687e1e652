"""A code applied to the axial loads of one plane of alike members, by the two rules of `rules`.

With n = N/N_Rk, each rule finds the α at which the largest of these along the member reaches 1:

    section:   α n/χ(λ̄(x))
    mode:      α n + |M_bow|/M_Rk

Every load is such a factor α, with no partial factor yet. It is NaN where a wall is beyond the code's rules.
Arrays along the members have the shape (members, pieces, points), or (members, points) once they are `flat`.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes import rules
from tablegen.mechanics.codes.base import Capacity, Code, Strength
from tablegen.mechanics.codes.notation import Elastic
from tablegen.mechanics.columns.group import Group, Sampled
from tablegen.mechanics.columns.mesh import ENDS, Points, flat
from tablegen.mechanics.numerics import Array, records


class Critical(NamedTuple):
    """The α at which a rule's sum reaches 1 on one member, and the section at which it does.

    Attributes
    ----------
    t, force: the position of that section, and its axial force at α = 1.
    gross_area, area, slenderness, chi: A, A_eff, λ̄ and χ there.
    """

    factor: float
    t: float
    force: float
    gross_area: float
    area: float
    slenderness: float
    chi: float


class CodeResistance(NamedTuple):
    """One plane of one member.

    Attributes
    ----------
    fy, imperfection: the strength that the code takes, and α of the worst curve along the member.
    axial: under the axial loads alone.
    bow: that of the mode rule in mm, or NaN by the section rule.
    elastic: the α_cr that the check takes. It is below the flexural one where the member twists first.
    bent: with the bending loads, where they are added to the same sum.
    """

    fy: float
    imperfection: float
    axial: Critical
    bow: float
    elastic: float
    bent: Critical | None = None

    @property
    def critical(self) -> Critical:
        """Under all the loads."""
        return self.bent or self.axial


class Found(NamedTuple):
    """The fields of `Critical`, with one value for each member."""

    factor: Array
    t: Array
    force: Array
    gross_area: Array
    area: Array
    slenderness: Array
    chi: Array

    @classmethod
    def at(cls, factor: Array, points: Points, capacity: Capacity, point: Array) -> "Found":
        """`point` is each member's index along its whole length."""
        members = np.arange(len(point))
        along = (points.t, points.force, points.area, capacity.area, capacity.slenderness, capacity.chi)
        return cls(factor, *(flat(np.asarray(values))[members, point] for values in along))


class AxialResistance(NamedTuple):
    """The axial loads alone, with one value for each member.

    Attributes
    ----------
    bow: that of the mode rule.
    used_by_mode: by that rule, the sum at any α: (members, points).
    """

    plane: "CodedPlane"
    found: Found
    bow: Array
    used_by_mode: Callable[[Array], Array] | None = None

    def each(self, bent: Sequence[Critical] | None = None) -> list[CodeResistance]:
        strength = self.plane.strength
        return records(
            CodeResistance,
            fy=np.ravel(strength.fy),
            imperfection=np.ravel(strength.imperfection),
            axial=np.fromiter(records(Critical, **self.found._asdict()), object),
            bow=self.bow,
            elastic=self.plane.elastic,
            bent=np.fromiter(bent, object) if bent else np.full(len(self.bow), None),
        )


class CodedPlane:
    """One plane of a group under its code. `elastic` is each member's α_cr in this plane."""

    def __init__(self, group: Group, plane: int, code: Code, elastic: Array) -> None:
        self._group = group
        self._plane = plane
        self._name = group.planes[plane].name
        self._code = code
        self.elastic = elastic
        self._ends = group.mesh.at(ENDS)

        columns = group.columns
        is_high_strength = np.array([column.material.high_strength for column in columns])[:, None, None]
        alphas = self._ends.of(lambda section: code.imperfection(section, self._name, is_high_strength))
        self._imperfection = alphas.max(axis=(1, 2))
        self._fy = np.array([code.strength(column.material, column.member).fy for column in columns])
        self.strength = Strength(
            E=group.mesh.E[:, None, None],
            fy=self._fy[:, None, None],
            imperfection=self._imperfection[:, None, None],
        )

    @cached_property
    def weakest(self) -> Array | None:
        """The fraction u at which each piece is weakest: (members, pieces, 1).

        A member that is prismatic or has no thin wall is weakest at an end of a piece, and has NaN here.
        It is None if all of them are so.
        """
        mesh = self._group.mesh
        is_prismatic = np.array([column.member.is_prismatic for column in mesh.columns])
        if is_prismatic.all():
            return None
        squashed = self._capacity(self._ends, elastic_force=np.full(self._ends.t.shape, 1e30))
        is_whole = (self._ends.area <= squashed.area).all(axis=(1, 2))
        needs_no_search = is_prismatic | is_whole
        if needs_no_search.all():
            return None
        u = rules.weakest_places(self._section_factors_at, (mesh.count, mesh.piece_count))
        return np.where(needs_no_search[:, None, None], np.nan, u)

    def resistance(self, sampled: Sampled) -> AxialResistance:
        group = self._group
        by_section = self._by_section()
        if group.first.uses_mode_rule(group.planes[self._plane]):
            return self._by_mode(sampled, by_section.factor)
        return AxialResistance(self, by_section, np.full(group.mesh.count, np.nan))

    def classes(self) -> list[int | str | None]:
        """Each member's worst under an axial force alone. A ratio of two linear sizes is largest at an end."""
        if not self._group.first.member.has_shape:
            return [None] * self._group.mesh.count
        numbers = self._ends.of(lambda section: self._code.class_in_compression(section, self.strength))
        return list(map(self._code.name_of_class, numbers.max(axis=(1, 2)).astype(int).tolist()))

    def found_at(self, factor: Array, points: Points, point: Array) -> Found:
        return Found.at(factor, points, self._capacity(points), point)

    def _capacity(self, points: Points, elastic_force: Array | None = None) -> Capacity:
        force = self.elastic[:, None, None] * points.force if elastic_force is None else elastic_force
        values = np.empty((len(Capacity._fields), *force.shape))
        for pieces, section in points.sections:
            elastic = Elastic(force[:, pieces], force[:, pieces] / section.area)
            for field, value in zip(values, self._code.capacity(section, self.strength, elastic), strict=True):
                field[:, pieces] = value
        return Capacity(*values)

    def _section_factors(self, points: Points, capacity: Capacity) -> Array:
        """χ A_eff f_y/N."""
        return np.asarray(capacity.force / points.force)

    def _section_factors_at(self, u: Array) -> Array:
        points = self._group.mesh.at(u)
        return self._section_factors(points, self._capacity(points))

    def _moment_capacity(self, points: Points, plane_name: str) -> Array:
        """M_Rk: (members, points). Beyond the code's rules it is 1, as the factor is NaN already."""
        capacity = points.of(lambda section: self._code.moment_capacity(section, plane_name, self.strength))
        return flat(np.nan_to_num(capacity, nan=1.0))

    def _by_section(self) -> Found:
        points = self._ends
        if self.weakest is not None:
            points = self._group.mesh.at(np.where(np.isnan(self.weakest), ENDS, self.weakest))
        capacity = self._capacity(points)
        factors = flat(self._section_factors(points, capacity))
        return Found.at(factors.min(axis=1), points, capacity, np.nan_to_num(factors, nan=-1.0).argmin(axis=1))

    def _by_mode(self, sampled: Sampled, by_section: Array) -> AxialResistance:
        points = sampled.points
        capacity = self._capacity(points)
        n = np.nan_to_num(points.force / (capacity.area * self.strength.fy), nan=1.0)
        g = abs(sampled.second_order(self._plane).mode().moment) / self._moment_capacity(points, self._name)
        plane = self._group.planes[self._plane]
        if plane.has_bending_loads:
            # Such a plane is solved at its true length, and a length factor over 1 makes its mode so much flatter.
            g /= self._group.each(lambda column: max(column.planes[self._plane].restraints.length_factor or 1, 1)) ** 2

        def slenderness_of(ultimate: Array) -> Array:
            return np.asarray(np.sqrt(ultimate / self.elastic))

        def chi_of(ultimate: Array) -> Array:
            return np.asarray(self._code.reduction(slenderness_of(ultimate), self._imperfection))

        scale = np.nan_to_num(by_section, nan=1.0)
        rule = rules.mode_rule(sampled.u, n, g.reshape(n.shape), lambda ultimate: chi_of(ultimate) * ultimate, scale)
        factor = rules.at_least_section_rule(rule.section.factor, by_section)
        bow = rule.bow_size * (self.elastic - factor)
        found = Found.at(factor, points, capacity, rule.section.point)
        found = found._replace(slenderness=slenderness_of(rule.section.ultimate), chi=chi_of(rule.section.ultimate))

        def used(factor: Array) -> Array:
            bow_growth = np.nan_to_num(bow) / (self.elastic - factor)
            return np.asarray(factor[:, None] * (flat(n) + g * bow_growth[:, None]))

        return AxialResistance(self, found, bow, used)


def places_to_check(group: Group, planes: Sequence[CodedPlane]) -> Array:
    """The fractions of each piece at which moments are found: evenly, and beside a jump of the effective area."""
    even = group.even_places
    weakest = next((plane.weakest for plane in planes if plane.weakest is not None), None)
    if weakest is None:
        return even
    is_inside = abs(weakest - 0.5) < 0.4999
    nearest = np.clip(np.rint(np.nan_to_num(weakest) / even[1]), 1, len(even) - 2).astype(int)
    u = np.tile(even, (group.mesh.count, group.mesh.piece_count, 1))
    np.put_along_axis(u, nearest, np.where(is_inside, weakest, even[nearest]), axis=2)
    return u
