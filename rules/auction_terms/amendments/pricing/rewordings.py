"""Find the edits within one sentence, and the number that each changed figure offers."""

from collections.abc import Iterator
from typing import Any

from attrs import evolve

from auction_terms.amendments.edits import Edit, EditKind, Status
from auction_terms.amendments.pricing.catalogued import Catalogued
from auction_terms.amendments.pricing.references import Moves, moved_to
from auction_terms.editions.quantities import UNITS
from auction_terms.editions.sentences import Treatment as Accounted
from auction_terms.formats.documents.prose_figures import ProseFigure
from auction_terms.review.wording import value_for
from auction_terms.texts import Run
from auction_terms.texts.hunks import Hunk, hunks

_UNMODELLED = "No rule models these words."
_WAS = {
    Accounted.COMPUTED: "The old sentence decides figures.",
    Accounted.DECISION: "The old sentence leaves a decision or a fact to the case.",
    Accounted.DUTY: "The old sentence is a duty that moves no figure, but the new one may.",
    Accounted.NO_EFFECT: "The old sentence moves no figure, but the new one may.",
}
WITHHELD = (
    "Other words that bear on it change too, so it may no longer mean what the rules take it to. "
    "It is priced once those are marked as without effect, or a rule or a number is tied to it."
)
_REWORDED_BEFORE = (
    "The rules read a figure in this sentence, but its other words already differ from those that "
    "the rules know, so the figure may no longer mean what they take it to."
)
_REWRITTEN = {"status": Status.NO_EFFECT, "reason": "It is the same figure, written another way."}


def whole(place: Edit, kind: EditKind, before: str, after: str, reason: str = _UNMODELLED) -> Edit:
    """An edit that takes in a whole sentence or step. `place` says where it stands."""
    before, after = " ".join(before.split()), " ".join(after.split())
    runs = tuple(each for each in (Run("deleted", before), Run("inserted", after)) if each.text)
    return evolve(place, kind=kind, before=before, after=after, runs=runs, reason=reason)


def rewordings(
    place: Edit, old: str, new: str, account: Catalogued, moves: Moves
) -> Iterator[Edit]:
    """One edit for each stretch of words that differs."""
    for hunk in hunks(old, new):
        verdict = _judged(hunk, account, moves)
        yield evolve(place, before=hunk.before, after=hunk.after, runs=hunk.runs, **verdict)


def _judged(hunk: Hunk, account: Catalogued, moves: Moves) -> dict[str, Any]:
    was = _WAS[account.entries[0].kind] if account.entries else ""
    if hunk.swap:
        old, new = hunk.swap
        if old.figure and new.figure and old.nth is not None:
            return _judged_figure(old.figure, new.figure, old.nth, account)
        if moved_to(old.text, moves) == new.text:
            reason = "The cross-reference follows a renumbering, and points to the same words."
            return {"status": Status.NO_EFFECT, "reason": reason}
    return {"reason": f"{_UNMODELLED} {was}".strip()}


def _judged_figure(
    old: ProseFigure, new: ProseFigure, nth: int, account: Catalogued
) -> dict[str, Any]:
    if new.value is None:
        return {"reason": "The new figure's words and digits disagree, or it offers a choice."}
    if (old.value, old.unit) == (new.value, new.unit):
        return _REWRITTEN
    if account.is_reworded and any(each.figures for each in account.entries):
        return {"reason": _REWORDED_BEFORE}
    if not (parameter := account.ties[nth].parameter if nth in account.ties else None):
        return {"reason": "This figure is not one of the numbers that the rules are known to read."}
    if (value := value_for(parameter, new)) is None:
        unit = UNITS[parameter] or "multiples"
        counted_in = f"{unit}s" if unit.endswith(("hour", "minute")) else unit
        return {"reason": f"The rule counts in {counted_in}, and the new figure does not convert."}
    if value == value_for(parameter, old):
        return _REWRITTEN
    return {"reason": WITHHELD, "offered": {parameter: value}}
