"""Our own result as separate figures, each with its paragraph."""

from collections.abc import Iterator

from auction_terms.acceptance.reconciliation.figures import Key, Value
from auction_terms.model.exact import ZERO, Exact, total
from auction_terms.model.result import Funding, LotResult, Result, Status
from auction_terms.model.words import step_paragraph
from auction_terms.results.depth import step_uses
from auction_terms.results.figures.lookup import minimum_paragraph

FUNDING = dict(zip(Funding._fields, ("cost_of_all", *Funding._fields[1:]), strict=True))
# A result lists these only where they are not zero.
_ZERO_UNLESS_LISTED = {"won", "cash", "holds", "charge", "total_charge", "used", "deposit_returned"}


class Ours:
    """A result's figures."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.figures = dict(_figures(result))
        self._bids = {each.id: each for each in result.bids}
        self._standings = {(lot.id, each.id): each for lot in result.lots for each in lot.bidders}

    def __getitem__(self, key: Key) -> Value:
        return self.figures.get(key, ZERO if key.figure in _ZERO_UNLESS_LISTED else None)

    def whose(self, key: Key) -> tuple[str, str]:
        """The Lot and the bidder that a figure is about. Either may be empty."""
        if key.bid:
            bid = self._bids[key.bid].bid
            return bid.lot, bid.bidder
        return key.lot, key.bidder

    def paragraph(self, key: Key) -> str:
        """The paragraph that decides a figure in this auction."""
        result = self.result
        if key.step:
            return step_paragraph(key.step, result.drafted)
        if key.figure in ("valid", "void_under") and (void := self._bids[key.bid].void):
            return void.paragraph
        if key.figure == "minimum_bid" and (standing := self._standings.get((key.lot, key.bidder))):
            is_customer = any(each.id == key.bidder for each in result.case.direct_customers)
            return minimum_paragraph(standing, is_customer)
        provisions = key.kind.provisions.split()
        if self[Key("status", key.lot)] is Status.WITHDRAWN:
            provisions = ["lots_in_auction"]
        cited = (result.citations[each] for each in provisions if each in result.citations)
        return next(cited, result.citations["priority"]).paragraph


def _figures(result: Result) -> Iterator[tuple[Key, Value]]:
    for lot in result.lots:
        yield from _of_lot(lot)
    for bid in result.bids:
        yield Key("valid", bid=bid.id), bid.valid
        yield Key("void_under", bid=bid.id), bid.void_under
        yield Key("allocated", bid=bid.id), bid.allocated
    yield Key("net_cost"), result.cost
    yield Key("loss"), result.loss
    for step, size, _ in step_uses(result):
        yield Key("holds", step=step), size
    charges = result.charges_by_step()
    for (step, payer), amount in charges.items():
        yield Key("charge", bidder=payer, step=step), amount
    for payer, amount in result.charges_by_payer().items():
        yield Key("total_charge", bidder=payer), amount
    for step in {step for step, _ in charges}:
        yield Key("used", step=step), total(charges[each] for each in charges if each[0] == step)
    yield Key("charged"), result.loss - result.uncovered
    yield Key("uncovered"), result.uncovered
    for customer, amount in result.deposits_returned.items():
        yield Key("deposit_returned", bidder=customer), amount


def _of_lot(lot: LotResult) -> Iterator[tuple[Key, Value]]:
    senior, subordinate = lot.thresholds or (None, None)
    price = lot.clearing_price
    own: dict[str, Value] = {
        "weighting": lot.weighting,
        **(dict(zip(FUNDING.values(), lot.funding, strict=True)) if lot.funding else {}),
        "status": lot.status,
        "filled": lot.filled,
        "clearing_price": price,
        "price_per_percent": None if price is None else price / 100,
        "remainder": lot.remainder,
        "remainder_goes_to": lot.remainder_goes_to,
        "cost": lot.cost,
        "ap": lot.ap,
        "senior_threshold": senior,
        "subordinate_threshold": subordinate,
    }
    yield from ((Key(figure, lot.id), value) for figure, value in own.items())
    for each in lot.bidders:
        standing: dict[str, Value] = {
            "minimum_bid": each.minimum_bid,
            "offered": each.offered,
            "bp": each.bp,
            "tier": each.tier,
            "senior_share": each.senior_share,
            "second_auction_minimum": each.second_minimum,
        }
        yield from ((Key(figure, lot.id, each.id), value) for figure, value in standing.items())
    wins: dict[Key, Exact] = {}
    for _, winner, share, cash in lot.awards:
        for figure, value in (("won", share), ("cash", cash)):
            key = Key(figure, lot.id, winner.participant, customer=winner.customer or "")
            wins[key] = wins.get(key, ZERO) + value
    yield from wins.items()
