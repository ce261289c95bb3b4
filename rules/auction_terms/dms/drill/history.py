"""What the events add up to. This is the one place that reads them."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import reduce
from typing import Any

from attrs import evolve, field, frozen

from auction_terms.cases.building import build_case, source_from_data
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.errors import Remark
from auction_terms.dms.drill.kept_terms import kept_edition
from auction_terms.dms.drill.reading import bids_from_rows, decisions_from
from auction_terms.dms.drill.rounds import Round, Ruled, Sent
from auction_terms.dms.drill.setting import Setting
from auction_terms.dms.drill.views import Caller, Receipt
from auction_terms.model.case import Ruling
from auction_terms.model.problems import InputError, Problem


@frozen
class History:
    """A drill so far. It never changes, so it can be read while the next is being written."""

    callers: Mapping[str, Caller] = field(factory=dict)  # by the hash of the secret
    practising: str | None = None
    rounds: tuple[Round, ...] = ()

    @property
    def current(self) -> Round:
        return self.rounds[-1]

    def after(self, events: Iterable[Event]) -> "History":
        return reduce(_after, events, self)


def _after(history: History, event: Event) -> History:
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
    return evolve(history, rounds=(*history.rounds[:-1], _in_round(history.current, event)))


def _announced(number: int, data: Mapping[str, Any]) -> Round:
    terms = data["case"]["terms"]
    edition = kept_edition(terms, data["drafts"])
    case = build_case(source_from_data(data["case"], "the drill's case"), edition)
    setting = Setting(evolve(case, terms=terms, bids=()), edition)
    return Round(number, setting, data["drafts"], case.bids)


def _in_round(now: Round, event: Event) -> Round:
    at, kind, data = event
    match kind:
        case "opened":
            close = datetime.fromisoformat(data["closes_at"])
            return _on_lots(now, data, opens_at=at, closes_at=close)
        case "postponed":
            return _on_lots(now, data, postponed_to=datetime.fromisoformat(data["closes_at"]))
        case "withdrawn":
            return _on_lots(now, data, withdrawn=True)
        case "submitted":
            return _submitted(now, at, data)
        case "ruled":
            others = {bid: it for bid, it in now.rulings.items() if bid != data["bid"]}
            ruled = {data["bid"]: _ruled(now, at, data)} if data["ruling"] else {}
            return evolve(now, rulings=others | ruled)
        case "decided":
            decided = decisions_from(data["lot"], data["decisions"])
            return evolve(now, decisions={**now.decisions, data["lot"]: decided})
        case "published":
            return evolve(now, published_at=at, published=data)
    cause = f"has an event that this release does not know, '{kind}'"
    raise InputError(Problem("the drill", cause, "Upgrade auction-terms."))


def _on_lots(now: Round, data: Mapping[str, Any], **values: Any) -> Round:
    return evolve(now, setting=now.setting.changed(data["lots"], **values))


def _ruled(now: Round, at: datetime, data: Mapping[str, Any]) -> Ruled:
    if "correction" not in data:
        return Ruled(Ruling(data["ruling"]), at)
    (correction,) = bids_from_rows(now.setting, data["bidder"], [data["correction"]])
    return Ruled(Ruling(data["ruling"]), at, correction)


def _submitted(now: Round, at: datetime, data: Mapping[str, Any]) -> Round:
    bidder = data["bidder"]
    earlier = now.sent.get(bidder, ())
    bids = bids_from_rows(now.setting, bidder, data["bids"])
    warnings = [Remark(*each) for each in data["warnings"]]
    receipt = Receipt(bidder, now.number, len(earlier) + 1, at, data["hash"], bids, warnings)
    sent = [*earlier, Sent(receipt, data["request_id"], data["automatic"])]
    sent.sort(key=lambda each: each.receipt.received_at)
    return evolve(now, sent={**now.sent, bidder: sent})
