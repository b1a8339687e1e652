"""Schedules: each row is what the single query gives, and no row or column is lost."""

import csv
import datetime
import io
import zipfile

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

import lookup
from lookup.output.records import Dialect, inert, write_csv

BARS = """name,base,tip,via,length,support,code,load
=1+1,rect:50x40mm,rect:30x40mm,,1.2m,pinned,ec3:c,100kN
bad,tube:100x60mm,,,2m,pinned,,
stepped,circle:80mm,circle:50mm,500mm=circle:80mm; 500mm=circle:50mm,900mm,cantilever,,
"""


@pytest.fixture
def answer(run, tmp_path):
    def answer(text, options="--format json", encoding="utf-8"):
        (tmp_path / "in.csv").write_text(text, encoding=encoding)
        return run(f"lookup schedule in.csv {options}")

    return answer


def test_a_bad_row_costs_only_itself(answer):
    done = answer(BARS)
    first, bad, stepped = done.rows
    assert done.status == 1 and "1 of 3 rows failed" in done.err
    assert list(first)[:8] == BARS.split()[0].split(",") and first["name"] == "=1+1" and first["error"] is None
    single = lookup.bar("rect:50x40mm", "rect:30x40mm", "1.2m", "pinned", code="ec3:c", load=100)
    assert (first["plane"], first["utilisation"]) == (single.plane, single.utilisation)
    assert bad["error"].startswith("row 3: base") and bad["critical_load_kn"] is None
    via = ["500mm=circle:80mm", "500mm=circle:50mm"]
    assert (
        stepped["critical_load_kn"]
        == lookup.bar("circle:80mm", "circle:50mm", 900, "cantilever", via=via).critical_load_kn
    )


def test_tapered_rows_are_those_of_the_query(answer):
    cases = [
        (k, slenderness, support, method, material, fy)
        for k in (0.3, 0.6, 3)
        for slenderness in (2, 83)
        for support in ("pinned", "fixed")
        for method in ("exact", "sweep")
        for material, fy in (("st37", ""), ("s355", ""), ("s355", "345MPa"), ("s355", "335MPa"))
    ]
    text = "k,lambda,support,method,material,fy\n" + "".join(",".join(map(str, case)) + "\n" for case in cases)
    for (k, slenderness, support, method, material, fy), row in zip(
        cases, answer(text, "--format json --taper cone").rows, strict=True
    ):
        if method == "sweep" and (k, support) != (0.6, "pinned"):
            assert "sweep" in row["error"]
            continue
        bar = lookup.tapered(k, slenderness, support, "cone", method, material=material, fy=fy or None)
        names = ("sigma_k0_mpa", "max_error", "sweep_sigma_k0_mpa")
        wanted = [getattr(bar, name) or 0 for name in names]
        assert [row[name] or 0 for name in names] == pytest.approx(wanted, rel=1e-12)  # round-off
        assert (row["regime"], row["source"]) == (bar.regime, bar.source)
        assert (row["material_result"], tuple(row["warnings"])) == (bar.material, bar.warnings)


@pytest.mark.parametrize(("name", "encoding"), [("Słup żelazny", "cp1250"), ("Стойка", "cp1251"), ("Słup", "utf-16")])
def test_a_schedule_as_a_spreadsheet_saves_it(answer, name, encoding):
    text = (
        f"Hall 2;;;;\n\nName; BASE [cm] ;Tip (cm);Length [m];Support\n{name};Rect: 5 x 4;rect:3,0x4;1,2;Pinned \n;;;;\n"
    )
    (row,) = answer(text, encoding=encoding).rows
    assert row["Name"] == name and row["Length [m]"] == "1,2"
    assert row["critical_load_kn"] == lookup.bar("rect:50x40mm", "rect:30x40mm", 1200, "pinned").critical_load_kn


