"""What came of a member, in words: the answer in one line, the table of checks, and what they rest on."""

import math
from collections.abc import Iterator

from lookup.output import text
from lookup.output.text import Display
from lookup.queries.bar import names
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.checks import Check, Verdict, not_covered
from tablegen.mechanics.columns.buckling_loads import Method
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.sections import other_plane

# The kind of quantity that each unit of a check is the inner unit of.
_KINDS = {"kN": "force", "kNm": "moment", "MPa": "stress", "mm": "length"}


def headline(result: PlaneResult, display: Display) -> str:
    """The verdict and the check that decides it. Without a verdict, the load that answers the question."""
    checked = result.checked
    column = result.column
    if checked.verdict is None:
        line = _capacity(result, display) if column.has_code or column.safety_factor else _unfactored(result, display)
    elif checked.verdict is Verdict.INCOMPLETE or checked.governing is None:
        missing = dict.fromkeys(check.name for check in checked.not_made)
        line = f"{Verdict.INCOMPLETE}  no check fails, but these could not be made: {', '.join(missing)}"
    else:
        line = f"{checked.verdict}  utilisation {text.ratio(checked.governing.ratio)}: {_by(column, checked.governing)}"
    if plane := left_out_plane(result):
        line += f"; buckling about the {names.axis_words(column, plane, with_letters=False)} is left out"
    return line


def _by(column: Column, check: Check) -> str:
    title = names.check_title(column, check)
    if not column.code:
        return f"{title} (safety factor {column.safety_factor:g})"
    standard = column.code.title.partition(":")[0]
    return f"{title} ({standard}, {check.clause})" if check.clause else title


def _capacity(result: PlaneResult, display: Display) -> str:
    column = result.column
    checked = result.checked
    if math.isnan(checked.capacity):
        return f"No resistance, since {checked.not_made[0].name} is not checked"
    load = display.quantity(checked.capacity * column.base_force / 1e3 / (column.safety_factor or 1.0), "force")
    weakest = min(checked.checks, key=lambda check: check.load_factor)
    return f"{'Allowable load' if column.safety_factor else 'Design resistance'} {load}: {_by(column, weakest)}"


def _unfactored(result: PlaneResult, display: Display) -> str:
    column = result.column
    response = result.response
    about = f", about the {names.axis_words(column, result.plane.name)}" if names.has_two_axes(column) else ""
    twist = result.analysis.twist
    kn = column.base_force / 1e3
    if column.is_beam:
        factors = {"first yield": response.first_yield, "elastic lateral-torsional buckling": twist.together}
        reached = {name: factor for name, factor in factors.items() if math.isfinite(factor)}
        if not reached:
            return "No verdict: that takes a code or a safety factor"
        first = min(reached, key=reached.__getitem__)
        return f"{first.capitalize()} at {reached[first]:.3g} times the loads (no safety factor)"
    name = "Limit load"
    factor = response.limit
    if math.isnan(factor):
        name = "Load at first yield"
        factor = response.first_yield
    if math.isnan(factor):
        name = "Inelastic buckling load"
        factor = result.buckling.critical
    if result.buckling.method is Method.TWISTING and not column.may_twist:
        return f"Elastic torsional buckling load {display.quantity(twist.axial * kn, 'force')} (no safety factor)"
    if twist.together < factor:
        return f"Elastic load of buckling by twist {display.quantity(twist.together * kn, 'force')} (no safety factor)"
    return f"{name} {display.quantity(factor * kn, 'force')}{about} (no safety factor)"


def left_out_plane(result: PlaneResult) -> str | None:
    column = result.column
    is_alone = len(result.judgement.planes) == 1 and not column.is_beam
    is_same = column.member.is_round and len(column.planes) == 1 and not result.question.left_out
    return other_plane(result.plane.name) if is_alone and not (is_same and result.plane.name == "depth") else None


def check_rows(result: PlaneResult, display: Display) -> list[list[str]]:
    """A table of the member's checks, with its head first."""
    column = result.column
    governing = result.judgement.governing
    rows = [["check", "clause", "demand", "resistance", "ratio", ""]]
    for check in names.checks_of(result.rows):
        governs = check is governing.governing and governing.utilisation is not None
        row = [names.check_title(column, check), check.clause or ""]
        row += [_amount(check.demand if column.has_verdict else None, check, display)]
        row += [_amount(check.resistance, check, display)]
        row += [text.ratio(check.ratio) if column.has_verdict else ""]
        rows.append([*row, "not made" if check.ratio is None else "governs" if governs else ""])
    return rows


def _amount(value: float | None, check: Check, display: Display) -> str:
    if value is None:
        return ""
    # Rounding leaves a trace of shear under a uniform moment.
    value = 0.0 if value < 1e-9 * (check.resistance or 0.0) else value
    return display.brief(value, _KINDS[check.unit]) if check.unit else f"{value:.4g}"


def further_results(result: PlaneResult, display: Display) -> Iterator[str]:
    """What an engineer looks for next, where the table of checks does not show it."""
    column = result.column
    capacity = result.checked.capacity * column.base_force / 1e3
    if column.has_verdict and column.safety_factor and not (column.is_beam or math.isnan(capacity)):
        yield f"allowable load {display.quantity(capacity / column.safety_factor, 'force')}"
    if column.is_loaded and math.isfinite(moment := result.analysis.twist.critical_moment):
        yield f"elastic critical moment {display.quantity(moment / 1e6, 'moment')}"
    for plane, analysis in zip(column.planes, result.analysis.planes, strict=True):
        if plane.bending.has_side_loads and not (plane.deflection_limit or math.isnan(analysis.response.deflection)):
            where = f" ({names.axis_words(column, plane.name, False)})" if column.is_bent_across(plane) else ""
            yield f"deflection {display.quantity(analysis.response.deflection, 'length')}{where}"


def not_covered_words(column: Column) -> str:
    *first, last = not_covered(column)
    return f"{', '.join(first)} and {last}"
