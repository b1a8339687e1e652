"""The file format, and building into a folder."""

import dataclasses
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import lookup
from lookup.catalog import SHIPPED
from tablegen import build
from tablegen import table as storage
from tablegen.errors import DataError, SolverError

FORMATS = Path(__file__).parent.parent / "formats"
SAMPLE = storage.Table(
    name="sample",
    title="A sample",
    source="none",
    axes={"case": ["a", "b"], "x": [0.0, 0.5, 2.0]},
    columns={"y": np.array([[1.0, 2.0, 3.0], [np.nan, 5.0, 6.0]])},
    meanings={"case": "a word", "x": "a number", "y": "a value"},
    parameters={"m": 9.0},
    accuracy=storage.Accuracy(2e-4, 1e-4, 2e-4, 10, "y"),
    nullable=("y",),
)


def assert_is_the_sample(table):
    for part in ("name", "title", "axes", "meanings", "parameters", "accuracy", "nullable"):
        assert getattr(table, part) == getattr(SAMPLE, part)
    np.testing.assert_array_equal(table.columns["y"], SAMPLE.columns["y"])


@pytest.mark.parametrize("version", range(1, storage.FORMAT_VERSION + 1))
def test_a_file_of_every_released_format_opens_whole(version):
    assert_is_the_sample(storage.read(FORMATS / f"v{version}" / "sample-m9.parquet"))
    # S/(1 − S⁹) at S = 0.8, through a table that a user built.
    answer = lookup.stress(0.8 / (1 - 0.8**9) * 235, material="s235", m=9, data=FORMATS / f"v{version}")
    assert answer.source == "table" and abs(answer.S / 0.8 - 1) <= answer.max_error


def test_a_table_is_plain_long_form_to_pandas(tmp_path):
    storage.write(SAMPLE, tmp_path / "t.parquet")
    assert_is_the_sample(storage.read(tmp_path / "t.parquet"))
    frame = pd.read_parquet(tmp_path / "t.parquet")
    assert frame.iloc[4].tolist() == ["b", 0.5, 5.0] and frame.y.isna().sum() == 1


def test_a_failed_node_fails_the_write(tmp_path):
    with pytest.raises(SolverError, match="unsolved"):
        storage.write(dataclasses.replace(SAMPLE, nullable=()), tmp_path / "t.parquet")


def test_no_damaged_byte_changes_a_number(tmp_path):
    path = tmp_path / "t.parquet"
    storage.write(SAMPLE, path)
    whole, refused = path.read_bytes(), 0
    for position in range(0, len(whole), 3):
        path.write_bytes(whole[:position] + bytes([whole[position] ^ 0x11]) + whole[position + 1 :])
        try:
            assert_is_the_sample(storage.read(path))
        except DataError:
            refused += 1
    assert refused > 100


@pytest.mark.parametrize(
    "damage", [lambda b: b[:-9], lambda b: b[:5000], lambda b: b"", lambda b: b[:3000] + b"xx" + b[3002:]]
)
def test_a_damaged_table_is_refused_with_no_fall_back(run, damage):
    Path("stress-m13.parquet").write_bytes(damage((SHIPPED / "stress-m13.parquet").read_bytes()))
    assert "tablegen build stress" in run("lookup stress --apparent 100MPa --data .").refusal(1)


def test_a_newer_format_is_refused(run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(storage, "FORMAT_VERSION", storage.FORMAT_VERSION + 1)
        storage.write(storage.read(SHIPPED / "stress-m13.parquet"), Path("stress-m13.parquet"))
    assert "newer" in run("lookup stress --apparent 100MPa --data .").refusal(1)


def test_another_m_is_built_beside_13_and_served(run):
    assert run("tablegen build stress").status == run("tablegen build stress --m 9").status == 0
    assert sorted(path.name for path in Path("tables").iterdir()) == ["stress-m13.parquet", "stress-m9.parquet"]
    line = "lookup stress --apparent 200MPa --m 9 --format json"
    assert [run(line + more).rows[0]["source"] for more in ("", " --data tables")] == ["solved", "table"]


def test_an_unchanged_table_is_not_rewritten_and_a_stale_one_is_caught(run):
    run("tablegen build stress")
    path = Path("tables/stress-m13.parquet")
    before = path.stat()
    assert "unchanged" in run("tablegen build stress").out and path.stat().st_ino == before.st_ino
    assert run("tablegen check stress").status == 0
    table = storage.read(path)
    storage.write(dataclasses.replace(table, columns={"S": table.columns["S"] * 1.00001}), path)
    stale = run("tablegen check stress")
    assert stale.status == 1 and "stale" in stale.err


def test_an_interrupted_build_leaves_the_old_tables_whole(tmp_path, monkeypatch):
    tables = [SAMPLE, dataclasses.replace(SAMPLE, name="other")]
    build.store(tables, tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    def interrupted(table, path):
        path.write_bytes(b"half")
        if table.name == "other":
            raise KeyboardInterrupt

    monkeypatch.setattr(storage, "write", interrupted)
    with pytest.raises(KeyboardInterrupt):
        build.store([dataclasses.replace(table, title="New") for table in tables], tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("line", ["build nothing", "build --m 2", "build --m nan", "build --m x", "melt"])
def test_bad_builds_are_refused(run, line):
    assert run(f"tablegen {line}").refusal()
    assert not list(Path().iterdir())


def test_the_shipped_tables_fit_in_ten_megabytes():
    assert sum(path.stat().st_size for path in SHIPPED.iterdir()) <= 10e6
