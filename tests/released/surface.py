"""What a program can rely on: signatures, flags, fields and some values.

`python -m tests.released.surface FILE` records those of the checkout, which is done once for each release.
"""

import inspect
import json
import re
import shlex
import sys
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path

import lookup
import lookup.cli
import tablegen.cli

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
PLATE = "--outer-radius 500mm --inner-radius 100mm --thickness 20mm"
QUERIES = [
    "tapered --k 0.6 --lambda 83",
    "tapered --k 1.7 --lambda 60 --support fixed-pinned --taper p=2,q=1 --material s355 --m 9",
    "tapered --k 0.7 --lambda 90 --method sweep",
    "root --b 0.36 --S 0.702",
    "stress --apparent 1680kgf/cm2",
    "shape --support cantilever --taper cone --a 1 --n 5",
    "bar --base rect:50x40mm --tip rect:30x40mm --length 1.2m --support pinned",
    "bar --base tube:300x6mm --tip tube:120x6mm --length 8m --support cantilever --material s355 --code ec3:c"
    " --load 90kN --gamma-m1 1.1",
    "bar --base box:200x100x8mm --via 2m=box:260x100x8mm --length 5m --support fixed --material a992 --code aisc",
    "bar --profile {examples}/profile.csv --support fixed-pinned --E 200GPa --fy 300MPa",
    "plate --k 0.2 --load-ratio 16",
    f"plate {PLATE} --line-load 705kN/m --duration 0.2ms --pulse triangular",
    f"plate {PLATE} --edge-speed 8m/s --duration 1ms",
    "plate --k 0.2 --load-ratio 16 --support simple --curve shape --points 3",
    "eccentric --lambda 90 --eccentricity-ratio 1",
    "eccentric --section rect:10x20mm --length 300mm --proportional-limit 200MPa",
    "pulse --length 20m --area 120cm2 --inertia 96000cm4 --depth 80cm --bow 5cm --force 230tf --duration 0.12s",
    "limit beam --section i:200x100x6x9mm --span 2m --fu 360MPa --ultimate-strain 0.02",
    "limit bracket --section circle:40mm --arm 0.5m",
    "schedule {here}/members.csv --material s355",
]
EXPORTS = ["tapered --support pinned --taper flat-in", "plate --support simple", "limit", "root --taper cone"]


def printed(main, line):
    folders = {"examples": EXAMPLES.as_posix(), "here": Path(__file__).parent.as_posix()}
    with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()):
        assert main([word.format(**folders) for word in shlex.split(line)]) == 0, line
    return out.getvalue()


def flags(main, command):
    options = printed(main, f"{command} --help")
    return sorted(set(re.findall(r"(?<![\w-])--?[a-zA-Z][\w-]*", " ".join(re.findall(r"(?m)^  -.{0,30}", options)))))


def signature(name):
    parameters = inspect.signature(getattr(lookup, name)).parameters.values()
    return [[one.name, one.kind.name, None if one.default is one.empty else repr(one.default)] for one in parameters]


def answer(query):
    return json.loads(printed(lookup.cli.main, f"{query} --format json"))


def record():
    commands = sorted(path.stem for path in Path(lookup.cli.__file__).parent.glob("[!_]*.py"))
    return {
        "names": lookup.__all__,
        "signatures": {name: signature(name) for name in lookup.__all__ if name.islower() and name[0] != "_"},
        "lookup": {command: flags(lookup.cli.main, command) for command in commands},
        "tablegen": {command: flags(tablegen.cli.main, command) for command in ("build", "check")},
        "answers": {query: answer(query) for query in QUERIES},
        "exports": {line: printed(lookup.cli.main, f"export {line}") for line in EXPORTS},
        "tables": {table.name: list(lookup.table(table.name).columns) for table in lookup.tables()},
    }


if __name__ == "__main__":
    parts = [
        f'"{part}": {{\n' + ",\n".join(f"{json.dumps(key)}: {json.dumps(one)}" for key, one in held.items()) + "\n}"
        if isinstance(held, dict)
        else f'"{part}": {json.dumps(held)}'
        for part, held in record().items()
    ]
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8")
