"""The steps of each check, for a checker to follow. None is built until it is asked for.

Forces are in N, lengths in mm and stresses in MPa. N_Ed is the axial force at the base.
"""

import math

from tablegen.mechanics.analysis import PlaneAnalysis
from tablegen.mechanics.checks.check import acting_force
from tablegen.mechanics.codes import Code
from tablegen.mechanics.codes.along_member import CodeResistance, Critical
from tablegen.mechanics.codes.base import Strength, Wall
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.working import Step


def buckling_by_code(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    code, resistance = _coded(plane, analysis)
    axial = resistance.axial
    steps = _section(column, plane, analysis, axial)
    nominal = axial.factor * column.base_force
    if math.isnan(resistance.bow):
        inputs = {"chi": axial.chi, "N_Rk": axial.area * resistance.fy}
        share = axial.force / column.base_force
        if math.isclose(share, 1):
            steps.append(Step("Nominal resistance", "N_n", nominal, "N", "chi * N_Rk", inputs))
        else:
            remark = "share is the axial force at that section over that at the base"
            inputs["share"] = share
            steps.append(Step("Nominal resistance", "N_n", nominal, "N", "chi * N_Rk / share", inputs, remark=remark))
    else:
        remark = "in the shape of the mode, and scaled to the buckling curve at the critical section"
        steps.append(Step("Bow", "e_0", resistance.bow, "mm", clause="5.3.2(11)", remark=remark))
        remark = "the load at which N/N_Rk + M_bow/M_Rk reaches 1"
        steps.append(Step("Nominal resistance", "N_n", nominal, "N", clause="6.2.1(7)", remark=remark))
    return steps + _design(column, code, "N_n", nominal)


def interaction(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    code, resistance = _coded(plane, analysis)
    bent = resistance.critical
    nominal = bent.factor * column.base_force
    direct = {"N": bent.factor * bent.force, "N_Rk": bent.area * resistance.fy}
    steps = _section(column, plane, analysis, bent)
    if math.isnan(resistance.bow):
        terms = "n + m"
        n = direct["N"] / (bent.chi * direct["N_Rk"])
        steps.append(Step("Axial term", "n", n, "", "N / (chi * N_Rk)", direct | {"chi": bent.chi}, remark="at N_n"))
    else:
        terms = "n + M_bow/M_Rk + m"
        steps.append(Step("Axial term", "n", direct["N"] / direct["N_Rk"], "", "N / N_Rk", direct, remark="at N_n"))
    remark = "M/M_Rk of both planes at N_n, with second-order moments and the elastic M_Rk"
    steps.append(Step("Bending term", "m", bent.bending_share, remark=remark))
    remark = f"with all the loads scaled until {terms} reaches 1, or the member buckles"
    steps.append(Step("Nominal resistance", "N_n", nominal, "N", clause=code.clauses.interaction, remark=remark))
    return steps + _design(column, code, "N_n", nominal)


def limit_load(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    load = analysis.response.limit * column.base_force
    remark = "where the path of a member of fibres, with this plane's bow and loads, ceases to be stable"
    return [Step("Limit load", "N_u", load, "N", remark=remark), *_design(column, plane.code, "N_u", load)]


def first_yield(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    load = analysis.response.first_yield * column.base_force
    remark = "with all the loads scaled until N/A + M/W, of second order and of both planes, reaches fy"
    return [Step("First yield", "N_el", load, "N", remark=remark), *_design(column, plane.code, "N_el", load)]


def buckling_load(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    load = analysis.buckling.critical * column.base_force
    remark = f"of the straight member, with E_t/E = {column.material.law.formula} at each section"
    return [Step("Inelastic buckling load", "N_t", load, "N", remark=remark), *_design(column, None, "N_t", load)]


def length_over_depth(column: Column, plane: Plane, analysis: PlaneAnalysis) -> list[Step]:
    """l_e is the length of a uniform pinned member of the critical section that has the same N_cr."""
    code, resistance = _coded(plane, analysis)
    axial = resistance.axial
    section = column.member.section_at(axial.t, axial.gross_area)
    E = float(column.material.E)
    inertia = float(section.inertia(plane.name))
    elastic = analysis.buckling.elastic * axial.force
    length = math.pi * math.sqrt(E * inertia / elastic)
    depth = math.sqrt(section.area) if section.round else float(section.extent(plane.name))
    return [
        Step(
            "Effective length", "l_e", length, "mm", "pi * sqrt(E * I / N_cr)", {"E": E, "I": inertia, "N_cr": elastic}
        ),
        Step("Depth", "d", depth, "mm", remark="the side of a square of the same area" if section.round else None),
        Step(
            "Slenderness", "l_e/d", length / depth, "", "l_e / d", {"l_e": length, "d": depth}, code.slenderness_clause
        ),
    ]


def _coded(plane: Plane, analysis: PlaneAnalysis) -> tuple[Code, CodeResistance]:
    assert plane.code and analysis.by_code
    return plane.code, analysis.by_code


def _section(column: Column, plane: Plane, analysis: PlaneAnalysis, critical: Critical) -> list[Step]:
    """From the critical section to its χ."""
    code, resistance = _coded(plane, analysis)
    member = column.member
    section = member.section_at(critical.t, critical.gross_area)
    where = f"{member.base if member.is_prismatic else section.typed(4)} at x = {critical.t * member.length:.5g} mm"
    steps = [Step("Critical section", "A", critical.gross_area, "mm2", remark=where)]
    if reason := code.strength(column.material, member).reason:
        steps.append(Step("Strength", "fy", resistance.fy, "MPa", remark=reason))
    strength = Strength(column.material.E, resistance.fy, resistance.imperfection)
    steps += [_wall(wall, code) for wall in code.walls(section, strength, critical.chi)]

    squash = critical.area * resistance.fy
    steps.append(
        Step("Section's strength", "N_Rk", squash, "N", "A_eff * fy", {"A_eff": critical.area, "fy": resistance.fy})
    )
    elastic = analysis.buckling.elastic * critical.force
    steps.append(Step("Elastic load there", "N_cr", elastic, "N", remark=analysis.buckling.method.value))
    # AISC takes the gross area here, and the mode rule that of a section between two points.
    area = critical.slenderness**2 * elastic / resistance.fy
    steps.append(
        Step(
            "Relative slenderness",
            "lambda_rel",
            critical.slenderness,
            formula="sqrt(A * fy / N_cr)",
            inputs={"A": area, "fy": resistance.fy, "N_cr": elastic},
            clause=code.clauses.slenderness,
        )
    )
    if resistance.imperfection:
        steps.append(Step("Imperfection factor", "alpha", resistance.imperfection, remark=why_curve(column, plane)))
    return steps + code.reduction_steps(critical.slenderness, resistance.imperfection)


def why_curve(column: Column, plane: Plane) -> str | None:
    """Which buckling curve the plane has, and why, in a code that has several."""
    code = plane.code
    if not (code and code.curves):
        return None
    if code.curve:
        return f"curve {code.curve}, as given"
    is_high = column.material.high_strength
    worst = max(column.member.sections, key=lambda section: float(code.imperfection(section, plane.name, is_high)))
    curve = code.curve_with(float(code.imperfection(worst, plane.name, is_high)))
    return f"Table 6.2 gives curve {curve} in the {plane.name} plane to {code.why_curve(worst, is_high)}"


def _wall(wall: Wall, code: Code) -> Step:
    if wall.kept == 1:
        remark = f"the limit is {wall.limit:.4g}, so it is fully effective"
    else:
        remark = f"over the limit of {wall.limit:.4g}, so rho = {wall.kept:.4g}"
    return Step(wall.name.capitalize(), "c/t", wall.ratio, clause=code.clauses.walls, remark=remark)


def _design(column: Column, code: Code | None, symbol: str, load: float) -> list[Step]:
    """From a load that has no safety factor to the ratio."""
    safety = column.safety_factor
    demand = {"N_Ed": acting_force(column)}
    if code:
        resistance = code.factor * load
        inputs = {"factor": code.factor, symbol: load}
        clause = code.clauses.resistance
        steps = [Step("Resistance", "N_Rd", resistance, "N", f"factor * {symbol}", inputs, clause, code.factor_text)]
        demand |= {"S": safety} if safety else {}
    else:
        resistance = load / (safety or 1.0)
        steps = [Step("Allowable load", "N_Rd", resistance, "N", f"{symbol} / S", {symbol: load, "S": safety or 1.0})]
    if column.is_loaded:
        ratio = math.prod(demand.values()) / resistance
        steps.append(Step("Ratio", "ratio", ratio, "", f"{' * '.join(demand)} / N_Rd", demand | {"N_Rd": resistance}))
    return steps
