"""Each option is declared once. The Python signatures are written out, and are held to the declarations here."""

import inspect
import re
import runpy
import typing
from pathlib import Path

import pytest

import lookup
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.schedules import headings
from lookup.queries.bar import ColumnOptions, Several

DOCS = Path(__file__).parents[2] / "docs"
# Arguments that say how to read a file or what to write, and nothing about the member.
OF_THE_RUN = {"encoding", "decimal", "column", "sheet", "plot", "solve", "data", "explain"}
OWN = {
    "bar": {"report", "title"},
    "size": {"series", "vary", "count", "max_depth", "step", "min_size", "report", "title"},
}


def arguments(name):
    function = getattr(lookup, name)
    named = {one: hint for one, hint in typing.get_type_hints(function).items() if one not in ("options", "return")}
    assert not named.keys() & ColumnOptions.__annotations__.keys()
    return named | typing.get_type_hints(ColumnOptions)


@pytest.mark.parametrize("name", OWN)
def test_python_takes_each_option_and_no_other(name):
    hints = arguments(name)
    assert hints.keys() - OF_THE_RUN - OWN[name] == OPTIONS.keys()
    assert {one for one in OPTIONS if hints[one] == Several} == {one.name for one in OPTIONS.values() if one.repeats}


def test_the_docstring_of_bar_names_each_option():
    words = inspect.getdoc(lookup.bar).replace(",", " ").replace(":", " ").split()
    assert [name for name in OPTIONS if name not in words] == []


@pytest.mark.parametrize("command", ["bar", "size", "schedule"])
def test_each_command_has_each_flag(run, command):
    text = run(f"lookup {command} --help").out
    missing = [one.name for one in OPTIONS.values() if not re.search(rf"{one.flag}[ ,]", text)]
    assert missing == (["base", "tip", "via", "profile", "length"] if command == "schedule" else [])


def test_a_schedule_has_a_column_for_each_option():
    assert OPTIONS.keys() - {heading.name for heading in headings.OF["bar"]} == {"sections"}


def test_the_page_of_options_is_that_of_the_declarations():
    page = runpy.run_path(str(DOCS / "options.py"))["page"]()
    assert (DOCS / "reference/member-options.md").read_text(encoding="utf-8") == page, "run make options"
