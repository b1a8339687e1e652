"""lookup plate."""

from collections.abc import Sequence

from lookup.cli._options import FILE_READING, QUERY, Option, Text, one, with_options
from lookup.cli._print import Printer, source_note, utf8_stdout
from lookup.inputs.quantities import choice
from lookup.output import records
from lookup.queries._result import or_none
from lookup.queries.plate import NEEDS, PlateResult, plate
from tablegen.errors import InputError
from tablegen.mechanics.plate import SUPPORTS

_PLATE = {
    "k": one("--k", "NUMBER", "Inner radius over the outer one."),
    "load_ratio": one("--load-ratio", "NUMBER", "Peak load over the static collapse load P0."),
    "support": one("--support", "NAME", "The inner edge: simple or clamped."),
    "pulse": one("--pulse", "NAME", "rectangular (default), triangular or exponential."),
    "outer_radius": one("--outer-radius", "LENGTH", "Radius of the loaded edge."),
    "inner_radius": one("--inner-radius", "LENGTH", "Radius of the support."),
    "thickness": one("--thickness", "LENGTH", "Thickness of the plate."),
    "line_load": one("--line-load", "LOAD", "Peak load on the edge, such as 705kN/m."),
    "duration": one("--duration", "TIME", "T of the pulse or the drive, such as 0.2ms."),
    "history": one("--history", "FILE", "A measured load: columns time [ms], load [kN/m]."),
    "edge_speed": one("--edge-speed", "SPEED", "Drive a clamped plate's edge, such as 8m/s."),
}
_CURVES = {
    "curve": one("--curve", "NAME", "Print shape, forces or motion as CSV instead."),
    "at": one("--at", "TIME", "The instant of --curve forces; t/T without dimensions."),
    "points": one("--points", "NUMBER", "Points of a curve; 101 by default."),
}
_HINGE = {"support": "support", "threshold_ratio": "Ps/P0", "rho_s": "rho_s", "xi0": "xi0", "xi1": "xi1"}


@with_options(_PLATE, _CURVES, FILE_READING, *QUERY)
def command(**options: Option) -> None:
    """How far an annular plate bends under a short load on its edge.

    Without --support there is a row for each.

    \b
    Examples:
      lookup plate --k 0.2 --load-ratio 16
      lookup plate --k 0.2 --load-ratio 16 --support simple --curve forces --at 0.5
      lookup plate --outer-radius 500mm --inner-radius 100mm --thickness 20mm --line-load 705kN/m --duration 0.2ms
    """
    curve, at, points = (options.pop(name, None) for name in _CURVES)
    if curve is None and (at, points) != (None, None):
        raise InputError("--at and --points belong to a curve; add --curve shape, forces or motion")
    printer = Printer(options)
    every = ["clamped"] if "edge_speed" in options else SUPPORTS
    supports = [options.pop("support")] if "support" in options else every
    plates = [plate(support=support, **options) for support in supports]
    if curve is None:
        _show(printer, plates)
    else:
        _show_curves(printer, plates, choice("curve", curve, ("shape", "forces", "motion")), at, points or 101)


def _show(printer: Printer, plates: Sequence[PlateResult]) -> None:
    first = plates[0]
    load = {"history": "measured load", "driven": "driven edge"}.get(first.pulse, f"{first.pulse} pulse")
    heading = [f"Annular plate: k = {first.k:.4g} (inner radius over the outer one, a), {load}"]
    notes = [
        "P0 is the static collapse load. Above Ps a hinge circle forms; at Ps its radius is rho_s a.",
        "It runs from xi0 a to xi1 a and is gone at t1. The plate comes to rest at tk.",
    ]
    if first.deflection_mm is None:
        heading.append(f"Peak load P = {first.load_ratio:g} P0 on the outer edge, with the time T")
        labels = _HINGE | {"t1": "t1/T", "tk": "tk/T", "deflection": "deflection"}
        notes.append("deflection is the final one of the edge, over 12 M0 T^2/(mu a^2), with M0 = fy h^2/4.")
    else:
        heading.append(printer.material(NEEDS))
        labels = {"support": "support", "deflection_mm": "final edge deflection", "p0_kn_per_m": "P0"}
        labels |= {"ps_kn_per_m": "Ps", "load_ratio": "peak P/P0", **_HINGE, "t1_s": "t1", "tk_s": "tk"}
    notes += [
        f"{each.support}: the load does not pass P0, so the plate does not move." for each in plates if _rests(each)
    ]
    printer.show(
        plates, heading, [printer.table(plates, labels, first.deflection_mm is not None)], [*notes, source_note(plates)]
    )


def _rests(result: PlateResult) -> bool:
    return result.load_ratio is not None and bool(result.load_ratio <= 1)


def _show_curves(printer: Printer, plates: Sequence[PlateResult], name: str, at: Text, points: str | int) -> None:
    if at is not None and name != "forces":
        raise InputError("--at belongs to --curve forces; leave it out")
    rows = []
    for each in plates:
        columns = each.curves.forces(at, points) if name == "forces" else getattr(each.curves, name)(points)
        rows += [[each.support, *(or_none(float(x)) for x in row)] for row in zip(*columns.values(), strict=True)]
    records.WRITERS["json" if printer.format == "json" else "csv"](utf8_stdout(), ["support", *columns], rows)
    printer.finish(plates, beside_text=False)
