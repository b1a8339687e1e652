"""One load table, from its options to its files."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lookup.book.capacities import page
from lookup.inputs import units
from lookup.inputs.columns.lists import stated
from lookup.inputs.files.given import File, Hints
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import choice
from lookup.output import documents, figures, records, workbooks
from lookup.output.formats import format_for
from lookup.present import load_plot
from lookup.present.load_table import Layout
from lookup.queries.capacities import Tabulation
from lookup.queries.capacities.table import FIELDS, LoadTable
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import replacing, spare
from tablegen.table import is_stored_table

FORMATS = ("text", "csv", "markdown", "latex", "html", "xlsx", "json", "parquet")
LONG_FORMATS = ("json", "parquet")


class Writing(NamedTuple):
    """How and where a table is to be written."""

    output: File | None = None
    format: str | None = None
    plot: File | None = None
    title: str | None = None
    units: str = "si"


class Job:
    """All that can be refused without a solve is refused when the job is made."""

    def __init__(
        self,
        value: str,
        given: Mapping[str, object],
        series: object,
        members: File | None,
        hints: Hints,
        writing: Writing,
    ) -> None:
        if unknown := set(given) - {*OPTIONS, "solve", "data"}:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        self._writing = writing._replace(units=choice("units", writing.units, units.SYSTEMS))
        self._path = None if writing.output is None else Path(writing.output)
        self.format = format_for(self._path, writing.format, FORMATS)
        self._tabulation = Tabulation(value, stated(given), series, members, hints)
        inputs = self._tabulation.range.inputs
        spare(inputs, writing.output)
        spare([*inputs, writing.output], writing.plot)
        if self._path and self._path.is_file() and is_stored_table(self._path):
            raise InputError(f"{self._path} is a stored table, which no output may replace; choose another name")
        if writing.plot is not None:
            format_for(Path(writing.plot), None, figures.FORMATS)
            if (curves := self._tabulation.lines) > load_plot.MAX_CURVES:
                raise InputError(f"the plot would have {curves} curves; ask for at most {load_plot.MAX_CURVES}")

    def run(self, progress: Progress | None = None) -> LoadTable:
        """Solve the table, and write the files that are asked for."""
        table = self._tabulation.table(progress)
        if self._path:
            with replacing(self._path) as partial:
                self._write(table, partial)
        if self._writing.plot is not None:
            load_plot.plot(self._layout(table), self._writing.plot)
        return table

    def _layout(self, table: LoadTable) -> Layout:
        return Layout(table, self._writing.units, self._writing.title)

    def _write(self, table: LoadTable, path: Path) -> None:
        if self.format == "xlsx":
            workbooks.write_sheets(path, {"load table": self._layout(table).sheet()})
        elif self.format == "parquet":
            records.write_parquet(path, FIELDS, table.records())
        else:
            path.write_text(self.as_text(table), encoding="utf-8", newline="")

    def as_text(self, table: LoadTable) -> str:
        """In any format but xlsx and Parquet."""
        if self.format == "json":
            stream = io.StringIO()
            records.write_json(stream, FIELDS, table.records())
            return stream.getvalue()
        layout = self._layout(table)
        if self.format == "csv":
            return documents.as_csv(layout.plain_sheet())
        if self.format == "markdown":
            return documents.as_markdown(layout.sheet())
        if self.format == "latex":
            return documents.as_latex(layout.sheet())
        return page.as_page(layout) if self.format == "html" else layout.text()
