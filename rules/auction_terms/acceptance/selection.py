"""Finding scenarios by their paragraphs and their words."""

from collections import Counter
from collections.abc import Iterable

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.model.names import natural


def mentions(scenario: Scenario, search: str) -> bool:
    """Whether each word of a search is in its title, its feature's, its tags or its steps."""
    words = search.casefold().split()
    if not words:
        return True
    parts = [scenario.file, scenario.feature, *map(str, scenario.tags), scenario.text]
    text = " ".join(parts).casefold()
    return all(word in text for word in words)


def paragraph_counts(scenarios: Iterable[Scenario]) -> dict[str, int]:
    """How many are tagged with each paragraph, in the order of the Terms."""
    counts = Counter(each for it in scenarios for each in {tag.paragraph for tag in it.tags})
    return {paragraph: counts[paragraph] for paragraph in sorted(counts, key=natural)}
