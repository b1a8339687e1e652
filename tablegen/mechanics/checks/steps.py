"""The steps of the checks of the axial force, for a checker to follow. None is built until it is asked for.

Forces are in N, lengths in mm and stresses in MPa. Each `factor` is an α on all the loads, with no safety factor.
"""

import math

from tablegen.mechanics.checks.axial_force import acting_force
from tablegen.mechanics.codes import Code, notation
from tablegen.mechanics.codes.along_member import CodeResistance
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.codes.notation import Notation
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.terms import named, steps_to, term
from tablegen.mechanics.working import Step


def of_section(column: Column) -> list[Step]:
    """The base section's sizes and properties, the material, and the class of a member that is only compressed."""
    code = column.code
    symbols = code.notation if code else Notation()
    section = notation.in_symbols(column.member.base, column, symbols)
    planes = [column.major_plane] if section.round else [column.major_plane, column.minor_plane]
    shown = [*(section.sizes if section.has_shape else ()), section.area, *map(section.inertia, planes)]
    if column.has_bending_loads and section.has_shape:
        shown += [*map(section.elastic_modulus, planes), *map(section.plastic_modulus, planes)]
    if column.may_twist:
        shown += [section.torsion_constant, *([section.warping_constant] if section.warps else [])]
    E = notation.modulus_of(column, symbols)
    if not code:
        return steps_to(*shown, E, term(column.material.fy, symbols.strength, symbols.strength_name, "MPa"))
    strength = Strength(E, code.strength_term(column))
    shown += [E, strength.fy]
    if section.has_shape and not column.has_bending_loads:
        shown.append(code.class_in_compression(section, strength))
    return steps_to(*shown)


def buckling_by_code(column: Column, plane: Plane, code: Code, resistance: CodeResistance) -> list[Step]:
    """The code's own formulas run once more, on the critical section."""
    axial = resistance.axial
    member = column.member
    strength = code.strength_in_symbols(column, plane.name)
    section = notation.in_symbols(member.section_at(axial.t, axial.gross_area), column, code.notation)
    elastic = notation.elastic_load(column, plane.name, section, code.notation, resistance.elastic * axial.force)
    capacity = code.capacity(section, strength, elastic)
    if math.isnan(resistance.bow):
        return _to_ratio(column, code.buckling_resistance(capacity, strength.axis), axial.force / column.base_force)

    remark = "in the shape of the mode, and scaled to the buckling curve at the critical section"
    bow = term(resistance.bow, f"e_0_{strength.axis}", "Bow", "mm", "5.3.2(11)", remark)
    remark = "found by a search: the force at the base at which N/N_Rk + M_bow/M_Rk reaches 1 along the member"
    nominal = term(
        axial.factor * column.base_force, f"N_b_{strength.axis}_Rk", "Nominal resistance", "N", "6.2.1(7)", remark
    )
    design = code.buckling_resistance(capacity._replace(force=nominal), strength.axis)
    return _to_ratio(column, design, shown=(capacity.chi, bow))


def limit_load(column: Column, factor: float) -> list[Step]:
    remark = "where the path of a member of fibres, with this plane's bow and loads, ceases to be stable"
    return _of_load(column, term(factor * column.base_force, "N_u", "Limit load", "N", remark=remark))


def first_yield(column: Column, factor: float) -> list[Step]:
    remark = "with all the loads scaled until N/A + M/W, of second order and of both planes, reaches the strength"
    return _of_load(column, term(factor * column.base_force, "N_el", "Load at first yield", "N", remark=remark))


def buckling_load(column: Column, factor: float) -> list[Step]:
    remark = f"from the lowest eigenvalue of the straight member, with E_t/E = {column.material.law.formula}"
    return _of_load(column, term(factor * column.base_force, "N_t", "Inelastic buckling load", "N", remark=remark))


def twisting(column: Column, factor: float) -> list[Step]:
    remark = "on all the loads together, at which the member buckles elastically by twisting"
    alpha = term(factor, "alpha_cr_op", "Load factor", remark=remark)
    return steps_to(named(_safety_factor(column) / alpha, "ratio", "Ratio") if column.is_loaded else alpha)


def stress_of_beam(column: Column, stress: float) -> list[Step]:
    sigma = term(stress, "sigma", "Largest stress", "MPa", remark="M/W, with the moments of both planes")
    allowed = term(column.material.fy, "f_y", "Yield strength", "MPa") / _safety_factor(column)
    return steps_to(named(sigma / named(allowed, "sigma_all", "Allowable stress", "MPa"), "ratio", "Ratio"))


def length_over_depth(length: float, depth: float, limit: float, clause: str | None) -> list[Step]:
    l_e = term(length, "l_e", "Effective length", "mm", remark="that of the buckling check")
    d = term(depth, "d_e", "Depth in this plane", "mm", remark="for a round section, the side of an equal square")
    return steps_to(named(l_e / d / limit, "ratio", "Ratio", "", clause))


def _safety_factor(column: Column) -> Real:
    return term(column.safety_factor or 1.0, "SF", "Safety factor")


def _of_load(column: Column, load: Real) -> list[Step]:
    """From a force at the base that has no safety factor."""
    if column.code:
        return _to_ratio(column, named(column.code.design(load), "N_Rd", "Resistance", "N"))
    return _to_ratio(column, named(load / _safety_factor(column), "N_all", "Allowable load", "N"))


def _to_ratio(column: Column, resistance: Real, share: float = 1.0, shown: tuple[Real, ...] = ()) -> list[Step]:
    """`share` is the axial force in the section that resists, over that at the base."""
    if not column.is_loaded:
        return steps_to(*shown, resistance)
    symbol = (column.code.notation if column.code else Notation()).axial
    factor = column.safety_factor if column.code and column.safety_factor else 1.0
    demand = term(factor * share * acting_force(column), symbol, "Axial force", "N")
    if math.isclose(share, 1):
        return steps_to(*shown, resistance, named(demand / resistance, "ratio", "Ratio"))
    at_base = term(factor * acting_force(column), f"{symbol}_0", "Axial force at the base", "N")
    carried = named(resistance * at_base / demand, "N_R_0", "That resistance as a force at the base", "N")
    return steps_to(*shown, resistance, named(at_base / carried, "ratio", "Ratio"))
