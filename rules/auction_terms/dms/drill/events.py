"""Make secrets, hashes, and the events for an announcement and a Bid Submission."""

import json
from collections.abc import Mapping
from datetime import datetime
from hashlib import sha256
from secrets import token_hex

from attrs import evolve

from auction_terms.cases.writing import case_data
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.uploads import sheet_data
from auction_terms.dms.drill.views import Preview, bid_data
from auction_terms.model.case import Case


def new_secret() -> str:
    """A secret too long to guess, so a fast hash protects it as well as a slow one would."""
    return token_hex(20)


def hashed(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def announcement(at: datetime, case: Case, drafts: Mapping[str, str]) -> Event:
    """The event that announces an auction and gives out its Specifications."""
    announced = evolve(case, auction=evolve(case.auction, announced_at=at, specifications_at=at))
    return Event(at, "announced", {"case": case_data(announced), "drafts": drafts})


def submission(
    at: datetime,
    bidder: str,
    checked: Preview,
    request_id: str | None = None,
    automatic: bool = False,
) -> Event:
    """The event for a Bid Submission. A bidder can recompute its hash from the receipt."""
    bids = [bid_data(bid) for bid in checked.bids]
    signed = {"bidder": bidder, "received_at": at.isoformat(), "bids": bids}
    data: dict[str, object] = {
        "bidder": bidder,
        "bids": bids,
        "hash": hashed(json.dumps(signed, sort_keys=True, separators=(",", ":"))),
        "warnings": [[each.paragraph, each.message] for each in checked.warnings],
        "request_id": request_id,
        "automatic": automatic,
    }
    if checked.sheets:
        data["sheets"] = [*map(sheet_data, checked.sheets)]
    return Event(at, "submitted", data)
