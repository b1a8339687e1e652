"""The list of checks, and the verdict that follows from it alone."""

import csv
import io
import math
import pickle
import re

import pytest
from pytest import approx

import lookup
from tablegen.mechanics.checks import Check, Verdict
from tablegen.mechanics.checks.verdict import verdict_of

STEEL = {"support": "pinned", "material": "s355", "code": "ec3"}
BY_FACTOR = {"support": "pinned", "material": "s355", "safety_factor": 2}
D = "--material s355 --code ec3 --support pinned"
POST = {"support": "pinned", "material": "sawn", "Emin": "580ksi", "fc": "1350psi", "code": "nds"}


def stated(value, digits=3):
    """A figure that was stated to so many decimals."""
    return approx(value, abs=0.5 * 10**-digits)


def ratios(bar):
    return {(check.name, check.plane): check.ratio for plane in bar.planes for check in plane.checks}


@pytest.mark.parametrize(
    ("values", "verdict", "passes"),
    [
        ([0.2, 1.0], "PASS", True),
        ([0.2, 1.0001], "FAIL", False),
        ([0.2, None], "INCOMPLETE", None),
        ([None, 1.0001], "FAIL", False),
    ],
)
def test_the_verdict_of_a_list(values, verdict, passes):
    found = verdict_of([Check("buckling", ratio=value) for value in values])
    assert (found, found.passes) == (Verdict(verdict), passes)


def test_a_row_has_its_checks_and_the_largest_ratio():
    bar = lookup.bar("HEB260", None, "6m", **STEEL, load=1500)
    (check,) = bar.checks
    assert check.row() == {
        "name": "buckling",
        "plane": "width",
        "position_mm": 0.0,
        "clause": "6.3.1",
        "demand": 1500.0,
        "resistance": bar.resistance_kn,
        "unit": "kN",
        "ratio": stated(0.816),
        "reason": None,
    }
    assert (bar.verdict, bar.utilisation, bar.governing_check, bar.not_checked) == (
        "PASS",
        check.ratio,
        "buckling",
        None,
    )
    assert isinstance(check, lookup.Check) and len({bar, pickle.loads(pickle.dumps(bar))}) == 1


@pytest.mark.parametrize("options", [STEEL, {"support": "pinned", "load": 100}])
def test_there_is_no_verdict_without_a_load_and_a_rule(options):
    bar = lookup.bar("HEB260", None, "6m", **options)
    assert (bar.verdict, bar.passes, bar.utilisation, bar.governing_check, bar.checks) == (None, None, None, None, ())


def test_a_moment_does_not_remove_a_failure():
    bent = lookup.bar("HEB200", None, "4m", **STEEL, load=2000, tip_moment=1)
    assert bent.verdict == "FAIL" and bent.resistance_kn < 2000 / 1.386
    assert ratios(bent)["buckling", "width"] == stated(1.386) and bent.utilisation > 1.386


@pytest.mark.parametrize("rule", [STEEL, BY_FACTOR])
@pytest.mark.parametrize(
    ("member", "verdict"),
    [
        ({"base": "HEB200", "plane": "width"}, "PASS"),
        ({"base": "HEB200", "via": ["1m=HEB200", "1m=SHS200x8"], "tip": "SHS200x8"}, "INCOMPLETE"),
        ({"base": "HEB200", "via": ["1m=HEB200", "1m=SHS200x8"], "tip": "SHS200x8", "twist_restrained": True}, "PASS"),
        ({"base": "rect:120x60mm", "tip": "rect:60x120mm"}, "PASS"),
        ({"base": "rect:120x60mm", "tip": "rect:60x120mm", "tip_moment": "both:1kNm"}, "INCOMPLETE"),
        ({"base": "i:100x400x8x12mm", "tip_moment": "width:1kNm"}, "INCOMPLETE"),
        ({"base": "HEB200", "support": "depth:pinned", "plane": "depth"}, "INCOMPLETE"),
        ({"base": "rect:180x60mm", "support": "depth:pinned", "plane": "depth"}, "PASS"),
        ({"base": "rect:181x60mm", "support": "depth:pinned", "plane": "depth"}, "INCOMPLETE"),
    ],
)
def test_a_member_whose_twist_is_not_solved_has_no_pass_and_no_capacity(rule, member, verdict):
    bar = lookup.bar(**{"length": "2m", "load": 10, "tip_moment": 1} | rule | member)
    assert {plane.verdict for plane in bar.planes} == {verdict}
    capacities = {bar.utilisation, bar.resistance_kn, bar.allowable_load_kn}
    assert (capacities == {None}) == (verdict == "INCOMPLETE")


