"""The elastic modulus of a section that has lost parts of its compressed side to local buckling."""

from collections.abc import Sequence
from typing import NamedTuple

from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import Section
from tablegen.mechanics.terms import named


class Loss(NamedTuple):
    """A rectangle that does not work: its area, the distance of its middle from the gross axis, and its own depth."""

    area: Real
    distance: Real
    depth: Real


def shift_of_axis(section: Section, losses: Sequence[Loss]) -> Real:
    """e = Σ ΔA z/(A − Σ ΔA), away from the compressed face."""
    area = section.area
    moment: Real = 0.0
    for loss in losses:
        area = area - loss.area
        moment = moment + loss.area * loss.distance
    return moment / area


def modulus_after(section: Section, plane: str, losses: Sequence[Loss]) -> Real:
    """To the compressed face, about the new centroid: I_eff = I + A e² − Σ ΔA ((z + e)² + depth²/12)."""
    e = named(shift_of_axis(section, losses), "e", "Shift of the centroid", "mm")
    inertia = section.inertia(plane) + section.area * e**2
    for loss in losses:
        inertia = inertia - loss.area * ((loss.distance + e) ** 2 + loss.depth**2 / 12)
    return named(inertia, "I_eff", "Effective second moment of area", "mm4") / (section.extent(plane) / 2 + e)
