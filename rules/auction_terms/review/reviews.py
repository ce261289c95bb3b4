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


@frozen(kw_only=True)
class Review:
    """Who signed off one paragraph of one edition, or its engine, when, and on what basis."""

    terms: str
    paragraph: str
    by: str
    at: datetime
    note: str = ""
    basis: Basis


class Standing(NamedTuple):
    """A review, and why it is stale. With no reasons it holds."""

    review: Review
    reasons: Sequence[str]

    def __str__(self) -> str:
        signed = f"{self.review.by} on {self.review.at:%Y-%m-%d}"
        return f"{signed}, {'stale: ' + '; '.join(self.reasons) if self.reasons else 'unchanged'}"


class State(StrEnum):
    """Where a paragraph's review stands."""

    REVIEWED = auto()
    STALE = auto()
    UNREVIEWED = auto()


def state_of(standings: Sequence[Standing]) -> State:
    """One review that still holds is enough."""
    if not standings:
        return State.UNREVIEWED
    return State.STALE if all(each.reasons for each in standings) else State.REVIEWED


def latest(reviews: Iterable[Review], edition: Edition) -> list[Review]:
    """Each person's last review of each paragraph. A draft takes over those of its base."""
    ids = (edition.id, published(edition).id)
    ordered = sorted(reviews, key=lambda review: (review.terms == edition.id, review.at))
    return list({(r.paragraph, r.by.casefold()): r for r in ordered if r.terms in ids}.values())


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
