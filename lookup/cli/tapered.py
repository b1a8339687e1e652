"""lookup tapered."""

from typing import Annotated

from lookup.cli._options import FACTORS, QUERY, Option, Support, Taper, one, option, with_options
from lookup.cli._print import Printer, source_note
from lookup.queries.tapered import NEEDS, tapered
from tablegen.mechanics.tapered import SUPPORTS, SWEPT_SUPPORTS, TAPERS

_CODE = {"code": one("--code", "NAME", "Add the design resistance by a code, such as ec3:b, aisc, ec9 or ec5.")}
_RULE = {"rule": one("--rule", "NAME", "How a Eurocode is applied to the taper: section (default) or mode.")}
_TAPERS = "cone: both dimensions taper. flat-in, flat-out: one does; bending in or across its plane."
_SWEEP = "sweep: the 1954 paper's method, as in its printed tables; it differs by assuming the mode."


@with_options(_CODE, FACTORS | _RULE, *QUERY)
def command(
    k: Annotated[str, option("--k", "NUMBER", "Size of the tip over that of the base, 0.05 to 20.")],
    slenderness: Annotated[str, option("--lambda", "NUMBER", "Effective length over the base's radius of gyration.")],
    support: Support = None,
    taper: Taper = None,
    method: Annotated[str, option("--method", "NAME", "exact (default), or the 1954 paper's sweep.")] = "exact",
    **options: Option,
) -> None:
    """The critical stress of a tapered bar.

    Without --support or --taper there is a row for each.

    \b
    Example:
      lookup tapered --k 0.6 --lambda 83 --support pinned --taper flat-in
    """
    printer = Printer(options)
    swept = method.strip().lower() == "sweep"
    supports = (SWEPT_SUPPORTS if swept else SUPPORTS) if support is None else [support]
    tapers = TAPERS if taper is None else [taper]
    bars = [tapered(k, slenderness, support, taper, method, **options) for support in supports for taper in tapers]
    heading = [
        f"Tapered bar: k = {bars[0].k:g} (size of the tip over that of the base)",
        f"lambda0 = {bars[0].slenderness:g} (effective length over the radius of gyration of the base)",
        printer.material(NEEDS),
    ]
    labels = {
        "support": "support",
        "taper": "taper",
        "sigma_k0_mpa": "sigma_k0",
        "theta": "theta",
        "regime": "regime",
        "resistance_mpa": "resistance",
    }
    notes = ["sigma_k0: critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E."]
    if bars[0].code:
        notes.append(
            f"resistance: the design load over the area of the base, by {bars[0].code} and the {bars[0].rule} rule, "
            "with no allowance for thin or thick walls."
        )
    notes += [_TAPERS] if bars[0].taper in TAPERS else []
    if swept:
        worst = max(float(bar.max_error or 0.0) for bar in bars)
        notes.append(f"By the 1954 paper's sweep, which is up to {100 * worst:.2g}% off the exact value.")
    else:
        labels["sweep_sigma_k0_mpa"] = "sweep"
        notes += [_SWEEP] if any(bar.sweep_sigma_k0_mpa for bar in bars) else []
        notes.append(source_note(bars))
    printer.show(bars, heading, [printer.table(bars, labels)], notes)
