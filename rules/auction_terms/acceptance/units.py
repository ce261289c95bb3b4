"""The kinds of value that a Then step expects: how each is read, compared and written."""

from collections.abc import Callable
from typing import Any, NamedTuple

from auction_terms.acceptance.notation import read_money, written_money
from auction_terms.intake import values
from auction_terms.model.exact import Share, percent, to_cents
from auction_terms.model.workings import Quote

NONE = "none"


class Unit(NamedTuple):
    """A kind of value. `rounded` gives the form in which a report shows it."""

    parse: Callable[[str], Any]
    rounded: Callable[[Any], Any]
    write: Callable[[Any], str]

    def read(self, text: str) -> Any:
        """The value that a cell or a step expects."""
        return None if text.casefold() == NONE else self.parse(text)

    def agrees(self, expected: Any, actual: Any) -> bool:
        """Whether the expected value is the actual one, exactly or as it is reported."""
        return bool(expected == actual or (actual is not None and expected == self.rounded(actual)))

    def show(self, actual: Any) -> str:
        """A value as a scenario would expect it."""
        return NONE if actual is None else self.write(actual)


def _read_quote(text: str) -> Quote:
    price, slash, per = text.partition("/")
    if not slash:
        raise values.BadValue(f"'{text}' has no size", "Write it like -$120,000/1%.")
    return Quote(read_money(price), values.share(per))


def _to_ten_places(share: Share) -> Share:
    return round(share * 100, 10) / 100


MONEY = Unit(read_money, to_cents, lambda amount: written_money(to_cents(amount)))
SHARE = Unit(values.share, _to_ten_places, percent)
WORDS = Unit(lambda text: " ".join(text.casefold().split()), str.casefold, str)
QUOTE = Unit(
    _read_quote,
    lambda quote: Quote(to_cents(quote.amount), quote.per),
    lambda quote: f"{MONEY.write(quote.amount)}/{percent(quote.per)}",
)
