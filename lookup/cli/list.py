"""lookup list."""

from dataclasses import asdict

from tabulate import tabulate

from lookup.cli._options import DATA, FORMAT, Option, with_options
from lookup.cli._print import FORMATS, utf8_stdout
from lookup.inputs.quantities import choice
from lookup.output import records
from lookup.queries.tables import tables


@with_options(FORMAT, DATA)
def command(**options: Option) -> None:
    """The stored tables, with their measured errors.

    \b
    Example:
      lookup list --format json
    """
    kind = choice("format", options.get("format", "text"), FORMATS)
    found = tables(options.get("data"))
    if kind == "text":
        rows = [(table.name, table.law, table.rows, table.max_error, table.title) for table in found]
        print(tabulate(rows, ["name", "law", "rows", "max error", "contents"], missingval="-"))
    else:
        fields = [asdict(table) for table in found]
        records.WRITERS[kind](utf8_stdout(), [*fields[0]], [[*row.values()] for row in fields])
