"""The critical and elastic loads of many members at once: from a table where one is its case, else solved."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lookup.inputs.settings import Settings
from lookup.queries._bars import BarTable, bar_table
from tablegen.mechanics import members
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.members import Member
from tablegen.mechanics.tapered import TAPERS

# So many segments are solved together: enough to share the overhead, and few enough for the cache.
_SEGMENTS = 256


@dataclass(frozen=True)
class Strut:
    """A member on its supports, in one plane."""

    member: Member
    plane: str
    support: str
    settings: Settings

    @property
    def squash_load(self) -> float:
        """In kN."""
        return float(self.settings.material.fy * self.member.least_area / 1e3)

    @property
    def squash(self) -> float:
        """P l²/(E I_base) at the squash load."""
        stiffness = self.settings.material.E * self.member.base_inertia(self.plane)
        return float(1e3 * self.squash_load * self.member.length**2 / stiffness)


@dataclass(frozen=True)
class Loads:
    """The critical and the elastic load over the squash load, and the table, taper and k that gave them, if any."""

    critical: float
    elastic: float
    read: tuple[BarTable, str, float] | None = None


def loads_of(struts: Sequence[Strut]) -> list[Loads]:
    found: list[Any] = [_from_table(strut) for strut in struts]
    groups = defaultdict(list)
    for index, (strut, loads) in enumerate(zip(struts, found, strict=True)):
        if loads is None:
            alike = strut.member.kind, len(strut.member.segments), strut.plane, strut.support, strut.settings.material.m
            groups[alike].append(index)
    for (_, segments, plane, support, m), indices in groups.items():
        size = max(_SEGMENTS // segments, 1)
        for part in (indices[start : start + size] for start in range(0, len(indices), size)):
            squash = np.array([struts[index].squash for index in part])
            solved = members.critical([struts[index].member for index in part], plane, support, m, squash)
            for index, r, elastic in zip(part, solved.r.tolist(), (solved.elastic / squash).tolist(), strict=True):
                found[index] = Loads(r, elastic)
    return found


def _from_table(strut: Strut) -> Loads | None:
    case = None if strut.settings.solve else strut.member.table_case(strut.plane)
    if case is None:
        return None
    taper, k = case
    squash_theta = strut.squash * LENGTH_FACTOR[strut.support] ** 2
    if k > 1 and strut.support in ("pinned", "fixed"):  # the same bar, seen from its other end
        k, squash_theta = 1 / k, squash_theta / k ** TAPERS[taper][0]
    table = bar_table("tapered", strut.support, taper, strut.settings.material.m, strut.settings.data)
    if table is None or not table.k.covers(k):
        return None
    r, elastic_theta = table.critical(k, squash_theta)
    elastic = elastic_theta / squash_theta
    return Loads(min(r, elastic), elastic, (table, taper, k))
