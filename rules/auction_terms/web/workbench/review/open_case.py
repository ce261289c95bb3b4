"""Run the open case, and show each rule's read-back with its values for one bidder and Lot."""

from collections.abc import Sequence

from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.case import Case
from auction_terms.model.names import natural
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.readback import on_case
from auction_terms.review.account_html import RuleOnCase

_MOST_CALLS = 6


class CaseValues:
    """The open case, and the bidder and Lot that the reviewer picked.

    It is run only once a bidder is picked, and raises `InputError` if it cannot be.
    """

    def __init__(self, case: Case, edition: Edition, bidder: str, lot: str) -> None:
        self.bidders = sorted((each.id for each in case.bidders), key=natural)
        self.lots = [each.id for each in case.lots]
        self.bidder = bidder if bidder in self.bidders else ""
        self.lot = lot if lot in self.lots else self.lots[0]
        self._calls = calls_on(case, edition) if self.bidder else {}

    def on_case(self, provision: str) -> RuleOnCase | None:
        """The calls of a rule that were about no other bidder and no other Lot."""
        if not self.bidder:
            return None
        bidder, lot = self.bidder, self.lot
        every = self._calls.get(provision, [])
        calls = [it for it in every if it.bidder in (None, bidder) and it.lot in (None, lot)]
        if not calls:
            whom = f"for {bidder} on Lot {lot}" if every else "in this case"
            return RuleOnCase([], f"The run did not need this rule {whom}.")
        shown = [(_about(calls, at), on_case(it)) for at, it in enumerate(calls[:_MOST_CALLS])]
        more = len(calls) - len(shown)
        return RuleOnCase(shown, f"It was applied {counted(more, 'more time')}." if more else "")


def calls_on(case: Case, edition: Edition) -> dict[str, list[Call]]:
    """Run the case, and give each provision's calls."""
    calls: dict[str, list[Call]] = {}
    with observing(lambda call: calls.setdefault(call.provision, []).append(call)):
        run_auction(case, edition)
    return calls


def _about(calls: Sequence[Call], at: int) -> str:
    call = calls[at]
    whom = " on ".join(filter(None, [call.bidder, call.lot and f"Lot {call.lot}"]))
    return (whom or "the auction") + (f" (use {at + 1} of {len(calls)})" if calls[1:] else "")
