"""Load tables, held against `bar`, against published values and against closed forms."""

import csv
import io
import json
import math
import shutil
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import lookup
from lookup.inputs.units import KIP
from lookup.output.numbers import rounded_down

EC3 = {"support": "pinned", "material": "s355", "code": "ec3"}
AISC = {"support": "pinned", "material": "a992", "code": "aisc"}
STEEL = "--support pinned --material s355 --code ec3"
FOOT = 304.8
# A member that is solved among others differs from itself alone by round-off, and by the 1e-7 of a search.
SAME = 1e-6


@pytest.mark.parametrize(
    "options",
    [
        {"series": "UC203", **EC3},
        {"series": "W8", **AISC, "brace": "minor:L/2"},
        {"series": "HSS4", **AISC, "code": "aisc-asd", "support": "cantilever"},
        {"series": "UB305", **EC3, "eccentricity": "40mm"},
        {"series": "UB305", **EC3, "plane": "major", "safety_factor": 1.5},
        {"series": "SHS100", "support": "fixed", "material": "s275", "safety_factor": 3},
    ],
)
def test_an_axial_cell_is_the_resistance_of_bar(options):
    table = lookup.capacities(length="1.5m:7.5m:3m", **options)
    of_bar = {name: value for name, value in options.items() if name != "series"}
    assert sorted(set(table.length_mm)) == [1500, 4500, 7500]
    for cell in table.itertuples():
        (plane,) = (
            one for one in lookup.bar(cell.name, length=cell.length_mm, **of_bar).planes if one.plane == cell.plane
        )
        assert cell.resistance_kn == pytest.approx(plane.allowable_load_kn or plane.resistance_kn, rel=SAME)
        assert cell.mass_kg_per_m == pytest.approx(plane.mass_kg / cell.length_mm * 1e3)
        assert cell.section_class == plane.section_class


@pytest.mark.parametrize("options", [{"series": "UB305", **EC3}, {"series": "W8", **AISC}])
def test_a_moment_cell_is_the_moment_resistance_of_bar(options):
    table = lookup.capacities(length=[500, 4000, 9000], value="moment", moment_factor=[1, 1.35], **options)
    assert set(table.moment_factor) == {1, 1.35} and table.resistance_kn.isna().all()
    of_bar = {name: value for name, value in options.items() if name != "series"}
    for cell in table.itertuples():
        held = {"unbraced_length": cell.length_mm, "moment_factor": cell.moment_factor}
        beam = lookup.bar(cell.name, length=cell.length_mm, base_moment=7, tip_moment=7, **held, **of_bar)
        assert cell.moment_resistance_knm == pytest.approx(beam.moment_resistance_knm, rel=SAME)


@pytest.mark.parametrize(
    "member",
    [
        {"base": "IPE300", **EC3, "load_height": "top"},
        {"base": "IPE300", **EC3, "load": "150kN", "tip_moment": "-20kNm", "brace": "minor:L/2"},
        {"base": "W14x90", **AISC, "load": "300kip", "support": "fixed-pinned"},
        {"base": "tube:300x6mm", "tip": "tube:120x6mm", **EC3, "support": "cantilever", "load": 20, "self_weight": 1},
        {"base": "rect:200x100mm", "support": "pinned", "material": "c24", "code": "ec5", "kmod": 0.8, "load": 5},
        {"base": "circle:40mm", "support": "pinned", "material": "s355", "safety_factor": 2},
        {"base": "HEB200", **EC3, "safety_factor": 1.4, "deflection_limit": "L/300"},
    ],
)
def test_bar_passes_at_a_side_load_cell_with_a_utilisation_of_one(member):
    for cell in lookup.capacities(length="1m:7m:3m", value="side-load", **member).itertuples():
        beam = lookup.bar(length=cell.length_mm, side_load=cell.side_load_kn_per_m, **member)
        assert (beam.verdict, beam.governing_check) == ("PASS", cell.governing_check)
        assert beam.utilisation == pytest.approx(1, abs=1e-5)  # ten times the tolerance of the search


def test_side_loads_by_closed_forms():
    """q = 8 M/L² and q = 384 E I w/(5 L⁴), for a rectangle of 100 by 40 mm."""
    beam = {"base": "rect:100x40mm", **EC3, "value": "side-load", "twist_restrained": True}
    (by_moment,) = lookup.capacities(length="4m", **beam).side_load_kn_per_m
    assert by_moment == pytest.approx(8 * 355 * 40 * 100**2 / 4 / 4000**2, rel=1e-5)
    (by_sag,) = lookup.capacities(length="4m", deflection_limit="10mm", **beam).side_load_kn_per_m
    assert by_sag == pytest.approx(384 * 210e3 * 40 * 100**3 / 12 * 10 / (5 * 4000**4), rel=1e-5)


