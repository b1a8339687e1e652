"""Members in bending, shear and compression: chapters F, G and H along a member.

Moments are of second order, with the full stiffness, as in the effective length method.
"""

from collections.abc import Callable
from functools import cached_property, partial, reduce

import numpy as np

from tablegen.mechanics.codes.aisc import lateral, shear
from tablegen.mechanics.codes.aisc.flexure import Compactness, Flexure, flexure
from tablegen.mechanics.codes.criteria import KN, KNM, BendingRules, Criterion, Ratio, Summary
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.codes.places import Place, Places, buckling_resistance, whatever_the_loads
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.spans import moment_gradient_factor, span_moments
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real, lesser
from tablegen.mechanics.terms import named

_BEYOND = (
    "the walls are thinner than AISC 360 covers: an I beyond F13.2, a box whose flange and web are both slender, or a "
    "tube with D/t over 0.45 E/Fy"
)


def interaction(p: Real, m: Real) -> Real:
    """(H1-1a) and (H1-1b). p is P_r/P_c, and m the sum of M_r/M_c about both axes."""
    return np.where(p >= 0.2, p + 8 / 9 * m, p / 2 + m)


def spans_are_unbraced_lengths(column: Column) -> bool:
    """Whether L_b is at least the span: for the uniform members of the Manual, and where the minor plane sways."""
    minor = column.restraints_of(column.minor_plane)
    if column.unbraced_length or column.twist.flange_braces:
        return False
    return minor.sways or (column.member.is_prismatic and not minor.has_elastic_brace)


def takes_formula_for_c_b(column: Column) -> bool:
    return spans_are_unbraced_lengths(column) and not column.restraints_of(column.minor_plane).sways


@whatever_the_loads
def flexure_of(at: Place, plane: str) -> Flexure:
    return flexure(at.section, plane, at.strength._replace(axis=at.axis(plane)))


@whatever_the_loads
def braced_strength(at: Place, plane: str) -> Real:
    """M_c of a section that does not twist."""
    axis = at.axis(plane)
    M_n = named(flexure_of(at, plane).nominal, f"M_n{axis}", "Nominal moment", "N mm", "F")
    return named(at.code.design(M_n), f"M_c{axis}", "Available moment", "N mm", "F1")


def _tension_ratio(at: Place) -> Real:
    """P_r/P_c of H1.2, with P_c = φ F_y A."""
    return named(at.tension / at.code.tension_resistance(at.section.area, at.fy), "p", "Axial term")


