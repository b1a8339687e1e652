"""Every row of a file, answered as `bar` or `tapered` would answer it."""

from pathlib import Path
from typing import TYPE_CHECKING

from lookup.inputs.files.headings import Renaming
from lookup.inputs.files.reader import File, Hints, InMemory
from lookup.inputs.schedules import headings
from lookup.inputs.schedules.carried import OF_THE_RUN
from lookup.inputs.sections.rows import PROPERTIES
from lookup.output import reports
from lookup.output.formats import format_for
from lookup.queries.schedule.run import Outputs, Schedule

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Outputs", "Schedule", "schedule"]


def schedule(
    file: "File | pd.DataFrame",
    output: File | None = None,
    format: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    column: Renaming = None,
    sheet: str | None = None,
    like_input: bool = False,
    report: File | None = None,
    title: str | None = None,
    **options: object,
) -> "pd.DataFrame":
    """A DataFrame with each row of a file: its own columns, the fields of the governing plane, and then the options.

    A row that cannot be answered has its reason in `error`. `attrs["warnings"]` are about the whole file, and
    `attrs["unused"]` lists the columns that were only passed through.

    Parameters
    ----------
    file: CSV, xlsx or a DataFrame, with columns named like the arguments of `bar` or of `tapered`. A unit stands in
        the title, as in "length [m]", or in each cell.
    output: also write the rows to this file.
    format: text, csv, json or xlsx; by default, as the ending of `output` says.
    encoding, decimal: the file's encoding and its decimal mark, if they are misread or in doubt.
    column: titles of your own, as "Head=tip" or "H=length [m]", a list of such, or a mapping.
    sheet: the sheet of a workbook, by its name or its number.
    like_input: write CSV with the delimiter, decimal mark and byte-order mark of `file`.
    report, title: also write an HTML file with a summary and a calculation sheet for each member, up to 500.
    options: any argument of `bar` or `tapered`, such as `support` or `material`, for the cells that are empty.
    """
    import pandas as pd

    known = {*OF_THE_RUN, *(one.name for columns in headings.OF.values() for one in columns if one not in PROPERTIES)}
    if unknown := set(options) - known:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    path = None if output is None else Path(output)
    kind = format_for(path, format, reports.FORMATS)
    source = _as_file(file) if isinstance(file, pd.DataFrame) else file
    work = Schedule(source, Hints(encoding, decimal, column, sheet), options, Outputs(output, report, title))
    dialect = work.dialect(kind if path else "no file", like_input)
    rows = list(work.rows())
    if report is not None:
        work.report(rows)
    if path:
        work.table(map(list, rows), dialect=dialect).write(kind, path)
    frame = pd.DataFrame(rows, columns=reports.unique(work.names))
    frame.attrs |= {"warnings": work.warnings, "unused": work.file.unused.titles}
    return frame


def _as_file(frame: "pd.DataFrame") -> InMemory:
    """An index that has a name, or labels of its own, is a column."""
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [["; ".join(map(str, cell)) if isinstance(cell, list | tuple) else cell for cell in row] for row in cells]
    return InMemory("the DataFrame", [list(map(str, frame.columns)), *rows])
