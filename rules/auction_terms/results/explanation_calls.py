"""Collect the calls of each rule in a run, and word one as a step of an explanation."""

from collections import defaultdict

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.readback import on_case
from auction_terms.results.explanation import Reason


def call_reason(call: Call) -> Reason:
    """One call, as a step at the deepest level of an explanation."""
    text = evolve(on_case(call), readings=()).own_text
    paragraph = call.edition.citations(call.provision)[0].paragraph
    return Reason(call.lot, "Clause", paragraph, text, depth=3)


def calls_on(case: Case, edition: Edition) -> dict[str, list[Call]]:
    """Run the case, and give each provision's calls."""
    calls: dict[str, list[Call]] = defaultdict(list)
    with observing(lambda call: calls[call.provision].append(call)):
        run_auction(case, edition)
    return dict(calls)
