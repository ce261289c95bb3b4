"""Parse and check one value of a case. An ambiguous value is refused."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from enum import StrEnum
from functools import cache, lru_cache
from typing import TypeVar

from auction_terms.formats import limits, written_numbers
from auction_terms.formats.faults import BadValue as BadValue
from auction_terms.formats.faults import shown as shown
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.case import Ground, Kind, Ruling
from auction_terms.model.exact import Exact, Money, Share, exact_share, exactly
from auction_terms.model.keys import keys_of

_E = TypeVar("_E", bound=StrEnum)
_T = TypeVar("_T")
# The usual spelling, which is within every limit and needs no further look.
_PLAIN = re.compile(r"(-?[0-9]{1,18})(?:\.([0-9]{1,30}))?").fullmatch
_WRITTEN = (str, Decimal)
_RATIO = r"-?[0-9]{1,100}/(?=0*[1-9])[0-9]{1,100}"


@lru_cache(maxsize=4096)  # the same few figures recur throughout a case
def _parse_text(text: str) -> WrittenNumber:
    ratio, percent, _ = text.partition("%")
    if re.fullmatch(_RATIO + "%?", text):
        return WrittenNumber(Exact(ratio) / (100 if percent else 1), text, bool(percent))
    # In a file for programs a point is a decimal point, unless it is dressed as money.
    bare = re.fullmatch(r"[-+−0-9.eE]+", text)
    return written_numbers.read(text, "." if bare else written_numbers.decimal_mark(text))


def figure(value: object) -> WrittenNumber:
    """A number of any kind, exactly and within the limits, with what was written beside it."""
    if isinstance(value, BadValue):
        raise value
    if isinstance(value, WrittenNumber):
        found = value
    elif isinstance(value, int | Exact) and not isinstance(value, bool):
        found = WrittenNumber(Exact(value), shown(value).strip("'"))
    elif isinstance(value, _WRITTEN):
        found = _parse_text(str(value).strip())
    elif isinstance(value, date | time):
        advice = "Format the cell as a number, or as text for a ratio such as 1/3, and retype it."
        raise BadValue(f"{shown(value)} is a date or a time, not a number", advice)
    else:
        raise BadValue(f"{shown(value)} is not an exact number", "Write it like -12000000.50.")
    if abs(found.value) > limits.AMOUNT:
        raise BadValue(f"{shown(value)} is over the limit of 10^18", "Check the number.")
    return found


def number(value: object, currency: str | None = None) -> Exact:
    """A decimal, a ratio or a sum of money. A currency sign has to fit `currency`, if given."""
    if type(value) is int and abs(value) <= limits.AMOUNT:
        return Exact(value)
    if isinstance(value, _WRITTEN) and (plain := _PLAIN(str(value))):
        return _decimal(plain, per=1)
    found = figure(value)
    if found.percent:
        advice = "Give the figure itself, with no percent sign or percent format."
        raise BadValue(f"{shown(value)} is a percentage", advice)
    if currency and not written_numbers.could_be_currency(found.currency, currency):
        cause = f"{shown(value)} is marked {found.currency}, but this figure is in {currency}"
        raise BadValue(cause, f"Give it in {currency}.")
    return found.value


def _decimal(plain: re.Match[str], per: int) -> Exact:
    whole, places = plain.groups("")
    return Exact(int(whole + places), per * 10 ** len(places))


def shows_currency(value: object) -> bool:
    """Whether a number that has been read may have had a currency sign or code with it."""
    return bool(value.strip("-.0123456789")) if type(value) is str else type(value) is WrittenNumber


def positive(value: object) -> Exact:
    """A number above zero: USD, or USD for a unit of another currency."""
    exact = number(value, "USD")
    if exact <= 0:
        raise BadValue(f"{shown(value)} is not above zero", "Give a positive figure.")
    return exact


def amount(value: object) -> Money:
    """USD that somebody holds or loses, which has to be whole cents for charges to add up."""
    exact = number(value, "USD")
    if exact < 0:
        raise BadValue(f"{shown(value)} is negative", "Give zero or more.")
    if 100 % exact.denominator:
        raise BadValue(f"{shown(value)} has a fraction of a cent", "Round it to the cent.")
    return exact


def share(value: object) -> Share:
    """A percentage such as 20%, or a ratio such as 1/3. A bare number could be either scale."""
    if (
        type(value) is str
        and value[-1:] == "%"
        and value[0] != "-"
        and (plain := _PLAIN(value[:-1]))
    ):
        return _decimal(plain, per=100)
    found = figure(value)
    if found.value and not (found.percent or "/" in found.text or isinstance(value, Exact)):
        cause = f"{shown(value)} has no percent sign, so its scale is unclear"
        raise BadValue(cause, 'Write a share as "20%", or as a ratio such as "1/3".')
    if found.value < 0:
        raise BadValue(f"{shown(value)} is negative", "Give a share of zero or more.")
    return found.value


def _is_max(value: object) -> bool:
    return isinstance(value, str) and value.strip().lower() == "max"


def _fill(value: object) -> Share | str:
    if _is_max(value):
        return "max"
    exact = share(value)
    if not 0 < exact <= 1:
        advice = "Give more than 0% and at most 100%. To sell nothing, write failed = true."
        raise BadValue(f"{shown(value)} is not a possible fill", advice)
    return exact


def name(value: object) -> str:
    """Parse an id or a label, and remove stray spaces."""
    if type(value) is str and value.isalnum() and value.isascii() and len(value) <= 20:
        return value
    if not isinstance(value, str) and (type(value) is not int or abs(value) > limits.AMOUNT):
        raise BadValue(f"{shown(value)} is not a name", "Put it in quotes.")
    text = " ".join(str(value).replace("\u200b", "").replace("\ufeff", "").split())
    if not text or len(text) > limits.NAME_LENGTH:
        cause = f"is longer than {limits.NAME_LENGTH} characters" if text else "is empty"
        raise BadValue(cause, "Give a short name.")
    # Some scripts need the two joiners; any other invisible character can disguise a name.
    if not text.isprintable() and not re.sub("[\u200c\u200d]", "", text).isprintable():
        raise BadValue(f"{shown(value)} holds a control character", "Retype it.")
    if text.isascii():
        return text
    from unicodedata import normalize

    return normalize("NFC", text)  # an accent is the same, however it was typed


def flag(value: object) -> bool:
    """Parse true or false, or yes or no."""
    words = {"true": True, "yes": True, "false": False, "no": False}
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and value.strip().lower() in words:
        return words[value.strip().lower()]
    raise BadValue(f"{shown(value)} is neither true nor false", "Write true or false.")


def _parse_date(value: object) -> object:
    """Text as a date or a datetime; anything else as it is."""
    if not isinstance(value, str):
        return value
    if ":" in value and value[10:11] == "T":
        with suppress(ValueError):
            return datetime.fromisoformat(value)
    from auction_terms.formats import times

    return times.read(value, None)


def moment(value: object) -> datetime:
    """Parse a date with a time of day."""
    parsed = _parse_date(value)
    if isinstance(parsed, datetime) and 1900 <= parsed.year < 3000:
        return parsed
    advice = "Write it like 2024-03-04T11:00:00-05:00."
    raise BadValue(f"{shown(value)} is not a date with a time", advice)


def day(value: object) -> date:
    """Parse a calendar date."""
    parsed = _parse_date(value)
    if isinstance(parsed, date):
        return parsed.date() if isinstance(parsed, datetime) else parsed
    raise BadValue(f"{shown(value)} is not a date", "Write it like 2024-03-04.")


def _clock(value: object) -> time:
    parsed = value
    if isinstance(value, str):
        from auction_terms.formats import times

        with suppress(ValueError):
            parsed = times.clock(value.strip())
    if isinstance(parsed, time) and parsed.tzinfo is None:
        return parsed
    raise BadValue(f"{shown(value)} is not a time of day", "Write it like 09:00, with no zone.")


def time_zone(value: object) -> str:
    """The name of a time zone."""
    from auction_terms.formats import times

    times.zone(name(value))
    return name(value)


def _code(length: int, what: str, example: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        code = value.strip().upper() if isinstance(value, str) else ""
        if len(code) == length and code.isascii() and code.isalpha():
            return code
        advice = f"Use its {length}-letter ISO code, such as {example}."
        raise BadValue(f"{shown(value)} is not a {what} code", advice)

    return parse


def _list_of(parse: Callable[[object], _T], separator: str) -> Callable[[object], tuple[_T, ...]]:
    def parse_all(value: object) -> tuple[_T, ...]:
        if isinstance(value, str):
            value = [each for each in re.split(separator, value) if each.strip()]
        return tuple(map(parse, value if isinstance(value, list | tuple) else [value]))

    return parse_all


def _one_of(choices: type[_E]) -> Callable[[object], _E]:
    def parse(value: object) -> _E:
        if isinstance(value, str):
            with suppress(ValueError):
                return choices(
                    "-".join(value.strip().strip("()").lower().replace("_", " ").split())
                )
        raise BadValue(f"{shown(value)} is not a choice", f"Use one of: {', '.join(choices)}.")

    return parse


def rulings(value: object) -> tuple[Ruling, ...]:
    """Parse one ruling, or several that can stand together."""
    parse = _one_of(Ruling)
    made = _list_of(parse, r"[,;\n]")(value) or (parse(value),)
    if twice := [each for each in Ruling if made.count(each) > 1]:
        raise BadValue(f"gives the ruling {twice[0]} twice", "Keep one of them.")
    if Ruling.ESTABLISHED in made and Ruling.NOT_ESTABLISHED in made:
        advice = "Contracts were formed on the bid (6.6), or they were not (5.3): keep one."
        raise BadValue("the bid is both established and not-established", advice)
    return made


def _ruling_times(value: object) -> tuple[datetime | None, ...]:
    """Parse one time, or one for each ruling, where a blank is a time that is not known."""
    if isinstance(value, str) and ";" in value:
        value = [each.strip() for each in value.split(";")]
    if not isinstance(value, list | tuple):
        return (moment(value),)
    return tuple(None if each in ("", None) else moment(each) for each in value)


def _term(value: object) -> str:
    """The name of something in the Terms, however it is spaced. `specifications` checks it."""
    return "_".join(name(value).lower().replace("-", " ").split())


def fact(value: object) -> bool | str:
    """A fact as a case keeps it. Only a draft can say whether text is meant as a number."""
    if isinstance(value, bool):
        return value
    if isinstance(value, str):
        return name(value) if value.strip() else ""
    try:
        found = figure(value)
    except BadValue as bad:
        if bad is value:
            raise
        advice = "Give true or false, a number or text."
        raise BadValue(bad.cause, advice) from None
    return exact_share(found.value) if found.percent else exactly(found.value)


_country = _code(2, "country", "IT")

PARSERS: dict[Kind, Callable[[object], object]] = {
    Kind.NAME: name,
    Kind.AMOUNT: amount,
    Kind.PRICE: number,
    Kind.POSITIVE: positive,
    Kind.SHARE: share,
    Kind.FILL: _fill,
    Kind.LIMIT: lambda value: "max" if _is_max(value) else amount(value),
    Kind.FLAG: flag,
    Kind.MOMENT: moment,
    Kind.CLOCK: _clock,
    Kind.DATES: _list_of(day, r"[;\n]|(?<=[0-9]{4}),|(?<=-[0-9]{2})[, ](?= ?[0-9]{4}-)"),
    Kind.COUNTRY: _country,
    Kind.COUNTRIES: _list_of(_country, r"[,;\s]"),
    Kind.CURRENCY: _code(3, "currency", "EUR"),
    Kind.GROUND: _one_of(Ground),
    Kind.RULING: rulings,
    Kind.FIGURE: _term,
    Kind.RULE: _term,
    Kind.FACT: fact,
}


@cache
def parsers_of(table: str) -> dict[str, Callable[[object], object]]:
    """The parser of each key of a table."""
    return {
        key: _ruling_times if key == "ruled_at" else PARSERS[each.kind]
        for key, each in keys_of(table).items()
    }
