"""The pack's part for a reviewer: each sentence's words, read-back, first example and verdicts."""

from collections.abc import Iterator, Sequence

from auction_terms.formats.report.blocks import Block, Detail, Facts, Heading, Note, bullets
from auction_terms.formats.report.redlining import text_redline
from auction_terms.review.account import (
    RuleAccount,
    SentenceAccount,
    changes_text,
    paragraph_account,
)
from auction_terms.review.account_blocks import example_cell, rule_blocks, sentence_blocks
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.pack.evidence import editions_named, table
from auction_terms.review.rows import ParagraphRow, Signable

_TITLE = "Sentence by sentence"
_HOW_TO_READ = (
    "Hold each sentence beside its rule and its example, and judge whether they agree. A rule is "
    "read back in English from the logic that runs, and is set out in full only once."
)

# A row, its sentences, and the rules that belong to none of them.
_Section = tuple[ParagraphRow, list[SentenceAccount], Sequence[RuleAccount]]


def sentence_by_sentence(matrix: Matrix) -> Detail:
    """A section for each sentence. A workbook has a row for each instead."""
    return Detail(lambda: _blocks(matrix), in_workbook=lambda: _sheet(matrix), in_text=True)


def _sections(matrix: Matrix) -> Iterator[_Section]:
    """Each paragraph, or part that was asked for alone. A rule's home is the first in the pack."""
    listed = {id(each) for each in matrix.listed_sentences}
    homes: dict[tuple[str, str], tuple[str, str]] = {}

    def at_home(rule: RuleAccount, terms: str) -> RuleAccount:
        edition, key = homes.setdefault((rule.provision, rule.read_back.text), (terms, rule.home))
        return rule._replace(home=key if edition == terms else f"{key} of {edition}")

    shown: set[tuple[str, str, str]] = set()  # a part shares its other rules with its paragraph
    for row in matrix.rows:
        unclaimed = row.record.bases.rules(row.key).keys() & row.rules.keys()
        others = {name for name in unclaimed if (row.edition.id, row.key, name) not in shown}
        if not (any(id(each) in listed for each in row.sentences) if row.sentences else others):
            continue
        shown |= {(row.edition.id, row.key, name) for name in others}
        listed -= {id(each) for each in row.sentences}  # a part shares them with its paragraph
        account = paragraph_account(matrix, row)
        sentences = [
            each._replace(rules=[at_home(rule, row.edition.id) for rule in each.rules])
            for each in account.sentences
        ]
        yield row, sentences, [it for it in account.other_rules if it.provision in others]


def _blocks(matrix: Matrix) -> Iterator[Block]:
    yield from (Heading(_TITLE, new_page=True), _HOW_TO_READ, _whose_words(matrix))
    for row, sentences, other_rules in _sections(matrix):
        terms = f" ({label(row.edition)})" if matrix.editions[1:] else ""
        yield Heading(f"{row.place}: {row.title}{terms}", 3)
        if on_all := [str(each) for each in row.history if not each.review.sentence]:
            yield bullets(on_all, "Verdicts on the whole paragraph:")
        if not sentences:
            yield Facts([("Our summary", row.entry.summary), ("Review", row.review.capitalize())])
        for item, each in zip(row.sentences, sentences, strict=True):
            yield Heading(each.sentence.key, 4)
            yield Facts([(name, text) for name, text in _facts(each).items() if text])
            yield from sentence_blocks(each)
            yield from _changes_since(item)
        if other_rules:
            yield Heading(f"Rules of {row.place} that no sentence lists", 4)
            yield from (block for each in other_rules for block in rule_blocks(each))
        yield from _changes_since(row)


def _sheet(matrix: Matrix) -> Iterator[Block]:
    rows = []
    for row, sentences, other_rules in _sections(matrix):
        terms = editions_named([row.edition], matrix)
        for item, each in zip(row.sentences, sentences, strict=True):
            facts = _facts(each)
            facts["Review"] = "\n".join([facts["Review"], *_changes_text(item)])
            rules = "\n\n".join(_rule_text(it, each.sentence.key) for it in each.rules)
            rows.append([terms, each.sentence.key, *facts.values(), rules, example_cell(each)])
        if other_rules:
            rules = "\n\n".join(_rule_text(it, it.home) for it in other_rules)
            about = row.entry.summary, _verdicts_text(row)
            rows.append([terms, str(row.place), "", *about, rules, ""])
    headings = ["Terms", "Sentence", "ICC's words", "Our summary", "Review", "Read-back", "Example"]
    yield table(_TITLE, headings, rows, f"{_HOW_TO_READ} {_whose_words(matrix)}")


def _rule_text(rule: RuleAccount, key: str) -> str:
    """A rule for one cell, where a decision table's columns would not line up."""
    if rule.home != key:
        return f"Rule: {rule.read_back.name}. It is set out under {rule.home}."
    return f"Rule: {rule.read_back.name}\n{rule.read_back.text}"


def _whose_words(matrix: Matrix) -> str:
    if not matrix.sources:
        return "No copy of ICC's text was supplied, so each sentence has only our summary of it."
    return "This pack quotes ICC's words, from the copy that was supplied. All others are our own."


def _facts(account: SentenceAccount) -> dict[str, str]:
    sentence = account.sentence
    verdicts = [str(each) for each in account.history if each.review.sentence]
    return {
        "ICC's words": account.wording or "",
        "Our summary": " ".join(filter(None, [sentence.summary, sentence.reason])),
        "Review": "\n".join([account.review.capitalize(), *verdicts]),
    }


def _verdicts_text(item: Signable) -> str:
    """The verdicts on a paragraph's row, for a cell."""
    verdicts = [str(each) for each in item.history if not each.review.sentence]
    return "\n".join([item.review.capitalize(), *verdicts, *_changes_text(item)])


def _changes_text(item: Signable) -> list[str]:
    return changes_text(it for each in item.history for it in item.own_changes(each))


def _changes_since(item: Signable) -> Iterator[Block]:
    for each in item.history:
        for change in item.own_changes(each):
            yield Note(f"How the rule has changed since it was {each.review}:")
            yield text_redline(change.before, change.after)
