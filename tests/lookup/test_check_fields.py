"""What each check reports beside its ratio: its name, place, demand and resistance, and the load at which it reaches 1.

The hand values are exact, so the tolerance is that of the solvers, unless a test says otherwise.
"""

import math
from contextlib import suppress

import pytest
from pytest import approx

import lookup

EC3 = {"support": "pinned", "material": "s235", "code": "ec3"}
AISC = EC3 | {"code": "aisc"}
BY_FACTOR = EC3 | {"code": None, "safety_factor": 2}
ALUMINIUM = EC3 | {"material": "6082-t6", "code": "ec9"}
EC5 = EC3 | {"material": "c24", "code": "ec5", "kmod": 0.8}
NDS = EC3 | {"material": "sawn", "code": "nds", "Emin": 4000, "fc": 9, "fb": 10, "fv": 1.2}
LATERAL = "lateral-torsional buckling"
# Stations of a bent member lie up to L/128 apart.
BETWEEN_STATIONS = 1 / 128


def checks(bar, name):
    """Each once, although a check of the whole member is in both rows."""
    return list(dict.fromkeys(one for row in bar.planes for one in row.checks if one.name == name))


def names(bar):
    return {one.name for row in bar.planes for one in row.checks}


@pytest.mark.parametrize(
    ("loads", "position"),
    [
        ({"tip_moment": 40}, 4000),
        ({"base_moment": 40}, 0),
        ({"side_force": "1m=30kN"}, 1000),
        ({"tip_moment": "minor:9kNm"}, 4000),
        ({"tip_moment": 40, "base_moment": "minor:1kNm"}, 4000),
    ],
)
def test_a_check_of_a_uniform_member_names_the_place_of_the_largest_moment(loads, position):
    bar = lookup.bar("HEB200", length="4m", **EC3, load=100, **loads)
    found = [one for name in (LATERAL, "cross-section", "interaction") for one in checks(bar, name)]
    assert [one.position_mm for one in found] == approx([position] * len(found), abs=1e-6)
    assert (LATERAL in names(bar)) == (loads != {"tip_moment": "minor:9kNm"})


@pytest.mark.parametrize("axis", ["major", "minor"])
def test_a_constant_shear_is_reported_where_the_moment_is_largest(axis):
    (shear,) = checks(lookup.bar("HEB200", length="4m", **EC3, tip_moment=f"{axis}:8kNm"), "shear")
    assert (shear.position_mm, shear.demand) == approx((4000, 2))


def test_the_interaction_of_aisc_names_the_middle_of_its_span():
    bar = lookup.bar("HEB200", length="4m", **AISC, load=100, tip_moment=40, brace="minor:1m")
    assert [one.position_mm for one in checks(bar, "interaction")] == approx([2500])


def test_a_tapered_member_is_critical_where_it_is_smallest_or_most_bent():
    pole = {"base": "tube:200x8mm", "tip": "tube:150x8mm", "length": "4m", **EC3, "load": 100}
    assert [one.position_mm for one in checks(lookup.bar(**pole), "buckling")] == approx([4000])
    bent = lookup.bar(**pole, side_force="1m=40kN")
    assert bent.critical_section_mm == approx(1000, abs=4000 * BETWEEN_STATIONS)


def test_a_safety_factor_alone_divides_each_resistance():
    section = lookup.section("IPE300")
    bar = lookup.bar("IPE300", length="6m", **BY_FACTOR, base_moment=30, tip_moment=30, shear_force=50)
    flexural = math.pi**2 * 210e3 * section.inertia_width_mm4 / 6000**2
    warping = math.pi**2 * 210e3 * section.warping_constant_mm6 / 6000**2
    M_cr = math.sqrt(flexural * (210e3 / 2.6 * section.torsion_constant_mm4 + warping)) / 1e6
    (lateral,) = checks(bar, LATERAL)
    assert (lateral.demand, lateral.resistance, lateral.ratio) == approx((30, M_cr / 2, 60 / M_cr), rel=1e-5)
    (shear,) = checks(bar, "shear")
    assert (shear.demand, shear.resistance) == approx((50, 50 / shear.ratio))


@pytest.mark.parametrize("basis", [EC3, BY_FACTOR], ids=["code", "factor"])
@pytest.mark.parametrize(
    "member",
    [
        {"base": "IPE300", "flange_brace": "top:every:1m"},
        {"base": "i:100x400x4x4mm"},
        {"base": "IPE300", "support": "fixed", "unbraced_length": "8m"},
    ],
    ids=["flange braces", "wide", "unbraced length"],
)
def test_a_column_that_twists_first_has_one_check_of_torsional_buckling(basis, member):
    assert len(checks(lookup.bar(**basis | member, length="4m", load=50), "torsional buckling")) == 1


