"""The ranges of quantities that several questions take."""

from lookup.inputs.quantities import Input

LENGTH = Input("length", 0.1, 1e6, "length")
AREA = Input("area", 1e-6, 1e10, "area")
INERTIA = Input("inertia", 1e-12, 1e20, "inertia")
LOAD = Input("load", 0.0, 1e9, "force", "compression is positive, and a bar in tension does not buckle")
