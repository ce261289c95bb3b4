"""Look up each sentence of a document in the catalogue: its rules, parameters and steps."""

from collections import defaultdict
from collections.abc import Iterable

from attrs import Factory, define

from auction_terms.editions import Edition
from auction_terms.editions.sentences import Sentence, Tie
from auction_terms.formats.documents.prose_figures import figures_in, placed_figures
from auction_terms.review.sources import Source
from auction_terms.review.wording import Match, match_sentences
from auction_terms.texts import Document, compare
from auction_terms.texts.sentences import Passage

ORDER = "priority_order"


@define
class Catalogued:
    """A sentence's entries. A figure or step is known only if the words round it are unchanged."""

    entries: list[Sentence] = Factory(list)  # the sentence's own, then its limbs'
    ties: dict[int, Tie] = Factory(dict)  # by which figure of the sentence, from 0
    steps: dict[str, int] = Factory(dict)  # each limb's number as a step, by its label
    is_reworded: bool = False  # if so, it has no `ties`

    @property
    def provisions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.entries for name in each.provisions))

    @property
    def is_priority(self) -> bool:
        return any(tie.parameter == ORDER for each in self.entries for tie in each.figures)


def matches_of(document: Document, edition: Edition) -> list[Match]:
    """A document's sentences against those of a held edition."""
    return match_sentences(Source(document, edition, compare(document, edition.id)))


def accounts(matches: Iterable[Match]) -> defaultdict[tuple[str, int], Catalogued]:
    """The entries of each sentence, by the document's own paragraph and sentence numbers."""
    found: defaultdict[tuple[str, int], Catalogued] = defaultdict(Catalogued)
    whole: dict[tuple[str, int], Passage] = {}
    for entry, passage, status in matches:
        if not (entry and passage):
            continue
        key = passage.paragraph, passage.number
        sentence, account = whole.setdefault(key, passage), found[key]
        account.entries.append(entry)
        account.is_reworded |= status == "changed"
        for tie in entry.figures if status in ("same", "figure") else ():
            if tie.parameter == ORDER:
                account.steps[passage.limb or ""] = int(figures_in(tie.written)[0].value or 0)
            elif not account.is_reworded:  # a limb's figure takes its sense from its sentence
                account.ties[_figures_before(passage, sentence) + tie.nth - 1] = tie
    return found


def _figures_before(passage: Passage, sentence: Passage) -> int:
    words, limb = (" ".join(each.wording.split()) for each in (sentence, passage))
    return sum(start < words.index(limb) for start, _ in placed_figures(words))
