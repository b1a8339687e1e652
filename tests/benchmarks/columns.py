"""The benchmarks of real columns: the general solver, sizing and limit loads."""

import json
import subprocess
from functools import partial
from http.client import HTTPConnection
from importlib import import_module
from urllib.parse import urlsplit

import numpy as np

import lookup
from lookup.web.form import EXAMPLE
from tablegen.mechanics.columns.group import Group
from tablegen.mechanics.twist.members import TwistedMembers
from tests.benchmarks.timing import LOOKUP, fastest, process, row

POLE = {"base": "tube:300x6mm", "length": "8m", "support": "cantilever", "material": "s355"}


def repeated(work, count):
    return lambda: [work() for _ in range(count)]


def in_process(peer):
    """`peer` is the faster peer's time for a plain bar, in seconds."""
    k, slenderness = np.random.default_rng(1954).uniform([[0.1], [20]], [[1], [250]], (2, 200_000))
    critical = partial(lookup.tapered, k, slenderness, "pinned", "cone", material="s355")
    general = partial(lookup.bar, **POLE, tip="tube:120x6mm", base_spring="9000kNm/rad", self_weight=1, load="90kN")
    column = {"length": "30ft", "support": "pinned", "material": "a992", "load": "840kip", "code": "aisc"}
    works = {
        "general": repeated(general, 100),
        "critical": critical,
        "resistance": partial(critical, code="ec3:b", rule="mode"),
        "catalogue": partial(lookup.size, series="W", **column),
        "table": partial(lookup.capacities, series="W", **column | {"length": "1ft:30ft:1ft", "load": None}),
        "shape": partial(lookup.size, **POLE, vary="diameter", load="150kN", code="ec3", rule="mode"),
    }
    times = fastest(works, 12)
    one = times["general"] / 100
    return [
        row("one general solve, in peer bars", f"{1e3 * one:.2f} ms", one / peer, 2, True),
        row("an array of resistances, over critical stresses", "", times["resistance"] / times["critical"], 2, True),
        row("289 W shapes, in peer bars", f"{times['catalogue']:.2f} s", times["catalogue"] / peer, 300, True),
        row(
            "their load table at 30 lengths, in peer bars", f"{times['table']:.2f} s", times["table"] / peer, 3000, True
        ),
        row("a search by shape, in peer bars", f"{times['shape']:.2f} s", times["shape"] / peer, 1500, True),
    ]


def written(path, header, lines):
    path.write_text("\n".join([header, *lines]))
    return path


def schedule(path):
    return process(LOOKUP, "schedule", path, "-o", path.with_name("out.csv"))


def schedules(folder):
    tips, lengths = np.random.default_rng(1954).uniform([[130], [1000]], [[400], [12_500]], (2, 10_000))
    bars = [
        (f"i:400x200x12x16mm,i:{tip:.3f}x200x12x16mm,{length:.0f}mm,pinned", length)
        for tip, length in zip(tips, lengths, strict=True)
    ]
    header = "base,tip,length,support"
    plain, _ = schedule(written(folder / "plain.csv", header, [bar for bar, _ in bars]))
    lines = [f"{bar},500kNm/rad,width:{0.4 * length:.0f}mm,1,100kN" for bar, length in bars]
    held, peak = schedule(written(folder / "held.csv", f"{header},base_spring,brace,self_weight,load", lines))
    lines = [f"{10 * n},{300 - 0.15 * n + n % 2},6" for n in range(1000)]
    profile = written(folder / "profile.csv", "x [mm],diameter [mm],wall [mm]", lines)
    long, memory = process(LOOKUP, "bar", "--profile", profile, "--support", "cantilever", "--self-weight", "1")
    return [
        row("10,000 web-tapered I-sections", "", plain, 20, True, " s"),
        row("with a spring, a brace and own weight, over that", f"{held:.1f} s", held / plain, 4, True),
        row("the same: peak memory", "", peak, 1000, True, " MB"),
        row("1,000 stations with own weight", "", long, 2, True, " s"),
        row("1,000 stations: peak memory", "", memory, 500, True, " MB"),
    ]


