"""What `size` returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from lookup.inputs.files.given import File
from lookup.queries._result import LATER, Result, result_class
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.errors import SolverError

if TYPE_CHECKING:
    import pandas as pd

    from lookup.output.figures import Picture


class NothingPasses(SolverError):
    """No bar that was searched carries the load. The message says how far the strongest falls short."""


@result_class
class SizeResult(Result):
    """One bar that passes. The one that `size` returns is the lightest, and iterates over all the `rows`.

    Attributes
    ----------
    form: catalogue, prismatic, tapered, or double (thickest at mid-length).
    base, via, tip, finish: as `bar` takes them, or None.
    saving: the share of the prismatic bar's mass that it saves. A taper that saves nothing has the prismatic sizes.
        Under AISC it leaves out what the bolder rule for tapers would save on the prismatic bar itself.
    utilisation, governing_check, plane, rule, resistance_kn, allowable_load_kn: those of its governing plane.
    deflection_mm: the largest in either plane, where the member is bent.
    """

    form: str
    base: str
    via: str | None
    tip: str | None
    mass_kg: float
    saving: float | None
    utilisation: float
    plane: str
    resistance_kn: float | None
    allowable_load_kn: float | None
    finish: str | None = field(metadata=LATER)
    governing_check: str | None = field(metadata=LATER)
    rule: str | None = field(metadata=LATER)
    deflection_mm: float | None = field(metadata=LATER)
    rows: tuple["SizeResult", ...] = field(default=(), repr=False, compare=False)
    strut: PlaneResult = field(repr=False, compare=False)
    # What the search has met: for each form, the taper ratios and their least masses; or masses and utilisations.
    searched: Mapping[str, Sequence[tuple[float, float]]] | None = field(default=None, repr=False, compare=False)

    def __iter__(self) -> Iterator["SizeResult"]:
        return iter(self.rows or (self,))

    def __len__(self) -> int:
        return len(self.rows) or 1

    def __getitem__(self, index: int) -> "SizeResult":
        return (self.rows or (self,))[index]

    def to_frame(self) -> "pd.DataFrame":
        """A DataFrame with all the rows."""
        import pandas as pd

        return pd.concat([Result.to_frame(row) for row in self], ignore_index=True)

    def _shown_fields(self) -> list[str]:
        return ["form", "base", "via", "tip", "finish", "mass_kg", "saving", "utilisation", "governing_check"]

    def report(self, file: File, title: str | None = None, units: str | None = None) -> Path:
        """Write a table of the rows, and a calculation sheet for each of the first ten. See `BarResult.report`."""
        from lookup.present.size_report import report

        return report(self, Path(file), title, units)

    def plot(self, file: File | None = None, units: str = "si") -> "Picture":
        """Draw the outlines to one scale and the mass against the taper; or a catalogue's utilisations.

        Parameters
        ----------
        file: an SVG, PNG or PDF file. Without one, the Matplotlib figure is returned.
        units: si, kgf or us.
        """
        from lookup.present.size_plot import plot

        return plot(self, file, units)


def headed(rows: Sequence[SizeResult], searched: Mapping[str, Sequence[tuple[float, float]]]) -> SizeResult:
    """The lightest row, which holds them all."""
    return replace(min(rows, key=lambda row: row.mass_kg), rows=tuple(rows), searched=searched)
