"""A member's geometry: sections at stations, with each dimension linear between them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tablegen.mechanics.sections import PLANES, Rect, Section
from tablegen.mechanics.sections.base import AS_DRAWN

# One segment's points resolve a dimension that changes by this factor.
_STEEPEST = 30.0


class Segment(NamedTuple):
    """From t = `start` to `end`. At the fraction u along it the area is areas[0] + areas[1] u + areas[2] u²."""

    start: float
    end: float
    first: Section
    last: Section
    areas: tuple[float, float, float]

    @classmethod
    def between(cls, start: float, end: float, first: Section, last: Section) -> "Segment":
        lower = float(first.area)
        if first == last:
            return cls(start, end, first, last, (lower, 0.0, 0.0))
        middle, upper = float(first.toward(last, 0.5).area), float(last.area)
        bend = 2 * (lower - 2 * middle + upper)
        return cls(start, end, first, last, (lower, upper - lower - bend, bend))

    def graded(self, steepest: float) -> list[float]:
        """The u that cut it into parts along which no dimension changes by more than this factor."""
        cuts = set()
        count = len(self.first.sizes) - 1 if self.first.has_radius else len(self.first.sizes)
        for a, b in zip(self.first.sizes[:count], self.last.sizes, strict=False):
            if a != b:
                ratio = float(b / a)
                parts = math.ceil(abs(math.log(ratio)) / math.log(steepest) - 1e-9)
                cuts |= {round((ratio ** (part / parts) - 1) / (ratio - 1), 14) for part in range(1, parts)}
        return sorted(cuts)


@dataclass(frozen=True)
class Member:
    """`stations` are as they were given: positions in mm that rise from 0. The same position twice is a step."""

    stations: tuple[tuple[float, Section], ...]
    length: float
    segments: tuple[Segment, ...]

    @classmethod
    def through(cls, stations: Sequence[tuple[float, Section]]) -> "Member":
        length = stations[-1][0]
        spans = [
            Segment.between(a / length, b / length, one, next) for (a, one), (b, next) in pairwise(stations) if b > a
        ]
        return cls(tuple(stations), length, tuple(part for span in spans for part in _divided(span)))

    @property
    def base(self) -> Section:
        return self.stations[0][1]

    @property
    def sections(self) -> list[Section]:
        return [section for _, section in self.stations]

    @cached_property
    def least_area(self) -> float:
        return min(min(segment.areas[0], sum(segment.areas)) for segment in self.segments)

    @cached_property
    def volume(self) -> float:
        return self.length * sum((end - start) * (a + b / 2 + c / 3) for start, end, _, _, (a, b, c) in self.segments)

    @cached_property
    def is_prismatic(self) -> bool:
        return all(section == self.base for _, section in self.stations[1:])

    @cached_property
    def has_shape(self) -> bool:
        return all(section.has_shape for _, section in self.stations)

    @property
    def has_step(self) -> bool:
        return any(lower.last != upper.first for lower, upper in pairwise(self.segments))

    def contrast(self, plane: str) -> float:
        """The largest inertia over the smallest."""
        inertias = [float(section.inertia(plane)) for _, section in self.stations]
        return max(inertias) / min(inertias)

    def section_at(self, t: float, area: float) -> Section:
        """At a step, the one that has this area."""
        near = [one for one in self.segments if one.start - 1e-12 <= t <= one.end + 1e-12]
        there = [one.first.toward(one.last, (t - one.start) / (one.end - one.start)) for one in near]
        return min(there, key=lambda section: abs(float(section.area) - area))

    def table_case(self, plane: str) -> tuple[str, float] | None:
        """The taper and k, if this is exactly one of the tabulated bars."""
        if len(self.segments) > 1:
            return None
        first, last = self.segments[0].first, self.segments[0].last
        if first == last:
            return "cone", 1.0
        if not first.has_shape or first.scales != AS_DRAWN or last.scales != AS_DRAWN:
            return None
        pairs = list(zip(first.sizes, last.sizes, strict=True))
        k = float(last.sizes[0] / first.sizes[0])
        if all(math.isclose(tip, k * base, rel_tol=1e-12) for base, tip in pairs):
            return "cone", k
        if isinstance(first, Rect):
            for (base, tip), (other_base, other_tip), tapered in zip(pairs, pairs[::-1], PLANES, strict=True):
                if math.isclose(other_base, other_tip, rel_tol=1e-12):
                    return "flat-in" if tapered == plane else "flat-out", float(tip / base)
        return None


def _divided(span: Segment) -> Iterator[Segment]:
    """The solvers need the smallest section on a station, and no segment too steep."""
    cuts = span.graded(_STEEPEST) if span.first != span.last else []
    area, slope, bend = span.areas
    if bend > 1e-9 * area and 1e-9 < (lowest := -slope / (2 * bend)) < 1 - 1e-9:
        cuts = sorted({*cuts, lowest})
    if not cuts:
        yield span
        return
    places = [span.start, *(span.start + u * (span.end - span.start) for u in cuts), span.end]
    sections = [span.first, *(span.first.toward(span.last, u) for u in cuts), span.last]
    for (start, first), (end, last) in pairwise(zip(places, sections, strict=True)):
        yield Segment.between(start, end, first, last)
