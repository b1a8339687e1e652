"""The American NDS for wood (2018), by allowable stress. fy is F_c*, and E is E_min′: both hold their safety."""

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Code, Strength
from tablegen.mechanics.codes.ec5 import SOLID_ONLY
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.working import Step


def column_stability_factor(slenderness: Real, c: float) -> Array:
    """C_P = h − √(h² − r/c), with h = (1 + r)/2c and r = F_cE/F_c* = 1/λ̄²: (3.7-1).

    It is written as 1/(g + √(g² − c λ̄²)), with g = (1 + λ̄²)/2, which keeps its digits for a stub.
    """
    g = (1 + slenderness**2) / 2
    return np.asarray(1 / (g + np.sqrt(g**2 - c * slenderness**2)))


class Nds(Code):
    name = "nds"
    title = "NDS 2018"
    clauses = Clauses(buckling="3.7.1", walls="3.6.2", slenderness="3.7.1.5", reduction="(3.7-1)", resistance="3.6.3")
    takes_allowable_values = True
    doubts_clamps = True
    leaves_out = "built-up posts are not covered"
    beyond = SOLID_ONLY
    slenderness_limit = 50.0
    slenderness_clause = "3.7.1.4"

    @property
    def factor(self) -> float:
        return 1.0

    @property
    def factor_text(self) -> str:
        return f"an allowable load, c = {self.c:g}"

    def effective_area(self, section: Section, strength: Strength) -> Real:
        has_walls = section.tube_ratio is not None or section.flats()
        return section.area * np.nan if has_walls else section.area

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        return column_stability_factor(slenderness, self.c or 0.0)

    def reduction_steps(self, slenderness: float, imperfection: float) -> list[Step]:
        r = 1 / slenderness**2
        return [
            Step("Ratio FcE/Fc*", "r", r, "", "1 / lambda_rel**2", {"lambda_rel": slenderness}, "3.7.1.5"),
            Step(
                "Column stability factor C_P",
                "chi",
                float(self.reduction(slenderness, imperfection)),
                formula="(1 + r) / (2 * c) - sqrt(((1 + r) / (2 * c))**2 - r / c)",
                inputs={"r": r, "c": self.c or 0.0},
                clause=self.clauses.reduction,
            ),
        ]
