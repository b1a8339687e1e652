"""From a code's rules for bending and shear to the checks of each member.

`factor` is α, with the shape (members, 1). A rule gives its ratio at every section of each member, and the check is
that of the worst section.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.along_member import Critical
from tablegen.mechanics.codes.places import OneSection, Place, Places
from tablegen.mechanics.columns.forces import Forces
from tablegen.mechanics.limit_states import Check, Name, Working, not_made
from tablegen.mechanics.numerics import Array, Real, rises_through_zero
from tablegen.mechanics.terms import named, steps_to
from tablegen.mechanics.working import Step


class Unit(NamedTuple):
    """The unit of a check's demand and resistance, and its size in N and mm."""

    name: str | None
    size: float


KN = Unit("kN", 1e3)
KNM = Unit("kNm", 1e6)
MPA = Unit("MPa", 1.0)
PLAIN = Unit(None, 1.0)


class Ratio(NamedTuple):
    """What a rule gives.

    Attributes
    ----------
    value: NaN where the rule does not hold, and infinite where the member is past an elastic buckling load.
    demand, resistance: for a rule that compares two values.
    shown: further terms that a checker needs, though the value does not rest on them.
    """

    value: Real
    demand: Real = math.nan
    resistance: Real = math.nan
    shown: Sequence[Real] = ()

    @classmethod
    def of(cls, demand: Real, resistance: Real) -> "Ratio":
        return cls(demand / resistance, demand, resistance)


class Criterion(NamedTuple):
    """One check that a code asks for.

    Attributes
    ----------
    reason: why there is no ratio, where the rule does not hold.
    is_linear: whether the ratio is in proportion to α.
    limits_loads: false for a limit on the member's shape, which the loads do not change.
    t: for a rule that has one value in each span, the position to name in each piece: (members, pieces).
    """

    name: Name
    plane: str | None
    clause: str | None
    rule: Callable[[Place], Ratio]
    unit: Unit = PLAIN
    reason: str = ""
    is_linear: bool = False
    limits_loads: bool = True
    t: Array | None = None


class Summary(NamedTuple):
    """What a code says of its members at one α, beside their checks.

    Attributes
    ----------
    alone: for each bent plane, the ratio that its moments give alone, with no shear: (members,).
    section_class: the worst along each member.
    sway_growth: the largest second-order sway of a tip over the first-order one, in a code that limits it.
    """

    alone: Mapping[str, Array]
    section_class: Sequence[int | str | None] | None = None
    sway_growth: Array | None = None


