"""The calculator's workbook and a schedule's, in LibreOffice."""

import csv
import shutil
from pathlib import Path

import openpyxl
import pytest
from openpyxl.formula.translate import Translator

import lookup
from tests.programs.cases import ERRORS, seeded, solved, text_of_pages

# Unformatted values, in UTF-8.
CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false"
FIRST = 5
BAD = {
    "off the tables: k": {"k": 1.4},
    "off the tables: too slender": {"lambda": 9000},
    "unknown support": {"support": "roller"},
    "unknown steel": {"steel": "oak"},
    "positive numbers": {"lambda": "x"},
    "the area and the thickness": {"thickness": "50 mm"},
}


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.reader(file))[FIRST - 1 :]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return lookup.calculator(tmp_path_factory.mktemp("workbook") / "calculator.xlsx")


def test_it_calculates_as_it_is_opened(file, libreoffice):
    example, _, empty, *_ = rows_of(libreoffice(file, CSV))
    assert float(example[9]) == pytest.approx(
        lookup.tapered(0.6, 83, "pinned", "flat-in", material="s355").sigma_k0_mpa
    )
    assert set(empty[:16]) == {""}


def test_rows_that_are_filled_down_give_what_lookup_solves(file, libreoffice, tmp_path):
    cases = list(seeded(200))
    thick = cases[0] | {"steel": "s355", "thickness": 50}
    book = openpyxl.load_workbook(file)
    page = book["Bars"]
    first = [(cell.coordinate, cell.column_letter, cell.value) for cell in page[FIRST][9:]]
    for row, case in enumerate([*cases, thick, *(cases[0] | change for change in BAD.values())], FIRST):
        typed = [
            *(case[name] for name in ("support", "taper", "k", "lambda", "steel", "curve")),
            1500,
            case.get("thickness"),
        ]
        for letter, value in zip("BCDEFGHI", typed, strict=True):
            page[f"{letter}{row}"] = value
        for origin, letter, formula in first:
            page[f"{letter}{row}"] = Translator(formula, origin).translate_formula(f"{letter}{row}")
    book.save(tmp_path / "filled.xlsx")
    rows = rows_of(libreoffice(tmp_path / "filled.xlsx", CSV))
    for case, row in zip(cases, rows, strict=False):
        for column, (name, value) in enumerate(solved(case).items(), 9):
            assert [float(row[column]), float(row[column + 3]) / 1.5] == pytest.approx([value] * 2, rel=ERRORS[name]), (
                case
            )
    assert float(rows[200][10]) == pytest.approx(solved(thick, fy=335)["section"], rel=ERRORS["section"])
    for words, row in zip(BAD, rows[201:], strict=True):
        assert words in row[15] and set(row[9:15]) == {""}


def test_a_short_schedule_prints_on_one_page_and_runs_again_once_saved(libreoffice, tmp_path):
    shutil.copy(Path(__file__).parents[2] / "docs" / "examples" / "members.csv", tmp_path)
    first = lookup.schedule(tmp_path / "members.csv", tmp_path / "results.xlsx", material="s355")
    (page,) = text_of_pages(libreoffice(tmp_path / "results.xlsx", "pdf"))
    assert "PASS" in page
    assert (
        lookup.schedule(libreoffice(tmp_path / "results.xlsx", "xlsx")).utilisation.tolist()
        == first.utilisation.tolist()
    )