@pytest.mark.parametrize(
    ("section", "length", "options", "published"),
    [
        ("W14x132", "30ft", AISC, 893 * KIP),  # AISC Design Examples E.1A
        ("W16x31", "5ft", AISC, 314 * KIP),  # E.1E
        ("W16x31", "15ft", AISC, 87.1 * KIP),
        ("HSS12x8x3/16", "18ft", AISC | {"material": "a500c"}, 177 * KIP),  # E.10
        ("Pipe10STD", "30ft", AISC | {"material": "a53b"}, 221 * KIP),  # E.11
        ("HEB340", "4.335m", EC3, 4186.2),  # the Eurocodes workshop of 2014
    ],
)
def test_published_columns(section, length, options, published):
    # The sources round at each step.
    assert lookup.capacities(section, length, **options).resistance_kn.min() == pytest.approx(published, rel=0.012)


def test_published_beams():
    """SCI P364, example 3, and AISC Design Examples F.1-2B. They round at each step, and read C_b off a table."""
    british = lookup.capacities("UB457x191x67", "9m", value="moment", moment_factor=2.65, material="s275", code="ec3")
    assert british.moment_resistance_knm[0] == pytest.approx(291, rel=0.02)
    american = lookup.capacities("W18x50", "140in", value="moment", moment_factor=1.01, **AISC)
    assert american.moment_resistance_knm[0] == pytest.approx(305 * KIP * FOOT / 1e3, rel=0.012)


@given(st.floats(1e-6, 1e9))
def test_rounding_never_raises_a_value(value):
    printed = rounded_down(value)
    assert 0.99 * value <= float(printed) <= value * (1 + 1e-13)
    assert len(printed.replace(".", "").strip("0")) <= 3


def test_a_tapered_or_braced_member_has_its_moment_solved():
    for member in ({"base": "i:300x200x8x12mm", "tip": "i:600x200x8x12mm"}, {"base": "IPE300", "brace": "minor:L/2"}):
        (moment,) = lookup.capacities(length="8m", value="moment", **member, **EC3).moment_resistance_knm
        beam = lookup.bar(length="8m", base_moment=moment, tip_moment=moment, **member, **EC3)
        assert beam.utilisation == pytest.approx(1, rel=SAME)
        table = lookup.capacities(length="8m", value="moment", moment_factor=[1, 1.5], **member, **EC3)
        assert table.moment_resistance_knm.isna().tolist() == [False, True]


def test_a_moment_about_the_minor_axis_and_with_a_safety_factor():
    (minor,) = lookup.capacities("rect:100x40mm", "3m", value="moment", plane="minor", **EC3).moment_resistance_knm
    assert minor == pytest.approx(355 * 100 * 40**2 / 4 / 1e6, rel=SAME)
    table = lookup.capacities("circle:40mm", "3m", "cantilever", value="moment", material="s355", safety_factor=2)
    assert table.moment_resistance_knm[0] == pytest.approx(355 * math.pi * 40**3 / 32 / 2e6, rel=SAME)


def test_a_cell_is_empty_where_bar_passes_nothing():
    timber = {"support": "pinned", "material": "sawn", "Emin": "510ksi", "fc": "1300psi", "code": "nds"}
    posts = lookup.capacities("rect:3.5x3.5in", ["14ft", "15ft"], **timber)
    assert posts.resistance_kn.isna().tolist() == [False, False, True, True]  # l/d = 48 and 51.4
    assert "more slender than the code allows" in posts.attrs["warnings"][-1]
    beams = lookup.capacities("IPE100", ["1m", "3m"], value="side-load", load="100kN", **EC3)
    assert beams.side_load_kn_per_m.isna().tolist() == [False, True]
    braced = lookup.capacities("IPE300", ["2m", "4m"], brace="3m", **EC3)
    assert braced.resistance_kn.isna().tolist() == [True, True, False, False]
    stainless = {"support": "pinned", "material": "1.4301", "code": "ec3", "value": "side-load"}
    assert lookup.capacities("tube:100x4mm", "2m", **stainless).side_load_kn_per_m.isna().all()


