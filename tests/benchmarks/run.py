"""`make bench`: the product beside its two fastest peers, in one run and on the same random bars."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from functools import partial
from importlib import import_module
from itertools import product
from pathlib import Path

import numpy as np
from tabulate import tabulate

import lookup
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS

CASES = list(product(SWEPT_SUPPORTS, TAPERS))
PEERS = {"SciPy": "peer_scipy", "OpenSeesPy": "peer_opensees"}
KGF_CM2 = 0.0980665
BARE_COMMAND = "import pyarrow.parquet, tabulate, typer\ntyper.run(lambda: print('x'))"
ARRAY_CALL = """
import os, sys, time, numpy, lookup
k, lam = numpy.random.default_rng(1954).uniform([[0.1], [20]], [[1], [250]], (2, int(sys.argv[1])))
lookup.tapered(k[:9], lam[:9], "pinned", "cone")
start, user = time.perf_counter(), os.times().user
bars = lookup.tapered(k, lam, "pinned", "cone")
print(time.perf_counter() - start, os.times().user - user)
"""
LOOKUP = str(Path(sys.executable).with_name("lookup"))
TABLEGEN = str(Path(sys.executable).with_name("tablegen"))
# A child's peak memory starts at its parent's, so a small process stands between.
_PEAK = "import resource, subprocess, sys\nsubprocess.run(sys.argv[1:], check=True, capture_output=True)\n"
_PEAK += "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"


def bars(count):
    """For each case, its share of the bars: k, lambda, support, taper."""
    random, share = np.random.default_rng(1954), -(-count // len(CASES))
    return [(random.uniform(0.1, 1, share), random.uniform(20, 250, share), *case) for case in CASES]


def singly(groups):
    return [(*bar, *case) for k, lam, *case in groups for bar in zip(k.tolist(), lam.tolist(), strict=True)]


def fastest(works, rounds):
    """The best time of each. They take turns, so that a busy spell of the machine falls on all alike."""
    times = dict.fromkeys(works, np.inf)
    for _, (name, work) in product(range(rounds), works.items()):
        start = time.perf_counter()
        work()
        times[name] = min(times[name], time.perf_counter() - start)
    return times


def peers():
    found = {}
    for name, module in PEERS.items():
        try:
            found[name] = import_module(f"{__package__}.{module}")
        except (ImportError, RuntimeError, OSError) as error:
            print(f"{name} cannot be imported, and is left out ({error}). It needs a system BLAS, such as libblas3.")
    return found


def by_peer(peer, single):
    return [peer.critical_stress(support, *TAPERS[taper], k, lam) * KGF_CM2 for k, lam, support, taper in single]


def by_lookup(groups, **options):
    return [lookup.tapered(*bar, **options).sigma_k0_mpa for bar in groups]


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
        "met" if met else "MISSED",
    ]


def warm(found):
    single, some, many = singly(bars(600)), bars(5000), bars(10**6)
    works = {name: partial(by_peer, peer, single) for name, peer in found.items()}
    ours = {
        "one call on floats": (partial(by_lookup, single * 20), len(single) * 20, 100),
        "a million bars as arrays": (partial(by_lookup, many), 10**6, 5000),
        "5,000 bars, solve=True": (partial(by_lookup, some, solve=True), 5000, 15),
        "one bar, solve=True": (partial(by_lookup, single, solve=True), len(single), 1),
    }
    times = fastest(works | {name: work for name, (work, _, _) in ours.items()}, 12)
    exact, rows = np.array(by_lookup(single, solve=True)), []
    for name, work in (works | {"table lookup": partial(by_lookup, single)}).items():
        errors = abs(np.array(work()) / exact - 1)
        each = f"{1e3 * times[name] / len(single):.2f} ms a bar, " if name in found else ""
        print(f"{name}: {each}{np.mean(errors <= 1e-4):.1%} within 0.01% of our direct solve, worst {errors.max():.1e}")
    peer = min(times[name] for name in found) / len(single)
    for name, (_, count, target) in ours.items():
        rows.append(row(name, f"{1e6 * times[name] / count:.3g} us a bar", peer * count / times[name], target))
    return rows


def scaling():
    """Each in a new process: in this one the million would find its memory ready, and ten million would not."""
    commands = {count: [sys.executable, "-c", ARRAY_CALL, str(count)] for count in (10**6, 10**7)}
    runs = [[subprocess.check_output(line).split() for line in commands.values()] for _ in range(7)]
    one, ten = np.median(np.array(runs, dtype=float), axis=0)
    print(
        f"Without the kernel's time for new memory, a million bars take {one[1]:.2f} s and ten million {ten[1]:.2f} s."
    )
    return [
        row("a million bars: peak memory", "", peak_megabytes(*commands[10**6]), 300, True, " MB"),
        row("ten million, over one million", f"{ten[0]:.2f} s", ten[0] / one[0], 10, True),
    ]


def cold(found):
    commands = {
        "ours": [LOOKUP, "tapered", "--k", "0.6", "--lambda", "83"],
        "bare": [sys.executable, "-c", BARE_COMMAND],
    }
    commands |= {name: [sys.executable, peer.__file__] for name, peer in found.items()}
    if "OpenSeesPy" in found:
        commands["import"] = [sys.executable, "-c", "import openseespy.opensees"]
    run = partial(subprocess.run, check=True, capture_output=True)
    times = fastest({name: partial(run, command) for name, command in commands.items()}, 15)
    for name in found:
        print(f"A cold one-bar {name} script takes {times[name]:.2f} s, and lookup tapered {times['ours']:.2f} s.")
    if "import" in times:
        print(f"Both scripts import SciPy. OpenSeesPy alone starts in {times['import']:.2f} s.")
    return [row("cold lookup, over a bare command", f"{times['ours']:.2f} s", times["ours"] / times["bare"], 1.3, True)]


def job(work, seconds, megabytes, *command):
    start = time.perf_counter()
    peak = peak_megabytes(*command)
    rows = [row(f"{work}: time", "", time.perf_counter() - start, seconds, True, " s")]
    return rows + ([row(f"{work}: peak memory", "", peak, megabytes, True, " MB")] if megabytes else [])


def jobs(folder):
    tapered, real = folder / "tapered.csv", folder / "real.csv"
    lines = [",".join(map(str, bar)) for bar in singly(bars(100_000))]
    tapered.write_text("\n".join(["k,lambda,support,taper", *lines]))
    lines = [
        f"i:400x200x12x16mm,i:{100 + 300 * k:.3f}x200x12x16mm,{50 * lam:.0f}mm,{support}"
        for k, lam, support, _ in singly(bars(10_000))
    ]
    real.write_text("\n".join(["base,tip,length,support", *lines]))
    return [
        *job("every table", 60, 1500, TABLEGEN, "build", "--out", folder / "tables"),
        *job("the handbook", 30, None, LOOKUP, "handbook", folder / "handbook"),
        *job("100,000 tapered rows to CSV", 5, 1000, LOOKUP, "schedule", tapered, "-o", folder / "out.csv"),
        *job("the same to xlsx", 5, None, LOOKUP, "schedule", tapered, "-o", folder / "out.xlsx"),
        *job("10,000 real bars to CSV", 20, 1000, LOOKUP, "schedule", real, "-o", folder / "out.csv"),
    ]


def main():
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}, {os.cpu_count()} cores")
    found = peers()
    with tempfile.TemporaryDirectory() as folder:
        rows = warm(found) + scaling() + cold(found) + jobs(Path(folder))
    print("\nSpeeds are over that of the faster peer.\n")
    print(tabulate(rows, ["work", "time", "result", "target", ""], "github", disable_numparse=True))


if __name__ == "__main__":
    main()
