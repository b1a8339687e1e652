"""One plane's calculation, step by step and clause by clause, for a checker to follow."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from lookup.queries._result import cell_lines, material_line
from lookup.queries.bar.plane_result import PlaneResult, support_name
from lookup.queries.bar.solve import Tabulated
from tablegen import sources
from tablegen.mechanics.checks import Check
from tablegen.mechanics.working import Step


class Line(NamedTuple):
    """What is found, how, and the code's clause if there is one."""

    name: str
    text: str
    clause: str = ""


def working(result: PlaneResult, table: Tabulated | None) -> tuple[str, ...]:
    member = result.member
    plane = result.plane
    material = result.column.material
    lines = [
        f"Plane {plane.name}: {support_name(plane) or 'pinned, on K l'}, l = {member.length:g} mm, "
        f"A_min = {member.least_area:.6g} mm2, I_base = {member.base.inertia(plane.name):.6g} mm4",
        f"{material_line(material)}, {material.law.symbol} = {material.law.value:g}",
    ]
    lines += [f"{line.name}{f' [{line.clause}]' if line.clause else ''}: {line.text}" for line in lines_of(result)]
    if table:
        lines.append(
            f"This is the tabulated {table.taper} bar with k = {table.k:.6g}; r = P/N_y solves tau(k, r) = r N_y/N_cr"
        )
        r = result.buckling.critical / result.buckling.squash / table.reference_stress
        lines += cell_lines(table.table.table, table.table.tau, (table.k, r), ("k", "r", "tau"))
    return (*lines, f"Source: {sources.TAPERED}")


def lines_of(result: PlaneResult) -> list[Line]:
    """The analysis, and then each check. A step that an earlier check has shown is not shown again."""
    lines = [*_buckling(result), *_bending(result)]
    if result.plane.code:
        lines.append(Line("Code", f"{result.plane.code.title}, by the {result.rule} rule"))
    for check in result.checked.checks:
        lines.append(Line(f"Check of {check.name}", _outcome(check, result.column.has_verdict), check.clause or ""))
        lines += [line for line in map(_line, check.steps()) if line not in lines]
    return lines


def _outcome(check: Check, has_verdict: bool) -> str:
    if check.ratio is None:
        return f"not made, since {check.reason}"
    if not has_verdict:
        return "no load is given"
    return f"the ratio is {check.ratio:.4g}, which {'FAILS' if check.fails else 'passes'}"


def _line(step: Step) -> Line:
    return Line(step.name, step.as_text(), step.clause or "")


def _buckling(result: PlaneResult) -> Iterator[Line]:
    column = result.column
    loads = result.buckling
    kn = column.base_force / 1e3
    factor = f"; alpha_cr = {loads.elastic * kn:.5g} / {kn:.5g} = {loads.elastic:.5g}" if column.is_loaded else ""
    yield Line(
        "Squash load", f"N_y = {loads.squash * kn:.5g} kN at the base, when the most stressed section reaches fy"
    )
    yield Line("Elastic load", f"N_cr = {loads.elastic * kn:.5g} kN, the first mode, {loads.method.value}{factor}")
    yield Line("Effective length", f"pi sqrt(E I_base / N_cr) = {result.effective_length:.5g} mm")
    yield Line(
        "Critical load", f"{loads.critical * kn:.5g} kN, with E_t/E = {column.material.law.formula} at each section"
    )


def _bending(result: PlaneResult) -> Iterator[Line]:
    response = result.response
    kn = result.column.base_force / 1e3
    if not math.isnan(response.moment):
        largest = f"M = {response.moment / 1e6:.5g} kNm and w = {response.deflection:.5g} mm"
        yield Line("Second order", f"at the given loads, {largest} at most")
    if not math.isnan(response.stress):
        yield Line("Stress", f"N/A + M c/I, with the other plane's moment, is at most {response.stress:.5g} MPa")
    if not math.isnan(response.first_yield):
        yield Line("First yield", f"{response.first_yield * kn:.5g} kN, with all loads scaled together")
    if not math.isnan(response.limit):
        yield Line("Limit load", f"{response.limit * kn:.5g} kN, where the path of a bar of fibres ceases to be stable")
