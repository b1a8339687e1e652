"""A peer: the limit load of a bowed, tapered tube in OpenSeesPy, with fibre sections and large displacements.

`USUAL` is about the cheapest mesh that is meant to stay within 0.5% of a fine one. `TUNED` is coarser still, and was
chosen to do so on these five tubes. Units are N and mm.
"""

import os

import numpy as np
import openseespy.opensees as ops

E, YIELD = 210e3, 355.0
TUNED = {"elements": 20, "fibres": 8, "steps": 8}
USUAL = {"elements": 24, "fibres": 12, "steps": 12}
FINE = {"elements": 96, "fibres": 48, "steps": 100}
# The diameters at the base and the tip, the length and the support. The wall is 6 mm, and the bow a thousandth.
TUBES = [
    (300, 120, 8000, "pinned"),
    (300, 200, 5000, "pinned"),
    (300, 300, 12000, "pinned"),
    (300, 120, 4000, "cantilever"),
    (300, 200, 7000, "cantilever"),
]
_GAUSS = (0.5 - 12**-0.5, 0.5 + 12**-0.5)


def limit_load(base, tip, length, support, bow, *, elements, fibres, steps, wall=6.0):
    """`bow` is a pair of arrays: x, and the initial deflection there."""
    x = np.linspace(0, length, elements + 1)
    offsets = np.interp(x, *bow)
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, place in enumerate(zip(x.tolist(), offsets.tolist(), strict=True)):
        ops.node(node, *place)
    ops.fix(0, 1, 1, 0 if support == "pinned" else 1)
    if support == "pinned":
        ops.fix(elements, 0, 1, 0)
    ops.uniaxialMaterial("Steel01", 1, YIELD, E, 1e-6)
    ops.geomTransf("Corotational", 1)
    heights = np.cos(np.pi * (np.arange(fibres) + 0.5) / fibres)
    for element in range(elements):
        for half, along in enumerate(_GAUSS):
            radius = (np.interp((element + along) / elements, [0, 1], [base, tip]) - wall) / 2
            ops.section("Fiber", 2 * element + half)
            # A ring of this radius has the tube's inertia.
            for y in (np.hypot(radius, wall / 2) * heights).tolist():
                ops.fiber(y, 0.0, 2 * np.pi * radius * wall / fibres, 1)
        ops.beamIntegration("UserDefined", element, 2, 2 * element, 2 * element + 1, *_GAUSS, 0.5, 0.5)
        ops.element("dispBeamColumn", element, element, element + 1, 1, element)
    return _peak(elements, int(abs(offsets).argmax()), float(offsets[abs(offsets).argmax()]), steps)


def _peak(tip, watched, bow, steps):
    """Each step adds a share of the deflection so far, until the load falls. One that fails is cut to a quarter."""
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(tip, -1.0, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-4, 25)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", watched, 2, bow / steps)
    ops.analysis("Static")
    highest = 0.0
    while steps < 1000:
        if ops.analyze(1) != 0:
            steps *= 4
        elif (load := ops.getLoadFactor(1)) > highest:
            highest = load
        else:
            break
        ops.integrator("DisplacementControl", watched, 2, (bow + ops.nodeDisp(watched, 2)) / steps)
    return highest


def ours(base, tip, length, support):
    import lookup

    return lookup.bar(f"tube:{base}x6mm", f"tube:{tip}x6mm", length, support, material="s355", bow="L/1000")


def bow_of(*tube):
    """Both programs start from the same bow, in the shape of the elastic mode."""
    along = ours(*tube).along()
    return along.x_mm.to_numpy(), along.buckled_shape.to_numpy() * tube[2] / 1000


if __name__ == "__main__":
    print("base_mm,tip_mm,length_mm,support,limit_load_kn")
    for tube in TUBES:
        print(*tube, f"{limit_load(*tube, bow_of(*tube), **FINE) / 1e3:.2f}", sep=",")
