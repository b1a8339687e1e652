"""A schedule's report: a summary, and then a calculation sheet for each member."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lookup.inputs.files.cells import text_of
from lookup.output import calculations, text
from lookup.output.calculations import CalculationSheet, Summary
from lookup.output.text import Display
from lookup.present import describe
from lookup.present.sheet import MADE_BY, sheet_of
from lookup.queries.bar.result import BarResult
from lookup.queries.schedule.answers import BarRows
from lookup.queries.schedule.run import Schedule
from tablegen.console import Progress

_NOTE = "The load is the axial force at the base. The capacity is the allowable load, or else the resistance by a code."


def write_report(work: Schedule, rows: Sequence[Sequence[object]], display: Display, progress: Progress | None) -> None:
    assert isinstance(work.answerer, BarRows) and work.outputs.report is not None
    results = work.answerer.results
    table = work.file.table
    title = work.outputs.title or f"Columns of {table.path.name}"
    label = work.file.unused.label
    names = {
        number: ("" if label is None else text_of(row[label]).strip()) or f"row {number}"
        for number, row in table.rows()
    }
    answered = [number for number in names if number in results]

    def each_sheet() -> Iterator[CalculationSheet]:
        for done, number in enumerate(answered, 1):
            yield sheet_of(results[number], f"{title}: {names[number]}", display)
            if progress and len(answered) > 10:
                progress("sheets", done, len(answered))

    unit, _ = display.unit("force")
    lines = [
        ["member", "sections", "length", "material", f"load [{unit}]", f"capacity [{unit}]", "utilisation", "verdict"]
    ]
    marked = []
    sheets: list[int | None] = []
    for (number, name), row in zip(names.items(), rows, strict=True):
        if result := results.get(number):
            lines.append([name, *_summed_up(result, display)])
            marked.append(result.verdict is not None and not result.passes)
            sheets.append(answered.index(number) + 1)
        elif error := row[work.place_of("error")]:
            lines.append([name, str(error), *[""] * 5, "NOT ANSWERED"])
            marked.append(True)
            sheets.append(None)
    counts = (
        f"{len(marked)} members: {work.overloaded.count} fail, {work.incomplete.count} incomplete, "
        f"{work.failed.count} not answered, {work.warned.count} with warnings."
    )
    summary = Summary([counts, _NOTE], lines, marked, sheets, work.warnings)
    calculations.write_report(Path(work.outputs.report), title, MADE_BY, each_sheet(), summary)


def _summed_up(result: BarResult, display: Display) -> list[str]:
    column = result.strut.column
    _, kn = display.unit("force")
    verdict = result.verdict or "no verdict"
    return [
        describe.shape_words(column.member, display),
        display.brief(column.member.length, "length"),
        result.material,
        text.cell(column.base_force / 1e3 if column.is_loaded else None, kn),
        text.cell(result.allowable_load_kn or result.resistance_kn, kn),
        text.cell(result.utilisation),
        f"{verdict}, with warnings" if result.warnings else verdict,
    ]
