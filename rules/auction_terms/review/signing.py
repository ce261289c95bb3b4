"""Record a verdict on exactly what the reviewer was shown, and find what to review next."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation
from auction_terms.review.basis import marks
from auction_terms.review.engine import ENGINE
from auction_terms.review.logic import digest
from auction_terms.review.reviews import Review, ReviewState, Verdict
from auction_terms.review.rows import Signable
from auction_terms.review.sign_off_file import add_reviews
from auction_terms.review.sources import Source


def now() -> datetime:
    """The time of a review given at this moment."""
    return datetime.now().astimezone().replace(microsecond=0)


def review_of(item: Signable, by: str, at: datetime, verdict: Verdict, note: str) -> Review:
    """A verdict on an item as it now stands."""
    return Review(
        terms=item.edition.id,
        paragraph=item.place.paragraph,
        by=by,
        at=at,
        verdict=verdict,
        note=printable(note).strip(),
        basis=item.basis,
    )


def record(path: Path, reviews: Sequence[Review], sources: Sequence[Source]) -> None:
    """Add the reviews to the file, unless the reviewer's text lacks any of their paragraphs."""
    places = [Citation(each.paragraph) for each in reviews]
    for source in sources:
        if lacking := [str(p) for p in places if p != ENGINE and source.wording(p) is None]:
            cause = f"lacks {', '.join(lacking)}"
            raise InputError(Problem(source.document.name, cause, "Give a complete text."))
    if reviews:
        add_reviews(path, reviews)


def seal(item: Signable) -> str:
    """The fingerprints of an item as it is shown, to be handed back with the verdict."""
    return "-".join(_fingerprints(item).values())


def changed_since(sealed: str, item: Signable) -> list[str] | None:
    """What has changed in an item since it was sealed. None if that is not this item's seal."""
    current, then = _fingerprints(item), sealed.split("-")
    if len(then) != len(current) or then[0] != current["place"]:
        return None
    return [name for name, was in zip(current, then, strict=True) if was != current[name]]


def _fingerprints(item: Signable) -> dict[str, str]:
    """One for each thing that a review rests on, so that a refusal can say which has changed."""
    every = {"place": digest(f"{item.edition.id} {item.place}"), **marks(item.basis)}
    return {subject: mark[:8] for subject, mark in every.items()}


def next_due(items: Sequence[Signable], after: Signable | None = None) -> Signable | None:
    """The first unreviewed or stale item after this one, going round to the start."""
    at = next((n for n, each in enumerate(items) if each is after), None)
    others = items if at is None else [*items[at + 1 :], *items[:at]]
    return next(
        (each for each in others if each.review in (ReviewState.UNREVIEWED, ReviewState.STALE)),
        None,
    )
