"""lookup handbook."""

from typing import Annotated

import typer

from lookup.book.handbook import chapter_names, handbook
from lookup.cli._book import TITLE
from lookup.cli._options import DATA, MATERIAL, UNITS, Option, one, several, with_options
from lookup.cli._print import printing_warnings
from tablegen.console import progress_bar

_NAMES = ", ".join(chapter_names())
_CHAPTER = {
    "chapter": several("--chapter", "NAME", f"Only this one, and others if repeated: {_NAMES}."),
    "code": one(
        "--code",
        "NAME",
        "The code of the load tables. By default it is ec3 for European sections, and aisc for others.",
    ),
}


@with_options(_CHAPTER, TITLE, MATERIAL, UNITS, DATA)
def command(
    folder: Annotated[str, typer.Argument(metavar="DIR", help="The folder to write.", show_default=False)],
    **options: Option,
) -> None:
    """A whole handbook, as HTML, xlsx and CSV.

    \b
    Example:
      lookup handbook my-handbook --material s355 --title "Struts in S355"
    """
    with printing_warnings(), progress_bar() as progress:
        page = handbook(folder, progress=progress, **options)
    print(f"Wrote {page}, with tables.xlsx and csv/ beside it")
