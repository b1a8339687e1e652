"""From questions to results. `bar`, `schedule` and `size` all give their members here."""

import math
from collections.abc import Sequence

from lookup.inputs.columns import Question
from lookup.queries._result import or_none
from lookup.queries.bar.plane_result import PlaneResult, support_name
from lookup.queries.bar.result import BarResult
from lookup.queries.bar.scope import scope
from lookup.queries.bar.second_looks import second_looks
from lookup.queries.bar.solve import judgements, tabulated
from lookup.queries.bar.warnings import warnings_of
from tablegen.mechanics.checks import Judgement
from tablegen.mechanics.columns.buckling_loads import Method


def answers(questions: Sequence[Question], every_plane: bool = True) -> list[BarResult]:
    """Each question's governing plane, with or without `planes`. All questions have the same `solve` and `data`."""
    judged = judgements([question.column for question in questions], questions[0].settings)
    further = second_looks(questions, judged)
    return [_answer(*one, every_plane) for one in zip(questions, judged, further, strict=True)]


def _answer(question: Question, judgement: Judgement, further_warnings: list[str], every_plane: bool) -> BarResult:
    planes = [PlaneResult(question, checked, judgement) for checked in judgement.planes]
    warnings = (*question.warnings, *warnings_of(planes), *further_warnings)
    each = [_result(one, one.checked is judgement.governing, warnings) for one in planes] if every_plane else []
    return _result(PlaneResult(question, judgement.governing, judgement), True, warnings, tuple(each))


def _result(
    result: PlaneResult, governs: bool, warnings: tuple[str, ...], planes: tuple[BarResult, ...] = ()
) -> BarResult:
    column = result.column
    checked = result.checked
    plane = checked.plane
    buckling = result.buckling
    response = result.response
    verdict = checked.verdict
    # A beam has no axial load, and so none of the fields that are such a load.
    kn = math.nan if column.is_beam else column.base_force / 1e3
    has_factors = column.is_loaded and not column.is_beam
    critical_factor = math.nan if buckling.method is Method.TWISTING else buckling.critical
    capacity = checked.capacity * kn
    by_code = None if math.isnan(capacity) else result.by_code
    critical = by_code.critical if by_code else None
    table = (
        tabulated(column, plane, result.question.settings)
        if buckling.method is Method.TABLE and not column.is_beam
        else None
    )
    return BarResult(
        plane=plane.name,
        critical_load_kn=or_none(critical_factor * kn),
        elastic_load_kn=or_none(buckling.elastic * kn),
        squash_load_kn=or_none(buckling.squash * kn),
        effective_length_mm=None if column.is_beam else result.effective_length,
        resistance_kn=or_none(capacity) if plane.code else None,
        utilisation=checked.utilisation,
        governs=governs,
        support=support_name(plane),
        code=str(plane.code) if plane.code else None,
        scope=scope(result),
        passes=verdict.passes if verdict else None,
        critical_factor=or_none(critical_factor) if has_factors else None,
        elastic_factor=buckling.elastic if has_factors else None,
        mass_kg=column.mass,
        curve=None if column.is_beam else result.curve,
        rule=result.rule,
        relative_slenderness=critical.slenderness if critical else None,
        chi=critical.chi if critical else None,
        effective_area_mm2=critical.area if critical else None,
        critical_section_mm=critical.t * column.member.length if critical else None,
        code_bow_mm=or_none(by_code.bow) if by_code else None,
        allowable_load_kn=or_none(capacity / column.safety_factor) if column.safety_factor else None,
        moment_knm=or_none(response.moment / 1e6),
        deflection_mm=or_none(response.deflection),
        stress_mpa=or_none(response.stress),
        first_yield_load_kn=or_none(response.first_yield * kn),
        limit_load_kn=or_none(response.limit * kn),
        verdict=verdict.value if verdict else None,
        governing_check=checked.governing.name if checked.governing else None,
        not_checked="; ".join(dict.fromkeys(check.name for check in checked.not_made)) or None if verdict else None,
        twist_factor=_finite(result.twist_factor),
        critical_moment_knm=_finite(result.analysis.twist.critical_moment / 1e6),
        section_class=result.analysis.section_class,
        moment_resistance_knm=_finite(result.moment_resistance / 1e6),
        checks=checked.checks if verdict else (),
        planes=planes,
        strut=result,
        material=column.material.name,
        source="table" if table else "solved",
        max_error=table.table.table.max_error if table else None,
        warnings=warnings,
        working=_working(result.rows if planes else [result]) if result.question.settings.explain else (),
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _working(rows: Sequence[PlaneResult]) -> tuple[str, ...]:
    from lookup.queries.bar.working import working

    return working(rows)
