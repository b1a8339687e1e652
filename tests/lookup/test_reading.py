"""A title or a value is understood only if all of its words are, and one that could mean two things is refused."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

import lookup

D = "--material s355 --code ec3 --support pinned"
STEEL = {"support": "pinned", "material": "s355", "code": "ec3"}
HEAD = "name,section,length [m],NEd [kN]"
ROW = "C1,HEB260,6,1500"
ONE = lookup.bar("HEB260", None, "6m", **STEEL, load=1500)
COMPARED = ("utilisation", "verdict", "resistance_kn", "elastic_load_kn", "warnings", "error")


def stated(value):
    """A figure that was stated to three decimals."""
    return approx(value, abs=5e-4)


@pytest.fixture(autouse=True)
def beside_the_faults(run, tmp_path):
    shutil.copytree(Path(__file__).parent / "faults", tmp_path, dirs_exist_ok=True)


@pytest.fixture
def answer(run):
    def answer(*lines, options=D):
        Path("in.csv").write_text("\n".join(lines), encoding="utf-8")
        return run(f"lookup schedule in.csv {options} --format json")

    return answer


@pytest.mark.parametrize(
    ("line", "utilisations"),
    [
        ("sap_units_row.csv", [1.360]),
        ("tekla_profile.csv --strict", [0.816]),
        ("symbol_in_title.csv", [1.360]),
        ("second_units_row.csv", [0.816, None, None, 1.360]),
        ("storey_headings.csv --strict", [None, 0.816, None, 0.544, None]),
        ("finish_galvanised.csv", [1.160]),
        ("axial_force_N.csv --column 'Axial force N=load [kN]'", [1.360]),
        ("beta_factor.csv --column β=- --strict", [0.816]),
        ("german_headers.csv --column Querschnitt=base --column Länge=length --column Lagerung=-", [0.816]),
    ],
)
def test_files_that_are_read(run, line, utilisations):
    done = run(f"lookup schedule {line} {D} --format json")
    assert done.status == 0
    assert [row["utilisation"] for row in done.rows] == [one and stated(one) for one in utilisations]


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("brace_prefix.csv", 1, "write width:6 m or both:6 m"),
        ("slash_load.csv", 1, "a fraction, or two values"),
        ("slash_moment.csv", 1, "a fraction, or two values"),
        ("axial_force_N.csv", 1, "N may be the symbol or the unit"),
        ("german_headers.csv", 2, "has no column base or length"),
        ("area_and_inertia.csv", 2, "has no column length"),
        ("blank_load.csv", 0, "row 3: its load is empty"),
        ("section_names.csv", 1, "1 of 12 rows failed, first row 13"),
    ],
)
def test_files_that_get_a_message(run, name, status, words):
    done = run(f"lookup schedule {name} {D}")
    assert done.status == status and words in done.err


@pytest.mark.parametrize(
    "line",
    [
        "merged_load_header.xlsx",
        "beta_factor.csv",
        "grade_in_other_language.csv --column Przekrój=base",
        "rerun_results.csv",
        "rerun_results.csv --gamma-m1 1.1",
        "support_base.csv --support fixed",
        "support_yy.csv --support fixed",
    ],
)
def test_files_with_something_unread_have_no_pass_however_often_they_are_run(run, line):
    options = D.replace("--support pinned", "") if "--support" in line else D
    first = run(f"lookup schedule {line} {options} --format json --strict")
    assert first.status == 1 and {row["verdict"] for row in first.rows} == {"INCOMPLETE"}
    run(f"lookup schedule {line} {options} --output out.csv")
    assert {row["verdict"] for row in run("lookup schedule out.csv --format json").rows} == {"INCOMPLETE"}


def test_old_results_have_their_verdict_once_their_options_are_given(run):
    options = "--gamma-m1 1.1 --tip-moment 40kNm --twist-restrained --rule section --format json"
    assert run(f"lookup schedule rerun_results.csv {options}").rows[0]["utilisation"] == stated(1.005)


@pytest.mark.parametrize(
    ("title", "cell", "blocks"),
    [
        ("Torque [kNm]", "45", True),
        ("Torque [kNm]", "0", False),
        ("Момент", "45", True),
        ("Knicklängenbeiwert", "2", True),
        ("Werkstoff", "S235JR", True),
        ("Support (top)", "free", True),
        ("Material (old)", "mild", True),
        ("note", "200 kN more from the crane", False),
        ("note", "200 kN", True),
        ("L [m]", "6", False),
        ("L [m]", "9", True),
        ("N_k", "900", True),
        ("Qty", "4", False),
        ("Weight (kg)", "558", False),
        ("Level", "3.5m", False),
        ("Supplier", "Acme", False),
        ("My resistance [kN]", "1839", False),
        ("A [cm2]", "118.4", False),
        ("A [cm2]", "86.8", True),
        ("Iz [cm4]", "3668", True),
        ("iz [cm]", "6.58", False),
    ],
)
def test_only_the_row_with_a_value_that_may_matter_is_kept_from_passing(answer, title, cell, blocks):
    filled, empty = answer(f"{HEAD},{title}", f"{ROW},{cell}", f"{ROW},").rows
    assert (filled["verdict"], filled["resistance_kn"]) == ("INCOMPLETE" if blocks else "PASS", ONE.resistance_kn)
    assert (empty["verdict"], empty["warnings"]) == ("PASS", [])


def test_a_value_far_down_an_unknown_column_is_seen(answer):
    rows = answer(f"{HEAD},Zusatz", *[f"{ROW},"] * 250, f"{ROW},300").rows
    assert [row["verdict"] for row in rows[-2:]] == ["PASS", "INCOMPLETE"]


def test_a_setting_above_the_header_must_be_given(answer, run):
    lines = "Safety factor: 2", HEAD, ROW
    assert answer(*lines).rows[0]["verdict"] == "INCOMPLETE"
    run(f"lookup schedule in.csv {D} --output out.csv")
    assert run("lookup schedule out.csv --format json").rows[0]["verdict"] == "INCOMPLETE"
    assert answer(*lines, options=f"{D} --safety-factor 1.1").rows[0]["verdict"] == "PASS"


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("section,Length L [m],Axial force N [kN]", "HEB260,6,1500"),
        ("section,length (L) [m],Axial load NEd (kN)", "HEB260,6,1500"),
        ("section,length [m],load_N", "HEB260,6,1500000"),
        ("section,length [m],Load (N)", "HEB260,6,1500000"),
        ("section,length [m],Axial force N", "HEB260,6,1500 kN"),
        ("section,length [m],Pu (k)", f"HEB260,6,{1500 / 4.4482216152605}"),
        ("section,length [m],load [kN]", "HEB260,6,1000;500"),
        ("section,length [m],load [kN],Support (pinned/fixed),Material (EN 10025)", "HEB260,6,1500,pinned,S355"),
        ("section,length [m],load [kN],Support (base-tip)", "HEB260,6,1500,supported-supported"),
    ],
)
def test_titles_whose_words_are_all_understood(answer, head, row):
    (found,) = answer(head, row).rows
    assert (found["utilisation"], found["warnings"]) == (approx(ONE.utilisation), [])


@pytest.mark.parametrize(
    ("cell", "words"),
    [("1.5k", "k may mean kips, or thousands of kN"), ('"1000\n500"', "no unit of force"), ("1/2", "two values")],
)
def test_a_load_that_could_mean_two_things(answer, cell, words):
    assert words in answer(HEAD, f"C1,HEB260,6,{cell}").rows[0]["error"]


def test_a_member_that_has_only_its_mark_is_no_heading(answer):
    assert [bool(row["error"]) for row in answer(HEAD, "Level 2,,,", "C7,,,", "Erdgeschoss,,,").rows] == [
        False,
        True,
        False,
    ]


def test_a_row_of_units_that_contradicts_the_titles_ends_the_table(answer):
    assert [row["utilisation"] for row in answer(HEAD, ROW, ",,m,MN", "C2,HEB260,6,2.5").rows] == [
        ONE.utilisation,
        None,
        None,
    ]


def test_a_cell_for_one_plane_leaves_the_option_for_the_other(run):
    member = {"base": "box:200x100x8mm", "length": "4m", "load": 200, **STEEL}
    plain, mixed = run(f"lookup schedule one_plane_cell.csv {D} --side-load 30kN/m --format json").rows
    assert plain["utilisation"] == approx(lookup.bar(**member, side_load=30).utilisation)
    assert mixed["utilisation"] == approx(lookup.bar(**member, side_load=[30, "width:0.1kN/m"]).utilisation)
    (row,) = run(f"lookup schedule one_plane_factor.csv {D} --length-factor 2 --format json").rows
    assert row["utilisation"] == approx(lookup.bar(**member, length_factor=["depth:1", "width:2"]).utilisation)


def test_a_cell_replaces_the_option_in_its_own_plane(answer):
    (row,) = answer(f"{HEAD},brace [m]", f"{ROW},width:2", options=f"{D} --brace 3m").rows
    assert row["resistance_kn"] == approx(
        lookup.bar("HEB260", None, "6m", **STEEL, brace=["width:2m", "depth:3m"]).resistance_kn
    )


def test_repeated_loads_add_up(run):
    line = f"lookup bar --base SHS200x8 --length 4m {D} --format json"
    twice = "--load 100kN --axial-line-load 2kN/m --side-load 5kN/m --tip-moment width:3kNm --base-moment 4kNm"
    once = "--load 200kN --axial-line-load 4kN/m --side-load 10kN/m --tip-moment width:6kNm --base-moment 8kNm"
    assert run(f"{line} {twice} {twice}").rows == run(f"{line} {once}").rows


@pytest.mark.parametrize(
    ("section", "rule", "prefix", "plane"),
    [
        ("IPE300", STEEL, "z", "width"),
        ("IPE300", STEEL, "y", "depth"),
        ("IPE300", STEEL | {"code": "aisc"}, "y", "width"),
        ("i:100x300x10x20mm", STEEL, "strong", "depth"),
        ("RHS100x200x8", STEEL, "major", "width"),
        ("RHS100x200x8", STEEL, "weak", "depth"),
        ("SHS100x8", STEEL, "x", "depth"),
    ],
)
def test_the_names_of_the_axes(section, rule, prefix, plane):
    named, plain = (lookup.bar(section, None, "6m", **rule, brace=f"{one}:2m") for one in (prefix, plane))
    assert named.planes == plain.planes


@pytest.mark.parametrize(
    ("name", "spelt", "plain"),
    [
        ("support", "fixed-supported", "fixed-pinned"),
        ("support", "Fixed - simply supported", "fixed-pinned"),
        ("code", "EN 1993-1-1", "ec3"),
        ("code", "EN 1993-1-1:2005:b", "ec3:b"),
        ("code", "AISC 360-16", "aisc"),
        ("code", "LRFD", "aisc"),
        ("code", "ASD", "aisc-asd"),
        ("finish", "Hot finished", "hot"),
        ("load", "100k", "100kip"),
        ("tip_moment", "10 k-ft", "10kipft"),
        ("tip_moment", "10 ft-k", "10kipft"),
        ("side_load", "0.1k/ft", "0.1klf"),
        ("fy", "50kpsi", "50ksi"),
        ("E", "30Mpsi", "30000ksi"),
        ("length", "3 1/2 m", "3.5m"),
        ("base_spring", "1kNm/deg", "57.29577951308232kNm/rad"),
    ],
)
def test_spellings(name, spelt, plain):
    member = {"base": "SHS200x8", "length": "4m", "load": 500, **STEEL}
    assert lookup.bar(**member | {name: spelt}).utilisation == approx(lookup.bar(**member | {name: plain}).utilisation)


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize(
    "options",
    [
        f"{D} --gamma-m1 1.1 --tip-moment -40kNm --twist-restrained --rule mode --plane minor",
        f"{D} --brace width:2m --brace 4m --side-force width:1m=2kN --side-force 3m=1kN --twist-restrained",
        "--material s275 --fy 250MPa --m 9 --support cantilever --length-factor 1.5 --safety-factor 2 --solve",
        f"{D} --self-weight 1.35 --force 3m=90kN --finish hot --bow L/300 --yield-from product --load 9kN",
    ],
)
def test_a_results_file_gives_the_same_answers_again_and_again(run, options, output):
    first = run(f"lookup schedule rerun_source.csv {options} --format json").rows
    run(f"lookup schedule rerun_source.csv {options} --output {output}")
    run(f"lookup schedule {output} --output again-{output}")
    again = run(f"lookup schedule again-{output} --format json").rows
    assert [list(row) for row in again] == [list(row) for row in first]
    assert [[row[name] for name in COMPARED] for row in again] == [[row[name] for name in COMPARED] for row in first]


def test_a_results_file_carries_how_it_is_read_and_its_own_list(run):
    Path("in.csv").write_text("Pos;Profil;Länge;Last\n1;P1;6;1.250")
    mapping = "--column Profil=base --column 'Länge=length [m]' --column 'Last=load [kN]' --decimal ,"
    run(f"lookup schedule in.csv {D} {mapping} --sections own_hot.csv --output out.csv")
    wanted = lookup.bar("tube:168.3x6.3mm", None, "6m", **STEEL, finish="hot", load=1250)
    assert run("lookup schedule out.csv --format json").rows[0]["utilisation"] == approx(wanted.utilisation)


def test_python_values_are_carried_with_their_units():
    options = STEEL | {
        "brace": [("width", (2000, 900)), 4000],
        "force": {"3m": 90},
        "fy": 300,
        "twist_restrained": False,
    }
    first = lookup.schedule("rerun_source.csv", "out.csv", **options)
    assert list(lookup.schedule("out.csv").utilisation) == list(first.utilisation)


def test_what_is_given_now_comes_before_what_a_results_file_carries(run):
    run(f"lookup schedule rerun_source.csv {D} --gamma-m1 1.1 --output out.csv")
    done = run("lookup schedule out.csv --gamma-m1 1.2 --format json")
    assert done.rows[0]["utilisation"] == approx(1.2 * ONE.utilisation) and done.rows[0]["gamma_m1"] == "1.2"
    assert "gamma_m1 = 1.1 of the earlier run is not used" in done.err
    Path("out.csv").write_text(Path("out.csv").read_text().replace(",s355,table", ",s235,table", 1))
    assert [row["material"] for row in run("lookup schedule out.csv --format json").rows] == ["s235", "s355"]


def test_a_schedule_may_give_an_area_and_inertias(answer):
    options = "--material s355 --code ec3:c --support pinned"
    rows = answer("A [mm2],Iy [mm4],Iz [mm4],length [m],load [kN]", "3600,4e6,1080000,2,100", options=options).rows
    square = lookup.bar("rect:60x60mm", None, "2m", "pinned", material="s355", fy=355, code="ec3:c", load=100)
    assert (rows[0]["plane"], rows[0]["utilisation"]) == ("width", approx(square.utilisation, rel=1e-4))
    for title, verdict in (("I", "PASS"), ("Iy", "INCOMPLETE")):
        (row,) = answer(f"A [mm2],{title} [mm4],length [m],load [kN]", "3600,1080000,2,100", options=options).rows
        assert row["verdict"] == verdict


def test_a_sheet_by_its_name_or_number(run):
    book = openpyxl.Workbook()
    for title, load in (("ULS 1", 900), ("ULS 2", 1500)):
        sheet = book.create_sheet(title)
        sheet.append(HEAD.split(","))
        sheet.append(["C1", "HEB260", 6, load])
    book.save("two.xlsx")
    for wanted in ("'uls 2'", "3"):
        done = run(f"lookup schedule two.xlsx {D} --sheet {wanted} --format json --strict")
        assert (done.status, done.rows[0]["utilisation"]) == (0, ONE.utilisation)
    assert "choose from 'Sheet', 'ULS 1', 'ULS 2'" in run(f"lookup schedule two.xlsx {D} --sheet SLS").refusal()


@pytest.mark.parametrize(
    ("profile", "shape"),
    [
        ("profile_od_id.csv", {"base": "tube:76.1x3.2mm", "tip": "tube:60.3x3.2mm", "length": "3m"}),
        ("profile_long_titles.csv", {"base": "tube:1200x12mm", "tip": "tube:760x10mm", "length": "24m"}),
        (
            "profile_segments.csv",
            {
                "base": "tube:1200x12mm",
                "via": ["12m=tube:1000x12mm", "12m=tube:1000x10mm"],
                "tip": "tube:760x10mm",
                "length": "24m",
            },
        ),
        ("x [m],r [mm]\n0,30\n2,20", {"base": "circle:60mm", "tip": "circle:40mm", "length": "2m"}),
        ("ID,x [m],D [mm],s [mm]\n1,0,90,4\n2,2,60,4", {"base": "tube:90x4mm", "tip": "tube:60x4mm", "length": "2m"}),
        (
            "from [m],to [m],section\n2,3,circle:40mm\n0,2,circle:60mm",
            {"base": "circle:60mm", "via": ["2m=circle:60mm", "2m=circle:40mm"], "tip": "circle:40mm", "length": "3m"},
        ),
    ],
)
def test_profiles(profile, shape):
    if "\n" in profile:
        Path("p.csv").write_text(profile)
        profile = "p.csv"
    read, typed = lookup.bar(profile=profile, **STEEL, load=9), lookup.bar(**{"length": "24m"} | shape, **STEEL, load=9)
    assert (read.utilisation, read.mass_kg) == approx((typed.utilisation, typed.mass_kg))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x [m],OD [mm],ID\n0,90,80\n2,60,50", "may hold inside diameters, or names"),
        ("x [m],OD [mm],ID [mm],t [mm]\n0,90,80,9\n2,60,50,5", "its wall is given as 9 mm"),
        ("from [m],to [m],D [mm]\n0,2,60\n3,4,40", "let them meet"),
        ("from [m],to [m],D top [mm],D [mm],t bottom [mm]\n0,2,60,70,4", "at only one end"),
    ],
)
def test_profiles_that_are_refused(run, text, words):
    Path("p.csv").write_text(text)
    assert words in run(f"lookup bar --profile p.csv {D}").refusal()


def test_a_profile_that_comes_out_solid_says_so():
    assert "row 4 of profile_blank_wall.csv has no wall" in str(
        lookup.bar(profile="profile_blank_wall.csv", **STEEL).warnings
    )
    Path("p.csv").write_text("x [m],D [mm],Wanddicke\n0,90,4\n2,60,4")
    assert lookup.bar(profile="p.csv", **STEEL, load=9).verdict == "INCOMPLETE"
    mapped = lookup.bar(profile="p.csv", **STEEL, load=9, column="Wanddicke=wall [mm]")
    assert mapped.utilisation == lookup.bar("tube:90x4mm", "tube:60x4mm", "2m", **STEEL, load=9).utilisation


def test_lists_of_sections():
    assert lookup.section("P1", sections="sections_od_id.csv").area_mm2 == approx(1717, abs=0.5)
    assert lookup.section("UC203", sections="sections_s_t.csv").sizes == "i:203.2x203.6x7.2x11x10.2mm"
    Path("own.csv").write_text("name,D [mm],Wand [mm]\nR1,90,4")
    assert lookup.bar("R1", None, "2m", **STEEL, load=9, sections="own.csv").verdict == "INCOMPLETE"
    assert lookup.bar("R1", None, "2m", **STEEL, load=9, sections="own.csv", column="Wand=wall").verdict == "PASS"


def test_a_row_of_size_keeps_the_finish_of_its_base():
    member = {"length": "6m", "load": 500, **STEEL}
    for row in lookup.size("P1", **member, sections="own_hot.csv", vary="diameter"):
        bar = lookup.bar(row.base, row.tip, **member, via=row.via, finish=row.finish)
        assert (row.finish, bar.verdict, bar.warnings) == ("hot", "PASS", row.warnings)
