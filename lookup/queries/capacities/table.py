"""A load table as numbers, before it is laid out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lookup.queries.bar.plane_result import PlaneResult
from lookup.queries.capacities.cells import VALUES, Value

FIELDS = (
    "name",
    "mass_kg_per_m",
    "section_class",
    "length_mm",
    "plane",
    "moment_factor",
    *(value.field for value in VALUES.values()),
    "governing_check",
)


class Cell(NamedTuple):
    """`value` is in kN, kNm or kN/m, and None where the member has no resistance."""

    value: float | None = None
    governing_check: str | None = None
    mass_kg_per_m: float | None = None
    section_class: int | str | None = None


class Case(NamedTuple):
    """What parts the lines of one member. A member that could not be read at all has no plane."""

    plane: str | None
    moment_factor: float | None


@dataclass
class Row:
    """One member.

    Attributes
    ----------
    given: its options, as they were typed.
    lines: for each case, the cells by their lengths in mm.
    sample: the member at the longest length that has a value. The footnotes describe it.
    """

    name: str
    given: Mapping[str, object]
    lines: dict[Case, dict[float, Cell]] = field(default_factory=dict)
    sample: PlaneResult | None = None

    @property
    def cells(self) -> list[Cell]:
        return [cell for line in self.lines.values() for cell in line.values()]


@dataclass(frozen=True)
class LoadTable:
    """`lengths` are in mm, and rise. `failed` has a sentence for each row that could be read at no length."""

    value: Value
    lengths: Sequence[float]
    rows: Sequence[Row]
    warnings: Sequence[str]
    failed: Sequence[str]

    def records(self) -> Iterator[list[object]]:
        """The long form: the `FIELDS` of each cell."""
        for row in self.rows:
            for length in self.lengths:
                for case, line in row.lines.items():
                    cell = line.get(length, Cell())
                    values = [cell.value if value is self.value else None for value in VALUES.values()]
                    yield [
                        row.name,
                        cell.mass_kg_per_m,
                        cell.section_class,
                        length,
                        case.plane,
                        case.moment_factor,
                        *values,
                        cell.governing_check,
                    ]
