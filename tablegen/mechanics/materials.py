"""What the mechanics and the codes need to know of a material."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from tablegen.mechanics.laws import STEEL, Law
from tablegen.mechanics.numerics import Real


class Family(Enum):
    """The kinds of material that the codes tell apart. Each value is what the output calls it."""

    STEEL = "Steel"
    MACHINE_STEEL = "Machine steel"
    STAINLESS = "Stainless steel"
    ALUMINIUM_A = "Aluminium (class A)"
    ALUMINIUM_B = "Aluminium (class B)"
    TIMBER = "Timber"
    GLULAM = "Glulam"

    @property
    def is_timber(self) -> bool:
        return self in (Family.TIMBER, Family.GLULAM)

    @property
    def is_carbon_steel(self) -> bool:
        return self in (Family.STEEL, Family.MACHINE_STEEL)


class StrengthSteps(NamedTuple):
    """A yield strength that falls with thickness: `strengths[i]` MPa holds up to `thicknesses[i]` mm.

    >>> steps = StrengthSteps("Table 3.1", thicknesses=(40, 80), strengths=(355, 335))
    >>> [steps.at(thickness) for thickness in (40, 41, 100)]
    [355.0, 335.0, 335.0]
    """

    source: str
    thicknesses: tuple[float, ...]
    strengths: tuple[float, ...]

    @property
    def thickest(self) -> float:
        """The source states no strength beyond this thickness."""
        return self.thicknesses[-1]

    def at(self, thickness: float) -> float:
        """Beyond the last step, its strength is kept."""
        for up_to, strength in zip(self.thicknesses, self.strengths, strict=True):
            if thickness <= up_to:
                return float(strength)
        return float(self.strengths[-1])


@dataclass(frozen=True)
class Material:
    """
    Attributes
    ----------
    name: its grade, and what a user has changed in it.
    E, fy: in MPa. fy is the yield, 0.2% proof or compressive strength. Only a table's query takes arrays of them.
    density: in kg/m³.
    law_assumed: whether the law's parameter is borrowed from another material.
    design_steps: the strength that a steel code takes for each thickness, unless the user has given fy.
    bar_fy: the lower strength of bars and rolled sections, where fy is that of plate and not the user's own.
    high_strength: whether it is S460, which has buckling curves of its own.
    fb, fv: the bending and shear strengths of timber, in MPa, where they are known.
    """

    name: str
    E: Real
    fy: Real
    law: Law = STEEL
    density: float = 7850.0
    family: Family = Family.STEEL
    law_assumed: bool = False
    design_steps: StrengthSteps | None = None
    bar_fy: float | None = None
    high_strength: bool = False
    fb: float | None = None
    fv: float | None = None

    @property
    def G(self) -> Real:
        """The shear modulus: E/2.6 for a metal, and E/16 for timber, as in EN 338."""
        return self.E / (16.0 if self.family.is_timber else 2.6)
