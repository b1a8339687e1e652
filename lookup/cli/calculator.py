"""lookup calculator."""

from typing import Annotated

import typer

from lookup.book.calculator import calculator
from lookup.cli._options import DATA, Option, with_options


@with_options(DATA)
def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="NAME.html or NAME.xlsx.", show_default=False)],
    **options: Option,
) -> None:
    """A calculator for tapered bars: an offline page, or a workbook with formulas.

    \b
    Example:
      lookup calculator calculator.html
    """
    print(f"Wrote {calculator(file, **options)}")
