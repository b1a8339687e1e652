"""lookup schedule."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from lookup.cli import _columns as columns
from lookup.cli import _options as shared
from lookup.cli._options import HelpGroup, Option, Output, Taper, one, several, switch, with_options
from lookup.cli._print import fail, utf8_stdout, warn
from lookup.inputs.files.given import Hints
from lookup.inputs.quantities import choice
from lookup.inputs.units import SYSTEMS
from lookup.output import reports
from lookup.output.formats import format_for
from lookup.output.template import write_template
from lookup.queries.schedule import Frame, Outputs, Schedule, schedule_for
from tablegen.console import progress_bar
from tablegen.errors import InputError

_WRITING = HelpGroup(
    "Writing",
    {
        "format": one("--format", "NAME", "text (default), csv, json or xlsx; or by the file's name."),
        "output": Output,
        "like_input": switch("--like-input", "Write CSV with the input's delimiter, decimal mark and byte-order mark."),
        **columns.REPORT,
        "template": one("--template", "FILE", "Write an example schedule, as CSV or xlsx, and do nothing else."),
    },
)
_FRAME = HelpGroup(
    "Forces, load cases and sizing",
    {
        "forces": one("--forces", "FILE", "Member forces from ETABS, SAP2000, STAAD, Robot, midas or SAF."),
        "forces_sheet": one("--forces-sheet", "NAME", "The sheet of that workbook."),
        "compression": one("--compression", "SIGN", "negative or positive: the sign of compression in that table."),
        "case": several("--case", "NAME", "Use only this load case. Repeat the option for several."),
        "all_cases": switch("--all-cases", "Give a row for each case, and not only for each member's worst."),
        "moment_signs": one("--moment-signs", "NAME", "diagram or end-forces: the signs of My_top and My_bottom."),
        "series": several("--series", "NAME", "Choose the lightest section of this series for each member or group."),
    },
)
_DEFAULTS: tuple[shared.Group, ...] = (*columns.FOR_EMPTY_CELLS, {"taper": Taper})


@with_options(
    _WRITING,
    _FRAME,
    shared.FILE_READING,
    *_DEFAULTS,
    shared.MATERIAL,
    shared.UNITS,
    shared.STRICT,
    shared.SOLVE,
    shared.DATA,
)
def command(
    file: Annotated[str | None, typer.Argument(metavar="FILE", help="A CSV or xlsx file.", show_default=False)] = None,
    **options: Option,
) -> None:
    """Answer every row of a schedule of members.

    Name the columns like the options of bar (base, tip, length, support, ...) or of tapered (k, lambda, support,
    taper). Other columns pass through. Options such as --support and --material fill the cells left empty.

    \b
    Examples:
      lookup schedule members.csv --material s355 --output results.xlsx
      lookup schedule frame.csv --forces forces.csv --material s355 --code ec3 --series HEB
      lookup schedule --template mine.xlsx
    """
    if "template" in options:
        if file is not None or len(options) > 1:
            raise InputError("template writes an example schedule, and takes no file or other option; give it alone")
        write_template(Path(options["template"]))
        print(f"Wrote {options['template']}")
        return
    if file is None:
        raise InputError("the schedule is missing; give a CSV or xlsx file, or start one with --template FILE")
    output = Path(options.pop("output")) if "output" in options else None
    kind = format_for(output, options.pop("format", None), reports.FORMATS)
    strict = options.pop("strict", False)
    like_input = options.pop("like_input", False)
    units = options.pop("units", None)
    hints = Hints(**{name: options.pop(name, None) for name in shared.FILE_READING})
    system = choice("units", units or "si", SYSTEMS)
    report = options.pop("report", None)
    outputs = Outputs(output, report, options.pop("title", None))
    frame = Frame(**{name: options.pop(name) for name in Frame._fields if name in options})
    work = schedule_for(file, hints, options, outputs, frame)
    dialect = work.dialect(kind, like_input)
    # Rows that stream to a terminal would tear the bar.
    streams = output is None and kind != "text" and sys.stdout.isatty()
    with progress_bar() as progress:
        rows: Iterable[list[object]] = work.rows(None if streams else progress)
        if report is not None:
            rows = list(rows)
            work.report(units and system, progress)
        table = work.table(rows, system, dialect)
        if output:
            table.write(kind, output)
        else:
            table.print(kind, sys.stdout if kind == "text" else utf8_stdout())
    if output:
        print(f"Wrote {output}")
    sys.stdout.flush()
    idle = (
        [f"units is not used: {kind} is in the units that the field names state"]
        if units and kind in ("csv", "json") and report is None
        else []
    )
    _sum_up(work, idle, strict)


def _sum_up(work: Schedule, warnings: list[str], strict: bool) -> None:
    count = work.count
    unused = work.file.unused
    if earlier := [name for name in work.file.carried.for_all if name not in work.file.defaults]:
        print(f"note: these options come from the run that wrote the file: {', '.join(earlier)}", file=sys.stderr)
    for note in work.notes:
        print(f"note: {note}", file=sys.stderr)
    if unused.only_labels and unused.line and not work.notes:
        print(f"note: {unused.line}", file=sys.stderr)
    if work.passed_through.count:
        first = work.passed_through.first
        print(f"note: totals, headings and repeated headers are passed through, first {first}", file=sys.stderr)
    warnings = [*(warning for warning in work.warnings if warning != work.lost), *warnings]
    for tally, what in (
        (work.warned, "have warnings"),
        (work.overloaded, "fail"),
        (work.incomplete, "are incomplete"),
    ):
        warnings += [f"{tally.count} of {count} rows {what}, first {tally.first}"] if tally.count else []
    warn(warnings)
    failed = f"{work.failed.count} of {count} rows failed, first {work.failed.first}" if work.failed.count else ""
    if failed or work.lost:
        raise fail("; ".join(filter(None, [work.lost, failed])))
    if strict and warnings:
        raise fail("there are warnings, and --strict is given")
