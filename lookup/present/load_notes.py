"""The title and the footnotes of a load table: its code, material, supports and assumptions."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from lookup.inputs import units
from lookup.inputs.columns.lists import CellOverOption
from lookup.inputs.options.member import OPTIONS, SUBJECTS
from lookup.inputs.schedules.headings import LENGTH_FACTORS
from lookup.output.text import Display
from lookup.present import verdict
from lookup.queries.bar import names
from lookup.queries.bar.plane_result import PlaneResult
from lookup.queries.bar.scope import assumptions
from lookup.queries.capacities.table import LoadTable, Row
from tablegen.mechanics.columns.column import Rule

_MOST_NAMED = 6
_OF_SUBJECT = {subject.title: [option.name for option in subject.options] for subject in SUBJECTS}
_SUPPORTS = [*_OF_SUBJECT["Supports"], *LENGTH_FACTORS, *_OF_SUBJECT["Twist"]]
_LOADS = [*_OF_SUBJECT["Axial loads"], *_OF_SUBJECT["Bending"]]
_RULES = {Rule.ANNEX_B: ", with the interaction factors of Annex B", Rule.MODE: ", by the mode rule", Rule.SECTION: ""}


def _samples(table: LoadTable) -> list[PlaneResult]:
    return [row.sample for row in table.rows if row.sample]


def title(table: LoadTable) -> str:
    is_allowable = any(sample.column.safety_factor for sample in _samples(table))
    if table.value.name == "axial":
        return "Allowable axial load" if is_allowable else "Axial resistance"
    what = "Allowable moment" if is_allowable else "Moment resistance"
    what = what if table.value.name == "moment" else "Largest uniform side load"
    planes = [(row.sample.column, case.plane) for row in table.rows if row.sample for case in row.lines]
    axes = {names.axis_words(column, str(plane)) for column, plane in planes if names.has_two_axes(column)}
    return f"{what}, in bending about the {axes.pop()}" if len(axes) == 1 else what


def moment_factor_symbol(table: LoadTable) -> str:
    is_american = all(sample.column.code and not sample.column.code.y_is_major for sample in _samples(table))
    return "Cb" if is_american else "C1"


def labels(table: LoadTable) -> dict[int, str]:
    """The name of each row, by its id. Hollow sections have their finish too, where it differs between the rows."""
    finishes = {id(row): _finish(row) for row in table.rows}
    are_mixed = len(set(filter(None, finishes.values()))) > 1
    return {id(row): f"{row.name} {finishes[id(row)] if are_mixed else ''}".strip() for row in table.rows}


def _finish(row: Row) -> str:
    if row.sample is None or not row.sample.column.code_chooses_curve:
        return ""
    section = row.sample.member.base
    return str(section.finish or "cold") if section.hollow and section.finish_matters(True) else ""


def notes(table: LoadTable, display: Display) -> dict[str, str]:
    """Each is a sentence without its full stop, under its label."""
    rows = [row for row in table.rows if row.sample]
    found = {
        "Values": "; ".join(_about_values(table)),
        "Code": _by_row(rows, lambda row: [_basis(row.sample)] if row.sample else []),
        "Material": _materials(rows, display),
        "Supports": _by_row(rows, lambda row: [_as_typed(row.given, _SUPPORTS)], every_name=True),
        "Given loads": _by_row(rows, lambda row: [_as_typed(row.given, _LOADS)], every_name=True),
        "Deflection": _by_row(rows, lambda row: [_as_typed(row.given, ["deflection_limit"])], every_name=True),
        "Assumed": _by_row(rows, _assumed),
        "Not covered": max((verdict.not_covered_words(one.column) for one in _samples(table)), key=len, default=""),
    }
    return {label: text for label, text in found.items() if text}


def _about_values(table: LoadTable) -> Iterator[str]:
    columns = [sample.column for sample in _samples(table)]
    yield "each is rounded down to three figures"
    if table.value.name == "axial":
        yield "a member carries the lesser of its two axes"
        if any(column.is_loaded and (column.has_bending_loads or not column.loads.at_tip_only) for column in columns):
            yield "a value is the axial force at the base when all the given loads grow together, in proportion"
    elif table.value.name == "moment":
        yield f"the moment acts alone, and shear is not checked; {moment_factor_symbol(table)} = 1 is a uniform moment"
    else:
        yield "the member's own weight has not been taken off it; any given loads act beside it at their full size"


def _basis(sample: PlaneResult) -> str:
    column = sample.column
    safety = f"a safety factor of {column.safety_factor:g}" if column.safety_factor else ""
    if not column.code:
        return f"none, but {safety}, with no imperfections and no local buckling"
    chosen = "/".join(dict.fromkeys(plane.code.curve for plane in column.planes if plane.code and plane.code.curve))
    words = f"{column.code.title}, {column.code.factor_text}{f', curve {chosen}' if chosen else ''}"
    return words + _RULES[column.rule_of(sample.plane)] + (f", and {safety}" if safety else "")


def _materials(rows: Sequence[Row], display: Display) -> str:
    """With the range of the strengths that the checks take, which fall with thickness."""
    strengths: dict[str, set[float]] = {}
    for column in (row.sample.column for row in rows if row.sample):
        material = column.material
        fy = column.code.strength(material, column.member)[0] if column.code else material.fy
        strengths.setdefault(material.name, set()).add(float(fy))

    def in_words(row: Row) -> list[str]:
        assert row.sample
        material = row.sample.column.material
        values = strengths[material.name]
        fy = " down to ".join(dict.fromkeys(display.brief(value, "stress") for value in (max(values), min(values))))
        by_thickness = " for the thickest sections" if len(values) > 1 else ""
        return [f"{material.name}, E = {display.brief(float(material.E), 'stress')}, fy = {fy}{by_thickness}"]

    return _by_row(rows, in_words, every_name=True)


def _assumed(row: Row) -> Iterator[str]:
    assert row.sample
    column = row.sample.column
    yield from assumptions(column)
    if "plane" in row.given and not column.is_beam and names.has_two_axes(column):
        yield f"flexural buckling is checked about the {names.axis_words(column, row.sample.plane.name)} only"
    if column.code and column.code.leaves_out:
        yield column.code.leaves_out


def _by_row(rows: Sequence[Row], clauses: Callable[[Row], Iterable[str]], every_name: bool = False) -> str:
    """Each clause once, with the rows that it holds for, unless it holds for all."""
    holders: dict[str, list[str]] = {}
    for row in rows:
        for clause in filter(None, clauses(row)):
            holders.setdefault(clause, []).append(row.name)
    parts = []
    for clause, named in holders.items():
        if len(named) > _MOST_NAMED and not every_name:
            listed = f"{', '.join(named[: _MOST_NAMED - 1])} and {len(named) - _MOST_NAMED + 1} more"
        else:
            listed = ", ".join(named)
        parts.append(clause if len(named) == len(rows) else f"{clause} (for {listed})")
    return "; ".join(parts)


def _as_typed(given: Mapping[str, object], wanted: Sequence[str]) -> str:
    """Options are shown as they were typed, since a position such as L/2 differs from length to length."""
    parts = []
    for name in wanted:
        if (value := given.get(name)) is not None and value is not False:
            label = "" if name == "support" else name.replace("_", " ")
            parts.append(label if value is True else f"{label} {_value_text(name, value)}".strip())
    return ", ".join(parts)


def _value_text(name: str, value: object) -> str:
    if isinstance(value, CellOverOption):
        cell = _value_text(name, value.cell)
        return f"{cell}, otherwise {_value_text(name, value.option)}" if ":" in cell else cell
    if isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, list | tuple):
        return " and ".join(
            "=".join(map(str, one)) if isinstance(one, tuple) else _value_text(name, one) for one in value
        )
    kind = OPTIONS[name].kind if name in OPTIONS else None
    if isinstance(value, str) or kind in (None, "number"):
        return str(value).replace(";", " and ")
    return f"{value} {units.shown('length' if OPTIONS[name].placed else str(kind), 'si')[0]}"
