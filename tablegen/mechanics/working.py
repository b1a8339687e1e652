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
    formula: a Python expression in the `inputs`, `sqrt`, `min`, `max`, `abs` and `pi`. It is None for a value that is
        given, read from a table, or found by a solver.
    inputs: each is the value of an earlier step that has this symbol.
    remark: where a value with no formula comes from.
    conditions: the comparisons of the inputs for which this formula applies.

    >>> Step("Squash load", "N_Rk", 355e3, "N", "A * fy", {"A": 1000.0, "fy": 355.0}).as_text()
    'N_Rk = A x fy = 1000 x 355 = 355 kN'
    """

    name: str
    symbol: str
    value: float
    unit: str = ""
    formula: str | None = None
    inputs: Mapping[str, float] = field(default_factory=dict)
    clause: str | None = None
    remark: str | None = None
    conditions: tuple[str, ...] = ()

    def _with_numbers(self, formula: str) -> str:
        return _NAME.sub(lambda name: f"{self.inputs[name[0]]:.6g}" if name[0] in self.inputs else name[0], formula)

    def as_text(self) -> str:
        """The symbol, the formula, its numbers and the value, with a force in kN; and then why it applies."""
        value = f"{self.value / 1e3:.5g} kN" if self.unit == "N" else f"{self.value:.5g} {self.unit}".rstrip()
        parts = [self.symbol, self.formula, self.formula and self._with_numbers(self.formula), value]
        since = f"since {' and '.join(self.conditions)}" if self.conditions else None
        text = "; ".join(filter(None, [" = ".join(dict.fromkeys(filter(None, parts))), since, self.remark]))
        return text.replace("**", "^").replace(" * ", " x ")
