"""Each code's constants, against its formulas written out again by hand. Tolerances are round-off unless stated."""

import math
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import lookup
from tablegen.mechanics.codes import rules

KSI = 6.894757293168361
CURVES = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def bar(section, code, material="s235", length="3m", plane="depth", **options):
    return lookup.bar(section, None, length, "pinned", plane=plane, code=code, material=material, **options)


def at(slenderness, code, material, section="rect:40x40mm", plane="depth", **options):
    """A bar whose gross section has this relative slenderness."""
    one = bar(section, code, material, 1000, plane, **options)
    length = 1000 * slenderness * math.sqrt(one.elastic_load_kn / one.squash_load_kn)
    return bar(section, code, material, length, plane, **options)


def chi(slenderness, alpha, plateau=0.2):
    phi = (1 + alpha * (slenderness - plateau) + slenderness**2) / 2
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def share(one):
    return one.resistance_kn / one.squash_load_kn


def lost(section, code, material="s235", **options):
    one = bar(section, code, material, **options)
    return lookup.section(section).area_mm2 - one.effective_area_mm2, one.chi


@pytest.mark.parametrize(
    ("curve", "printed"), [("a0", 0.7253), ("a", 0.6656), ("b", 0.5970), ("c", 0.5399), ("d", 0.4671)]
)
def test_the_curves_at_a_slenderness_of_one_are_as_tabulated(curve, printed):
    assert share(at(1, f"ec3:{curve}", "s235")) == approx(printed, abs=5e-5)


@given(st.floats(0.05, 4), st.sampled_from(list(CURVES)), st.sampled_from(["section", "mode"]))
def test_a_uniform_bar_gets_its_curve_by_either_rule(slenderness, curve, rule):
    assert share(at(slenderness, f"ec3:{curve}", "s355", rule=rule)) == approx(chi(slenderness, CURVES[curve]))


@given(st.floats(15, 40), st.floats(300, 4000), st.sampled_from(["pinned", "cantilever", "fixed-pinned", "fixed"]))
def test_the_mode_rule_is_not_below_the_section_rule_before_it_is_clamped(tip, length, support):
    with patch.object(rules, "at_least_section_rule", lambda by_mode, by_section: by_mode):
        section, mode = (
            lookup.bar("circle:40mm", f"circle:{tip}mm", length, support, material="s355", code="ec3", rule=rule)
            for rule in ("section", "mode")
        )
    # The lower margin is that of the search for the bow. No cone gains as much as the upper one on curve c.
    assert 1 - 1e-6 <= mode.resistance_kn / section.resistance_kn <= 1.3


@pytest.mark.parametrize(
    ("section", "finish", "usual", "s460"),
    [
        ("i:241x200x20x40x10mm", None, "a b", "a0 a0"),
        ("i:240x200x20x40x10mm", None, "b c", "a a"),
        ("i:500x200x20x40.1x10mm", None, "b c", "a a"),
        ("i:500x400x40x100x10mm", None, "b c", "a a"),
        ("i:500x400x40x100.1x10mm", None, "d d", "c c"),
        ("i:500x200x20x40mm", None, "b c", "b c"),
        ("i:500x200x20x40.1mm", None, "c d", "c d"),
        ("box:200x100x10x15mm", "hot", "a a", "a0 a0"),
        ("box:299x299x10mm", "welded", "c c", "c c"),
        ("box:300x100x10mm", "welded", "b b", "b b"),
        ("box:100x300x10mm", "welded", "b b", "b b"),
        ("box:200x100x10x20mm", None, "c c", "c c"),
        ("tube:200x10mm", "hot", "a", "a0"),
        ("poly8:200x10mm", None, "c", "c"),
        ("rect:60x30mm", None, "c c", "c c"),
    ],
)
def test_the_choice_of_a_curve(section, finish, usual, s460):
    for grade, curves in (("s420", usual), ("s460", s460)):
        planes = bar(section, "ec3", grade, plane=None, finish=finish).planes
        assert " ".join(plane.curve for plane in planes) == curves


