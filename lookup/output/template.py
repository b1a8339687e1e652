"""A small schedule to start from."""

from pathlib import Path

from lookup.output import records
from lookup.output.formats import format_for
from lookup.output.workbooks import new_workbook
from tablegen.errors import InputError
from tablegen.files import replacing

_OF_MEMBER = ("name", "case", "group", "section", "length [m]", "support", "material", "code")
_TITLES = (*_OF_MEMBER, "load [kN]", "base_moment [kNm]", "tip_moment [kNm]", "side_load [kN/m]")
_ROWS = (
    ("C1", "ULS1", "columns", "HEB200", 4, "pinned", "s355", "ec3", 600, 40, -20, None),
    ("C1", "ULS2", "columns", "HEB200", 4, "pinned", "s355", "ec3", 450, 60, 30, None),
    ("C2", "ULS1", "columns", "HEB160", 4, "pinned", "s355", "ec3", 300, 0, 24, None),
    ("B1", "ULS1", "beams", "IPE300", 6, "pinned", "s355", "ec3", None, None, None, 12),
)


def write_template(path: Path) -> None:
    """As CSV or xlsx. It replaces no file, since one of that name may be a schedule that is filled in."""
    kind = format_for(path, None, ("csv", "xlsx"))
    if path.exists():
        raise InputError(f"{path} exists, and a template replaces no file; choose another name")
    with replacing(path) as partial:
        if kind == "csv":
            with partial.open("w", encoding="utf-8", newline="") as stream:
                records.write_csv(stream, _TITLES, _ROWS)
            return
        with new_workbook(partial) as book:
            page = book.add_worksheet("members")
            page.set_column(0, len(_TITLES) - 1, 18, book.add_format({"align": "left"}))
            page.freeze_panes(1, 0)
            page.write_row(0, 0, _TITLES, book.add_format({"bold": True}))
            for number, row in enumerate(_ROWS, 1):
                page.write_row(number, 0, row)
