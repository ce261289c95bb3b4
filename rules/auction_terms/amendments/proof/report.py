"""The outcome of a proof in plain words, and as JSON."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from auction_terms.amendments.proof.verdicts import (
    ClaimOutcome,
    ClaimVerdict,
    is_about_rank,
    verdicts,
)
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import differences
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Alert, Block, Facts, Note
from auction_terms.model.names import natural

_LABELS = {
    ClaimOutcome.PROVED: "Proved",
    ClaimOutcome.REFUTED: "False",
    ClaimOutcome.IN_DOUBT: "In doubt",
    ClaimOutcome.UNTRIED: "Not checked",
    ClaimOutcome.SAMPLED: "Only sampled",
}
_METHOD = (
    "A proof runs the draft's own rules on unknown figures, and the z3 solver follows every branch "
    "that any figures can reach. It covers any AP and BP, any PRI above zero, and any value of "
    "what else the formulas read. A better bid is the same bidder's at a higher price, which wins "
    "no less, with AP and all else unchanged. A statement is called false only once a whole "
    "auction has been run that shows it. Nothing is proved of the draft's other rules, or of "
    "whether a formula says what the words say."
)


class ProofReport(NamedTuple):
    """A line for the summary, a warning for each fault, a section, and the same as JSON."""

    summary: str
    alerts: Sequence[Alert]
    blocks: Sequence[Block]
    data: dict[str, Any]


@lru_cache(maxsize=4)
def proof_report(edition: Edition) -> ProofReport | None:
    """None unless this is a draft that changes how a bidder is ranked on price."""
    if not (found := verdicts(edition)):
        return None
    summary = _summary(found, _outside(edition))
    alerts = [
        Alert(f"Under {edition.id}: {each.claim.denial}", each.evidence)
        for each in found
        if each.outcome is ClaimOutcome.REFUTED
    ]
    statements = [(_LABELS[v.outcome], f"{v.claim.words} {v.evidence}".strip()) for v in found]
    blocks: list[Block] = [Facts(statements), Note(_METHOD)]
    return ProofReport(
        summary, alerts, blocks, {"summary": summary, "claims": list(map(_data, found))}
    )


def _outside(edition: Edition) -> str:
    """What else the draft changes, as a sentence to follow what is proved."""
    places = {
        each.citations[0].paragraph
        for each in differences(published(edition), edition)
        if not is_about_rank(each)
    }
    listed = joined(sorted(places, key=natural))
    return f" That does not cover the draft's other changes, in {listed}." if places else ""


def _summary(found: Sequence[ClaimVerdict], outside: str) -> str:
    outcomes = [each.outcome for each in found]
    statements = f"{counted(len(found), 'statement')} about tiers and senior shares"
    if set(outcomes) == {ClaimOutcome.PROVED}:
        return f"All {statements} are proved for all inputs.{outside}"
    counts = (
        f"{number} {'is' if number == 1 else 'are'} {_LABELS[outcome].lower()}"
        for outcome in ClaimOutcome
        if (number := outcomes.count(outcome))
    )
    reasons = dict.fromkeys(each.obstacle for each in found if each.obstacle)
    ending = outside if ClaimOutcome.PROVED in outcomes else ""
    return " ".join([f"Of {statements}, {joined(counts)}.{ending}", *reasons])


def _data(verdict: ClaimVerdict) -> dict[str, Any]:
    return {
        "name": verdict.claim.name,
        "statement": verdict.claim.words,
        "outcome": verdict.outcome.value,
        "evidence": verdict.evidence or None,
        "counterexample": list(verdict.cases) or None,
    }