@pytest.mark.parametrize(
    ("loads", "missing"),
    [({"tip_moment": 9}, LATERAL), ({"load": 50}, "torsional buckling")],
)
def test_twist_that_cannot_be_solved_is_named_after_its_load(loads, missing):
    steps = ["2m=i:100x400x4x4mm", "2m=box:200x100x8mm"] if "load" in loads else ["2m=IPE300", "2m=box:200x100x8mm"]
    bar = lookup.bar(steps[0][3:], "box:200x100x8mm", via=steps, length="4m", **EC3, **loads)
    assert missing in {one.name for row in bar.planes for one in row.checks if one.ratio is None}


def test_a_code_with_no_rule_for_shear_does_not_also_miss_bending():
    bar = lookup.bar("rect:90x60mm", length="2m", **EC3 | {"material": "1.4301"}, load=9, shear_force=5)
    assert bar.not_checked == "shear"


@pytest.mark.parametrize(("bow", "is_checked"), [("L/750", False), ("L/745", True)])
def test_a_bow_of_more_than_the_curves_allow_for_is_checked_for_first_yield(bow, is_checked):
    assert ("first yield" in names(lookup.bar("rect:150x100mm", length="3m", **EC5, load=9, bow=bow))) == is_checked


def test_the_slenderness_of_a_post_is_its_length_over_each_size():
    bar = lookup.bar("rect:150x100mm", length="3m", **NDS, load=9)
    assert [one.demand for one in checks(bar, "slenderness")] == approx([20, 30], rel=1e-4)


def test_the_slenderness_of_a_timber_beam_is_r_b():
    """Equation (3.3-5), with l_e = 1.84 l."""
    (slenderness,) = checks(lookup.bar("rect:200x40mm", length="4m", **NDS, side_load=0.1), "slenderness")
    assert (slenderness.demand, slenderness.resistance) == approx((math.sqrt(1.84 * 4000 * 200 / 40**2), 50))


ROD = {"base": "rect:60x60mm", "length": "3m", **EC3}
ROD_EI = 210e3 * 60**4 / 12
ROD_EULER = math.pi**2 * ROD_EI / 3000**2 / 1e3


def test_a_deflection_limit_on_the_minor_axis_alone(run):
    bar = lookup.bar(**ROD, side_load="width:1kN/m", deflection_limit="width:10mm")
    (deflection,) = checks(bar, "deflection")
    assert (deflection.plane, deflection.demand) == ("width", approx(5 * 3000**4 / 384 / ROD_EI))
    line = "lookup bar rect:60x60mm --length 3m --support pinned --material s235 --code ec3 --side-load width:1kN/m"
    assert "web bearing, deflection, fire" in run(line).out
    assert "web bearing, fire" in run(f"{line} --deflection-limit width:10mm").out


@pytest.mark.parametrize("safety_factor", [None, 1.5])
def test_the_deflection_limit_bounds_the_load_whatever_the_safety_factor(safety_factor):
    """A bow e grows by e n/(1 − n), so it reaches a limit of e/10 at n = 1/11."""
    bar = lookup.bar(**ROD, load=9, bow=3, deflection_limit=0.3, safety_factor=safety_factor)
    assert (bar.allowable_load_kn or bar.resistance_kn) == approx(ROD_EULER / 11, rel=1e-5)


@pytest.mark.parametrize(("limit", "share"), [(0.3, 1 / 11), (30, 10 / 11)])
def test_past_the_elastic_load_the_deflection_fails_by_the_excess_of_the_loads(limit, share):
    bar = lookup.bar(**ROD, load=1.2 * ROD_EULER, bow=3, deflection_limit=limit)
    assert [(one.demand, one.ratio) for one in checks(bar, "deflection")] == [(None, approx(1.2 / share, rel=1e-5))] * 2


def test_a_length_factor_leaves_the_deflection_of_each_plane_unchecked():
    bar = lookup.bar(**ROD | {"support": None}, length_factor=1, load=9, tip_moment="both:1kNm", deflection_limit=9)
    assert [(one.plane, one.ratio) for one in checks(bar, "deflection")] == [("depth", None), ("width", None)]


