"""Programs that were written for a release keep working. The record of each was made by that release itself."""

import json
from pathlib import Path

import pytest

import lookup
import lookup.cli
import tablegen.cli
from tests.released import surface

RELEASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))
}
# Sentences for a reader, which may be reworded.
PROSE = ("warnings", "scope", "description")


def each(part):
    """Runs a test for every entry that any release has recorded under this part."""
    entries = [
        pytest.param(key, value, id=f"{version}-{key}")
        for version, record in RELEASES.items()
        for key, value in record.get(part, {}).items()
    ]
    return pytest.mark.parametrize(("key", "old"), entries)


@pytest.mark.parametrize("version", RELEASES)
def test_the_names_are_there(version):
    names = RELEASES[version]["names"]
    assert [name for name in names if name not in lookup.__all__ or not hasattr(lookup, name)] == []


@each("signatures")
def test_a_call_still_fits(key, old):
    new = surface.signature(key)
    positional = [one for one in old if one[1] == "POSITIONAL_OR_KEYWORD"]
    assert new[: len(positional)] == positional
    assert [one for one in old if one not in new] == []
    assert [one for one in new if one not in old and one[2] is None and one[1] != "VAR_KEYWORD"] == []


@each("keywords")
def test_the_keywords_are_still_declared(key, old):
    assert set(old) <= set(surface.keywords(key))


@each("classes")
def test_a_class_keeps_its_fields_and_methods(key, old):
    assert set(old) <= set(surface.attributes(key))


def test_the_shared_options_are_still_taken(tmp_path):
    steel = {"material": "s355", "E": 2e5, "fy": 300, "m": 9, "density": 7800}
    bar = lookup.tapered(0.6, 83, "pinned", "cone", **steel, solve=True, data=tmp_path, explain=True)
    assert bar.working and bar.row()["source"] == "solved"


@each("lookup")
def test_the_flags_of_lookup_are_there(key, old):
    assert set(old) <= set(surface.flags(lookup.cli.main, key))


@each("tablegen")
def test_the_flags_of_tablegen_are_there(key, old):
    assert set(old) <= set(surface.flags(tablegen.cli.main, key))


@each("answers")
def test_fields_keep_their_order_and_values(key, old):
    for old_row, new_row in zip(old, surface.answer(key), strict=True):
        assert [name for name in new_row if name in old_row] == list(old_row)
        for name, value in old_row.items():
            # What `tablegen check` allows between machines.
            wanted = pytest.approx(value, rel=2e-7) if type(value) is float else value
            assert name in PROSE or new_row[name] == wanted, name


@each("materials")
def test_materials_keep_their_values(key, old):
    (material,) = (one for one in lookup.materials() if one.name == key)
    assert [material.E_mpa, material.fy_mpa, material.law, material.density_kg_per_m3] == old


@each("exports")
def test_exports_keep_their_defaults(key, old):
    assert surface.printed(lookup.cli.main, f"export {key}") == old


@each("tables")
def test_tables_keep_their_columns(key, old):
    assert list(lookup.table(key).columns) == old
