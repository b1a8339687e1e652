"""A member's result as text: the answer first, then the member, its checks, and what they rest on."""

from collections.abc import Iterator

from tabulate import tabulate

from lookup.output.text import Display
from lookup.present import describe, verdict
from lookup.queries.bar import names
from lookup.queries.bar.result import BarResult
from lookup.queries.bar.scope import assumptions

_LOADS = {
    "critical_load_kn": "inelastic buckling",
    "elastic_load_kn": "elastic N_cr",
    "squash_load_kn": "squash",
    "effective_length_mm": "eff. length",
}
_FACTORS = {"critical_factor": "inelastic factor", "elastic_factor": "elastic factor"}
_BENDING = {
    "moment_knm": "moment",
    "deflection_mm": "deflection",
    "stress_mpa": "stress",
    "first_yield_load_kn": "first yield",
    "limit_load_kn": "limit load",
}
_CODE = {
    "curve": "curve",
    "rule": "rule",
    "relative_slenderness": "rel. slenderness",
    "chi": "chi",
    "effective_area_mm2": "eff. area",
    "critical_section_mm": "at x",
    "code_bow_mm": "code bow",
}
_CAPACITY = {
    "resistance_kn": "resistance",
    "allowable_load_kn": "allowable",
    "moment_resistance_knm": "moment resistance",
    "utilisation": "utilisation",
}
# From this gain on, the text says what the mode rule would give.
_WORTH_SAYING = 0.02


def checks(result: BarResult, display: Display) -> str:
    head, *rows = verdict.check_rows(result.strut, display)
    used = [index for index in range(len(head)) if any(row[index] for row in rows)]
    alignment = ["left", "left", "right", "right", "right", "left"]
    cells = [[row[index] for index in used] for row in rows]
    table = tabulate(
        cells,
        [head[index] for index in used],
        "plain",
        disable_numparse=True,
        colalign=[alignment[index] for index in used],
    )
    return "\n".join(line.rstrip() for line in table.splitlines())


def notes(result: BarResult, display: Display, gain_by_mode_rule: float | None) -> Iterator[str]:
    """Those under the table of checks."""
    column = result.strut.column
    if further := ", ".join(verdict.further_results(result.strut, display)):
        yield f"{further[0].upper()}{further[1:]}."
    if column.code and column.safety_factor:
        yield f"The demands include the safety factor of {column.safety_factor:g}."
    if assumed := assumptions(column):
        yield f"Assumed: {'; '.join(assumed)}."
    yield f"Not covered: {verdict.not_covered_words(column)}."
    if gain_by_mode_rule is not None and gain_by_mode_rule > _WORTH_SAYING:
        yield f"With --rule mode, the code's own method for such a member, it carries {gain_by_mode_rule:.1%} more."


def plane_rows(result: BarResult) -> list[dict[str, object]]:
    """Each plane's fields, and its axis in words."""
    column = result.strut.column
    return [
        plane.row()
        | {"axis": names.axis_words(column, plane.plane).replace(" axis", "") if names.has_two_axes(column) else None}
        for plane in result.planes
        if plane.strut.plane.is_bent or not column.is_beam
    ]


def tables(result: BarResult) -> list[dict[str, str]]:
    """The fields of each table of the planes, with their labels."""
    has_plain_ratio = result.strut.column.loads.at_tip_only and result.utilisation
    return [
        {"axis": "axis", "plane": "plane"} | labels
        for labels in (_LOADS if has_plain_ratio else _LOADS | _FACTORS, _BENDING, _CODE, _CAPACITY)
        if any(getattr(plane, name) is not None for plane in result.planes for name in labels)
    ]


def detail_notes(result: BarResult, display: Display) -> Iterator[str]:
    """Those under the tables of the planes."""
    column = result.strut.column
    yield f"{describe.material_words(column, display)}. Mass: {display.brief(column.mass, 'mass')}."
    if not column.is_beam:
        yield "The buckling and squash loads are those of a straight member, with no safety factor."
        if column.is_loaded and (column.has_bending_loads or not column.loads.at_tip_only):
            yield "Each load is the axial force at the base, with all the given loads scaled together."
        yield "Effective length: the length of a uniform pinned member of the base section with the same N_cr."
    if result.twist_factor is not None:
        yield f"The member buckles elastically by twisting at {result.twist_factor:.4g} times the loads."
    if not (column.has_code or column.safety_factor):
        if result.critical_moment_knm is not None and column.is_loaded:
            yield f"Its elastic critical moment is {display.quantity(result.critical_moment_knm, 'moment')}."
        if column.has_shear and (assumed := assumptions(column)):
            yield f"Assumed: {'; '.join(assumed)}."
    for plane in column.planes:
        if plane.code and plane.code.chooses_curve and not column.is_beam:
            yield f"{plane.code.why_curve(column, plane.name)}."
    if column.code:
        yield f"The checks are by {column.code.title}, with {column.code.factor_text}."
