"""The lightest prismatic, singly tapered and doubly tapered bar of one shape."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lookup.queries.size.free_shape import FreeShape
from lookup.queries.size.result import SizeResult, headed
from lookup.queries.size.search import Search
from lookup.queries.size.trial import Trial
from tablegen.mechanics.columns.column import Column, Rule
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES

# The small end is no less than this share of the large one.
_STEEPEST = 0.05
# Where along the bar it is large, from the base to the tip.
_OUTLINES = {"tapered": (True, False), "inverted": (False, True), "double": (False, True, False)}
# A taper that saves less than this share saves nothing.
_WORTH = 1e-3


class SizeLine(NamedTuple):
    """Bars of one outline and small end, along which the large size grows. A prismatic one has no small end."""

    outline: str
    small: float


_PRISMATIC = SizeLine("prismatic", 0.0)
# A prismatic bar in all but name, which a code checks by its rule for tapers.
_ALL_BUT_PRISMATIC = SizeLine("slight", 0.0)
_SLIGHT = 1e-6


class _Shapes:
    def __init__(self, trial: Trial, shape: FreeShape) -> None:
        self.trial = trial
        self.shape = shape
        self.search = Search(self._utilisations, shape.snap)

    def member(self, line: SizeLine, large: float) -> Member | None:
        small = line.small or large
        large_section = self.shape.at(large)
        small_section = self.shape.at(small)
        if large_section is None or small_section is None or small < large * _STEEPEST:
            return None
        if line == _ALL_BUT_PRISMATIC:
            tip = replace(large_section, sizes=(large_section.sizes[0] * (1 - _SLIGHT), *large_section.sizes[1:]))
            return Member.through([(0.0, large_section), (self.trial.length, tip)])
        sections = [
            large_section if is_large else small_section for is_large in _OUTLINES.get(line.outline, (True, True))
        ]
        places = np.linspace(0, self.trial.length, len(sections)).tolist()
        return Member.through(list(zip(places, sections, strict=True)))

    def _utilisations(self, wanted: list[tuple[SizeLine, float]]) -> list[float]:
        members = [self.member(line, large) for line, large in wanted]
        solved = iter(self.trial.utilisations([self.trial.question(member).column for member in members if member]))
        return [next(solved) if member else math.inf for member in members]

    def volume(self, line: SizeLine) -> float:
        """That of the lightest bar on a line which passes."""
        member = self.member(line, large) if (large := self.search.least(line)) else None
        return member.weighed_volume if member else math.inf

    def prismatic(self) -> float:
        """The least size that passes; or else the one that comes nearest."""
        shape = self.shape
        search = self.search
        search.run({_PRISMATIC: shape.between(shape.smallest, shape.largest, 56)})
        for reach in (1.25, 1.03, 1.004):
            if search.least(_PRISMATIC) is None:
                nearest = min(search.tried[_PRISMATIC], key=search.tried[_PRISMATIC].__getitem__)
                search.run({_PRISMATIC: shape.between(nearest / reach, nearest * reach, 17)})
        search.look_below([_PRISMATIC], lambda line: shape.smallest)
        return search.least(_PRISMATIC) or min(search.tried[_PRISMATIC], key=search.tried[_PRISMATIC].__getitem__)

    def volume_by_rule_for_tapers(self, size: float) -> float:
        """That of the lightest prismatic bar, if it is checked as a taper is. The true one has this size."""
        self.search.run({_ALL_BUT_PRISMATIC: self.shape.between(max(size / 2, self.shape.smallest), size, 12)})
        return self.volume(_ALL_BUT_PRISMATIC)

    def tapers(self, size: float) -> dict[str, SizeLine]:
        """The best line of each outline, beside a prismatic bar of this size. Each round closes in on the small end."""
        gap = size / 14
        first = [self.shape.smallest, *(size * share for share in (0.02, 0.04)), *(gap * step for step in range(1, 15))]
        best = self._try(dict.fromkeys(_OUTLINES, first), size)
        # Of a single taper's two directions only the better goes on.
        is_inverted_better = self.volume(best["inverted"]) * (1 + _WORTH) < self.volume(best["tapered"])
        del best["tapered" if is_inverted_better else "inverted"]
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
        shape = self.shape
        scans = {}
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
    as_given = trial.question(Member.prismatic(shape.section, trial.length)).column
    shapes = _Shapes(trial, shape)
    size = shapes.prismatic()
    best = {"prismatic": _PRISMATIC}
    prismatic_volume = shapes.volume(_PRISMATIC)
    # What a taper saves is counted from here, so that a bolder rule alone is never called a saving.
    to_beat = prismatic_volume
    if obstacle := _why_no_taper(as_given):
        trial.warnings.append(f"no taper is searched, since {obstacle}")
    elif not shape.varies_thickness:
        if as_given.code and as_given.code.favours_tapers and as_given.has_bending_loads and to_beat < math.inf:
            to_beat = min(to_beat, shapes.volume_by_rule_for_tapers(size))
        tapers = shapes.tapers(size)
        best["tapered"] = tapers.get("tapered") or tapers["inverted"]
        best["double"] = tapers["double"]

    members = {}
    for form, line in best.items():
        saves_nothing = to_beat < math.inf and shapes.volume(line) > to_beat * (1 - _WORTH)
        chosen = _PRISMATIC if saves_nothing else line
        if (large := shapes.search.least(chosen)) and (member := shapes.member(chosen, large)):
            members[form] = member
    if not members:
        raise trial.failure(shapes.member(_PRISMATIC, size) or as_given.member)
    if "prismatic" not in members:
        trial.warnings.append("no prismatic bar of this shape passes, so there is no saving to state")

    density = as_given.material.density * 1e-9
    searched = {
        form: sorted(
            (one.small / large, shapes.volume(one) * density)
            for one in shapes.lines(line.outline)
            if (large := shapes.search.least(one))
        )
        for form, line in best.items()
        if form != "prismatic"
    }
    mass_to_beat = to_beat * density if "prismatic" in members else None
    return headed(trial.rows(list(members.items()), mass_to_beat), searched)


def _why_no_taper(column: Column) -> str | None:
    if any(column.restraints_of(plane).length_factor for plane in PLANES):
        return "a length factor is for a prismatic member; give the supports in its place"
    if column.twist.unbraced_length:
        return "an unbraced length is for a prismatic member; give the braces in its place"
    if column.rule is Rule.ANNEX_B:
        return "annex-b is for a prismatic member; leave rule out"
    return None
