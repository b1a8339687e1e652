"""What a column's options mean beside each other: what is refused, what is set aside, and what takes another form."""

from dataclasses import replace

from lookup.inputs.columns.notes import Notes
from tablegen.errors import InputError
from tablegen.mechanics.checks.by_code import CODE_BOW, has_large_bow
from tablegen.mechanics.columns.column import Column, Rule
from tablegen.mechanics.columns.loads import AxialLoads


def settled(column: Column, notes: Notes) -> Column:
    _check_codes(column)
    has_eccentricity = any(plane.bending.eccentricity for plane in column.planes)
    if has_eccentricity and (column.is_beam or not column.loads.tip):
        raise InputError("an eccentricity is that of the load at the tip, and there is none; give load too")
    if column.is_beam and any(plane.bow for plane in column.planes):
        column = _without_bows(column, notes)
    if any(plane.deflection_limit for plane in column.planes):
        column = _with_deflection_limits_that_apply(column, notes)
    if any(plane.shear_force for plane in column.planes) and not (column.has_code or column.safety_factor):
        notes.warn("shear-force is not used: shear is checked with a code or a safety factor, and neither is given")
    if any(plane.restraints.length_factor for plane in column.planes) or (
        column.twist.left_out and column.twist.left_out.length_factor
    ):
        column = _with_length_factor(column)
    return column


def _check_codes(column: Column) -> None:
    codes = [plane.code for plane in column.planes if plane.is_checked]
    if len({code is None for code in codes}) > 1:
        raise InputError("only one plane has a code; give one for the other too, or keep one plane with --plane")
    if column.has_shear and len({type(code) for code in codes}) > 1:
        raise InputError("with bending or shear both planes need the same code; only their curves may differ")
    if column.code_chooses_curve and not column.member.has_shape:
        raise InputError("ec3 cannot choose a curve for a profile of A and I; name one, from ec3:a0 to ec3:d")
    if column.rule is Rule.ANNEX_B and not column.member.is_prismatic:
        raise InputError("annex-b is for a uniform member; give the rule section or mode, or leave rule out")


def _without_bows(column: Column, notes: Notes) -> Column:
    unused = "bow is not used: no axial load acts on it"
    if column.may_twist and any(
        has_large_bow(column, plane) for plane in column.planes if plane.name == column.minor_plane
    ):
        notes.block(f"{unused}, but the curves for lateral-torsional buckling allow for only about L/{CODE_BOW}")
    else:
        notes.warn(unused)
    return replace(column, planes=tuple(plane._replace(bow=0.0) for plane in column.planes))


def _with_deflection_limits_that_apply(column: Column, notes: Notes) -> Column:
    is_checked = column.has_code or column.safety_factor is not None
    planes = tuple(
        plane if plane.is_bent and is_checked else plane._replace(deflection_limit=None) for plane in column.planes
    )
    if not is_checked:
        notes.warn("deflection-limit is not used: a check needs a code, or a safety factor, which may be 1")
    elif not any(plane.deflection_limit for plane in planes):
        notes.warn("deflection-limit is not used: there is no bending load or bow in its plane")
    return replace(column, planes=planes)


def _with_length_factor(column: Column) -> Column:
    """A length factor knows only a load at the tip, so all the axial loads act there, which is on the safe side."""
    if not column.member.is_prismatic:
        raise InputError(
            "a length factor has a meaning only for a prismatic member; give the supports, springs and braces in its "
            "place"
        )
    if column.loads.at_tip_only:
        return column
    return replace(column, loads=AxialLoads(tip=column.base_force), spread_loads=column.loads)
