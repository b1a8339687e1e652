"""Springs, braces, loads along the bar and bending: properties, and that each option counts wherever it is given."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
import threadpoolctl
from hypothesis import given
from hypothesis import strategies as st

import lookup
from lookup.queries.bar.answers import answers
from tablegen.mechanics.columns import general, limit, path_steps
from tablegen.mechanics.columns.mesh import Mesh
from tablegen.mechanics.columns.pieces import divide
from tablegen.mechanics.columns.statics import Statics
from tablegen.mechanics.laws import Ylinen
from tests import random_columns

POLE = {"base": "box:300x200x8mm", "tip": "box:150x200x8mm", "length": "8m", "material": "s355"}
IDEAL = ["pinned", "cantilever", "fixed-pinned", "fixed"]
members = st.integers(0, 10**6).map(lambda seed: random_columns.member(np.random.default_rng(seed)))
# Newton's last step leaves about this, and the elements less.
ACCURACY = 2e-5


def loads(bar):
    return [load for plane in bar.planes for load in (plane.critical_load_kn, plane.elastic_load_kn)]


def stability(bar, order=None):
    column = bar.strut.column
    return general.Stability(Statics(Mesh([column], [divide(column)], order), 0))


@given(members, st.sampled_from(IDEAL), st.sampled_from(["s355", "6082-t6", "1.4301", "c24"]))
def test_the_general_and_the_ideal_solver_agree(member, support, material):
    shape = {name: member[name] for name in ("base", "tip", "via", "length") if name in member}
    bar = lookup.bar(**shape, support=support, material=material, plane="depth", solve=True)
    solver = stability(bar)
    assert [solver.critical(bar.strut.column.material.law).factor[0], solver.elastic_factor[0]] == pytest.approx(
        loads(bar), rel=ACCURACY
    )


def test_the_error_falls_faster_than_any_low_order():
    bar = lookup.bar(**POLE, support="fixed-pinned", brace="3m=500kN/m", self_weight=20)
    errors = [
        abs(stability(bar, order).elastic_factor[0] / stability(bar, 14).elastic_factor[0] - 1) for order in (2, 4, 8)
    ]
    assert errors[1] < errors[0] / 2**4 and errors[2] < min(errors[1] / 2**12, 1e-7)


@given(members, st.sampled_from(["base_spring", "tip_spring", "sway_spring"]), st.floats(-2, 6), st.floats(0, 2))
def test_a_stiffer_spring_never_lowers_the_load(member, spring, power, more):
    softer, stiffer = (loads(lookup.bar(**member | {spring: 10**exponent})) for exponent in (power, power + more))
    assert (np.array(stiffer) >= np.array(softer) * (1 - ACCURACY)).all()


@pytest.mark.parametrize(
    ("sprung", "rigid"),
    [
        ({"support": "pinned", "base_spring": 1e14}, {"support": "fixed-pinned"}),
        ({"support": "cantilever", "tip_spring": 1e14, "sway_spring": 1e14}, {"support": "fixed"}),
        ({"support": "fixed", "base_spring": 0, "sway_spring": 1e-9}, {"support": "pinned-sway"}),
        ({"support": "pinned", "brace": "3m=1e14kN/m"}, {"support": "pinned", "brace": "3m"}),
        ({"support": "cantilever", "brace": "8m"}, {"support": "fixed-pinned"}),
        ({"support": "pinned", "force": "8m=9kN"}, {"support": "pinned", "load": 9}),
    ],
)
def test_a_very_stiff_spring_is_the_support(sprung, rigid):
    assert loads(lookup.bar(**POLE, **sprung, solve=True)) == pytest.approx(
        loads(lookup.bar(**POLE, **rigid, solve=True)), rel=ACCURACY
    )


@given(st.floats(0.05, 0.95), st.floats(1, 6), st.floats(1, 6), st.floats(0, 5))
def test_a_mirrored_bar_gives_the_same(at, lower, upper, brace):
    one = lookup.bar(
        **POLE, support="pinned", base_spring=10**lower, tip_spring=10**upper, brace=[(8000 * at, 10**brace)]
    )
    turned = POLE | {"base": POLE["tip"], "tip": POLE["base"], "brace": [(8000 * (1 - at), 10**brace)]}
    other = lookup.bar(**turned, support="pinned", base_spring=10**upper, tip_spring=10**lower)
    assert loads(one) == pytest.approx(loads(other), rel=ACCURACY)


def test_a_hundred_braces_make_a_hundred_and_one_spans():
    bar = lookup.bar(
        "circle:30mm", None, 101_000, "pinned", brace=[1000 * index for index in range(1, 101)], self_weight=0
    )
    assert bar.effective_length_mm == pytest.approx(1000, rel=ACCURACY)


def test_a_thousand_stations_under_their_own_weight_are_the_bar_that_they_sample():
    via = [(8 * index, f"tube:{300 - 0.18 * index:.2f}x6mm") for index in range(1, 1000)]
    sampled, whole = (
        lookup.bar("tube:300x6mm", "tube:120x6mm", "8m", "fixed", via=some, self_weight=1) for some in (via, None)
    )
    assert loads(sampled) == pytest.approx(loads(whole), rel=ACCURACY)


def test_the_stress_may_peak_between_stations():
    bar = lookup.bar("circle:100mm", "circle:20mm", "1m", "fixed", material="s355", axial_line_load=1)
    t = np.linspace(0, 1, 100_001)
    assert bar.squash_load_kn == pytest.approx(0.355 / ((1 - t) / (math.pi / 4 * (100 - 80 * t) ** 2)).max(), rel=1e-8)


def test_a_round_bar_that_is_held_in_one_plane_is_checked_in_both():
    for held, rows in (("2m", 1), ("width:2m", 2), ("depth:2m", 2)):
        bar = lookup.bar("circle:40mm", None, "4m", "pinned", brace=held)
        assert (len(bar.planes), round(bar.effective_length_mm)) == (rows, 2000 * rows)


def test_the_other_planes_moment_counts_when_that_plane_is_left_out():
    bent = POLE | {"support": "pinned", "load": 300, "side_load": 2, "code": "ec3"}
    assert lookup.bar(**bent, plane="width").resistance_kn == lookup.bar(**bent).planes[1].resistance_kn


@pytest.mark.parametrize(
    ("name", "value", "field"),
    [
        ("support", "depth:fixed-sway;width:fixed-pinned", "elastic_load_kn"),
        ("base_spring", "500kNm/rad", "elastic_load_kn"),
        ("tip_spring", "500kNm/rad", "elastic_load_kn"),
        ("sway_spring", "20kN/m", "elastic_load_kn"),
        ("brace", "3m;6m=200kN/m", "elastic_load_kn"),
        ("force", "4m=800kN", "elastic_load_kn"),
        ("axial_line_load", "20kN/m", "elastic_load_kn"),
        ("self_weight", "1.35", "elastic_load_kn"),
        ("density", "2700kg/m3", "mass_kg"),
        ("finish", "hot", "resistance_kn"),
        ("rule", "mode", "resistance_kn"),
        ("gamma_m1", "1.1", "resistance_kn"),
        ("safety_factor", "3", "utilisation"),
        ("load", "300kN;100kN", "utilisation"),
        ("plane", "major", "elastic_load_kn"),
        ("law", "johnson", "critical_load_kn"),
        ("law", "ramberg-osgood:5", "critical_load_kn"),
        ("eccentricity", "40mm", "resistance_kn"),
        ("base_moment", "9kNm", "resistance_kn"),
        ("tip_moment", "width:-9kNm", "resistance_kn"),
        ("side_force", "3m=5kN", "resistance_kn"),
        ("side_load", "2kN/m", "resistance_kn"),
        ("bow", "L/100", "resistance_kn"),
    ],
)
def test_an_option_counts_alike_in_python_the_command_and_a_schedule(run, tmp_path, name, value, field):
    plain = POLE | {"support": "pinned", "load": "300kN", "code": "ec3"}
    options = plain | {name: value}
    wanted = getattr(lookup.bar(**options), field)
    assert wanted != getattr(lookup.bar(**plain), field)
    flags = " ".join(f"--{key.replace('_', '-')} '{one}'" for key, text in options.items() for one in text.split(";"))
    (tmp_path / "s.csv").write_text(f"{','.join(options)}\n{','.join(options.values())}")
    rows = run(f"lookup bar {flags} --format json").rows + run("lookup schedule s.csv --format json").rows
    assert [row[field] for row in rows if row.get("governs", True)] == [wanted] * 2


def test_a_headers_unit_is_that_of_the_position_or_of_the_value(tmp_path):
    (tmp_path / "s.csv").write_text(
        "base,length,support,brace [m],force [kN]\ncircle:40mm,4m,pinned,width:1;both:3=9kN/m,2m=5"
    )
    bar = lookup.bar("circle:40mm", None, "4m", "pinned", brace=["width:1m", "3m=9kN/m"], force="2m=5kN")
    assert lookup.schedule(tmp_path / "s.csv").elastic_factor[0] == bar.elastic_factor


@pytest.mark.slow
def test_members_of_every_kind_give_the_same_together_as_alone(tmp_path):
    asked = [
        one | {"code": "ec3", "material": "s355", "rule": "mode"}
        for one in random_columns.many(random_columns.bent_member, 12, 5)
    ]
    questions = [
        lookup.bar(**one | {"length": one["length"] + extra}).strut.question for one in asked for extra in (0, 7)
    ]
    for together, question in zip(answers(questions), questions, strict=True):
        (alone,) = answers([question])
        for name in lookup.BarResult.column_names():
            value = getattr(alone, name)
            assert getattr(together, name) == (pytest.approx(value) if type(value) is float else value)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--support pinned --sway-spring 0kN/m", "mechanism"),
        ("--support cantilever --base-spring 0kNm/rad", "mechanism"),
        ("--support pinned --brace 9m", "off the bar"),
        ("--support pinned --brace 1m=-5kN/m", "never negative"),
        ("--support pinned --load -5kN", "tension"),
        ("--support pinned --force 1m=-5kN", "tension"),
        ("--support pinned --force 5kN", "has no position"),
        ("--support pinned" + " --brace 1m" * 101, "at most 100"),
        ("--support pinned" + " --force 1m=1kN" * 101, "at most 100"),
        ("--support depth:pinned", "support is missing for the width plane"),
        ("--length-factor 1 --tip rect:40x40mm", "only for a prismatic member"),
        ("--length-factor 1 --brace 1m", "stands for all that holds"),
        ("--length-factor 1.1 --load 1kN --side-load width:1kN/m", "the width plane sways"),
        ("--support fixed --load 1kN --tip-moment 1kNm", "cannot turn"),
        ("--support pinned --side-load 1kN/m --eccentricity 5mm", "there is none; give load"),
        ("--support pinned --self-weight 1 --eccentricity 9mm", "give load too"),
        ("--support pinned --load 1kN --eccentricity 1mm --eccentricity 2mm", "give it once"),
        ("--support pinned --load 1kN --tip-moment ''", "tip-moment is empty"),
        ("--support pinned --load 1800/2500kN", "a fraction, or two values"),
        ("--length-factor 1/2", "a fraction, or two values"),
        ("--support pinned --brace 3/6m", "a fraction, or two values"),
        ("--support pinned --brace y:1m", "write major or minor"),
        ("--support pinned --brace q:1m", "does not start with a position"),
        ("--support pinned --brace 'width:0.5m;1m'", "write width:1m or both:1m"),
        ("--support pinned --load 1kN --side-force 'minor:0.5m=1kN;1m=1kN'", "or depth:1m=1kN"),
        ("--support pinned --finish galvanised", "is a coating"),
        ("--support pinned --fc 5MPa", "is a value of timber"),
        ("--support pinned --material sawn --E 5GPa --Emin 4GPa --fc 5MPa", "both are given"),
        ("--support pinned --material sawn --code nds", "E is E_min' and fy is F_c*"),
        ("--support pinned --material c45 --code ec3", "a safety-factor in its place"),
        ("--support pinned --code aisc --rule mode", "aisc has none"),
        ("--support pinned --code depth:ec3:b", "only one plane has a code"),
    ],
)
def test_what_cannot_be_gets_one_line(run, options, words):
    assert words in run(f"lookup bar --base rect:60x40mm --length 2m {options}").refusal()


@pytest.mark.slow
def test_a_short_sweep_of_bent_members_converges_within_its_bounds():
    """`python -m tests.random_columns` runs 2,000."""
    for member in random_columns.many(random_columns.bent_member, 100, 1954):
        assert random_columns.path_is_within_bounds(lookup.bar(**member)), member


def test_a_path_that_stalls_among_its_hinges_is_followed_again():
    shape = {"base": "box:379.2x227.5x5x8mm", "tip": "box:263.4x158.0x5x8mm", "length": 8267, "plane": "depth"}
    held = {"support": "fixed", "brace": 3331, "sway_spring": 30.792009737632263, "material": "s235"}
    member = {**shape, **held, "load": 94.79048871794741, "bow": "L/536", "side_load": 19.06340764377047}
    assert random_columns.path_is_within_bounds(lookup.bar(**member))


def test_a_limit_load_that_rests_on_a_turning_hinge_says_so():
    beam = {"base": "rect:60x60mm", "length": "2m", "plane": "depth", "material": "s355", "load": "1N", "side_load": 1}
    (warning,) = (one for one in lookup.bar(**beam, support="fixed").warnings if "hinge" in one)
    # The clamps reach their plastic moment at 12/16 of the collapse load, or later as they yield and shed moment.
    assert 75 <= int(re.search(r"about (\d+)%", warning)[1]) < 95
    for support in ("pinned", "cantilever"):
        assert not any("hinge" in one for one in lookup.bar(**beam, support=support).warnings)


@pytest.mark.slow
def test_the_limit_load_does_not_depend_on_the_length_of_the_steps():
    for member in random_columns.many(random_columns.bent_member, 25, 7):
        assert lookup.bar(**member).limit_load_kn == pytest.approx(
            random_columns.in_short_steps(member), rel=path_steps.TOLERANCE
        ), member


@pytest.mark.parametrize(("module", "options"), [(limit, {"bow": 8}), (general, {"brace": "3m"})])
def test_a_solve_that_does_not_converge_gives_no_number(monkeypatch, module, options):
    monkeypatch.setattr(module, "MAX_ITERATIONS", 1)
    with pytest.raises(lookup.SolverError, match="did not converge"):
        lookup.bar(**POLE, support="fixed", **options)


def test_a_bar_in_double_curvature_bifurcates_at_its_elastic_load():
    bar = lookup.bar("circle:30mm", None, "6m", "pinned", load=1, base_moment=0.001, tip_moment=-0.001)
    assert bar.limit_load_kn == pytest.approx(bar.elastic_load_kn, rel=path_steps.TOLERANCE)


def test_a_bow_that_only_tilts_the_bar_is_not_the_worst():
    tilted = lookup.bar("circle:60mm", None, "2m", "pinned", sway_spring=150, bow="L/300")
    assert tilted.limit_load_kn < 0.9 * tilted.elastic_load_kn


def test_the_path_passes_the_limit_and_the_curves_hold_the_largest_values(tmp_path):
    bar = lookup.bar(
        **POLE, support="cantilever", plane="depth", load=90, side_force="8m=5kN", bow=9, plot=tmp_path / "p.svg"
    )
    path, along = bar.path(), bar.along()
    assert path.load_kn.max() == pytest.approx(bar.limit_load_kn, rel=path_steps.TOLERANCE)
    assert path.load_kn.iloc[-1] < 0.95 * bar.limit_load_kn and path.deflection_mm.is_monotonic_increasing
    fields = ["moment_knm", "deflection_mm", "stress_mpa"]
    assert along[fields].abs().max().tolist() == pytest.approx([getattr(bar, name) for name in fields])
    assert all(
        words in (tmp_path / "p.svg").read_text(encoding="utf-8") for words in ("5 kN", "first yield", "elastic load")
    )


def test_a_profile_of_properties_gets_the_moment_and_no_more(tmp_path):
    (tmp_path / "p.csv").write_text("x [m],area [mm2],inertia [mm4]\n0,3600,1080000\n2,3600,1080000")
    bent = {"support": "pinned", "load": 90, "eccentricity": 9, "code": "ec3:c", "material": "s355"}
    bar, square = (
        lookup.bar(profile=tmp_path / "p.csv", **bent),
        lookup.bar("rect:60x60mm", None, "2m", **bent).planes[0],
    )
    assert (bar.moment_knm, bar.deflection_mm) == pytest.approx((square.moment_knm, square.deflection_mm))
    assert {bar.stress_mpa, bar.first_yield_load_kn, bar.limit_load_kn, bar.resistance_kn, bar.passes} == {None}
    with pytest.raises(lookup.InputError, match="no limit load"):
        bar.path()


def test_the_text_repeats_the_member_and_names_the_strong_plane(run):
    out = run(
        "lookup bar --base HEA300 --length 9m --support pinned --brace width:4.5m=900kN/m --force 6m=20kN "
        "--self-weight 1.35"
    ).out
    for words in (
        "HEA300",
        "brace of 900 kN/m at 4.5 m",
        "20 kN at 6 m",
        "own weight x 1.35",
        "major (y-y)  depth",
    ):
        assert words in out


def test_blas_has_one_thread_while_we_solve_and_its_own_afterwards(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpoolctl.threadpool_info() if "numpy" in pool["filepath"]}

    during, modulus = set(), Ylinen.modulus
    monkeypatch.setattr(Ylinen, "modulus", lambda law, reserve: during.update(threads()) or modulus(law, reserve))
    with threadpoolctl.threadpool_limits(2):
        lookup.tapered(np.linspace(0.2, 1, 20), 83, "pinned", "cone", solve=True)
        lookup.bar(**POLE, support="pinned", brace="3m")
        assert during <= {1} and threads() <= {2}


def test_results_compare_whatever_they_hold():
    many = lookup.tapered([0.3, 0.6], 83, "pinned", "cone")
    assert many == lookup.tapered([0.3, 0.6], 83, "pinned", "cone") != lookup.tapered(0.6, 83, "pinned", "cone")
    assert many != replace(many, k=many.k / 2)
