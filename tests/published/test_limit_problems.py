"""The problems on limit loads and limit displacements, against their closed forms as corrected."""

from math import acos, asin, cos, pi, sin, sqrt

import lookup
from tablegen import sources
from tests.published.comparison import Book, sides

BOOK = Book(sources.LIMIT, "limit-displacements.md#corrections-to-the-source")


@BOOK.compares("6.12-6.16: six frames, fy/fu from 0.3 to 0.99", 1e-9, "This is the error of our quadrature.")
def displacements():
    span, h, r, pairs = 4000, 2500, 3000, []
    for ratio in (0.3, 0.65, 0.9, 0.99):
        d, fu = 1 - ratio, 235 / ratio
        g, a, b = d**2 * (1 - d / 3), asin(d), acos(ratio)
        curvature = fu * (40 * 100**2 / 4) / ((fu - 235) / 0.15 * 40 * 100**3 / 12)
        frame = {"span": span, "height": h}
        for case, sizes, closed in [
            ("beam", {"span": span}, g * span**2 / 8),
            ("portal-sway", frame, g * h * (span + 2 * h) / 8),
            ("portal-spread", frame, g * h**2 / 2 + d * span * h / 2),
            ("arch-rotation", {"radius": r}, r * ((d + 0.5) * a - (1 + d) * (1 - cos(a)) - sin(2 * a) / 4)),
            ("arch-settlement", {"radius": r}, r**2 * (b - sin(2 * b) / 2)),
            ("z-frame", frame, g * span**2 / 4 + d * span * h / 4),
        ]:
            result = lookup.limit(case, "rect:100x40mm", fu=fu, ultimate_strain=0.15, material="s235", **sizes)
            pairs.append((result.displacement_mm or result.rotation_rad, closed * curvature))
    return sides(pairs)


@BOOK.compares("6.11 and 6.17: the tied arch, its tie, and the bracket", 1e-12, "Only round-off remains.")
def limit_loads():
    arch = lookup.limit("tied-arch", "rect:100x40mm", radius="2m", material="s235")
    bracket = lookup.limit("bracket", "tube:60x5mm", arm="0.5m", material="s235")
    ours = arch.collapse_load_kn, arch.tie_area_mm2, bracket.collapse_load_kn
    return ours, [8 * 23.5 / 2, 3 * 1e5 / 2000, 2 * pi / 3 * (30**3 - 25**3) * 0.235 / sqrt(3) / 500]


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
