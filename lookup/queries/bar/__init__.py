"""A real column, from its drawing to its loads and a code's resistance.

| module | job |
|---|---|
| `solve` | columns into their checks, by the tables and the mechanics |
| `plane_result`, `result`, `answers` | what is known of a plane, the public result, and the way from one to the other |
| `warnings`, `second_looks`, `scope`, `working` | the fields that are words |
| `curves` | the numbers along the member and along its path |
"""

from collections.abc import Iterable, Mapping
from typing import TypeAlias, Unpack
from warnings import warn

from lookup.inputs.columns import Files, Notes, read_question
from lookup.inputs.columns.lists import stated
from lookup.inputs.files.given import File, Hints, Renaming
from lookup.inputs.quantities import Quantity
from lookup.inputs.settings import Options
from lookup.queries.bar.answers import answers
from lookup.queries.bar.result import BarResult
from tablegen.files import spare
from tablegen.mechanics.checks import Check

__all__ = ["UNUSED_TITLE", "BarResult", "Check", "ColumnOptions", "bar"]

UNUSED_TITLE = "title is not used: it is that of a report, and none is asked for"
# A value, a text of several with `;` between them, a list of values or of pairs, or a mapping.
Several: TypeAlias = Quantity | Iterable[Quantity | tuple[Quantity, Quantity]] | Mapping[str, Quantity] | None


class ColumnOptions(Options, total=False):
    """The keywords that `bar` and `size` share, beyond their own. `bar` describes them."""

    finish: str | None
    sections: File | None
    column: Renaming
    sheet: str | None
    base_spring: Several
    tip_spring: Several
    sway_spring: Several
    brace: Several
    length_factor: Several
    force: Several
    axial_line_load: Several
    self_weight: Quantity | None
    rule: str | None
    kmod: Quantity | None
    yield_from: str | None
    safety_factor: Quantity | None
    eccentricity: Several
    base_moment: Several
    tip_moment: Several
    side_force: Several
    side_load: Several
    bow: Several
    shear_force: Several
    load_height: Quantity | None
    flange_brace: Several
    brace_offset: Quantity | None
    unbraced_length: Quantity | None
    moment_factor: Quantity | None
    twist_restrained: bool | None
    deflection_limit: Several
    fb: Quantity | None
    fv: Quantity | None


def bar(
    base: str | None = None,
    tip: str | None = None,
    length: Quantity | None = None,
    support: Several = None,
    *,
    via: Several = None,
    profile: File | None = None,
    plane: str | None = None,
    code: Several = None,
    gamma_m1: Quantity | None = None,
    load: Several = None,
    plot: File | None = None,
    report: File | None = None,
    title: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    **options: Unpack[ColumnOptions],
) -> BarResult:
    """The governing plane of a column or a beam, with every plane in `planes`.

    A quantity is a text with its unit, or a number in mm, kN, kNm, kN/m or kNm/rad. Positions run from the base.
    A support, spring, brace, length factor, code, bow or bending load may be a list, and each of its values may
    start with "depth:", "width:", "major:" or "minor:" to hold for that plane alone. Bending loads act in the depth
    plane otherwise. Loads in a list add up.

    Parameters
    ----------
    base, tip: the end sections, such as "tube:300x6mm" or "HEB340". Each size is linear between them.
    via: stations between the ends, such as ["700mm=circle:60mm"]. The same position twice is a step.
    profile: a file of stations, in place of those three. `encoding`, `decimal`, `column` and `sheet` say how to
        read it.
    finish: hot, cold (the default) or welded, for hollow sections.
    sections: a file of your own named sections.
    length: from the base to the tip.
    support: pinned, cantilever, fixed-pinned, fixed, fixed-sway or pinned-sway. The base is named first.
    base_spring, tip_spring, sway_spring: stiffnesses that replace the support's own, such as "500kNm/rad".
    brace: "3m" or "L/2" is rigid, "3m=200kN/m" elastic, and "every:2m" regular.
    length_factor: K, in place of a support, for a prismatic member.
    plane: check flexural buckling in this plane alone. The bending loads of the other plane still count.
    load: the axial force at the tip.
    force: further axial forces, such as "9m=800kN", or "9m=800kN@500mm" for an eccentric one.
    axial_line_load: an axial load all along the bar.
    self_weight: the load factor on the bar's own weight, which is otherwise left out.
    eccentricity: that of `load`.
    base_moment, tip_moment, side_load: end moments, and a load per length across the bar.
    side_force: forces across the bar, such as "8m=5kN".
    bow: the largest initial deflection, such as "8mm" or "L/1000".
    shear_force: the least shear that every section is checked for.
    load_height: where the side loads act: top, bottom, centre (the default), or a height above the centre.
    flange_brace, brace_offset: braces that hold one flange of an I, such as "top:every:1.5m", and how far outside
        that flange they act.
    unbraced_length, moment_factor: L_b, and C_1 or C_b, for a uniform member whose braces are not modelled.
    twist_restrained: the member is held against twist all along.
    code: ec3 (or with its curve, "ec3:b"), aisc, aisc-asd, ec9, ec5 or nds.
    rule: how a Eurocode is applied: annex-b (the default for a uniform member with bending), section or mode.
    gamma_m1, kmod: a Eurocode's partial factor, and k_mod of ec5.
    yield_from: table or product: the standard by which a European steel's strength falls with thickness.
    safety_factor: gives an allowable load. Beside a code it multiplies the loads.
    deflection_limit: such as "L/150" or "20mm", at the loads as given.
    fb, fv: the bending and shear strengths of timber.
    plot: a file for a picture of the governing plane: SVG, PNG or PDF.
    report, title: an HTML file for a calculation sheet, and its title.
    options: also material, E or Emin, fy or fc, law or m, density, solve, data and explain: see `lookup.Options`.

    >>> strut = bar("rect:50x40mm", "rect:30x40mm", "1.2m", "pinned")
    >>> strut.plane, [round(one.critical_load_kn) for one in strut.planes]
    ('depth', [266, 277])
    """
    shape = {"base": base, "tip": tip, "via": via, "profile": profile, "length": length}
    own = {"support": support, "plane": plane, "code": code, "gamma_m1": gamma_m1, "load": load}
    given = arguments_of(options, shape | own)
    sections = options.get("sections")
    spare([profile, sections], plot)
    spare([profile, sections, plot], report)
    hints = Hints(encoding, decimal, options.get("column"), options.get("sheet"))
    files = Files(hints, sections, for_list=profile is None)
    question = read_question(given, files, Notes([UNUSED_TITLE] if title is not None and report is None else []))
    (result,) = answers([question._replace(warnings=(*question.warnings, *files.warnings()))])
    if question.stub and result.verdict:
        warn(question.stub, stacklevel=2)
    if report is not None:
        result.report(report, title)
    if plot is not None:
        result.plot(plot)
    return result


def arguments_of(options: Mapping[str, object], own: Mapping[str, object]) -> dict[str, object]:
    """The keywords and a function's own arguments, as far as they say something."""
    if unknown := set(options) - set(ColumnOptions.__annotations__):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return stated({**options, **own})
