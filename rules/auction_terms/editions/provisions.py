"""Every provision that an edition can have, with the rule that Initial 1.0 gives it."""

from typing import TypeVar

from auction_terms.citation import Clause
from auction_terms.clauses import (
    p2_1_notice,
    p2_2_minimum_bid,
    p2_4_affiliates,
    p2_4_excusal,
    p2_6_specifications,
    p2_8_submission,
    p2_9_minimum_size,
    p2_10_bid_form,
    p3_1_compliance,
    p3_2_weighting,
    p3_3_contributions,
    p3_3_prices,
    p3_3_priority,
    p3_3_tiers,
    p3_4_scope,
    p3_5_bids,
    p3_7_window,
    p3_8_whole_lot,
    p3_9_conditions,
    p3_10_amendment,
    p3_11_receipt,
    p3_12_void_bids,
    p4_2_customers,
    p4_4_invalidation,
    p5_2_withdrawal,
    p5_3_clearing_price,
    p5_4_allocation,
    p5_5_partial_fill,
    p5_6_second_auction,
    p5_7_winning_bidder,
    p5_8_notification,
    p5_10_repeat,
)
from auction_terms.clauses.secondary import p3_3_priority as secondary_priority
from auction_terms.clauses.secondary import p5_1_success, p5_6_shortfall, p5_7_final_fill

_F = TypeVar("_F")
_dispensable: set[object] = {None}


def _later(rule: _F) -> _F | None:
    """A place that is empty in 1.0. The rule that first fills it lends it a type."""
    return None


def _removable(rule: _F) -> _F | None:
    """A place that some later edition empties."""
    _dispensable.add(rule)
    return rule


