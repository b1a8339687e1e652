"""The whole handbook: every table as CSV, one workbook, and one self-contained page."""

import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from itertools import count
from pathlib import Path

from lookup.book import load_chapter, page
from lookup.book.chapters import all_chapters
from lookup.book.chart import panel
from lookup.book.layout import Layout, lay_out
from lookup.book.model import Chapter, Reader, Subject
from lookup.book.parts import Chart, Part, Printed, Section
from lookup.inputs.files.given import File
from lookup.inputs.quantities import choice
from lookup.output import documents, figures, workbooks
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import make_folder, replacing


def handbook(
    folder: File,
    title: str = "Design tables",
    progress: Progress | None = None,
    *,
    chapter: str | Iterable[str] | None = None,
    code: str | None = None,
    **options: object,
) -> Path:
    """Write index.html, tables.xlsx and csv/ into the folder. Returns the page's path.

    What does not hold for the material, such as the sweep for aluminium, is left out with a warning.

    Parameters
    ----------
    title: that of the book.
    progress: called as progress(what is being done, steps finished, steps in all).
    chapter: only these, of tapered, columns, optimum, twist, eccentric, plate, pulse, limit, sweep and capacities.
    code: that of all the load tables. By default the European sections have ec3, and the American ones aisc.
    options: `units` (si, kgf or us), and material, E, fy, law or m, density and data: see `lookup.Options`.
    """
    has_units = options.get("units") is not None
    reader = Reader.of(options)
    folder = Path(folder)
    if options:
        raise TypeError(f"unexpected keyword argument {min(options)!r}")
    for_loads = load_chapter.Asked(reader, code, reader.units if has_units else None)
    chapters = _chapters(chapter, for_loads)
    make_folder(folder / "csv")
    steps = sum(len(one.subjects) or 1 for one in chapters)
    done = count()

    def start(name: str) -> None:
        if progress:
            progress(name, next(done), steps)

    parts = [_part(one, for_loads, start) for one in chapters]
    tables = [table for part in parts for section in part.sections for table in section.tables]
    numbers = page.table_numbers(parts)
    texts = {"index.html": page.as_page(title, reader, parts)}
    texts |= {f"csv/{table.name}.csv": documents.as_csv(table.plain or table.sheet) for table in tables}
    # No file is replaced until all are written.
    with ExitStack() as renames:
        for name, text in texts.items():
            renames.enter_context(replacing(folder / name)).write_text(text, encoding="utf-8", newline="")
        sheets = {f"{numbers[table.name]} {table.name.partition('_')[0]}": table.sheet for table in tables}
        workbooks.write_sheets(renames.enter_context(replacing(folder / "tables.xlsx")), sheets, title)
    if progress:
        progress("written", steps, steps)
    return folder / "index.html"


def chapter_names() -> list[str]:
    return [chapter.name for chapter in (*all_chapters(), load_chapter.CHAPTER)]


def _chapters(asked: str | Iterable[str] | None, for_loads: load_chapter.Asked) -> list[Chapter]:
    """Those that are asked for, with the tables that hold for the material."""
    reader = for_loads.reader
    every = chapter_names()
    names = {choice("chapter", name, every) for name in ([asked] if isinstance(asked, str) else asked or every)}
    chosen = [chapter for chapter in all_chapters() if chapter.name in names]
    fitting = [replace(one, subjects=[s for s in one.subjects if reader.takes(s.needs)]) for one in chosen]
    fitting = [chapter for chapter in fitting if chapter.subjects and (chapter.any_law or reader.takes(None))]
    kept = {subject.name for chapter in fitting for subject in chapter.subjects}
    left_out = [subject.name for chapter in chosen for subject in chapter.subjects if subject.name not in kept]
    if load_chapter.CHAPTER.name not in names:
        if for_loads.code is not None:
            warnings.warn("code is not used: it belongs to the chapter capacities", stacklevel=3)
    elif for_loads.fitting():
        fitting.append(load_chapter.CHAPTER)
    else:
        left_out.append(load_chapter.CHAPTER.name)
    if left_out:
        reason = f"{', '.join(left_out)}, whose theory does not hold for {reader.material.name}"
        if not fitting:
            raise InputError(f"the handbook would have only {reason}; choose the chapter tapered or columns")
        warnings.warn(f"the handbook leaves out {reason}", stacklevel=3)
    for warning in reader.settings.warnings:
        warnings.warn(warning, stacklevel=3)
    return fitting


def _part(chapter: Chapter, for_loads: load_chapter.Asked, start: Callable[[str], None]) -> Part:
    """`start` is called with the name of each step."""
    if chapter is load_chapter.CHAPTER:
        start(chapter.name)
        return load_chapter.part(for_loads)
    sections = []
    for subject in chapter.subjects:
        start(subject.name)
        sections.append(_section(subject, for_loads.reader))
    return Part(chapter, sections)


def _section(subject: Subject, reader: Reader) -> Section:
    tables = []
    charts = []
    try:
        for case in subject.each_case({}):
            if all(case[key] in values for key, values in subject.booked.items()):
                for quantity in subject.printed or [""]:
                    own = [value for key, value in case.items() if value != subject.defaults.get(key)]
                    name = "_".join(filter(None, [subject.name, *own, quantity]))
                    tables.append(
                        Printed(name, lay_out(subject, case, reader, Layout(quantity or None, for_book=True)))
                    )
            if all(case[key] in values for key, values in subject.charted.items()):
                for name in subject.shown or subject.panels:
                    svg = figures.render([panel(subject, name, case, reader, titled=False)], 1, "svg")
                    charts.append(Chart(svg, subject.caption(case, name)))
    except InputError as error:
        warnings.warn(f"the handbook leaves out {subject.name}: {error}", stacklevel=3)
        return Section(subject.name, subject.title, remark=f"Left out: {error}.")
    return Section(subject.name, subject.title, tables, charts)
