"""A member's calculation sheet."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import lookup
from lookup.output import calculations, figures, text
from lookup.output.calculations import CalculationSheet
from lookup.output.text import Display
from lookup.present import describe, verdict
from lookup.present.bar_plot import Panels
from lookup.present.member_plots import MemberPanels
from lookup.queries.bar import names
from lookup.queries.bar.plane_result import PlaneResult
from lookup.queries.bar.scope import assumptions
from lookup.queries.bar.working import calculation, display_for
from tablegen.mechanics.checks import Verdict
from tablegen.mechanics.columns.buckling_loads import Method

MADE_BY = f"Calculated by design-tables {lookup.__version__}"


def report(result: PlaneResult, warnings: Sequence[str], path: Path, title: str | None, system: str | None) -> Path:
    return calculations.write_report(path, page(result, warnings, title, system))


def page(result: PlaneResult, warnings: Sequence[str], title: str | None, system: str | None) -> Iterator[str]:
    title = title or ("Beam check" if result.column.is_beam else "Column check")
    yield from calculations.report_page(title, MADE_BY, [sheet_of(result, warnings, title, system)])


def sheet_of(result: PlaneResult, warnings: Sequence[str], title: str, system: str | None) -> CalculationSheet:
    column = result.column
    display = display_for(column, system)
    rows = result.rows
    is_checked = column.has_code or column.safety_factor is not None
    are_alike = len({row.plane.restraints for row in rows}) == 1
    drawn = [row for row in rows if row.plane.is_bent or not are_alike] or [result]
    diagrams = MemberPanels(result, display).for_a_sheet()
    if not is_checked:
        diagrams += Panels(drawn[0], display).diagrams()
    steps = calculation(rows, system)
    return CalculationSheet(
        title=title,
        verdict=verdict.headline(result, display),
        fails=result.checked.verdict in (Verdict.FAIL, Verdict.INCOMPLETE),
        inputs=[*describe.described(result, display), *_code(result)],
        drawing=figures.render([Panels(row, display).member for row in drawn], 1, "svg", size=(9.0, 1.75), tight=True),
        diagrams=figures.render(
            diagrams, min(len(diagrams), 3), "svg", size=(9.0 / min(len(diagrams), 3), 1.7), tight=True
        ),
        results=list(_results(rows, display)),
        checks=verdict.check_rows(result, display) if is_checked else [],
        warnings=warnings,
        units=steps.units,
        section=steps.section,
        parts=steps.checks,
        assumed=[f"{line[0].upper()}{line[1:]}." for line in _assumed(result)],
        not_checked=list(_not_checked(result)),
    )


def _code(result: PlaneResult) -> Iterator[str]:
    code = result.column.code
    if code:
        rule = f", by the rule {result.rule}" if code.has_mode_rule else ""
        yield f"{code.title}, with {code.factor_text}{rule}"


def _results(rows: Sequence[PlaneResult], display: Display) -> Iterator[list[str]]:
    column = rows[0].column
    kn = math.nan if column.is_beam else column.base_force / 1e3
    critical = [math.nan if row.buckling.method is Method.TWISTING else row.buckling.critical for row in rows]
    lines = (
        ("elastic buckling load", "force", [row.buckling.elastic * kn for row in rows]),
        ("inelastic buckling load, unfactored", "force", [factor * kn for factor in critical]),
        ("second-order moment", "moment", [row.response.moment / 1e6 for row in rows]),
        ("deflection", "length", [row.response.deflection for row in rows]),
        ("elastic stress", "stress", [row.response.stress for row in rows]),
        ("load at first yield, unfactored", "force", [row.response.first_yield * kn for row in rows]),
        ("limit load, unfactored", "force", [row.response.limit * kn for row in rows]),
        ("moment resistance", "moment", [row.moment_resistance / 1e6 for row in rows]),
        (
            "axial force at a utilisation of 1",
            "force",
            [row.checked.capacity * kn / (column.safety_factor or 1) for row in rows],
        ),
    )
    yield ["", *(names.axis_words(column, row.plane.name, False) if names.has_two_axes(column) else "" for row in rows)]
    for label, kind, values in lines:
        unit, size = display.unit(kind)
        if any(map(math.isfinite, values)):
            yield [f"{label} [{unit}]", *(text.cell(value if math.isfinite(value) else None, size) for value in values)]


def _assumed(result: PlaneResult) -> Iterator[str]:
    column = result.column
    yield from assumptions(column)
    if column.may_twist and column.member.has_flanges:
        yield "cross-sections keep their shape, so the ends, steps, kinks and point loads have stiffeners"
    if column.may_twist and len(column.member.segments) > 1:
        yield "the centre line is straight; where one flange is straight, its rise belongs in the load height"
    if column.code:
        yield "the code's rules were gathered from public examples and programs, and nobody has certified them"


def _not_checked(result: PlaneResult) -> Iterator[str]:
    column = result.column
    if not column.has_code:
        yield "Local buckling, imperfections, residual stress, and any design code."
    if plane := verdict.left_out_plane(result):
        yield f"Flexural buckling about the {names.axis_words(column, plane)}."
    if not (column.spread_loads or column.loads).self_weight:
        yield "The member's own weight, unless it is among the given loads."
    yield f"{verdict.not_covered_words(column).capitalize()}."
    yield "Holes, welds, the strength of supports and braces, and other load combinations."
