"""One value of a case, checked against its kind. Nothing ambiguous is guessed at."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from enum import StrEnum
from typing import TypeVar

from auction_terms import limits
from auction_terms.model.case import Ground, Kind, Ruling
from auction_terms.model.exact import Exact, Money, Share

_E = TypeVar("_E", bound=StrEnum)
_PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?")
_RATIO = re.compile(r"-?[0-9]+/0*[1-9][0-9]*")
# With a single comma and no point, the comma could be a decimal one.
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}(?:(?:,[0-9]{3}){2,}|(?:,[0-9]{3})+\.[0-9]+)")


class BadValue(ValueError):
    """A value that cannot be used: the cause, and what to write instead."""

    def __init__(self, cause: str, suggestion: str) -> None:
        super().__init__(cause, suggestion)
        self.cause = cause
        self.suggestion = suggestion


def shown(value: object) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**60:
        return "the number"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def number(value: object) -> Exact:
    """A decimal or a ratio, exactly, within the limits."""
    if isinstance(value, str | Decimal):
        exact = _from_text(str(value).strip(), value)
    elif isinstance(value, int | Exact) and not isinstance(value, bool):
        exact = Exact(value)
    else:
        raise BadValue(f"{shown(value)} is not an exact number", "Write it like -12000000.50.")
    if abs(exact) > limits.AMOUNT:
        raise BadValue(f"{shown(value)} is over the limit of 10^18", "Check the number.")
    return exact


def _from_text(text: str, value: object) -> Exact:
    plain = len(text) <= limits.DIGITS and _PLAIN.fullmatch(text)
    if len(text) > limits.DIGITS or (plain and plain[1] and abs(int(plain[1])) > limits.DIGITS):
        cause = f"{shown(value)} runs past the limit of {limits.DIGITS} digits"
        raise BadValue(cause, "Check the number.")
    if plain or _RATIO.fullmatch(text):
        return Exact(text)
    if _GROUPED.fullmatch(text):
        return Exact(text.replace(",", ""))
    advice = "Write it like -12000000.50, with no separator but the decimal point."
    raise BadValue(f"{shown(value)} is not plainly one number", advice)


def positive(value: object) -> Exact:
    """A number above zero."""
    exact = number(value)
    if exact <= 0:
        raise BadValue(f"{shown(value)} is not above zero", "Give a positive figure.")
    return exact


def amount(value: object) -> Money:
    """Money that somebody holds or loses, which has to be whole cents for charges to add up."""
    exact = number(value)
    if exact < 0:
        raise BadValue(f"{shown(value)} is negative", "Give zero or more.")
    if 100 % exact.denominator:
        raise BadValue(f"{shown(value)} has a fraction of a cent", "Round it to the cent.")
    return exact


def share(value: object) -> Share:
    """A percentage such as 20%, or a ratio such as 1/3. A bare number could be either scale."""
    text = value.strip() if isinstance(value, str) else ""
    if text.endswith("%"):
        exact = number(text[:-1]) / 100
    elif "/" in text or isinstance(value, Exact):
        exact = number(value)
    elif exact := number(value):
        cause = f"{shown(value)} has no percent sign, so its scale is unclear"
        raise BadValue(cause, 'Write a share as "20%", or as a ratio such as "1/3".')
    if exact < 0:
        raise BadValue(f"{shown(value)} is negative", "Give a share of zero or more.")
    return exact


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
    """An id or a label, without stray spaces."""
    if not isinstance(value, str) and (type(value) is not int or abs(value) > limits.AMOUNT):
        raise BadValue(f"{shown(value)} is not a name", "Put it in quotes.")
    text = " ".join(str(value).replace("\u200b", "").replace("\ufeff", "").split())
    if not text or len(text) > limits.NAME_LENGTH:
        cause = f"is longer than {limits.NAME_LENGTH} characters" if text else "is empty"
        raise BadValue(cause, "Give a short name.")
    # Some scripts need the two joiners; any other invisible character can disguise a name.
    if not text.isprintable() and not re.sub("[\u200c\u200d]", "", text).isprintable():
        raise BadValue(f"{shown(value)} holds a control character", "Retype it.")
    return text


def flag(value: object) -> bool:
    """True or false."""
    words = {"true": True, "yes": True, "false": False, "no": False}
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and value.strip().lower() in words:
        return words[value.strip().lower()]
    raise BadValue(f"{shown(value)} is neither true nor false", "Write true or false.")


def moment(value: object) -> datetime:
    """A date with a time of day, in ISO 8601."""
    parsed = value
    if isinstance(value, str) and ":" in value:
        with suppress(ValueError):
            parsed = datetime.fromisoformat(value.strip())
    if isinstance(parsed, datetime) and 1900 <= parsed.year < 3000:
        return parsed
    advice = "Write it like 2024-03-04T11:00:00-05:00."
    raise BadValue(f"{shown(value)} is not a date with a time", advice)


def day(value: object) -> date:
    """A calendar date, in ISO 8601."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, str):
        with suppress(ValueError):
            return date.fromisoformat(value.strip())
    raise BadValue(f"{shown(value)} is not a date", "Write it like 2024-03-04.")


def _clock(value: object) -> time:
    parsed = value
    if isinstance(value, str):
        with suppress(ValueError):
            parsed = time.fromisoformat(value.strip().zfill(5))
    if isinstance(parsed, time) and parsed.tzinfo is None:
        return parsed
    raise BadValue(f"{shown(value)} is not a time of day", "Write it like 09:00, with no zone.")


def _code(length: int, what: str, example: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        code = value.strip().upper() if isinstance(value, str) else ""
        if len(code) == length and code.isascii() and code.isalpha():
            return code
        advice = f"Use its {length}-letter ISO code, such as {example}."
        raise BadValue(f"{shown(value)} is not a {what} code", advice)

    return parse


def _list_of(parse: Callable[[object], object]) -> Callable[[object], tuple[object, ...]]:
    def parse_all(value: object) -> tuple[object, ...]:
        if isinstance(value, str):
            value = value.replace(",", " ").replace(";", " ").split()
        return tuple(map(parse, value if isinstance(value, list | tuple) else [value]))

    return parse_all


def _one_of(choices: type[_E]) -> Callable[[object], _E]:
    def parse(value: object) -> _E:
        if isinstance(value, str):
            with suppress(ValueError):
                return choices(value.strip().strip("()").lower())
        raise BadValue(f"{shown(value)} is not a choice", f"Use one of: {', '.join(choices)}.")

    return parse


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
    Kind.DATES: _list_of(day),
    Kind.COUNTRY: _country,
    Kind.COUNTRIES: _list_of(_country),
    Kind.CURRENCY: _code(3, "currency", "EUR"),
    Kind.GROUND: _one_of(Ground),
    Kind.RULING: _one_of(Ruling),
}
