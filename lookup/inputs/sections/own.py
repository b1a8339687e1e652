"""Reading a firm's own list of sections from a file."""

from dataclasses import replace

from lookup.inputs.files.cells import Row
from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.headings import Found, Heading
from lookup.inputs.files.reader import UserTable
from lookup.inputs.files.unused import Subject, Unused
from lookup.inputs.quantities import quoted
from lookup.inputs.sections import own_key, read_section, rows
from lookup.inputs.sections.catalogue import tabulated
from lookup.inputs.sections.finishes import is_coating, read_finish
from lookup.inputs.sections.own_list import OwnList
from tablegen.errors import InputError
from tablegen.mechanics.sections import PLANES, Listing, Section
from tablegen.mechanics.sections.base import AS_DRAWN

MAX_SECTIONS = 20_000
_HEADINGS = (
    Heading("name", others=("designation", "mark", "label"), remarks="sections?|designation|metric|imperial"),
    Heading("series", others=("family", "group")),
    Heading("kind", others=("shape", "type"), remarks=r"i|box|tube|rect|circle|poly\d*"),
    Heading("finish", remarks="hot|cold|welded|rolled|finished|formed"),
    Heading("unit", others=("units",), remarks="mm|in|cm|length|sizes?"),
    *rows.HEADINGS,
)
# Tabulated properties differ from those of the sizes by less than this factor, unless a unit or an axis is wrong.
_LIKELY = 1.5


def _is_complete(names: set[str]) -> bool:
    return "name" in names and rows.gives_section(names)


def read_own(file: File, hints: Hints) -> OwnList:
    table = UserTable(file, _HEADINGS, hints, _is_complete, rows.without_strays)
    if not _is_complete(table.header.names):
        raise InputError(f"{table.path} needs the column name, and then {rows.WANTED}{table.hint()}")
    if table.count > MAX_SECTIONS:
        raise InputError(f"{table.path} has {table.count} sections; give at most {MAX_SECTIONS}")
    cells = rows.SectionCells(table)
    of_words = [found for found in table.found if not found.heading.kind]
    unused = Unused(table, [found.index for found in (*of_words, *cells.of_shape, *cells.properties)])
    sections: dict[str, Section] = {}
    series = {}
    for number, row in table.rows():
        try:
            table.check_row(row)
            words = _words(table, row, of_words)
            key = own_key(words["name"])
            if not key or key in sections:
                raise InputError(f"the name {quoted(words['name'])} is empty or comes twice; give each section its own")
            sections[key] = _named(_section(cells, row, words), words, unused, row)
            series[key] = words.get("series") or table.path.stem
        except InputError as error:
            raise table.fault(number, str(error)) from None
    return OwnList(sections, series, (*table.warnings, *unused.warnings))


def _words(table: UserTable, row: Row, columns: list[Found]) -> dict[str, str]:
    return {found.heading.name: table.text(row[found.index], found) for found in columns}


def _section(cells: rows.SectionCells, row: Row, words: dict[str, str]) -> Section:
    stated = words.get("finish", "")
    finish = None if stated.lower() in ("", "rolled") or is_coating(stated) else read_finish(stated)
    unit = words.get("unit", "")
    section = cells.shaped(row, lambda text: read_section(text, finish=finish), words.get("kind", ""), unit)
    if section is None:
        if len(cells.inertias) < 2:
            raise InputError("a section without sizes needs its area and both inertias, such as Iy and Iz")
        return cells.profile(row, unit)
    area, inertias = cells.properties_of(row, unit)
    if area or any(inertias):
        plain = replace(section, scales=AS_DRAWN)
        section = tabulated(plain, area, [inertias[0], inertias[0]] if section.round else inertias)
    if not all(1 / _LIKELY < scale < _LIKELY for scale in (section.scales.area, *map(section.scales.inertia, PLANES))):
        raise InputError(
            "its area or an inertia is far from that of its sizes; check the units, and which axis is which"
        )
    return replace(section, finish=finish or section.finish) if section.hollow else section


def _named(section: Section, words: dict[str, str], unused: Unused, row: Row) -> Section:
    """With what the row leaves in doubt. A column that is not read may hold the wall of a solid section."""
    listing = (section.listing or Listing())._replace(corners_follow_finish=False, is_nominal=False)
    if is_coating(words.get("finish", "")) and section.hollow:
        coating = quoted(words["finish"])
        listing = listing._replace(warning=f"the finish {coating} of {words['name']} is a coating, and is not used")
    if section.is_solid and section.is_as_drawn:
        for column in unused.with_values(row):
            if column.subject in (Subject.SECTION, Subject.SIZE, Subject.UNKNOWN):
                listing = listing._replace(unresolved=f"{words['name']} is taken as solid, and {column.doubt}")
    return replace(section, name=words["name"], listing=listing)
