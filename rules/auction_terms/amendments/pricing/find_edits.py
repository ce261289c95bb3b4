"""Find every edit between an old text and a document, before any draft is applied."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from attrs import evolve

from auction_terms.amendments.edits import Edit, Pricing
from auction_terms.amendments.pricing import references, sentence_pairs
from auction_terms.amendments.pricing.remainder import remainder, tracked_marks
from auction_terms.amendments.pricing.rewordings import rewordings, whole
from auction_terms.amendments.pricing.sentence_pairs import SentencePair
from auction_terms.amendments.pricing.steps import step_edits
from auction_terms.editions import Edition
from auction_terms.editions.sentences import paragraph_order
from auction_terms.formats.documents.fingerprinting import fingerprint
from auction_terms.texts import (
    AsideChange,
    Document,
    Run,
    aside_redline,
    compare,
    fingerprints,
    redline,
)
from auction_terms.texts.asides import OUTER_NAMES, new_outer_matter
from auction_terms.texts.lines import DEFINITION
from auction_terms.texts.parts import PRIORITY

_UNSEEN = (
    "The sentence differs, and its old words are not at hand to show how. Compare with the old "
    "text, or use tracked changes, to see each edit in it."
)


def between_documents(old: Document, new: Document, edition: Edition) -> Pricing:
    """The edits between two documents. `edition` is the held one that the old is nearest to."""
    changes = redline(old, new)
    paired = list(sentence_pairs.of_documents(old, new, changes, edition))
    found = _found(paired, aside_redline(old, new, changes), references.terms_in(old), new)
    return evolve(found, edits=[*found.edits, *_named(remainder(old, new, found.edits))])


def with_tracked_marks(found: Pricing, rejected: Document, accepted: Document) -> Pricing:
    """Add an edit for the tracked marks that a comparison of words passes over."""
    marks = _named(tracked_marks(rejected, accepted, found.edits))
    return evolve(found, edits=[*found.edits, *marks])


def from_edition(edition: Edition, new: Document) -> Pricing:
    """The edits from an edition's fingerprints, which name only the defined terms of 3.3."""
    terms = [part for _, part in fingerprints(edition.id) if part and not part.startswith("(")]
    paired = list(sentence_pairs.of_edition(edition, new))
    return _found(paired, [*compare(new, edition.id).asides, *new_outer_matter(new)], terms, new)


def _found(
    paired: Sequence[SentencePair],
    asides: Iterable[AsideChange],
    terms: Iterable[str],
    new: Document,
) -> Pricing:
    moves = references.moves_of(paired)
    edits = [*map(_aside_edit, asides), *_renumberings(paired, moves)]
    for _, group in groupby(paired, lambda pair: pair.old and pair.old.paragraph):
        own = list(group)
        moved = sentence_pairs.out_of_order([p.new.number for p in own if p.old and p.new])
        edits += (edit for pair in own for edit in _edits(pair, moves, moved))
    flags = [*references.broken_references(paired, new), *references.lost_terms(terms, new)]
    return Pricing(list(_named(in_reading_order(edits))), flags)


def in_reading_order(edits: Iterable[Edit]) -> list[Edit]:
    """Sort edits as the new text has them, with a heading before its section's paragraphs."""
    return sorted(
        edits,
        key=lambda e: (
            e.of in ("history", "margin", "other"),
            paragraph_order(e.now or e.paragraph or "0"),
            e.sentence or 0,
        ),
    )


def _edits(pair: SentencePair, moves: references.Moves, moved: set[int]) -> Iterator[Edit]:
    old, new, account, exact = pair
    place = _place(pair, moves)
    if not (old and new):
        before, after = (each.wording if each else "" for each in (old, new))
        yield whole(place, "deleted" if old else "added", before, after)
        return
    if new.number in moved:
        reason = "The sentence stands in another place, which may change what it governs."
        yield whole(place, "moved", old.wording, new.wording, reason)
    if old.fingerprint != new.fingerprint:
        if account.is_priority:
            found = list(step_edits(place, old, new, account, moves))
        else:
            found = list(rewordings(place, old.wording, new.wording, account, moves))
        yield from found or [whole(place, "changed", old.wording, new.wording)]
    if not exact:
        words = " ".join(new.wording.split())
        yield evolve(place, after=words, runs=(Run("equal", words),), reason=_UNSEEN)


def _place(pair: SentencePair, moves: references.Moves) -> Edit:
    """The fields that a sentence's edits share. `_named` later makes the `id` unique."""
    old, new, account, _ = pair
    either = old or new
    assert either
    origins = {now: was for was, now in moves.items()}
    paragraph = old.paragraph if old else origins.get(either.paragraph)
    term = DEFINITION.match(either.wording)
    parts = [each for e in account.entries[:1] if e.paragraph == PRIORITY for each in e.parts]
    return Edit(
        id=f"{paragraph} {(new or either).fingerprint}",
        of="sentence" if paragraph else "paragraph",
        kind="changed",
        paragraph=paragraph or either.paragraph,
        sentence=either.number,
        part=" ".join(term[1].split()) if term else next(iter(parts), None),
        now=new.paragraph if new else moves[either.paragraph],
        reason="",
        provisions=account.provisions,
    )


def _aside_edit(change: AsideChange) -> Edit:
    before, after = (
        "".join(run.text for run in change.runs if run.kind != other).strip()
        for other in ("inserted", "deleted")
    )
    if change.of in OUTER_NAMES:  # these run to pages, so only the changed words are quoted
        before, after = (
            " … ".join(" ".join(run.text.split()) for run in change.runs if run.kind == kind)
            for kind in ("deleted", "inserted")
        )
    what = OUTER_NAMES.get(change.of, f"a {change.of}")
    return Edit(
        id=f"{change.of} {change.number}",
        of=change.of,
        kind=change.kind,
        paragraph=change.number,
        before=before,
        after=after,
        runs=change.runs,
        reason=f"No rule models {what}. A reviewer must judge its effect.",
    )


def _renumberings(paired: Sequence[SentencePair], moves: references.Moves) -> Iterator[Edit]:
    """An edit for each new number that no added or deleted paragraph in its section explains."""
    numbers = {was: now for was, now in moves.items() if "(" not in was}
    added = {pair.new.paragraph for pair in paired if pair.new} - set(numbers.values())
    deleted = {was for was, now in numbers.items() if not now}
    explained = {each.partition(".")[0] for each in added | deleted}
    for was, now in numbers.items():
        if now and now != was and was.partition(".")[0] not in explained:
            place = Edit(id="", of="paragraph", kind="changed", paragraph=was, now=now, reason="")
            reason = "The paragraph has another number or place, which may change what it governs."
            yield whole(place, "renumbered", was, now, reason)


def _named(edits: Iterable[Edit]) -> Iterator[Edit]:
    """Give each edit its id. The place is for the reader: only what follows the # counts."""
    seen: Counter[str] = Counter()
    for edit in edits:
        words = f"{edit.id} {edit.kind} {edit.before} to {edit.after}"
        seen[words] += 1
        place = f"{edit.paragraph}/{edit.sentence}" if edit.sentence else edit.paragraph
        label = place if edit.of in ("sentence", "step") else f"{edit.of} {edit.paragraph}"
        yield evolve(edit, id=f"{label.strip()} #{fingerprint(f'{words} {seen[words]}')[:8]}")
