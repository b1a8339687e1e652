"""The gate through which a shape becomes one that users can name.

Every solver takes the shear centre to lie on the centroid, and the two planes to be independent. An angle, a tee or a
channel would get numbers that look right and are far too high, so a shape is registered only if its outline is
doubly symmetric.
"""

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from tablegen.mechanics.sections.base import Section

# Mirror images may differ by this share of the section's size.
_ROUNDING = 1e-9


def registered(*shapes: type[Section]) -> Mapping[str, type[Section]]:
    """The shapes by their kinds, in a mapping that cannot be added to."""
    for shape in shapes:
        if not is_doubly_symmetric(shape.example()):
            raise TypeError(f"{shape.__name__} is not doubly symmetric, and the solvers hold for no other section")
    return MappingProxyType({shape.kind: shape for shape in shapes})


def is_doubly_symmetric(section: Section) -> bool:
    """Whether each line of the outline is its own mirror image about both axes. A section with no outline is not."""
    lines = section.outline()
    for line in lines:
        points = line[:, 0] + 1j * line[:, 1]
        for mirrored in (points.conj(), -points.conj()):
            to_nearest = np.abs(points[:, None] - mirrored).min(axis=1)
            if to_nearest.max() > _ROUNDING * np.abs(points).max():
                return False
    return bool(lines)
