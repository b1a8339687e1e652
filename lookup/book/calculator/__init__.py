"""The calculator for tapered bars, for those who have no Python: a `page` for the browser, or a `workbook`."""

import os
from pathlib import Path

from lookup.book.calculator import page, workbook
from lookup.book.calculator.tables import Tables
from lookup.inputs.files.given import File
from lookup.inputs.settings import folder
from tablegen.errors import InputError
from tablegen.files import replacing


def calculator(file: File, *, data: str | os.PathLike[str] | None = None) -> Path:
    """Write a calculator that has the tables inside, and needs neither this program nor a network.

    Parameters
    ----------
    file: NAME.html for a page, or NAME.xlsx for a workbook with formulas.
    data: a folder of your own tables, ahead of the shipped ones.
    """
    path = Path(file)
    if (ending := path.suffix.lower()) not in (".html", ".htm", ".xlsx"):
        raise InputError(f"{path} is no name for a calculator; end it with .html for a page, or .xlsx for a workbook")
    tables = Tables.stored(folder(data))
    with replacing(path) as partial:
        if ending == ".xlsx":
            workbook.write(partial, tables)
        else:
            partial.write_text(page.as_html(tables), encoding="utf-8", newline="")
    return path
