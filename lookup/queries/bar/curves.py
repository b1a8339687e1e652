"""One plane of a column along its length and along its path, as columns of numbers."""

import math
from typing import NamedTuple

import numpy as np

from lookup.queries.bar.plane_result import PlaneResult
from tablegen.errors import InputError
from tablegen.mechanics.columns.group import Group, Sampled
from tablegen.mechanics.columns.response import BentPlane
from tablegen.mechanics.numerics import Array


class State(NamedTuple):
    """The load at which a member is shown: its name, and its α."""

    name: str
    factor: float


class BarCurves:
    def __init__(self, result: PlaneResult) -> None:
        self._result = result
        self._group = Group.of_one(result.column)
        self._index = result.column.planes.index(result.plane)
        self._sampled = Sampled(self._group, self._group.even_places)
        self._bent = BentPlane(self._sampled, self._index)
        self.squashes = result.buckling.critical >= result.buckling.squash
        self.is_bent = result.plane.is_bent
        self.state = self._state()

    def _state(self) -> State:
        result = self._result
        if not self.is_bent:
            return State("the critical load", result.buckling.critical)
        elastic = float(self._bent.elastic_bound[0])
        if result.column.is_loaded and elastic > 1:
            return State("the given loads", 1.0)
        if not math.isnan(result.response.first_yield):
            return State("first yield", min(result.response.first_yield, elastic * (1 - 1e-6)))
        return State("half the elastic load", elastic / 2)

    def along(self) -> dict[str, Array]:
        points = self._sampled.points
        shape = self._buckled_shape()
        force = self.state.factor * points.force.ravel()
        columns = {
            "x_mm": points.t.ravel() * self._result.member.length,
            "buckled_shape": shape,
            "axial_force_kn": force / 1e3,
        }
        if self.is_bent:
            return columns | self._bending()
        zeros = np.zeros_like(shape)
        return columns | {"deflection_mm": zeros, "moment_knm": zeros, "stress_mpa": force / points.area.ravel()}

    def _buckled_shape(self) -> Array:
        """A member that squashes has no buckled shape of its own, and shows its elastic mode, as a bent one does."""
        second_order = self._bent.second_order
        if self.squashes or self.is_bent:
            shape = second_order.mode().deflection.ravel()
        else:
            critical = self._group.stability(self._index).critical(self._group.law)
            shape = second_order.deflection_of(critical.slope).ravel()
        return np.asarray(shape / shape[abs(shape).argmax()])

    def _bending(self) -> dict[str, Array]:
        """A bow counts in the direction of the loads, and alone in its own."""
        second_order = self._bent.second_order
        factor = np.array([self.state.factor])
        if second_order.has_bending_loads:
            signed_moment = second_order.load_moment(factor)
            signed_deflection = second_order.load_deflection(factor)
        else:
            signed_moment = second_order.mode().moment
            signed_deflection = second_order.mode().deflection
        return {
            "deflection_mm": np.copysign(second_order.deflection(factor), signed_deflection).ravel(),
            "moment_knm": np.copysign(second_order.moment(factor), signed_moment).ravel() / 1e6,
            "stress_mpa": self._bent.stress(factor).ravel(),
        }

    def half_depth(self) -> Array:
        """Or the radius of gyration, where the shape is not known."""
        points = self._sampled.points
        plane = self._result.plane.name
        if self._result.member.has_shape:
            return points.of(lambda section: section.extent(plane) / 2).ravel()
        return np.asarray(np.sqrt(points.of(lambda section: section.inertia(plane)) / points.area)).ravel()

    def path(self) -> dict[str, Array]:
        column = self._result.column
        if math.isnan(self._result.response.limit):
            raise InputError(
                f"the {self._result.plane.name} plane has no limit load, and so no path; it needs a bow or a bending "
                "load of its own, none in the other plane, a section with a shape, and a law other than wood"
            )
        worst = min(self._bent.path_followers(), key=lambda follower: float(follower.limits().factor[0]))
        path = worst.path()
        deflection = abs(self._bent.second_order.deflection_of(path.slope)).max(axis=1)
        columns = {"load_kn": path.factor * column.base_force / 1e3, "deflection_mm": deflection}
        return columns | ({"factor": path.factor} if column.is_loaded else {})
