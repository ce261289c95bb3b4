"""A bidder's debrief: its tier, its charge, and the price that would have made it Senior."""

from collections.abc import Collection, Sequence
from math import floor
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.formats.phrases import capitalised, joined
from auction_terms.formats.report.blocks import Block, Note, Report
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import Money, money, total
from auction_terms.model.result import LotResult, Result, Standing
from auction_terms.model.words import TIERS, basis, step_paragraph, step_title
from auction_terms.model.workings import Tier
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import rules_of
from auction_terms.results.basis import edition_lead

_NOTE = (
    "BP is the price on which a bidder is ranked, and is left out where it rests on another "
    "bidder's bids. Prices are for 100% of the Lot, and a negative one is paid by ICC. A Senior "
    "Bidder's contribution is used after the others', and can still be charged."
)


class LotDebrief(NamedTuple):
    """How one bidder ranked on one Lot."""

    id: str
    currency: str
    tier: Tier | None
    bp: Money | None  # USD, like the next; None if another bidder's bids count towards it
    senior_threshold: Money | None
    senior_price: Money | None  # in the Lot's currency, if price alone would have made it Senior
    explanation: str


class StepCharge(NamedTuple):
    """What one bidder pays at one step of the priority, in USD."""

    step: int
    paragraph: str
    title: str
    amount: Money


class Debrief(NamedTuple):
    """All that goes into one bidder's debrief. It holds no other bidder's bid, tier or charge."""

    bidder: str
    round: int
    basis: str  # the edition and the readings, in words
    lots: Sequence[LotDebrief]
    charges: Sequence[StepCharge]

    @property
    def charge(self) -> Money:
        return total(each.amount for each in self.charges)


def debrief_of(bidder: str, number: int, result: Result, edition: Edition) -> Debrief:
    """One bidder's debrief on the result of round `number`."""
    standings = [(lot, own) for lot in result.lots for own in lot.bidders if own.id == bidder]
    missed = [lot.id for lot, own in standings if not (own.complied or own.forgiven)]
    charges = [
        StepCharge(step, step_paragraph(step, result.drafted), step_title(step, result.drafted), it)
        for (step, payer), it in result.charges_by_step().items()
        if payer == bidder
    ]
    lots = [_on_lot(result, edition, lot, own, missed) for lot, own in standings]
    return Debrief(bidder, number, basis(result), lots, charges)


def _on_lot(
    result: Result, edition: Edition, lot: LotResult, own: Standing, missed: Sequence[str]
) -> LotDebrief:
    carrier, currency = own.minimum.carried_by, lot.lot.currency
    customers = [it.id for it in result.case.direct_customers if it.participant == carrier]
    cleared = [bid for bid in result.case.bids if bid.bidder in (carrier, *customers)]
    counted = {carrier} | {
        it.bidder for it in rules_of(edition).bids_of_participant(carrier, cleared)
    }
    is_own = counted == {own.id}
    threshold = lot.thresholds.senior if lot.thresholds and lot.juniorization else None
    price = None
    if own.tier is Tier.NON_BIDDING:
        lots = joined([f"Lot {each}" for each in missed])
        why = (
            f"No price would have made you Senior. Your minimum was not met on {lots}, and that "
            "makes a non-bidder on every Lot."
        )
    elif own.tier is None:
        why = "The Lot was not sold, so nobody was ranked on price."
    elif own.tier is Tier.EXCUSED:
        why = "You were excused, so you were not ranked on price."
    elif threshold is None:
        why = "Juniorization was switched off, so price did not lower your rank."
    elif own.tier is Tier.SENIOR:
        why = "The prices that were bid were enough."
    else:
        whose = "of your bids" if is_own else "of the bids that count for you"
        tried = Money(floor(100 * threshold / lot.lot.fx_rate) + 1, 100)  # the next cent above
        if _is_senior_at(tried, result, edition, lot.id, own.id, counted):
            price, outcome = tried, "you would have been Senior"
        else:
            outcome = "you would still not have been Senior: passing the threshold is not enough"
        act = "asked ICC to pay at most" if tried < 0 else "offered to pay ICC at least"
        why = f"Had each {whose} {act} {currency} {money(abs(tried))} per 100%, {outcome}."
    if carrier != own.id:
        why += f" Your minimum was transferred to {carrier}."
    return LotDebrief(lot.id, currency, own.tier, own.bp if is_own else None, threshold, price, why)


def _is_senior_at(
    price: Money, result: Result, edition: Edition, lot: str, bidder: str, whose: Collection[str]
) -> bool:
    """Rerun the auction with those bidders' lower bids raised. A draft may rank in any way."""
    bids = tuple(
        evolve(bid, price=max(bid.price, price)) if bid.lot == lot and bid.bidder in whose else bid
        for bid in result.case.bids
    )
    again = run_auction(evolve(result.case, bids=bids), edition)
    standings = (own for each in again.lots if each.id == lot for own in each.bidders)
    return any(own.id == bidder and own.tier is Tier.SENIOR for own in standings)


def debrief_report(debrief: Debrief, name: str, edition: Edition) -> Report:
    """The debrief as a document. `name` is the auction's."""
    columns = [
        Column("Lot"),
        Column("Your tier", paragraph="3.3"),
        Column("Your BP, USD", Unit.MONEY, "3.3"),
        Column("Senior threshold, USD", Unit.MONEY, "3.3"),
    ]
    rows: list[list[Cell]] = [
        [each.id, TIERS[each.tier], each.bp, each.senior_threshold] for each in debrief.lots
    ]
    charge = f"USD {money(debrief.charge)}" if debrief.charge else "nothing"
    blocks: list[Block] = [
        f"You are charged {charge}.",
        *(
            f"Lot {each.id}: {capitalised(TIERS[each.tier])}. {each.explanation}"
            for each in debrief.lots
        ),
        Table("Your tier on each Lot", columns, rows).without_empty_columns(),
        Note(_NOTE),
    ]
    if debrief.charges:
        columns = [Column("Step"), Column("Drawn from"), Column("USD", Unit.MONEY)]
        rows = [[each.paragraph, each.title, each.amount] for each in debrief.charges]
        blocks.append(Table("Your charge", columns, rows, ["Total", "", debrief.charge]))
    return Report(
        name or "Default auction",
        f"Debrief on round {debrief.round}: {debrief.bidder}",
        blocks,
        edition_lead(edition.id, edition.reconstructed, debrief.basis),
        warning=f"Confidential. For {debrief.bidder} alone.",
    )