@pytest.mark.parametrize("basis", [EC3, AISC, ALUMINIUM, EC5, NDS], ids=lambda basis: basis["code"])
@pytest.mark.parametrize("scale", [0.2, 1, 9])
@pytest.mark.parametrize("tip", [None, "circle:150mm"])
def test_the_utilisation_is_1_at_the_resistance_whatever_the_size_of_the_given_loads(basis, scale, tip):
    """At the largest scale the member is past its elastic load."""

    def loaded(load):
        return lookup.bar("circle:180mm", tip, length="7m", **basis, load=load, side_load=load / 100)

    euler = lookup.bar("circle:180mm", tip, length="7m", **basis).elastic_load_kn
    bar = loaded(scale * euler / 5)
    assert loaded(bar.resistance_kn).utilisation == approx(1, rel=1e-5)
    assert bar.passes == (scale * euler / 5 < bar.resistance_kn)
    numbers = [number for one in bar.checks for number in (one.demand, one.resistance, one.ratio)]
    assert all(math.isfinite(number) for number in numbers if number is not None)


@pytest.mark.parametrize("basis", [AISC, NDS], ids=lambda basis: basis["code"])
def test_past_the_elastic_load_a_ratio_is_the_load_over_that_at_which_it_reaches_1(basis):
    euler = lookup.bar("circle:180mm", length="7m", **basis).elastic_load_kn
    bar = lookup.bar("circle:180mm", length="7m", **basis, load=2 * euler, side_load=euler / 50)
    assert [one.ratio for one in checks(bar, "interaction")] == approx([2 * euler / bar.resistance_kn], rel=1e-5)


def test_the_largest_ratio_governs_however_small_it_is():
    bar = lookup.bar("HEB200", length="0.5m", **EC3, load=1, tip_moment=0.1, shear_force=20)
    assert (bar.governing_check, bar.utilisation) == ("shear", checks(bar, "shear")[0].ratio)


def test_of_two_equal_ratios_the_first_check_governs():
    """A stub has χ = 1, so buckling and the cross-section have one ratio."""
    bar = lookup.bar("HEB200", length="0.3m", **EC3, load=900, shear_force=1)
    assert checks(bar, "cross-section")[0].ratio == approx(bar.utilisation)
    assert bar.governing_check == "buckling"


@pytest.mark.parametrize(("axes", "plane"), [("minor", "width"), ("major", "depth"), ("both", "depth")])
def test_of_two_incomplete_planes_of_a_beam_the_loaded_one_governs_and_then_the_major_one(axes, plane):
    bar = lookup.bar("rect:90x60mm", length="2m", **EC3 | {"material": "1.4301"}, side_load=f"{axes}:1kN/m")
    assert (bar.verdict, bar.plane) == ("INCOMPLETE", plane)


@pytest.mark.parametrize(("section", "count"), [("circle:90mm", 1), ("rect:90x90mm", 2)])
def test_aisc_checks_the_bending_of_a_round_section_once(section, count):
    bar = lookup.bar(section, length="2m", **AISC, tip_moment="both:2kNm", twist_restrained=True)
    assert len(checks(bar, "bending")) == count


@pytest.mark.parametrize("basis", [EC3, EC5], ids=lambda basis: basis["code"])
def test_a_round_member_that_is_alike_in_both_planes_has_one_sum(basis):
    bar = lookup.bar("circle:150mm", length="3m", **basis, load=9, tip_moment=1)
    assert [one.plane for one in checks(bar, "interaction")] == ["depth"]


@pytest.mark.parametrize(("section", "twists"), [("i:200x100x8x12mm", True), ("tube:150x8mm", False)])
def test_aluminium_in_bending_is_checked_for_shear_and_for_twist_where_it_can_twist(section, twists):
    bar = lookup.bar(section, length="3m", **ALUMINIUM, load=9, tip_moment=1)
    assert names(bar) == {"buckling", "shear", "interaction", *([LATERAL] if twists else [])}


def test_with_a_code_a_safety_factor_multiplies_the_demand_and_leaves_the_resistance():
    beam = {"base": "HEB200", "length": "4m", **EC3, "shear_force": 50}
    (plain,) = checks(lookup.bar(**beam), "shear")
    (factored,) = checks(lookup.bar(**beam, safety_factor=2), "shear")
    assert (factored.demand, factored.resistance) == approx((100, plain.resistance))


def test_each_plane_has_the_resistance_of_its_own_checks():
    """The minor axis of this column is far weaker, and must not lower the resistance of the other row."""
    column = {"base": "IPE300", "length": "6m", **EC3, "twist_restrained": True}
    major = lookup.bar(**column, load=100, tip_moment=20).planes[0]
    at_resistance = lookup.bar(**column, load=major.resistance_kn, tip_moment=major.resistance_kn / 5)
    assert at_resistance.planes[0].utilisation == approx(1, rel=1e-5)
    assert at_resistance.planes[1].utilisation > 2


