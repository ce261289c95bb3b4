"""Give a sentence's read-backs and example as the blocks of a report, for any format."""

from collections.abc import Iterator
from itertools import groupby

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step
from auction_terms.formats.report.blocks import Alert, Block, Heading, Listing, Note, bullets
from auction_terms.formats.tables import Column, Table
from auction_terms.readback import as_blocks
from auction_terms.review.account import RuleAccount, SentenceAccount
from auction_terms.review.examples import needs_example

_LEVEL = 5  # under the headings of the paragraph and the sentence


def sentence_blocks(account: SentenceAccount) -> Iterator[Block]:
    """What a reviewer holds beside a sentence: its read-backs, then its first example.

    A sentence from `paragraph_account` only names a rule that another sentence shows. One from
    `sentence_account` stands alone, and has all its rules in full.
    """
    for each in account.own_rules:
        yield from rule_blocks(each)
    for each in account.shared_rules:
        yield f"Rule: {each.read_back.name}. It is set out under {each.home}."
    yield from _example_blocks(account)


def rule_blocks(rule: RuleAccount) -> list[Block]:
    """One rule in English, under its name."""
    return [Heading(f"Rule: {rule.read_back.name}", _LEVEL), *as_blocks(rule.read_back)]


def example_cell(account: SentenceAccount) -> str:
    """A sentence's first example for a cell of a workbook, where columns would not line up."""
    return "\n".join(line for block in _example_blocks(account) for line in _cell_lines(block))


def _cell_lines(block: Block) -> Iterator[str]:
    match block:
        case Table():
            for number, row in enumerate(block.rows, 1):  # a step may name a bid by its place
                cells = zip(block.columns, row, strict=True)
                yield f"  {number}. " + "; ".join(f"{c.heading}: {it}" for c, it in cells if it)
        case Listing():
            yield from ("", block.title, *(f"- {line}" for line in block.lines))
        case Heading():
            yield from (block.text, "")
        case Alert():
            yield from (f"! {block.title}", "")
        case Note():
            yield f"({block.text})"
        case _:
            yield str(block)


def _example_blocks(account: SentenceAccount) -> Iterator[Block]:
    """A warning for each example that fails, then the first example with all its rows."""
    for each in account.examples:
        if not each.passed:
            yield Alert(f"This example fails: {each.run.name}", each.run.message)
    if account.examples:
        first, *others = (each.run for each in account.first_example)
        yield Heading(f"Example: {first.name}", _LEVEL)
        yield from _steps(first)
        for row in others:
            yield bullets(_differences(first, row), f"Also: {row.name}. It is the same, except:")
    elif needs_example(account.sentence):
        yield Note("This sentence has no example.")


def _differences(first: Scenario, other: Scenario) -> Iterator[str]:
    """Each step and table row in which one row of an outline differs from the first."""
    runs = [step.line for step in first.steps if step.kind == "when"]
    for was, step in zip(first.steps, other.steps, strict=True):
        run = sum(line < step.line for line in runs) + (step.kind != "then")
        words = f"{f'Run {run}: ' if runs[1:] else ''}{step.kind.capitalize()} {step.text}"
        if step.text != was.text:
            yield words
        for number in range(1, len(step.table)):
            if cells := _changed_cells(was, step, number):
                yield f"{words} {cells}"


def _changed_cells(was: Step, step: Step, number: int) -> str:
    """Such as "in row 2 (Birch), price is $5". Empty if that row of the table is the same."""
    before, after = (
        list(zip(each.table[0], each.table[number], strict=True)) for each in (was, step)
    )
    changed = [f"{head} is {cell or 'blank'}" for head, cell in after if (head, cell) not in before]
    name = f" ({after[0][1]})" if after[0] == before[0] and after[0][1] else ""
    return f"in row {number}{name}, {'; '.join(changed)}" if changed else ""


def _steps(scenario: Scenario) -> Iterator[Block]:
    for kind, steps in groupby(scenario.prevailing_steps, key=lambda step: step.kind):
        for at, step in enumerate(steps):
            if step.comments:
                yield Note(" ".join(each.lstrip("# ") for each in step.comments))
            yield f"{'And' if at else kind.capitalize()} {step.text}"
            if step.table:
                yield Table("", [*map(Column, step.table[0])], step.table[1:])
