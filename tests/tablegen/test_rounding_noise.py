"""Another processor rounds differently. No table may turn that into a difference which `tablegen check` sees."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from tablegen import build
from tablegen.jobs import all_jobs
from tablegen.mechanics import tapered_codes
from tablegen.mechanics.codes import rules
from tablegen.mechanics.laws import STEEL
from tablegen.mechanics.threads import one_thread

ROOT = Path(__file__).parents[2]
RANDOM = np.random.default_rng(15)


def noisy(values):
    return values * (1 + 1e-15 * RANDOM.uniform(-1, 1, np.shape(values)))


def with_noise_inside(spaced):
    """The ends of a grid are exact on every machine."""

    def noisy_grid(*arguments, **options):
        grid = spaced(*arguments, **options)
        grid[1:-1] = noisy(grid[1:-1])
        return grid

    return noisy_grid


def differences_with_noise():
    """Builds every table with noise in the grids, the quadrature rules and the buckling modes."""
    gauss = np.polynomial.legendre.leggauss
    shapes = tapered_codes.shapes
    np.polynomial.legendre.leggauss = lambda points: tuple(map(noisy, gauss(points)))
    np.geomspace = with_noise_inside(np.geomspace)
    tapered_codes.shapes = lambda *case: (one._replace(n=noisy(one.n), g=noisy(one.g)) for one in shapes(*case))
    with one_thread(True):
        tables = [table for job in all_jobs() for table in job.build(STEEL)]
    return {table.file_name: build.difference(table, ROOT / "data") for table in tables}


@pytest.mark.slow
def test_noise_moves_no_table():
    """It runs in a process of its own, since the solvers keep their quadrature rules."""
    printed = subprocess.check_output([sys.executable, "-m", "tests.tablegen.test_rounding_noise"], cwd=ROOT, text=True)
    assert sorted(printed.splitlines()) == sorted(f"{path.name}: None" for path in (ROOT / "data").glob("*.parquet"))


@pytest.mark.parametrize("peak", [0.497, 0.503])
@pytest.mark.parametrize("favoured", [0, 1])
def test_a_peak_beside_a_joint_is_found_whichever_side_rounding_favours(peak, favoured):
    u = np.linspace(0, 1, 65)
    x = np.array([[u / 2, 0.5 + u / 2]])
    n = 1 + x
    total = 3 - (x - peak) ** 2
    total[0, favoured] *= 1 + 1e-15
    section = rules.most_loaded(u, n, total - n, np.ones(1))
    # A parabola is exact here.
    assert (section.factor[0], section.ultimate[0]) == pytest.approx((1 / 3, 1 / (1 + peak)), rel=1e-10)


if __name__ == "__main__":
    for name, difference in differences_with_noise().items():
        print(f"{name}: {difference}")