@pytest.mark.parametrize("scale", [0.3, 4])
def test_the_resistance_of_a_beam_column_under_aisc_is_where_its_interaction_reaches_1(scale):
    def loaded(load):
        return lookup.bar("circle:190mm", length="5m", **AISC, load=load, base_moment=load / 4, side_load=load / 10)

    assert loaded(loaded(scale * 500).resistance_kn).utilisation == approx(1, rel=1e-5)


def test_the_steps_of_a_buckling_check_have_its_own_curve_and_the_strength_of_its_thickness():
    bar = lookup.bar("rect:100x50mm", length="2m", **EC3 | {"code": ["depth:ec3:a", "width:ec3:d"]}, load=50)
    steps = [{step.symbol: step.value for step in one.steps()} for one in checks(bar, "buckling")]
    assert (steps[0]["alpha_y"], steps[1]["alpha_z"], steps[0]["f_y"]) == (0.21, 0.76, 215)
    assert [one["ratio"] for one in steps] == approx([one.ratio for one in checks(bar, "buckling")], rel=1e-4)


def test_the_steps_of_a_stepped_column_have_its_worst_curve_and_those_of_a_braced_beam_its_span():
    steps = ["2m=HEB200", "2m=i:200x200x9x45mm"]
    column = lookup.bar("HEB200", "i:200x200x9x45mm", via=steps, length="4m", **EC3, load=9)
    (alpha,) = (step for step in checks(column, "buckling")[0].steps() if step.symbol == "alpha_y")
    assert alpha.value == 0.49 and "curve c" in alpha.remark
    beam = lookup.bar("IPE300", length="6m", **EC3, tip_moment=40, brace="minor:2m")
    assert {step.symbol: step.value for step in checks(beam, LATERAL)[0].steps()}["L_LT"] == approx(4000)


def test_the_section_rule_finds_the_resistance_of_a_braced_box_that_is_bent_about_both_axes():
    def loaded(load):
        moments = [load / 2, f"minor:{load / 12}kNm"]
        held = EC3 | {"support": "fixed-pinned", "brace": "minor:L/2"}
        return lookup.bar("box:540x430x12mm", length="5m", **held, rule="section", load=load, tip_moment=moments)

    bar = loaded(170)
    assert [loaded(row.resistance_kn).planes[index].utilisation for index, row in enumerate(bar.planes)] == approx(
        [1, 1]
    )


@pytest.mark.parametrize(
    ("basis", "offered"),
    [
        (EC3, {"gamma_m1", "mode", "annex-b"}),
        (EC3 | {"material": "1.4301"}, {"gamma_m1", "mode"}),
        (ALUMINIUM, {"gamma_m1", "mode"}),
        (EC5, {"gamma_m1"}),
        (AISC, set()),
        (NDS, set()),
    ],
)
def test_each_code_takes_its_own_options_and_refuses_the_others(basis, offered):
    taken = set()
    for name, option in {
        "gamma_m1": {"gamma_m1": 1.2},
        "mode": {"rule": "mode"},
        "annex-b": {"rule": "annex-b"},
    }.items():
        with suppress(lookup.InputError):
            lookup.bar("rect:90x40mm", length="1m", **basis, **option)
            taken.add(name)
    assert taken == offered


@pytest.mark.parametrize(("basis", "plane"), [(EC3, "depth"), (EC5, "depth"), (AISC, "width"), (NDS, "width")])
def test_the_axis_y_is_that_of_the_code(basis, plane):
    bar = lookup.bar("rect:90x40mm", length="2m", **basis, brace="y:L/2")
    assert [row.plane for row in bar.planes if row.effective_length_mm < 1500] == [plane]


@pytest.mark.parametrize(("code", "is_american"), [("ec3", False), ("aisc", True), ("nds", True)])
def test_the_american_codes_doubt_ideal_clamps(run, code, is_american):
    material = "sawn --Emin 4GPa --fc 9MPa" if code == "nds" else "s235"
    out = run(f"lookup bar rect:90x40mm --length 2m --support fixed --material {material} --code {code} --load 1kN").out
    assert ("the clamps are ideal" in " ".join(out.split())) == is_american


@pytest.mark.parametrize(("basis", "is_credited"), [(EC3, True), (AISC, False)])
def test_only_the_eurocode_credits_a_clamp_about_the_minor_axis(basis, is_credited):
    def critical_moment(minor):
        held = basis | {"support": ["major:pinned", f"minor:{minor}"]}
        return lookup.bar("IPE300", length="6m", **held, tip_moment=9).critical_moment_knm

    assert (critical_moment("fixed") > 1.5 * critical_moment("pinned")) == is_credited
