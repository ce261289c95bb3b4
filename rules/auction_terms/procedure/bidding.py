"""Run the stages up to the close of bidding, which do not depend on what ICC then sells."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.model.case import Case, Lot
from auction_terms.model.exact import Money, Share, total
from auction_terms.model.problems import InputError
from auction_terms.model.readings import reading_problems
from auction_terms.model.workings import Stakes
from auction_terms.procedure import minimums, priority
from auction_terms.procedure.drafted_money import chargeable, with_deposits
from auction_terms.procedure.formulas import Subject, refusal
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.time_limits import check_time_limits
from auction_terms.procedure.validity import Bids, validate


class Closed(NamedTuple):
    """An auction once its bids are in and tested."""

    auction: Proceeding
    lots: Sequence[Lot]
    weightings: Mapping[str, Share]
    contributions: Mapping[str, Money]
    holdings: Stakes
    limits: Stakes  # the most of each that can be charged
    required: Mapping[str, minimums.Minimums]
    bids: Bids


def close_bidding(case: Case, edition: Edition, readings: Mapping[str, str]) -> Closed:
    """Set the minimums, and test the bids."""
    if problems := reading_problems("readings", readings):
        raise InputError(*problems)
    auction = Proceeding(case, edition, readings)
    rules, facts = auction.rules, case.auction
    if not rules.permitted_total(facts.minimum_bid_total, auction.parameters):
        place = f"auction, minimum_bid_total, under {edition.id}"
        raise InputError(minimums.total_problem(place, facts.minimum_bid_total, edition.parameters))

    lots = rules.lots_in_auction(case.lots)
    weightings = _weightings(auction, lots)
    contributions = minimums.required_contributions(auction)
    holdings = with_deposits(auction, priority.holdings_of(auction, contributions))
    required = minimums.minimum_bids(auction, lots, contributions)
    check_time_limits(auction)
    limits, bids = chargeable(auction, holdings), validate(auction)
    return Closed(auction, lots, weightings, contributions, holdings, limits, required, bids)


def _weightings(auction: Proceeding, lots: Sequence[Lot]) -> Mapping[str, Share]:
    weightings = auction.rules.lot_weightings(lots)
    if not (lots and (rules := auction.formulas.on("weighting"))):
        return weightings
    amended = auction.formulas.amend(
        "weighting", [Subject(weightings[it.id], it.id) for it in lots]
    )
    weightings = {lot.id: each.value for lot, each in zip(lots, amended, strict=True)}
    if not (whole := total(weightings.values())):
        cause = f"no Lot has any weighting ({', '.join(weightings)})"
        raise refusal(rules[-1], Subject(None), cause, "Give at least one Lot more than zero.")
    return {lot: weighting / whole for lot, weighting in weightings.items()}
