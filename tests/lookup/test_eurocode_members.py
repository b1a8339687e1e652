"""EN 1993-1-1 in bending and shear, against the clauses worked by hand. S235 has ε = 1.

The hand values are exact, so the tolerance is that of the solvers, unless a test says otherwise.
"""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import lookup

FY = 235.0
ROOT_3 = math.sqrt(3)
EC3 = {"support": "pinned", "material": "s235", "code": "ec3"}
HELD = {**EC3, "twist_restrained": True}


def ratio(bar, name, plane=None):
    return max(one.ratio for row in bar.planes for one in row.checks if one.name == name and plane in (None, one.plane))


def shear_resistance(section, plane="depth", **options):
    bar = lookup.bar(section, length="1m", **EC3 | options, shear_force=[(plane, 1.0)])
    return 1e3 / ratio(bar, "shear")


def class_of(section, load=0.0, **moments):
    return lookup.bar(section, length="1m", **HELD, load=load / 1e3, **moments or {"tip_moment": 1}).section_class


def i_section(web=30.0, flange=5.0):
    """With these c/t, and plates of 10 mm."""
    return f"i:{10 * web + 20}x{20 * flange + 10}x10x10mm"


@pytest.mark.parametrize(
    ("section", "limits", "moments"),
    [
        (lambda x: i_section(flange=x), (9, 10, 14), {}),
        (lambda x: i_section(web=x), (396 / 5.5, 456 / 5.5, 42 / 0.34), {}),
        (lambda x: f"tube:{5 * x}x5mm", (50, 70, 90), {}),
        (lambda x: f"box:200x{5 * x + 10}x5mm", (33, 38, 42), {"tip_moment": 50}),
        (lambda x: f"box:{5 * x + 10}x100x5mm", (396 / 5.5, 456 / 5.5, 42 / 0.34), {"tip_moment": 50}),
        (lambda x: f"box:{5 * x + 10}x100x5mm", (33, 38, 42), {"tip_moment": "both:50kNm"}),
    ],
)
def test_the_limits_of_each_class(section, limits, moments):
    assert [class_of(section(limit * share), **moments) for limit in limits for share in (0.999, 1.001)] == [
        1,
        2,
        2,
        3,
        3,
        4,
    ]


def test_the_class_of_a_web_follows_its_axial_force():
    web, area = 500 * 10 * FY, (5000 + 2200) * FY
    loads = [(2 * (limit / 50 + 1) / 13 - 1) * web for limit in (396, 456)] + [((42 / 50 - 0.67) / 0.33 + 1) / 2 * area]
    assert [class_of(i_section(50), load * share) for load in loads for share in (0.999, 1.001)] == [1, 2, 2, 3, 3, 4]
    assert [class_of(i_section(web), 5 * area) for web in (32.9, 33.1, 41.9, 42.1)] == [1, 2, 3, 4]
    two_webs = (2 * (396 / 50 + 1) / 13 - 1) * 2 * 250 * 5 * FY
    assert [class_of("box:260x100x5mm", two_webs * share, tip_moment=9) for share in (0.999, 1.001)] == [1, 2]


def test_a_trace_of_a_moment_does_not_count_for_the_class():
    box = "box:310x100x5mm"
    trace = 0.01 * lookup.section(box).modulus_width_mm3 * FY / 1e6
    assert [class_of(box, tip_moment=[50, ("width", trace * share)]) for share in (0.99, 1.01)] == [1, 4]


def test_the_classes_of_other_sections_and_of_a_column():
    assert [
        class_of(name) for name in ("rect:300x10mm", "circle:50mm", "poly8:200x8mm", "poly8:600x4mm", "poly24:460x5mm")
    ] == [1, 1, 3, 4, 4]
    assert [lookup.bar(i_section(web), length="1m", **EC3).section_class for web in (33, 38, 42, 43)] == [1, 2, 3, 4]


def moment_resistance(section, plane="depth"):
    bar = lookup.bar(section, length="1m", **HELD, tip_moment=[(plane, 30)])
    return 1e6 * next(row for row in bar.planes if row.plane == plane).moment_resistance_knm


