"""Each table and each kind of value, as the manual, the starters and the schema describe it."""

from typing import NamedTuple

from auction_terms.model.case import Ground, Kind, Ruling
from auction_terms.model.keys import TABLES
from auction_terms.model.specifications import FIGURES, RULES

REQUIRED = ("format", "terms", "participants", "lots")


class Description(NamedTuple):
    """`example` is written as TOML."""

    words: str
    example: str
    choices: tuple[str, ...] = ()


KINDS = {
    Kind.NAME: Description("text", '"A1"'),
    Kind.AMOUNT: Description("USD in whole cents, zero or more", "25_000_000"),
    Kind.PRICE: Description("money of either sign", "-12_000_000"),
    Kind.POSITIVE: Description("a number above zero", "1.5"),
    Kind.SHARE: Description("a percentage or a ratio", '"20%"'),
    Kind.FILL: Description("a percentage, a ratio or max", '"80%"'),
    Kind.LIMIT: Description("USD in whole cents, or max", '"max"'),
    Kind.FLAG: Description("true or false (Yes or No)", "true", ("Yes", "No")),
    Kind.MOMENT: Description("a date and time", "2024-03-04T11:00:00-05:00"),
    Kind.CLOCK: Description("a time of day", '"09:00"'),
    Kind.DATES: Description("a list of dates", "[2024-12-25, 2025-01-01]"),
    Kind.COUNTRY: Description("a two-letter country code", '"IT"'),
    Kind.COUNTRIES: Description("a list of country codes", '["IT", "ES"]'),
    Kind.CURRENCY: Description("a three-letter currency code", '"EUR"'),
    Kind.GROUND: Description("one of a few choices", '"a"', tuple(Ground)),
    Kind.RULING: Description("one of a few choices", '"withdrawn"', tuple(Ruling)),
    Kind.FIGURE: Description(f"one of {', '.join(FIGURES)}", '"minimum_bid_total"', tuple(FIGURES)),
    Kind.FACT: Description("true or false, a number or text", "true"),
    Kind.RULE: Description(f"one of {', '.join(RULES)}", '"over_bidding"', tuple(RULES)),
}


def table_summary(table: str) -> str:
    """What one row of a table is."""
    return (TABLES[table].__doc__ or "").splitlines()[0]
