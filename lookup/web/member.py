"""The answers of the page's first tab, which is about one member."""

import base64
import math

from lookup.book.capacities.page import as_page
from lookup.inputs.files.given import Hints
from lookup.inputs.forces.members import LOADS
from lookup.inputs.sections import catalogue
from lookup.inputs.sections.own_list import OwnList
from lookup.inputs.sections.series import names_in_series
from lookup.output import calculations, figures, text
from lookup.output.text import Display
from lookup.present import bar_text, describe, verdict
from lookup.present.bar_plot import Panels
from lookup.present.load_table import Layout
from lookup.present.sheet import MADE_BY, sheet_of
from lookup.queries.bar import BarResult, bar, names
from lookup.queries.capacities import Tabulation
from lookup.queries.size import size
from lookup.web.arguments import Arguments, as_command
from tablegen.errors import InputError

MAX_CELLS = 20_000
MAX_SECTIONS = 600
_SHAPE = ("base", "tip", "via")
# What each kind of load table finds or varies itself, and so does not take from the form.
_NOT_IN_TABLE = {
    "axial": (*LOADS, "load_height", "deflection_limit", "moment_factor"),
    "moment": (*LOADS, "load_height", "deflection_limit", "unbraced_length", "bow"),
    "side-load": ("side_load",),
}


def view(arguments: Arguments, units: str) -> dict[str, object]:
    """All that the page shows of a member, as texts and ratios."""
    result = bar(**arguments)
    display = Display(units)
    column = result.strut.column
    is_checked = column.has_code or column.safety_factor is not None
    return {
        "verdict": result.verdict,
        "headline": " ".join(verdict.headline(result.strut, display).split()),
        "member": describe.described(result.strut, display),
        "drawings": _drawings(result, display),
        "checks": _checks(result, display) if is_checked else [],
        "notes": list(bar_text.notes(result, display, None)) if is_checked else [],
        "warnings": result.warnings,
        "command": as_command(arguments, units),
    }


def _checks(result: BarResult, display: Display) -> list[dict[str, object]]:
    _, *rows = verdict.check_rows(result.strut, display)
    found: list[dict[str, object]] = []
    for check, (title, clause, demand, resistance, ratio, remark) in zip(
        names.checks_of(result.strut.rows), rows, strict=True
    ):
        has_ratio = result.verdict is not None and check.ratio is not None and math.isfinite(check.ratio)
        amounts = " of ".join(filter(None, [demand, resistance]))
        found.append(
            {
                "title": title,
                "detail": "; ".join(filter(None, [clause, amounts, check.reason, remark])),
                "ratio": check.ratio if has_ratio else None,
                "shown": ratio,
                "fails": check.fails,
            }
        )
    return found


def _drawings(result: BarResult, display: Display) -> list[str]:
    """As addresses of images, in which no text of a user's can run. Planes that are alike share one."""
    rows = result.strut.rows
    are_alike = len({row.plane.restraints for row in rows}) == 1
    drawn = [row for row in rows if row.plane.is_bent or not are_alike] or [result.strut]
    pictures = (figures.render([Panels(row, display).member], 1, "svg", size=(7.0, 2.1), tight=True) for row in drawn)
    return [f"data:image/svg+xml;base64,{base64.b64encode(picture).decode()}" for picture in pictures]


def sheet(arguments: Arguments, units: str) -> str:
    result = bar(**arguments)
    title = describe.shape_words(result.strut.member, Display(units))
    return "".join(calculations.report_page(title, MADE_BY, [sheet_of(result.strut, result.warnings, title, units)]))


def _series(arguments: Arguments, typed: str | None) -> list[str]:
    """Those that are typed, or else that of a uniform member of a named section."""
    if typed:
        return list(dict.fromkeys(typed.replace(",", " ").replace(";", " ").split()))
    member = bar(**arguments).strut.member
    own = [entry["series"] for entry in catalogue.entries() if entry["name"] == member.base.name]
    return own[:1] if member.is_prismatic else []


def lightest(arguments: Arguments, units: str, series: str | None) -> dict[str, object]:
    """Out of a series, or for a member that is given by its sizes, by its depth or diameter."""
    rest = {name: value for name, value in arguments.items() if name not in _SHAPE}
    if named := _series(arguments, series):
        if (count := len(names_in_series(named, OwnList(), None))) > MAX_SECTIONS:
            raise InputError(f"series has {count} sections, and the page searches at most {MAX_SECTIONS}; name fewer")
        found = size(series=named, **rest)
    else:
        is_round = bar(**arguments).strut.member.is_round
        found = size(arguments["base"], vary="diameter" if is_round else "depth", **rest)
    display = Display(units)
    rows = [
        {
            "words": f"{describe.shape_words(row.strut.member, display)}: {display.quantity(row.mass_kg, 'mass')}, "
            f"utilisation {text.ratio(row.utilisation)}",
            "fields": {"base": row.base, "tip": row.tip, "via": row.via, "finish": row.finish},
        }
        for row in found.rows
    ]
    return {"rows": rows}


def load_table(arguments: Arguments, units: str, series: str | None, value: str, lengths: str) -> str:
    """As one HTML file: of the series, or of this member alone if it belongs to none."""
    named = _series(arguments, series)
    left_out = {*_NOT_IN_TABLE.get(value, ()), *(_SHAPE if named else ()), "explain"}
    given = {name: one for name, one in arguments.items() if name not in left_out} | {"length": lengths}
    tabulation = Tabulation(value, given, named or None, None, Hints())
    most = MAX_CELLS // 10 if value == "side-load" or "bow" in given else MAX_CELLS
    if tabulation.cells > most:
        raise InputError(
            f"these lengths give {tabulation.cells:,} cells, and the page makes at most {most:,}; use fewer"
        )
    return as_page(Layout(tabulation.table(), units))
