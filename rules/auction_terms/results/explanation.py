"""Why one bidder won what it won and pays what it pays.

Every figure is read from what the run recorded in its result. Nothing is worked out again.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from auction_terms.clauses.p2_6_variations import specifications_for_lot, specified_numbers
from auction_terms.formats.tables import Cell
from auction_terms.model.case import ICC, Ruling
from auction_terms.model.drafted import STEP
from auction_terms.model.exact import ZERO, Money, Share, exactly, money, percent, total
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.result import BidResult, Charge, LotResult, Result, Standing, Status
from auction_terms.model.words import (
    ACCOUNTS,
    RESOURCES,
    excusal_paragraph,
    step_paragraph,
    step_title,
)
from auction_terms.model.workings import Holding, Slice, Tier
from auction_terms.results.explanation_formulas import Workings, working_text
from auction_terms.results.figures.lookup import minimum_paragraph
from auction_terms.results.step_use import step_reached

# Of several rulings on a valid bid, the first of these says most about it.
_DECISIVE = (Ruling.EXCLUDED, Ruling.NOT_ESTABLISHED, Ruling.ESTABLISHED, Ruling.CORRECTED)
# Readings under which a valid bid may not count toward the minimum.
_STRICTER_COUNTS = (("exact-minimum-size", "does-not-count"), ("partial-fill-aon", "all-purposes"))


class Topic(StrEnum):
    """What a reason in a payer's explanation is about."""

    LOT = "Lot"
    DRAFT = "Draft"
    MINIMUM = "Minimum"
    BID = "Bid"
    MISS = "Bids"
    BP = "BP"
    TIER = "Tier"
    WON = "Won"
    CLEARS = "Clears"
    SLICE = "Slice"
    NEXT = "Next"
    LOSS = "Loss"
    TOTAL = "Total"
    RETURNED = "Returned"
    DEPOSIT = "Deposit"


class Reason(NamedTuple):
    """One step in an explanation."""

    lot: str | None
    topic: Topic | str  # any other words are only a label
    paragraph: str
    text: str
    depth: int = 1  # 1 is the outline; 2 adds each bid and slice; 3 adds each clause call
    bid: str = ""  # the bid that it is about, if any
    step: int = 0  # the step of the priority that it is about, if any


def reason_rows(reasons: Iterable[Reason]) -> list[list[Cell]]:
    """A row for each reason: its Lot, if it is the first about that Lot; topic; text; paragraph."""
    rows: list[list[Cell]] = []
    for lot, group in groupby(reasons, key=lambda reason: reason.lot):
        part = f"Lot {lot}" if lot else "Charge"
        for index, each in enumerate(group):
            rows.append([None if index else part, each.topic, each.text, each.paragraph])
    return rows


def _share(share: Share) -> str:
    return percent(share, 4)


def _why_failed(lot: LotResult) -> str:
    if lot.lot.failed:
        return "under the draft's rule" if lot.failed_by else "as ICC declared"
    if lot.funding and lot.funding.shortfall:
        return f"being {money(lot.funding.shortfall)} short of resources"
    return "for want of bids"


