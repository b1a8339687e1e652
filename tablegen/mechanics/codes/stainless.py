"""EN 1993-1-4, for stainless steel.

The 2006 edition gives hollow sections a plateau of 0.40. With it 19 of 118 published tests failed below the design
value, and with 0.20 two did. So 0.20 is taken for every section.
"""

import numpy as np

from tablegen.mechanics.codes.base import Clauses, DesignStrength, Strength
from tablegen.mechanics.codes.eurocode import Eurocode, WallLimits
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import IShape, Section
from tablegen.mechanics.terms import named


class Stainless(Eurocode):
    name = "ec3"
    title = "EN 1993-1-4:2006 (with a plateau of 0.2)"
    clauses = Clauses(buckling="5.4.2", walls="Table 5.2", slenderness="5.4.2", reduction="(5.6)", resistance="5.4.2")
    plateau = 0.2
    partial_factor = 1.1
    has_mode_rule = True
    beyond = "a wall is beyond the class 3 limit of EN 1993-1-4, whose effective widths are not offered"

    def strength(self, material: Material, member: Member) -> DesignStrength:
        """Table 2.1 gives bars and rolled sections a lower strength than plate."""
        if material.bar_fy and any(section.is_bar_product for section in member.sections):
            return DesignStrength(material.bar_fy, "bars and rolled sections are weaker than plate (Table 2.1)")
        return DesignStrength(float(material.fy))

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        """Table 5.3. A profile of A and I takes the worse value, since it may be an I about its minor axis."""
        is_minor_axis_of_i = isinstance(section, IShape) and plane == "width"
        return 0.76 if is_minor_axis_of_i or not section.has_shape else 0.49

    def wall_limits(self, strength: Strength) -> WallLimits:
        """Table 5.2, with ε² = (235/f_y)(E/210 GPa)."""
        epsilon = named(np.sqrt(235 / strength.fy * strength.E / 210e3), "epsilon", "Material factor", "", "Table 5.2")
        return WallLimits(internal=37 * epsilon, outstand=14 * epsilon, tube=90 * epsilon**2)
