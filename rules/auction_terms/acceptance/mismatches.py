"""Word a failed check: the expected and actual figures, and how the auction reached its own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from auction_terms.acceptance.checks import FailedCheck
from auction_terms.formats.text import wrap
from auction_terms.model.case import ICC
from auction_terms.model.exact import money, percent
from auction_terms.model.result import Result
from auction_terms.results.explanation import Explainer

_SHOWN = 10


class Derivation(NamedTuple):
    """How the auction came to a figure: whose it is, then each paragraph with what it did."""

    title: str
    reasons: tuple[tuple[str, str], ...]

    def __str__(self) -> str:
        lines = [wrap(text, f"  {f'[{paragraph}]':<12}") for paragraph, text in self.reasons]
        return "\n".join([f"{self.title}:", *lines])


def listed(differences: Sequence[FailedCheck]) -> list[str]:
    """One step's differences, a line each."""
    lines = [str(each) for each in differences[:_SHOWN]]
    if differences[_SHOWN:]:
        lines.append(f"... and {len(differences) - _SHOWN:,} more.")
    return lines


def explained(result: Result, difference: FailedCheck) -> Derivation:
    """How the auction came to the figure that differs."""
    lot, bidder = difference.lot, difference.bidder
    if bidder:
        title, reasons = f"for {bidder}", _chain(result, bidder, lot)
    elif lot:
        title, reasons = f"for Lot {lot}", _sale(result, lot)
    else:
        title, reasons = "for the auction", _loss(result)
    return Derivation(f"Explanation {title}", tuple(reasons))


def _chain(result: Result, bidder: str, lot: str | None) -> Iterator[tuple[str, str]]:
    for link in Explainer(result).explain(bidder, depth=2 if lot else 1):
        if link.lot == lot or not lot:
            where = f", Lot {link.lot}" if link.lot and not lot else ""
            yield link.paragraph, f"{link.topic}{where}: {link.text}"


def _sale(result: Result, name: str) -> Iterator[tuple[str, str]]:
    lot = next(each for each in result.lots if each.id == name)
    won = [each for each in result.bids if each.bid.lot == name and each.allocated]
    for each in sorted(won, key=lambda each: -each.bid.price)[-_SHOWN:]:
        bid = f"Bid {each.id}, {percent(each.bid.size, 4)} at {money(each.bid.price)}"
        yield "5.4", f"{bid}, is allocated {percent(each.allocated, 4)}."
    if lot.clearing_price is None:
        yield "5.3", f"The Lot has no price: its status is {lot.status}."
    else:
        yield "5.3", f"{percent(lot.filled, 4)} is sold at {money(lot.clearing_price)}."
    if lot.ap is not None:
        yield "3.3", f"The thresholds rest on AP {money(lot.ap)} and PRI {money(lot.lot.pri)}."
    yield from _findings(result, name)


def _loss(result: Result) -> Iterator[tuple[str, str]]:
    prior = result.case.auction.prior_resources
    yield "3.4", f"The Lots cost {money(result.cost)} net; {money(prior)} ranks ahead."
    yield next(_chain(result, ICC, None))
    yield from _findings(result, None)


def _findings(result: Result, lot: str | None) -> list[tuple[str, str]]:
    found = (each for each in result.findings if lot in (None, each.lot))
    return [(each.paragraph, each.message) for each in found][:_SHOWN]
