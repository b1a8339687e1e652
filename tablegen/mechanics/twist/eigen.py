"""The least positive α of (K − αG) x = 0, from the matrices of the elements.

K is positive definite and G is not, so there are negative eigenvalues too. Few elements are solved whole, many members
at once. With many elements the matrix is kept banded, so that the time grows only linearly with their number.
"""

from typing import NamedTuple

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.numerics import Array, largest_mode
from tablegen.mechanics.twist.elements import Elements

# Up to so many elements, solving whole is quicker than importing SciPy for a banded matrix.
MOST_SOLVED_WHOLE = 16
# The banded search gives up on a factor beyond this one, or below its reciprocal.
_LARGEST = 1e30
_TOLERANCE = 1e-9
_NO_STIFFNESS = (
    "the twist of a member cannot be solved, since it is all but a mechanism; check its restraints and sizes"
)


class Modes(NamedTuple):
    """Each member's α, and the unknowns of each of its elements, scaled to xᵀKx = 1: (members, elements, size)."""

    factor: Array
    mode: Array


def least_factors(elements: Elements) -> Modes:
    """α is infinite for a member that no positive factor buckles."""
    _, count, size, _ = elements.stiffness.shape
    # The place in the whole vector of each unknown of each element.
    places = elements.layout.stride * np.arange(count)[:, None] + np.arange(size)
    try:
        if count <= MOST_SOLVED_WHOLE:
            factor, vectors = _whole(elements.stiffness, elements.geometric, places)
        else:
            each = [_banded(*pair, places) for pair in zip(elements.stiffness, elements.geometric, strict=True)]
            factor, vectors = map(np.array, zip(*each, strict=True))
    except np.linalg.LinAlgError:
        raise SolverError(_NO_STIFFNESS) from None
    return Modes(factor, vectors[:, places])


def _assembled(matrices: Array, places: Array) -> Array:
    size = places.max() + 1
    whole = np.zeros((len(matrices), size, size))
    for element, own in enumerate(places):
        block = slice(own[0], own[-1] + 1)
        whole[:, block, block] += matrices[:, element]
    return whole


def _whole(stiffness: Array, geometric: Array, places: Array) -> tuple[Array, Array]:
    """With K = L Lᵀ, 1/α is the largest eigenvalue of L⁻¹ G L⁻ᵀ."""
    lower = np.linalg.cholesky(_assembled(stiffness, places))
    # The unknowns differ widely in their units, so each row is scaled before the inverse is taken.
    scale = 1 / np.diagonal(lower, axis1=1, axis2=2)
    inverse = np.linalg.inv(scale[..., None] * lower) * scale[:, None]
    matrices = inverse @ _assembled(geometric, places) @ inverse.mT
    # Shifted by its norm, a matrix has no negative eigenvalue left.
    shift = np.linalg.norm(matrices, axis=(1, 2))
    shifted, eigenvectors = largest_mode(
        matrices + (shift[:, None, None] + 1e-300) * np.eye(len(scale[0])), squarings=9
    )
    largest = shifted - shift
    buckles = largest > 1e-12 * shift
    factor = np.divide(1.0, largest, out=np.full(len(largest), np.inf), where=buckles)
    return factor, (inverse.mT @ eigenvectors[..., None])[..., 0]


def _band_of(matrices: Array, places: Array) -> Array:
    """The lower band of one member's matrix, as LAPACK stores it."""
    rows, columns = np.tril_indices(places.shape[1])
    band = np.zeros((places.shape[1], places.max() + 1))
    np.add.at(band, (rows - columns, places[:, columns]), matrices[:, rows, columns])
    return band


def _banded(stiffness: Array, geometric: Array, places: Array) -> tuple[float, Array]:
    """Bisection: K − αG is positive definite just as long as α is below the least positive eigenvalue.

    That test cannot pass over a mode, however closely the modes of many braces lie together.
    """
    from scipy.linalg import blas, cho_solve_banded, cholesky_banded

    K = _band_of(stiffness, places)
    G = _band_of(geometric, places)
    stable = 1 / _LARGEST
    unstable = _LARGEST
    factored = cholesky_banded(K, lower=True)
    while unstable > stable * (1 + _TOLERANCE):
        factor = (stable * unstable) ** 0.5
        try:
            factored = cholesky_banded(K - factor * G, lower=True, check_finite=False)
            stable = factor
        except np.linalg.LinAlgError:
            unstable = factor

    # So near the eigenvalue, a few steps of inverse iteration from any irregular vector give its mode.
    vector = np.sin(np.arange(K.shape[1]) ** 2 + 1.0) / np.sqrt(K[0])
    for _ in range(3):
        vector = cho_solve_banded((factored, True), blas.dsbmv(len(G) - 1, 1.0, G, vector, lower=True))
        vector /= np.sqrt(vector @ blas.dsbmv(len(K) - 1, 1.0, K, vector, lower=True))
    return (stable if unstable < _LARGEST else np.inf), vector
