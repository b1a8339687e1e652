"""lookup tapered."""

from typing import Annotated, Any

from lookup.cli._options import Support, Taper, option, query_options
from lookup.cli._print import Printer, source_note
from lookup.queries.tapered import tapered
from tablegen.mechanics.tapered import SUPPORTS, SWEPT_SUPPORTS, TAPERS

_TAPERS = "cone: both dimensions taper. flat-in, flat-out: one does; bending in or across its plane."
_SWEEP = "sweep: the 1954 paper's method, as in its printed tables; it differs by assuming the mode."


@query_options
def command(
    k: Annotated[str, option("--k", "NUMBER", "Size of the tip over that of the base, 0.05 to 20.")],
    slenderness: Annotated[str, option("--lambda", "NUMBER", "Effective length over the base's radius of gyration.")],
    support: Support = None,
    taper: Taper = None,
    method: Annotated[str, option("--method", "NAME", "exact (default), or the 1954 paper's sweep.")] = "exact",
    **options: Any,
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
        printer.steel(m=True),
    ]
    labels = {
        "support": "support",
        "taper": "taper",
        "sigma_k0_mpa": "sigma_k0",
        "theta": "theta",
        "regime": "regime",
    }
    notes = ["sigma_k0: critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E."]
    notes += [_TAPERS] * (bars[0].taper in TAPERS)
    if swept:
        worst = max(bar.max_error for bar in bars)
        notes.append(f"By the 1954 paper's sweep, which is up to {100 * worst:.2g}% off the exact value.")
    else:
        labels["sweep_sigma_k0_mpa"] = "sweep"
        notes += [_SWEEP] * any(bar.sweep_sigma_k0_mpa for bar in bars) + [source_note(bars)]
    printer.show(bars, heading, labels, notes)
