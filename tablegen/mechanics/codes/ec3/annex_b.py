"""Uniform members in compression and bending: 6.3.2 and 6.3.3, with the interaction factors of Annex B.

    n_y + k_yy m_y + k_yz m_z ≤ 1        (6.61)
    n_z + k_zy m_y + k_zz m_z ≤ 1        (6.62)

n is the ratio of a buckling check, and m a moment over its resistance. Each piece of the member lies in one span of
each plane, so the sums of all the pieces are those of all the pairs of spans that overlap.
"""

from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.criteria import KNM, Criterion, Ratio
from tablegen.mechanics.codes.ec3 import cross_section, interaction_factors, lateral
from tablegen.mechanics.codes.places import Place, Places
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.spans import SpanMoments, moment_gradient_factor, span_moments
from tablegen.mechanics.limit_states import Name
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import IShape, Rect
from tablegen.mechanics.terms import named

# A length factor under this implies braces at places that are not known.
_BRACED = 0.65


class _Buckling(NamedTuple):
    """The ratio of a plane's buckling check, and its relative slenderness."""

    n: Real
    slenderness: Real


def least_c_m(column: Column, plane: str) -> float:
    """C_m of a span of this plane. Table B.3 holds between rigid braces, and its note asks for 0.9 with sway."""
    restraints = column.restraints_of(plane)
    if restraints.has_elastic_brace or (restraints.length_factor or 1.0) < _BRACED:
        return 1.0
    return 0.9 if restraints.sways else 0.4


def least_c_m_lt(column: Column) -> float:
    if column.twist.flange_braces or column.unbraced_length:
        return 1.0
    return least_c_m(column, column.minor_plane)


def has_plain_spans(column: Column) -> bool:
    """Whether the member twists between the rigid braces of its minor plane, as Table 6.6 takes for granted."""
    minor = column.restraints_of(column.minor_plane)
    return not (column.unbraced_length or column.twist.flange_braces or minor.has_elastic_brace or minor.sways)


