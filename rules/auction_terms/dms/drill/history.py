"""Replay a drill's events to give its state."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import reduce
from typing import Any

from attrs import evolve, field, frozen

from auction_terms.cases.building import build_case, source_from_data
from auction_terms.dms.drill.auction_setup import AuctionSetup
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.errors import DrillFinding
from auction_terms.dms.drill.inputs import bids_from_rows, decisions_from
from auction_terms.dms.drill.rounds import Round, StoredSubmission
from auction_terms.dms.drill.stored_drafts import stored_edition
from auction_terms.dms.drill.uploads import stored_sheet
from auction_terms.dms.drill.views import Caller, Receipt
from auction_terms.model.case import Ruling
from auction_terms.model.problems import InputError, Problem


@frozen
class History:
    """A drill's state. It is immutable, so one thread can read it while another records events."""

    callers: Mapping[str, Caller] = field(factory=dict)  # by the hash of the secret
    practising: str | None = None
    rounds: tuple[Round, ...] = ()
    debriefed: int = 0  # the last round whose debrief is released

    @property
    def current(self) -> Round:
        return self.rounds[-1]

    def after(self, events: Iterable[Event]) -> "History":
        return reduce(_apply, events, self)


def _apply(history: History, event: Event) -> History:
    data = event.data
    match event.kind:
        case "created":
            holders = [(None, data["operator"]), *data["bidders"].items()]
            return History({key: Caller(who, key) for who, key in holders}, data["practising"])
        case "secret_replaced":
            new = Caller(data["bidder"], data["hash"])
            kept = {key: it for key, it in history.callers.items() if it.bidder != new.bidder}
            return evolve(history, callers=kept | {new.key: new})
        case "announced":
            following = _announced(len(history.rounds) + 1, data)
            return evolve(history, rounds=(*history.rounds, following))
        case "close_seen":  # only its time matters, from which the clock goes on
            return history
        case "debriefed":
            return evolve(history, debriefed=data["round"])
        case "came_late":
            rounds, index = list(history.rounds), data["round"] - 1
            late = (*rounds[index].came_late, data["bidder"])
            rounds[index] = evolve(rounds[index], came_late=late)
            return evolve(history, rounds=tuple(rounds))
    return evolve(history, rounds=(*history.rounds[:-1], _apply_to_round(history.current, event)))


def _announced(number: int, data: Mapping[str, Any]) -> Round:
    terms = data["case"]["terms"]
    edition = stored_edition(terms, data["drafts"])
    case = build_case(source_from_data(data["case"], "the drill's case"), edition)
    setup = AuctionSetup(evolve(case, terms=terms, bids=()), edition)
    return Round(number, setup, data["drafts"], case.bids)


def _apply_to_round(current: Round, event: Event) -> Round:
    at, kind, data = event
    match kind:
        case "opened":
            close = datetime.fromisoformat(data["closes_at"])
            return _change_lots(current, data, opens_at=at, closes_at=close)
        case "postponed":
            return _change_lots(
                current, data, postponed_to=datetime.fromisoformat(data["closes_at"])
            )
        case "withdrawn":
            return _change_lots(current, data, withdrawn=True)
        case "submitted":
            return _submitted(current, at, data)
        case "ruled":
            return _ruled(current, at, data)
        case "decided":
            decided = decisions_from(data["lot"], data["decisions"])
            return evolve(current, decisions={**current.decisions, data["lot"]: decided})
        case "published":
            return evolve(current, published_at=at, published=data)
    cause = f"has an event that this release does not know, '{kind}'"
    raise InputError(Problem("the drill", cause, "Upgrade auction-terms."))


def _change_lots(current: Round, data: Mapping[str, Any], **values: Any) -> Round:
    return evolve(current, setup=current.setup.changed(data["lots"], **values))


def _ruled(current: Round, at: datetime, data: Mapping[str, Any]) -> Round:
    bid = data["bid"]
    if not data.get("also"):
        current = current.without_rulings(bid)
    if "correction" not in data:
        return current.with_ruling(bid, Ruling(data["ruling"]), at) if data["ruling"] else current
    (correction,) = bids_from_rows(current.setup, data["bidder"], [data["correction"]])
    return current.with_correction(bid, correction, at)


def _submitted(current: Round, at: datetime, data: Mapping[str, Any]) -> Round:
    bidder = data["bidder"]
    earlier = current.sent.get(bidder, ())
    bids = bids_from_rows(current.setup, bidder, data["bids"])
    warnings = [DrillFinding(*each) for each in data["warnings"]]
    receipt = Receipt(bidder, current.number, len(earlier) + 1, at, data["hash"], bids, warnings)
    sheets = tuple(map(stored_sheet, data.get("sheets", ())))
    sent = [*earlier, StoredSubmission(receipt, data["request_id"], data["automatic"], sheets)]
    sent.sort(key=lambda each: each.receipt.received_at)
    return evolve(current, sent={**current.sent, bidder: sent})
