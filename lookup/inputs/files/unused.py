"""Saying what of a file was not used: its other columns, and what stands above its header."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice

from lookup.inputs import units
from lookup.inputs.files.cells import text_of
from lookup.inputs.files.header import recognised
from lookup.inputs.files.headings import resembles, words_of
from lookup.inputs.files.reader import EMPTY, UserTable, listed
from lookup.inputs.numerals import split_quantity
from lookup.inputs.quantities import quoted
from lookup.inputs.supports import is_support

# Titles that plainly name or describe a row.
_LABELS = re.compile(
    r"(member|bar|column|element)?(name|id|mark|label|tag|no|nr|number|ref|item|pos)s?|member|element|"
    r"(note|comment|remark|description)s?|date|project|location|level|storey|grid|nazwa|uwagi|bemerkung|lp|"
)
_SUGGESTS = {
    "a load": r"loads?|forces?|moments?|weight|wind|snow|dead|live|axial|shear|tor(que|sion)|ecc.*|bow|"
    r"[npfvq](u|d|k|ed|sd)?|[mvfpe][xyz12]?(u|d|k|ed)?|mu[xy]|[dl]l",
    "a restraint": r"supports?|restrain.*|brac.*|springs?|fixity|ends?|hinge.*|stiffness|eff(ective)?|unbraced|"
    r"buckling|k[xyz]?|beta[xyz]?|l(cr|e|eff|k|b|c)?[xyz]?|kl[xy]?",
    "a section": r"sections?|profile?|shape|size|dia(meter)?|[oi]d|wall|thick.*|depth|width|flange|web|area|inertia|"
    r"[dbht]|t[wf]|i[xyz]{1,2}",
}
_MEASURES = {"force": "a load", "moment": "a load", "line load": "a load", "rotational stiffness": "a restraint"}
_MEASURES |= {"area": "a section", "inertia": "a section", "length": "a size or a position"}
_SECTION = re.compile(
    r"(rect|circle|tube|box|i|poly\d+)\s*:\s*\S*\d|[Øø⌀]\s*\d|(HE|IPE|UB|UC|[CSR]HS|HSS|Pipe)\s*[A-Z]?\s*\d|W\s?\d+\s*x\s*\d",
    re.IGNORECASE,
)
_SAMPLE = 200


@dataclass(frozen=True)
class Unused:
    """`line` lists the titles, and is a warning unless all are mere labels. `doubts` are for each row's warnings."""

    titles: list[str]
    line: str
    only_labels: bool
    doubts: list[str]
    # The index of the first column that names the rows.
    label: int | None

    @property
    def warnings(self) -> list[str]:
        return [] if self.only_labels else [self.line, *self.doubts]


def unused_columns(table: UserTable, used: Collection[int]) -> Unused:
    """All but the columns whose indices are `used`."""
    sample = [row for _, row in islice(table.rows(), _SAMPLE)]
    titles, doubts, only_labels, naming = [], [], True, []
    for index in range(max(len(table.titles), *map(len, sample))):
        if index in used:
            continue
        title = table.titles[index].strip() if index < len(table.titles) else ""
        held = [text for row in sample if index < len(row) and (text := text_of(row[index]).strip()) not in EMPTY]
        if not (title or held):
            continue
        titles.append(title or f"column {index + 1}, which has no title")
        if table.vocabulary.is_mapped(title) and not table.vocabulary.recognise(title, index):
            continue
        label = bool(_LABELS.fullmatch("".join(words_of(title)[0]).lower().rstrip(".")))
        doubt = _by_cells(held) if label else _by_title(title, table) or _by_cells(held)
        # A member is often named after its section.
        if doubt and not (label and title and doubt.endswith("section")):
            doubts.append(f"the column {quoted(titles[-1])} is not used{doubt}")
            only_labels = False
        only_labels = only_labels and label
        naming += [index] if label and title else []
    line = f"columns of {table.path} that are not used: {listed(titles)}" if titles else ""
    return Unused(titles, line, only_labels, doubts, min(naming, default=None))


def _by_title(title: str, table: UserTable) -> str:
    if known := table.vocabulary.recognise(title, 0):
        if any(found.heading is known.heading for found in table.found):
            return f", since another column gives {known.heading.name}"
        return f": {known.heading.name} does not apply here"
    if name := resembles(title, table.vocabulary.headings):
        return f"; if it means {name}, name it so, or map it with --column"
    words, brackets = words_of(title)
    for what, pattern in _SUGGESTS.items():
        if any(re.fullmatch(pattern, word.lower()) for word in ("".join(words), *words)):
            return f", though it looks like {what}"
    return _by_units([*brackets, *words[1:][-1:]])


def _by_cells(texts: list[str]) -> str:
    if any(map(_SECTION.match, texts)):
        return ", though it looks like a section"
    if any(map(is_support, texts)):
        return ", though it looks like a restraint"
    return _by_units([parts[1] for text in texts if (parts := split_quantity(text.rpartition("=")[2]))])


def _by_units(candidates: list[str]) -> str:
    for unit in dict.fromkeys(candidates):
        kinds = units.kinds_of(unit)
        # A column in kg is a mass far more often than a force.
        if unit.lower() != "kg" and (what := next((_MEASURES[kind] for kind in kinds if kind in _MEASURES), None)):
            return f", though it looks like {what}"
    return ""


def rows_above(table: UserTable) -> tuple[list[int], list[str]]:
    """The rows above the header that look like members, and a warning for each that looks like a setting."""
    members, warnings = [], []
    for number, row in enumerate(table.header.above, 1):
        texts = [text for cell in row if (text := text_of(cell).strip())]
        numbers = [text for text in texts if split_quantity(text)]
        if numbers and len(texts) > 2 and any(_SECTION.match(text) or is_support(text) for text in texts):
            members.append(number)
        elif named := recognised(
            [text.partition(":")[0] for text in texts if len(texts) > 1 or ":" in text], table.vocabulary
        ):
            name = named[0].heading.name
            warnings.append(f"row {number} of {table.path} names {name}, but is above the header and is not used")
    return members, warnings
