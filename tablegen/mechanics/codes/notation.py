"""The symbols of a code, and a section and its elastic loads in those symbols, for the steps of a check."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import named, term
from tablegen.mechanics.twist import formulas


class Notation(NamedTuple):
    """Those of the Eurocodes, unless a code has its own. `{}` stands for the name of an axis.

    `units` names those of its calculation sheet. `sizes` has the symbols of a section's sizes by its kind,
    where they differ from the section's own.
    """

    major: str = "y"
    minor: str = "z"
    strength: str = "f_y"
    strength_name: str = "Yield strength"
    modulus: str = "E"
    axial: str = "N_Ed"
    moment: str = "M_{}_Ed"
    shear: str = "V_{}_Ed"
    elastic_load: str = "N_cr_{}"
    elastic_stress: str = "sigma_cr_{}"
    effective_length: str = "L_cr_{}"
    buckling_resistance: str = "N_b_{}_Rd"
    buckling_resistance_name: str = "Buckling resistance"
    critical_moment: str = "M_cr"
    elastic_modulus: str = "W_el_{}"
    plastic_modulus: str = "W_pl_{}"
    torsion: str = "I_t"
    warping: str = "I_w"
    units: str = "si"
    sizes: Mapping[str, tuple[str, ...]] = {}

    def axis(self, column: Column, plane: str) -> str:
        return self.major if plane == column.major_plane else self.minor


class Elastic(NamedTuple):
    """The axial force in a section at elastic buckling, and its stress. Each code starts from one of them."""

    force: Real
    stress: Real


def in_symbols(section: Section, column: Column, notation: Notation) -> Section:
    """One section whose sizes and properties are terms. The properties are inputs, as from a table of sections."""

    def about_an_axis(value: Callable[[str], Real], symbol: str, name: str, unit: str) -> Callable[[str], Real]:
        return lambda plane: term(value(plane), symbol.format(notation.axis(column, plane)), name, unit)

    shown = replace(section)
    if section.has_shape:
        sizes = zip(section.sizes, notation.sizes.get(section.kind, section.symbols), section.dimensions, strict=True)
        shown = replace(
            section, sizes=tuple(term(size, symbol, name.capitalize(), "mm") for size, symbol, name in sizes)
        )
    vars(shown).update(
        area=term(section.area, "A", "Area", "mm2"),
        inertia=about_an_axis(section.inertia, "I_{}", "Second moment of area", "mm4"),
        elastic_modulus=about_an_axis(section.elastic_modulus, notation.elastic_modulus, "Elastic modulus", "mm3"),
        plastic_modulus=about_an_axis(section.plastic_modulus, notation.plastic_modulus, "Plastic modulus", "mm3"),
        torsion_constant=term(section.torsion_constant, notation.torsion, "Torsion constant", "mm4"),
        warping_constant=term(section.warping_constant, notation.warping, "Warping constant", "mm6"),
    )
    return shown


def modulus_of(column: Column, notation: Notation) -> Real:
    return term(column.material.E, notation.modulus, "Modulus of elasticity", "MPa")


def length_of(column: Column) -> Real:
    return term(column.member.length, "L", "Length", "mm")


def elastic_load(column: Column, plane: str, section: Section, notation: Notation, value: float) -> Elastic:
    """This force, as Euler's formula with the factor K that gives it."""
    axis = notation.axis(column, plane)
    E = modulus_of(column, notation)
    inertia = section.inertia(plane)
    length = math.pi * math.sqrt(float(E) * float(inertia) / value)
    K = term(length / column.member.length, f"K_{axis}", "Length factor", remark=_why_length_factor(column, plane))
    L_cr = named(K * length_of(column), notation.effective_length.format(axis), "Effective length", "mm")
    r = named(np.sqrt(inertia / section.area), f"r_{axis}", "Radius of gyration", "mm")
    slenderness = named(L_cr / r, f"Lr_{axis}", "Slenderness")
    return Elastic(
        force=named(
            math.pi**2 * E * inertia / L_cr**2, notation.elastic_load.format(axis), "Elastic critical load", "N"
        ),
        stress=named(
            math.pi**2 * E / slenderness**2, notation.elastic_stress.format(axis), "Elastic buckling stress", "MPa"
        ),
    )


def _why_length_factor(column: Column, plane: str) -> str:
    restraints = column.restraints_of(plane)
    if plane == column.minor_plane and column.may_twist_under_axial_load:
        return "from the lowest mode under the axial loads, which may bend or twist"
    if restraints.length_factor:
        return "as given"
    if column.member.is_prismatic and column.loads.at_tip_only and restraints.is_ideal:
        return f"for the support {restraints.support.name}"
    return "from the lowest eigenvalue of the member with its restraints and loads, for this section"


def critical_moment(column: Column, section: Section, notation: Notation, span: float, value: float) -> Real:
    """The moment in a section at elastic lateral-torsional buckling, as a multiple of the formula for a uniform one."""
    is_given = column.unbraced_length is not None
    E = modulus_of(column, notation)
    G = term(column.material.G, "G", "Shear modulus", "MPa")
    L = term(column.unbraced_length or span, "L_LT", "Unbraced length" if is_given else "Length of the span", "mm")
    EI_w = E * section.warping_constant if section.warps else 0.0
    uniform = formulas.critical_moment(E * section.inertia(column.minor_plane), G * section.torsion_constant, EI_w, L)
    M_cr_0 = named(uniform, f"{notation.critical_moment}_0", "Critical moment between forks, if uniform", "N mm")
    remark = "from the lowest eigenvalue of the member with its moments, load height and restraints"
    if is_given and math.isclose(value / float(M_cr_0), column.twist.moment_factor):
        remark = "as given, or 1 by default"
    elif is_given:
        remark = "for the given moment factor, and this section's moment and torsion constant"
    C = term(value / float(M_cr_0), "C_1", "Factor on that moment", remark=remark)
    return named(C * M_cr_0, notation.critical_moment, "Elastic critical moment", "N mm")
