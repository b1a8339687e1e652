"""The ranges of quantities that several questions take."""

from lookup.inputs.quantities import Input

LENGTH = Input("length", 0.1, 1e6, "length")
AREA = Input("area", 1e-6, 1e10, "area")
INERTIA = Input("inertia", 1e-12, 1e20, "inertia")
LOAD = Input("load", 0.0, 1e9, "force", "compression is positive, and a bar in tension does not buckle")
K = Input("k", 0.05, 20.0, remedy="k is the size of the tip over that of the base")
# No real bar has a slenderness under this. A relative one may, or one whose metres were taken for millimetres.
STUB = 4.0
