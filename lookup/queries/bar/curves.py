"""One plane of a column along its length and along its path, as columns of numbers."""

import math

import numpy as np

from lookup.queries.bar.result import Strut
from tablegen.errors import InputError
from tablegen.mechanics.columns.group import Group
from tablegen.mechanics.columns.pieces import cut
from tablegen.mechanics.numerics import Array


class BarCurves:
    """`state` names the load at which the bar is shown, and `factor` is its α."""

    def __init__(self, strut: Strut) -> None:
        self._strut, column, one = strut, strut.column, strut.numbers
        self._group, self._index = Group([column], [cut(column)]), column.planes.index(strut.plane)
        self.squashes = one.critical >= one.squash
        bound = float(self._group.elastic_bound(self._index)[0])
        self.is_bent = strut.plane.is_bent
        if self.is_bent and column.loaded and bound > 1:
            self.state, self.factor = "the given loads", 1.0
        elif self.is_bent and not math.isnan(one.first_yield):
            self.state, self.factor = "first yield", min(one.first_yield, bound * (1 - 1e-6))
        elif self.is_bent:
            self.state, self.factor = "half the elastic load", bound / 2
        else:
            self.state, self.factor = "the critical load", one.critical

    def along(self) -> dict[str, Array]:
        group, bent, factor = self._group, self._group.bent(self._index), np.array([self.factor])
        points, stability = group.points, group.stability(self._index)
        # A bar that squashes has no buckled shape of its own.
        mode = (
            bent.mode().deflection
            if self.squashes or self.is_bent
            else bent.deflection_of(stability.critical(group.law)[1])
        )
        mode = mode.ravel() / mode.ravel()[abs(mode).argmax()]
        force = self.factor * points.force.ravel()
        columns = {
            "x_mm": points.t.ravel() * self._strut.member.length,
            "buckled_shape": mode,
            "axial_force_kn": force / 1e3,
        }
        if not self.is_bent:
            return columns | {
                "deflection_mm": 0 * mode,
                "moment_knm": 0 * mode,
                "stress_mpa": force / points.area.ravel(),
            }
        # A bow counts in the direction of the loads, and alone in its own.
        own = bent.mode()
        moment, deflection = (
            (bent.load_moment(factor), bent.load_deflection(factor)) if bent.is_loaded else (own.moment, own.deflection)
        )
        return columns | {
            "deflection_mm": np.copysign(bent.deflection(factor), deflection).ravel(),
            "moment_knm": np.copysign(bent.moment(factor), moment).ravel() / 1e6,
            "stress_mpa": group.stress(self._index, factor).ravel(),
        }

    def half_depth(self) -> Array:
        """Or the radius of gyration, where the shape is not known."""
        points, plane = self._group.points, self._strut.plane.name
        if self._strut.member.has_shape:
            return points.of(lambda section: section.extent(plane) / 2).ravel()
        return np.asarray(np.sqrt(points.of(lambda section: section.inertia(plane)) / points.area)).ravel()

    def path(self) -> dict[str, Array]:
        strut, group = self._strut, self._group
        if math.isnan(strut.numbers.limit):
            raise InputError(
                f"the {strut.plane.name} plane has no limit load, and so no path; it needs a bow or a bending load "
                "of its own, none in the other plane, a section with a shape, and a law other than wood"
            )
        tracers = group.tracers(self._index, group.first_yield(self._index))
        factors, slopes = min(tracers, key=lambda tracer: float(tracer.limits().factor[0])).path()
        deflection = abs(group.bent(self._index).deflection_of(slopes)).max(axis=1)
        columns = {"load_kn": factors * strut.column.base_force / 1e3, "deflection_mm": deflection}
        return columns | ({"factor": factors} if strut.column.loaded else {})
