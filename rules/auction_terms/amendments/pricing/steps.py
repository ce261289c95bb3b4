"""Find the edits to the steps of the priority, where a step may move and renumber the rest."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import combinations, pairwise

from attrs import evolve

from auction_terms.amendments.edits import Edit
from auction_terms.amendments.pricing.catalogued import ORDER, Catalogued
from auction_terms.amendments.pricing.references import Moves
from auction_terms.amendments.pricing.rewordings import WITHHELD, rewordings, whole
from auction_terms.amendments.pricing.sentence_pairs import aligned, out_of_order
from auction_terms.formats.documents.fingerprinting import fingerprint
from auction_terms.formats.documents.prose_figures import figures_in
from auction_terms.texts.sentences import Passage, limbs_of

_ALTERNATIVE = re.compile(r"\bor\s*\Z")
_RESERVED = re.compile(
    r"\W*(?:(?:intentionally )?(?:reserved|omitted|deleted|left blank|not used)\W*)?", re.IGNORECASE
)
_NAME = re.compile(r"[A-Z][\w-]*(?: [A-Z][\w-]*)*")
_OUT_OF_SEQUENCE = "The steps stand in one order, and their ordinals give another."


def step_edits(
    place: Edit, old: Passage, new: Passage, account: Catalogued, moves: Moves
) -> Iterator[Edit]:
    """The edits in the priority's sentence. A step's new label or ordinal is not an edit."""
    was, listed = limbs_of(old), limbs_of(new)
    reserved = {
        each.limb: each.wording
        for each in listed
        if _RESERVED.fullmatch(each.body) and each.fingerprint not in [it.fingerprint for it in was]
    }
    now = [each for each in listed if reserved.get(each.limb) != each.wording]
    renamed = _renamed(was, now)
    standing = {renamed.get(each, each): each for each in now}
    pairs = [(one, other and standing[other]) for one, other in aligned(was, list(standing))]
    kept = [(one, other) for one, other in pairs if one and other]
    moved = out_of_order([now.index(other) for _, other in kept])
    if not now or (len(kept) == len(pairs) and not moved and not reserved):
        yield from rewordings(place, old.wording, new.wording, account, moves)
        return
    untied = evolve(account, ties={})
    yield from rewordings(place, _lead_in(old, was), _lead_in(new, listed), untied, moves)
    for one, other in pairs:
        step = evolve(place, of="step", part=(one or other or old).limb)
        if other:  # what a step does depends on which steps come before it
            ahead = [each.fingerprint for each in now[: now.index(other) + 1]]
            step = evolve(step, id=fingerprint(" ".join(ahead)))
        if one and other:
            if not (moved and other in renamed):
                yield from rewordings(step, _words(one), _words(other), untied, moves)
        elif one:
            deleted = whole(step, "deleted", one.wording, reserved.pop(one.limb, ""))
            yield _offering(deleted, [each for each in was if each != one], was, account)
        elif other:
            yield whole(step, "added", "", other.wording)
    place = evolve(place, of="step")
    for label, words in reserved.items():
        yield whole(evolve(place, part=label), "added", "", words)
    if moved:
        yield _reordering(place, was, now, kept, moved, renamed, account)
    elif not _in_sequence(now):
        changed = [(_head(one), _head(other)) for one, other in kept if _head(one) != _head(other)]
        before, after = (" … ".join(each[side] for each in changed) for side in (0, 1))
        yield whole(evolve(place, part=None), "renumbered", before, after, _OUT_OF_SEQUENCE)


def _renamed(was: Sequence[Passage], now: Sequence[Passage]) -> dict[Passage, Passage]:
    """The steps that put one old step's names in another's words, each worded as it used to be."""
    frames, renamed = {_frame(each) for each in was}, {}
    for step in now:
        named = [each for each in was if _NAME.findall(each.body) == _NAME.findall(step.body)]
        if len(named) == 1 and named[0].fingerprint != step.fingerprint and _frame(step) in frames:
            renamed[step] = evolve(step, wording=named[0].wording)
    repeats = len({renamed.get(each, each).fingerprint for each in now}) < len(now)
    return {} if repeats else renamed


def _frame(step: Passage) -> str:
    return fingerprint(_NAME.sub("NAME", _words(step)))


def _head(step: Passage) -> str:
    """A step's label and ordinal."""
    return " ".join(step.wording.split()[:2]).rstrip(",")


def _lead_in(sentence: Passage, steps: Sequence[Passage]) -> str:
    return sentence.wording.partition(steps[0].wording)[0] if steps else sentence.wording


def _words(step: Passage) -> str:
    return f"{step.body} or" if _ALTERNATIVE.search(step.wording) else step.body


def _in_sequence(steps: Sequence[Passage]) -> bool:
    """Whether the ordinals, "first" and so on, agree with the order in which the steps stand."""
    figures = (figure for each in steps for figure in figures_in(each.wording)[:1])
    ordinals = [each.value or 0 for each in figures if each.unit == "place"]
    return all(one < other for one, other in pairwise(ordinals))


def _reordering(
    place: Edit,
    was: Sequence[Passage],
    now: Sequence[Passage],
    kept: Sequence[tuple[Passage, Passage]],
    moved: set[int],
    renamed: Container[Passage],
    account: Catalogued,
) -> Edit:
    shifted = [pair for pair in kept if now.index(pair[1]) in moved or pair[1] in renamed]
    before, after = (" ".join(each.wording for each in side) for side in zip(*shifted, strict=True))
    place = evolve(place, part=shifted[0][0].limb if len(shifted) == 1 else None)
    crossing = [
        pair
        for one, other in combinations(kept, 2)
        if now.index(one[1]) > now.index(other[1])
        for pair in (one, other)
    ]
    if not _in_sequence(now):
        return whole(place, "moved", before, after, _OUT_OF_SEQUENCE)
    if any(one.fingerprint != other.fingerprint for one, other in crossing if other not in renamed):
        reason = "A step that changes place is also reworded, so it may not be the same step."
        return whole(place, "moved", before, after, reason)
    # A deleted step is an edit of its own, so here it keeps its place.
    position = {one: now.index(other) for one, other in kept}
    staying = iter(sorted(position, key=position.__getitem__))
    order = [next(staying) if each in position else each for each in was]
    return _offering(whole(place, "moved", before, after), order, was, account)


def _offering(
    edit: Edit, order: Sequence[Passage], was: Sequence[Passage], account: Catalogued
) -> Edit:
    """The edit, offering a priority of the old steps in this order."""
    if set(account.steps) != {each.limb for each in was}:
        return evolve(edit, reason="The old steps are not worded as the rules know them.")
    numbers = tuple(account.steps[each.limb or ""] for each in order)
    return evolve(edit, reason=WITHHELD, offered={ORDER: numbers})
