"""The whole handbook: every table as CSV, one workbook, and one self-contained page."""

import warnings
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from lookup.book import page
from lookup.book.chapters import all_chapters
from lookup.book.chart import panel
from lookup.book.layout import Layout, lay_out
from lookup.book.model import Reader, Subject
from lookup.inputs.files.reader import File
from lookup.output import documents, figures, workbooks
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import make_folder, replacing


def handbook(folder: File, title: str = "Design tables", progress: Progress | None = None, **options: Any) -> Path:
    """Write index.html, tables.xlsx and csv/ into the folder, for a material and `units`. Returns the page's path.

    A table that this material has none of, such as the sweep for another m, is left out with a warning.
    """
    reader, folder, chapters = Reader.of(options), Path(folder), all_chapters()
    if options:
        raise TypeError(f"unexpected keyword argument {min(options)!r}")
    make_folder(folder / "csv")
    subjects = [subject for chapter in chapters for subject in chapter.subjects]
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
            renames.enter_context(replacing(folder / name)).write_text(text, encoding="utf-8")
        sheets = {f"{numbers[table.name]} {table.name.partition('_')[0]}": table.sheet for table in tables}
        workbooks.write_sheets(renames.enter_context(replacing(folder / "tables.xlsx")), sheets, title)
    if progress:
        progress("written", len(subjects), len(subjects))
    return folder / "index.html"


def _section(subject: Subject, reader: Reader) -> page.Section:
    tables, charts = [], []
    try:
        for case in subject.each_case({}):
            for quantity in subject.printed or [""]:
                name = "_".join(filter(None, [subject.name, *subject.describe(case).split(", "), quantity]))
                tables.append(page.Printed(name, lay_out(subject, case, reader, Layout(quantity or None))))
            if all(case[key] in values for key, values in subject.charted.items()):
                charts += [figures.render([panel(subject, name, case, reader)], 1, "svg") for name in subject.panels]
    except InputError as error:
        warnings.warn(f"the handbook leaves out {subject.name}: {error}", stacklevel=3)
        return page.Section([], [], f"Left out: {error}.")
    return page.Section(tables, charts)
