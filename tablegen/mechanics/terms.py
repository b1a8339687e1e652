"""Numbers that remember their formula, so that a calculation sheet shows the very arithmetic that gave the verdict.

A clause of a code is an ordinary NumPy function. It runs on arrays to check thousands of members at once. To show its
working, the same function runs once more on a `Term` for each input. `named` turns a term into a step, and leaves an
array as it is. Of an `np.where`, only the branch that is taken is remembered, with the comparison that chose it.

>>> def squash_load(A, f_y):
...     return named(A * np.where(A > 500, 0.9 * f_y, f_y), "N_Rk", "Squash load", "N")
>>> squash_load(np.array([100.0, 1000.0]), 355.0)
array([ 35500., 319500.])
>>> [step.as_text() for step in steps_to(squash_load(term(1000, "A", "Area"), term(355, "f_y", "Strength")))]
['A = 1000', 'f_y = 355', 'N_Rk = A x 0.9 x f_y = 1000 x 0.9 x 355 = 319.5 kN; since A > 500']
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple, cast

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from tablegen.mechanics.numerics import Real
from tablegen.mechanics.working import Step


class _Rank(IntEnum):
    """How tightly a formula holds together. An operand of a lower rank than its operator needs brackets."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class _Operator(NamedTuple):
    """Its sign, its rank, the least rank of each operand that needs no brackets, and the operand that does nothing."""

    sign: str
    rank: _Rank
    left: _Rank
    right: _Rank
    neutral: str


_OPERATORS = {
    "add": _Operator(" + ", _Rank.SUM, _Rank.SUM, _Rank.SUM, "0"),
    "subtract": _Operator(" - ", _Rank.SUM, _Rank.SUM, _Rank.PRODUCT, "0"),
    "multiply": _Operator(" * ", _Rank.PRODUCT, _Rank.PRODUCT, _Rank.PRODUCT, "1"),
    "divide": _Operator(" / ", _Rank.PRODUCT, _Rank.PRODUCT, _Rank.POWER, "1"),
    "power": _Operator("**", _Rank.POWER, _Rank.ATOM, _Rank.ATOM, "1"),
}
_FUNCTIONS = {"sqrt": "sqrt", "minimum": "min", "maximum": "max", "absolute": "abs"}
_CONSTANTS = {math.pi: "pi", math.pi**2: "pi**2", math.sqrt(3): "sqrt(3)", 8 / 9: "(8 / 9)", 2 / 3: "(2 / 3)"}
# The sign of each comparison where it holds, and where it does not.
_COMPARISONS = {"less": ("<", ">="), "less_equal": ("<=", ">"), "greater": (">", "<="), "greater_equal": (">=", "<")}


@dataclass(frozen=True, eq=False)
class Term(NDArrayOperatorsMixin):
    """
    Attributes
    ----------
    text: its formula, or its symbol once it is named. The result of a comparison has none.
    sources: the named terms in its formula and its conditions.
    conditions: the comparisons that have chosen its formula.
    step: that which finds it, if it is named.
    """

    value: float
    text: str
    rank: _Rank = _Rank.ATOM
    sources: tuple["Term", ...] = ()
    conditions: tuple[str, ...] = ()
    step: Step | None = None

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, /, *inputs: object, **options: object) -> "Term":
        operands = [_as_term(one) for one in inputs]
        with np.errstate(all="ignore"):
            value = ufunc(*(operand.value for operand in operands))
        name = ufunc.__name__
        if name in _OPERATORS:
            return _arithmetic(value, _OPERATORS[name], *operands)
        if name in _FUNCTIONS:
            return _made_of(operands, value, f"{_FUNCTIONS[name]}({', '.join(one.text for one in operands)})")
        if name in _COMPARISONS:
            return _comparison(value, _COMPARISONS[name], *operands)
        if name in ("bitwise_and", "bitwise_or"):
            return _made_of([operand for operand in operands if bool(operand) == value], value, "")
        raise TypeError(f"a term cannot show {name}")

    def __array_function__(
        self, function: Callable[..., object], types: object, arguments: Sequence[Real], options: Mapping[str, object]
    ) -> object:
        if function is np.where:
            condition, if_true, if_false = map(_as_term, arguments)
            chosen = if_true if condition else if_false
            return _made_of([condition, chosen], chosen.value, chosen.text, chosen.rank)
        if function is np.clip:
            value, low, high = arguments
            return np.minimum(np.maximum(value, low), high)
        return NotImplemented


