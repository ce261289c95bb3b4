"""Slips over one member: a rule that this case applies to it, which their working leaves out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from attrs import evolve

from auction_terms.formats.phrases import first_few
from auction_terms.model.case import Bid, Case, Participant, Ruling
from auction_terms.model.exact import ZERO
from auction_terms.model.result import Result
from auction_terms.results.figures.lookup import cited_at

# The provision under which each ruling saves a bid, or keeps it out of the sale.
RULED_UNDER = {
    Ruling.ESTABLISHED: "established_bid",
    Ruling.ADMITTED: "undersized_bid",
    Ruling.CORRECTED: "corrected_bid",
    Ruling.EXCLUDED: "bids_not_excluded",
    Ruling.NOT_ESTABLISHED: "clearing_price",
}
_MOST_TRIED = 60  # each is a run of the auction


class Treatment(NamedTuple):
    """The case with some members treated otherwise than one paragraph requires."""

    slip: str
    paragraph: str
    words: str
    bidders: tuple[str, ...]
    case: Case


class _Change(NamedTuple):
    slip: str
    paragraph: str
    words: str  # with {} for the members
    bidder: str
    old: Any  # a row of the case
    new: Any  # or None, to drop the row


def treatments(result: Result) -> Iterator[Treatment]:
    """Each slip made for all the members that it could touch, and then for each one alone."""
    alike: dict[tuple[str, ...], dict[str, list[_Change]]] = defaultdict(lambda: defaultdict(list))
    for change in (*_of_bids(result), *_of_contributions(result), *_of_minimums(result)):
        alike[change[:3]][change.bidder].append(change)
    groups = [[it for own in each.values() for it in own] for each in alike.values()]
    groups += [own for each in alike.values() if len(each) > 1 for own in each.values()]
    return (_made(result.case, changes) for changes in islice(groups, _MOST_TRIED))


def _made(case: Case, changes: Sequence[_Change]) -> Treatment:
    new = {id(each.old): each.new for each in changes}
    tables: dict[str, Any] = {
        table: tuple(filter(None, (new.get(id(row), row) for row in getattr(case, table))))
        for table in ("participants", "excusals", "minimum_bids", "bids")
    }
    slip, paragraph, words = changes[0][:3]
    bidders = tuple(dict.fromkeys(each.bidder for each in changes))
    words = words.format(first_few(bidders, 3))
    return Treatment(slip, paragraph, words, bidders, evolve(case, **tables))


def ruled(bid: Bid, valid: object) -> Bid:
    """The bid with a ruling that makes it valid or void, whatever its facts."""
    return bid.with_rulings({Ruling.ESTABLISHED if valid else Ruling.NON_COMPLIANT: bid.ruled_at})


def _of_bids(result: Result) -> Iterator[_Change]:
    void = {each.id: each.void for each in result.bids}
    for bid in result.case.bids:
        if ground := void[bid.id]:
            words = "the void bidding of {} counts"
            yield _Change(
                "void-bid-counted", ground.paragraph, words, bid.bidder, bid, ruled(bid, True)
            )
            continue
        for ruling in (each for each in RULED_UNDER if each in bid.rulings):
            words = f"ICC's ruling ({ruling.replace('-', ' ')}) on a bid of {{}} is left out"
            others = {it: at for it, at in bid.rulings.items() if it is not ruling}
            paragraph = cited_at(result, RULED_UNDER[ruling])
            yield _Change(
                "ruling-left-out", paragraph, words, bid.bidder, bid, bid.with_rulings(others)
            )


def _of_contributions(result: Result) -> Iterator[_Change]:
    paragraph = cited_at(result, "wwr_counts", "available_amount")
    for each in result.case.participants:
        for slip, words, keys in _other_amounts(each, result.case.auction.defaulter_wwr):
            yield _Change(slip, paragraph, words, each.id, each, evolve(each, **keys))


def _other_amounts(
    member: Participant, defaulter_wwr: bool
) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Each slip over what a member has at stake, with its words and the keys that it changes."""
    bare, left = member.required_contribution, member.available_contribution
    whole = bare + member.wwr_contribution
    slip, add_on = "wrong-way-add-on", "the wrong-way-risk add-on of {}"
    if member.wwr_contribution and defaulter_wwr:
        words = f"{add_on} counts, though the defaulter is a Specific WWR participant"
        yield slip, words, {"required_contribution": whole, "wwr_contribution": ZERO}
    elif member.wwr_contribution:
        uncharged = {"available_contribution": bare if left is None else min(left, bare)}
        yield slip, f"{add_on} is left out", uncharged | {"wwr_contribution": ZERO}
        yield slip, f"{add_on} is not charged", uncharged
        charged = {"available_contribution": whole if left is None else left}
        yield slip, f"{add_on} does not raise its minimum", charged | {"wwr_contribution": ZERO}
    if left is not None or member.available_assessment is not None:
        words = "all that {} must contribute is at stake, and not just what is available"
        keys = dict.fromkeys(["available_contribution", "available_assessment"])
        yield "unavailable-charged", words, keys


def _of_minimums(result: Result) -> Iterator[_Change]:
    case, slip = result.case, "minimum-not-adjusted"
    for member in (each for each in case.participants if each.transfers_to):
        words, alone = "the transfer by {} is left out", evolve(member, transfers_to=None)
        yield _Change(slip, cited_at(result, "carrier"), words, member.id, member, alone)
    for excusal in case.excusals:
        words = "the excusal of {} is left out"
        yield _Change(slip, f"2.4({excusal.ground})", words, excusal.bidder, excusal, None)
    for row in case.minimum_bids:
        words = "the minimum that was set for {} gives way to its pro rata share"
        yield _Change(slip, "5.6" if row.worked_out else "3.1", words, row.bidder, row, None)
