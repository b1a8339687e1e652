"""A schedule's rows as the arguments of `bar` or of `tapered`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from lookup.inputs import units
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import OUR_NAME, Found
from lookup.inputs.files.reader import EMPTY, File, Hints, UserTable, with_unit
from lookup.inputs.files.unused import rows_above, unused_columns
from lookup.inputs.quantities import quoted
from lookup.inputs.ranges import LENGTH
from lookup.inputs.schedules import headings
from lookup.inputs.schedules.results import OldResults
from tablegen.errors import InputError

# Each row needs one name out of each group.
_NEEDED = {
    "bar": (("base", "profile"), ("length", "profile"), ("support", "length_factor", *headings.FACTORS)),
    "tapered": (("k",), ("slenderness",), ("support",), ("taper",)),
}
_NEXT_ITEM = re.compile(r"[;|\n]|(?<=[a-zA-Z])[\s,]+(?=\d[\d.,]*\s*[a-zA-Z]*\s*=)")
_PLAIN_NUMBER = re.compile(r" *-?[\d.,]+(?:[eE][-+]?\d+)? *")
_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum|summe|gesamt|razem|suma|итого|всего|σ)\b", re.IGNORECASE)


class ScheduleFile:
    """`defaults` stand in for the columns that are missing and the cells that are empty.

    Attributes
    ----------
    query: bar or tapered.
    read: the indices of the columns that the arguments come from.
    kept: the indices of the columns that go on to the output: all but the results of an earlier run.
    """

    def __init__(self, file: File, defaults: Mapping[str, object], hints: Hints) -> None:
        self._defaults = defaults
        self.table = table = UserTable(file, headings.EVERY, hints, self._is_complete, self._select)
        self.used = {found.heading.name: found for found in table.found}
        self.read = [*(found.index for found in table.found), *self._old.echoes.values()]
        self.kept = [index for index in range(len(table.titles)) if index not in self._old.dropped]
        for name in sorted(set(defaults) - ({one.name for one in headings.OF[self.query]} - {"k", "slenderness"})):
            raise InputError(f"{name} does not apply to {table.path}, whose rows are those of {self.query}")
        self.unused = unused_columns(table, {*self._old.dropped, *(found.index for found in table.found)})
        self.doubts = [*self.unused.doubts, *self._old.doubts(self.used), *self._bare_moment()]
        self.lost, self.warnings = rows_above(table)
        if missing := self._missing(self.query, {*self.used, *self._old.echoes}):
            wanted = "base, length and support (or k, lambda, support and taper)"
            hint = "".join(f"; {line}" for line in self.unused.doubts[:3]) or table.hint()
            raise InputError(f"{table.path} has no column {missing}; a schedule needs {wanted}{hint}")
        self._planes = headings.planes_of_factors(table.path, self.used) if self.query == "bar" else {}
        self._other_header: int | None = None
        self._numeric = {found.index: found for found in table.found if found.heading.kind}

    def _missing(self, query: str, names: set[str]) -> str | None:
        group = next((group for group in _NEEDED[query] if not {*names, *self._defaults} & set(group)), None)
        return group[0].replace("slenderness", "lambda") if group else None

    def _is_complete(self, names: set[str]) -> bool:
        return any(not self._missing(query, names) for query in _NEEDED)

    def _select(self, titles: list[str], columns: list[Found]) -> list[Found]:
        self._old = OldResults(titles, columns)
        columns = [found for found in columns if found.index not in self._old.dropped]
        names = {found.heading.name for found in columns}
        # A schedule of either kind may have a stray column that is named like one of the other.
        has_base = any(found.heading.name == "base" and found.rank >= OUR_NAME for found in columns)
        is_bar = has_base or (not {"k", "slenderness"} <= names and bool(names & {"base", "profile", "tip", "length"}))
        self.query = "bar" if is_bar else "tapered"
        columns = [found for found in columns if found.heading in headings.OF[self.query]]
        return headings.without_stray_factors(titles, columns) if is_bar else columns

    def _bare_moment(self) -> list[str]:
        if (found := self.used.get("m")) and self.table.titles[found.index].strip() == "M":
            return [
                "the column 'M' is read as Ylinen's exponent m; name a moment base_moment or tip_moment, with its unit"
            ]
        return []

    def fault_of(self, number: int, row: Row, error: Exception) -> Exception | None:
        """Why a row could not be read. None for one that is only passed through: a total, or the header again."""
        if self._other_header is None and self.table.is_header(row):
            if [text_of(cell).strip() for cell in row if cell != ""] == [
                one.strip() for one in self.table.titles if one
            ]:
                return None
            self._other_header = number
            return self._under_other_header()
        return None if self._is_total(row) else error

    def _is_total(self, row: Row) -> bool:
        first = next((text for cell in row if (text := text_of(cell).strip()) not in EMPTY), "")
        naming = [self.used[name].index for name in ("base", "profile", "support", "taper") if name in self.used]
        return bool(_TOTAL.match(first)) and all(text_of(row[index]).strip() in (*EMPTY, first) for index in naming)

    def check_under_header(self) -> None:
        if self._other_header is not None:
            raise self._under_other_header()

    def _under_other_header(self) -> InputError:
        return InputError(
            f"row {self._other_header} is a second header, with other columns, so the rows from there on are not "
            "answered; give one header, or split the file"
        )

    def as_number(self, index: int, cell: object) -> object:
        """A text file's cell as a number, if it is one. A name such as 007 or 1.10 stays text."""
        if type(cell) is not str or not _PLAIN_NUMBER.fullmatch(cell):
            return cell
        if found := self._numeric.get(index):
            with suppress(ValueError):
                return float(self.table.text(cell, found))
        elif self.table.decimals.mark in cell or cell.isdecimal():
            with suppress(ValueError):
                if f"{(number := float(cell.replace(',', '.'))):.15g}" == cell.replace(",", "."):
                    return number
        return cell

    def named_files(self) -> Iterator[Path]:
        """The profiles that the rows name."""
        if found := self.used.get("profile"):
            names = {text_of(row[found.index]).strip() for _, row in self.table.rows()}
            yield from (self.table.path.parent / name for name in names)
        if "profile" in self._defaults:
            yield self.table.path.parent / str(self._defaults["profile"])

    def arguments(self, row: Row) -> dict[str, object]:
        own: dict[str, object] = {}
        lists: dict[str, list[object]] = {}
        for found in self.table.found:
            cell, name = row[found.index], found.heading.name
            if found.heading.repeats:
                if items := self._items(cell, found):
                    lists.setdefault(name, []).extend(items)
            elif text := self.table.text(cell, found):
                own[name] = with_unit(text, found.unit) if found.unit else text
        own |= lists
        defaults = self._defaults
        if ("m" in own or "law" in own) and ("m" in defaults or "law" in defaults):
            defaults = {name: value for name, value in defaults.items() if name not in ("m", "law")}
        given = {**defaults, **own}
        if self._planes:
            self._gather_factors(given)
        return self._old.fill(row, given, self.used) if self._old.echoes else given

    def _items(self, cell: object, found: Found) -> list[str]:
        parts = _NEXT_ITEM.split(cell) if type(cell) is str and len(cell) > 4 else [cell]
        texts = [text for part in parts if (text := self.table.text(part, found))]
        return [self._with_units(text, found) for text in texts] if found.unit else texts

    def _with_units(self, text: str, found: Found) -> str:
        """In `9=800` the header's unit is that of the position, or of the value, whichever it fits."""
        if not found.heading.placed:
            return with_unit(text, found.unit)
        position, equals, value = (part.strip() for part in text.partition("="))
        if units.size_of(found.unit, "length"):
            position = with_unit(position, found.unit)
        if units.size_of(found.unit, found.heading.kind or ""):
            value = with_unit(value, found.unit)
        return position + equals + value

    def _gather_factors(self, given: dict[str, object]) -> None:
        """K, Lcr and their pairs, as values of length_factor."""
        factors = []
        for name, prefix in self._planes.items():
            if (value := given.pop(name, None)) is None:
                continue
            if name.startswith("Lcr"):
                value = LENGTH.one(value) / LENGTH.one(given.get("length"))
            factors.append(f"{prefix}{value}")
        if factors and "length_factor" in given and "length_factor" in self.used:
            raise InputError(f"length_factor = {quoted(given['length_factor'])} is given beside K or Lcr; keep one")
        if factors:
            given["length_factor"] = factors
