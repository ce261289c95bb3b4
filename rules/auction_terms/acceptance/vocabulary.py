"""Describe every step, column and figure, for the manual and the workbench's editor."""

from collections.abc import Iterator
from inspect import getdoc
from itertools import groupby
from typing import NamedTuple

from auction_terms.acceptance import facts
from auction_terms.acceptance.figures import FIGURES
from auction_terms.acceptance.notation import table_lines
from auction_terms.acceptance.steps import GRAMMAR, TABLE_STEPS
from auction_terms.formats.text import markdown_table
from auction_terms.model.keys import keys_of

_INTRODUCTION = f"""\
# Steps

These are all the steps that a scenario can use. Capitals do not matter after the keyword, and
"are", "should be" and "must be" serve for "is". `<name>` is a blank to fill in, and a step that
ends in a colon has a table under it; it may start with "these" or "the following". If a name holds
words such as "is" or "on Lot", use a table.

## Values

| Kind | Written as |
|---|---|
| Money | `-$12,000,000`, `($12,000,000)`, `-$12m` or `$0.01`. Negative if ICC pays. |
| A price in another currency | With that currency's sign or code, or with none: `-€4.8m`, `-4.8m` |
| A share | `12.5%`, or a ratio such as `1/3` |
| Yes or no | `Yes` or `No` |
| A time | `2024-03-04 11:00`, with or without seconds and an offset such as `-05:00` |
| No such figure | `none` |

Money must be right to the cent. A share must be exact, or right to ten decimal places of a
percent, so `33.33%` is not a third.

## Defaults

| Left out | Taken as |
|---|---|
| The Participants | Every bidder in the bids that is not a Direct Participating Customer |
| A Required Contribution | `{facts.DEFAULT_CONTRIBUTION}` |
| The Lots | One Lot |
| A PRI | `{facts.DEFAULT_PRI}` |
| The id of a Lot or a bid | Its number in order: 1, 2 and so on |
| A bid's bidder | One of its own: Bidder 1 for bid 1 |
| The Lot in any other table | The only Lot, if there is only one |
| Anything else | As in a case file |
"""

_USUAL_HEADINGS = {
    TABLE_STEPS["auction"]: ["prior resources"],
    TABLE_STEPS["participants"]: ["id", "required contribution"],
    TABLE_STEPS["direct_customers"]: ["id", "participant"],
    TABLE_STEPS["lots"]: ["id", "PRI"],
    TABLE_STEPS["excusals"]: ["bidder", "Lot", "ground"],
    TABLE_STEPS["minimum_bids"]: ["bidder", "Lot", "size"],
    TABLE_STEPS["specifications"]: ["Lot", "changes", "share"],
    TABLE_STEPS["bids"]: ["bidder", "Lot", "size", "price"],
    "the results are:": ["bidder", "Lot", "BP", "tier"],
    "the Winning Bidders are:": ["Winning Bidder", "Lot", "share"],
    "the charges are:": ["step", "payer", "amount"],
}


class StepHelp(NamedTuple):
    """The ways to word one step, and what it does."""

    kind: str
    wordings: list[str]
    about: str


def steps_page() -> str:
    """The manual's page of steps, as MyST."""
    return "\n".join([_INTRODUCTION, *_steps(), *_columns(), *_figures()])


def entries() -> Iterator[StepHelp]:
    """Every step, in the order that a scenario takes them."""
    for (kind, action), forms in groupby(GRAMMAR.forms, key=lambda it: (it.kind, it.action)):
        yield StepHelp(kind.title(), [form.words for form in forms], getdoc(action) or "")


def blank_step(kind: str, words: str) -> str:
    """A step to fill in. One that takes a table has the usual headings, and an empty row."""
    headings = next((it for end, it in _USUAL_HEADINGS.items() if words.endswith(end)), [])
    rows = table_lines([headings, [""] * len(headings)]) if headings else []
    return "\n  ".join([f"{kind} {words}", *rows])


def given_columns() -> dict[str, list[str]]:
    """The columns that each table of facts may have, by its step."""
    return {
        words: [key.replace("_", " ") for key in keys_of(table)]
        for table, words in TABLE_STEPS.items()
    }


def _steps() -> Iterator[str]:
    for kind, of_kind in groupby(entries(), key=lambda entry: entry.kind):
        yield f"## {kind}\n"
        for entry in of_kind:
            wordings = "\n".join(f"{kind} {words}" for words in entry.wordings)
            yield f"```text\n{wordings}\n```\n\n{entry.about}\n"


def _columns() -> Iterator[str]:
    yield "## Columns of the Given tables\n"
    yield "A heading is a key of the case file, with spaces or underscores.\n"
    yield markdown_table(
        ["Step", "Columns"],
        (
            [words, ", ".join(f"`{column}`" for column in columns)]
            for words, columns in given_columns().items()
        ),
    )
    yield "The Terms' own words serve too, as they do for the bidder in a Then table.\n"
    yield markdown_table(
        ["Step", "Heading", "Read as"],
        (
            [TABLE_STEPS[table], heading, f"`{key.replace('_', ' ')}`"]
            for table, headings in facts.TERMS_HEADINGS.items()
            for heading, key in headings.items()
        ),
    )
    yield "The bids may also have the headings of ICC's worked examples.\n"
    yield markdown_table(
        ["Heading", "Read as"],
        (
            [
                heading,
                f"`{key.replace('_', ' ')}`" if key in keys_of("bids") else "A result to check",
            ]
            for heading, key in facts.PRINTED_HEADINGS.items()
        ),
    )


def _figures() -> Iterator[str]:
    yield "## Figures\n"
    yield "Each can fill `<figure>`, or head a column under `the results are:`.\n"
    for keys, figures in groupby(FIGURES.items(), key=lambda each: each[1].keys):
        yield f"### Of {' on '.join(f'a {key}' for key in keys) or 'the auction'}\n"
        yield markdown_table(
            ["Figure", "Meaning"], ([f"`{name}`", each.about] for name, each in figures)
        )
