"""The named materials: their values, their tables, and the commands and codes that must refuse them."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import lookup

KSI, KGF_CM2 = 6.894757293168361, 0.0980665
STEEL = ("ylinen:13", 7850, "Steel")
CLASS_A, STAINLESS = "Aluminium (class A)", "Stainless steel"
VALUES = {
    "st37": (2.1e6 * KGF_CM2, 2370 * KGF_CM2, *STEEL),
    **{f"s{fy}": (210e3, fy, *STEEL) for fy in (235, 275, 355, 420, 460)},
    **{
        name: (29e3 * KSI, ksi * KSI, *STEEL)
        for name, ksi in {"a36": 36, "a992": 50, "a572": 50, "a500b": 46, "a500c": 50, "a53b": 35}.items()
    },
    "6061-t6": (70e3, 240, "ramberg-osgood:55", 2700, CLASS_A),
    "6082-t6": (70e3, 250, "ramberg-osgood:32", 2700, CLASS_A),
    "6063-t6": (70e3, 160, "ramberg-osgood:24", 2700, CLASS_A),
    "6060-t6": (70e3, 140, "ramberg-osgood:24", 2700, CLASS_A),
    "5083-o": (70e3, 110, "ramberg-osgood:5", 2700, "Aluminium (class B)"),
    "1.4301": (200e3, 210, "ramberg-osgood:7", 7900, STAINLESS),
    "1.4307": (200e3, 200, "ramberg-osgood:7", 7900, STAINLESS),
    "1.4404": (200e3, 220, "ramberg-osgood:7", 8000, STAINLESS),
    "1.4462": (200e3, 460, "ramberg-osgood:8", 7800, STAINLESS),
    "c24": (7400, 21, "wood:0.8", 420, "Timber"),
    "c16": (5400, 17, "wood:0.8", 370, "Timber"),
    "c18": (6000, 18, "wood:0.8", 380, "Timber"),
    "c30": (8000, 24, "wood:0.8", 460, "Timber"),
    "gl24h": (9600, 24, "wood:0.9", 420, "Glulam"),
    "gl28h": (10500, 28, "wood:0.9", 460, "Glulam"),
    "gl32h": (11800, 32, "wood:0.9", 490, "Glulam"),
    "c45": (210e3, 340, "ylinen:13", 7850, "Machine steel"),
    "42crmo4": (210e3, 900, "ylinen:13", 7850, "Machine steel"),
    "sawn": (None, None, "wood:0.8", 500, "Timber"),
    "pole": (None, None, "wood:0.85", 500, "Timber"),
    "glulam": (None, None, "wood:0.9", 500, "Glulam"),
}
POST = "lookup bar --base rect:100x100mm --length 3m --support pinned"


def test_every_value():
    listed = {m.name: (m.E_mpa, m.fy_mpa, m.law, m.density_kg_per_m3, m.family) for m in lookup.materials()}
    assert listed == {name: (approx(E), approx(fy), *rest) for name, (E, fy, *rest) in VALUES.items()}


@pytest.mark.parametrize("name", [name for name, values in VALUES.items() if values[0]])
def test_each_is_answered_from_a_table_within_its_promise(name):
    k, slenderness = np.random.default_rng(15).uniform([[0.1], [5]], [[1], [250]], (2, 150))
    for case in (("pinned", "flat-in"), ("cantilever", "cone"), ("fixed", "flat-out"), ("fixed-pinned", "cone")):
        table, solved = (lookup.tapered(k, slenderness, *case, material=name, solve=how) for how in (False, True))
        assert set(table.source) == {"table"}
        assert table.sigma_k0_mpa == approx(solved.sigma_k0_mpa, rel=5e-4)


@pytest.mark.parametrize(("name", "n"), [("6082-t6", 32), ("5083-o", 5), ("1.4301", 7)])
@pytest.mark.parametrize("slenderness", [50, 90, 200])
def test_a_prismatic_bar_buckles_at_the_root_of_the_tangent_modulus_equation(name, n, slenderness):
    E, f = VALUES[name][:2]
    root = brentq(lambda s: s * (1 + 0.002 * n * E / f * (s / f) ** (n - 1)) - np.pi**2 * E / slenderness**2, 0, 2 * f)
    found = lookup.tapered(1, slenderness, "pinned", "cone", material=name, solve=True)
    assert found.sigma_k0_mpa == approx(min(root, f))


@pytest.mark.parametrize(
    ("material", "wrong", "right"),
    [("6061-T6", "ec3", "ec9"), ("C24", "aisc", "ec5"), ("s355", "ec9", "ec3"), ("316L", "aisc", "ec3")],
)
def test_a_code_for_another_material_is_refused_with_the_right_one(run, material, wrong, right):
    assert f"give {right}" in run(f"{POST} --material {material} --code {wrong}").refusal()


@pytest.mark.parametrize(
    "line",
    [
        "root --b 0.4 --S 0.7",
        "stress --apparent 100MPa",
        "shape --support pinned --taper cone --a 1 --n 5",
        "tapered --k 0.6 --lambda 83 --method sweep",
        "eccentric --section rect:10x20mm --length 300mm",
        "limit tied-arch --section rect:100x40mm --radius 2m",
        "plate --outer-radius 500mm --inner-radius 100mm --thickness 20mm --line-load 705kN/m --duration 0.2ms",
    ],
)
def test_a_theory_for_steel_refuses_another_law(run, line):
    assert run(f"lookup {line}").status == 0
    assert "ramberg-osgood" in run(f"lookup {line} --material 6082-t6").refusal().lower()


@pytest.mark.parametrize("name", ["6082-t6", "c24"])
def test_nothing_calls_them_steel(run, tmp_path, name):
    lines = [
        POST,
        f"{POST} --load 10kN --bow 5mm --safety-factor 3 --explain --report r.html",
        "lookup tapered --k 0.6 --lambda 83 --explain",
        "lookup export tapered --support pinned --taper cone --format markdown",
        "lookup chart tapered --support pinned --taper cone --output c.svg",
    ]
    runs = [run(f"{line} --material {name}") for line in lines]
    assert [one.status for one in runs] == [0] * len(lines)
    texts = [one.out for one in runs] + [(tmp_path / file).read_text(encoding="utf-8") for file in ("r.html", "c.svg")]
    assert [text for text in texts if "steel" in text.lower()] == []


def test_a_table_for_a_law_of_ones_own(run):
    ask = "lookup tapered --k 0.6 --lambda 60 --support pinned --taper cone --material 304 --law ramberg-osgood:12"
    assert run("tablegen build tapered --law ramberg-osgood:12 --out mine").status == 0
    (solved,), (table,) = run(f"{ask} --format json").rows, run(f"{ask} --data mine --format json").rows
    assert (solved["source"], table["source"]) == ("solved", "table")
    assert table["sigma_k0_mpa"] == approx(solved["sigma_k0_mpa"], rel=5e-4)


def test_a_book_of_ones_own_material_and_chapters(run, tmp_path):
    assert run("lookup handbook book --material gl24h --chapter tapered").status == 0
    page = (tmp_path / "book" / "index.html").read_text(encoding="utf-8")
    assert "Glulam gl24h" in page and "Steel" not in page and "Annular" not in page
    assert "optimum" in run("lookup handbook book --chapter nonesuch").refusal()


def test_the_timber_code_asks_for_its_k_mod(run):
    assert "load's duration" in run(f"{POST} --material c24 --code ec5").refusal()


@pytest.mark.parametrize(
    ("material", "section", "strengths"),
    [
        ("c45", "circle:{}mm", {16: 340, 17: 305, 100: 305, 101: 275, 260: 275}),
        ("42CrMo4+QT", "circle:{}mm", {16: 900, 17: 750, 40: 750, 41: 650, 100: 650, 101: 550, 160: 550, 161: 500}),
        ("42crmo4", "rect:{}x200mm", {8: 900, 9: 750, 20: 750, 21: 650, 60: 650, 61: 550, 100: 550, 101: 500}),
    ],
)
def test_a_steel_for_machines_has_the_strength_of_its_thickness(material, section, strengths):
    for size, fy in strengths.items():
        bar = lookup.bar(section.format(size), None, "1m", "pinned", material=material)
        assert bar.squash_load_kn == approx(fy * lookup.section(section.format(size)).area_mm2 / 1e3)
        assert ("stated up to there" in str(bar.warnings)) == (size > 250)


@pytest.mark.parametrize("slenderness", [30, 80, 108, 109, 200])
def test_johnsons_parabola_meets_eulers_curve_at_half_the_strength(slenderness):
    parabola = 355 - (355 * slenderness / (2 * np.pi)) ** 2 / 210e3
    wanted = parabola if parabola > 355 / 2 else np.pi**2 * 210e3 / slenderness**2
    assert lookup.tapered(1, slenderness, "pinned", "cone", material="s355", law="johnson").sigma_k0_mpa == approx(
        wanted
    )


@pytest.mark.parametrize(("spelt", "name"), [("6061-T6511", "6061-t6"), ("6082-T651", "6082-t6"), ("304L", "1.4307")])
def test_other_spellings(spelt, name):
    assert lookup.bar("circle:30mm", None, "1m", "pinned", material=spelt).material == name
