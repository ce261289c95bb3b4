"""What the drill gives, as plain lists and objects."""

from collections.abc import Iterable
from datetime import datetime

from auction_terms.dms.drill.errors import Remark
from auction_terms.dms.drill.views import LotStatus, Status, bid_data
from auction_terms.dms.notices import Briefing, LotBriefing
from auction_terms.model.exact import exact_share, percent, plain_money, total
from auction_terms.model.result import Award, BidResult
from auction_terms.results.result_json import money_or_null
from auction_terms.web.drill.api.operation import Data


def time_or_null(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None


def remarks_data(remarks: Iterable[Remark]) -> list[Data]:
    return [each._asdict() for each in remarks]


def _times(of: Status | LotStatus) -> Data:
    opens, closes = time_or_null(of.opens_at), time_or_null(of.closes_at)
    return {"phase": of.phase, "opens_at": opens, "closes_at": closes}


def status_data(status: Status) -> Data:
    return {
        "name": status.name,
        "terms": status.terms,
        "basis": status.basis,
        "round": status.round,
        "now": status.now.isoformat(),
        **_times(status),
        "lots": [_lot_status(each) for each in status.lots],
    }


def _lot_status(status: LotStatus) -> Data:
    lot, least = status.lot, status.lot.minimum_bid_size
    return {
        "id": lot.id,
        "currency": lot.currency,
        "pri": plain_money(lot.pri),
        "minimum_bid_size": None if least is None else exact_share(least),
        "withdrawn": status.withdrawn,
        **_times(status),
    }


def specifications_data(status: Status, briefing: Briefing) -> Data:
    """The status, with the bidder's own minimum on each Lot."""
    data = status_data(status)
    for lot, own in zip(data["lots"], briefing.lots, strict=True):
        lot["minimum_bid"] = percent(own.minimum.size) if own.minimum else None
        lot["least_bid"] = exact_share(own.least_bid)
        lot["minimum_carried_by"] = own.minimum.carried_by if own.minimum else None
        lot["juniorization"] = own.lot.juniorization
    return {"bidder": briefing.bidder, **data, "variations": list(briefing.variations)}


def own_result_data(briefing: Briefing) -> Data:
    return {"bidder": briefing.bidder, "lots": [_own_lot(each) for each in briefing.lots]}


def _own_lot(own: LotBriefing) -> Data:
    return {
        "id": own.lot.id,
        "currency": own.lot.currency,
        "sold": own.sold,
        "minimum_met": own.complied,
        "clearing_price": money_or_null(own.clearing_price),
        "allocated": percent(total(each.allocated for each in own.bids)),
        "bids": [_own_bid(each) for each in own.bids],
        "awards": [_award(each) for each in own.awards],
    }


def _own_bid(each: BidResult) -> Data:
    bid = {key: value for key, value in bid_data(each.bid).items() if key != "id"}  # it is blank
    data = {"bid": bid, "valid": each.valid, "allocated": percent(each.allocated)}
    return data | ({"void_under": each.void_under} if each.void else {})


def _award(award: Award) -> Data:
    won = {"share": percent(award.share), "cash": plain_money(award.cash)}
    return {"bidder": award.bidder, **award.winner._asdict(), **won}
