"""Clear a table of bids that has no case, and find the cells that disagree with the result."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from attrs import evolve

from auction_terms.cases.bare_table import BareTable
from auction_terms.cases.sheets.prices import Discrepancy
from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.exact import WHOLE, ZERO, Exact, Share, money, percent, total
from auction_terms.model.problems import Problem, Remedy
from auction_terms.model.result import Citation, Concern, Finding, Void
from auction_terms.model.sale import Sale
from auction_terms.procedure import sale
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.validity import validate

_RERUNS = 20  # the most misprinted prices whose effect is worked out, at one clearing each
_PRINTED_TO = Exact(1, 20_000)  # an allocation may be rounded to two places of a percent


class Clearing(NamedTuple):
    """Each Lot's sale, and what became of each bid."""

    sales: list[Sale]
    allocated: Mapping[str, Share]
    void: Mapping[str, Void]
    findings: list[Finding]
    citations: Mapping[str, Citation]


def clear(case: Case, edition: Edition, fill: Share) -> Clearing:
    """Price and allocate the share `fill` of each Lot, without resources, tiers or charges."""
    auction = Proceeding(case, edition, {})
    bids = validate(auction)
    sales, allocated = [], dict[str, Share]()
    for lot in case.lots:
        sold = sale.priced(auction, sale.offer(auction, lot, bids.books[lot.id]), fill)
        if sold.price is None:
            reached = total(
                bid.size for bid in sale.bids_in_play(auction, sold.ranked, fill < WHOLE)
            )
            message = (
                f"Bids that can win Lot {lot.id} reach {percent(reached)} of the {percent(fill)} "
                "on offer, so there is no clearing price. ICC could declare it failed, or sell "
                "less."
            )
            auction.find(Concern.ASSUMED, auction.paragraph("failed_lot"), message)
        sales.append(sold)
        allocated |= sale.allocate(auction, sold)
    return Clearing(sales, allocated, bids.void, auction.findings, auction.citations)


def misprints(
    bare: BareTable, edition: Edition, fill: Share, cleared: Clearing
) -> Iterator[Problem]:
    """A problem for each cell that disagrees with its row or with the clearing."""
    for count, each in enumerate(bare.discrepancies):
        followed = bare.case.bids[each.position].price
        advice = f"The bid is taken at {money(followed)} per 100%."
        if each.other_price is not None and count < _RERUNS:
            advice += f" At {money(each.other_price)}, "
            advice += _effect(each, bare.case, edition, fill, cleared)
        yield Problem(each.problem.place, each.problem.cause, advice)
    for position, printed in bare.printed.items():
        ours = cleared.allocated.get(bare.case.bids[position].id, ZERO)
        if abs(printed - ours) > _PRINTED_TO:
            cause = f"shows {percent(printed)}, but the bid wins {percent(ours)}"
            place = bare.table.locate(position, "allocation")
            shown = total(bare.printed.values()) / len(bare.case.lots)
            if 0 < shown < WHOLE and abs(shown - fill) > _PRINTED_TO * len(bare.printed):
                advice = f"The column adds up to {percent(shown)}: is that the fill?"
                remedy = Remedy("sell what the table allocates", "fill", percent(shown))
                yield Problem(place, cause, advice, (remedy,))
            else:
                yield Problem(place, cause)


def _effect(
    discrepancy: Discrepancy, case: Case, edition: Edition, fill: Share, cleared: Clearing
) -> str:
    bids = list(case.bids)
    bid = bids[discrepancy.position]
    bids[discrepancy.position] = evolve(bid, price=discrepancy.other_price or ZERO)
    other = clear(evolve(case, bids=tuple(bids)), edition, fill)
    for before, after in zip(cleared.sales, other.sales, strict=True):
        if after.price is not None and after.price != before.price:
            return f"the clearing price would be {money(after.price)}."
    if other.allocated != cleared.allocated:
        return "the clearing price would be the same, but the allocations would change."
    return "the clearing price and the allocations would be the same."
