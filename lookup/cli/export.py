"""lookup export."""

from typing import Annotated, Any

import typer

from lookup.book.export import export
from lookup.cli._book import TITLE, Name, case_options, grid_options, quantity_option
from lookup.cli._options import DATA, MATERIAL, SOLVE, UNITS, Output, Text, option, with_options
from lookup.cli._print import utf8_stdout
from tablegen.console import progress_bar

_WRITING = {
    "digits": Annotated[Text, option("--digits", "NUMBER", "Significant digits; 4, or the paper's if it has more.")],
    "long": Annotated[bool | None, typer.Option("--long", help="One row for each point.")],
    "format": Annotated[
        Text, option("--format", "NAME", "csv (default), markdown, latex or xlsx; or by the file's name.")
    ],
    "output": Output,
    "delimiter": Annotated[Text, option("--delimiter", "MARK", "Of CSV: , ; | or tab. With a decimal comma, ;")],
    "decimal": Annotated[Text, option("--decimal", "MARK", "The decimal mark, '.' (default) or ','.")],
    "bom": Annotated[bool | None, typer.Option("--bom", help="Mark CSV as UTF-8, for Excel.")],
}


@with_options(case_options(), quantity_option("values"), grid_options(), _WRITING, TITLE, MATERIAL, UNITS, SOLVE, DATA)
def command(name: Name, **options: Any) -> None:
    """A table in handbook layout, as CSV, Markdown, LaTeX or xlsx.

    A GRID is start:stop:step, or the option repeated. Without one, the grid is the printed table's.

    \b
    Examples:
      lookup export tapered --support pinned --taper flat-in --quantity sigma --units kgf
      lookup export plate --support simple --k 0.1:0.9:0.1 --output plate.xlsx
    """
    with progress_bar() as progress:
        text = export(name, progress=progress, **options)
    utf8_stdout().write(text or "")
