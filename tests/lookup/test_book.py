"""Exports, charts and the handbook, read back and held against the queries."""

import csv
import io
import re
import xml.etree.ElementTree as ElementTree
import zipfile
from html.parser import HTMLParser

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

import lookup
from lookup.book.chapters import all_subjects
from tests.published.comparison import KGF_CM2

TABLE_16 = "lookup export tapered --support pinned --taper flat-in --quantity sigma --units kgf"
TITLE = '=1+1 <b>50% & "more"_$x$'
WIDE = {"k": "0.1:1:0.1", "slenderness": ["10:160:10", "180:240:20", 300]}


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def table_16():
    k, slenderness = np.arange(10, 21) / 20, np.arange(60, 141, 5.0)[:, None]
    return lookup.tapered(k, slenderness, "pinned", "flat-in", solve=True).sigma_k0_mpa / KGF_CM2


def test_the_default_grid_is_the_printed_one_and_every_digit_is_right(run):
    head, *rows = cells(run(TABLE_16).out)
    assert [float(k) for k in head[1:]] == [k / 20 for k in range(10, 21)]
    assert [row[0] for row in rows] == [str(slenderness) for slenderness in range(60, 141, 5)]
    assert [row[1:] for row in rows] == [[f"{value:#.4g}".rstrip(".") for value in row] for row in table_16()]


def test_a_workbook_has_numbers_frozen_headers_and_its_notes(run):
    assert run(f"{TABLE_16} --digits 7 --output t.xlsx").status == 0
    rows = CalamineWorkbook.from_path("t.xlsx").get_sheet_by_index(0).to_python()
    assert np.array([row[1:] for row in rows[-17:]]) == pytest.approx(table_16(), rel=5e-7)  # seven digits
    notes = " ".join(str(row[0]) for row in rows[:-18])
    assert all(word in notes for word in ("kgf/cm²", "st37", "exact", "1954"))
    assert b'state="frozen"' in zipfile.ZipFile("t.xlsx").read("xl/worksheets/sheet1.xml")


def test_a_grid_of_ones_own_in_long_form(run):
    out = run(f"{TABLE_16} --k 0.3:0.5:0.1 --k 2 --lambda 83 --long --digits 6").out
    head, *rows = cells(out)
    assert head == ["slenderness", "k", "sigma_k0_kgf_cm2"] and [row[1] for row in rows] == ["0.3", "0.4", "0.5", "2.0"]
    solved = lookup.tapered([0.3, 0.4, 0.5, 2], 83, "pinned", "flat-in", solve=True).sigma_k0_mpa / KGF_CM2
    assert [float(row[2]) for row in rows] == pytest.approx(solved, rel=5e-6)  # six digits


def test_csv_for_european_excel(run, tmp_path):
    run(f"{TABLE_16} --decimal , --bom --output t.csv")
    content = (tmp_path / "t.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    assert cells(content.decode("utf-8-sig").replace(",", "."), ";") == cells(run(TABLE_16).out)


def test_the_plates_table_has_the_papers_six_digits(run):
    rows = cells(run("lookup export plate --support simple").out)
    assert rows[1][5] == "0.872395" and len(rows) == 7


def test_a_title_stays_text(run, tmp_path):
    title = f"--title '{TITLE}'"
    assert r"=1+1 &lt;b&gt;50% &amp; " + r'"more"\_\$x\$' in run(f"{TABLE_16} {title} --format markdown").out
    assert r"\caption{=1+1 $<$b$>$50\% \& ''more''\_\$x\$}" in run(f"{TABLE_16} {title} --format latex").out
    run(f"{TABLE_16} {title} --output t.xlsx")
    assert CalamineWorkbook.from_path("t.xlsx").get_sheet_by_index(0).to_python()[0][0] == TITLE
    assert b"<f>" not in zipfile.ZipFile("t.xlsx").read("xl/worksheets/sheet1.xml")
    run(f"lookup chart stress {title}")
    assert TITLE in "".join(ElementTree.parse(tmp_path / "stress.svg").getroot().itertext())


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--k 0.1:1:0.000001", "1000000 allowed"),
        ("--k 0.5,0.6", "start:stop:step"),
        ("--k 1:0.5:0.1", "never reaches"),
        ("--k 0:1:0.5", "0.05 to 20"),
        ("--digits 15", "digits"),
        ("--b 0.5", "does not apply"),
        ("--decimal , --delimiter ,", "delimiter"),
        ("--method sweep --k 0.3", "0.5 to 1"),
    ],
)
def test_a_failed_export_leaves_the_file(run, tmp_path, options, words):
    (tmp_path / "t.csv").write_text("mine")
    assert words in run(f"{TABLE_16} {options} --output t.csv").refusal()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("t.csv", "mine")]


def test_a_missing_case_lists_the_choices(run):
    assert "cone, flat-in, flat-out" in run("lookup export tapered --support pinned").refusal()


def test_every_stored_table_has_a_layout_and_a_chart():
    assert {table.name for table in lookup.tables()} == {name for name, one in all_subjects().items() if one.panels}


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_a_chart_is_of_the_kind_that_its_name_says(tmp_path, kind, start):
    assert lookup.chart("plate", tmp_path / f"c.{kind}", support="simple").read_bytes().startswith(start)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


@pytest.mark.slow
def test_the_handbook(run, tmp_path):
    assert run(f"lookup handbook book --material s355 --title '{TITLE}'").status == 0
    text = (tmp_path / "book/index.html").read_text(encoding="utf-8")
    page = Page(text)
    assert TITLE in page.text and "s355" in page.text and not re.search(r"https?:|<script|\bnan\b", text)
    ids = [attributes["id"] for _, attributes in page.tags if "id" in attributes]
    links = {attributes["href"] for _, attributes in page.tags if "href" in attributes} - {"data:,"}
    assert len(ids) == len(set(ids)) and links <= {f"#{name}" for name in ids} and set(all_subjects()) <= set(ids)
    files, workbook = list(tmp_path.glob("book/csv/*")), CalamineWorkbook.from_path("book/tables.xlsx")
    assert len(files) == len(workbook.sheet_names) - 1 == sum(tag == "table" for tag, _ in page.tags)
    exported = lookup.export("tapered", support="fixed", taper="cone", material="s355", **WIDE)
    assert (tmp_path / "book/csv/tapered_fixed_cone_sigma.csv").read_text(encoding="utf-8") == exported
