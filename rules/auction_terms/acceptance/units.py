"""The kinds of value that a Then step expects: how each is read, compared and written."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from auction_terms.acceptance.notation import written_money
from auction_terms.cases import values
from auction_terms.model.exact import percent, to_cents
from auction_terms.model.workings import Quote

NONE = "none"


class ValueKind(NamedTuple):
    """A kind of value. `rounded` gives the form in which a report shows it."""

    parse: Callable[[str], Any]
    rounded: Callable[[Any], Any]
    write: Callable[[Any], str]
    shortened: Callable[[Any], Any] | None = None  # another form that is just as right

    def read(self, text: str) -> Any:
        """The value that a cell or a step expects."""
        return None if text.casefold() == NONE else self.parse(text)

    def agrees(self, expected: Any, actual: Any) -> bool:
        """Whether the expected value is the actual one, exactly or as it is reported."""
        forms = filter(None, (self.rounded, self.shortened)) if actual is not None else ()
        return bool(expected == actual or any(expected == form(actual) for form in forms))

    def show(self, actual: Any) -> str:
        """A value as a scenario would expect it."""
        return NONE if actual is None else self.write(actual)


@cache
def money_in(currency: str) -> ValueKind:
    """Money in one currency, which refuses another's sign."""
    return ValueKind(
        lru_cache(maxsize=4096)(lambda text: values.number(text, currency)),
        to_cents,
        lambda amount: written_money(to_cents(amount), dollars=currency == "USD"),
    )


def quote_in(currency: str) -> ValueKind:
    """A price for so large a share, such as -$120,000/1%."""
    money = money_in(currency)

    def parse(text: str) -> Quote:
        price, slash, per = text.partition("/")
        if not slash:
            raise values.BadValue(f"'{text}' has no size", "Write it like -$120,000/1%.")
        return Quote(money.parse(price), values.share(per))

    return ValueKind(
        parse,
        lambda quote: Quote(to_cents(quote.amount), quote.per),
        lambda quote: f"{money.write(quote.amount)}/{percent(quote.per)}",
    )


MONEY = money_in("USD")
SHARE = ValueKind(values.share, lambda share: round(share * 100, 10) / 100, percent)
FLAG = ValueKind(values.flag, bool, lambda flag: "Yes" if flag else "No")
WORDS = ValueKind(lambda text: " ".join(text.casefold().split()), str.casefold, str)
