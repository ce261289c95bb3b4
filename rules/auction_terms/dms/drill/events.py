"""The events that take some making, and the hashes in them."""

import json
from collections.abc import Mapping
from datetime import datetime
from hashlib import sha256
from secrets import token_hex

from attrs import evolve

from auction_terms.cases.writing import case_data
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.views import Preview, bid_data
from auction_terms.model.case import Case


def new_secret() -> str:
    """Too long to guess, so a quick hash keeps it as safe as a slow one would."""
    return token_hex(20)


def hashed(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def announcement(at: datetime, case: Case, drafts: Mapping[str, str]) -> Event:
    """Notice of an auction, which gives out its Specifications too."""
    told = evolve(case, auction=evolve(case.auction, announced_at=at, specifications_at=at))
    return Event(at, "announced", {"case": case_data(told), "drafts": drafts})


def submission(
    at: datetime,
    bidder: str,
    checked: Preview,
    request_id: str | None = None,
    automatic: bool = False,
) -> Event:
    """Its hash is of what the receipt shows, so a bidder can work it out again."""
    bids = [bid_data(bid) for bid in checked.bids]
    signed = {"bidder": bidder, "received_at": at.isoformat(), "bids": bids}
    data = {
        "bidder": bidder,
        "bids": bids,
        "hash": hashed(json.dumps(signed, sort_keys=True, separators=(",", ":"))),
        "warnings": [[each.paragraph, each.message] for each in checked.warnings],
        "request_id": request_id,
        "automatic": automatic,
    }
    return Event(at, "submitted", data)
