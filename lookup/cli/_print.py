"""Printing results: the answer on stdout, warnings on stderr."""

import io
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TextIO

from lookup.inputs import materials
from lookup.inputs.quantities import choice
from lookup.inputs.units import SYSTEMS
from lookup.output import records, text
from lookup.queries._result import Result

FORMATS = ("text", "json", "csv")


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        print(f"warning: {warning}", file=sys.stderr)


def utf8_stdout() -> TextIO:
    """Stdout for a file's contents, which must not depend on the terminal's encoding."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    return sys.stdout


class Printer:
    """Takes `format` and `units` out of a command's options, leaving those of the query."""

    def __init__(self, options: dict[str, Any], formats: Sequence[str] = FORMATS) -> None:
        self.format = choice("format", options.pop("format", "text"), formats)
        system = options.pop("units", None)
        self.material = materials.read_material(
            options.get("material", materials.DEFAULT), *map(options.get, ("E", "fy", "m", "density"))
        )
        paper = materials.STEELS[materials.DEFAULT]
        as_printed = system is None and (self.material.E, self.material.fy) == (paper.E, paper.fy)
        self.display = text.Display(choice("units", "si" if system is None else system, SYSTEMS), as_printed)

    def steel(self, m: bool = False, density: bool = False) -> str:
        """The line that names the material, with those of its constants that the answer depends on."""
        steel = self.material
        modulus = text.Display(self.display.system).quantity(steel.E, "stress")
        line = f"Steel {steel.name}: E = {modulus}, yield stress {self.display.quantity(steel.fy, 'stress')}"
        line += f", Ylinen's m = {steel.m:g}{' (assumed)' * steel.m_assumed}" * m
        return line + f", {steel.density:g} kg/m3" * density

    def show(
        self,
        results: Sequence[Result],
        heading: Sequence[str],
        labels: Mapping[str, str],
        notes: Sequence[str] = (),
        upright: bool = False,
        digits: int = 4,
    ) -> None:
        rows = [result.row() for result in results]
        if self.format == "text":
            table = text.results_table(rows, labels, self.display, upright, digits)
            print("\n\n".join(filter(None, [text.paragraphs(heading), table, text.paragraphs(notes)])))
        else:
            records.WRITERS[self.format](utf8_stdout(), list(rows[0]), [list(row.values()) for row in rows])
        self.finish(results, self.format == "text")

    @staticmethod
    def finish(results: Sequence[Result], beside_text: bool) -> None:
        """The working and the warnings. Beside JSON or CSV the working goes to stderr, so that stdout still parses."""
        for working in filter(None, (result.working for result in results)):
            print("\nWorking\n" + text.paragraphs(working), file=sys.stdout if beside_text else sys.stderr)
        sys.stdout.flush()
        warn(warning for result in results for warning in result.warnings)


def source_note(results: Sequence[Result]) -> str:
    errors = [result.max_error for result in results if result.source == "table"]
    if not errors:
        return "Solved directly."
    rest = "; the rest solved directly" * (len(errors) < len(results))
    return f"From a table, within {100 * max(errors):.2g}% of a direct solve{rest}."
