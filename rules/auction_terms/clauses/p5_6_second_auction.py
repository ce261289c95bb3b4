"""5.6: minimum bids in a Second Auction.

Amounts here are shares of the Lot as first offered, until the last function restates them.
"""

from collections.abc import Collection, Mapping, Sequence

from auction_terms.citation import clause
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.grouping import totals_by
from auction_terms.model.readings import Readings
from auction_terms.model.result import LotResult, Standing
from auction_terms.model.workings import Minimum, Wins


@clause(initial="5.6")
def second_auction_base(remainder: Share, readings: Readings) -> Share:
    """Minimums are worked out afresh under 2.2, on what is left of the Lot."""
    return remainder if readings.second_minimum_base == "remainder" else WHOLE


@clause(initial="5.6")
def minimum_before_wins(first_minimum: Share, base: Share) -> Share:
    """Each bidder starts from the same percentage of that as it had to bid in the First Auction.

    That is before any Auction Specification lifted or changed it.
    """
    return first_minimum * base


@clause(initial="5.6")
def wins_by_bidder(lot: LotResult) -> Wins:
    """What each bidder won itself, and what its direct customers won.

    Affiliates that pooled their minimums win as one, in the name of the one that carries them.
    """
    carriers = {bidder.id: bidder.minimum.carried_by for bidder in lot.bidders}
    own_win_by_bidder = dict.fromkeys(carriers, ZERO)
    direct_customer_win_by_bidder = dict.fromkeys(carriers, ZERO)
    for award in lot.awards:
        own_win_by_bidder[carriers[award.bidder]] += award.share
        if award.bidder != award.winner.participant:
            direct_customer_win_by_bidder[carriers[award.winner.participant]] += award.share
    return Wins(own_win_by_bidder, direct_customer_win_by_bidder)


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
def winning_participants(won: Mapping[str, Share], participants: Collection[str]) -> list[str]:
    """The Participants that won anything pass their reductions on. A direct customer's lapses."""
    return [bidder for bidder, share in won.items() if bidder in participants and share]


@clause(initial="5.6")
def amount_shifted(reduction: Share, won: Share, readings: Readings) -> Share:
    """What a winning Participant passes to the others is the cut in its own minimum."""
    return won if won != reduction and readings.second_minimum_shift == "all-won" else reduction


@clause(initial="5.6")
def stays_excused(minimum: Minimum, of_affiliate: Minimum, readings: Readings) -> bool:
    """A bidder that is wholly excused from a Lot is excused from its Second Auction too.

    Its Affiliate's excusal does not free it.
    """
    return _wholly_excused(minimum) or (
        _wholly_excused(of_affiliate) and readings.excused_affiliate == "all"
    )


def _wholly_excused(minimum: Minimum) -> bool:
    return minimum.excused_under is not None and not minimum.lowered and not minimum.own


@clause(initial="5.6")
def who_takes_the_increase(
    bidders: Sequence[Standing], contributions: Mapping[str, Money], winners: Collection[str]
) -> dict[str, Money]:
    """It falls on Participants that won nothing and are not excused, never on a direct customer.

    One whose minimum ICC only lowered under 2.4(c) still has a minimum, and so takes its share.
    Affiliates that pooled take it as one, on the contributions of those that are not excused.
    """
    return totals_by(
        (bidder.minimum.carried_by, contributions[bidder.id])
        for bidder in bidders
        if bidder.id in contributions
        and not bidder.stays_excused
        and bidder.minimum.carried_by not in winners
    )


@clause(initial="5.6")
def increases(shifted: Share, empty_handed: Mapping[str, Money]) -> dict[str, Share]:
    """Those Participants share all that is passed on, by Required Contribution.

    If there are none, it lapses.
    """
    denominator = total(empty_handed.values())
    return {
        non_winner: shifted * amount / denominator
        for non_winner, amount in empty_handed.items()
        if amount
    }


@clause(initial="5.6")
def increased_minimum(minimum: Share, increase: Share) -> Share:
    """A Participant's share of what was passed on is added to its own minimum."""
    return minimum + increase


@clause(initial="5.6")
def share_of_remainder(minimum: Share, remainder: Share, readings: Readings) -> Share:
    """The Second Auction's Lot is the remainder, so a minimum is stated as a share of that."""
    return minimum if readings.second_minimum_base == "points" else minimum / remainder
