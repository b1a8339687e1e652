"""The lightest section of a series that passes for every case of a member, or of a group of members.

Most sections fail under the case that failed the one before. So that case alone is tried on the next few sections,
and all the cases only on a section that survives it. All the groups take each step together.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from lookup.queries.schedule.cases import Case, CaseChecker, Member, Outcome, Trial, worst
from lookup.queries.size.result import NothingPasses
from lookup.queries.size.trial import LIMIT
from tablegen.console import Progress
from tablegen.mechanics.checks import Verdict

_AHEAD = 8


@dataclass
class Search:
    """`sections` are in the order of their mass. All those before `index` have failed."""

    members: Sequence[Member]
    sections: Sequence[str]
    index: int = 0
    hardest: tuple[Member, Case] | None = None
    is_found: bool = False

    @property
    def is_over(self) -> bool:
        return self.is_found or self.index >= len(self.sections)

    def trials(self) -> list[Trial]:
        if self.hardest:
            return [Trial(*self.hardest, section) for section in self.sections[self.index : self.index + _AHEAD]]
        return [Trial(member, case, self.sections[self.index]) for member in self.members for case in member.cases]

    def take(self, outcomes: Sequence[Outcome]) -> None:
        """Those of `trials`."""
        if self.hardest:
            failures = next((count for count, outcome in enumerate(outcomes) if _passes(outcome)), len(outcomes))
            self.index += failures
            if failures < len(outcomes):
                self.hardest = None
        elif all(map(_passes, outcomes)):
            self.is_found = True
        else:
            trial = worst(outcome for outcome in outcomes if not _passes(outcome)).trial
            self.hardest = trial.member, trial.case
            self.index += 1


def _passes(outcome: Outcome) -> bool:
    return outcome.verdict is Verdict.PASS and (outcome.utilisation or 0.0) <= LIMIT


def choose_sections(searches: Sequence[Search], checker: CaseChecker, progress: Progress | None) -> None:
    """Give each member its section, or the reason why there is none."""
    for search in searches:
        search.hardest = next((member, member.cases[0]) for member in search.members if member.cases)
    while going := [search for search in searches if not search.is_over]:
        if progress:
            progress("sizing", len(searches) - len(going), len(searches))
        outcomes = checker.outcomes(trial for search in going for trial in search.trials())
        for search, own in [(search, list(islice(outcomes, len(search.trials())))) for search in going]:
            search.take(own)
    for search in searches:
        fault = None if search.is_found else _nothing_passes(search, checker)
        for member in search.members:
            member.section = None if fault else search.sections[search.index]
            member.fault = fault


def _nothing_passes(search: Search, checker: CaseChecker) -> Exception:
    """It names the member and the case that the heaviest section does not carry."""
    heaviest = search.sections[-1]
    outcome = worst(checker.outcomes(Trial(one, case, heaviest) for one in search.members for case in one.cases))
    if outcome.fault:
        return outcome.fault
    where = " in ".join(filter(None, [outcome.trial.member.name, outcome.trial.case.name])) or "it"
    why = f"has a utilisation of {outcome.utilisation or 0.0:.3f}"
    if outcome.verdict is None:
        why = "has no verdict, which takes a load"
    elif outcome.verdict is Verdict.INCOMPLETE:
        why = "has a check that cannot be made; run without series to see which"
    return NothingPasses(f"no section of the series passes: with the heaviest, {heaviest}, {where} {why}")
