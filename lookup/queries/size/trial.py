"""Trying members under one set of supports and loads."""

import math
from collections.abc import Mapping, Sequence

from lookup.inputs.columns import Files, Question, read_column
from lookup.inputs.columns.geometry import Geometry, read_finish, whole_length
from lookup.inputs.settings import EVERYTHING, Options, settings
from lookup.queries.bar.numbers import governing, numbers_of, result_of
from lookup.queries.size.result import NothingPasses, SizeResult
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member

# A bar must pass by this much, so that it passes too when it is solved alone, with other round-off.
LIMIT = 1 - 1e-7


class Trial:
    """`given` are the options of `bar`, but for the shape."""

    def __init__(self, given: Mapping[str, object], files: Files) -> None:
        self._given, self.files, self.finish = given, files, read_finish(given)
        self._settings = settings({name: given[name] for name in Options.__annotations__ if name in given}, EVERYTHING)
        self.length, self.warnings = whole_length(given), list[str]()
        if "code" not in given and "safety_factor" not in given:
            raise InputError("size needs a code or a safety-factor, since a critical load is no resistance; give one")

    def name_unused(self, search: str, **options: object) -> None:
        idle = [name.replace("_", "-") for name, value in options.items() if value is not None]
        self.warnings += [f"{name} is not used in the search of {search}" for name in idle]

    def question(self, member: Member) -> Question:
        asked = read_column(Geometry(member), self._given, self._settings)
        if not asked.column.loaded:
            raise InputError("size needs a load; give one such as 1500kN")
        return asked

    def utilisations(self, questions: Sequence[Question]) -> list[float]:
        """Infinite where there is no resistance."""
        capacities = [governing(struts).capacity for struts in numbers_of(questions, every_limit=False)]
        return [1 / one if one > 0 else math.inf for one in capacities]

    def rows(self, members: Sequence[tuple[str, Member]], prismatic_mass: float | None = None) -> list[SizeResult]:
        """Each member comes with the name of its form."""
        questions = [self.question(member) for _, member in members]
        rows = []
        for (form, member), struts in zip(members, numbers_of(questions, every_limit=False), strict=True):
            bar = result_of(struts, every_plane=False)
            texts = [section.name or section.typed(9) for section in member.sections]
            rows.append(
                SizeResult(
                    form=form,
                    base=texts[0],
                    via=f"{member.stations[1][0]:.12g}mm={texts[1]}" if len(texts) > 2 else None,
                    tip=texts[-1] if form in ("tapered", "double") else None,
                    mass_kg=bar.mass_kg,
                    saving=None if prismatic_mass is None else round(1 - bar.mass_kg / prismatic_mass, 12) + 0.0,
                    utilisation=bar.utilisation or 0.0,
                    plane=bar.plane,
                    resistance_kn=bar.resistance_kn,
                    allowable_load_kn=bar.allowable_load_kn,
                    strut=bar.strut,
                    material=bar.material,
                    source=bar.source,
                    max_error=bar.max_error,
                    warnings=(*self.warnings, *self.files.warnings(), *bar.warnings),
                    working=bar.working,
                )
            )
        return rows

    def failure(self, member: Member, utilisation: float) -> NothingPasses:
        """`member` is the strongest that was tried."""
        if math.isfinite(utilisation):
            return NothingPasses(
                f"nothing passes: the strongest, {member.base}, has a utilisation of {utilisation:.3f}, so it falls "
                f"{1 - 1 / utilisation:.1%} short of the load; search larger sections, or brace the bar"
            )
        warnings = result_of(numbers_of([self.question(member)], every_limit=False)[0]).warnings
        reason = next(
            (one for one in warnings if one.startswith(("there is no", "a profile"))), "there is no resistance"
        )
        return NothingPasses(f"nothing passes: for {member.base}, as for all the others, {reason}")