@pytest.mark.parametrize(("thin", "thick"), [(235, 215), (275, 255), (355, 335), (420, 390), (460, 430)])
def test_the_strength_falls_over_40_mm_unless_it_is_given(thin, thick):
    def strength(size, **options):
        one = bar(f"rect:{size}x100mm", "ec3", f"s{thin}", **options)
        return 1e3 * one.resistance_kn / one.chi / one.effective_area_mm2, "80 mm" in str(one.warnings)

    assert [strength(40), strength(40.1), strength(80), strength(80.1), strength(60, fy=thin)] == [
        (approx(fy), warned) for fy, warned in zip((thin, thick, thick, thick, thin), (0, 0, 0, 1, 0), strict=True)
    ]


@pytest.mark.parametrize("fy", [235, 355])
def test_effective_widths_of_the_eurocode(fy):
    epsilon, grade = math.sqrt(235 / fy), f"s{fy}"
    for ratio in (41.99, 42.01, 80):
        c, plate = 10 * ratio * epsilon, ratio / 56.8
        wanted = 0 if ratio < 42 else 10 * c * (1 - (plate - 0.22) / plate**2)
        assert lost(f"i:{c + 40}x200x10x20mm", "ec3", grade)[0] == approx(wanted, abs=1e-6)
        assert lost(f"box:{c + 20}x100x10mm", "ec3", grade)[0] == approx(2 * wanted, abs=1e-6)
        assert lost(f"box:{c + 30}x100x10x20mm", "ec3", grade)[0] == approx(2 * wanted, abs=1e-6)
        assert lost(f"poly6:{c * 3**0.5 + 10}x10mm", "ec3", grade)[0] == approx(6 * wanted, abs=1e-6)
    for ratio in (13.99, 14.01, 25):
        c, plate = 10 * ratio * epsilon, ratio / (28.4 * 0.43**0.5)
        wanted = 0 if ratio < 14 else 40 * c * (1 - (plate - 0.188) / plate**2)
        assert lost(f"i:200x{2 * c + 10}x10x10mm", "ec3", grade)[0] == approx(wanted, abs=1e-6)
    for ratio in (89.9, 90.1, 219.9):
        tube = f"tube:{5 * ratio * epsilon**2}x5mm"
        wanted = lookup.section(tube).area_mm2 * max(0, 1 - math.sqrt(90 / ratio))
        assert lost(tube, "ec3", grade)[0] == approx(wanted, abs=1e-6)
    shell = bar(f"tube:{5 * 220.1 * epsilon**2}x5mm", "ec3", grade)
    assert shell.resistance_kn is None and "shell" in str(shell.warnings)


@pytest.mark.parametrize("slenderness", [0.3, 1, 1.499, 1.501, 3])
def test_the_curve_and_factors_of_aisc(slenderness):
    nominal = 0.658 ** (slenderness**2) if slenderness < 1.5 else 0.877 / slenderness**2
    assert share(at(slenderness, "aisc", "a992")) == approx(0.9 * nominal)
    assert share(at(slenderness, "aisc-asd", "a992")) == approx(nominal / 1.67)


@pytest.mark.parametrize(
    ("section", "count", "width", "limit", "c1", "c2"),
    [
        ("i:200x600x20x10x5mm", 4, 300, 0.56, 0.22, 1.49),
        ("i:200x600x20x10mm", 4, 300, 0.64 * 0.76**0.5, 0.22, 1.49),
        ("i:660x600x20x10mm", 4, 300, 0.64 * (4 / 32**0.5) ** 0.5, 0.22, 1.49),
        ("i:840x100x10x20mm", 1, 800, 1.49, 0.18, 1.31),
        ("box:820x200x10mm", 2, 800, 1.49, 0.18, 1.31),
        ("box:830x200x10x20mm", 2, 800, 1.40, 0.20, 1.38),
    ],
)
def test_effective_widths_of_aisc(section, count, width, limit, c1, c2):
    area, reduction = lost(section, "aisc", "a992")
    s = c2 * limit * math.sqrt(29000 / 50 / reduction) * 10 / width
    assert area == approx(count * width * 10 * (1 - (1 - c1 * s) * s))


