"""Where a rule of a code is applied: at all the sections of alike members, or at one section for its steps.

A rule is a function of a `Place`, and takes every number from it. At many sections those are arrays, which broadcast
to (members, pieces, points). At `OneSection` they are terms, so that the same rule leaves its steps behind.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, wraps
from typing import Concatenate, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np

from tablegen.mechanics.codes import notation
from tablegen.mechanics.codes.base import Capacity, Strength
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.columns.spans import Spans
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import named, term

T = TypeVar("T")
P = ParamSpec("P")
# The symbol of a moment that keeps its trace where it vanishes, since its rule is wanted there as a limit.
VANISHING = "M_LT"
Rule: TypeAlias = Callable[["Place"], Real]


class Places:
    """All the sections of alike members."""

    def __init__(self, loaded: Loaded) -> None:
        self.loaded = loaded
        self.points = loaded.forces.points
        self._remembered: list[dict[Hashable, object]] = [{} for _ in self.points.sections]

    def runs(self, factor: Array) -> list["Place"]:
        """A place for each run of pieces of one shape, under the loads times α: (members, 1)."""
        each = zip(self.points.sections, self._remembered, strict=True)
        return [Place(self, factor, pieces, section, remembered) for (pieces, section), remembered in each]

    def joined(self, values: Sequence[Real]) -> Array:
        """From the values of each run to (members, points), or to (members, pieces) if none varies along a piece."""
        count, pieces, _ = self.points.t.shape
        whole = np.empty((count, pieces, max(np.shape(one)[-1] if np.ndim(one) else 1 for one in values)))
        for (run, _), one in zip(self.points.sections, values, strict=True):
            whole[:, run] = one
        return whole.reshape(count, -1)

    def along(self, rule: Rule, factor: Array) -> Array:
        # Both branches of a rule are worked out, and the one that does not apply may divide by zero.
        with np.errstate(all="ignore"):
            return self.joined([rule(place) for place in self.runs(factor)])


class Place:
    """The sections of one shape.

    Attributes
    ----------
    factor: α on all the loads: (members, 1).
    major, minor: the names of the planes of bending about those axes.
    """

    shows_steps = False

    def __init__(
        self, places: Places, factor: Array, pieces: slice, section: Section, remembered: dict[Hashable, object]
    ) -> None:
        self.places = places
        self.loaded = places.loaded
        self.forces = self.loaded.forces
        self.code = self.loaded.code
        self.factor = factor
        self.section = section
        self.major = self.forces.major
        self.minor = self.forces.minor
        self._remembered = remembered
        self._pieces = pieces

    def pick(self, values: Array) -> Array:
        """The values here, from one for each member, each piece or each point: (members, …)."""
        if values.shape[1] == 1:
            return values[:, :, None]
        return values.reshape(len(values), self.places.points.t.shape[1], -1)[:, self._pieces]

    def given(self, values: Array, symbol: str, name: str, unit: str = "", remark: str | None = None) -> Real:
        """The same, as an input of a rule."""
        return self.pick(values)

    def largest(self, spans: Spans, rule: Rule) -> Real:
        """The largest value that another rule has in the span of each section."""
        return self.pick(spans.by_piece(spans.largest(self.places.along(rule, self.factor))))

    def once(self, rule: Callable[Concatenate["Place", P], T], /, *arguments: P.args, **keywords: P.kwargs) -> T:
        """A rule that does not depend on α is worked out once, however many α a search tries."""
        # A key that held a bound method would keep all the arrays alive until the next collection of garbage.
        key = rule.__module__, rule.__qualname__, arguments, tuple(keywords.items())
        if key not in self._remembered:
            self._remembered[key] = rule(self, *arguments, **keywords)
        return cast(T, self._remembered[key])

    def axis(self, plane: str) -> str:
        return self.code.notation.axis(self.loaded.first, plane)

    @cached_property
    def E(self) -> Real:
        return self.given(self.loaded.E, self.code.notation.modulus, "Modulus of elasticity", "MPa")

    @cached_property
    def fy(self) -> Real:
        return self.pick(self.loaded.fy)

    @property
    def strength(self) -> Strength:
        return Strength(self.E, self.fy)

    @cached_property
    def N(self) -> Real:
        """The axial force."""
        return self.given(self.factor * self.forces.axial, self.code.notation.axial, "Axial force", "N")

    @cached_property
    def tension(self) -> Real:
        """The axial tension of a member that has no compression."""
        return self.given(self.factor * self.loaded.group.each(lambda column: column.tension), "T", "Tension", "N")

    def M(self, plane: str) -> Real:
        """The magnitude of the first-order moment."""
        symbol = self.code.notation.moment.format(self.axis(plane))
        return self.given(self.factor * self.forces.moment[plane], symbol, "First-order moment", "N mm")

    def V(self, plane: str) -> Real:
        """The magnitude of the shear in a plane. Its symbol has the axis along which it acts."""
        symbol = self.code.notation.shear.format(self.axis(self.minor if plane == self.major else self.major))
        return self.given(self.factor * self.forces.shear[plane], symbol, "Shear force", "N")

    def moments(self, of_plane: Callable[[str], Real]) -> dict[str, Real]:
        """A moment for each bent plane. A round section has their resultant in one plane, and none in the other."""
        moments = {plane: of_plane(plane) for plane in self.forces.bent}
        if not (self.section.round and len(moments) == 2):
            return moments
        resultant = np.sqrt(moments[self.major] ** 2 + moments[self.minor] ** 2)
        return {self.major: named(resultant, "M_res", "Resultant moment", "N mm")}

    def elastic_load(self, plane: str) -> notation.Elastic:
        force = self.pick(self.loaded.axial[plane].plane.elastic[:, None] * self.forces.axial_or_unit)
        return notation.Elastic(force, force / self.section.area)

    def critical_moment(self, moment: Array) -> Real:
        """α_M times these moments, which are those at α = 1."""
        return self.pick(self.loaded.bending_factor * moment)

    def buckling_strength(self, plane: str) -> Strength:
        imperfection = self.pick(np.reshape(self.loaded.axial[plane].plane.strength.imperfection, (-1, 1)))
        return Strength(self.E, self.fy, imperfection)


class OneSection(Place):
    """The section at one point of a group's only member. `point` counts along the whole member."""

    shows_steps = True

    def __init__(self, places: Places, factor: Array, point: int) -> None:
        points = places.points
        self._piece, self._point = divmod(point, points.t.shape[2])
        self._column = places.loaded.first
        here = (0, self._piece, self._point)
        section = self._column.member.section_at(float(points.t[here]), float(points.area[here]))
        shown = notation.in_symbols(section, self._column, places.loaded.code.notation)
        super().__init__(places, factor, slice(None), shown, {})

    def pick(self, values: Array) -> Array:
        everywhere = np.broadcast_to(super().pick(values), self.places.points.t.shape)
        return cast(Array, everywhere[0, self._piece, self._point])

    def given(self, values: Array, symbol: str, name: str, unit: str = "", remark: str | None = None) -> Real:
        """What is only the rounding of a larger value elsewhere is shown as zero."""
        value = float(self.pick(values))
        is_rounding = abs(value) < 1e-10 * float(np.max(abs(values), where=np.isfinite(values), initial=0.0))
        return term(0.0 if is_rounding and symbol != VANISHING else value, symbol, name, unit, remark=remark)

    def largest(self, spans: Spans, rule: Rule) -> Real:
        values = self.places.along(rule, self.factor)
        index = int(spans.by_piece(spans.point_of_largest(values))[0, self._piece])
        return rule(OneSection(self.places, self.factor, index * self.places.points.t.size // values.size))

    @cached_property
    def fy(self) -> Real:
        return self.code.strength_term(self._column)

    def elastic_load(self, plane: str) -> notation.Elastic:
        value = float(super().elastic_load(plane).force)
        return notation.elastic_load(self._column, plane, self.section, self.code.notation, value)

    def critical_moment(self, moment: Array) -> Real:
        spans = self.loaded.minor_spans
        span = float(self.pick(spans.by_piece(spans.end - spans.start))) * self._column.member.length
        value = float(super().critical_moment(moment))
        return notation.critical_moment(self._column, self.section, self.code.notation, span, value)

    def buckling_strength(self, plane: str) -> Strength:
        return self.code.strength_in_symbols(self._column, plane)


def whatever_the_loads(rule: Callable[Concatenate[Place, P], T]) -> Callable[Concatenate[Place, P], T]:
    """For a rule that does not depend on α: see `Place.once`."""

    @wraps(rule)
    def remembering(at: Place, /, *arguments: P.args, **keywords: P.kwargs) -> T:
        return at.once(rule, *arguments, **keywords)

    return remembering


@whatever_the_loads
def buckling_capacity(at: Place, plane: str) -> Capacity:
    """That of each section by the section rule, in a plane that has a buckling check."""
    return at.code.capacity(at.section, at.buckling_strength(plane), at.elastic_load(plane))


def buckling_resistance(at: Place, plane: str) -> Real:
    return at.code.buckling_resistance(buckling_capacity(at, plane), at.axis(plane))
