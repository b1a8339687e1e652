"""The examples in the README, in docs/ and in --help run, and print what the pages show."""

import doctest
import re
import shutil
from pathlib import Path

import pytest

import lookup
from tests.published.report import books

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = [f"lookup {path.stem}" for path in sorted((ROOT / "lookup" / "cli").glob("[!_]*.py"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def slug(heading):
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def each_block(language):
    found = {f"{page.stem}-{n}": block for page in PAGES for n, block in enumerate(blocks(page, language), 1)}
    return pytest.mark.parametrize("block", found.values(), ids=found)


@pytest.fixture(autouse=True)
def beside_the_examples(run, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)


@each_block("console")
def test_a_command_prints_what_is_shown(run, block):
    """One whose output is not shown need only succeed."""
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        line, _, shown = example.partition("\n")
        result = run(line)
        assert (result.status != 0) == shown.startswith("error: "), result.err
        assert shown in ("", result.out + result.err)


@each_block("python")
def test_python_gives_what_is_shown(block):
    example = doctest.DocTestParser().get_doctest(f">>> import lookup\n{block}", {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0


# The handbook's example takes long, and the server's never ends. Both have tests of their own.
@pytest.mark.parametrize(
    "command", sorted({"lookup", "tablegen check", *COMMANDS} - {"lookup handbook", "lookup serve"})
)
def test_the_examples_in_help_run(run, command):
    examples = re.findall(rf"^ +({command} .*)$", run(f"{command} --help").out, re.MULTILINE)
    assert examples
    for line in examples:
        if command == "tablegen check":
            line += f" --data '{ROOT / 'data'}'"
        assert run(line).status == 0, line


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [slug(heading) for heading in headings]


def test_each_page_is_named_after_its_title():
    titles = [page.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ") for page in PAGES[1:]]
    assert [page.stem for page in PAGES[1:]] == [slug(title) for title in titles]


def test_the_page_on_the_table_format_names_every_table():
    page = (ROOT / "docs/reference/table-format.md").read_text(encoding="utf-8")
    assert [table.name for table in lookup.tables() if f"`{table.name}`" not in page] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_the_verification_page_has_every_comparison():
    page = (ROOT / "docs/methods/verification.md").read_text(encoding="utf-8")
    assert [one.what for book in books() for one in book.comparisons if one.what not in page] == [], "run make verify"
