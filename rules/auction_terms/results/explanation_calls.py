"""Word one call of a rule as a step of an explanation."""

from attrs import evolve

from auction_terms.procedure import Call
from auction_terms.readback import on_case
from auction_terms.results.explanation import Reason


def call_reason(call: Call) -> Reason:
    """One call, as a step at the deepest level of an explanation."""
    text = evolve(on_case(call), readings=()).own_text
    paragraph = call.edition.citations(call.provision)[0].paragraph
    return Reason(call.lot, "Clause", paragraph, text, depth=3)
