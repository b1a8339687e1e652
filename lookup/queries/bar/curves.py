"""A column along its length and along its path, as columns of numbers."""

import math
from typing import NamedTuple

import numpy as np

from lookup.queries.bar.plane_result import PlaneResult
from tablegen.errors import InputError
from tablegen.mechanics.columns.buckling_loads import Method
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.group import Group, Sampled
from tablegen.mechanics.columns.response import BentPlane
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.twist.members import TwistedMembers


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
        force = self.state.factor * self._sampled.axial_force.ravel()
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
        if self._result.buckling.method is Method.TWISTING:
            x, u, _ = TwistedMembers(self._group).mode()
            shape = np.interp(self._sampled.points.t.ravel() * self._result.member.length, x, u)
        elif self.squashes or self.is_bent:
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
        if self._result.column.bends_by_length_factor:
            deflection = np.full_like(signed_deflection, np.nan)
        else:
            deflection = second_order.deflection(factor)
        return {
            "deflection_mm": np.copysign(deflection, signed_deflection).ravel(),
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


class Peak(NamedTuple):
    """A first-order moment in N mm, which is positive where it compresses the top, at x mm from the base."""

    moment: float
    x: float


class Flanges(NamedTuple):
    """The sideways movement of the top and the bottom in the mode of twisting, over the largest, at x mm."""

    x: Array
    top: Array
    bottom: Array


class MemberForces:
    """The forces of a whole member at its given loads, in N and mm, with their signs."""

    def __init__(self, column: Column) -> None:
        self._column = column
        self._group = Group.of_one(column)
        self._sampled = Sampled(self._group, self._group.even_places)
        self.x = self._sampled.points.t.ravel() * column.member.length

    def axial(self) -> Array:
        return self._sampled.axial_force.ravel()

    def moment(self, plane: str) -> Array:
        return self._group.moments(plane).on_pieces(self._sampled.u).ravel()

    def shear(self, plane: str) -> Array:
        return self._group.moments(plane).slope().on_pieces(self._sampled.u).ravel() / self._column.member.length

    def second_order_moment(self, plane: str) -> Array | None:
        """None for a beam, and past the plane's elastic buckling load."""
        index = self._group.index_of(plane)
        if self._column.is_beam or self._group.stability(index).elastic_factor[0] <= 1:
            return None
        return -self._sampled.second_order(index).load_moment(np.ones(1)).ravel()

    def peaks(self, plane: str) -> list[Peak]:
        """The largest moment of each sign that has one, with the larger first."""
        diagram = self._group.moments(plane)
        vertex = np.nan_to_num(diagram.vertices())
        u = np.concatenate([0 * vertex, vertex, 0 * vertex + 1], axis=2)
        x = ((diagram.start + diagram.length * u) * self._column.member.length).ravel()
        moments = diagram.on_pieces(u).ravel()
        rounding = 1e-9 * abs(moments).max()
        first_of_sign = [int((sign * moments >= (sign * moments).max() - rounding).argmax()) for sign in (1, -1)]
        peaks = [
            Peak(float(moments[at]), float(x[at]))
            for sign, at in zip((1, -1), first_of_sign, strict=True)
            if sign * moments[at] > rounding
        ]
        return sorted(peaks, key=lambda peak: -abs(peak.moment))

    def flanges(self) -> Flanges:
        member = self._column.member
        x, u, phi = TwistedMembers(self._group).mode()
        depth = np.interp(
            x, self.x, self._sampled.points.of(lambda section: section.extent(self._column.major_plane)).ravel()
        )
        top = u + depth / 2 * phi
        bottom = u - depth / 2 * phi
        largest = max(*top, *bottom, key=abs)
        return Flanges(np.minimum(x, member.length), top / largest, bottom / largest)
