"""AISC 360 in bending and shear, against the specification's equations worked by hand, in N and mm."""

import math

import pytest
from pytest import approx

import lookup
from tests.lookup.test_eurocode_members import ratio

E = 200e3
FY = 320.0
S = 25.0  # √(E/F_y)
AISC = {"support": "pinned", "E": E, "fy": FY, "code": "aisc"}
UNIFORM = {"base_moment": 9, "tip_moment": 9}


def line(upper, lower, x, p, r):
    return min(upper - (upper - lower) * (x - p) / (r - p), upper)


def nominal(section, plane="depth", length="1m", **options):
    options = AISC | (options or {"tip_moment": [(plane, 1)], "twist_restrained": True})
    (row,) = (row for row in lookup.bar(section, length=length, **options).planes if row.plane == plane)
    return row.moment_resistance_knm and row.moment_resistance_knm * 1e6 / 0.9


def moduli(section, plane="depth"):
    """F_y Z and F_y S."""
    one = lookup.section(section)
    return FY * getattr(one, f"plastic_modulus_{plane}_mm3"), FY * getattr(one, f"modulus_{plane}_mm3")


def i_section(web, flange, radius=0):
    """With h/t_w and b/2t_f as these multiples of √(E/F_y), a web of 5 mm and flanges of 20 mm."""
    return f"i:{5 * S * web + 40 + 2 * radius}x{40 * S * flange}x5x20x{radius}mm"


def r_pg(a_w, web):
    return min(1 - a_w * (web - 5.7) * S / (1200 + 300 * a_w), 1)


@pytest.mark.parametrize("web", [1, 3.7, 4.5, 5.6, 8])
@pytest.mark.parametrize(("flange", "radius"), [(0.37, 0), (0.5, 0), (0.9, 10), (1.1, 10), (1.1, 0)])
def test_an_i_that_does_not_twist(web, flange, radius):
    section = i_section(web, flange, radius)
    M_p, M_y = moduli(section)
    M_0 = max(line(M_p, M_y, web, 3.76, 5.70), M_y)
    k_c = min(max(4 / math.sqrt(web * S), 0.35), 0.76)
    limit = 1 if radius else 0.95 * math.sqrt(k_c / 0.7)
    M_n = line(M_0, 0.7 * M_y, flange, 0.38, limit) if flange <= limit else 0.9 * k_c * M_y / flange**2
    assert nominal(section) == approx(M_n * r_pg(25 * web / (800 * flange), web))
    M_p, M_y = moduli(section, "width")
    M_n = line(min(M_p, 1.6 * M_y), 0.7 * M_y, flange, 0.38, 1) if flange <= 1 else 0.69 * M_y / flange**2
    assert nominal(section, "width") == approx(M_n)


def test_the_plastic_moment_is_limited():
    assert nominal("i:400x60x20x10mm", "width") == approx(1.6 * moduli("i:400x60x20x10mm", "width")[1])
    assert nominal("circle:50mm") == approx(1.6 * moduli("circle:50mm")[1])
    assert nominal("rect:50x20mm") == approx(moduli("rect:50x20mm")[0])


def test_there_is_no_resistance_beyond_the_specification():
    def has_rule(section, **material):
        return nominal(section, tip_moment=1, twist_restrained=True, **material) is not None

    assert [has_rule(i_section(web, 0.3)) for web in (9.99, 10.01)] == [True, False]
    assert [has_rule(f"i:{5 * web + 40}x300x5x20mm", fy=200) for web in (259.9, 260.1)] == [True, False]
    assert [has_rule(f"i:820x{width}x5x10mm") for width in (40.1, 39.9)] == [True, False]
    assert has_rule("i:520x20x5x10mm")
    assert [has_rule(f"box:800x{5 * S * flange + 10}x5mm") for flange in (1.48, 1.5)] == [True, False]
    assert [has_rule(f"tube:{5 * S**2 * share}x5mm") for share in (0.449, 0.451)] == [True, False]
    assert lookup.bar(i_section(10.01, 0.3), length="1m", **AISC, tip_moment=1).verdict == "INCOMPLETE"


