"""Record a verdict on exactly what the reviewer was shown."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation
from auction_terms.review.basis import Basis, marks
from auction_terms.review.engine import ENGINE
from auction_terms.review.logic import digest
from auction_terms.review.reviews import Review, Verdict
from auction_terms.review.rows import SentenceRow, Signable
from auction_terms.review.sign_off_file import add_reviews
from auction_terms.review.sources import Source


def now() -> datetime:
    """The time of a review given at this moment."""
    return datetime.now().astimezone().replace(microsecond=0)


def review_of(item: Signable, by: str, at: datetime, verdict: Verdict, note: str) -> Review:
    """A verdict on a sentence, a paragraph or the engine, as it now stands."""
    return Review(
        terms=item.edition.id,
        paragraph=item.place.paragraph,
        sentence=item.key if isinstance(item, SentenceRow) else "",
        by=by,
        at=at,
        verdict=verdict,
        note=printable(note).strip(),
        bases={key: item.record.bases.of(key) for key in item.covers},
        read_backs=item.record.read_backs(item.covers),
    )


def record(
    path: Path,
    reviews: Sequence[Review],
    sources: Sequence[Source],
    known: Sequence[Review] | None = None,
) -> None:
    """Add the reviews to the file, unless the reviewer's text lacks any of their paragraphs.

    `known` is what the file held when seals were checked, so that nothing slips in between.
    """
    places = [Citation(each.paragraph) for each in reviews]
    for source in sources:
        if lacking := [
            str(p) for p in dict.fromkeys(places) if p != ENGINE and source.wording(p) is None
        ]:
            cause = f"lacks {', '.join(lacking)}"
            raise InputError(Problem(source.document.name, cause, "Give a complete text."))
    if reviews:
        add_reviews(path, reviews, known)


def seal(item: Signable) -> str:
    """The fingerprints of an item and the verdicts on it so far, to come back with a new one."""
    return "-".join(_fingerprints(item).values())


def changed_since(sealed: str, item: Signable) -> list[str] | None:
    """What has changed in an item since it was sealed. None if that is not this item's seal."""
    current, then = _fingerprints(item), sealed.split("-")
    earlier = is_earlier_seal(sealed)
    if earlier:
        current = _shortened(item, marks(item.basis))
    if len(then) != len(current) or then[0] != current["place"]:
        return None
    changed = [name for name, was in zip(current, then, strict=True) if was != current[name]]
    # An earlier seal took in every scenario that ran the paragraph, which a review no longer does.
    return [name for name in changed if not (earlier and name == "scenarios")]


def is_earlier_seal(sealed: str) -> bool:
    """Whether a seal is an earlier release's: of a paragraph as one, and of no verdicts."""
    return sealed.count("-") == len(marks(Basis()))


def given_since(sealed: str, item: Signable) -> list[Review]:
    """The verdicts on an item that its seal did not know of; all of them, if it cannot tell."""
    given = [each.review for each in item.history]
    for count in range(len(given), 0, -1):
        if sealed.endswith(f"-{_verdicts(given[:count])[:8]}"):
            return given[count:]
    return given


def _fingerprints(item: Signable) -> dict[str, str]:
    """One for each thing that a review rests on, so that a refusal can say which has changed."""
    each = [marks(item.record.bases.of(key)) for key in item.covers]
    joint = {subject: digest("".join(it[subject] for it in each)) for subject in each[0]}
    return _shortened(item, {**joint, "verdicts": _verdicts(it.review for it in item.history)})


def _shortened(item: Signable, fingerprints: dict[str, str]) -> dict[str, str]:
    every = {"place": digest(f"{item.edition.id} {item.key}"), **fingerprints}
    return {subject: mark[:8] for subject, mark in every.items()}


def _verdicts(reviews: Iterable[Review]) -> str:
    return digest(ascii([(r.key, r.by, r.at.timestamp(), str(r.verdict), r.note) for r in reviews]))
