"""A schedule of members as text: one line for each, and then a count of each verdict."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

from lookup.output import text
from lookup.output.documents import one_line
from tablegen.mechanics.checks.verdict import Verdict, severity

_WIDEST_NAME = 20
_WIDEST_SECTION = 42
# What a member without a verdict shows, in this order of choice.
_LOADS = {
    "allowable_load_kn": "allowable load",
    "resistance_kn": "resistance",
    "limit_load_kn": "limit load (no safety factor)",
    "critical_load_kn": "buckling load (no safety factor)",
}
_COUNTED = ("PASS", "FAIL", "INCOMPLETE", "no verdict", "error")


class MemberLine(NamedTuple):
    """The user's name and section for a member, the fields of its result, and its load case if it has one."""

    name: str
    section: str
    fields: Mapping[str, object]
    case: str = ""


def badness(fields: Mapping[str, object]) -> tuple[bool, int, float]:
    """For putting the worst result first. One that could not be answered comes before all."""
    verdict = fields.get("verdict")
    utilisation = fields.get("utilisation")
    known = Verdict(verdict) if isinstance(verdict, str) else None
    return bool(fields.get("error")), *severity(known, utilisation if isinstance(utilisation, float) else None)


class _OfCase(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def case(self) -> str: ...


Result = TypeVar("Result", bound=_OfCase)


def worst_cases(results: Iterable[Result], key: Callable[[Result], tuple[bool, int, float]]) -> list[Result]:
    """Results that share a name and have a case are one member, and that with the largest `key` stands for it."""
    members: dict[object, list[Result]] = {}
    for index, result in enumerate(results):
        members.setdefault(result.name if result.name and result.case else index, []).append(result)
    return [max(cases, key=key) for cases in members.values()]


def governing_lines(lines: Iterable[MemberLine]) -> list[MemberLine]:
    return worst_cases(lines, lambda line: badness(line.fields))


def _cut(cell: str, width: int) -> str:
    return cell if len(cell) <= width else f"{cell[: width - 3]}..."


def outcome(fields: Mapping[str, object], display: text.Display) -> list[str]:
    """The verdict, the utilisation and the governing check, or what stands in their place."""
    utilisation = fields["utilisation"]
    if fields["error"]:
        return ["error", "", "see below"]
    if fields["verdict"]:
        why = f"not checked: {fields['not_checked']}" if utilisation is None else fields["governing_check"]
        return [str(fields["verdict"]), text.ratio(utilisation) if isinstance(utilisation, float) else "", str(why)]
    loads = (
        f"{label} {display.quantity(load, 'force')}"
        for name, label in _LOADS.items()
        if isinstance(load := fields[name], float)
    )
    return ["no verdict", "", next(loads, "")]


def as_text(members: Iterable[MemberLine], display: text.Display, notes: Sequence[str], counted: str) -> Iterator[str]:
    """The lines, each within `text.WIDTH`. Errors and warnings follow the table, whole.

    `counted` is what a line stands for: a member or a case.
    """
    rows = [["member", "section", "verdict", "utilisation", "governing check"]]
    remarks: dict[str, list[str]] = {}
    cases = ["case"]
    for number, (name, section, fields, case) in enumerate(members, 1):
        cases.append(_cut(one_line(case), _WIDEST_NAME))
        name = one_line(name) or str(number)
        rows.append([_cut(name, _WIDEST_NAME), one_line(section), *outcome(fields, display)])
        warnings = fields["warnings"] if isinstance(fields["warnings"], tuple) else ()
        for remark in filter(None, [fields["error"], *warnings]):
            remarks.setdefault(one_line(str(remark)), []).append(name)

    if any(cases[1:]):
        widest = max(len(row[0]) for row in rows)
        rows = [[f"{row[0]:{widest}}  {case}", *row[1:]] for row, case in zip(rows, cases, strict=True)]
    name_width, section_width, verdict_width, ratio_width, last_width = (
        max(map(len, cells)) for cells in zip(*rows, strict=True)
    )
    room = text.WIDTH - 8 - name_width - verdict_width - ratio_width
    section_width = min(section_width, _WIDEST_SECTION, max(room - last_width, room // 2))
    for name, section, verdict, ratio, last in rows:
        cells = [
            name.ljust(name_width),
            _cut(section, section_width).ljust(section_width),
            verdict.ljust(verdict_width),
        ]
        yield "  ".join([*cells, ratio.rjust(ratio_width), _cut(last, room - section_width)]).rstrip()

    counts = Counter(verdict for _, _, verdict, _, _ in rows[1:])
    shown = [f"{counts[word]} {word}" for word in _COUNTED if counts[word] or word.isupper()]
    yield ""
    yield text.paragraphs([f"{len(rows) - 1} {counted}{'' if len(rows) == 2 else 's'}: {', '.join(shown)}.", *notes])
    for remark, names in remarks.items():
        others = f" and {len(names) - 3} more" if len(names) > 3 else ""
        yield text.paragraphs([f"{', '.join(names[:3])}{others}: {remark}"])
