"""A peer: OpenSeesPy, at its fastest settings. The critical stress is where the tangent stiffness turns singular.

Two force-based elements, which carry P-delta inside them and a section at each of ten Gauss points, do the work of
a hundred stepped ones.
"""

from functools import cache

import numpy as np
import openseespy.opensees as ops
from scipy.optimize import brentq

E, YIELD, ELEMENTS = 2.1e6, 2370.0, 2
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
PLACES, WEIGHTS = ((_NODES + 1) / 2).tolist(), (_WEIGHTS / 2).tolist()


def _build(support, p, q, k, length, stress):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node in range(ELEMENTS + 1):
        ops.node(node, length * node / ELEMENTS, 0.0)
    ops.fix(0, 1, 1, int(support != "pinned"))
    if support == "pinned":
        ops.fix(ELEMENTS, 0, 1, 0)
    ops.geomTransf("PDelta", 1)
    for element in range(1, ELEMENTS + 1):
        sections = range(element * len(PLACES), (element + 1) * len(PLACES))
        for section, place in zip(sections, PLACES, strict=True):
            size = 1 - (1 - k) * (element - 1 + place) / ELEMENTS
            ops.section("Elastic", section, E * (1 - (stress / size**q / YIELD) ** 13), 1e4, size**p)
        ops.beamIntegration("UserDefined", element, len(PLACES), *sections, *PLACES, *WEIGHTS)
        ops.element("forceBeamColumnCBDI", element, element - 1, element, 1, element)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(ELEMENTS, -stress, 0.0, 0.0)


def critical_stress(support, p, q, k, slenderness):
    """In kgf/cm², for a pinned bar or a cantilever."""

    @cache
    def least_eigenvalue(stress):
        _build(support, p, q, k, slenderness if support == "pinned" else slenderness / 2, stress)
        ops.system("FullGeneral")
        ops.algorithm("Linear")
        ops.analysis("Static", "-noWarnings")
        ops.analyze(1)
        return np.linalg.eigvalsh(np.reshape(ops.printA("-ret"), (ops.systemSize(), -1)))[0]

    most = min(YIELD * k**q * (1 - 1e-6), 1.05 * np.pi**2 * E / slenderness**2)
    return most if least_eigenvalue(most) > 0 else brentq(least_eigenvalue, 0, most, rtol=1e-6)


if __name__ == "__main__":
    print(critical_stress("pinned", 3, 1, 0.6, 83))
