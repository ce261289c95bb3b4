"""Single values, as TOML, JSON and Gherkin give them."""

from datetime import date, time
from decimal import Decimal

import pytest

from auction_terms.cases import values
from auction_terms.model.case import Kind
from tests.cases.support import at, exact


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-12000000.50", "-12000000.5"),
        ("($12,000,000)", -12_000_000),
        ("$(12,000,000.00)", -12_000_000),
        (r"(\$30,000)", -30_000),
        ("-$120,000", -120_000),
        ("$-120,000", -120_000),
        ("- $120,000", -120_000),
        ("−120000", -120_000),
        ("–5", -5),
        ("5-", -5),
        ("+5", 5),
        ("-1\xa0234\u202f567,5", "-1234567.5"),
        ("1'234'567.5", "1234567.5"),
        ("1.234.567,50 €", "1234567.5"),
        ("12,34,567", 1_234_567),
        ("1,000.00", 1000),
        ("1.085", "1.085"),
        ("0,125", "0.125"),
        ("1,5", "1.5"),
        (".5", "0.5"),
        ("USD 10m", 10_000_000),
        ("-$1.5bn", -1_500_000_000),
        ("－１２", -12),
        ("1.2E+7", 12_000_000),
        ("1e18", 10**18),
        ("-1/3", "-1/3"),
        (Decimal("0.1"), "1/10"),
        (10**18, 10**18),
    ],
)
def test_number(text, expected):
    assert values.number(text) == exact(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,000", "could mark thousands or decimals"),
        ("€1.000", "could mark"),
        ("$1.000", "could mark"),
        ("15,428 USD", "could mark"),  # found by fuzzing: it was read as thousands
        ("$1,500m", "could mark"),
        ("($1,0000,000)", "wrong places"),
        ("1,23,4", "wrong places"),
        ("1.234,567.8", "wrong places"),
        ("12 5", "wrong places"),
        ("(-5)", "not a number"),
        ("--5", "not a number"),
        ("-5-", "not a number"),
        ("(5", "not a number"),
        ("$5€", "not a number"),
        ("5 CR", "not a number"),
        ("5²", "not a number"),
        ("1_000", "not a number"),
        ("", "not a number"),
        ("-", "not a number"),
        ("1/0", "not a number"),
        (Decimal("NaN"), "not a number"),
        ("5%", "is a percentage"),
        (0.1, "not an exact number"),
        (True, "not an exact number"),
        (date(2024, 1, 3), "is a date"),
        ("1e999999999", "100 digits"),
        ("1e-999999999", "100 digits"),
        ("9" * 5000, "100 digits"),
        (10**18 + 1, "10^18"),
        ("1000000000000000001", "10^18"),
        ("2000000000bn", "10^18"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_not_a_number(text, cause):
    with pytest.raises(values.BadValue) as raised:
        values.number(text)
    assert cause in raised.value.cause


@pytest.mark.parametrize(
    ("kind", "value", "expected"),
    [
        (Kind.SHARE, "20 %", exact("1/5")),
        (Kind.SHARE, "12,5%", exact("1/8")),
        (Kind.SHARE, "12,500%", exact("1/8")),
        (Kind.SHARE, "1/3", exact("1/3")),
        (Kind.SHARE, 0, 0),
        (Kind.FILL, " Max", "max"),
        (Kind.LIMIT, "$1,000", 1000),
        (Kind.NAME, " Alder\xa0 Bank\u200b", "Alder Bank"),
        (Kind.NAME, "Socie\u0301te\u0301", "Société"),
        (Kind.NAME, 7, "7"),
        (Kind.FLAG, "YES", True),
        (Kind.FLAG, "false", False),
        (Kind.CLOCK, "9:30", time(9, 30)),
        (Kind.CLOCK, "12:15 AM", time(0, 15)),
        (Kind.COUNTRIES, "it, ES", ("IT", "ES")),
        (Kind.DATES, "2024-12-25, 2025-01-01", (date(2024, 12, 25), date(2025, 1, 1))),
        (Kind.DATES, "Dec 25, 2024, Jan 1, 2025", (date(2024, 12, 25), date(2025, 1, 1))),
        (Kind.GROUND, "(B)", "b"),
    ],
)
def test_kind(kind, value, expected):
    assert values.PARSERS[kind](value) == expected


@pytest.mark.parametrize(
    ("kind", "value", "cause"),
    [
        (Kind.SHARE, "0.2", "no percent sign"),
        (Kind.SHARE, 20, "no percent sign"),
        (Kind.SHARE, "-5%", "negative"),
        (Kind.SHARE, "$5%", "not a number"),
        (Kind.FILL, "101%", "not a possible fill"),
        (Kind.AMOUNT, "0.005", "fraction of a cent"),
        (Kind.AMOUNT, "(5)", "negative"),
        (Kind.AMOUNT, "€5", "is marked €"),
        (Kind.NAME, "a\x1b[2J", "control character"),
        (Kind.NAME, "n" * 201, "longer than 200"),
        (Kind.FLAG, "maybe", "neither"),
        (Kind.COUNTRY, "Italy", "not a country code"),
        (Kind.MOMENT, "2024-03-04", "not a date with a time"),
        (Kind.MOMENT, "03/04/2024 11:00", "day or the month first"),
        (Kind.MOMENT, "2024-02-30 11:00", "not a date"),
        (Kind.MOMENT, "2024-03-04 13:00 PM", "not a date"),
        (Kind.MOMENT, "2024-07-04 11:00 EST", "the clocks show EDT"),
        (Kind.MOMENT, "2024-11-03 01:30 ET", "clocks change"),
        (Kind.MOMENT, "2024-03-04 11:00 IST", "not a known time zone"),
    ],
)
def test_refused_kind(kind, value, cause):
    with pytest.raises(values.BadValue) as raised:
        values.PARSERS[kind](value)
    assert cause in raised.value.cause


@pytest.mark.parametrize("kind", Kind)
def test_no_kind_takes_a_missing_or_bad_value(kind):
    """Rows are first read on the assumption that a parser refuses these."""
    for value in (None, values.BadValue("is bad", "Mend it.")):
        with pytest.raises(values.BadValue):
            values.PARSERS[kind](value)


@pytest.mark.parametrize(
    "text",
    [
        "2024-03-14T15:05:00-04:00",
        "2024-03-14T19:05Z",
        "2024-03-14 15:05 -0400",
        "2024/03/14 19:05:00.000 UTC",
        "14/03/2024 19:05 GMT",
        "3/14/24 3:05 PM EDT",
        "14.03.2024 20:05 CET",
        "14-Mar-24 15:05 ET",
        "Thu, 14 Mar 2024 15:05:00 -0400",
        "March 14th, 2024 at 3:05 p.m. America/New_York",
        "2024-03-14 15:05 (UTC-4)",
    ],
)
def test_moment(text):
    assert values.moment(text) == at("2024-03-14T19:05+00:00")
