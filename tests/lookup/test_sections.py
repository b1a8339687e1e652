"""Named sections, radii, polygons and a firm's own list."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import lookup
from lookup.inputs.sections import catalogue, read_section
from tablegen.mechanics.sections import SHAPES, Rect
from tablegen.mechanics.sections.registry import registered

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


@pytest.mark.parametrize(
    ("spelt", "name"),
    [
        ("305x305x97 UKC", "UC305x305x97"),
        ("203x203x46UC", "UC203x203x46"),
        ("UKB 457x191x67", "UB457x191x67"),
        ("UC 203/203/46", "UC203x203x46"),
        ("HD 260x93", "HD260x93.0"),
        ("HE260AA", "HEAA260"),
        ("IPE300A", "IPEA300"),
        ("1 - HEB 260", "HEB260"),
        ("W310x129", "W12x87"),
        ("W310x97", "W12x65"),
        ("HSS127x127x7.9", "HSS5x5x5/16"),
        ("HSS203x203x13", "HSS8x8x1/2"),
        ("HSS3-1-2X3-1-2X1-4", "HSS3-1/2x3-1/2x1/4"),
        ("W6X8_5", "W6x8.5"),
        ("Pipe 5 Sch 40", "Pipe5STD"),
        ('8" Sch. 80 pipe', "Pipe8XS"),
        ("Pipe100STD", "Pipe4STD"),
        ("SHS 100/5", "SHS100x5"),
        ("RHS 200/100/8", "RHS200x100x8"),
        ("CHS 219/10", "CHS219x10"),
    ],
)
def test_other_spellings_of_a_name(spelt, name):
    assert lookup.section(spelt).name == name


@pytest.mark.parametrize(
    ("name", "words"),
    [
        *(
            (name, "only doubly symmetric sections")
            for name in ("L4x4x1/2", "WT7x15", "UPN200", "2L3x3x1/4", "tee:9x9mm")
        ),
        ("SHS 4x4x1/4", "the fraction is one of an inch"),
        ("Pipe 12 Sch 40", "schedule 40 up to 10 inches"),
        ("Pipe 10 Sch 80", "schedule 80 up to 8 inches"),
        ("10x10", "name a timber material for lumber, or give its unit"),
    ],
)
def test_names_that_are_refused(run, name, words):
    assert words in run(f"lookup section '{name}'").refusal()


def test_every_name_and_metric_name_of_the_list_means_its_own_section():
    for entry in catalogue.entries():
        assert {read_section(name).name for name in catalogue.names_of(entry)} == {entry["name"]}


def test_the_two_pipes_of_one_name():
    assert "Pipe3/4STD" in str(lookup.bar("Pipe20STD", None, "9m", "pinned").warnings)


@pytest.mark.parametrize(
    ("name", "inches"),
    [
        ("2x4", (3.5, 1.5)),
        ("6x2", (5.5, 1.5)),
        ("2x8", (7.25, 1.5)),
        ("4x16", (15.25, 3.5)),
        ("5x5", (4.5, 4.5)),
        ("8x12", (11.5, 7.5)),
    ],
)
def test_lumber_has_its_dressed_size(name, inches):
    found = lookup.section(name, material="c24")
    assert (found.depth_mm / 25.4, found.width_mm / 25.4) == pytest.approx(inches)


def test_the_size_of_lumber_is_printed(run):
    assert (
        "2x6 (5.5 in x 1.5 in)"
        in run("lookup bar --base 2x6 --length 8ft --support pinned --material c24 --units us").out
    )


def test_a_hot_finished_box_has_an_inner_radius_of_one_wall():
    """EN 10210-2 gives A = 2t (b + h − 2t) − (4 − π)(r_o² − r_i²), and lists 4,471 cm⁴ for this section."""
    for found in (lookup.section("SHS200x10", finish="hot"), lookup.section("SHS 200x200x10 HF")):
        assert found.area_mm2 == pytest.approx(20 * 380 - (4 - math.pi) * (15**2 - 10**2))
        assert found.inertia_depth_mm4 == pytest.approx(4471e4, abs=0.5e4)
    with pytest.raises(lookup.InputError, match="its name says cold, and finish says hot"):
        lookup.section("CFSHS 200x10", finish="hot")


def test_a_finish_keeps_only_the_sizes_that_are_made_so():
    hot, cold = ({one.name for one in lookup.section(series="SHS", finish=finish)} for finish in ("hot", "cold"))
    assert ("SHS100x3" in hot, "SHS100x3" in cold, "SHS150x14.2" in hot, "SHS150x14.2" in cold) == (
        False,
        True,
        True,
        False,
    )


def test_american_hollow_sections_have_their_listed_mass():
    pounds_per_foot = 0.45359237 / 0.3048
    assert lookup.section("HSS12x12x1/4").mass_kg_per_m == pytest.approx(39.43 * pounds_per_foot)
    pipe = lookup.bar("Pipe6STD", None, "2m", "cantilever", self_weight=1)
    assert pipe.mass_kg == pytest.approx(2 * 19.0 * pounds_per_foot)
    assert pipe.critical_load_kn / pipe.critical_factor == pytest.approx(pipe.mass_kg * 9.80665e-3)


@pytest.mark.parametrize(
    ("section", "options", "words"),
    [
        ("box:12x12x1/4in", {"material": "a500c", "code": "aisc"}, "give HSS12x12x1/4"),
        ("tube:6.625x0.28in", {"material": "a53b", "code": "aisc"}, "give Pipe6STD"),
        ("tube:6.625x0.28in", {"material": "a500b", "code": "aisc"}, "give HSS6.625x0.280"),
        ("box:200x100x8mm", {"code": "ec3"}, "checked as cold-formed.*give RHS200x100x8"),
        ("box:100x100x8mm", {"code": "ec3", "finish": "hot"}, "checked as hot-finished.*give SHS100x8"),
        ("box:200x100x8mm", {"code": "ec3", "finish": "welded"}, r"^\(\)$"),
        ("box:200x100x8x16mm", {"code": "ec3"}, r"^\(\)$"),
        ("HSS12x12x1/2", {"material": "a500c", "code": "aisc"}, r"^\(\)$"),
    ],
)
def test_a_typed_hollow_section_that_may_mean_a_named_one(section, options, words):
    assert re.search(words, str(lookup.bar(section, None, "4m", "pinned", **{"material": "s355"} | options).warnings))


def test_a_shape_that_is_not_doubly_symmetric_cannot_be_registered():
    class Tee(Rect):
        kind = "tee"

        def outline(self):
            return [np.array([[-3, 4], [3, 4], [3, 3], [1, 3], [1, -4], [-1, -4], [-1, 3], [-3, 3]], dtype=float)]

    with pytest.raises(TypeError, match="not doubly symmetric"):
        registered(Rect, Tee)
    with pytest.raises(TypeError):
        SHAPES["tee"] = Tee
