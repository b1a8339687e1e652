"""lookup twist."""

from lookup.cli._options import QUERY, Option, one, with_options
from lookup.cli._print import Printer, source_note
from lookup.queries.twist import BY_SIZES, twist

_MEMBER = {
    "k": one("--k", "NUMBER", "Distance between the flanges at the shallow end, over that at the deep end."),
    "psi": one("--psi", "NUMBER", "Moment at the shallow end over that at the deep end; 1 is single curvature."),
    "kappa": one("--kappa", "NUMBER", "(pi/L) sqrt(E Iw/G J), with Iw at mid-length."),
    "base": one("--base", "SECTION", "In place of k and kappa: the I-section at one end."),
    "tip": one("--tip", "SECTION", "The section at the other end, with the same flanges."),
    "length": one("--length", "LENGTH", "The length between the forks, such as 7m."),
}
_LABELS = {"k": "k", "psi": "psi", "kappa": "kappa", "factor": "C", "critical_moment_knm": "M_cr"}


@with_options(_MEMBER, *QUERY)
def command(**options: Option) -> None:
    """The critical moment of a web-tapered I between forks.

    \b
    Examples:
      lookup twist --k 0.5 --psi 0 --kappa 1
      lookup twist --base i:700x200x8x12mm --tip i:300x200x8x12mm --length 7m --psi 0 --material s355
    """
    printer = Printer(options)
    result = twist(**options)
    heading = ["A web-tapered I between forks, under end moments"]
    if result.critical_moment_knm is not None:
        heading.append(f"E = {printer.display.quantity(printer.modulus(BY_SIZES), 'stress')}, of {result.material}")
    notes = [
        "M_cr = C (pi/L) sqrt(E Iz G J (1 + kappa^2)) is the elastic critical moment at the deep end.",
        "It has no safety factor: lookup bar gives the design resistance.",
        source_note([result]),
    ]
    printer.show([result], heading, [printer.table([result], _LABELS)], notes)
