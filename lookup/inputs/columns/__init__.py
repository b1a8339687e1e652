"""The options of `bar`, read into a `Column`. Nothing below this package sees a string.

| module | reads |
|---|---|
| `geometry`, `profiles`, `stations`, `run_files` | the member |
| `lists`, `planes` | options that repeat, and their planes |
| `restraints`, `loads`, `twist`, `strengths` | each its subject |
| `together` | what the options mean beside each other |
| `notes`, `section_notes` | the warnings, and what keeps a member from passing |
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from lookup.inputs import codes
from lookup.inputs.columns import strengths, together, twist
from lookup.inputs.columns.geometry import read_geometry
from lookup.inputs.columns.loads import (
    Axial,
    read_axial,
    read_bending,
    read_bow,
    read_deflection_limit,
    read_shear_force,
)
from lookup.inputs.columns.notes import Notes
from lookup.inputs.columns.planes import PlaneOptions
from lookup.inputs.columns.restraints import read_restraints
from lookup.inputs.columns.run_files import Files
from lookup.inputs.columns.section_notes import note_sections
from lookup.inputs.columns.stations import Geometry
from lookup.inputs.materials import single
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.ranges import STUB
from lookup.inputs.sections import ROUND_PLANE
from lookup.inputs.settings import OF_A_MEMBER, Options, Settings, settings
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.loads import UNIT_LOAD
from tablegen.mechanics.sections import PLANES, other_plane

__all__ = ["Files", "Geometry", "Notes", "Question", "read_column", "read_question", "read_settings"]

_SHARED = tuple(Options.__annotations__)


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
    axial = read_axial(given, member.length, notes)
    options = PlaneOptions(given, member, notes)
    planes = _planes(geometry, given, chosen, axial, options)
    used = [plane.code for plane in planes if plane.code]
    if not used and "gamma_m1" in given:
        raise codes.without_eurocode()
    material, about_material = codes.material_for(used, chosen)
    notes.warn(*about_material, *codes.idle_options(used, given.get("rule"), given.get("kmod")))
    material = strengths.for_member(single(material), member, chosen, given.get("yield_from"), bool(used), notes)
    note_sections(member, planes, chosen.grade, "finish" in given, notes)
    rule = codes.read_rule(given.get("rule"), used)
    has_axial_loads = any(axial.loads)
    is_beam = not has_axial_loads and any(
        plane.shear_force or any(plane.bending._replace(eccentricity=0.0)) for plane in planes
    )
    column = Column(
        member=member,
        material=material,
        planes=planes,
        loads=axial.loads if has_axial_loads else UNIT_LOAD,
        is_loaded=has_axial_loads or is_beam,
        is_beam=is_beam,
        has_zero_load="load" in given and not (has_axial_loads or is_beam),
        rule=rule if used else None,
        safety_factor=OPTIONS["safety_factor"].number(given["safety_factor"]) if "safety_factor" in given else None,
    )
    if not given.keys().isdisjoint(twist.NAMES):
        column = replace(column, twist=twist.read_twist(given, member, notes))
    if material.family.is_timber or "fb" in given or "fv" in given:
        column = replace(column, material=strengths.with_timber_strengths(column, given, notes))
    column = together.settled(_with_left_out_restraints(column, options), notes)
    if not given.keys().isdisjoint(twist.NAMES):
        twist.check_together(column)
        notes.warn(*twist.idle_options(column))
    options.name_the_rest(
        solved=[plane.name for plane in planes],
        checked=[plane.name for plane in planes if plane.is_checked],
        twisting=[column.minor_plane] if column.twist.left_out else [],
    )
    has_positions = axial.loads.forces or column.twist.flange_braces
    if geometry.lowest and (has_positions or any(plane.restraints.braces or plane.bending.forces for plane in planes)):
        notes.warn(f"positions are measured from the base, which is the profile's first row at {geometry.lowest:g} mm")
    return replace(column, unresolved_inputs=tuple(notes.unresolved)) if notes.unresolved else column


def _planes(
    geometry: Geometry, given: Mapping[str, object], chosen: Settings, axial: Axial, options: PlaneOptions
) -> tuple[Plane, ...]:
    """Those that are checked, and any other that has bending loads, since they stress the member all the same."""
    length = geometry.member.length
    checked = _checked_planes(geometry, options.plane_called(given["plane"]) if "plane" in given else None, options)
    solved = [name for name in PLANES if name in checked or options.bends(name) or (axial.couples and name == "depth")]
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
                bending=read_bending(options, name, length, restraints, axial),
                bow=read_bow(options, name, length) if is_checked else 0.0,
                is_checked=is_checked,
                shear_force=read_shear_force(options, name),
                deflection_limit=read_deflection_limit(options, name, length),
            )
        )
    return tuple(planes)


def _with_left_out_restraints(column: Column, options: PlaneOptions) -> Column:
    """A minor plane whose flexural buckling is left out still holds the member against twist, if it is described."""
    if len(column.planes) > 1 or not column.may_twist or column.plane_called(column.minor_plane):
        return column
    minor = column.minor_plane
    if all(options.one(name, minor) is None for name in ("support", "length_factor")) and not options.names(minor):
        return column
    restraints = read_restraints(options, minor, column.member.length)
    return replace(column, twist=column.twist._replace(left_out=restraints))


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
    if column.is_beam or not column.has_verdict:
        return None
    try:
        other = _column(geometry, {**given, "plane": other_plane(checked)}, chosen, Notes())
    except InputError:  # that plane is not described
        return None
    return None if any(plane.is_checked and plane.name == checked for plane in other.planes) else other
