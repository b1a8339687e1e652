"""The handbook's families of columns: stepped, under their own weight, and the lightest taper."""

from functools import partial

from lookup.inputs.quantities import Input, Quantities, choice
from lookup.inputs.ranges import K
from lookup.inputs.settings import Settings
from lookup.inputs.supports import read_support
from lookup.queries._stored import at_nodes, stored
from tablegen.mechanics import handbook_columns, optimum, tapered
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.columns.restraints import SUPPORTS
from tablegen.mechanics.numerics import Array

UPPER_LOAD = Input("upper-load", 1e-3, 1.0, remedy="it is the load at the tip over the whole load")
UPPER_LENGTH = Input("upper-length", 0.01, 0.99, remedy="it is the upper shaft's length over the whole length")
UPPER_INERTIA = Input("upper-inertia", 1e-3, 10.0, remedy="it is the upper shaft's inertia over the lower one's")
SHARE = Input("weight-share", 0.0, 1.0, remedy="it is the bar's weight over the force at the base")
RELATIVE = Input("relative-slenderness", 0.01, 10.0)


def stepped(
    support: str, load: Quantities, length: Quantities, inertia: Quantities, chosen: Settings
) -> dict[str, Array]:
    support = read_support(support, SUPPORTS)
    points = UPPER_LOAD.read(load), UPPER_LENGTH.read(length), UPPER_INERTIA.read(inertia)
    return at_nodes(stored("stepped", chosen), [support], points, partial(handbook_columns.stepped, support))


def weighted(support: str, taper: str, k: Quantities, share: Quantities, chosen: Settings) -> dict[str, Array]:
    case = read_support(support, SUPPORTS), choice("taper", taper, tapered.TAPERS)
    return at_nodes(
        stored("weight", chosen), case, [K.read(k), SHARE.read(share)], partial(handbook_columns.weighted, *case)
    )


def lightest(support: str, taper: str, curve: str, slenderness: Quantities, chosen: Settings) -> dict[str, Array]:
    case = (
        read_support(support, tapered.SUPPORTS),
        choice("taper", taper, tapered.TAPERS),
        choice("curve", curve, ec3.CURVES),
    )
    return at_nodes(stored("optimum", chosen), case, [RELATIVE.read(slenderness)], partial(optimum.lightest, *case))
