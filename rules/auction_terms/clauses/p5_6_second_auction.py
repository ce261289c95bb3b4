"""5.6: minimum bids in a Second Auction.

Amounts here are shares of the Lot as first offered, until the last function restates them.
"""

from collections.abc import Mapping

from auction_terms.citation import clause
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.readings import Readings


@clause(initial="5.6")
def second_auction_base(remainder: Share, readings: Readings) -> Share:
    """Minimums are worked out afresh under 2.2, on what is left of the Lot."""
    return remainder if readings.second_minimum_base == "remainder" else WHOLE


@clause(initial="5.6")
def contracts_won(own: Share, by_direct_customers: Share, readings: Readings) -> Share:
    """A Participant's wins take in its Customers', but not those of its direct customers."""
    if by_direct_customers and readings.second_minimum_shift == "all-won":
        return own + by_direct_customers
    return own


@clause(initial="5.6")
def reduced_minimum(minimum: Share, won: Share) -> Share:
    """What a bidder won comes off its minimum, down to zero."""
    return max(minimum - won, ZERO)


@clause(initial="5.6")
def amount_shifted(reduction: Share, won: Share, readings: Readings) -> Share:
    """What a winning Participant passes to the others is the cut in its own minimum."""
    return won if won != reduction and readings.second_minimum_shift == "all-won" else reduction


@clause(initial="5.6")
def increases(shifted: Share, empty_handed: Mapping[str, Money]) -> dict[str, Share]:
    """Participants that won nothing, and are not excused, share it by Required Contribution.

    If there are none, it lapses.
    """
    sharing = total(empty_handed.values())
    return {name: shifted * amount / sharing for name, amount in empty_handed.items() if amount}


@clause(initial="5.6")
def share_of_remainder(minimum: Share, remainder: Share, readings: Readings) -> Share:
    """The Second Auction's Lot is the remainder, so a minimum is stated as a share of that."""
    return minimum if readings.second_minimum_base == "points" else minimum / remainder
