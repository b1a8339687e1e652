"""Every row of a file, answered as `bar` or `tapered` would answer it."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from lookup.inputs.files.given import File, Hints, InMemory, Renaming
from lookup.inputs.schedules import headings
from lookup.inputs.schedules.carried import OF_THE_RUN
from lookup.inputs.sections.rows import PROPERTIES
from lookup.output import reports
from lookup.output.formats import format_for
from lookup.queries.schedule.building import Frame, schedule_for
from lookup.queries.schedule.run import Outputs, Schedule

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Frame", "Outputs", "Schedule", "schedule", "schedule_for"]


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
    forces: "File | pd.DataFrame | None" = None,
    forces_sheet: str | None = None,
    compression: str | None = None,
    case: str | Iterable[str] | None = None,
    all_cases: bool = False,
    moment_signs: str | None = None,
    series: str | Iterable[str] | None = None,
    **options: object,
) -> "pd.DataFrame":
    """A DataFrame with each row of a file: its own columns, the fields of the governing plane, and then the options.

    A row that cannot be answered has its reason in `error`. `attrs["warnings"]` are about the whole file, and
    `attrs["unused"]` lists the columns that were only passed through. With `forces`, `case` or `series` there is a
    row for each member, with its governing `case`, and `attrs["notes"]` say what was understood.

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
    forces, forces_sheet: a frame program's table of member forces, which is joined to the members by their names.
    compression: negative or positive: its sign in that table, in place of the sign of the table's layout.
    case: use only this load case, or these.
    all_cases: give a row for each case.
    moment_signs: diagram or end-forces: how to read the signs of columns such as My_top and My_bottom.
    series: choose the lightest section of these series for each member or group, as `chosen_section`.
    options: any argument of `bar` or `tapered`, such as `support` or `material`, for the cells that are empty.
    """
    import pandas as pd

    known = {*OF_THE_RUN, *(one.name for columns in headings.OF.values() for one in columns if one not in PROPERTIES)}
    if unknown := set(options) - known:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    path = None if output is None else Path(output)
    kind = format_for(path, format, reports.FORMATS)
    source = _as_file(file) if isinstance(file, pd.DataFrame) else file
    of_frame = Frame(
        forces=_as_file(forces, "the DataFrame of forces") if isinstance(forces, pd.DataFrame) else forces,
        forces_sheet=forces_sheet,
        compression=compression,
        case=_listed(case),
        all_cases=all_cases,
        series=_listed(series),
    )
    hints = Hints(encoding, decimal, column, sheet)
    work = schedule_for(
        source, hints, {**options, "moment_signs": moment_signs}, Outputs(output, report, title), of_frame
    )
    dialect = work.dialect(kind if path else "no file", like_input)
    rows = list(work.rows())
    if report is not None:
        work.report()
    if path:
        work.table(map(list, rows), dialect=dialect).write(kind, path)
    frame = pd.DataFrame(rows, columns=reports.unique(work.columns.names))
    frame.attrs |= {"warnings": work.warnings, "unused": work.file.unused.titles, "notes": work.notes}
    return frame


def _listed(given: str | Iterable[str] | None) -> list[str]:
    if given is None:
        return []
    return list(map(str, given)) if isinstance(given, Iterable) and not isinstance(given, str) else [str(given)]


def _as_file(frame: "pd.DataFrame", name: str = "the DataFrame") -> InMemory:
    """An index that has a name, or labels of its own, is a column."""
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [["; ".join(map(str, cell)) if isinstance(cell, list | tuple) else cell for cell in row] for row in cells]
    return InMemory(name, [list(map(str, frame.columns)), *rows])