def beam_column_schedules(folder, count):
    """The paths of a schedule of uniform members, and of one of tapered members."""
    random = np.random.default_rng(1954)
    tips, lengths, moments = random.uniform([[400], [3000], [20]], [[900], [9000], [150]], (3, count))
    names = random.choice([one.name for one in lookup.section(series="HEB")][5:], len(tips))
    header = "base,tip,length,load,tip_moment,brace,support,material,code"
    cases = list(zip(names, tips, lengths, moments, strict=True))
    lines = [f"{name},,{length:.0f}mm,500kN,{moment:.1f}kNm,,pinned,s355,ec3" for name, _, length, moment in cases]
    uniform = written(folder / "uniform.csv", header, lines)
    lines = [
        f"i:300x200x8x12mm,i:{tip:.1f}x200x8x12mm,{length:.0f}mm,120kN,{moment:.1f}kNm,minor:0.6L,pinned,s355,ec3"
        for _, tip, length, moment in cases
    ]
    return uniform, written(folder / "rafters.csv", header, lines)


def beam_columns(peer, folder):
    """Schedules are timed inside this process, and their memory in one of their own."""
    steel = {"support": "pinned", "material": "s355"}
    rafter = {"base": "i:300x200x8x12mm", "tip": "i:700x200x8x12mm", "length": "7m", "load": 120, "tip_moment": 200}
    count = 10_000
    uniform, tapered = beam_column_schedules(folder, count)
    question = lookup.bar(**rafter, **steel, flange_brace="bottom:L/2").strut
    column = {"length": "14ft", "support": "pinned", "material": "a992", "load": "400kip", "code": "aisc"}
    works = {
        "three": repeated(lambda: TwistedMembers(Group.of_one(question.column)).factors(np.ones(1), True), 50),
        "size": partial(lookup.size, series="W", **column, tip_moment=["250kip-ft", "minor:80kip-ft"]),
        **{
            count: partial(lookup.bar, **rafter, **steel, flange_brace=f"top:every:L/{count + 1}")
            for count in (25, 100)
        },
    }
    times = fastest(works, 5)
    each = {path: fastest({"rows": partial(lookup.schedule, path)}, 2)["rows"] / count for path in (uniform, tapered)}
    three = times["three"] / 50
    return [
        row("three factors of twist, in peer bars", f"{1e3 * three:.2f} ms", three / peer, 5, True),
        row("100 flange braces", "", times[100], 2, True, " s"),
        row("100 flange braces, over 25", "", times[100] / times[25], 5, True),
        row(
            "a uniform beam-column of 10,000, in peer bars",
            f"{1e3 * each[uniform]:.2f} ms",
            each[uniform] / peer,
            1.5,
            True,
        ),
        row(
            "a tapered one with a brace, in peer bars", f"{1e3 * each[tapered]:.2f} ms", each[tapered] / peer, 2.5, True
        ),
        row("the same: peak memory", "", schedule(tapered)[1], 1000, True, " MB"),
        row("289 W shapes with moments, in peer bars", f"{times['size']:.2f} s", times["size"] / peer, 800, True),
    ]


