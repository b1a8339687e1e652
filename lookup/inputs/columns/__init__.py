"""The options of `bar`, read into a `Column`. Nothing below this package sees a string.

| module | reads |
|---|---|
| `geometry`, `profiles`, `stations`, `run_files` | the member |
| `lists`, `planes` | options that repeat, and their planes |
| `restraints`, `loads`, `strengths` | each its subject |
| `notes`, `section_notes` | the warnings, and what keeps a member from passing |
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from lookup.inputs import codes
from lookup.inputs.columns import strengths
from lookup.inputs.columns.geometry import read_geometry
from lookup.inputs.columns.loads import read_axial, read_bending, read_bow
from lookup.inputs.columns.notes import Notes
from lookup.inputs.columns.planes import PlaneOptions
from lookup.inputs.columns.restraints import read_restraints
from lookup.inputs.columns.run_files import Files
from lookup.inputs.columns.section_notes import note_sections
from lookup.inputs.columns.stations import Geometry
from lookup.inputs.materials import single
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import quoted
from lookup.inputs.ranges import STUB
from lookup.inputs.sections import ROUND_PLANE
from lookup.inputs.settings import OF_A_MEMBER, Options, Settings, settings
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import UNIT_LOAD, AxialLoads, Column, Plane
from tablegen.mechanics.sections import PLANES, other_plane

__all__ = ["Files", "Geometry", "Notes", "Question", "read_column", "read_question", "read_settings"]

_SHARED = tuple(Options.__annotations__)
_YES = ("yes", "y", "true", "x", "1")
_NO = ("no", "n", "false", "0")


class Question(NamedTuple):
    """A column, and what there is to say about its inputs.

    Attributes
    ----------
    is_weighed: whether its own weight has been thought of.
    left_out: where one plane is asked for, the same column with the other plane checked, if that is described.
    stub: why the length is in doubt, if it is a bare number that makes a stub.
    """

    column: Column
    settings: Settings
    warnings: tuple[str, ...]
    is_weighed: bool
    left_out: Column | None = None
    stub: str | None = None


def read_settings(given: Mapping[str, object]) -> Settings:
    return settings({name: given[name] for name in _SHARED if name in given}, OF_A_MEMBER)


def read_question(given: Mapping[str, object], files: Files, notes: Notes | None = None) -> Question:
    """`given` has the options by their Python names, and none that is None. `notes` has what is known already."""
    chosen = read_settings(given)
    return read_column(read_geometry(given, files, chosen.material.family.is_timber), given, chosen, notes)


def read_column(
    geometry: Geometry, given: Mapping[str, object], chosen: Settings, notes: Notes | None = None
) -> Question:
    notes = notes or Notes()
    notes.warn(*chosen.warnings, *geometry.warnings)
    notes.block(*geometry.unresolved)
    stub = _bare_stub(geometry, given)
    if stub:
        notes.block(stub)
    column = _column(geometry, given, chosen, notes)
    return Question(
        column=column,
        settings=chosen,
        warnings=tuple(notes.warnings),
        is_weighed="self_weight" in given,
        left_out=_left_out(column, geometry, given, chosen) if "plane" in given else None,
        stub=stub,
    )


def _bare_stub(geometry: Geometry, given: Mapping[str, object]) -> str | None:
    member = geometry.member
    if "length" not in given or isinstance(given["length"], str) or member.slenderness >= STUB:
        return None
    return (
        f"the length is the bare number {member.length:g}, which is in mm, and makes the bar a stub with a slenderness "
        f"of {member.slenderness:.2g}; give the length with its unit"
    )


def _column(geometry: Geometry, given: Mapping[str, object], chosen: Settings, notes: Notes) -> Column:
    member = geometry.member
    loads = read_axial(given, member.length, notes)
    planes = _planes(geometry, given, chosen, loads, notes)
    used = [plane.code for plane in planes if plane.code]
    if not used and "gamma_m1" in given:
        raise codes.without_eurocode()
    material, about_material = codes.material_for(used, chosen)
    notes.warn(*about_material, *codes.idle_options(used, given.get("rule"), given.get("kmod")))
    material = strengths.for_member(single(material), member, chosen, given.get("yield_from"), bool(used), notes)
    note_sections(member, planes, chosen.grade, "finish" in given, notes)
    column = Column(
        member=member,
        material=material,
        planes=planes,
        loads=loads if any(loads) else UNIT_LOAD,
        is_loaded=any(loads),
        has_zero_load="load" in given and not any(loads),
        mode_rule=codes.read_rule(given.get("rule"), used) and bool(used),
        safety_factor=OPTIONS["safety_factor"].number(given["safety_factor"]) if "safety_factor" in given else None,
        twist_restrained="twist_restrained" in given and _is_yes(given["twist_restrained"]),
        unresolved_inputs=tuple(notes.unresolved),
    )
    _check_together(column)
    if column.twist_restrained and not _needs_twist_restraint(column):
        notes.warn("twist-restrained is not used: no code or safety factor is applied to a bar that could twist")
    if geometry.lowest and (loads.forces or any(plane.restraints.braces or plane.bending.forces for plane in planes)):
        notes.warn(f"positions are measured from the base, which is the profile's first row at {geometry.lowest:g} mm")
    return column


def _planes(
    geometry: Geometry, given: Mapping[str, object], chosen: Settings, loads: AxialLoads, notes: Notes
) -> tuple[Plane, ...]:
    """Those that are checked, and any other that has bending loads, since they stress the member all the same."""
    length = geometry.member.length
    options = PlaneOptions(given, geometry.member, notes)
    checked = _checked_planes(geometry, options.plane_called(given["plane"]) if "plane" in given else None, options)
    solved = [name for name in PLANES if name in checked or options.bends(name)]
    planes = []
    for name in solved:
        is_checked = name in checked
        restraints = read_restraints(options, name, length)
        code = options.one("code", name) if is_checked else None
        planes.append(
            Plane(
                name=name,
                restraints=restraints,
                code=None if code is None else codes.read_code(code, chosen, given.get("gamma_m1"), given.get("kmod")),
                bending=read_bending(options, name, length, restraints, loads),
                bow=read_bow(options, name, length) if is_checked else 0.0,
                is_checked=is_checked,
            )
        )
    options.name_the_rest(solved, checked)
    return tuple(planes)


def _checked_planes(geometry: Geometry, asked: str | None, options: PlaneOptions) -> tuple[str, ...]:
    if geometry.one_inertia:
        if asked == "width" or options.names("width"):
            raise InputError("this profile has one inertia, whose plane is called depth; give two, or leave width out")
        return ("depth",)
    if geometry.member.is_round and not options.planes_differ:
        if asked:
            options.notes.warn(ROUND_PLANE)
        return ("depth",)
    return PLANES if asked is None else (asked,)


def _left_out(column: Column, geometry: Geometry, given: Mapping[str, object], chosen: Settings) -> Column | None:
    (checked,) = (plane.name for plane in column.planes if plane.is_checked)
    if not column.has_verdict:
        return None
    try:
        other = _column(geometry, {**given, "plane": other_plane(checked)}, chosen, Notes())
    except InputError:  # that plane is not described
        return None
    return None if any(plane.is_checked and plane.name == checked for plane in other.planes) else other


def _is_yes(value: object) -> bool:
    if (word := str(value).strip().lower()) not in (*_YES, *_NO):
        raise InputError(f"twist-restrained = {quoted(value)} is not yes or no")
    return word in _YES


def _needs_twist_restraint(column: Column) -> bool:
    is_checked = column.has_code or column.safety_factor is not None
    return is_checked and replace(column, twist_restrained=False).may_twist


def _check_together(column: Column) -> None:
    if len({plane.code is None for plane in column.planes if plane.is_checked}) > 1:
        raise InputError("only one plane has a code; give one for the other too, or keep one plane with --plane")
    is_plain = column.member.is_prismatic and column.loads.at_tip_only and not column.has_bending_loads
    for plane in column.planes:
        if plane.restraints.length_factor and not is_plain:
            raise InputError(
                "a length factor has a meaning only for a prismatic bar under an end load, with no other load; "
                "give the supports, springs and braces in its place"
            )
        if plane.code and plane.code.chooses_curve and not column.member.has_shape:
            raise InputError("ec3 cannot choose a curve for a profile of A and I; name one, from ec3:a0 to ec3:d")
