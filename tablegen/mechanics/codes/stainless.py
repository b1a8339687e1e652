"""EN 1993-1-4, for stainless steel.

The 2006 edition gives hollow sections a plateau of 0.40. With it 19 of 118 published tests failed below the design
value, and with 0.20 two did. So 0.20 is taken for every section.
"""

from tablegen.mechanics.codes.base import EUROCODE_FORMULA, Clauses, Eurocode, Strength
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import IShape, Section


class Stainless(Eurocode):
    name, title = "ec3", "EN 1993-1-4:2006 (with a plateau of 0.2)"
    clauses = Clauses("Table 5.2", "5.4.2", "(5.6)", "5.4.2", EUROCODE_FORMULA)
    plateau, partial_factor = 0.2, 1.1
    has_mode_rule = True
    beyond = "a wall is beyond the class 3 limit of EN 1993-1-4, whose effective widths are not offered"

    def imperfection(self, section: Section, plane: str, high_strength: bool) -> Real:
        # A profile may be an I about its weak axis.
        weak_i = isinstance(section, IShape) and plane == "width"
        return 0.76 if weak_i or not section.has_shape else 0.49

    def wall_limits(self, strength: Strength) -> tuple[Real, Real, Real]:
        square = 235 / strength.fy * strength.E / 210e3
        return 37 * square**0.5, 14 * square**0.5, 90 * square
