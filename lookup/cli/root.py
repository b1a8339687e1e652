"""lookup root."""

from typing import Annotated, Any

from lookup.cli._options import Taper, option, query_options
from lookup.cli._print import Printer, source_note
from lookup.queries.root import root
from tablegen.mechanics.tapered import TAPERS


@query_options
def command(
    b: Annotated[str, option("--b", "NUMBER", "Stiffness of the section over that of the base.")],
    S: Annotated[str, option("--S", "NUMBER", "Stress at the base over the yield stress, 0 to under 1.")],
    taper: Taper = None,
    **options: Any,
) -> None:
    """The section scale that has a given stiffness (Ylinen's roots).

    \b
    Example:
      lookup root --taper cone --b 0.36 --S 0.702
    """
    printer = Printer(options)
    roots = [root(taper, b, S, **options) for taper in (TAPERS if taper is None else [taper])]
    heading = [f"Stiffness ratio b = {roots[0].b:g}, stress ratio S = {roots[0].S:g}, m = {printer.material.m:g}"]
    notes = ["kappa is the size of the section over that of the base.", source_note(roots)]
    printer.show(roots, heading, {"taper": "taper", "kappa": "kappa", "source": "source"}, notes)
