"""lookup handbook."""

import warnings
from typing import Annotated, Any

import typer

from lookup.book.handbook import handbook
from lookup.cli._book import TITLE
from lookup.cli._options import DATA, MATERIAL, UNITS, with_options
from lookup.cli._print import warn
from tablegen.console import progress_bar


@with_options(TITLE, MATERIAL, UNITS, DATA)
def command(
    folder: Annotated[str, typer.Argument(metavar="DIR", help="The folder to write.", show_default=False)],
    **options: Any,
) -> None:
    """A whole handbook: one HTML page, one workbook, and every table as CSV.

    \b
    Example:
      lookup handbook my-handbook --material s355 --title "Struts in S355"
    """
    with progress_bar() as progress, warnings.catch_warnings(record=True) as caught:
        page = handbook(folder, progress=progress, **options)
    warn(str(warning.message) for warning in caught)
    print(f"Wrote {page}, with tables.xlsx and csv/ beside it")