def test_the_members_of_a_file(run):
    Path("range.csv").write_text(
        "name,base,tip,support,remark,Wind [kN]\n"
        "pole,tube:300x6mm,tube:120x6mm,cantilever,,\n"
        "First floor,,,,,\n"
        "bad,HEB20X,,pinned,,\n"
        "bent,HEB200,,pinned,,50\n"
    )
    result = run(
        "lookup capacities --members range.csv --length 4m --length 8m --material s355 --code ec3 --format json"
    )
    values = {(row["name"], row["length_mm"]): row["resistance_kn"] for row in result.rows}
    pole = lookup.bar("tube:300x6mm", "tube:120x6mm", "8m", **EC3 | {"support": "cantilever"})
    assert values.pop(("pole", 8000)) == pytest.approx(pole.resistance_kn, rel=SAME) and values.pop(("pole", 4000))
    # A load that is not read leaves no value.
    assert values == dict.fromkeys((name, length) for name in ("bad", "bent") for length in (4000, 8000))
    assert result.status == 1 and "1 of 3 rows have no values; the first is bad" in result.err and "Wind" in result.err


def test_a_buckling_length_in_the_file_stays_as_the_length_changes(run):
    Path("range.csv").write_text("name,section,Lcr [m],length [m]\nA,HEB200,3,99\n")
    table = lookup.capacities(members="range.csv", length=["4m", "6m"], material="s355", code="ec3")
    expected = [plane.resistance_kn for plane in lookup.bar("HEB200", length="3m", **EC3).planes]
    assert table.resistance_kn.tolist() == pytest.approx(2 * expected, rel=SAME)
    assert "column of lengths is not used" in table.attrs["warnings"][0]


def test_a_list_of_sections_gives_the_rows(run):
    Path("own.csv").write_text("name,section\nA,tube:60x3mm\nB,box:80x40x3mm\n")
    assert lookup.capacities(sections="own.csv", length="2m", **EC3).name.tolist() == ["A", "B", "B"]


def test_every_format_has_the_same_values(run):
    line = f"lookup capacities --series UB305 --length 0.5m:4.5m:2m --value side-load {STEEL} --title '=a & <b>'"
    exact = run(f"{line} --format json").rows
    assert list(exact[0]) == list(lookup.capacities("IPE300", "3m", **EC3).columns)
    printed = [rounded_down(row["side_load_kn_per_m"]) for row in exact]
    for ending in ("csv", "md", "tex", "html", "xlsx", "parquet", "txt"):
        assert run(f"{line} --output t.{ending} --plot t.svg").status == 0
    assert json.loads(pd.read_parquet("t.parquet").to_json(orient="records", double_precision=15)) == [
        pytest.approx(row) for row in exact
    ]
    head, *rows = csv.reader(io.StringIO(Path("t.csv").read_text()))
    assert head[3:] == ["0.5 m [kN/m]", "2.5 m [kN/m]", "4.5 m [kN/m]", "governed by another check"]
    assert [cell for row in rows for cell in row[3:6]] == printed and rows[0][6] == "shear at 0.5 m"
    cells = CalamineWorkbook.from_path("t.xlsx").get_sheet_by_index(0).to_python()
    assert [cell for row in cells[-len(rows) :] for cell in row[3:6]] == list(map(float, printed))
    assert cells[0][0].startswith("=a & <b>")
    marks = {"txt": "*", "md": r"\*", "tex": r"\rlap{*}", "html": "<i>"}
    for ending, mark in marks.items():
        text = Path(f"t.{ending}").read_text(encoding="utf-8")
        assert all(value in text for value in printed) and printed[0] + mark in text
        assert all(words in text for words in ("EN 1993-1-1", "s355", "pinned", "centre line", "shear"))
        assert ending == "txt" or "<b>" not in text
    assert all(row[0] in Path("t.svg").read_text(encoding="utf-8") for row in rows)


def test_text_marks_slender_sections_aligns_its_decimals_and_fits_the_screen(run):
    text = run(f"lookup capacities --series IPE --length 1m:20m:1m {STEEL}").out
    assert "IPE300 +" in text and "IPE270 +" not in text and max(map(len, text.splitlines())) <= 100
    lines = [line for line in text.split("\n\n")[1].splitlines() if line.startswith(("IPE80", "IPE100"))]
    assert len({line.rindex(".") for line in lines}) == 1
    american = run("lookup capacities --series W16 --length 5ft:15ft:10ft --support pinned --material a992 --code aisc")
    assert "kip, for lengths in ft" in american.out and "W16x31 +" in american.out and "W16x100 +" not in american.out