@pytest.mark.parametrize(("web", "flange"), [(2.4, 1.1), (2.4, 1.3), (4, 1.1), (8, 1.1), (2, 1.45), (2, 2.5)])
@pytest.mark.parametrize("radius", [0, 10])
def test_a_box(web, flange, radius):
    h, b = (5 * S * ratio + (15 if radius else 10) for ratio in (web, flange))
    section = f"box:{h}x{b}x5x{radius}mm"
    one = lookup.section(section)
    M_p, M_y = moduli(section)
    limit, c = (1.40, 0.38) if radius else (1.49, 0.34)
    lost = 25 * S * (flange - 1.92 * (1 - c / flange))
    shift = lost * (h - 5) / 2 / (one.area_mm2 - lost)
    inertia = one.inertia_depth_mm4 - lost * (((h - 5) / 2) ** 2 + 25 / 12) - (one.area_mm2 - lost) * shift**2
    of_flange = line(M_p, M_y, flange, 1.12, limit) if flange <= limit else FY * inertia / (h / 2 + shift)
    of_web = line(M_p, M_y, web, 2.42, 5.70) if web <= 5.70 else r_pg(2 * web / flange, web) * M_y
    assert nominal(section) == approx(min(of_flange, of_web))
    assert nominal(f"box:{b}x{h}x5x{radius}mm", "width") == approx(nominal(section))


@pytest.mark.parametrize("share", [0.069, 0.072, 0.2, 0.309, 0.311])
def test_a_tube(share):
    section = f"tube:{5 * S**2 * share}x5mm"
    M_p, M_y = moduli(section)
    wanted = M_p if share <= 0.07 else min(M_p, (0.021 / share + 1) * M_y) if share <= 0.31 else 0.33 * M_y / share
    assert nominal(section) == approx(wanted)


def test_a_polygon_takes_its_effective_area_at_yield():
    stub = lookup.bar("poly8:800x4mm", length="10mm", **AISC)
    kept = stub.effective_area_mm2 / lookup.section("poly8:800x4mm").area_mm2
    assert kept < 0.7 and nominal("poly8:800x4mm") == approx(moduli("poly8:800x4mm")[1] * kept)


def test_the_class_in_words():
    sections = [i_section(3.7, 0.37), i_section(3.8, 0.37), i_section(3.7, 0.39), i_section(5.8, 0.37), "tube:300x5mm"]
    classes = [lookup.bar(section, length="1m", **AISC, tip_moment=1).section_class for section in sections]
    assert classes == ["compact", "noncompact", "noncompact", "slender", "noncompact"]
    classes = [lookup.bar(i_section(web, 0.3), length="1m", **AISC, load=9).section_class for web in (1.48, 1.5)]
    assert classes == ["nonslender", "slender"]
    assert lookup.bar(i_section(1.5, 0.3), length="1m", **AISC, load=9, tip_moment=1).section_class == "slender"


@pytest.mark.parametrize("web", [2, 4.5, 7])
@pytest.mark.parametrize("L_b", [1000, 2800, 4000, 6000, 20_000])
def test_an_i_between_braces(web, L_b):
    """A moment that falls to zero has C_b = 5/3, and an eigenvalue that is higher, so L_b is the span."""
    section = i_section(web, 0.2)
    one = lookup.section(section)
    M_p, M_y = moduli(section)
    M_0 = max(line(M_p, M_y, web, 3.76, 5.70), M_y)
    a_w = 25 * web / 160
    if web <= 3.76:
        r = (one.inertia_width_mm4 * one.warping_constant_mm6) ** 0.25 / math.sqrt(M_y / FY)
        L_p = 1.76 * S * math.sqrt(one.inertia_width_mm4 / one.area_mm2)
    else:
        r = 200 / math.sqrt(12 * (1 + a_w / 6))
        L_p = 1.1 * r * S
    j = one.torsion_constant_mm4 / (M_y / FY * (5 * S * web + 20)) if web <= 5.7 else 0
    L_r = (
        1.95 * r * S**2 / 0.7 * math.sqrt(j + math.hypot(j, 2.6 * 0.7 / S**2))
        if j
        else math.pi * r * S / math.sqrt(0.7)
    )
    elastic = math.pi**2 * S**2 * M_y * (r / L_b) ** 2 * math.sqrt(1 + 0.078 * j * (L_b / r) ** 2)
    for psi, C_b in ((0, 5 / 3), (0.9, 12.5 / 12)):
        wanted = min(C_b * (elastic if L_b > L_r else line(M_0, 0.7 * M_y, L_b, L_p, L_r)), M_0) * r_pg(a_w, web)
        assert nominal(section, length=L_b, tip_moment=9, base_moment=9 * psi) == approx(wanted)


