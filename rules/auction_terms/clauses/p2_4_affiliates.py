"""2.4: Affiliates that put their minimum bids on one of them."""

from collections.abc import Mapping
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.exact import ZERO, Share
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Minimum, Position


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def carrier(participant: str, transfers: Mapping[str, str]) -> str:
    """A transferred minimum rests with the Affiliate at the end of the chain of transfers."""
    holder = participant
    while holder in transfers:
        holder = transfers[holder]
    return holder


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def minimums_after_transfers(rules: Rules, minimums: Mapping[str, Minimum]) -> dict[str, Share]:
    """Excusal comes before pooling: a Participant transfers only what its own excusal leaves.

    An excused Affiliate must still bid what others transfer to it.
    """
    own = {bidder: minimum.own for bidder, minimum in minimums.items()}
    carriers = {bidder: minimum.carried_by for bidder, minimum in minimums.items()}
    return rules.aggregated_minimums(own, carriers)


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def aggregated_minimums(own: Mapping[str, Share], carriers: Mapping[str, str]) -> dict[str, Share]:
    """The Affiliate must bid for the sum, and those who transferred to it need bid nothing."""
    running_total_by_bidder = dict.fromkeys(own, ZERO)
    for bidder, minimum in own.items():
        running_total_by_bidder[carriers[bidder]] += minimum
    return running_total_by_bidder


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def follows_affiliate_by_implication(readings: Readings) -> bool:
    """The older text is silent on a transferor's rank; it is read as ranking with its Affiliate."""
    return readings.affiliate_tier == "inherited"


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def follows_affiliate(readings: Readings) -> bool:
    """A transferor ranks wherever its Affiliate does, as a non-bidder too."""
    return True


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def position_of_transferor(rules: Rules, of_affiliate: Position, readings: Readings) -> Position:
    """A transferor that ranks with its Affiliate takes its BP and any miss, whatever it bid itself.

    One that does not has no minimum to miss and no BP, and is an Excused Bidder.
    """
    if rules.affiliate_position(readings):
        return of_affiliate
    return Position(complied=True, excused=True, bp=None)


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def keeps_own_excusal(minimum: Minimum, readings: Readings) -> bool:
    """A transferor ranks with its Affiliate even on a Lot from which it is excused or barred."""
    return (
        (minimum.excused_under is not None or minimum.barred)
        and not minimum.own
        and readings.excused_transferor == "excused"
    )


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def transfer_notified_in_time(notified_at: datetime, opens_at: datetime) -> bool:
    """ICC must hear of a transfer before the auction opens."""
    return notified_at < opens_at


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def transfer_stands(notified_in_time: bool, readings: Readings) -> bool:
    """A transfer that ICC recorded is followed, even if it was notified too late."""
    return notified_in_time or readings.late_transfer == "followed"


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def minimum_of_affiliate(minimum: Minimum, pooled: Share, readings: Readings) -> Share:
    """An Affiliate owes what is transferred to it, even if it is excused or barred itself."""
    if pooled == minimum.own:
        return pooled
    if minimum.barred:
        return ZERO if readings.barred_carrier == "lapses" else pooled
    if minimum.excused_under and not minimum.lowered and readings.excused_affiliate == "all":
        return minimum.own
    return pooled
