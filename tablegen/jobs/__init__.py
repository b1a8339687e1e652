"""One module for each family of tables: its axes, and a call into the mechanics.

Every public module here defines a `JOB`, and is found without being listed.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from tablegen.table import Table


@dataclass(frozen=True)
class Job:
    """`build(m)` makes the named tables, for Ylinen's exponent m where they depend on it."""

    name: str
    tables: tuple[str, ...]
    build: Callable[[float], list[Table]]


def all_jobs() -> list[Job]:
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    return [import_module(f"{__name__}.{name}").JOB for name in names]
