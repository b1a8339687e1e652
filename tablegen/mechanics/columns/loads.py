"""The loads on a member, in N and mm."""

from typing import NamedTuple

from tablegen.mechanics.columns.restraints import Placed


class AxialLoads(NamedTuple):
    """All compressive: at the tip, at points, along the member in N/mm, and the load factor on its own weight."""

    tip: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0
    self_weight: float = 0.0

    @property
    def at_tip_only(self) -> bool:
        return not (self.forces or self.line or self.self_weight)

    @property
    def main_force(self) -> Placed | None:
        """The largest force along the member, if there is any other axial load beside it."""
        has_others = self.tip or self.line or self.self_weight or len(self.forces) > 1
        return max(self.forces, key=lambda force: force.value) if self.forces and has_others else None


UNIT_LOAD = AxialLoads(tip=1e3)


class Bending(NamedTuple):
    """The bending loads of one plane. A positive one of any kind bends the member as a positive side load does.

    `couples` are the moments of eccentric axial forces along the member. Each has the sense of a tip moment.
    """

    base_moment: float = 0.0
    tip_moment: float = 0.0
    eccentricity: float = 0.0
    forces: tuple[Placed, ...] = ()
    line: float = 0.0
    couples: tuple[Placed, ...] = ()

    @property
    def has_side_loads(self) -> bool:
        return bool(self.forces or self.line)


class EndMoments(NamedTuple):
    """The moments that work on the slopes at the two ends, in N mm."""

    base: float
    tip: float
