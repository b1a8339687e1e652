"""lookup schedule."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from lookup.cli import _options as shared
from lookup.cli._options import Output, Plane, Support, Taper, Text, option, with_options
from lookup.cli._print import Printer, utf8_stdout, warn
from lookup.cli.bar import CODE
from lookup.output import reports
from lookup.output.formats import format_for
from lookup.queries.schedule import Schedule
from tablegen.console import progress_bar

_WRITING = {
    "format": Annotated[Text, option("--format", "NAME", "text (default), csv, json or xlsx; or by the file's name.")],
    "output": Output,
}
_DEFAULTS = {"support": Support, "taper": Taper, "plane": Plane} | CODE | shared.MATERIAL


@with_options(_WRITING, shared.FILE_READING, _DEFAULTS, shared.UNITS, shared.SOLVE, shared.DATA)
def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A CSV or xlsx file.", show_default=False)],
    **options: Any,
) -> None:
    """Answer every row of a schedule of bars.

    Name the columns like the options of bar (base, tip, length, support, ...) or of tapered (k, lambda, support,
    taper). Other columns pass through. Options such as --support and --material fill the cells left empty.

    \b
    Example:
      lookup schedule members.csv --material s355 --output results.xlsx
    """
    output = Path(options.pop("output")) if "output" in options else None
    kind = format_for(output, options.pop("format", None), reports.FORMATS)
    units = Printer(options).display.system
    work = Schedule(file, output, options.pop("encoding", None), options.pop("decimal", None), options)
    # Rows that stream to a terminal would tear the bar.
    streams = output is None and kind != "text" and sys.stdout.isatty()
    with progress_bar() as progress:
        report = work.report(work.rows(None if streams else progress), units)
        if output:
            report.write(kind, output)
        else:
            report.print(kind, sys.stdout if kind == "text" else utf8_stdout())
    if output:
        print(f"Wrote {output}")
    sys.stdout.flush()
    count, warned, failed = work.file.table.count, work.warned, work.failed
    warn(work.warnings + [f"{warned.count} of {count} rows have warnings, first {warned.first}"] * bool(warned.count))
    if failed.count:
        print(f"error: {failed.count} of {count} rows failed, first {failed.first}", file=sys.stderr)
        raise typer.Exit(1)
