"""A schedule whose members have several load cases, or are to be sized: one row of results for each member."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

from lookup.inputs.columns import Files, Question, read_settings
from lookup.inputs.files.given import File, Hints
from lookup.inputs.forces import ForceTable, selected_cases, some_of
from lookup.inputs.forces.layouts import OTHER
from lookup.inputs.forces.members import LOADS
from lookup.inputs.schedules.labels import cell_at
from lookup.inputs.sections.finishes import read_finish
from lookup.inputs.sections.series import names_in_series
from lookup.queries.bar.answers import answers
from lookup.queries.schedule.answers import BarRows
from lookup.queries.schedule.cases import Case, CaseChecker, Member, Outcome, Trial, each_alone_on_fault, worst
from lookup.queries.schedule.run import Outputs, Schedule
from lookup.queries.schedule.sizing import Search, choose_sections
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import spare

ANALYSE_AGAIN = "the chosen sections change the stiffness and the weight of the frame, so analyse it again with them"
# Work on more cases than this shows its progress.
_LONG = 1000
# It stands in for the sections that are to be chosen, while the schedule is read.
_ANY_SECTION = "HEB200"


class Frame(NamedTuple):
    """The options of `schedule` that concern load cases and sizing."""

    forces: File | None = None
    forces_sheet: str | None = None
    compression: str | None = None
    case: Sequence[str] = ()
    all_cases: bool = False
    series: Sequence[str] = ()


def schedule_for(file: File, hints: Hints, options: Mapping[str, object], outputs: Outputs, frame: Frame) -> Schedule:
    if frame.forces is None and (frame.forces_sheet or frame.compression):
        raise InputError("forces-sheet and compression belong to a table of forces; give forces, or leave them out")
    if frame.forces is None and not (frame.series or frame.case):
        work = Schedule(file, hints, options, outputs)
        work.shows_all_cases = frame.all_cases
        return work
    return Building(file, hints, options, outputs, frame)


class Building(Schedule):
    def __init__(self, file: File, hints: Hints, options: Mapping[str, object], outputs: Outputs, frame: Frame) -> None:
        self._frame = frame
        self._forces = None
        if frame.forces is not None:
            spare([frame.forces], outputs.table)
            spare([frame.forces], outputs.report)
            self._forces = ForceTable(
                frame.forces, replace(hints, sheet=frame.forces_sheet), frame.compression, frame.case
            )
            hints = replace(hints, column=self._forces.columns.for_schedule)
        further = ["case", *(["chosen_section"] if frame.series else [])]
        super().__init__(file, hints, options, outputs, further, {"base": _ANY_SECTION} if frame.series else {})
        if self._members is None:
            raise InputError("forces, case and series are for a schedule of members; give base, length and support")
        self._checker = CaseChecker(
            self._members,
            read_settings({name: options[name] for name in ("solve", "data") if options.get(name)}),
            needs_two_stations=self._forces is not None and self._forces.columns.layout is not OTHER,
        )
        self._in_order = _SeriesInOrder(self._files)
        if frame.series:
            self._in_order.of(tuple(frame.series), finish=None)  # which refuses an unknown series at once
            self.notes.append(ANALYSE_AGAIN)
        self._of_the_frame: list[str] = []
        self._all = self._with_forces(self._forces) if self._forces else self._with_own_cases()
        self.count = sum(len(one.cases) or 1 for one in self._all) if frame.all_cases else len(self._all)
        self.cases = sum(len(member.cases) for member in self._all)
        self.shows_all_cases = frame.all_cases
        self.check_report(len(self._all))

    @property
    def warnings(self) -> list[str]:
        return [*super().warnings, *(self._forces.warnings if self._forces else []), *self._of_the_frame]

    def _each_row(self) -> Iterator[Member]:
        """Headings and totals are left out."""
        file = self.file
        assert self._members
        for number, row in file.table.rows():
            case = Case(file.labels.of(row, "case"), number, row)
            member = Member(file.labels.of(row, "name"), case, [case])
            try:
                file.check_under_header()
                file.table.check_row(row)
                self._members.question(row, {"base": _ANY_SECTION} if self._is_to_be_sized(member) else {})
            except InputError as error:
                member.fault = file.fault_of(number, row, error)
                if member.fault is None:
                    self.passed_through.add(f"row {number}")
                    continue
                # Whatever else is wrong may be so only for the section that stands in.
                member.fault = None if self._is_to_be_sized(member) and self._is_readable(row) else member.fault
            yield member

    def _is_readable(self, row: Sequence[object]) -> bool:
        try:
            self.file.check_under_header()
            self.file.table.check_row(row)
        except InputError:
            return False
        return True

    def _is_to_be_sized(self, member: Member) -> bool:
        """A series has uniform members, so a tapered one keeps its own sections."""
        return bool(self._frame.series) and not self._cells(member.first).keys() & {"tip", "via", "profile", "area"}

    def _cells(self, case: Case) -> dict[str, str]:
        cells = {name: cell_at(case.row, found.index) for name, found in self.file.used.items()}
        return {name: text for name, text in cells.items() if text}

    def _with_own_cases(self) -> list[Member]:
        """Rows that share a name and have a case are one member."""
        members: dict[object, Member] = {}
        has_cases = self.file.labels.has_cases
        for one in self._each_row():
            member = members.setdefault(one.name if has_cases and one.name else one.first.number, one)
            if member is not one:
                member.cases += one.cases
                member.fault = member.fault or (one.fault and InputError(f"in row {one.first.number}, {one.fault}"))
        if self._frame.case:
            if not has_cases:
                raise InputError("case chooses among load cases, and there are no forces and no columns name and case")
            used = selected_cases(
                dict.fromkeys(case.name for one in members.values() for case in one.cases), self._frame.case
            )
            self.notes.append(f"only these cases are used: {some_of(used)}")
            for member in members.values():
                member.cases = [case for case in member.cases if case.name in used]
                member.fault = member.fault or (None if member.cases else InputError("it has none of the chosen cases"))
        return list(members.values())

    def _with_forces(self, forces: ForceTable) -> list[Member]:
        assert self._members
        if given := [name for name in LOADS if name in self.file.defaults]:
            raise InputError(f"the loads come from the table of forces; leave {given[0].replace('_', '-')} out")
        if not (columns := self.file.labels.columns["name"]):
            raise InputError(
                f"{self.file.table.path} has no column name, by which its members are joined to their forces"
            )
        members = list(self._each_row())
        joined = forces.join({index: {cell_at(one.first.row, index) for one in members} for index in columns})
        columns[:] = [joined.names]
        self.notes += forces.notes
        for member in members:
            member.name = cell_at(member.first.row, joined.names)
            cases = joined.cases.get(member.name, {})
            member.cases = [member.first._replace(name=name, stations=stations) for name, stations in cases.items()]
            member.first = member.first._replace(name="")
            of_row = {*self._cells(member.first), *self.file.options_of(member.first.row)}
            if own := sorted(of_row & {*LOADS, *self._members.moment_columns}):
                member.fault = InputError(
                    f"its loads come from the table of forces, and it has {own[0]} too; leave that out"
                )
            if not cases:
                member.warnings.append(f"{forces.path} has no forces for it, so it has no verdict")
        if without := [member.name or f"row {member.first.number}" for member in members if not member.cases]:
            self._of_the_frame.append(f"{forces.path} has no forces for these members: {some_of(without)}")
        return members

    def _searches(self) -> list[Search]:
        groups: dict[object, list[Member]] = {}
        for member in self._all:
            if not self._is_to_be_sized(member):
                member.warnings.append("it is not sized, since a series has only uniform members of named sections")
            else:
                names = {self.file.labels.of(case.row, "group") for case in (member.first, *member.cases)} - {""}
                if len(names) > 1:
                    member.fault = InputError(f"its rows name different groups, {some_of(sorted(names))}; give one")
                groups.setdefault(min(names) if names else member.first.number, []).append(member)
        searches = []
        for members in groups.values():
            try:
                searches.append(Search(members, self._sections_for(members)))
            except InputError as error:
                for member in members:
                    member.fault = member.fault or error
        return searches

    def _sections_for(self, group: Sequence[Member]) -> list[str]:
        """Those to try. A cell in a column `series` replaces the option."""
        if faulty := next((member for member in group if member.fault), None):
            raise InputError(f"its group cannot be sized, since row {faulty.first.number} cannot be read")
        if not any(member.cases for member in group):
            raise InputError("it has no forces, so no section can be chosen")
        named = {self.file.labels.of(member.first.row, "series") for member in group} - {""}
        if len(named) > 1:
            raise InputError(f"its group has different series, {some_of(sorted(named))}; give one")
        given = self.file.arguments(group[0].first.row)
        if not given.keys() & {"code", "safety_factor"}:
            raise InputError("a section is chosen by a code or a safety-factor, and it has neither")
        series = [name.strip() for name in named.pop().split(";")] if named else self._frame.series
        finish = self._cells(group[0].first).get("finish", self.file.defaults.get("finish"))
        return self._in_order.of(tuple(series), finish)

    def rows(self, progress: Progress | None = None) -> Iterator[list[object]]:
        total = self.cases
        shown = progress if total > _LONG or (self._frame.series and len(self._all) > 50) else None
        if self._frame.series:
            choose_sections(self._searches(), self._checker, shown)
        outcomes = self._outcomes_to_show(shown, total)
        while batch := list(islice(outcomes, BarRows.batch)):
            yield from self._answered(batch)
        if shown:
            shown("cases", total, total)

    def _outcomes_to_show(self, progress: Progress | None, total: int) -> Iterator[Outcome]:
        def trials() -> Iterator[Trial]:
            done = 0
            for member in self._all:
                if progress and done < total:
                    progress("cases", done, total)
                done += len(member.cases)
                cases = [member.first] if member.fault or not member.cases else member.cases
                yield from (Trial(member, case, member.section) for case in cases)

        for _, outcomes in groupby(self._checker.outcomes(trials()), key=lambda one: id(one.trial.member)):
            of_member = list(outcomes)
            yield from of_member if self._frame.all_cases else [worst(of_member)]

    def _answered(self, outcomes: Sequence[Outcome]) -> Iterator[list[object]]:
        """The whole result of each, with its warnings, as `bar` gives it."""
        assert isinstance(self.answerer, BarRows)
        solved = iter(
            each_alone_on_fault(
                [outcome for outcome in outcomes if not (outcome.trial.member.fault or outcome.fault)],
                lambda some: answers(list(map(self._question, some)), every_plane=self.outputs.report is not None),
            )
        )
        for outcome in outcomes:
            member, case, _ = outcome.trial
            result = member.fault or outcome.fault or next(solved)
            further = [case.name or None, *([member.section] if self._frame.series else [])]
            answer = result if isinstance(result, Exception) else [*self.answerer.row_of(result), *further]
            yield self.output_row(case.number, case.row, answer, result, case.name)

    def _question(self, outcome: Outcome) -> Question:
        question = self._checker.question(outcome)
        return question._replace(warnings=(*outcome.trial.member.warnings, *question.warnings))


class _SeriesInOrder:
    """The names of a series, from the lightest to the heaviest."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._known: dict[tuple[tuple[str, ...], object], list[str]] = {}

    def of(self, series: tuple[str, ...], finish: object) -> list[str]:
        if (series, finish) not in self._known:
            made = read_finish(finish)
            sections = {
                name: self._files.read(name, "series", made) for name in names_in_series(series, self._files.own, made)
            }
            self._known[series, finish] = sorted(
                sections, key=lambda name: sections[name].area * sections[name].mass_scale
            )
        return self._known[series, finish]
