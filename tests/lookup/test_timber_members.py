"""EN 1995-1-1 and the NDS in bending and shear, against their equations worked by hand, in N and mm."""

import math

import pytest
from pytest import approx

import lookup
from tests.lookup.test_eurocode_members import ratio

EC5 = {"support": "pinned", "material": "c24", "code": "ec5", "kmod": 0.65}
NDS = {"support": "pinned", "material": "sawn", "Emin": 4000, "fc": 10, "fb": 12, "fv": 1.2, "code": "nds"}
# k_mod/γ_M is 0.5.
F_M = 12.0
JOIST = "rect:240x40mm"
W_Y, W_Z = 40 * 240**2 / 6, 240 * 40**2 / 6


def k_crit(l_ef, d=240, b=40):
    slenderness = math.sqrt(24 / (0.78 * b**2 * 7400 / (d * l_ef)))
    return 1 if slenderness <= 0.75 else 1.56 - 0.75 * slenderness if slenderness <= 1.4 else slenderness**-2


@pytest.mark.parametrize(
    ("length", "options", "l_ef"),
    [
        *((length, {}, length) for length in (890, 920, 3130, 3160, 6000)),
        (6000, {"brace": "minor:L/2"}, 3000),
        (1500, {"support": "cantilever"}, 3000),
        (6000, {"unbraced_length": 2000}, 2000),
        (2000, {"load_height": "top"}, 2480),
        (2000, {"load_height": "bottom"}, 2000),
        (6000, {"twist_restrained": True}, 1),
    ],
)
def test_lateral_buckling_by_the_eurocode(length, options, l_ef):
    bar = lookup.bar(JOIST, length=length, **EC5 | options, side_load=0.1).planes[0]
    assert bar.moment_resistance_knm * 1e6 == approx(k_crit(l_ef) * F_M * W_Y)


def test_the_sums_of_the_eurocode():
    moments = [2, "width:0.1kNm"]
    bar = lookup.bar(JOIST, length="2m", **EC5, load=2, tip_moment=moments)
    n_y, n_z = (ratio(bar, "buckling", plane) for plane in ("depth", "width"))
    m_y, m_z = 2e6 / W_Y / F_M, 0.1e6 / W_Z / F_M
    sums = [check.ratio for row in bar.planes for check in row.checks if check.name == "interaction"]
    assert sums == approx([n_y + m_y + 0.7 * m_z, n_z + 0.7 * m_y + m_z, (m_y / k_crit(2000)) ** 2 + n_z])
    alone = lookup.bar(JOIST, length="2m", **EC5, load=2, tip_moment=moments, plane="major", twist_restrained=True)
    assert ratio(alone, "interaction", "width") == approx(2e3 / 9600 / 10.5 + 0.7 * m_y + m_z)


def test_a_tapered_pole_takes_the_resultant_at_its_worst_section():
    """A cone under a force at its tip is most stressed where its diameter is 1.5 times that of the tip."""
    pole = lookup.bar(
        "circle:300mm", "circle:150mm", "8m", **EC5 | {"support": "cantilever"}, side_force=["L=0.3kN", "width:L=0.4kN"]
    )
    assert pole.utilisation == approx(500 * 4000 / (math.pi * 225**3 / 32) / F_M) and pole.verdict == "PASS"


def test_shear():
    def stress(rule, **options):
        (check,) = (one for one in lookup.bar(JOIST, length="1m", **rule | options, shear_force=9.6).checks)
        return check.demand, check.resistance

    assert stress(EC5) == approx((1.5 / 0.67, 2)) and stress(EC5, fv=3) == approx((1.5 / 0.67, 1.5))
    assert stress(NDS) == approx((1.5, 1.2)) and stress(NDS, fv=None) == approx((1.5, 0.7))
    assert stress(EC5, code=None, kmod=None, safety_factor=2) == approx((9.6, 4 * 9.6 / 1.5 / 2))
    assert "0.7 MPa" in lookup.bar(JOIST, length="1m", **NDS | {"fv": None}, side_load=1).scope


def test_each_strength_class_has_its_strengths():
    strengths = {"c16": (16, 3.2), "c18": (18, 3.4), "c24": (24, 4), "c30": (30, 4)}
    strengths |= {f"gl{value}h": (value, 3.5) for value in (24, 28, 32)}
    for name, wanted in strengths.items():
        bar = lookup.bar(JOIST, length="0.5m", **EC5 | {"material": name, "kmod": 1}, gamma_m1=1, side_load=1)
        found = {check.name: check.resistance for check in bar.planes[0].checks}
        assert (found["lateral-torsional buckling"], found["shear"]) == approx(wanted)


def critical_stress(length):
    l_e = 2.06 * length if length < 7 * 240 else 1.63 * length + 3 * 240 if length <= 14.3 * 240 else 1.84 * length
    return 1.20 * 4000 * 40**2 / (l_e * 240)


