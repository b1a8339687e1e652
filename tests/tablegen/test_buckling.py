import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from tablegen.errors import SolverError
from tablegen.mechanics import buckling, ylinen
from tablegen.mechanics.laws import Ylinen
from tablegen.mechanics.tapered import SUPPORTS, TAPERS, TaperedBars
from tests import finite_elements


def stepped(support, stations, inertia):
    sampled = np.array(inertia, dtype=float)[None, :, None] + np.zeros(buckling.POINTS)
    return buckling.Bars(support, np.array([stations], dtype=float), np.ones_like(sampled), sampled, Ylinen(13))


def test_a_two_step_cantilever_has_timoshenkos_load():
    def equation(mu):
        lower, upper = np.sqrt(mu / 3), np.sqrt(mu)
        return np.tan(0.4 * lower) * np.tan(0.6 * upper) - upper / lower

    (mu,) = buckling.eigenvalue(stepped("cantilever", [0, 0.4, 1], [3, 1]), np.zeros(1))
    assert mu == pytest.approx(brentq(equation, 0.1, 6.8), rel=1e-9)  # the iteration's tolerance


@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("inertia", [[1, 50, 1], [50, 1, 50], [1, 1000, 3], [200, 1, 1]])
def test_stepped_bars_buckle_in_their_first_mode(support, inertia):
    stations = [0, 0.3, 0.7, 1]
    (mu,) = buckling.eigenvalue(stepped(support, stations, inertia), np.zeros(1))
    elements = finite_elements.buckling_factor(
        lambda t: np.array(inertia)[np.searchsorted(stations, t) - 1], support, stations, 8
    )
    assert mu == pytest.approx(elements, rel=2e-4)  # the elements' own error


@pytest.mark.parametrize("support", SUPPORTS)
def test_the_solver_converges_faster_than_any_low_order(support):
    fine = TaperedBars(support, 4, 2, Ylinen(13), 192).theta(0.1, 0.999)
    errors = [abs(TaperedBars(support, 4, 2, Ylinen(13), points).theta(0.1, 0.999) / fine - 1) for points in (16, 64)]
    assert errors[1] < min(errors[0] / 4**6, 1e-6)


def test_a_solve_that_does_not_converge_raises(monkeypatch):
    monkeypatch.setattr(buckling, "MAX_ITERATIONS", 1)
    with pytest.raises(SolverError, match="did not converge"):
        TaperedBars("fixed", 4, 2, Ylinen(13)).critical(0.2, 1.0)


@given(st.sampled_from(list(TAPERS.values())), st.floats(1e-6, 100), st.floats(0, 0.999), st.floats(3, 50))
def test_roots_are_good_to_ten_digits(taper, b, S, m):
    kappa, (p, q) = float(ylinen.section_scale(b, S, *taper, m)), taper
    below, above = (x**p * (1 - (S / x**q) ** m) for x in (kappa * (1 - 1e-10), kappa * (1 + 1e-10)))
    assert below < b * (1 - S**m) < above
