"""Find the figures in prose, in digits or in words, and parse them exactly."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from auction_terms.formats.documents.marked_digits import LOWERED, RAISED
from auction_terms.formats.phrases import ORDINALS
from auction_terms.model.exact import Exact

_ONES = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    "nineteen",
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_WORDS = {word: n for n, word in enumerate(_ONES)} | {w: 10 * n for n, w in enumerate(_TENS, 2)}
_PARTS = {"half": 2, "quarter": 4} | {word: n for n, word in enumerate(ORDINALS, 1) if n > 2}
_SCALES = {"thousand": 10**3, "million": 10**6, "billion": 10**9}
_SCALES |= {"k": 10**3, "m": 10**6, "mm": 10**6, "mn": 10**6, "bn": 10**9}
_SHARES = {"%": 100, "percent": 100, "basispoint": 10_000, "bp": 10_000}

_SMALL = rf"(?:(?:{'|'.join(_TENS)})(?:[- ](?:{'|'.join(_ONES[1:10])}))?|{'|'.join(_ONES)})\b"
_COUNT = rf"(?:(?:a|{_SMALL})[- ]hundred\b(?:(?: and)?[- ]{_SMALL})?|{_SMALL})"
_PART = rf"(?:an?|{_SMALL})[- ](?:{'|'.join(_PARTS)})s?\b(?![- ]part)|half\b"
_DIGITS = r"\d{1,3}(?:,\d{3}){1,6}(?!\d)(?:\.\d{1,12})?|\d{1,18}(?:\.\d{1,12})?|\.\d{1,12}"
_RATIO = (
    r"\$?\\[dt]?frac\{\d{1,6}\}\{[1-9]\d{0,5}\}\$?|\d{1,6} ?[/⁄] ?[1-9]\d{0,5}|[¼-¾⅐-⅞]"
    rf"|[{RAISED}]{{1,6}}[/⁄][1-9{LOWERED[1:]}][0-9{LOWERED}]{{0,5}}"
)
_WHOLE = rf"(?P<whole>\d{{1,6}}(?![\d/⁄])|{_COUNT})(?:[- ]and[- ]|(?<=\d)[- ]?)"
_COUNTED = "million|billion|thousand|per ?cent|basis|business|minute|hour|day|week"
# A drafter puts square brackets round a figure, or a part of one, that is not yet agreed.
_OPEN, _CLOSE = r"(?:\[(?=[^][]{1,60}\]))?", r"\]?"
_AMOUNT = (
    rf"{_OPEN}(?:(?P<currency>US\$|USD|EUR|GBP|\$(?!\\)|[€£]) ?{_OPEN})?"
    rf"(?:(?:{_WHOLE})?(?P<part>{_RATIO}|{_PART})|(?P<number>{_DIGITS}|{_COUNT})|an(?= hour\b))"
    rf"{_CLOSE}(?: \((?P<number_again>{_DIGITS}|{_COUNT})\)(?=[- ](?:{_COUNTED})))?"
    rf"(?: ?(?P<scale>{'|'.join(_SCALES)})\b)?"
    r"(?:(?: of (?:one|1))? ?(?P<share>%|per ?cent\b|basis point(?=s?\b)|bp(?=s?\b))s?"
    r"(?:(?<=per cent)\.(?=[,;)]| (?-i:[a-z])))?)?"
    r"(?P<dollars> (?:U\.?S\.? |United States )?dollars\b)?"
    r"(?:(?: of)?(?: an?)?[- ](?P<unit>(?:business )?(?:minute|hour|day|week))s?\b"
    rf"(?: and (?P<more>{_PART}))?)?{_CLOSE}"
)
_AGAIN = re.sub(r"\(\?P<\w+>", "(?:", _AMOUNT)
_NO_FIGURE = (
    r"(?:paragraph|rule|clause|section)s? \d[-\d.]*(?:\(\w+\))*"
    r"(?:(?:,|,? (?:and/or|and|or|to)) \d+\.\d+)*|\(\d\)"
)
_FIGURE = re.compile(
    rf"(?<![\w.])(?:(?P<reference>{_NO_FIGURE})"
    rf"|(?:\A|(?<=\) ))(?P<ordinal>{'|'.join(ORDINALS)})(?=,|\Z)"
    rf"|{_AMOUNT}(?: \((?P<again>{_AGAIN})\){_CLOSE})?)",
    re.IGNORECASE,
)


class ProseFigure(NamedTuple):
    """A figure found in prose.

    `unit` is "USD", "%", "hour", "business hour", "place" or the like, or "" for a bare number.
    A percentage's `value` is a fraction of one. `value` is None where words and digits disagree,
    as in "two (3) hours", or where a slash offers a choice.
    """

    written: str
    value: Exact | None
    unit: str


def figures_in(prose: str) -> list[ProseFigure]:
    """Each figure in order. The number of a paragraph or of a list's item is no figure."""
    return [figure for _, figure in placed_figures(" ".join(prose.split()))]


def placed_figures(prose: str) -> list[tuple[int, ProseFigure]]:
    """Each figure of single-spaced prose, with where it starts."""
    matches = _FIGURE.finditer(prose)
    return [(match.start(), _figure(match)) for match in matches if not match["reference"]]


@lru_cache(maxsize=4096)  # most sentences are the same on both sides of a redline
def without_figures(prose: str) -> str:
    """The prose with the word FIGURE in place of each figure."""
    return _FIGURE.sub(lambda match: match["reference"] or "FIGURE", " ".join(prose.split()))


def _figure(match: re.Match[str]) -> ProseFigure:
    found = {name: (text or "").lower() for name, text in match.groupdict().items()}
    if found["ordinal"]:
        return ProseFigure(match[0], Exact(ORDINALS.index(found["ordinal"]) + 1), "place")
    if found["part"]:
        value = _number(found["whole"] or "0") + _part(found["part"])
    else:
        value = _number(found["number"] or "1")
    consistent = not found["number_again"] or _number(found["number_again"]) == value
    value += _part(found["more"]) if found["more"] else 0
    value *= _SCALES.get(found["scale"], 1)
    value /= _SHARES.get(found["share"].replace(" ", ""), 1)
    currency = "USD" if "$" in found["currency"] or found["dollars"] else found["currency"].upper()
    unit = currency or ("%" if found["share"] else found["unit"])
    # "US$20/25 million" and "[2/3]%" offer a choice of two figures.
    if "/" in found["part"] and (currency or (unit and "[" in match[0])):
        consistent = False
    for again in figures_in(found["again"]):
        unit = unit or again.unit
        consistent &= again.value == value and again.unit in ("", unit)
    return ProseFigure(match[0], value if consistent else None, unit)


def _number(text: str) -> Exact:
    if not text[0].isalpha():
        return Exact(text.replace(",", ""))
    total = 0
    for word in re.split("[- ]", text):
        total = max(total, 1) * 100 if word == "hundred" else total + _WORDS.get(word, 0)
    return Exact(total)


def _part(text: str) -> Exact:
    if digits := re.findall("[0-9]+", unicodedata.normalize("NFKC", text)):
        return Exact(*map(int, digits))
    count, _, part = text.replace("-", " ").rpartition(" ")
    return max(_number(count or "a"), Exact(1)) / _PARTS[part.removesuffix("s")]
