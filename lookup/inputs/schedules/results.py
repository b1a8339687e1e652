"""Our own results, of any release, in a file that is run again. They are dropped, so that none is read as an input."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import takewhile

from lookup.inputs.codes import name_and_curve
from lookup.inputs.columns.planes import split_prefix
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import Found
from lookup.inputs.grades import DEFAULT, grade_named
from lookup.inputs.supports import plain_support
from tablegen.errors import InputError
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.codes.eurocode import Eurocode

# Every release writes one of these runs, which may have further fields among them.
_LOADS = (
    "critical_load_kn",
    "elastic_load_kn",
    "squash_load_kn",
    "effective_length_mm",
    "resistance_kn",
    "utilisation",
)
_STRESSES = ("sigma_k0_mpa", "sigma_k1_mpa", "regime", "elastic_sigma_k0_mpa", "plastic_sigma_k0_mpa")
_LAST = ("material", "source", "max_error", "warnings", "error")
_RUNS = (("plane", *_LOADS, *_LAST), ("theta", *_STRESSES, *_LAST))
# A workbook shows these fields to a reader, in this order and under these titles.
TITLES = {
    "material": "Material used",
    "chosen_section": "Chosen section",
    "case": "Governing case",
    "support": "Support used",
    "taper": "Taper used",
    "code": "Code used",
    "plane": "Governing plane",
    "curve": "Buckling curve",
    "critical_load_kn": "Critical load",
    "limit_load_kn": "Limit load",
    "allowable_load_kn": "Allowable load",
    "resistance_kn": "Design resistance",
    "utilisation": "Utilisation",
    "verdict": "Verdict",
    "governing_check": "Governing check",
    "not_checked": "Not checked",
    "sigma_k0_mpa": "Critical stress at the base",
    "resistance_mpa": "Resistance over the base area",
    "regime": "Regime",
    "warnings": "Warnings",
    "error": "Not answered because",
}
_FIELD_OF = {title: name for name, title in TITLES.items()}
# Fields that repeat an argument. They are left out where the file has a column of that name.
ECHOES = ("support", "taper", "k", "slenderness", "method", "code")
FIELDS = {
    *(name for run in _RUNS for name in run),
    *("support", "code", "method", "scope", "sweep_sigma_k0_mpa", "resistance_mpa", "passes", "mass_kg"),
    *("critical_factor", "elastic_factor", "curve", "rule", "relative_slenderness", "chi", "effective_area_mm2"),
    *("critical_section_mm", "code_bow_mm", "allowable_load_kn", "moment_knm", "deflection_mm", "stress_mpa"),
    *("first_yield_load_kn", "limit_load_kn"),
}
# Fields that follow `error`, so that the columns of earlier releases keep their places.
LATER_FIELDS = (
    "verdict",
    "governing_check",
    "not_checked",
    "twist_factor",
    "critical_moment_knm",
    "section_class",
    "moment_resistance_knm",
    "case",
    "chosen_section",
)
_READERS: dict[str, Callable[[str], object]] = {
    "material": lambda text: grade_named(text).material.name,
    "support": plain_support,
    "code": name_and_curve,
}
_OTHER_NAMES = {"E": "Emin", "fy": "fc"}
_PARTIAL_FACTOR = re.compile(r"gamma_M1? = (\d+(?:\.\d+)?)")


class OldResults:
    """`dropped` are their columns. `echoes` are those of them that still count where nothing else gives their value.

    `fields` has the index of each field of the last run.
    """

    def __init__(self, titles: list[str], columns: list[Found]) -> None:
        names = [re.sub(r"(_result)+$", "", title.strip()) for title in titles]
        self._names = names
        self.fields: dict[str, int] = {}
        self.dropped: set[int] = set()
        self.echoes: dict[str, int] = {}
        self._drop_titled([_FIELD_OF.get(title.partition(" [")[0].strip()) for title in titles])
        start = 0
        for end in [index for index, name in enumerate(names) if name == "error"]:
            for run in _RUNS:
                first = max((index for index in range(start, end) if names[index] == run[0]), default=end)
                if set(run) <= set(names[first : end + 1]):
                    ours = [index for index in range(first, end + 1) if names[index] in FIELDS]
                    ours += takewhile(lambda index: names[index] in LATER_FIELDS, range(end + 1, len(names)))
                    self.fields = {names[index]: index for index in ours}
                    self.dropped.update(ours, self._repeated_before(first, columns))
                    self.echoes |= {names[index]: index for index in ours if names[index] in (*ECHOES, "material")}
                    start = end

    def _drop_titled(self, fields: list[str | None]) -> None:
        """The run of a workbook's sheet for a reader."""
        if "material" in fields and "error" in fields:
            run = range(fields.index("material"), fields.index("error") + 1)
            ours = {name: index for index in run if (name := fields[index])}
            self.fields = ours
            self.dropped.update(ours.values())
            self.echoes |= {name: index for name, index in ours.items() if name in (*ECHOES, "material")}

    def _repeated_before(self, first: int, columns: list[Found]) -> list[int]:
        """A tapered bar's fields start with its arguments. Those that an earlier column gives are ours."""
        leading = {}
        for name in ("slenderness", "k", "taper", "support"):
            if first and self._names[first - 1] == name:
                first -= 1
                leading[name] = first
        return [
            at for name, at in leading.items() if any(one.heading.name == name and one.index < at for one in columns)
        ]

    def doubts(self, used: Collection[str]) -> list[str]:
        """What is left of a run may well hold its `plane`, which cannot be told from the user's own."""
        left = [name for index, name in enumerate(self._names) if index not in self.dropped]
        if "plane" in used and (stale := [name for name in left if name in _LOADS]):
            return [
                f"the column 'plane' is read as an input, so the other plane is not checked; if it is an earlier "
                f"result, like {stale[0]!r}, delete it"
            ]
        return []

    @property
    def lacks_options(self) -> bool:
        """Whether they are a member's results from a release whose files did not carry the options of the run."""
        return "utilisation" in self.fields and "governing_check" not in self.fields

    def options_shown(self, row: Row) -> Iterator[str]:
        """The options that a row's results cannot have come about without. `bending` stands for any load or bow."""
        cells = {name: text_of(row[index]).strip() for name, index in self.fields.items()}
        scope = cells.get("scope", "")
        if any(cells.get(name) for name in ("moment_knm", "limit_load_kn")) or "second-order bending" in scope:
            yield "bending"
        if cells.get("allowable_load_kn"):
            yield "safety_factor"
        if factor := _PARTIAL_FACTOR.search(scope):
            codes = [make() for families in CODES.values() for make in families.values()]
            usual = [code.partial_factor for code in codes if isinstance(code, Eurocode) and code.title in scope]
            if usual and float(factor[1]) > usual[0]:
                yield "gamma_m1"

    def echo(self, name: str, row: Row) -> str:
        return text_of(row[self.echoes[name]]).strip() if name in self.echoes else ""

    def edited(self, row: Row, carried: Mapping[str, str], used: Collection[str]) -> dict[str, str]:
        """The material, support or code, where the user has changed its field and not the option that is carried."""
        changed = {}
        for name, read in _READERS.items():
            if name in carried and name not in used and (text := self.echo(name, row)):
                text = text.partition(" with your ")[0] if name == "material" else text
                is_for_both = not any(split_prefix(one).prefix or ";" in one for one in (text, carried[name]))
                if is_for_both and read(text) != read(carried[name]):
                    changed[name] = text
        return changed

    def fill(self, row: Row, given: dict[str, object], used: Collection[str]) -> dict[str, object]:
        for name in self.echoes:
            text = self.echo(name, row)
            if text and name not in given and (name == "material" or name not in used):
                given[name] = _grade(text, given) if name == "material" else text
        if given.get("material") is None:
            given.pop("material", None)
        return given


def check_changes(material: str, given: Collection[str]) -> None:
    """Refuse a row whose earlier material, such as `s355 with your fy`, had changes that it no longer has."""
    _, _, changes = material.removesuffix(" and AISC's E").partition(" with your ")
    if lost := [name for name in changes.split(" and ") if name and not {name, _OTHER_NAMES.get(name)} & set(given)]:
        raise InputError(f"its earlier result was for {material}; give {' and '.join(lost)} again, or a material")


def _grade(material: str, given: Collection[str]) -> str | None:
    """None for the default, which nobody chose."""
    check_changes(material, given)
    grade, _, _ = material.partition(" with your ")
    return None if grade == DEFAULT else grade
