"""Files that were once misread. Each in faults/ stands for a kind, and its kin are made here."""

import shutil
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import lookup

HEAD = "name,base,length [m],support,material,code,load [kN]"
ROW = "a,circle:60mm,3,pinned,s275,ec3:c,90"
ONE = lookup.bar("circle:60mm", None, "3m", "pinned", material="s275", code="ec3:c", load=90)


def near(value, digits=3):
    """A figure that was stated to so many decimals."""
    return pytest.approx(value, abs=0.5 * 10**-digits)


@pytest.fixture
def fault(run, tmp_path):
    shutil.copytree(Path(__file__).parent / "faults", tmp_path, dirs_exist_ok=True)
    return lambda line: run(f"lookup {line if line.startswith('bar') else f'schedule {line}'} --format json")


@pytest.fixture
def answer(run, tmp_path):
    def answer(*lines, options="--format json"):
        (tmp_path / "in.csv").write_text("\n".join(lines), encoding="utf-8")
        return run(f"lookup schedule in.csv {options}")

    return answer


@pytest.mark.parametrize(
    ("line", "field", "value"),
    [
        ("results_edited.csv", "utilisation", near(1.093)),
        ("results_edited.csv --material s460", "material", "s460"),
        ("german_thousands.csv --decimal ,", "utilisation", near(1.179)),
        ("cover_legend.xlsx", "utilisation", near(0.553)),
        ("totals.csv", "utilisation", near(0.553)),
        ("unknown_column.csv --column Head=tip --material s355", "critical_load_kn", near(210.2, 1)),
        ("length_factors.csv", "utilisation", near(0.8228, 4)),
        ("length_factors.csv", "plane", "depth"),
        ("western.csv", "mass_kg", near(56.52)),
        ("bar --profile profile_tower.csv --support cantilever --material s355", "elastic_load_kn", near(141_524, 0)),
        ("bar --profile profile_two_inertias.csv --support pinned", "governs", False),
    ],
)
def test_the_right_answer(fault, line, field, value):
    done = fault(line)
    assert (done.status, done.rows[0][field]) == (0, value)


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("german_thousands.csv", 1, "'1.250' is ambiguous"),
        ("text_thousands.xlsx", 1, "'1.250' is ambiguous"),
        ("two_blocks.csv", 1, "row 4 is a second header"),
        ("shifted.csv", 1, "more cells than the header"),
        ("uncalculated.xlsx", 1, "UNCALCULATED"),
        ("uncalculated_text.xlsx", 1, "tip = '#UNCALCULATED"),
        ("ditto.csv", 1, "look like rows"),
        ("unit_in_format.xlsx", 1, "shown as '1.5 MN', but its header says kN"),
        ("stray_cell.xlsx", 2, "CU999001"),
        ("merged.ods", 2, "save it as xlsx"),
        ("formatted_only.xlsx --material s355", 0, "not used: 'name'"),
        ("moment_column.csv", 0, "'M' is read as Ylinen's exponent"),
        ("unknown_column.csv", 0, "'Head' is not used, though it looks like a section"),
        ("unknown_column.csv --column Top=tip", 2, "no column 'Top' to map"),
    ],
)
def test_the_right_message(fault, name, status, words):
    done = fault(name)
    assert done.status == status and words in done.err


def test_a_format_with_the_headers_own_unit_is_no_fault(fault):
    assert [row["error"] is None for row in fault("unit_in_format.xlsx").rows] == [False, False, True, True, False]


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx", "out.csv --like-input"])
def test_our_own_results_run_again_as_their_input_did(run, answer, output):
    options = "--material s355 --support depth:cantilever --support width:pinned --code ec3"
    first = answer(
        "name;base;length;load", ";mm;m;kN", "a;box:200x100x8;2,5;300", options=f"{options} --format json"
    ).rows
    assert run(f"lookup schedule in.csv {options} --output {output}").status == 0
    again = run(f"lookup schedule {output.split()[0]} --decimal , --format json").rows
    assert list(again[0]) == list(first[0]) and again[0]["utilisation"] == first[0]["utilisation"]


