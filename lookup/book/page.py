"""The handbook as one HTML page, which needs no other file and no network."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import count
from pathlib import Path

from lookup.book.model import Chapter, Reader, Subject
from lookup.output import documents, figures
from lookup.output.sheet import Sheet

_PREFACE = (
    "Every number here was computed from the equations of its chapter. None holds a safety factor, and all but the "
    "design resistances are those of ideal members: read each chapter's limits before you size anything from them."
)


@dataclass(frozen=True)
class Printed:
    """A table, and the name of its CSV file."""

    name: str
    sheet: Sheet


@dataclass(frozen=True)
class Chart:
    svg: bytes
    caption: str


@dataclass(frozen=True)
class Pages:
    """One subject's tables and charts, or why it has none."""

    tables: Sequence[Printed]
    charts: Sequence[Chart]
    remark: str = ""


def table_numbers(chapters: Sequence[Chapter], sections: Mapping[str, Pages]) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for index, chapter in enumerate(chapters, 1):
        tables = [table for subject in chapter.subjects for table in sections[subject.name].tables]
        numbers |= {table.name: f"{index}.{number}" for number, table in enumerate(tables, 1)}
    return numbers


def as_page(title: str, reader: Reader, chapters: Sequence[Chapter], sections: Mapping[str, Pages]) -> str:
    numbers, title = table_numbers(chapters, sections), escape(documents.one_line(title))
    contents, body = [], []
    for index, chapter in enumerate(chapters, 1):
        links = "".join(f'<li><a href="#{one.name}">{escape(one.title)}</a></li>' for one in chapter.subjects)
        contents.append(f'<li><a href="#chapter-{index}">{escape(chapter.title)}</a><ul>{links}</ul></li>')
        figure_numbers = (f"{index}.{number}" for number in count(1))
        parts = [
            _opening(index, chapter, reader),
            *(_section(one, sections[one.name], numbers, figure_numbers) for one in chapter.subjects),
        ]
        body.append(f'<section class="chapter" id="chapter-{index}">{"".join(parts)}</section>')
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,">
<style>{Path(__file__).with_name("handbook.css").read_text(encoding="utf-8")}</style></head>
<body><header><h1>{title}</h1><p>{escape(reader.material_title)}.</p><p>{escape(_PREFACE)}</p></header>
<nav id="contents"><h2>Contents</h2><ol>{"".join(contents)}</ol></nav>
<main>{"".join(body)}</main></body></html>
"""


def _each(tag: str, texts: Iterable[str]) -> str:
    """With κ^q raised, for which Unicode has no letter."""
    return "".join(f"<{tag}>{escape(text).replace('^q', '<sup>q</sup>')}</{tag}>" for text in texts)


def _opening(index: int, chapter: Chapter, reader: Reader) -> str:
    symbols = "".join(_each("dt", [name]) + _each("dd", [meaning]) for name, meaning in chapter.symbols.items())
    return f"""
<h2>{index}. {escape(chapter.title)}</h2><p>{escape(chapter.summary)}</p>
<svg class="sketch" viewBox="0 0 560 190" role="img" aria-label="Sketch: {escape(chapter.title)}">{chapter.sketch}</svg>
<dl>{symbols}</dl>
<h3>Formulas</h3><div class="formulas">{_each("p", chapter.formulas)}</div>
<h3>Worked example</h3><ol class="example">{_each("li", chapter.example(reader))}</ol>
<h3>Limits</h3><ul class="limits">{_each("li", chapter.limits)}</ul>
"""


def _section(subject: Subject, section: Pages, numbers: Mapping[str, str], figure_numbers: Iterator[str]) -> str:
    charts = [
        f'<figure><div role="img" aria-label="Chart: {escape(chart.caption)}">'
        f"{figures.inline_svg(chart.svg, f'{subject.name}{index}')}</div>"
        f"<figcaption><b>Figure {next(figure_numbers)}.</b> {escape(chart.caption)}</figcaption></figure>"
        for index, chart in enumerate(section.charts)
    ]
    return (
        f'<section id="{subject.name}"><h3>{escape(subject.title)} <a class="up" href="#contents">contents</a></h3>'
        + _each("p", filter(None, [section.remark]))
        + f'<div class="charts">{"".join(charts)}</div>\n'
        + "\n".join(documents.as_html(table.sheet, numbers[table.name]) for table in section.tables)
        + "</section>\n"
    )
