"""A schedule's report: a summary, and then a calculation sheet for each member."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lookup.inputs.files.cells import text_of
from lookup.output import calculations, text
from lookup.output.calculations import CalculationSheet, Summary, SummaryRow
from lookup.output.text import Display
from lookup.present import describe
from lookup.present.sheet import MADE_BY, sheet_of
from lookup.queries.bar.names import check_title
from lookup.queries.bar.result import BarResult
from lookup.queries.schedule.answers import BarRows
from lookup.queries.schedule.run import Schedule
from tablegen.console import Progress

_HEADS = ("member", "sections", "length", "material", "verdict", "utilisation", "governing check")


def write_report(
    work: Schedule, rows: Sequence[Sequence[object]], system: str | None, progress: Progress | None
) -> None:
    assert isinstance(work.answerer, BarRows) and work.outputs.report is not None
    display = Display(system or "si")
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
            yield sheet_of(results[number].strut, results[number].warnings, f"{title}: {names[number]}", system)
            if progress and len(answered) > 10:
                progress("sheets", done, len(answered))

    lines = []
    for (number, name), row in zip(names.items(), rows, strict=True):
        if result := results.get(number):
            fails = result.verdict is not None and not result.passes
            lines.append(SummaryRow([name, *_summed_up(result, display)], fails, answered.index(number) + 1))
        elif error := row[work.place_of("error")]:
            lines.append(SummaryRow([name, str(error), "", "", "NOT ANSWERED", "", ""], fails=True))
    counts = (
        f"{len(lines)} members: {work.overloaded.count} fail, {work.incomplete.count} incomplete, "
        f"{work.failed.count} not answered, {work.warned.count} with warnings."
    )
    summary = Summary([counts], _HEADS, lines, work.warnings)
    calculations.write_report(
        Path(work.outputs.report), calculations.report_page(title, MADE_BY, each_sheet(), summary)
    )


def _summed_up(result: BarResult, display: Display) -> list[str]:
    column = result.strut.column
    verdict = result.verdict or "no verdict"
    check = result.strut.checked.governing
    return [
        describe.shape_words(column.member, display),
        display.span(column.member.length),
        result.material,
        f"{verdict}, with warnings" if result.warnings else verdict,
        text.ratio(result.utilisation),
        f"not checked: {result.not_checked}" if result.not_checked else check_title(column, check) if check else "",
    ]
