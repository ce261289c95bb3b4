"""What a piece of text could mean for the figures near it.

Text is harmless only if it can be seen to be. So a wording or a language that is not known here
is held in doubt, and needs no entry in any list.
"""

import re
from collections.abc import Collection
from contextlib import suppress
from unicodedata import category, combining, normalize

from attrs import Factory, define

from auction_terms.cases.sheets import vocabulary as known
from auction_terms.cases.sheets.vocabulary import among
from auction_terms.formats import times, written_numbers
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import strip_markup

_ZONE = re.compile(r"\b(?:UTC|GMT) ?[-+−][0-9:]+|\b[A-Z][a-z]+(?:/[A-Z][A-Za-z_]+)+|[-+]\d\d:\d\d")
_NO_BEARING = re.compile(  # addresses, dates, initials, numbered things, a price that is cited
    r"\S{1,64}@\S+|\d{1,4}([-/.])\d\d?\1\d{2,4}|\d\d?:\d\d(:\d\d)?|\b[ap]\.m\b|\b[A-Z]\.(?= ?[A-Z])"
    r"|(?i:\b(lot|round|page|example|version|v|no|q)\.? ?\d+\b(?![,.]?\d)|\bper 100 ?%|\bsign.?off)"
    r"|\b(19|20)\d\d\b|\b\d\d?(st|nd|rd|th)?(?= (Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec))"
    r"|(?i:\b(grand total|(phone|reference|account|participant|lot) number)\b)"
    r"|(?i:\b(paragraph|bids?)((,? ?| and )[1-9]\d?(\.\d+|\(\d\))?(?!,?\d\d|\d))+)"
    r"|(?<=\w )[A-Z](?= (?!Dollar|Euro)[A-Z][a-z])"
    r"|\$(?!1[,0]*/)[\d,]+(/100%|(?=/1%))|\breceives?(?=.{0,20} (share|allocation))"
)
_POWER = re.compile(r"(?<![\d,.])(?:1|['’])?((?:[,.'’ ]?000)+)(?:['’]?s)?(?![,.]?\d)")
_EXPONENT = re.compile(r"\b10 ?(\^|\*\*) ?\d|\b10[³⁶⁹]|\b1[eE]\+?\d|(\b[xX]|[×÷*/]) ?100?\b(?! ?%)")
_OWN_SCALE = re.compile(
    rf"(?i)(?<![\d,.])(?!1 ?[a-z])(\d[\d,.]*) ?({'|'.join(written_numbers.SCALES)})\b"
)
_PER_PERCENT = re.compile(r"(?i)(per|/|for|each) ?(1 ?%|%|(1 |one )?per ?cent)")
_USUAL_SIGN = re.compile(
    r"(?i)(a )?negative( \w+){0,3}[ :=]+(that )?(ICC|ICE Clear Credit) pays(?= ?([.;)]|$))"
)
_PREFIXES = {"t": 10**3, "b": 10**9} | written_numbers.SCALES  # as in TEUR and MUSD
_IN = ("in", "en", "em")
UNKNOWN = 0  # a scale that is spoken of, but not understood


@define
class Meaning:
    """The units that some text mentions, and the doubts that it leaves."""

    scales: set[int] = Factory(set)
    currencies: set[str] = Factory(set)
    zones: set[str] = Factory(set)
    sign: bool = False
    per_percent: bool = False
    status: bool = False
    about_money: bool = False
    about_time: bool = False
    of_prices: bool = False
    only_units: bool = True  # it states units, and says nothing else
    unexplained: bool = False  # it has a word or a number that could be a unit
    foreign: bool = False  # too little of it is known to say what it is about


