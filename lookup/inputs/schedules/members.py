"""A row of a schedule of members, as a question for `bar`."""

from collections.abc import Mapping
from pathlib import Path

from lookup.inputs.columns import Files, Geometry, Notes, Question, read_column, read_settings
from lookup.inputs.columns.geometry import read_geometry, whole_length
from lookup.inputs.columns.planes import BENDING_LOADS, FROM_FORCES
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.unused import UnreadColumn
from lookup.inputs.quantities import quoted
from lookup.inputs.ranges import LENGTH
from lookup.inputs.schedules import ScheduleFile, carried, headings, results
from lookup.inputs.schedules.cells import own_values
from lookup.inputs.schedules.moments import MomentColumns
from lookup.inputs.sections import rows
from lookup.inputs.sections.finishes import is_coating
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES, Section

_AXIAL_LOADS = ("load", "force", "axial_line_load", "self_weight")
_PROPERTIES = [heading.name for heading in rows.PROPERTIES]
_FILE_ENDINGS = (".csv", ".txt", ".tsv", ".xlsx", ".xls", ".xlsm", ".dat")
# Columns that do not apply to a member, and cannot change what it carries.
_HARMLESS = ("solve", "units", "plot", "explain", "method", "slenderness")
# A row's A or I may differ from its section's by this share, as those of two catalogues do.
_ROUNDING = 0.03
_BARE_MOMENT = "the column 'M' is read as Ylinen's exponent m; name a moment base_moment or tip_moment, with its unit"


