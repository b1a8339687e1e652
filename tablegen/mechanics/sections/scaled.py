"""The section of a tabulated taper, of which only the powers of its size are known."""

from dataclasses import dataclass

from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections.profile import Profile


@dataclass(frozen=True)
class Scaled(Profile):
    """A = κ^q and I = κᵖ, and the farthest fibre moves with the radius of gyration."""

    p: float = 4.0
    q: float = 2.0

    kind = "scaled"
    dimensions = ("size",)

    def moment(self, order: int, plane: str) -> Real:
        moment: Real = self.sizes[0] ** (self.q + (self.p - self.q) * order / 2)
        return moment

    def extent(self, plane: str) -> Real:
        extent: Real = self.sizes[0] ** ((self.p - self.q) / 2)
        return extent
