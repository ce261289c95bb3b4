"""The records that a drill's methods return."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum, auto
from typing import Any, NamedTuple

from auction_terms.cases.writing import row_data
from auction_terms.dms.drill.errors import DrillFinding
from auction_terms.model.case import Bid, Lot
from auction_terms.model.files_read import FileRead

# The keys of a bid that the drill records, and that a bidder may not send.
SYSTEM_KEYS = ("bidder", "received_at", "submission", "ruling", "ruled_at")


class Secrets(NamedTuple):
    """Each party's secret, which is shown once. The database keeps only the hashes."""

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
    takes_bids: bool  # while it is open, and whenever else the Specifications allow


class DrillStatus(NamedTuple):
    """The state of the auction that every party may see. `closes_at` is the last close in force."""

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
    debriefed: int  # the debriefs of this many rounds, from the first, are released


class Preview(NamedTuple):
    """A Bid Submission as it would be taken. `payments` has a sentence for each bid."""

    bids: Sequence[Bid]
    payments: Sequence[str]
    refusals: Sequence[DrillFinding]
    warnings: Sequence[DrillFinding]
    sheets: tuple[FileRead, ...] = ()  # of its file, if that has text that was not applied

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
    warnings: Sequence[DrillFinding]
    superseded: bool = False  # whether one that arrived later has been taken


class StandingBids(NamedTuple):
    """One bidder's standing bids, and its receipts in order of arrival."""

    bids: Sequence[Bid]
    receipts: Sequence[Receipt]


class Attendance(NamedTuple):
    """Whether one bidder has submitted."""

    bidder: str
    submissions: int
    last_received_at: datetime | None
    automatic: bool


class TimelineEntry(NamedTuple):
    """One line of the timeline."""

    at: datetime
    round: int
    who: str
    what: str
    paragraph: str


class ExportedCase(NamedTuple):
    """A round's case as TOML, and the text of each draft that must lie beside it, by name."""

    case: str
    drafts: Mapping[str, str]


def bid_data(bid: Bid) -> dict[str, Any]:
    """A bid in the shape in which it is submitted."""
    return {key: it for key, it in row_data("bids", bid).items() if key not in SYSTEM_KEYS}
