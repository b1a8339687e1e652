"""Which column of a table of forces holds what."""

import re
from collections.abc import Collection
from dataclasses import replace

from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.headings import MAPPED, Found, pairs_of
from lookup.inputs.files.reader import UserTable, listed
from lookup.inputs.files.unused import Subject, Unused
from lookup.inputs.forces import layouts
from lookup.inputs.forces.layouts import OTHER, Compression, Titles
from lookup.inputs.quantities import choice, quoted
from tablegen.errors import InputError

_AXES = ("major", "minor")
_MAPPING = f"map it with --column THEIRS=OURS, where OURS is member, case, station, {', '.join(Titles._fields)}"
# The names of a schedule's columns that a user may well give for those of a table of forces.
_AS_IN_SCHEDULE = {"load": "axial_force", "m": "major_moment", "med": "major_moment", "v": "major_shear"}


class ForceColumns:
    """
    Attributes
    ----------
    by_title: every column that is known, by our spelling of its title.
    forces: the column of each force that the table has, by the names of the fields of `Titles`.
    for_schedule: the mappings of titles that this table does not have.
    """

    def __init__(self, file: File, hints: Hints, compression: str | None) -> None:
        given = dict(pairs_of(hints.column))
        hints = replace(hints, column={theirs: _for_forces(ours) for theirs, ours in given.items()})
        self.table = UserTable(file, layouts.HEADINGS, hints, _is_complete, shares_column=True)
        self.for_schedule = {theirs: given[theirs] for theirs in self.table.other_mappings}
        self.by_title = {found.heading.name: found for found in self.table.found}
        self.layout = layouts.layout_of(self.by_title)
        self._warnings: list[str] = []
        self.forces = self._forces()
        self.members = self._those("member", self.layout.members)
        self.cases = self._those("case", self.layout.cases)
        self.stations = self._those("station", self.layout.stations)
        self._check_whole()
        self._check_the_rest()
        self.compression = self._compression(compression)

    @property
    def warnings(self) -> list[str]:
        return [*(one.replace("--sheet", "--forces-sheet") for one in self.table.warnings), *self._warnings]

    def title(self, found: Found) -> str:
        return self.table.titles[found.index].strip()

    def _those(self, role: str, titles: Collection[str]) -> list[Found]:
        """The user's own choice, or else those of the layout."""
        mapped = self.by_title.get(role.capitalize())
        if mapped and mapped.rank == MAPPED:
            return [mapped]
        return [self.by_title[title] for title in titles if title in self.by_title]

    def _forces(self) -> dict[str, Found]:
        found = {}
        for role, title, letters in zip(Titles._fields, self.layout.forces, layouts.ONLY_IF_MAPPED, strict=True):
            titles = [role, title]
            if self.layout is OTHER:
                titles += layouts.OTHER_TITLES.get(role, ())
                titles += [letters] if letters in self.by_title and self.by_title[letters].rank == MAPPED else []
            if column := next((self.by_title[one] for one in titles if one in self.by_title), None):
                found[role] = column
        if self._are_moments_swapped(found):
            swapped = {"major_shear": "minor_shear", "minor_shear": "major_shear"}
            if all(found[role].rank != MAPPED for role in swapped if role in found):
                found = {swapped.get(role, role): column for role, column in found.items()}
        return found

    def _are_moments_swapped(self, found: dict[str, Found]) -> bool:
        """Whether the user has made the layout's minor moment the major one. The shears then go with them."""
        major = found.get("major_moment")
        title = re.split(r"[\s(\[]", self.title(major))[0].lower() if major else ""
        return self.layout is not OTHER and title == self.layout.forces.minor_moment.lower()

    def _check_whole(self) -> None:
        path = self.table.path
        if not self.members:
            raise InputError(f"{path} has no column that names the members; {_MAPPING}")
        moments = [self.forces.get(role) for role in ("major_moment", "minor_moment")]
        is_chosen = self.layout is OTHER or any(found and found.rank == MAPPED for found in moments)
        for role, title in zip(Titles._fields, self.layout.forces, strict=True):
            words = role.replace("_", " ")
            if role in self.forces:
                continue
            if role == "axial_force" or (role.endswith("moment") and not is_chosen):
                named = "" if self.layout is OTHER else f" {title}"
                raise InputError(f"{path} has no column{named} for the {words}; export it too, or {_MAPPING}")
            self._warnings.append(f"{path} has no column for the {words}, which is taken to be zero")
        for found in (*self.forces.values(), *self.stations):
            if found.heading.kind and not found.unit:
                raise InputError(
                    f"the column {quoted(self.title(found))} of {path} has no unit; state it in the title, or in a "
                    "row below the titles"
                )

    def _check_the_rest(self) -> None:
        """No column that may hold a force is passed over, unless the user has set it aside."""
        table = self.table
        used = list(self.forces.values())
        idle = [self.title(one) for one in table.found if layouts.is_force(one.heading.name) and one not in used]
        unused = Unused(table, {found.index for found in table.found})
        idle += [table.titles[one.index_in_row] for one in unused.suspects if one.subject is Subject.LOAD]
        if self.layout is OTHER and not idle:
            first_row = next(table.rows())[1]
            unknown = [one.index_in_row for one in unused.with_values(first_row) if one.subject is Subject.UNKNOWN]
            idle += [table.titles[index] for index in unknown if index < len(table.titles)]
        if idle:
            raise InputError(
                f"{table.path} may have forces that are not understood, in {listed(idle)}; {_MAPPING}; "
                "or set it aside with --column THEIRS=-"
            )

    def _compression(self, given: str | None) -> Compression:
        if given is not None:
            return Compression(choice("compression", given, [sign.value for sign in Compression]))
        if self.layout.compression is None:
            raise InputError(
                f"{self.table.path} is in no known layout, so the sign of compression is not known; "
                "give --compression negative or positive"
            )
        return self.layout.compression

    def in_words(self) -> str:
        """What was understood."""
        titles = {role: quoted(self.title(found)) for role, found in self.forces.items()}
        parts = [f"compression is {self.compression} in {titles['axial_force']}"]
        parts[0] += " at the first end" if self.layout.has_end_forces else ""
        parts += [
            f"{titles[f'{axis}_moment']} is about the {axis} axis" for axis in _AXES if f"{axis}_moment" in titles
        ]
        return f"the layout of {self.table.path} is {self.layout.name}: {'; '.join(parts)}"


def _for_forces(ours: str) -> str:
    name, bracket, unit = ours.partition("[")
    return _AS_IN_SCHEDULE.get(name.strip().lower(), name) + bracket + unit


def _is_complete(titles: set[str]) -> bool:
    return any(map(layouts.is_force, titles)) and any(title in titles for title in layouts.layout_of(titles).members)
