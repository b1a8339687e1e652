"""lookup bar."""

from typing import Annotated, Any

from lookup.cli._options import FILE_READING, QUERY, Length, Plane, Support, Text, option, with_options
from lookup.cli._print import Printer, source_note
from lookup.inputs.sections import EXAMPLES
from lookup.queries.bar import bar
from tablegen.mechanics.codes import CODES

_MEMBER = {
    "base": Annotated[Text, option("--base", "SECTION", f"Depth first: {', '.join(EXAMPLES.values())}.")],
    "tip": Annotated[Text, option("--tip", "SECTION", "The other end; the same as the base by default.")],
    "via": Annotated[
        list[str] | None,
        option("--via", "X=SECTION", "A station, such as 700mm=circle:60mm. The same position twice is a step."),
    ],
    "profile": Annotated[Text, option("--profile", "FILE", "Any shape: columns x [mm], area [mm2], inertia [mm4].")],
    "length": Length,
    "support": Support,
    "plane": Plane,
}
CODE = {
    "code": Annotated[Text, option("--code", "NAME", f"Add the design resistance: {', '.join(CODES)}.")],
    "gamma_m1": Annotated[Text, option("--gamma-m1", "NUMBER", "The partial factor of ec3; 1 by default.")],
}
_USE = {
    "load": Annotated[Text, option("--load", "FORCE", "The design load, for the utilisation. It needs --code.")],
    "plot": Annotated[Text, option("--plot", "FILE", "Draw the governing plane, as SVG, PNG or PDF.")],
}
_LABELS = {
    "plane": "plane",
    "critical_load_kn": "critical",
    "elastic_load_kn": "elastic",
    "squash_load_kn": "squash",
    "effective_length_mm": "eff. length",
    "resistance_kn": "resistance",
    "utilisation": "utilisation",
    "governs": "governs",
}


@with_options(_MEMBER, CODE, _USE, FILE_READING, *QUERY)
def command(**options: Any) -> None:
    """The loads of a real member, from its dimensions.

    There is a row for each plane. --plane keeps one, for a bar that is braced in the other.

    \b
    Examples:
      lookup bar --base rect:50x40mm --tip rect:30x40mm --length 1.2m --support pinned
      lookup bar --base tube:300x6mm --tip tube:120x6mm --length 8m --support cantilever --code ec3:c --load 90kN
    """
    printer, plot = Printer(options), options.pop("plot", None)
    result = bar(**options)
    if plot is not None:
        result.plot(plot, printer.display.system)
    member = result.strut.member
    heading = [
        f"Bar: {member.kind}, {printer.display.quantity(member.length, 'length')} long, {result.support}",
        printer.steel(m=True),
    ]
    notes = [
        "The critical, elastic and squash loads are those of a straight bar, with no safety factor.",
        "eff. length: a prismatic pinned bar of the base section, so long, has the same elastic load.",
    ]
    notes += [f"Resistance by {result.scope}."] * bool(result.scope)
    notes += ["The load is above the resistance."] * ((result.utilisation or 0) > 1)
    printer.show(result.planes, heading, _LABELS, [*notes, source_note(result.planes)])