@pytest.mark.parametrize(
    "rule",
    [
        {"material": "304", "code": "ec3"},
        {"material": "5083-o", "code": "ec9"},
    ],
)
def test_bending_under_a_code_with_no_rule_for_it_keeps_the_axial_checks(rule):
    light, heavy = (
        lookup.bar("rect:80x80mm", None, "2m", "pinned", load=load, side_load=1, **rule) for load in (1, 9e3)
    )
    assert (light.verdict, light.not_checked, light.resistance_kn) == ("INCOMPLETE", "bending; shear", None)
    assert (heavy.verdict, heavy.governing_check) == ("FAIL", "buckling")


def test_the_plane_with_the_worse_verdict_governs(tmp_path):
    """The depth plane is the weaker. The width plane's bow needs a stress, which a section of A and I cannot give."""
    (tmp_path / "own.csv").write_text("name,A [mm2],Iy [mm4],Iz [mm4]\nP,2000,1e5,9e5")
    member = {"sections": tmp_path / "own.csv", "material": "s355", "code": "ec3:b", "bow": "width:L/100"}
    bars = [lookup.bar("P", None, "2m", "pinned", **member, load=load) for load in (None, 10, 100)]
    assert [(bar.plane, bar.verdict) for bar in bars] == [("width", None), ("width", "INCOMPLETE"), ("depth", "FAIL")]


def test_a_safety_factor_beside_a_code_multiplies_the_loads():
    bar = lookup.bar("HEB260", None, "6m", **STEEL, load=1500, safety_factor=3)
    assert (bar.verdict, bar.utilisation, bar.checks[0].demand) == ("FAIL", stated(2.447), 4500)
    assert bar.allowable_load_kn == approx(bar.resistance_kn / 3)
    bent = {"base": "SHS200x8", "length": "4m", **STEEL}
    factored = lookup.bar(**bent, load=300, side_load=5, safety_factor=1.5)
    # The tolerance is that of the search for the load factor.
    assert ratios(factored) == approx(ratios(lookup.bar(**bent, load=450, side_load=7.5)), rel=1e-6)


def test_the_published_load_of_a_scaffold_tube():
    tube = lookup.bar("tube:48.3x4mm", None, "2m", "pinned", material="s235", code="ec3", safety_factor=1.65)
    assert tube.allowable_load_kn == stated(29.1, 1)


def test_first_yield_counts_in_every_row_and_in_the_plane_that_is_left_out():
    member = {"base": "box:200x100x8mm", "length": "4m", "load": 200, "side_load": 40, **BY_FACTOR}
    both = lookup.bar(**member)
    alone = lookup.bar(**member, plane="width")
    assert (both.plane, alone.verdict, alone.governing_check) == ("depth", "FAIL", "first yield")
    assert [plane.utilisation for plane in (*both.planes, alone)] == approx([2 * 200 / both.first_yield_load_kn] * 3)
    assert alone.allowable_load_kn == approx(200 / alone.utilisation)


def test_a_plane_that_is_left_out_is_named_and_warned_of_if_it_fails(run):
    done = run(f"lookup bar --base IPE300 --length 6m {D} --load 1300kN --plane depth")
    assert done.out.startswith("PASS") and "about the minor axis is left out" in done.out.replace("\n ", "")
    assert re.search(r"the width plane is left out.* 4\.336", done.err)
    for more in ("--load 100kN", "--load 1300kN" + "".join(f" --brace width:{x}m" for x in range(1, 6))):
        assert "it fails" not in run(f"lookup bar --base IPE300 --length 6m {D} --plane depth {more}").err