def test_a_very_thin_web_holds_a_welded_flange_no_less_than_the_least_k_c():
    area, reduction = lost("i:2020x600x10x10mm", "aisc", "a992")
    root = math.sqrt(29000 / 50 / reduction)
    web, flange = 1.31 * 1.49 * root / 200, 1.49 * 0.64 * 0.35**0.5 * root / 30
    assert area == approx(20_000 * (1 - (1 - 0.18 * web) * web) + 12_000 * (1 - (1 - 0.22 * flange) * flange))


def test_thin_tubes_of_aisc():
    for ratio in (0.109, 0.12, 0.449):
        tube = f"tube:{5 * 580 * ratio}x5mm"
        wanted = lookup.section(tube).area_mm2 * max(0, 1 / 3 - 0.038 / ratio)
        assert lost(tube, "aisc", "a992")[0] == approx(wanted, abs=1e-6)
    assert bar(f"tube:{5 * 580 * 0.451}x5mm", "aisc", "a992").resistance_kn is None
    assert "63.8" in "".join(bar("tube:600x5mm", "aisc", "a992", explain=True).working)


@pytest.mark.parametrize("slenderness", [0.5, 1.5])
@pytest.mark.parametrize(
    ("code", "material", "options", "alpha", "plateau", "factor"),
    [
        ("ec3:b", "s355", {"gamma_m1": 1.1}, 0.34, 0.2, 1 / 1.1),
        ("ec9", "6082-t6", {}, 0.20, 0.10, 1 / 1.1),
        ("ec9", "5083-o", {}, 0.32, 0, 1 / 1.1),
        ("ec3", "304", {"section": "box:40x40x5mm"}, 0.49, 0.2, 1 / 1.1),
        ("ec3", "304", {"section": "i:100x100x8x8mm"}, 0.49, 0.2, 1 / 1.1),
        ("ec3", "304", {"section": "i:100x100x8x8mm", "plane": "width"}, 0.76, 0.2, 1 / 1.1),
        ("ec5", "c24", {"kmod": 0.8}, 0.2, 0.3, 0.8 / 1.3),
        ("ec5", "gl24h", {"kmod": 0.6}, 0.1, 0.3, 0.6 / 1.25),
    ],
)
def test_the_other_eurocodes(slenderness, code, material, options, alpha, plateau, factor):
    assert share(at(slenderness, code, material, **options)) == approx(factor * chi(slenderness, alpha, plateau))


def test_a_stainless_wall_beyond_its_limit_has_no_resistance():
    epsilon = math.sqrt(235 / 210 * 200 / 210)
    for f in (0.9999, 1.0001):
        shapes = (
            f"box:{370 * epsilon * f + 20}x100x10",
            f"i:100x{280 * epsilon * f + 10}x10x10",
            f"tube:{900 * epsilon**2 * f}x10",
        )
        assert [bar(f"{shape}mm", "ec3", "304").resistance_kn is None for shape in shapes] == [f > 1] * 3


@pytest.mark.parametrize(
    ("material", "f0", "internal", "outstand"),
    [("6063-t6", 160, (22, 32, 220), (6, 10, 24)), ("5083-o", 110, (18, 29, 198), (5, 9, 20))],
)
@pytest.mark.parametrize("over_limit", [0.99, 1.01, 2.0])
def test_a_thin_aluminium_wall_keeps_a_share_of_its_thickness(material, f0, internal, outstand, over_limit):
    def part(limit, c1, c2):
        x = limit * over_limit
        return x * math.sqrt(250 / f0), 1 - c1 / x + c2 / x**2 if over_limit > 1 else 0

    beta, loss = part(*internal)
    assert lost(f"box:{10 * beta + 20}x100x10mm", "ec9", material)[0] == approx(200 * beta * loss, abs=1e-6)
    tube = f"tube:{10 * (beta / 3) ** 2}x10mm"
    assert lost(tube, "ec9", material)[0] == approx(lookup.section(tube).area_mm2 * loss, abs=1e-6)
    beta, loss = part(*outstand)
    assert lost(f"i:100x{20 * beta + 10}x10x10mm", "ec9", material)[0] == approx(400 * beta * loss, abs=1e-6)