@pytest.mark.parametrize("L_b", [3e3, 30e3, 150e3])
def test_a_box_between_braces(L_b):
    one = lookup.section("box:300x100x10mm")
    M_p, M_y = moduli("box:300x100x10mm")
    Q = E * math.sqrt(one.torsion_constant_mm4 * one.inertia_width_mm4)
    # The specification's 2 is a little over the π/√2.6 of the eigenvalue, which then sets L_b.
    L_b_used = L_b * 2 * math.sqrt(2.6) / math.pi
    L_r = 2 * Q / (0.7 * M_y)
    wanted = 2 * Q / L_b_used if L_b_used > L_r else line(M_p, 0.7 * M_y, L_b_used, 0.13 * Q / M_p, L_r)
    assert nominal("box:300x100x10mm", length=L_b, **UNIFORM) == approx(wanted)


@pytest.mark.parametrize("u", [0.079, 0.081, 1, 1.89, 1.91, 6])
def test_a_rectangle_between_braces(u):
    M_p, M_y = moduli("rect:200x10mm")
    C_b = 1.0 if u < 0.1 else 12.5 / 12
    wanted = M_p if u <= 0.08 else C_b * M_y * (1.52 - 0.274 * u if u <= 1.9 else 1.9 / u)
    assert nominal("rect:200x10mm", length=u * S**2 / 2, tip_moment=1, base_moment=1 if u < 0.1 else 0.9) == approx(
        wanted, rel=2e-5
    )


def test_where_the_eigenvalue_sets_the_unbraced_length():
    """A slender member then resists its elastic critical moment, and a clamp earns nothing unless the plane sways."""

    def beam(section="i:400x150x8x12mm", **options):
        return lookup.bar(section, length="14m", **AISC | options).planes[0]

    for options in (
        {"flange_brace": "bottom:7m"},
        {"brace": "minor:7m=1kN/m"},
        {"load_height": "top"},
        {"tip": "i:399x150x8x12mm"},
    ):
        found = beam(side_load=1, **options)
        assert found.moment_resistance_knm == approx(0.9 * found.critical_moment_knm, rel=1e-4)
    plain = beam(**UNIFORM)
    clamped = beam(**UNIFORM, support=["major:pinned", "minor:fixed"])
    assert (
        clamped.critical_moment_knm == approx(plain.critical_moment_knm)
        and clamped.twist_factor > 2 * plain.twist_factor
    )
    # A cantilever has C_b = 1 over its whole length. The specification rounds π²G/E to 1/0.078.
    assert beam(side_load=1, support="cantilever").moment_resistance_knm == approx(
        plain.moment_resistance_knm, rel=1e-3
    )
    given = beam(side_load=1, unbraced_length="14m", moment_factor=1.3)
    assert given.moment_resistance_knm == approx(1.3 * 0.9 * plain.critical_moment_knm)
    slender = lookup.section(i_section(7, 0.2))
    without_j = math.pi**2 * E * math.sqrt(slender.inertia_width_mm4 * slender.warping_constant_mm6) / 14e3**2
    assert beam(i_section(7, 0.2), **UNIFORM).critical_moment_knm * 1e6 == approx(without_j)


