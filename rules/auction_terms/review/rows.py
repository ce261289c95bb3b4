"""The rows of the matrix: paragraphs, their parts and sentences, and the engine."""

from collections.abc import Mapping, Sequence

from attrs import frozen

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import CatalogueEntry, Treatment
from auction_terms.editions.sentences import Sentence
from auction_terms.model.result import Citation
from auction_terms.review.basis import Basis
from auction_terms.review.drill_links import drill_links
from auction_terms.review.engine import TITLE
from auction_terms.review.reviews import ReadBackChange, ReviewRecord, ReviewState, Standing
from auction_terms.review.sources import Source
from auction_terms.review.wording import FigureCheck, Match


@frozen(kw_only=True)
class Signable:
    """What a person can sign off: the engine, or in a subclass a paragraph or a sentence."""

    edition: Edition
    place: Citation
    record: ReviewRecord

    @property
    def title(self) -> str:
        return TITLE

    @property
    def key(self) -> str:
        """The name by which it is signed: "5.4/2", "5.4" or "engine"."""
        return self.place.paragraph

    @property
    def covers(self) -> list[str]:
        """The keys of what a verdict on it covers: each sentence, then the rest of a paragraph."""
        return [*self.record.bases.sentences_in(self.key), self.key]

    @property
    def basis(self) -> Basis:
        return self.record.bases.whole(self.key)

    @property
    def history(self) -> list[Standing]:
        """Every verdict that was ever given on it, the earliest first, with what overtook each."""
        return self.record.standings(self.covers)

    @property
    def standings(self) -> list[Standing]:
        """The verdicts that count: those that their authors have not replaced."""
        return [each for each in self.history if not each.replaced_by]

    @property
    def review(self) -> ReviewState:
        return self.record.state(self.covers)

    @property
    def objections(self) -> list[Standing]:
        """The queries and rejections that are open."""
        return [each for each in self.standings if each.review.objects]

    def own_changes(self, standing: Standing) -> list[ReadBackChange]:
        """How its rules read when signed and now. A paragraph leaves its sentences' to them."""
        own = {it for each in self.record.standings([self.key]) for it in each.read_backs}
        return [] if standing.replaced_by else [it for it in standing.read_backs if it in own]


@frozen(kw_only=True)
class TracedRow(Signable):
    """A paragraph, part or sentence, with its functions and the scenarios that count for it."""

    rules: Mapping[str, Clause]  # by provision
    scenarios: Sequence[ScenarioResult]

    @property
    def passing(self) -> list[ScenarioResult]:
        return [each for each in self.scenarios if each.passed_under(self.edition.id)]

    @property
    def result(self) -> str | None:
        """Whether the row's scenarios passed or failed. None if it has none."""
        if not self.scenarios:
            return None
        return "passed" if len(self.passing) == len(self.scenarios) else "failed"

    def called_by(self, scenario: ScenarioResult) -> list[Clause]:
        """The row's functions that a scenario ran under this edition."""
        return [r for name, r in self.rules.items() if (self.edition.id, name) in scenario.calls]


@frozen(kw_only=True)
class SentenceRow(TracedRow):
    """One sentence, or a limb of one. Its place is its paragraph."""

    sentence: Sentence
    match: Match | None  # with the user's document
    figures: Sequence[FigureCheck]

    @property
    def title(self) -> str:
        return self.sentence.label

    @property
    def key(self) -> str:
        return self.sentence.key

    @property
    def covers(self) -> list[str]:
        return [self.key]

    @property
    def basis(self) -> Basis:
        return self.record.bases.of(self.key)

    @property
    def number(self) -> str:
        """The sentence's number within its paragraph, such as 2(b)."""
        return f"{self.sentence.number}{self.sentence.limb or ''}"

    @property
    def remarks(self) -> list[str]:
        """What the catalogue says of the sentence besides its summary."""
        sentence = self.sentence
        listed = [*sentence.duties, *self.figures, *drill_links(sentence)]
        return [*filter(None, [sentence.reason, recorded_in(sentence.keys)]), *map(str, listed)]

    @property
    def wording(self) -> str | None:
        """The official words, if the user brought them."""
        return self.match.passage.wording if self.match and self.match.passage else None

    @property
    def unproved(self) -> list[Clause]:
        """The sentence's functions that no passing scenario ran."""
        left = list(self.rules.values())
        for each in self.scenarios:
            if left and each.passed_under(self.edition.id):
                ran = self.called_by(each)
                left = [rule for rule in left if rule not in ran]
        return left


@frozen(kw_only=True)
class ParagraphRow(TracedRow):
    """One entry of one edition's catalogue. Its review is that of its sentences."""

    entry: CatalogueEntry
    sentences: Sequence[SentenceRow]
    unclaimed: Sequence[Clause]  # those of its functions that belong to no sentence of a held text
    source: Source | None

    @property
    def title(self) -> str:
        return self.entry.title

    @property
    def covers(self) -> list[str]:
        own = [each.key for each in self.sentences] if self.place.part else []
        return own or super().covers

    @property
    def treatment(self) -> str:
        """How the paragraph is accounted for, in a sentence or two."""
        opening = {
            Treatment.COMPUTED: "Computed.",
            Treatment.DECISION: "A decision of ICC's, or a fact.",
            Treatment.NO_EFFECT: f"No effect on a result. {self.entry.reason}",
        }
        return f"{opening[self.entry.kind]} {recorded_in(self.entry.keys)}".rstrip()

    @property
    def needs_proof(self) -> bool:
        """Whether the row needs a passing scenario: it is computed, or has a function."""
        return self.entry.kind is Treatment.COMPUTED or bool(self.rules)

    @property
    def wording(self) -> str | None:
        """The official words, if the user brought them."""
        return self.source.wording(self.place) if self.source else None


def recorded_in(keys: Sequence[str]) -> str:
    """Which keys of a case record a decision, in a sentence. Empty if there are none."""
    return f"A case records it in {', '.join(keys)}." if keys else ""
