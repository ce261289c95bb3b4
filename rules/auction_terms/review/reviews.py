"""Reviews of paragraphs, and whether each still holds."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple

from attrs import evolve, frozen

from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.review.basis import Basis, bases, differences
from auction_terms.texts import Document


class Verdict(StrEnum):
    """What a reviewer concluded."""

    APPROVE = auto()
    QUERY = auto()
    REJECT = auto()

    @property
    def past(self) -> str:
        return {"approve": "approved", "query": "queried", "reject": "rejected"}[self]


@frozen(kw_only=True)
class Review:
    """One person's verdict on one paragraph of one edition, or its engine, and its basis."""

    terms: str
    paragraph: str
    by: str
    at: datetime
    verdict: Verdict = Verdict.APPROVE
    note: str = ""
    basis: Basis

    @property
    def objects(self) -> bool:
        """Whether the review is a query or a rejection."""
        return self.verdict is not Verdict.APPROVE

    def repeats(self, other: "Review") -> bool:
        """Whether two reviews differ only in their time."""
        return evolve(self, at=other.at) == other

    def __str__(self) -> str:
        note = f' ("{self.note}")' if self.note else ""
        return f"{self.verdict.past} by {self.by} on {self.at:%Y-%m-%d}{note}"


class ReviewState(StrEnum):
    """The state of a paragraph's review. Of several reviews, the first state here prevails."""

    REJECTED = auto()
    QUERIED = auto()
    REVIEWED = auto()
    STALE = auto()
    UNREVIEWED = auto()


class Standing(NamedTuple):
    """A review, and the reasons why it no longer holds. With no reasons it is current."""

    review: Review
    reasons: Sequence[str]

    @property
    def state(self) -> ReviewState:
        """The review's state. A change makes an approval stale, but leaves an objection open."""
        if self.review.objects:
            return ReviewState(self.review.verdict.past)
        return ReviewState.STALE if self.reasons else ReviewState.REVIEWED

    def __str__(self) -> str:
        if not self.reasons:
            return f"{self.review}, {'still open' if self.review.objects else 'unchanged'}"
        since = "still open, though changed since" if self.review.objects else "stale"
        return f"{self.review}, {since}: {'; '.join(self.reasons)}"


def state_of(standings: Sequence[Standing]) -> ReviewState:
    """The state that some reviews give. One current approval is enough if nobody objects."""
    states = (each.state for each in standings)
    return min(states, key=list(ReviewState).index, default=ReviewState.UNREVIEWED)


def latest(reviews: Iterable[Review], edition: Edition) -> list[Review]:
    """Each person's last review of each paragraph.

    A draft takes over those of its base. A review of the draft itself prevails over them, unless
    its author has objected to the base since.
    """
    ids = (edition.id, published(edition).id)
    by_time = sorted((each for each in reviews if each.terms in ids), key=lambda each: each.at)
    last = {(r.terms, r.paragraph, r.by.casefold()): r for r in by_time}.values()
    ordered = sorted(last, key=lambda r: (r.terms == edition.id or r.objects, r.at))
    return list({(r.paragraph, r.by.casefold()): r for r in ordered}.values())


def stale_under(
    reviews: Iterable[Review], old: Edition, new: Edition, document: Document | None = None
) -> list[Standing]:
    """The reviews of `old` that a move to `new` would undo, with the reasons.

    `document` is the new wording, if there is one. No scenario is run, and what has changed for
    other causes since a review is left out.
    """
    before, after = bases(old), bases(new, document)
    standings = []
    for review in latest(reviews, old):
        if then := before.get(review.paragraph):
            now = after.get(review.paragraph)
            then = evolve(then, text=then.text or review.basis.text)
            if reasons := differences(then, now) if now else ["the paragraph is gone"]:
                standings.append(Standing(review, reasons))
    return standings
