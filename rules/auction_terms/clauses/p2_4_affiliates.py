"""2.4: Affiliates that put their minimum bids on one of them."""

from collections.abc import Mapping

from auction_terms.citation import clause
from auction_terms.model.exact import ZERO, Share
from auction_terms.model.readings import Readings


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def carrier(participant: str, transfers: Mapping[str, str]) -> str:
    """A transferred minimum rests with the Affiliate at the end of the chain of transfers."""
    while participant in transfers:
        participant = transfers[participant]
    return participant


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def aggregated_minimums(own: Mapping[str, Share], carriers: Mapping[str, str]) -> dict[str, Share]:
    """The Affiliate must bid for the sum, and those who transferred to it need bid nothing."""
    minimums = dict.fromkeys(own, ZERO)
    for bidder, minimum in own.items():
        minimums[carriers[bidder]] += minimum
    return minimums


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def follows_affiliate_by_implication(readings: Readings) -> bool:
    """The older text is silent on a transferor's rank; it is read as ranking with its Affiliate."""
    return readings.affiliate_tier == "inherited"


@clause(initial="2.4", secondary="2.4", part="Affiliates")
def follows_affiliate(readings: Readings) -> bool:
    """A transferor ranks wherever its Affiliate does, as a non-bidder too."""
    return True