def effective_modulus(h, b, t_f, webs, t_w, flange_loss):
    """Of the strips that work, about their own centroid. y runs down from the compressed face."""

    def centroid(strips):
        return sum(w * (low**2 - high**2) / 2 for w, high, low in strips) / sum(
            w * (low - high) for w, high, low in strips
        )

    flanges = [(b - flange_loss, 0, t_f), (b, h - t_f, h)]
    axis = centroid([*flanges, (webs * t_w, t_f, h - t_f)])
    psi = (axis - (h - t_f)) / (axis - t_f)
    c = h - 2 * t_f
    lambda_p = c / t_w / (28.4 * math.sqrt(7.81 - 6.29 * psi + 9.78 * psi**2))
    rho = (lambda_p - 0.055 * (3 + psi)) / lambda_p**2 if c / t_w > 42 / (0.67 + 0.33 * psi) else 1
    gap = t_f + 0.4 * rho * (axis - t_f)
    strips = [*flanges, (webs * t_w, t_f, gap), (webs * t_w, gap + (1 - rho) * (axis - t_f), h - t_f)]
    axis = centroid(strips)
    return sum(w * ((low - axis) ** 3 - (high - axis) ** 3) / 3 for w, high, low in strips) / axis


def test_the_moduli_of_each_class():
    assert moment_resistance(i_section(flange=9.9)) == approx(
        lookup.section(i_section(flange=9.9)).plastic_modulus_depth_mm3 * FY
    )
    assert moment_resistance(i_section(flange=13)) == approx(
        lookup.section(i_section(flange=13)).modulus_depth_mm3 * FY
    )
    outstand = 20 / (28.4 * math.sqrt(0.43))
    rho = (outstand - 0.188) / outstand**2
    for web in (60, 180):
        wanted = effective_modulus(10 * web + 20, 410, 10, 1, 10, 400 * (1 - rho))
        assert moment_resistance(i_section(web, 20)) == approx(wanted * FY)
    assert moment_resistance(i_section(60, 20), "width") == approx(
        lookup.section(i_section(60, 20)).modulus_width_mm3 * rho * FY
    )
    rho = (60 / 56.8 - 0.22) / (60 / 56.8) ** 2
    wanted = effective_modulus(810, 310, 5, 2, 5, 300 * (1 - rho))
    assert [moment_resistance("box:810x310x5mm"), moment_resistance("box:310x810x5mm", "width")] == approx(
        [wanted * FY] * 2
    )


def test_the_shear_areas():
    ipe = lookup.section("IPE300").area_mm2
    areas = {
        ("IPE300", "depth"): ipe - 2 * 150 * 10.7 + (7.1 + 2 * 15) * 10.7,
        ("IPE300", "width"): ipe - (300 - 2 * 10.7) * 7.1,
        ("i:400x200x8x12mm", "depth"): 376 * 8,
        ("box:200x100x8mm", "depth"): 4544 * 2 / 3,
        ("box:200x100x8mm", "width"): 4544 / 3,
        ("tube:200x5mm", "depth"): 2 * 195 * 5,
        ("tube:600x5mm", "depth"): 2 * 595 * 5 * math.sqrt(90 / 120),
        ("rect:100x20mm", "depth"): 2000,
    }
    assert {key: shear_resistance(*key) * ROOT_3 / FY for key in areas} == approx(areas)


def test_a_thin_web_buckles_in_shear_with_the_partial_factor():
    def by_hand(web, gamma):
        return 100 * web * FY / ROOT_3 * (0.83 / (web / 86.4) / gamma if web > 72 else 1)

    for web in (71.9, 72.1, 150):
        assert shear_resistance(i_section(web), gamma_m1=1.1) == approx(by_hand(web, 1.1))
    assert shear_resistance("box:1520x200x10mm") == approx(2 * by_hand(150, 1))
    aluminium = {"material": "6082-t6", "code": "ec9"}
    epsilon = math.sqrt(235 / 250 / 3)
    assert shear_resistance(i_section(40), **aluminium) == approx(4000 * 250 / ROOT_3 / 1.1)
    assert shear_resistance(i_section(41), **aluminium) == approx(0.83 * 86.4 * 100 * epsilon * 250 / ROOT_3 / 1.1)
    assert shear_resistance(i_section(150), code=None, safety_factor=2) == approx(15_000 * FY / ROOT_3 / 2)


def test_sloping_flanges_add_to_the_shear_of_a_web():
    def demand(**moments):
        bar = lookup.bar("i:612x200x8x12mm", "i:212x200x8x12mm", "4m", **HELD, **moments)
        return next(check.demand for check in bar.checks if check.name == "shear")

    # With h_f = 200 mm at the tip, M h′/h there is 100 kNm × 0.1/0.2 m.
    assert [demand(tip_moment=100), demand(base_moment=100), demand(tip_moment=100, shear_force=90)] == approx(
        [75, 25, 90]
    )


