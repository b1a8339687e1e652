"""What `tapered` returns."""

from lookup.queries._deferred import Deferrable
from lookup.queries._result import Result, Words, result_class
from tablegen.mechanics.numerics import Real


@result_class
class TaperedResult(Result):
    """Only `resistance_mpa` is a design value; the other stresses have no safety factor.

    For array arguments, a field that is declared `Deferrable` is computed when it is first read.

    Attributes
    ----------
    sigma_k0_mpa, sigma_k1_mpa: the critical load over the area of the base, and over that of the tip.
    theta: σ_k0 λ₀²/E, which is π² for an elastic, prismatic bar.
    regime: `elastic` or `plastic` within 1% of that load, else `elastic-plastic`.
    elastic_sigma_k0_mpa, plastic_sigma_k0_mpa: σ_k0 if the bar stayed elastic, and when it squashes.
    sweep_sigma_k0_mpa: σ_k0 by the method of the printed tables, where they reach.
    resistance_mpa: the design resistance by `code` and `rule`, over the area of the base.
    """

    support: str
    taper: str
    k: Real
    slenderness: Real
    theta: Deferrable[Real] = Deferrable()
    sigma_k0_mpa: Real
    sigma_k1_mpa: Deferrable[Real] = Deferrable()
    regime: Deferrable[Words] = Deferrable()
    elastic_sigma_k0_mpa: Real
    plastic_sigma_k0_mpa: Deferrable[Real] = Deferrable()
    sweep_sigma_k0_mpa: Deferrable[Real | None] = Deferrable()
    method: str
    code: str | None = None
    rule: str | None = None
    resistance_mpa: Real | None = None
