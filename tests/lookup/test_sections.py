"""Named sections, radii, polygons and a firm's own list."""

import math

import pytest
from pytest import approx

import lookup

INCH = 25.4


@pytest.mark.parametrize(
    ("spellings", "area", "depth", "width"),
    [
        # From the makers' tables, in cm² and cm⁴, which have three or four digits.
        (["HEB340", "HE 340 B", "heb 340"], 170.9, 36660, 9690),
        (["IPE 300", "ipe300"], 53.8, 8356, 604),
        (["CHS 244.5x10", "chs244.5X10"], 73.7, 5073, 5073),
        (["SHS150x8", "SHS 150x150x8"], 43.2, 1412, 1412),
        (["w14X90", "W 14 x 90"], 26.5 * 2.54**2, 999 * 2.54**4, 362 * 2.54**4),
        (["HSS12x10x3/8"], 14.6 * 2.54**2, 310 * 2.54**4, 234 * 2.54**4),
    ],
)
def test_a_name_as_people_write_it_has_the_tabulated_properties(spellings, area, depth, width):
    for one in map(lookup.section, spellings):
        found = one.area_mm2 / 1e2, one.inertia_depth_mm4 / 1e4, one.inertia_width_mm4 / 1e4
        assert found == approx((area, depth, width), rel=1.5e-3)


@pytest.mark.parametrize(
    ("wall", "finish", "radius"),
    [(6, None, 12), (6.3, None, 15.75), (10, None, 25), (10.1, None, 30.3), (8, "hot", 12)],
)
def test_the_corners_of_a_hollow_section(wall, finish, radius):
    assert lookup.section(f"RHS 251x149x{wall}", finish=finish).radius_mm == approx(radius)


def test_radii_and_polygons_against_closed_forms():
    box, tube = lookup.section("box:100x100x10x50mm"), lookup.section("tube:100x10mm")
    assert (box.area_mm2, box.inertia_depth_mm4) == approx((tube.area_mm2, tube.inertia_depth_mm4))
    welded, rolled = (lookup.section(f"i:400x200x8x12{radius}mm").area_mm2 for radius in ("", "x20"))
    assert rolled - welded == approx((4 - math.pi) * 20**2)
    # A hexagon with sides of a has A = (3√3/2) a² and I = (5√3/16) a⁴.
    hexagon, (outer, inner) = lookup.section("poly6:300x10mm"), (300 / 3**0.5, 280 / 3**0.5)
    assert hexagon.area_mm2 == approx(1.5 * 3**0.5 * (outer**2 - inner**2))
    assert hexagon.inertia_width_mm4 == approx(5 * 3**0.5 / 16 * (outer**4 - inner**4))
    assert hexagon.modulus_depth_mm3 == approx(hexagon.inertia_depth_mm4 / outer)


@pytest.mark.parametrize(
    ("name", "words"),
    [("HEB345", "HEB340"), ("W14x91", "W14x90"), ("poly5:300x6mm", "6 to 24"), ("poly25:300x6mm", "24")],
)
def test_what_is_no_section_gets_the_nearest(run, name, words):
    assert words in run(f"lookup section {name}").refusal()


def test_a_series_and_a_drawing(run, tmp_path):
    assert len(lookup.section(series="W")) == 289
    assert {row["name"][:4] for row in run("lookup section --series W14 --format json").rows} == {"W14x"}
    assert run("lookup section HEB340 --plot s.svg").status == 0
    assert "HEB340" in (tmp_path / "s.svg").read_text(encoding="utf-8")


def test_named_sections_taper_by_their_sizes():
    named = lookup.bar("IPE400", "IPE200", "6m", "pinned")
    typed = lookup.bar(lookup.section("IPE400").sizes, lookup.section("IPE200").sizes, "6m", "pinned")
    assert named.critical_load_kn == approx(typed.critical_load_kn)


def test_a_firms_own_list_serves_bar_and_size(tmp_path):
    (path := tmp_path / "ours.csv").write_text("name,diameter [in],wall [mm]\nSmall,3,4\nMid,5,4\nBig,7,4\n")
    options = {"length": "4m", "support": "pinned", "material": "s355", "code": "ec3", "load": "150kN"}
    wanted = lookup.bar(f"tube:{5 * INCH}x4mm", **options).utilisation
    assert lookup.bar("mid", sections=path, **options).utilisation == approx(wanted)
    assert [row.base for row in lookup.size(series="ours", sections=path, **options)] == ["Mid", "Big"]
