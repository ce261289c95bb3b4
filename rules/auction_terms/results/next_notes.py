"""Word the notes on the next auction's case: what was assumed, rounded or not carried."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from attrs import fields

from auction_terms.editions import Edition
from auction_terms.model.case import Case, Ground
from auction_terms.model.exact import Money, money, percent
from auction_terms.model.keys import TABLES
from auction_terms.model.result import Concern, Result
from auction_terms.model.words import terms_label
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import PERCENT_PLACES, exact_minimums

# When one of these returns to its default of zero, it was spent, not dropped.
_BALANCES = ("prior_resources", "icc_deposit")


def next_notes(
    result: Result, edition: Edition, following: Case, kind: Next, pri: Mapping[str, Money]
) -> Iterator[str]:
    """The notes, a paragraph each. `pri` holds the PRIs that the user stated."""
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
    yield from _rounded(result, edition, following, kind, pri)
    if result.drafted:
        yield (
            "The draft's formulas are worked out afresh on this case. A limit or a new step counts "
            "nothing that the earlier auction charged, and a rule on minimum bids applies again to "
            "those stated here. If that is not meant, change the draft for this round."
        )
    yield from _money_not_carried(result)
    yield from _minimums_and_excusals(result, following)
    if dropped := list(_keys_not_carried(result.case, following)):
        yield f"Not carried, as they were stated for the earlier auction: {'; '.join(dropped)}."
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
    written = {(each.lot, each.bidder): each.size for each in following.minimum_bids}
    for lot in following.lots:
        old = earlier[lot.id]
        if lot.pri != pri.get(lot.id, old.lot.pri * old.remainder):
            yield f"The PRI of Lot {lot.id} is rounded to whole cents, at {money(lot.pri)}."
        exact = (it for it in exact_minimums(result, edition, kind) if it.lot == lot.id)
        if bidders := [it.bidder for it in exact if it.size != written[lot.id, it.bidder]]:
            yield (
                f"On Lot {lot.id}, the minimum is rounded down to {PERCENT_PLACES} decimal places "
                f"of a percent for {', '.join(bidders)}. A bid of the exact figure still complies."
            )


def _minimums_and_excusals(result: Result, following: Case) -> Iterator[str]:
    lots = {lot.id for lot in following.lots}
    excusals = {(each.bidder, each.lot, each.ground) for each in following.excusals}
    for each in result.case.excusals:
        if each.lot in lots and (each.bidder, each.lot, each.ground) not in excusals:
            yield (
                f"{each.bidder}'s excusal from Lot {each.lot} under 2.4({each.ground}) is not "
                "carried, as the Secondary Terms have no such ground."
            )
    written = {(each.bidder, each.lot): each.size for each in following.minimum_bids}
    dropped = []
    for told in result.case.minimum_bids:
        if told.lot in lots and (told.bidder, told.lot) not in written:
            dropped.append(f"{told.bidder} on Lot {told.lot} ({percent(told.size, 4)})")
    if result.case.specifications and written:
        yield (
            "The minimums start from those that applied under the earlier Auction Specifications, "
            "so one that was lifted or changed stays so. Replace any that ICC now sets otherwise."
        )
    if dropped:
        yield f"These notified minimums are not carried: {', '.join(dropped)}."
    for (bidder, lot), size in written.items():
        if (bidder, lot, Ground.DISCRETION) in excusals:
            yield (
                f"{bidder} keeps its excusal from Lot {lot} under 2.4(c), with a minimum of "
                f"{percent(size, 4)}{'' if size else ', so it now counts as wholly excused'}. "
                "Check that ICC still allows it."
            )


def _keys_not_carried(earlier: Case, following: Case) -> Iterator[str]:
    """List the dropped keys by comparing the two cases, so that none can be missed."""
    for key in _dropped_keys(earlier, following):
        # The first two have notes of their own, and no case states the last.
        if key not in ("excusals", "minimum_bids", "files_read"):
            yield f"the {key.replace('_', ' ')}"
    if keys := [
        key for key in _dropped_keys(earlier.auction, following.auction) if key not in _BALANCES
    ]:
        yield f"{', '.join(keys)} (auction)"
    for table in TABLES:
        if table == "auction":
            continue
        rows = {_label(row): row for row in getattr(following, table)}
        reset: dict[str, list[str]] = {}
        for row in getattr(earlier, table):
            for key in _dropped_keys(row, rows.get(_label(row), row)):
                reset.setdefault(key, []).append(" ".join(_label(row)))
        for key, labels in reset.items():
            yield f"{key} ({table}: {', '.join(labels)})"


def _dropped_keys(earlier: Any, following: Any) -> list[str]:
    """The keys that `earlier` states and `following` leaves at their defaults."""
    return [
        key.name
        for key in fields(type(earlier))
        if getattr(following, key.name) == key.default != getattr(earlier, key.name)
        or (getattr(following, key.name) == {} != getattr(earlier, key.name))
    ]


def _label(row: object) -> Sequence[str]:
    return tuple(filter(None, (getattr(row, key, "") for key in ("id", "bidder", "lot", "ground"))))
