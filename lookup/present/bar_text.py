"""A column's result as text: its verdict, its checks, its numbers by plane, and the notes below them."""

from collections.abc import Iterator

from tabulate import tabulate

from lookup.output.text import Display
from lookup.present import describe
from lookup.queries.bar.result import BarResult

_LOADS = {
    "plane": "plane",
    "critical_load_kn": "critical",
    "elastic_load_kn": "elastic",
    "squash_load_kn": "squash",
    "effective_length_mm": "eff. length",
}
_FACTORS = {"critical_factor": "critical factor", "elastic_factor": "elastic factor"}
_BENDING = {
    "moment_knm": "moment",
    "deflection_mm": "deflection",
    "stress_mpa": "stress",
    "first_yield_load_kn": "first yield",
    "limit_load_kn": "limit",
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
_CAPACITY = {"resistance_kn": "resistance", "allowable_load_kn": "allowable", "utilisation": "utilisation"}
# From this gain on, the text says what the mode rule would give.
_WORTH_SAYING = 0.02


def heading(result: BarResult, display: Display) -> list[str]:
    column = result.strut.column
    verdict = [describe.verdict_line(result), ""] if result.verdict else []
    return [*verdict, *describe.described(column, display), describe.material_words(column, display)]


def checks(result: BarResult, display: Display) -> list[str]:
    """The table of checks, if there is a verdict."""
    if not result.verdict:
        return []
    head, *rows = describe.check_rows(result, display)
    alignment = ["left", "left", "left", "right", "right", "right", "left"]
    return [tabulate(rows, head, disable_numparse=True, colalign=alignment).rstrip()]


def tables(result: BarResult) -> list[dict[str, str]]:
    """The fields of each table of the planes, with their labels."""
    has_plain_ratio = result.strut.column.loads.at_tip_only and result.utilisation
    found = [_LOADS if has_plain_ratio else _LOADS | _FACTORS]
    for labels in (_BENDING, _CODE, _CAPACITY):
        if any(getattr(plane, name) is not None for plane in result.planes for name in labels):
            found.append({"plane": "plane"} | labels)
    return [*found[:-1], found[-1] | {"governs": "governs"}]


def notes(result: BarResult, display: Display, gain_by_mode_rule: float | None) -> Iterator[str]:
    column = result.strut.column
    if len(result.planes) > 1:
        yield describe.major_axis(column.member)
    yield "The critical, elastic and squash loads are those of a straight bar, with no safety factor."
    if column.is_loaded and (column.has_bending_loads or not column.loads.at_tip_only):
        yield "Each load is the axial force at the base, with all the given loads scaled together."
    yield "eff. length: the length of a uniform pinned bar of the base section with the same elastic load."
    yield from describe.reasons([plane.strut for plane in result.planes], display)
    if scope := result.scope or next(filter(None, (plane.scope for plane in result.planes)), None):
        yield f"Resistance by {scope}." if result.code else f"Scope: {scope}."
    if result.verdict:
        yield f"Not covered: {describe.NOT_COVERED_WORDS}."
    if gain_by_mode_rule is not None and gain_by_mode_rule > _WORTH_SAYING:
        yield f"--rule mode, the code's own method for such a bar, gives {gain_by_mode_rule:.1%} more."
