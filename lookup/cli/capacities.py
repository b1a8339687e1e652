"""lookup capacities."""

from typing import Annotated

import typer

from lookup.book.capacities.job import LONG_FORMATS, Job, Writing
from lookup.cli import _columns as columns
from lookup.cli._options import (
    DATA,
    FILE_READING,
    MATERIAL,
    SOLVE,
    UNITS,
    HelpGroup,
    Option,
    Output,
    one,
    several,
    switch,
    with_options,
)
from lookup.cli._print import fail, utf8_stdout, warn
from lookup.inputs.files.given import Hints
from lookup.inputs.units import is_american
from tablegen.console import progress_bar

_MOMENT_FACTORS = Annotated[
    list[str] | None,
    typer.Option(
        "--moment-factor", "--cb", "--c1", metavar="NUMBER", help="C_1 or C_b. A table of moments takes several."
    ),
]
_TABLE = HelpGroup(
    "Table",
    {
        "series": several("--series", "NAME", "The rows: a series such as HEB, or a depth group such as W14."),
        "members": one("--members", "FILE", "Take the rows from a schedule of members, which needs no lengths."),
        "length": several("--length", "GRID", "The columns: start:stop:step, such as 2m:12m:0.5m, or repeated."),
        "value": one("--value", "NAME", "axial (default), moment or side-load."),
        "moment_factor": _MOMENT_FACTORS,
        "format": one("--format", "NAME", "text (default), csv, markdown, latex, html, xlsx, json or parquet."),
        "output": Output,
        "plot": one("--plot", "FILE", "Draw a curve for each row, as SVG, PNG or PDF."),
        "title": one("--title", "TEXT", "A title of your own."),
    },
)
_MEMBER = [
    HelpGroup(group.title, {name: kind for name, kind in group.items() if name not in (*_TABLE, "profile")})
    for group in columns.MEMBER
]
_STRICT = {"strict": switch("--strict", "Exit with 1 on any warning.")}


@with_options(_TABLE, *_MEMBER, FILE_READING, MATERIAL, UNITS, _STRICT, SOLVE, DATA)
def command(section: columns.Section = None, **options: Option) -> None:
    """Make a load table: what each member of a series or a product range carries at each length.

    It takes the options of bar, and needs a code or a safety factor. Printed values are rounded down.

    \b
    Examples:
      lookup capacities --series HEB --length 2m:12m:1m --support pinned --material s355 --code ec3
      lookup capacities --series W18 --length 5ft:30ft:5ft --value moment --material a992 --code aisc --cb 1 --cb 1.14
      lookup capacities --series IPE --length 3m:8m:1m --support pinned --value side-load --material s275 --code ec3
    """
    columns.take_section(section, options)
    is_strict = options.pop("strict", False)
    system = options.pop("units", None)
    in_feet = all(is_american(grid.rpartition(":")[2]) for grid in options.get("length", [""]))
    output, kind, plot, title = (options.pop(name, None) for name in ("output", "format", "plot", "title"))
    writing = Writing(output, kind, plot, title, system or ("us" if in_feet else "si"))
    hints = Hints(*(options.pop(name, None) for name in ("encoding", "decimal", "column", "sheet")))
    series = options.pop("series", None)
    members = options.pop("members", None)
    job = Job(options.pop("value", "axial"), options, series, members, hints, writing)
    with progress_bar() as progress:
        table = job.run(progress)
    if output is None:
        stream = utf8_stdout()
        stream.write(job.as_text(table))
        stream.flush()

    warnings = list(table.warnings)
    if system is not None and job.format in LONG_FORMATS and plot is None:
        warnings.append("units is not used: JSON and Parquet are in the units that the field names state")
    if title is not None and job.format in (*LONG_FORMATS, "csv") and plot is None:
        warnings.append(f"title is not used: {job.format} has only the header and the rows")
    warn(warnings)
    if table.failed:
        raise fail(f"{len(table.failed)} of {len(table.rows)} rows have no values; the first is {table.failed[0]}")
    if is_strict and warnings:
        raise fail("there are warnings, and --strict is given")