def test_a_light_mast_does_not_take_the_bow_from_the_column_below_it():
    mast = {"base": "tube:219.1x6mm", "via": ["3m=tube:219.1x6mm", "3m=tube:48.3x3.2mm"], "tip": "tube:48.3x3.2mm"}
    loads = {"force": "3m=650kN", "bow": "35mm", "load": "2kN", "safety_factor": 1.5, "material": "s355"}
    bar = lookup.bar(**mast, length="7m", support="cantilever", **loads)
    # OpenSees collapses at 860 to 880 kN.
    assert bar.verdict == "FAIL" and bar.first_yield_load_kn < 860 < bar.limit_load_kn < 880
    bare = lookup.bar(**mast, length="7m", support="cantilever", **loads | {"load": None})
    assert bare.utilisation == stated(1.123) and bar.utilisation > bare.utilisation


def test_two_positive_loads_that_may_oppose_each_other_are_tried_with_the_other_sign():
    member = {"base": "HEA200", "length": "5m", "support": ["depth:fixed-pinned", "width:pinned"], "material": "s355"}
    member |= {"code": "ec3", "rule": "section", "load": 270, "side_load": 5.4, "twist_restrained": True}
    given, other = (lookup.bar(**member, sway_spring="depth:20kN/m", eccentricity=e) for e in (250, -250))
    assert given.utilisation == stated(0.940) and f"the utilisation is {other.utilisation:.3f}" in str(given.warnings)
    assert "other sign" not in str(lookup.bar(**member, eccentricity=250).warnings)
    propped = lookup.bar("SHS200x8", None, "5m", "cantilever", brace="5m", load=10, tip_moment=5, side_load=1)
    assert "check its sign" in str(propped.warnings)


def test_a_safety_factor_that_imperfections_use_up_is_pointed_out():
    member = {"base": "W12x50", "length": "17ft", "support": "pinned", "material": "a992", "twist_restrained": True}

    def bar(load):
        return lookup.bar(**member, safety_factor=1.67, load=f"{load}kip", eccentricity="3in")

    by_code = lookup.bar(**member, code="ec3:b", rule="section", load="230kip", eccentricity="3in")
    assert bar(230).utilisation == stated(0.992) and f"is only {1 / by_code.utilisation:.2f}" in str(bar(230).warnings)
    at_limit = 230 / by_code.utilisation / 1.5
    assert ["is only" in str(bar(load).warnings) for load in (0.99 * at_limit, 1.01 * at_limit, 240)] == [
        False,
        True,
        False,
    ]


def test_first_yield_stands_in_for_the_limit_load_of_a_large_bow():
    def checks(bow, **loads):
        bar = lookup.bar("box:200x200x8mm", None, "6m", **STEEL, load=500, bow=f"width:L/{bow}", **loads)
        return bar.verdict, [check.name for check in bar.planes[1].checks if check.unit == "kN"]

    assert checks(50, side_load=8) == ("FAIL", ["buckling", "limit load", "first yield"])
    assert checks(749, side_load=8)[1][-1] == "first yield"
    assert checks(750, side_load=8) == ("PASS", ["buckling", "limit load"])
    assert checks(50)[1] == ["buckling", "limit load"]
    wood = lookup.bar("rect:100x100mm", None, "3m", "pinned", material="c24", code="ec5", kmod=0.8, bow="L/50")
    assert wood.resistance_kn == approx(wood.first_yield_load_kn * 0.8 / 1.3)


