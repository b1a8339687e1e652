"""What the benchmarks share: a fair clock, peak memory, and a row of the report."""

import subprocess
import sys
import time
from itertools import product
from pathlib import Path

import numpy as np

LOOKUP = str(Path(sys.executable).with_name("lookup"))
TABLEGEN = str(Path(sys.executable).with_name("tablegen"))
# A child's peak memory starts at its parent's, so a small process stands between.
_PEAK = "import resource, subprocess, sys\nsubprocess.run(sys.argv[1:], check=True, capture_output=True)\n"
_PEAK += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"


def fastest(works, rounds):
    """The best time of each. They take turns, so that a busy spell of the machine falls on all alike."""
    times = dict.fromkeys(works, np.inf)
    for _, (name, work) in product(range(rounds), works.items()):
        start = time.perf_counter()
        work()
        times[name] = min(times[name], time.perf_counter() - start)
    return times


def peak_megabytes(*command):
    out = subprocess.run([sys.executable, "-c", _PEAK, *command], check=True, capture_output=True).stdout
    return int(out) / (1e6 if sys.platform == "darwin" else 1e3)


def row(work, measured, value, target, at_most=False, unit=" x"):
    met = value <= target if at_most else value >= target
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    return [
        work,
        measured,
        shown + unit,
        f"{'at most' if at_most else 'at least'} {target:,g}{unit}",
        "met" if met else "not met",
    ]


def process(*command):
    """The seconds and the peak megabytes of a whole process."""
    start = time.perf_counter()
    peak = peak_megabytes(*command)
    return time.perf_counter() - start, peak
