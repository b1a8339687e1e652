"""A measured load on a plate's edge."""

from dataclasses import dataclass

import numpy as np

from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.headings import Heading
from lookup.inputs.files.reader import UserTable
from lookup.inputs.files.unused import Unused
from lookup.inputs.quantities import Input
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array

TIME = Input("time", -1e6, 1e6, "time")
LOAD = Input("load", 0.0, 1e9, "line load", "the theory has no load that pulls back; set noise below zero to 0")
_HEADINGS = (
    Heading("time", "time", ("t",), limits=TIME),
    Heading("load", "line load", ("p", "lineload", "edgeload"), limits=LOAD),
)


@dataclass(frozen=True)
class History:
    """Times in s and loads in kN/m, linear between rows, with each row's number in the file."""

    table: UserTable
    rows: Array
    times: Array
    loads: Array

    def covered(self, static_load: float, hinge_load: float) -> tuple[Array, Array]:
        """The history from when the load first passes P₀, if the theory covers it."""
        first = int(np.argmax(self.loads > static_load))
        if first and self.times[first] > self.times[first - 1]:
            first -= 1
        times = self.times[first:]
        loads = self.loads[first:]
        rises = np.flatnonzero(np.diff(loads) > 0) + first + 1
        if loads.max() > hinge_load and len(rises):
            peak = int(self.loads.argmax())
            remedy = (
                "start at the peak, and keep the impulse" if rises[0] <= peak else "smooth it, and keep the impulse"
            )
            raise self.table.fault(
                self.rows[max(rises[0], np.argmax(self.loads > hinge_load))],
                f"the load rises, and it passes Ps = {hinge_load:.4g} kN/m (peak in row {self.rows[peak]}); "
                f"the theory needs a load that never rises or stays below Ps: {remedy}",
            )
        return times, loads


def read_history(file: File, hints: Hints) -> History:
    table = UserTable(file, _HEADINGS, hints, lambda names: len(names) == 2)
    rows, times, loads = table.numbers(TIME, LOAD)
    if len(back := np.flatnonzero(np.diff(times) < 0)):
        raise table.fault(rows[back[0] + 1], "the time goes back; put the rows in the order of time")
    if times[-1] == times[0]:
        raise InputError(f"{table.path} lasts no time; give at least two rows with different times")
    if loads[-1] > 1e-3 * loads.max():
        table.warnings.append(f"the load is still {loads[-1]:.4g} kN/m in the last row, and is taken as 0 after it")
    if line := Unused(table, [found.index for found in table.found]).line:
        table.warnings.append(line)
    return History(table, rows, times, loads)
