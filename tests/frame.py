"""A second method for real columns: cubic beam elements with springs, braces, and axial and bending loads.

It takes the sections and the loads as they were read, and shares none of the solver's mechanics. Units are N and mm.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigh

_X, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_X, _WEIGHTS = (_X + 1) / 2, _WEIGHTS / 2
# Many more would drown in round-off.
ELEMENTS = 120


class Frame:
    """The unknowns are the deflection and the slope at each node."""

    def __init__(self, column, plane):
        self.column, self.plane, length = column, plane, column.member.length
        placed = [*column.member.stations, *column.loads.forces, *plane.restraints.braces, *plane.bending.forces]
        spans = pairwise(sorted({x for x, _ in placed}))
        self.x = np.concatenate(
            [[0], *(np.linspace(a, b, 1 + int(np.ceil(ELEMENTS * (b - a) / length)))[1:] for a, b in spans)]
        )
        self.h = np.diff(self.x)[:, None]
        self.dofs = 2 * np.arange(len(self.h))[:, None] + np.arange(4)
        self.bending, self.geometric = self._elements()
        held = plane.restraints
        self.springs = np.zeros(2 * len(self.x))
        self.springs[[0, 1, -2, -1]] = np.inf, held.base, held.sway, held.tip
        for x, stiffness in held.braces:
            self.springs[self._deflection_at(x)] = stiffness
        self.free = np.isfinite(self.springs)
        self.K = self._assembled(self.bending) + np.diag(self.springs[self.free])
        self.G = self._assembled(self.geometric)

    def _deflection_at(self, x):
        return 2 * abs(self.x - x).argmin()

    def _section(self, x):
        (a, lower), (b, upper) = next(pair for pair in pairwise(self.column.member.stations) if x < pair[1][0])
        return lower.toward(upper, (x - a) / (b - a))

    def _elements(self):
        column, loads, h, u = self.column, self.column.loads, self.h, _X
        points = self.x[:-1, None] + h * u
        sections = [[self._section(x) for x in row] for row in points]
        area = np.array([[one.area for one in row] for row in sections])
        stiffness = column.material.E * np.array([[one.inertia(self.plane.name) for one in row] for row in sections])
        volumes = h * (area @ _WEIGHTS)[:, None]
        above = np.cumsum(volumes[::-1], axis=0)[::-1] - u * volumes
        force = loads.tip + loads.line * (self.x[-1] - points)
        force += loads.self_weight * column.material.density * 9.80665e-9 * above
        for x, value in loads.forces:
            force[points < x] += value
        one = np.ones_like(h)
        slope = np.array(
            [6 * u * (u - 1) / h, (1 - 4 * u + 3 * u**2) * one, 6 * u * (1 - u) / h, u * (3 * u - 2) * one]
        )
        bend = np.array([(12 * u - 6) / h**2, (6 * u - 4) / h, (6 - 12 * u) / h**2, (6 * u - 2) / h])
        return (
            np.einsum("ieg,jeg,eg->eij", bend, bend, _WEIGHTS * h * stiffness),
            np.einsum("ieg,jeg,eg->eij", slope, slope, _WEIGHTS * h * force),
        )

    def _assembled(self, elements):
        matrix = np.zeros((len(self.free), len(self.free)))
        np.add.at(matrix, (self.dofs[:, :, None], self.dofs[:, None, :]), elements)
        return matrix[self.free][:, self.free]

    def elastic_factor(self):
        return 1 / eigh(self.G, self.K, eigvals_only=True, subset_by_index=[len(self.K) - 1] * 2)[0]

    def moment_and_deflection(self):
        """The largest at the nodes, of second order, under the given loads and with no bow."""
        given, support, h = self.plane.bending, self.plane.restraints.support, self.h
        spread = given.line * np.hstack([h / 2, h**2 / 12, h / 2, -(h**2) / 12])
        loads, moved = np.zeros((2, len(self.free)))
        np.add.at(loads, self.dofs, spread)
        for x, value in given.forces:
            loads[self._deflection_at(x)] += value
        offset = self.column.loads.tip * given.eccentricity
        loads[1] += given.base_moment + (offset if support.name == "pinned" else 0)
        loads[-1] += (given.tip_moment + offset) * (-1 if support.name in ("pinned", "fixed-pinned", "fixed") else 1)
        moved[self.free] = np.linalg.solve(self.K - self.G, loads[self.free])
        end_forces = np.einsum("eij,ej->ei", self.bending - self.geometric, moved[self.dofs]) - spread
        return abs(end_forces[:, 1::2]).max(), abs(moved[::2]).max()