def cross_section(section, n, m_y=0.0, m_z=0.0, shear=None):
    """The ratio under these shares of the plastic resistances, all along the member."""
    one = lookup.section(section)
    moments = [
        ("depth", m_y * one.plastic_modulus_depth_mm3 * FY / 1e6),
        ("width", m_z * one.plastic_modulus_width_mm3 * FY / 1e6),
    ]
    loads = {"load": n * one.area_mm2 * FY / 1e3, "base_moment": moments, "tip_moment": moments, "shear_force": shear}
    return ratio(lookup.bar(section, length="0.5m", **HELD, **loads), "cross-section")


def test_the_plastic_interaction_of_each_shape():
    i, a = "i:300x200x10x15mm", 2700 / 8700
    assert cross_section(i, 0.1, 0.6) == approx(0.6)
    assert cross_section(i, 0.4, 0.6) == approx(0.6 * (1 - a / 2) / 0.6)
    assert cross_section(i, 0.3, 0, 0.8) == approx(0.8)
    assert cross_section(i, 0.6, 0, 0.7) == approx(0.7 / (1 - ((0.6 - a) / (1 - a)) ** 2))
    assert cross_section(i, 0.1, 0.6, 0.6) == approx(0.6**2 + 0.6)
    assert cross_section(i, 0.3, 0.6, 0.7) == approx((0.6 * (1 - a / 2) / 0.7) ** 2 + 0.7**1.5)
    assert cross_section(i, 0.5, 0.01) == approx(0.5) and cross_section(i, 1.1, 0.2, 0.1) == approx(1.4)
    assert cross_section(i, 0.95, 0.2) == approx(1.15) and cross_section(i, 0.995, 0.001) == approx(0.995)
    assert cross_section("i:400x100x20x10mm", 0.4, 0.6) == approx(0.6 * 0.75 / 0.6)
    box, a_z = "box:200x100x10mm", 1600 / 5600
    u_y, u_z, power = 0.5 * 0.75 / 0.6, 0.5 * (1 - a_z / 2) / 0.6, 1.66 / (1 - 1.13 * 0.4**2)
    assert cross_section(box, 0.4, 0.5, 0.5) == approx(u_y**power + u_z**power)
    for n in (0.85, 0.95):
        m_y = 0.97 * (1 - n) / 0.75
        m_z = 0.75 * (1 - n) / (1 - a_z / 2)
        assert cross_section(box, n, m_y, m_z) == approx(0.97**6 + 0.75**6)
    assert cross_section("tube:200x10mm", 0.5, 0.3, 0.4) == approx(0.5 / (1 - 0.5**1.7))
    assert cross_section("rect:150x40mm", 0.5, 0.2, 0.3) == approx(0.5 / 0.75)


def test_a_section_of_class_3_or_4_takes_the_linear_sum():
    for flange in (12, 20):
        section = i_section(flange=flange)
        bar = lookup.bar(section, length="0.5m", **HELD, load=500, base_moment=40, tip_moment=40)
        assert ratio(bar, "cross-section") == approx(
            500e3 / (bar.effective_area_mm2 * FY) + 40e6 / moment_resistance(section)
        )


def test_a_large_shear_weakens_the_section():
    i = "i:300x200x10x15mm"
    V = 2700 * FY / ROOT_3 / 1e3
    of_web = 270**2 * 10 / 4 / lookup.section(i).plastic_modulus_depth_mm3
    assert [cross_section(i, 0, 0.5, shear=share * V) for share in (0.5, 0.51, 0.8, 1.2)] == approx(
        [0.5 / (1 - rho * of_web) for rho in (0, 0.02**2, 0.36, 0.99)]
    )
    assert cross_section(i, 0.5, shear=0.8 * V) == approx(0.5 / (1 - 0.36 * 2700 / 8700))
    V = 6000 * FY / ROOT_3 / 1e3
    assert cross_section("rect:150x40mm", 0.32, 0.32, shear=0.8 * V) == approx(0.5 / 0.75)


def chi_lt(slenderness, alpha, k_c=1.0):
    phi = (1 + alpha * (slenderness - 0.4) + 0.75 * slenderness**2) / 2
    most = min(1, 1 / slenderness**2)
    f = min(1 - (1 - k_c) * (1 - 2 * (slenderness - 0.8) ** 2) / 2, 1)
    return min(min(1 / (phi + math.sqrt(phi**2 - 0.75 * slenderness**2)), most) / f, most)


