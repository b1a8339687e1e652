"""Load tables: what each member of a series or a product range carries at each length."""

import warnings
from typing import TYPE_CHECKING

from lookup.book.capacities.job import Job, Writing
from lookup.inputs.files.given import File, Hints, Renaming
from lookup.inputs.quantities import Quantities
from lookup.queries.bar import Several
from lookup.queries.capacities.cells import VALUES
from lookup.queries.capacities.table import FIELDS
from tablegen.console import Progress

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["capacities"]


def capacities(
    base: str | None = None,
    length: Quantities | None = None,
    support: Several = None,
    *,
    series: Several = None,
    members: File | None = None,
    value: str = "axial",
    moment_factor: Several = None,
    output: File | None = None,
    format: str | None = None,
    plot: File | None = None,
    title: str | None = None,
    units: str = "si",
    encoding: str | None = None,
    decimal: str | None = None,
    column: Renaming = None,
    sheet: str | None = None,
    progress: Progress | None = None,
    **options: object,
) -> "pd.DataFrame":
    """A DataFrame with a row for each cell of a load table. Each value is the one that `bar` gives, unrounded.

    Its columns are `name`, `mass_kg_per_m`, `section_class`, `length_mm`, `plane`, `moment_factor`, `resistance_kn`,
    `moment_resistance_knm`, `side_load_kn_per_m` and `governing_check`. With a safety factor the values are the
    allowable ones. A cell with no resistance is NaN, and `attrs["warnings"]` says why.

    Parameters
    ----------
    series: the rows are these named sections, such as "HEB" or ["W12", "W14"]. With `sections` alone, they are those
        of your own list.
    members: or the rows are those of this schedule, which needs no lengths.
    base: or the table has one row, which may have a `tip` and a `via`.
    length: a grid such as "2m:12m:0.5m", or a list of lengths.
    value: axial, moment or side-load.
    moment_factor: C_1 or C_b. A table of moments takes several, and has a line for each.
    output, format: also write the table as text, csv, markdown, latex, html, xlsx, json or parquet. The format follows
        the file's ending.
    plot: a file for the curves: SVG, PNG or PDF.
    title, units: those of the written table and of the plot. The units are si, kgf or us.
    progress: called as progress(what is being done, steps finished, steps in all).
    options: all the rest are as in `bar`, but for `profile`, `report` and `explain`.

    >>> table = capacities(series="HEB", length="2m:12m:2m", support="pinned", material="s355", code="ec3")
    >>> table.query("name == 'HEB260' and length_mm == 6000").resistance_kn.round().tolist()
    [3296.0, 1839.0]
    """
    import pandas as pd

    hints = Hints(encoding, decimal, column, sheet)
    given = {**options, "base": base, "length": length, "support": support, "moment_factor": moment_factor}
    job = Job(value, given, series, members, hints, Writing(output, format, plot, title, units))
    table = job.run(progress)
    for failure in table.failed:
        warnings.warn(failure, stacklevel=2)
    numbers = ["mass_kg_per_m", "length_mm", "moment_factor", *(one.field for one in VALUES.values())]
    frame = pd.DataFrame(table.records(), columns=FIELDS).astype(dict.fromkeys(numbers, float))
    frame.attrs["warnings"] = list(table.warnings)
    return frame
