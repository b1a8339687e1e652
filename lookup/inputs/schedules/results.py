"""Our own results, of any release, in a file that is run again. They are dropped, so that none is read as an input."""

import re
from collections.abc import Collection

from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import Found
from lookup.inputs.grades import DEFAULT
from tablegen.errors import InputError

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
    "passes": "Verdict",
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


class OldResults:
    """`dropped` are their columns. `echoes` are those of them that still count where nothing else gives their value."""

    def __init__(self, titles: list[str], columns: list[Found]) -> None:
        self._names = names = [re.sub(r"(_result)+$", "", title.strip()) for title in titles]
        self.dropped: set[int] = set()
        self.echoes: dict[str, int] = {}
        self._drop_titled([_FIELD_OF.get(title.partition(" [")[0].strip()) for title in titles])
        start = 0
        for end in [index for index, name in enumerate(names) if name == "error"]:
            for run in _RUNS:
                first = max((index for index in range(start, end) if names[index] == run[0]), default=end)
                if set(run) <= set(names[first : end + 1]):
                    ours = [index for index in range(first, end + 1) if names[index] in FIELDS]
                    self.dropped.update(ours, self._repeated_before(first, columns))
                    self.echoes |= {names[index]: index for index in ours if names[index] in (*ECHOES, "material")}
                    start = end

    def _drop_titled(self, fields: list[str | None]) -> None:
        """The run of a workbook's sheet for a reader."""
        if "material" in fields and "error" in fields:
            run = range(fields.index("material"), fields.index("error") + 1)
            ours = {name: index for index in run if (name := fields[index])}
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

    def fill(self, row: Row, given: dict[str, object], used: Collection[str]) -> dict[str, object]:
        for name, index in self.echoes.items():
            text = text_of(row[index]).strip()
            if text and name not in given and (name == "material" or name not in used):
                given[name] = _grade(text, given) if name == "material" else text
        if given.get("material") is None:
            given.pop("material", None)
        return given


def _grade(text: str, given: Collection[str]) -> str | None:
    """The grade of a result's `material`, such as `s355 with your fy`. None for the default, which nobody chose."""
    grade, _, changes = text.removesuffix(" and AISC's E").partition(" with your ")
    if lost := [name for name in changes.split(" and ") if name and name not in given]:
        raise InputError(f"its earlier result was for {text}; give {' and '.join(lost)} again, or a material")
    return None if grade == DEFAULT else grade
