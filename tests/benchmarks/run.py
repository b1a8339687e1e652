"""`make bench`: the product beside its two fastest peers, in one run and on the same random bars."""

import math
import os
import platform
import subprocess
import sys
import tempfile
from functools import partial
from importlib import import_module
from itertools import product
from pathlib import Path

import numpy as np
from tabulate import tabulate

import lookup
from tablegen.mechanics.tapered import SWEPT_SUPPORTS, TAPERS
from tests.benchmarks import columns
from tests.benchmarks.timing import LOOKUP, TABLEGEN, fastest, peak_megabytes, process, row

CASES = list(product(SWEPT_SUPPORTS, TAPERS))
PEERS = {"SciPy": "peer_scipy", "OpenSeesPy": "peer_opensees"}
KGF_CM2 = 0.0980665
BARE_COMMAND = "import pyarrow.parquet, tabulate, typer\ntyper.run(lambda: print('x'))"
NAMED_BAR = "bar --base HEB340 --length 6m --support pinned --material s355 --code ec3"
# The tables of the first release, one after another as it built them.
FIRST_BUILD = """
from tablegen import build
from tablegen.mechanics.laws import Ylinen
for job in build.select("tapered sweep stress root direction plate eccentric pulse limit".split(), Ylinen(13)):
    job.build(Ylinen(13))
"""
ARRAY_CALL = """
import os, sys, time, numpy, lookup
k, lam = numpy.random.default_rng(1954).uniform([[0.1], [20]], [[1], [250]], (2, int(sys.argv[1])))
lookup.tapered(k[:9], lam[:9], "pinned", "cone")
start = time.perf_counter()
user = os.times().user
bars = lookup.tapered(k, lam, "pinned", "cone")
print(time.perf_counter() - start, os.times().user - user)
"""


def bars(count):
    """For each case, its share of the bars: k, lambda, support, taper."""
    random = np.random.default_rng(1954)
    share = math.ceil(count / len(CASES))
    return [(random.uniform(0.1, 1, share), random.uniform(20, 250, share), *case) for case in CASES]


def singly(groups):
    return [(*bar, *case) for k, lam, *case in groups for bar in zip(k.tolist(), lam.tolist(), strict=True)]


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


def with_every_field(groups):
    return [lookup.tapered(*bar).row() for bar in groups]


def warm(found):
    single = singly(bars(600))
    some = bars(5000)
    many = bars(10**6)
    works = {name: partial(by_peer, peer, single) for name, peer in found.items()}
    ours = {
        "one call on floats": (partial(by_lookup, single * 20), len(single) * 20, 100),
        "a million bars, the critical stress": (partial(by_lookup, many), 10**6, 12_000),
        # The next three are not goals. They are the ratios of version 0.2.0, which must be held.
        "a million bars, every field": (partial(with_every_field, many), 10**6, 5200),
        "5,000 bars, solve=True": (partial(by_lookup, some, solve=True), 5000, 42),
        "one bar, solve=True": (partial(by_lookup, single, solve=True), len(single), 1.7),
    }
    times = fastest(works | {name: work for name, (work, _, _) in ours.items()}, 12)
    exact = np.array(by_lookup(single, solve=True))
    rows = []
    for name, work in (works | {"table lookup": partial(by_lookup, single)}).items():
        errors = abs(np.array(work()) / exact - 1)
        each = f"{1e3 * times[name] / len(single):.2f} ms a bar, " if name in found else ""
        print(f"{name}: {each}{np.mean(errors <= 1e-4):.1%} within 0.01% of our direct solve, worst {errors.max():.1e}")
    peer = min(times[name] for name in found) / len(single)
    for name, (_, count, target) in ours.items():
        rows.append(row(name, f"{1e6 * times[name] / count:.3g} us a bar", peer * count / times[name], target))
    return rows, peer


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
        "named": [LOOKUP, *NAMED_BAR.split()],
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
    return [
        row(f"cold {work}, over a bare command", f"{times[name]:.2f} s", times[name] / times["bare"], target, True)
        for work, name, target in [("tapered", "ours", 1.15), ("bar, named and with a code", "named", 1.5)]
    ]


def jobs(folder):
    lines = [",".join(map(str, bar)) for bar in singly(bars(100_000))]
    (folder / "tapered.csv").write_text("\n".join(["k,lambda,support,taper", *lines]))
    first, _ = process(sys.executable, "-c", FIRST_BUILD)
    every, memory = process(TABLEGEN, "build", "--out", folder / "tables")
    book, _ = process(LOOKUP, "handbook", folder / "handbook")
    csv, peak = process(LOOKUP, "schedule", folder / "tapered.csv", "-o", folder / "out.csv")
    xlsx, _ = process(LOOKUP, "schedule", folder / "tapered.csv", "-o", folder / "out.xlsx")
    return [
        row("every table, over the first 13 on one core", f"{every:.1f} s", every / first, 2.5, True),
        row("every table: peak memory", "", memory, 1500, True, " MB"),
        row("the handbook", "", book, 30, True, " s"),
        row("100,000 tapered rows to CSV", "", csv, 5, True, " s"),
        row("100,000 tapered rows: peak memory", "", peak, 1000, True, " MB"),
        row("the same to xlsx, over CSV", f"{xlsx:.1f} s", xlsx / csv, 3, True),
    ]


def main():
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}, {os.cpu_count()} cores")
    found = peers()
    rows, peer = warm(found)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows += columns.in_process(peer) + scaling() + cold(found) + jobs(folder) + columns.schedules(folder)
        rows += columns.beam_columns(peer, folder)
        rows += columns.building(peer, folder)
        rows += columns.served()
        if "OpenSeesPy" in found:
            rows += columns.limit_loads(folder)
    print("\nA speed with no other base is over that of the faster peer.\n")
    print(tabulate(rows, ["work", "time", "result", "target", ""], "github", disable_numparse=True))


if __name__ == "__main__":
    main()
