"""lookup chart."""

from lookup.book.chart import chart
from lookup.cli._book import TITLE, Name, case_options, quantity_option
from lookup.cli._options import DATA, MATERIAL, SOLVE, UNITS, Option, Output, one, with_options
from lookup.cli._print import printing_warnings

_WRITING = {
    "format": one("--format", "NAME", "svg (default), png or pdf; or by the file's name."),
    "output": Output,
}


@with_options(case_options(), quantity_option("panels"), _WRITING, TITLE, MATERIAL, UNITS, SOLVE, DATA)
def command(name: Name, **options: Option) -> None:
    """A design chart in black and white, as SVG, PNG or PDF.

    Each case that is left open gets panels of its own. Without --output the file is NAME.svg.

    \b
    Example:
      lookup chart tapered --support pinned --taper flat-in --output chart.png
    """
    with printing_warnings():
        print(f"Wrote {chart(name, **options)}")
