"""lookup bar."""

from lookup.cli import _columns as columns
from lookup.cli._options import FILE_READING, QUERY, Option, one, switch, with_options
from lookup.cli._print import Printer, source_note
from lookup.output.text import paragraphs
from lookup.present import bar_text, describe, verdict
from lookup.queries.bar import BarResult, bar
from lookup.queries.bar.second_looks import gain_by_mode_rule
from tablegen.files import spare

_SHOWING = {
    "details": switch("--details", "Also show the unfactored loads and the code's values for each axis."),
    "plot": one("--plot", "FILE", "Draw the member and its checks, as SVG, PNG or PDF."),
    **columns.REPORT,
}


@with_options(*columns.MEMBER, _SHOWING, FILE_READING, *QUERY)
def command(section: columns.Section = None, **options: Option) -> None:
    """Check a column, a beam or a beam-column.

    Put major: or minor: before a support, spring, brace, length factor, code, bow or bending load to give it for that
    axis alone, and repeat the option for the other axis. The prefixes depth: and width: name the direction in which
    the member deflects. Repeated loads add up.

    \b
    Examples:
      lookup bar HEB260 --length 6m --support pinned --material s355 --code ec3 --load 1200kN --tip-moment 60kNm
      lookup bar W18x50 --length 35ft --support pinned --material a992 --code aisc --side-load 1klf --brace minor:L/2
      lookup bar tube:300x6mm --tip tube:120x6mm --length 8m --support cantilever --load 20kN --side-load 1kN/m
    """
    columns.take_section(section, options)
    printer = Printer(options)
    printer.follow_length(options.get("length"))
    has_details = options.pop("details", False)
    plot = options.pop("plot", None)
    report = options.pop("report", None)
    title = None if report is None else options.pop("title", None)
    spare([options.get("profile"), options.get("sections")], plot)
    spare([options.get("profile"), options.get("sections"), plot], report)
    result = bar(**options)
    if report is not None:
        result.report(report, title, printer.sheet_system)
    if plot is not None:
        result.plot(plot, printer.display.system)
    if result.verdict and not result.passes:
        printer.failure = " ".join(verdict.headline(result.strut, printer.display).split())
    if result.working:
        from lookup.queries.bar.working import working

        printer.working = working(result.strut.rows, printer.sheet_system)
    printer.show_blocks(result.planes, _as_text(result, printer, has_details) if printer.format == "text" else [])


def _as_text(result: BarResult, printer: Printer, has_details: bool) -> list[str]:
    display = printer.display
    column = result.strut.column
    headline = paragraphs([verdict.headline(result.strut, display)])
    member = paragraphs(describe.described(result.strut, display))
    is_checked = column.has_code or column.safety_factor is not None
    tables = []
    notes = ""
    if has_details or not is_checked:
        tables = [printer.table_of_rows(bar_text.plane_rows(result), labels) for labels in bar_text.tables(result)]
        notes = paragraphs([*bar_text.detail_notes(result, display), source_note(result.planes)])
    if not is_checked:
        return [headline, *tables, member, notes]
    gain = gain_by_mode_rule(result.strut.question, result.strut.checked.capacity)
    checks = [bar_text.checks(result, display), paragraphs(list(bar_text.notes(result, display, gain)))]
    return [headline, member, *checks, *tables, notes]
