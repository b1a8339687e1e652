"""How a family of tables describes its layouts, its charts and its chapter."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TypeAlias, cast

from lookup.inputs import units
from lookup.inputs.materials import law_text, single
from lookup.inputs.quantities import choice
from lookup.inputs.settings import EVERYTHING, TABLES, Needs, Options, Settings, settings
from lookup.inputs.supports import plain_support
from lookup.output.figures import Axes
from lookup.output.numbers import kind_of, significant
from lookup.output.text import STRENGTHS
from tablegen.errors import InputError
from tablegen.mechanics.laws import Ylinen
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real

# A value for each of a subject's cases, such as {"support": "pinned", "taper": "cone"}.
Case: TypeAlias = dict[str, str]
# What tables without a material need: those of elastic bars, and those of rigid-plastic structures.
ELASTIC = Needs("a table of elastic bars", TABLES, any_law=True)
PLASTIC = Needs("this table", TABLES)


@dataclass(frozen=True)
class Reader:
    """The material and the units that the pages are made for."""

    options: Options
    units: str
    settings: Settings

    @classmethod
    def of(cls, given: dict[str, object]) -> "Reader":
        """Takes its own options, and those that are None, out of the given ones."""
        for name in [name for name, value in given.items() if value is None or name == "explain"]:
            del given[name]
        system = choice("units", given.pop("units", "si"), units.SYSTEMS)
        options = {name: given.pop(name) for name in Options.__annotations__ if name in given}
        chosen = settings(options, EVERYTHING)
        single(chosen.material)
        return cls(cast(Options, options), system, chosen)

    @property
    def material(self) -> Material:
        return self.settings.material

    def takes(self, needs: Needs | None) -> bool:
        """Whether a theory holds for the material. None stands for any that needs a yield plateau."""
        return bool(needs and needs.any_law) or isinstance(self.material.law, Ylinen)

    def warn_of_unused(self, needs: Needs, has_units: bool) -> None:
        """Refuse a material that the table is not for, and name the options that it does not depend on."""
        unused = list(settings(self.options, needs).warnings)
        if self.units != "si" and not has_units:
            unused.append("units is not used: nothing here has a unit")
        for warning in unused:
            warnings.warn(warning, stacklevel=3)

    def only(self, needs: Needs) -> Options:
        """The options that a query uses, for a worked example that shows its warnings."""
        return cast(
            Options,
            {name: value for name, value in self.options.items() if name in needs.options or not self.takes(None)},
        )

    @property
    def solving(self) -> Options:
        """For printed digits, which interpolation could spoil."""
        return self.options | {"solve": True}

    def unit(self, kind: str | None) -> tuple[str, float]:
        name, size = units.shown(kind, self.units) if kind else ("", 1.0)
        return name.replace("2", "²"), size

    def quantity(self, value: Real | None, kind: str) -> str:
        name, size = self.unit(kind)
        return f"{significant(float(value or 0.0) / size)} {name}"

    @property
    def material_words(self) -> str:
        material = self.material
        E, fy = (self.quantity(value, "stress") for value in (material.E, material.fy))
        return f"{material.name}, E = {E}, {STRENGTHS[material.family]} {fy}, {law_text(material)}"

    @property
    def material_title(self) -> str:
        return f"{self.material.family.value} {self.material_words}"


@dataclass(frozen=True)
class Variable:
    """One side of a table. `name` is its Python argument, and `grid` its default values.

    `book_grid` is the handbook's, if that is wider.
    """

    name: str
    symbol: str
    meaning: str
    grid: tuple[str, ...]
    book_grid: tuple[str, ...] = ()

    @property
    def flag(self) -> str:
        return "lambda" if self.name == "slenderness" else self.name.replace("_", "-")


@dataclass(frozen=True)
class Value:
    """What a table's cells can hold: a field of the subject's results.

    `beside` is another that depends on the row alone, and stands in a last column. `places` fixes its decimals.
    """

    field: str
    symbol: str
    meaning: str
    digits: int = 4
    beside: "Value | None" = None
    places: int | None = None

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
    left out, and one in `case_words` is described by that pattern. `chart_needs` is for a chart of a real structure.

    The handbook prints the values `printed` for the cases `booked`, and the panels `shown` for the cases `charted`
    (all, by default). It shades the cells where the field `marked[0]` is true, and explains them by `marked[1]`.
    """

    name: str
    title: str
    source: str
    down: Variable
    across: Variable | None
    values: Mapping[str, Value]
    compute: Callable[[Case, Reader, Array, Array], Mapping[str, object]]
    panels: Mapping[str, Callable[[Axes, Case, Reader], None]]
    needs: Needs
    cases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    method: Callable[[Case], str] = lambda case: "solved directly"
    caution: str = ""
    most_digits: int = 7
    printed: Sequence[str] = ()
    chart_needs: Needs | None = None
    case_words: Mapping[str, str] = field(default_factory=dict)
    place_in_source: Callable[[Case], str] = lambda case: ""
    marked: tuple[str, str] | None = None
    shown: Sequence[str] = ()
    booked: Mapping[str, Sequence[str]] = field(default_factory=dict)
    charted: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def variables(self) -> list[Variable]:
        return [self.down, self.across] if self.across else [self.down]

    def each_case(self, given: Mapping[str, object]) -> list[Case]:
        """Every case that agrees with what is given. The query checks the values, since it may take more."""
        chosen = {**self.defaults, **given}
        values = [[_case_value(name, chosen[name])] if name in chosen else self.cases[name] for name in self.cases]
        return [dict(zip(self.cases, case, strict=True)) for case in product(*values)]

    def describe(self, case: Case) -> str:
        own = {name: value for name, value in case.items() if value != self.defaults.get(name)}
        return ", ".join(self.case_words.get(name, "{}").format(value) for name, value in own.items())

    def caption(self, case: Case, panel: str) -> str:
        what = self.values[panel].meaning if len(self.panels) > 1 and panel in self.values else ""
        return ", ".join(filter(None, [self.title, self.describe(case)])) + (f": {what}" if what else "")

    @property
    def uses_material(self) -> bool:
        return self.needs.options != TABLES

    def check_options(self, given: Mapping[str, object], variables: Sequence[Variable] = ()) -> None:
        allowed = {name: name.replace("_", "-") for name in self.cases} | {
            variable.name: variable.flag for variable in variables
        }
        for name in sorted(set(given) - set(allowed)):
            flag = Variable(name, "", "", ()).flag
            takes = ", ".join(allowed.values()) or "no case"
            raise InputError(f"{flag} does not apply to {self.name}, which takes {takes}")


def _case_value(name: str, given: object) -> str:
    return plain_support(str(given)) if name == "support" else str(given).strip().lower()


@dataclass(frozen=True)
class Chapter:
    """A family in the handbook. `sketch` is the inside of an SVG; `example` gives the steps of a worked one."""

    order: int
    name: str
    title: str
    summary: str
    sketch: str
    symbols: Mapping[str, str]
    formulas: Sequence[str]
    example: Callable[[Reader], Sequence[str]]
    limits: Sequence[str]
    subjects: Sequence[Subject]
    # Whether its text and example hold for more than mild steel.
    any_law: bool = False
