"""One step of a calculation, as data that a checker can follow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")


@dataclass(frozen=True)
class Step:
    """`symbol` = `formula` = `value` `unit`. The inputs are in N, mm and MPa, and so is the value.

    Attributes
    ----------
    name: what is found, in words.
    formula: a Python expression in the `inputs`, `sqrt`, `min`, `max` and `pi`. None where a solver gives the value.
    remark: where a value with no formula comes from, or why the formula applies.

    >>> Step("Squash load", "N_Rk", 355e3, "N", "A * fy", {"A": 1000.0, "fy": 355.0}).with_numbers()
    '1000 * 355'
    """

    name: str
    symbol: str
    value: float
    unit: str = ""
    formula: str | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)
    clause: str | None = None
    remark: str | None = None

    def with_numbers(self) -> str | None:
        """The formula with each input's value in place of its symbol."""
        if self.formula is None:
            return None
        return _NAME.sub(
            lambda name: f"{self.inputs[name[0]]:.6g}" if name[0] in self.inputs else name[0], self.formula
        )

    def as_text(self) -> str:
        """The symbol, the formula, its numbers and the value, with a force in kN; and then the remark."""
        value = f"{self.value / 1e3:.5g} kN" if self.unit == "N" else f"{self.value:.5g} {self.unit}".rstrip()
        parts = [self.symbol, self.formula, self.with_numbers(), value]
        text = " = ".join(filter(None, parts)).replace("**", "^").replace(" * ", " x ")
        return f"{text}; {self.remark}" if self.remark else text
