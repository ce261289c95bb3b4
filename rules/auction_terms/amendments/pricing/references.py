"""Find the cross-references that a redline breaks, and the terms that lose their definition."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from auction_terms.amendments.edits import Flag
from auction_terms.amendments.pricing.sentence_pairs import SentencePair, aligned
from auction_terms.formats.phrases import joined
from auction_terms.texts import Document
from auction_terms.texts.references import references_in, terms_defined, uses_term
from auction_terms.texts.sentences import limbs_of

Moves = dict[str, str | None]
"""Where each old paragraph ("2.4") and limb ("2.4(b)") now stands; None if it is deleted."""


def moves_of(pairs: Sequence[SentencePair]) -> Moves:
    """Where each paragraph and limb went. A label means the first list in which it appears."""
    moves: Moves = {}
    for old, new, *_ in pairs:
        if old and not moves.get(old.paragraph):
            moves[old.paragraph] = new.paragraph if new else None
    for pair in pairs:
        for label, now in _limb_moves(pair).items():
            assert pair.old
            paragraph = pair.old.paragraph
            moves.setdefault(paragraph + label, now and f"{moves[paragraph]}{now}")
    return moves


def _limb_moves(pair: SentencePair) -> Moves:
    old, new = (limbs_of(each) if each else [] for each in pair[:2])
    return {was.limb or "": now.limb if now else None for was, now in aligned(old, new) if was}


def broken_references(pairs: Sequence[SentencePair], document: Document) -> Iterator[Flag]:
    """One flag for each paragraph or limb that is still referred to where it no longer stands."""
    moves = moves_of(pairs)
    faults: dict[str, list[str]] = {}
    for _, group in groupby(pairs, lambda pair: pair.old and pair.old.paragraph):
        nearby: Moves = {}
        for pair in group:
            nearby |= _limb_moves(pair)
            for fault in _faults(pair, moves | nearby, document):
                assert pair.new
                faults.setdefault(fault, []).append(pair.new.paragraph)
    for fault, places in faults.items():
        where = joined(dict.fromkeys(places))
        yield Flag("reference", f"A cross-reference is broken in {where} of the new text.", fault)


def _faults(pair: SentencePair, moves: Moves, document: Document) -> Iterator[str]:
    kept = references_in(pair.old.wording) if pair.old else []
    for target in references_in(pair.new.wording) if pair.new else ():
        paragraph, bracket, label = target.partition("(")
        if target not in kept:
            words = document.wording(paragraph)
            if paragraph and (words is None or bracket + label not in words):
                yield f"It refers to {target}, which the new text does not have."
            continue
        now = moved_to(target, moves)
        # "Paragraphs 2.4 and 2.5" may have become "2.5 and 2.6".
        followed = now in references_in(pair.new.wording if pair.new else "") and any(
            moved_to(each, moves) == target for each in kept
        )
        if now != target and not followed:
            fate = f"is now {now}" if now else "is deleted"
            doubt = "" if pair.exact else " The sentence was reworded, so this may be meant."
            yield f"It still refers to {target}, and what stood there {fate}.{doubt}"


def moved_to(target: str, moves: Moves) -> str | None:
    """What a reference must now say to mean what it did."""
    paragraph, bracket, label = target.partition("(")
    if target in moves or paragraph not in moves:
        return moves.get(target, target)
    return moves[paragraph] and f"{moves[paragraph]}{bracket}{label}"


def lost_terms(defined: Iterable[str], document: Document) -> Iterator[Flag]:
    """Of the terms that the old text `defined`, those that the new uses and does not define."""
    still = {each.removesuffix("s") for each in terms_in(document)}
    for term in dict.fromkeys(defined):
        if term.removesuffix("s") not in still:
            used = [n for n, each in document.paragraphs.items() if uses_term(each.wording, term)]
            if used:
                title = f'The term "{term}" loses its definition.'
                yield Flag("term", title, f"The new text still uses it in {joined(used)}.")


def terms_in(document: Document) -> list[str]:
    """The terms that a document defines."""
    return [term for each in document.paragraphs.values() for term in terms_defined(each.wording)]
