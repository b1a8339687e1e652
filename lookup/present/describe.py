"""A column and its checks in words: as it was understood, and what came of it."""

import math
from collections.abc import Iterator, Sequence

from lookup.inputs.materials import law_text
from lookup.output import text
from lookup.output.text import Display
from lookup.queries.bar.plane_result import PlaneResult
from lookup.queries.bar.result import BarResult
from tablegen.mechanics.checks import NOT_COVERED, Check, Verdict, steps
from tablegen.mechanics.columns.column import HELD, PINNED, Column, Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES, Section, other_plane

_MOST_LISTED = 8
NOT_COVERED_WORDS = f"{', '.join(NOT_COVERED[:-1])} and {NOT_COVERED[-1]}"


def verdict_line(result: BarResult) -> str:
    """The member's verdict, the check that decides it, and the plane that was left out."""
    checked = result.strut.checked
    if checked.verdict is None:
        return "There is no verdict: that takes a load, and a code or a safety factor."
    if checked.verdict is Verdict.INCOMPLETE or checked.governing is None:
        line = f"{Verdict.INCOMPLETE}: no check fails, but these could not be made: {result.not_checked}."
    else:
        check = checked.governing
        where = f" in the {check.plane} plane" if check.plane and len(result.planes) > 1 else ""
        line = f"{checked.verdict} at a utilisation of {_ratio(check)}: {check.name}{where}."
    if plane := left_out_plane(result):
        line += f" Buckling in the {plane} plane is left out."
    return line


def _ratio(check: Check) -> str:
    """A ratio that fails is never shown as 1.000."""
    if check.ratio is None:
        return "-"
    return f"{max(check.ratio, 1.001) if check.fails else check.ratio:.3f}"


def left_out_plane(result: BarResult) -> str | None:
    column = result.strut.column
    is_alone = sum(1 for plane in column.planes if plane.is_checked) == 1
    is_same = column.member.is_round and len(column.planes) == 1 and not result.strut.question.left_out
    return other_plane(result.plane) if is_alone and not (is_same and result.plane == "depth") else None


def check_rows(result: BarResult, display: Display) -> list[list[str]]:
    """A table of the member's checks, with its head first."""
    unit, kn = display.unit("force")
    rows = [["check", "plane", "clause", "demand", "resistance", "ratio", ""]]
    for check in dict.fromkeys(check for plane in result.planes for check in plane.checks):
        values = [
            f"{text.cell(value, kn)} {unit}" if check.unit and value is not None else text.cell(value)
            for value in (check.demand, check.resistance)
        ]
        governs = check == result.strut.checked.governing and result.utilisation is not None
        remark = "not made" if check.ratio is None else "governs" if governs else ""
        rows.append([check.name, check.plane or "-", check.clause or "-", *values, _ratio(check), remark])
    return rows


def reasons(planes: Sequence[PlaneResult], display: Display) -> Iterator[str]:
    """Why the code has taken these curves, and this strength."""
    column = planes[0].column
    for result in planes:
        if result.plane.code and result.plane.code.chooses_curve:
            yield f"{steps.why_curve(column, result.plane)}."
    if (code := planes[0].plane.code) and (strength := code.strength(column.material, column.member)).reason:
        yield f"The resistance takes fy = {display.quantity(strength.fy, 'stress')}, since {strength.reason}."


def material_words(column: Column, display: Display) -> str:
    material = column.material
    return f"{display.material(material)}, {law_text(material)}"


def described(column: Column, display: Display) -> list[str]:
    """The member, its restraints and its loads, as they were understood."""
    length = display.brief(column.member.length, "length")
    mass = display.brief(column.mass, "mass")
    return [f"Bar: {shape_words(column.member, display)}; {length} long, {mass}", *supports_and_loads(column, display)]


