"""Design tables for columns, tapered bars, plastic plates and related problems.

>>> import lookup
>>> round(lookup.tapered(k=0.6, slenderness=83, support="pinned", taper="flat-in").sigma_k0_mpa, 1)
133.0

Each name is imported on first use, so a program pays only for what it asks.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from tablegen import __version__
from tablegen.errors import DataError, InputError, SolverError

__all__ = [
    "BarResult",
    "Check",
    "DataError",
    "EccentricResult",
    "InputError",
    "LimitResult",
    "MaterialInfo",
    "NothingPasses",
    "Options",
    "PlateResult",
    "PulseResult",
    "Result",
    "RootResult",
    "SectionResult",
    "ShapeResult",
    "SizeResult",
    "SolverError",
    "StressResult",
    "TableInfo",
    "TaperedResult",
    "TwistResult",
    "__version__",
    "bar",
    "calculator",
    "capacities",
    "chart",
    "eccentric",
    "export",
    "handbook",
    "limit",
    "limit_displacement",
    "materials",
    "plate",
    "pulse",
    "root",
    "schedule",
    "section",
    "shape",
    "size",
    "stress",
    "table",
    "tables",
    "tapered",
    "twist",
]

# Where a name is not in the module of lookup.queries that is called after it.
_HOMES = {
    "Check": "queries.bar",
    "MaterialInfo": "queries.materials",
    "NothingPasses": "queries.size",
    "Options": "inputs.settings",
    "Result": "queries._result",
    "TableInfo": "catalog",
    "calculator": "book.calculator",
    "capacities": "book.capacities",
    "chart": "book.chart",
    "export": "book.export",
    "handbook": "book.handbook",
    "limit_displacement": "queries.limit",
    "table": "queries.tables",
}

if TYPE_CHECKING:
    from lookup.book.calculator import calculator
    from lookup.book.capacities import capacities
    from lookup.book.chart import chart
    from lookup.book.export import export
    from lookup.book.handbook import handbook
    from lookup.catalog import TableInfo
    from lookup.inputs.settings import Options
    from lookup.queries._result import Result
    from lookup.queries.bar import BarResult, Check, bar
    from lookup.queries.eccentric import EccentricResult, eccentric
    from lookup.queries.limit import LimitResult, limit, limit_displacement
    from lookup.queries.materials import MaterialInfo, materials
    from lookup.queries.plate import PlateResult, plate
    from lookup.queries.pulse import PulseResult, pulse
    from lookup.queries.root import RootResult, root
    from lookup.queries.schedule import schedule
    from lookup.queries.section import SectionResult, section
    from lookup.queries.shape import ShapeResult, shape
    from lookup.queries.size import NothingPasses, SizeResult, size
    from lookup.queries.stress import StressResult, stress
    from lookup.queries.tables import table, tables
    from lookup.queries.tapered import TaperedResult, tapered
    from lookup.queries.twist import TwistResult, twist
else:
    # Hidden from mypy, which would otherwise accept any misspelt name.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'lookup' has no attribute {name!r}")
        home = _HOMES.get(name, f"queries.{name.removesuffix('Result').lower()}")
        return globals().setdefault(name, getattr(import_module(f"lookup.{home}"), name))


def __dir__() -> list[str]:
    return __all__