def test_tapered_results_follow_an_edited_slenderness(run, answer, tmp_path):
    answer("k,lambda", "0.6,83", options="--support pinned --taper cone --material s355 --output out.csv")
    (tmp_path / "out.csv").write_text((tmp_path / "out.csv").read_text().replace("0.6,83,", "0.6,120,"))
    (row,) = run("lookup schedule out.csv --format json").rows
    assert row["sigma_k0_mpa"] == pytest.approx(
        lookup.tapered(0.6, 120, "pinned", "cone", material="s355").sigma_k0_mpa
    )


def test_an_earlier_result_with_changes_that_are_gone_is_refused(run, answer, tmp_path):
    answer("base,length,support", "circle:60mm,3m,pinned", options="--material s355 --fy 300MPa --output out.csv")
    (tmp_path / "out.csv").write_text((tmp_path / "out.csv").read_text().replace(",300MPa,", ",,"))
    assert "give fy again" in run("lookup schedule out.csv").err


def test_a_plane_beside_the_remains_of_our_results_is_pointed_out(answer):
    (row,) = answer("base,length,support,plane,utilisation", "rect:90x40mm,3m,pinned,depth,0.5").rows
    assert "the other plane is not checked" in row["warnings"][0]


@pytest.mark.parametrize(
    "head",
    [
        "Mark,Section,L [m],Support,Grade,Code,Pu [kN]",
        "id,section,L (m),supports,steel,code,N_Ed [kN]",
        "name,base,length_m,support,material,code,Load (ULS) [kN]",
        "name,base section,Length [m],support,Steel grade,code,N [kN]",
    ],
)
def test_the_usual_names(answer, head):
    done = answer(head, ROW, options="--format json --strict")
    assert (done.status, done.rows[0]["utilisation"]) == (0, ONE.utilisation)


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Mt [kNm]", "5"),
        ("Load (wind) [kN]", "5"),
        ("Q", "5 kN"),
        ("Top end", "free"),
        ("Bracing length [ft]", "4"),
        ("x1", "HEB200"),
        ("Pu [kN]", "9"),
    ],
)
def test_what_looks_like_a_load_a_restraint_or_a_section_keeps_its_row_from_passing(answer, title, cell):
    done = answer(f"{HEAD},{title},Supplier", f"{ROW},{cell},Acme", options="--format json --strict")
    assert f"not used: 'name', '{title}', 'Supplier'" in done.err and done.status == 1
    assert [title in warning for warning in done.rows[0]["warnings"]] == [True]
    assert (done.rows[0]["resistance_kn"], done.rows[0]["verdict"]) == (ONE.resistance_kn, "INCOMPLETE")


def test_a_unit_tells_an_eccentricity_from_the_modulus(answer):
    (row,) = answer("base,length,support,e [mm],E [GPa]", "circle:60mm,3m,pinned,20,200").rows
    assert row["limit_load_kn"] == lookup.bar("circle:60mm", None, "3m", "pinned", eccentricity=20, E=2e5).limit_load_kn


def test_titles_can_be_mapped_with_a_unit_or_set_aside(answer):
    lines = "Profil,Länge,Lager,Steel", "circle:60mm,3,pinned,galvanised"
    assert (
        "has a known name: 'Profil', 'Länge', 'Lager'" in answer(*(line.rpartition(",")[0] for line in lines)).refusal()
    )
    done = answer(
        *lines,
        options="--column profil=base --column 'Länge=length [m]' --column Lager=support --column "
        "Steel=- --format json",
    )
    assert done.rows[0]["mass_kg"] == ONE.mass_kg and done.status == 0


@pytest.mark.parametrize("ditto", ['""""', "〃", "ditto", "-//-"])
def test_a_dash_is_empty_and_a_ditto_mark_repeats(answer, ditto):
    first, second = answer(f"{HEAD},tip", f"{ROW},-", f"b,{ditto},3,pinned,{ditto},ec3:c,{ditto},–").rows
    assert first["utilisation"] == second["utilisation"] == ONE.utilisation
    assert "no row above" in answer(HEAD, ROW.replace("s275", ditto)).err


