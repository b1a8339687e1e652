"""Calculation sheets as one HTML page that prints on A4. All text stays text."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from lookup.output.documents import one_line
from lookup.output.figures import inline_svg
from tablegen.errors import InputError
from tablegen.files import replacing

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class CalculationSheet:
    """`drawing` and `diagrams` are SVG. `results` and `checks` have their heads first.

    `steps` has a table of (step, working, clause) under each heading.
    """

    title: str
    verdict: str
    fails: bool
    inputs: Sequence[str]
    drawing: bytes
    results: Rows
    checks: Rows
    warnings: Sequence[str]
    steps: Mapping[str, Rows]
    diagrams: bytes
    scope: Sequence[str]
    not_checked: Sequence[str]


@dataclass(frozen=True)
class Summary:
    """A table of all members, with its head first. `marked` rows fail, and `sheets` gives a row's sheet."""

    lines: Sequence[str]
    rows: Rows
    marked: Sequence[bool]
    sheets: Sequence[int | None]
    warnings: Sequence[str]


def read_beside(module: Path, name: str) -> str:
    return module.with_name(name).read_text(encoding="utf-8")


def check_name(path: Path) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path} is no name for a report; end it with .html")


def _text(text: str) -> str:
    return escape(one_line(text))


def _each(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{_text(text)}</{tag}>" for text in texts)


def _table(head: Sequence[str], rows: Rows, kind: str) -> str:
    body = "".join(f"<tr>{_each('td', row)}</tr>" for row in rows)
    return f'<table class="{kind}"><thead><tr>{_each("th", head)}</tr></thead><tbody>{body}</tbody></table>'


def _warnings(warnings: Sequence[str], title: str = "Warnings") -> str:
    return f"<h2>{title}</h2>" + (f'<ul class="warnings">{_each("li", warnings)}</ul>' if warnings else "<p>None.</p>")


def _heading(title: str, made_by: str) -> str:
    boxes = _each("span", ["Prepared:", "Checked:", "Date:"])
    return f'<header><h1>{_text(title)}</h1><p>{_text(made_by)}</p><div class="sign">{boxes}</div></header>'


def _sheet(sheet: CalculationSheet, number: int, made_by: str) -> str:
    steps = "".join(
        f"<h2>{_text(name)}</h2>{_table(['step', 'working', 'clause'], rows, 'steps')}"
        for name, rows in sheet.steps.items()
    )
    checks = f"<h2>Checks</h2>{_table(sheet.checks[0], sheet.checks[1:], 'checks')}" if sheet.checks else ""
    return f"""<article id="sheet-{number}">{_heading(sheet.title, made_by)}
<p class="verdict{" fails" if sheet.fails else ""}">{_text(sheet.verdict)}</p>
<figure role="img" aria-label="The member, its supports and loads">{inline_svg(sheet.drawing, f"m{number}")}</figure>
<div class="beside"><section><h2>Inputs</h2><ul>{_each("li", sheet.inputs)}</ul>{_warnings(sheet.warnings)}</section>
<section><h2>Results</h2>{_table(sheet.results[0], sheet.results[1:], "results")}</section></div>
{checks}{steps}
<figure role="img" aria-label="Diagrams along the member">{inline_svg(sheet.diagrams, f"d{number}")}</figure>
<div class="beside"><section><h2>Scope</h2><ul>{_each("li", sheet.scope)}</ul></section>
<section><h2>Not checked</h2><ul>{_each("li", sheet.not_checked)}</ul></section></div></article>
"""


def _summary(title: str, summary: Summary, made_by: str) -> str:
    rows = []
    for cells, marked, sheet in zip(summary.rows[1:], summary.marked, summary.sheets, strict=True):
        first = _text(cells[0]) if sheet is None else f'<a href="#sheet-{sheet}">{_text(cells[0])}</a>'
        rows.append(f'<tr class="{"fails" if marked else ""}"><td>{first}</td>{_each("td", cells[1:])}</tr>')
    table = f"<table><thead><tr>{_each('th', summary.rows[0])}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    warnings = _warnings(summary.warnings, "Warnings about the file")
    return f"<article>{_heading(title, made_by)}{_each('p', summary.lines)}{table}{warnings}</article>"


def write_report(
    path: Path, title: str, made_by: str, sheets: Iterable[CalculationSheet], summary: Summary | None = None
) -> Path:
    """The sheets are written as they come."""
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        file.write(
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f'<title>{_text(title)}</title><link rel="icon" href="data:,">'
            f"<style>{read_beside(Path(__file__), 'report.css')}</style></head><body>\n"
        )
        file.write(_summary(title, summary, made_by) if summary else "")
        file.writelines(_sheet(sheet, number, made_by) for number, sheet in enumerate(sheets, 1))
        file.write("</body></html>\n")
    return path
