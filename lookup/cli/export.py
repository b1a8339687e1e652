"""lookup export."""

from lookup.book.export import export
from lookup.cli._book import TITLE, Name, case_options, grid_options, quantity_option
from lookup.cli._options import DATA, MATERIAL, SOLVE, UNITS, Option, Output, one, switch, with_options
from lookup.cli._print import printing_warnings, utf8_stdout
from tablegen.console import progress_bar

_WRITING = {
    "digits": one("--digits", "NUMBER", "Significant digits; 4, or the paper's if it has more."),
    "long": switch("--long", "One row for each point."),
    "format": one("--format", "NAME", "csv (default), markdown, latex or xlsx; or by the file's name."),
    "output": Output,
    "delimiter": one(
        "--delimiter", "MARK", "The delimiter of CSV: , ; | or tab. With a decimal comma it is ; by default."
    ),
    "decimal": one("--decimal", "MARK", "The decimal mark, '.' (default) or ','."),
    "bom": switch("--bom", "Mark CSV as UTF-8, for Excel."),
}


@with_options(case_options(), quantity_option("values"), grid_options(), _WRITING, TITLE, MATERIAL, UNITS, SOLVE, DATA)
def command(name: Name, **options: Option) -> None:
    """A table in handbook layout, as CSV, Markdown, LaTeX or xlsx.

    A GRID is start:stop:step, or the option repeated. Without one, the grid is the printed table's.

    \b
    Examples:
      lookup export tapered --support pinned --taper flat-in --quantity sigma --units kgf
      lookup export plate --support simple --k 0.1:0.9:0.1 --output plate.xlsx
    """
    with printing_warnings(), progress_bar() as progress:
        text = export(name, progress=progress, **options)
    utf8_stdout().write(text or "")
