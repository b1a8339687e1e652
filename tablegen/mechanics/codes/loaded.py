"""Alike members under a code, with all that its rules for bending start from.

Values of a member are (members, 1), and values along it (members, points).
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from tablegen.mechanics.codes.along_member import AxialResistance
from tablegen.mechanics.codes.base import Code
from tablegen.mechanics.columns.forces import Forces
from tablegen.mechanics.columns.spans import Spans
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.twist.members import TwistFactors


class Loaded:
    """
    Attributes
    ----------
    axial: the resistance of each plane whose flexural buckling is checked by the code, by its name.
    fy: the strength that the code takes.
    twists: whether lateral-torsional buckling applies and is solved.
    bending_factor: α_M, which is infinite where it does not.
    """

    def __init__(
        self, code: Code, forces: Forces, axial: Mapping[str, AxialResistance], twist: Sequence[TwistFactors]
    ) -> None:
        self.code = code
        self.forces = forces
        self.group = forces.group
        self.first = forces.group.first
        self.axial = axial
        self.E = self.group.mesh.E[:, None]
        self.fy = np.reshape(next(iter(axial.values())).plane.strength.fy if axial else self.group.mesh.fy, (-1, 1))
        self.twists = self.first.may_twist and not self.first.why_twist_is_unsolved
        self.bending_factor = np.array([[factors.bending if self.twists else np.inf] for factors in twist])

    def buckles_in(self, plane: str) -> bool:
        """A beam does not, and neither does a plane that is left out."""
        return plane in self.axial and not self.first.is_beam

    @property
    def planes_of_sums(self) -> list[str]:
        """Those that have a sum of compression and bending. One serves a round member that is alike in both."""
        is_alike = self.first.member.is_round and len(self.first.planes) == 1
        return [self.first.planes[0].name] if is_alike else [self.forces.major, self.forces.minor]

    @cached_property
    def minor_spans(self) -> Spans:
        return self.forces.spans(self.forces.minor)

    @property
    def axial_factors(self) -> dict[str, Array]:
        """The α at which each plane's buckling check reaches 1: (members,). A beam has none."""
        return {
            name: self.code.factor * axial.found.factor for name, axial in self.axial.items() if self.buckles_in(name)
        }