def building(peer, folder):
    """2,000 members with 50 combinations of three stations each, and a quarter of them to show the growth."""
    random = np.random.default_rng(1954)
    names = [one.name for one in lookup.section(series="HEB")][5:]
    times = {}
    for count in (500, 2000):
        lines = [f"C{n},{random.choice(names)},{random.uniform(3, 6):.2f}" for n in range(count)]
        members = written(folder / "frame.csv", "name,section,length [m]", lines)
        lines = []
        for n, case in np.ndindex(count, 50):
            N, *ends = random.uniform([-1200, -80, -80, -15, -15], [100, 80, 80, 15, 15])
            for t in (0, 0.5, 1):
                M3, M2 = ((1 - t) * ends[at] + t * ends[at + 1] for at in (0, 2))
                lines.append(f"C{n},{3 * t},ULS{case},Combination,{N:.2f},20,4,0,{M2:.3f},{M3:.3f}")
        header = "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3\nText,m,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m"
        forces = written(folder / "forces.csv", header, lines)
        steel = "--support", "pinned", "--material", "s355", "--code", "ec3"
        times[count], peak = process(LOOKUP, "schedule", members, "--forces", forces, *steel, "-o", folder / "out.csv")
    return [
        row("a case of a building of 100,000, in peer bars", f"{times[2000]:.0f} s", times[2000] / 1e5 / peer, 1, True),
        row("the same: peak memory", "", peak, 1000, True, " MB"),
        row("the same, over a quarter of the members", "", times[2000] / times[500], 4.8, True),
    ]


def served():
    """One uniform beam-column, over a connection that is kept open, as a browser keeps it."""
    command = [LOOKUP, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            connection = HTTPConnection(urlsplit(server.stdout.readline().split()[1]).netloc)

            def request():
                connection.request("POST", "/api/bar", json.dumps(EXAMPLE).encode())
                assert json.load(connection.getresponse())[0]["verdict"]

            works = {"request": repeated(request, 30), "call": repeated(partial(lookup.bar, **EXAMPLE), 30)}
            times = fastest(works, 8)
        finally:
            server.terminate()
    each = f"{1e3 * times['request'] / 30:.1f} ms"
    return [row("a request to the server, over the same call", each, times["request"] / times["call"], 2, True)]


def limit_loads(folder):
    peer = import_module(f"{__package__}.peer_opensees_limit")
    bows = [peer.bow_of(*tube) for tube in peer.TUBES]
    diameters, lengths = np.random.default_rng(1954).uniform([[120], [4000]], [[300], [12_000]], (2, 2000))
    lines = [
        f"tube:300x6mm,tube:{tip:.1f}x6mm,{length:.0f}mm,{('pinned', 'cantilever')[n % 2]},s355,L/1000"
        for n, (tip, length) in enumerate(zip(diameters, lengths, strict=True))
    ]
    path = written(folder / "bowed.csv", "base,tip,length,support,material,bow", lines)

    def by_peer(mesh):
        return [peer.limit_load(*tube, bow, **mesh) / 1e3 for tube, bow in zip(peer.TUBES, bows, strict=True)]

    meshes = {"usual": peer.USUAL, "tuned": peer.TUNED}
    works = {name: partial(by_peer, mesh) for name, mesh in meshes.items()} | {
        "ours": lambda: [peer.ours(*tube).limit_load_kn for tube in peer.TUBES],
        "schedule": partial(lookup.schedule, path),
    }
    times = fastest(works, 8)
    ours = times["ours"] / len(bows)
    together = times["schedule"] / len(lines)
    rows = []
    # Against the tuned model there is no goal. Those two are the ratios of version 0.2.0, which must be held.
    for name, for_one, for_many in [("usual", 1, 10), ("tuned", 0.8, 8.1)]:
        gap = abs(np.array(works[name]()) / works["ours"]() - 1).max()
        each = times[name] / len(bows)
        print(f"OpenSeesPy with fibres, {name}: {1e3 * each:.1f} ms a limit load, and at worst {gap:.2%} from ours.")
        rows += [
            row(f"one limit load, over the {name} fibre model", f"{1e3 * ours:.1f} ms", each / ours, for_one),
            row(
                "a schedule of 2,000, for each bar, over the same",
                f"{1e3 * together:.2f} ms",
                each / together,
                for_many,
            ),
        ]
    return [*rows, row("2,000 limit loads: peak memory", "", schedule(path)[1], 500, True, " MB")]
