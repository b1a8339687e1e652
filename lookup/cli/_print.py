"""Printing results: the answer on stdout, warnings on stderr."""

import io
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TextIO
from warnings import catch_warnings, simplefilter

import typer

from lookup.cli._options import Given
from lookup.inputs import grades
from lookup.inputs.materials import law_text
from lookup.inputs.quantities import choice
from lookup.inputs.settings import Needs, Options, settings
from lookup.inputs.units import SYSTEMS, is_american
from lookup.output import records, text
from lookup.output.numbers import kind_of
from lookup.queries._result import Result

FORMATS = ("text", "json", "csv")


def warn(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        print(f"warning: {warning}", file=sys.stderr)


@contextmanager
def printing_warnings() -> Iterator[None]:
    """For the functions that return a file or a text, and so give their warnings in Python's own way."""
    with catch_warnings(record=True) as caught:
        simplefilter("always", UserWarning)
        yield
    warn(str(warning.message) for warning in caught)


def fail(message: str) -> typer.Exit:
    """For a run that has printed its answer, and must still end with the status 1."""
    print(f"error: {message}", file=sys.stderr)
    return typer.Exit(1)


def utf8_stdout() -> TextIO:
    """Stdout for a file's contents, which must not depend on the terminal's encoding or the system's line ends."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    return sys.stdout


class Printer:
    """Takes `format`, `units` and `strict` out of a command's options, leaving those of the query."""

    def __init__(self, options: Given, draws: bool = False) -> None:
        self.format = choice("format", options.pop("format", "text"), FORMATS)
        self.strict = options.pop("strict", False)
        self._system = options.pop("units", None)
        # Why `strict` ends the run with the status 1, if there is a graver reason than a warning.
        self.failure = ""
        # One working for all the results, in place of each one's own.
        self.working: Sequence[str] = ()
        self._options = {name: options[name] for name in Options.__annotations__ if name in options}
        # The printed tables are in kgf/cm², for the default steel.
        default = grades.grade_named(options.get("material", grades.DEFAULT)).material.name == grades.DEFAULT
        as_printed = self._system is None and default and not {"E", "fy"} & set(options)
        self.display = text.Display(choice("units", self._system or "si", SYSTEMS), as_printed)
        # The units of a calculation sheet, where they are not left to its code.
        self.sheet_system = self._system and self.display.system
        self._idle_units = self._system is not None and not (draws or {"plot", "report"} & set(options))

    def follow_length(self, length: str | None) -> None:
        """Answer in US units if the length is typed in them, and no units are asked for."""
        if self._system is None and length and is_american(length):
            self.display = text.Display("us")
            self.sheet_system = "us"

    def modulus(self, needs: Needs) -> float:
        return float(settings(self._options, needs).material.E)

    def material(self, needs: Needs) -> str:
        """The line that names the material, with those of its constants that the answer depends on."""
        material = settings(self._options, needs).material
        line = self.display.material(material, "E" in needs.options)
        line += f", {law_text(material)}" if "law" in needs.options else ""
        return line + (f", {material.density:g} kg/m3" if "density" in needs.options else "")

    def table(
        self, results: Sequence[Result], labels: Mapping[str, str], upright: bool = False, digits: int = 4
    ) -> str:
        return self.table_of_rows([result.row() for result in results], labels, upright, digits)

    def table_of_rows(
        self, rows: Sequence[Mapping[str, object]], labels: Mapping[str, str], upright: bool = False, digits: int = 4
    ) -> str:
        if self.format == "text" and any(kind_of(name) and row[name] is not None for name in labels for row in rows):
            self._idle_units = False
        return text.results_table(rows, labels, self.display, upright, digits) if self.format == "text" else ""

    def show(
        self, results: Sequence[Result], heading: Sequence[str], tables: Sequence[str], notes: Sequence[str] = ()
    ) -> None:
        if self.format == "text":
            print("\n\n".join(filter(None, [text.paragraphs(heading), *tables, text.paragraphs(notes)])))
        else:
            names = results[0].field_names() if self.format == "json" else results[0].column_names()
            rows = [result.row() for result in results]
            records.WRITERS[self.format](utf8_stdout(), names, [[row[name] for name in names] for row in rows])
        self.finish(results, self.format == "text")

    def show_blocks(self, results: Sequence[Result], blocks: Sequence[str]) -> None:
        """For text that is laid out already, and has quantities in it."""
        if self.format != "text":
            self.show(results, [], [])
            return
        self._idle_units = False
        print(text.coloured("\n\n".join(filter(None, blocks))))
        self.finish(results, beside_text=True)

    def finish(self, results: Sequence[Result], beside_text: bool) -> None:
        """The working and the warnings. Beside JSON or CSV the working goes to stderr, so that stdout still parses."""
        for working in filter(None, [self.working] if self.working else (result.working for result in results)):
            print("\nWorking\n" + text.paragraphs(working), file=sys.stdout if beside_text else sys.stderr)
        sys.stdout.flush()
        warnings = [warning for result in results for warning in result.warnings]
        if self._idle_units:
            reason = (
                "nothing here has a unit" if beside_text else "JSON and CSV are in the units that the field names state"
            )
            warnings.append(f"units is not used: {reason}")
        warn(warnings)
        if self.strict and (self.failure or warnings):
            raise fail(self.failure or "there are warnings, and --strict is given")


def source_note(results: Sequence[Result]) -> str:
    errors = [float(result.max_error or 0.0) for result in results if result.source == "table"]
    if not errors:
        return "Solved directly."
    rest = "; the rest solved directly" if len(errors) < len(results) else ""
    return f"From a table, within {100 * max(errors):.2g}% of a direct solve{rest}."
