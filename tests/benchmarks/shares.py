"""`make profile`: where the time goes, in the work whose speed the manual explains.

cProfile sees only its own thread, so the schedules are solved on one core.
"""

import cProfile
import pstats
import subprocess
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path
from unittest.mock import patch

from tabulate import tabulate

import lookup
from lookup.inputs.schedules.members import MemberRows
from lookup.queries._bars import BarTable
from tablegen.mechanics import analysis, threads
from tablegen.mechanics.codes import criteria
from tablegen.mechanics.columns.response import BentPlane
from tablegen.mechanics.twist.members import TwistedMembers
from tests.benchmarks import columns, run
from tests.benchmarks.timing import LOOKUP

OF_A_SCHEDULE = {
    "the limit load": BentPlane.limits,
    "twist": TwistedMembers.factors,
    "the code's checks": criteria.apply,
    "the whole analysis, with those three": analysis.analyse,
    "reading the rows": MemberRows.question,
}


def shares(work, parts):
    """The share of the time that is spent in each of these functions, with all that it calls."""
    work()
    profile = cProfile.Profile()
    profile.runcall(work)
    stats = pstats.Stats(profile)
    places = {name: (f.__code__.co_filename, f.__code__.co_firstlineno, f.__name__) for name, f in parts.items()}
    return {name: stats.stats[place][3] / stats.total_tt for name, place in places.items()}


def shares_of_imports():
    """The share of a cold command's imports that each package takes, with the least time of ten starts."""
    least = {}
    for _ in range(10):
        command = [sys.executable, "-X", "importtime", LOOKUP, *run.NAMED_BAR.split()]
        for line in subprocess.run(command, check=True, capture_output=True, text=True).stderr.splitlines()[1:]:
            microseconds, _, module = line.removeprefix("import time:").split("|")
            least[module.strip()] = min(least.get(module.strip(), sys.maxsize), int(microseconds))
    packages = Counter()
    for module, microseconds in least.items():
        packages[module.partition(".")[0]] += microseconds
    return {name: microseconds / packages.total() for name, microseconds in packages.most_common(6)}


def main():
    found = {}
    with tempfile.TemporaryDirectory() as folder, patch.object(threads, "_MOST_CORES", 1):
        uniform, tapered = columns.beam_column_schedules(Path(folder), 2000)
        found["uniform beam-columns"] = shares(partial(lookup.schedule, uniform), OF_A_SCHEDULE)
        found["tapered beam-columns"] = shares(partial(lookup.schedule, tapered), OF_A_SCHEDULE)
    bowed = partial(lookup.bar, **columns.POLE, tip="tube:120x6mm", bow="L/1000")
    found["one limit load"] = shares(columns.repeated(bowed, 50), {"following the path": BentPlane.limits})
    found["a million bars"] = shares(partial(run.by_lookup, run.bars(10**6)), {"reading the table": BarTable.many})
    found["the imports of a cold bar"] = shares_of_imports()
    rows = [[work, part, f"{share:.0%}"] for work, parts in found.items() for part, share in parts.items()]
    print(tabulate(rows, ["work", "part", "share"], "github"))


if __name__ == "__main__":
    main()
