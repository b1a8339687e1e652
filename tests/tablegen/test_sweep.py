import numpy as np
import pytest
from numpy.polynomial import Polynomial

import lookup
from tablegen import build
from tablegen.errors import InputError
from tablegen.jobs._bars import k_nodes, r_nodes
from tablegen.mechanics import sweep
from tablegen.mechanics.assumed import exact_bar, paper_curve
from tablegen.mechanics.laws import Ylinen
from tablegen.mechanics.tapered import TaperedBars

T = np.linspace(0, 1, 11)


def polynomial(*coefficients):
    return lambda t, order: Polynomial(coefficients).deriv(order)(t)


def two_sines(a):
    return lambda t, order: sum(
        c * (n * np.pi) ** order * np.sin(n * np.pi * t + order * np.pi / 2) for c, n in ((1, 1), (a, 2))
    )


def test_the_cubic_of_section_3_4():
    bar = exact_bar(polynomial(1, 0, -1.5, 0.5), T)
    assert bar.load == pytest.approx(3) and bar.stiffness == pytest.approx(1 + T - T**2 / 2)


def test_the_circular_arc_of_section_3_4():
    bar = exact_bar(polynomial(1, 0, -1), T)
    assert bar.load == pytest.approx(2) and bar.stiffness == pytest.approx(1 - T**2)


@pytest.mark.parametrize("sign", [1, -1])
def test_two_sines_describe_a_bar_only_below_an_eighth(sign):
    assert (exact_bar(two_sines(sign * 0.124), T).stiffness > 0).all()
    with pytest.raises(InputError, match="negative"):
        exact_bar(two_sines(sign * 0.126), T)


@pytest.mark.parametrize(("a", "n"), [(1, 5), (-0.3, 1.4), (4, 200)])
def test_the_families_have_the_papers_loads(a, n):
    N = (n + 1) * (n + 2) * (n + 3)
    cantilever = 24 * N / ((a + 3) * N - 6 * a * (n + 1) - 6 * (n + 3))
    pinned = 1 / (1 / 6 - 1 / ((n + 1) * (n + 2)) + a * (1 / 12 - 1 / ((n + 2) * (n + 3))))
    assert 4 * exact_bar(paper_curve("cantilever", a, n), T).load == pytest.approx(cantilever)
    assert exact_bar(paper_curve("pinned", a, n), T).load == pytest.approx(pinned)


def test_rounding_noise_does_not_change_the_fill():
    """Else the triangulation could differ between machines, and `tablegen check` with it."""
    case, k, r = TaperedBars("pinned", 3, 1, Ylinen(13)), k_nodes(0.5, 73), r_nodes(Ylinen(13), 127)
    bars = sweep.swept_bars(case, np.geomspace(0.6, 6, 80)[:, None] - 1, np.geomspace(0.2, 3000, 100) + 1)
    noise = 1 + 1e-13 * np.random.default_rng(0).normal(size=(2, *bars.k.shape))
    shaken = sweep.SweptBars(bars.k * noise[0], bars.S * noise[1], bars.theta, bars.shape_error)
    np.testing.assert_allclose(
        sweep.fill(case, shaken, k, r), sweep.fill(case, bars, k, r), rtol=build.RTOL, atol=build.ATOL
    )


def test_the_stored_bars_are_those_that_one_pair_gives():
    for row in lookup.table("shape").sample(12, random_state=1).itertuples():
        bar = lookup.shape(row.support, row.taper, row.a, row.n)
        # Stored values keep eight digits.
        assert (bar.k, bar.slenderness, bar.theta) == pytest.approx((row.k, row.slenderness, row.theta), rel=1e-7)


def test_on_the_dividing_line_both_planes_carry_the_same_stress():
    for row in lookup.table("direction").sample(12, random_state=2).itertuples():
        in_plane = lookup.tapered(row.k, row.slenderness, row.support, "flat-in", solve=True)
        across = lookup.tapered(row.k, row.slenderness / row.gyration_ratio, row.support, "flat-out", solve=True)
        assert in_plane.sigma_k0_mpa == pytest.approx(across.sigma_k0_mpa, rel=1e-6)


def test_the_regime_changes_at_its_stored_limits():
    for row in lookup.table("regimes").sample(25, random_state=3).itertuples():
        near = np.outer([row.plastic_slenderness, row.elastic_slenderness], [0.999, 1.001]).ravel()
        regimes = lookup.tapered(row.k, near, row.support, row.taper, solve=True).regime
        assert [regime == "plastic" for regime in regimes[:2]] == [True, False]
        assert [regime == "elastic" for regime in regimes[2:]] == [False, True]
