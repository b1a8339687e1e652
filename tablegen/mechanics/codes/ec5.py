"""EN 1995-1-1:2004, for timber. E is the 5% value, and the strength the characteristic one."""

from typing import ClassVar

from tablegen.mechanics.codes.base import Clauses
from tablegen.mechanics.codes.eurocode import Eurocode
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Section

SOLID_ONLY = "the timber codes' column rules are for solid sections"


class _Timber(Eurocode):
    name = "ec5"
    clauses = Clauses(
        buckling="6.3.2",
        walls="6.3.2",
        slenderness="(6.21)",
        reduction="(6.25), (6.27)",
        resistance="(2.14), (6.23)",
    )
    plateau = 0.3
    takes_kmod = True
    beyond = SOLID_ONLY

    # The allowance for straightness: (6.29).
    beta_c: ClassVar[float]

    @property
    def factor(self) -> float:
        return (self.kmod or 0.0) * super().factor

    @property
    def factor_text(self) -> str:
        return f"k_mod = {self.kmod:g}, gamma_M = {self.gamma or self.partial_factor:g}"

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        return self.beta_c


class Solid(_Timber):
    title = "EN 1995-1-1:2004, solid timber"
    beta_c = 0.2
    partial_factor = 1.3


class Glulam(_Timber):
    title = "EN 1995-1-1:2004, glulam"
    beta_c = 0.1
    partial_factor = 1.25
