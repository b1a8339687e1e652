"""The named steels, and a user's changes to them."""

from dataclasses import dataclass, replace

import numpy as np

from lookup.inputs.quantities import Input, Quantities, Quantity, choice, together
from lookup.inputs.units import UNITS
from tablegen import sources
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.ylinen import M_RANGE

DEFAULT = "st37"
MODULUS = Input("E", 1e3, 1.2e6, "stress")
YIELD = Input("fy", 1.0, 5e3, "stress")
EXPONENT = Input("m", *M_RANGE)
DENSITY = Input("density", 100.0, 25e3, "density")


@dataclass(frozen=True)
class Material:
    """E and f_y (σ_pl) in MPa, Ylinen's exponent, and the density in kg/m³."""

    name: str
    E: Real
    fy: Real
    m: float = 13.0
    density: float = 7850.0
    # The paper gives m for St 37 and St 52 only.
    m_assumed: bool = True

    def single(self) -> "Material":
        """The material, for a question that takes no arrays."""
        MODULUS.one(self.E)
        YIELD.one(self.fy)
        return self


_KGF_CM2, _KSI = UNITS["stress"]["kgf/cm2"], UNITS["stress"]["ksi"]
STEELS = {
    steel.name: steel
    for steel in (
        Material("st37", sources.PAPER_E * _KGF_CM2, sources.PAPER_YIELD * _KGF_CM2, m_assumed=False),
        Material("s235", 210e3, 235.0),
        Material("s275", 210e3, 275.0),
        Material("s355", 210e3, 355.0),
        Material("a36", 29e3 * _KSI, 36 * _KSI),
        Material("a992", 29e3 * _KSI, 50 * _KSI),
    )
}


def read_material(
    name: str = DEFAULT,
    E: Quantities | None = None,
    fy: Quantities | None = None,
    m: Quantity | None = None,
    density: Quantity | None = None,
) -> Material:
    """
    >>> read_material("s355", fy="345MPa").name
    's355 with your fy'
    """
    steel = STEELS[choice("material", name, STEELS, ", and change it with E, fy, m or density")]
    given = {
        "E": (MODULUS.read, E),
        "fy": (YIELD.read, fy),
        "m": (EXPONENT.one, m),
        "density": (DENSITY.one, density),
    }
    changes: dict[str, Real] = {key: read(value) for key, (read, value) in given.items() if value is not None}
    if not changes:
        return steel
    assumed = m is None and (steel.m_assumed or E is not None or fy is not None)
    steel = replace(steel, name=f"{steel.name} with your {' and '.join(changes)}", m_assumed=assumed, **changes)
    modulus, yielding = together(steel.E, steel.fy)
    if np.any(yielding > modulus / 10):
        raise InputError("fy is over a tenth of E, which no structural material has; check their units")
    return steel
