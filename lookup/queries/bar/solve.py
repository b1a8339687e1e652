"""From columns to their checks: by the tables where one holds a member, and else by the solvers."""

from collections.abc import Sequence
from typing import NamedTuple

from lookup.inputs.settings import Settings
from lookup.queries._bars import BarTable, bar_table
from tablegen.mechanics.analysis import analyse
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.checks import Judgement, judge
from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.ideal import OverSquash
from tablegen.mechanics.tapered import TAPERS


class Tabulated(NamedTuple):
    """The table that holds a member, its taper and k there, and its ϑ at the squash load."""

    table: BarTable
    taper: str
    k: float
    squash_theta: float
    reference_stress: float

    def loads(self) -> OverSquash:
        r, elastic_theta = self.table.one(self.k, self.squash_theta * self.reference_stress)
        elastic = elastic_theta / self.squash_theta
        return OverSquash(critical=min(r * self.reference_stress, 1.0, elastic), elastic=elastic)


def tabulated(column: Column, plane: Plane, chosen: Settings) -> Tabulated | None:
    """For a plane that the ideal solver covers."""
    if chosen.solve or (taper := column.member.tabulated_taper(plane.name)) is None:
        return None
    support = plane.restraints.support.name
    material = column.material
    k = taper.k
    squash_theta = ideal.squash_parameter(column, plane) * LENGTH_FACTOR[support] ** 2
    if k > 1 and support in ("pinned", "fixed"):  # the same member, seen from its other end
        inertia_power, _ = TAPERS[taper.name]
        squash_theta /= k**inertia_power
        k = 1 / k
    table = bar_table("tapered", support, taper.name, material.law, chosen.data)
    reference_stress = float(material.law.reference_stress(material.E, material.fy))
    if table is None or not table.holds(k, reference_stress):
        return None
    return Tabulated(table, taper.name, k, squash_theta, reference_stress)


def judgements(columns: Sequence[Column], chosen: Settings, checks_only: bool = False) -> list[Judgement]:
    """`chosen` says which tables serve. With `checks_only`, what no check depends on is left out."""

    def from_table(column: Column, plane: Plane) -> OverSquash | None:
        found = tabulated(column, plane, chosen)
        return found.loads() if found else None

    return list(map(judge, columns, analyse(columns, from_table, checks_only)))
