"""lookup size."""

from lookup.cli import _columns as columns
from lookup.cli._options import FILE_READING, QUERY, HelpGroup, Option, one, several, with_options
from lookup.cli._print import Printer
from lookup.output.text import paragraphs, ratio
from lookup.present import describe, size_report, verdict
from lookup.queries.bar.scope import assumptions
from lookup.queries.size import size
from tablegen.files import spare

_SEARCH = HelpGroup(
    "Search",
    {
        "series": several("--series", "NAME", "Search a series, such as HEB; a depth group, such as W14; or your own."),
        "count": one("--count", "NUMBER", "How many of the lightest sections to show. It is 5 by default."),
        "vary": one(
            "--vary",
            "SIZE",
            "Search for a shape instead, by varying the diameter, depth, width, both or thickness of --base.",
        ),
        "step": one("--step", "LENGTH", "Sizes that can be ordered are multiples of this."),
        "min_size": one("--min-size", "LENGTH", "The least size of the small end."),
        "max_depth": one("--max-depth", "LENGTH", "The largest depth or diameter."),
        "plot": one("--plot", "FILE", "Draw the outlines and their masses, as SVG, PNG or PDF."),
    },
)
_LABELS = {name: name for name in ("form", "base", "via", "tip", "finish")}
_LABELS |= {"mass_kg": "mass", "saving": "saving", "deflection_mm": "deflection", "utilisation": "utilisation"}
_LABELS |= {"governing_check": "governing check"}


@with_options(_SEARCH, *columns.MEMBER, columns.REPORT, FILE_READING, *QUERY)
def command(section: columns.Section = None, **options: Option) -> None:
    """Find the lightest member that passes every check.

    It takes the options of bar, and needs a load, and a code or a safety factor.

    \b
    Examples:
      lookup size --series HEB --length 6m --support pinned --material s355 --load 1500kN --code ec3
      lookup size circle:40mm --vary diameter --length 1.5m --support pinned --load 30kN --safety-factor 3
    """
    columns.take_section(section, options)
    printer = Printer(options)
    printer.follow_length(options.get("length"))
    plot = options.pop("plot", None)
    report = options.pop("report", None)
    title = None if report is None else options.pop("title", None)
    spare([options.get("sections")], plot)
    spare([options.get("sections"), plot], report)
    result = size(**options)
    display = printer.display
    if report is not None:
        result.report(report, title, printer.sheet_system)
    if plot is not None:
        result.plot(plot, display.system)
    column = result.strut.column
    lightest = f"{describe.shape_words(column.member, display)}, {display.quantity(result.mass_kg, 'mass')}"
    headline = f"Lightest: {lightest}, at a utilisation of {ratio(result.utilisation)}"
    opening = f"{describe.material_in_brief(column, display)}, {display.span(column.member.length)} long"
    basis = f"{column.code.title} ({column.code.factor_text})" if column.code else "no code"
    basis += f" and a safety factor of {column.safety_factor:g}" if column.safety_factor else ""
    notes = [
        f"Each row passes when it is given to lookup bar, with {basis}.",
        *size_report.notes(result),
        *([f"Assumed: {'; '.join(assumed)}."] if (assumed := assumptions(result[0].strut.column)) else []),
        f"Not covered: {verdict.not_covered_words(column)}.",
    ]
    labels = {name: label for name, label in _LABELS.items() if name != "form" or result.form != "catalogue"}
    blocks = [
        paragraphs([headline]),
        paragraphs(describe.with_supports_and_loads(opening, column, display, with_moments=False)),
        printer.table_of_rows(list(size_report.text_rows(result, display)), labels),
        paragraphs(notes),
    ]
    printer.show_blocks(result.rows, blocks)