def moment_resistance(section, code, material):
    """In N mm, by the section rule."""
    beam = bar(section, code, material, "1m", tip_moment=1, rule="section", twist_restrained=True)
    return 1e6 * beam.moment_resistance_knm


def test_thin_walls_lower_the_moment_resistance():
    def elastic(section, fy):
        return lookup.section(section).modulus_depth_mm3 * fy

    tube = "tube:900x5mm"
    assert moment_resistance(tube, "ec3", "s235") == approx(elastic(tube, 235) * math.sqrt(90 / 180), rel=1e-5)
    # A web that is thin in compression is whole in bending.
    web = "i:840x200x10x20mm"
    assert moment_resistance(web, "ec3", "s235") == approx(elastic(web, 235), rel=1e-5)
    box = "box:460x100x10mm"
    kept = 32 / 44 - 220 / 44**2
    assert moment_resistance(box, "ec9", "6082-t6") == approx(elastic(box, 250) * kept / 1.1, rel=1e-5)
    tube = "tube:1000x10mm"
    kept = 32 / 30 - 220 / 30**2
    assert moment_resistance(tube, "ec9", "6082-t6") == approx(elastic(tube, 250) * kept / 1.1, rel=1e-5)


def design_strength(one):
    return 1e3 * one.resistance_kn / one.chi / one.effective_area_mm2 / one.strut.plane.code.factor


@pytest.mark.parametrize(
    ("grade", "strengths"),
    [
        ("s235", (235, 225, 215, 215, 215, 195)),
        ("s275", (275, 265, 255, 245, 235, 225)),
        ("s355", (355, 345, 335, 325, 315, 295)),
    ],
)
def test_the_steps_of_the_product_standard(grade, strengths):
    def at(thickness):
        return design_strength(bar(f"rect:{thickness}x200mm", "ec3", grade, yield_from="product"))

    steps = (16, 40, 63, 80, 100, 150)
    assert [at(step) for step in steps] == approx(strengths)
    assert [at(step + 0.1) for step in steps] == approx([*strengths[1:], strengths[-1]])


def test_british_sections_take_the_product_standard_unless_told_otherwise():
    def strength(section, grade="s355", **options):
        return design_strength(bar(section, "ec3", grade, **options))

    heavy = "UC305x305x158"
    assert [strength(heavy), strength(heavy, yield_from="table"), strength(heavy, fy=350)] == approx([345, 355, 350])
    assert [strength("HEB400"), strength(heavy, "s460")] == approx([355, 460])
    assert bar(heavy, "ec3", "s460", yield_from="product", load=1).verdict == "INCOMPLETE"
    assert bar("UC152x152x23", "ec3", "s460", yield_from="product", load=1).verdict == "PASS"


def test_a_european_grade_under_aisc_is_reduced_for_its_thickness_too():
    assert [design_strength(bar("rect:50x50mm", "aisc", grade)) for grade in ("s355", "a992")] == approx(
        [335, 50 * KSI]
    )


def test_a_rectangle_whose_sides_change_places_is_thickest_between_its_ends():
    twisted = lookup.bar("rect:30x100mm", "rect:100x30mm", "2m", "pinned", material="s355", code="ec3")
    assert design_strength(twisted) == approx(335)


@pytest.mark.parametrize(
    ("grade", "plate", "of_bar"), [("304", 210, 190), ("304L", 200, 175), ("316L", 220, 200), ("2205", 460, 450)]
)
def test_stainless_bars_and_rolled_sections_resist_with_the_strength_of_bar(grade, plate, of_bar):
    sections = ("rect:40x40mm", "circle:40mm", "HEB100", "i:100x100x8x10mm", "tube:60x5mm")
    assert [design_strength(bar(one, "ec3", grade)) for one in sections] == approx([of_bar] * 3 + [plate] * 2)
    assert design_strength(bar("circle:40mm", "ec3", grade, fy=plate)) == approx(plate)


