"""The exact types for money and shares, with functions to add, round and print them."""

from collections.abc import Iterable
from math import gcd
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:  # a standard fraction is accepted wherever ours is
    from fractions import Fraction
else:
    from auction_terms.model.fraction import Fraction

Exact: TypeAlias = Fraction
Money: TypeAlias = Fraction
Share: TypeAlias = Fraction  # of a Lot, a contribution or the like: 1 is 100%

ZERO = Exact(0)
WHOLE = Exact(1)


def total(amounts: Iterable[Exact]) -> Exact:
    """The sum, which stays exact even when there is nothing to add."""
    terms = list(amounts)
    if not terms:
        return ZERO
    if len(terms) == 1 and type(terms[0]) is Exact:
        return terms[0]
    # `sum` reduces after every term. Reducing once, at the end, is several times quicker.
    above, below = 0, 1
    others = []
    for amount in terms:
        if type(amount) is not Exact:  # such as an unknown in a proof
            others.append(amount)
            continue
        numerator, denominator = amount.as_integer_ratio()
        times, rest = divmod(below, denominator)
        if rest:
            shared = gcd(rest, denominator)
            factor = denominator // shared
            above, below, times = above * factor, below * factor, times * factor + rest // shared
        above += numerator * times
    return sum(others, Exact(above, below))


def rough_order(number: Exact) -> int:
    """A quick sort key, which never reverses two numbers but may tie those within 2 ** -64."""
    numerator, denominator = number.as_integer_ratio()
    return (numerator << 64) // denominator


def nearest_whole(numerator: int, denominator: int) -> int:
    """The whole number nearest to a ratio; a half goes to the even one."""
    whole, rest = divmod(numerator, denominator)
    return whole + (2 * rest + whole % 2 > denominator)


def to_cents(amount: Money) -> Money:
    """The nearest cent; a half goes to the even one."""
    if type(amount) is not Exact:  # such as an unknown in a proof
        return round(amount, 2)
    return Exact(nearest_whole(amount.numerator * 100, amount.denominator), 100)


def rounded_down(number: Exact, places: int) -> Exact:
    """The number with any further decimal places dropped."""
    return Exact(number.numerator * 10**places // number.denominator, 10**places)


def fixed(number: Exact, places: int, grouped: bool = False) -> str:
    """The number rounded half-even to so many decimal places."""
    numerator, denominator = number.as_integer_ratio()
    return _with_point(nearest_whole(numerator * 10**places, denominator), places, grouped)


def _with_point(units: int, places: int, grouped: bool = False) -> str:
    whole, part = divmod(abs(units), 10**places)
    sign, digits = "-" if units < 0 else "", f"{whole:,}" if grouped else whole
    return f"{sign}{digits}.{str(part).zfill(places)}" if places else f"{sign}{digits}"


def plain_money(amount: Money) -> str:
    """For programs: -12000000.00."""
    return fixed(amount, 2)


def money(amount: Money) -> str:
    """For people: -12,000,000.00."""
    return fixed(amount, 2, grouped=True)


def percent(share: Share, places: int = 10) -> str:
    """A share as 12.5%, to at most so many decimal places."""
    numerator, denominator = share.as_integer_ratio()
    if not numerator:
        return "0%"
    text = _with_point(nearest_whole(numerator * 10 ** (places + 2), denominator), places)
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
