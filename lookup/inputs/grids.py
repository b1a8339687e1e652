"""The values that a user wants along one side of a table."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError


@dataclass(frozen=True)
class Run:
    """Evenly spaced values, in decimal so that 0.1 + 0.2 is 0.3. They can be counted before they are made."""

    start: Decimal
    step: Decimal
    count: int


def read_grid(name: str, given: object, kind: str | None = None) -> list[Run]:
    """A number, `start:stop:step`, or a sequence of those. With a `kind` of quantity, each text has its unit.

    >>> [str(value) for value in values_of(read_grid("k", ["0.3:0.5:0.1", 1]))]
    ['0.3', '0.4', '0.5', '1']
    """
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not items:
        raise InputError(f"the grid of {name} is empty; give a value or start:stop:step")
    return [_run(name, item, kind) for item in items]


def _run(name: str, item: object, kind: str | None) -> Run:
    number = Input(name, -1e9, 1e9, kind, remedy="a grid is start:stop:step, or the option repeated")
    parts = item.split(":") if isinstance(item, str) else [item]
    if len(parts) not in (1, 3) or any(str(part).count(",") + str(part).count(".") > 1 for part in parts):
        raise InputError(f"{name} = {quoted(item)} is no grid; give start:stop:step, or repeat the option")
    start, *rest = (Decimal(f"{number.one(part):.14g}") for part in parts)
    if not rest:
        return Run(start, Decimal(0), 1)
    stop, step = rest
    if not step or (stop - start) * step < 0:
        raise InputError(f"the grid {name} = {quoted(item)} never reaches its stop; give start:stop:step")
    # A change of unit may round a step up, so that the last one falls a trace beyond the stop.
    return Run(start, step, int((stop - start) / step + (Decimal("1e-9") if kind else 0)) + 1)


def values_of(runs: list[Run]) -> list[Decimal]:
    return list(dict.fromkeys(run.start + index * run.step for run in runs for index in range(run.count)))
