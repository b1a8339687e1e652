"""lookup pulse."""

from typing import Annotated

import typer

from lookup.cli._options import Option, Text, option, query_options
from lookup.cli._print import Printer
from lookup.queries.pulse import NEEDS, pulse

_LABELS = {
    "outcome": "outcome",
    "plastic_deflection_mm": "plastic deflection",
    "yield_time_s": "time at yield",
    "yield_force_kn": "force at yield",
    "yield_offset_mm": "offset at yield",
    "yield_speed_m_per_s": "speed at yield",
    "after_load_ratio": "moment after the load, over M0",
    "energy_ratio": "R, plastic over elastic energy",
    "least_force_kn": "least constant force that yields it",
    "least_time_s": "time that this force needs",
    "euler_load_kn": "Euler load",
    "squash_load_kn": "squash load",
}


@query_options
def command(
    length: Annotated[str, option("--length", "LENGTH", "Length between the pins, such as 20m.")],
    area: Annotated[str, option("--area", "AREA", "Area of the section, such as 120cm2.")],
    inertia: Annotated[str, option("--inertia", "INERTIA", "Its second moment, such as 96000cm4.")],
    depth: Annotated[str, option("--depth", "LENGTH", "Distance between the two flanges.")],
    bow: Annotated[str, option("--bow", "LENGTH", "Initial offset of the middle.")],
    force: Annotated[str, option("--force", "FORCE", "The axial force, such as 250tf.")],
    duration: Annotated[str, option("--duration", "TIME", "How long it acts, such as 0.12s.")],
    ramp: Annotated[bool, typer.Option("--ramp", help="The force rises linearly, to --force at --duration.")] = False,
    plot: Annotated[Text, option("--plot", "FILE", "Draw the plastic deflection over force and duration.")] = None,
    **options: Option,
) -> None:
    """What a short axial load does to a bowed bar.

    \b
    Example:
      lookup pulse --length 20m --area 120cm2 --inertia 96000cm4 --depth 80cm --bow 5cm --force 230tf --duration 0.12s
    """
    printer = Printer(options, draws=plot is not None)
    bar = pulse(length, area, inertia, depth, bow, force, duration, ramp, **options)
    if plot is not None:
        bar.plot(plot, printer.display.system)
    heading = [f"Bowed pinned bar under a {'rising' if ramp else 'sudden, constant'} axial force"]
    notes = [str(bar.description), "Solved directly, with no safety factor."]
    printer.show([bar], [*heading, printer.material(NEEDS)], [printer.table([bar], _LABELS, upright=True)], notes)
