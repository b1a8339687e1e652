"""One plane's calculation, step by step and clause by clause, for a checker to follow."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from lookup.output.text import Display
from lookup.queries._result import cell_lines, material_line
from lookup.queries.bar import words
from lookup.queries.bar.result import Strut
from tablegen import sources
from tablegen.mechanics.codes import Code
from tablegen.mechanics.codes.base import Eurocode, Strength
from tablegen.mechanics.columns.check import Verdict

if TYPE_CHECKING:
    from lookup.queries.bar.numbers import Tabulated


class Step(NamedTuple):
    """What is found, how, and the code's clause if there is one."""

    name: str
    text: str
    clause: str = ""


def working(strut: Strut, found: "Tabulated | None") -> tuple[str, ...]:
    column, plane, law = strut.column, strut.plane, strut.column.material.law
    lines = [
        f"Plane {plane.name}: {words.support_name(plane) or 'pinned, on K l'}, l = {column.member.length:g} mm, "
        f"A_min = {column.member.least_area:.6g} mm2, I_base = {column.member.base.inertia(plane.name):.6g} mm4",
        f"{material_line(column.material)}, {law.symbol} = {law.value:g}",
    ]
    lines += [f"{step.name}{f' [{step.clause}]' if step.clause else ''}: {step.text}" for step in steps(strut)]
    if found:
        lines.append(
            f"This is the tabulated {found.taper} bar with k = {found.k:.6g}; r = P/N_y solves tau(k, r) = r N_y/N_cr"
        )
        r = strut.numbers.critical / strut.numbers.squash / found.own_stress
        lines += cell_lines(found.table.table, found.table.tau, (found.k, r), ("k", "r", "tau"))
    return (*lines, f"Source: {sources.TAPERED}")


def steps(strut: Strut) -> list[Step]:
    one, kn = strut.numbers, strut.column.base_force / 1e3
    found = [*_buckling(strut)]
    if strut.plane.is_bent:
        found += _bending(strut)
    if strut.plane.code and one.verdict:
        found += _code(strut, strut.plane.code, one.verdict)
    if not math.isnan(one.allowable):
        least = "the lesser of the critical and first-yield loads" if strut.plane.is_bent else "the critical load"
        factor = strut.column.safety_factor or 1.0
        found.append(
            Step(
                "Allowable load",
                f"{least} over {factor:g} = {one.allowable * factor * kn:.5g} / {factor:g} = "
                f"{one.allowable * kn:.5g} kN",
            )
        )
    capacity = strut.capacity
    if strut.column.loaded and not math.isnan(capacity):
        verdict = "passes" if capacity >= 1 else "FAILS"
        found.append(Step("Utilisation", f"{kn:.5g} / {capacity * kn:.5g} = {1 / capacity:.4g}, which {verdict}"))
    return found


def _buckling(strut: Strut) -> Iterator[Step]:
    column, one, kn = strut.column, strut.numbers, strut.column.base_force / 1e3
    how = {
        "table": "from a table",
        "ideal": "solved with the true A(x) and I(x)",
        "general": "solved with all restraints and loads",
    }
    factor = f"; alpha_cr = {one.elastic * kn:.5g} / {kn:.5g} = {one.elastic:.5g}" if column.loaded else ""
    yield Step("Squash load", f"N_y = {one.squash * kn:.5g} kN at the base, when the most stressed section reaches fy")
    yield Step("Elastic load", f"N_cr = {one.elastic * kn:.5g} kN, the first mode, {how[one.solver]}{factor}")
    yield Step("Effective length", f"pi sqrt(E I_base / N_cr) = {strut.effective_length:.5g} mm")
    yield Step(
        "Critical load", f"{one.critical * kn:.5g} kN, with E_t/E = {column.material.law.formula} at each section"
    )


def _bending(strut: Strut) -> Iterator[Step]:
    one, kn = strut.numbers, strut.column.base_force / 1e3
    if not math.isnan(one.moment):
        yield Step(
            "Second order",
            f"at the given loads, M = {one.moment / 1e6:.5g} kNm and w = {one.deflection:.5g} mm at most",
        )
    if not math.isnan(one.stress):
        yield Step("Stress", f"N/A + M c/I, with the other plane's moment, is at most {one.stress:.5g} MPa")
    if not math.isnan(one.first_yield):
        yield Step("First yield", f"{one.first_yield * kn:.5g} kN, with all loads scaled together")
    if not math.isnan(one.limit):
        yield Step("Limit load", f"{one.limit * kn:.5g} kN, where the path of a bar of fibres ceases to be stable")


