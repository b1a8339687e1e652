"""A cross-section as users give it: by its sizes (`typed`), by name (`named`, `lumber`), or from their list (`own`)."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache

from lookup.inputs.quantities import quoted
from lookup.inputs.sections.lumber import is_nominal, lumber
from lookup.inputs.sections.typed import examples, is_typed, typed_section
from tablegen.errors import InputError
from tablegen.mechanics.sections import SHAPES, Finish, Section

ROUND_PLANE = "plane is not used: the section is the same in every plane"


def read_section(
    text: object,
    name: str = "section",
    kinds: Collection[str] = SHAPES,
    finish: Finish | None = None,
    own: Mapping[str, Section] | None = None,
    is_timber: bool = False,
) -> Section:
    """
    Parameters
    ----------
    name: the option's, for messages.
    kinds: those that the question takes.
    finish: is given to a hollow section.
    own: a user's list, by `own_key`.
    is_timber: whether a name such as 2x6 is that of lumber.

    >>> print(read_section("Tube: 24,45 × 1 cm"), read_section("he 340 b"))
    tube:244.5x10mm HEB340
    """
    if not isinstance(text, str) or not text.strip():
        fault = "is missing" if text is None else f"= {quoted(text)} is not a section"
        raise InputError(f"{name} {fault}; give one such as {examples(kinds)}")
    try:
        if own and (mine := own.get(own_key(text))):
            section = replace(mine, finish=finish) if finish and mine.hollow else mine
        else:
            section = _known(text[:1000], finish, is_timber)
    except InputError as error:
        raise InputError(f"{name} = {quoted(text)}: {error}") from None
    if section.has_shape and section.kind not in kinds:
        raise InputError(
            f"{name} = {quoted(text)} is of a kind that does not apply here; choose from {', '.join(kinds)}"
        )
    return section


def own_key(name: str) -> str:
    return "".join(name.split()).lower().replace("×", "x")


@lru_cache(maxsize=4096)
def _known(text: str, finish: Finish | None, is_timber: bool) -> Section:
    if is_nominal(text):
        return lumber(text, is_timber)
    if not is_typed(text):
        from lookup.inputs.sections.named import named_section

        return named_section(text, finish)
    section = typed_section(text)
    return replace(section, finish=finish) if finish and section.hollow else section
