"""The 1954 paper's two maps, for the user's material."""

import numpy as np

from lookup.inputs.quantities import Input, Quantities
from lookup.inputs.settings import Settings
from lookup.inputs.supports import read_support
from lookup.inputs.tapers import read_taper
from lookup.queries._stored import at_nodes, stored
from lookup.queries.tapered import tapered
from tablegen import sources
from tablegen.mechanics import maps
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars

K = Input("k", 0.05, 1.0, remedy="the maps are for a tip no larger than the base")


def _reference_stress(chosen: Settings) -> float:
    material = chosen.material
    return float(material.law.reference_stress(material.E, material.fy))


def _scale(chosen: Settings) -> float:
    """A slenderness for this material, over that for the steel which the tables state theirs for."""
    return float(np.sqrt(chosen.material.E / chosen.material.fy / sources.PAPER_E_OVER_YIELD))


def direction(k: Quantities, slenderness: Quantities, support: str, chosen: Settings) -> dict[str, Array]:
    """The ratio of the base's radii of gyration above which a flat-tapered bar buckles in the plane of its taper.

    `slenderness` is that in the plane. Where the bar squashes there is no direction, and the ratio is NaN.
    """
    material = chosen.material
    bar = tapered(
        K.read(k), slenderness, support, "flat-in", E=material.E, fy=material.fy, law=str(material.law), solve=True
    )
    r = bar.sigma_k0_mpa / bar.plastic_sigma_k0_mpa
    ratio = maps.dividing_ratio(bar.support, material.law, bar.k, r / _reference_stress(chosen))[0]
    return {"gyration_ratio": np.where(r < 1 - 1e-9, ratio, np.nan)}


def direction_line(k: float, support: str, chosen: Settings) -> tuple[Array, Array]:
    """The same for one k, as slendernesses and their ratios."""
    support = read_support(support, SUPPORTS)
    law = chosen.material.law

    def solve(k: Array, r: Array) -> dict[str, Array]:
        ratio, theta = maps.dividing_ratio(support, law, k, r / _reference_stress(chosen))
        return {"slenderness": np.sqrt(theta / (k * r) * sources.PAPER_E_OVER_YIELD), "gyration_ratio": ratio}

    line = at_nodes(stored("direction", chosen, law), [support], [k, maps.TIP_STRESSES], solve)
    return line["slenderness"] * _scale(chosen), line["gyration_ratio"]


def regimes(k: Quantities, support: str, taper: str, chosen: Settings) -> dict[str, Array]:
    """The slendernesses that bound the regimes, and the error of either simple load where the two are equal."""
    support = read_support(support, SUPPORTS)
    taper, p, q = read_taper(taper)
    law = chosen.material.law

    def solve(k: Array) -> dict[str, Array]:
        limits = maps.regime_limits(TaperedBars(support, p, q, law), k, _reference_stress(chosen))
        bounds = {"plastic": limits.plastic, "equal_error": limits.equal_error, "elastic": limits.elastic}
        scale = sources.PAPER_E_OVER_YIELD**0.5
        return {f"{name}_slenderness": bound * scale for name, bound in bounds.items()} | {"error": limits.error}

    found = at_nodes(stored("regimes", chosen, law) if taper in TAPERS else None, [support, taper], [K.read(k)], solve)
    return {name: values if name == "error" else values * _scale(chosen) for name, values in found.items()}
