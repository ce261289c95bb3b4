"""What a drill shows to those who take part."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum, auto
from typing import Any, NamedTuple

from auction_terms.cases.writing import row_data
from auction_terms.dms.drill.errors import Remark
from auction_terms.model.case import Bid, Lot

NOT_THE_BIDDERS = ("bidder", "received_at", "submission", "ruling", "ruled_at")


class Secrets(NamedTuple):
    """Shown once. The database keeps only their hashes."""

    operator: str
    bidders: Mapping[str, str]


class Caller(NamedTuple):
    """Someone who has shown a secret. `key` is its hash."""

    bidder: str | None
    key: str

    @property
    def is_operator(self) -> bool:
        return self.bidder is None


class Phase(StrEnum):
    """How far an auction, or one Lot, has come."""

    ANNOUNCED = auto()
    OPEN = auto()
    CLOSED = auto()
    PUBLISHED = auto()


class LotStatus(NamedTuple):
    """One Lot's clock. A withdrawn Lot counts as closed."""

    lot: Lot  # without what ICC decided after the close
    phase: Phase
    opens_at: datetime | None
    closes_at: datetime | None
    withdrawn: bool


class Status(NamedTuple):
    """What everyone may know. `closes_at` is the last close in force."""

    name: str
    terms: str
    basis: str
    round: int
    phase: Phase
    now: datetime
    opens_at: datetime | None
    closes_at: datetime | None
    lots: Sequence[LotStatus]
    practising: str | None


class Preview(NamedTuple):
    """A Bid Submission as it would be taken. `payments` has a sentence for each bid."""

    bids: Sequence[Bid]
    payments: Sequence[str]
    refusals: Sequence[Remark]
    warnings: Sequence[Remark]

    @property
    def acceptable(self) -> bool:
        return not self.refusals


class Receipt(NamedTuple):
    """Proof of a Bid Submission. `number` counts this bidder's alone, in this round."""

    bidder: str
    round: int
    number: int
    received_at: datetime
    hash: str
    bids: Sequence[Bid]
    warnings: Sequence[Remark]
    superseded: bool = False  # whether one that arrived later has been taken


class Submitted(NamedTuple):
    """One bidder's standing bids, and its receipts in order of arrival."""

    bids: Sequence[Bid]
    receipts: Sequence[Receipt]


class Attendance(NamedTuple):
    """Whether one bidder has submitted."""

    bidder: str
    submissions: int
    last_received_at: datetime | None
    automatic: bool


class Entry(NamedTuple):
    """One line of the timeline."""

    at: datetime
    round: int
    who: str
    what: str
    paragraph: str


def bid_data(bid: Bid) -> dict[str, Any]:
    """A bid in the shape in which it is submitted."""
    return {key: it for key, it in row_data("bids", bid).items() if key not in NOT_THE_BIDDERS}


def receipt_data(receipt: Receipt) -> dict[str, Any]:
    """A receipt for programs. It is the same whenever it is asked for."""
    return {
        "bidder": receipt.bidder,
        "round": receipt.round,
        "number": receipt.number,
        "received_at": receipt.received_at.isoformat(),
        "hash": receipt.hash,
        "bids": [bid_data(bid) for bid in receipt.bids],
        "warnings": [
            {"paragraph": each.paragraph, "message": each.message} for each in receipt.warnings
        ],
    }
