"""Real members, and the design codes."""

import math
import shlex

import lookup
from tests.published.comparison import TF, Book, rows, sides

BOOK = Book("Real members and design codes", "")
LOADS = ("critical_load_kn", "elastic_load_kn", "squash_load_kn")
KIP = 4.4482216


def example(tip="rect:30x40mm", base="rect:50x40mm"):
    return [1e3 * plane.critical_load_kn / TF for plane in lookup.bar(base, tip, "120cm", "pinned").planes]


@BOOK.compares(
    "Poles, I-sections, boxes and stepped bars against transfer matrices",
    2e-6,
    "The other solver's values have seven digits.",
)
def solved_members():
    pairs = []
    for row in rows("solved_members"):
        words = shlex.split(row["arguments"])[1:]
        options = [(flag[2:], value) for flag, value in zip(words[::2], words[1::2], strict=True)]
        via = [value for name, value in options if name == "via"]
        bar = lookup.bar(**dict(options) | {"via": via, "plane": row["plane"]})
        pairs += [(getattr(bar, name), row[name]) for name in LOADS]
    return sides(pairs)


@BOOK.compares("Section 4.7 of the 1954 paper, as printed", (0, 0.033), "The paper's tables are low at the knee.")
def printed_example():
    return example(), [26_600, 27_400]


@BOOK.compares("The same bar, by a separate program", 1e-4, "Our value is interpolated.")
def exact_example():
    return example(), [27_080, 28_285]


@BOOK.compares(
    "EN 1993-1-1: χ at a relative slenderness of 1, curves a to d",
    5e-5,
    "The known values have four decimals.",
    relative=False,
)
def eurocode():
    length = math.pi * 10 * math.sqrt(210e3 / 235)
    bars = [lookup.bar("circle:40mm", None, length, "pinned", material="s235", code=f"ec3:{curve}") for curve in "abcd"]
    return [bar.resistance_kn / bar.squash_load_kn for bar in bars], [0.6656, 0.5970, 0.5399, 0.4671]


@BOOK.compares(
    "AISC 360: a W14×90 of 30 ft and 50 ksi, about its strong axis", 6e-4, "The published 927 kips has three digits."
)
def aisc():
    depth = 6.14 * math.sqrt(12)  # a rectangle of the same area and radius of gyration
    bar = lookup.bar(
        f"rect:{depth}x{26.5 / depth}in", None, "30ft", "pinned", plane="depth", material="a992", code="aisc"
    )
    return bar.resistance_kn / KIP, 927


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
