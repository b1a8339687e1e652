"""A second method for the limit load of an eccentric bar: a section of fibres, and shooting from the middle."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq, minimize_scalar


def longest_bar(shape, n, m, fibres=4000):
    """The largest relative slenderness that carries n at the eccentricity ratio m."""
    y = (np.arange(fibres) + 0.5) * 2 / fibres - 1
    width = np.sqrt(1 - y * y) if shape == "circle" else np.ones(fibres)
    width /= width.sum()

    def moment(curvature):
        strain = brentq(lambda e: np.clip(e + curvature * y, -1, 1) @ width - n, -1, 2 + curvature, xtol=1e-14)
        return np.clip(strain + curvature * y, -1, 1) @ (width * y) / (width @ y**2)

    curvatures = (1 - n) * np.r_[np.linspace(0, 1, 20)[:-1], np.geomspace(1, 30 / (1 - n), 400)]
    moments = np.array([moment(curvature) for curvature in curvatures])
    curvature_at = CubicSpline(moments, curvatures)

    def at_end(s, state):
        return state[0] - n * m

    at_end.terminal = True

    def half_length(middle):
        shot = solve_ivp(
            lambda s, x: [x[1], -curvature_at(x[0])], (0, 2), [middle, 0], events=at_end, rtol=1e-9, atol=1e-12
        )
        return shot.t[-1]

    bounds = max(n * m, 1 - n), moments[-1]
    best = minimize_scalar(lambda middle: -half_length(middle), bounds=bounds, options={"xatol": 1e-6})
    return -2 * best.fun / (np.pi * np.sqrt(n))
