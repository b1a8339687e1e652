"""The `lookup` program. Each public module here is the command of its name: parse, call a query, print."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from tablegen.console import GroupedHelp, new_app, run

SUMMARY = """Design tables: check or size a column or a beam, learn when a tapered bar buckles, and more.

\b
Examples:
  lookup bar HEB260 --length 6m --support pinned --material s355 --code ec3
  lookup tapered --k 0.6 --lambda 83
Each command has its own --help, with an example.
"""
_OF_MEMBERS = ("bar", "size", "schedule", "capacities", "serve", "section", "materials")
_FIRST = (*_OF_MEMBERS, "tapered", "calculator", "handbook", "export", "chart")


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        arguments = sys.argv[1:]
        # The process is ours. Searching the imported modules for garbage, at the start and again at the exit,
        # would take longer than a lookup does. The start of a command makes fewer objects than this threshold.
        gc.set_threshold(250_000)
        atexit.register(gc.freeze)
        # BLAS starts its threads as NumPy is imported, and no solve here uses them.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    names = sorted(path.stem for path in Path(__file__).parent.glob("[!_]*.py"))
    names.sort(key=lambda name: _FIRST.index(name) if name in _FIRST else len(_FIRST))
    app = new_app(SUMMARY)
    # Importing only the command that is asked for keeps its start as quick as if it were the only one.
    for name in arguments[:1] if arguments and arguments[0] in names else names:
        app.command(name, cls=GroupedHelp)(import_module(f"{__name__}.{name}").command)
    return run(app, "lookup", arguments)
