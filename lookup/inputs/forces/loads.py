"""From the forces along a member to the loads that give them on a pinned member. Forces are in kN, and lengths in m."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lookup.inputs.columns.lists import MAX_ITEMS
from lookup.inputs.forces.rows import Station

# From so many stations on, side forces reproduce the diagram. With fewer, a uniform load does.
_MANY_STATIONS = 5
# A moment within this share of the largest lies on the straight line, but for the rounding of the table.
_ON_THE_LINE = 1e-3
# Two shears or moments that differ by more than this share of the larger are not the same.
_DIFFERENT = 0.02


class PlaneLoads(NamedTuple):
    """
    Attributes
    ----------
    forces: side forces, each after its position as a share of the length.
    departure: how far the diagram lies from what its end moments would give. For an envelope it is the whole moment.
    unseen_load: the side load between two stations that their shears show.
    """

    base_moment: float = 0.0
    tip_moment: float = 0.0
    shear: float = 0.0
    line: float = 0.0
    forces: tuple[tuple[float, float], ...] = ()
    departure: float = 0.0
    unseen_load: float = 0.0

    @property
    def is_bent(self) -> bool:
        return bool(self.base_moment or self.tip_moment or self.line or self.forces)

    def turned(self) -> "PlaneLoads":
        forces = tuple((t, -force) for t, force in self.forces)
        return self._replace(base_moment=-self.base_moment, tip_moment=-self.tip_moment, line=-self.line, forces=forces)


class CaseLoads(NamedTuple):
    """`compression` and `tension` are the largest along the member, and `reach` the distance between its stations."""

    compression: float
    tension: float
    major: PlaneLoads
    minor: PlaneLoads
    torque: float
    is_envelope: bool
    reach: float = 0.0


def case_loads(stations: Sequence[Station], length: float) -> CaseLoads:
    """`length` is the member's own. The first and the last station count as its ends."""
    axial = [station.axial_force for station in stations]
    bounds = {station.bound for station in stations}
    compression = max(*axial, 0.0)
    tension = -min(*axial, 0.0)
    if bounds not in ({""}, {"max", "min"}):
        # Half an envelope, such as that of a response spectrum, has forces of either sign.
        compression = max(compression, tension)
        tension = compression
    torque = max(abs(station.torque) for station in stations)
    major = [(station.major_moment, station.major_shear) for station in stations]
    minor = [(station.minor_moment, station.minor_shear) for station in stations]

    places = _places(stations, length)
    # End forces have opposite signs at the two ends, and their moments make no diagram.
    are_end_forces = len(axial) == 2 and abs(sum(axial)) < _DIFFERENT * compression
    are_one_set = bounds == {""} and len({station.key for station in stations}) == 1
    if places is not None and are_one_set and not are_end_forces:
        reach = max(places) - min(places)
        shares = [(place - min(places)) / reach for place in places]
        of_major = _diagram(shares, major, length)
        of_minor = _diagram(shares, minor, length)
        if of_major and of_minor:
            return CaseLoads(compression, tension, of_major, of_minor, torque, is_envelope=False, reach=reach)
    return CaseLoads(compression, tension, _uniform(major), _uniform(minor), torque, is_envelope=True)


def _places(stations: Sequence[Station], length: float) -> list[float] | None:
    """None where the rows do not say where their forces act."""
    places = [station.x * (length if station.is_share else 1e-3) for station in stations]
    if any(map(math.isnan, places)):
        return [0.0, length] if len(places) == 2 else None
    last = max((place for place in places if place < math.inf), default=0.0)
    if math.inf in places and last >= length:
        return None
    places = [min(place, length) if place == math.inf else place for place in places]
    return places if 1 < len(set(places)) <= MAX_ITEMS else None


def _uniform(forces: Sequence[tuple[float, float]]) -> PlaneLoads:
    """The largest moment all along, which is on the safe side of any diagram."""
    moment = max(abs(moment) for moment, _ in forces)
    return PlaneLoads(moment, moment, max(abs(shear) for _, shear in forces), departure=moment)


def _diagram(shares: Sequence[float], forces: Sequence[tuple[float, float]], length: float) -> PlaneLoads | None:
    """None where one place has two moments, since no side loads give such a diagram."""
    largest = max(abs(moment) for moment, _ in forces)
    shears = [shear for _, shear in forces]
    moments: dict[float, float] = {}
    for t, (moment, _) in sorted(zip(shares, forces, strict=True)):
        if abs(moment - moments.get(t, moment)) > _DIFFERENT * largest:
            return None
        moments[t] = max(moment, moments.get(t, 0.0), key=abs)
    loads = PlaneLoads(moments[0.0], moments[1.0], max(map(abs, shears)))
    if len(moments) == 2:
        change = max(shears) - min(shears)
        return loads._replace(unseen_load=change) if change > _DIFFERENT * loads.shear else loads

    off = {t: moment - (1 - t) * loads.base_moment - t * loads.tip_moment for t, moment in moments.items()}
    t = max(off, key=lambda share: abs(off[share]))
    if abs(off[t]) <= _ON_THE_LINE * largest:
        return loads
    loads = loads._replace(departure=abs(off[t]))
    if len(moments) < _MANY_STATIONS:
        # M = q x (L − x)/2
        return loads._replace(line=2 * off[t] / (t * (1 - t) * length**2))
    # A side force is the drop in the slope of the diagram.
    slopes = [(off[end] - off[start]) / ((end - start) * length) for start, end in pairwise(off)]
    drops = [before - after for before, after in pairwise(slopes)]
    least = 1e-9 * largest / length
    return loads._replace(
        forces=tuple((t, drop) for t, drop in zip(list(off)[1:-1], drops, strict=True) if abs(drop) > least)
    )
