"""A frame program's table of member forces.

| module | job |
|---|---|
| `layouts` | each program's titles and signs, as data |
| `columns`, `rows` | the layout of one file, and its rows |
| `loads` | from the forces along a member to the loads that give them |
"""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from lookup.inputs.files.given import File, Hints
from lookup.inputs.forces.columns import ForceColumns
from lookup.inputs.forces.rows import Kind, RowReader, Station
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

_MOST_LISTED = 12
# The cases of one member have stations over the same length, within this share.
_SAME_REACH = 0.98
# The stations of each case, by its name.
Cases = dict[str, list[Station]]


def some_of(names: Collection[str]) -> str:
    listed = list(names)
    more = f" and {len(listed) - _MOST_LISTED} more" if len(listed) > _MOST_LISTED else ""
    return ", ".join(listed[:_MOST_LISTED]) + more


def selected_cases(names: Collection[str], wanted: Sequence[str]) -> list[str]:
    """A case such as `101 ULS1` answers to its whole name, to its number and to the rest, in any letter case."""
    chosen: dict[str, None] = {}
    for one in wanted:
        key = str(one).replace("(C)", "").strip().lower()
        found = [name for name in names if name.lower() == key]
        found = found or [name for name in names if key in _other_names(name.lower())]
        if not found:
            raise InputError(f"there is no case {quoted(one)}; choose from {some_of(names)}")
        chosen |= dict.fromkeys(found)
    return [name for name in names if name in chosen]


def _other_names(case: str) -> list[str]:
    number, _, rest = case.partition(" ")
    return [case.partition(" step ")[0], *([number, rest] if number.isdecimal() else [])]


class Joined(NamedTuple):
    """`names` is the index of the schedule's column that names the members, and `cases` are by those names."""

    names: int
    cases: Mapping[str, Cases]


class ForceTable:
    """`notes` say what was understood. The whole table is refused at its first row that cannot be read."""

    def __init__(self, file: File, hints: Hints, compression: str | None, wanted_cases: Sequence[str]) -> None:
        self.columns = ForceColumns(file, hints, compression)
        self.path = self.columns.table.path
        self.notes = [self.columns.in_words()]
        self._members: dict[tuple[str, ...], Cases] = defaultdict(lambda: defaultdict(list))
        self._warnings: list[str] = []
        self._used = self._choose_cases(self._read(), wanted_cases)

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys([*self.columns.warnings, *self._warnings]))

    def _read(self) -> dict[str, Kind]:
        table = self.columns.table
        reader = RowReader(self.columns)
        kinds: dict[str, Kind] = {}
        known_as: dict[str, tuple[str, ...]] = {}
        for number, row in table.rows():
            try:
                names, case, kind, station = reader.read(row)
            except InputError as error:
                raise table.fault(number, str(error)) from None
            if kinds.setdefault(case, kind) is not kind:
                case = f"{case} ({kind.value})"
                kinds[case] = kind
            if (earlier := known_as.setdefault(names[0], names[:-1])) != names[:-1]:
                raise table.fault(number, f"its member is called {some_of(names[:-1])}, and above {some_of(earlier)}")
            self._members[names][case].append(station)
        return kinds

    def _choose_cases(self, kinds: Mapping[str, Kind], wanted: Sequence[str]) -> list[str]:
        of_kind = {kind: [case for case in kinds if kinds[case] is kind] for kind in Kind}
        loadings = [case for case in kinds if kinds[case] is not Kind.MODE]
        used = loadings
        if wanted:
            used = selected_cases(loadings, wanted)
        elif of_kind[Kind.COMBINATION]:
            used = [case for case in loadings if kinds[case] is not Kind.LOAD_CASE]
        if not used:
            raise InputError(f"{self.path} has only mode shapes; export the load combinations")
        self.notes.append(f"these cases are used: {some_of(used)}")
        if skipped := sorted(set(loadings) - set(used)):
            why = "since they are not asked for" if wanted else "since they are plain load cases beside combinations"
            self.notes.append(f"these cases are skipped, {why}: {some_of(skipped)}")
        if modes := of_kind[Kind.MODE]:
            rows = sum(len(cases.get(mode, ())) for cases in self._members.values() for mode in modes)
            self.notes.append(f"{rows} rows of mode shapes are skipped: {some_of(modes)}")
        if doubtful := [case for case in used if kinds[case] is not Kind.COMBINATION]:
            self._warnings.append(
                f"{self.path} does not mark these as combinations, so they may be unfactored: {some_of(doubtful)}"
            )
        return used

    def join(self, names_by_column: Mapping[int, Collection[str]]) -> Joined:
        """By the pair of columns, one of the schedule and one of this table, in which the most names agree."""
        pairs = [(ours, theirs) for ours in names_by_column for theirs in range(len(self.columns.members))]
        matches = {pair: self._matches(names_by_column[pair[0]], pair[1]) for pair in pairs}
        best = max(pairs, key=lambda pair: (len(matches[pair]), _are_unique(matches[pair])))
        found = matches[best]
        title = quoted(self.columns.title(self.columns.members[best[1]]))
        if not found:
            theirs = some_of(dict.fromkeys(name for names in self._members for name in names[:-1] if name))
            raise InputError(f"no member of the schedule is named in {self.path}, which has {theirs}")
        if repeated := [name for name, members in found.items() if len(members) > 1]:
            raise InputError(
                f"in {self.path}, {quoted(repeated[0])} under {title} stands for {len(found[repeated[0]])} members; "
                "name the members of the schedule by their unique names or numbers"
            )
        if any(
            matches[pair].keys() == found.keys() and matches[pair] != found and _are_unique(matches[pair])
            for pair in pairs
        ):
            raise InputError(
                f"the names fit two columns of {self.path} differently; choose with --column THEIRS=member"
            )

        self.notes.append(f"the members are joined by {title}")
        joined = {members[0] for members in found.values()}
        if others := [names[best[1]] or names[0] for names in self._members if names not in joined]:
            self._warnings.append(f"{self.path} has forces for members that the schedule lacks: {some_of(others)}")
        cases = {name: self._cases_of(members[0]) for name, members in found.items()}
        if lacking := [name for name, own in cases.items() if 0 < len(own) < len(self._used)]:
            self._warnings.append(f"{self.path} has only some of the cases for these members: {some_of(lacking)}")
        return Joined(best[0], cases)

    def _matches(self, names: Collection[str], column: int) -> dict[str, list[tuple[str, ...]]]:
        found = defaultdict(list)
        for member in self._members:
            if member[column] and member[column] in names:
                found[member[column]].append(member)
        return dict(found)

    def _cases_of(self, member: tuple[str, ...]) -> Cases:
        own = self._members[member]
        cases = {case: own[case] for case in self._used if case in own}
        reaches = {case: _reach(stations) for case, stations in cases.items()}
        longest = max(reaches.values(), default=0.0)
        for case in (case for case, reach in reaches.items() if 0 < reach < _SAME_REACH * longest):
            raise InputError(
                f"{self.path} lacks rows: the stations of {quoted(member[0])} cover less of it in the case "
                f"{quoted(case)} than in the others; export the whole table"
            )
        return cases


def _reach(stations: Sequence[Station]) -> float:
    """From the first station to the last. It is 0 where the rows do not say, or are the extremes of several sets."""
    places = [station.x for station in stations if not station.key]
    return max(places) - min(places) if places and all(map(math.isfinite, places)) else 0.0


def _are_unique(matches: Mapping[str, Sequence[object]]) -> bool:
    return all(len(members) == 1 for members in matches.values())
