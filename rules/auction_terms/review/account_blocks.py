"""Give a sentence's read-backs and example as the blocks of a report, for any format."""

from collections.abc import Iterator
from itertools import groupby

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.formats.report.blocks import Alert, Block, Heading, Note
from auction_terms.formats.tables import Column, Table
from auction_terms.readback import as_blocks
from auction_terms.review.account import RuleAccount, SentenceAccount
from auction_terms.review.examples import needs_example

_LEVEL = 5  # under the headings of the paragraph and the sentence


def sentence_blocks(account: SentenceAccount) -> list[Block]:
    """What a reviewer holds beside a sentence: its read-backs, then its first example.

    A sentence from `paragraph_account` only names a rule that another sentence shows. One from
    `sentence_account` stands alone, and has all its rules in full.
    """
    return [*read_back_blocks(account), *example_blocks(account)]


def read_back_blocks(account: SentenceAccount) -> Iterator[Block]:
    """Each of a sentence's rules in English, or where in the paragraph to find it."""
    for each in account.own_rules:
        yield from rule_blocks(each)
    for each in account.shared_rules:
        yield f"Rule: {each.read_back.name}. It is set out under {each.home}."


def rule_blocks(rule: RuleAccount) -> list[Block]:
    """One rule in English, under its name."""
    return [Heading(f"Rule: {rule.read_back.name}", _LEVEL), *as_blocks(rule.read_back)]


def example_blocks(account: SentenceAccount) -> Iterator[Block]:
    """A sentence's first example, and a warning for each example that fails."""
    if account.examples:
        yield Heading(f"Example: {account.examples[0].run.name}", _LEVEL)
        yield from _steps(account.examples[0].run)
    elif needs_example(account.sentence):
        yield Note("This sentence has no example.")
    for each in account.examples:
        if not each.passed:
            yield Alert(f"This example fails: {each.run.name}", each.run.message)


def _steps(scenario: Scenario) -> Iterator[Block]:
    for kind, steps in groupby(scenario.prevailing_steps, key=lambda step: step.kind):
        for at, step in enumerate(steps):
            if step.comments:
                yield Note(" ".join(each.lstrip("# ") for each in step.comments))
            yield f"{'And' if at else kind.capitalize()} {step.text}"
            if step.table:
                yield Table("", [*map(Column, step.table[0])], step.table[1:])
