"""lookup bar."""

from collections.abc import Iterator
from dataclasses import replace

from lookup.cli import _columns as columns
from lookup.cli._options import FILE_READING, QUERY, Option, one, with_options
from lookup.cli._print import Printer, fail, source_note
from lookup.output.text import Display
from lookup.queries.bar import BarResult, bar, words
from lookup.queries.bar.numbers import governing, numbers_of
from tablegen.files import spare

_PICTURES = {"plot": one("--plot", "FILE", "Draw the governing plane, as SVG, PNG or PDF."), **columns.REPORT}
_LOADS = {
    "plane": "plane",
    "critical_load_kn": "critical",
    "elastic_load_kn": "elastic",
    "squash_load_kn": "squash",
    "effective_length_mm": "eff. length",
}
_FACTORS = {"critical_factor": "critical factor", "elastic_factor": "elastic factor"}
_BENDING = {
    "moment_knm": "moment",
    "deflection_mm": "deflection",
    "stress_mpa": "stress",
    "first_yield_load_kn": "first yield",
    "limit_load_kn": "limit",
}
_CODE = {
    "curve": "curve",
    "rule": "rule",
    "relative_slenderness": "rel. slenderness",
    "chi": "chi",
    "effective_area_mm2": "eff. area",
    "critical_section_mm": "at x",
    "code_bow_mm": "code bow",
}
_VERDICT = {"resistance_kn": "resistance", "allowable_load_kn": "allowable", "utilisation": "utilisation"}
# From this gain on, the text says what the mode rule would give.
_WORTH_SAYING = 0.02


@with_options(
    columns.SHAPE, columns.RESTRAINTS, columns.AXIAL, columns.BENDING, columns.CHECK, _PICTURES, FILE_READING, *QUERY
)
def command(**options: Option) -> None:
    """Check a real column, from its drawing.

    There is a row for each plane. Put depth: or width: before a support, spring, brace, length factor, code, bow or
    bending load to give it for that plane alone, and repeat the option for the other.

    \b
    Examples:
      lookup bar --base HEB260 --length 6m --support pinned --material s355 --code ec3 --load 1500kN
      lookup bar --base tube:300x6mm --tip tube:120x6mm --length 8m --support cantilever --load 20kN --side-load 1kN/m
    """
    printer, plot = Printer(options), options.pop("plot", None)
    report = options.pop("report", None)
    title = None if report is None else options.pop("title", None)
    spare([options.get("profile"), options.get("sections")], plot)
    spare([options.get("profile"), options.get("sections"), plot], report)
    result = bar(**options)
    if report is not None:
        result.report(report, title, printer.display.system)
    if plot is not None:
        result.plot(plot, printer.display.system)
    column, display = result.strut.column, printer.display
    tables = [printer.table(result.planes, labels) for labels in _tables(result)]
    heading = [*words.described(column, display), words.material_words(column, display)]
    printer.show(result.planes, heading, tables, list(_notes(result, display)) if printer.format == "text" else [])
    if printer.strict and result.passes is False:
        raise fail(f"the bar is overloaded, at a utilisation of {result.utilisation:.3f}")


def _tables(result: BarResult) -> list[dict[str, str]]:
    column, plane, governs = result.strut.column, {"plane": "plane"}, {"governs": "governs"}
    tables = [_LOADS | ({} if column.loads.at_tip_only and result.utilisation else _FACTORS)]
    for labels in (_BENDING, _CODE, _VERDICT):
        if any(getattr(one, name) is not None for one in result.planes for name in labels):
            tables.append(plane | labels)
    return [*tables[:-1], tables[-1] | governs]


def _notes(result: BarResult, display: Display) -> Iterator[str]:
    struts = [plane.strut for plane in result.planes]
    if result.passes is not None:
        yield words.verdict(
            result.passes, result.utilisation, result.plane if len(struts) > 1 else None, bool(result.code)
        )
    if len(struts) > 1:
        yield words.strong_plane(result.strut.member)
    yield "The critical, elastic and squash loads are those of a straight bar, with no safety factor."
    if result.strut.column.loaded and (result.strut.plane.is_loaded or not result.strut.column.loads.at_tip_only):
        yield "Each load is the axial force at the base, with all the given loads scaled together."
    yield "eff. length: a prismatic pinned bar of the base section, so long, has the same elastic load."
    reasons = [*map(words.why_curve, struts), words.why_strength(result.strut, display)]
    yield from (f"{reason}." for reason in reasons if reason)
    if scope := result.scope or next(filter(None, (plane.scope for plane in result.planes)), None):
        yield f"Resistance by {scope}." if result.code else f"Scope: {scope}."
    if gain := _mode_gain(result):
        yield f"--rule mode, the code's own method for such a bar, gives {gain:.1%} more."
    yield source_note(result.planes)


def _mode_gain(result: BarResult) -> float | None:
    question, column = result.strut.question, result.strut.column
    offered = all(plane.code is None or plane.code.has_mode_rule for plane in column.planes)
    if column.mode_rule or result.resistance_kn is None or not offered:
        return None
    if column.bars_mode_rule(result.strut.plane):
        return None
    (struts,) = numbers_of([question._replace(column=replace(column, mode_rule=True))], every_limit=False)
    gain = governing(struts).capacity / result.strut.capacity - 1
    return gain if gain > _WORTH_SAYING else None
