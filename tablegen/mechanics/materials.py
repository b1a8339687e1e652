"""What the mechanics and the codes need to know of a material."""

from dataclasses import dataclass
from enum import Enum

from tablegen.mechanics.laws import STEEL, Law
from tablegen.mechanics.numerics import Real


class Family(Enum):
    """The kinds of material that the codes tell apart. Each value is what the output calls it."""

    STEEL = "Steel"
    STAINLESS = "Stainless steel"
    ALUMINIUM_A = "Aluminium (class A)"
    ALUMINIUM_B = "Aluminium (class B)"
    TIMBER = "Timber"
    GLULAM = "Glulam"


@dataclass(frozen=True)
class Material:
    """
    Attributes
    ----------
    name: its grade, and what a user has changed in it.
    E, fy: in MPa. fy is the yield, 0.2% proof or compressive strength. Only a table's query takes arrays of them.
    density: in kg/m³.
    law_assumed: whether the law's parameter is borrowed from another material.
    thick_fy: the strength of plates over 40 mm, where the grade has one and the user has given no fy.
    high_strength: whether it is S460, which has buckling curves of its own.
    """

    name: str
    E: Real
    fy: Real
    law: Law = STEEL
    density: float = 7850.0
    family: Family = Family.STEEL
    law_assumed: bool = False
    thick_fy: float | None = None
    high_strength: bool = False
