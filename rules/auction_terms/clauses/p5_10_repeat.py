"""5.10: what follows when Contracts are left unsold."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Lot
from auction_terms.model.exact import Share
from auction_terms.model.workings import Next, Remainder


@clause(initial="5.10")
@clause(initial="5.5", part="(i)")
def remainder_goes_to(filled: Share, final_day: bool) -> Remainder:
    """The rest of a part-sold Lot goes to a Second Auction. A Failed Lot may, or to a new one."""
    return Remainder.SECOND_AUCTION if filled else Remainder.FURTHER_AUCTION


@clause(initial="5.10")
def auctions_that_may_follow(unsold: Sequence[Lot], final_day: bool) -> set[Next]:
    """Whatever is unsold may go to a new auction, or under the Rules to a Secondary one.

    A Second Auction needs a Lot that failed or was part-sold. A withdrawn Lot is neither.
    """
    if all(lot.withdrawn for lot in unsold):
        return {Next.NEW, Next.SECONDARY}
    return {Next.SECOND, Next.NEW, Next.SECONDARY}
