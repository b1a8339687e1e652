"""The axes and the checks of a member, in an engineer's words."""

from collections.abc import Sequence

from lookup.output.text import Display
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.checks import Check, Name
from tablegen.mechanics.codes.notation import Notation
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member

_ORDER = [name.value for name in Name]


def notation_of(column: Column) -> Notation:
    return column.code.notation if column.code else Notation()


def class_words(section_class: int | str) -> str:
    return f"class {section_class}" if isinstance(section_class, int) else section_class


def has_two_axes(column: Column) -> bool:
    """A round member that is alike in both planes needs no names for them."""
    return len(column.planes) > 1 or column.planes[0].name != "depth" or not column.member.is_round


def axis_words(column: Column, plane: str, with_letters: bool = True) -> str:
    """Such as `major axis (y-y)`. The letters are those of the code."""
    letter = notation_of(column).axis(column, plane)
    axis = "major axis" if plane == column.major_plane else "minor axis"
    return f"{axis} ({letter}-{letter})" if with_letters else axis


def place_words(x: float, member: Member, display: Display) -> str:
    if x < 1e-9 * member.length:
        return "the base"
    return "the tip" if x > (1 - 1e-9) * member.length else display.span(x)


def check_title(column: Column, check: Check) -> str:
    title = check.name
    if check.name == Name.BUCKLING:
        title = "flexural buckling"
    elif check.name == Name.INTERACTION:
        title = "member in bending" if column.is_beam else "buckling with bending"
    elif check.name == Name.CROSS_SECTION and column.code and check.clause == column.code.tension_clause:
        title = "cross-section in tension"
    elif check.name == Name.SLENDERNESS and check.clause != (column.code and column.code.slenderness_clause):
        return "slenderness in bending"
    if (
        check.plane is None
        or not has_two_axes(column)
        or check.name in (Name.LATERAL_TORSIONAL_BUCKLING, Name.TORSIONAL_BUCKLING)
    ):
        return title
    if check.name == Name.SHEAR:
        is_only = column.member.is_round or sum(1 for plane in column.planes if plane.has_shear) == 1
        return title if is_only else f"shear, with the {axis_words(column, check.plane, False)} moment"
    if check.name == Name.FIRST_YIELD and not any(plane.bow for plane in column.planes):
        return title
    return f"{title}, {axis_words(column, check.plane, with_letters=check.name == Name.BUCKLING)}"


def checks_of(rows: Sequence[PlaneResult]) -> list[Check]:
    """Those of these rows, each once, in the order of a calculation. The governing check stands for any like it."""
    column = rows[0].column
    governing = rows[0].judgement.governing.governing
    found: dict[tuple[object, ...], Check] = {}
    for check in (check for row in rows for check in row.checked.checks):
        key = check_title(column, check), check.clause, check.reason, round(check.ratio or 0.0, 9)
        if key not in found or check is governing:
            found[key] = check
    return sorted(found.values(), key=lambda check: (_ORDER.index(check.name), check.plane != column.major_plane))
