"""The one reader of users' tables."""

import zipfile

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from lookup import InputError
from lookup.inputs.files import cells
from lookup.inputs.files.given import Hints
from lookup.inputs.files.headings import Heading
from lookup.inputs.files.reader import UserTable
from lookup.inputs.quantities import Input

COLUMNS = [Heading("length", "length"), Heading("load", "force")]
WANTED = Input("length", 0, 1e9, "length"), Input("load", 0, 1e9, "force")
PLAIN = "length [m],load [kN]\n1.5,20\n2,30.25\n"


def opened(path, **hints):
    return UserTable(path, COLUMNS, Hints(**hints), lambda names: len(names) == 2)


@pytest.fixture
def table(tmp_path):
    def table(content, **options):
        (tmp_path / "t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return opened(tmp_path / "t.csv", **options)

    return table


def values(table):
    return [column.tolist() for column in table.numbers(*WANTED)[1:]]


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ";").replace(".", ","),
        "sep=:\n" + PLAIN.replace(",", ":"),
        "Loads, by length\n\n" + PLAIN.replace("\n", ",\n,,\n"),
        ' LOAD (kN) , " Length (mm) "\n20, "1 500"\n"30,25", 2e3',
        "length,load\n1.5m,20000 N\n200cm,30.25kN\n",
        "length_m,Load / kN\n1500mm,20\n2,30.25\n",
        "length,load\n[m],[kN]\n1.5,20\n2,30.25\n",
        "length [m],load [kN]\nm,kN\n1.5,20\n2,30.25\n",
        "length [mm];load [N]\n1.500,0;20.000,00\n2000;30.250,0\n",
    ],
)
def test_the_forms_that_files_are_saved_in(table, content):
    assert values(table(content)) == [pytest.approx([1500, 2000]), pytest.approx([20, 30.25])]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Słup żelazny", "cp1250"), ("Pręt 1", "cp1250"), ("Стойка 1", "cp1251"), ("Stütze 50×40", "cp1252")],
)
def test_code_pages_are_recognised_and_named(table, name, encoding):
    read = table(f"name;length [m];load [kN]\n{name};1,5;20\n".encode(encoding))
    assert next(read.rows())[1][0] == name and "--encoding" in read.warnings[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('length [mm],load [kN]\n"1,200",5\n', "row 2: '1,200' is ambiguous"),
        ("length [mm];load [kN]\n1.200;5\n", "row 2: '1.200' is ambiguous"),
        ("length [mm];load [kN]\n1.200;5,5\n", "ambiguous"),
        ("length [m],load [kN]\n1,5,20\n", "row 2: it has more cells"),
        ("length [m],load [kN],\n1,5,20\n", "row 2: it has more cells"),
        ("length,load\n1.5,20\n", "no unit"),
        ("length [m],load [kN]\nmm,kN\n1.5,20\n", "row 2: length = 'mm'"),
        ("length [kg],load [kN]\n1,2\n", "no unit of length"),
        ("length [m],load [kN],Length [ft]\n1,2,3\n", "two columns"),
        ('length [m],load [kN],note\n1,2,"open\n3,4,x\n', "row 2: a quote"),
        ("length [m]\n1\n", "no column load"),
        ("length [m],load [kN]\n", "no rows"),
        ("1,2\n3,4\n", "no header"),
        ("", "no header"),
        (b"\x89PNG\r\n\x1a\n\0\0\0" + bytes(range(256)), "not .*text"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_what_is_ambiguous_or_broken_names_its_cause(table, content, words):
    with pytest.raises(InputError, match=words):
        values(table(content))


def test_the_decimal_mark_can_be_given_or_is_inferred_aloud(table):
    content = "length [mm];load [kN]\n1,200;5,5\n"
    inferred = table(content)
    assert values(inferred) == [[1.2], [5.5]] and "decimal comma" in inferred.warnings[0]
    assert values(table(content.replace("1,2", "1.2"), decimal=",")) == [[1200], [5.5]]
    assert values(table(content.replace("5,5", "5"), decimal=".")) == [[1200], [5]]


def test_a_workbook_keeps_its_row_numbers(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        book.add_worksheet("Cover").write("A1", "Project")
        book.add_worksheet("Empty")
        sheet = book.add_worksheet()
        sheet.write_row("B3", ["Length [m]", "Load"])
        sheet.write_row("B5", [1.125, "20 kN"])
    read = opened(tmp_path / "t.xlsx").numbers(*WANTED)
    assert [column.tolist() for column in read] == [[5], [1125], [20]]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ('<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"),
        ('<c r="B2" s="0" t="e"><v>#N/A</v></c>', "#N/A"),
        ('<c r="B2"><f>A2*2</f><v></v></c>', "#UNCALCULATED FORMULA"),
        ('<c r="B2" t="n"><f>A2*2</f><v /></c>', "#UNCALCULATED FORMULA"),
        ('<c r="B2"><f t="shared" si="0"/></c>', "#UNCALCULATED FORMULA"),
        ('<c r="B2"><f>A2*2</f><v>4</v></c>', 4),
        ('<c r="B2" t="str"><f>""</f><v></v></c>', ""),
        ('<c r="B2" t="inlineStr"><is><t>a t="e" b</t></is></c>', 'a t="e" b'),
    ],
)
def test_a_formula_that_has_failed_is_not_an_empty_cell(tmp_path, cell, shown):
    with xlsxwriter.Workbook(tmp_path / "plain.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["length [m]", "load [kN]"])
        sheet.write_row("A2", [2, 7])
    with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as changed:
        for name in plain.namelist():
            changed.writestr(name, plain.read(name).replace(b'<c r="B2"><v>7</v></c>', cell.encode()))
    assert list(opened(tmp_path / "t.xlsx").rows()) == [(2, [2, shown])]


def test_a_cell_merged_down_holds_for_each_of_its_rows(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("C2", ["length", "m", 1, 2, 3])
        sheet.merge_range("D2:D3", "load [kN]")
        sheet.merge_range("D4:D5", 20)
        sheet.merge_range("D6:D9", 30)
        sheet.merge_range("A1:A6", "")
    assert values(opened(tmp_path / "t.xlsx")) == [[1000, 2000, 3000], [20, 20, 30]]


@pytest.mark.parametrize(("limit", "size"), [("MAX_ROWS", 1), ("MAX_BYTES", 20)])
def test_size_limits(table, monkeypatch, limit, size):
    monkeypatch.setattr(cells, limit, size)
    with pytest.raises(InputError, match="split it"):
        table(PLAIN)


@given(st.binary(max_size=40) | st.text('01.,;"\n\t em', max_size=30).map(str.encode))
def test_any_bytes_are_read_or_refused(tmp_path, tail):
    (tmp_path / "t.csv").write_bytes(PLAIN.encode() + tail)
    try:
        assert values(opened(tmp_path / "t.csv"))[0][0] == 1500
    except InputError as error:
        assert "t.csv" in str(error)