def test_a_workbook_in_and_out(run):
    with xlsxwriter.Workbook("in.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(1, 0, ["name", "k", "lambda", "support", "taper", "checked"])
        page.write_row(2, 0, [7, 0.6, 83, "pinned", "flat-in"])
        page.write_datetime(2, 5, datetime.date(2026, 1, 2), book.add_format({"num_format": "yyyy-mm-dd"}))
    (row,) = run("lookup schedule in.xlsx --format json").rows
    assert (row["name"], row["checked"], round(row["sigma_k0_mpa"], 1)) == (7, "2026-01-02", 133.0)
    assert run("lookup schedule in.xlsx --output out.xlsx").status == 0
    written = dict(zip(*CalamineWorkbook.from_path("out.xlsx").get_sheet_by_index(0).to_python(), strict=True))
    assert written["checked"] == datetime.date(2026, 1, 2)
    assert written["sigma_k0_mpa"] == pytest.approx(row["sigma_k0_mpa"], rel=1e-15)  # a workbook has 16 digits


def test_a_name_like_a_formula_stays_text(answer):
    assert answer(BARS, "--format csv").out.splitlines()[1].startswith("'=1+1,")
    answer(BARS, "--output out.xlsx")
    assert CalamineWorkbook.from_path("out.xlsx").get_sheet_by_index(0).to_python()[1][0] == "=1+1"
    assert b"<f>" not in zipfile.ZipFile("out.xlsx").read("xl/worksheets/sheet1.xml")


@given(st.lists(st.text('a,;"\r\n =é'), min_size=2), st.sampled_from(",;\t"))
def test_the_csv_module_reads_back_what_is_written(row, delimiter):
    write_csv(stream := io.StringIO(newline=""), row, [], Dialect(delimiter))
    stream.seek(0)
    assert list(csv.reader(stream, delimiter=delimiter)) == [[inert(cell) for cell in row]]


@pytest.mark.parametrize("column", ["materal", "Yield", "tipp", "taper", "units"])
def test_a_column_that_looks_meant_is_pointed_out(answer, column):
    done = answer(f"base,length,support,{column}\ncircle:30mm,1m,pinned,x\n")
    assert done.status == 0 and column in done.err and column in done.rows[0]["warnings"][0]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("base,lenght,support\ncircle:3mm,1m,pinned", "", "'lenght' is not used; if it means length"),
        ("k,lambda,support\n0.5,80,pinned", "", "no column taper"),
        (BARS, "--taper cone", "does not apply"),
        (BARS, "--output ./in.csv", "one of the inputs"),
        (BARS, "--format xlsx", "needs a file"),
        ("profile,support\np.csv,pinned", "--output p.csv", "one of the inputs"),
    ],
)
def test_a_refused_schedule_loses_nothing(answer, tmp_path, text, options, words):
    (tmp_path / "p.csv").write_text("mine")
    assert words in answer(text, options).refusal()
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"in.csv": text, "p.csv": "mine"}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("circle:30mm,1200,pinned", "no unit"),
        ("circle:30mm,1,2m,pinned", "more cells"),
        ('circle:30mm,"1,200mm",pinned', "ambiguous"),
    ],
)
def test_no_number_is_guessed(answer, row, words):
    assert words in answer(f"base,length,support\n{row}\n").rows[0]["error"]


def test_in_python_it_is_a_frame_and_profiles_lie_beside_the_file(tmp_path):
    (tmp_path / "p.csv").write_text("x [m],area [mm2],inertia [mm4]\n0,100,900\n1,100,900")
    (tmp_path / "s.csv").write_text("name,profile\na,p.csv\nb,missing.csv")
    frame = lookup.schedule(tmp_path / "s.csv", tmp_path / "out.txt", support="pinned", material="s235")
    assert frame.effective_length_mm[0] == pytest.approx(1000) and "missing.csv" in frame.error[1]
    assert "no safety factor" in (tmp_path / "out.txt").read_text()
