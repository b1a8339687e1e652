"""The buckling solver against closed forms and finite elements."""

import numpy as np
from scipy.optimize import brentq

from tablegen.mechanics.laws import Ylinen
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars
from tests import finite_elements
from tests.published.comparison import Book, sides

BOOK = Book("The buckling solver against closed forms and a second method", "")
BETA = {"pinned": 1, "cantilever": 2, "fixed-pinned": 0.7, "fixed": 0.5}


@BOOK.compares(
    "Elastic cones, pinned or with a clamp, k from 0.05 to 20", 1e-7, "This is the error of our discretisation."
)
def elastic_cones():
    # I ~ size⁴ maps onto a prismatic bar, so the load is k² times Euler's for these three supports.
    k, propped = np.geomspace(0.05, 20, 15), brentq(lambda u: np.tan(u) - u, 4, 4.6)
    euler = {"pinned": np.pi**2, "fixed-pinned": (0.7 * propped) ** 2, "fixed": np.pi**2}
    return sides((TaperedBars(support, 4, 2, Ylinen(13)).theta(k, 0), theta * k**2) for support, theta in euler.items())


@BOOK.compares("Prismatic bars against Ylinen's law, m = 3, 13, 50", 1e-9, "This is the tolerance of our iteration.")
def prismatic_bars():
    r = np.array([0, 0.3, 0.7, 0.9, 0.99])
    return sides((TaperedBars("cantilever", 3, 1, Ylinen(m)).theta(1.0, r), np.pi**2 * (1 - r**m)) for m in (3, 13, 50))


@BOOK.compares(
    "Random inelastic bars, four supports, against cubic finite elements",
    1e-5,
    "This is the error of the finite elements.",
)
def random_bars():
    random, pairs = np.random.default_rng(1954), []
    for support in SUPPORTS * 15:
        (p, q), m = random.choice(list(TAPERS.values())), random.choice([3, 13, 30])
        k, case = np.exp(random.uniform(np.log(0.1), np.log(4))), TaperedBars(support, p, q, Ylinen(m))
        squash = float(case.theta(k, 0)) * random.uniform(0.6, 2.5)
        theirs = finite_elements.critical_ratio(
            lambda t, k=k, q=q: ((1 - (1 - k) * t) / min(k, 1)) ** q,
            lambda t, k=k, p=p: (1 - (1 - k) * t) ** p,
            support,
            squash / BETA[support] ** 2,
            m,
        )
        if theirs is not None:
            pairs.append((case.critical(k, squash)[0], theirs))
    assert len(pairs) > 40
    return sides(pairs)


@BOOK.each()
def test_agrees(comparison):
    assert comparison.checked().size
