"""lookup section."""

from dataclasses import replace
from typing import Annotated

import typer

from lookup.cli._columns import SECTIONS
from lookup.cli._options import FILE_READING, FORMAT, MATERIAL, UNITS, Option, one, several, with_options
from lookup.cli._print import Printer
from lookup.queries.section import section
from tablegen.errors import InputError
from tablegen.files import spare

_OPTIONS = {
    "series": several("--series", "NAME", "List a series, such as HEB, or a depth group, such as W14."),
    "plot": one("--plot", "FILE", "Draw the section, as SVG, PNG or PDF."),
    **SECTIONS,
    **{name: MATERIAL[name] for name in ("material", "density")},
    **FILE_READING,
}
_SIZES = {f"{size}_mm": size for size in ("depth", "width", "wall", "web", "flange", "radius")}
_PROPERTIES = {
    "area_mm2": "area A",
    "inertia_depth_mm4": "inertia I, depth plane",
    "inertia_width_mm4": "inertia I, width plane",
    "modulus_depth_mm3": "elastic modulus W, depth plane",
    "modulus_width_mm3": "elastic modulus W, width plane",
    "plastic_modulus_depth_mm3": "plastic modulus, depth plane",
    "plastic_modulus_width_mm3": "plastic modulus, width plane",
    "gyration_depth_mm": "radius of gyration, depth plane",
    "gyration_width_mm": "radius of gyration, width plane",
    "torsion_constant_mm4": "torsion constant J",
    "warping_constant_mm6": "warping constant Iw",
    "mass_kg_per_m": "mass",
}
_LISTED = {"name": "name", "depth_mm": "depth", "width_mm": "width", "area_mm2": "A"}
_LISTED |= {"inertia_depth_mm4": "I depth", "inertia_width_mm4": "I width"}
_LISTED |= {"torsion_constant_mm4": "J", "warping_constant_mm6": "Iw", "mass_kg_per_m": "mass"}


@with_options(_OPTIONS, UNITS, FORMAT)
def command(
    name: Annotated[
        list[str] | None, typer.Argument(metavar="NAME", help="Such as HEB340 or tube:300x6mm.", show_default=False)
    ] = None,
    **options: Option,
) -> None:
    """A section's sizes and properties, or a whole series.

    \b
    Examples:
      lookup section HEB340
      lookup section --series W14 --units us
    """
    printer = Printer(options)
    printer.display = replace(printer.display, as_section_table=True)
    plot = options.pop("plot", None)
    spare([options.get("sections")], plot)
    if name and "series" not in options:
        results = [section(" ".join(name), **options)]
        table = printer.table(results, _SIZES | _PROPERTIES, upright=True)
    elif "series" in options and not name and plot is None:
        results = section(series=options.pop("series"), **options)
        table = printer.table(results, _LISTED)
    else:
        raise InputError("give one section's name, perhaps with --plot; or --series, such as HEB or W14")
    if plot is not None:
        results[0].plot(plot, printer.display.system)
    notes = [f"A plane is the direction in which a bar deflects. The mass is that of {results[0].material}."]
    if any(result.source == "table" for result in results):
        notes.append("The properties are the catalogue's own; a hollow section has its design wall.")
    printer.show(results, [results[0].name] if name else [], [table], notes)
