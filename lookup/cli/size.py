"""lookup size."""

from lookup.cli import _columns as columns
from lookup.cli._options import FILE_READING, QUERY, HelpGroup, Option, one, several, with_options
from lookup.cli._print import Printer
from lookup.present import describe
from lookup.queries.bar.scope import scope
from lookup.queries.size import size
from tablegen.files import spare

_SEARCH = HelpGroup(
    "Search",
    {
        "series": several("--series", "NAME", "Search a series, such as HEB; a depth group, such as W14; or your own."),
        "count": one("--count", "NUMBER", "So many of its lightest sections; 5 by default."),
        "vary": one("--vary", "SIZE", "Or search the shape of --base, by its diameter, depth, width or both."),
        "step": one("--step", "LENGTH", "Sizes that can be ordered are multiples of this."),
        "min_size": one("--min-size", "LENGTH", "The least size of the small end."),
        "max_depth": one("--max-depth", "LENGTH", "The largest depth or diameter."),
        "plot": one("--plot", "FILE", "Draw the outlines and their masses, as SVG, PNG or PDF."),
    },
)
_LABELS = {name: name for name in ("form", "base", "via", "tip", "finish")}
_LABELS |= {"mass_kg": "mass", "saving": "saving", "utilisation": "utilisation", "plane": "governs"}


@with_options(_SEARCH, *columns.MEMBER, FILE_READING, *QUERY)
def command(**options: Option) -> None:
    """The lightest bar that carries a load.

    It takes the options of bar, and needs a load, and a code or a safety factor.

    \b
    Examples:
      lookup size --series HEB --length 6m --support pinned --material s355 --load 1500kN --code ec3
      lookup size --base circle:40mm --vary diameter --length 1.5m --support pinned --load 30kN --safety-factor 3
    """
    printer = Printer(options)
    plot = options.pop("plot", None)
    spare([options.get("sections")], plot)
    result = size(**options)
    if plot is not None:
        result.plot(plot, printer.display.system)
    column = result.strut.column
    display = printer.display
    heading = [
        f"Bar: {display.brief(column.member.length, 'length')} long",
        *describe.supports_and_loads(column, display),
        describe.material_words(column, display),
    ]
    notes = [
        f"A {'double' if row.form == 'double' else 'single'} taper saves nothing here."
        for row in result.rows[1:]
        if row.saving == 0
    ]
    notes += ["saving: the share of the prismatic bar's mass."] if result.saving is not None else []
    notes += [
        "Each row passes as it stands when it is given to lookup bar.",
        f"For the lightest: {scope(result.strut)}.",
        f"Not covered: {describe.NOT_COVERED_WORDS}.",
    ]
    labels = {name: label for name, label in _LABELS.items() if name != "form" or result.form != "catalogue"}
    printer.show(result.rows, heading, [printer.table(result.rows, labels)], notes)
