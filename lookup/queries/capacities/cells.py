"""What a member carries at one length: the cells of a load table. Each comes from the checks that `bar` makes."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from lookup.inputs.columns import Question
from lookup.inputs.columns.planes import BENDING_LOADS
from lookup.inputs.product_range import Product
from lookup.queries.bar.plane_result import PlaneResult
from lookup.queries.bar.solve import judgements
from lookup.queries.capacities.side_load import largest_side_loads, with_side_load
from tablegen.errors import InputError
from tablegen.mechanics.checks import Check, Judgement, Name, PlaneVerdict
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.restraints import FREE, HELD, PINNED

AXIAL_LOADS = ("load", "force", "axial_line_load", "self_weight")
_OF_BENDING = (Name.LATERAL_TORSIONAL_BUCKLING, Name.BENDING, Name.CROSS_SECTION, Name.INTERACTION, Name.FIRST_YIELD)
_IDLE_LOAD = "load is not used: the table gives the load that each member carries"
# In N mm. A moment resistance does not depend on the size of the moment.
_UNIT_MOMENT = 1e6


class Carried(NamedTuple):
    """What a member carries in one plane, in kN, kNm or kN/m. Without a value, `reason` says why."""

    result: PlaneResult
    value: float | None
    governing_check: str | None = None
    reason: str = ""


# Reads a product at a length in mm, and with a moment factor if one is given.
Ask: TypeAlias = Callable[[Product, float, float | None], Question]


class Value(NamedTuple):
    """What the cells of a table hold.

    Attributes
    ----------
    field: its name in the long form.
    kind: its kind of quantity.
    usual_checks: a cell that another check governs is marked.
    solve: gives what each member carries, in each plane that has a value.
    """

    name: str
    field: str
    kind: str
    usual_checks: tuple[Name, ...]
    ask: Ask
    solve: Callable[[Sequence[Question]], list[list[Carried]]]


def _carried(result: PlaneResult, checks: Sequence[Check], value: float, governing: Check | None) -> Carried:
    """A member that `bar` would pass under no load has no value."""
    for check in checks:
        if check.ratio is None:
            reason = check.reason if check.name == Name.INPUT else f"{check.name} is not checked: {check.reason}"
            return Carried(result, None, reason=reason or "")
        if check.name == Name.SLENDERNESS and check.fails:
            return Carried(result, None, check.name, "the member is more slender than the code allows")
    name = governing.name if governing else None
    if not 0 < value < math.inf:
        return Carried(result, None, name, "the member fails under the given loads alone")
    return Carried(result, value, name)


def _first_to_fail(checks: Sequence[Check]) -> Check:
    """Of two whose load factors differ only by the tolerance of their search, the first in the list is taken."""
    least = min(check.load_factor for check in checks)
    return next((check for check in checks if check.load_factor <= least * (1 + 1e-6)), checks[0])


def _every_check(judgement: Judgement) -> list[Check]:
    return [check for plane in judgement.planes for check in plane.checks]


def _with_a_basis(question: Question) -> Question:
    if not (question.column.has_code or question.column.safety_factor):
        raise InputError("a load table needs a code or a safety-factor, since a critical load is no resistance")
    return question


def _typed(length: float) -> str:
    """With its unit, since `bar` doubts a bare number that makes a stub."""
    return f"{length!r}mm"


def _bent_plane(product: Product) -> str:
    """As a prefix of a load: the plane that is asked for, or else that in which `bar` puts a load."""
    return str(product.given.get("plane", "depth")).strip()


def _refuse_any(given: Mapping[str, object], names: Sequence[str], reason: str) -> None:
    for name in names:
        if name in given:
            raise InputError(f"{reason}; leave {name.replace('_', '-')} out")


def _ask_axial(product: Product, length: float, _: float | None) -> Question:
    question = product.question({"length": _typed(length)})
    if question.column.is_beam:
        raise InputError(
            "a member with bending loads alone has no axial resistance; give the load that grows with them, or an "
            "eccentricity, or choose the value moment or side-load"
        )
    column = question.column
    has_other_loads = any(any(plane.bending._replace(eccentricity=0.0)) or plane.shear_force for plane in column.planes)
    if "load" in product.given and column.loads.at_tip_only and not (has_other_loads or column.spread_loads):
        question = question._replace(warnings=(*question.warnings, _IDLE_LOAD))
    return _with_a_basis(question)


def _axial(questions: Sequence[Question]) -> list[list[Carried]]:
    """The resistance of `bar` in each plane, or with a safety factor its allowable load."""
    columns = [question.column for question in questions]
    judged = judgements(columns, questions[0].settings)
    return [
        [_axial_of(PlaneResult(question, checked, judgement)) for checked in judgement.planes]
        for question, judgement in zip(questions, judged, strict=True)
    ]


def _axial_of(result: PlaneResult) -> Carried:
    column = result.column
    checks = result.checked.checks
    force = result.checked.capacity * (column.base_force / 1e3) / (column.safety_factor or 1.0)
    return _carried(result, checks, force, _first_to_fail(checks))


def _ask_moment(product: Product, length: float, moment_factor: float | None) -> Question:
    """Under a uniform moment. A uniform member between two forks takes its length as the unbraced length."""
    given = product.given
    loads = (*AXIAL_LOADS, *BENDING_LOADS, "load_height")
    _refuse_any(given, loads, "a moment resistance is that under a uniform moment and no other load")
    _refuse_any(given, ["unbraced_length"], "the lengths of the table are the unbraced lengths")
    _refuse_any(given, ["moment_factor"], "the moment factors of the table are given as options, and not in a column")
    plane = _bent_plane(product)
    # A side load shows which plane is meant, and every support takes one.
    column = product.question({"length": _typed(length), "side_load": f"{plane}:1kN/m"}).column
    bent = next(one.restraints for one in column.planes if one.has_bending_loads)
    is_pinned = bent.base == FREE and bent.sway == HELD
    is_cantilever = bent.base != FREE and bent.sway == FREE
    if bent.tip != FREE or bent.braces or not (is_pinned or is_cantilever):
        raise InputError(
            "a moment is uniform only on a pinned member or a cantilever, with no brace in the plane of bending; "
            "put minor: before a brace or a support, or choose the value side-load"
        )
    further: dict[str, object] = {"length": _typed(length), "tip_moment": f"{plane}:1kNm"}
    if is_pinned:
        further["base_moment"] = further["tip_moment"]
    if column.may_twist and _is_one_plain_span(column):
        further |= {"unbraced_length": _typed(length), "moment_factor": moment_factor or 1.0}
    elif column.may_twist and moment_factor not in (None, 1.0):
        raise InputError("a moment-factor other than 1 is for a uniform, pinned member without braces")
    return _with_a_basis(product.question(further))


def _is_one_plain_span(column: Column) -> bool:
    held = [column.restraints_of(name) for name in (column.major_plane, column.minor_plane)]
    is_plain = all(one.support == PINNED and one.sway == HELD and not one.length_factor for one in held)
    has_braces = column.twist.flange_braces or any(one.braces for one in held)
    return column.member.is_prismatic and is_plain and not has_braces


def _bent_row(question: Question, judgement: Judgement, plane: str) -> PlaneResult:
    rows: Sequence[PlaneVerdict] = judgement.planes
    return PlaneResult(question, next((row for row in rows if row.plane.name == plane), rows[0]), judgement)


def _moment(questions: Sequence[Question]) -> list[list[Carried]]:
    """The moment resistance of `bar`, or less where a further check, such as a deflection limit, fails first."""
    found = []
    judged = judgements([question.column for question in questions], questions[0].settings)
    for question, judgement in zip(questions, judged, strict=True):
        column = question.column
        result = _bent_row(question, judgement, next(one.name for one in column.planes if one.has_bending_loads))
        checks = _every_check(judgement)
        governing = _first_to_fail(checks)
        moment = governing.load_factor * _UNIT_MOMENT
        if result.moment_resistance <= moment * (1 + 1e-6):
            moment = result.moment_resistance
        found.append([_carried(result, checks, moment / 1e6 / (column.safety_factor or 1.0), governing)])
    return found


def _ask_side_load(product: Product, length: float, _: float | None) -> Question:
    _refuse_any(product.given, ["side_load"], "the side load is what this table seeks")
    return _with_a_basis(product.question({"length": _typed(length), "side_load": f"{_bent_plane(product)}:1kN/m"}))


def _side_load(questions: Sequence[Question]) -> list[list[Carried]]:
    """The uniform side load at which the utilisation of `bar` is 1, with every other load as it is given."""
    settings = questions[0].settings
    columns = [question.column for question in questions]
    loads = largest_side_loads(columns, lambda some: judgements(some, settings, checks_only=True))
    columns = [with_side_load(column, found.tried) for column, found in zip(columns, loads, strict=True)]
    found = []
    for question, column, load, judgement in zip(questions, columns, loads, judgements(columns, settings), strict=True):
        plane = next(one.name for one in column.planes if one.bending.line)
        result = _bent_row(question._replace(column=column), judgement, plane)
        checks = _every_check(judgement)
        # A limit on the slenderness may have the largest ratio, and does not limit the load.
        limiting = [check for check in checks if check.ratio is not None and check.name != Name.SLENDERNESS]
        governing = max(limiting, key=lambda check: round(check.ratio or 0.0, 6), default=None)
        found.append([_carried(result, checks, load.tried if load.passes else 0.0, governing)])
    return found


VALUES = {
    value.name: value
    for value in (
        Value("axial", "resistance_kn", "force", (Name.BUCKLING,), _ask_axial, _axial),
        Value("moment", "moment_resistance_knm", "moment", _OF_BENDING, _ask_moment, _moment),
        Value("side-load", "side_load_kn_per_m", "line load", _OF_BENDING, _ask_side_load, _side_load),
    )
}