@pytest.mark.parametrize(("section", "together"), [("tube:168.3x5mm", math.sqrt(2)), ("box:150x150x8mm", 2)])
def test_the_moments_of_two_planes_add_at_a_corner_and_as_a_resultant_on_a_round_section(section, together):
    member = {"base": section, "length": "4m", "load": 100, "rule": "section", **STEEL}
    both = lookup.bar(**member, side_force="both:2m=5kN")
    one = lookup.bar(**member, side_force=[("2m", 5 * together)])
    # The tolerance is that of the search for the load factor.
    assert (both.utilisation, both.stress_mpa) == approx((one.utilisation, one.stress_mpa), rel=1e-6)


def test_a_timber_post_may_be_fifty_times_as_long_as_it_is_thick():
    def post(section, length):
        return lookup.bar(section, None, length, **POST, load="25lbf")

    slender = post("2x4", "12ft")
    assert (slender.verdict, slender.governing_check, slender.utilisation) == ("FAIL", "slenderness", approx(96 / 50))
    assert [post("2x4", f"{inches}in").verdict for inches in (75, 75.1)] == ["PASS", "FAIL"]
    side = math.sqrt(math.pi * 50**2)
    assert [post("circle:100mm", share * 50 * side).verdict for share in (0.999, 1.001)] == ["PASS", "FAIL"]
    assert "built-up posts" in slender.scope and "the most that nds allows" in str(slender.warnings)


def test_an_ordinary_modulus_under_nds_is_pointed_out():
    def warnings(E):
        return str(lookup.bar("4x4", None, "7.3ft", **POST | {"Emin": f"{E}ksi"}).warnings)

    assert ["ordinary modulus" in warnings(E) for E in (1100, 1101)] == [False, True]


def test_a_bare_length_that_makes_a_stub_has_no_pass():
    with pytest.warns(UserWarning, match="bare number 6, which is in mm"):
        stub = lookup.bar("HEB260", length=6, **STEEL, load=3000)
    assert (stub.passes, stub.verdict, stub.not_checked) == (None, "INCOMPLETE", "input")
    assert lookup.bar("HEB260", length="6mm", **STEEL, load=3000).passes


@pytest.mark.parametrize(
    ("support", "factor", "verdict"),
    [
        ("cantilever", 1.9, "INCOMPLETE"),
        ("cantilever", 2, "PASS"),
        ("fixed-sway", 0.9, "INCOMPLETE"),
        ("fixed", 0.5, "PASS"),
    ],
)
def test_a_length_factor_below_that_of_a_swaying_support_has_no_pass(support, factor, verdict):
    assert (
        lookup.bar("HEB260", None, "3m", **STEEL | {"support": support}, length_factor=factor, load=9).verdict
        == verdict
    )


def test_every_output_tells_the_same_verdict(run, tmp_path):
    line = (
        "lookup bar --base HEB200 --length 4m --material 304 --code ec3 --support pinned --load 200kN --tip-moment 1kNm"
    )
    text = run(f"{line} --strict --report r.html")
    assert text.status == 1 and text.out.startswith("INCOMPLETE") and "error: INCOMPLETE" in text.err
    assert '<p class="verdict fails">INCOMPLETE' in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert [check["ratio"] is None for check in run(f"{line} --format json").rows[0]["checks"]] == [False, True, True]
    row = next(csv.DictReader(io.StringIO(run(f"{line} --format csv").out)))
    assert list(row)[-8:-4] == ["warnings", "verdict", "governing_check", "not_checked"]
    assert (row["passes"], row["verdict"], row["not_checked"]) == ("", "INCOMPLETE", "bending; shear")


def test_size_counts_the_bow_and_passes_over_what_it_cannot_check():
    member = {"length": "6m", "load": 1500, **STEEL}
    bowed = lookup.size(series="HEB", **member, bow="L/50")
    assert bowed.mass_kg > lookup.size(series="HEB", **member).mass_kg
    assert [lookup.bar(row.base, **member, bow="L/50").verdict for row in bowed] == ["PASS"] * 5
    with pytest.raises(lookup.NothingPasses, match="bending is not checked"):
        lookup.size(series="SHS", **member | {"material": "304"}, tip_moment=1)
