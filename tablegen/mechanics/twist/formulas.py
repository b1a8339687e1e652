"""The closed forms for a uniform member between forks. Lengths are in mm, forces in N and moduli in MPa."""

import numpy as np

from tablegen.mechanics.numerics import Real


def torsional_stiffness(GJ: Real, EI_w: Real, length: Real) -> Real:
    """G J + π² E I_w/L²: the resistance to a half wave of twist."""
    return GJ + np.pi**2 * EI_w / length**2


def critical_moment(EI_z: Real, GJ: Real, EI_w: Real, length: Real) -> Real:
    """M_cr = (π/L) √(E I_z (G J + π² E I_w/L²)), under a uniform moment."""
    return np.pi / length * np.sqrt(EI_z * torsional_stiffness(GJ, EI_w, length))


def torsional_load(GJ: Real, EI_w: Real, length: Real, polar_gyration_squared: Real) -> Real:
    """N_cr,T = (G J + π² E I_w/L²)/i₀²."""
    return torsional_stiffness(GJ, EI_w, length) / polar_gyration_squared


def combined_factor(bending: Real, flexural: Real, torsional: Real) -> Real:
    """The least α with (α/α_M)² = (1 − α/α_z)(1 − α/α_T), from the factors of each load alone.

    >>> round(float(combined_factor(2.0, 4.0, 4.0)), 4)
    1.3333
    """
    mean = (1 / flexural + 1 / torsional) / 2
    half_difference = (1 / flexural - 1 / torsional) / 2
    return 1 / (mean + np.sqrt(half_difference**2 + 1 / bending**2))
