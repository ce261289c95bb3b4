"""Word the notes on the next auction's case: what to check, and what became of each fact."""

from collections.abc import Iterator, Mapping

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.exact import WHOLE, Money, money, percent
from auction_terms.model.result import Concern, Result
from auction_terms.model.words import terms_label
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import PERCENT_PLACES, exact_minimums
from auction_terms.results.next_changes import Fate, changes
from auction_terms.results.next_minimums import minimum_notes


def next_notes(
    result: Result, edition: Edition, following: Case, kind: Next, pri: Mapping[str, Money]
) -> dict[str, list[str]]:
    """The notes under their headings. `pri` holds the PRIs that the user stated."""
    fates = changes(result.case, following)
    repeat = result.citations["lot_carried"].paragraph
    notes = {
        "To check": list(_to_check(result, edition, following, kind, pri)),
        f"Dropped, as it ended with the earlier auction (1.2, {repeat})": fates[Fate.DROPPED],
        f"Worked out afresh (3.4, {repeat})": fates[Fate.WORKED_OUT],
        f"Carried over (3.4, {repeat})": fates[Fate.CARRIED],
        "Minimum bids": list(minimum_notes(result, edition, following)),
    }
    return {heading: each for heading, each in notes.items() if each}


def _to_check(
    result: Result, edition: Edition, following: Case, kind: Next, pri: Mapping[str, Money]
) -> Iterator[str]:
    yield (
        f"Follows an auction under {terms_label(result.terms, result.reconstructed)}. Available "
        "amounts and prior resources are what it left (3.4). Direct customers' deposits are taken "
        "to be topped up. Add the bids, the times and their zone, and ICC's new decisions."
    )
    if scaled := [lot.id for lot in following.lots if lot.id not in pri]:
        yield (
            f"ICC sets each PRI afresh (3.2). For {', '.join(scaled)} the unsold share of the old "
            "PRI stands in: replace it. Check any FX rate too."
        )
    if stated := [lot.id for lot in following.lots if lot.id in pri]:
        yield f"For {', '.join(stated)} the PRI is the new one that you gave (3.2)."
    if (total := following.auction.minimum_bid_total) != WHOLE:
        yield (
            f"The minimums still total {percent(total, 4)}, as ICC sets that from time to time and "
            "not for one auction (2.2). If it has set another total, change it: it decides who "
            "misses a minimum."
        )
    yield from _rounded(result, edition, following, kind, pri)
    if result.drafted:
        yield (
            "The draft's formulas are worked out afresh on this case. A limit or a new step counts "
            "nothing that the earlier auction charged, and a rule on minimum bids applies again to "
            "those stated here. If that is not meant, change the draft for this round."
        )
    yield from _money_not_carried(result)
    yield from (each.message for each in result.findings if each.concern is Concern.ASSUMED)


def _money_not_carried(result: Result) -> Iterator[str]:
    if result.uncovered:
        yield (
            f"{money(result.uncovered)} was left to the ICC Rules, and is not carried over. Take "
            "off the available amounts anything that the Rules charged for it."
        )
    if result.cost < 0:
        yield (
            f"{money(-result.cost)} of net proceeds is not carried over, as the ICC Rules decide "
            "its use. Add to the prior resources any of it that they put ahead of 3.3."
        )


def _rounded(
    result: Result, edition: Edition, following: Case, kind: Next, pri: Mapping[str, Money]
) -> Iterator[str]:
    earlier = {lot.id: lot for lot in result.lots}
    exact = {(each.lot, each.bidder): each.size for each in exact_minimums(result, edition, kind)}
    rounded = [each for each in following.minimum_bids if each.size != exact[each.lot, each.bidder]]
    for lot in following.lots:
        old = earlier[lot.id]
        if lot.pri != pri.get(lot.id, old.lot.pri * old.remainder):
            yield f"The PRI of Lot {lot.id} is rounded to whole cents, at {money(lot.pri)}."
        if bidders := [each.bidder for each in rounded if each.lot == lot.id]:
            yield (
                f"On Lot {lot.id}, the minimum is rounded down to {PERCENT_PLACES} decimal places "
                f"of a percent for {', '.join(bidders)}. A bid of the exact figure still complies."
            )
