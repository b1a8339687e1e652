"""A firm's own list of sections, in a file."""

from dataclasses import dataclass, field, replace

from lookup.inputs.files.cells import Row
from lookup.inputs.files.headings import Heading
from lookup.inputs.files.reader import File, Hints, UserTable
from lookup.inputs.files.unused import unused_columns
from lookup.inputs.quantities import choice, quoted
from lookup.inputs.sections import FINISHES, own_key, read_section, rows
from tablegen.errors import InputError
from tablegen.mechanics.sections import Section
from tablegen.mechanics.sections.base import AS_DRAWN

MAX_SECTIONS = 20_000
_HEADINGS = (
    Heading("name", others=("designation", "mark", "label")),
    Heading("series", others=("family", "group")),
    Heading("kind", others=("shape", "type")),
    Heading("finish"),
    Heading("unit", others=("units",)),
    *rows.HEADINGS,
)
# Tabulated properties differ from those of the sizes by less than this factor, unless a unit or an axis is wrong.
_LIKELY = 1.5


@dataclass(frozen=True)
class OwnList:
    """The sections by `own_key` of their names, and the series of each. One that states none is in the file's name."""

    sections: dict[str, Section] = field(default_factory=dict)
    series: dict[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()


def read_own(file: File, hints: Hints) -> OwnList:
    table = UserTable(file, _HEADINGS, hints, lambda names: "name" in names and rows.gives_section(names))
    if not ("name" in table.header.names and rows.gives_section(table.header.names)):
        raise InputError(f"{table.path} needs the column name, and then {rows.WANTED}{table.hint()}")
    if table.count > MAX_SECTIONS:
        raise InputError(f"{table.path} has {table.count} sections; give at most {MAX_SECTIONS}")
    cells, sections, series = rows.SectionCells(table), {}, {}
    for number, row in table.rows():
        try:
            table.check_row(row)
            words = {one.heading.name: table.text(row[one.index], one) for one in table.found if not one.heading.kind}
            if not words["name"] or own_key(words["name"]) in sections:
                raise InputError(f"the name {quoted(words['name'])} is empty or comes twice; give each section its own")
            sections[own_key(words["name"])] = replace(_section(cells, row, words), name=words["name"])
            series[own_key(words["name"])] = words.get("series") or table.path.stem
        except InputError as error:
            raise table.fault(number, str(error)) from None
    unused = unused_columns(table, [found.index for found in table.found])
    return OwnList(sections, series, (*table.warnings, *unused.warnings))


def _section(cells: rows.SectionCells, row: Row, words: dict[str, str]) -> Section:
    from lookup.inputs.sections.named import tabulated

    stated, unit = words.get("finish", "").lower(), words.get("unit", "")
    finish = None if stated in ("", "rolled") else choice("finish", stated, FINISHES)
    section = cells.shaped(row, lambda text: read_section(text, finish=finish), words.get("kind", ""), unit)
    if section is None:
        if len(cells.inertias) < 2:
            raise InputError("a section without sizes needs its area and both inertias, such as Iy and Iz")
        return cells.profile(row, unit)
    area, inertias = cells.properties_of(row, unit)
    if area or any(inertias):
        plain = replace(section, scales=AS_DRAWN)
        section = tabulated(plain, area, [inertias[0], inertias[0]] if section.round else inertias)
    if not all(1 / _LIKELY < scale < _LIKELY for scale in section.scales):
        raise InputError(
            "its area or an inertia is far from that of its sizes; check the units, and which axis is which"
        )
    return replace(section, finish=finish) if section.hollow else section