class MemberRows:
    """`of_the_run` has the options that no cell can give. `doubts` are the warnings that hold for the whole file."""

    def __init__(
        self, file: ScheduleFile, of_the_run: Mapping[str, object], files: Files, moment_signs: str | None = None
    ) -> None:
        self._file = file
        self._of_the_run = of_the_run
        self._files = files
        used = file.used
        self._planes = headings.planes_of_factors(file.table.path, used)
        self._has_properties = any(name in used for name in _PROPERTIES)
        self._has_load_column = any(name in used for name in _AXIAL_LOADS)
        self._has_bare_moment = "m" in used and file.table.titles[used["m"].index].strip() == "M"
        self._of_every_row = file.old.doubts(used)
        self._moments = MomentColumns(file.table.path, used, moment_signs)
        self.moment_columns = self._moments.names
        self.doubts = [*self._of_every_row, *([_BARE_MOMENT] if self._has_bare_moment else []), *self._moments.warnings]

        given = {*used, *file.defaults, *file.carried.columns}
        given |= {"bending"} if given & {*BENDING_LOADS, "bow", *self.moment_columns} else set()
        self._given = headings.with_length_factor(given)
        self._named_above = [name for name in file.settings_above if name not in _HARMLESS]
        self._may_miss = bool(self._named_above) or file.old.lacks_options or carried.MISSING in file.carried.columns

    def has_missing_options(self) -> bool:
        return self._may_miss and any(self.missing_options(row) for _, row in self._file.table.rows())

    def missing_options(self, row: Row) -> list[str]:
        """The options that the file speaks of, or that its earlier results show, and that nothing gives."""
        if not self._may_miss:
            return []
        file = self._file
        names = [*self._named_above, *file.carried.of_row(row).get(carried.MISSING, "").split("; ")]
        names += file.old.options_shown(row) if file.old.lacks_options else []
        return [name for name in dict.fromkeys(names) if name and name not in self._given]

    def question(self, row: Row, further: Mapping[str, object] | None = None) -> Question:
        """`further` options count as cells of the row, in place of any that it has."""
        notes = Notes(self._of_every_row)
        own = own_values(self._file.table, row)
        self._note_earlier_run(row, own, further or {}, notes)
        own.update(further or {})
        self._note_unread(row, own, notes)
        if "profile" in own:
            self._name_section(own)
        if "finish" in own and is_coating(own["finish"]):
            notes.warn(f"finish = {quoted(own.pop('finish'))} is not used: it is a coating, and not a way of forming")
        if self._planes:
            self._gather_factors(row, own)
        has_lone_my = bool(self.moment_columns) and self._moments.gather(own, self._file.options_of(row), notes)
        given = self._file.arguments(row, own) | dict(self._of_the_run)
        if self._has_load_column and given.keys().isdisjoint((*_AXIAL_LOADS, *BENDING_LOADS)):
            notes.warn("its load is empty, so it has no verdict")
        chosen = read_settings(given)
        if any(name in own for name in _PROPERTIES if self._has_properties):
            geometry = self._with_properties(row, given, chosen.material.family.is_timber, notes)
        else:
            geometry = read_geometry(given, self._files, chosen.material.family.is_timber)
        question = read_column(geometry, given, chosen, notes)
        return _saying_which_axis(question) if has_lone_my else question

    def _note_earlier_run(
        self, row: Row, own: Mapping[str, object], further: Mapping[str, object], notes: Notes
    ) -> None:
        """The results of a run over load cases are no whole schedule, and keep the sections that it started from."""
        fields = self._file.old.fields
        if "case" in fields and self._file.labels.has_cases and FROM_FORCES not in further:
            notes.block("this file of results may have only each member's governing case; run the schedule itself")
        chosen = carried.cell_of(row, fields["chosen_section"]) if "chosen_section" in fields else ""
        if chosen and chosen != own.get("base") and "base" not in further:
            notes.block(f"the chosen section {chosen} is an earlier result, and is not used; copy it to the sections")

    def _note_unread(self, row: Row, own: Mapping[str, object], notes: Notes) -> None:
        for column in self._file.unused.with_values(row):
            if self._cannot_matter(column, row, own):
                notes.warn(column.doubt)
            else:
                notes.block(column.doubt)
        if self._has_bare_moment and "m" in own:
            notes.block(_BARE_MOMENT)
        for name in self.missing_options(row):
            what = "the bending loads or the bow" if name == "bending" else name.replace("_", "-")
            earlier = f"an earlier run of this row was made with {what}, which it now lacks"
            notes.block(f"{self._file.settings_above.get(name, earlier)}; give it as an option or a column")

    def _cannot_matter(self, column: UnreadColumn, row: Row, own: Mapping[str, object]) -> bool:
        """It is a result, a setting of the run, or says the same as a column that is read."""
        table = self._file.table
        index = column.index_in_row
        title = table.titles[index].strip() if index < len(table.titles) else ""
        if title.removesuffix("_result") in results.FIELDS:
            return True
        if not (known := table.vocabulary.recognise(title, index)):
            return False
        name = known.heading.name
        if name in _HARMLESS or (name == "k" and "tip" in own) or (name in _PROPERTIES and "base" in own):
            return True
        # A factor for torsion changes nothing where it is that of the minor axis.
        twin = self._file.used.get({"Kz": "Ky", "Lcrz": "Lcry"}.get(name, name))
        return twin is not None and twin.unit == known.unit and text_of(row[twin.index]) == text_of(row[index])

    def _name_section(self, own: dict[str, object]) -> None:
        """Detailing programs call a member's section its profile."""
        text = str(own["profile"])
        folder = self._files.folder
        if "base" in own or text.lower().endswith(_FILE_ENDINGS) or (folder and _is_file(folder / text)):
            return
        own["base"] = own.pop("profile")

    def _gather_factors(self, row: Row, own: dict[str, object]) -> None:
        """K, Lcr and their pairs, as values of length_factor."""
        factors = []
        for name, prefix in self._planes.items():
            if (value := own.pop(name, None)) is None:
                continue
            if name.startswith("Lcr"):
                value = LENGTH.one(value) / LENGTH.one(own.get("length", self._file.options_of(row).get("length")))
            factors.append(f"{prefix}{value}")
        if factors and "length_factor" in own:
            raise InputError(f"length_factor = {quoted(own['length_factor'])} is given beside K or Lcr; keep one")
        if factors:
            own["length_factor"] = factors

    def _with_properties(self, row: Row, given: Mapping[str, object], is_timber: bool, notes: Notes) -> Geometry:
        """A and I give a prismatic member. Beside a section they are only compared with it."""
        table = self._file.table
        cells = rows.SectionCells(
            table, [(one.heading.name, one) for one in table.found if one.heading in rows.PROPERTIES]
        )
        if given.keys() & {"base", "profile", "tip", "via"}:
            geometry = read_geometry(given, self._files, is_timber)
            _compare(geometry.member.base, cells, row, notes)
            return geometry
        has_one = len(cells.inertias) == 1
        if has_one and (name := cells.inertias[0].heading.name) != "inertia":
            notes.block(f"{name} is the only inertia, so one plane is not known; give both, or call the lesser I")
        return Geometry(Member.prismatic(cells.profile(row), whole_length(given)), one_inertia=has_one)


def _saying_which_axis(question: Question) -> Question:
    code = question.column.code
    assert code
    axis = "major" if code.y_is_major else "minor"
    return question._replace(warnings=(*question.warnings, f"My is read as about the {axis} axis, as in {code.title}"))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def _compare(section: Section, cells: rows.SectionCells, row: Row, notes: Notes) -> None:
    """A value under the section's own shows that a weaker one may be meant. An inertia may be either of its two."""
    try:
        area, inertias = cells.properties_of(row)
    except InputError as error:
        notes.warn(f"{error}; it is only compared with the section")
        return
    own = [float(section.inertia(plane)) for plane in PLANES]
    pairs = [("area", area, float(section.area))]
    for inertia in filter(None, inertias):
        pairs.append(("inertia", inertia, min(own, key=lambda value: abs(inertia / value - 1))))
    for name, stated, true in pairs:
        if stated and abs(stated / true - 1) > _ROUNDING:
            sentence = f"its {name} is {stated / true:.3g} times that of {section}, whose own is used; check both"
            if stated < true:
                notes.block(sentence)
            else:
                notes.warn(sentence)
