"""The columns that say which member a row is, which load case it holds, and how it is to be sized."""

import re
from collections.abc import Mapping
from dataclasses import replace

from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.given import Hints
from lookup.inputs.files.headings import pairs_of, words_of
from lookup.inputs.files.reader import EMPTY, UserTable

_THINGS = "member|element|frame|bar|column|beam"
_RUNNING_NUMBERS = ("no", "nr", "number", "id", "ref")
_TITLES = {
    "name": re.compile(rf"(unique|{_THINGS})?(name|id|mark|label|tag|no|nr|number|ref)|{_THINGS}"),
    "case": re.compile(r"(output|load)?(case|comb(o|ination)?)(name|no)?|lc"),
    "group": re.compile("group"),
    "series": re.compile("series"),
}


def set_aside(hints: Hints) -> tuple[Hints, dict[str, str]]:
    """The hints with each title that is mapped to a label set aside, and the label of each such title."""
    pairs = pairs_of(hints.column)
    mapped = {theirs: ours.strip().lower().replace("member", "name") for theirs, ours in pairs}
    mapped = {theirs: label for theirs, label in mapped.items() if label in _TITLES}
    if not mapped:
        return hints, {}
    return replace(hints, column=[f"{theirs}={'-' if theirs in mapped else ours}" for theirs, ours in pairs]), mapped


class Labels:
    """`columns` has, for each label, the indices of the columns that may hold it. `among` are those to look at."""

    def __init__(self, table: UserTable, among: list[int], mapped: Mapping[str, str]) -> None:
        plain = {index: _plain(table.titles[index]) for index in among}
        chosen = {_plain(theirs): label for theirs, label in mapped.items()}
        self.columns = {
            label: [index for index, title in plain.items() if chosen.get(title) == label]
            or [index for index, title in plain.items() if titles.fullmatch(title) and title not in chosen]
            for label, titles in _TITLES.items()
        }
        # A running number tells rows apart, and not members, so any name comes before it.
        self.columns["name"].sort(key=lambda index: plain[index] in _RUNNING_NUMBERS)

    def of(self, row: Row, label: str) -> str:
        """Empty where the row or the file has none."""
        return cell_at(row, self.columns[label][0]) if self.columns[label] else ""

    @property
    def has_cases(self) -> bool:
        return bool(self.columns["name"] and self.columns["case"])


def cell_at(row: Row, index: int) -> str:
    text = text_of(row[index]).strip() if index < len(row) else ""
    return "" if text in EMPTY else text


def _plain(title: str) -> str:
    return "".join(words_of(title)[0]).lower().rstrip(".")
