"""The columns of a schedule's output: the user's own, then the results, then the options that the file carries."""

from collections.abc import Iterable, Mapping, Sequence

from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import pairs_of
from lookup.inputs.schedules import ScheduleFile, carried, headings
from lookup.inputs.schedules.members import MemberRows
from lookup.inputs.schedules.results import ECHOES, TITLES
from lookup.output import reports
from lookup.output.member_lines import MemberLine
from lookup.output.records import Dialect
from lookup.output.text import Display
from lookup.queries.bar import BarResult
from lookup.queries.tapered import TaperedResult
from tablegen.mechanics.checks import Verdict

# The fields that text shows for tapered bars, with their titles.
_LABELS = {
    "material": "material",
    "sigma_k0_mpa": "sigma_k0",
    "resistance_mpa": "resistance",
    "theta": "theta",
    "regime": "regime",
    "error": "error",
    "warnings": "warnings",
}
_NOTES = {
    "bar": "Not covered: connections, web bearing, fire and fatigue, and deflection unless it has a limit.",
    "tapered": "sigma_k0 is the critical stress at the base, with no safety factor. theta = sigma_k0 lambda0^2/E.",
}


class OutputColumns:
    """`members` is None for a schedule of tapered bars. `given` has the options of the run.

    Attributes
    ----------
    names: the titles of all the columns.
    answered: the fields that the query gives for each row.
    fields: those fields with `error` after `warnings`, and then the further ones.
    warnings: those about the titles.
    """

    def __init__(
        self, file: ScheduleFile, members: MemberRows | None, given: Mapping[str, object], further_fields: Sequence[str]
    ) -> None:
        self.file = file
        self._members = members
        self._given_section = given.get("base", "")
        self._titles = [file.table.titles[index] for index in file.kept]
        own = {title.strip() for title in self._titles}
        left_out = {"governs", *(name for name in ECHOES if name in own)}
        result_class = BarResult if members else TaperedResult
        self.answered = [name for name in result_class.column_names() if name not in left_out]
        self.fields = [*self.answered, *further_fields]
        self._warnings_place = self.fields.index("warnings")
        self.fields.insert(self._warnings_place + 1, "error")
        self._carried = self._options_to_carry(given)
        self.names = self._names()
        self.warnings = self._stale_columns(own)

    def warnings_in(self, answer: Sequence[object]) -> tuple[str, ...]:
        warnings = answer[self._warnings_place]
        assert isinstance(warnings, tuple)
        return warnings

    def results_of(self, answer: Sequence[object], warnings: tuple[str, ...]) -> list[object]:
        """An answer in the order of `fields`, with these warnings in place of its own, and with no error."""
        place = self._warnings_place
        return [*answer[:place], warnings + self.warnings, None, *answer[place + 1 :]]

    def row(self, row: Row, results: list[object]) -> list[object]:
        """A row of the input with its results, which are in the order of `fields`."""
        return [row[index] for index in self.file.kept] + results + self._carried_cells(row)

    def passed_through(self, row: Row) -> list[object]:
        return [row[index] for index in self.file.kept] + [None] * (len(self.names) - len(self.file.kept))

    def _options_to_carry(self, given: Mapping[str, object]) -> dict[str, str | None]:
        """The text of each, or None for one that each row has for itself."""
        of_reading = {"column": dict(pairs_of(self.file.table.hints.column)), "decimal": self.file.decimal_to_carry()}
        now = {**given, **{name: value for name, value in of_reading.items() if value}}
        options: dict[str, str | None] = {name: None for name in self.file.carried.columns if name != carried.MISSING}
        for name in self.file.replaced_by(now):
            options.pop(name, None)
        options |= {name: carried.as_text(name, value) for name, value in now.items() if value is not False}
        if self._members and self._members.has_missing_options():
            options[carried.MISSING] = None
        return dict(sorted(options.items()))

    def _names(self) -> list[str]:
        names = reports.beside(self._titles, self.fields)
        has_column = headings.with_length_factor(set(self.file.used))
        taken = {*(name.strip() for name in names), *self.fields}
        return names + carried.titles_for(self._carried, taken, has_column)

    def _stale_columns(self, own: set[str]) -> tuple[str, ...]:
        table = self.file.table
        read = {table.titles[found.index].strip() for found in table.found}
        stale = [name for name in self.fields if name in own - read and name not in ("source", "error", "case")]
        return tuple(f"the column {name} is the file's own; the new value is in {name}_result" for name in stale[:1])

    def _carried_cells(self, row: Row) -> list[object]:
        if None not in self._carried.values():
            return list(self._carried.values())
        own = {**self.file.carried.of_row(row), **self.file.options_of(row)}
        own[carried.MISSING] = "; ".join(self._members.missing_options(row)) if self._members else ""
        return [text or own.get(name) or None for name, text in self._carried.items()]

    def place_of(self, field: str) -> int:
        """Its index in a row of the output."""
        return len(self._titles) + self.fields.index(field)

    def table(
        self,
        rows: Iterable[list[object]],
        units: str,
        dialect: Dialect,
        shows_all_cases: bool,
        understood: list[str] | None,
    ) -> reports.Report:
        """The rows, ready for any format. `understood` has the notes of a summary sheet, if there is to be one."""
        units_row = self.file.table.units_row
        return reports.Report(
            names=self.names,
            own=len(self._titles),
            carried=len(self._carried),
            units_row=[units_row[index] for index in self.file.kept] if units_row else None,
            rows=rows,
            labels={self.place_of(name): (name, label) for name, label in _LABELS.items() if name in self.fields},
            display=Display(units),
            notes=[_NOTES[self.file.query]],
            dialect=dialect,
            titles={self.place_of(name): (name, title) for name, title in TITLES.items() if name in self.fields},
            as_number=lambda place, cell: self.file.as_number(self.file.kept[place], cell),
            is_marked=self._is_marked,
            line_of=self._line_of if self._members else None,
            shows_all_cases=shows_all_cases,
            understood=understood,
        )

    def _line_of(self, row: Sequence[object]) -> MemberLine | None:
        """None for a row that is only passed through."""
        fields = dict(zip(self.fields, row[len(self._titles) :], strict=False))
        if not (fields["error"] or fields["material"]):
            return None
        own = {index: text_of(cell).strip() for index, cell in zip(self.file.kept, row, strict=False)}
        used = self.file.used
        sections = [own.get(used[name].index) if name in used else None for name in ("base", "tip", "profile")]
        cells = [own.get(index, "") for index in range(len(self.file.table.titles))]
        own_section = " to ".join(dict.fromkeys(filter(None, sections)))
        return MemberLine(
            name=self.name_of(cells),
            section=str(fields.get("chosen_section") or own_section or self._given_section),
            fields=fields,
            case=str(fields.get("case") or self.case_of(cells)),
        )

    def name_of(self, row: Row) -> str:
        label = self.file.unused.label
        return self.file.labels.of(row, "name") or ("" if label is None else text_of(row[label]).strip())

    def case_of(self, row: Row) -> str:
        return self.file.labels.of(row, "case") if self.file.labels.has_cases else ""

    def _is_marked(self, row: Sequence[object]) -> bool:
        has_no_pass = "verdict" in self.fields and row[self.place_of("verdict")] in (Verdict.FAIL, Verdict.INCOMPLETE)
        return has_no_pass or bool(row[self.place_of("error")])
