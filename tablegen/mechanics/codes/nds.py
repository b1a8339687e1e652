"""The American NDS for wood (2018), by allowable stress. fy is F_c*, and E is E_min′: both hold their safety."""

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Code, Strength, area_if_stocky
from tablegen.mechanics.codes.ec5 import SOLID_ONLY
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section


class Nds(Code):
    name, title = "nds", "NDS 2018"
    clauses = Clauses(
        "3.6.2", "3.7.1.5", "(3.7-1)", "3.6.3", "chi = C_P = h - sqrt(h^2 - r/c), h = (1 + r)/2c, r = 1/lambda^2"
    )
    takes = ("c",)
    beyond = SOLID_ONLY

    @property
    def factor(self) -> float:
        return 1.0

    @property
    def factor_text(self) -> str:
        return f"an allowable load, c = {self.c:g}"

    def effective_area(self, section: Section, strength: Strength) -> Real:
        return area_if_stocky(section, 0.0, 0.0, 0.0)

    def reduction(self, slenderness: Real, imperfection: Real) -> Real:
        """C_P, in a form that keeps its digits for a stub."""
        half = (1 + slenderness**2) / 2
        return np.asarray(1 / (half + np.sqrt(half**2 - (self.c or 0.0) * slenderness**2)))
