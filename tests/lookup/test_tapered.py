import copy
import dataclasses
import pickle
from functools import partial

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lookup
from lookup.queries._bars import BarTable
from tablegen.mechanics.tapered import SUPPORTS, SWEPT_SUPPORTS, TAPERS

supports, tapers = st.sampled_from(SUPPORTS), st.sampled_from(list(TAPERS))
ks = st.floats(0.1, 1) | st.floats(0.99, 1)
slendernesses = st.floats(5, 400)
SLENDERNESS = np.geomspace(1, 3000, 3000)
# What floating point may add to an inequality that holds exactly.
ROUNDING = 1e-12


@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("taper", TAPERS)
def test_the_table_is_within_its_stored_error_and_that_within_the_promise(support, taper):
    random = np.random.default_rng(7)
    k = np.r_[random.uniform(0.1, 1, 500), 1 - 10 ** random.uniform(-7, -1, 300)]
    probe = lookup.tapered(k, 100, support, taper)
    knee = 100 * np.sqrt(probe.elastic_sigma_k0_mpa / probe.plastic_sigma_k0_mpa)
    slenderness = knee * random.uniform(0.05, 1.5, len(k))
    table, solved = (lookup.tapered(k, slenderness, support, taper, solve=solve) for solve in (False, True))
    assert abs(table.sigma_k0_mpa / solved.sigma_k0_mpa - 1).max() <= table.max_error[0] <= 1e-4


@pytest.mark.parametrize("taper", TAPERS)
def test_roots_are_within_their_stored_error(taper):
    b, S = np.random.default_rng(8).uniform(0, 1, (2, 20000)) ** 3
    table, solved = lookup.root(taper, b, S), lookup.root(taper, b, S, solve=True)
    assert abs(table.kappa / solved.kappa - 1).max() <= np.nanmax(table.max_error) <= 2e-4


@given(supports, tapers, ks)
def test_the_stress_never_rises_with_slenderness_nor_passes_its_bounds(support, taper, k):
    bars = lookup.tapered(k, SLENDERNESS, support, taper)
    assert (np.diff(bars.sigma_k0_mpa) <= ROUNDING).all()
    assert (bars.sigma_k0_mpa <= np.minimum(bars.elastic_sigma_k0_mpa, bars.plastic_sigma_k0_mpa)).all()


@given(st.sampled_from(SWEPT_SUPPORTS), tapers, st.floats(0.5, 1))
def test_the_sweeps_stress_never_rises_with_slenderness(support, taper, k):
    assert (np.diff(lookup.tapered(k, SLENDERNESS, support, taper, "sweep").sigma_k0_mpa) <= ROUNDING).all()


@given(supports, tapers, slendernesses)
def test_the_stress_never_falls_with_k(support, taper, slenderness):
    assert (np.diff(lookup.tapered(np.linspace(0.1, 1, 2000), slenderness, support, taper).sigma_k0_mpa) >= 0).all()


@given(supports, tapers, st.floats(0.05, 3), slendernesses, st.booleans())
def test_a_float_and_an_array_get_the_same_answer(support, taper, k, slenderness, solve):
    one = lookup.tapered(k, slenderness, support, taper, solve=solve).row()
    many = lookup.tapered([k, 0.5], slenderness, support, taper, solve=solve).row()
    for name, value in one.items():
        other = many[name][0] if isinstance(many[name], np.ndarray) else many[name]
        if name not in ("code", "rule") and (value is None or type(value) is float):
            assert other == pytest.approx(np.nan if value is None else value, rel=1e-9, nan_ok=True), name
        else:
            assert other == value, name


@given(st.sampled_from(["pinned", "fixed"]), tapers, st.floats(0.1, 1), slendernesses)
@example("pinned", "cone", 1.0, 12.0)
def test_a_bar_turned_end_for_end_has_the_same_stress(support, taper, k, slenderness):
    p, q = TAPERS[taper]
    bar = lookup.tapered(k, slenderness, support, taper, solve=True)
    turned = lookup.tapered(1 / k, slenderness / k ** ((p - q) / 2), support, taper, solve=True)
    assert turned.sigma_k0_mpa == pytest.approx(bar.sigma_k1_mpa, rel=1e-7)  # the discretisation


@given(supports, tapers, ks, slendernesses, st.floats(0.5, 3))
def test_one_table_serves_every_steel(support, taper, k, slenderness, factor):
    bar = lookup.tapered(k, slenderness, support, taper, E=2e5, fy=200)
    other = lookup.tapered(k, slenderness / factor**0.5, support, taper, E=2e5, fy=200 * factor)
    assert other.sigma_k0_mpa == pytest.approx(factor * bar.sigma_k0_mpa, rel=1e-9)


