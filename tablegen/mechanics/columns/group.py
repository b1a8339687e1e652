"""Alike columns, solved together. Each step waits until it is needed, so a plain bar pays for no more."""

from collections.abc import Sequence
from functools import cached_property
from operator import methodcaller

import numpy as np

from tablegen.mechanics.codes import Code
from tablegen.mechanics.columns.bending import Bent, factor_at_one
from tablegen.mechanics.columns.check import Check
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.fibres import FibreBars
from tablegen.mechanics.columns.general import Stability
from tablegen.mechanics.columns.limit import Limits, Tracer
from tablegen.mechanics.columns.mesh import MANY, Mesh, Points, Statics
from tablegen.mechanics.columns.pieces import Pieces
from tablegen.mechanics.numerics import Array


class Group:
    """A plane is known by its index in `planes`, which are those of the first column."""

    def __init__(self, columns: Sequence[Column], cuts: Sequence[Pieces]) -> None:
        self.mesh, self.first = Mesh(columns, cuts), columns[0]
        self.planes, self.law = self.first.planes, self.first.material.law
        self.loaded = [index for index, plane in enumerate(self.planes) if plane.is_loaded]
        self.checks: dict[int, Check] = {}
        self._stability: dict[int, Stability] = {}
        self._bent: dict[int, Bent] = {}

    def stability(self, index: int) -> Stability:
        if index not in self._stability:
            self._stability[index] = Stability(Statics(self.mesh, index))
        return self._stability[index]

    def bent(self, index: int) -> Bent:
        if index not in self._bent:
            self._bent[index] = Bent(self.stability(index), self._levers)
        return self._bent[index]

    @cached_property
    def u(self) -> Array:
        """Where along each piece moments and stresses are checked: evenly, and beside a jump of the effective area."""
        even = np.linspace(0, 1, 65 if self.mesh.shape[1] < MANY else 9)
        weakest = next((check.weakest for check in self.checks.values() if check.weakest is not None), None)
        if weakest is None:
            return even
        u, nearest = (
            np.tile(even, (*self.mesh.shape, 1)),
            np.clip(np.rint(weakest / even[1]), 1, len(even) - 2).astype(int),
        )
        np.put_along_axis(u, nearest, np.where(abs(weakest - 0.5) < 0.4999, weakest, even[nearest]), axis=2)
        return u

    @cached_property
    def points(self) -> Points:
        return self.mesh.at(self.u)

    @cached_property
    def _levers(self) -> Array:
        return self.mesh.levers(self.u)

    @cached_property
    def _moduli(self) -> list[Array]:
        return [self._flat(self.points.of(methodcaller("elastic_modulus", plane.name))) for plane in self.planes]

    def _flat(self, values: Array) -> Array:
        return values.reshape(self.mesh.shape[0], -1)

    def elastic_bound(self, index: int) -> Array:
        """The least α_cr of the planes that enter this plane's stress."""
        return np.asarray(np.minimum.reduce([self.stability(one).elastic for one in {index, *self.loaded}]))

    def stress(self, index: int, factor: Array) -> Array:
        """σ = αN/A + M c/I, and the other plane's |M_loads| c/I: (bars, points)."""
        stress = factor[:, None] * self._flat(self.points.force / self.points.area)
        stress += self.bent(index).moment(factor) / self._moduli[index]
        for other in set(self.loaded) - {index}:
            stress += abs(self.bent(other).load_moment(factor)) / self._moduli[other]
        return np.asarray(stress)

    def first_yield(self, index: int) -> Array:
        return factor_at_one(
            lambda factor: self.stress(index, factor) / self.mesh.fy[:, None], self.elastic_bound(index)
        )

    def tracers(self, index: int, first_yield: Array) -> list[Tracer]:
        """One for each shape and sign of the bow. With no load beside it, the sign makes no difference."""
        bent = self.bent(index)
        signs = (1, -1) if bent.is_loaded else (1,)
        bows = [sign * bent.bow[:, None] * mode.slope for mode in bent.bows for sign in signs]
        # A rounded law is nonlinear from the first step.
        start = first_yield * (0.97 if self.law.vanishes else 0.5)
        return [
            Tracer(FibreBars(bent.statics, self.law, bow), start, self.mesh.fy / self.mesh.stress)
            for bow in bows or [np.zeros_like(bent.statics.t)]
        ]

    def limits(self, index: int, first_yield: Array) -> Limits:
        """Each bar's under its worst bow."""
        each = [tracer.limits() for tracer in self.tracers(index, first_yield)]
        worst = np.argmin([one.factor for one in each], axis=0), np.arange(len(first_yield))
        return Limits(*(np.array(values)[worst] for values in zip(*each, strict=True)))

    def begin_check(self, index: int, code: Code, elastic: Array) -> None:
        self.checks[index] = Check(self.mesh, self.planes[index].name, code, elastic)

    def finish_check(self, index: int) -> Check:
        """Every plane's check must have begun, since they settle the points."""
        check, column = self.checks[index], self.first
        if column.mode_rule and not column.bars_mode_rule(self.planes[index]):
            check.by_mode(self.u, self.points, self.bent(index).mode())
        if self.loaded and column.member.has_shape:
            moments = {self.planes[one].name: self.bent(one).load_moment for one in self.loaded}
            check.with_bending(
                self.points, moments, np.minimum.reduce([self.stability(one).elastic for one in self.loaded])
            )
        return check
