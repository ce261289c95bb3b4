"""The shape of each reply of the drill's API, which gives both its JSON and its schema."""

from datetime import datetime
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from auction_terms.cases.writing import row_data
from auction_terms.dms.drill.views import SYSTEM_KEYS, DrillStatus, LotStatus, Phase, bid_data
from auction_terms.dms.notices import Briefing, LotBriefing
from auction_terms.formats.json_schema import Schema, record
from auction_terms.formats.json_shapes import (
    COUNT,
    DEFINITIONS,
    FLAG,
    MONEY,
    SHARE,
    TEXT,
    Field,
    Shape,
    choice,
    list_of,
    mapping_of,
    object_of,
    or_null,
)
from auction_terms.formats.text import printable
from auction_terms.model.case import Bid, Kind
from auction_terms.model.exact import exact_share, total
from auction_terms.model.keys import PRICE_KEYS
from auction_terms.model.workings import Account, Next, Tier
from auction_terms.results import result_json
from auction_terms.web.drill.api.operation import CASE_SCHEMA, case_keys, case_value

# The schemas that the OpenAPI description names. `_component` adds to them.
COMPONENTS: dict[str, Schema] = CASE_SCHEMA["$defs"] | DEFINITIONS


def _component(name: str, shape: Shape) -> Shape:
    COMPONENTS[name] = shape.schema
    return shape._replace(schema={"$ref": f"#/components/schemas/{name}"})


def _described(shape: Shape, description: str) -> Shape:
    return shape._replace(schema=shape.schema | {"description": description})


def _read_from(attribute: str, **keys: Shape) -> dict[str, Field]:
    """Keys that are read from one attribute of the value."""
    return {key: Field(shape, f"{attribute}.{key}") for key, shape in keys.items()}


def _whole(shape: Shape) -> Field:
    """A key that holds the whole value."""
    return Field(shape, lambda value: value)


def _bid_without_id(bid: Bid) -> dict[str, object]:
    """A briefing leaves each bid's id blank."""
    return {key: value for key, value in bid_data(bid).items() if key != "id"}


_TIME = Shape({"type": "string", "format": "date-time"}, datetime.isoformat)
_EXACT_SHARE = Shape(case_value(Kind.SHARE), exact_share)
_PRINTABLE = Shape(TEXT.schema, printable)

_BID_KEYS = {key: it for key, it in case_keys("bids").items() if key not in SYSTEM_KEYS}
_BID_NEEDS = {"required": ["size"], "oneOf": [{"required": [key]} for key in PRICE_KEYS]}
_BID = _component("Bid", Shape(record({}, _BID_KEYS) | _BID_NEEDS, bid_data))
BIDS = list_of(_BID)
BIDS_READ = object_of(bids=_whole(BIDS))

_FINDINGS = list_of(
    _component("Remark", object_of(paragraph=TEXT, message=_PRINTABLE, row=or_null(COUNT)))
)
REFUSAL = _component(
    "Refusal",
    object_of(error=Field(_PRINTABLE, itemgetter(0)), findings=Field(_FINDINGS, itemgetter(1))),
)
PREVIEW = object_of(
    acceptable=FLAG, bids=BIDS, payments=list_of(TEXT), refusals=_FINDINGS, warnings=_FINDINGS
)
# It leaves out `superseded`, so that a receipt is the same whenever it is asked for.
RECEIPT = _component(
    "Receipt",
    object_of(
        bidder=TEXT,
        round=COUNT,
        number=COUNT,
        received_at=_TIME,
        hash=TEXT,
        bids=BIDS,
        warnings=list_of(object_of(paragraph=TEXT, message=TEXT)),
    ),
)
STANDING_BIDS = object_of(bids=BIDS, receipts=list_of(RECEIPT))

_TIMES = {"phase": choice(Phase), "opens_at": or_null(_TIME), "closes_at": or_null(_TIME)}
_AUCTION = {"name": TEXT, "terms": TEXT, "basis": TEXT, "round": COUNT, "now": _TIME, **_TIMES}
_LOT = {"id": TEXT, "currency": TEXT, "pri": MONEY, "minimum_bid_size": or_null(_EXACT_SHARE)}
_LOT_STATE = {"withdrawn": FLAG, **_TIMES}
STATUS = _component(
    "Status",
    object_of(
        **_AUCTION,
        lots=list_of(object_of(**_read_from("lot", **_LOT), **_LOT_STATE)),
        debriefed=_described(COUNT, "The last round whose debrief is released, or 0"),
    ),
)


