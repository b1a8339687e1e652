"""What holds a member: in each plane, and against twist. Positions are in mm, and stiffnesses in N and mm."""

import math
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Real

# The two ends of the range of a stiffness.
FREE = 0.0
HELD = math.inf


class Support(NamedTuple):
    """How stiffly the base and the tip are held against turning, and the tip against sway. The base never sways."""

    name: str
    base: float
    tip: float
    sway: float


PINNED = Support("pinned", base=FREE, tip=FREE, sway=HELD)
SUPPORTS = {
    support.name: support
    for support in (
        PINNED,
        Support("cantilever", base=HELD, tip=FREE, sway=FREE),
        Support("fixed-pinned", base=HELD, tip=FREE, sway=HELD),
        Support("fixed", base=HELD, tip=HELD, sway=HELD),
        Support("fixed-sway", base=HELD, tip=HELD, sway=FREE),
        Support("pinned-sway", base=FREE, tip=HELD, sway=FREE),
    )
}


class Placed(NamedTuple):
    """A force, or the stiffness of a brace, at x mm from the base."""

    x: float
    value: float


class Restraints(NamedTuple):
    """Those of one plane: the named support, its three stiffnesses as any springs leave them, and the braces.

    With a `length_factor` K the member acts as a pinned one of the length K l.
    """

    support: Support
    base: float
    tip: float
    sway: float
    braces: tuple[Placed, ...] = ()
    length_factor: float | None = None

    @classmethod
    def of(cls, support: Support) -> "Restraints":
        return cls(support, support.base, support.tip, support.sway)

    @property
    def is_ideal(self) -> bool:
        """Whether there is nothing but the named support."""
        support = self.support
        return not self.braces and self.base == support.base and self.tip == support.tip and self.sway == support.sway

    @property
    def is_mechanism(self) -> bool:
        """Whether the member can turn about its base with nothing to resist."""
        return not (self.base or self.tip or self.sway or any(brace.value for brace in self.braces))

    @property
    def has_clamp(self) -> bool:
        return HELD in (self.base, self.tip)

    @property
    def has_brace_or_sway_spring(self) -> bool:
        return bool(self.braces) or FREE < self.sway < HELD

    @property
    def has_elastic_brace(self) -> bool:
        return any(brace.value < HELD for brace in self.braces)

    @property
    def rigid_braces(self) -> list[float]:
        """Their positions. A span runs between them and the ends."""
        return [brace.x for brace in self.braces if brace.value == HELD]

    @property
    def sways(self) -> bool:
        """Whether the tip is not rigidly held. A length factor over 1 says the same."""
        return self.sway != HELD or (self.length_factor or 1.0) > 1


class LoadHeight(NamedTuple):
    """Where the side loads act: `share` of the depth and `above` mm over the centre line, toward the top.

    With `on_pressed_face`, each load acts on the face that it presses on, which is the worse one.
    """

    share: float = 0.0
    above: float = 0.0
    on_pressed_face: bool = False

    def times_load(self, load: Real, depth: Real) -> Real:
        """q a, or F a. It is positive where the load helps the member to twist."""
        if self.on_pressed_face:
            return np.abs(load) * depth / 2
        return load * (self.share * depth + self.above)


class FlangeBrace(NamedTuple):
    """It holds one flange of an I sideways, as a purlin or a side rail does."""

    x: float
    is_on_top: bool


class Twist(NamedTuple):
    """What bears on a member's twisting, beyond the restraints of its minor plane.

    Attributes
    ----------
    is_restrained: the member is held against twist all along, and nothing else here counts.
    load_height: None where none is given, and the loads act on the centre line.
    brace_offset: how far outside the face of its flange a flange brace acts.
    unbraced_length, moment_factor: L_b, and C₁ or C_b, for a uniform member whose restraints are not modelled.
    left_out: the restraints of the minor plane, where that is not among the column's planes.
    """

    is_restrained: bool = False
    load_height: LoadHeight | None = None
    flange_braces: tuple[FlangeBrace, ...] = ()
    brace_offset: float = 0.0
    unbraced_length: float | None = None
    moment_factor: float = 1.0
    left_out: Restraints | None = None
