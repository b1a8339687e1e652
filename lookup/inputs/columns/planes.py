"""Options whose values may start with the name of a plane, such as `width:` or `minor:`, to hold for it alone."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from lookup.inputs import codes
from lookup.inputs.columns.lists import MAX_ITEMS, CellOverOption, check_count, items_of, texts_of
from lookup.inputs.columns.notes import Notes
from lookup.inputs.options.declaration import Option, Planes
from lookup.inputs.options.member import OPTIONS
from lookup.inputs.quantities import quoted, unknown
from tablegen.errors import InputError
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES, other_plane

BY_PLANE = [option for option in OPTIONS.values() if option.planes is not Planes.NEVER_NAMED]
BENDING_LOADS = [option.name for option in BY_PLANE if option.planes is Planes.DEPTH]
_LEAVE_THE_WIDTH = (*BENDING_LOADS, "bow", "deflection_limit")
BOTH = "both"
# Among the options, it says that the loads stand for a known moment diagram.
FROM_FORCES = "from_forces"
_MAJOR = ("major", "strong", "x")
_MINOR = ("minor", "weak", "z")
_PREFIXES = (*PLANES, *_MAJOR, *_MINOR, "y", BOTH)
_PREFIXED = re.compile(rf"\s*({'|'.join(_PREFIXES)})\s*:(.*)", re.IGNORECASE | re.DOTALL)


class Prefixed(NamedTuple):
    prefix: str | None
    value: object


def split_prefix(item: object) -> Prefixed:
    if isinstance(item, str) and (match := _PREFIXED.fullmatch(item)):
        return Prefixed(match[1].lower(), match[2].strip())
    if isinstance(item, tuple | list) and len(item) == 2 and isinstance(item[0], str) and item[0] in _PREFIXES:
        return Prefixed(item[0], item[1])
    return Prefixed(None, item)


class PlaneOptions:
    """The values of each such option, by plane."""

    def __init__(self, given: Mapping[str, object], member: Member, notes: Notes) -> None:
        self.notes = notes
        self._given = given
        self._member = member
        self.are_from_forces = FROM_FORCES in given
        # For each option that is given: its values for one plane, and under BOTH those for both.
        self._values = {
            option.name: self._read(option, given[option.name]) for option in BY_PLANE if option.name in given
        }

    def plane_called(self, name: object) -> str:
        """depth or width, for any name of a plane or an axis."""
        word = str(name).strip().lower()
        if word in PLANES:
            return word
        if word == "y":
            word = "major" if self._y_is_major() else "minor"
        if word not in (*_MAJOR, *_MINOR):
            raise unknown("plane", name, (*PLANES, "major", "minor"))
        major = self._member.major_plane
        return major if word in _MAJOR else other_plane(major)

    def _y_is_major(self) -> bool:
        given = self._given.get("code", ())
        texts = items_of(OPTIONS["code"], given.cell if isinstance(given, CellOverOption) else given)
        names = [codes.name_and_curve(split_prefix(text).value)[0] for text in texts]
        answers = {make().y_is_major for name in names for make in CODES[name].values()}
        if len(answers) != 1:
            raise InputError(
                "y is the major axis in the Eurocodes and the minor one in America, and no one code says which is "
                "meant; write major or minor"
            )
        return answers.pop()

    def _read(self, option: Option, given: object) -> dict[str, list[object]]:
        if isinstance(given, CellOverOption):
            return _filled(self._read(option, given.cell), self._read(option, given.option), option)
        items = items_of(option, given, 2 * MAX_ITEMS)
        if option.placed and len(items) > 1:
            for text in texts_of(given):
                self._check_prefixes(option, text)
        values: dict[str, list[object]] = {}
        for prefix, value in map(split_prefix, items):
            values.setdefault(self._holder(option, prefix), []).append(value)
        return values

    def _holder(self, option: Option, prefix: str | None) -> str:
        prefix = prefix or option.planes.value
        return BOTH if prefix == BOTH else self.plane_called(prefix)

    def _check_prefixes(self, option: Option, items: list[object]) -> None:
        """In `width:3m; 6m` the prefix may be meant for the first position, or for the whole list."""
        last = None
        for item in items:
            prefix = split_prefix(item).prefix
            if prefix is None and last and self._holder(option, last) != self._holder(option, None):
                value = str(item).strip()
                raise InputError(
                    f"{option.label} = {quoted(';'.join(map(str, items)))} is ambiguous: {last} may hold for one "
                    f"value, or for all after it; write {last}:{value} or {option.planes.value}:{value}"
                )
            last = prefix or last

    def names(self, plane: str) -> list[str]:
        """The options that are given for this plane alone, and the bending loads that act in it."""
        return [
            name
            for name, values in self._values.items()
            if plane in values or (BOTH in values and name in BENDING_LOADS)
        ]

    def bends(self, plane: str) -> bool:
        return any(name in BENDING_LOADS for name in self.names(plane))

    @property
    def planes_differ(self) -> bool:
        """Whether a round member needs both. One that is held in the depth plane alone is weaker in the other."""
        return bool(self.names("width")) or any(name not in _LEAVE_THE_WIDTH for name in self.names("depth"))

    def each(self, name: str, plane: str) -> list[object]:
        if not (values := self._values.get(name)):
            return []
        items = values.get(BOTH, []) + values.get(plane, [])
        check_count(OPTIONS[name], len(items))
        return items

    def total(self, name: str, plane: str) -> float:
        """The sum of a load's values."""
        return sum(map(OPTIONS[name].number, self.each(name, plane)), 0.0)

    def one(self, name: str, plane: str) -> object:
        """The plane's own value, else that for both, else None."""
        if not (values := self._values.get(name)):
            return None
        items = values.get(plane) or values.get(BOTH) or [None]
        if len(items) > 1 and len(set(map(str, items))) > 1:
            twice = f"{OPTIONS[name].label} is given as both {quoted(items[0])} and {quoted(items[-1])}"
            if OPTIONS[name].limits:
                raise InputError(f"{twice}; give it once for each plane, as in depth:VALUE and width:VALUE")
            self.notes.warn(f"{twice}, and only the last is used")
        return items[-1]

    def name_the_rest(self, solved: Collection[str], checked: Collection[str], twisting: Collection[str]) -> None:
        """The restraints of the planes in `twisting` hold the member against twist, even if they are left out."""
        for name, values in self._values.items():
            option = OPTIONS[name]
            used = (
                checked if name in ("code", "bow") else solved if name == "deflection_limit" else {*solved, *twisting}
            )
            for plane in values:
                if plane != BOTH and plane not in used:
                    self.notes.warn(f"{option.label} for the {plane} plane is not used, since that plane is left out")
            if BOTH in values and option.replaces and all(plane in values for plane in used):
                self.notes.warn(f"{option.label} = {quoted(values[BOTH][0])} is not used, since each plane has its own")


def _filled(cell: dict[str, list[object]], default: dict[str, list[object]], option: Option) -> dict[str, list[object]]:
    """The cell's values, and the option's for a plane that the cell does not name."""
    if BOTH in cell:
        return cell
    filled = dict(cell)
    for plane in PLANES:
        own = default.get(plane, [])
        values = own if own and option.replaces else default.get(BOTH, []) + own
        if values and plane not in cell:
            filled[plane] = values
    return filled
