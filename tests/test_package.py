"""The package as a whole: its layers, types, version, start-up and stored tables."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import lookup
from lookup import catalog
from lookup.book.chapters import all_chapters
from tablegen.table import Table

ROOT = Path(__file__).parent.parent
SUBJECTS = {subject.name: subject for chapter in all_chapters() for subject in chapter.subjects}


def imported(path, when_loaded=False):
    """A result's methods may import `present` when they are called. That is the one import that runs upward."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for node in tree.body if when_loaded else ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            if node.module.startswith("lookup.present") and "queries" in path.parts and node not in tree.body:
                continue
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_the_map_of_the_code_shows_every_import_and_they_run_one_way():
    page = (ROOT / "docs/reference/code-map.md").read_text(encoding="utf-8")
    rows = dict(re.findall(r"^\| `((?:lookup|tablegen)\.\w+)` \|.*\|(.*)\|$", page, re.MULTILINE))
    parts = [path for name in ("lookup", "tablegen") for path in (ROOT / name).glob("[!_]*") if path.suffix != ".typed"]
    assert sorted(rows) == sorted(f"{path.parent.name}.{path.stem}" for path in parts)
    for path in parts:
        name, order = f"{path.parent.name}.{path.stem}", list(rows)
        modules = [module for file in ([path] if path.is_file() else path.rglob("*.py")) for module in imported(file)]
        used = {".".join(module.split(".")[:2]) for module in modules} & set(rows) - {name}
        assert used <= set(order[order.index(name) :]), name
        assert {one.split(".")[1] for one in used} == set(re.findall(r"\w+", rows[name])), name


def test_no_modules_import_each_other_in_a_circle():
    files = [path for name in ("lookup", "tablegen") for path in (ROOT / name).rglob("*.py")]
    paths = {".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path for path in files}
    graph = {
        module: {name if name in paths else name.rpartition(".")[0] for name in imported(path, True)} & paths.keys()
        for module, path in paths.items()
    }
    assert sorted(TopologicalSorter(graph).static_order()) == sorted(paths)


def test_mypy_knows_the_fields_of_a_result(tmp_path):
    (tmp_path / "use.py").write_text("import lookup\nlookup.tapered(0.6, 83, 'pinned', 'cone').sigma_k0_mpa.upper()\n")
    checked = subprocess.run([sys.executable, "-m", "mypy", tmp_path / "use.py"], cwd=ROOT, capture_output=True)
    assert b'has no attribute "upper"' in checked.stdout


def test_a_named_section_with_a_code_imports_no_heavy_library():
    line = "bar --base HEB340 --length 6m --support pinned --material s355 --code ec3"
    program = f"import sys, lookup.cli; lookup.cli.main({line.split()}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "tablegen.mechanics.codes.ec3" in loaded and not {"scipy", "pandas", "matplotlib"} & set(loaded)


def test_the_version_and_the_help(run):
    assert lookup.__version__ in run("lookup --version").out
    text = run("lookup bar --help").out
    assert "Supports:" in text and "Bending:" in text and "list[" not in text


@pytest.mark.filterwarnings("ignore:data is not used")
@pytest.mark.parametrize("name", sorted({one.name for one in lookup.tables()}))
def test_each_stored_table_serves_its_export_chart_or_query(monkeypatch, tmp_path, name):
    found, find = [], catalog.find
    monkeypatch.setattr(catalog, "find", lambda *arguments: found.append(find(*arguments)) or found[-1])
    case = {key: choices[0] for key, choices in SUBJECTS[name].cases.items()}
    # Settings remember their tables, so a folder that is new makes them look again.
    lookup.export(name, data=tmp_path, **case)
    lookup.chart(name, tmp_path / "chart.svg", data=tmp_path, **case)
    assert name in [table.name for table in found if isinstance(table, Table)]
