"""What all commands share, on the tapered-bar ones."""

import csv
import io
import os
import subprocess
import sys

import pytest

from lookup.inputs.quantities import Input

EXAMPLE = "lookup tapered --k 0.6 --lambda 83"
ONE = f"{EXAMPLE} --support pinned --taper flat-in"


def python(code, **environment):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, env=os.environ | environment)


def test_without_a_case_every_case_has_a_row(run):
    assert len({(row["support"], row["taper"]) for row in run(f"{EXAMPLE} --format json").rows}) == 12


def test_the_text_explains_itself(run):
    out = run(ONE).out
    for words in ("1357", "1320", "133.0", "st37", "no safety factor", "radius of gyration", "tip"):
        assert words in out


def test_csv_and_json_agree(run):
    (written,), (row,) = csv.DictReader(io.StringIO(run(f"{ONE} --format csv").out)), run(f"{ONE} --format json").rows
    assert list(written) == list(row) and float(written["theta"]) == row["theta"]


def test_the_working_shows_the_cell_and_leaves_json_whole(run):
    assert "weight" in run(f"{ONE} --explain").out
    explained = run(f"{ONE} --explain --format json")
    assert "weight" in explained.err and len(explained.rows) == 1


@pytest.mark.parametrize(("units", "shown"), [("si", "133.0"), ("kgf", "1357"), ("us", "19.30")])
def test_units(run, units, shown):
    assert [number for number in ("133.0", "1357", "19.30") if number in run(f"{ONE} --solve --units {units}").out] == [
        shown
    ]


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("65.5ft", "length", 19964.4),
        ("1,5 m", "length", 1500),
        ("0,200m", "length", 200),
        ("355N/mm2", "stress", 355),
        ("24kgf/mm2", "stress", 235.3596),
        ("2370kG/cm2", "stress", 232.417605),
        ("50ksi", "stress", 344.737865),
        ("250tf", "force", 2451.6625),
        ("705kN/m", "line load", 705),
        ("0.2ms", "time", 2e-4),
    ],
)
def test_quantities(text, kind, value):
    assert Input("x", 0, 1e9, kind).one(text) == pytest.approx(value, rel=1e-8)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tapered --k nan --lambda 83", "0.05 to 20"),
        ("tapered --k 0.6 --lambda inf", "lambda"),
        ("tapered --k 0.6 --lambda -3", "lambda"),
        ("tapered --k 0.6", "--lambda"),
        ("tapered --k 0.6 --lambda 83 --support roller", "cantilever"),
        ("tapered --k 0.6 --lambda 83 --material oak", "s355"),
        ("tapered --k 0.6 --lambda 83 --fy 355", "no unit"),
        ("tapered --k 0.6 --lambda 83 --fy 355kN", "no unit of stress"),
        ("tapered --k 0.6 --lambda 83 --fy 1,200MPa", "ambiguous"),
        ("tapered --k 0.6 --lambda 83 --E 210MPa", "out of range"),
        ("tapered --k 0.6 --lambda 83 --m 2", "3 to 50"),
        ("tapered --k 0.6 --lambda 83 --data nowhere", "not a folder"),
        ("tapered --k 0.6 --lambda 83 --format xml", "json"),
        ("tapered --k 0.4 --lambda 83 --method sweep", "0.5 to 1"),
        ("tapered --k 0.6 --lambda 83 --method sweep --solve", "only as tables"),
        ("tapered --k 0.6 --lambda 83 --method sweep --support fixed", "pinned"),
        ("tapered --k 0.6 --lambda 83 --method sweep --m 9", "tablegen build"),
        ("root --b 0.5 --S 1", "below 1"),
        ("stress --apparent 1680", "no unit"),
        ("shape --support cantilever --taper flat-out --a 1 --n 5", "no bar"),
        ("buckle", "buckle"),
    ],
)
def test_bad_input_gets_one_line(run, line, words):
    assert words in run(f"lookup {line}").refusal()


def test_a_lookup_imports_no_heavy_library_and_prints_in_ascii():
    lines = [f"{EXAMPLE} --explain", "lookup root --b 0.36 --S 0.7", "lookup stress --apparent 99MPa"]
    code = f"""
import sys, lookup.cli
assert not any(lookup.cli.main(line.split()[1:]) for line in {lines})
assert not {{"pandas", "scipy", "matplotlib", "rich"}} & set(sys.modules)
"""
    out = python(code, PYTHONIOENCODING="ascii").stdout
    assert b"133.0" in out and b"\\" not in out
