"""The 1954 paper's two maps, solved for the user's steel."""

from typing import Unpack

import numpy as np

from lookup.inputs.quantities import Input, Quantities, choice
from lookup.inputs.settings import Options, settings
from lookup.inputs.tapers import read_taper
from lookup.queries.tapered import tapered
from tablegen.mechanics import maps
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import SUPPORTS, Case

K = Input("k", 0.05, 1.0, remedy="the maps are for a tip no larger than the base")


def direction(k: Quantities, slenderness: Quantities, support: str, **options: Unpack[Options]) -> dict[str, Array]:
    """The ratio of the base's radii of gyration above which a flat-tapered bar buckles in the plane of its taper.

    `slenderness` is that in the plane. Where the bar squashes there is no direction, and the ratio is NaN.
    """
    bar = tapered(K.read(k), slenderness, support, "flat-in", **options)
    r = bar.sigma_k0_mpa / bar.plastic_sigma_k0_mpa
    ratio = maps.dividing_ratio(bar.support, settings(options).material.m, bar.k, r)[0]
    return {"gyration_ratio": np.where(r < 1 - 1e-9, ratio, np.nan)}


def regimes(k: Quantities, support: str, taper: str, **options: Unpack[Options]) -> dict[str, Array]:
    """The slendernesses that bound the regimes, and the error of either simple load where the two are equal."""
    material = settings(options).material
    case = Case(choice("support", support, SUPPORTS), *read_taper(taper)[1:], material.m)
    limits, scale = maps.regime_limits(case, K.read(k)), (material.E / material.fy) ** 0.5
    bounds = {f"{name}_slenderness": getattr(limits, name) * scale for name in ("plastic", "equal_error", "elastic")}
    return bounds | {"error": limits.error}
