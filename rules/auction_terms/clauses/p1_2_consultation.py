"""The decisions on which ICC must consult the CDS Default Committee, from 1.2 onward."""

from auction_terms.citation import clause
from auction_terms.model.case import Case, Lot, Ruling
from auction_terms.model.exact import WHOLE


@clause(initial="1.2", secondary="1.2")
def decisions_needing_consultation(case: Case, lot: Lot | None) -> dict[str, str]:
    """Some of ICC's decisions, on one Lot or on the whole auction, call for the Committee.

    Each is given under the paragraph that says so.
    """
    return _decisions_on_auction(case) if lot is None else _decisions_on_lot(case, lot)


def _decisions_on_auction(case: Case) -> dict[str, str]:
    decision_by_paragraph: dict[str, str] = {}
    if any(row.lot is None for row in case.specifications):
        decision_by_paragraph["1.2"] = "varying the Terms"
    if case.auction.minimum_bid_total > WHOLE:
        decision_by_paragraph["2.2"] = "minimum bids that total over 100%"
    if len(case.lots) > 1:
        decision_by_paragraph["2.5"] = "dividing the portfolio into Lots"
    if case.auction.postponed_to:
        decision_by_paragraph["3.7"] = "postponing the close, so far as practicable"
    if case.auction.adjourned:
        decision_by_paragraph["7.5"] = "adjourning the auction"
    return decision_by_paragraph


def _decisions_on_lot(case: Case, lot: Lot) -> dict[str, str]:
    decision_by_paragraph: dict[str, str] = {}
    if any(row.lot == lot.id for row in case.specifications):
        decision_by_paragraph["1.2"] = "varying the Terms"
    if lot.postponed_to:
        decision_by_paragraph["3.7"] = "postponing the close, so far as practicable"
    if lot.withdrawn:
        decision_by_paragraph["5.2"] = "withdrawing the Lot"
    if any(Ruling.EXCLUDED in bid.rulings for bid in case.bids if bid.lot == lot.id):
        decision_by_paragraph["5.4"] = "leaving out a bid"
    return decision_by_paragraph


@clause(initial="5.5")
def sale_needs_consultation(lot: Lot) -> bool:
    """Selling only part of a Lot, or declaring it failed, calls for the Committee too."""
    return lot.failed or (lot.fill is not None and lot.fill not in (WHOLE, "max"))
