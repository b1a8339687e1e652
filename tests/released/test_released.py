"""Programs that were written for a release keep working. The record of each was made by that release itself."""

import json
from pathlib import Path

import pytest

import lookup
import lookup.cli
import tablegen.cli
from tests.released import surface

RELEASED = json.loads((Path(__file__).parent / "0.1.0.json").read_text(encoding="utf-8"))
# Sentences for a reader, which may be reworded.
PROSE = ("warnings", "scope", "description")


def test_the_names_are_there():
    assert [name for name in RELEASED["names"] if name not in lookup.__all__ or not hasattr(lookup, name)] == []


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_a_call_still_fits(name):
    old, new = RELEASED["signatures"][name], surface.signature(name)
    positional = [one for one in old if one[1] == "POSITIONAL_OR_KEYWORD"]
    assert new[: len(positional)] == positional
    assert [one for one in old if one not in new] == []
    assert [one for one in new if one not in old and one[2] is None and one[1] != "VAR_KEYWORD"] == []


def test_the_shared_options_are_still_taken(tmp_path):
    steel = {"material": "s355", "E": 2e5, "fy": 300, "m": 9, "density": 7800}
    bar = lookup.tapered(0.6, 83, "pinned", "cone", **steel, solve=True, data=tmp_path, explain=True)
    assert bar.working and bar.row()["source"] == "solved"


@pytest.mark.parametrize(("program", "main"), [("lookup", lookup.cli.main), ("tablegen", tablegen.cli.main)])
def test_the_flags_are_there(program, main):
    for command, flags in RELEASED[program].items():
        assert set(flags) <= set(surface.flags(main, command)), command


@pytest.mark.parametrize("query", RELEASED["answers"])
def test_fields_keep_their_order_and_values(query):
    for old, new in zip(RELEASED["answers"][query], surface.answer(query), strict=True):
        assert [name for name in new if name in old] == list(old)
        for name, value in old.items():
            # What `tablegen check` allows between machines.
            wanted = pytest.approx(value, rel=2e-7) if type(value) is float else value
            assert name in PROSE or new[name] == wanted, name


@pytest.mark.parametrize("line", RELEASED["exports"])
def test_exports_keep_their_defaults(line):
    assert surface.printed(lookup.cli.main, f"export {line}") == RELEASED["exports"][line]


def test_tables_keep_their_columns():
    assert {name: list(lookup.table(name).columns) for name in RELEASED["tables"]} == RELEASED["tables"]
