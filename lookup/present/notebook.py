"""A result as a short table in a notebook."""

from collections.abc import Sequence

from lookup.output import pages, text
from lookup.output.text import Display
from lookup.present import describe, verdict
from lookup.queries._result import Result
from lookup.queries.bar.result import BarResult

_MOST_ROWS = 10


def of_fields(result: Result, names: Sequence[str], caption: str = "") -> str:
    """A line for each field of a single answer, or a line for each of the first answers of many."""
    frame = result.to_frame()[list(names)].dropna(axis="columns", how="all")
    cells = [[text.cell(value) for value in row] for row in frame.head(_MOST_ROWS).astype(object).to_numpy().tolist()]
    notes = [f"Warning: {warning}" for warning in result.warnings]
    if len(frame) == 1:
        rows = [["field", "value"], *([name, cell] for name, cell in zip(frame.columns, cells[0], strict=True))]
    else:
        rows = [list(frame.columns), *cells]
    if len(frame) > _MOST_ROWS:
        notes.append(f"These are the first of {len(frame):,} rows; to_frame() has them all.")
    return pages.render("output/notebook.html", caption=caption, rows=rows, notes=notes)


def of_member(result: BarResult) -> str:
    display = Display()
    headline = verdict.headline(result.strut, display)
    if not result.verdict:
        fields = ["plane", "resistance_kn", "allowable_load_kn", "critical_load_kn", "elastic_load_kn", "moment_knm"]
        return of_fields(result, fields, headline)
    notes = [describe.described(result.strut, display)[0], *(f"Warning: {warning}" for warning in result.warnings)]
    return pages.render(
        "output/notebook.html", caption=headline, rows=verdict.check_rows(result.strut, display), notes=notes
    )
