"""Kordecki's bar under a short axial load."""

import numpy as np
from scipy.integrate import quad
from scipy.special import jv

import lookup
from tablegen import sources
from tablegen.mechanics.pulse import amplification
from tests.published.comparison import TF, Book, sides

BOOK = Book(sources.PULSE, "axial-pulses.md#corrections-to-the-source")


def loaded(force, duration):
    return lookup.pulse("20m", "120cm2", "96000cm4", "80cm", "5cm", force, duration, fy="2500kgf/cm2")


def example():
    bar = loaded("250tf", "0.12s")
    return [bar.least_force_kn / TF, bar.yield_time_s, bar.plastic_deflection_mm / 10]


def bessel_form(z, omega):
    end, start = 2 / 3 * omega**0.5 * z**1.5, 2 / 3 * omega**0.5
    minus, plus = (quad(lambda x, order=order: jv(order, x), end, start, limit=200)[0] for order in (-1 / 3, 1 / 3))
    braces = (jv(2 / 3, start) - minus) * jv(1 / 3, end) + (jv(-2 / 3, start) + plus) * jv(-1 / 3, end)
    return 2 * np.pi * (omega * z) ** 0.5 / (3 * 3**0.5) * braces


@BOOK.compares("The example, as printed: least force, time to yield, deflection", 0.065, "The paper rounds as it goes.")
def printed_example():
    return example(), [208, 0.051, 16.11]


@BOOK.compares(
    "The example, and 215 tf for 0.3 s, by a separate program", 1e-4, "That program's values have four or five digits."
)
def computed_example():
    return [*example(), loaded("215tf", "0.3s").plastic_deflection_mm / 10], [209.51, 0.054153, 15.966, 0.8023]


@BOOK.compares(
    "A ramp's amplification against the Bessel form (1.12)", 1e-7, "This is the error of the quadrature in that form."
)
def ramp():
    points = [(z, omega) for z in (0.9, 0.6, 0.3, 0.02) for omega in (0.5, 5, 50, 500, 5000)]
    return sides((amplification(*point)[0], bessel_form(*point)) for point in points)


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