def meaning(text: str, names: Collection[str] = ()) -> Meaning:
    """`names` are the case's own, in lower case, which mean nothing whatever words they hold."""
    found = Meaning()
    text = strip_markup(text)
    lower = text.casefold()
    for name in [name for name in names if name in lower and not _is_unit(name)]:
        text = re.sub(rf"(?i)(?<![\w,.]){re.escape(name)}(?![,.]?\w| ?[%=])", " name ", text)
    text = _USUAL_SIGN.sub(" ", _take_patterns(text, found))
    bare = "".join(each for each in normalize("NFKD", text) if not combining(each))
    tokens = re.findall(r"US\$|[^\W\d_]+|\d+|\S", bare.replace("'s", "").replace("’s", ""))
    words = [token.casefold() for token in tokens]
    found.about_money = any(among(word, known.ABOUT_MONEY) for word in words)
    found.about_time = any(among(word, known.ABOUT_TIME) for word in words)
    found.of_prices = not {"price", "prices"}.isdisjoint(words)
    # "Bids are ..." defines them, and then even small words can turn a sign or a basis.
    defines = not known.DEFINING.isdisjoint(words)
    found.about_money |= defines and not {"bid", "bids"}.isdisjoint(words)
    found.unexplained = not (known.RELATING if defines else {"per", "not"}).isdisjoint(words)
    familiar = strange = unknown = 0
    for before, token, word, after in zip(
        ["", *words], tokens, words, [*words[1:], ""], strict=False
    ):
        if _take_unit(token, found):
            familiar += len(word) > 2
        elif among(word, known.HARMLESS):
            familiar += len(word) > 2
            found.only_units &= among(word, known.STATING) or word == "new"  # as in New York
        elif word.isdigit() or word in "%=*×÷":
            found.only_units &= word == "*"
            found.unexplained |= word != "*"
        elif word.isalpha():
            found.only_units = False
            is_name = token[0].isupper() and token.isascii() and before not in _IN
            found.unexplained |= not is_name or token.isupper() or before in (":", "=", "(", "are")
            # A proper name can be a unit too, as in "Tokyo time" and "Canadian dollars".
            found.unexplained |= found.about_time or any(
                among(each, known.ABOUT_MONEY) for each in (before, after)
            )
            bracketed = (before, after) == ("(", ")") and not token.istitle()
            found.about_money |= not found.about_time and (bracketed or before in _IN)
            unknown += len(word) > 1 or not word.isascii()
            strange += not is_name and len(word) > 1
            found.foreign |= ord(word[0]) > 0x24F  # another script
    found.foreign |= strange > familiar or (
        not familiar and unknown > 0 and (unknown > 2 or found.unexplained)
    )
    return found


def _is_unit(name: str) -> bool:
    return written_numbers.is_currency(name) or name in written_numbers.SCALES


def _take_patterns(text: str, found: Meaning) -> str:
    """The text less the units that take more than a word, and less what has no bearing."""
    for name in _ZONE.findall(text):
        with suppress(BadValue):
            times.zone(name)
            found.zones.add(name)
            text = text.replace(name, " ")
    text, count = _PER_PERCENT.subn(" ", _NO_BEARING.sub(" ", text))
    found.per_percent = count > 0
    text = _OWN_SCALE.sub(r"\1", text)
    found.scales |= {10 ** zeros.count("0") for zeros in _POWER.findall(text)}
    found.scales |= {UNKNOWN} if _EXPONENT.search(text) else set()
    return _POWER.sub(" ", text)


def _take_unit(token: str, found: Meaning) -> bool:
    """Note what one word says of units, if anything."""
    word, upper = token.casefold(), token.upper()
    if written_numbers.is_currency(token) or category(token[0]) == "Sc":
        found.currencies.add(upper)
    elif name := known.CURRENCY_NAMES.get(word.removesuffix("s")):
        found.currencies.add(name)
    elif among(word, known.OTHER_CURRENCIES) and (
        token.isupper() or len(word) > 4 or found.about_money
    ):
        found.currencies.add(upper)
    elif word in written_numbers.SCALES or known.SCALE_STEMS.search(word):
        found.scales.add(written_numbers.SCALES.get(word, UNKNOWN))
    elif pair := _scaled_currency(word):
        found.scales.add(pair[0])
        found.currencies.add(pair[1])
    elif (
        word in ("utc", "gmt")
        or token in times.ZONES
        or (word in known.OTHER_ZONES and token == upper)
    ):
        found.zones.add(upper)
    elif found.about_time and word in known.ZONE_NAMES:
        found.zones.add(known.ZONE_NAMES[word])
    elif among(word, known.BASIS):
        found.scales.add(UNKNOWN)
    elif word in known.HARMLESS:
        return False
    elif among(word, known.SIGN):
        found.sign = True
    elif among(word, known.STATUS):
        found.status = True
    else:
        return False
    return True


def _scaled_currency(word: str) -> tuple[int, str] | None:
    for code, rest in ((word[-3:], word[:-3]), (word[:3], word[3:])):
        if code.upper() in written_numbers.CODES and rest in _PREFIXES:
            return _PREFIXES[rest], code.upper()
    return None