def shear_strength(section, plane="depth", code="aisc"):
    return 1e3 / ratio(lookup.bar(section, length="1m", **AISC | {"code": code}, shear_force=[(plane, 1)]), "shear")


def c_v2(slenderness, k_v):
    x = slenderness / math.sqrt(k_v)
    return 1 if x <= 1.10 else 1.10 / x if x <= 1.37 else 1.51 / x**2


def test_shear():
    for web, radius, phi, omega in ((2.23, 10, 1, 1.5), (2.25, 10, 0.9, 1.67), (2, 0, 0.9, 1.67), (6, 0, 0.9, 1.67)):
        V_n = 0.6 * FY * (5 * S * web + 40 + 2 * radius) * 5 * min(1.10 * math.sqrt(5.34) / web, 1)
        assert [shear_strength(i_section(web, 0.3, radius), code=code) for code in ("aisc", "aisc-asd")] == approx(
            [phi * V_n, V_n / omega]
        )
    for flange in (0.5, 1.49, 1.51):
        assert shear_strength(i_section(2, flange), "width") == approx(
            0.54 * FY * 1600 * S * flange * c_v2(flange, 1.2)
        )
    for web in (2, 3.06, 3.07):
        assert shear_strength(f"box:{5 * S * web + 10}x100x5mm") == approx(0.54 * FY * 50 * S * web * c_v2(web, 5))
    for diameter in (200, 1000):
        stress = min(0.6 * FY, 0.78 * E * (5 / diameter) ** 1.5)
        assert shear_strength(f"tube:{diameter}x5mm") == approx(0.9 * stress * math.pi * (diameter - 5) * 5 / 2)
    assert shear_strength("rect:100x30mm") == approx(0.54 * FY * 3000 / 1.5)


@pytest.mark.parametrize(("code", "level"), [("aisc", 1), ("aisc-asd", 1.6)])
@pytest.mark.parametrize("p", [0.199, 0.201, 0.5])
def test_the_interaction_takes_second_order_moments(code, level, p):
    member = {"base": "W12x50", "length": "6m", **AISC, "code": code}
    moments = [30, "width:4kNm"]
    load = p * lookup.bar(**member).resistance_kn
    bar = lookup.bar(**member, load=load, base_moment=moments, tip_moment=moments)
    m = sum(
        moment / math.cos(math.pi / 2 * math.sqrt(level / row.elastic_factor)) / row.moment_resistance_knm
        for moment, row in zip((30, 4), bar.planes, strict=True)
    )
    # The elastic factor comes from a table.
    assert ratio(bar, "interaction") == approx(p + 8 / 9 * m if p >= 0.2 else p / 2 + m, rel=1e-5)


def test_a_load_past_the_elastic_one_fails_with_a_finite_ratio():
    bar = lookup.bar("W12x50", length="12m", **AISC | {"code": "aisc-asd"}, load=400, side_load="minor:1kN/m")
    assert bar.verdict == "FAIL" and all(math.isfinite(check.ratio) for row in bar.planes for check in row.checks)


def test_a_large_growth_of_the_sway_is_pointed_out():
    def warnings(share, **support):
        member = {"base": "HSS8x8x1/2", "length": "6m", **AISC, **support}
        return str(lookup.bar(**member, load=share * lookup.bar(**member).elastic_load_kn, tip_moment=1).warnings)

    assert ["second-order sway" in warnings(share, support="cantilever") for share in (0.32, 0.33)] == [False, True]
    assert ["second-order sway" in warnings(share, length_factor=2) for share in (0.33, 0.34)] == [False, True]
    assert "second-order sway" not in warnings(0.5)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        # The limits of a box are 1.12 S = 28 for a flange, and 2.42 S = 60.5 for a web.
        ("box:400x297x10mm", "compact"),
        ("box:400x303x10mm", "noncompact"),
        ("box:620x200x10mm", "compact"),
        ("box:630x200x10mm", "noncompact"),
        # The limits of a tube are 0.07 E/F_y = 43.75 and 0.31 E/F_y = 193.75.
        ("tube:435x10mm", "compact"),
        ("tube:440x10mm", "noncompact"),
        ("tube:1930x10mm", "noncompact"),
        ("tube:1945x10mm", "slender"),
    ],
)
def test_hollow_sections_on_either_side_of_each_limit(section, expected):
    assert lookup.bar(section, length="5m", **UNIFORM, **AISC).section_class == expected


