"""The lightest prismatic, singly tapered and doubly tapered bar of one shape."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lookup.inputs.quantities import choice
from lookup.queries.size.result import SizeResult, headed
from lookup.queries.size.search import Search
from lookup.queries.size.trial import Trial
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import Section
from tablegen.mechanics.sections.base import AS_DRAWN

# Which sizes each choice varies, by their place in a section's.
_VARIED = {"diameter": (0,), "depth": (0,), "width": (1,), "both": (0, 1)}
_SMALLEST, _LARGEST = 0.5, 2e4
# The small end is no less than this share of the large one.
_STEEPEST = 0.05
# Where along the bar it is large, from the base to the tip.
_OUTLINES = {"tapered": (True, False), "inverted": (False, True), "double": (False, True, False)}
# A taper that saves less than this share saves nothing.
_WORTH = 1e-3


@dataclass(frozen=True)
class FreeShape:
    """A shape with one free size, in mm. With two varied, the second keeps its proportion to the first."""

    section: Section
    varied: tuple[int, ...]
    step: float | None
    smallest: float
    largest: float

    @classmethod
    def of(cls, section: Section, vary: str, step: float | None, min_size: float, deepest: float | None) -> "FreeShape":
        if not section.has_shape:
            raise InputError(f"{section} has no sizes to vary; give a base such as tube:300x6mm")
        vary = choice("vary", vary, ["diameter"] if section.round else ["depth", "width", "both"], " for this section")
        if deepest is not None and vary == "width" and section.sizes[0] > deepest:
            raise InputError(f"the base is deeper than the max-depth of {deepest:g} mm, and only its width varies")
        # With both varied, the narrower side is the one that must keep the least size.
        narrow = max(float(section.sizes[0] / section.sizes[1]), 1.0) if vary == "both" else 1.0
        smallest, largest = (
            max(min_size * narrow, _SMALLEST),
            _LARGEST if deepest is None or vary == "width" else deepest,
        )
        typed = replace(section, sizes=tuple(float(f"{one:.9g}") for one in section.sizes), scales=AS_DRAWN, name=None)
        shape = cls(typed, _VARIED[vary], step, smallest, largest)
        if shape.snap(smallest) > largest:
            raise InputError("no size lies between min-size and max-depth on that step; allow more")
        return shape

    def snap(self, size: float) -> float:
        """Up to the step, or to four digits."""
        step = self.step or 10.0 ** (math.floor(math.log10(size)) - 3)
        return float(f"{math.ceil(size / step - 1e-9) * step:.9g}")

    def at(self, size: float) -> Section | None:
        """None if there can be no such section, or it may not be chosen."""
        sizes = list(self.section.sizes)
        for index in self.varied:
            sizes[index] = self.snap(size * float(self.section.sizes[index] / self.section.sizes[self.varied[0]]))
        section = replace(self.section, sizes=tuple(sizes))
        return (
            None if section.fault() or not self.smallest * (1 - 1e-9) <= size <= self.largest * (1 + 1e-9) else section
        )

    def between(self, low: float, high: float, count: int) -> list[float]:
        """Sizes to scan, of which the last is the largest that may be chosen."""
        high = min(high, self.largest)
        top = high if self.snap(high) <= self.largest else high - (self.step or high / 1000)
        return [*np.geomspace(low, top, count).tolist()] if top > low else [low]


class SizeLine(NamedTuple):
    """Bars of one outline and small end, along which the large size grows. A prismatic one has no small end."""

    outline: str
    small: float


_PRISMATIC = SizeLine("prismatic", 0.0)


class _Shapes:
    def __init__(self, trial: Trial, shape: FreeShape) -> None:
        self.trial, self.shape = trial, shape
        self.search = Search(self._utilisations, shape.snap)
        self.question = trial.question(Member.through([(0.0, shape.section), (trial.length, shape.section)]))

    def member(self, line: SizeLine, large: float) -> Member | None:
        big, small = self.shape.at(large), self.shape.at(line.small or large)
        if big is None or small is None or large * _STEEPEST > (line.small or large):
            return None
        is_large = _OUTLINES.get(line.outline, (True, True))
        places = np.linspace(0, self.trial.length, len(is_large)).tolist()
        return Member.through([(x, big if one else small) for x, one in zip(places, is_large, strict=True)])

    def _utilisations(self, wanted: list[tuple[SizeLine, float]]) -> list[float]:
        members, asked = [self.member(*one) for one in wanted], self.question
        questions = [asked._replace(column=replace(asked.column, member=member)) for member in members if member]
        solved = iter(self.trial.utilisations(questions))
        return [next(solved) if member else math.inf for member in members]

    def volume(self, line: SizeLine) -> float:
        """That of the lightest bar on a line which passes."""
        member = self.member(line, large) if (large := self.search.least(line)) else None
        return member.volume if member else math.inf

    def prismatic(self) -> float:
        """The least size that passes; or else the one that comes nearest."""
        shape, search = self.shape, self.search
        search.run({_PRISMATIC: shape.between(shape.smallest, shape.largest, 56)})
        for reach in (1.25, 1.03, 1.004):
            if search.least(_PRISMATIC) is None:
                nearest = min(search.tried[_PRISMATIC], key=search.tried[_PRISMATIC].__getitem__)
                search.run({_PRISMATIC: shape.between(nearest / reach, nearest * reach, 17)})
        search.look_below([_PRISMATIC], lambda line: shape.smallest)
        return search.least(_PRISMATIC) or min(search.tried[_PRISMATIC], key=search.tried[_PRISMATIC].__getitem__)

    def tapers(self, size: float) -> dict[str, SizeLine]:
        """The best line of each outline, beside a prismatic bar of this size. Each round closes in on the small end."""
        shape, gap = self.shape, size / 14
        first = [shape.smallest, *(size * share for share in (0.02, 0.04)), *(gap * step for step in range(1, 15))]
        best = self._try(dict.fromkeys(_OUTLINES, first), size)
        # Of a single taper's two directions only the better goes on.
        del best[
            "inverted" if self.volume(best["tapered"]) <= self.volume(best["inverted"]) * (1 + _WORTH) else "tapered"
        ]
        for _ in range(3):
            gap /= 4
            best = self._try(
                {name: [line.small + gap * step for step in range(-3, 4)] for name, line in best.items()}, size
            )
        near = [line for outline in best for line in sorted(self.lines(outline), key=self.volume)[:3]]
        self.search.look_below(near, lambda line: line.small)
        return {outline: min(self.lines(outline), key=self.volume) for outline in best}

    def _try(self, smalls: dict[str, list[float]], size: float) -> dict[str, SizeLine]:
        """Search the lines of these small ends, and return the best line of each outline so far."""
        shape, scans = self.shape, {}
        for outline, some in smalls.items():
            known = {line.small: large for line in self.lines(outline) if (large := self.search.least(line))}
            for small in {shape.snap(min(max(one, shape.smallest), size)) for one in some}:
                if SizeLine(outline, small) in self.search.tried:
                    continue
                # Up to a bar that is well heavier than the prismatic one, and close to what the nearest line needs.
                scan = shape.between(small, min(2.5 * size - small, small / _STEEPEST), 3 if known else 5)
                if known:
                    nearest = known[min(known, key=lambda other: abs(other - small))]
                    scan += [max(nearest * share, small) for share in (0.98, 1.02)]
                scans[SizeLine(outline, small)] = scan
        self.search.run(scans)
        return {outline: min(self.lines(outline), key=self.volume) for outline in smalls}

    def lines(self, outline: str) -> list[SizeLine]:
        return [line for line in self.search.tried if line.outline == outline]


def lightest(trial: Trial, shape: FreeShape) -> SizeResult:
    shapes = _Shapes(trial, shape)
    size = shapes.prismatic()
    best = {"prismatic": _PRISMATIC}
    if any(plane.restraints.length_factor for plane in shapes.question.column.planes):
        trial.warnings.append(
            "no taper is searched, since a length factor is for a prismatic bar; give the supports in its place"
        )
    else:
        best |= {"double" if outline == "double" else "tapered": line for outline, line in shapes.tapers(size).items()}
    members, plain = {}, shapes.volume(_PRISMATIC)
    for form, line in sorted(best.items(), key=lambda item: ["prismatic", "tapered", "double"].index(item[0])):
        large = shapes.search.least(line)
        if plain < math.inf and shapes.volume(line) > plain * (1 - _WORTH):
            line, large = _PRISMATIC, size
        if large and (member := shapes.member(line, large)):
            members[form] = member
    if not members:
        nearest = shapes.member(_PRISMATIC, size) or shapes.question.column.member
        raise trial.failure(nearest, shapes.search.tried[_PRISMATIC][size])
    if "prismatic" not in members:
        trial.warnings.append("no prismatic bar of this shape passes, so there is no saving to state")
    density = shapes.question.column.material.density * 1e-9
    searched = {
        form: sorted(
            (one.small / large, shapes.volume(one) * density)
            for one in shapes.lines(line.outline)
            if (large := shapes.search.least(one))
        )
        for form, line in best.items()
        if form != "prismatic"
    }
    return headed(trial.rows(list(members.items()), plain * density if "prismatic" in members else None), searched)
