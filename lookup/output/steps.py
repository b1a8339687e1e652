"""A step of a calculation as a checker writes it: the formula, the formula with numbers, and the result."""

import ast
import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lookup.inputs.units import INCH, KIP
from lookup.output.mathematics import MathML, Number, PlainText, Writer, evaluate, parsed
from tablegen.mechanics.working import Step

_DIGITS = 5


class _Unit(NamedTuple):
    """A unit of the formulas, with its size in N and mm. Results are in 10^`power` of it, and have this `name`."""

    name: str
    size: float
    power: int = 0


def _consistent(force: str, force_size: float, stress: str) -> dict[str, _Unit]:
    units = {f"mm{power}": _Unit(f"in{power}", INCH**power) for power in (2, 3, 4, 6)}
    return units | {
        "mm": _Unit("in", INCH),
        "N": _Unit(force, force_size),
        "MPa": _Unit(stress, force_size / INCH**2),
        "N mm": _Unit(f"{force}-in", force_size * INCH),
        "N mm2": _Unit(f"{force}-in2", force_size * INCH**2),
    }


SYSTEMS = {
    "si": {"N": _Unit("kN", 1.0, 3), "N mm": _Unit("kNm", 1.0, 6)},
    "kip": _consistent("kip", 1e3 * KIP, "ksi"),
    "lb": _consistent("lb", KIP, "psi"),
}
UNITS_IN_WORDS = {"si": "N, mm and MPa", "kip": "kips, inches and ksi", "lb": "pounds, inches and psi"}


def rounded(value: float, power: int = 0) -> Number:
    """To five digits. A very large or small number gets a power of ten that is a multiple of three.

    >>> rounded(0.123456), rounded(1.5e6, 3), rounded(149_194_300.0)
    (Number(digits='0.12346', power=0), Number(digits='1500', power=3), Number(digits='149.19', power=6))
    """
    if not math.isfinite(value) or value == 0:
        return Number(f"{abs(value) if value == 0 else value:g}")
    if not 1e-3 <= abs(value) / 10**power < 99_999.5:
        power = 3 * math.floor(math.log10(abs(value)) / 3)
    return Number(f"{value / 10**power:.{_DIGITS}g}", power)


class ShownStep(NamedTuple):
    """A step with its numbers as they are printed. `inputs` are in the units of the formulas, and `value` in `unit`."""

    step: Step
    inputs: Mapping[str, Number]
    value: Number
    unit: str

    def sides(self, form: type[Writer]) -> list[str]:
        """The sides of its equation, but for the unit. One that repeats another is left out."""
        step = self.step
        sides = [form().symbol(step.symbol)]
        if step.formula:
            sides += [form().write(parsed(step.formula)), form(self.inputs).write(parsed(step.formula))]
        value = form().number(self.value)
        return [*(side for side in dict.fromkeys(sides) if side != value), value]

    def conditions(self, form: type[Writer]) -> list[str]:
        """Each such as `c/t = 17.7 <= 33 epsilon = 26.8`."""
        writer = form()

        def with_value(side: ast.expr) -> str:
            number = writer.number(rounded(evaluate(side, self.inputs)))
            return number if isinstance(side, ast.Constant) else writer.joined(writer.write(side), "=", number)

        comparisons = [node for node in map(parsed, self.step.conditions) if isinstance(node, ast.Compare)]
        # A value that just equals its limit, such as a share of 1, explains nothing.
        comparisons = [
            one for one in comparisons if evaluate(one.left, self.inputs) != evaluate(one.comparators[0], self.inputs)
        ]
        return [
            writer.joined(with_value(one.left), writer.relation(one.ops[0]), with_value(one.comparators[0]))
            for one in comparisons
        ]

    def as_text(self) -> str:
        step = self.step
        conditions = self.conditions(PlainText)
        parts = [
            f"{' = '.join(self.sides(PlainText))} {self.unit}".rstrip(),
            f"since {' and '.join(conditions)}" if conditions else None,
            step.remark,
        ]
        return f"{step.name}{f' [{step.clause}]' if step.clause else ''}: {'; '.join(filter(None, parts))}"

    def typeset_sides(self) -> list[str]:
        return self.sides(MathML)

    def typeset_conditions(self) -> list[str]:
        return self.conditions(MathML)


class Ledger:
    """The steps of one sheet, in one of `SYSTEMS`. A step that the lines above have already given is left out."""

    def __init__(self, system: str) -> None:
        self._units = SYSTEMS[system]
        self._latest: dict[str, Step] = {}

    def _unit(self, step: Step) -> _Unit:
        return self._units.get(step.unit, _Unit(step.unit, 1.0))

    def _in_formula(self, symbol: str, value: float) -> Number:
        unit = self._unit(self._latest[symbol])
        return rounded(value / unit.size, unit.power)

    def add(self, steps: Iterable[Step]) -> list[ShownStep]:
        shown = []
        for step in steps:
            if step.symbol != "ratio" and _is_same(step, self._latest.get(step.symbol)):
                continue
            inputs = {symbol: self._in_formula(symbol, value) for symbol, value in step.inputs.items()}
            self._latest[step.symbol] = step
            unit = self._unit(step)
            shown.append(ShownStep(step, inputs, rounded(step.value / unit.size / 10**unit.power), unit.name))
        return shown


def _is_same(step: Step, earlier: Step | None) -> bool:
    """An input is the same as the result that it was taken from."""
    if earlier is None or not math.isclose(step.value, earlier.value, rel_tol=1e-7):
        return False
    if step.formula is None:
        return True
    same_inputs = (
        math.isclose(value, earlier.inputs.get(name, math.nan), rel_tol=1e-7) for name, value in step.inputs.items()
    )
    return step.formula == earlier.formula and all(same_inputs)
