"""EN 1993-1-1:2005, for carbon steel, with the thin plates of EN 1993-1-5.

| module | clauses |
|---|---|
| `curves` | the buckling curve of a section |
| `walls` | classes, and effective areas and moduli |
| `shear`, `cross_section` | the resistance of a section |
| `lateral` | lateral-torsional buckling |
| `annex_b`, `interaction_factors` | uniform members in compression and bending |
"""

from functools import partial

import numpy as np

from tablegen.mechanics.codes.base import Clauses, Strength
from tablegen.mechanics.codes.criteria import KN, BendingRules, Criterion, Summary
from tablegen.mechanics.codes.ec3 import cross_section, curves, lateral, walls
from tablegen.mechanics.codes.ec3.annex_b import AnnexB
from tablegen.mechanics.codes.ec3.curves import CURVES
from tablegen.mechanics.codes.eurocode import Eurocode, WallLimits
from tablegen.mechanics.codes.linear_sum import LinearSum
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.places import Places
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Flat, Section
from tablegen.mechanics.terms import named

__all__ = ["CURVES", "Steel"]


class Steel(Eurocode):
    name = "ec3"
    title = "EN 1993-1-1:2005"
    clauses = Clauses(
        buckling="6.3.1",
        walls="6.2.2.5",
        slenderness="6.3.1.2",
        reduction="(6.49)",
        resistance="(6.47), (6.48)",
        interaction="6.2.1(7), 6.3.4",
    )
    curves = CURVES
    plateau = 0.2
    partial_factor = 1.0
    has_mode_rule = True
    has_annex_b = True
    tension_clause = "6.2.3"
    beyond = "the tube is so thin that it is a shell (d/t over 220 eps^2), which EN 1993-1-6 covers"

    def imperfection(self, section: Section, plane: str, high_strength: bool | Array) -> Real:
        return CURVES[self.curve] if self.curve else curves.imperfection(section, plane, high_strength)

    def why_curve(self, column: Column, plane: str) -> str | None:
        if self.curve:
            return f"curve {self.curve}, as given"
        is_high = column.material.high_strength
        worst = max(column.member.sections, key=lambda section: float(self.imperfection(section, plane, is_high)))
        curve = self.curve_with(float(self.imperfection(worst, plane, is_high)))
        return f"Table 6.2 gives curve {curve} to {curves.row_in_words(worst, is_high)}, in the {plane} plane"

    def wall_limits(self, strength: Strength) -> WallLimits:
        return walls.class_3_limits(walls.epsilon_of(strength.fy))

    def kept_of_flat(self, flat: Flat, strength: Strength) -> Real:
        return walls.rho(flat, walls.epsilon_of(strength.fy))

    def kept_of_tube(self, diameter_over_wall: Real, strength: Strength) -> Real:
        return walls.rho_of_tube(diameter_over_wall, walls.epsilon_of(strength.fy))

    def moment_capacity(self, section: Section, plane: str, strength: Strength) -> Real:
        """M_Rk = W_eff f_y."""
        area = self.effective_area(section, strength)
        with np.errstate(invalid="ignore", divide="ignore"):
            return walls.effective_modulus(section, plane, walls.epsilon_of(strength.fy), area) * strength.fy

    def tension_resistance(self, area: Real, fy: Real) -> Real:
        """N_pl,Rd = A f_y/γ_M0, with γ_M0 = 1."""
        return named(area * fy, "N_pl_Rd", "Resistance in tension", "N", "(6.6)")

    def class_in_compression(self, section: Section, strength: Strength) -> Real:
        return walls.section_class(section, strength.fy, None, {})

    def bending_rules(self, loaded: Loaded) -> BendingRules:
        places = Places(loaded)
        of_sections = [
            Criterion(Name.SHEAR, plane, "6.2.6", partial(cross_section.shear_ratio, plane), KN, self.beyond, True)
            for plane in loaded.forces.sheared
        ]
        of_sections.append(Criterion(Name.CROSS_SECTION, None, "6.2.9", cross_section.ratio, reason=self.beyond))

        def summary(alone: dict[str, Array], factor: Array) -> Summary:
            classes = places.along(lambda at: cross_section.class_under(at, at.N), factor).max(axis=1)
            return Summary(alone, classes.astype(int).tolist())

        if not loaded.forces.bent:
            return BendingRules(places, of_sections, partial(summary, {}))
        if loaded.first.uses_annex_b:
            uniform = AnnexB(places)
            criteria = [*of_sections, *uniform.criteria()]
            return BendingRules(places, criteria, lambda factor: summary(uniform.alone(factor), factor))
        sums = LinearSum(places, lateral.chi_lt)
        criteria = [*of_sections, *sums.criteria("6.3.2")]
        return BendingRules(places, criteria, lambda factor: summary(sums.alone(factor), factor), sums.critical())
