"""The whole handbook: every table as CSV, one workbook, and one self-contained page."""

import warnings
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from lookup.book import page
from lookup.book.chapters import all_chapters
from lookup.book.chart import panel
from lookup.book.layout import Layout, lay_out
from lookup.book.model import Chapter, Reader, Subject
from lookup.inputs.files.reader import File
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
    **options: object,
) -> Path:
    """Write index.html, tables.xlsx and csv/ into the folder. Returns the page's path.

    What does not hold for the material, such as the sweep for aluminium, is left out with a warning.

    Parameters
    ----------
    title: that of the book.
    progress: called as progress(what is being done, steps finished, steps in all).
    chapter: only these, of tapered, columns, optimum, eccentric, plate, pulse, limit and sweep.
    options: `units` (si, kgf or us), and material, E, fy, law or m, density and data: see `lookup.Options`.
    """
    reader, folder = Reader.of(options), Path(folder)
    if options:
        raise TypeError(f"unexpected keyword argument {min(options)!r}")
    chapters = _chapters(chapter, reader)
    make_folder(folder / "csv")
    subjects = [subject for one in chapters for subject in one.subjects]
    sections = {}
    for done, subject in enumerate(subjects):
        if progress:
            progress(subject.name, done, len(subjects))
        sections[subject.name] = _section(subject, reader)
    tables = [table for section in sections.values() for table in section.tables]
    numbers = page.table_numbers(chapters, sections)
    texts = {"index.html": page.as_page(title, reader, chapters, sections)}
    texts |= {f"csv/{table.name}.csv": documents.as_csv(table.sheet) for table in tables}
    # No file is replaced until all are written.
    with ExitStack() as renames:
        for name, text in texts.items():
            renames.enter_context(replacing(folder / name)).write_text(text, encoding="utf-8", newline="")
        sheets = {f"{numbers[table.name]} {table.name.partition('_')[0]}": table.sheet for table in tables}
        workbooks.write_sheets(renames.enter_context(replacing(folder / "tables.xlsx")), sheets, title)
    if progress:
        progress("written", len(subjects), len(subjects))
    return folder / "index.html"


def _chapters(asked: str | Iterable[str] | None, reader: Reader) -> list[Chapter]:
    """Those that are asked for, with the tables that hold for the material."""
    every = {chapter.name: chapter for chapter in all_chapters()}
    names = {choice("chapter", name, every) for name in ([asked] if isinstance(asked, str) else asked or every)}
    chosen = [chapter for name, chapter in every.items() if name in names]
    fitting = [replace(one, subjects=[s for s in one.subjects if reader.takes(s.needs)]) for one in chosen]
    fitting = [chapter for chapter in fitting if chapter.subjects and (chapter.any_law or reader.takes(None))]
    kept = {subject.name for chapter in fitting for subject in chapter.subjects}
    if left_out := [subject.name for chapter in chosen for subject in chapter.subjects if subject.name not in kept]:
        reason = f"{', '.join(left_out)}, whose theory does not hold for {reader.material.name}"
        if not fitting:
            raise InputError(f"the handbook would have only {reason}; choose the chapter tapered or columns")
        warnings.warn(f"the handbook leaves out {reason}", stacklevel=3)
    for warning in reader.settings.warnings:
        warnings.warn(warning, stacklevel=3)
    return fitting


def _section(subject: Subject, reader: Reader) -> page.Pages:
    tables, charts = [], []
    try:
        for case in subject.each_case({}):
            if all(case[key] in values for key, values in subject.booked.items()):
                for quantity in subject.printed or [""]:
                    own = [value for key, value in case.items() if value != subject.defaults.get(key)]
                    name = "_".join(filter(None, [subject.name, *own, quantity]))
                    tables.append(
                        page.Printed(name, lay_out(subject, case, reader, Layout(quantity or None, for_book=True)))
                    )
            if all(case[key] in values for key, values in subject.charted.items()):
                for name in subject.shown or subject.panels:
                    svg = figures.render([panel(subject, name, case, reader, titled=False)], 1, "svg")
                    charts.append(page.Chart(svg, subject.caption(case, name)))
    except InputError as error:
        warnings.warn(f"the handbook leaves out {subject.name}: {error}", stacklevel=3)
        return page.Pages([], [], f"Left out: {error}.")
    return page.Pages(tables, charts)
