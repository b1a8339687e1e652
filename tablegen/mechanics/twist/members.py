"""The elastic factors at which alike columns buckle by twisting."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.diagram import Diagram, even_fractions
from tablegen.mechanics.columns.group import Group
from tablegen.mechanics.columns.mesh import ENDS, flat
from tablegen.mechanics.columns.restraints import LoadHeight
from tablegen.mechanics.numerics import Array, Real, records
from tablegen.mechanics.sections import Section
from tablegen.mechanics.twist import formulas
from tablegen.mechanics.twist.elements import Coefficients, Node, shape_of
from tablegen.mechanics.twist.nodes import Case, nodes_of, places_of
from tablegen.mechanics.twist.solver import Solution, solve


class TwistFactors(NamedTuple):
    """The factors α of one member. NaN stands for what does not apply, or is not solved.

    Attributes
    ----------
    bending: α_M, on the bending loads about the major axis alone.
    axial: α_N, on the axial loads alone.
    together: α_op, on both.
    largest_moment: of first order about the major axis, at α = 1 and in N mm.
    """

    bending: float = math.nan
    axial: float = math.nan
    together: float = math.nan
    largest_moment: float = math.nan

    @property
    def critical_moment(self) -> float:
        return self.bending * self.largest_moment


class Stiffnesses(NamedTuple):
    """Those of a section, in N and mm."""

    EI_z: Real
    EI_w: Real
    GJ: Real


def stiffnesses(section: Section, minor_plane: str, E: Real, G: Real, slender_web: Real) -> Stiffnesses:
    """Where the web of an I is beyond `slender_web` in h/t_w, J counts as zero."""
    J = section.torsion_constant
    if section.warps and np.isfinite(slender_web).any():
        web, _ = section.flats()
        J = np.where(web.width > slender_web * web.thickness, 0.0, J)
    return Stiffnesses(E * section.inertia(minor_plane), E * section.warping_constant, G * J)


def slender_web_of(column: Column) -> float:
    return column.code.slender_web(column.material, column.member) if column.code else math.inf


class TwistedMembers:
    """A group whose members may twist, and are of a kind that can be solved."""

    def __init__(self, group: Group) -> None:
        self._group = group
        self._first = group.first
        self._major = group.first.major_plane
        self._minor = group.first.minor_plane
        self._length = group.each(lambda column: column.member.length)
        self._E = group.each(lambda column: column.material.E)
        self._G = group.each(lambda column: column.material.G)
        self._slender_web = group.each(slender_web_of)

    def factors(self, flexural: Array, with_together: bool) -> list[TwistFactors]:
        """`flexural` is the elastic factor of the minor plane, where that is checked."""
        first = self._first
        none = np.full(self._group.mesh.count, np.nan)
        has_axial = not first.is_beam and first.is_checked(self._minor)
        by_formula = first.unbraced_length is not None
        is_axial_by_formula = by_formula or first.restraints_of(self._minor).length_factor is not None
        # A code may leave the clamps out of α_M, and they still count in α_op.
        differs = has_axial or (
            first.is_beam and first.code is not None and not first.code.credits_clamps and self._has_clamps
        )

        wanted = {
            "bending": first.may_twist and not by_formula,
            "axial": first.may_twist_under_axial_load and not is_axial_by_formula,
            "together": first.may_twist and differs and with_together and not is_axial_by_formula,
        }
        solved = self._least_factors([name for name, is_wanted in wanted.items() if is_wanted])

        largest = self._group.moments(self._major).largest() if first.may_twist else none
        bending = solved.get("bending", none)
        if first.may_twist and by_formula:
            bending = self._critical_moment() / np.maximum(largest, 1e-30)
        torsional = self._torsional_factor() if is_axial_by_formula and has_axial else none
        axial = solved.get("axial", np.minimum(torsional, flexural) if first.may_twist_under_axial_load else none)
        if not first.may_twist:
            together = axial
        elif not has_axial:
            together = solved.get("together", bending)
        else:
            together = solved.get("together", np.asarray(formulas.combined_factor(bending, flexural, torsional)))
        return records(TwistFactors, bending=bending, axial=axial, together=together, largest_moment=largest)

    @property
    def _has_clamps(self) -> bool:
        each = (column.restraints_of(self._minor) for column in self._group.columns)
        return any(restraints.base or restraints.tip for restraints in each)

    def _least_factors(self, names: Sequence[str]) -> dict[str, Array]:
        """For each name of a factor, the least over its cases of each member."""
        named = [(name, case) for name in names for case in self.cases(name)]
        least = {name: np.full(self._group.mesh.count, np.inf) for name in names}
        for (name, case), solution in zip(named, self.solutions([case for _, case in named]), strict=True):
            least[name][case.member] = min(least[name][case.member], solution.factor)
        if "together" in least and not (self._first.member.has_flanges or self._first.is_beam):
            least["together"] = np.minimum(least["together"], self._local_torsional_factor())
        return least

    def cases(self, name: str) -> list[Case]:
        """A tip moment may or may not turn with a tip that can twist, so both are solved."""
        cases = []
        for index, column in enumerate(self._group.columns):
            sways = column.restraints_of(self._minor).sways
            has_clamps = name != "bending" or sways or column.code is None or column.code.credits_clamps
            has_axial = name != "bending" and not column.is_beam
            case = Case(index, has_axial=has_axial, has_bending=name != "axial", has_clamps=has_clamps)
            major = column.plane_called(self._major)
            is_in_doubt = case.has_bending and sways and major and major.bending.tip_moment
            cases += [case, case._replace(is_tip_moment_eccentric=True)] if is_in_doubt else [case]
        return cases

    def solutions(self, cases: Sequence[Case]) -> list[Solution]:
        if not cases:
            return []
        members = np.array([case.member for case in cases])
        axial = np.array([[float(case.has_axial)] for case in cases])
        bending = np.array([[float(case.has_bending)] for case in cases])

        def coefficients_at(some: Array, x: Array) -> Coefficients:
            return self._coefficients(members[some], x, axial[some], bending[some])

        return solve(self.meshes(cases), coefficients_at, self._first.member.has_flanges)

    def mode(self) -> tuple[Array, Array, Array]:
        """x, u and φ of a group's only member, in its lowest mode under all its loads."""
        first = self._first
        has_axial = not first.is_beam and first.is_checked(self._minor)
        name = "axial" if not first.may_twist else "together" if has_axial else "bending"
        lowest = min(self.solutions(self.cases(name)), key=lambda solution: solution.factor)
        return shape_of(lowest.nodes, lowest.mode, first.member.has_flanges, np.linspace(0, 1, 17))

    def meshes(self, cases: Sequence[Case]) -> list[list[Node]]:
        columns = self._group.columns
        places = list(map(places_of, columns, self._slender_web[:, 0].tolist()))
        return [nodes_of(columns[case.member], places[case.member], case) for case in cases]

    @cached_property
    def _section_numbers(self) -> Diagram:
        """Each of `Section.numbers`, and last h_f."""
        mesh = self._group.mesh
        ends = mesh.at(ENDS)
        values = np.empty((len(self._first.member.base.numbers) + 1, *ends.t.shape))
        for pieces, section in ends.sections:
            for value, number in zip(values, (*section.numbers, section.flange_distance(self._major)), strict=True):
                value[:, pieces] = number
        return Diagram.through(mesh, values)

    @cached_property
    def _axial_force(self) -> Diagram:
        mesh = self._group.mesh
        return Diagram.through(mesh, mesh.at(even_fractions(4)).force)

    @cached_property
    def _line_load_times_height(self) -> tuple[Array, Array]:
        """q a is linear in the depth: its value for no depth, and its rise for each mm."""

        def at_depth(column: Column, depth: float) -> Real:
            major = column.plane_called(self._major)
            return (column.twist.load_height or LoadHeight()).times_load(major.bending.line if major else 0.0, depth)

        constant = self._group.each(lambda column: at_depth(column, 0.0))
        return constant, self._group.each(lambda column: at_depth(column, 1.0)) - constant

    def _coefficients(self, members: Array, x: Array, axial: Array, bending: Array) -> Coefficients:
        """`axial` and `bending` are 1 for the cases that have those loads, and otherwise 0."""
        length = self._length[members]
        t = x / length
        # A uniform member has one section, which saves most of the arithmetic.
        is_prismatic = self._first.member.is_prismatic
        *numbers, flange_distance = self._section_numbers.at(t[:, :1] if is_prismatic else t, members)
        section = self._first.member.base.with_numbers(numbers)
        taper: Real = 0.0
        if section.warps and not is_prismatic:
            distances = self._section_numbers._replace(coefficients=self._section_numbers.coefficients[-1])
            taper = distances.slope().at(t, members) / length / flange_distance

        force = axial * self._axial_force.at(t, members) if axial.any() else 0.0
        constant, rise = self._line_load_times_height
        return Coefficients(
            *stiffnesses(section, self._minor, self._E[members], self._G[members], self._slender_web[members]),
            taper=taper,
            moment=bending * self._group.moments(self._major).at(t, members) if bending.any() else 0.0,
            force=force,
            polar_force=force * section.polar_gyration_squared,
            load_times_height=bending * (constant[members] + rise[members] * section.extent(self._major)),
        )

    def _local_torsional_factor(self) -> Array:
        """A section that does not warp twists by itself where α N i₀² reaches G J, in a wave of no length."""
        points = self._group.mesh.at(even_fractions(9))
        resisted = points.of(lambda section: section.torsion_constant / section.polar_gyration_squared)
        return np.asarray(flat(resisted / points.force).min(axis=1) * self._G[:, 0])

    @cached_property
    def _uniform(self) -> tuple[Section, Stiffnesses]:
        """The one section of uniform members: (members, 1)."""
        *numbers, _ = self._section_numbers.at(np.zeros_like(self._length))
        section = self._first.member.base.with_numbers(numbers)
        return section, stiffnesses(section, self._minor, self._E, self._G, self._slender_web)

    def _critical_moment(self) -> Array:
        _, (EI_z, EI_w, GJ) = self._uniform
        length = self._group.each(lambda column: column.unbraced_length or math.nan)
        C = self._group.each(lambda column: column.twist.moment_factor)
        return np.asarray(C * formulas.critical_moment(EI_z, GJ, EI_w, length))[:, 0]

    def _torsional_factor(self) -> Array:
        """Braces that a length factor under 1 implies are taken to hold the member against twist."""
        section, (_, EI_w, GJ) = self._uniform
        length = self._group.each(torsional_length)
        load = formulas.torsional_load(GJ, EI_w, length, section.polar_gyration_squared)
        return np.asarray(np.asarray(load)[:, 0] / self._group.mesh.base_force)


def torsional_length(column: Column) -> float:
    factor = column.restraints_of(column.minor_plane).length_factor or 1.0
    return column.twist.unbraced_length or factor * column.member.length
