"""A schedule's report: a summary, and then a calculation sheet for each member."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lookup.inputs.files.cells import text_of
from lookup.output import calculations, text
from lookup.output.calculations import CalculationSheet, Summary
from lookup.output.reports import OVERLOADED
from lookup.output.text import Display
from lookup.queries.bar import words
from lookup.queries.bar.report import MADE_BY, sheet_of
from lookup.queries.bar.result import BarResult
from lookup.queries.schedule.answers import BarRows
from lookup.queries.schedule.run import Schedule
from tablegen.console import Progress
from tablegen.errors import InputError

MAX_SHEETS = 500


class CalculationReport:
    """It is made before the rows are answered, so that a schedule which is too long is refused at once."""

    def __init__(self, work: Schedule, path: Path) -> None:
        calculations.check_name(path)
        if not isinstance(work.answerer, BarRows):
            raise InputError(
                "a report is for a schedule of members; give base, length and support, or leave report out"
            )
        if (count := work.file.table.count) > MAX_SHEETS:
            raise InputError(
                f"a report has a sheet for each member, and {count} is over the {MAX_SHEETS} allowed; split the file"
            )
        self._work, self._path, self._results = work, path, dict[int, BarResult]()
        work.answerer.results = self._results

    def write(
        self, rows: Sequence[Sequence[object]], title: str | None, system: str, progress: Progress | None = None
    ) -> None:
        """`rows` are those that the schedule has given."""
        work, display, table = self._work, Display(system), self._work.file.table
        title, label = title or f"Columns of {table.path.name}", work.file.unused.label
        names = {
            number: (label is not None and text_of(row[label]).strip()) or f"row {number}"
            for number, row in table.rows()
        }
        answered = [number for number in names if number in self._results]
        unit = display.unit("force")[0]
        lines = [
            ["member", "sections", "length", "material", f"load [{unit}]", f"capacity [{unit}]", "utilisation", "check"]
        ]
        marked, sheets = [], []
        for (number, name), row in zip(names.items(), rows, strict=True):
            if result := self._results.get(number):
                lines.append([name, *_summed_up(result, display)])
            elif row[-1]:
                lines.append([name, str(row[-1]), *[""] * 5, "NOT ANSWERED"])
            else:
                continue
            marked.append(result is None or result.passes is False)
            sheets.append(answered.index(number) + 1 if result else None)

        def each_sheet() -> Iterator[CalculationSheet]:
            for done, number in enumerate(answered, 1):
                result = work.with_doubts(self._results[number])
                yield sheet_of(result, f"{title}: {names[number]}", display)
                if progress and len(answered) > 10:
                    progress("sheets", done, len(answered))

        counts = (
            f"{len(marked)} members: {work.overloaded.count} overloaded, {work.failed.count} not answered, "
            f"{work.warned.count} with warnings."
        )
        note = (
            "The load is the axial force at the base. The capacity is the resistance by a code, or else the "
            "allowable load."
        )
        calculations.write_report(
            self._path, title, MADE_BY, each_sheet(), Summary([counts, note], lines, marked, sheets, work.warnings)
        )


def _summed_up(result: BarResult, display: Display) -> list[str]:
    column, kn = result.strut.column, display.unit("force")[1]
    check = {True: "passes", False: OVERLOADED, None: "no check"}[result.passes]
    return [
        words.shape_words(column.member, display),
        display.brief(column.member.length, "length"),
        result.material,
        text.cell(column.base_force / 1e3 if column.loaded else None, kn),
        text.cell(result.resistance_kn if result.code else result.allowable_load_kn, kn),
        text.cell(result.utilisation),
        f"{check}, with warnings" if result.warnings else check,
    ]
