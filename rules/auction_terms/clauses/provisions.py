"""Every provision that an edition can have. This is the one place where a rule is declared."""

from typing import NamedTuple, TypeVar, cast

from auction_terms.citation import Clause
from auction_terms.clauses import (
    p1_2_consultation,
    p2_1_notice,
    p2_2_minimum_bid,
    p2_4_affiliates,
    p2_4_excusal,
    p2_5_lots,
    p2_6_specifications,
    p2_6_variations,
    p2_8_submission,
    p2_9_minimum_size,
    p2_10_bid_form,
    p2_11_outcome,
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
    p5_9_alteration,
    p5_10_carry_over,
    p5_10_repeat,
    p6_6_finality,
    p7_5_delay,
    schemes,
)
from auction_terms.clauses.schemes import Scheme
from auction_terms.clauses.secondary import (
    p2_6_direct_customers,
    p5_1_success,
    p5_6_shortfall,
    p5_7_final_fill,
    p5_11_repeat,
)
from auction_terms.clauses.secondary import p3_3_priority as secondary_priority

_F = TypeVar("_F", bound=Clause)


class Declaration(NamedTuple):
    """What fills a provision: `rule`, or `under_scheme` in an edition that has the scheme."""

    rule: Clause | None
    scheme: Scheme | None = None
    under_scheme: Clause | None = None
    goes_with: str | None = None


def _added(scheme: Scheme, rule: _F) -> _F | None:
    """A rule that only the editions with a scheme have."""
    return cast(_F, Declaration(None, scheme, rule))


def _repealed(rule: _F, scheme: Scheme) -> _F | None:
    """A rule that the editions with a scheme do without."""
    return cast(_F, Declaration(rule, scheme, None))


def _replaced(rule: _F, scheme: Scheme, by: Clause) -> _F:
    """A rule that is another one in the editions with a scheme."""
    return cast(_F, Declaration(rule, scheme, by))


def _with(provision: str, rule: _F) -> _F:
    """A rule that carries out another provision, and so comes and goes with it, in drafts too."""
    return cast(_F, Declaration(rule, goes_with=provision))


