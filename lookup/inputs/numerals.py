"""Numbers as people type them: with either decimal mark, with thousands marked, as fractions, in feet and inches."""

import math
import re
import unicodedata

_DECIMAL = r"(?:(?:[1-9]\d{0,2}(?:[ \u00a0\u202f]\d{3})+(?!\d)|\d+)(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
# Two marks or more, so that it is clear which of them parts the thousands.
_GROUPED = r"[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:,\d{3}){2,}|(?:\.\d{3}){2,})(?!\d)"
_FRACTION = r"(?:\d+[- ])?\d+[/⁄]\d+|(?:\d+[- ]?)?[¼½¾⅛⅜⅝⅞]"
_UNSIGNED = rf"(?:{_FRACTION}|{_GROUPED}|{_DECIMAL})"
_QUANTITY = re.compile(rf"\s*([-+−]?{_UNSIGNED})\s*([^-+.,/\d].*?)?\s*", re.DOTALL)
_FEET_AND_INCHES = re.compile(
    rf"\s*([-−]?)(\d+)\s*(?:['′’]|ft\.?|feet|foot)\s*[-–]?\s*({_UNSIGNED})\s*(?:[\"″”]|['′’]{{2}}|in\.?|inch(?:es)?)?\s*",
    re.IGNORECASE,
)
# Nearly every cell of a long schedule, which this reads in a third of the time.
_USUAL = re.compile(r"(\d+(?:\.\d+)?) ?([a-df-zA-DF-Z][a-zA-Z/]*|)")
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}")
_SLASHED = re.compile(r"\s*[-+−]?(?P<whole>\d+[- ])?(?P<above>\d{1,30})[/⁄](?P<below>\d{1,30})")
_PLAIN = str.maketrans({",": ".", " ": "", "\u00a0": "", "\u202f": ""})


def split_quantity(text: str) -> tuple[list[float], str] | None:
    """What the number of a text may mean, and its unit (perhaps empty). None if it is no quantity.

    >>> split_quantity("5-1/2 in"), split_quantity("13ft 6in"), split_quantity("29,000ksi")
    (([5.5], 'in'), ([162.0], 'in'), ([29000.0, 29.0], 'ksi'))
    """
    if len(text) >= 200:
        return None
    if match := _USUAL.fullmatch(text):
        return [float(match[1])], match[2]
    if (match := _FEET_AND_INCHES.fullmatch(text)) and not text.lower().rstrip().endswith(("ft2", "ft3", "ft4")):
        sign = -1 if match[1] else 1
        readings = [sign * (12 * float(match[2]) + inches) for inches in _readings(match[3]) if inches < 12]
        return (readings, "in") if readings else None
    match = _QUANTITY.fullmatch(text)
    if match and (readings := _readings(match[1])):
        return readings, match[2] or ""
    return None


def may_be_two_values(text: str, is_length: bool, in_inches: bool) -> bool:
    """Whether a text's number has a slash that may part two values, such as two load cases, and not make a fraction.

    Fractions are for lengths. One of any other quantity is read only after a whole number.

    >>> [may_be_two_values(text, True, False) for text in ("3/4 m", "3/6 m", "1800/2500 mm")]
    [False, True, True]
    """
    if not (match := _SLASHED.match(text)):
        return False
    above = int(match["above"])
    below = int(match["below"])
    if in_inches:
        return below > 128
    is_usual = below in (2, 4, 8) and math.gcd(above, below) == 1
    return not (is_usual and (is_length or match["whole"]))


def _readings(number: str) -> list[float]:
    if number[0] in "-−":
        return [-value for value in _readings(number[1:])]
    number = number.removeprefix("+")
    if number.replace(".", "", 1).isdecimal():
        return [float(number)]
    if re.fullmatch(_FRACTION, number):
        return _fraction(number)
    if re.fullmatch(_GROUPED, number):
        thousands = next(mark for mark in number if mark in ".,")
        return [float(number.replace(thousands, "").translate(_PLAIN))]
    if _THOUSANDS_OR_DECIMAL.fullmatch(number):
        return [float(number.replace(",", "")), float(number.replace(",", "."))]
    return [float(number.translate(_PLAIN))]


def _fraction(number: str) -> list[float]:
    """`11/2` has no reading, since it is most likely `1 1/2` with its space lost."""
    parts = [float(part) for part in re.findall(r"\d+", number)]
    if not number[-1].isdecimal():
        return [sum(parts) + unicodedata.numeric(number[-1])]
    *whole, above, below = parts
    return [sum(whole) + above / below] if above < below else []
