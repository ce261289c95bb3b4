"""Reviews of sentences and paragraphs, whether each still holds, and what overtook it."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple

from attrs import field, frozen

from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue, published
from auction_terms.formats.phrases import joined
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review.basis import Bases, Basis, differences
from auction_terms.review.earlier import changes_to
from auction_terms.review.engine import ENGINE
from auction_terms.review.reasons import Reason, reason_for
from auction_terms.texts import Document

_MOST_NAMED = 6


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
    """One person's verdict on a sentence, on each sentence of a paragraph, or on the engine."""

    terms: str
    paragraph: str
    sentence: str = ""  # such as "5.4/2", or empty for the whole paragraph
    by: str
    at: datetime
    verdict: Verdict = Verdict.APPROVE
    note: str = ""
    bases: Mapping[str, Basis] = field(factory=dict)  # by the keys of `Bases`
    read_backs: Mapping[str, str] = field(factory=dict)  # as signed, by provision
    basis: Basis | None = None  # in place of those two, an earlier release's for the paragraph

    @property
    def key(self) -> str:
        """What was signed: a sentence, a paragraph or the engine."""
        return self.sentence or self.paragraph

    @property
    def objects(self) -> bool:
        """Whether the review is a query or a rejection."""
        return self.verdict is not Verdict.APPROVE

    def __str__(self) -> str:
        note = f' ("{self.note}")' if self.note else ""
        return f"{self.verdict.past} by {self.by} on {self.at:%Y-%m-%d}{note}"


class ReviewState(StrEnum):
    """The state of a sentence's review. Of several reviews, the first state here prevails."""

    REJECTED = auto()
    QUERIED = auto()
    REVIEWED = auto()
    STALE = auto()
    UNREVIEWED = auto()


class ReadBackChange(NamedTuple):
    """A rule's read-back as it was signed, and as it is. One is empty if the rule was not there."""

    provision: str
    before: str
    after: str


@frozen
class Standing:
    """A review, and what has overtaken it: a change, or a later verdict by the same person."""

    review: Review
    reasons: Sequence[Reason]  # what has changed since
    replaced_by: Review | None = None
    read_backs: Sequence[
        ReadBackChange
    ] = ()  # those that were stored, and that the change shows in
    changed: Sequence[str] = ()  # in a paragraph's standing, the sentences that changed
    replaced: Sequence[str] = ()  # and those on which its author has since said something else

    @property
    def state(self) -> ReviewState:
        """The review's state. A change makes an approval stale, but leaves an objection open."""
        if self.review.objects:
            return ReviewState(self.review.verdict.past)
        return ReviewState.STALE if self.reasons else ReviewState.REVIEWED

    @property
    def plain_reasons(self) -> list[str]:
        """What has changed since, as a person reads it."""
        return list(dict.fromkeys(each.plain for each in self.reasons))

    @property
    def outcome(self) -> str:
        """What has become of the review, in words."""
        if later := self.replaced_by:
            return f"replaced when {later.key} was {later}"
        but = f", but replaced for {_some(self.replaced)}" if self.replaced else ""
        if not self.reasons:
            return f"{'still open' if self.review.objects else 'unchanged'}{but}"
        since = "still open, though changed since" if self.review.objects else "stale"
        where = f" in {_some(self.changed)}" if self.changed else ""
        return f"{since}{where}{but}"

    def __str__(self) -> str:
        on = f" for {self.review.sentence}" if self.review.sentence else ""
        why = "" if self.replaced_by else "".join(f". {each}" for each in self.plain_reasons)
        return f"{self.review}{on}, {self.outcome}{why}"


def _some(keys: Sequence[str]) -> str:
    more = [f"{len(keys) - _MOST_NAMED} more"] if keys[_MOST_NAMED:] else []
    return joined([*keys[:_MOST_NAMED], *more])


