"""From questions to results: the tables where one holds a bar, else the solvers, and the plane that governs."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lookup.inputs.columns import Question
from lookup.inputs.settings import Settings
from lookup.queries._bars import BarTable, bar_table
from lookup.queries._result import or_none
from lookup.queries.bar import words
from lookup.queries.bar.doubts import doubts
from lookup.queries.bar.result import BarResult, Strut
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.analysis import analyse
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.tapered import TAPERS

# Loads that differ by less than this are a tie.
_TIE = 1e-6


class Tabulated(NamedTuple):
    """The table that holds a bar, its taper and k there, and its ϑ at the squash load."""

    table: BarTable
    taper: str
    k: float
    squash_theta: float
    own_stress: float

    def loads(self) -> tuple[float, float]:
        """The critical and the elastic load over the squash load."""
        r, elastic_theta = self.table.one(self.k, self.squash_theta * self.own_stress)
        elastic = elastic_theta / self.squash_theta
        return min(r * self.own_stress, 1.0, elastic), elastic


def tabulated(column: Column, plane: Plane, chosen: Settings) -> Tabulated | None:
    """For a plane that the ideal solver covers."""
    if chosen.solve or (case := column.member.table_case(plane.name)) is None:
        return None
    (taper, k), support, material = case, plane.restraints.support.name, column.material
    squash_theta = ideal.squash_parameter(column, plane) * LENGTH_FACTOR[support] ** 2
    if k > 1 and support in ("pinned", "fixed"):  # the same bar, seen from its other end
        k, squash_theta = 1 / k, squash_theta / k ** TAPERS[taper][0]
    table = bar_table("tapered", support, taper, material.law, chosen.data)
    own = float(material.law.own_stress(material.E, material.fy))
    return Tabulated(table, taper, k, squash_theta, own) if table and table.holds(k, own) else None


def numbers_of(questions: Sequence[Question], every_limit: bool = True) -> list[list[Strut]]:
    """The planes that each question asks for. All questions have the same `solve` and `data`."""

    def from_table(column: Column, plane: Plane) -> tuple[float, float] | None:
        found = tabulated(column, plane, questions[0].settings)
        return found.loads() if found else None

    solved = analyse([question.column for question in questions], from_table, every_limit)
    return [
        [
            Strut(asked, plane, one)
            for plane, one in zip(asked.column.planes, numbers, strict=True)
            if plane.name in asked.shown
        ]
        for asked, numbers in zip(questions, solved, strict=True)
    ]


def answers(questions: Sequence[Question], every_plane: bool = True) -> list[BarResult]:
    """Each question's governing plane, with or without `planes`."""
    return [result_of(struts, every_plane) for struts in numbers_of(questions)]


def result_of(struts: list[Strut], every_plane: bool = True) -> BarResult:
    first, warnings = governing(struts), (*struts[0].question.warnings, *doubts(struts))
    planes = tuple(_result(strut, strut is first, warnings, ()) for strut in struts) if every_plane else ()
    return _result(first, True, warnings, planes)


def governing(struts: list[Strut]) -> Strut:
    """A plane that has no resistance comes first, so that no other plane's number is taken for the bar's."""

    def ranks(strut: Strut) -> tuple[float, float, float]:
        one, design = strut.numbers, strut.capacity
        return 0.0 if math.isnan(design) else design, one.critical if math.isnan(one.limit) else one.limit, one.elastic

    for one, other in zip(ranks(struts[0]), ranks(struts[-1]), strict=True):
        if abs(one - other) > _TIE * min(one, other):
            return struts[0] if one < other else struts[-1]
    return struts[0]


def _result(strut: Strut, governs: bool, warnings: tuple[str, ...], planes: tuple[BarResult, ...]) -> BarResult:
    question, plane, one = strut
    column, verdict = question.column, None if math.isnan(one.resistance) else one.verdict
    kn, utilisation = column.base_force / 1e3, None
    if column.loaded or question.zero_load:
        utilisation = or_none((1.0 if column.loaded else 0.0) / strut.capacity)
    found = tabulated(column, plane, question.settings) if one.solver == "table" else None
    return BarResult(
        plane=plane.name,
        critical_load_kn=one.critical * kn,
        elastic_load_kn=one.elastic * kn,
        squash_load_kn=one.squash * kn,
        effective_length_mm=strut.effective_length,
        resistance_kn=or_none(one.resistance * kn),
        utilisation=utilisation,
        governs=governs,
        support=words.support_name(plane),
        code=str(plane.code) if plane.code else None,
        scope=words.scope(strut),
        passes=None if utilisation is None else utilisation <= 1,
        critical_factor=one.critical if column.loaded else None,
        elastic_factor=one.elastic if column.loaded else None,
        mass_kg=column.mass,
        curve=words.curve_name(strut),
        rule=words.rule_name(strut),
        relative_slenderness=verdict.slenderness if verdict else None,
        chi=verdict.chi if verdict else None,
        effective_area_mm2=verdict.area if verdict else None,
        critical_section_mm=verdict.t * column.member.length if verdict else None,
        code_bow_mm=or_none(verdict.bow) if verdict else None,
        allowable_load_kn=or_none(one.allowable * kn),
        moment_knm=or_none(one.moment / 1e6),
        deflection_mm=or_none(one.deflection),
        stress_mpa=or_none(one.stress),
        first_yield_load_kn=or_none(one.first_yield * kn),
        limit_load_kn=or_none(one.limit * kn),
        planes=planes,
        strut=strut,
        material=column.material.name,
        source="table" if found else "solved",
        max_error=found.table.table.max_error if found else None,
        warnings=warnings,
        working=_working(strut, found) if question.settings.explain else (),
    )


def _working(strut: Strut, found: Tabulated | None) -> tuple[str, ...]:
    from lookup.queries.bar.working import working

    return working(strut, found)