def _code(strut: Strut, code: Code, verdict: Verdict) -> Iterator[Step]:
    column, one, clauses, kn = strut.column, strut.numbers, code.clauses, strut.column.base_force / 1e3
    section, share = column.member.section_at(verdict.t, verdict.gross_area), verdict.force / column.base_force
    strength = Strength(column.material.E, verdict.fy, verdict.imperfection)
    shown = column.member.base if column.member.is_prismatic else section.typed(4)
    yield Step("Code", f"{code.title}, by the {words.rule_name(strut)} rule")
    if reason := words.why_strength(strut, Display()):
        yield Step("Strength", reason, "Table 3.1")
    yield Step(
        "Critical section",
        f"{shown} at x = {verdict.t * column.member.length:.5g} mm, with A = {section.area:.5g} mm2 and "
        f"{share:.4g} of the base's axial force",
    )
    for wall in code.walls(section, strength, verdict.chi):
        state = (
            "whole"
            if wall.kept == 1
            else "beyond the rules"
            if math.isnan(wall.kept)
            else f"{wall.kept:.4g} of it works"
        )
        yield Step(
            wall.name.capitalize(),
            f"width over thickness {wall.ratio:.4g}, limit {wall.limit:.4g}: {state}",
            clauses.walls,
        )
    if math.isnan(one.resistance):
        yield Step("Resistance", "none is given: see the warnings")
        return
    squash, elastic = verdict.area * verdict.fy / 1e3, one.elastic * verdict.force / 1e3
    gross = verdict.slenderness**2 * elastic
    yield Step("Section's strength", f"N_Rk = A_eff fy = {verdict.area:.5g} x {verdict.fy:.5g} = {squash:.5g} kN")
    yield Step(
        "Slenderness",
        f"lambda = sqrt({gross:.5g} / {elastic:.5g}) = {verdict.slenderness:.4g}, with N_cr at that section",
        clauses.slenderness,
    )
    if isinstance(code, Eurocode):
        curve = words.why_curve(strut) or (f"curve {code.curve}, as given" if code.curve else "that of the material")
        phi = code.phi(verdict.slenderness, verdict.imperfection)
        yield Step("Curve", f"{curve}: alpha = {verdict.imperfection:g}, lambda_0 = {code.plateau:g}, Phi = {phi:.4g}")
    yield Step("Reduction", f"{clauses.formula}: {verdict.chi:.4g}", clauses.reduction)
    yield from _rule(strut, verdict, squash, share)
    nominal = one.resistance / code.factor
    if nominal < verdict.factor * (1 - 1e-9):
        yield Step("Bow", f"the limit load with the given bow is lower, and is taken: {nominal * kn:.5g} kN")
    text = f"with {code.factor_text}: {code.factor:.4g} x {nominal * kn:.5g} = {one.resistance * kn:.5g} kN"
    yield Step("Resistance", text, clauses.resistance)


def _rule(strut: Strut, verdict: Verdict, squash: float, share: float) -> Iterator[Step]:
    load, by_mode = verdict.factor * strut.column.base_force / 1e3, not math.isnan(verdict.bow)
    direct = load * share / squash
    if by_mode:
        yield Step(
            "Bow",
            f"e0 = {verdict.bow:.4g} mm in the shape of the mode, scaled to the curve at its critical section",
            "5.3.2(11)",
        )
        bow = max(1 - direct - verdict.bending_share, 0.0)
        loads = (
            f" + M_loads/M_Rk = {direct:.4f} + {bow:.4f} + {verdict.bending_share:.4f}"
            if verdict.bending_share
            else f" = {direct:.4f} + {bow:.4f}"
        )
        yield Step("Section check", f"at {load:.5g} kN at the base, N/N_Rk + M_bow/M_Rk{loads} = 1", "6.2.1(7)")
    elif verdict.bending_share:
        total = direct / verdict.chi + verdict.bending_share
        text = f"N/(chi N_Rk) + M/M_Rk = {direct / verdict.chi:.4f} + {verdict.bending_share:.4f} = {total:.3g}"
        yield Step("With bending", f"at {load:.5g} kN at the base, {text}, with elastic M_Rk and second-order moments")
    else:
        over = "" if math.isclose(share, 1) else f" / {share:.4g}"
        yield Step(
            "Nominal load", f"chi N_Rk{over} = {verdict.chi:.4g} x {squash:.5g}{over} = {load:.5g} kN at the base"
        )