def test_the_modulus_is_29000_ksi_where_only_the_strength_is_given():
    column = {"length": "30ft", "support": "pinned", "code": "aisc"}
    expected = lookup.bar("W14x90", material="a992", **column).resistance_kn
    assert lookup.bar("W14x90", fy="50ksi", **column).resistance_kn == approx(expected)


def class_under(section, tip=None, **loads):
    return lookup.bar(section, tip, length="1m", **AISC, **loads).section_class


def test_the_relative_slenderness_of_a_column():
    bar = lookup.bar("circle:80mm", length="3m", **AISC)
    assert bar.relative_slenderness == approx(3000 / 20 / math.pi / S, rel=1e-4)  # the error of the table


@pytest.mark.parametrize(("share", "expected"), [(0.999, "nonslender"), (1.001, "slender")])
def test_the_limit_of_a_tube_in_compression(share, expected):
    assert class_under(f"tube:{0.11 * S**2 * share * 2}x2mm", load=9) == expected


@pytest.mark.parametrize(("share", "expected"), [(0.999, "compact"), (1.001, "noncompact")])
def test_the_limit_of_a_compact_flange_about_the_minor_axis(share, expected):
    assert class_under(i_section(1, 0.38 * share), tip_moment="minor:1kNm") == expected


def test_the_class_is_the_worst_along_the_member_and_of_both_axes():
    assert class_under("tube:80x2mm", "tube:120x2mm", tip_moment=1) == "noncompact"
    assert class_under(i_section(4, 0.3), tip_moment="both:1kNm", twist_restrained=True) == "noncompact"


def test_a_uniform_beam_has_one_strength_along_its_span():
    bar = lookup.bar("IPE300", length="6m", **AISC, tip_moment=40)
    (lateral,) = (one for one in bar.checks if one.name == "lateral-torsional buckling")
    assert (lateral.position_mm, lateral.demand) == approx((6000, 40))


def test_a_slender_rectangle_whose_unbraced_length_comes_from_the_eigenvalue_resists_its_critical_moment():
    bar = lookup.bar("rect:200x10mm", length="4m", **AISC, side_load=0.1, load_height="top")
    tapered = lookup.bar("rect:200x10mm", "rect:199x10mm", length="4m", **AISC, base_moment=1, tip_moment=1)
    for beam in (bar.planes[0], tapered.planes[0]):
        assert beam.moment_resistance_knm <= 0.9 * beam.critical_moment_knm * (1 + 1e-6)
    assert tapered.moment_resistance_knm == approx(0.9 * tapered.critical_moment_knm, rel=1e-4)


def test_a_polygon_in_compression_takes_the_lesser_area_of_its_flats_and_of_a_tube():
    bar = lookup.bar("poly24:300x2mm", length="1m", **AISC)
    assert bar.effective_area_mm2 / lookup.section("poly24:300x2mm").area_mm2 == approx(0.038 * S**2 / 150 + 2 / 3)


def test_a_step_ends_a_span_of_the_interaction():
    """The thin half has the large axial term and no moment to speak of, so the two terms must not be added."""
    steps = ["0.2m=rect:200x100mm", "0.2m=rect:60x60mm"]
    member = {"via": steps, "length": "0.4m", **AISC | {"support": "cantilever"}, "twist_restrained": True}
    bar = lookup.bar("rect:200x100mm", "rect:60x60mm", **member, load=600, side_force="0.2m=700kN")
    assert ratio(bar, "interaction") < ratio(bar, "buckling") + 0.5 * ratio(bar, "bending")
