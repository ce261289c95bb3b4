"""Describe each event in words, for the operator. It gives no size or price of any bid."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.history import History
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.views import Phase, TimelineEntry
from auction_terms.formats.phrases import joined, when

_PROVISIONS = {
    "announced": "auction_notice",
    "opened": "early_bid",
    "postponed": "postponement",
    "withdrawn": "lots_in_auction",
    "submitted": "late_bid",
    "came_late": "late_bid",
    "published": "winner_notice",
}
_DECISIONS = {
    "fill": "sell {}",
    "failed": "declare it failed",
    "rescue": "cover its shortfall from other Lots' excess",
    "from_failed_lots": "move resources to it from Failed Lots (limit: {})",
}


def timeline_of(events: Sequence[Event], history: History, at: datetime) -> list[TimelineEntry]:
    """Every event and every close so far, in order of time."""
    entries, announced = [], 0
    for event in events[1:]:  # the first only gives out the secrets
        if event.kind == "close_seen":
            continue
        if event.kind == "announced":
            announced += 1
        number = event.data.get("round", announced)
        current, provision = history.rounds[number - 1], _PROVISIONS.get(event.kind)
        who = event.data["bidder"] if event.kind in ("submitted", "came_late") else "Operator"
        paragraph = current.setup.auction.paragraph(provision) if provision else ""
        entries.append(TimelineEntry(event.at, number, who, _in_words(event, current), paragraph))
    entries += (entry for each in history.rounds for entry in _closes(each, at))
    return sorted(entries, key=lambda entry: entry.at)


def _closes(current: Round, at: datetime) -> Iterator[TimelineEntry]:
    setup = current.setup
    closed = {it: setup.closes.get(it) for it in setup.lots_in(Phase.CLOSED, at)}
    for close in filter(None, set(closed.values())):
        what = f"Bidding closed on {_lots([lot for lot in closed if closed[lot] == close])}."
        yield TimelineEntry(
            close, current.number, "", what, setup.auction.paragraph("bidding_close_time")
        )


def _in_words(event: Event, current: Round) -> str:
    data = event.data
    close = when(datetime.fromisoformat(data["closes_at"])) if "closes_at" in data else ""
    match event.kind:
        case "announced":
            terms = current.setup.edition.id
            return f"Announced the auction under {terms}, with its Specifications and minimums."
        case "opened":
            return f"Opened {_lots(data['lots'])}, to close at {close}."
        case "postponed":
            return f"Postponed the close of {_lots(data['lots'])} to {close}."
        case "withdrawn":
            return f"Withdrew {_lots(data['lots'])}."
        case "submitted":
            return f"Sent a Bid Submission{' automatically' if data['automatic'] else ''}."
        case "came_late":
            return "Sent a Bid Submission after the close, which was refused."
        case "debriefed":
            return "Released each bidder's debrief."
        case "ruled" if data["ruling"]:
            also = "also " if data.get("also") else ""
            return f"Ruled on bid {data['bid']}: {also}{data['ruling']}."
        case "ruled":
            return f"Took back the ruling on bid {data['bid']}."
        case "decided":
            chosen = [
                _DECISIONS[key].format("the most possible" if value == "max" else value)
                for key, value in data["decisions"].items()
            ]
            return f"Decided on Lot {data['lot']}: {joined(chosen) or 'sell it all'}."
        case "secret_replaced":
            return f"Replaced the secret of {data['bidder'] or 'the operator'}."
    return "Published the result, and released the notices."


def _lots(lots: Sequence[str]) -> str:
    return f"{'Lots' if len(lots) > 1 else 'Lot'} {joined(lots)}"
