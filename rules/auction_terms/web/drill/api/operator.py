"""What the operator's script can do."""

from starlette.responses import Response

from auction_terms.cases.writing import row_data
from auction_terms.dms.drill.rulings import CORRECTABLE
from auction_terms.formats.json_schema import FLAG, TEXT, choice, list_of, or_null, record
from auction_terms.model.case import Kind
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.workings import Next
from auction_terms.results.fills.report import fills_json
from auction_terms.results.result_json import result_data
from auction_terms.web.drill.api import replies
from auction_terms.web.drill.api.operation import (
    JSON,
    Data,
    Operation,
    asked_round,
    name,
    name_or_none,
)
from auction_terms.web.drill.api.shapes import COUNT, NAME, ROUND, TIME, case_keys, kind, named
from auction_terms.web.drill.visit import Role, Visit


def status(visit: Visit) -> Data:
    """The server's time, and where the auction and each Lot stand."""
    return replies.status_data(visit.drill.status(visit.caller, visit.drill.now()))


def open_bidding(visit: Visit, closes_at: object, lot: object = None) -> Data:
    """Open bidding now, on one Lot or on all that are not yet open."""
    visit.drill.open(visit.caller, visit.at, closes_at, name_or_none("lot", lot))
    return status(visit)


def postpone(visit: Visit, closes_at: object, lot: object = None) -> Data:
    """Put back the close of one Lot, or of all (3.7)."""
    visit.drill.postpone(visit.caller, visit.at, closes_at, name_or_none("lot", lot))
    return status(visit)


def withdraw(visit: Visit, lot: object) -> Data:
    """Withdraw a Lot before its close."""
    visit.drill.withdraw(visit.caller, visit.at, name("lot", lot))
    return status(visit)


def attendance(visit: Visit) -> Data:
    """Who has submitted, and when. It shows no bid."""
    rows = [
        each._asdict() | {"last_received_at": replies.time_or_null(each.last_received_at)}
        for each in visit.drill.attendance(visit.caller, visit.at)
    ]
    return {"bidders": rows}


def review(visit: Visit) -> Data:
    """After the close: every bid, and the result under the decisions so far."""
    result = visit.drill.review(visit.caller, visit.at)
    bids = [row_data("bids", each) for each in result.case.bids]
    return {"bids": bids, "result": result_data(result)}


def fills(visit: Visit) -> Response:
    """After the close: what each fill of each Lot would cost, as `fills --format json` has it."""
    return Response(fills_json(*visit.drill.fills(visit.caller, visit.at)), media_type=JSON)


def rule(visit: Visit, bid: object, ruling: object, correction: object = None) -> Data:
    """Record a ruling on a bid. Null takes it back. `corrected` needs a `correction` (3.10)."""
    ruled = name_or_none("ruling", ruling)
    visit.drill.rule(visit.caller, visit.at, name("bid", bid), ruled, correction)
    return review(visit)


def decide(visit: Visit, lot: object, **decisions: object) -> Data:
    """Replace what was decided about a Lot: its fill, its failure or its rescue."""
    visit.drill.decide(visit.caller, visit.at, name("lot", lot), decisions)
    return review(visit)


def publish(visit: Visit) -> Data:
    """Fix the result and release the notices."""
    visit.drill.publish(visit.caller, visit.at)
    return status(visit)


def report(visit: Visit) -> Data:
    """The published result, as `run --format json` has it."""
    return result_data(visit.drill.report(visit.caller, visit.at, asked_round(visit)))


def timeline(visit: Visit) -> Data:
    """All that has happened, oldest first. It shows no price or size."""
    entries = visit.drill.timeline(visit.caller, visit.at)
    return {"events": [each._asdict() | {"at": each.at.isoformat()} for each in entries]}


