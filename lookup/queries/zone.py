"""The weakened-zone curves, from which the weakening method takes its two constants."""

from lookup.inputs.quantities import Input, Quantities
from tablegen.mechanics import zone
from tablegen.mechanics.numerics import Array

LENGTH = Input("zone-length", 0.005, 0.99, remedy="it is the zone's length over the bar's")
STIFFNESS = Input("stiffness", 1e-6, 1.0, remedy="it is the zone's stiffness over that of the rest")


def weakened(zone_length: Quantities, stiffness: Quantities) -> dict[str, Array]:
    """The load over Euler's, and the critical point of the same zone."""
    z = LENGTH.read(zone_length)
    critical = zone.critical_stiffness(z)
    load = zone.load(z, STIFFNESS.read(stiffness))
    return {"load": load, "critical_stiffness": critical, "critical_load": zone.load(z, critical)}
