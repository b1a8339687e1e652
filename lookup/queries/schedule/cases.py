"""The load cases of a schedule's members, and the worst of them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias, TypeVar

from lookup.inputs.columns import Question
from lookup.inputs.files.cells import Row
from lookup.inputs.forces.members import LoadedMember, Loading
from lookup.inputs.forces.rows import Station
from lookup.inputs.schedules.members import MemberRows
from lookup.inputs.settings import Settings
from lookup.queries.bar.solve import judgements
from tablegen.errors import InputError, SolverError
from tablegen.mechanics.checks import Verdict
from tablegen.mechanics.checks.verdict import severity
from tablegen.mechanics.columns.column import Column

T = TypeVar("T")
U = TypeVar("U")
# So many columns are solved together.
_BATCH = 1500


class Case(NamedTuple):
    """A row of the schedule, with the forces of a table if its loads come from one."""

    name: str
    number: int
    row: Row
    stations: Sequence[Station] = ()


@dataclass
class Member:
    """
    Attributes
    ----------
    first: its first row, as a case with no forces.
    section: that which replaces its own, once one is chosen.
    fault: why it cannot be answered.
    """

    name: str
    first: Case
    cases: list[Case] = field(default_factory=list)
    section: str | None = None
    fault: Exception | None = None
    warnings: list[str] = field(default_factory=list)


class Trial(NamedTuple):
    """A member under one case, with a section of a series or else its own."""

    member: Member
    case: Case
    section: str | None


class Outcome(NamedTuple):
    """That of a trial's worst reading. One that has a `fault` is worse than any other."""

    trial: Trial
    verdict: Verdict | None = None
    utilisation: float | None = None
    loading: Loading | None = None
    fault: Exception | None = None

    @property
    def badness(self) -> tuple[bool, int, float]:
        return self.fault is not None, *severity(self.verdict, self.utilisation)


_Reading: TypeAlias = tuple[Loading | None, Column]


def each_alone_on_fault(items: Sequence[T], solve: Callable[[Sequence[T]], list[U]]) -> list[U | Exception]:
    """If the solve fails, each half is tried alone, down to the items that are at fault."""
    try:
        return list(solve(items)) if items else []
    except (InputError, SolverError) as error:
        if len(items) == 1:
            return [error]
        half = len(items) // 2
        return each_alone_on_fault(items[:half], solve) + each_alone_on_fault(items[half:], solve)


class CaseChecker:
    """`settings` say which tables serve. `needs_two_stations` is true for the table of a frame program."""

    def __init__(self, rows: MemberRows, settings: Settings, needs_two_stations: bool) -> None:
        self._rows = rows
        self._settings = settings
        self._needs_two_stations = needs_two_stations
        self._last: tuple[tuple[int, str | None], LoadedMember] | None = None

    def _read(self, trial: Trial, further: Mapping[str, object]) -> Question:
        return self._rows.question(trial.case.row, {**further, **({"base": trial.section} if trial.section else {})})

    def _loaded(self, trial: Trial) -> LoadedMember:
        """The cases of a member come one after another, so the last member is kept."""
        key = trial.case.number, trial.section
        if self._last is None or self._last[0] != key:
            self._last = key, LoadedMember(partial(self._read, trial), self._needs_two_stations)
        return self._last[1]

    def question(self, outcome: Outcome) -> Question:
        trial = outcome.trial
        return self._loaded(trial).question(outcome.loading) if outcome.loading else self._read(trial, {})

    def _readings(self, trial: Trial) -> list[_Reading]:
        if not trial.case.stations:
            return [(None, self._read(trial, {}).column)]
        loaded = self._loaded(trial)
        return [(loading, loaded.column(loading)) for loading in loaded.loadings(trial.case.stations)]

    def outcomes(self, trials: Iterable[Trial]) -> Iterator[Outcome]:
        """One for each trial, in order. Only the ratios are solved."""
        waiting = iter(trials)
        while batch := list(islice(waiting, _BATCH)):
            yield from self._of_batch(batch)

    def _of_batch(self, trials: Sequence[Trial]) -> list[Outcome]:
        found: list[list[Outcome]] = [[] for _ in trials]
        readings: list[tuple[int, _Reading]] = []
        for index, trial in enumerate(trials):
            try:
                readings += [(index, reading) for reading in self._readings(trial)]
            except InputError as error:
                found[index].append(Outcome(trial, fault=error))
        columns = [column for _, (_, column) in readings]
        judged = each_alone_on_fault(columns, partial(judgements, chosen=self._settings, checks_only=True))
        for (index, (loading, _)), judgement in zip(readings, judged, strict=True):
            if isinstance(judgement, Exception):
                found[index].append(Outcome(trials[index], fault=judgement))
            else:
                check = judgement.governing.governing
                found[index].append(Outcome(trials[index], judgement.verdict, check.ratio if check else None, loading))
        return list(map(worst, found))


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return max(outcomes, key=lambda outcome: outcome.badness)
