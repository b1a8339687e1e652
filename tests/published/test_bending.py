"""Bent and bowed columns against closed forms and other methods."""

import math
from itertools import product

from scipy.optimize import brentq

import lookup
from tests import random_columns
from tests.frame import Frame
from tests.published.comparison import Book, rows, sides

BOOK = Book("Bending and the limit load", "")
E, FY, DEPTH = 210e3, 355.0, 60.0
AREA, MODULUS, INERTIA = 60 * DEPTH, 60 * DEPTH**2 / 6, 60 * DEPTH**3 / 12
LENGTHS = (600, 1500, 4000)


def square(length, support="pinned", **options):
    return lookup.bar("rect:60x60mm", None, length, support, plane="depth", material="s355", **options)


def euler(length):
    return math.pi**2 * E * INERTIA / length**2


@BOOK.compares(
    "The secant formula: moment, deflection and stress", 1e-6, "The search for first yield stops at this accuracy."
)
def secant():
    pairs = []
    for length in LENGTHS:
        load = min(euler(length) / 2, 300e3)
        bar, grown = (
            square(length, load=load / 1e3, eccentricity=12),
            12 / math.cos(math.pi / 2 * math.sqrt(load / euler(length))),
        )
        pairs += [
            (bar.moment_knm, load * grown / 1e6),
            (bar.deflection_mm, grown - 12),
            (bar.stress_mpa, load / AREA + load * grown / MODULUS),
        ]
    return sides(pairs)


@BOOK.compares(
    "Perry's formula: first yield of a bowed bar", 1e-6, "The search for first yield stops at this accuracy."
)
def perry():
    def first_yield(length):
        critical = euler(length) / AREA
        half = (FY + (1 + 5 * AREA / MODULUS) * critical) / 2
        return (half - math.sqrt(half**2 - FY * critical)) * AREA / 1e3

    return sides((square(length, bow=5).first_yield_load_kn, first_yield(length)) for length in LENGTHS)


@BOOK.compares(
    "A beam-column's moment under a side load, pinned and clamped",
    1e-6,
    "The closed form is exact, so only our solver's error remains.",
)
def side_load():
    u = math.pi / 2 * math.sqrt(100e3 / euler(4000))
    pinned, fixed = (square(4000, support, load=100, side_load=1).moment_knm for support in ("pinned", "fixed"))
    return [pinned, fixed], [
        2 * 2 * (1 / math.cos(u) - 1) / u**2,
        16 / 12 * 3 * (math.tan(u) - u) / (u**2 * math.tan(u)),
    ]


@BOOK.compares(
    "Random members with springs, braces and loads, against cubic elements: elastic load, moment and deflection",
    1e-3,
    "The elements give values at 120 nodes, and the largest value may lie between two.",
)
def random_members():
    pairs = []
    for member in random_columns.many(random_columns.bent_member, 40, 21):
        bar = lookup.bar(**member | {"bow": None})
        frame = Frame(bar.strut.column, bar.strut.plane)
        pairs.append((bar.elastic_factor, frame.elastic_factor()))
        if bar.moment_knm is not None:
            pairs += zip((bar.moment_knm * 1e6, bar.deflection_mm), frame.moment_and_deflection(), strict=True)
    return sides(pairs)


@BOOK.compares(
    "The limit load against that of `eccentric`, which integrates the curvature",
    (-2.5e-3, 1e-3),
    "The path stops up to 0.15% short, and a circle has only seven layers of fibres.",
)
def eccentric_bars():
    pairs = []
    for section, length, e in product(("rect:60x60mm", "circle:60mm"), (200, *LENGTHS), (0.5, 8, 80)):
        bar = lookup.bar(section, None, length, "pinned", material="s355", eccentricity=e).planes[0]
        other = lookup.eccentric(section=section, length=length, eccentricity=e, material="s355", solve=True)
        pairs.append((bar.limit_load_kn, other.limit_load_kn))
    return sides(pairs)


