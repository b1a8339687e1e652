"""How a family of tables describes its layouts, its charts and its chapter."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any, TypeAlias

from lookup.inputs import units
from lookup.inputs.materials import Material
from lookup.inputs.quantities import choice
from lookup.inputs.settings import Options, settings
from lookup.output.figures import Axes
from lookup.output.numbers import kind_of, significant
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array, Real

# A value for each of a subject's cases, such as {"support": "pinned", "taper": "cone"}.
Case: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Reader:
    """The steel and the units that the pages are made for."""

    options: Options
    units: str
    material: Material

    @classmethod
    def of(cls, given: dict[str, Any]) -> "Reader":
        """Takes its own options, and those that are None, out of the given ones."""
        for name in [name for name, value in given.items() if value is None or name == "explain"]:
            del given[name]
        system = choice("units", given.pop("units", "si"), units.SYSTEMS)
        options: Any = {name: given.pop(name) for name in Options.__annotations__ if name in given}
        return cls(options, system, settings(options).material.single())

    @property
    def solving(self) -> Options:
        """For printed digits, which interpolation could spoil."""
        return self.options | {"solve": True}

    def unit(self, kind: str | None) -> tuple[str, float]:
        name, size = units.shown(kind, self.units) if kind else ("", 1.0)
        return name.replace("2", "²"), size

    def quantity(self, value: float, kind: str) -> str:
        name, size = self.unit(kind)
        return f"{significant(value / size)} {name}"

    @property
    def steel(self) -> str:
        steel = self.material
        stresses = f"E = {self.quantity(steel.E, 'stress')}, yield stress {self.quantity(steel.fy, 'stress')}"
        return f"{steel.name}, {stresses}, Ylinen's m = {steel.m:g}{' (assumed)' * steel.m_assumed}"


@dataclass(frozen=True)
class Variable:
    """One side of a table. `name` is its Python argument, and `grid` its default values."""

    name: str
    symbol: str
    meaning: str
    grid: tuple[str, ...]

    @property
    def flag(self) -> str:
        return "lambda" if self.name == "slenderness" else self.name.replace("_", "-")


@dataclass(frozen=True)
class Value:
    """What a table's cells can hold: a field of the subject's results.

    `beside` is another that depends on the row alone, and stands in a last column.
    """

    field: str
    symbol: str
    meaning: str
    digits: int = 4
    beside: "Value | None" = None

    @property
    def kind(self) -> str | None:
        return kind_of(self.field)

    def head(self, reader: Reader) -> str:
        return self.symbol + (f" [{reader.unit(self.kind)[0]}]" if self.kind else "")


@dataclass(frozen=True)
class Subject:
    """One stored table, as pages show it.

    `compute(case, reader, down, across)` gives fields for the arrays of the two variables, good to `most_digits`.
    Without `across` every value has a column; with it the first value is the default. A case in `defaults` may be
    left out. The handbook prints the values `printed`, and charts the cases `charted` (all, by default).
    """

    name: str
    title: str
    source: str
    down: Variable
    across: Variable | None
    values: Mapping[str, Value]
    compute: Callable[[Case, Reader, Array, Array], Mapping[str, Real]]
    panels: Mapping[str, Callable[[Axes, Case, Reader], None]]
    cases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    method: Callable[[Case], str] = lambda case: "solved directly"
    caution: str = ""
    uses_material: bool = True
    most_digits: int = 7
    printed: Sequence[str] = ()
    charted: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def variables(self) -> list[Variable]:
        return [self.down, self.across] if self.across else [self.down]

    def each_case(self, given: Mapping[str, Any]) -> list[Case]:
        """Every case that agrees with what is given. The query checks the values, since it may take more."""
        chosen = {**self.defaults, **given}
        values = [[str(chosen[name]).strip().lower()] if name in chosen else self.cases[name] for name in self.cases]
        return [dict(zip(self.cases, case, strict=True)) for case in product(*values)]

    def describe(self, case: Case) -> str:
        return ", ".join(value for name, value in case.items() if value != self.defaults.get(name))

    def check_options(self, given: Mapping[str, Any], variables: Sequence[Variable] = ()) -> None:
        allowed = {name: name for name in self.cases} | {variable.name: variable.flag for variable in variables}
        for name in sorted(set(given) - set(allowed)):
            flag, takes = Variable(name, "", "", ()).flag, ", ".join(allowed.values()) or "no case"
            raise InputError(f"{flag} does not apply to {self.name}, which takes {takes}")


@dataclass(frozen=True)
class Chapter:
    """A family in the handbook. `sketch` is the inside of an SVG; `example` gives the steps of a worked one."""

    order: int
    title: str
    summary: str
    sketch: str
    symbols: Mapping[str, str]
    formulas: Sequence[str]
    example: Callable[[Reader], Sequence[str]]
    limits: Sequence[str]
    subjects: Sequence[Subject]