class _BiddersLot(NamedTuple):
    status: LotStatus
    own: LotBriefing


class Specifications(NamedTuple):
    """The status, with one bidder's own minimums."""

    status: DrillStatus
    own: Briefing

    @property
    def lots(self) -> list[_BiddersLot]:
        return [_BiddersLot(*pair) for pair in zip(self.status.lots, self.own.lots, strict=True)]


_BIDDERS_LOT = object_of(
    **_read_from("status.lot", **_LOT),
    **_read_from("status", **_LOT_STATE),
    minimum_bid=Field(or_null(SHARE), lambda it: it.own.minimum and it.own.minimum.size),
    least_bid=Field(
        _described(_EXACT_SHARE, "One bid of this size meets the minimum"), "own.least_bid"
    ),
    minimum_carried_by=Field(
        or_null(TEXT), lambda it: it.own.minimum and it.own.minimum.carried_by
    ),
    juniorization=Field(FLAG, "own.lot.juniorization"),
)
SPECIFICATIONS = _component(
    "Specifications",
    object_of(
        bidder=Field(TEXT, "own.bidder"),
        **_read_from("status", **_AUCTION),
        lots=list_of(_BIDDERS_LOT),
        variations=Field(list_of(TEXT), "own.variations"),
    ),
)

_OWN_BID = object_of(
    bid=_BID._replace(write=_bid_without_id),
    valid=FLAG,
    allocated=SHARE,
    void_under=Field(TEXT, lambda it: it.void_under if it.void else None, optional=True),
)
_AWARD = object_of(
    bidder=TEXT,
    **_read_from("winner", participant=TEXT, account=choice(Account), customer=or_null(TEXT)),
    share=SHARE,
    cash=_described(MONEY, "In the Lot's currency; negative where ICC pays"),
)
_OWN_LOT = object_of(
    **_read_from("lot", id=TEXT, currency=TEXT),
    sold=FLAG,
    minimum_met=Field(or_null(FLAG), "complied"),
    clearing_price=_described(or_null(MONEY), "Only a winner is told it"),
    allocated=Field(SHARE, lambda lot: total(each.allocated for each in lot.bids)),
    bids=list_of(_OWN_BID),
    awards=list_of(_AWARD),
)
OWN_RESULT = _component("OwnResult", object_of(bidder=TEXT, lots=list_of(_OWN_LOT)))

_LOT_DEBRIEF = object_of(
    id=TEXT,
    currency=TEXT,
    tier=or_null(choice(Tier)),
    bp=_described(or_null(MONEY), "USD; null where it rests on another bidder's bids"),
    senior_threshold=_described(or_null(MONEY), "USD"),
    senior_price=_described(
        or_null(MONEY), "In the Lot's currency; null unless price alone would have made you Senior"
    ),
    explanation=TEXT,
)
DEBRIEF = object_of(
    bidder=TEXT,
    round=COUNT,
    charge=MONEY,
    charges=list_of(object_of(step=COUNT, amount=MONEY)),
    lots=list_of(_LOT_DEBRIEF),
)

RESULT = _component("Result", result_json.RESULT)
_RECORDED_BID = Shape(record({}, case_keys("bids")), partial(row_data, "bids"))
REVIEW = object_of(bids=Field(list_of(_RECORDED_BID), "case.bids"), result=_whole(RESULT))
FILLS = Shape({"type": "object", "required": ["lots"]})
_ATTENDANCE = object_of(
    bidder=TEXT, submissions=COUNT, last_received_at=or_null(_TIME), automatic=FLAG
)
ATTENDANCE = object_of(bidders=_whole(list_of(_ATTENDANCE)))
_EVENT = object_of(at=_TIME, round=COUNT, who=TEXT, what=TEXT, paragraph=TEXT)
TIMELINE = object_of(events=_whole(list_of(_EVENT)))
EXPORT = object_of(case=TEXT, drafts=mapping_of(TEXT))
NEXT_KINDS = object_of(kinds=_whole(list_of(choice(Next))))
NEW_SECRET = object_of(
    bidder=Field(or_null(TEXT), itemgetter(0)), secret=Field(TEXT, itemgetter(1))
)