@BOOK.compares(
    "A hinge at the tip of a stiff taper, against n² + m = 1 of a fully plastic rectangle",
    (-1.5e-3, 3e-4),
    "The path stops up to 0.15% short, and it balances its moments to 0.03%.",
)
def hinge_at_the_tip():
    pairs = []
    for tip, support, e in product((120, 160, 200, 240), ("pinned", "fixed-pinned"), (200, 500, 2000, 6000)):
        shape = "rect:400x50mm", f"rect:{tip}x50mm", "1m", support
        bar = lookup.bar(*shape, plane="depth", material="s355", eccentricity=e)
        pairs.append((bar.limit_load_kn, (math.hypot(2 * e / tip, 1) - 2 * e / tip) * tip * 50 * FY / 1e3))
    return sides(pairs)


@BOOK.compares(
    "The plastic collapse of beams with next to no axial load, pinned, propped and clamped",
    (-1.5e-3, 1e-3),
    "The path stops short, and the hinge in the span falls between two sections.",
)
def collapse():
    moduli = {
        "rect:100x50mm": 50 * 100**2 / 4,
        "i:300x150x7x11mm": 150 * 11 * 289 + 7 * 278**2 / 4,
        "tube:200x5mm": (200**3 - 190**3) / 6,
    }
    pairs, ratios = [], {"pinned": 8, "fixed-pinned": 6 + 4 * math.sqrt(2), "fixed": 16, "cantilever": 2}
    for (section, modulus), (support, ratio) in product(moduli.items(), ratios.items()):
        # One newton of axial load scales with 10 kN/m.
        bar = lookup.bar(section, None, 4000, support, plane="depth", material="s355", load="1N", side_load=10)
        pairs.append((bar.limit_load_kn * 1e4, ratio * modulus * FY / 4000**2))
    return sides(pairs)


@BOOK.compares(
    "A slender bar's limit load as its bow vanishes, against its critical load",
    (-2e-3, 0),
    "The path stops up to 0.15% short.",
)
def vanishing_bow():
    bars = [square(8000, support, bow="L/1e7") for support in ("pinned", "cantilever", "fixed-pinned", "pinned-sway")]
    return sides((bar.limit_load_kn, min(bar.elastic_load_kn, bar.squash_load_kn)) for bar in bars)


@BOOK.compares(
    "Bowed tapered tubes against OpenSees", 5e-3, "OpenSees has large displacements, and it shortens the bar."
)
def opensees():
    def limit(row):
        ends = f"tube:{row['base_mm']}x6mm", f"tube:{row['tip_mm']}x6mm"
        return lookup.bar(*ends, row["length_mm"], row["support"], material="s355", bow="L/1000").limit_load_kn

    return sides((limit(row), row["limit_load_kn"]) for row in rows("opensees_limits"))


def _prismatic(material, **options):
    return [
        lookup.tapered(1, slenderness, "pinned", "cone", material=material, **options)
        for slenderness in (15, 40, 70, 150)
    ]


@BOOK.compares(
    "A prismatic bar under the wood law, against the NDS column factor", 1e-7, "This is our solver's accuracy."
)
def wood():
    pairs = []
    for material, c in (("sawn", 0.8), ("pole", 0.85), ("glulam", 0.9)):
        for bar in _prismatic(material, E=4000, fy=9, solve=True):
            r = math.pi**2 * 4000 / bar.slenderness**2 / 9
            pairs.append((bar.sigma_k0_mpa / 9, (1 + r) / (2 * c) - math.sqrt(((1 + r) / (2 * c)) ** 2 - r / c)))
    return sides(pairs)


@BOOK.compares(
    "A prismatic bar under the Ramberg-Osgood law, against the root of its tangent-modulus equation",
    1e-7,
    "This is our solver's accuracy.",
)
def ramberg_osgood():
    def root(slenderness, modulus, f, n):
        def miss(stress):
            return (
                stress * (1 + 0.002 * n * modulus / f * (stress / f) ** (n - 1)) - math.pi**2 * modulus / slenderness**2
            )

        return min(brentq(miss, 0, 9 * f), f)

    laws = {"6082-t6": (70e3, 250, 32), "1.4301": (200e3, 210, 7)}
    return sides(
        (bar.sigma_k0_mpa, root(bar.slenderness, *law))
        for name, law in laws.items()
        for bar in _prismatic(name, solve=True)
    )


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
