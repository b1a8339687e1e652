"""A section's name in any of its spellings, reduced to its letters and its numbers."""

import re
from typing import NamedTuple

from lookup.inputs.sections.typed import TIMES
from tablegen.errors import InputError
from tablegen.mechanics.sections import Finish

_NUMBER = r"(?:(\d+)[- ])?(\d+)/(\d+)|(\d*\.\d+|\d+)"
_SYNONYMS = {"PIPESTANDARD": "PIPESTD", "PIPEXSTRONG": "PIPEXS", "PIPEXXSTRONG": "PIPEXXS", "STDPIPE": "PIPESTD"}
_SYNONYMS |= {"UKB": "UB", "UKC": "UC", "UKBP": "UBP"}
_FINISHES = {"HF": Finish.HOT, "CF": Finish.COLD}
_WITH_FINISH = re.compile(r"(?P<before>[HC]F)?(?P<series>[CSR]HS)(?P<after>[HC]F)?")
# Their sizes are in mm, and never have a fraction.
_METRIC = re.compile(r"[CSR]HS|UK?[BC]")
_INCH_FRACTION = re.compile(r"(?<![\d./])(\d{1,2})/(2|4|8|16|32|64)(?![\d./])")
# The number that a frame program gives to each section of a model, as in `1 - HEB 260`.
_SERIAL = re.compile(r"^\d+\s+[-–]\s+(?=[A-Z])")


class Name(NamedTuple):
    """The letters run together, and the numbers. `finish` is one that the name of a hollow section states."""

    letters: str
    numbers: tuple[float, ...]
    finish: Finish | None = None

    @classmethod
    def of(cls, text: str) -> "Name":
        """
        >>> [Name.of(text)[:2] for text in ("HE 340 B", "hss5-1/2×4x.25", "305x305x97 UKC", "SHS 100/5")]
        [('HEB', (340.0,)), ('HSS', (5.5, 4.0, 0.25)), ('UC', (305.0, 305.0, 97.0)), ('SHS', (100.0, 5.0))]
        """
        text = _SERIAL.sub("", text.upper().replace(",", ".").strip()).removesuffix("MM")
        if "/" in text and _METRIC.search(text):
            text = _without_slashes(text)
        numbers = [
            round(float(plain) if plain else float(whole or 0) + float(above) / max(float(below), 1), 4)
            for whole, above, below, plain in re.findall(_NUMBER, text)
        ]
        letters = re.sub(r"[\d\s./_-]", "", re.sub(rf"(?<=\d)\s*{TIMES.pattern}\s*(?=[\d.])", "", text))
        if (hollow := _WITH_FINISH.fullmatch(letters)) and not (hollow["before"] and hollow["after"]):
            return cls(hollow["series"], tuple(numbers), _FINISHES.get(hollow["before"] or hollow["after"]))
        return cls(_SYNONYMS.get(letters, letters), tuple(numbers))


def _without_slashes(text: str) -> str:
    if any(int(above) < int(below) for above, below in _INCH_FRACTION.findall(text)):
        raise InputError(
            "the series is metric, and the fraction is one of an inch; give its sizes in mm, "
            "or an American name such as HSS4x4x1/4"
        )
    return text.replace("/", "X")


def as_file_name(text: str) -> str:
    """The name with one mark for every dash, slash and point, as file names and programs have it.

    >>> as_file_name("HSS3-1/2x3-1/2x1/4") == as_file_name("HSS3-1-2X3-1-2X1-4")
    True
    """
    return re.sub(r"[-/._]", "_", "".join(text.upper().split()))
