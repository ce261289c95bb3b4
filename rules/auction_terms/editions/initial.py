"""The three editions of the Initial procedure."""

from datetime import date
from typing import Any

from auction_terms.citation import Procedure
from auction_terms.clauses import (
    p2_4_affiliates,
    p2_4_excusal,
    p2_6_specifications,
    p3_3_prices,
    p3_5_bids,
    p5_3_clearing_price,
    p5_4_allocation,
    p5_5_partial_fill,
)
from auction_terms.editions.edition import Edition
from auction_terms.editions.provisions import FIRST_RULES
from auction_terms.model.exact import Exact
from auction_terms.model.parameters import Parameters

INITIAL_1_0 = Edition(
    id="initial-1.0",
    procedure=Procedure.INITIAL,
    title="Initial Default Auction Procedures, version 1.0",
    effective=date(2017, 1, 6),
    reconstructed="the redline in SR-ICC-2019-011",
    provisions=FIRST_RULES,
    parameters=Parameters(
        notice_hours=Exact(1),
        minimum_bid_total_floor=Exact(1),
        minimum_bid_total_ceiling=Exact("1.5"),
        excusal_notice_hours=Exact(12),
        short_notice_hours=Exact(15),
        short_notice_business_hours=Exact(3),
        specifications_notice_hours=Exact(1),
        direct_customer_deposit=Exact(10_000_000),
        direct_customer_minimum_bid=Exact("0.01"),
        senior_threshold_pri=Exact("0.5"),
        subordinate_threshold_pri=Exact("1.5"),
        priority_order=(1, 2, 3, 4, 5, 6, 7),
        postponement_hours=Exact(1),
        winner_notice_minutes=Exact(15),
    ),
)

# SR-ICC-2019-011 amended both procedures alike.
CHANGES_OF_2019: dict[str, Any] = {
    "affiliate_position": p2_4_affiliates.follows_affiliate,
    "spoiled_form": None,
    "all_or_nothing_price": p3_3_prices.all_or_nothing_price,
    "bids_for_threshold_price": p3_3_prices.bids_for_threshold_price,
    "bp": p3_3_prices.bp_of_better_offer,
    "all_or_nothing_bid": p3_5_bids.is_all_or_nothing_bid,
    "second_all_or_nothing": p3_5_bids.too_many_all_or_nothing,
    "offered": p3_5_bids.offered_in_aggregate,
    "price_setting_all_or_nothing": p5_3_clearing_price.price_setting_all_or_nothing,
    "quoted_price": p5_3_clearing_price.quoted_per_lot,
    "all_or_nothing_allocation": p5_4_allocation.all_or_nothing_allocation,
    "bids_for_partial_fill": p5_5_partial_fill.bids_for_partial_fill,
    "all_or_nothing_after_partial_fill": p5_5_partial_fill.all_or_nothing_still_counts,
}

INITIAL_1_1 = INITIAL_1_0.amended(
    id="initial-1.1",
    title="Initial Default Auction Procedures, version 1.1",
    filing="SR-ICC-2019-011",
    effective=date(2019, 12, 27),
    reconstructed="the redlines in SR-ICC-2019-011 and SR-ICC-2023-009",
    **CHANGES_OF_2019,
)

INITIAL_1_2 = INITIAL_1_1.amended(
    id="initial-1.2",
    title="Initial Default Auction Procedures, version 1.2",
    filing="SR-ICC-2023-009",
    effective=date(2023, 8, 24),
    reconstructed="",
    discretionary_excusal=p2_4_excusal.excused_by_icc,
    juniorization_disapplied=p2_6_specifications.juniorization_disapplied,
    miss_forgiven=p2_6_specifications.miss_forgiven,
)
