"""A column and its check in words: as it was understood, and what the numbers cover."""

import math
from collections.abc import Iterator

from lookup.inputs.materials import law_text
from lookup.output.text import Display
from lookup.queries.bar.result import Strut
from tablegen.mechanics.codes import aisc, ec3
from tablegen.mechanics.columns.column import HELD, Column, Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES, Box, Tube

_MOST_LISTED = 8
_NOT_MODELLED = "residual stress, unloading, and local and lateral-torsional buckling are not modelled"
_REAL_ENDS = "for real ends the AISC commentary takes K = 2.1, 0.8, 0.65 and 1.2 in place of 2, 0.7, 0.5 and 1"


def support_name(plane: Plane) -> str | None:
    return None if plane.restraints.length_factor else plane.restraints.support.name


def curve_name(strut: Strut) -> str | None:
    code, verdict = strut.plane.code, strut.numbers.verdict
    if not (code and verdict):
        return None
    return next((name for name, alpha in code.curves.items() if alpha == verdict.imperfection), None)


def rule_name(strut: Strut) -> str | None:
    if not strut.plane.code:
        return None
    return "mode" if strut.column.mode_rule and not strut.column.bars_mode_rule(strut.plane) else "section"


def scope(strut: Strut) -> str | None:
    column, plane, parts = strut.column, strut.plane, []
    if code := plane.code:
        curve = f" curve {name}" if (name := curve_name(strut)) else ""
        bent = any(one.is_loaded for one in column.planes)
        parts.append(f"{code.title}{curve}, {code.factor_text}")
        parts.append(
            "flexural buckling" + (" with elastic second-order bending" if bent else " only") + ", not torsional"
        )
        if rule_name(strut) == "mode":
            parts.append("by a bow in the shape of the buckling mode, 5.3.2(11)")
        elif not (column.member.is_prismatic and column.loads.at_tip_only):
            parts.append("each section is checked as a uniform bar of the member's slenderness")
        if isinstance(code, aisc.Lrfd | aisc.Asd) and HELD in (plane.restraints.base, plane.restraints.tip):
            parts.append(_REAL_ENDS)
    elif column.safety_factor:
        parts.append(f"a safety factor of {column.safety_factor:g} on flexural buckling and first yield")
    if plane.is_bent:
        parts.append(_NOT_MODELLED)
    if parts and plane.restraints.braces:
        parts.append("a brace is taken to hold the section against twist too")
    return "; ".join(parts) or None


def verdict(passes: bool | None, utilisation: float | None, plane: str | None, by_code: bool) -> str:
    if passes is None:
        return "There is no verdict: that takes a load, and a resistance by a code or an allowable load."
    where = f" in the {plane} plane" if plane else ""
    if passes:
        return f"The bar passes, at a utilisation of {utilisation:.3f}{where}."
    capacity = "resistance" if by_code else "allowable load"
    return f"The bar is OVERLOADED: the load is above the {capacity}, at a utilisation of {utilisation:.3f}{where}."


def why_curve(strut: Strut) -> str | None:
    """Why ec3 has chosen this plane's curve."""
    code, verdict, high = strut.plane.code, strut.numbers.verdict, strut.column.material.high_strength
    if not (isinstance(code, ec3.Steel) and verdict) or code.curve:
        return None
    worst = max(strut.member.sections, key=lambda section: float(code.imperfection(section, strut.plane.name, high)))
    default = " (the default; see --finish)" if isinstance(worst, Box | Tube) and not worst.finish else ""
    grade = " in S460" if high else ""
    return (
        f"Table 6.2 gives curve {curve_name(strut)} in the {strut.plane.name} plane to "
        f"{ec3.row_name(worst)}{grade}{default}"
    )


def why_strength(strut: Strut, display: Display) -> str | None:
    verdict = strut.numbers.verdict
    if not verdict or verdict.fy == strut.column.material.fy:
        return None
    return (
        f"The resistance takes fy = {display.quantity(verdict.fy, 'stress')}, as the section is over 40 mm "
        "thick (Table 3.1)"
    )


def material_words(column: Column, display: Display) -> str:
    material = column.material
    return f"{display.material(material)}, {law_text(material)}"


def described(column: Column, display: Display) -> list[str]:
    """The member, its restraints and its loads, as they were understood."""
    length, mass = display.brief(column.member.length, "length"), display.brief(column.mass, "mass")
    lines = [f"Bar: {shape_words(column.member, display)}; {length} long, {mass}"]
    held = {plane.name: ", ".join(_restraints(plane, display)) for plane in column.planes}
    if len(set(held.values())) == 1:
        lines.append(f"Supports: {held[column.planes[0].name]}")
    else:
        lines += [f"Supports in the {name} plane: {text}" for name, text in held.items()]
    if column.loaded:
        lines.append(f"Axial loads: {_listed(list(_axial(column, display)))}")
    lines += [
        f"Bending in the {one.name} plane: {_listed(list(_bending(one, display)))}"
        for one in column.planes
        if one.is_bent
    ]
    return lines


def strong_plane(member: Member) -> str:
    in_depth, in_width = (float(member.base.inertia(plane)) for plane in PLANES)
    meaning = "plane: the direction in which the bar deflects"
    if math.isclose(in_depth, in_width, rel_tol=1e-9):
        return f"{meaning}. Neither is the strong one at the base."
    return f"{meaning}. At the base, {'depth' if in_depth > in_width else 'width'} is the strong one."


def shape_words(member: Member, display: Display) -> str:
    if not member.has_shape and not member.base.name:
        return f"a profile of {len(member.stations)} stations"
    if member.is_prismatic:
        return str(member.base)
    (_, base), *between, (_, tip) = member.stations
    stations = [f"{section} at {display.brief(x, 'length')}" for x, section in between]
    return _listed([f"{base} at the base", *stations, f"{tip} at the tip"])


def _listed(items: list[str]) -> str:
    if len(items) > _MOST_LISTED:
        items = [*items[: _MOST_LISTED - 2], f"{len(items) - _MOST_LISTED + 1} more", items[-1]]
    return ", ".join(items)


def _restraints(plane: Plane, display: Display) -> Iterator[str]:
    held = plane.restraints
    yield f"length factor {held.length_factor:.4g}" if held.length_factor else held.support.name
    for name, stiffness, own in (("base", held.base, held.support.base), ("tip", held.tip, held.support.tip)):
        if stiffness != own:
            yield f"{name} spring {display.brief(stiffness / 1e6, 'rotational stiffness')}"
    if held.sway != held.support.sway:
        yield "tip braced" if held.sway == HELD else f"sway spring {display.brief(held.sway, 'line load')}"
    braces = [
        f"{'rigid brace' if value == HELD else 'brace of ' + display.brief(value, 'line load')} at "
        f"{display.brief(x, 'length')}"
        for x, value in held.braces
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
        ends = "both ends" if plane.restraints.support.name == "pinned" else "the tip"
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
