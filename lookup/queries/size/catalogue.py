"""The lightest sections of a catalogue that pass."""

import math
from collections.abc import Sequence
from dataclasses import replace

from lookup.inputs.sections.series import names_in_series
from lookup.queries.size.result import SizeResult, headed
from lookup.queries.size.trial import LIMIT, Trial
from tablegen.errors import InputError
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member


def lightest(trial: Trial, series: object, count: int, deepest: float | None) -> SizeResult:
    sections = [trial.section(name, "series") for name in names_in_series(series, trial.files.own, trial.finish)]
    if deepest is not None:
        # A section whose depth is not known cannot be said to fit.
        sections = [one for one in sections if one.has_shape and one.sizes[0] <= deepest * (1 + 1e-9)]
    if not sections:
        raise InputError(f"no section of that series is within the max-depth of {deepest:g} mm; allow more")
    sections.sort(key=lambda section: float(section.area) * section.mass_scale)
    columns = [trial.question(Member.prismatic(section, trial.length)).column for section in sections]

    # A bow only lowers what a member carries, and may need a limit load. So it is tried on the few that can be chosen.
    utilisations = trial.utilisations([_straight(column) for column in columns])
    passing = [index for index, utilisation in enumerate(utilisations) if utilisation <= LIMIT]
    if any(plane.bow for plane in columns[0].planes):
        with_bow = _with_bows(trial, columns, passing, count)
        utilisations = [with_bow.get(index, utilisation) for index, utilisation in enumerate(utilisations)]
        passing = [index for index, utilisation in with_bow.items() if utilisation <= LIMIT]
    if not passing:
        raise trial.failure(columns[utilisations.index(min(utilisations))].member)

    if unrated := [sections[index] for index in range(passing[0]) if math.isinf(utilisations[index])]:
        trial.warnings.append(
            f"{len(unrated)} lighter sections, such as {unrated[-1]}, have no resistance and are passed over"
        )
    rows = trial.rows([("catalogue", columns[index].member) for index in passing[:count]])
    searched = [(column.mass, utilisation) for column, utilisation in zip(columns, utilisations, strict=True)]
    return headed(rows, {"catalogue": searched})


def _straight(column: Column) -> Column:
    if not any(plane.bow for plane in column.planes):
        return column
    planes = [plane._replace(bow=0.0) for plane in column.planes]
    return replace(column, planes=tuple(one if one.is_bent else one._replace(deflection_limit=None) for one in planes))


def _with_bows(trial: Trial, columns: Sequence[Column], candidates: list[int], count: int) -> dict[int, float]:
    """The utilisations of the candidates by their indices, from the lightest on, until `count` of them pass."""
    found: dict[int, float] = {}
    for start in range(0, len(candidates), 2 * count):
        some = candidates[start : start + 2 * count]
        found.update(zip(some, trial.utilisations([columns[index] for index in some]), strict=True))
        if sum(1 for utilisation in found.values() if utilisation <= LIMIT) >= count:
            break
    return found