class Provisions:
    """A named place for each rule. An edition fills each place with a clause, or leaves it empty.

    The places are attributes so that mypy checks every call, and makes the procedure allow for
    each one that may be empty.
    """

    def __init__(self) -> None:
        # Minimum bids
        self.lots_in_auction = p5_2_withdrawal.lots_in_auction
        self.permitted_total = p2_2_minimum_bid.is_permitted_total
        self.required_contribution = p3_4_scope.required_contribution
        self.pro_rata_minimums = p2_2_minimum_bid.pro_rata_minimums
        self.direct_customer_minimum = p2_6_specifications.direct_customer_minimum
        self.applicable_minimum = p3_1_compliance.applicable_minimum
        self.legal_excusal = p2_4_excusal.excused_by_law
        self.sovereign_excusal = p2_4_excusal.excused_by_domicile
        self.discretionary_excusal = _later(p2_4_excusal.excused_by_icc)
        self.minimum_when_excused = p2_4_excusal.minimum_when_excused
        self.carrier = p2_4_affiliates.carrier
        self.aggregated_minimums = p2_4_affiliates.aggregated_minimums
        self.capped_minimum = p2_2_minimum_bid.capped_minimum

        # The clocks
        self.auction_notice = p2_1_notice.enough_notice
        self.specifications_notice = p2_6_specifications.specifications_in_time
        self.excusal_deadline = p2_4_excusal.excusal_notice_deadline
        self.bidding_close_time = p3_7_window.bidding_close_time
        self.postponement = p3_7_window.postponement_permitted
        self.winner_notice = p5_8_notification.winners_told_in_time

        # Which bids are valid
        self.early_bid = p3_7_window.is_early
        self.bid_at_close = p2_8_submission.is_void_at_close
        self.late_bid = p3_11_receipt.is_late
        self.superseded = p3_10_amendment.superseded
        self.spoiled_form = _removable(p2_10_bid_form.on_spoiled_form)
        self.mistaken_bid = p3_10_amendment.is_withdrawn_as_mistaken
        self.invalidated_bid = p4_4_invalidation.is_invalidated
        self.partial_bid = p3_8_whole_lot.is_partial_bid
        self.conditional_bid = p3_9_conditions.is_conditional
        self.all_or_nothing_bid = _later(p3_5_bids.is_all_or_nothing_bid)
        self.undersized_bid = p2_9_minimum_size.is_undersized
        self.second_all_or_nothing = _later(p3_5_bids.too_many_all_or_nothing)
        self.over_bid = p3_8_whole_lot.is_over_bid
        self.surviving_over_bid = p3_8_whole_lot.surviving_over_bid
        self.bids_that_stand = p3_12_void_bids.bids_that_stand

        # Price and allocation
        self.ranked_bids = p5_3_clearing_price.ranked_bids
        self.bids_not_excluded = p5_4_allocation.bids_not_excluded
        self.chosen_fill = _removable(p5_5_partial_fill.chosen_fill)
        self.bids_for_partial_fill = _later(p5_5_partial_fill.bids_for_partial_fill)
        self.clearing_price = p5_3_clearing_price.auction_clearing_price
        self.failed_lot = p5_5_partial_fill.is_failed_lot
        self.quoted_price = p5_3_clearing_price.quoted_per_percent
        self.price_setting_all_or_nothing = _later(p5_3_clearing_price.price_setting_all_or_nothing)
        self.all_or_nothing_allocation = _later(p5_4_allocation.all_or_nothing_allocation)
        self.standard_allocation = p5_4_allocation.standard_allocation
        self.liable_participant = p4_2_customers.liable_participant
        self.winning_bidder = p5_7_winning_bidder.winning_bidder
        self.cash_due = p5_4_allocation.cash_due

        # Whether there is money to pay for a Lot
        self.lot_resources = _later(secondary_priority.lot_resources)
        self.prior_resources_for_lot = _later(p5_1_success.prior_resources_for_lot)
        self.amount_needed = _later(p5_1_success.amount_needed)
        self.successful = _later(p5_1_success.is_successful)
        self.shortfall = _later(p5_6_shortfall.lot_resource_shortfall)
        self.excess = _later(p5_6_shortfall.excess_lot_resources)
        self.cover_from_excess = _later(p5_6_shortfall.cover_from_excess)
        self.cover_from_failed_lots = _later(p5_6_shortfall.cover_from_failed_lots)
        self.covered = _later(p5_6_shortfall.is_covered)
        self.final_fill_elected = _later(p5_7_final_fill.final_fill_is_elected)
        self.affordable_fill = _later(p5_7_final_fill.largest_affordable_fill)
        self.final_partial_fill = _later(p5_7_final_fill.final_auction_partial_fill)

        # BP and tiers
        self.bids_for_threshold_price = _later(p3_3_prices.bids_for_threshold_price)
        self.price_for_thresholds = p3_3_prices.price_for_thresholds
        self.ap = p3_3_prices.ap
        self.senior_threshold = p3_3_prices.senior_threshold_price
        self.subordinate_threshold = p3_3_prices.subordinate_threshold_price
        self.all_or_nothing_after_partial_fill = _later(
            p5_5_partial_fill.all_or_nothing_still_counts
        )
        self.offered = p3_5_bids.offered_above_minimum_size
        self.meets_minimum = p3_1_compliance.meets_minimum
        self.counted_bids = p3_3_prices.most_competitive_bids
        self.weighted_average = p3_3_prices.weighted_average_price
        self.all_or_nothing_price = _later(p3_3_prices.all_or_nothing_price)
        self.bp = p3_3_prices.bp_of_standard_bids
        self.affiliate_position = p2_4_affiliates.follows_affiliate_by_implication
        self.juniorization_disapplied = _later(p2_6_specifications.juniorization_disapplied)
        self.miss_forgiven = _later(p2_6_specifications.miss_forgiven)
        self.non_bidding = p3_3_tiers.is_non_bidding
        self.excused_bidder = p3_3_tiers.is_excused_bidder
        self.senior_bidder = p3_3_tiers.is_senior_bidder
        self.split_bidder = p3_3_tiers.is_split_bidder
        self.subordinate_bidder = p3_3_tiers.is_subordinate_bidder
        self.senior_share = p3_3_contributions.senior_share

        # Who pays
        self.lot_weightings = p3_2_weighting.lot_weightings
        self.available_amount = p3_4_scope.available_amount
        self.direct_customer_deposit = _removable(p2_6_specifications.direct_customer_deposit)
        self.loss = p3_4_scope.loss_to_priority
        self.priority_established = p3_4_scope.priority_is_established
        self.unsold_weighting = p5_5_partial_fill.unsold_weighting
        self.lot_contribution = p3_3_contributions.lot_contribution
        self.senior_contribution = p3_3_contributions.senior_contribution
        self.senior_deposit = _removable(p3_3_contributions.senior_deposit)
        self.subordinate_contribution = p3_3_contributions.subordinate_contribution
        self.failed_lot_contribution = p3_3_contributions.failed_lot_contribution
        self.failed_lot_deposit = _removable(p3_3_contributions.failed_lot_deposit)
        self.first_step = p3_3_priority.non_bidders_contributions
        self.second_step = p3_3_priority.subordinate_guaranty_fund_tranche
        self.third_step = p3_3_priority.senior_guaranty_fund_tranche
        self.fourth_step = p3_3_priority.icc_deposit
        self.fifth_step = p3_3_priority.non_bidders_assessments
        self.sixth_step = p3_3_priority.subordinate_assessment_tranche
        self.seventh_step = p3_3_priority.senior_assessment_tranche
        self.eighth_step = _later(secondary_priority.allocated_failed_lot_resources)
        self.priority = p3_3_priority.auction_priority
        self.pro_rata_charges = p3_3_priority.pro_rata_charges
        self.deposit_returned = _removable(p3_3_priority.deposit_returned)

        # What is left
        self.remainder = p5_10_repeat.remainder_goes_to
        self.second_auction_base = _removable(p5_6_second_auction.second_auction_base)
        self.contracts_won = _removable(p5_6_second_auction.contracts_won)
        self.reduced_minimum = _removable(p5_6_second_auction.reduced_minimum)
        self.amount_shifted = _removable(p5_6_second_auction.amount_shifted)
        self.increases = _removable(p5_6_second_auction.increases)
        self.share_of_remainder = _removable(p5_6_second_auction.share_of_remainder)


FIRST_RULES: dict[str, Clause | None] = vars(Provisions())
OPTIONAL = frozenset(name for name, rule in FIRST_RULES.items() if rule in _dispensable)
