"""The `lookup` program. Each public module here is the command of its name: parse, call a query, print."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from tablegen.console import new_app, run

SUMMARY = """Design tables: when a tapered bar buckles, how far a plastic plate bends, and more.

\b
Example:
  lookup tapered --k 0.6 --lambda 83
Each command has its own --help, with an example.
"""


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        arguments = sys.argv[1:]
        # The process is ours. Searching the imported modules for garbage, at the start and again at the exit,
        # would take longer than a lookup does.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
        # BLAS starts its threads as NumPy is imported, and no solve here uses them.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    names = sorted(path.stem for path in Path(__file__).parent.glob("[!_]*.py"))
    names.sort(key=lambda name: name != "tapered")
    app = new_app(SUMMARY)
    # Importing only the command that is asked for keeps its start as quick as if it were the only one.
    for name in arguments[:1] if arguments and arguments[0] in names else names:
        app.command(name)(import_module(f"{__name__}.{name}").command)
    return run(app, "lookup", arguments)
