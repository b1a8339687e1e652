"""The shear stress of uniform torsion."""

import math

from tablegen.mechanics.sections.base import Section


def torsion_modulus(section: Section) -> float:
    """W_t in mm³, so that the largest shear stress is T/W_t. It is NaN for a section that has no shape.

    A closed wall has Bredt's 2 A_p t, which equals √(J A). An open section has J/t, which is on the safe side for a
    solid rectangle. A circle, solid or hollow, has J/r.
    """
    J = float(section.torsion_constant)
    if not section.has_shape:
        return math.nan
    if section.round:
        by_radius = J / (float(section.extent("depth")) / 2)
        return min(by_radius, math.sqrt(J * section.area))
    return math.sqrt(J * section.area) if section.hollow else J / float(section.thickness)