class Provisions:
    """A named place for each rule. An edition fills each place with a clause, or leaves it empty.

    The places are attributes so that mypy checks every call, and makes the caller allow for each
    one that may be empty. A place's name and its clause's arguments are public, and never change.
    """

    def __init__(self) -> None:
        # The Auction Specifications
        self.specifications_for_lot = p2_6_variations.specifications_for_lot
        self.touches_priority = p2_6_variations.touches_priority
        self.specified_numbers = p2_6_variations.specified_numbers
        self.disapplied_rules = p2_6_variations.disapplied_rules
        self.barred_bidders = p2_6_variations.barred_bidders
        self.minimum_under_specifications = p2_6_variations.minimum_under_specifications

        # Minimum bids
        self.wwr_counts = p3_4_scope.wwr_counts
        self.without_add_on = p3_4_scope.without_add_on
        self.lots_in_auction = p5_2_withdrawal.lots_in_auction
        self.permitted_total = p2_2_minimum_bid.is_permitted_total
        self.required_contribution = p3_4_scope.required_contribution
        self.pro_rata_minimums = p2_2_minimum_bid.pro_rata_minimums
        self.direct_customer_minimum = _replaced(
            p2_6_specifications.direct_customer_minimum,
            schemes.FREE_CUSTOMERS,
            p2_6_direct_customers.no_direct_customer_minimum,
        )
        self.applicable_minimum = p3_1_compliance.applicable_minimum
        self.legal_excusal = p2_4_excusal.excused_by_law
        self.sovereign_excusal = p2_4_excusal.excused_by_domicile
        self.discretionary_excusal = _added(schemes.EXCUSAL_BY_ICC, p2_4_excusal.excused_by_icc)
        self.lowered_minimum = _with("discretionary_excusal", p2_4_excusal.lowered_minimum)
        self.minimum_left_by_icc = _with("discretionary_excusal", p2_4_excusal.minimum_left_by_icc)
        self.ground_of_excusal = p2_4_excusal.ground_of_excusal
        self.minimum_when_excused = p2_4_excusal.minimum_when_excused
        self.own_minimum = p2_4_excusal.own_minimum
        self.carrier = p2_4_affiliates.carrier
        self.transfer_stands = p2_4_affiliates.transfer_stands
        self.minimums_after_transfers = p2_4_affiliates.minimums_after_transfers
        self.aggregated_minimums = p2_4_affiliates.aggregated_minimums
        self.minimum_of_affiliate = p2_4_affiliates.minimum_of_affiliate
        self.capped_minimum = p2_2_minimum_bid.capped_minimum

        # The clocks
        self.auction_notice = p2_1_notice.enough_notice
        self.specifications_notice = p2_6_specifications.specifications_in_time
        self.excusal_deadline = p2_4_excusal.excusal_notice_deadline
        self.bidding_close_time = p3_7_window.bidding_close_time
        self.postponement = p3_7_window.postponement_permitted
        self.winner_notice = p5_8_notification.winners_told_in_time
        self.timetable_of_lot = p2_5_lots.timetable_of_lot
        self.specifications_update = p2_6_variations.updated_in_time
        self.minimum_notice = p2_4_excusal.minimum_told_in_time
        self.adjournment = p7_5_delay.is_adjournment
        self.beyond_the_limit = p7_5_delay.beyond_the_limit
        self.postponement_in_force = p3_7_window.postponement_in_force
        self.alteration = p5_9_alteration.altered_in_time
        self.transfer_notice = p2_4_affiliates.transfer_notified_in_time
        self.outcome_notice = p2_11_outcome.outcome_told_in_time
        self.mistake_in_time = p3_10_amendment.mistake_put_right_in_time
        self.invalidation_in_time = p4_4_invalidation.invalidated_in_time
        self.ruling_stands = p3_10_amendment.ruling_stands

        # Recorded facts that the Terms may contradict
        self.sovereign_claim_contradicted = p2_4_excusal.sovereign_claim_contradicted
        self.one_submission = p3_5_bids.in_one_submission
        self.needing_consultation = p1_2_consultation.decisions_needing_consultation
        self.sale_needs_consultation = _with(
            "chosen_fill", p1_2_consultation.sale_needs_consultation
        )

        # Which bids are valid
        self.corrected_bid = p3_10_amendment.is_correction
        self.too_late_to_cancel = p3_10_amendment.too_late_to_cancel
        self.non_compliant_bid = p3_12_void_bids.breaks_specifications
        self.established_bid = p6_6_finality.is_established
        self.cured_bid_counts = p6_6_finality.cured_bid_counts_in_total
        self.early_bid = p3_7_window.is_early
        self.bid_at_close = p2_8_submission.is_void_at_close
        self.late_bid = p3_11_receipt.is_late
        self.void_for_its_time = p3_12_void_bids.void_for_its_time
        self.superseded = p3_10_amendment.superseded
        self.cancelled_bids = p3_10_amendment.cancelled_bids
        self.wholly_withdrawn = p3_10_amendment.is_wholly_withdrawn
        self.withdrawn_submission_cancels = p3_10_amendment.withdrawn_submission_cancels
        self.cancels_on_other_lots = p3_10_amendment.cancels_on_other_lots
        self.spoiled_form = _repealed(p2_10_bid_form.on_spoiled_form, schemes.ELECTRONIC_BIDS)
        self.on_spoiled_forms = _with("spoiled_form", p2_10_bid_form.on_spoiled_forms)
        self.mistaken_bid = p3_10_amendment.is_withdrawn_as_mistaken
        self.invalidated_bid = p4_4_invalidation.is_invalidated
        self.partial_bid = p3_8_whole_lot.is_partial_bid
        self.conditional_bid = p3_9_conditions.is_conditional
        self.all_or_nothing_bid = _added(schemes.ALL_OR_NOTHING, p3_5_bids.is_all_or_nothing_bid)
        self.undersized_bid = p2_9_minimum_size.is_undersized
        self.void_in_itself = p3_12_void_bids.void_in_itself
        self.second_all_or_nothing = _added(
            schemes.ALL_OR_NOTHING, p3_5_bids.too_many_all_or_nothing
        )
        self.void_all_or_nothing = _with("second_all_or_nothing", p3_5_bids.void_all_or_nothing)
        self.surplus_all_or_nothing = _with(
            "second_all_or_nothing", p3_5_bids.surplus_all_or_nothing
        )
        self.bid_as_it_stands = p3_5_bids.bid_as_it_stands
        self.standard_bids = p3_5_bids.standard_bids
        self.over_bid = p3_8_whole_lot.is_over_bid
        self.surviving_over_bid = p3_8_whole_lot.surviving_over_bid
        self.sizes_after_over_bid = p3_8_whole_lot.sizes_after_over_bid
        self.bids_that_stand = p3_12_void_bids.bids_that_stand

        # Price and allocation
        self.ranked_bids = p5_3_clearing_price.ranked_bids
        self.price_of_cash_bid = p5_3_clearing_price.price_of_cash_bid
        self.price_of_percent_bid = p5_3_clearing_price.price_of_percent_bid
        self.bids_accepted = p5_3_clearing_price.bids_accepted
        self.bids_not_excluded = p5_4_allocation.bids_not_excluded
        self.chosen_fill = _added(schemes.CHOSEN_FILL, p5_5_partial_fill.chosen_fill)
        self.bids_for_partial_fill = _added(
            schemes.ALL_OR_NOTHING, p5_5_partial_fill.bids_for_partial_fill
        )
        self.bids_in_play = p5_5_partial_fill.bids_in_play
        self.clearing_price = p5_3_clearing_price.auction_clearing_price
        self.failed_lot = p5_5_partial_fill.is_failed_lot
        self.cost = p5_3_clearing_price.cost_to_icc
        self.sale = p5_5_partial_fill.sale_of_lot
        self.quoted_price = _replaced(
            p5_3_clearing_price.quoted_per_percent,
            schemes.PRICE_PER_LOT,
            p5_3_clearing_price.quoted_per_lot,
        )
        self.price_setting_all_or_nothing = _added(
            schemes.ALL_OR_NOTHING, p5_3_clearing_price.price_setting_all_or_nothing
        )
        self.all_or_nothing_allocation = _added(
            schemes.ALL_OR_NOTHING, p5_4_allocation.all_or_nothing_allocation
        )
        self.standard_allocation = p5_4_allocation.standard_allocation
        self.allocation = p5_4_allocation.allocation
        self.liable_participant = p4_2_customers.liable_participant
        self.winning_bidder = p5_7_winning_bidder.winning_bidder
        self.cash_due = p5_4_allocation.cash_due

        # Whether there is money to pay for a Lot
        self.lot_resources = _added(schemes.SUCCESS_TEST, secondary_priority.lot_resources)
        self.share_of_cost = _with("successful", p5_1_success.share_of_cost)
        self.prior_resources_for_lot = _added(
            schemes.SUCCESS_TEST, p5_1_success.prior_resources_for_lot
        )
        self.amount_needed = _added(schemes.SUCCESS_TEST, p5_1_success.amount_needed)
        self.put_to_the_test = _with("successful", p5_1_success.is_put_to_the_test)
        self.successful = _added(schemes.SUCCESS_TEST, p5_1_success.is_successful)
        self.shortfall = _added(schemes.SUCCESS_TEST, p5_6_shortfall.lot_resource_shortfall)
        self.excess = _added(schemes.SUCCESS_TEST, p5_6_shortfall.excess_lot_resources)
        self.cover_from_excess = _added(schemes.COVER_FROM_EXCESS, p5_6_shortfall.cover_from_excess)
        self.cover_from_failed_lots = _added(
            schemes.COVER_FROM_FAILED_LOTS, p5_6_shortfall.cover_from_failed_lots
        )
        self.covered = _added(schemes.COVER, p5_6_shortfall.is_covered)
        self.cover_on_offer = _with("shortfall", p5_6_shortfall.cover_on_offer)
        self.cover_drawn = _with("shortfall", p5_6_shortfall.cover_drawn)
        self.can_be_saved = _with("shortfall", p5_6_shortfall.can_be_saved)
        self.claim_on_cover = _with("shortfall", p5_6_shortfall.claim_on_cover)
        self.cover_left = _with("shortfall", p5_6_shortfall.cover_left)
        self.order_of_short_lots = _with("shortfall", p5_6_shortfall.order_of_short_lots)
        self.lots_saved = _with("shortfall", p5_6_shortfall.lots_saved)
        self.final_fill_elected = _added(schemes.FINAL_FILL, p5_7_final_fill.final_fill_is_elected)
        self.affordable_fill = _added(schemes.FINAL_FILL, p5_7_final_fill.largest_affordable_fill)
        self.final_partial_fill = _added(
            schemes.FINAL_FILL, p5_7_final_fill.final_auction_partial_fill
        )
        self.final_sale = _with("final_fill_elected", p5_7_final_fill.final_sale)
        self.excess_used_before_fill = _with(
            "final_fill_elected", p5_7_final_fill.excess_used_before_fill
        )

        # BP and tiers
        self.bids_for_threshold_price = _added(
            schemes.ALL_OR_NOTHING, p3_3_prices.bids_for_threshold_price
        )
        self.price_for_thresholds = p3_3_prices.price_for_thresholds
        self.price_behind_thresholds = p3_3_prices.price_behind_thresholds
        self.ap = p3_3_prices.ap
        self.scaled_to_fill = _added(schemes.FILL_PERCENTAGE, p3_3_prices.scaled_to_fill)
        self.senior_threshold = p3_3_prices.senior_threshold_price
        self.subordinate_threshold = p3_3_prices.subordinate_threshold_price
        self.all_or_nothing_after_partial_fill = _added(
            schemes.ALL_OR_NOTHING, p5_5_partial_fill.all_or_nothing_still_counts
        )
        self.all_or_nothing_for_ranking = _with(
            "all_or_nothing_after_partial_fill", p5_5_partial_fill.all_or_nothing_for_ranking
        )
        self.bids_of_participant = p2_6_specifications.bids_of_participant
        self.bids_counting_for_bidder = p5_3_clearing_price.bids_counting_for_bidder
        self.offered = _replaced(
            p3_5_bids.offered_above_minimum_size, schemes.EXACT_SIZE, p3_5_bids.offered_in_aggregate
        )
        self.meets_minimum = p3_1_compliance.meets_minimum
        self.minimum_to_meet = p3_1_compliance.minimum_to_meet
        self.duty_to_take_part = p2_2_minimum_bid.breaks_duty_to_take_part
        self.counted_bids = p3_3_prices.most_competitive_bids
        self.bids_in_average = p3_3_prices.bids_in_average
        self.weighted_average = p3_3_prices.weighted_average_price
        self.all_or_nothing_price = _added(schemes.ALL_OR_NOTHING, p3_3_prices.all_or_nothing_price)
        self.bp = _replaced(
            p3_3_prices.bp_of_standard_bids, schemes.ALL_OR_NOTHING, p3_3_prices.bp_of_better_offer
        )
        self.complies_on_lot = p3_3_tiers.complies_on_lot
        self.affiliate_position = _replaced(
            p2_4_affiliates.follows_affiliate_by_implication,
            schemes.AFFILIATE_RANK,
            p2_4_affiliates.follows_affiliate,
        )
        self.excused_transferor = p2_4_affiliates.keeps_own_excusal
        self.position_of_transferor = p2_4_affiliates.position_of_transferor
        self.juniorization_disapplied = _added(
            schemes.NO_JUNIORIZATION, p2_6_specifications.juniorization_disapplied
        )
        self.miss_forgiven = _added(schemes.NO_JUNIORIZATION, p2_6_specifications.miss_forgiven)
        self.counts_as_complying = _with(
            "juniorization_disapplied", p2_6_specifications.counts_as_complying
        )
        self.non_bidding = p3_3_tiers.is_non_bidding
        self.excused_bidder = p3_3_tiers.is_excused_bidder
        self.senior_bidder = p3_3_tiers.is_senior_bidder
        self.split_bidder = p3_3_tiers.is_split_bidder
        self.subordinate_bidder = p3_3_tiers.is_subordinate_bidder
        self.tier_by_price = p3_3_tiers.tier_by_price
        self.tier = p3_3_tiers.prevailing_tier
        self.tier_without_juniorization = _with(
            "juniorization_disapplied", p2_6_specifications.tier_without_juniorization
        )
        self.senior_share = p3_3_contributions.senior_share

        # Who pays
        self.lot_weightings = p3_2_weighting.lot_weightings
        self.available_amount = p3_4_scope.available_amount
        self.direct_customer_deposit = _added(
            schemes.DEPOSITS, p2_6_specifications.direct_customer_deposit
        )
        self.loss = p3_4_scope.loss_to_priority
        self.priority_established = p3_4_scope.priority_is_established
        self.non_bidders_set_apart = p3_3_tiers.non_bidders_set_apart
        self.unsold_weighting = _replaced(
            p5_5_partial_fill.unsold_weighting,
            schemes.RING_FENCE,
            secondary_priority.failed_lot_weighting,
        )
        self.weighting_divided = p5_5_partial_fill.weighting_divided
        self.lot_contribution = p3_3_contributions.lot_contribution
        self.senior_contribution = p3_3_contributions.senior_contribution
        self.senior_deposit = _added(schemes.DEPOSITS, p3_3_contributions.senior_deposit)
        self.subordinate_contribution = p3_3_contributions.subordinate_contribution
        self.parts_on_sold_lot = p3_3_contributions.parts_on_sold_lot
        self.failed_lot_contribution = _replaced(
            p3_3_contributions.failed_lot_contribution,
            schemes.RING_FENCE,
            secondary_priority.ring_fenced,
        )
        self.failed_lot_deposit = _added(schemes.DEPOSITS, p3_3_contributions.failed_lot_deposit)
        self.parts_on_failed_lot = p3_3_contributions.parts_on_failed_lot
        self.first_step = _replaced(
            p3_3_priority.non_bidders_contributions,
            schemes.RING_FENCE,
            secondary_priority.non_bidders_lot_contributions,
        )
        self.second_step = p3_3_priority.subordinate_guaranty_fund_tranche
        self.third_step = p3_3_priority.senior_guaranty_fund_tranche
        self.fourth_step = _replaced(
            p3_3_priority.icc_deposit, schemes.RING_FENCE, secondary_priority.icc_deposit_tranche
        )
        self.fifth_step = _replaced(
            p3_3_priority.non_bidders_assessments,
            schemes.RING_FENCE,
            secondary_priority.non_bidders_lot_assessments,
        )
        self.sixth_step = p3_3_priority.subordinate_assessment_tranche
        self.seventh_step = p3_3_priority.senior_assessment_tranche
        self.eighth_step = _added(
            schemes.COVER_FROM_FAILED_LOTS, secondary_priority.allocated_failed_lot_resources
        )
        self.priority = p3_3_priority.auction_priority
        self.pro_rata_charges = p3_3_priority.pro_rata_charges
        self.deposit_returned = _added(schemes.DEPOSITS, p3_3_priority.deposit_returned)

        # What is left
        self.remainder = _replaced(
            p5_10_repeat.remainder_goes_to, schemes.TEAR_UP, p5_11_repeat.torn_up_on_final_day
        )
        self.auctions_to_follow = _replaced(
            p5_10_repeat.auctions_that_may_follow,
            schemes.REPEATS,
            p5_11_repeat.only_secondary_follows,
        )
        self.available_afterwards = p3_4_scope.available_afterwards
        self.prior_resources_afterwards = p3_4_scope.prior_resources_afterwards
        self.second_auction_base = _added(
            schemes.SECOND_AUCTION, p5_6_second_auction.second_auction_base
        )
        self.minimum_before_wins = _with(
            "second_auction_base", p5_6_second_auction.minimum_before_wins
        )
        self.wins_by_bidder = _with("contracts_won", p5_6_second_auction.wins_by_bidder)
        self.contracts_won = _added(schemes.SECOND_AUCTION, p5_6_second_auction.contracts_won)
        self.reduced_minimum = _added(schemes.SECOND_AUCTION, p5_6_second_auction.reduced_minimum)
        self.winning_participants = _with(
            "amount_shifted", p5_6_second_auction.winning_participants
        )
        self.amount_shifted = _added(schemes.SECOND_AUCTION, p5_6_second_auction.amount_shifted)
        self.stays_excused = _with("increases", p5_6_second_auction.stays_excused)
        self.who_takes_the_increase = _with("increases", p5_6_second_auction.who_takes_the_increase)
        self.increases = _added(schemes.SECOND_AUCTION, p5_6_second_auction.increases)
        self.increased_minimum = _with("increases", p5_6_second_auction.increased_minimum)
        self.share_of_remainder = _added(
            schemes.SECOND_AUCTION, p5_6_second_auction.share_of_remainder
        )

        # What passes to the next auction
        self.specifications_carried = p5_10_carry_over.specifications_carried
        self.auction_carried = p5_10_carry_over.auction_carried
        self.participant_carried = p5_10_carry_over.participant_carried
        self.customer_carried = p5_10_carry_over.customer_carried
        self.lot_carried = p5_10_carry_over.lot_carried
        self.excusal_carried = p5_10_carry_over.excusal_carried
        self.minimum_carried = p5_10_carry_over.minimum_carried


DECLARED = {
    name: each if isinstance(each, Declaration) else Declaration(each)
    for name, each in vars(Provisions()).items()
}
