"""Run the open case, and show each rule's read-back with its values for one bidder and Lot."""

from collections.abc import Sequence

from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.case import Case
from auction_terms.model.names import natural
from auction_terms.procedure import Call
from auction_terms.readback import on_case
from auction_terms.results.explanation_calls import calls_on
from auction_terms.review.account_html import RuleOnCase

_MOST_CALLS = 6


class CaseValues:
    """Every call of a rule in one run. Raises `InputError` if the case cannot be run."""

    def __init__(self, case: Case, edition: Edition) -> None:
        self._calls = calls_on(case, edition)
        every = [call for calls in self._calls.values() for call in calls]
        self.lots = [lot.id for lot in case.lots]
        self.bidders = sorted({call.bidder for call in every if call.bidder}, key=natural)

    def on_case(self, provision: str, bidder: str, lot: str) -> RuleOnCase:
        """The calls of a rule that were about no other bidder and no other Lot."""
        every = self._calls.get(provision, [])
        calls = [it for it in every if it.bidder in (None, bidder) and it.lot in (None, lot)]
        if not calls:
            whom = f"for {bidder} on Lot {lot}" if every else "in this case"
            return RuleOnCase([], f"This rule was not applied {whom}.")
        shown = [(_about(calls, at), on_case(it)) for at, it in enumerate(calls[:_MOST_CALLS])]
        more = len(calls) - len(shown)
        return RuleOnCase(shown, f"It was applied {counted(more, 'more time')}." if more else "")


def _about(calls: Sequence[Call], at: int) -> str:
    call = calls[at]
    whom = " on ".join(filter(None, [call.bidder, call.lot and f"Lot {call.lot}"]))
    return (whom or "the auction") + (f" (use {at + 1} of {len(calls)})" if calls[1:] else "")
