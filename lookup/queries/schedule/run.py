"""One run through a schedule, with the tally of what went wrong."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from lookup.inputs.columns import Files
from lookup.inputs.files.reader import File, Hints
from lookup.inputs.grades import DEFAULT, grade_named
from lookup.inputs.materials import DENSITY, MODULUS, YIELD, given_law
from lookup.inputs.schedules import ScheduleFile
from lookup.inputs.schedules.results import ECHOES, TITLES
from lookup.output import reports
from lookup.output.records import Dialect
from lookup.output.text import Display
from lookup.queries.bar import BarResult
from lookup.queries.schedule.answers import BarRows, TaperedRows
from lookup.queries.tapered import TaperedResult
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import spare

OF_THE_RUN = ("solve", "data", "sections")
# The fields that a reader sees first, with their titles.
_LABELS = {
    "material": "material",
    "plane": "governs",
    "critical_load_kn": "critical",
    "limit_load_kn": "limit",
    "allowable_load_kn": "allowable",
    "resistance_kn": "resistance",
    "utilisation": "utilisation",
    "passes": "check",
    "sigma_k0_mpa": "sigma_k0",
    "resistance_mpa": "resistance",
    "theta": "theta",
    "regime": "regime",
    "error": "error",
    "warnings": "warnings",
}
_NOTES = {
    "bar": "critical: the load of a straight bar, with no safety factor. A resistance is for buckling by bending, "
    "not by torsion.",
    "tapered": "sigma_k0: critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E.",
}


class Schedule:
    """The rows are answered a batch at a time as they are asked for, so memory does not grow with the results."""

    def __init__(self, file: File, hints: Hints, options: Mapping[str, object], outputs: Iterable[File | None]) -> None:
        given = {name: value for name, value in options.items() if value is not None}
        of_the_run = {name: given.pop(name) for name in OF_THE_RUN if name in given}
        _check_material(given)
        self.file = ScheduleFile(file, given, hints)
        table, sections = self.file.table, of_the_run.pop("sections", None)
        self._files = Files(Hints(hints.encoding, hints.decimal), sections, table.path.parent)
        for output in filter(None, outputs):
            spare([table.path, self._files.own_file, *self.file.named_files()], output)
        self._titles = [table.titles[index] for index in self.file.kept]
        own = {title.strip() for title in self._titles}
        left_out = {"governs", *(name for name in ECHOES if name in own)}
        result = BarResult if self.file.query == "bar" else TaperedResult
        self.fields = [name for name in result.field_names() if name not in left_out]
        self.names = reports.beside(self._titles, [*self.fields, "error"])
        self.answerer: BarRows | TaperedRows = (
            TaperedRows(self.file, self.fields, of_the_run)
            if result is TaperedResult
            else BarRows(self.file, self.fields, of_the_run, self._files)
        )
        used = {table.titles[found.index].strip() for found in table.found}
        stale = [name for name in self.fields if name in own - used and name != "source"]
        self._doubts = (
            *self.file.doubts,
            *(f"the column {name} is the file's own; the new value is in {name}_result" for name in stale[:1]),
        )
        self.failed, self.warned, self.overloaded, self.passed_through = (reports.Tally() for _ in range(4))

    @property
    def warnings(self) -> list[str]:
        """Those about the file as a whole, once its rows have been read."""
        unused = [] if self.file.unused.only_labels else [self.file.unused.line]
        lost = [self.lost] if self.lost else []
        return [
            *self.file.table.warnings,
            *self.file.warnings,
            *unused,
            *self._doubts,
            *self._files.own_warnings(),
            *lost,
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
        own, fields, units_row = len(self._titles), [*self.fields, "error"], self.file.table.units_row
        labels = {own + fields.index(name): (name, label) for name, label in _LABELS.items() if name in fields}
        below = [units_row[index] for index in self.file.kept] if units_row else None
        return reports.Report(
            names=self.names,
            own=own,
            units_row=below,
            rows=rows,
            labels=labels,
            display=Display(units),
            notes=[_NOTES[self.file.query]],
            dialect=dialect or Dialect(),
            titles={own + fields.index(name): (name, title) for name, title in TITLES.items() if name in fields},
            as_number=lambda place, cell: self.file.as_number(self.file.kept[place], cell),
        )

    def with_doubts(self, result: BarResult) -> BarResult:
        """With the warnings that the file brings to each of its rows."""
        return replace(result, warnings=(*result.warnings, *self._doubts))

    def rows(self, progress: Progress | None = None) -> Iterator[list[object]]:
        table, size, done = self.file.table, self.answerer.batch, 0
        numbered, kept, empty = table.rows(), self.file.kept, [None] * len(self.fields)
        passes = self.fields.index("passes") if "passes" in self.fields else None
        while batch := list(islice(numbered, size)):
            if progress and table.count > size:
                progress("rows", done, table.count)
            for (number, row), fields in zip(batch, self.answerer.answer(batch), strict=True):
                own = [row[index] for index in kept]
                if fields is None:
                    self.passed_through.add(f"row {number}")
                    yield [*own, *empty, None]
                elif isinstance(fields, Exception):
                    self.failed.add(reason := f"row {number}: {' '.join(str(fields).split())}")
                    yield [*own, *empty, reason]
                else:
                    *values, warnings = fields
                    assert isinstance(warnings, tuple)
                    if warnings:
                        self.warned.add(f"row {number}: {warnings[0]}")
                    if passes is not None and values[passes] is False:
                        self.overloaded.add(
                            f"row {number}, at a utilisation of {values[self.fields.index('utilisation')]:.3f}"
                        )
                    yield [*own, *values, warnings + self._doubts, None]
            done += len(batch)
        if progress and table.count > size:
            progress("rows", done, done)


def _check_material(given: Mapping[str, object]) -> None:
    """A bad option ends the run at once, and not each row in turn."""
    grade_named(given.get("material", DEFAULT))
    given_law(given)
    for checked in (MODULUS, YIELD, DENSITY):
        if checked.name in given:
            checked.one(given[checked.name])