def _as_term(value: object) -> Term:
    if isinstance(value, Term):
        return value
    number = float(np.asarray(value))
    if isinstance(value, bool | np.bool_):
        return Term(bool(value), "")
    return Term(number, _CONSTANTS.get(number, f"{number:.6g}"), _Rank.SUM if number < 0 else _Rank.ATOM)


def _made_of(operands: Sequence[Term], value: float, text: str, rank: _Rank = _Rank.ATOM) -> Term:
    sources = [source for operand in operands for source in ([operand] if operand.step else operand.sources)]
    conditions = [condition for operand in operands for condition in operand.conditions]
    return Term(value, text, rank, tuple(sources), tuple(dict.fromkeys(conditions)))


def _arithmetic(value: float, operator: _Operator, left: Term, right: Term) -> Term:
    if operator.sign == " * " and "0" in (left.text, right.text) and value == 0:
        return _made_of([left if left.text == "0" else right], value, "0")
    if right.text == operator.neutral:
        return _made_of([left, right], value, left.text, left.rank)
    if left.text == operator.neutral and operator.right == operator.rank:
        return _made_of([left, right], value, right.text, right.rank)
    sides = [(left, operator.left), (right, operator.right)]
    texts = [f"({operand.text})" if operand.rank < least else operand.text for operand, least in sides]
    return _made_of([left, right], value, operator.sign.join(texts), operator.rank)


def _comparison(holds: bool, signs: tuple[str, str], left: Term, right: Term) -> Term:
    compared = _made_of([left, right], holds, "")
    if not compared.sources:
        return compared
    condition = f"{left.text} {signs[0] if holds else signs[1]} {right.text}"
    return replace(compared, conditions=(*compared.conditions, condition))


def term(
    value: Real, symbol: str, name: str, unit: str = "", clause: str | None = None, remark: str | None = None
) -> Real:
    """An input of a calculation. It stands wherever a number may, and so it is typed as one."""
    step = Step(name, symbol, float(value), unit, clause=clause, remark=remark)
    return cast(Real, Term(step.value, symbol, step=step))


def is_term(value: object) -> bool:
    return isinstance(value, Term)


def beside(other: Real, value: float, symbol: str, name: str, clause: str | None = None) -> Real:
    """A constant, which has its symbol where it is used with a term."""
    return term(value, symbol, name, clause=clause) if is_term(other) else value


def named(
    value: Real, symbol: str, name: str, unit: str = "", clause: str | None = None, remark: str | None = None
) -> Real:
    """The same value. If it is a term, its formula becomes a step, and later formulas show the symbol."""
    found = cast(object, value)
    if not isinstance(found, Term) or found.text == symbol:
        return value
    found = _made_of([found], found.value, found.text)
    inputs = {source.text: float(source) for source in found.sources}
    step = Step(name, symbol, float(found), unit, found.text, inputs, clause, remark, found.conditions)
    return cast(Real, Term(step.value, symbol, sources=found.sources, step=step))


def steps_to(*values: Real) -> list[Step]:
    """The steps on which these terms rest. Each comes after those that it uses."""
    steps: list[Step] = []
    latest: dict[str, Step] = {}
    seen: set[int] = set()

    def visit(one: Term) -> None:
        if id(one) in seen:
            return
        seen.add(id(one))
        for source in one.sources:
            visit(source)
        if one.step and one.step != latest.get(one.text):
            steps.append(one.step)
            latest[one.text] = one.step

    for one in [_as_term(value) for value in values]:
        visit(one)
    return steps