def c_l(length):
    r = critical_stress(length) / 12
    return (1 + r) / 1.9 - math.sqrt(((1 + r) / 1.9) ** 2 - r / 0.95)


@pytest.mark.parametrize("length", [1670, 1690, 3425, 3440])
def test_the_beam_stability_factor_of_the_nds(length):
    assert lookup.bar(JOIST, length=length, **NDS, side_load=0.1).planes[0].moment_resistance_knm * 1e6 == approx(
        c_l(length) * 12 * W_Y
    )


def test_the_sum_of_the_nds():
    bar = lookup.bar(JOIST, length="1.5m", **NDS, load=4, tip_moment=[1, "width:0.1kNm"])
    e_1, e_2 = (1 / row.elastic_factor for row in bar.planes)
    f_1, f_2 = 1e6 / W_Y, 0.1e6 / W_Z
    minor = f_2 / (12 * (1 - e_2 - (f_1 / critical_stress(1500)) ** 2))
    assert ratio(bar, "interaction") == approx(ratio(bar, "buckling") ** 2 + f_1 / (c_l(1500) * 12 * (1 - e_1)) + minor)
    beyond = lookup.bar(JOIST, length="1.5m", **NDS, tip_moment=[4.5, "width:0.001kNm"])
    assert 1 < ratio(beyond, "interaction") < math.inf


def test_a_beam_may_have_a_slenderness_of_fifty():
    longest = 2500 * 40**2 / 240 / 1.84
    assert [lookup.bar(JOIST, length=share * longest, **NDS, side_load=0.001).verdict for share in (0.999, 1.001)] == [
        "PASS",
        "FAIL",
    ]


@pytest.mark.parametrize(
    ("member", "reason"),
    [
        ({**NDS, "fb": None}, "give fb"),
        ({**NDS, "material": "c24", "fb": None}, "give fb"),
        ({**EC5, "tip": "rect:200x40mm"}, "cut grain"),
        ({**EC5, "base": "box:200x200x40mm"}, "solid sections"),
        ({**EC5, "code": None, "kmod": None, "safety_factor": 3, "fb": 12}, "fb is not used"),
    ],
)
def test_what_has_no_rule_is_incomplete(member, reason):
    bar = lookup.bar(**{"base": JOIST, "length": "2m", "side_load": 0.1} | member)
    assert bar.verdict == "INCOMPLETE" and reason in str(bar.warnings)


def test_a_rectangle_may_taper_across_its_plane_of_bending():
    assert lookup.bar(JOIST, "rect:240x30mm", "2m", **EC5, side_load=0.1).verdict == "PASS"


@pytest.mark.parametrize("slenderness", [30, 80, 150])
def test_the_column_factor_of_the_nds_for_a_tabulated_bar(slenderness):
    """Equation (3.7-1), as the NDS prints it. The tolerance is the error of the table's elastic load."""
    r = math.pi**2 * 4000 / slenderness**2 / 9
    h = (1 + r) / (2 * 0.8)
    bar = lookup.tapered(1, slenderness, "pinned", "cone", material="sawn", E=4000, fy=9, code="nds")
    assert bar.resistance_mpa == approx(9 * (h - math.sqrt(h**2 - r / 0.8)), rel=1e-4)


def test_one_load_that_helps_a_beam_to_twist_is_enough_to_lengthen_it():
    loads = {"side_load": -0.1, "side_force": "1m=0.001N", "load_height": "top"}
    bar = lookup.bar(JOIST, length=2000, **EC5, **loads).planes[0]
    assert bar.moment_resistance_knm * 1e6 == approx(k_crit(2480) * F_M * W_Y)


@pytest.mark.parametrize("basis", [EC5, NDS])
def test_a_hollow_length_leaves_a_timber_beam_unchecked(basis):
    steps = ["1m=circle:200mm", "1m=tube:200x50mm"]
    bar = lookup.bar("circle:200mm", "tube:200x50mm", via=steps, length="2m", **basis, side_load=0.1)
    assert [check.ratio for check in bar.checks] == [None] * len(bar.checks)


def test_the_resultant_moment_of_a_pole_is_amplified_by_its_weaker_plane():
    """(3.9-3), with F_cE of the plane that has no brace."""
    W = math.pi * 150**3 / 32
    bar = lookup.bar("circle:150mm", length="4m", **NDS, load=20, brace="depth:L/2", tip_moment=[0.4, "width:0.3kNm"])
    euler = math.pi**2 * 4000 * W * 75 / 4000**2
    wanted = ratio(bar, "buckling") ** 2 + 0.5e6 / W / 12 / (1 - 20e3 / euler)
    assert ratio(bar, "interaction") == approx(wanted, rel=1e-4)


def test_the_slenderness_governs_a_lightly_loaded_post():
    assert lookup.bar("rect:100x100mm", length="4m", **NDS, load=0.1).governing_check == "slenderness"
