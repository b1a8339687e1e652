"""Numbers, quantities and names as users give them, checked against their range."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from lookup.inputs import units
from lookup.inputs.numerals import may_be_two_values, split_quantity
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array, Real

# Text with a unit, or a bare number in mm, kN, kNm, MPa, s, kg/m³, kN/m, kNm/rad or m/s.
Quantity: TypeAlias = str | float
Quantities: TypeAlias = ArrayLike

MAX_VALUES = 100_000_000


def quoted(value: object) -> str:
    """A user's value for a message: as it was typed, on one line, and short."""
    if isinstance(value, str):
        text = f"'{value}'" if value.isprintable() else repr(value)
    else:
        text = " ".join(str(value).split())
    return text if len(text) <= 60 else f"{text[:57]}..."


@dataclass(frozen=True)
class Input:
    """A numeric argument: its name, its closed range in the inner unit, and its kind if it has a unit.

    `slash` is false for a plain number that is often given as a pair, so that `1/2` is no fraction of it.

    >>> Input("length", 1, 1e6, "length").one("1,2 m")
    1200.0
    """

    name: str
    low: float
    high: float
    kind: str | None = None
    remedy: str = ""
    slash: bool = True

    def read(self, value: object) -> Real:
        """A float for one value, or an array of floats for many."""
        if type(value) is float and self.low <= value <= self.high:
            return value
        if isinstance(value, str):
            return self.parse(value)
        if value is None:
            raise InputError(f"{self.name} is missing; give {self._allowed}")
        if type(value) is int and abs(value) < 2**63:
            return self._checked(float(value), value)
        values = self._array(value)
        if values.ndim == 0:
            return self._checked(float(values), value)
        if values.size and not self.low <= values.min() <= values.max() <= self.high:
            index = np.flatnonzero(~((values >= self.low) & (values <= self.high)))[0]
            self._checked(values.flat[index], f"{values.flat[index]:g} (element {index})")
        return values

    def one(self, value: object) -> float:
        """A single value, where an array makes no sense."""
        number = self.read(value)
        if not isinstance(number, float):
            raise InputError(f"{self.name} takes one value, not an array; call once for each")
        return number

    def parse(self, text: str, unit: str = "") -> float:
        """The value of a text. `unit` is that of a bare number.

        A comma may part thousands or decimals. It is read where only one of the two gives a possible value:

        >>> Input("E", 1e3, 1e6, "stress").parse("210,000MPa")
        210000.0
        """
        if not self.kind and text.replace(".", "", 1).isdecimal():  # most of a long schedule's cells
            return self._checked(float(text), text)
        parts = split_quantity(text)
        if "/" in text or "⁄" in text:
            self._check_slash(text, (parts[1] if parts else "") or unit)
        if not parts or (parts[1] and not self.kind):
            wanted = "a number with its unit" if self.kind else "a plain number"
            raise InputError(f"{self.name} = {quoted(text)} is not {wanted}; give {self._allowed}")
        readings, own_unit = parts
        size = unit_size(own_unit or unit, self.kind, self.name, text) if self.kind else 1.0
        possible = [number for number in readings if self.low <= number * size <= self.high]
        if len(possible) > 1:
            raise InputError(
                f"{self.name} = {quoted(text)} is ambiguous: the comma may mark thousands or decimals; "
                f"write {possible[0]:g} or {possible[1]:g}"
            )
        return self._checked((possible or readings)[0] * size, text.strip())

    def _check_slash(self, text: str, unit: str) -> None:
        if self.slash and not self.kind:
            return
        is_length = self.kind == "length"
        if may_be_two_values(text, is_length, is_length and units.size_of(unit, "length") == units.INCH):
            raise InputError(
                f"{self.name} = {quoted(text)} is ambiguous: it may be a fraction, or two values; "
                "give one value, with decimals"
            )

    def allows(self, text: str, unit: str = "") -> bool:
        try:
            self.parse(text, unit)
        except InputError:
            return False
        return True

    @property
    def _allowed(self) -> str:
        unit = f" {units.shown(self.kind, 'si')[0]}" if self.kind else ""
        return f"{self.low:.12g} to {self.high:.12g}{unit}"

    def _checked(self, number: float, given: object) -> float:
        if not self.low <= number <= self.high:
            remedy = f" ({self.remedy})" if self.remedy else ""
            raise InputError(f"{self.name} = {given} is out of range; give {self._allowed}{remedy}")
        return number + 0.0

    def _array(self, value: object) -> Array:
        try:
            values = np.asarray(value)
        except ValueError:
            values = np.array(None)
        if values.size > MAX_VALUES:
            raise InputError(f"{self.name} has {values.size} values; give at most {MAX_VALUES} in one call")
        # Importing numpy.ma only to ask would slow every start.
        masked = hasattr(value, "compressed") and np.any(getattr(value, "mask", False))
        if values.dtype.kind in "fiu" and not masked:
            return values.astype(float)
        if values.ndim and values.dtype.kind in "UO":
            items = np.asarray(value, dtype=object).ravel()
            return np.reshape([self.one(item) for item in items], values.shape)
        raise InputError(f"{self.name} = {quoted(value)} is not a number or an array of numbers; give {self._allowed}")


def unit_size(unit: str, kind: str, name: str, given: str) -> float:
    size = units.size_of(unit, kind)
    if size is None:
        fault = f"has {quoted(unit)}, which is no unit of {kind}" if unit else "has no unit"
        raise InputError(f"{name} = {quoted(given)} {fault}; use one such as {units.some_units(kind)}")
    return size


def choice(name: str, value: object, choices: Collection[str], more: str = "") -> str:
    """One of the names, in any letter case."""
    if isinstance(value, str):
        if value in choices:
            return value
        if (plain := value.strip().lower()) in choices:
            return plain
    raise unknown(name, value, choices, more)


def unknown(name: str, value: object, choices: Collection[str], more: str = "") -> InputError:
    fault = f"{name} is missing" if value is None else f"unknown {name} {quoted(value)}"
    return InputError(f"{fault}; choose from {', '.join(choices)}{more}")


def together(*values: Real) -> tuple[Real, ...]:
    """The values unchanged if all are floats, else as arrays of one shape."""
    for value in values:
        if not isinstance(value, float):
            break
    else:
        return values
    try:
        count = np.broadcast(*values).size
    except ValueError:
        shapes = " and ".join(str(np.shape(value)) for value in values if np.ndim(value))
        raise InputError(f"arrays of shapes {shapes} do not match; give shapes that broadcast") from None
    if count > MAX_VALUES:
        raise InputError(f"the arrays make {count} cases; give at most {MAX_VALUES} in one call")
    return tuple(np.broadcast_arrays(*values))
