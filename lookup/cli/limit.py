"""lookup limit."""

from typing import Annotated

import typer

from lookup.cli._options import QUERY, Option, Plane, one, with_options
from lookup.cli._print import Printer
from lookup.queries.limit import CASES, MEANINGS, NEEDS, limit


def _dimension(name: str) -> object:
    cases = ", ".join(case for case, dimensions in CASES.items() if name in dimensions)
    return one(f"--{name}", "LENGTH", f"For {cases}.")


_STRUCTURE = {
    "section": one("--section", "SECTION", "The section of every member, such as rect:100x40mm."),
    **{name: _dimension(name) for name in ("span", "height", "radius", "arm")},
    "shaft_section": one("--shaft-section", "SECTION", "For bracket. By default the shaft has the section of the arm."),
    "plane": Plane,
    "fu": one("--fu", "STRESS", "Ultimate stress, for a displacement."),
    "ultimate_strain": one("--ultimate-strain", "NUMBER", "The strain at fu, such as 0.2 or 20%."),
}
_LABELS = {
    "displacement_mm": "limit displacement",
    "rotation_rad": "limit rotation [rad]",
    "force_kn": "force at that limit",
    "collapse_load_kn": "collapse load",
    "tie_area_mm2": "tie that yields at that load",
    "mechanism": "mechanism",
}


@with_options(_STRUCTURE, *QUERY)
def command(
    case: Annotated[str, typer.Argument(metavar="CASE", help=f"{', '.join(CASES)}.", show_default=False)],
    **options: Option,
) -> None:
    """Limit displacements and loads of beams, frames and arches.

    \b
    Examples:
      lookup limit beam --section rect:100x40mm --span 2m --fu 360MPa --ultimate-strain 0.02
      lookup limit bracket --section circle:40mm --arm 0.5m
    """
    printer = Printer(options)
    result = limit(case, **options)
    note = "Rigid-plastic, with no safety factor."
    if result.collapse_load_kn is None:
        note += " The limit is reached when the hinges reach the ultimate stress."
    printer.show(
        [result],
        [f"{result.case}: {MEANINGS[result.case]}", printer.material(NEEDS)],
        [printer.table([result], _LABELS, upright=True)],
        [note],
    )
