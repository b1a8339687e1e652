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
from typing import get_args, is_typeddict

import lookup
import lookup.cli
import tablegen.cli

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
PLATE = "--outer-radius 500mm --inner-radius 100mm --thickness 20mm"
EC3 = "--support pinned --material s355 --code ec3"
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
    "tapered --k 0.6 --lambda 83 --support cantilever --taper cone --material s355 --code aisc-asd",
    "tapered --k 0.4 --lambda 50 --support pinned --taper flat-in --material 6082-t6 --code ec9",
    f"bar --base HEB260 --length 6m {EC3} --load 1500kN",
    f"bar --base i:600x200x8x14mm --tip i:250x200x8x14mm --length 7m {EC3} --brace width:3.5m --load 1200kN",
    f"bar --base SHS200x5 --length 5m {EC3} --base-spring 900kNm/rad --force 2m=100kN --axial-line-load 2kN/m"
    " --self-weight 1.35 --load 300kN",
    f"bar --base tube:200x8mm --tip tube:150x8mm --length 5m {EC3} --finish hot --load 200kN --bow L/1000",
    "bar --base W14x90 --length 30ft --length-factor depth:1 --length-factor width:0.5 --material a992 --code aisc"
    " --load 840kip",
    "bar --base poly12:400x6mm --tip poly12:200x6mm --length 12m --support cantilever --material s355 --load 20kN"
    " --side-force 12m=3kN --side-load 0.3kN/m --bow 20mm",
    "bar --base rect:60x60mm --length 2m --support pinned --sway-spring 900kN/m --tip-spring 50kNm/rad"
    " --material 1.4301 --load 50kN --eccentricity 10mm --base-moment 1kNm",
    "bar --base circle:200mm --length 4m --support fixed-sway --material c24 --code ec5 --kmod 0.8 --load 90kN",
    "bar --base rect:5.5x5.5in --length 10ft --support pinned --material sawn --E 580ksi --fy 1ksi --code nds",
    "bar --base circle:50mm --length 1.9m --support pinned-sway --law ramberg-osgood:9 --material s355 --load 6kN"
    " --safety-factor 3.5",
    "bar --base P2 --sections {examples}/posts.csv --length 3m --support pinned --material s355 --code ec3",
    f"size --series HEB --length 6m {EC3} --load 1500kN --count 2",
    "size --base circle:40mm --vary diameter --length 1.5m --support pinned --material s355 --load 30kN"
    " --safety-factor 3 --step 1mm",
    "section HEB340",
    "section RHS200x100x8",
    "section W14x90",
]
# The fields of results that hold inner objects.
NOT_PUBLIC = ("strut", "searched")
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


def keywords(name):
    """Those that a function takes through `**options`, where its annotation lists them."""
    parameters = inspect.signature(getattr(lookup, name)).parameters.values()
    rest = [one.annotation for one in parameters if one.kind is one.VAR_KEYWORD]
    return sorted(key for annotation in rest for typed in get_args(annotation) for key in _keys(typed))


def _keys(typed):
    return typed.__annotations__ if is_typeddict(typed) else ()


def attributes(name):
    """The public fields and methods of a class."""
    cls = getattr(lookup, name)
    names = {*dir(cls), *getattr(cls, "__dataclass_fields__", ()), *_keys(cls)}
    return sorted(one for one in names - {*dir(dict), *dir(Exception), *NOT_PUBLIC} if one[0] != "_")


def answer(query):
    return json.loads(printed(lookup.cli.main, f"{query} --format json"))


def record():
    commands = sorted(path.stem for path in Path(lookup.cli.__file__).parent.glob("[!_]*.py"))
    functions = [name for name in lookup.__all__ if name.islower() and name[0] != "_"]
    return {
        "names": lookup.__all__,
        "signatures": {name: signature(name) for name in functions},
        "keywords": {name: keywords(name) for name in functions},
        "classes": {name: attributes(name) for name in lookup.__all__ if name[0].isupper()},
        "materials": {one.name: [one.E_mpa, one.fy_mpa, one.law, one.density_kg_per_m3] for one in lookup.materials()},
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
