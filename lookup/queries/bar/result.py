"""What `bar` returns."""

from dataclasses import field
from pathlib import Path
from typing import TYPE_CHECKING

from lookup.inputs.files.given import File
from lookup.queries._result import LATER, Result, frame, result_class
from lookup.queries.bar.curves import BarCurves
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.checks import Check

if TYPE_CHECKING:
    import pandas as pd

    from lookup.output.figures import Picture


@result_class
class BarResult(Result):
    """One plane of a column. Only `resistance_kn` and `allowable_load_kn` hold a safety factor.

    One factor scales all the loads together, and each load here is the axial force at the base at its factor.
    What does not apply, or what no rule gives, is None. A beam has no axial load, and none of those fields.

    Attributes
    ----------
    plane: the direction in which the bar deflects: depth or width.
    critical_load_kn: at which the straight bar buckles or squashes. `critical_factor` is its factor.
    elastic_load_kn: the same if it stayed elastic. `elastic_factor` is its factor.
    squash_load_kn: at which the most stressed section yields.
    effective_length_mm: that of a pinned bar of the base section with the same elastic load.
    resistance_kn: the design resistance by `code`, within `scope`.
    allowable_load_kn: the load at which the utilisation is 1, where a safety factor is given.
    checks: this plane's own, and those of the whole member. There are none without a verdict.
    verdict: PASS, FAIL or INCOMPLETE. It takes a load, and a code or a safety factor.
    passes: True for PASS, False for FAIL, and otherwise None.
    utilisation, governing_check: the largest ratio of the checks, and the name of that check. The utilisation is None
        where the verdict is INCOMPLETE.
    not_checked: the names of the checks that have no ratio.
    curve, rule, relative_slenderness, chi, effective_area_mm2: the code's steps, at `critical_section_mm`.
    code_bow_mm: the bow that the mode rule has taken.
    moment_knm, deflection_mm, stress_mpa: the largest at the given loads, of second order.
    first_yield_load_kn, limit_load_kn: at which a fibre first yields, and the most that the bent bar carries.
    twist_factor: the factor on all the loads at which the member buckles elastically by twisting.
    critical_moment_knm: the largest moment about the major axis when its bending loads alone do so.
    section_class: the worst along the member: 1 to 4 under ec3, and in words under AISC.
    moment_resistance_knm: the largest first-order moment of this plane that the member resists with no other load.
    governs: true for the one of `planes` that has the worst verdict, which is the member's.
    """

    plane: str
    critical_load_kn: float | None
    elastic_load_kn: float | None
    squash_load_kn: float | None
    effective_length_mm: float | None
    resistance_kn: float | None
    utilisation: float | None
    governs: bool
    support: str | None
    code: str | None
    scope: str | None
    passes: bool | None
    critical_factor: float | None
    elastic_factor: float | None
    mass_kg: float
    curve: str | None
    rule: str | None
    relative_slenderness: float | None
    chi: float | None
    effective_area_mm2: float | None
    critical_section_mm: float | None
    code_bow_mm: float | None
    allowable_load_kn: float | None
    moment_knm: float | None
    deflection_mm: float | None
    stress_mpa: float | None
    first_yield_load_kn: float | None
    limit_load_kn: float | None
    verdict: str | None = field(metadata=LATER)
    governing_check: str | None = field(metadata=LATER)
    not_checked: str | None = field(metadata=LATER)
    twist_factor: float | None = field(metadata=LATER)
    critical_moment_knm: float | None = field(metadata=LATER)
    section_class: int | str | None = field(metadata=LATER)
    moment_resistance_knm: float | None = field(metadata=LATER)
    checks: tuple[Check, ...] = field(metadata=LATER)
    planes: tuple["BarResult", ...] = field(default=(), repr=False, compare=False)
    strut: PlaneResult = field(repr=False, compare=False)

    def row(self) -> dict[str, object]:
        """The fields by name, with each check as a dictionary."""
        return super().row() | {"checks": [check.row() for check in self.checks]}

    def along(self) -> "pd.DataFrame":
        """The buckled shape, axial force, deflection, moment and stress from the base to the tip.

        They are those at the given loads. Where there are none, or they pass the elastic load, they are at first
        yield or else at the critical load; `attrs["at"]` says which.
        """
        curves = BarCurves(self.strut)
        table = frame(curves.along())
        table.attrs["at"] = curves.state.name
        return table

    def path(self) -> "pd.DataFrame":
        """The load against the largest added deflection, from no load to past the limit."""
        return frame(BarCurves(self.strut).path())

    def plot(self, file: File | None = None, units: str = "si") -> "Picture":
        """Draw the member with its supports and loads, the ratios of its checks, and what happens along it.

        Parameters
        ----------
        file: an SVG, PNG or PDF file. Without one, the Matplotlib figure is returned.
        units: si, kgf or us.
        """
        from lookup.present.bar_plot import plot

        return plot(self.strut, file, units, is_whole=bool(self.planes))

    def report(self, file: File, title: str | None = None, units: str | None = None) -> Path:
        """Write a calculation sheet to print.

        Parameters
        ----------
        file: an HTML file.
        title: one of your own.
        units: si, kgf or us; by default, those of the code. The steps of a Eurocode are always in SI units.
        """
        from lookup.present.sheet import report

        return report(self.strut, self.warnings, Path(file), title, units)

    def _shown_fields(self) -> list[str]:
        if self.verdict:
            return ["verdict", "utilisation", "governing_check", "not_checked", "plane", "resistance_kn"]
        return ["plane", "resistance_kn", "allowable_load_kn", "critical_load_kn", "elastic_load_kn", "moment_knm"]

    def _repr_html_(self) -> str:
        from lookup.present.notebook import of_member

        return of_member(self)
