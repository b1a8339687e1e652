"""Design tables for tapered bars, plastic plates and related problems.

>>> import lookup
>>> round(lookup.tapered(k=0.6, slenderness=83, support="pinned", taper="flat-in").sigma_k0_mpa, 1)
133.0

Each function is imported on first use, so a program pays only for what it asks.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tablegen.errors import DataError, InputError, SolverError

if TYPE_CHECKING:
    from lookup.book.chart import chart
    from lookup.book.export import export
    from lookup.book.handbook import handbook
    from lookup.queries.bar import bar
    from lookup.queries.eccentric import eccentric
    from lookup.queries.limit import limit, limit_displacement
    from lookup.queries.plate import plate
    from lookup.queries.pulse import pulse
    from lookup.queries.root import root
    from lookup.queries.schedule import schedule
    from lookup.queries.shape import shape
    from lookup.queries.stress import stress
    from lookup.queries.tables import table, tables
    from lookup.queries.tapered import tapered

__all__ = [
    "DataError",
    "InputError",
    "SolverError",
    "bar",
    "chart",
    "eccentric",
    "export",
    "handbook",
    "limit",
    "limit_displacement",
    "plate",
    "pulse",
    "root",
    "schedule",
    "shape",
    "stress",
    "table",
    "tables",
    "tapered",
]

# Where a name is not in the module of lookup.queries that is called after it.
_HOMES = {"table": "queries.tables", "limit_displacement": "queries.limit"}
_HOMES |= {name: f"book.{name}" for name in ("chart", "export", "handbook")}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'lookup' has no attribute {name!r}")
    module = import_module(f"lookup.{_HOMES.get(name, f'queries.{name}')}")
    return globals().setdefault(name, getattr(module, name))


def __dir__() -> list[str]:
    return __all__
