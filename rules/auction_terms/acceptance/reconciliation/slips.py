"""Mistakes that are often made in working out an auction. None of this is law."""

from collections.abc import Callable, Iterator
from functools import partial
from math import floor
from typing import Any, NamedTuple

from attrs import evolve

from auction_terms.acceptance.reconciliation import unpooled
from auction_terms.acceptance.reconciliation.reruns import rerun
from auction_terms.cases.drafts.formulas import with_formulas
from auction_terms.editions import Edition
from auction_terms.model.exact import Exact, Money, Share, percent, total
from auction_terms.model.result import LotResult, Result
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Counted, Stakes
from auction_terms.procedure.observation import Question, StandIns


class SlipVariant(NamedTuple):
    """One way of making a slip: what answers in place of some clauses, and what is done after."""

    slip: str
    breaks: str  # the provision
    words: str
    stand_ins: StandIns | None = None
    afterwards: Callable[[Result], Result] = lambda result: result
    rule: tuple[str, str] | None = None  # the figure that a formula sets, and the formula

    def made_in(self, result: Result, edition: Edition) -> Result | None:
        """The result that the slip would have given."""
        if self.rule:
            sets, formula = self.rule
            table = {"paragraph": "1.1", "says": self.words, "sets": sets, "formula": formula}
            drafted = with_formulas(self.slip, {"rules": [table]}, edition, [])
            edition = evolve(edition, provisions={**edition.provisions, **drafted})
        elif not self.stand_ins:
            return self.afterwards(result)
        slipped = rerun(result.case, edition, result.readings, self.stand_ins)
        return slipped and self.afterwards(slipped)


def _costed_by_bid(asked: Question) -> Sale:
    """A sale whose cost is added up from what each bid wins."""
    rules = asked.arguments[0]
    sale: Sale = asked.usual()
    if sale.price is None:
        return sale
    bids = rules.bids_in_play(rules, sale.ranked, sale.partial)
    won = rules.allocation(rules, sale, bids, sale.price)
    costs = (rules.cost(sale.price, share, sale.lot.fx_rate) for share in won.values())
    return sale._replace(cost=total(costs))


def _filled_as_allocated(result: Result) -> Result:
    lots = (evolve(lot, filled=total(each.share for each in lot.awards)) for lot in result.lots)
    return evolve(result, lots=tuple(lots))


def _average_paid(sale: Sale | LotResult) -> Money:
    return -sale.cost / sale.filled / sale.lot.fx_rate


def _priced_at_the_average(result: Result) -> Result:
    lots = (evolve(it, clearing_price=_average_paid(it)) if it.filled else it for it in result.lots)
    return evolve(result, lots=tuple(lots))


def _pay_as_bid() -> Iterator[SlipVariant]:
    variant = partial(SlipVariant, "pay-as-bid", "cash_due", rule=("price_paid", "price"))
    words = "each winner trades at its own bid, and not at the one clearing price"
    yield variant(words)
    words += ", and the thresholds rest on the average price paid"
    averaged: StandIns = {"price_behind_thresholds": lambda it: _average_paid(it.arguments[1])}
    yield variant(words, averaged)
    yield variant(
        f"{words}, which is given as the clearing price", averaged, _priced_at_the_average
    )


def _bp_over_all_bids() -> Iterator[SlipVariant]:
    def every_bid(asked: Question) -> list[Counted]:
        return [Counted(bid, bid.size) for bid in asked.arguments[0]]

    def unweighted(asked: Question) -> Any:
        counted, fx_rate = asked.arguments
        return asked.rule([Counted(bid, Exact(1)) for bid, _ in counted], fx_rate)

    variant = partial(SlipVariant, "bp-over-all-bids", "counted_bids")
    words = "BP averages all of a bidder's Standard Bids, and not just the best up to its minimum"
    yield variant(words, {"counted_bids": every_bid})
    yield variant(
        f"{words}, with no regard to their sizes",
        {"counted_bids": every_bid, "weighted_average": unweighted},
    )
    yield variant(
        "BP takes in the whole of the bid that straddles the minimum, and not just the part needed",
        {"counted_bids": lambda asked: [Counted(bid, bid.size) for bid, _ in asked.usual()]},
    )


def _half_up(number: Exact) -> int:
    return floor(number + Exact(1, 2))


