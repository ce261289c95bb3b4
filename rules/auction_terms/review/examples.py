"""Find a sentence's examples: the few scenarios that are tagged as depending on it."""

from collections.abc import Iterable

from auction_terms.acceptance.notation import ExampleTag
from auction_terms.acceptance.running import ScenarioResult
from auction_terms.editions import Edition
from auction_terms.editions.sentences import Sentence, Treatment

MOST_EXAMPLES = 5


def examples_of(
    sentence: Sentence, edition: Edition, scenarios: Iterable[ScenarioResult]
) -> list[ScenarioResult]:
    """A sentence's examples under an edition: the one tagged `:first`, then the shortest.

    An outline is one example. Its first row that fails stands for it, or else its first row.
    """
    found = example_rows(sentence, edition, scenarios)
    return [min(rows, key=lambda row: row.passed_under(edition.id)) for rows in found]


def example_rows(
    sentence: Sentence, edition: Edition, scenarios: Iterable[ScenarioResult]
) -> list[list[ScenarioResult]]:
    """As `examples_of`, but each example is a list: all the rows of an outline, or one scenario."""
    outlines: dict[tuple[str, int], list[ScenarioResult]] = {}
    for each in scenarios:
        ran = each.example_of and (edition.id in each.editions or each.fault)
        if ran and _tags_for(sentence, edition, each):
            outlines.setdefault((each.file, each.heading_line), []).append(each)

    def comes_later(row: ScenarioResult) -> bool:
        return not any(tag.first for tag in _tags_for(sentence, edition, row))

    # A tag on one of an outline's tables of Examples brings those rows to the front.
    examples = [sorted(rows, key=comes_later) for rows in outlines.values()]
    return sorted(examples, key=lambda rows: (comes_later(rows[0]), len(rows[0].text)))


def needs_example(sentence: Sentence) -> bool:
    """Whether a sentence is computed, or is a decision that a case can record."""
    recorded = sentence.kind is Treatment.DECISION and bool(sentence.keys or sentence.provisions)
    return recorded or sentence.kind is Treatment.COMPUTED


def _names(tag: ExampleTag, sentence: Sentence, edition: Edition) -> bool:
    """Whether a tag names this sentence of this edition."""
    return tag.sentence == sentence.key and tag.procedure in ("", edition.procedure)


def _tags_for(sentence: Sentence, edition: Edition, scenario: ScenarioResult) -> list[ExampleTag]:
    return [tag for tag in scenario.example_of if _names(tag, sentence, edition)]
