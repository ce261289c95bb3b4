"""Warn of prices whose sign or scale is out of line with the other bids and the Lot's PRI."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import money, rough_order
from auction_terms.model.files_read import FileRead
from auction_terms.model.words import bids_named

_UNITS = 100  # a slip of units is a factor of 1,000 or more, and prices run to a few PRI
_DIGIT = 8  # a digit too many or too few is a factor of about 10
_SIGN = "Check the sign: a positive price is paid by the bidder to ICC, and a negative one by ICC."
_SCALE = "Check for a digit too many or too few, or for figures in thousands or millions."
_BASIS = "Check that none of the prices, these or the others, is for 1% of the Lot."


def odd_prices(lot: Lot, bids: Sequence[Bid], files: Sequence[FileRead] = ()) -> Iterator[str]:
    """One warning for the whole Lot, or else one for each file, bidder or bid that is odd."""
    # Whole numbers in proportion to the prices keep it quick.
    rough = {bid.id: rough_order(bid.price) for bid in bids if bid.price}
    pri = rough_order(lot.pri / lot.fx_rate)
    if not rough:
        return
    low, high = min(rough.values()), max(rough.values())
    if low * high > 0 and not (_far(low, high, _DIGIT) or _far(low, pri, _UNITS)):
        return  # as is usual, they are all of one sign and much of a size
    by_bidder: dict[str, list[Bid]] = {}
    for bid in (each for each in bids if each.id in rough):
        by_bidder.setdefault(bid.bidder, []).append(bid)
    largest = [max(abs(rough[bid.id]) for bid in own) for own in by_bidder.values()]
    if all(_far(each, pri, _UNITS) for each in largest):
        furthest = max(abs(bid.price) for bid in bids)
        yield (
            f"The prices on Lot {lot.id} are out of all proportion to its PRI of "
            f"USD {money(lot.pri)}: the furthest from zero is {lot.currency} {money(furthest)} for "
            "the whole Lot. They were taken as written. Check whether they, or the PRI, are in "
            "thousands or millions."
        )
        return
    typical = [_middle(own, rough, pri) for own in by_bidder.values()]
    usual = _middle(typical, rough, pri)
    faults = {bid: _fault(it, rough[usual.id], pri, rough.values()) for bid, it in rough.items()}
    for advice in (_SIGN, _SCALE, _BASIS):
        odd = [bid for bid in bids if faults.get(bid.id) is advice]
        for whose, named in _whose(odd, by_bidder, files):
            furthest = max((bid.price for bid in named), key=lambda it: abs(it - usual.price))
            yield (
                f"{whose} on Lot {lot.id} {'are' if named[1:] else 'is'} out of line: "
                f"{lot.currency} {money(furthest)}, where the middle of the bids is "
                f"{money(usual.price)} and the PRI is USD {money(lot.pri)}. {advice} "
                "Every price was taken as written."
            )


def odd_own_prices(lot: Lot, bids: Sequence[Bid]) -> Iterator[str]:
    """As `odd_prices`, for one bidder, who must learn nothing of the others' bids."""
    warnings = list(odd_prices(lot, bids))
    yield from warnings
    high = [bid for bid in bids if bid.price * lot.fx_rate > lot.pri]
    if high and not warnings:
        yield (
            f"On Lot {lot.id} the bidder offers to pay ICC up to {lot.currency} "
            f"{money(max(bid.price for bid in high))}, which is more than the Lot's PRI of "
            f"USD {money(lot.pri)}. {_SIGN}"
        )


def _middle(bids: Sequence[Bid], rough: Mapping[str, int], pri: int) -> Bid:
    """The median by price. Of two, it is one in proportion to the PRI, and then the lower."""
    ranked = sorted(bids, key=lambda bid: rough[bid.id])
    two = ranked[(len(ranked) - 1) // 2], ranked[len(ranked) // 2]
    return min(two, key=lambda bid: _far(rough[bid.id], pri, 5 * _DIGIT))


def _fault(price: int, usual: int, pri: int, others: Collection[int]) -> str | None:
    """What to check of a price, if it is far enough from the usual one to change a tier."""
    gap = abs(price - usual)
    if _far(price, usual, 3 * _UNITS) and _far(price, pri, _UNITS):
        return _SCALE
    if 2 * gap <= 3 * pri:
        return None
    if (price < 0) != (usual < 0) and not _far(price, usual, _DIGIT):
        between = (each for each in others if 2 * abs(2 * each - price - usual) < gap)
        return None if abs(price) <= pri and any(between) else _SIGN
    if price * usual > 0 and _far(price, usual, _UNITS // 2) and not _far(price, usual, 2 * _UNITS):
        return _BASIS
    is_slight = abs(price) > abs(usual) and gap <= 10 * pri  # as a bid that is meant to lose is
    return _SCALE if _far(price, usual, _DIGIT) and not is_slight else None


def _far(one: int, other: int, factor: int) -> bool:
    """Whether one amount is over `factor` times the other in size."""
    return abs(one) * factor < abs(other) or abs(other) * factor < abs(one)


def _whose(
    odd: Sequence[Bid], by_bidder: Mapping[str, Collection[Bid]], files: Sequence[FileRead]
) -> Iterator[tuple[str, list[Bid]]]:
    """The odd bids, by the widest of a file, a bidder or some bids that takes in only odd ones."""
    left: dict[str, list[Bid]] = {}
    for bid in odd:
        left.setdefault(bid.bidder, []).append(bid)
    for file in files if left else ():
        senders = sorted(file.bidders & by_bidder.keys())
        if senders and all(len(left.get(it, ())) == len(by_bidder[it]) for it in senders):
            named = [bid for sender in senders for bid in left.pop(sender)]
            what = "prices" if named[1:] else "price"
            yield f"The {what} of {', '.join(senders)} in {file.name}", named
    for bidder in sorted(left):
        own = left[bidder]
        is_all = own[1:] and len(own) == len(by_bidder[bidder])
        yield f"{bidder}'s {'prices' if is_all else bids_named(own)}", own