@pytest.mark.parametrize(
    ("lines", "status", "words"),
    [
        ([HEAD, ROW, HEAD, ROW], 0, "repeated headers are passed through"),
        ([HEAD, ROW, "Sum:,,3,,,,90"], 0, "passed through"),
        ([HEAD, ROW, "Total roof,circle:60mm,3,,,,90"], 1, "support is missing"),
        (
            ["Pos,Profil,Länge,Lager", "1,circle:40mm,2,pinned", HEAD, ROW],
            1,
            "look like members, and are not answered: 2",
        ),
        (["Material: S355", HEAD, ROW], 0, "row 1 of in.csv names material"),
        ([f"{HEAD},note", f"{ROW},", "b,circle:60mm,3,pinned,s275,ec3:c,1,250,"], 1, "more cells"),
        ([line.replace(",", "\t") for line in (HEAD, ROW.replace("90", "1.250"))], 1, "ambiguous"),
        (["base,length,support,E [ksi]", 'circle:60mm,3m,pinned,"29,000"'], 0, ""),
    ],
)
def test_other_files_of_these_kinds(answer, lines, status, words):
    done = answer(*lines)
    assert done.status == status and words in done.err


def test_hidden_rows_are_read_with_a_warning(run):
    with xlsxwriter.Workbook("in.xlsx") as book:
        page = book.add_worksheet()
        for number, line in enumerate((HEAD, ROW, ROW)):
            page.write_row(number, 0, line.split(","))
        page.set_row(2, None, None, {"hidden": True})
    done = run("lookup schedule in.xlsx --format json")
    assert len(done.rows) == 2 and "hidden rows, which are read like the others: 3" in done.err


@pytest.mark.parametrize(
    ("titles", "cells", "factors"),
    [
        ("K", "0.8", (0.8, 0.8)),
        ("Lcr [m]", "4", (0.8, 0.8)),
        ("Kx,Ky", "2,0.5", (2, 0.5)),
        ("Ky,Kz", "2,0.5", (2, 0.5)),
        ("Kx,Ky,Kz", "2,0.5,1.7", (2, 0.5)),
        ('"Lcr,y [m]","Lcr,z [m]"', "10,5", (2, 1)),
    ],
)
def test_length_factors(answer, titles, cells, factors):
    done = answer(f"base,length,{titles}", f"box:200x100x8mm,5m,{cells}")
    bar = lookup.bar("box:200x100x8mm", None, "5m", length_factor={"depth": factors[0], "width": factors[1]})
    assert done.rows[0]["critical_load_kn"] == bar.critical_load_kn and ("'Kz'" in done.err) == (titles == "Kx,Ky,Kz")


def test_a_lone_ky_is_refused_and_a_factor_wins_over_a_support(answer):
    assert "different axes" in answer("base,length,support,Ky", "circle:60mm,3m,pinned,2").refusal()
    pinned, fixed = answer("base,length,support,K", "circle:60mm,3m,pinned,2", "circle:60mm,3m,fixed,2").rows
    assert pinned["effective_length_mm"] == fixed["effective_length_mm"] == pytest.approx(6000)
    assert pinned["warnings"] == [] and "the support fixed is not used" in fixed["warnings"][0]


@pytest.mark.parametrize(
    ("text", "base", "tip"),
    [
        ("x [m],section\n0,HEB300\n4,HEB200", "HEB300", "HEB200"),
        ("z [m],depth [cm],width [cm]\n-1,9,6\n3,5,6", "rect:90x60mm", "rect:50x60mm"),
        ("Level [m];D [mm];t [mm]\n12,5;300;6\n16,5;120;6", "tube:300x6mm", "tube:120x6mm"),
        ("x [m],diameter [in]\n0,3\n4,2 1/2", "circle:3in", "circle:2.5in"),
    ],
)
def test_a_profile_of_sections_or_sizes(tmp_path, text, base, tip):
    (tmp_path / "p.csv").write_text(text)
    assert lookup.bar(profile=tmp_path / "p.csv", support="cantilever") == lookup.bar(base, tip, "4m", "cantilever")


def test_overloaded_rows_are_marked_and_summed_up(run, answer):
    done = answer(HEAD, ROW, ROW.replace(",90", ",900"), options="")
    assert done.status == 0 and "1 PASS, 1 FAIL, 0 INC" in done.out and "1 of 2 rows fail, first row 3" in done.err
    assert run("lookup schedule in.csv --strict --output out.xlsx").status == 1
    head, passing, overloaded = openpyxl.load_workbook("out.xlsx").active.rows
    column = [cell.value for cell in head].index("Verdict")
    assert (passing[column].value, overloaded[column].value) == ("PASS", "FAIL")
    assert overloaded[0].fill.fgColor.rgb != passing[0].fill.fgColor.rgb
