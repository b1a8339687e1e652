"""Any table in handbook layout."""

import warnings
from pathlib import Path

from lookup.book.chapters import subject_named
from lookup.book.layout import Layout, lay_out
from lookup.book.model import Reader
from lookup.inputs.files.given import File
from lookup.inputs.quantities import Quantity, choice, quoted
from lookup.output import documents, workbooks
from lookup.output.formats import format_for
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.files import replacing

FORMATS = ("csv", "markdown", "latex", "xlsx")


def export(
    name: str,
    output: File | None = None,
    format: str | None = None,
    *,
    quantity: str | None = None,
    digits: Quantity | None = None,
    long: bool = False,
    title: str | None = None,
    delimiter: str | None = None,
    decimal: str = ".",
    bom: bool = False,
    progress: Progress | None = None,
    **options: object,
) -> str | None:
    """Write a table to `output`, or return its text. The format follows the file's ending, and is CSV by default.

    Parameters
    ----------
    name: that of a table, as `lookup.tables` lists it.
    format: csv, markdown, latex or xlsx.
    quantity: what the cells hold, where a table has a choice.
    digits: the number of significant digits.
    long: one row for each point.
    title: one of your own.
    delimiter, decimal, bom: the manner of CSV: its delimiter, decimal mark and byte-order mark.
    progress: called as progress(what is being done, steps finished, steps in all).
    options: the table's case (`support`, `taper`, ...), its grids (`k="0.3:1:0.1"`, or a list),
        `units`, and material, E, fy, law or m, solve and data.

    >>> export("root", taper="cone", b=[0.36, 1], S="0:0.7:0.35").splitlines()[1:]
    ['0.36,0.7746,0.7748,0.8689', '1.00,1.000,1.000,1.000']
    """
    subject = subject_named(name)
    path = None if output is None else Path(output)
    reader = Reader.of(options)
    kind = format_for(path, format, FORMATS)
    delimiter = _delimiter(kind, delimiter, decimal, bom)
    subject.check_options(options, subject.variables)
    if missing := [key for key in subject.cases if key not in options and key not in subject.defaults]:
        choices = "; ".join(f"--{key.replace('_', '-')} from {', '.join(subject.cases[key])}" for key in missing)
        raise InputError(f"the table {subject.name} needs its case; choose {choices}")
    reader.warn_of_unused(subject.needs, any(value.kind for value in subject.values.values()))
    if title is not None and kind == "csv":
        warnings.warn("title is not used: CSV has only the header and the rows", stacklevel=2)
    (case,) = subject.each_case(options)
    sheet = lay_out(subject, case, reader, Layout(quantity, options, digits, long, title), progress)
    text = None
    if kind == "csv":
        text = ("\ufeff" if bom else "") + documents.as_csv(sheet, decimal, delimiter)
    elif kind != "xlsx":
        text = (documents.as_markdown if kind == "markdown" else documents.as_latex)(sheet, decimal)
    if path is None:
        return text
    with replacing(path) as partial:
        if text is None:
            workbooks.write_sheets(partial, {subject.name: sheet})
        else:
            partial.write_text(text, encoding="utf-8", newline="")
    return None


def _delimiter(kind: str, given: str | None, decimal: str, bom: bool) -> str:
    choice("decimal mark", decimal, (".", ","))
    if kind != "csv" and (given is not None or bom):
        raise InputError(f"delimiter and bom belong to CSV, not to {kind}; leave them out")
    delimiter = {None: ";" if decimal == "," else ",", "tab": "\t", "\\t": "\t"}.get(given, given)
    if delimiter not in (",", ";", "\t", "|", " ", ":") or delimiter == decimal:
        raise InputError(f"the delimiter {quoted(given)} will not do; give , ; | or tab, and not the decimal mark")
    return str(delimiter)
