"""lookup shape."""

from typing import Annotated

from lookup.cli._options import Option, option, query_options
from lookup.cli._print import Printer
from lookup.queries.shape import NEEDS, shape


@query_options
def command(
    support: Annotated[str, option("--support", "NAME", "pinned or cantilever.")],
    taper: Annotated[str, option("--taper", "NAME", "cone, flat-in or flat-out.")],
    a: Annotated[str, option("--a", "NUMBER", "a of the curvature (1 + at)(1 - t^n), or (1 + at)(t - t^n) pinned.")],
    n: Annotated[str, option("--n", "NUMBER", "n of that curvature.")],
    **options: Option,
) -> None:
    """The bar that one assumed deflection curve describes.

    \b
    Example:
      lookup shape --support cantilever --taper cone --a 1 --n 5
    """
    printer = Printer(options)
    bar = shape(support, taper, a, n, **options)
    heading = [f"Swept bar: {bar.support}, {bar.taper}, a = {bar.a:g}, n = {bar.n:g}", printer.material(NEEDS)]
    labels = {"k": "k", "slenderness": "lambda0", "theta": "theta", "sigma_k0_mpa": "sigma_k0"}
    labels |= {"exact_sigma_k0_mpa": "exact", "shape_error": "shape error"}
    notes = [
        "sigma_k0 is the critical stress at the base, with no safety factor.",
        "exact is that of the straight-edged bar of the same k and lambda0. The shape error is the largest gap "
        "between the two outlines, over the size of the base.",
    ]
    printer.show([bar], heading, [printer.table([bar], labels)], notes)
