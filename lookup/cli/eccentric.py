"""lookup eccentric."""

from lookup.cli._options import QUERY, Length, Option, Plane, one, with_options
from lookup.cli._print import Printer, source_note
from lookup.queries.eccentric import NEEDS, eccentric
from tablegen.mechanics.eccentric import SHAPES

_BAR = {
    "shape": one("--shape", "NAME", "rect or circle."),
    "eccentricity_ratio": one("--eccentricity-ratio", "NUMBER", "e A/W."),
    "slenderness": one("--lambda", "NUMBER", "Length over the radius of gyration."),
    "relative_slenderness": one("--relative-slenderness", "NUMBER", "(lambda/pi) sqrt(fy/E)."),
    "section": one("--section", "SECTION", "Such as rect:10x20mm (depth first) or circle:30mm."),
    "length": Length,
    "eccentricity": one(
        "--eccentricity", "LENGTH", "The eccentricity at both ends. It is i_min/20 + L/750 by default."
    ),
    "plane": Plane,
    "proportional_limit": one(
        "--proportional-limit", "STRESS", "Also give the load at which the outer fibre reaches this stress."
    ),
}
_LABELS = {
    "shape": "shape",
    "limit_load_kn": "limit load",
    "limit_mpa": "limit",
    "weakening_mpa": "weakening method",
    "first_yield_mpa": "first yield",
    "proportional_mpa": "proportional limit reached",
    "euler_mpa": "Euler",
}


@with_options(_BAR, *QUERY)
def command(**options: Option) -> None:
    """The limit load of a pinned bar that is loaded off its axis.

    Without --shape or --section there is a row for each shape.

    \b
    Examples:
      lookup eccentric --shape rect --lambda 90 --eccentricity-ratio 1
      lookup eccentric --section rect:10x20mm --length 300mm
    """
    printer = Printer(options)
    shapes = [options.pop("shape", None)] if {"shape", "section"} & set(options) else list(SHAPES)
    bars = [eccentric(shape, **options) for shape in shapes]
    first = bars[0]
    heading = [
        f"Eccentric bar: lambda = {first.slenderness:.4g} (relative {first.relative_slenderness:.4g}), "
        f"eccentricity ratio e A/W = {first.eccentricity_ratio:.4g}"
    ]
    if first.eccentricity_mm is not None:
        default = "" if {"eccentricity", "eccentricity_ratio"} & set(options) else " (i/20 + L/750)"
        e = printer.display.quantity(first.eccentricity_mm, "length")
        heading.append(f"It bends in the {first.plane} plane, with e = {e}{default}")
    deviations = " and ".join(f"{100 * bar.deviation:+.1f}%" for bar in bars)
    notes = [
        "Mean stresses P/A, with no safety factor. The limit is the most that the bar can carry.",
        f"The paper's weakening method deviates from it by {deviations}; above the limit it is unsafe.",
        source_note(bars),
    ]
    printer.show(bars, [*heading, printer.material(NEEDS)], [printer.table(bars, _LABELS, upright=True)], notes)
