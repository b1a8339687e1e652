"""EN 1995-1-1:2004, for timber. E is the 5% value, and the strength the characteristic one."""

from typing import ClassVar

from tablegen.mechanics.codes.base import EUROCODE_FORMULA, Clauses, Eurocode
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section

SOLID_ONLY = "the timber codes' column rules are for solid sections"


class _Timber(Eurocode):
    name = "ec5"
    clauses = Clauses("6.3.2", "(6.21)", "(6.25), (6.27)", "(2.14), (6.23)", EUROCODE_FORMULA)
    plateau = 0.3
    takes = ("gamma", "kmod")
    beyond = SOLID_ONLY

    # β_c, the allowance for straightness.
    beta: ClassVar[float]

    @property
    def factor(self) -> float:
        return (self.kmod or 0.0) * super().factor

    @property
    def factor_text(self) -> str:
        return f"k_mod = {self.kmod:g}, gamma_M = {self.gamma or self.partial_factor:g}"

    def imperfection(self, section: Section, plane: str, high_strength: bool) -> Real:
        return self.beta


class Solid(_Timber):
    title = "EN 1995-1-1:2004, solid timber"
    beta, partial_factor = 0.2, 1.3


class Glulam(_Timber):
    title = "EN 1995-1-1:2004, glulam"
    beta, partial_factor = 0.1, 1.25