@pytest.mark.parametrize("change", [{"k": 0.07}, {"k": 1.5}, {"m": 9}, {"taper": "p=2,q=0"}, {"solve": True}])
def test_what_no_table_holds_is_solved_and_marked(change):
    bar = lookup.tapered(**{"k": 0.6, "slenderness": 83, "support": "pinned", "taper": "cone"} | change)
    assert (bar.source, bar.max_error) == ("solved", None)


def test_free_exponents_meet_the_closed_form():
    # Pinned, with I ~ size²: ϑ = (1 − k)² (¼ + π²/ln²k) when elastic.
    bar = lookup.tapered(0.3, 900, "pinned", "p=2,q=0")
    assert bar.theta == pytest.approx(0.49 * (0.25 + (np.pi / np.log(0.3)) ** 2), rel=1e-8)


def test_results_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        lookup.tapered(0.6, 83, "pinned", "cone").theta = 1
    with pytest.raises(ValueError, match="read-only"):
        lookup.tapered([0.6], 83, "pinned", "cone").theta[0] = 1


@pytest.mark.parametrize("k", [np.nan, np.inf, -1, 0, 21, None, "x", [0.5, np.nan], [[1], [1, 1]], True, 1j, 10**400])
def test_bad_values_are_refused(k):
    with pytest.raises(lookup.InputError, match="k "):
        lookup.tapered(k, 83, "pinned", "cone")


def test_a_relative_slenderness_is_pointed_out():
    assert "relative slenderness" in lookup.tapered(0.6, 0.9, "pinned", "cone").warnings[0]


DEFERRED = ["theta", "sigma_k1_mpa", "regime", "plastic_sigma_k0_mpa", "sweep_sigma_k0_mpa"]


def many_bars():
    """The last is off the table, and the first is off the sweep's."""
    return {"k": np.array([0.3, 0.6, 0.9, 2.0]), "slenderness": np.array([150.0, 83.0, 20.0, 90.0])}


@pytest.mark.parametrize("options", [{}, {"code": "ec3:b", "rule": "mode"}])
def test_an_array_result_does_not_read_the_sweep_until_that_field_is_read(options, monkeypatch):
    read = []
    many = BarTable.many
    monkeypatch.setattr(BarTable, "many", lambda self, *bars: read.append(self.table.name) or many(self, *bars))
    bars = lookup.tapered(**many_bars(), support="pinned", taper="cone", **options)
    assert bars.sigma_k0_mpa.shape == (4,)
    assert read == ["tapered"]
    assert bars.sweep_sigma_k0_mpa is bars.sweep_sigma_k0_mpa
    assert read == ["tapered", "sweep"]


@pytest.mark.parametrize("name", DEFERRED)
def test_a_field_that_is_read_late_is_that_of_the_inputs_as_they_were_given(name):
    given = many_bars() | {"E": np.full(4, 200e3), "fy": np.full(4, 300.0)}
    singles = [
        lookup.tapered(k, slenderness, "pinned", "flat-in", E=E, fy=fy)
        for k, slenderness, E, fy in zip(*(values.tolist() for values in given.values()), strict=True)
    ]
    bars = lookup.tapered(**given, support="pinned", taper="flat-in")
    for values in given.values():
        values[:] = 1.0
    found = getattr(bars, name)
    expected = [np.nan if getattr(one, name) is None else getattr(one, name) for one in singles]
    # One bar and many take the same steps, in plain floats and in NumPy.
    assert found.tolist() == (expected if name == "regime" else pytest.approx(expected, rel=1e-9, nan_ok=True))
    assert not found.flags.writeable
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(bars, name, found)


@pytest.mark.parametrize(
    "duplicate",
    [
        lambda bars: pickle.loads(pickle.dumps(bars)),
        copy.copy,
        copy.deepcopy,
        dataclasses.replace,
        lambda bars: type(bars)(**bars.row()),
        lambda bars: type(bars)(**dataclasses.asdict(bars)),
    ],
)
def test_a_result_whose_fields_have_not_been_read_is_copied_whole(duplicate):
    ask = partial(lookup.tapered, **many_bars(), support="pinned", taper="cone")
    twin = duplicate(ask())
    assert all(isinstance(vars(twin)[name], np.ndarray) for name in DEFERRED)
    assert twin == ask()
    assert twin != ask(material="s355")
