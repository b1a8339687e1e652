"""A peer: the plain SciPy script that an engineer would write, at its fastest settings that are within 0.01%.

It shoots the phase of w'' + P w/(E*I) = 0 from the tip. The phase grows with the load, so its root is the first mode.
"""

from math import cos, pi, sin

from scipy.integrate import odeint
from scipy.optimize import brentq

E, YIELD, RTOL = 2.1e6, 2370.0, 1e-6


def critical_stress(support, p, q, k, slenderness):
    """In kgf/cm², for a pinned bar or a cantilever."""
    share = 1.0 if support == "pinned" else 0.5
    squared_length, squash = (share * slenderness) ** 2, YIELD * k**q

    def turning(phase, x, stress):
        size, angle = k + (1 - k) * x, min(phase[0], 2 * pi)
        stiffness = E * (1 - (stress / size**q / YIELD) ** 13) * size**p
        return [cos(angle) ** 2 + stress * squared_length / stiffness * sin(angle) ** 2]

    def overshoot(stress):
        phases = odeint(turning, [0.0], (0, 1), (stress,), rtol=RTOL, atol=RTOL / 100, tcrit=[1], mxstep=5000)
        return phases[-1, 0] - share * pi

    most = min(squash * (1 - 1e-10), 1.01 * pi**2 * E / slenderness**2)
    return squash if overshoot(most) < 0 else brentq(overshoot, 0, most, rtol=RTOL)


if __name__ == "__main__":
    print(critical_stress("pinned", 3, 1, 0.6, 83))
