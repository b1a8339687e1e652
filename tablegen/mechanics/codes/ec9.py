"""EN 1999-1-1:2007, for unwelded aluminium."""

from typing import ClassVar

from tablegen.mechanics.codes.base import EUROCODE_FORMULA, Clauses, Eurocode, Strength
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section


class _Aluminium(Eurocode):
    name = "ec9"
    clauses = Clauses("Table 6.2", "6.3.1.2", "(6.50)", "(6.49)", EUROCODE_FORMULA)
    partial_factor = 1.1
    has_mode_rule = True
    beyond = "a wall is beyond the class 3 limit of EN 1999-1-1, whose effective thickness is not offered"

    alpha: ClassVar[float]
    # The class 3 limits in ε: of an internal wall and of a tube's 3√(D/t), and of an outstand.
    internal: ClassVar[float]
    outstand: ClassVar[float]

    def imperfection(self, section: Section, plane: str, high_strength: bool) -> Real:
        return self.alpha

    def wall_limits(self, strength: Strength) -> tuple[Real, Real, Real]:
        epsilon = (250 / strength.fy) ** 0.5
        internal = self.internal * epsilon
        return internal, self.outstand * epsilon, (internal / 3) ** 2


class ClassA(_Aluminium):
    title = "EN 1999-1-1:2007, class A, unwelded"
    alpha, plateau, internal, outstand = 0.20, 0.10, 22.0, 6.0
    has_bending = True


class ClassB(_Aluminium):
    title = "EN 1999-1-1:2007, class B, unwelded"
    alpha, plateau, internal, outstand = 0.32, 0.0, 18.0, 5.0
