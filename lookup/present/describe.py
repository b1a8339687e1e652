"""A member in words, as it was understood: its sections, its supports and its loads."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, Context

from lookup.inputs.materials import law_text
from lookup.inputs.units import INCH
from lookup.output.mathematics import PlainText
from lookup.output.text import WIDTH, Display
from lookup.queries.bar import names
from lookup.queries.bar.curves import MemberForces, Peak
from lookup.queries.bar.names import class_words
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.restraints import HELD, PINNED, Restraints
from tablegen.mechanics.sections import Section

_MOST_LISTED = 8
_SUPPORTS = {
    "pinned": "pinned at both ends",
    "cantilever": "a cantilever",
    "fixed-pinned": "fixed at the base and pinned at the tip",
    "fixed": "fixed at both ends",
    "fixed-sway": "fixed at both ends and free to sway",
    "pinned-sway": "pinned at the base, with a fixed tip that sways",
}


def described(result: PlaneResult, display: Display) -> list[str]:
    """The first line names the member, and the others its restraints and its loads."""
    column = result.column
    section_class = result.analysis.section_class
    parts = [
        shape_words(column.member, display),
        material_in_brief(column, display),
        *([class_words(section_class)] if section_class else []),
        f"{display.span(column.member.length)} long",
    ]
    return with_supports_and_loads(", ".join(parts), column, display)


def with_supports_and_loads(opening: str, column: Column, display: Display, with_moments: bool = True) -> list[str]:
    held = [plane.name for plane in column.planes] + ([column.minor_plane] if column.twist.left_out else [])
    supports = {name: ", ".join(_restraints(column.restraints_of(name), display)) for name in held}
    if len(set(supports.values())) == 1:
        shared = supports[held[0]]
        lines = [f"{opening}, {shared}"] if len(opening + shared) < WIDTH - 2 else [opening, f"Supports: {shared}"]
    else:
        lines = [opening, *(f"About the {names.axis_words(column, name)}: {words}" for name, words in supports.items())]
    if twist := list(_against_twist(column, display)):
        lines.append(f"Against twist: {'; '.join(twist)}")
    if column.is_loaded and not column.is_beam:
        lines.append(_axial(column, display))
    if column.tension:
        lines.append(f"Axial tension: {display.brief(column.tension / 1e3, 'force')}")
    for plane in column.planes:
        if plane.is_bent or plane.shear_force:
            lines += _bending(column, plane, display, with_moments)
    return lines


def material_in_brief(column: Column, display: Display) -> str:
    """With the strength that the checks take, and why if it is not the nominal one."""
    material = column.material
    fy, reason = column.code.strength(material, column.member) if column.code else (float(material.fy), None)
    name = material.name.upper() if material.name.isalnum() and material.name[1:2].isdigit() else material.name
    return f"{name} (fy = {display.brief(fy, 'stress')}{f', since {reason}' if reason else ''})"


def material_words(column: Column, display: Display) -> str:
    return f"{display.material(column.material)}, {law_text(column.material)}"


def section_words(section: Section, display: Display) -> str:
    """With the size that is used, where the name gives a nominal one. A typed section is shown in inches if asked."""
    if section.listing and section.listing.is_nominal:
        return f"{section} ({' x '.join(display.brief(float(size), 'length') for size in section.sizes)})"
    return section.name or (typed_in_inches(section) if display.system == "us" and section.has_shape else str(section))


def typed_in_inches(section: Section) -> str:
    """As `bar` takes it. Each size is rounded up to five digits, so that a section which passes still does."""
    sizes = section.sizes[:-1] if section.has_radius and not section.sizes[-1] else section.sizes
    inches = [Context(5, ROUND_CEILING).create_decimal(f"{size / INCH:.9g}") for size in sizes]
    return f"{section.label}:{'x'.join(f'{float(size):g}' for size in inches)}in"


def shape_words(member: Member, display: Display) -> str:
    if not member.has_shape and not member.base.name:
        return f"a profile of {len(member.stations)} stations"
    if member.is_prismatic:
        return section_words(member.base, display)
    sections = [section_words(section, display) for section in member.sections]
    places = [names.place_words(station.x, member, display) for station in member.stations]
    return _listed([f"{section} at {place}" for section, place in zip(sections, places, strict=True)])


def _listed(items: Sequence[str]) -> str:
    if len(items) > _MOST_LISTED:
        items = [*items[: _MOST_LISTED - 2], f"{len(items) - _MOST_LISTED + 1} more", items[-1]]
    return ", ".join(items)


def _restraints(restraints: Restraints, display: Display) -> Iterator[str]:
    support = restraints.support
    has_springs = (restraints.base, restraints.tip, restraints.sway) != (support.base, support.tip, support.sway)
    if restraints.length_factor:
        yield f"length factor {restraints.length_factor:.4g}"
    else:
        yield support.name if has_springs else _SUPPORTS[support.name]
    if restraints.base != support.base:
        yield f"base spring {display.brief(restraints.base / 1e6, 'rotational stiffness')}"
    if restraints.tip != support.tip:
        yield f"tip spring {display.brief(restraints.tip / 1e6, 'rotational stiffness')}"
    if restraints.sway != support.sway:
        yield "tip braced" if restraints.sway == HELD else f"sway spring {display.brief(restraints.sway, 'line load')}"
    if restraints.rigid_braces:
        yield f"braced at {_listed([display.span(x) for x in restraints.rigid_braces])}"
    elastic = [(x, stiffness) for x, stiffness in restraints.braces if stiffness != HELD]
    if elastic:
        yield _listed([f"brace of {display.brief(value, 'line load')} at {display.span(x)}" for x, value in elastic])


def _against_twist(column: Column, display: Display) -> Iterator[str]:
    twist = column.twist
    for flange, is_on_top in (("top", True), ("bottom", False)):
        if places := [display.span(brace.x) for brace in twist.flange_braces if brace.is_on_top == is_on_top]:
            yield f"the {flange} flange is braced at {_listed(places)}"
    if twist.flange_braces and twist.brace_offset:
        yield f"each brace acts {display.brief(twist.brace_offset, 'length')} outside its flange"
    if twist.unbraced_length or (column.unbraced_length and column.may_twist):
        yield f"unbraced length {display.span(column.unbraced_length or 0.0)}, moment factor {twist.moment_factor:g}"


def _axial(column: Column, display: Display) -> str:
    loads = column.spread_loads or column.loads
    total = f"{_symbol(names.notation_of(column).axial)} = {display.brief(column.base_force / 1e3, 'force')}"
    if loads.at_tip_only:
        return total
    parts = [f"{display.brief(loads.tip / 1e3, 'force')} at the tip"] if loads.tip else []
    parts += [f"{display.brief(force / 1e3, 'force')} at {display.span(x)}" for x, force in loads.forces]
    parts += [f"{display.brief(loads.line, 'line load')} along the member"] if loads.line else []
    parts += [f"its own weight x {loads.self_weight:g}"] if loads.self_weight else []
    return f"{total} at the base, from {_listed(parts)}"


def _symbol(name: str) -> str:
    return PlainText().symbol(name)


def _bending(column: Column, plane: Plane, display: Display, with_moments: bool) -> Iterator[str]:
    about = f"Bending about the {names.axis_words(column, plane.name)}" if names.has_two_axes(column) else "Bending"
    yield f"{about}: {_listed(list(_bending_loads(plane, display)))}"
    if not (with_moments and column.is_loaded and plane.has_bending_loads):
        return
    if peaks := MemberForces(column).peaks(plane.name):
        notation = names.notation_of(column)
        symbol = _symbol(notation.moment.format(notation.axis(column, plane.name)))
        yield f"{symbol} = {'; and '.join(_peak(column, plane, peak, display) for peak in peaks)}"


def _peak(column: Column, plane: Plane, peak: Peak, display: Display) -> str:
    words = f"{display.brief(abs(peak.moment) / 1e6, 'moment')} at {names.place_words(peak.x, column.member, display)}"
    if plane.name != column.major_plane or column.member.is_round:
        return words
    face = "flange" if column.member.has_flanges else "face"
    return f"{words}, compressing the {'top' if peak.moment > 0 else 'bottom'} {face}"


def _bending_loads(plane: Plane, display: Display) -> Iterator[str]:
    bending = plane.bending
    if bending.eccentricity:
        ends = "both ends" if plane.restraints.support == PINNED else "the tip"
        yield f"eccentricity {display.brief(bending.eccentricity, 'length')} at {ends}"
    for end, moment in (("base", bending.base_moment), ("tip", bending.tip_moment)):
        if moment:
            yield f"{end} moment {display.brief(moment / 1e6, 'moment')}"
    for x, moment in bending.couples:
        yield f"{display.brief(moment / 1e6, 'moment')} from the eccentric force at {display.span(x)}"
    for x, force in bending.forces:
        yield f"side force {display.brief(force / 1e3, 'force')} at {display.span(x)}"
    if bending.line:
        yield f"side load {display.brief(bending.line, 'line load')}"
    if plane.shear_force:
        yield f"shear force {display.brief(plane.shear_force / 1e3, 'force')}"
    if plane.bow:
        yield f"bow {display.brief(plane.bow, 'length')}"
