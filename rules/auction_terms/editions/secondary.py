"""The two editions of the Secondary procedure."""

from datetime import date

from auction_terms.citation import Procedure
from auction_terms.clauses.secondary import (
    p2_6_direct_customers,
    p3_3_priority,
    p5_1_success,
    p5_6_shortfall,
    p5_7_final_fill,
    p5_11_repeat,
)
from auction_terms.editions.initial import CHANGES_OF_2019, INITIAL_1_0

# Not an amendment in law, but the two texts share most of their words.
SECONDARY_PRE_2019 = INITIAL_1_0.amended(
    id="secondary-pre-2019",
    procedure=Procedure.SECONDARY,
    title="Secondary Auction Procedures, before the 2019 changes",
    reconstructed="",
    parameters={"priority_order": (1, 2, 3, 4, 5, 6, 7, 8)},
    # Direct customers have no minimum and no deposit.
    direct_customer_minimum=p2_6_direct_customers.no_direct_customer_minimum,
    direct_customer_deposit=None,
    senior_deposit=None,
    failed_lot_deposit=None,
    deposit_returned=None,
    # Failed Lots are ring-fenced.
    unsold_weighting=p3_3_priority.failed_lot_weighting,
    failed_lot_contribution=p3_3_priority.ring_fenced,
    first_step=p3_3_priority.non_bidders_lot_contributions,
    fourth_step=p3_3_priority.icc_deposit_tranche,
    fifth_step=p3_3_priority.non_bidders_lot_assessments,
    eighth_step=p3_3_priority.allocated_failed_lot_resources,
    # A Lot must be paid for from its own resources, or be rescued.
    lot_resources=p3_3_priority.lot_resources,
    prior_resources_for_lot=p5_1_success.prior_resources_for_lot,
    amount_needed=p5_1_success.amount_needed,
    successful=p5_1_success.is_successful,
    shortfall=p5_6_shortfall.lot_resource_shortfall,
    excess=p5_6_shortfall.excess_lot_resources,
    cover_from_excess=p5_6_shortfall.cover_from_excess,
    cover_from_failed_lots=p5_6_shortfall.cover_from_failed_lots,
    covered=p5_6_shortfall.is_covered,
    # The only partial fill is on the final day, and no Second Auction follows it.
    chosen_fill=None,
    final_fill_elected=p5_7_final_fill.final_fill_is_elected,
    affordable_fill=p5_7_final_fill.largest_affordable_fill,
    final_partial_fill=p5_7_final_fill.final_auction_partial_fill,
    remainder=p5_11_repeat.torn_up_on_final_day,
    second_auction_base=None,
    contracts_won=None,
    reduced_minimum=None,
    amount_shifted=None,
    increases=None,
    share_of_remainder=None,
)

SECONDARY_2019 = SECONDARY_PRE_2019.amended(
    id="secondary-2019",
    title="Secondary Auction Procedures, as amended in 2019",
    filing="SR-ICC-2019-011",
    effective=date(2019, 12, 19),
    reconstructed="the earlier text and the changes that SEC Release 34-87804 describes",
    **CHANGES_OF_2019,
)