class AnnexB:
    def __init__(self, places: Places) -> None:
        self._places = places
        self._loaded = places.loaded
        self._forces = self._loaded.forces
        self._group = self._loaded.group
        self._major = self._forces.major
        self._minor = self._forces.minor
        self._spans = {self._major: self._forces.spans(self._major), self._minor: self._loaded.minor_spans}
        self._moments: dict[tuple[str, str], SpanMoments] = {}

    def _moments_of(self, plane: str, span_plane: str) -> SpanMoments:
        """One plane's moments over the spans of that plane or the other, for each piece."""
        if (plane, span_plane) not in self._moments:
            spans = self._spans[span_plane]
            by_span = span_moments(self._group.moments(plane), spans)
            self._moments[plane, span_plane] = SpanMoments(*map(spans.by_piece, by_span))
        return self._moments[plane, span_plane]

    def _largest_moment(self, at: Place, plane: str, span_plane: str) -> Real:
        symbol = f"M_{at.axis(plane)}_Ed"
        return at.given(
            at.factor * self._moments_of(plane, span_plane).largest, symbol, "Largest moment of the span", "N mm"
        )

    @cached_property
    def _largest_force(self) -> Array:
        return np.asarray(self._forces.axial.max(axis=1, keepdims=True))

    def _axial_force(self, at: Place) -> Real:
        return at.given(at.factor * self._largest_force, "N_Ed", "Axial force", "N")

    def section_class(self, at: Place) -> Real:
        """The worst along the member, which is where the axial force is largest."""
        return cross_section.class_under(at, self._axial_force(at))

    def _buckling(self, at: Place, plane: str) -> _Buckling:
        """A beam has the slenderness of a load at its tip. A plane that is left out has no part in the sums."""
        if plane not in self._loaded.axial:
            return _Buckling(0.0, 1.0)
        axis = at.axis(plane)
        found = self._loaded.axial[plane].found
        remark = "under a load at the tip" if self._loaded.first.is_beam else "from the buckling check"
        slenderness = at.given(found.slenderness[:, None], f"lambda_bar_{axis}", "Relative slenderness", remark=remark)
        if self._loaded.first.is_beam:
            return _Buckling(0.0, slenderness)
        resistance = at.code.factor * found.factor[:, None] * self._largest_force
        N_b_Rd = at.given(resistance, f"N_b_{axis}_Rd", "Buckling resistance", "N", remark)
        return _Buckling(named(self._axial_force(at) / N_b_Rd, f"n_{axis}", "Axial term"), slenderness)

    def _c_m(self, at: Place, plane: str, span_plane: str) -> Real:
        is_lateral = plane != span_plane
        name = "LT" if is_lateral else at.axis(plane)
        least = self._group.each(least_c_m_lt if is_lateral else partial(least_c_m, plane=plane))
        C_m = interaction_factors.c_m_of_span(at, self._moments_of(plane, span_plane), name)
        remark = "at least 0.9 with sway, and 1 where the span may be held at other places"
        C_m = np.where(at.pick(least) < 1, np.maximum(C_m, at.pick(least)), 1.0)
        is_usual = least.max() == 0.4
        return named(C_m, f"C_m{name}", "Equivalent moment factor", "", "Table B.3", None if is_usual else remark)

    def _k_c(self, at: Place) -> Real:
        """k_c."""
        moments = self._moments_of(self._major, self._minor)
        psi = at.given(moments.end_ratio, "psi_LT", "Ratio of the end moments")
        remark = "12.5 M_max/(2.5 M_max + 3 M_A + 4 M_B + 3 M_C), from the quarter points of the span"
        C_b = at.given(moment_gradient_factor(moments), "C_b", "Moment gradient factor", remark=remark)
        given = self._group.each(lambda column: column.twist.moment_factor)
        C = at.given(given, "C_given", "Moment factor", remark="as given, or 1 by default")
        of_span = np.where(
            at.pick(moments.is_linear), lateral.k_c_of_linear_moment(psi), lateral.k_c_of_moment_factor(C_b, 0.94)
        )
        k_c = np.where(at.pick(self._group.each(has_plain_spans)), of_span, lateral.k_c_of_moment_factor(C, 0.6))
        return named(k_c, "k_c", "Correction factor", "", "Table 6.6")

    def _moment_capacity(self, at: Place, plane: str, section_class: Real) -> Real:
        M_Rk = cross_section.modulus(at, plane, section_class) * at.fy
        return named(M_Rk, f"M_{at.axis(plane)}_Rk", "Characteristic moment resistance", "N mm", "Table 6.7")

    def _chi_lt(self, at: Place, M_Rk: Real) -> Real:
        if not self._loaded.twists:
            return 1.0
        largest = self._moments_of(self._major, self._minor).largest
        # A span with no moment takes a trace of one.
        M_cr = at.critical_moment(np.maximum(largest, 1e-12 * largest.max(axis=1, keepdims=True)))
        slenderness = named(np.sqrt(M_Rk / M_cr), "lambda_bar_LT", "Relative slenderness", "", "6.3.2.2")
        chi = lateral.chi_lt(at, slenderness)
        if at.section.warps:
            chi = named(chi, "chi_LT_0", "Reduction factor under a uniform moment", "", "(6.57)")
            f = named(
                lateral.modification_factor(slenderness, at.once(self._k_c)),
                "f",
                "Modification factor",
                "",
                "6.3.2.3(2)",
            )
            chi = lateral.at_most_elastic(chi / f, slenderness)
        clause = "(6.58)" if at.section.warps else "(6.56)"
        return named(chi, "chi_LT", "Reduction factor for lateral-torsional buckling", "", clause)

    def _buckling_moment(self, at: Place, M_Rk: Real, chi_lt: Real) -> Real:
        return named(at.code.design(chi_lt * M_Rk), "M_b_Rd", "Buckling resistance moment", "N mm", "(6.55)")

    def _lateral_torsional(self, at: Place) -> Ratio:
        M_Rk = self._moment_capacity(at, self._major, self.section_class(at))
        M_b_Rd = self._buckling_moment(at, M_Rk, self._chi_lt(at, M_Rk))
        return Ratio.of(self._largest_moment(at, self._major, self._minor), M_b_Rd)

    def _major_term(self, at: Place, plane: str, section_class: Real) -> Real:
        """k_yy m_y in the sum of the major plane, or k_zy m_y in that of the minor one."""
        major = self._major
        minor = self._minor
        M_Rk = self._moment_capacity(at, major, section_class)
        chi_lt = self._chi_lt(at, M_Rk)
        is_open = at.section.warps and self._loaded.twists
        twists = is_open or chi_lt < 1
        M_Ed = np.where(twists, self._largest_moment(at, major, minor), self._largest_moment(at, major, major))
        m_y = named(M_Ed / self._buckling_moment(at, M_Rk, chi_lt), "m_b_y", "Bending term")

        is_plastic = section_class <= 2
        k_yy = interaction_factors.k_yy(at.once(self._c_m, major, major), *self._buckling(at, major), is_plastic)
        k_yy = named(k_yy, "k_yy", "Interaction factor", "", "Table B.1")
        if plane == major:
            return k_yy * m_y
        twisting = interaction_factors.k_zy_twisting(
            at.once(self._c_m, major, minor), *self._buckling(at, minor), is_plastic
        )
        k_zy = np.where(twists, twisting, interaction_factors.k_zy(k_yy, is_plastic))
        return named(k_zy, "k_zy", "Interaction factor", "", "Tables B.1 and B.2") * m_y

    def _minor_term(self, at: Place, plane: str, section_class: Real) -> Real:
        """k_yz m_z in the sum of the major plane, or k_zz m_z in that of the minor one."""
        minor = self._minor
        M_Rd = at.code.design(self._moment_capacity(at, minor, section_class))
        m_z = named(self._largest_moment(at, minor, minor) / M_Rd, "m_b_z", "Bending term")
        is_plastic = section_class <= 2
        factor_of = interaction_factors.k_zz if isinstance(at.section, IShape | Rect) else interaction_factors.k_yy
        k_zz = factor_of(at.once(self._c_m, minor, minor), *self._buckling(at, minor), is_plastic)
        k_zz = named(k_zz, "k_zz", "Interaction factor", "", "Table B.1")
        if plane == minor:
            return k_zz * m_z
        return named(interaction_factors.k_yz(k_zz, is_plastic), "k_yz", "Interaction factor", "", "Table B.1") * m_z

    def _interaction(self, plane: str, at: Place) -> Ratio:
        section_class = self.section_class(at)
        total = self._buckling(at, plane).n
        if self._major in self._forces.bent:
            total = total + self._major_term(at, plane, section_class)
        if self._minor in self._forces.bent:
            total = total + self._minor_term(at, plane, section_class)
        return Ratio(total)

    def criteria(self) -> list[Criterion]:
        """A check names the place of the largest moment in its span."""
        forces = self._forces
        spans = self._spans[self._minor]
        moment = forces.moment[self._major if self._major in forces.bent else self._minor]
        t = spans.by_piece(np.take_along_axis(forces.t, spans.point_of_largest(moment), axis=1))
        reason = self._loaded.code.beyond
        lateral = Criterion(
            Name.LATERAL_TORSIONAL_BUCKLING, self._major, "6.3.2", self._lateral_torsional, KNM, reason, t=t
        )
        sums = [
            Criterion(Name.INTERACTION, plane, "6.3.3", partial(self._interaction, plane), reason=reason, t=t)
            for plane in self._loaded.planes_of_sums
        ]
        return [lateral, *sums] if self._loaded.twists else sums

    def _alone(self, plane: str, at: Place) -> Real:
        """The largest ratio that one plane's moments give, of the cross-section or in the sums."""
        if self._loaded.twists and plane == self._major:
            return self._lateral_torsional(at).value
        share = self._largest_moment(at, plane, plane) / self._moment_capacity(at, plane, self.section_class(at))
        return share * np.maximum(at.once(self._c_m, plane, plane) / at.code.factor, 1.0)

    def alone(self, factor: Array) -> dict[str, Array]:
        return {
            plane: self._places.along(partial(self._alone, plane), factor).max(axis=1) for plane in self._forces.bent
        }
