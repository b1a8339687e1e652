"""A column's calculation sheet."""

from collections.abc import Iterator
from pathlib import Path

import lookup
from lookup.output import calculations, figures, text
from lookup.output.calculations import CalculationSheet
from lookup.output.numbers import kind_of
from lookup.output.text import Display
from lookup.present import describe
from lookup.present.bar_plot import Panels
from lookup.queries.bar.result import BarResult
from lookup.queries.bar.working import lines_of

MADE_BY = f"Calculated by design-tables {lookup.__version__}"
_RESULTS = {
    "critical_load_kn": "critical load",
    "elastic_load_kn": "elastic load",
    "moment_knm": "second-order moment",
    "deflection_mm": "deflection",
    "stress_mpa": "stress",
    "first_yield_load_kn": "first yield",
    "limit_load_kn": "limit load",
    "resistance_kn": "resistance",
    "allowable_load_kn": "allowable load",
    "utilisation": "utilisation",
}


def report(result: BarResult, path: Path, title: str | None, system: str) -> Path:
    calculations.check_name(path)
    title = title or "Column check"
    return calculations.write_report(path, title, MADE_BY, [sheet_of(result, title, Display(system))])


def sheet_of(result: BarResult, title: str, display: Display) -> CalculationSheet:
    planes = result.planes or (result,)
    column = result.strut.column
    # The diagrams are those of the governing plane, unless only the other is bent.
    shown = next((one for one in (result, *planes) if one.strut.plane.is_bent), result)
    are_alike = len({one.strut.plane._replace(name="", code=None) for one in planes}) == 1
    panels = {one.plane: Panels(one.strut, display) for one in ([shown] if are_alike else planes)}
    return CalculationSheet(
        title=title,
        verdict=describe.verdict_line(result),
        fails=result.verdict is not None and not result.passes,
        inputs=[*describe.described(column, display), describe.material_words(column, display)],
        drawing=figures.render([one.member for one in panels.values()], 1, "svg", size=(9.0, 1.75), tight=True),
        results=[["", *(one.plane for one in planes)], *_results(planes, display)],
        checks=describe.check_rows(result, display) if result.verdict else [],
        warnings=result.warnings,
        steps={
            f"The {one.plane} plane{', which governs' if one.governs and len(planes) > 1 else ''}": lines_of(one.strut)
            for one in planes
        },
        diagrams=figures.render(panels[shown.plane].diagrams(), 2, "svg", size=(4.5, 1.75), tight=True),
        scope=[f"The diagrams are those of the {shown.plane} plane.", *_scope(planes)],
        not_checked=list(_not_checked(result)),
    )


def _results(planes: tuple[BarResult, ...], display: Display) -> Iterator[list[str]]:
    for field, label in _RESULTS.items():
        values = [getattr(one, field) for one in planes]
        unit, size = display.units_of(kind_of(field))[0]
        if any(value is not None for value in values):
            yield [f"{label} [{unit}]" if unit else label, *(text.cell(value, size) for value in values)]


def _scope(planes: tuple[BarResult, ...]) -> Iterator[str]:
    yield (
        "Each load is the axial force at the base, with all the given loads scaled together. The steps are in SI units."
    )
    yield from dict.fromkeys(f"{one.scope}." for one in planes if one.scope)
    if planes[0].code:
        yield "The code's rules were gathered from public examples and programs, not from the standard's own text."


def _not_checked(result: BarResult) -> Iterator[str]:
    column = result.strut.column
    not_made = (check for plane in result.planes for check in plane.strut.checked.not_made)
    yield from dict.fromkeys(f"{check.name.capitalize()}: {check.reason}" for check in not_made)
    if column.twist_restrained:
        yield "Lateral-torsional buckling, since the member is stated to be held against twist"
    if not result.code:
        yield "Local buckling, residual stress, and any design code"
    if plane := describe.left_out_plane(result):
        yield f"Buckling in the {plane} plane"
    if not column.loads.self_weight:
        yield "The member's own weight"
    yield f"{describe.NOT_COVERED_WORDS.capitalize()}; holes, welds, and the strength of supports and braces"
    yield "Load combinations"
