"""Find the units that a piece of text mentions, and tell if it plainly states them.

Nothing here judges text to be harmless. What is not a plain statement is quoted to the user.
"""

import re
from contextlib import suppress
from itertools import groupby
from unicodedata import category, combining, normalize

from attrs import Factory, define

from auction_terms.cases.sheets import vocabulary as known
from auction_terms.cases.sheets.vocabulary import UNKNOWN_SCALE, among
from auction_terms.formats import times, written_numbers
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import strip_markup

_LONGEST = 2000  # characters that are looked at
_SHORT = 6  # words
_CLAUSE_END = re.compile(r"(?<![A-Z])[.;!|](?:\s|$)|,\s|\s[-–—]\s|\n|[()]")
_ZONE = re.compile(r"\b(?:UTC|GMT) ?[-+−][0-9:]+|\b[A-Z][a-z]+(?:/[A-Z][A-Za-z_]+)+")
_POWER = re.compile(r"(?<![\d,.])(?:1|['’])?((?:[,.'’ ]?000)+)(?:['’]?s)?(?![,.]?\d)")
_EXPONENT = re.compile(r"\b10 ?(\^|\*\*) ?\d|\b10[³⁶⁹]|\b1[eE]\+?\d|(\b[xX]|[×÷*/]) ?100?\b(?! ?%)")
_PER_PERCENT = re.compile(r"(?i)(per|/|for|each) ?(1 ?%|%|(1 |one )?per ?cent)")
_USUAL_BASIS = re.compile(r"(?i)\bper 100 ?%|\bunless (otherwise )?\w+( otherwise)?")
_DOLLARS = re.compile(rf"(?i)\b({'|'.join(known.DOLLARS)}) dollars?\b")
_ROUND_SUM = re.compile(r"[-$(]*1[0,. ]+\)?")
_PREFIXES = {"t": 10**3, "b": 10**9} | written_numbers.SCALES  # as in TEUR and MUSD


@define
class Meaning:
    """The units that some text mentions, and whether it says anything else."""

    scales: set[int] = Factory(set)
    currencies: set[str] = Factory(set)
    zones: set[str] = Factory(set)
    per_percent: bool = False
    sign: bool = False
    status: bool = False
    of_prices: bool = False
    has_subject: bool = False  # it says what the units are of, or has "in"
    only_units: bool = True

    @property
    def has_units(self) -> bool:
        return bool(self.scales or self.currencies or self.zones or self.per_percent)


def statements(text: str, may_be_bare: bool = False) -> list[Meaning]:
    """The text, or each clause of it, that states units and nothing else.

    A bare unit, such as "EUR" or "(000s)", counts only as the whole text, and if it `may_be_bare`.
    """
    whole = meaning(text)
    if whole.has_units and whole.only_units:
        is_clear = UNKNOWN_SCALE not in whole.scales and not _ROUND_SUM.fullmatch(text)
        return [whole] if whole.has_subject or (may_be_bare and is_clear) else []
    clauses = map(meaning, _CLAUSE_END.split(text[:_LONGEST])) if whole.has_units else ()
    return [each for each in clauses if each.has_units and each.only_units and each.has_subject]


def bears_on_figures(text: str) -> bool:
    """Whether text mentions a unit, a sign or a status, and so should be quoted first."""
    said = meaning(text)
    return said.has_units or said.sign or said.status or said.of_prices


def may_state_units(text: str) -> bool:
    """Whether a short text reads like a statement of units, even in words that we do not know."""
    said = meaning(text)
    says_in = said.has_subject and re.search(r"(?i)\b(in|en|em) \w+\W*$", text) is not None
    return len(text.split()) <= _SHORT and (said.has_units or says_in)