def test_torsional_buckling_is_marked(run):
    result = run(f"lookup capacities HEA200 --length 8m {STEEL} --flange-brace top:every:1m")
    assert "another check governs, which is torsional buckling" in result.out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (f"--series W --length 1mm:1000m:1mm {STEEL}", "at most 1,000,000"),
        (f"--series HEB {STEEL}", "length is missing"),
        (f"--series HEB --length 2:6:1 {STEEL}", "has no unit"),
        (f"--series HEB --length 0m:6m:1m {STEEL}", "out of range"),
        (f"--length 3m {STEEL}", "no rows"),
        (f"--series HEB --tip HEB100 --length 3m {STEEL}", "one uniform member"),
        (f"--series HEB --members m.csv --length 3m {STEEL}", "give one"),
        ("--series HEB --length 3m --support pinned", "a code or a safety-factor"),
        ("--series HEB --length 3m --material s355 --code ec3", "support is missing"),
        (f"--series HEB --length 3m {STEEL} --tip-moment 5kNm", "no axial resistance"),
        (f"--series HEB --length 3m {STEEL} --cb 1 --cb 2", "a table of moments"),
        (f"--series HEB --length 3m {STEEL} --value moment --load 5kN", "leave load out"),
        (f"--series HEB --length 3m {STEEL} --value moment --lb 2m", "leave unbraced-length out"),
        (f"--series HEB --length 3m {STEEL} --value moment --brace L/2", "no brace in the plane of bending"),
        ("--series HEB --length 3m --support fixed --code ec3 --value moment", "pinned member or a cantilever"),
        (f"--series HEB --length 3m {STEEL} --value side-load --side-load 1kN/m", "leave side-load out"),
        (f"--series HEB --length 3m {STEEL} --format parquet", "needs a file"),
        (f"--series HSS --series W --length 3m {STEEL} --plot p.svg", "at most 600"),
    ],
)
def test_what_is_refused(run, options, words):
    assert words in run(f"lookup capacities {options}").refusal()


def test_no_output_replaces_a_stored_table_or_an_input(run):
    shutil.copy(Path(__file__).parents[1] / "formats/v1/sample-m9.parquet", "mine.parquet")
    assert "stored table" in run(f"lookup capacities IPE200 --length 3m {STEEL} -o mine.parquet").refusal()
    Path("m.csv").write_text("base\nIPE200\n")
    assert "one of the inputs" in run(f"lookup capacities --members m.csv --length 3m {STEEL} -o m.csv").refusal()


def test_what_is_not_used_is_named_once(run):
    result = run(f"lookup capacities --series IPE --length 2m:3m:1m {STEEL} --load 5kN --kmod 0.8 --strict")
    assert result.status == 1 and result.err.count("load is not used") == result.err.count("kmod") == 1


def test_long_work_reports_its_progress():
    steps = []
    lookup.capacities(series="IPE", length="1m:10m:0.1m", progress=lambda *step: steps.append(step[1:]), **EC3)
    assert steps == [(0, 1638), (1500, 1638), (1638, 1638)]


def test_a_wide_latex_table_is_split_within_the_margins_and_loses_no_length(run):
    """Beside these names pdflatex fits seven lengths on A4, and an eighth stands 11 pt into the margin."""
    latex = run(f"lookup capacities --series UB914 --length 1m:14m:0.5m {STEEL} --format latex").out
    heads = [line.removesuffix(r" \\").split(" & ")[4:] for line in latex.splitlines() if line.startswith("member")]
    assert max(map(len, heads)) == 7
    assert [float(length) for head in heads for length in head] == [half / 2 for half in range(2, 29)]


@pytest.mark.slow
def test_the_chapter_of_the_handbook_follows_the_material_and_the_code(run):
    assert run("lookup handbook book --chapter capacities --material s275 --code aisc --units si").status == 0
    rows = csv.DictReader(io.StringIO(Path("book/csv/heb_capacities.csv").read_text(encoding="utf-8")))
    cell = next(row["6 m [kN]"] for row in rows if (row["name"], row["axis"]) == ("HEB260", "minor"))
    column = lookup.bar("HEB260", length="6m", support="pinned", material="s275", code="aisc")
    assert cell == rounded_down(column.resistance_kn)
    assert "EN 1993" not in Path("book/index.html").read_text(encoding="utf-8")
    assert "capacities" in run("lookup handbook wood --chapter capacities --material c24").refusal()
    assert "code is not used" in run("lookup handbook other --chapter limit --code ec3").err
