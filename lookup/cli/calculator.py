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
    """An offline page or a live workbook for tapered bars.

    \b
    Example:
      lookup calculator calculator.html
    """
    print(f"Wrote {calculator(file, **options)}")
