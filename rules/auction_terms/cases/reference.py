"""Describe the case file's keys and kinds of value, for the manual, starters and schema."""

from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.sheets.headings import ALIASES, columns_of
from auction_terms.formats.text import markdown_table, wrap
from auction_terms.model.case import Ground, Kind, Ruling
from auction_terms.model.exact import Exact, exact_share, exactly
from auction_terms.model.keys import TABLES, Key, keys_of
from auction_terms.model.readings import CHOICES
from auction_terms.model.specifications import FIGURES, RULES

_INTRODUCTION = """\
# The case file

A case is a TOML file, a JSON file or a workbook, with the same keys in each. Money is in USD, but
for a bid's price, which is in its Lot's currency. A negative price means that ICC pays.
[Input formats](../reference/input.md) gives the ways to write each kind of value.
"""
_TERMS = """\
`terms = "initial"` (or `"secondary"`) takes the edition in force on `date`. With no `date`, the day
of `opens_at` or `closes_at` serves. A day on which no edition was in force is refused. A draft's
path is relative to the case file.
"""
REQUIRED = ("format", "terms", "participants", "lots")


class KindDescription(NamedTuple):
    """A kind of value in words, with an example in TOML."""

    words: str
    example: str
    choices: tuple[str, ...] = ()


KINDS = {
    Kind.NAME: KindDescription("text", '"A1"'),
    Kind.AMOUNT: KindDescription("USD in whole cents, zero or more", "25_000_000"),
    Kind.PRICE: KindDescription("money of either sign", "-12_000_000"),
    Kind.POSITIVE: KindDescription("a number above zero", "1.5"),
    Kind.SHARE: KindDescription("a percentage or a ratio", '"20%"'),
    Kind.FILL: KindDescription("a percentage, a ratio or max", '"80%"'),
    Kind.LIMIT: KindDescription("USD in whole cents, or max", '"max"'),
    Kind.FLAG: KindDescription("true or false (Yes or No)", "true", ("Yes", "No")),
    Kind.MOMENT: KindDescription("a date and time", "2024-03-04T11:00:00-05:00"),
    Kind.CLOCK: KindDescription("a time of day", '"09:00"'),
    Kind.DATES: KindDescription("a list of dates", "[2024-12-25, 2025-01-01]"),
    Kind.COUNTRY: KindDescription("a two-letter country code", '"IT"'),
    Kind.COUNTRIES: KindDescription("a list of country codes", '["IT", "ES"]'),
    Kind.CURRENCY: KindDescription("a three-letter currency code", '"EUR"'),
    Kind.GROUND: KindDescription("one of a few choices", '"a"', tuple(Ground)),
    Kind.RULING: KindDescription(
        "one of a few choices, or a list of them", '"withdrawn"', tuple(Ruling)
    ),
    Kind.FIGURE: KindDescription(
        f"one of {', '.join(FIGURES)}", '"minimum_bid_total"', tuple(FIGURES)
    ),
    Kind.FACT: KindDescription("true or false, a number or text", "true"),
    Kind.RULE: KindDescription(f"one of {', '.join(RULES)}", '"over_bidding"', tuple(RULES)),
}


def table_summary(table: str) -> str:
    """A sentence that says what one row of a table is."""
    return (TABLES[table].__doc__ or "").splitlines()[0]


def default_text(key: Key) -> str:
    """A key's default as text, if it is a plain value."""
    value = key.default
    if isinstance(value, Exact):
        return exact_share(value) if key.kind is Kind.SHARE else exactly(value)
    if isinstance(value, bool):
        return str(value).lower()
    return str(value or "")[:5]  # a time of day loses its seconds


def keys_page() -> str:
    """Every key, in MyST Markdown."""
    top = [
        [f"`{key}`", "required" if key in REQUIRED else "", about]
        for key, about in HEADINGS.items()
    ]
    readings = [
        [f"`{name}`", ", ".join(f"`{choice}`" for choice in choices)]
        for name, choices in CHOICES.items()
    ]
    return "\n".join(
        [
            _INTRODUCTION,
            "## Top level\n\nIn a workbook, these are on the sheet named `case`.\n",
            markdown_table(["Key", "If left out", "Meaning"], top),
            _TERMS,
            *map(_section, TABLES),
            "## `readings`\n",
            markdown_table(["Name", "Choices, the default first"], readings),
            "## Other headings in a sheet\n\nA column may be headed with its key, or as below.\n",
            markdown_table(["Table", "Stands for", "Headings"], _aliases()),
        ]
    )


def _section(table: str) -> str:
    rows = [
        [
            f"`{key.name}`",
            f"{KINDS[key.kind].words}: `{KINDS[key.kind].example}`",
            "required" if key.required else default_text(key),
            key.about,
        ]
        for key in keys_of(table).values()
    ]
    shape = "One record" if table == "auction" else "A list of rows"
    need = ", of which there must be at least one" if table in REQUIRED else ", optional"
    keys = markdown_table(["Key", "Value", "If left out", "Meaning"], rows)
    return f"## `{table}`\n\n{table_summary(table)} {shape}{need}.\n\n{keys}"


def _aliases() -> Iterator[list[str]]:
    for table, aliases in ALIASES.items():
        for name, headings in aliases.items():
            own = name in keys_of(table)
            yield [f"`{table}`", f"`{name}`" if own else columns_of(table)[name].about, headings]


def keys_comment() -> str:
    """Every key of every table, as TOML comments."""
    lines = ["# Every key. A star marks those that a row must have."]
    for table in TABLES:
        lines += ["#", f"# {table}: {table_summary(table)}"]
        for key in keys_of(table).values():
            label = f"#   {key.name}*" if key.required else f"#   {key.name}"
            lines.append(wrap(key.about, f"{label:<30}", f"{'#':<30}"))
    return "\n".join(lines) + "\n"
