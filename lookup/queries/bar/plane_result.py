"""One plane of a column with all that is known of it. Fields, words and pictures are made from this."""

import math
from typing import NamedTuple

from lookup.inputs.columns import Question
from tablegen.mechanics.analysis import Analysis
from tablegen.mechanics.checks import Judgement, PlaneVerdict
from tablegen.mechanics.codes.along_member import CodeResistance
from tablegen.mechanics.columns.buckling_loads import Buckling
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.columns.response import Response
from tablegen.mechanics.sections import PLANES

_NO_LIMIT = {"limit": math.nan, "deflection_at_limit": math.nan, "first_hinge": math.nan}


class PlaneResult(NamedTuple):
    question: Question
    checked: PlaneVerdict
    judgement: Judgement

    @property
    def analysis(self) -> Analysis:
        return self.judgement.analysis

    @property
    def rows(self) -> list["PlaneResult"]:
        """Each plane that is checked."""
        return [self._replace(checked=checked) for checked in self.judgement.planes]

    @property
    def column(self) -> Column:
        return self.question.column

    @property
    def member(self) -> Member:
        return self.question.column.member

    @property
    def plane(self) -> Plane:
        return self.checked.plane

    @property
    def buckling(self) -> Buckling:
        return self.checked.analysis.buckling

    @property
    def response(self) -> Response:
        """A limit load is followed in one plane, so it is not the member's if the other plane has bending loads."""
        response = self.checked.analysis.response
        if math.isnan(response.limit) or not self.column.is_bent_across(self.plane):
            return response
        return response._replace(**_NO_LIMIT)

    @property
    def by_code(self) -> CodeResistance | None:
        return self.checked.analysis.by_code

    @property
    def effective_length(self) -> float:
        """In mm: that of a uniform pinned member of the base section with the same elastic load."""
        stiffness = self.column.material.E * self.member.base.inertia(self.plane.name)
        return math.pi * math.sqrt(stiffness / (self.buckling.elastic * self.column.base_force))

    @property
    def curve(self) -> str | None:
        return self.plane.code.curve_with(self.by_code.imperfection) if self.plane.code and self.by_code else None

    @property
    def rule(self) -> str | None:
        return self.column.rule_of(self.plane).value if self.plane.code else None

    @property
    def twist_factor(self) -> float:
        """α_op, where it comes from the member's own eigenvalue and loads. Otherwise it is NaN."""
        column = self.column
        by_formula = column.unbraced_length or any(column.restraints_of(name).length_factor for name in PLANES)
        return self.analysis.twist.together if column.is_loaded and not by_formula else math.nan

    @property
    def moment_resistance(self) -> float:
        """In N mm, or NaN where the plane is not bent, or a check that it rests on could not be made."""
        column = self.column
        is_unsolved = column.may_twist and column.why_twist_is_unsolved and self.plane.name in column.twisting_planes
        if is_unsolved or not self.analysis.bent:
            return math.nan
        return self.analysis.bent.moment_resistance.get(self.plane.name, math.nan)


def support_name(plane: Plane) -> str | None:
    return None if plane.restraints.length_factor else plane.restraints.support.name
