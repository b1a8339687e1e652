"""What bears on a member's twisting: the height of its loads, its flange braces, or an unbraced length."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from lookup.inputs.columns.lists import MAX_ITEMS, check_count, items_of, placed, with_regular
from lookup.inputs.columns.notes import Notes
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import HELD, FlangeBrace, LoadHeight, Twist

NAMES = ("load_height", "flange_brace", "brace_offset", "unbraced_length", "moment_factor", "twist_restrained")
_YES = ("yes", "y", "true", "x", "1")
_NO = ("no", "n", "false", "0")
_HEIGHTS = {"top": 0.5, "bottom": -0.5, "centre": 0.0, "center": 0.0}
_FLANGE = re.compile(r"\s*(top|bottom)\s*:(.*)", re.IGNORECASE | re.DOTALL)


def read_twist(given: Mapping[str, object], member: Member, notes: Notes) -> Twist:
    length = member.length
    twist = Twist(
        load_height=_load_height(given["load_height"]) if "load_height" in given else None,
        flange_braces=_flange_braces(given["flange_brace"], length) if "flange_brace" in given else (),
        brace_offset=_number("brace_offset", given) or 0.0,
        unbraced_length=_number("unbraced_length", given),
        moment_factor=_number("moment_factor", given) or 1.0,
    )
    if twist.flange_braces and not all(section.warps for section in member.sections):
        raise InputError("a flange-brace holds one flange of an I-section, and this member is none; give a brace")
    if twist.unbraced_length and not member.is_prismatic:
        raise InputError("an unbraced-length is for a uniform member; give the braces or flange braces in its place")
    if "moment_factor" in given and not twist.unbraced_length:
        raise InputError(
            "a moment-factor belongs to an unbraced-length; give that too, or leave both out to have the moment "
            "diagram solved"
        )
    if "brace_offset" in given and not twist.flange_braces:
        notes.warn("brace-offset is not used: it belongs to a flange-brace, and none is given")
    if not ("twist_restrained" in given and _is_yes(given["twist_restrained"])):
        return twist
    for name in NAMES[:-1]:
        if name in given:
            notes.warn(f"{OPTIONS[name].label} is not used, since the member is twist-restrained")
    return Twist(is_restrained=True)


def _number(name: str, given: Mapping[str, object]) -> float | None:
    return OPTIONS[name].number(given[name]) if name in given else None


def _is_yes(value: object) -> bool:
    if (word := str(value).strip().lower()) not in (*_YES, *_NO):
        raise InputError(f"twist-restrained = {quoted(value)} is not yes or no")
    return word in _YES


def _load_height(given: object) -> LoadHeight:
    if isinstance(given, str) and (word := given.strip().lower()) in _HEIGHTS:
        return LoadHeight(share=_HEIGHTS[word])
    if isinstance(given, str) and not any(map(str.isdigit, given)):
        raise InputError(f"load-height = {quoted(given)} is not understood; give top, bottom, centre or a length")
    return LoadHeight(above=OPTIONS["load_height"].number(given))


def _flange_braces(given: object, length: float) -> tuple[FlangeBrace, ...]:
    option = OPTIONS["flange_brace"]
    braces = set()
    for item in items_of(option, given, 2 * MAX_ITEMS):
        if isinstance(item, str) and (match := _FLANGE.fullmatch(item)):
            flange, where = match.groups()
        elif isinstance(item, tuple | list) and len(item) == 2 and item[0] in ("top", "bottom"):
            flange, where = item
        else:
            raise InputError(f"flange-brace = {quoted(item)} names no flange; give one such as top:3m or bottom:3m")
        for one in with_regular(option, [where], length):
            x, stiffness = placed(option, one, length, "top:3m")
            if stiffness is not None:
                raise InputError(
                    f"flange-brace = {quoted(item)} has a stiffness, but such a brace is rigid; leave it out"
                )
            braces.add(FlangeBrace(x, is_on_top=flange.lower() == "top"))
    check_count(option, len(braces), 2 * MAX_ITEMS)
    return tuple(sorted(braces))


def check_together(column: Column) -> None:
    """Refuse what has no meaning beside the rest of the column."""
    twist = column.twist
    minor = column.plane_called(column.minor_plane)
    restraints = column.restraints_of(column.minor_plane)
    if twist.flange_braces:
        if minor and minor.is_bent:
            raise InputError(
                "with a flange-brace, a load or a bow in the minor plane twists the member, which is not solved; "
                "give a brace in its place, or put major: before the bow"
            )
        if twist.unbraced_length or any(plane.restraints.length_factor for plane in column.planes):
            raise InputError(
                "a flange-brace needs the true supports; leave out the length-factor and the unbraced-length"
            )
    if twist.unbraced_length and restraints.braces:
        raise InputError(
            "an unbraced-length stands for the braces of the minor plane, and those are given too; give one"
        )
    if column.unbraced_length and column.may_twist and twist.load_height not in (None, LoadHeight()):
        raise InputError(
            "the formula for an unbraced length, or for a minor-axis length factor over 1, takes no load-height; "
            "give the supports and braces in its place"
        )


def idle_options(column: Column) -> Iterator[str]:
    twist = column.twist
    major = column.plane_called(column.major_plane)
    if twist.is_restrained:
        free = replace(column, twist=Twist())
        if not (free.may_twist or free.may_twist_under_axial_load):
            yield "twist-restrained is not used: this member does not buckle by twisting under these loads"
    if twist.load_height is not None and not (column.may_twist and major and major.bending.has_side_loads):
        yield "load-height is not used: there is no side load about the major axis of a member that can twist"
    twists = column.may_twist or column.may_twist_under_axial_load
    if twist.unbraced_length and not twists:
        yield "unbraced-length is not used: there is no moment that could twist the member, and it bends first"
    elif twist.moment_factor != 1 and not column.may_twist:
        yield "moment-factor is not used: there is no moment about the major axis"
    if twist.flange_braces and not twists:
        yield "flange-brace is not used: the minor plane is left out, and there is no moment about the major axis"
    minor = column.restraints_of(column.minor_plane)
    held = [0.0, *minor.rigid_braces, *([column.member.length] if minor.sway == HELD else [])]
    if twist.flange_braces and all(brace.x in held for brace in twist.flange_braces):
        yield "flange-brace is not used: the whole section is held there already"
