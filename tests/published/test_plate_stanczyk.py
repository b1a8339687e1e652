"""Stańczyk's annular plate."""

import numpy as np

import lookup
from tablegen import sources
from tablegen.mechanics.plate import Plate
from tablegen.mechanics.plate_loads import Drive, Polyline
from tablegen.mechanics.plate_motion import Motion
from tests.published.comparison import Book, rows, sides

BOOK = Book(sources.PLATE, "annular-plates.md#corrections-to-the-source")
FIELDS = ("threshold_ratio", "xi0", "xi1", "t1", "tk", "deflection")


@BOOK.compares(
    "Table 1: ξ₀ and ξ₁, but for its one misprint",
    1e-5,
    "This is the accuracy of the paper's root search.",
    relative=False,
)
def table_1():
    pairs = []
    for row in rows("printed_plate"):
        plate = lookup.plate(row["k"], row["load_ratio"], "simple", solve=True)
        pairs += [(plate.xi1, row["xi1"])] + [(plate.xi0, row["xi0"])] * ((row["k"], row["load_ratio"]) != (0.1, 24))
    return sides(pairs)


@BOOK.compares(
    "Three pulses and both supports against a separate integration", 2e-6, "The other values have seven digits."
)
def solved_plates():
    pairs = []
    for row in rows("solved_plate"):
        plate = lookup.plate(row["k"], row["load_ratio"], row["support"], row["pulse"], solve=True)
        assert [getattr(plate, name) is None for name in FIELDS] == [row[name] is None for name in FIELDS]
        pairs += [(getattr(plate, name), row[name]) for name in FIELDS if row[name] is not None]
    return sides(pairs)


@BOOK.compares(
    "(5.21): deflection of a clamped plate under a rectangular pulse", 1e-7, "This is the error of our quadrature."
)
def closed_form_5_21():
    k, R = np.meshgrid([0.05, 0.25, 0.6, 0.9], [4, 12, 50, 300])
    p0, threshold = 1 / (1 - k), 2 * (2 + k) / (1 + k)
    xi = np.sqrt((2 - (1 - k) / R) ** 2 - 3) - (1 - k) / R
    travel = 2 / 3 * np.log((2 + xi) * (1 - k) / ((2 + k) * (1 - xi)))
    travel += (7 + 2 * xi) / (2 * (2 + xi) ** 2) - (7 + 2 * k) / (2 * (2 + k) ** 2)
    w = 3 * R / ((1 - xi) * (2 + xi)) + R**2 / (1 - k) * travel + 6 * (R - R / threshold) ** 2 / ((1 - k) * (3 + k))
    return lookup.plate(k, R, "clamped", solve=True).deflection, p0 * w / 12


@BOOK.compares(
    "A driven edge and a rising load, by a separate program", 2e-5, "That program's values have five or six digits."
)
def driven_and_rising():
    speed = 12 / (0.4**2 * 1.6)
    rising = Motion(Plate("simple", 0.2), Polyline(np.array([0, 0.5, 1]), np.array([0, 2.0, 0])))
    driven = Motion(Plate("clamped", 0.25), Drive(0.25, speed))
    return [driven.deflection / speed**2, rising.deflection / 12], [0.0617188, 0.047811]


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