def test_a_stainless_profile_may_be_an_i_about_its_minor_axis(tmp_path):
    (tmp_path / "p.csv").write_text("x [m],area [mm2],inertia [mm4]\n0,1600,200000\n1,1600,200000")
    one = lookup.bar(profile=tmp_path / "p.csv", support="pinned", material="304", code="ec3")
    assert one.chi == approx(chi(one.relative_slenderness, 0.76))
    assert "local and torsional buckling are not checked" in str(one.warnings)


def test_a_member_takes_the_worst_curve_along_it():
    step = {"via": ["1m=HEB200", "1m=IPE200"], "tip": "IPE200", "length": "2m", "support": "pinned", "material": "s355"}
    assert [plane.curve for plane in lookup.bar("HEB200", **step, code="ec3").planes] == ["b", "c"]


def test_an_i_that_tapers_is_welded():
    tapered = lookup.bar("IPE500", "IPE300", "5m", "pinned", material="s355", code="ec3", load=700)
    assert ([plane.curve for plane in tapered.planes], round(tapered.utilisation, 3)) == (["b", "c"], 1.081)


def test_a_high_strength_neighbour_does_not_lend_its_curve(tmp_path):
    (tmp_path / "s.csv").write_text("base,length,material\nHEB200,6m,s460\nHEB200,6m,s355\nHEB200,6m,s460")
    assert list(lookup.schedule(tmp_path / "s.csv", support="pinned", code="ec3").curve) == ["a", "c", "a"]


def test_tapered_applies_the_factor_of_its_code():
    def resistance(code):
        return lookup.tapered(1, 60, "pinned", "cone", material="a992", code=code, solve=True).resistance_mpa

    nominal = 0.658 ** (50 * 60**2 / (math.pi**2 * 29_000)) * 50 * KSI
    assert [resistance("aisc"), resistance("aisc-asd")] == approx([0.9 * nominal, nominal / 1.67])


@pytest.mark.parametrize(("material", "c"), [("sawn", 0.8), ("pole", 0.85), ("glulam", 0.9)])
@pytest.mark.parametrize("slenderness", [0.4, 1, 2.5])
def test_the_nds_column_factor_is_the_code_and_the_wood_laws_critical_load(material, c, slenderness):
    r = 1 / slenderness**2
    h = (1 + r) / (2 * c)
    post = at(slenderness, "nds", material, E="580ksi", fy="1.3ksi", solve=True)
    assert share(post) == approx(h - math.sqrt(h**2 - r / c))
    assert post.critical_load_kn == approx(post.resistance_kn)


@pytest.mark.parametrize("support", ["pinned", "cantilever", "fixed-pinned", "fixed"])
@pytest.mark.parametrize("taper", ["cone", "flat-in", "flat-out"])
def test_the_table_of_resistances_is_close_and_hardly_ever_high(support, taper):
    k, slenderness = np.random.default_rng(13).uniform([[0.1], [5]], [[1], [250]], (2, 60))
    for curve in CURVES:
        table, solved = (
            lookup.tapered(k, slenderness, support, taper, material="s355", code=f"ec3:{curve}", rule="mode", solve=how)
            for how in (False, True)
        )
        error = table.resistance_mpa / solved.resistance_mpa - 1
        assert "table" in table.source and error.min() > -0.005 and error.max() < 0.002


@pytest.mark.parametrize("place", [0.0, 0.0137, 0.4, 0.7213, 0.995, 1.0])
def test_the_search_finds_the_weakest_section_of_a_piece(place):
    """Three zooms of a scan of 48 steps leave steps of 1/(48 × 8³), and the search ends within half of one."""
    found = rules.weakest_places(lambda u: 1 + (u - place) ** 2, (1, 1))
    assert found.item() == approx(place, abs=0.5 / (48 * 8**3))


@pytest.mark.parametrize("place", [0.3011, 0.6999])
def test_the_search_finds_a_narrow_dip_beside_a_jump_of_the_effective_area(place):
    """The scan's own least value is at u = 0. The true one, 0.995, lies just past the jump."""
    found = rules.weakest_places(lambda u: np.where(u < place, 1 + u, 0.995 + 9 * (u - place)), (1, 1))
    assert 0 <= found.item() - place <= 1 / (48 * 8**3)