def chi_of_curve_d(slenderness):
    phi = (1 + 0.76 * (slenderness - 0.2) + slenderness**2) / 2
    return 1 if slenderness <= 0.4 else 1 / (phi + math.sqrt(phi**2 - slenderness**2))


UNIFORM = {"base_moment": 9, "tip_moment": 9}


@pytest.mark.parametrize(
    ("section", "length", "loads", "alpha", "k_c"),
    [
        ("i:400x200x10x14x15mm", 7, UNIFORM, 0.34, 1),
        ("i:402x200x10x14x15mm", 7, UNIFORM, 0.49, 1),
        ("i:400x200x10x14mm", 7, UNIFORM, 0.49, 1),
        ("i:402x200x10x14mm", 7, UNIFORM, 0.76, 1),
        ("IPE300", 40, UNIFORM, 0.34, 1),
        ("IPE300", 0.8, UNIFORM, 0.34, 1),
        ("IPE300", 9, {"tip_moment": 9, "base_moment": -3}, 0.34, 1 / (1.33 + 0.11)),
        ("IPE300", 30, {"tip_moment": 9}, 0.34, 1 / 1.33),
        ("IPE300", 6, {"side_force": "L/2=9kN"}, 0.34, 0.94),
        ("IPE300", 6, {"side_load": 1, **UNIFORM}, 0.34, math.sqrt((6.5 * 13.5 + 6 * 12.375) / (12.5 * 13.5))),
        ("IPE300", 6, {"tip_moment": 9, "unbraced_length": "6m", "moment_factor": 1.5}, 0.34, 1.5**-0.5),
        ("IPE300", 9, {"tip_moment": 9, "unbraced_length": "19m", "moment_factor": 3}, 0.34, 0.6),
        ("IPE300", 9, {"tip_moment": 9, "unbraced_length": "9m", "moment_factor": 0.5}, 0.34, 1),
        ("IPE300", 6, {"tip_moment": 9, "flange_brace": "bottom:3m"}, 0.34, 1),
        ("IPE300", 6, {"tip_moment": 9, "brace": "minor:3m=1kN/m"}, 0.34, 1),
        ("IPE300", 4, {"side_load": 1, "support": "cantilever"}, 0.34, 1),
    ],
)
def test_lateral_torsional_buckling_of_an_i(section, length, loads, alpha, k_c):
    bar = lookup.bar(section, length=f"{length}m", **EC3 | loads, gamma_m1=1.1).planes[0]
    M_Rk = lookup.section(section).plastic_modulus_depth_mm3 * FY / 1e6
    assert bar.moment_resistance_knm == approx(
        chi_lt(math.sqrt(M_Rk / bar.critical_moment_knm), alpha, k_c) * M_Rk / 1.1
    )


@pytest.mark.parametrize("length", [0.35, 0.38, 5])
def test_lateral_torsional_buckling_of_a_rectangle(length):
    bar = lookup.bar("rect:200x20mm", length=f"{length}m", **EC3, **UNIFORM).planes[0]
    slenderness = math.sqrt(200e3 * FY / 1e6 / bar.critical_moment_knm)
    assert (slenderness < 0.4) == (length < 0.36) and bar.moment_resistance_knm == approx(
        chi_of_curve_d(slenderness) * 47
    )


def c_m(length="4m", **loads):
    """With no axial load and no twist, the sum of the major plane is C_m M/M_Rk."""
    options = HELD | loads
    bar = lookup.bar("HEB200", length=length, **options | ({"support": None} if "length_factor" in loads else {}))
    return ratio(bar, "interaction", "depth") * bar.planes[0].moment_resistance_knm / bar.planes[0].moment_knm


