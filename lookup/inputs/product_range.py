"""Members that have no length yet: the rows of a load table."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lookup.inputs.columns import Files, Question, read_column, read_settings
from lookup.inputs.columns.geometry import read_geometry, whole_length
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.reader import listed
from lookup.inputs.schedules import ScheduleFile, carried
from lookup.inputs.schedules.members import MemberRows
from lookup.inputs.sections.finishes import read_finish
from lookup.inputs.sections.series import names_in_series
from lookup.inputs.settings import Options, Settings
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member

# It stands in for the lengths of the table while a file is read.
_ANY_LENGTH = "1m"
# The options whose meaning does not depend on the length.
_FOR_ANY_LENGTH = {"base", "finish", "sections", "support", "code", "gamma_m1", "kmod", "yield_from", "safety_factor"}
_FOR_ANY_LENGTH |= set(Options.__annotations__)


class _ReadOnce:
    """A uniform member whose options hold for any length. Reading them again would take as long as solving it."""

    def __init__(self, read: Callable[[Mapping[str, object]], Question]) -> None:
        self._read = read
        self._first: Question | None = None

    def __call__(self, further: Mapping[str, object]) -> Question:
        if further.keys() != {"length"}:
            return self._read(further)
        self._first = self._first or self._read(further)
        column = self._first.column
        member = Member.prismatic(column.member.base, whole_length(further))
        return self._first._replace(column=replace(column, member=member))


class Product(NamedTuple):
    """
    Attributes
    ----------
    given: its options, as they were typed.
    question: reads the member with further options, of which the length is one.
    """

    name: str
    given: Mapping[str, object]
    question: Callable[[Mapping[str, object]], Question]


class ProductRange:
    """The sections of a series or of a user's list, the members of a file, or one member.

    `given` are the options of `bar`, but for the length.

    Attributes
    ----------
    count: the number of products, or of the rows of their file.
    inputs: the files that are read.
    """

    def __init__(self, given: Mapping[str, object], series: object, members: File | None, hints: Hints) -> None:
        if "profile" in given:
            raise InputError("a profile has a length of its own; give base, tip and via, with positions such as L/2")
        self._given = given
        self._file: ScheduleFile | None = None
        self._file_warnings: list[str] = []
        if members is None:
            self._files = Files(hints, given.get("sections"))
            self._names = self._section_names(series)
            self.count = len(self._names)
        elif series is None:
            self._file = self._open(members, hints)
            self.count = self._file.table.count
        else:
            raise InputError("the rows are a series or the members of a file, and both are given; give one")
        self.inputs = [members, self._files.own_file]

    def _section_names(self, series: object) -> list[str]:
        given = self._given
        own = self._files.own
        if series is None and "base" in given:
            return [str(given["base"])]
        if series is None and self._files.own_file is None:
            raise InputError("the table has no rows; give a series such as HEB, a file of sections, or one of members")
        if given.keys() & {"base", "tip", "via"}:
            raise InputError("each section of a series is one uniform member; leave out base, tip and via, or series")
        if series is None:
            return [str(section) for section in own.sections.values()]
        return names_in_series(series, own, read_finish(given.get("finish")))

    def _open(self, members: File, hints: Hints) -> ScheduleFile:
        for_cells = {name: value for name, value in self._given.items() if name not in carried.OF_THE_RUN}
        file = ScheduleFile(members, for_cells | {"length": _ANY_LENGTH}, hints, "sections" in self._given)
        table = file.table
        if file.query != "bar":
            raise InputError(f"{table.path} has no column of sections; give each member a base, and any tip or via")
        if file.lost:
            raise InputError(f"row {file.lost[0]} of {table.path} looks like a member, and stands above the header")
        if "length" in file.used:
            self._file_warnings.append("the file's column of lengths is not used, since the table has its own")
        of_lists = Hints(hints.encoding, table.hints.decimal, table.other_mappings)
        self._files = Files(of_lists, self._given.get("sections"), table.path.parent)
        return file

    @property
    def warnings(self) -> list[str]:
        """Those about the files, once the products have been read."""
        if self._file is None:
            return self._files.warnings()
        unused = self._file.unused
        label = None if unused.label is None else self._file.table.titles[unused.label].strip()
        others = [title for title in unused.titles if title != label]
        passed_over = [f"these columns are not used: {listed(others)}", *unused.doubts] if unused.warnings else []
        return [*self._file_warnings, *self._file.warnings, *passed_over, *self._files.own_warnings()]

    def products(self) -> Iterator[Product]:
        if self._file is not None:
            yield from self._of_file(self._file)
            return
        chosen = read_settings(self._given)
        for name in self._names:
            given = {**self._given, "base": name}
            shown = " to ".join(str(given[end]) for end in ("base", "tip") if end in given)
            question = partial(self._question, given, chosen)
            yield Product(shown, given, _ReadOnce(question) if given.keys() <= _FOR_ANY_LENGTH else question)

    def _question(self, given: Mapping[str, object], chosen: Settings, further: Mapping[str, object]) -> Question:
        whole = {**given, **further}
        return read_column(read_geometry(whole, self._files, chosen.material.family.is_timber), whole, chosen)

    def _of_file(self, file: ScheduleFile) -> Iterator[Product]:
        of_the_run = {name: self._given[name] for name in ("solve", "data") if name in self._given}
        members = MemberRows(file, of_the_run, self._files)
        self._file_warnings += members.doubts
        for number, row in file.table.rows():
            name = _name_of(file, row) or f"row {number}"
            try:
                file.check_under_header()
                given = file.arguments(row)
                if not given.keys() & {"base", "profile", "area"}:
                    raise InputError("it has no section")
            except InputError as error:
                if fault := file.fault_of(number, row, error):
                    yield Product(name, {}, partial(_refuse, fault))
                continue
            product = Product(name, given, partial(members.question, row))
            if not _is_passed_through(file, number, row, product):
                yield product


def _is_passed_through(file: ScheduleFile, number: int, row: Row, product: Product) -> bool:
    """Whether the row is no member, but a heading, a total or the header again."""
    try:
        product.question({"length": _ANY_LENGTH})
    except InputError as error:
        return file.fault_of(number, row, error) is None
    return False


def _refuse(fault: Exception, further: Mapping[str, object]) -> Question:
    raise fault


def _name_of(file: ScheduleFile, row: Row) -> str:
    """Its label, or else its sections."""

    def cell(index: int | None) -> str:
        return text_of(row[index]).strip() if index is not None and index < len(row) else ""

    sections = [cell(file.used[name].index) for name in ("base", "tip", "profile") if name in file.used]
    return cell(file.unused.label) or " to ".join(filter(None, sections))
