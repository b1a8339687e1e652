"""Outputs: they harm no input, fail in one line, and are fit to hand in."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

import lookup

SCHEDULE = "name,base,length [m],support,load [kN]\n007,i:400x200x12x16mm,7.5,pinned,1500\n"
PROFILE = "x [m],area [mm2],inertia [mm4]\n0,100,900\n1,100,900"
ROD = "bar --base circle:30mm --length 1m --support pinned"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and a POSIX shell")


def shell(line, **environment):
    line = line.replace("lookup", f"'{sys.executable}' -m lookup", 1)
    environment |= {"PYTHONPATH": str(Path(lookup.__file__).parents[1])}
    return subprocess.run(line, shell=True, capture_output=True, text=True, env=os.environ | environment)


@pytest.mark.parametrize(
    ("name", "content", "line"),
    [
        ("p.svg", PROFILE, "bar --profile p.svg --support pinned --plot p.svg"),
        ("p.html", PROFILE, "bar --profile p.html --support pinned --report ./p.html"),
        ("own.csv", "name,section\nA,circle:9mm", "schedule s.csv --sections own.csv --output own.csv"),
        ("named.csv", "never read", "schedule bad.csv --output named.csv"),
        ("tapered-m9.parquet", "a table", "export limit --format csv --output tapered-m9.parquet"),
    ],
)
def test_no_output_replaces_a_file_that_is_read_or_named(run, name, content, line):
    Path("s.csv").write_text(SCHEDULE)
    Path("bad.csv").write_text("base,profile,support\ncircle:9mm,named.csv,pinned")
    Path(name).write_text(content)
    assert "choose another name" in run(f"lookup {line}").refusal() and Path(name).read_text() == content


def test_a_write_protected_file_stays(run):
    Path("t.csv").write_text("mine")
    Path("t.csv").chmod(0o444)
    assert (
        "write-protected" in run("lookup export limit --output t.csv").refusal() and Path("t.csv").read_text() == "mine"
    )


def test_csv_follows_its_input_when_asked_and_keeps_the_units_row(run):
    Path("s.csv").write_text(
        'base;length;support;note\n;m;;\ncircle:30mm;1,5;pinned;"a\r\nb"\n', encoding="utf-8-sig", newline=""
    )
    run("lookup schedule s.csv --like-input --output out.csv")
    head, units, row = Path("out.csv").read_bytes().split(b"\n", 2)
    assert head.startswith(b"\xef\xbb\xbfbase;length;") and units.startswith(b";m;;;")
    assert row.startswith(b'circle:30mm;1,5;pinned;"a\r\nb";depth;35,9')


@on_linux
@pytest.mark.parametrize("end", ["> /dev/full", ">&-", "--format csv >&-"])
def test_a_full_or_closed_stdout_gets_one_line(end):
    done = shell(f"lookup {ROD} {end}")
    assert done.returncode == 1 and done.stderr.startswith("error: cannot write") and done.stderr.count("\n") == 1


@on_linux
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_full_disk_gets_one_line_and_leaves_nothing(run, tmp_path, name):
    Path("s.csv").write_text(SCHEDULE + SCHEDULE.split("\n", 1)[1] * 50)
    done = shell(f"ulimit -f 4; lookup schedule s.csv --output {name}")
    assert done.stderr.startswith("error: cannot write") and done.stderr.count("\n") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["s.csv"]


@on_linux
def test_a_foreign_matplotlib_backend_does_no_harm(run):
    assert shell(f"lookup {ROD} --plot bar.png", MPLBACKEND="no_such_backend").stderr == "" and Path("bar.png").exists()


def test_a_workbook_that_needs_zip64(run, monkeypatch):
    Path("s.csv").write_text(SCHEDULE + SCHEDULE.split("\n", 1)[1] * 50)
    with monkeypatch.context() as patch:
        patch.setattr(zipfile, "ZIP64_LIMIT", 5000)
        assert (
            run("lookup schedule s.csv --output out.xlsx").status
            == run("lookup export limit --output t.xlsx").status
            == 0
        )
    assert openpyxl.load_workbook("out.xlsx").active.max_row == 52


def test_a_schedules_workbook_is_fit_for_a_checker_and_still_has_every_field(run):
    Path("s.csv").write_text(SCHEDULE.replace("007", "007\x01_x0041_"))
    (row,) = run("lookup schedule s.csv --material s355 --code ec3 --format json").rows
    run("lookup schedule s.csv --material s355 --code ec3 --output out.xlsx --units us")
    book = openpyxl.load_workbook("out.xlsx")
    shown = {head.value: cell for head, cell in zip(*book.active.rows, strict=True)}
    assert [shown[name].value for name in ("length [m]", "load [kN]")] == [7.5, 1500]
    assert shown["Design resistance [kip]"].value == pytest.approx(row["resistance_kn"] / 4.4482216152605)
    assert shown["Utilisation"].number_format == "0.000" and book.active.sheet_properties.pageSetUpPr.fitToPage
    assert book.active.column_dimensions["B"].width > len(row["base"])
    assert [cell.value for cell in next(book.worksheets[0].rows)] == list(row)
    assert lookup.schedule("out.xlsx").name[0] == row["name"]


def test_a_report_has_what_a_checker_needs_and_text_stays_text(run):
    line = "--base HEA300 --length 9m --support pinned --brace width:4.5m --material s275 --code ec3 --load 1500kN"
    assert run(f"lookup bar {line} --report r.html --title '<b>A & B</b>'").status == 0
    page = Path("r.html").read_text(encoding="utf-8")
    for words in (
        "&lt;b&gt;A &amp; B",
        "utilisation 0.68",
        "(6.49)",
        "Not checked",
        lookup.__version__,
        "<svg",
        "braced at 4.5 m",
    ):
        assert words in page
    assert "<b>A" not in page and "http" not in page


def test_a_schedules_report_has_a_summary_and_a_sheet_for_each_member(run):
    Path("s.csv").write_text(f"{SCHEDULE}<i>,circle:30mm,1,pinned,900\nbad,circle:30mm,1,roller,9\n")
    assert run("lookup schedule s.csv --safety-factor 2 --report r.html").status == 1
    page = Path("r.html").read_text(encoding="utf-8")
    assert page.count("<article") == 3 and "NOT ANSWERED" in page and "FAIL  utilisation" in page and "<i>" not in page
    Path("s.csv").write_text(SCHEDULE + SCHEDULE.split("\n", 1)[1] * 500)
    assert "over the 500 allowed" in run("lookup schedule s.csv --report r.html").refusal()


def test_the_calculators_are_written_without_a_browser_or_a_spreadsheet(run):
    assert run("lookup calculator c.html").status == 0 and Path("c.html").stat().st_size < 4e6
    assert "src=" not in Path("c.html").read_text(encoding="utf-8").replace("-src", "")[:20_000]
    assert ".html for a page" in run("lookup calculator c.pdf").refusal()
