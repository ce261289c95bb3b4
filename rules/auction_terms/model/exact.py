"""Exact numbers, and how they are written. No other module names the underlying type."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction
else:
    # Same behaviour as the standard library's, several times faster.
    from quicktions import Fraction

Exact: TypeAlias = Fraction
Money: TypeAlias = Fraction
Share: TypeAlias = Fraction  # of a Lot, a contribution or the like: 1 is 100%

ZERO = Exact(0)
WHOLE = Exact(1)


def parsed(text: str) -> Exact:
    """A decimal or a ratio from its text. All text from outside must come this way."""
    # The parser in quicktions (to 1.24) is unsafe: one character overwrites Python's shared b"\0".
    above, _, below = text.partition("/")
    numerator, denominator = Decimal(above).as_integer_ratio()
    return Exact(numerator, denominator * int(below) if below else denominator)


def total(amounts: Iterable[Exact]) -> Exact:
    """The sum, which stays exact even when there is nothing to add."""
    return sum(amounts, ZERO)


def to_cents(amount: Money) -> Money:
    """The nearest cent; a half goes to the even one."""
    return round(amount, 2)


def fixed(number: Exact, places: int, grouped: bool = False) -> str:
    """The number rounded half-even to so many decimal places."""
    units = round(number * 10**places)
    whole, part = divmod(abs(units), 10**places)
    digits = f"{whole:,}" if grouped else str(whole)
    return f"{'-' if units < 0 else ''}{digits}" + (f".{part:0{places}}" if places else "")


def plain_money(amount: Money) -> str:
    """For programs: -12000000.00."""
    return fixed(amount, 2)


def money(amount: Money) -> str:
    """For people: -12,000,000.00."""
    return fixed(amount, 2, grouped=True)


def percent(share: Share, places: int = 10) -> str:
    """A share as 12.5%, to at most so many decimal places."""
    if not share:
        return "0%"
    text = fixed(share * 100, places)
    return (text.rstrip("0").rstrip(".") if places else text) + "%"


def exactly(number: Exact) -> str:
    """The number with nothing lost: a decimal where one exists, and otherwise a ratio (1/3)."""
    for places in range(31):
        if 10**places % number.denominator == 0:
            return fixed(number, places)
    return f"{number.numerator}/{number.denominator}"


def exact_share(share: Share) -> str:
    """A share with nothing lost: 12.5%, or 1/3."""
    text = exactly(share * 100)
    return exactly(share) if "/" in text else f"{text}%"
