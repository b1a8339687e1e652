"""lookup bar."""

from lookup.cli import _columns as columns
from lookup.cli._options import FILE_READING, QUERY, Option, one, with_options
from lookup.cli._print import Printer, source_note
from lookup.present import bar_text, describe
from lookup.queries.bar import bar
from lookup.queries.bar.second_looks import gain_by_mode_rule
from tablegen.files import spare

_PICTURES = {"plot": one("--plot", "FILE", "Draw the governing plane, as SVG, PNG or PDF."), **columns.REPORT}


@with_options(*columns.MEMBER, _PICTURES, FILE_READING, *QUERY)
def command(**options: Option) -> None:
    """Check a real column, from its drawing.

    There is a row for each plane. Put depth:, width:, major: or minor: before a support, spring, brace, length factor,
    code, bow or bending load to give it for that plane alone, and repeat the option for the other. Loads add up.

    \b
    Examples:
      lookup bar --base HEB260 --length 6m --support pinned --material s355 --code ec3 --load 1500kN
      lookup bar --base tube:300x6mm --tip tube:120x6mm --length 8m --support cantilever --load 20kN --side-load 1kN/m
    """
    printer = Printer(options)
    plot = options.pop("plot", None)
    report = options.pop("report", None)
    title = None if report is None else options.pop("title", None)
    spare([options.get("profile"), options.get("sections")], plot)
    spare([options.get("profile"), options.get("sections"), plot], report)
    result = bar(**options)
    if report is not None:
        result.report(report, title, printer.display.system)
    if plot is not None:
        result.plot(plot, printer.display.system)
    if result.verdict and not result.passes:
        printer.failure = describe.verdict_line(result)
    if printer.format != "text":
        printer.show(result.planes, [], [])
        return
    display = printer.display
    tables = [printer.table(result.planes, labels) for labels in bar_text.tables(result)]
    gain = gain_by_mode_rule(result.strut.question, result.strut.checked.capacity)
    notes = [*bar_text.notes(result, display, gain), source_note(result.planes)]
    printer.show(result.planes, bar_text.heading(result, display), [*bar_text.checks(result, display), *tables], notes)