@pytest.mark.parametrize(
    ("loads", "wanted"),
    [
        ({"tip_moment": 10, "base_moment": 5}, 0.8),
        ({"tip_moment": 10, "base_moment": -10}, 0.4),
        ({"tip_moment": 10, "base_moment": 10, "side_force": "2m=-4kN"}, 0.2 + 0.8 * 0.6),
        ({"tip_moment": 10, "base_moment": 10, "side_force": "2m=-16kN"}, 0.1 + 0.8 * 0.6),
        ({"tip_moment": 10, "base_moment": -5, "side_force": "2m=-8.5kN"}, 0.1 * 1.5 + 0.8 * 0.6),
        ({"tip_moment": 10, "base_moment": 10, "side_force": "2m=-10kN"}, 0.4),
        ({"tip_moment": 10, "side_force": "3m=-20kN"}, 0.1 + 0.8 * 0.75),
        ({"side_load": 5}, 0.95),
        ({"tip_moment": 5, "side_force": "2m=7.5kN"}, 0.95 + 0.05 * 0.5),
        ({"tip_moment": -5, "base_moment": -1, "side_force": "2m=13kN"}, 0.95 - 0.05 * 0.5),
        ({"tip_moment": -5, "base_moment": 1, "side_force": "2m=12kN"}, 0.95 - 0.05 * 0.5 * 0.6),
        ({"side_force": "L=1kN", "support": "cantilever"}, 0.9),
        ({"tip_moment": 10, "length_factor": 1.01}, 0.9),
        ({"tip_moment": 10, "length_factor": 0.65}, 0.6),
        ({"tip_moment": 10, "length_factor": 0.64}, 1),
        ({"tip_moment": 10, "brace": "2m=1kN/m"}, 1),
    ],
)
def test_the_equivalent_moment_factor(loads, wanted):
    assert c_m(**loads) == approx(wanted)


@pytest.mark.parametrize("length", [1.0, 1.5, 3, 9])
@pytest.mark.parametrize("is_held", [True, False])
@pytest.mark.parametrize("section", ["HEA200", "i:300x280x10x10mm", "SHS150x8", "rect:100x80mm"])
def test_the_two_sums_of_annex_b(section, is_held, length):
    loads = {"load": 100, "tip_moment": [20, "width:4kNm"], "base_moment": 10, "twist_restrained": is_held}
    bar = lookup.bar(section, length=f"{length}m", **EC3, **loads)
    n_y, n_z = (ratio(bar, "buckling", plane) for plane in ("depth", "width"))
    lambda_y, lambda_z = (row.relative_slenderness for row in bar.planes)
    m_y = 20 / bar.planes[0].moment_resistance_knm
    m_z = 4 / bar.planes[1].moment_resistance_knm
    if bar.section_class <= 2:
        k_yy = 0.8 * (1 + min(lambda_y - 0.2, 0.8) * n_y)
        k_zz = 0.6 * (1 + (min(lambda_z - 0.2, 0.8) if section == "SHS150x8" else min(2 * lambda_z - 0.6, 1.4)) * n_z)
        k_yz, k_zy = 0.6 * k_zz, 0.6 * k_yy
        twisting = min(1 - 0.1 * min(lambda_z, 1) * n_z / 0.55, 0.6 + lambda_z if lambda_z < 0.4 else 9)
    else:
        k_yy = 0.8 * (1 + 0.6 * min(lambda_y, 1) * n_y)
        k_zz = 0.6 * (1 + 0.6 * min(lambda_z, 1) * n_z)
        k_yz, k_zy = k_zz, 0.8 * k_yy
        twisting = 1 - 0.05 * min(lambda_z, 1) * n_z / 0.55
    k_zy = twisting if section[0] in "Hi" and not is_held else k_zy
    sums = [n_y + k_yy * m_y + k_yz * m_z, n_z + k_zy * m_y + k_zz * m_z]
    assert [ratio(bar, "interaction", plane) for plane in ("depth", "width")] == approx(sums) and bar.rule == "annex-b"


@pytest.mark.parametrize("held", [{"unbraced_length": "6m"}, {"flange_brace": "bottom:3m"}])
def test_c_m_lt_is_1_where_the_spans_of_twist_are_not_known(held):
    bar = lookup.bar("IPE300", length="6m", **EC3, **held, load=100, tip_moment=20)
    n_z = bar.planes[1].checks[0].ratio
    assert ratio(bar, "interaction", "width") == approx(
        n_z + (1 - 0.1 * n_z / 0.75) * ratio(bar, "lateral-torsional buckling")
    )


@pytest.mark.parametrize(
    ("rule", "reduction"),
    [
        ({**EC3, "rule": "section"}, lambda slenderness: chi_lt(slenderness, 0.34)),
        ({"support": "pinned", "material": "6082-t6", "code": "ec9", "gamma_m1": 1}, chi_of_curve_d),
    ],
)
def test_the_section_rule_has_a_term_for_twist(rule, reduction):
    """Under a uniform moment, B is the secant formula's."""
    section = lookup.section("HEB200")
    bar = lookup.bar("HEB200", length="6m", **rule, load=100, **UNIFORM)
    alpha = 1 / ratio(bar, "interaction", "width")
    M_Rk = section.modulus_depth_mm3 * (FY if rule["code"] == "ec3" else 250) / 1e6
    B = 1 / math.cos(math.pi / 2 * math.sqrt(alpha / bar.planes[0].elastic_factor))
    chi = reduction(math.sqrt(M_Rk / bar.critical_moment_knm))
    assert alpha * ratio(bar, "buckling", "width") + B * alpha * 9 / (chi * M_Rk) == approx(1, rel=1e-5)


