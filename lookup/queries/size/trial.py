"""Trying members under one set of supports and loads."""

import math
from collections.abc import Mapping, Sequence

from lookup.inputs.columns import Files, Geometry, Question, read_column, read_settings
from lookup.inputs.columns.geometry import whole_length
from lookup.inputs.sections.finishes import read_finish
from lookup.queries.bar.answers import answers
from lookup.queries.bar.result import BarResult
from lookup.queries.bar.solve import judgements
from lookup.queries.size.result import NothingPasses, SizeResult
from tablegen.errors import InputError
from tablegen.mechanics.checks import Check, Judgement
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import Section

# A member must pass by this much, so that it passes too when it is solved alone, with other round-off.
LIMIT = 1 - 1e-7


class Trial:
    """`given` are the options of `bar`, but for the shape. `warnings` are those of the search itself."""

    def __init__(self, given: Mapping[str, object], files: Files) -> None:
        self._given = given
        self._settings = read_settings(given)
        self.files = files
        self.finish = read_finish(given.get("finish"))
        self.length = whole_length(given)
        self.warnings: list[str] = []
        if "code" not in given and "safety_factor" not in given:
            raise InputError("size needs a code or a safety-factor, since a critical load is no resistance; give one")

    def name_unused(self, search: str, **options: object) -> None:
        idle = [name.replace("_", "-") for name, value in options.items() if value is not None]
        self.warnings += [f"{name} is not used in the search of {search}" for name in idle]

    def section(self, text: object, name: str) -> Section:
        return self.files.read(text, name, self.finish, self._settings.material.family.is_timber)

    def question(self, member: Member) -> Question:
        """The options are read for each member, since its strength and its major axis may depend on its sizes."""
        question = read_column(Geometry(member), self._given, self._settings)
        if not question.column.is_loaded:
            raise InputError("size needs a load; give one such as 1500kN")
        return question

    def utilisations(self, columns: Sequence[Column]) -> list[float]:
        """Infinite where a check cannot be made."""
        return [
            math.inf if _not_made(judgement) else judgement.governing.utilisation or 0.0
            for judgement in judgements(columns, self._settings, checks_only=True)
        ]

    def rows(self, members: Sequence[tuple[str, Member]], mass_to_beat: float | None = None) -> list[SizeResult]:
        """Each member comes with the name of its form."""
        results = answers([self.question(member) for _, member in members], every_plane=False)
        return [self._row(form, bar, mass_to_beat) for (form, _), bar in zip(members, results, strict=True)]

    def _row(self, form: str, bar: BarResult, mass_to_beat: float | None) -> SizeResult:
        member = bar.strut.member
        texts = [section.name or section.typed(9) for section in member.sections]
        responses = (plane.response for plane in bar.strut.analysis.planes)
        deflections = [response.deflection for response in responses if not math.isnan(response.deflection)]
        return SizeResult(
            form=form,
            base=texts[0],
            via=f"{member.stations[1].x:.12g}mm={texts[1]}" if len(texts) > 2 else None,
            tip=texts[-1] if form in ("tapered", "double") else None,
            mass_kg=bar.mass_kg,
            saving=None if mass_to_beat is None else max(round(1 - bar.mass_kg / mass_to_beat, 12), 0.0) + 0.0,
            utilisation=bar.utilisation or 0.0,
            plane=bar.plane,
            resistance_kn=bar.resistance_kn,
            allowable_load_kn=bar.allowable_load_kn,
            finish=self._finish_of(bar.strut.column),
            governing_check=bar.governing_check,
            rule=bar.rule,
            deflection_mm=max(deflections, default=None),
            strut=bar.strut,
            material=bar.material,
            source=bar.source,
            max_error=bar.max_error,
            warnings=(*self.warnings, *self.files.warnings(), *bar.warnings),
            working=bar.working,
        )

    def _finish_of(self, column: Column) -> str | None:
        """That which `bar` must be given, to answer for the same member."""
        section = column.member.base
        if self.finish:
            return self.finish.value
        matters = section.hollow and section.finish_matters(column.code_chooses_curve)
        return section.finish.value if section.finish and matters else None

    def failure(self, member: Member) -> NothingPasses:
        """`member` is the strongest that was tried."""
        (judgement,) = judgements([self.question(member).column], self._settings, checks_only=True)
        if missing := _not_made(judgement):
            return NothingPasses(
                f"nothing passes: for {member.base}, as for all the others, {missing[0].name} is not checked: "
                f"{missing[0].reason}"
            )
        utilisation = judgement.governing.utilisation or 1.0
        governing = judgement.governing.governing
        assert governing
        return NothingPasses(
            f"nothing passes: the strongest, {member.base}, has a utilisation of {utilisation:.3f} in "
            f"{governing.name}, so it falls {1 - 1 / utilisation:.1%} short of the load; search larger "
            "sections, or brace the member"
        )


def _not_made(judgement: Judgement) -> list[Check]:
    return [check for plane in judgement.planes for check in plane.not_made]
