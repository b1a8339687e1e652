"""Eccentric bars: the table, real sections, and the bounds that the limit load lies between."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lookup

BAR = "lookup eccentric --section rect:10x20mm --length 300mm"
FY = 235.0


def logs(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda x: min(max(math.exp(x), low), high))


def stresses(shape, ratio, relative, **options):
    return lookup.eccentric(shape, ratio, relative_slenderness=relative, material="s235", **options)


@pytest.mark.parametrize("shape", ["rect", "circle"])
def test_interpolation_is_within_the_stored_error(shape):
    relative, ratio = np.exp(np.random.default_rng(7).uniform(np.log([0.1, 0.01]), np.log([3, 20]), (400, 2))).T
    read, solved = stresses(shape, ratio, relative), stresses(shape, ratio, relative, solve=True)
    assert set(read.source) == {"table"} and read.max_error.max() <= 1e-3
    for name in ("limit_mpa", "weakening_mpa", "first_yield_mpa"):
        assert (abs(getattr(read, name) / getattr(solved, name) - 1) <= read.max_error).all()


@given(st.sampled_from(["rect", "circle"]), logs(0.1, 2.5), logs(0.01, 16))
def test_the_limit_is_bounded_and_falls(shape, relative, ratio):
    bar = stresses(shape, ratio, relative)
    assert bar.first_yield_mpa < bar.limit_mpa < min(bar.euler_mpa, FY)
    assert stresses(shape, 1.2 * ratio, relative).limit_mpa < bar.limit_mpa
    assert stresses(shape, ratio, 1.2 * relative).limit_mpa < bar.limit_mpa


@pytest.mark.parametrize("shape", ["rect", "circle"])
def test_far_off_the_table_it_is_solved_and_bounded(shape):
    bars = stresses(shape, np.array([1e-6, 1e-3, 30, 1e3])[:, None], [1e-3, 0.05, 1, 4, 100])
    assert set(bars.source.flat) == {"solved"}
    assert ((bars.first_yield_mpa <= bars.limit_mpa) & (bars.limit_mpa <= np.minimum(bars.euler_mpa, FY))).all()
    assert (np.diff(bars.limit_mpa, axis=0) < 0).all() and (np.diff(bars.limit_mpa, axis=1) < 0).all()


@pytest.mark.parametrize("ratio", [0.1, 1, 10])
def test_a_stub_fails_as_a_plastic_hinge(ratio):
    n = stresses("rect", ratio, 1e-3).limit_mpa / FY
    # The bar's own deflection takes about u^(4/3) off the plastic moment.
    assert n * ratio == pytest.approx(1.5 * (1 - n**2), abs=(math.pi * 1e-3) ** (4 / 3))


@pytest.mark.parametrize(("relative", "stress"), [(0.5, FY), (1, FY), (2, FY / 4)])
def test_without_eccentricity_it_is_euler_or_squash(relative, stress):
    bar = stresses("circle", 0, relative)
    assert bar.limit_mpa == bar.weakening_mpa == bar.first_yield_mpa == stress


def test_a_section_is_taken_in_its_weak_plane(run):
    (flat,), (upright,) = (run(f"{BAR} --section rect:{size}mm --format json").rows for size in ("10x20", "20x10"))
    assert (flat["plane"], upright["plane"], flat["limit_load_kn"]) == ("depth", "width", upright["limit_load_kn"])
    assert flat["eccentricity_mm"] == pytest.approx(10 / math.sqrt(12) / 20 + 0.4)
    assert flat["limit_load_kn"] == pytest.approx(0.2 * flat["limit_mpa"])


def test_the_other_plane_is_warned_of_only_when_it_is_lower(run):
    assert "depth plane" in run(f"{BAR} --plane width --explain").err
    assert not run(f"{BAR} --plane width --eccentricity 20mm").err and not run(f"{BAR} --plane depth").err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--section tube:30x3mm --length 1m", "lookup bar --base tube:30x3mm --length 1m"),
        ("--section rect:10x20mm", "length is missing"),
        ("--section rect:10x20mm --length 1m --lambda 50", "leave those out"),
        ("--section rect:10x20mm --length 1m --eccentricity -1mm", "out of range"),
        ("--section rect:10x20mm --length 1m --proportional-limit 400MPa", "above the yield"),
        ("--lambda 50", "eccentricity-ratio is missing"),
        ("--lambda 50 --relative-slenderness 1 --eccentricity-ratio 1", "one of"),
        ("--lambda 50 --eccentricity 1mm", "needs a section"),
        ("--lambda 50 --eccentricity-ratio 1e-9", "0 for none"),
    ],
)
def test_bad_input_gets_one_line(run, options, words):
    assert words in run(f"lookup eccentric {options}").refusal()
