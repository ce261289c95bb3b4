"""One auction of a drill, with its submissions and ICC's decisions, and the case that they make."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from attrs import evolve, field, frozen

from auction_terms.dms.drill.auction_setup import AuctionSetup
from auction_terms.dms.drill.uploads import named_as
from auction_terms.dms.drill.views import Phase, Receipt
from auction_terms.dms.notices import Briefing, briefings
from auction_terms.model.case import Bid, Case, Ruling, Rulings
from auction_terms.model.exact import plain_money
from auction_terms.model.files_read import FileRead
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.procedure import run_auction
from auction_terms.procedure.validity import validate
from auction_terms.results.full_run import run_in_full
from auction_terms.results.result_json import money_or_null

CHANGED = (
    "This release works out other prices or charges than were published in the drill. The "
    "published figures are in the database's log."
)


class StoredSubmission(NamedTuple):
    """A Bid Submission that was taken."""

    receipt: Receipt
    request_id: str | None
    automatic: bool
    sheets: tuple[FileRead, ...]  # of the file behind it, if that has text that was not applied


@frozen(slots=False)
class Round:
    """One auction of a drill. It is immutable: each event makes a new `Round`."""

    number: int
    setup: AuctionSetup
    drafts: Mapping[str, str]  # their texts, by the names that the case's terms use
    script: Sequence[Bid] = ()  # for those who bid by themselves
    sent: Mapping[str, Sequence[StoredSubmission]] = field(factory=dict)  # by bidder, oldest first
    rulings: Mapping[str, Rulings] = field(factory=dict)  # the operator's, by bid or correction
    corrections: Mapping[str, Bid] = field(factory=dict)  # by the mistaken bid
    decisions: Mapping[str, Mapping[str, Any]] = field(factory=dict)  # by Lot
    published_at: datetime | None = None
    published: Mapping[str, Any] | None = None  # the figures
    came_late: Sequence[str] = ()  # the bidders that were refused after the close

    def phase(self, at: datetime) -> Phase:
        if self.published_at:
            return Phase.PUBLISHED
        phases = {each.phase for each in self.setup.lots_at(at)}
        return next((it for it in (Phase.OPEN, Phase.ANNOUNCED) if it in phases), Phase.CLOSED)

    def receipts(self, bidder: str) -> list[Receipt]:
        sent = self.sent.get(bidder, ())
        return [each.receipt._replace(superseded=each is not sent[-1]) for each in sent]

    def as_received(self, bidder: str) -> Iterator[tuple[Bid, Bid]]:
        """Each bid that a bidder ever sent: as it sent it, and as a case records it."""
        receipts = [each.receipt for each in self.sent.get(bidder, ())]
        for position, receipt in enumerate(receipts, 1):
            for row, bid in enumerate(receipt.bids, 1):
                recorded = evolve(
                    bid,
                    id=f"{bidder}-{receipt.number}-{row}",
                    submission=str(receipt.number),
                    received_at=receipt.received_at,
                )
                # A case has no row for a submission with no bids, so it shows what that took back.
                if emptied := self._emptied_at(bid.lot, receipts[position:]):
                    recorded = evolve(recorded, ruling=Ruling.WITHDRAWN, ruled_at=emptied)
                yield bid, recorded

    def _emptied_at(self, lot: str, later: Sequence[Receipt]) -> datetime | None:
        """When a bid was taken back, if only empty submissions followed while its Lot was open."""
        in_time = (it for it in later if not self.setup.time_fault(lot, it.received_at))
        first = next(in_time, None)
        if first is None or first.bids or any(it.bids for it in in_time):
            return None
        return first.received_at

    def standing(self, bidder: str) -> list[Bid]:
        """A bidder's bids that have not been replaced, before any ruling."""
        pairs = list(self.as_received(bidder))
        void = validate(self.setup.alone(bidder, [recorded for _, recorded in pairs])).void
        on_offer = {lot.id for lot in self.setup.on_offer}
        return [bid for bid, it in pairs if it.id not in void and bid.lot in on_offer]

    @cached_property
    def case(self) -> Case:
        """The round as a case, with every submission, superseded or not."""
        case, published_at = self.setup.case, self.published_at
        bids = [it for each in case.bidders for _, it in self.as_received(each.id)]
        return evolve(
            case,
            auction=evolve(
                case.auction,
                price_determined_at=published_at,
                winners_notified_at=published_at,
                outcome_notified_at=published_at,
            ),
            lots=tuple(evolve(lot, **self.decisions.get(lot.id, {})) for lot in case.lots),
            bids=tuple(it for bid in bids for it in self._ruled(bid)),
            files_read=tuple(it for each in case.bidders for it in self._sheets(each.id)),
        )

    def _sheets(self, bidder: str) -> Iterator[FileRead]:
        """The sheets with text that was not applied, behind any bid that still stands."""
        sent = [each for each in self.sent.get(bidder, ()) if each.sheets]
        standing = {id(bid) for bid in self.standing(bidder)} if sent else set()
        behind = (it.sheets for it in sent if any(id(bid) in standing for bid in it.receipt.bids))
        for sheets in dict.fromkeys(behind):
            yield from named_as(f"{bidder}'s", sheets)

    def _ruled(self, bid: Bid) -> list[Bid]:
        """A case records a correction as a new bid, beside the mistaken one that is withdrawn."""
        return [
            it.with_rulings({**it.rulings, **self.rulings[it.id]}) if it.id in self.rulings else it
            for it in filter(None, [bid, self.corrections.get(bid.id)])
        ]

    def without_rulings(self, bid: str) -> "Round":
        """The round with no ruling of the operator's on a bid, and no correction of it."""
        gone = (bid, correction_id(bid))
        return evolve(
            self,
            rulings={name: it for name, it in self.rulings.items() if name not in gone},
            corrections={name: it for name, it in self.corrections.items() if name != bid},
        )

    def with_ruling(self, bid: str, ruling: Ruling, at: datetime) -> "Round":
        """The round with one more ruling on a bid."""
        made = {**self.rulings.get(bid, {}), ruling: at}
        return evolve(self, rulings={**self.rulings, bid: made})

    def with_correction(self, bid: str, correction: Bid, at: datetime) -> "Round":
        """The round with a bid withdrawn as a mistake, and another in its place."""
        new = evolve(correction, id=correction_id(bid), received_at=at)
        corrections = {**self.corrections, bid: new.with_rulings({Ruling.CORRECTED: at})}
        return evolve(self.with_ruling(bid, Ruling.WITHDRAWN, at), corrections=corrections)

    @cached_property
    def result(self) -> Result:
        """The figures, without the further runs that price each open reading."""
        return self._checked(run_auction(self.case, self.setup.edition))

    @cached_property
    def full_result(self) -> Result:
        """The result as `run` gives it."""
        return self._checked(run_in_full(self.case, self.setup.edition))

    def _checked(self, result: Result) -> Result:
        if not self.differs_from_published(result):
            return result
        changed = Finding(Concern.BREACH, self.setup.auction.paragraph("winner_notice"), CHANGED)
        return evolve(result, findings=(changed, *result.findings))

    def differs_from_published(self, result: Result) -> bool:
        """True if the round was published with other figures, as by an earlier release."""
        return self.published not in (None, published_figures(result))

    @cached_property
    def briefings(self) -> dict[str, Briefing]:
        """What each bidder is told of the result."""
        return {each.bidder: each for each in briefings(self.result, self.setup.edition)}


def correction_id(bid: str) -> str:
    return f"{bid}-corrected"


def published_figures(result: Result) -> dict[str, Any]:
    """What the log keeps of a published result."""
    return {
        "clearing_prices": {lot.id: money_or_null(lot.clearing_price) for lot in result.lots},
        "charges": {payer: plain_money(it) for payer, it in result.charges_by_payer().items()},
        "uncovered": plain_money(result.uncovered),
    }
