"""Find the edits to the steps of the priority, where a step may move and renumber the rest."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from attrs import evolve

from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.pricing.catalogued import ORDER, Catalogued
from auction_terms.amendments.pricing.references import Moves
from auction_terms.amendments.pricing.rewordings import rewordings, whole
from auction_terms.amendments.pricing.sentence_pairs import aligned, out_of_order
from auction_terms.formats.documents.fingerprinting import fingerprint
from auction_terms.formats.documents.prose_figures import figures_in
from auction_terms.texts.sentences import Passage, limbs_of

_ALTERNATIVE = re.compile(r"\bor\s*\Z")


def step_edits(
    place: Edit, old: Passage, new: Passage, account: Catalogued, moves: Moves
) -> Iterator[Edit]:
    """The edits in the priority's sentence. A step's new label or ordinal is not an edit."""
    was, now = limbs_of(old), limbs_of(new)
    pairs = aligned(was, now)
    kept = [(one, other) for one, other in pairs if one and other]
    moved = out_of_order([now.index(other) for _, other in kept])
    if not now or (len(kept) == len(pairs) and not moved):
        yield from rewordings(place, old.wording, new.wording, account, moves)
        return
    untied = evolve(account, ties={})
    yield from rewordings(place, _lead_in(old, was), _lead_in(new, now), untied, moves)
    for one, other in pairs:
        step = evolve(place, of="step", part=(one or other or old).limb)
        if other:  # what a step does depends on which steps come before it
            ahead = [each.fingerprint for each in now[: now.index(other) + 1]]
            step = evolve(step, id=fingerprint(" ".join(ahead)))
        if one and other:
            yield from rewordings(step, _words(one), _words(other), untied, moves)
        elif one:
            yield whole(step, "deleted", one.wording, "")
        elif other:
            yield whole(step, "added", "", other.wording)
    if moved or not _in_sequence(now):
        yield _reordering(evolve(place, of="step"), was, now, kept, moved, account)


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
    account: Catalogued,
) -> Edit:
    shifted = [pair for pair in kept if now.index(pair[1]) in moved] or kept
    before, after = (" ".join(each.wording for each in side) for side in zip(*shifted, strict=True))
    place = evolve(place, part=shifted[0][0].limb if len(shifted) == 1 else None)
    crossing = [
        pair
        for one, other in combinations(kept, 2)
        if now.index(one[1]) > now.index(other[1])
        for pair in (one, other)
    ]
    if not _in_sequence(now):
        reason = "The steps stand in one order, and their ordinals give another."
    elif any(one.fingerprint != other.fingerprint for one, other in crossing):
        reason = "A step that changes place is also reworded, so it may not be the same step."
    elif set(account.steps) != {each.limb for each in was}:
        reason = "The old steps are not worded as the rules know them."
    else:
        # A deleted step is an edit of its own, so here it keeps its place.
        position = {one: now.index(other) for one, other in kept}
        staying = iter(sorted(position, key=position.__getitem__))
        order = [account.steps[(next(staying) if s in position else s).limb or ""] for s in was]
        reason = "The same steps stand in a new order, and the priority is run in that order."
        place = evolve(place, status=Status.PRICED, parameters={ORDER: tuple(order)})
    return whole(place, "moved", before, after, reason)
