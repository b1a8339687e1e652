"""One run through a schedule, with the tally of what went wrong."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lookup.inputs.columns import Files
from lookup.inputs.columns.lists import stated
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.given import File, Hints, InMemory
from lookup.inputs.files.headings import pairs_of
from lookup.inputs.grades import DEFAULT, grade_named
from lookup.inputs.materials import given_law
from lookup.inputs.options.material import DENSITY, MODULUS, YIELD
from lookup.inputs.schedules import ScheduleFile, carried, headings
from lookup.inputs.schedules.members import MemberRows
from lookup.inputs.schedules.results import ECHOES, TITLES
from lookup.output import calculations, reports
from lookup.output.member_lines import MemberLine
from lookup.output.records import Dialect
from lookup.output.text import Display
from lookup.queries.bar import UNUSED_TITLE, BarResult
from lookup.queries.schedule.answers import BarRows, TaperedRows
from lookup.queries.tapered import TaperedResult
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import spare
from tablegen.mechanics.checks import Verdict

MAX_SHEETS = 500
# The fields that text shows for tapered bars, with their titles.
_LABELS = {
    "material": "material",
    "sigma_k0_mpa": "sigma_k0",
    "resistance_mpa": "resistance",
    "theta": "theta",
    "regime": "regime",
    "error": "error",
    "warnings": "warnings",
}
_NOTES = {
    "bar": "Not covered: connections, web bearing, fire and fatigue, and deflection unless it has a limit.",
    "tapered": "sigma_k0 is the critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E.",
}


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
    names: the titles of a row of the output: the user's own, the fields, and the options that it carries.
    fields: the results in such a row, with `error` among them.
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
        self._given_section = given.get("base", "")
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

        self._titles = [table.titles[index] for index in self.file.kept]
        own = {title.strip() for title in self._titles}
        is_of_members = self.file.query == "bar"
        left_out = {"governs", *(name for name in ECHOES if name in own)}
        answered = [
            name for name in (BarResult if is_of_members else TaperedResult).column_names() if name not in left_out
        ]
        self._error = answered.index("warnings") + 1
        self.fields = [*answered[: self._error], "error", *answered[self._error :], *further_fields]

        for_rows = {name: value for name, value in of_the_run.items() if name != "sections"}
        self._members = (
            MemberRows(self.file, for_rows, self._files, str(moment_signs) if moment_signs else None)
            if is_of_members
            else None
        )
        self.answerer = (
            BarRows(self.file, self._members, answered) if self._members else TaperedRows(self.file, answered, for_rows)
        )
        self._carried = self._options_to_carry(given | of_the_run)
        self.names = self._names()
        self._of_the_file = self._stale_columns(own)
        if not further_fields:
            self.check_report(self._count_members() if outputs.report else 0)

        self.failed = reports.Tally()
        self.warned = reports.Tally()
        self.overloaded = reports.Tally()
        self.incomplete = reports.Tally()
        self.passed_through = reports.Tally()

    def _options_to_carry(self, given: Mapping[str, object]) -> dict[str, str | None]:
        """The text of each, or None for one that each row has for itself."""
        of_reading = {"column": dict(pairs_of(self.file.table.hints.column)), "decimal": self.file.decimal_to_carry()}
        now = {**given, **{name: value for name, value in of_reading.items() if value}}
        options: dict[str, str | None] = {name: None for name in self.file.carried.columns if name != carried.MISSING}
        for name in self.file.replaced_by(now):
            options.pop(name, None)
        options |= {name: carried.as_text(name, value) for name, value in now.items() if value is not False}
        if self._members and self._members.has_missing_options():
            options[carried.MISSING] = None
        return dict(sorted(options.items()))

    def _names(self) -> list[str]:
        names = reports.beside(self._titles, self.fields)
        has_column = set(self.file.used)
        has_column |= {"length_factor"} if has_column & set(headings.LENGTH_FACTORS) else set()
        taken = {*(name.strip() for name in names), *self.fields}
        return names + carried.titles_for(self._carried, taken, has_column)

    def _stale_columns(self, own: set[str]) -> tuple[str, ...]:
        table = self.file.table
        read = {table.titles[found.index].strip() for found in table.found}
        stale = [name for name in self.fields if name in own - read and name not in ("source", "error", "case")]
        return tuple(f"the column {name} is the file's own; the new value is in {name}_result" for name in stale[:1])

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
            *self._of_the_file,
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

    def place_of(self, field: str) -> int:
        """Its index in a row of the output."""
        return len(self._titles) + self.fields.index(field)

    def table(self, rows: Iterable[list[object]], units: str = "si", dialect: Dialect | None = None) -> reports.Report:
        units_row = self.file.table.units_row
        return reports.Report(
            names=self.names,
            own=len(self._titles),
            carried=len(self._carried),
            units_row=[units_row[index] for index in self.file.kept] if units_row else None,
            rows=rows,
            labels={self.place_of(name): (name, label) for name, label in _LABELS.items() if name in self.fields},
            display=Display(units),
            notes=[_NOTES[self.file.query]],
            dialect=dialect or Dialect(),
            titles={self.place_of(name): (name, title) for name, title in TITLES.items() if name in self.fields},
            as_number=lambda place, cell: self.file.as_number(self.file.kept[place], cell),
            is_marked=self._is_marked,
            line_of=self._line_of if self._members else None,
            shows_all_cases=self.shows_all_cases,
            understood=self.notes if self._is_summary else None,
        )

    def _line_of(self, row: Sequence[object]) -> MemberLine | None:
        """None for a row that is only passed through."""
        fields = dict(zip(self.fields, row[len(self._titles) :], strict=False))
        if not (fields["error"] or fields["material"]):
            return None
        own = {index: text_of(cell).strip() for index, cell in zip(self.file.kept, row, strict=False)}
        used = self.file.used
        sections = [own.get(used[name].index) if name in used else None for name in ("base", "tip", "profile")]
        cells = [own.get(index, "") for index in range(len(self.file.table.titles))]
        own_section = " to ".join(dict.fromkeys(filter(None, sections)))
        return MemberLine(
            name=self._name_of(cells),
            section=str(fields.get("chosen_section") or own_section or self._given_section),
            fields=fields,
            case=str(fields.get("case") or self._case_of(cells)),
        )

    def _name_of(self, row: Row) -> str:
        label = self.file.unused.label
        return self.file.labels.of(row, "name") or ("" if label is None else text_of(row[label]).strip())

    def _case_of(self, row: Row) -> str:
        return self.file.labels.of(row, "case") if self.file.labels.has_cases else ""

    def _is_marked(self, row: Sequence[object]) -> bool:
        has_no_pass = "verdict" in self.fields and row[self.place_of("verdict")] in (Verdict.FAIL, Verdict.INCOMPLETE)
        return has_no_pass or bool(row[self.place_of("error")])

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
                    yield [row[index] for index in self.file.kept] + [None] * (len(self.names) - len(self.file.kept))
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
            self.answered.append(Answered(self._name_of(row) or f"row {number}", case or self._case_of(row), result))
        return [row[index] for index in self.file.kept] + self._results(number, row, answer) + self._carried_cells(row)

    def _results(self, number: int, row: Row, answer: Sequence[object] | Exception) -> list[object]:
        if isinstance(answer, Exception):
            reason = f"row {number}: {' '.join(str(answer).split())}"
            self.failed.add(reason)
            return [reason if name == "error" else None for name in self.fields]
        cells = list(answer)
        warnings = cells[self._error - 1]
        assert isinstance(warnings, tuple)
        if self._members is None:
            warnings += tuple(column.doubt for column in self.file.unused.with_values(row))
        if warnings:
            self.warned.add(f"row {number}: {warnings[0]}")
        cells[self._error - 1] = warnings + self._of_the_file
        cells.insert(self._error, None)
        if self._members:
            self._tally(number, dict(zip(self.fields, cells, strict=True)))
        return cells

    def _tally(self, number: int, fields: Mapping[str, object]) -> None:
        if fields["verdict"] == Verdict.FAIL:
            self.overloaded.add(f"row {number}, at a utilisation of {fields['utilisation']:.3f}")
        elif fields["verdict"] == Verdict.INCOMPLETE:
            self.incomplete.add(f"row {number}, where these checks could not be made: {fields['not_checked']}")

    def _carried_cells(self, row: Row) -> list[object]:
        if None not in self._carried.values():
            return list(self._carried.values())
        own = {**self.file.carried.of_row(row), **self.file.options_of(row)}
        own[carried.MISSING] = "; ".join(self._members.missing_options(row)) if self._members else ""
        return [text or own.get(name) or None for name, text in self._carried.items()]


def _check_material(given: Mapping[str, object]) -> None:
    """A bad option ends the run at once, and not each row in turn."""
    grade_named(given.get("material", DEFAULT))
    given_law(given)
    for checked in (MODULUS, YIELD, DENSITY):
        if checked.name in given:
            checked.one(given[checked.name])
