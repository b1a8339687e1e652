"""How a hollow section was made, in users' words."""

import re

from lookup.inputs.quantities import quoted, unknown
from tablegen.errors import InputError
from tablegen.mechanics.sections import Finish

_SPELLINGS = {
    Finish.HOT: re.compile(r"hot(finish(ed)?|rolled|formed)?|hf|en10210"),
    Finish.COLD: re.compile(r"cold(finish(ed)?|rolled|formed|drawn)?|cf|en10219"),
    Finish.WELDED: re.compile(r"welded(box|plates?)?|fabricated"),
}
_COATING = re.compile(r"galv|hdg|hotdip|zinc|paint|prim(ed|er)|coat|blast|intumescent|anodi[sz]")


def _plain(text: object) -> str:
    return re.sub(r"[\s_-]", "", str(text)[:100].lower())


def finish_named(text: object) -> Finish | None:
    return next((finish for finish, spelling in _SPELLINGS.items() if spelling.fullmatch(_plain(text))), None)


def is_coating(text: object) -> bool:
    """A schedule's column of that title often holds the surface finish, which says nothing of the forming."""
    return bool(_COATING.search(_plain(text)))


def read_finish(text: object) -> Finish | None:
    """
    >>> read_finish("Hot finished"), read_finish(None)
    (<Finish.HOT: 'hot'>, None)
    """
    if text is None:
        return None
    if finish := finish_named(text):
        return finish
    if is_coating(text):
        raise InputError(f"finish = {quoted(text)} is a coating, and not a way of forming; give hot, cold or welded")
    raise unknown("finish", text, list(Finish))
