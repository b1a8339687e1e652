"""lookup materials."""

from dataclasses import asdict

from lookup.cli._options import FORMAT, UNITS, Option, with_options
from lookup.cli._print import Printer, utf8_stdout
from lookup.output import records, text
from lookup.queries.materials import materials

_LABELS = {
    "name": "name",
    "family": "kind",
    "E_mpa": "E",
    "fy_mpa": "fy",
    "law": "law",
    "density_kg_per_m3": "density",
    "codes": "codes",
}
_NOTES = [
    "fy is the yield, 0.2% proof or compressive strength. Ylinen's m = 13 is the 1954 paper's value for St 37 and "
    "St 52, and is assumed for the other steels.",
    "The values were gathered from public examples and programs, not from the standards' own text: check them against "
    "yours. --E, --fy, --law and --density change them.",
]


@with_options(FORMAT, UNITS)
def command(**options: Option) -> None:
    """The named materials, their values and their sources.

    \b
    Example:
      lookup materials --units us
    """
    printer = Printer(options)
    rows = [asdict(material) for material in materials()]
    if printer.format != "text":
        records.WRITERS[printer.format](utf8_stdout(), list(rows[0]), [list(row.values()) for row in rows])
        printer.finish([], beside_text=False)
        return
    sources: dict[str, list[str]] = {}
    for row in rows:
        sources.setdefault(row["source"], []).append(row["name"])
    credits = [f"{', '.join(names)}: {source}." for source, names in sources.items()]
    table = text.results_table(rows, _LABELS, text.Display(printer.display.system), upright=False)
    print(f"{table}\n\n{text.paragraphs(credits)}\n\n{text.paragraphs(_NOTES)}")