def most_telling(text: str, most: int) -> str:
    """The text, or if it is longer than `most`, its start and whatever bears on figures."""
    if len(text) <= most:
        return text
    sentences = re.split(r"(?<=[.;!])\s", text[: 10 * _LONGEST])
    kept: dict[int, str] = {}
    for at, each in sorted(enumerate(sentences), key=lambda it: not bears_on_figures(it[1])):
        if (room := most - sum(map(len, kept.values()))) > 0:
            kept[at] = each if len(each) <= room else f"{each[:room]}…"
    shown = (kept.get(at, "…") for at in range(len(sentences)))
    return " ".join(words for words, _ in groupby(shown))


def is_status(text: str) -> bool:
    """Whether text begins by saying that a row is cancelled, void or the like."""
    words = (word for word in re.findall(r"[^\W\d_]+", _plain(text[:200]).casefold()))
    return among(next((it for it in words if not among(it, known.STATING)), ""), known.STATUS)


def _plain(text: str) -> str:
    return "".join(each for each in normalize("NFKD", text) if not combining(each))


def meaning(text: str) -> Meaning:
    """All that the text mentions."""
    found = Meaning()
    text = _take_patterns(strip_markup(text[:_LONGEST]), found)
    tokens = re.findall(r"US\$|[^\W\d_]+|\d+|\S", re.sub("['’]s", "", _plain(text)))
    words = [token.casefold() for token in tokens]
    about_time = any(among(word, known.ABOUT_TIME) for word in words)
    found.has_subject = about_time or any(among(word, known.SUBJECTS) for word in words)
    found.of_prices = not {"price", "prices"}.isdisjoint(words)
    for token, word in zip(tokens, words, strict=True):
        if about_time and word in known.ZONE_NAMES:
            found.zones.add(known.ZONE_NAMES[word])
        elif not (_take_unit(token, found) or among(word, known.STATING)):
            found.sign |= among(word, known.SIGN)
            found.status |= among(word, known.STATUS)
            found.only_units &= not word.isalnum()
    return found


def _take_patterns(text: str, found: Meaning) -> str:
    """The text less the units that take more than a word."""
    for name in _ZONE.findall(text):
        with suppress(BadValue):
            times.zone(name)
            found.zones.add(name)
            text = text.replace(name, " ")
    text = _DOLLARS.sub(lambda match: known.DOLLARS[match[1].lower()], _USUAL_BASIS.sub(" ", text))
    text, count = _PER_PERCENT.subn(" ", text)
    found.per_percent = count > 0
    found.scales |= {10 ** zeros.count("0") for zeros in _POWER.findall(text)}
    text, count = _EXPONENT.subn(" ", _POWER.sub(" ", text))
    found.scales |= {UNKNOWN_SCALE} if count else set()
    return text


def _take_unit(token: str, found: Meaning) -> bool:
    """Note the unit that one word names, if it names any."""
    word, upper = token.casefold(), token.upper()
    if written_numbers.is_currency(token) or category(token[0]) == "Sc":
        found.currencies.add(upper)
    elif name := known.CURRENCY_NAMES.get(word.removesuffix("s")):
        found.currencies.add(name)
    elif among(word, known.OTHER_CURRENCIES) and (token.isupper() or found.has_subject):
        found.currencies.add(upper)
    elif word in written_numbers.SCALES or known.SCALE_STEMS.search(word):
        found.scales.add(written_numbers.SCALES.get(word, UNKNOWN_SCALE))
    elif pair := _scaled_currency(word):
        found.scales.add(pair[0])
        found.currencies.add(pair[1])
    elif (
        word in ("utc", "gmt")
        or token in times.ZONES
        or (word in known.OTHER_ZONES and token == upper)
    ):
        found.zones.add(upper)
    elif among(word, known.BASIS):
        found.scales.add(UNKNOWN_SCALE)
    else:
        return False
    return True


def _scaled_currency(word: str) -> tuple[int, str] | None:
    for code, rest in ((word[-3:], word[:-3]), (word[:3], word[3:])):
        if code.upper() in written_numbers.CODES and rest in _PREFIXES:
            return _PREFIXES[rest], code.upper()
    return None
