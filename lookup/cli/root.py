"""lookup root."""

from typing import Annotated

from lookup.cli._options import Option, Taper, option, query_options
from lookup.cli._print import Printer, source_note
from lookup.inputs.settings import settings
from lookup.queries.root import NEEDS, root
from tablegen.mechanics.tapered import TAPERS


@query_options
def command(
    b: Annotated[str, option("--b", "NUMBER", "Stiffness of the section over that of the base.")],
    S: Annotated[str, option("--S", "NUMBER", "Stress at the base over the yield stress, 0 to under 1.")],
    taper: Taper = None,
    **options: Option,
) -> None:
    """The section scale that has a given stiffness (Ylinen's roots).

    \b
    Example:
      lookup root --taper cone --b 0.36 --S 0.702
    """
    printer = Printer(options)
    roots = [root(taper, b, S, **options) for taper in (TAPERS if taper is None else [taper])]
    m = settings(options, NEEDS).material.law.value
    heading = [f"Stiffness ratio b = {roots[0].b:g}, stress ratio S = {roots[0].S:g}, m = {m:g}"]
    notes = ["kappa is the size of the section over that of the base.", source_note(roots)]
    printer.show(
        roots, heading, [printer.table(roots, {"taper": "taper", "kappa": "kappa", "source": "source"})], notes
    )