class Explainer:
    """Explains any payer in one result. Make one and ask it about each."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self._workings = Workings(result)
        self._customers = {each.id for each in result.case.direct_customers}
        self._standings = {(lot.id, s.id): s for lot in result.lots for s in lot.bidders}
        self._bids: dict[tuple[str, str], list[BidResult]] = defaultdict(list)
        for each in result.bids:
            self._bids[each.bid.lot, each.bid.bidder].append(each)
        self._slices: dict[tuple[str, str], list[Slice]] = defaultdict(list)
        for part in result.slices:
            self._slices[part.lot, part.holding.payer].append(part)
        self._reached = step_reached(result)
        self._paid: dict[str, list[Charge]] = defaultdict(list)
        for charge in result.charges:
            self._paid[charge.payer].append(charge)
        self._not_reached: dict[str, list[tuple[int, Money]]] = defaultdict(list)
        for tranche in (draw.tranche for draw in result.draws if not draw.used):
            for holding, stake in tranche.stakes.items():
                if stake:
                    self._not_reached[holding.payer].append((tranche.step, stake))

    def explain(self, bidder: str, depth: int = 1) -> list[Reason]:
        """The chain for a bidder, or for ICC: each Lot in turn, and then the charge."""
        lots = [] if bidder == ICC else self.result.lots
        reasons = [reason for lot in lots for reason in self._on_lot(lot, bidder)]
        return [reason for reason in (*reasons, *self._charges(bidder)) if reason.depth <= depth]

    def _cite(self, provision: str) -> str:
        return self.result.citations[provision].paragraph

    def _on_lot(self, lot: LotResult, bidder: str) -> Iterator[Reason]:
        if lot.status is Status.WITHDRAWN:
            yield Reason(lot.id, Topic.LOT, self._cite("lots_in_auction"), "Withdrawn by ICC.")
            return
        standing = self._standings[lot.id, bidder]
        paragraph = minimum_paragraph(standing, bidder in self._customers)
        yield from self.formulas(lot.id, bidder, "excused", "minimum_bid")
        yield Reason(lot.id, Topic.MINIMUM, paragraph, self._minimum(lot, standing))
        yield from self.formulas(lot.id, bidder, "void")
        yield from self._each_bid(lot, bidder)
        yield from self._bp(lot, standing)
        yield from self.formulas(lot.id, bidder, "bp")
        yield from self.formulas(lot.id, None, "senior_threshold", "subordinate_threshold")
        yield self._tier(lot, standing)
        yield from self.formulas(lot.id, bidder, "tier", "senior_share")
        yield from self.formulas(lot.id, None, "weighting")
        yield from self.formulas(lot.id, None, "failed")
        yield from self.formulas(lot.id, bidder, "cap", "price_paid")
        yield from self._won(lot, bidder)
        for part in self._slices[lot.id, bidder]:
            text = (
                f"{money(part.amount)} of its {RESOURCES[part.holding.resource]} stands behind the "
                f"{'unsold' if part.unsold else 'sold'} Contracts: {money(part.senior)} senior, "
                f"{money(part.subordinate)} subordinate."
            )
            yield Reason(lot.id, Topic.SLICE, self._cite("lot_contribution"), text, depth=2)
        if standing.second_minimum is not None:
            text = f"In a Second Auction, {_share(standing.second_minimum)} of what is unsold."
            yield Reason(lot.id, Topic.NEXT, self._cite("share_of_remainder"), text, depth=2)

    def formulas(self, lot: str | None, bidder: str | None, *figures: str) -> Iterator[Reason]:
        """How a draft's formulas set these figures, if any did."""
        for sets in figures:
            for each in self._workings.on(sets, lot, bidder):
                # Like the bid itself, a rule that leaves it valid is no part of the outline.
                depth = 2 if sets == "void" and each.before == each.after else 1
                paragraph = str(each.rule.citation).partition(" ")[0]  # a term is too long
                yield Reason(lot, Topic.DRAFT, paragraph, working_text(each), depth)

    def _minimum(self, lot: LotResult, standing: Standing) -> str:
        minimum = standing.minimum
        if minimum.lifted:
            own = "lifted by the Auction Specifications"
        elif minimum.set_by:
            own = "by the draft's formula"
        elif minimum.worked_out:
            own = "as worked out from the wins in the auction before"
        elif minimum.lowered:
            own = "as ICC lowered it under 2.4(c)"
        elif minimum.excused_under:
            own = f"excused under {excusal_paragraph(minimum)}"
        elif minimum.notified is not None:
            own = "as ICC notified"
        elif standing.id in self._customers:
            own = "as a direct customer"
        else:
            all_minimums = _share(self._minimum_bid_total(lot))
            own = f"its part of {all_minimums} by Required Contribution"
        text = f"{_share(minimum.own)}, {own}"
        if minimum.carried_by != standing.id:
            return f"{text}; transferred to {minimum.carried_by}."
        if minimum.size > minimum.own:
            return f"{text}; {_share(minimum.size)} with Affiliates' transfers."
        return (
            f"{text}; capped at {_share(minimum.size)}."
            if minimum.size < minimum.own
            else f"{text}."
        )

    def _minimum_bid_total(self, lot: LotResult) -> Share:
        case = self.result.case
        numbers = specified_numbers(specifications_for_lot(case.specifications, lot.id))
        return numbers.get("minimum_bid_total", case.auction.minimum_bid_total)

    def _each_bid(self, lot: LotResult, bidder: str) -> Iterator[Reason]:
        for each in sorted(self._bids[lot.id, bidder], key=lambda each: -each.bid.price):
            bid = each.bid
            kind = "All or Nothing, " if bid.all_or_nothing else ""
            text = f"{bid.id}: {kind}{_share(bid.size)} at {lot.lot.currency} {money(bid.price)}"
            paragraph, fate, depth = self._fate(each)
            yield Reason(lot.id, Topic.BID, paragraph, f"{text} {fate}.", depth, bid=bid.id)

    def _fate(self, bid: BidResult) -> tuple[str, str, int]:
        """The paragraph that settles a bid, what became of it, and the depth that says so."""
        won = _share(bid.allocated)
        if bid.void:
            depth = 2 if bid.void.provision == "superseded" else 1
            return bid.void.paragraph, f"is void: {bid.void.reason}", depth
        match next((each for each in _DECISIVE if each in bid.bid.rulings), None):
            case Ruling.EXCLUDED:
                return self._cite("bids_not_excluded"), "was left out of the sale by ICC", 1
            case Ruling.NOT_ESTABLISHED:
                fate = "was not accepted, as no Contract was formed on it"
                return self._cite("bids_accepted"), fate, 1
            case Ruling.ESTABLISHED:
                fate = f"stands, as Contracts were formed on it: {won}"
                return self._cite("established_bid"), fate, 1
            case Ruling.CORRECTED:
                fate = f"stands as a correction, and is allocated {won}"
                return self._cite("corrected_bid"), fate, 1
            case _:
                return self._cite("standard_allocation"), f"is allocated {won}", 2

    def _bp(self, lot: LotResult, standing: Standing) -> Iterator[Reason]:
        carrier = standing.minimum.carried_by
        whose = "its" if carrier == standing.id else f"{carrier}'s"
        if not standing.complied:
            needed = self._standings[lot.id, carrier].minimum_bid
            places = 4 if _share(standing.offered) != _share(needed) else 10
            text = (
                f"Missed: {whose} bids count for {percent(standing.offered, places)} of the "
                f"{percent(needed, places)} required."
            )
            for name, choice in _STRICTER_COUNTS:
                if name in self.result.consulted and self.result.readings[name] == choice:
                    text += f" The reading in force is that {STATEMENTS[name][choice]}."
            yield Reason(lot.id, Topic.MISS, self._cite("meets_minimum"), text)
        if standing.bp is None:
            return
        bp = self._workings.before("bp", lot.id, standing.id, standing.bp)
        if bp == standing.standard_average:
            counted = [f"{_share(size)} of {bid.id}" for bid, size in standing.counted]
            listed = ", ".join(counted[:4]) + (
                f" and {len(counted) - 4} more" if counted[4:] else ""
            )
            source = f"averaging {whose} best bids ({listed})"
        else:
            source = f"{whose} All or Nothing Bid"
            if standing.offered and standing.standard_average is None:
                source += ", since the Standard Bids fall short of the minimum"
        fx = lot.lot.fx_rate
        rate = f", at {exactly(fx)} USD per {lot.lot.currency}" if fx != 1 else ""
        yield Reason(lot.id, Topic.BP, self._cite("bp"), f"{money(bp)}, {source}{rate}.")

    def _tier(self, lot: LotResult, standing: Standing) -> Reason:
        paragraph = self._cite("split_bidder")
        if standing.tier is Tier.NON_BIDDING:
            missed = [
                each.id
                for each in self.result.lots
                if (there := self._standings.get((each.id, standing.id)))
                and not (there.complied or there.forgiven)
            ]
            text = f"Non-Bidding on every Lot, for the miss on {', '.join(missed)}."
        elif lot.thresholds is None:
            paragraph, text = self._cite("failed_lot"), f"None: the Lot failed, {_why_failed(lot)}."
        elif not lot.juniorization:
            paragraph = self._cite("juniorization_disapplied")
            text = "Senior, since ICC switched juniorization off."
        elif standing.tier is Tier.EXCUSED:
            text = "Excused: it had no minimum to meet."
        else:
            senior, subordinate = map(money, lot.thresholds)
            tier = Tier(self._workings.before("tier", lot.id, standing.id, standing.tier))
            share = self._workings.before(
                "senior_share", lot.id, standing.id, standing.senior_share
            )
            senior_part = f", which makes it {_share(share or ZERO)} senior"
            divided = senior_part if tier is standing.tier else ""
            text = {
                Tier.SENIOR: f"Senior: BP is above the senior threshold of {senior}.",
                Tier.SUBORDINATE: f"Subordinate: BP is below the lower threshold of {subordinate}.",
                Tier.SPLIT: f"Split: BP lies between {subordinate} and {senior}{divided}.",
            }[tier]
            if tier is not standing.tier:
                text = f"But for the draft, {text}"
        return Reason(lot.id, Topic.TIER, paragraph, text)

    def _won(self, lot: LotResult, bidder: str) -> Iterator[Reason]:
        if lot.clearing_price is None:
            return
        currency, paragraph = lot.lot.currency, self._cite("standard_allocation")
        price = f"{currency} {money(lot.clearing_price)}"
        awards = [award for award in lot.awards if award.bidder == bidder]
        repriced = any(
            it.after != it.before for it in self._workings.on("price_paid", lot.id, bidder)
        )
        at = f"the draft's prices, on a clearing price of {price}" if repriced else price
        for _, winner, share, cash in awards:
            account = f"{winner.participant}'s {ACCOUNTS[winner.account]} Account"
            flow = f"{'receives' if cash < 0 else 'pays'} {money(abs(cash))}"
            yield Reason(
                lot.id, Topic.WON, paragraph, f"{_share(share)} at {at}; {account} {flow}."
            )
        for customer, winner, share, _ in lot.awards:
            if winner.participant == bidder != customer:
                text = f"It answers for the {_share(share)} that its customer {customer} won."
                yield Reason(lot.id, Topic.CLEARS, self._cite("liable_participant"), text)
        if not awards:
            caps = [each.after for each in self._workings.on("cap", lot.id, bidder)]
            why = self._why_nothing(lot, self._bids[lot.id, bidder], bool(caps and caps[-1] < 1))
            text = f"Nothing{why}. Price: {price}."
            yield Reason(lot.id, Topic.WON, paragraph, text)

    @staticmethod
    def _why_nothing(lot: LotResult, bids: Sequence[BidResult], is_capped: bool) -> str:
        live = [each.bid for each in bids if each.valid and not each.bid.left_out_of_sale]
        if not live or lot.clearing_price is None:
            return ""
        if all(bid.price < lot.clearing_price for bid in live):
            return ": it bid below the price"
        if is_capped and not any(each.share == 1 for each in lot.awards):
            return ": the draft's cap keeps its bids out"
        if lot.status is Status.PARTIAL:
            return ": a partial fill ignores All or Nothing Bids"
        return ": an All or Nothing Bid took the Lot"

    def _charges(self, payer: str) -> Iterator[Reason]:
        result, charges = self.result, self._paid[payer]
        if self._reached:
            last = step_paragraph(self._reached.step, result.drafted)
            text = f"{money(result.loss)} reaches the priority, and gets as far as step {last}."
        elif result.draws:
            text = f"{money(result.loss)} reaches the priority."
        else:
            text = "Nothing was sold, so there is no priority."
        yield Reason(None, Topic.LOSS, self._cite("loss"), text)
        yield from self.formulas(None, payer, "deposit", "available", STEP, "turn")
        yield from map(self._charge, charges)
        for step, stake in self._not_reached[payer]:
            text = f"{step_title(step, result.drafted)}: its {money(stake)} is not reached."
            yield self._at_step(step, text, depth=2 if charges else 1)
        paid = total(each.amount for each in charges)
        yield Reason(None, Topic.TOTAL, self._cite("priority"), f"{money(paid)}.")
        if payer in result.deposits_returned:
            text = f"{money(result.deposits_returned[payer])} of its deposit."
            yield Reason(None, Topic.RETURNED, self._cite("deposit_returned"), text)
        elif payer in self._customers:
            text = "Under these Terms a direct customer puts up none, so its tier costs it nothing."
            yield Reason(None, Topic.DEPOSIT, self._cite("direct_customer_minimum"), text)

    def _charge(self, charge: Charge) -> Reason:
        result, holding = self.result, Holding(charge.payer, charge.resource)
        tranche, size, used = next(
            draw
            for draw in self.result.draws
            if draw.tranche.step == charge.step and holding in draw.tranche.stakes
        )
        title = step_title(charge.step, result.drafted)
        text = (
            f"{title}: holds {money(tranche.stakes[holding])} of {money(size)}, "
            f"of which {money(used)} is used; pays {money(charge.amount)}."
        )
        return self._at_step(charge.step, text)

    def _at_step(self, step: int, text: str, depth: int = 1) -> Reason:
        paragraph = step_paragraph(step, self.result.drafted)
        return Reason(None, f"Step {step}", paragraph, text, depth, step=step)