class ReviewRecord:
    """Every verdict on one edition, set against what it now holds. A draft has its base's too."""

    def __init__(self, bases: Bases, reviews: Iterable[Review]) -> None:
        self.bases = bases
        self._reviews: dict[str, list[Review]] = {}
        self._standings: dict[str, list[Standing]] = {}
        ids = (bases.edition.id, published(bases.edition).id)
        for each in sorted(reviews, key=lambda each: each.at):
            if each.terms in ids:
                self._reviews.setdefault(each.paragraph, []).append(each)

    def standings(self, keys: Sequence[str]) -> list[Standing]:
        """Each verdict on any of these keys of one paragraph, the earliest first."""
        by_review: dict[int, dict[str, Standing]] = {}
        for key in keys:
            for each in self._on(key):
                by_review.setdefault(id(each.review), {})[key] = each
        reviews = self._reviews.get(keys[0].partition("/")[0], [])
        found = (by_review[id(each)] for each in reviews if id(each) in by_review)
        return [each[keys[0]] if len(keys) == 1 else _combined(each) for each in found]

    def state(self, keys: Sequence[str]) -> ReviewState:
        """The worst state of any key. For each, one approval is enough if nobody objects."""
        if keys[0].partition("/")[0] not in self._reviews:
            return ReviewState.UNREVIEWED
        found = set()
        for key in keys:
            states = [each.state for each in self._on(key) if not each.replaced_by]
            if states or key in self.bases.sentences or self.bases.has_rest(key):
                found.add(min(states, key=list(ReviewState).index, default=ReviewState.UNREVIEWED))
        short = found - {ReviewState.REVIEWED}
        return min(short, key=list(ReviewState).index, default=ReviewState.REVIEWED)

    def read_backs(self, keys: Iterable[str]) -> dict[str, str]:
        """The read-back of each rule of these keys, by provision."""
        rules = {name: rule for key in keys for name, rule in self.bases.rules(key).items()}
        return {
            name: read_back(rule, self.bases.edition).text.strip() for name, rule in rules.items()
        }

    def _on(self, key: str) -> list[Standing]:
        if key not in self._standings:
            self._standings[key] = self._weighed(key)
        return self._standings[key]

    def _weighed(self, key: str) -> list[Standing]:
        paragraph, present = key.partition("/")[0], self.bases.sentences
        found: list[Standing] = []
        for review in reversed(self._reviews.get(paragraph, [])):
            # A verdict on a sentence that has gone is kept with the rest of its paragraph.
            if review.sentence in ("", key) or (
                key == paragraph and review.sentence not in present
            ):
                later = (each.review for each in found if self._replaces(each, review, key))
                reasons = self._changes(review, key)
                read_backs = self._read_back_changes(review, key) if reasons else []
                found.insert(0, Standing(review, reasons, next(later, None), read_backs))
        if found and key == paragraph and not self.bases.has_rest(key):
            # With nothing left over, a verdict on the paragraph is only one on each sentence.
            if any(each.reasons and not each.replaced_by for each in found):
                return [each for each in found if each.reasons or not each.review.objects]
            return [each for each in found if each.reasons]
        return found

    def _replaces(self, later: Standing, earlier: Review, key: str) -> bool:
        """Of the base's verdicts, only an open objection replaces one on the draft itself."""
        new = later.review
        if new.by.casefold() != earlier.by.casefold():
            return False
        if new.sentence not in ("", key, earlier.sentence):
            return False
        if new.terms in (earlier.terms, self.bases.edition.id):
            return True
        return new.objects and not later.replaced_by

    def _changes(self, review: Review, key: str) -> list[Reason]:
        signed = review.basis.sentences if review.basis else review.bases
        gone = [each for each in signed if "/" in each and each not in self.bases.sentences]
        reasons = [reason_for("sentences", "removed", gone)] if gone and "/" not in key else []
        if review.basis:
            return reasons + changes_to(key, review.paragraph, review.basis, self.bases)
        if key in review.bases:
            return reasons + differences(
                review.bases[key], self.bases.of(key), self.bases.naming(key)
            )
        return reasons or [reason_for("sentences", "added", [key])]

    def _read_back_changes(self, review: Review, key: str) -> list[ReadBackChange]:
        if key not in review.bases or key == ENGINE.paragraph:
            return []
        then = review.bases[key]
        before = {name: review.read_backs.get(name, "") for name in then.provisions}
        return _differing(before, self.read_backs([key]))


