"""lookup stress."""

from typing import Annotated

from lookup.cli._options import Option, option, query_options
from lookup.cli._print import Printer, source_note
from lookup.queries.stress import NEEDS, stress


@query_options
def command(
    apparent: Annotated[str, option("--apparent", "STRESS", "Critical stress of the bar if it were elastic.")],
    **options: Option,
) -> None:
    """The real critical stress for an elastic one (Ylinen's law).

    \b
    Example:
      lookup stress --apparent 1680kgf/cm2
    """
    printer = Printer(options)
    results = [stress(apparent, **options)]
    labels = {"apparent_mpa": "apparent", "sigma_k0_mpa": "sigma_k0", "S": "S"}
    notes = ["sigma_k0 is the critical stress, with no safety factor. S is its ratio to the yield stress."]
    printer.show(
        results, [printer.material(NEEDS)], [printer.table(results, labels, digits=5)], [*notes, source_note(results)]
    )