def test_a_stocky_member_has_no_term_for_twist_even_where_its_moment_vanishes():
    def utilisation(length, **options):
        return ratio(lookup.bar("HEB200", "HEB180", length, **EC3, **options, load=900, base_moment=9), "interaction")

    assert utilisation("2.5m") == approx(utilisation("2.5m", twist_restrained=True))
    assert utilisation("4.5m") > utilisation("4.5m", twist_restrained=True) * 1.001


sections = st.sampled_from([(300, 150, 7, 11), (200, 200, 9, 15), (700, 200, 6, 12), (500, 300, 10, 12)])
supports = st.sampled_from(["pinned", "cantilever", "fixed-pinned"])


@settings(max_examples=30)
@given(sections, supports, st.floats(2, 12), st.sampled_from(["ec3", "aisc", "aisc-asd"]), st.sampled_from([1, 0.7]))
def test_the_resistance_tends_to_the_axial_one_as_the_moments_vanish(sizes, support, length, code, k):
    h, *rest = sizes
    ends = [f"i:{'x'.join(map(str, (depth, *rest)))}mm" for depth in (h, k * h)]
    member = {"length": f"{length}m", "support": support, "material": "s355", "code": code, "load": 100}
    axial = lookup.bar(*ends, **member).resistance_kn
    assert lookup.bar(*ends, **member, tip_moment="both:1e-6kNm").resistance_kn == approx(axial, rel=1e-4)


@settings(max_examples=40)
@given(sections, supports, st.floats(2, 12), st.floats(0, 1), st.floats(-1, 1), st.booleans())
def test_a_slight_taper_never_gives_more_than_the_uniform_member(sizes, support, length, load, psi, has_side_load):
    h, *rest = sizes
    ends = [f"i:{'x'.join(map(str, (depth, *rest)))}mm" for depth in (h, h - 0.1)]
    member = {"length": f"{length}m", "support": support, "material": "s355", "code": "ec3", "load": 1 + 500 * load}
    member |= {"tip_moment": 50, "side_load": 400 * psi / length**2 if has_side_load else None}
    member |= {"base_moment": 50 * psi} if support == "pinned" else {}
    assert lookup.bar(*ends, **member).resistance_kn < lookup.bar(ends[0], **member).resistance_kn * 1.001


@pytest.mark.parametrize(
    ("section", "limits", "power"),
    [(lambda x: i_section(web=9, flange=x), (9, 10, 14), 1), (lambda x: f"tube:{5 * x}x5mm", (50, 70, 90), 2)],
)
def test_the_limits_of_the_classes_fall_with_the_strength(section, limits, power):
    scale = math.sqrt(235 / 460) ** power
    sections = [section(limit * scale * share) for limit in limits for share in (0.999, 1.001)]
    classes = [lookup.bar(one, length="1m", **HELD, fy=460, tip_moment=1).section_class for one in sections]
    assert classes == [1, 2, 2, 3, 3, 4]


@pytest.mark.parametrize("loads", [{"load": 9}, {"tip_moment": 1}])
def test_the_class_of_a_taper_is_that_of_its_worst_section(loads):
    assert lookup.bar("tube:200x5mm", "tube:500x5mm", length="3m", **EC3, **loads).section_class == 4


def test_an_i_does_not_buckle_in_shear_across_its_web():
    assert shear_resistance(i_section(150, 30), "width") == approx(2 * 610 * 10 * FY / ROOT_3)


def test_the_webs_of_a_box_buckle_between_its_flanges():
    """h_w/t is on either side of 72, and a box's shear area is A h/(b + h)."""
    assert shear_resistance("box:739x200x10mm") == approx(2 * (739 + 180) * 10 * 739 / 939 * FY / ROOT_3)
    assert shear_resistance("box:741x200x10mm") == approx(2 * 0.83 * 86.4 * 100 * FY / ROOT_3)


def test_a_shear_under_half_of_the_resistance_costs_nothing():
    V = 6000 * FY / ROOT_3 / 1e3
    assert cross_section("rect:150x40mm", 0, 0.5, shear=0.4 * V) == approx(0.5)


