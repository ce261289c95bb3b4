"""Every edit from an edition or a document to a document, before any draft is looked at."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from attrs import evolve

from auction_terms.amendments.edits import Edit, Pricing
from auction_terms.amendments.pricing import links, pairs
from auction_terms.amendments.pricing.judging import rewordings, whole
from auction_terms.amendments.pricing.pairs import Pair
from auction_terms.amendments.pricing.steps import step_edits
from auction_terms.editions import Edition
from auction_terms.editions.sentences import paragraph_order
from auction_terms.formats.documents.words import fingerprint
from auction_terms.texts import (
    AsideChange,
    Document,
    Run,
    aside_redline,
    compare,
    fingerprints,
    redline,
)
from auction_terms.texts.lines import DEFINITION
from auction_terms.texts.parts import PRIORITY

_UNSEEN = (
    "The sentence differs, and its old words are not at hand to show how. Compare with the old "
    "text, or use tracked changes, to see each edit in it."
)


def between_documents(old: Document, new: Document, edition: Edition) -> Pricing:
    """`edition` is the held one whose catalogue accounts for the old text."""
    changes = redline(old, new)
    paired = list(pairs.of_documents(old, new, changes, edition))
    return _found(paired, aside_redline(old, new, changes), links.terms_in(old), new)


def from_edition(edition: Edition, new: Document) -> Pricing:
    """With only the fingerprints of the old text, which name the terms of 3.3 and no others."""
    terms = [part for _, part in fingerprints(edition.id) if part and not part.startswith("(")]
    paired = list(pairs.of_edition(edition, new))
    return _found(paired, compare(new, edition.id).asides, terms, new)


def _found(
    paired: Sequence[Pair], asides: Iterable[AsideChange], terms: Iterable[str], new: Document
) -> Pricing:
    moves = links.moves_of(paired)
    edits = [*map(_aside_edit, asides), *_renumberings(paired, moves)]
    for _, group in groupby(paired, lambda pair: pair.old and pair.old.paragraph):
        own = list(group)
        moved = pairs.out_of_order([p.new.number for p in own if p.old and p.new])
        edits += (edit for pair in own for edit in _edits(pair, moves, moved))
    flags = [*links.broken_references(paired, new), *links.lost_terms(terms, new)]
    return Pricing(list(_named(in_reading_order(edits))), flags)


def in_reading_order(edits: Iterable[Edit]) -> list[Edit]:
    """A heading comes before its section's paragraphs."""
    return sorted(
        edits, key=lambda e: (paragraph_order(e.now or e.paragraph or "0"), e.sentence or 0)
    )


def _edits(pair: Pair, moves: links.Moves, moved: set[int]) -> Iterator[Edit]:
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


def _place(pair: Pair, moves: links.Moves) -> Edit:
    """What all the edits of a sentence share. So far its `id` is the words that it hangs on."""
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
    return Edit(
        id=f"{change.of} {change.number}",
        of=change.of,
        kind=change.kind,
        paragraph=change.number,
        before=before,
        after=after,
        runs=change.runs,
        reason=f"No rule models a {change.of}. A reviewer must judge its effect.",
    )


def _renumberings(paired: Sequence[Pair], moves: links.Moves) -> Iterator[Edit]:
    """New numbers are edits only in a section where no paragraph comes or goes to explain them."""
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
    """An id shows its place for the reader's sake. Only what follows the # identifies it."""
    seen: Counter[str] = Counter()
    for edit in edits:
        words = f"{edit.id} {edit.kind} {edit.before} to {edit.after}"
        seen[words] += 1
        place = f"{edit.paragraph}/{edit.sentence}" if edit.sentence else edit.paragraph
        label = place if edit.of in ("sentence", "step") else f"{edit.of} {edit.paragraph}"
        yield evolve(edit, id=f"{label} #{fingerprint(f'{words} {seen[words]}')[:8]}")