def export(visit: Visit) -> Data:
    """After the close: the auction as a case in TOML, and any drafts to save beside it."""
    asked = (visit.caller, visit.at, asked_round(visit))
    return {"case": visit.drill.export(*asked), "drafts": visit.drill.drafts(*asked)}


def may_follow(visit: Visit) -> Data:
    """The kinds of auction that may follow the published one."""
    return {"kinds": list(visit.drill.may_follow(visit.caller, visit.at))}


def start_next(visit: Visit, kind: object, pri: object = None) -> Data:
    """Announce the next auction. `pri` gives the new PRI of any Lot, by its id."""
    if not isinstance(pri, dict | None):
        raise InputError(Problem("pri", "is not an object", 'Write it as {"1": "5000000"}.'))
    visit.drill.start_next(visit.caller, visit.at, name("kind", kind), pri)
    return status(visit)


def replace_secret(visit: Visit, bidder: object) -> Data:
    """Replace a bidder's secret, or with null your own. The old one and its sessions end."""
    whose = name_or_none("bidder", bidder)
    return {"bidder": whose, "secret": visit.drill.replace_secret(visit.caller, visit.at, whose)}


_STATUS = named("Status")
_CLOSE = record({"closes_at": kind(Kind.MOMENT)}, {"lot": NAME})
_REVIEW = record({"bids": list_of(record({}, case_keys("bids"))), "result": named("Result")})
_CORRECTION = record({}, {key: case_keys("bids")[key] for key in CORRECTABLE})
_RULING = record({"bid": TEXT, "ruling": or_null(kind(Kind.RULING))}, {"correction": _CORRECTION})
_DECISIONS = record(
    {"lot": NAME},
    {key: case_keys("lots")[key] for key in ("fill", "failed", "rescue", "from_failed_lots")},
)
_PRESENT = record(
    {"bidder": TEXT, "submissions": COUNT, "last_received_at": or_null(TIME), "automatic": FLAG}
)
_EVENT = record({"at": TIME, "round": COUNT, "who": TEXT, "what": TEXT, "paragraph": TEXT})
_NEXT = record(
    {"kind": choice(Next)}, {"pri": {"type": "object", "additionalProperties": kind(Kind.POSITIVE)}}
)
_FILES = record({"case": TEXT, "drafts": {"type": "object", "additionalProperties": TEXT}})
_WHOSE = {"bidder": or_null(NAME)}
_WHO = Role.OPERATOR

ROUTES = [
    Operation("GET /api/status", Role.EITHER, status, _STATUS),
    Operation("POST /api/open", _WHO, open_bidding, _STATUS, _CLOSE),
    Operation("POST /api/postpone", _WHO, postpone, _STATUS, _CLOSE),
    Operation("POST /api/withdraw", _WHO, withdraw, _STATUS, record({"lot": NAME})),
    Operation("GET /api/attendance", _WHO, attendance, record({"bidders": list_of(_PRESENT)})),
    Operation("GET /api/review", _WHO, review, _REVIEW),
    Operation("GET /api/fills", _WHO, fills, {"type": "object", "required": ["lots"]}),
    Operation("PUT /api/ruling", _WHO, rule, _REVIEW, _RULING),
    Operation("PUT /api/decisions", _WHO, decide, _REVIEW, _DECISIONS),
    Operation("POST /api/publish", _WHO, publish, _STATUS, record({})),
    Operation("GET /api/report", _WHO, report, named("Result"), parameters=(ROUND,)),
    Operation("GET /api/timeline", _WHO, timeline, record({"events": list_of(_EVENT)})),
    Operation("GET /api/export", _WHO, export, _FILES, parameters=(ROUND,)),
    Operation("GET /api/next", _WHO, may_follow, record({"kinds": list_of(choice(Next))})),
    Operation("POST /api/next", _WHO, start_next, _STATUS, _NEXT),
    Operation(
        "POST /api/secret", _WHO, replace_secret, record(_WHOSE | {"secret": TEXT}), record(_WHOSE)
    ),
]