class Members:
    """
    Parameters
    ----------
    load_level: the factor on the loads at which second-order effects are found: C1.
    of_stocky_web: the available shear strength of a stocky rolled web, from its nominal one.
    """

    def __init__(self, loaded: Loaded, load_level: float, of_stocky_web: Callable[[Real], Real]) -> None:
        self._places = Places(loaded)
        self._loaded = loaded
        self._forces = loaded.forces
        self._group = loaded.group
        self._load_level = load_level
        self._of_stocky_web = of_stocky_web
        self._spans = loaded.forces.spans(loaded.forces.minor, ends_at_steps=True)

    def _shear(self, plane: str, at: Place) -> Ratio:
        V_n = named(shear.nominal_shear(at.section, plane, at.strength), "V_n", "Nominal shear strength", "N", "G")
        is_stocky = shear.is_stocky_rolled_web(at.section, plane, at.strength)
        V_c = np.where(is_stocky, self._of_stocky_web(V_n), at.code.design(V_n))
        return Ratio.of(at.V(plane), named(V_c, "V_c", "Available shear strength", "N", "G1"))

    def _required_moment(self, at: Place, plane: str) -> Real:
        level = self._load_level
        moment = self._forces.second_order_moment(plane, level * at.factor) / level
        remark = None if level == 1 else f"found at {level:g} times the loads, and divided by {level:g}"
        return at.given(moment, f"M_r{at.axis(plane)}", "Second-order moment", "N mm", remark)

    def _bending(self, plane: str, at: Place) -> Ratio:
        """The resultant moment of a round section counts in the major plane."""
        moments = at.moments(partial(self._required_moment, at))
        return Ratio.of(moments.get(plane, 0.0), braced_strength(at, plane))

    def _twisting_strength(self, at: Place) -> Real:
        """M_c with lateral-torsional buckling."""
        spans = self._spans
        is_prismatic = self._loaded.first.member.is_prismatic
        moments = span_moments(self._group.moments(at.major), spans)
        moment = self._forces.moment[at.major]
        given = self._group.each(lambda column: column.twist.moment_factor)
        by_formula = self._group.each(takes_formula_for_c_b)
        C_b = np.where(by_formula, spans.by_piece(moment_gradient_factor(moments)), given)
        remark = "(F1-1), from the quarter points of the span" if by_formula.all() else "as given, or 1 by default"
        span = spans.by_piece(spans.end - spans.start) * self._forces.length
        unbraced = lateral.Unbraced(
            M_e=at.critical_moment(spans.by_piece(spans.largest(moment)) if is_prismatic else moment),
            C_b=at.given(C_b, "C_b", "Modification factor", remark=remark),
            span=at.given(span, "L_span", "Length between the braces", "mm"),
            has_least=at.pick(self._group.each(spans_are_unbraced_lengths)),
        )
        found = flexure_of(at, at.major)
        twisting = lateral.nominal_moment(at.section, at.major, at.strength, found, unbraced, is_prismatic)
        twisting = named(twisting, "M_n_LTB", "Nominal moment for lateral-torsional buckling", "N mm", "F")
        local = named(found.nominal, f"M_n{at.axis(at.major)}", "Nominal moment", "N mm", "F")
        return named(at.code.design(np.minimum(twisting, local)), "M_c_LTB", "Available moment", "N mm", "F1")

    def _lateral_torsional(self, at: Place) -> Ratio:
        B = self._forces.amplification(self._load_level * at.factor)
        amplification = at.given(
            B, "B", "Amplification", remark="the largest second-order moment over the first-order one"
        )
        M_r = named(amplification * at.M(at.major), "M_r_LTB", "Required moment", "N mm")
        return Ratio.of(M_r, at.once(self._twisting_strength))

    @cached_property
    def _buckling_planes(self) -> list[str]:
        return [plane for plane in self._loaded.axial if self._loaded.buckles_in(plane)]

    def _axial_ratio(self, at: Place) -> Real:
        """P_r/P_c, with P_c of the weaker plane."""
        resistances = [buckling_resistance(at, plane) for plane in self._buckling_planes]
        return named(at.N / reduce(lesser, resistances), "p", "Axial term")

    def _largest(self, at: Place, rule: Callable[[Place], Ratio], symbol: str) -> Real:
        return named(at.largest(self._spans, lambda there: rule(there).value), symbol, "Largest such ratio in the span")

    def _interaction(self, at: Place) -> Ratio:
        """Each term is the largest in the span, wherever it occurs. A uniform member has one P_r/P_c all along."""
        p: Real = 0.0
        if self._buckling_planes:
            is_prismatic = self._loaded.first.member.is_prismatic
            p = at.largest(self._spans.whole() if is_prismatic else self._spans, self._axial_ratio)
        elif self._loaded.first.tension:
            p = at.largest(self._spans, _tension_ratio)
        m: Real = 0.0
        for plane in self._forces.bent:
            share = self._largest(at, partial(self._bending, plane), f"m_{at.axis(plane)}")
            if self._loaded.twists and plane == at.major:
                share = np.maximum(share, self._largest(at, self._lateral_torsional, "m_LTB"))
            m = m + share
        return Ratio(interaction(p, m))

    def _summary(self, factor: Array) -> Summary:
        def alone(plane: str, at: Place) -> Real:
            twists = self._loaded.twists and plane == at.major
            return at.M(plane) / (at.once(self._twisting_strength) if twists else braced_strength(at, plane))

        def compactness(plane: str, at: Place) -> Real:
            return flexure_of(at, plane).compactness

        bent = self._forces.bent
        if not bent:
            return Summary({})
        worst = np.max([self._places.along(partial(compactness, plane), factor).max(axis=1) for plane in bent], axis=0)
        if self._buckling_planes:
            in_compression = self._places.along(
                lambda at: at.code.class_in_compression(at.section, at.strength), factor
            )
            worst = np.maximum(worst, in_compression.max(axis=1))
        growth = [self._forces.sway_growth(plane, self._load_level * factor) for plane in bent if self._buckling_planes]
        return Summary(
            alone={plane: self._places.along(partial(alone, plane), factor).max(axis=1) for plane in bent},
            section_class=[Compactness(number).name.lower() for number in worst.astype(int).tolist()],
            sway_growth=np.max(growth, axis=0) if growth else None,
        )

    def rules(self) -> BendingRules:
        forces = self._forces
        criteria = [
            Criterion(Name.SHEAR, plane, "G", partial(self._shear, plane), KN, is_linear=True)
            for plane in forces.sheared
        ]
        is_round = self._loaded.first.member.is_round
        for plane in forces.bent[:1] if is_round else forces.bent:
            criteria.append(Criterion(Name.BENDING, plane, "F", partial(self._bending, plane), KNM, _BEYOND))
        if self._loaded.twists:
            name = Name.LATERAL_TORSIONAL_BUCKLING
            criteria.append(Criterion(name, forces.major, "F", self._lateral_torsional, KNM, _BEYOND))
        if forces.bent:
            t = self._spans.by_piece((self._spans.start + self._spans.end) / 2)
            criteria.append(Criterion(Name.INTERACTION, None, "H1", self._interaction, reason=_BEYOND, t=t))
        return BendingRules(self._places, criteria, self._summary)
