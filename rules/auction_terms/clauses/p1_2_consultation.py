"""The decisions on which ICC must consult the CDS Default Committee, from 1.2 onward."""

from auction_terms.citation import clause
from auction_terms.model.case import Case, Lot, Ruling
from auction_terms.model.exact import WHOLE


@clause(initial="1.2", secondary="1.2")
def decisions_needing_consultation(case: Case, lot: Lot | None) -> dict[str, str]:
    """Some of ICC's decisions, on one Lot or on the whole auction, call for the Committee.

    Each is given under the paragraph that says so.
    """
    facts = case.auction
    varied = any(row.lot == (lot and lot.id) for row in case.specifications)
    if lot is None:
        decisions = [
            ("1.2", "varying the Terms", varied),
            ("2.2", "minimum bids that total over 100%", facts.minimum_bid_total > WHOLE),
            ("2.5", "dividing the portfolio into Lots", len(case.lots) > 1),
            ("3.7", "postponing the close, so far as practicable", bool(facts.postponed_to)),
            ("7.5", "adjourning the auction", facts.adjourned),
        ]
    else:
        excluded = any(Ruling.EXCLUDED in bid.rulings for bid in case.bids if bid.lot == lot.id)
        decisions = [
            ("1.2", "varying the Terms", varied),
            ("3.7", "postponing the close, so far as practicable", bool(lot.postponed_to)),
            ("5.2", "withdrawing the Lot", lot.withdrawn),
            ("5.4", "leaving out a bid", excluded),
        ]
    return {paragraph: what for paragraph, what, taken in decisions if taken}


@clause(initial="5.5")
def sale_needs_consultation(lot: Lot) -> bool:
    """Selling only part of a Lot, or declaring it failed, calls for the Committee too."""
    return lot.failed or lot.fill not in (None, WHOLE, "max")
