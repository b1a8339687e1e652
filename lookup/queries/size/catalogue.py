"""The lightest sections of a catalogue that pass."""

import math
from dataclasses import replace

from lookup.inputs.columns import Question
from lookup.inputs.sections.series import in_series
from lookup.queries.size.result import SizeResult, headed
from lookup.queries.size.trial import LIMIT, Trial
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member


def lightest(trial: Trial, series: object, count: int, deepest: float | None) -> SizeResult:
    sections = in_series(series, trial.files, trial.finish)
    if deepest is not None:
        # A section whose depth is not known cannot be said to fit.
        sections = [one for one in sections if one.has_shape and one.sizes[0] <= deepest * (1 + 1e-9)]
    if not sections:
        raise InputError(f"no section of that series is within the max-depth of {deepest:g} mm; allow more")
    sections.sort(key=lambda section: float(section.area))
    questions = [trial.question(Member.through([(0.0, one), (trial.length, one)])) for one in sections]
    # A bow only lowers what a bar carries, and may need a limit load. So it is tried on the few that can be chosen.
    used = trial.utilisations([_straight(question) for question in questions])
    passing = [index for index, one in enumerate(used) if one <= LIMIT]
    if any(plane.bow for plane in questions[0].column.planes):
        waiting, passing = passing or [used.index(min(used))], []
        while waiting and len(passing) < count:
            some, waiting = waiting[: 2 * count], waiting[2 * count :]
            for index, one in zip(some, trial.utilisations([questions[index] for index in some]), strict=True):
                used[index] = one
            passing += [index for index in some if used[index] <= LIMIT]
    if not passing:
        best = used.index(min(used))
        raise trial.failure(questions[best].column.member, trial.utilisations([questions[best]])[0])
    if unrated := [sections[index] for index in range(passing[0]) if math.isinf(used[index])]:
        trial.warnings.append(
            f"{len(unrated)} lighter sections, such as {unrated[-1]}, have no resistance and are passed over"
        )
    rows = trial.rows([("catalogue", questions[index].column.member) for index in passing[:count]])
    return headed(rows, {"catalogue": [(one.column.mass, use) for one, use in zip(questions, used, strict=True)]})


def _straight(question: Question) -> Question:
    column = question.column
    if not any(plane.bow for plane in column.planes):
        return question
    return question._replace(column=replace(column, planes=tuple(plane._replace(bow=0.0) for plane in column.planes)))
