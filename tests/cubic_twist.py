"""A second solver of lateral-torsional buckling: plain cubic elements and dense matrices, for a welded I.

It shares no code with the product. The member is pinned in the plane of its web, so statics gives its moments.
Lengths are in mm and forces in N.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigh, null_space

E = 210e3
G = E / 2.6
POINTS, WEIGHTS = np.polynomial.legendre.leggauss(5)
U, SLOPE, PHI, WARPING = range(4)


def hermite(s, length):
    """The four cubics, and their first and second derivatives."""
    scale = np.array([1, length, 1, length])
    values = np.array([1 - 3 * s**2 + 2 * s**3, s - 2 * s**2 + s**3, 3 * s**2 - 2 * s**3, s**3 - s**2])
    slopes = np.array([6 * s**2 - 6 * s, 1 - 4 * s + 3 * s**2, 6 * s - 6 * s**2, 3 * s**2 - 2 * s]) / length
    curvatures = np.array([12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2]) / length**2
    return values * scale, slopes * scale, curvatures * scale


def least_factor(member, elements=60):
    """`member` has the keys that `random_member` gives."""
    length, b, t_w, t_f = (member[name] for name in ("length", "width", "web", "flange"))
    stations = member["stations"]
    marks = [x for x, _ in stations] + [x for name in ("braces", "flange_braces", "forces") for x, _ in member[name]]
    nodes = np.unique(
        np.concatenate(
            [
                np.linspace(low, high, 2 + int(elements * (high - low) / length))
                for low, high in pairwise(sorted(set(marks)))
            ]
        )
    )

    def depth_and_slope(x):
        (x0, h0), (x1, h1) = next(pair for pair in pairwise(stations) if pair[0][0] <= x <= pair[1][0] > pair[0][0])
        return h0 + (h1 - h0) * (x - x0) / (x1 - x0), (h1 - h0) / (x1 - x0)

    def moment(x):
        ends = member["base_moment"] * (1 - x / length) + member["tip_moment"] * x / length
        points = sum(force * min(x, at) * (length - max(x, at)) / length for at, force in member["forces"])
        return ends + points + member["line"] * x * (length - x) / 2

    K, loads = np.zeros((2, 4 * len(nodes), 4 * len(nodes)))
    for index, (low, high) in enumerate(pairwise(nodes)):
        u = 4 * index + np.array([U, SLOPE, 4 + U, 4 + SLOPE])
        phi = u + 2
        for point, weight in zip((POINTS + 1) / 2, WEIGHTS / 2 * (high - low), strict=True):
            x = low + point * (high - low)
            h, slope = depth_and_slope(x)
            area = 2 * b * t_f + (h - 2 * t_f) * t_w
            I_y = (b * h**3 - (b - t_w) * (h - 2 * t_f) ** 3) / 12
            I_z = (2 * t_f * b**3 + (h - 2 * t_f) * t_w**3) / 12
            J = (2 * b * t_f**3 + (h - 2 * t_f) * t_w**3) / 3
            I_w = t_f * b**3 * (h - t_f) ** 2 / 24
            N0, N1, N2 = hermite(point, high - low)
            warping = N2 + 2 * N1 * slope / (h - t_f)
            K[np.ix_(u, u)] += weight * E * I_z * np.outer(N2, N2)
            K[np.ix_(phi, phi)] += weight * (E * I_w * np.outer(warping, warping) + G * J * np.outer(N1, N1))
            loads[np.ix_(u, u)] += weight * member["load"] * np.outer(N1, N1)
            loads[np.ix_(phi, phi)] += weight * member["load"] * (I_y + I_z) / area * np.outer(N1, N1)
            loads[np.ix_(phi, phi)] += weight * member["line"] * member["height"] * np.outer(N0, N0)
            loads[np.ix_(u, phi)] -= weight * moment(x) * np.outer(N2, N0)
            loads[np.ix_(phi, u)] -= weight * moment(x) * np.outer(N0, N2)

    def unknown(x, kind):
        return 4 * int(abs(nodes - x).argmin()) + kind

    held = [
        {unknown(x, kind): 1.0}
        for x in (0, length)
        for kind in ((U, PHI, SLOPE, WARPING) if member["is_fixed"] else (U, PHI))
    ]
    for x, force in member["forces"]:
        loads[unknown(x, PHI), unknown(x, PHI)] += force * member["height"]
    for x, stiffness in member["braces"]:
        if stiffness is None:
            held += [{unknown(x, U): 1.0}, {unknown(x, PHI): 1.0}]
        else:
            K[unknown(x, U), unknown(x, U)] += stiffness
            K[unknown(x, PHI), unknown(x, PHI)] += stiffness * (depth_and_slope(x)[0] - t_f) ** 2 / 4
    for x, side in member["flange_braces"]:
        held.append({unknown(x, U): 1.0, unknown(x, PHI): side * (depth_and_slope(x)[0] / 2 + member["offset"])})

    constraints = np.zeros((len(held), len(K)))
    for row, terms in zip(constraints, held, strict=True):
        row[list(terms)] = list(terms.values())
    scale = 1 / np.sqrt(np.diag(K))
    free = scale[:, None] * null_space(constraints * scale)
    return 1 / eigh(free.T @ loads @ free, free.T @ K @ free, eigvals_only=True)[-1]


def random_member(random):
    """With a taper, a kink or a step; and perhaps with braces of each kind."""
    length = 100 * int(random.integers(30, 120))
    places = iter((length * random.permutation(np.arange(1, 20)) / 20).tolist())
    base, middle, other, tip = random.integers(250, 900, 4).tolist()
    joint = next(places)
    inside = [[], [(joint, middle)], [(joint, middle), (joint, other)]][random.integers(3)]

    def some(most, value):
        return [(next(places), value()) for _ in range(random.integers(most + 1))]

    return {
        "length": length,
        "stations": [(0, base), *inside, (length, tip)],
        "width": int(random.integers(120, 240)),
        "web": int(random.integers(5, 12)),
        "flange": int(random.integers(8, 22)),
        "is_fixed": random.random() < 0.25,
        "braces": some(2, lambda: None if random.random() < 0.5 else 10 ** random.uniform(1, 4)),
        "flange_braces": some(3, lambda: int(random.choice([-1, 1]))),
        "offset": int(random.integers(100)),
        "load": random.uniform(0, 3e5) if random.random() < 0.7 else 0.0,
        "base_moment": random.uniform(-1e8, 1e8),
        "tip_moment": random.uniform(-1e8, 1e8),
        "line": random.uniform(-10, 20),
        "forces": some(2, lambda: random.uniform(-3e4, 6e4)),
        "height": random.uniform(-300, 300),
    }


def arguments(member):
    """Those of `lookup.bar`."""
    sections = [(x, f"i:{h}x{member['width']}x{member['web']}x{member['flange']}mm") for x, h in member["stations"]]
    return {
        "base": sections[0][1],
        "via": sections[1:-1],
        "tip": sections[-1][1],
        "length": f"{member['length']}mm",
        "material": "s355",
        "support": ["depth:pinned", f"width:{'fixed' if member['is_fixed'] else 'pinned'}"],
        "brace": [("width", x if stiffness is None else (x, stiffness)) for x, stiffness in member["braces"]],
        "flange_brace": [f"{'top' if side > 0 else 'bottom'}:{x}mm" for x, side in member["flange_braces"]],
        "brace_offset": member["offset"] if member["flange_braces"] else None,
        "load": member["load"] / 1e3,
        "base_moment": member["base_moment"] / 1e6,
        "tip_moment": member["tip_moment"] / 1e6,
        "side_load": member["line"],
        "side_force": [(x, force / 1e3) for x, force in member["forces"]],
        "load_height": member["height"],
    }