def supports_and_loads(column: Column, display: Display) -> list[str]:
    supports = {plane.name: ", ".join(_restraints(plane, display)) for plane in column.planes}
    if len(set(supports.values())) == 1:
        lines = [f"Supports: {supports[column.planes[0].name]}"]
    else:
        lines = [f"Supports in the {name} plane: {words}" for name, words in supports.items()]
    if column.is_loaded:
        lines.append(f"Axial loads: {_listed(list(_axial(column, display)))}")
    for plane in column.planes:
        if plane.is_bent:
            lines.append(f"Bending in the {plane.name} plane: {_listed(list(_bending(plane, display)))}")
    return lines


def major_axis(member: Member) -> str:
    meaning = "plane: the direction in which the bar deflects"
    in_depth, in_width = (float(member.base.inertia(plane)) for plane in PLANES)
    if math.isclose(in_depth, in_width, rel_tol=1e-9):
        return f"{meaning}. The base is equally stiff in both."
    return f"{meaning}. In the {member.major_plane} plane it bends about its major axis."


def section_words(section: Section, display: Display) -> str:
    """With the size that is used, where the name gives a nominal one."""
    if not (section.listing and section.listing.is_nominal):
        return str(section)
    return f"{section} ({' x '.join(display.brief(float(size), 'length') for size in section.sizes)})"


def shape_words(member: Member, display: Display) -> str:
    if not member.has_shape and not member.base.name:
        return f"a profile of {len(member.stations)} stations"
    if member.is_prismatic:
        return section_words(member.base, display)
    places = ["the base", *(display.brief(station.x, "length") for station in member.stations[1:-1]), "the tip"]
    sections = [section_words(section, display) for section in member.sections]
    return _listed([f"{section} at {place}" for section, place in zip(sections, places, strict=True)])


def _listed(items: list[str]) -> str:
    if len(items) > _MOST_LISTED:
        items = [*items[: _MOST_LISTED - 2], f"{len(items) - _MOST_LISTED + 1} more", items[-1]]
    return ", ".join(items)


def _restraints(plane: Plane, display: Display) -> Iterator[str]:
    restraints = plane.restraints
    support = restraints.support
    yield f"length factor {restraints.length_factor:.4g}" if restraints.length_factor else support.name
    if restraints.base != support.base:
        yield f"base spring {display.brief(restraints.base / 1e6, 'rotational stiffness')}"
    if restraints.tip != support.tip:
        yield f"tip spring {display.brief(restraints.tip / 1e6, 'rotational stiffness')}"
    if restraints.sway != support.sway:
        yield "tip braced" if restraints.sway == HELD else f"sway spring {display.brief(restraints.sway, 'line load')}"
    braces = [
        f"{'rigid brace' if value == HELD else 'brace of ' + display.brief(value, 'line load')} at "
        f"{display.brief(x, 'length')}"
        for x, value in restraints.braces
    ]
    if braces:
        yield _listed(braces)


def _axial(column: Column, display: Display) -> Iterator[str]:
    loads = column.loads
    if loads.tip:
        yield f"{display.brief(loads.tip / 1e3, 'force')} at the tip"
    for x, force in loads.forces:
        yield f"{display.brief(force / 1e3, 'force')} at {display.brief(x, 'length')}"
    if loads.line:
        yield f"{display.brief(loads.line, 'line load')} along the bar"
    if loads.self_weight:
        yield f"own weight x {loads.self_weight:g}"
    if not loads.at_tip_only:
        yield f"in all {display.brief(column.base_force / 1e3, 'force')} at the base"


def _bending(plane: Plane, display: Display) -> Iterator[str]:
    bending = plane.bending
    if bending.eccentricity:
        ends = "both ends" if plane.restraints.support == PINNED else "the tip"
        yield f"eccentricity {display.brief(bending.eccentricity, 'length')} at {ends}"
    for end, moment in (("base", bending.base_moment), ("tip", bending.tip_moment)):
        if moment:
            yield f"{end} moment {display.brief(moment / 1e6, 'moment')}"
    for x, force in bending.forces:
        yield f"side force {display.brief(force / 1e3, 'force')} at {display.brief(x, 'length')}"
    if bending.line:
        yield f"side load {display.brief(bending.line, 'line load')}"
    if plane.bow:
        yield f"bow {display.brief(plane.bow, 'length')}"
