"""Limit displacements: users' own diagrams, the warnings and the refusals."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lookup
from tablegen.mechanics.limit import displacement

STEEL = {"fu": "360MPa", "ultimate_strain": 0.02, "material": "s235"}
BEAM = "lookup limit beam --section rect:100x40mm --span 2m --fu 360MPa"


@given(st.floats(0.05, 0.95), st.floats(0.05, 0.9999))
def test_a_peak_anywhere_is_found_however_narrow_its_zone(at, ratio):
    def moment(t):
        return -min(t / at, (1 - t) / (1 - at))

    d = 1 - ratio
    assert displacement([(1.0, moment, moment)], ratio) == pytest.approx(
        d**2 * (1 - d / 3) / 2, rel=1e-6
    )  # quad's check


def test_a_diagram_with_a_jump():
    stepped = (3.0, lambda t: 0.9 if t < 1 / 3 else -1.0, lambda t: 1.0)
    assert displacement([stepped], 0.6) == pytest.approx(0.3 - 2 * 0.4, rel=1e-6)


def test_ones_own_diagrams_give_the_listed_case():
    half = ("1m", lambda t: t, lambda t: 500 * t)
    own = lookup.limit_displacement([half, half], "i:200x100x6x9mm", **STEEL)
    assert own == pytest.approx(lookup.limit("beam", "i:200x100x6x9mm", span="2m", **STEEL).displacement_mm)


@pytest.mark.parametrize(
    "member", [(1000, lambda t: 2 * t, abs), (1000, lambda t: math.nan, abs), (1000, 1, 1), (-1, abs, abs)]
)
def test_a_bad_member_is_refused(member):
    with pytest.raises(lookup.InputError):
        lookup.limit_displacement([member], "circle:30mm", **STEEL)


def test_a_large_displacement_is_warned_of(run):
    assert not run(f"{BEAM} --ultimate-strain 2% --explain").err
    assert "tenth of the span" in run(f"{BEAM} --ultimate-strain 0.2").err
    assert "0.1 rad" in lookup.limit("arch-rotation", "circle:30mm", radius="2m", **STEEL).warnings[0]


def test_a_stout_shaft_leaves_the_bracket_to_bend():
    together = 40 * (2 * math.sqrt(3) / math.pi) ** (1 / 3)
    shafts = [f"circle:{factor * together}mm" for factor in (0.999, 1.001)]
    results = [lookup.limit("bracket", "circle:40mm", arm=500, shaft_section=shaft) for shaft in shafts]
    assert [result.mechanism for result in results] == ["torsion", "bending"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (BEAM, "ultimate-strain is missing"),
        (f"{BEAM} --ultimate-strain 20", "20%"),
        (f"{BEAM} --ultimate-strain 0.2 --fu 200MPa", "above fy"),
        (f"{BEAM} --ultimate-strain 0.2 --radius 1m", "does not apply"),
        ("lookup limit portal-sway --section circle:30mm --span 2m", "height is missing"),
        ("lookup limit bracket --section rect:30x30mm --arm 1m", "circle, tube"),
        ("lookup limit truss", "tied-arch"),
    ],
)
def test_bad_input_gets_one_line(run, line, words):
    assert words in run(line).refusal()