def test_a_section_past_its_squash_load_takes_the_linear_sum():
    assert cross_section("rect:150x40mm", 1.2, 0.3) == approx(1.5)


def test_a_rectangle_that_is_bent_about_both_axes_adds_its_two_moments():
    bar = lookup.bar("rect:150x40mm", length="1m", **HELD, tip_moment=[10, "minor:3kNm"])
    assert ratio(bar, "cross-section") == approx(10e6 / (225e3 * FY) + 3e6 / (60e3 * FY))


def test_the_interaction_factor_of_class_3_stops_growing_at_a_slenderness_of_1():
    """k_yy = C_m (1 + 0.6 n), and C_m is 1 under a uniform moment."""
    tube = "tube:160x2mm"
    bar = lookup.bar(tube, length="8m", **EC3, load=20, base_moment=2, tip_moment=2)
    n = ratio(bar, "buckling")
    assert bar.section_class == 3 and bar.relative_slenderness > 1.4
    assert ratio(bar, "interaction") == approx(n + (1 + 0.6 * n) * 2e6 / (lookup.section(tube).modulus_depth_mm3 * FY))


@pytest.mark.parametrize(("base_moment", "divisor"), [(9, 1.1), (0, 1.0)])
def test_the_partial_factor_lowers_a_moment_resistance_only_where_the_sums_govern(base_moment, divisor):
    """The sum is C_m γ_M1 M/M_Rk, and the cross-section's ratio is M/M_Rk."""
    bar = lookup.bar("rect:150x40mm", length="1m", **HELD, gamma_m1=1.1, base_moment=base_moment, tip_moment=9)
    assert bar.moment_resistance_knm == approx(225e3 * FY / 1e6 / divisor)


def test_a_thick_plate_has_its_lower_strength_in_bending_too():
    bar = lookup.bar("rect:150x50mm", length="1m", **HELD, load=1e-6, tip_moment=9)
    assert bar.moment_resistance_knm == approx(50 * 150**2 / 4 * 215 / 1e6)


@pytest.mark.parametrize("K", [0.7, 1, 1.3])
@pytest.mark.parametrize("safety_factor", [None, 1.5])
def test_the_mode_rule_adds_a_moment_to_the_bow_of_the_buckling_curve(K, safety_factor):
    """The bow is that of (5.10), and a length factor over 1 does not amplify the end moments."""
    A = math.pi * 50**2
    W = math.pi * 100**3 / 32
    euler = math.pi**2 * 210e3 * W * 50 / 3000**2
    N_cr = euler / K**2
    bow = 0.49 * (math.sqrt(A * FY / N_cr) - 0.2) * W / A
    held = {"support": "pinned"} if K == 1 else {"length_factor": K}
    member = {"length": "3m", **held, "material": "s235", "fy": FY, "code": "ec3", "rule": "mode"}
    bar = lookup.bar("circle:100mm", **member, load=100, base_moment=2, tip_moment=2, safety_factor=safety_factor)
    N = 1e3 * bar.resistance_kn
    secant = 1 / math.cos(math.pi / 2 * math.sqrt(N / max(N_cr, euler)))
    # The stations of the sum lie beside midspan.
    assert N / (A * FY) + (N * bow / (1 - N / N_cr) + 20 * N * secant) / (W * FY) == approx(1, rel=1e-3)
    assert bar.code_bow_mm == approx(bow, rel=1e-3)
    assert bar.utilisation == approx((safety_factor or 1) * 100 / bar.resistance_kn)


def test_the_section_rule_has_no_twist_in_the_sum_of_the_major_axis_or_in_a_minor_moment():
    beam = {"base": "rect:200x20mm", "length": "4m", **EC3, "rule": "section", "tip_moment": [5, "minor:0.2kNm"]}
    free = lookup.bar(**beam, load=1)
    held = lookup.bar(**beam, load=1, twist_restrained=True)
    assert ratio(free, "interaction", "depth") == approx(ratio(held, "interaction", "depth"))
    assert ratio(free, "interaction", "width") > ratio(held, "interaction", "width")
    assert ratio(free, "lateral-torsional buckling") > 1.5 * 5e6 / (20 * 200**2 / 6 * FY)
    assert free.planes[1].moment_resistance_knm == approx(200 * 20**2 / 6 * FY / 1e6)