class BendingRules(NamedTuple):
    """`critical` has, for each plane whose axial sum the moments are added to, each member's critical section."""

    places: Places
    criteria: Sequence[Criterion]
    summary: Callable[[Array], Summary]
    critical: Mapping[str, Sequence[Critical]] | None = None

    @property
    def factor(self) -> Array:
        """The checks are made at each member's loads times its safety factor."""
        return self.places.loaded.group.each(lambda column: column.safety_factor or 1.0)

    def ratios(self, criterion: Criterion, factor: Array) -> Array:
        return self.places.along(lambda at: criterion.rule(at).value, factor)

    def steps(self, index: int) -> list[Step]:
        """Those of one criterion at its worst section, for a group of one member."""
        criterion = self.criteria[index]
        ratios = self.ratios(criterion, self.factor)
        point = int(_worst_place(ratios, self.places.loaded.forces)[0]) * self.places.points.t.size // ratios.size
        found = criterion.rule(OneSection(self.places, self.factor, point))
        return steps_to(*found.shown, named(found.value, "ratio", "Ratio", "", criterion.clause))

    def along(self, index: int) -> tuple[Array, Array]:
        """The t of each point, and the ratio of one criterion there, for a group of one member."""
        t = self.places.points.t.ravel()
        ratios = self.ratios(self.criteria[index], self.factor).ravel()
        return t, ratios.repeat(t.size // ratios.size)


class Bent(NamedTuple):
    """What the rules for bending and shear say of one member. The moment resistances are in N mm, or NaN."""

    checks: tuple[Check, ...]
    moment_resistance: Mapping[str, float]
    section_class: int | str | None
    sway_growth: float


def apply(rules: BendingRules, seeks_load_factors: bool, working: Callable[[int, int], Working]) -> list[Bent]:
    """
    Parameters
    ----------
    seeks_load_factors: whether the α is sought at which each ratio reaches 1. Otherwise it is only estimated.
    working: that of the member and the criterion which have these indices.
    """
    loaded = rules.places.loaded
    factor = rules.factor
    # The most α that each row of the result can carry, by the checks so far. No search need go further.
    carried = loaded.axial_factors if seeks_load_factors else {}
    by_criterion: list[list[Check]] = [[] for _ in rules.criteria]
    for index, criterion in reversed(list(enumerate(rules.criteria))):
        rows = [criterion.plane] if criterion.plane in carried else list(carried)
        largest = np.max([carried[row] for row in rows if row], axis=0) if carried else None
        by_criterion[index] = _checks(rules, index, factor, largest, working)
        load_factors = [check.load_factor for check in by_criterion[index]]
        carried |= {row: np.fmin(carried[row], load_factors) for row in rows if row}
    summary = rules.summary(factor)
    moments = {name: (factor * loaded.forces.moment[name]).max(axis=1) for name in summary.alone}
    resistances = {name: (moments[name] / ratio).tolist() for name, ratio in summary.alone.items()}
    return [
        Bent(
            checks=tuple([checks[member] for checks in by_criterion]),
            moment_resistance={name: values[member] for name, values in resistances.items()},
            section_class=summary.section_class[member] if summary.section_class else None,
            sway_growth=math.nan if summary.sway_growth is None else float(summary.sway_growth[member]),
        )
        for member in range(len(factor))
    ]


def _worst_place(ratios: Array, forces: Forces) -> Array:
    """Of places with one ratio, the first with the largest moment is taken, so that rounding does not choose."""
    is_worst = ratios >= np.fmax.reduce(ratios, axis=1, keepdims=True) * (1 - 1e-10)
    if ratios.shape == forces.t.shape:
        moment = np.where(is_worst, forces.moment[forces.major] + forces.moment[forces.minor], 0.0)
        is_worst &= moment >= moment.max(axis=1, keepdims=True) * (1 - 1e-10)
    return np.asarray(is_worst.argmax(axis=1))


def _checks(
    rules: BendingRules, index: int, factor: Array, largest: Array | None, working: Callable[[int, int], Working]
) -> list[Check]:
    criterion = rules.criteria[index]
    places = rules.places
    forces = places.loaded.forces
    with np.errstate(all="ignore"):
        found = [criterion.rule(at) for at in places.runs(factor)]
    ratios = places.joined([one.value for one in found])
    place = _worst_place(ratios, forces)
    ratio = np.fmax.reduce(ratios, axis=1)
    # A member that fails where the rule holds has failed, whatever the rule cannot say of its other sections.
    has_gap = np.isnan(ratios).any(axis=1)
    ratio = np.where(has_gap & ~(ratio > 1), np.nan, ratio)

    load_factor = _load_factor(rules, criterion, factor[:, 0], ratio, largest)
    ratio = np.where(np.isinf(ratio), np.maximum(factor[:, 0] / load_factor, 1 + 1e-6), ratio)
    load_factor = np.where(has_gap, np.nan, load_factor)

    def at_worst(values: Array | None, size: Real) -> list[float | None]:
        if values is None:
            return [None] * len(place)
        picked = values[np.arange(len(place)), place * values.shape[1] // ratios.shape[1]] / size
        return [value if math.isfinite(value) else None for value in picked.tolist()]

    # The unit load of a column that has no load does not act.
    acts = np.array([float(column.is_loaded or not criterion.limits_loads) for column in forces.group.columns])
    # Without a code a safety factor divides the resistance, and does not multiply the demand.
    size = criterion.unit.size * (1.0 if forces.group.first.has_code else factor[:, 0])
    rows = zip(
        at_worst(forces.t if ratios.shape == forces.t.shape else criterion.t, 1 / forces.length[:, 0]),
        at_worst(acts[:, None] * places.joined([one.demand for one in found]), size),
        at_worst(places.joined([one.resistance for one in found]), size),
        (acts * ratio).tolist(),
        load_factor.tolist(),
        strict=True,
    )
    return [
        not_made(criterion.name, criterion.plane, criterion.reason, criterion.clause)
        if math.isnan(ratio)
        else Check(
            name=criterion.name.value,
            plane=criterion.plane,
            position_mm=position,
            clause=criterion.clause,
            demand=demand,
            resistance=resistance,
            unit=criterion.unit.name,
            ratio=ratio,
            load_factor=load_factor,
            working=working(member, index),
        )
        for member, (position, demand, resistance, ratio, load_factor) in enumerate(rows)
    ]


def _load_factor(
    rules: BendingRules, criterion: Criterion, factor: Array, ratio: Array, largest: Array | None
) -> Array:
    """The α at which the ratio reaches 1. It is sought on that side of the given loads which agrees with the ratio.

    It is infinite where it lies beyond `largest`, since another check fails before.
    """
    if not criterion.limits_loads:
        return np.full(len(ratio), np.inf)
    if criterion.is_linear or (largest is None and not np.isinf(ratio).any()):
        return np.asarray(factor / np.maximum(ratio, 1e-30))

    # In this form the function is nearly straight, and stays finite past an elastic buckling load.
    def miss(tried: Array) -> Array:
        worst = np.nan_to_num(rules.ratios(criterion, tried[:, None]).max(axis=1), nan=1.0, posinf=np.inf)
        return np.asarray(tried - tried / np.maximum(worst, 1e-300))

    upper = factor if largest is None else np.nan_to_num(largest, nan=1.0)
    high = np.where(ratio > 1, np.minimum(factor, upper), upper)
    low = np.where((ratio <= 1) & (factor < high), factor, high * 1e-9)
    root = rises_through_zero(miss, low, high, rtol=1e-7)
    estimate = np.inf if largest is not None else factor / np.maximum(ratio, 1e-30)
    return np.where((root >= upper) & np.isfinite(ratio), estimate, root)