def _differing(before: Mapping[str, str], after: Mapping[str, str]) -> list[ReadBackChange]:
    found = (ReadBackChange(n, before.get(n, ""), after.get(n, "")) for n in {**before, **after})
    return [each for each in found if each.before != each.after]


def _combined(by_key: Mapping[str, Standing]) -> Standing:
    """One review's standing in a paragraph, from its standing in each sentence that it covers."""
    counting = {key: each for key, each in by_key.items() if not each.replaced_by}
    if not counting:
        return max(by_key.values(), key=lambda each: (each.replaced_by or each.review).at)
    first = next(iter(counting.values()))
    whole = not first.review.sentence
    return Standing(
        first.review,
        list(dict.fromkeys(reason for each in counting.values() for reason in each.reasons)),
        read_backs=list(dict.fromkeys(it for each in counting.values() for it in each.read_backs)),
        changed=[key for key, each in counting.items() if each.reasons and whole and "/" in key],
        replaced=[key for key in by_key if key not in counting],
    )


def _keys(bases: Bases) -> dict[str, list[str]]:
    """The keys of each paragraph and of the engine."""
    paragraphs = dict.fromkeys(at.paragraph for at in [*catalogue(bases.edition), ENGINE])
    return {each: [*bases.sentences_in(each), each] for each in paragraphs}


def latest(reviews: Iterable[Review], edition: Edition) -> list[Review]:
    """The reviews that are still their authors' last word on some sentence of an edition."""
    record = ReviewRecord(Bases(edition), reviews)
    found = (each for keys in _keys(record.bases).values() for each in record.standings(keys))
    return [each.review for each in found if not each.replaced_by]


def stale_under(
    reviews: Iterable[Review], old: Edition, new: Edition, document: Document | None = None
) -> list[Standing]:
    """The reviews of `old` that a move to `new` would undo, with the sentences and the reasons.

    `document` is the new wording, if there is one. No scenario is run, and what has changed for
    other causes since a review is left out.
    """
    before, after = ReviewRecord(Bases(old), reviews), ReviewRecord(Bases(new, document), [])
    found = []
    for keys in _keys(before.bases).values():
        undone: dict[int, dict[str, Standing]] = {}
        for key in keys:
            for review in _last_words(before, key, keys):
                standing = _under(review, key, before, after)
                undone.setdefault(id(review), {})[key] = standing
        found += [each for each in map(_combined, undone.values()) if each.reasons]
    return found


def _last_words(record: ReviewRecord, key: str, keys: Sequence[str]) -> list[Review]:
    """The reviews that count for a key. For the rest, those of the whole paragraph that count."""
    if "/" in key:
        return [each.review for each in record.standings([key]) if not each.replaced_by]
    found = record.standings(keys)
    return [each.review for each in found if not (each.replaced_by or each.review.sentence)]


def _under(review: Review, key: str, before: ReviewRecord, after: ReviewRecord) -> Standing:
    """How a review of one key would stand after a move to other Terms."""
    old, new = before.bases, after.bases
    if Citation(review.paragraph) not in [*catalogue(new.edition), ENGINE]:
        return Standing(review, [Reason("the paragraph is gone", "The paragraph is gone")])
    stays = key in new.sentences or key == review.paragraph
    if stays:
        reasons = differences(old.of(key), new.of(key), new.naming(key))
    else:
        reasons = [reason_for("sentences", "removed", [key])]
    if stays and not old.of(key).text:  # no text is held, so only the reviewer's can be compared
        signed = review.basis or review.bases.get(key, Basis())
        now = new.whole(review.paragraph) if review.basis else new.of(key)
        reasons = differences(Basis(text=signed.text), Basis(text=now.text)) + reasons
    if key == review.paragraph:
        added = [each for each in new.sentences_in(key) if each not in old.sentences]
        reasons += [reason_for("sentences", "added", added)] if added else []
    if not reasons:
        return Standing(review, [])
    was, will_be = before.read_backs([key]), after.read_backs([key] if stays else [])
    changes = _differing(was, will_be)
    stored = [c._replace(before=review.read_backs.get(c.provision, c.before)) for c in changes]
    return Standing(review, reasons, read_backs=stored)
