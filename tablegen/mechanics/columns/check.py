"""A code applied along one plane of alike bars. Loads are factors α, with no partial factor yet."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes import Capacity, Code, rules
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.columns.bending import Mode, factor_at_one
from tablegen.mechanics.columns.mesh import Mesh, Points
from tablegen.mechanics.numerics import Array

_ENDS = np.array([0.0, 1.0])


class Verdict(NamedTuple):
    """A plane's resistance, as a factor that is NaN beyond the code's rules, and the state of its critical section.

    `axial_factor` is that under the axial loads alone, and `bow` the code's bow, in mm, or NaN by the section rule.
    `force` is N at α = 1, and `bending_share` the part of the section's strength that the bending loads take.
    """

    factor: float
    axial_factor: float
    imperfection: float
    fy: float
    t: float
    force: float
    gross_area: float
    area: float
    slenderness: float
    chi: float
    bow: float
    bending_share: float


class Check:
    """`elastic` is α_cr. The rules run in turn: by section, then perhaps `by_mode`, then perhaps `with_bending`."""

    def __init__(self, mesh: Mesh, plane: str, code: Code, elastic: Array) -> None:
        self.mesh, self.plane, self.code, self.elastic = mesh, plane, code, elastic
        self._ends, high = mesh.at(_ENDS), mesh.columns[0].material.high_strength
        thickest = self._ends.of(lambda section: section.thickness).max(axis=(1, 2)).tolist()
        self.fy = np.array([code.strength(one.material, t) for one, t in zip(mesh.columns, thickest, strict=True)])
        self.imperfection = self._ends.of(lambda section: code.imperfection(section, plane, high)).max(axis=(1, 2))
        self.strength = Strength(*(values[:, None, None] for values in (mesh.E, self.fy, self.imperfection)))
        self.bow, self.bending_share = np.full(len(elastic), np.nan), np.zeros(len(elastic))
        self._bow_use: Callable[[Array], Array] | None = None

        points = self._ends if self.weakest is None else mesh.at(self.weakest)
        capacity = self.capacity(points)
        factors = self._factors(points, capacity).reshape(len(elastic), -1)
        self.factor = self.axial_factor = factors.min(axis=1)
        self._critical(points, capacity, np.nan_to_num(factors, nan=-1.0).argmin(axis=1))

    @cached_property
    def weakest(self) -> Array | None:
        """Where each piece is weakest. None if no wall is thin or no section changes: then it is at an end."""
        if all(column.member.is_prismatic for column in self.mesh.columns):
            return None
        squashed = self.capacity(self._ends, np.full(self._ends.t.shape, 1e30))
        if (squashed.area >= self._ends.area).all():
            return None
        return rules.weakest_places(self._factors_at, (self.mesh.shape[0], self.mesh.shape[1]))

    def capacity(self, points: Points, elastic_force: Array | None = None) -> Capacity:
        force = self.elastic[:, None, None] * points.force if elastic_force is None else elastic_force
        parts = [self.code.capacity(section, self.strength, force[:, run]) for run, section in points.sections]
        return Capacity(*(np.concatenate(values, axis=1) for values in zip(*parts, strict=True)))

    def _factors(self, points: Points, capacity: Capacity) -> Array:
        return np.asarray(capacity.chi * capacity.area * self.strength.fy / points.force)

    def _factors_at(self, u: Array) -> Array:
        points = self.mesh.at(u)
        return self._factors(points, self.capacity(points))

    def _critical(self, points: Points, capacity: Capacity, index: Array) -> None:
        rows = np.arange(len(index))
        self._section = [
            values.reshape(len(rows), -1)[rows, index] for values in (points.t, points.force, points.area, *capacity)
        ]

    def moment_capacity(self, points: Points, plane: str) -> Array:
        """M_Rk: (bars, points). Beyond the code's rules it is 1, as the factor is NaN already."""
        capacity = points.of(lambda section: self.code.moment_capacity(section, plane, self.strength))
        return np.nan_to_num(capacity, nan=1.0).reshape(len(capacity), -1)

    def by_mode(self, u: Array, points: Points, mode: Mode) -> None:
        capacity = self.capacity(points)
        n = np.nan_to_num(points.force / (capacity.area * self.strength.fy), nan=1.0)
        g = abs(mode.moment) / self.moment_capacity(points, self.plane)

        def resisted(ultimate: Array) -> Array:
            return np.asarray(self.code.reduction(np.sqrt(ultimate / self.elastic), self.imperfection) * ultimate)

        t, bowed = rules.mode_rule(u, n, g.reshape(n.shape), resisted, np.nan_to_num(self.factor, nan=1.0))
        self.factor = self.axial_factor = np.where(np.isnan(self.factor), np.nan, rules.at_least_section_rule(bowed.factor, self.factor))
        self.bow = t * (self.elastic - self.factor)
        slenderness = np.sqrt(bowed.ultimate / self.elastic)
        self._critical(points, capacity, bowed.point)
        self._section[-2:] = slenderness, np.asarray(self.code.reduction(slenderness, self.imperfection))
        size, flat = np.nan_to_num(self.bow), n.reshape(g.shape)
        self._bow_use = lambda factor: factor[:, None] * (flat + g * (size / (self.elastic - factor))[:, None])

    def with_bending(self, points: Points, moments: Mapping[str, Callable[[Array], Array]], elastic: Array) -> None:
        """`moments` give each loaded plane's second-order moment, and `elastic` is their least α_cr."""
        capacity = self.capacity(points)
        alone = np.nan_to_num(1 / self._factors(points, capacity), nan=1.0).reshape(len(elastic), -1)
        capacities = {plane: self.moment_capacity(points, plane) for plane in moments}

        def bending(factor: Array) -> Array:
            return np.asarray(sum(abs(moment(factor)) / capacities[plane] for plane, moment in moments.items()))

        def use(factor: Array) -> Array:
            return np.asarray((self._bow_use(factor) if self._bow_use else factor[:, None] * alone) + bending(factor))

        factor = factor_at_one(use, np.minimum(elastic, self.elastic))
        index = use(factor).argmax(axis=1)
        self._critical(points, capacity, index)
        self.bending_share = bending(factor)[np.arange(len(index)), index]
        self.factor = np.minimum(self.factor, factor)

    def verdicts(self) -> list[Verdict]:
        columns = [
            self.factor,
            self.axial_factor,
            self.imperfection,
            self.fy,
            *self._section,
            self.bow,
            self.bending_share,
        ]
        return [Verdict(*row) for row in np.array(columns).T.tolist()]
