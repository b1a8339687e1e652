"""One module for each family of tables: its axes, and a call into the mechanics.

Every public module here defines a `JOB`, and is found without being listed.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from tablegen.mechanics.laws import Law
from tablegen.table import Table


@dataclass(frozen=True)
class Job:
    """`build(law)` makes the named tables. The law is Ylinen's, unless the job takes `any_law`."""

    name: str
    tables: tuple[str, ...]
    build: Callable[[Law], list[Table]]
    any_law: bool = False


def all_jobs() -> list[Job]:
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    return [import_module(f"{__name__}.{name}").JOB for name in names]
