"""A schedule's report: a summary with the worst member first, and then a sheet for each member's governing case."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lookup.output import calculations, text
from lookup.output.calculations import CalculationSheet, Summary, SummaryRow
from lookup.output.member_lines import badness, worst_cases
from lookup.output.text import Display
from lookup.present import describe
from lookup.present.sheet import MADE_BY, sheet_of
from lookup.queries.bar.names import check_title
from lookup.queries.bar.result import BarResult
from lookup.queries.schedule.run import Answered, Schedule
from tablegen.console import Progress

_HEADS = ("sections", "length", "material", "verdict", "utilisation", "governing check")


def write_report(work: Schedule, system: str | None, progress: Progress | None) -> None:
    assert work.outputs.report is not None
    display = Display(system or "si")
    title = work.outputs.title or f"Members of {work.file.table.path.name}"
    members = worst_cases(work.answered, _badness)
    has_cases = any(member.case for member in members)
    with_sheets = [(member, member.result) for member in members if isinstance(member.result, BarResult)]
    numbers = {id(member): number for number, (member, _) in enumerate(with_sheets, 1)}

    def each_sheet() -> Iterator[CalculationSheet]:
        for done, (member, result) in enumerate(with_sheets, 1):
            heading = f"{title}: {member.name}" + (f", {member.case}" if member.case else "")
            yield sheet_of(result.strut, result.warnings, heading, system)
            if progress and len(with_sheets) > 10:
                progress("sheets", done, len(with_sheets))

    lines = []
    for member in sorted(members, key=_badness, reverse=True):
        result = member.result
        names = [member.name, *([member.case] if has_cases else [])]
        if isinstance(result, BarResult):
            fails = result.verdict is not None and not result.passes
            lines.append(SummaryRow([*names, *_summed_up(result, display)], fails, numbers[id(member)]))
        else:
            lines.append(SummaryRow([*names, str(result), "", "", "NOT ANSWERED", "", ""], fails=True))
    notes = [f"{note[0].upper()}{note[1:]}." for note in work.notes]
    heads = ["member", *(["case"] if has_cases else []), *_HEADS]
    summary = Summary(
        [_counts(len(members), [result for _, result in with_sheets]), *notes], heads, lines, work.warnings
    )
    calculations.write_report(
        Path(work.outputs.report), calculations.report_page(title, MADE_BY, each_sheet(), summary)
    )


def _badness(one: Answered) -> tuple[bool, int, float]:
    result = one.result
    if isinstance(result, Exception):
        return badness({"error": result})
    return badness({"verdict": result.verdict, "utilisation": result.utilisation})


def _counts(members: int, results: Sequence[BarResult]) -> str:
    verdicts = [result.verdict for result in results]
    return (
        f"{members} members: {verdicts.count('FAIL')} fail, {verdicts.count('INCOMPLETE')} incomplete, "
        f"{members - len(results)} not answered, {sum(1 for result in results if result.warnings)} with warnings."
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
