"""Real members: sections at stations, each dimension linear between them, with the true A(x) and I(x)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from tablegen.mechanics import buckling, sections
from tablegen.mechanics.numerics import Array

Sizes: TypeAlias = tuple[float, ...]
# From t, to t, and the sizes at the two.
Segment: TypeAlias = tuple[float, float, Sizes, Sizes]
# One segment's points resolve a dimension that changes by this factor.
_STEEPEST = 30.0


@dataclass(frozen=True)
class Member:
    kind: str
    length: float
    segments: tuple[Segment, ...]
    least_area: float

    @classmethod
    def through(cls, kind: str, stations: Sequence[tuple[float, Sizes]]) -> "Member":
        """From the sizes at positions that rise from 0. The same position twice is a step."""
        length = stations[-1][0]
        spans = [(a / length, b / length, start, end) for (a, start), (b, end) in pairwise(stations) if b > a]
        segments = tuple(part for span in spans for part in _divided(kind, span))
        least = min(sections.area(kind, sizes) for segment in segments for sizes in segment[2:])
        return cls(kind, length, segments, least)

    @property
    def ends(self) -> list[Sizes]:
        """The sizes at both ends of every segment."""
        return [sizes for segment in self.segments for sizes in (segment[2], segment[3])]

    def base_inertia(self, plane: str) -> float:
        return float(sections.inertia(self.kind, self.segments[0][2], plane))

    def table_case(self, plane: str) -> tuple[str, float] | None:
        """The taper and k, if this is exactly one of the tabulated bars."""
        if len(self.segments) > 1:
            return None
        ratios = [tip / base for base, tip in zip(*self.ends, strict=True)]
        changing = [index for index, ratio in enumerate(ratios) if not math.isclose(ratio, 1, rel_tol=1e-12)]
        if not changing:
            return "cone", 1.0
        if self.kind != sections.PROFILE and math.isclose(min(ratios), max(ratios), rel_tol=1e-12):
            return "cone", ratios[0]
        if self.kind == "rect" and len(changing) == 1:
            return "flat-in" if sections.PLANES[changing[0]] == plane else "flat-out", ratios[changing[0]]
        return None


def _divided(kind: str, span: Segment) -> Iterator[Segment]:
    """The solver needs the smallest section on a station, and no segment too steep."""
    left, right, start, end = span

    def sizes(u: float) -> Sizes:
        return tuple(a * (1 - u) + b * u for a, b in zip(start, end, strict=True))

    cuts = set()
    for a, b in zip(start, end, strict=True):
        parts = math.ceil(abs(math.log(b / a)) / math.log(_STEEPEST))
        cuts |= {((b / a) ** (index / parts) - 1) / (b / a - 1) for index in range(1, parts)}
    # The area is quadratic along a span. Only that of an I-section can dip inside it.
    if kind == "i":
        first, middle, last = (sections.area(kind, one) for one in (start, sizes(0.5), end))
        bend = 4 * (first - 2 * middle + last)
        if bend > 1e-9 * middle and 1e-9 < (lowest := 0.5 - (last - first) / bend) < 1 - 1e-9:
            cuts.add(lowest)
    if not cuts:
        yield span
        return
    for u, v in pairwise([0.0, *sorted(cuts), 1.0]):
        yield left * (1 - u) + right * u, left * (1 - v) + right * v, sizes(u), sizes(v)


def sampled(members: Sequence[Member], points: int = buckling.POINTS) -> Array:
    """The sizes at the solver's points: (dimensions, members, segments, points)."""
    ends = np.moveaxis(np.array([[segment[2:] for segment in one.segments] for one in members]), (2, 3), (0, 1))
    u = buckling.sample_points(points)
    return np.asarray(ends[0, ..., None] * (1 - u) + ends[1, ..., None] * u)


def critical(
    members: Sequence[Member], plane: str, support: str, m: float, squash: Array, points: int = buckling.POINTS
) -> buckling.Buckling:
    """For members of one kind and as many segments each. μ = P l²/(E I_base), and is `squash` at the squash load."""
    kind, sizes = members[0].kind, list(sampled(members, points))
    stations = np.array([[0.0, *(segment[1] for segment in one.segments)] for one in members])
    least, base = np.array([(one.least_area, one.base_inertia(plane)) for one in members]).T[..., None, None]
    area, inertia = sections.area(kind, sizes) / least, sections.inertia(kind, sizes, plane) / base
    return buckling.critical(buckling.Bars(support, stations, area, inertia, m), squash)
