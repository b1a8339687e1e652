"""A member's geometry: sections at stations, with each dimension linear between them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tablegen.mechanics.sections import PLANES, Rect, Section, other_plane

# One segment's points resolve a dimension that changes by this factor.
_STEEPEST = 30.0


class Station(NamedTuple):
    """The section at x mm from the base."""

    x: float
    section: Section


class Area(NamedTuple):
    """The area at the fraction u along a segment: `constant` + `linear` u + `quadratic` u²."""

    constant: float
    linear: float = 0.0
    quadratic: float = 0.0

    def at(self, u: float) -> float:
        return self.constant + u * (self.linear + u * self.quadratic)

    @property
    def mean(self) -> float:
        return self.constant + self.linear / 2 + self.quadratic / 3


class Segment(NamedTuple):
    """A taper from the section `first` at t = `start` to `last` at t = `end`.

    `mass_scale` is its mass over that of its volume.
    """

    start: float
    end: float
    first: Section
    last: Section
    area: Area
    mass_scale: float

    @classmethod
    def between(cls, start: float, end: float, first: Section, last: Section, mass_scale: float) -> "Segment":
        at_start = float(first.area)
        if first == last:
            return cls(start, end, first, last, Area(at_start), mass_scale)
        at_middle = float(first.toward(last, 0.5).area)
        at_end = float(last.area)
        quadratic = 2 * (at_start - 2 * at_middle + at_end)
        return cls(start, end, first, last, Area(at_start, at_end - at_start - quadratic, quadratic), mass_scale)

    def graded(self, steepest: float) -> list[float]:
        """The fractions u that cut it into parts along which no dimension changes by more than this factor."""
        cuts = set()
        sizes = self.first.sizes[:-1] if self.first.has_radius else self.first.sizes
        for at_start, at_end in zip(sizes, self.last.sizes, strict=False):
            if at_start != at_end:
                ratio = float(at_end / at_start)
                parts = math.ceil(abs(math.log(ratio)) / math.log(steepest) - 1e-9)
                cuts |= {round((ratio ** (part / parts) - 1) / (ratio - 1), 14) for part in range(1, parts)}
        return sorted(cuts)


class TabulatedTaper(NamedTuple):
    """One of the tapers that the tables hold, and the size k of its tip over that of its base."""

    name: str
    k: float


@dataclass(frozen=True)
class Member:
    """`stations` are as they were given, from the base to the tip. The same position twice is a step."""

    stations: tuple[Station, ...]
    length: float
    segments: tuple[Segment, ...]

    @classmethod
    def through(cls, sections: Sequence[tuple[float, Section]]) -> "Member":
        """The member that has these sections at these positions."""
        stations = [Station(x, section) for x, section in sections]
        if any(upper.x > lower.x and upper.section != lower.section for lower, upper in pairwise(stations)):
            stations = [Station(x, section.as_tapered()) for x, section in stations]
        length = stations[-1].x
        segments: list[Segment] = []
        for lower, upper in pairwise(stations):
            if upper.x > lower.x:
                mass_scale = (lower.section.mass_scale + upper.section.mass_scale) / 2
                whole = Segment.between(lower.x / length, upper.x / length, lower.section, upper.section, mass_scale)
                segments += _divided(whole)
        return cls(tuple(stations), length, tuple(segments))

    @classmethod
    def prismatic(cls, section: Section, length: float) -> "Member":
        return cls.through([(0.0, section), (length, section)])

    @property
    def base(self) -> Section:
        return self.stations[0].section

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        return tuple([station.section for station in self.stations])

    @cached_property
    def least_area(self) -> float:
        return min(segment.area.at(u) for segment in self.segments for u in (0.0, 1.0))

    @cached_property
    def weighed_volume(self) -> float:
        """The volume that gives its mass, in mm³."""
        shares = ((one.end - one.start) * one.area.mean * one.mass_scale for one in self.segments)
        return self.length * sum(shares)

    @cached_property
    def is_prismatic(self) -> bool:
        return all(section == self.base for section in self.sections[1:])

    @cached_property
    def has_shape(self) -> bool:
        return all(section.has_shape for section in self.sections)

    @property
    def is_round(self) -> bool:
        """Whether it is the same in every plane."""
        return all(section.round for section in self.sections)

    @property
    def has_flanges(self) -> bool:
        return any(section.warps for section in self.sections)

    @cached_property
    def has_wide_flanges(self) -> bool:
        return any(section.has_wide_flanges for section in self.sections)

    @property
    def steps(self) -> list[float]:
        """The t of each."""
        return [upper.start for lower, upper in pairwise(self.segments) if lower.last != upper.first]

    @cached_property
    def has_step(self) -> bool:
        return bool(self.steps)

    @cached_property
    def thickness(self) -> float:
        """That of the thickest plate anywhere along it."""
        return max(segment.first.thickest_toward(segment.last) for segment in self.segments)

    @cached_property
    def major_plane(self) -> str:
        """The plane of bending about the major axis. It is the depth plane of a square or round member."""
        depth, width = (max(section.stiffness_ratio(plane) for section in self.sections) for plane in PLANES)
        return "width" if width > depth * (1 + 1e-9) else "depth"

    @property
    def slenderness(self) -> float:
        """The true length over the least radius of gyration of the base."""
        least_inertia = min(float(self.base.inertia(plane)) for plane in PLANES)
        return self.length * math.sqrt(float(self.base.area) / least_inertia)

    def contrast(self, plane: str) -> float:
        """The largest inertia over the smallest."""
        inertias = [float(section.inertia(plane)) for section in self.sections]
        return max(inertias) / min(inertias)

    def sections_at(self, x: float) -> list[Section]:
        """The section at x mm from the base, or both of those at a step."""
        if self.is_prismatic:
            return [self.base]
        t = x / self.length
        near = [one for one in self.segments if one.start - 1e-12 <= t <= one.end + 1e-12]
        return [one.first.toward(one.last, (t - one.start) / (one.end - one.start)) for one in near]

    def section_at(self, t: float, area: float) -> Section:
        """The section at t. At a step, it is the one that has this area."""
        return min(self.sections_at(t * self.length), key=lambda section: abs(float(section.area) - area))

    def tabulated_taper(self, plane: str) -> TabulatedTaper | None:
        """None unless the member is exactly one of the tabulated bars."""
        if len(self.segments) > 1:
            return None
        base = self.segments[0].first
        tip = self.segments[0].last
        if base == tip:
            return TabulatedTaper("cone", 1.0)
        if not (base.has_shape and base.is_as_drawn and tip.is_as_drawn):
            return None
        k = float(tip.sizes[0] / base.sizes[0])
        if all(math.isclose(end, k * start, rel_tol=1e-12) for start, end in zip(base.sizes, tip.sizes, strict=True)):
            return TabulatedTaper("cone", k)
        if not isinstance(base, Rect):
            return None
        for tapered in PLANES:
            across = other_plane(tapered)
            if math.isclose(base.extent(across), tip.extent(across), rel_tol=1e-12):
                name = "flat-in" if tapered == plane else "flat-out"
                return TabulatedTaper(name, float(tip.extent(tapered) / base.extent(tapered)))
        return None


def _divided(whole: Segment) -> Iterator[Segment]:
    """The solvers need the smallest section on the end of a segment, and no segment too steep."""
    cuts = whole.graded(_STEEPEST) if whole.first != whole.last else []
    area = whole.area
    if area.quadratic > 1e-9 * area.constant:
        smallest = -area.linear / (2 * area.quadratic)
        if 1e-9 < smallest < 1 - 1e-9:
            cuts = sorted({*cuts, smallest})
    if not cuts:
        yield whole
        return
    places = [whole.start, *(whole.start + u * (whole.end - whole.start) for u in cuts), whole.end]
    sections = [whole.first, *(whole.first.toward(whole.last, u) for u in cuts), whole.last]
    for (start, first), (end, last) in pairwise(zip(places, sections, strict=True)):
        yield Segment.between(start, end, first, last, whole.mass_scale)
