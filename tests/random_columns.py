"""Seeded members of every kind, as the arguments of `lookup.bar`: stocky to very slender, stepped, clamped, braced."""

from unittest.mock import patch

import numpy as np

import lookup
from tablegen.mechanics.columns import fibres, limit, mesh, path_steps
from tablegen.mechanics.columns.group import Group, Sampled
from tablegen.mechanics.columns.response import BentPlane

SUPPORTS = ["pinned", "cantilever", "fixed-pinned", "fixed", "fixed-sway", "pinned-sway"]
FORMS = [
    lambda size: f"rect:{size:.1f}x{0.7 * size:.1f}mm",
    lambda size: f"circle:{size:.1f}mm",
    lambda size: f"tube:{size:.1f}x5mm",
    lambda size: f"box:{size:.1f}x{0.6 * size:.1f}x5x8mm",
    lambda size: f"i:{size:.1f}x{0.6 * size:.1f}x5x8x6mm",
    lambda size: f"poly8:{size:.1f}x4mm",
]


def member(random):
    """Its shape, restraints and axial loads."""
    form, size = FORMS[random.integers(len(FORMS))], random.uniform(120, 400)
    length = round(size * 10 ** random.uniform(0.3, 2.0))
    given = {"base": form(size), "length": length, "support": SUPPORTS[random.integers(6)], "load": size / 4}

    def place():
        return round(length * random.uniform(0.1, 0.9))

    if random.random() < 0.7:
        given["tip"] = form(size * random.uniform(0.4, 1.2))
        if random.random() < 0.35:
            upper, step = FORMS[random.integers(len(FORMS))](size * random.uniform(0.5, 0.9)), place()
            given |= {"via": [(step, given["tip"]), (step, upper)], "tip": upper}
    stiffness = 210e3 * size**4 / 100 / length * 10 ** random.uniform(-1, 2)
    extras = {
        "brace": lambda: [place() for _ in range(random.integers(1, 3))],
        "base_spring": lambda: stiffness / 1e6,
        "sway_spring": lambda: stiffness / length**2,
        "force": lambda: [(place(), size * random.uniform(0.1, 1))],
        "self_weight": lambda: 1.35,
        "axial_line_load": lambda: 200 * size / length,
    }
    return given | {name: value() for name, value in extras.items() if random.random() < 0.2}


def bent_member(random):
    """The same, bent in its depth plane by a bow, by loads, or by both."""
    given = member(random) | {"plane": "depth"}
    length, load, scale = given["length"], given["load"], 10 ** random.uniform(-3.5, 0.3)
    given["material"] = ["s235", "s355", "s355", "6082-t6", "1.4301"][random.integers(5)]
    if random.random() < 0.6:
        given["bow"] = f"L/{10 ** random.uniform(2, 4):.0f}"
    loads = {"side_load": scale * load * 1e3 / length, "side_force": [(round(0.43 * length) + 0.5, -scale * load)]}
    if given["support"] in ("pinned", "cantilever", "fixed-pinned"):
        loads |= {"eccentricity": scale * length / 5, "tip_moment": -scale * load * length / 7e3}
    if given["support"] in ("pinned", "pinned-sway"):
        loads["base_moment"] = scale * load * length / 7e3
    names = list(loads)
    for index in random.permutation(len(names))[: random.integers(0 if "bow" in given else 1, 3)]:
        given[names[index]] = loads[names[index]]
    return given


def many(make, count, seed):
    random = np.random.default_rng(seed)
    return [make(random) for _ in range(count)]


def path_is_within_bounds(bar):
    """Whether the peak of the path lies between first yield and the elastic load, before anything holds it there.

    The margins are the path's own tolerance. A rounded law is soft before first yield, and hardens beyond it.
    """
    group = Group.of_one(bar.strut.column)
    bent = BentPlane(Sampled(group, group.even_places), 0)
    peak = bent.limits().factor[0]
    first_yield = bent.elastic_first_yield[0]
    elastic = group.stability(0).elastic_factor[0]
    lowest, highest = (
        (first_yield, min(elastic, group.mesh.squash_factor[0])) if group.law.vanishes else (first_yield / 3, elastic)
    )
    margin = 1 + 2 * path_steps.TOLERANCE
    return lowest / margin <= peak <= highest * margin


def in_short_steps(given):
    """The limit load with steps 17 times as short, and a tolerance 15 times as tight."""
    finer = {"LIMIT_STEPS": (0.06, 0.05, 0.04), "MAX_ITERATIONS": 20_000}
    with patch.multiple(limit, **finer), patch.multiple(path_steps, TOLERANCE=1e-4, _FARTHEST=5.0):
        return lookup.bar(**given).limit_load_kn


def main():
    members = many(bent_member, 2000, 1954)
    bars = [lookup.bar(**one) for one in members]
    print(sum(map(path_is_within_bounds, bars)), f"of {len(bars)} are within their bounds")
    with patch.object(fibres, "SECTIONS", 45), patch.object(mesh, "ORDER", 16):
        errors = np.array([bar.limit_load_kn / in_short_steps(one) - 1 for one, bar in zip(members, bars, strict=True)])
    hinged = np.array([any("plastic hinge" in warning for warning in bar.warnings) for bar in bars])
    for words, some in (("without", errors[~hinged]), ("with", errors[hinged])):
        print(f"{len(some)} {words} the warning of a hinge: {some.min():+.2%} to {some.max():+.2%} of a finer solution")


if __name__ == "__main__":
    main()
