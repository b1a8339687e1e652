"""The rows of a search, as a table and as calculation sheets."""

from collections.abc import Iterator
from pathlib import Path

from lookup.output import calculations, text
from lookup.output.calculations import Summary, SummaryRow
from lookup.output.text import Display
from lookup.present import describe
from lookup.present.sheet import MADE_BY, sheet_of
from lookup.queries.bar import names
from lookup.queries.bar.working import display_for
from lookup.queries.size.result import SizeResult

_MOST_SHEETS = 10


def report(result: SizeResult, path: Path, title: str | None, system: str | None) -> Path:
    title = title or "The lightest member"
    display = display_for(result.strut.column, system)
    shapes = [describe.shape_words(row.strut.member, display) for row in result]
    rows = [
        SummaryRow(
            [shape, display.quantity(row.mass_kg, "mass"), text.ratio(row.utilisation), governing_words(row)],
            sheet=number if number <= _MOST_SHEETS else None,
        )
        for number, (shape, row) in enumerate(zip(shapes, result, strict=True), 1)
    ]
    summary = Summary(
        ["Each of these members passes.", *notes(result)],
        ["member", "mass", "utilisation", "governing check"],
        rows,
        (),
    )
    sheets = (
        sheet_of(row.strut, row.warnings, f"{title}: {shape}", system)
        for shape, row in zip(shapes[:_MOST_SHEETS], result, strict=False)
    )
    return calculations.write_report(path, calculations.report_page(title, MADE_BY, sheets, summary))


def governing_words(row: SizeResult) -> str:
    check = row.strut.checked.governing
    return names.check_title(row.strut.column, check) if check else ""


def text_rows(result: SizeResult, display: Display) -> Iterator[dict[str, object]]:
    """Each row's fields, with its sizes in the reader's units, and a deflection only where there are side loads."""
    for row in result:
        column = row.strut.column
        fields = row.row() | {"utilisation": text.ratio(row.utilisation)}
        fields["saving"] = None if row.saving is None or len(result) == 1 else f"{row.saving:.1%}"
        if not any(plane.bending.has_side_loads or plane.deflection_limit for plane in column.planes):
            fields["deflection_mm"] = None
        if display.system == "us" and row.form != "catalogue":
            base, *middle, tip = map(describe.typed_in_inches, column.member.sections)
            fields |= {"base": base, "via": f"L/2={middle[0]}" if row.via else None, "tip": tip if row.tip else None}
        yield fields


def notes(result: SizeResult) -> Iterator[str]:
    column = result.strut.column
    for row in result.rows[1:]:
        if row.saving == 0:
            yield f"A {'double' if row.form == 'double' else 'single'} taper saves nothing here."
    if len({row.rule for row in result}) > 1:
        yield (
            "The rows use different rules: Annex B for the prismatic member, and the more cautious section rule for a "
            "taper. Give --rule section to compare them by one rule."
        )
    if column.code and column.code.favours_tapers and column.has_bending_loads and any(row.saving for row in result):
        yield "AISC's rule is bolder for a taper than for a uniform member. The savings leave that gain out."
