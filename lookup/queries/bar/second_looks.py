"""Warnings that take another solve: of the same member, seen in a way that the user may not have thought of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lookup.inputs.columns import Question
from lookup.queries.bar.solve import judgements
from tablegen.mechanics.checks import Judgement, Verdict
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.columns.column import Column, Plane, Rule
from tablegen.mechanics.columns.loads import Bending
from tablegen.mechanics.columns.restraints import HELD, LoadHeight, Placed

# A member that passes with a safety factor is pointed out if its factor with imperfections is under this.
LEAST_TRUE_FACTOR = 1.5
_IMPERFECT = ec3.Steel(curve="b")


class _Look(NamedTuple):
    """Another column to solve, and the warning that its checks call for, if any."""

    column: Column
    warning: Callable[[Judgement], str | None]


def second_looks(questions: Sequence[Question], judged: Sequence[Judgement]) -> list[list[str]]:
    """The warnings of each question. All the further columns are solved together."""
    looks = [(index, look) for index, question in enumerate(questions) for look in _looks(question, judged[index])]
    warnings: list[list[str]] = [[] for _ in questions]
    if looks:
        solved = judgements([look.column for _, look in looks], questions[0].settings, checks_only=True)
        for (index, look), judgement in zip(looks, solved, strict=True):
            warnings[index] += filter(None, [look.warning(judgement)])
    return warnings


def _looks(question: Question, judgement: Judgement) -> Iterator[_Look]:
    column = question.column
    if question.left_out:
        yield _Look(question.left_out, _of_left_out_plane)
    for plane in column.planes:
        if plane.has_bending_loads:
            yield from _with_other_signs(column, plane)
    if judgement.verdict is Verdict.PASS and _has_loads_of_unknown_height(column):
        on_face = column.twist._replace(load_height=LoadHeight(on_pressed_face=True))
        yield _Look(replace(column, twist=on_face), _of_loads_on_the_face)
    if column.is_loaded and not column.has_code and judgement.verdict is Verdict.PASS:
        yield _Look(_with_imperfections(column), _of_true_factor)


def _of_left_out_plane(other: Judgement) -> str | None:
    if other.verdict is not Verdict.FAIL:
        return None
    return (
        f"the {other.governing.plane.name} plane is left out, and as it is described it fails, at a utilisation of "
        f"{other.governing.utilisation:.3f}; give its braces, unless it is held all along"
    )


def _may_oppose(plane: Plane) -> bool:
    """The sign of a tip moment follows the named support, whatever springs and braces make of that support."""
    bending = plane.bending
    restraints = plane.restraints
    has_tip_moment = bending.tip_moment or bending.eccentricity
    has_other_load = bending.base_moment or bending.forces or bending.line
    is_braced_at_free_tip = restraints.support.sway != HELD and restraints.braces
    return bool(
        has_tip_moment and has_other_load and (restraints.sway != restraints.support.sway or is_braced_at_free_tip)
    )


def _with_other_signs(column: Column, plane: Plane) -> Iterator[_Look]:
    bending = plane.bending

    def look(turned: Bending, doubt: str) -> _Look:
        planes = tuple(one._replace(bending=turned) if one is plane else one for one in column.planes)
        return _Look(replace(column, planes=planes), partial(_of_other_sign, doubt, plane))

    if _may_oppose(plane):
        turned = bending._replace(tip_moment=-bending.tip_moment, eccentricity=-bending.eccentricity)
        yield look(turned, "with this sway spring or brace, a positive tip moment or eccentricity")
    if bending.couples and any(bending._replace(couples=())):
        turned = bending._replace(couples=tuple(Placed(x, -moment) for x, moment in bending.couples))
        yield look(turned, "the moment of an eccentric force")


def _of_other_sign(doubt: str, plane: Plane, other: Judgement) -> str:
    warning = f"{doubt} may oppose the other bending loads in the {plane.name} plane; check its sign"
    if (utilisation := other.governing.utilisation) is None:
        return warning
    return f"{warning}, since with the other sign the utilisation is {utilisation:.3f}"


def _has_loads_of_unknown_height(column: Column) -> bool:
    if column.twist.load_height is not None or not column.may_twist or column.unbraced_length:
        return False
    return any(plane.bending.has_side_loads for plane in column.planes if plane.name == column.major_plane)


def _of_loads_on_the_face(on_face: Judgement) -> str | None:
    if on_face.verdict is not Verdict.FAIL:
        return None
    return (
        "the side loads are taken to act on the centre line; on the face that they press on, the member fails at a "
        f"utilisation of {on_face.governing.utilisation:.3f}, so give their load-height"
    )


def _with_imperfections(column: Column) -> Column:
    """By the section rule with curve b and γ = 1, and with the member's own E and f_y."""
    return replace(
        column,
        material=replace(column.material, design_steps=None),
        planes=tuple(
            plane._replace(code=_IMPERFECT if plane.is_checked else None, bow=0.0, deflection_limit=None)
            for plane in column.planes
        ),
        safety_factor=None,
        rule=Rule.SECTION,
    )


def _of_true_factor(imperfect: Judgement) -> str | None:
    if not (factor := imperfect.governing.capacity) < LEAST_TRUE_FACTOR:
        return None
    return (
        f"a safety factor knows nothing of imperfections, and with those of buckling curve b the factor on these "
        f"loads is only {factor:.2f}; give a code, or a larger factor"
    )


def gain_by_mode_rule(question: Question, capacity: float) -> float | None:
    """The share by which the mode rule would raise this capacity, where the rule is offered and was not asked for."""
    column = question.column
    is_offered = column.has_code and all(plane.code is None or plane.code.has_mode_rule for plane in column.planes)
    if (
        column.rule is Rule.MODE
        or column.uses_annex_b
        or column.is_beam
        or not is_offered
        or all(map(column.why_no_mode_rule, column.planes))
    ):
        return None
    (by_mode,) = judgements([replace(column, rule=Rule.MODE)], question.settings, checks_only=True)
    return by_mode.governing.capacity / capacity - 1