def _rounded_shares() -> Iterator[SlipVariant]:
    ways: list[tuple[str, Callable[[Exact], int], tuple[int, ...]]] = [
        ("to the nearest", _half_up, (0, 1, 2, 4)),
        ("to the nearest", round, (0,)),
        ("down to a multiple of", floor, (0, 2)),
    ]
    for how, to_whole, decimals in ways:
        for unit in (Exact(1, 10 ** (places + 2)) for places in decimals):
            yield from _rounded(f"are rounded {how} {percent(unit)}", to_whole, unit)


def _rounded(words: str, to_whole: Callable[[Exact], int], unit: Share) -> Iterator[SlipVariant]:
    def rounded(share: Share) -> Share:
        return to_whole(share / unit) * unit

    def each_one(asked: Question) -> dict[str, Share]:
        return {name: rounded(share) for name, share in asked.usual().items()}

    def of_tranche(asked: Question) -> Stakes:
        used = asked.arguments[0].used
        return {payer: used * rounded(owed / used) for payer, owed in asked.usual().items()}

    shares: dict[str, tuple[str, Callable[[Question], Any]]] = {
        "pro_rata_minimums": ("minimum bids", each_one),
        "lot_weightings": ("Lots' weightings", each_one),
        "allocation": ("allocations", each_one),
        "senior_share": ("Split Bidders' senior shares", lambda asked: rounded(asked.usual())),
        "pro_rata_charges": ("payers' shares of a tranche", of_tranche),
    }
    for provision, (what, stand_in) in shares.items():
        yield SlipVariant("rounded-shares", provision, f"the {what} {words}", {provision: stand_in})
    yield SlipVariant(
        "rounded-shares",
        "allocation",
        f"the allocations {words}, and are added up to give what is sold",
        {"allocation": each_one, "sale": _costed_by_bid},
        _filled_as_allocated,
    )
    every = {provision: stand_in for provision, (_, stand_in) in shares.items()}
    yield SlipVariant("rounded-shares", "pro_rata_minimums", f"all shares {words}", every)


def _tranches_not_pooled() -> Iterator[SlipVariant]:
    for losses, words in (
        (unpooled.own_cost, "its own cost"),
        (unpooled.by_cost, "a share of the loss in proportion to its cost"),
        (unpooled.by_weighting, "its weighting's share of the loss"),
        (unpooled.by_weighting_if_sold, "its weighting's share of the loss, unless it failed"),
    ):
        words = f"the tranches are not pooled over the Lots, and each Lot alone bears {words}"
        charged = partial(unpooled.unpooled, losses)
        yield SlipVariant("tranches-not-pooled", "second_step", words, afterwards=charged)


def _threshold_wrong_side() -> Iterator[SlipVariant]:
    def tier(senior: bool, subordinate: bool) -> StandIns:
        def by_price(asked: Question) -> Any:
            rules, bp, thresholds = asked.arguments
            nudge = (senior and bp == thresholds.senior) - (
                subordinate and bp == thresholds.subordinate
            )
            return asked.rule(rules, bp + nudge, thresholds)

        return {"tier_by_price": by_price}

    def above_ap(asked: Question) -> Any:
        return 2 * asked.arguments[0] - asked.usual()

    def unless_senior(asked: Question) -> bool:
        bp, thresholds = asked.arguments
        return bool(asked.usual() and bp <= thresholds.senior)

    variant = partial(SlipVariant, "threshold-wrong-side", "split_bidder")
    exactly = "a BP exactly on {} threshold is ranked {}, and not Split"
    yield variant(exactly.format("the senior", "Senior"), tier(True, False))
    yield variant(exactly.format("the subordinate", "Subordinate"), tier(False, True))
    yield variant(exactly.format("either", "Senior or Subordinate"), tier(True, True))
    yield variant(
        "the thresholds are set above AP, and not below it",
        dict.fromkeys(["senior_threshold", "subordinate_threshold"], above_ap)
        | {"subordinate_bidder": unless_senior},
    )
    yield variant(
        "a Split Bidder's senior share is measured from the senior threshold, and not the other",
        {"senior_share": lambda asked: 1 - asked.usual()},
    )


SLIP_VARIANTS = (
    *_pay_as_bid(),
    *_bp_over_all_bids(),
    *_rounded_shares(),
    *_tranches_not_pooled(),
    *_threshold_wrong_side(),
)
