"""What `bar` returns."""

import math
from dataclasses import field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lookup.inputs.columns import Question
from lookup.inputs.files.reader import File
from lookup.queries._result import Result, frame, result_class
from tablegen.mechanics.columns.analysis import Numbers
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.member import Member

if TYPE_CHECKING:
    import pandas as pd


class Strut(NamedTuple):
    """One plane of a column, with its numbers: what the words and the pictures are made from."""

    question: Question
    plane: Plane
    numbers: Numbers

    @property
    def column(self) -> Column:
        return self.question.column

    @property
    def member(self) -> Member:
        return self.question.column.member

    @property
    def capacity(self) -> float:
        """The factor that the utilisation is taken against: NaN if there is none."""
        return self.numbers.resistance if self.plane.code else self.numbers.allowable

    @property
    def effective_length(self) -> float:
        """In mm: that of a pinned bar of the base section with the same elastic load."""
        stiffness = self.column.material.E * self.member.base.inertia(self.plane.name)
        return math.pi * math.sqrt(stiffness / (self.numbers.elastic * self.column.base_force))


@result_class
class BarResult(Result):
    """One plane of a column. Only `resistance_kn` and `allowable_load_kn` hold a safety factor.

    One factor scales all the loads together, and each load here is the axial force at the base at its factor.
    What does not apply, or what no rule gives, is None.

    Attributes
    ----------
    plane: the direction in which the bar deflects: depth or width.
    critical_load_kn: at which the straight bar buckles or squashes. `critical_factor` is its factor.
    elastic_load_kn: the same if it stayed elastic. `elastic_factor` is its factor.
    squash_load_kn: at which the most stressed section yields.
    effective_length_mm: that of a pinned bar of the base section with the same elastic load.
    resistance_kn: the design resistance by `code`, within `scope`.
    allowable_load_kn: the lesser of the critical and first-yield loads, over the safety factor.
    utilisation: the load over the resistance, or without a code over the allowable load. It `passes` up to 1.
    curve, rule, relative_slenderness, chi, effective_area_mm2: the code's steps, at `critical_section_mm`.
    code_bow_mm: the bow that the mode rule has taken.
    moment_knm, deflection_mm, stress_mpa: the largest at the given loads, of second order.
    first_yield_load_kn, limit_load_kn: at which a fibre first yields, and the most that the bent bar carries.
    governs: true for one of `planes`.
    """

    plane: str
    critical_load_kn: float
    elastic_load_kn: float
    squash_load_kn: float
    effective_length_mm: float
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
    planes: tuple["BarResult", ...] = field(default=(), repr=False, compare=False)
    strut: Strut = field(repr=False, compare=False)

    def along(self) -> "pd.DataFrame":
        """The buckled shape, axial force, deflection, moment and stress from the base to the tip.

        They are those at the given loads. Where there are none, or they pass the elastic load, they are at first
        yield or else at the critical load; `attrs["at"]` says which.
        """
        from lookup.queries.bar.curves import BarCurves

        curves = BarCurves(self.strut)
        table = frame(curves.along())
        table.attrs["at"] = curves.state
        return table

    def path(self) -> "pd.DataFrame":
        """The load against the largest added deflection, from no load to past the limit."""
        from lookup.queries.bar.curves import BarCurves

        return frame(BarCurves(self.strut).path())

    def plot(self, file: File, units: str = "si") -> Path:
        """Draw this plane with its supports and loads, and what happens along it.

        Parameters
        ----------
        file: an SVG, PNG or PDF file.
        units: si, kgf or us.
        """
        from lookup.queries.bar.plot import plot

        return plot(self.strut, Path(file), units)

    def report(self, file: File, title: str | None = None, units: str = "si") -> Path:
        """Write a calculation sheet, which prints on one or two pages.

        Parameters
        ----------
        file: an HTML file.
        title: one of your own.
        units: si, kgf or us, for the inputs, results and diagrams. The steps are in SI units.
        """
        from lookup.queries.bar.report import report

        return report(self, Path(file), title, units)
