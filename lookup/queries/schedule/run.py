"""One run through a schedule, with the tally of what went wrong."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lookup.inputs.columns import Files
from lookup.inputs.columns.lists import stated
from lookup.inputs.files.cells import Row
from lookup.inputs.files.given import File, Hints, InMemory
from lookup.inputs.grades import DEFAULT, grade_named
from lookup.inputs.materials import given_law
from lookup.inputs.options.material import DENSITY, MODULUS, YIELD
from lookup.inputs.schedules import ScheduleFile, carried
from lookup.inputs.schedules.members import MemberRows
from lookup.output import calculations, reports
from lookup.output.records import Dialect
from lookup.queries.bar import UNUSED_TITLE, BarResult
from lookup.queries.schedule.answers import BarRows, TaperedRows
from lookup.queries.schedule.output_columns import OutputColumns
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import spare
from tablegen.mechanics.checks import Verdict

MAX_SHEETS = 500


class Outputs(NamedTuple):
    """The files that a run is to write, and the title of its report."""

    table: File | None = None
    report: File | None = None
    title: str | None = None


class Answered(NamedTuple):
    """A row's whole result, or why it has none, as a report needs it."""

    name: str
    case: str
    result: BarResult | Exception


class Schedule:
    """The rows are answered a batch at a time as they are asked for, so memory does not grow with the results.

    `further_fields` follow the results, and `stand_ins` fill what no cell or option gives, but are not carried.

    Attributes
    ----------
    count, cases: the number of rows of the output, and that of the load cases to solve.
    notes: what was understood, beyond the warnings.
    answered: every row so far, if a report is asked for.
    columns: those of a row of the output.
    failed, warned, overloaded, incomplete, passed_through: tallies of the rows so far.
    """

    def __init__(
        self,
        file: File,
        hints: Hints,
        options: Mapping[str, object],
        outputs: Outputs,
        further_fields: Sequence[str] = (),
        stand_ins: Mapping[str, object] | None = None,
    ) -> None:
        given = stated(options)
        moment_signs = given.pop("moment_signs", None)
        of_the_run = {name: given.pop(name) for name in carried.OF_THE_RUN if name in given}
        _check_material(given)
        self.file = ScheduleFile(file, {**given, **(stand_ins or {})}, hints, shares_column="sections" in of_the_run)
        self.outputs = outputs
        table = self.file.table
        self.count = table.count
        self.cases = table.count
        self.notes: list[str] = []
        self.answered: list[Answered] = []
        self.shows_all_cases = False
        self._is_summary = bool(further_fields) or self.file.labels.has_cases
        earlier = self.file.carried.for_all
        of_the_run = {name: earlier[name] for name in carried.OF_THE_RUN if name in earlier} | of_the_run
        is_upload = isinstance(file, InMemory) and file.is_upload
        if is_upload and (named := sorted(of_the_run.keys() & {"sections", "data"})):
            raise InputError(
                f"an uploaded schedule cannot name a file, as its column {named[0]} does; delete that column"
            )
        self._files = Files(
            Hints(hints.encoding, table.hints.decimal, table.other_mappings),
            of_the_run.get("sections"),
            None if is_upload else table.path.parent,
        )
        for output in filter(None, (outputs.table, outputs.report)):
            spare([table.path, self._files.own_file, *self.file.named_files()], output)

        for_rows = {name: value for name, value in of_the_run.items() if name != "sections"}
        self._members = (
            MemberRows(self.file, for_rows, self._files, str(moment_signs) if moment_signs else None)
            if self.file.query == "bar"
            else None
        )
        self.columns = OutputColumns(self.file, self._members, given | of_the_run, further_fields)
        answered = self.columns.answered
        self.answerer = (
            BarRows(self.file, self._members, answered) if self._members else TaperedRows(self.file, answered, for_rows)
        )
        if not further_fields:
            self.check_report(self._count_members() if outputs.report else 0)

        self.failed = reports.Tally()
        self.warned = reports.Tally()
        self.overloaded = reports.Tally()
        self.incomplete = reports.Tally()
        self.passed_through = reports.Tally()

    def _count_members(self) -> int:
        labels = self.file.labels
        return len({(labels.has_cases and labels.of(row, "name")) or number for number, row in self.file.table.rows()})

    def check_report(self, count: int) -> None:
        """Before any row is answered, so that a schedule which is too long for a report is refused at once."""
        if self.outputs.report is None:
            return
        spare([self.outputs.table], self.outputs.report)
        calculations.check_name(Path(self.outputs.report))
        if not isinstance(self.answerer, BarRows):
            raise InputError(
                "a report is for a schedule of members; give base, length and support, or leave report out"
            )
        if count > MAX_SHEETS:
            raise InputError(
                f"a report has a sheet for each member, and {count} is over the {MAX_SHEETS} allowed; split the file"
            )
        self.answerer.keeps_results = True

    @property
    def warnings(self) -> list[str]:
        """Those about the file as a whole, once its rows have been read."""
        has_idle_title = self.outputs.title is not None and self.outputs.report is None
        return [
            *self.file.warnings,
            *([UNUSED_TITLE] if has_idle_title else []),
            *self.file.unused.warnings,
            *(self._members.doubts if self._members else []),
            *self.columns.warnings,
            *self._files.own_warnings(),
            *filter(None, [self.lost]),
        ]

    @property
    def lost(self) -> str:
        """What to say of members that stand above the header."""
        if not self.file.lost:
            return ""
        rows = ", ".join(map(str, self.file.lost))
        return f"rows above the header look like members, and are not answered: {rows}; give one header, at the top"

    def dialect(self, kind: str, like_input: bool) -> Dialect:
        table = self.file.table
        if not like_input:
            return Dialect()
        if kind != "csv" or not table.reading.delimiter:
            raise InputError("like-input copies the manner of a CSV file into another; give CSV both in and out")
        return Dialect(table.reading.delimiter, table.decimals.mark, table.reading.byte_order_mark)

    def table(self, rows: Iterable[list[object]], units: str = "si", dialect: Dialect | None = None) -> reports.Report:
        understood = self.notes if self._is_summary else None
        return self.columns.table(rows, units, dialect or Dialect(), self.shows_all_cases, understood)

    def report(self, units: str | None = None, progress: Progress | None = None) -> None:
        """Write the report that was asked for, once `rows` has given them all."""
        from lookup.present.schedule_report import write_report

        write_report(self, units, progress)

    def rows(self, progress: Progress | None = None) -> Iterator[list[object]]:
        table = self.file.table
        size = self.answerer.batch
        numbered = table.rows()
        done = 0
        while batch := list(islice(numbered, size)):
            if progress and table.count > size:
                progress("rows", done, table.count)
            for (number, row), answer in zip(batch, self.answerer.answer(batch), strict=True):
                if answer is None:
                    self.passed_through.add(f"row {number}")
                    yield self.columns.passed_through(row)
                else:
                    result = answer if isinstance(answer, Exception) else self._kept_result(number)
                    yield self.output_row(number, row, answer, result)
            done += len(batch)
        if progress and table.count > size:
            progress("rows", done, done)

    def _kept_result(self, number: int) -> BarResult | None:
        return self.answerer.results.pop(number, None) if isinstance(self.answerer, BarRows) else None

    def output_row(
        self,
        number: int,
        row: Row,
        answer: Sequence[object] | Exception,
        result: BarResult | Exception | None,
        case: str = "",
    ) -> list[object]:
        """The row with its `answer` beside it. The whole `result` is kept if there is to be a report."""
        if self.outputs.report is not None and result is not None:
            name = self.columns.name_of(row) or f"row {number}"
            self.answered.append(Answered(name, case or self.columns.case_of(row), result))
        return self.columns.row(row, self._results(number, row, answer))

    def _results(self, number: int, row: Row, answer: Sequence[object] | Exception) -> list[object]:
        fields = self.columns.fields
        if isinstance(answer, Exception):
            reason = f"row {number}: {' '.join(str(answer).split())}"
            self.failed.add(reason)
            return [reason if name == "error" else None for name in fields]
        warnings = self.columns.warnings_in(answer)
        if self._members is None:
            warnings += tuple(column.doubt for column in self.file.unused.with_values(row))
        if warnings:
            self.warned.add(f"row {number}: {warnings[0]}")
        cells = self.columns.results_of(answer, warnings)
        if self._members:
            self._tally(number, dict(zip(fields, cells, strict=True)))
        return cells

    def _tally(self, number: int, fields: Mapping[str, object]) -> None:
        if fields["verdict"] == Verdict.FAIL:
            self.overloaded.add(f"row {number}, at a utilisation of {fields['utilisation']:.3f}")
        elif fields["verdict"] == Verdict.INCOMPLETE:
            self.incomplete.add(f"row {number}, where these checks could not be made: {fields['not_checked']}")


def _check_material(given: Mapping[str, object]) -> None:
    """A bad option ends the run at once, and not each row in turn."""
    grade_named(given.get("material", DEFAULT))
    given_law(given)
    for checked in (MODULUS, YIELD, DENSITY):
        if checked.name in given:
            checked.one(given[checked.name])