def test_the_section_rule_leaves_a_stocky_beam_its_whole_elastic_moment():
    bar = lookup.bar("rect:100x40mm", length="0.5m", **EC3, rule="section", base_moment=5, tip_moment=5)
    assert ratio(bar, "lateral-torsional buckling") == approx(5e6 / (40 * 100**2 / 6 * FY))


def test_a_solid_section_of_aluminium_has_its_whole_elastic_moment():
    bar = lookup.bar("rect:100x60mm", length="1m", **HELD | {"material": "6082-t6", "code": "ec9"}, tip_moment=5)
    assert bar.moment_resistance_knm == approx(1e5 * 250 / 1.1 / 1e6)
    assert bar.section_class is None


def test_a_stainless_tube_within_its_limit_keeps_its_whole_area():
    bar = lookup.bar("tube:100x5mm", length="3m", **EC3 | {"material": "1.4301"})
    assert bar.effective_area_mm2 == approx(math.pi * 95 * 5)


@pytest.mark.parametrize(
    ("section", "limit"),
    [
        (lambda x: f"box:{2 * x + 4}x30x2mm", lambda epsilon: 22 * epsilon),
        (lambda x: f"i:30x{4 * x + 2}x2x2mm", lambda epsilon: 6 * epsilon),
        (lambda x: f"tube:{2 * x}x2mm", lambda epsilon: (22 * epsilon / 3) ** 2),
    ],
)
def test_without_a_code_a_thin_wall_of_aluminium_is_pointed_out(section, limit):
    def is_warned(share):
        bar = lookup.bar(
            section(share * limit(math.sqrt(250 / 160))), length="3m", support="pinned", material="6063-t6"
        )
        return any("local" in warning for warning in bar.warnings)

    assert [is_warned(0.99), is_warned(1.01)] == [False, True]


@pytest.mark.parametrize("rule", ["section", "mode"])
@pytest.mark.parametrize(("moment", "verdict"), [(1, "INCOMPLETE"), (30, "FAIL")])
def test_a_taper_that_is_a_shell_at_one_end_cannot_pass_but_can_fail_at_the_other(rule, moment, verdict):
    """d/t runs from 250 to 50, and the rules end at 220. The tip's plastic moment is 4.5 kNm."""
    bar = lookup.bar("tube:500x2mm", "tube:100x2mm", length="3m", **EC3, rule=rule, tip_moment=moment)
    by_name = {check.name: check.ratio for check in bar.checks}
    assert bar.verdict == verdict and by_name["interaction"] is None
    assert (by_name["cross-section"] is None) == (verdict == "INCOMPLETE")


def test_a_ratio_just_over_1_fails_although_another_section_is_beyond_the_rules():
    M_pl = lookup.section("tube:99x2mm").plastic_modulus_depth_mm3 * FY / 1e6
    bar = lookup.bar("tube:500x2mm", "tube:99x2mm", length="3m", **EC3, tip_moment=1.1 * M_pl)
    assert (bar.verdict, bar.utilisation) == ("FAIL", approx(1.1))


def test_a_polygon_takes_the_lesser_area_of_its_flats_and_of_a_tube():
    def kept(section):
        bar = lookup.bar(section, length="1m", **EC3)
        return bar.effective_area_mm2 / lookup.section(section).area_mm2

    assert kept("poly24:240x2mm") == approx(math.sqrt(90 / 120))
    slenderness = 398 * math.tan(math.pi / 12) / 2 / (28.4 * 2)
    assert kept("poly12:400x2mm") <= (slenderness - 0.22) / slenderness**2 * (1 + 1e-9)


def test_one_welded_section_puts_a_stepped_beam_on_the_welded_curve():
    rolled = "i:300x200x8x12x15mm"
    bar = lookup.bar(
        rolled, "i:300x200x8x12mm", via=["2m=" + rolled, "2m=i:300x200x8x12mm"], length="6m", **EC3, tip_moment=9
    )
    (lateral,) = (check for check in bar.checks if check.name == "lateral-torsional buckling")
    assert {step.symbol: step.value for step in lateral.steps()}["alpha_LT"] == 0.49


def test_one_solid_length_gives_a_stainless_member_the_strength_of_bar():
    steps = ["50mm=tube:100x10mm", "50mm=circle:70mm"]
    bar = lookup.bar("tube:100x10mm", "circle:70mm", via=steps, length="0.1m", **EC3 | {"material": "1.4301"})
    assert bar.resistance_kn == approx(math.pi * 90 * 10 * 190 / 1.1 / 1e3)
