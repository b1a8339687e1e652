"""A member's calculation, step by step and clause by clause. The sheet and the field `working` both show it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lookup.output import text
from lookup.output.calculations import Part
from lookup.output.steps import UNITS_IN_WORDS, Ledger
from lookup.output.text import Display
from lookup.queries._result import cell_lines, material_line
from lookup.queries.bar import names
from lookup.queries.bar.plane_result import PlaneResult, support_name
from lookup.queries.bar.solve import tabulated
from tablegen import sources
from tablegen.mechanics.checks import Check, steps
from tablegen.mechanics.columns.buckling_loads import Method
from tablegen.mechanics.columns.column import Column


class Calculation(NamedTuple):
    """`units` is a sentence on the units of its formulas."""

    units: str
    section: Part
    checks: list[Part]


def display_for(column: Column, system: str | None) -> Display:
    """The units that are asked for, or else those of the code."""
    return Display(system or ("si" if names.notation_of(column).units == "si" else "us"))


def calculation(rows: Sequence[PlaneResult], system: str | None = None) -> Calculation:
    """The Eurocodes' formulas hold only in N and mm. The American ones hold in any units."""
    column = rows[0].column
    member = column.member
    display = display_for(column, system)
    american = names.notation_of(column).units if column.code else "kip"
    units = american if display.system == "us" else "si"
    ledger = Ledger(units)
    heading = f"Section {member.base}" if member.is_prismatic else f"Section at the base, {member.base}"
    if not member.has_shape:
        heading = "Section at the base"
    section_class = rows[0].analysis.section_class
    outcome = "" if section_class is None else f"Under these loads the member is {names.class_words(section_class)}."
    section = Part(heading, ledger.add(steps.of_section(column)), outcome)
    checks = [
        Part(_heading(column, check, display), ledger.add(check.steps()), _outcome(column, check), check.fails)
        for check in names.checks_of(rows)
    ]
    note = f"The numbers in the formulas are in {UNITS_IN_WORDS[units]}."
    if column.code and column.safety_factor:
        note += f" The forces include the safety factor of {column.safety_factor:g}."
    return Calculation(note, section, checks)


def _heading(column: Column, check: Check, display: Display) -> str:
    title = names.check_title(column, check)
    heading = title[0].upper() + title[1:]
    is_anywhere = (
        column.member.is_prismatic and column.loads.at_tip_only and check.unit == "kN" and check.name != "shear"
    )
    if check.position_mm is not None and not is_anywhere:
        heading += f", at {names.place_words(check.position_mm, column.member, display)}"
    return f"{heading} [{check.clause}]" if check.clause else heading


def _outcome(column: Column, check: Check) -> str:
    if check.ratio is None:
        return f"This check is not made: {check.reason}."
    if not column.has_verdict:
        return "There is no ratio, since no load is given."
    return f"The ratio is {text.ratio(check.ratio)}, so this check {'FAILS' if check.fails else 'passes'}."


def working(rows: Sequence[PlaneResult], system: str | None = None) -> tuple[str, ...]:
    """As plain text: the checks of these planes, and then the analysis of each."""
    column = rows[0].column
    material = column.material
    lines = []
    if column.has_code or column.safety_factor:
        found = calculation(rows, system)
        lines += [f"{column.code.title}, by the {rows[0].rule} rule. {found.units}" if column.code else found.units]
        for part in (found.section, *found.checks):
            lines += ["", part.heading, *(f"  {step.as_text()}" for step in part.steps)]
            lines += [f"  {part.outcome}"] if part.outcome else []
        lines += ["", "The analysis behind these checks, with no safety factor"]
    lines.append(f"{material_line(material)}, {material.law.symbol} = {material.law.value:g}")
    for row in rows:
        lines += _of_plane(row)
    return (*lines, f"Source of the solver: {sources.TAPERED}")


def _of_plane(row: PlaneResult) -> Iterator[str]:
    column = row.column
    member = row.member
    plane = row.plane
    if column.is_beam and not plane.is_bent:
        return
    yield (
        f"Plane {plane.name}, {names.axis_words(column, plane.name)}: {support_name(plane) or 'pinned, on K l'}, "
        f"l = {member.length:g} mm, A_min = {member.least_area:.6g} mm2, "
        f"I_base = {member.base.inertia(plane.name):.6g} mm4"
    )
    lines = [*([] if column.is_beam else _buckling(row)), *_bending(row)]
    yield from (f"  {line}" for line in lines)


def _buckling(row: PlaneResult) -> Iterator[str]:
    column = row.column
    loads = row.buckling
    kn = column.base_force / 1e3
    factor = f"; alpha_cr = {loads.elastic * kn:.5g} / {kn:.5g} = {loads.elastic:.5g}" if column.is_loaded else ""
    yield f"Squash load: N_y = {loads.squash * kn:.5g} kN at the base, when the most stressed section reaches fy"
    yield f"Elastic load: N_cr = {loads.elastic * kn:.5g} kN, the first mode, {loads.method.value}{factor}"
    yield f"Effective length: pi sqrt(E I_base / N_cr) = {row.effective_length:.5g} mm"
    if loads.method is not Method.TWISTING:
        law = column.material.law.formula
        yield f"Inelastic buckling load: {loads.critical * kn:.5g} kN, with E_t/E = {law} at each section"
    if loads.method is Method.TABLE and (table := tabulated(column, row.plane, row.question.settings)):
        yield f"This is the tabulated {table.taper} bar with k = {table.k:.6g}; r = P/N_y solves tau(k, r) = r N_y/N_cr"
        r = loads.critical / loads.squash / table.reference_stress
        yield from cell_lines(table.table.table, table.table.tau, (table.k, r), ("k", "r", "tau"))


def _bending(row: PlaneResult) -> Iterator[str]:
    response = row.response
    kn = math.nan if row.column.is_beam else row.column.base_force / 1e3
    lines = (
        ("Second-order moment: at most {:.5g} kNm at the given loads", response.moment / 1e6),
        ("Deflection: at most {:.5g} mm", response.deflection),
        ("Stress: N/A + M c/I, with the other plane's moment, is at most {:.5g} MPa", response.stress),
        ("First yield: {:.5g} kN, with all the loads scaled together", response.first_yield * kn),
        ("Limit load: {:.5g} kN, where the path of a member of fibres ceases to be stable", response.limit * kn),
    )
    return (line.format(value) for line, value in lines if not math.isnan(value))
