"""What a bidder's script can do."""

from starlette.responses import Response

from auction_terms.dms.drill.views import bid_data, receipt_data
from auction_terms.formats.json_schema import FLAG, TEXT, choice, list_of, record
from auction_terms.web.drill.api import replies
from auction_terms.web.drill.api.operation import JSON, Data, Operation, asked_round
from auction_terms.web.drill.api.shapes import BIDS, REMARKS, ROUND, named, parameter
from auction_terms.web.drill.visit import Role, Visit
from auction_terms.web.responses import embedded

_RETRY = "Idempotency-Key"
_PASTED = "pasted.txt"


def specifications(visit: Visit) -> Data:
    """The Lots, the times and your own minimums."""
    drill, caller, at = visit.drill, visit.caller, visit.at
    return replies.specifications_data(drill.status(caller, at), drill.specifications(caller, at))


def read_bids(visit: Visit) -> Data:
    """The bids in a file or a pasted table, ready to check or submit. Nothing is kept."""
    name = visit.request.query_params.get("name", _PASTED)
    return {"bids": visit.drill.read_bids(visit.caller, visit.at, visit.body, name)}


def check(visit: Visit, bids: object) -> Data:
    """What would become of a Bid Submission, and who would pay whom. Nothing is kept."""
    preview = visit.drill.preview(visit.caller, visit.at, bids)
    return {
        "acceptable": preview.acceptable,
        "bids": [bid_data(each) for each in preview.bids],
        "payments": list(preview.payments),
        "refusals": replies.remarks_data(preview.refusals),
        "warnings": replies.remarks_data(preview.warnings),
    }


def submit(visit: Visit, bids: object) -> Data:
    """Replace your Bid Submission. One void bid refuses the whole, and the earlier one stands."""
    retry = visit.request.headers.get(_RETRY) or None
    return receipt_data(visit.drill.submit(visit.caller, visit.at, bids, retry))


def submission(visit: Visit) -> Data:
    """Your standing bids, and every receipt, oldest first."""
    sent = visit.drill.submission(visit.caller, visit.at)
    return {"bids": [*map(bid_data, sent.bids)], "receipts": [*map(receipt_data, sent.receipts)]}


def result(visit: Visit) -> Data:
    """Your own result, once it is published."""
    return replies.own_result_data(visit.drill.result(visit.caller, visit.at, asked_round(visit)))


def notice(visit: Visit) -> Response:
    """One of your notices, as a page to keep."""
    kind = visit.request.query_params.get("kind", "specifications")
    return embedded(visit.drill.notice(visit.caller, visit.at, kind, asked_round(visit)))


_SUBMISSION = record({"bids": BIDS})
_CHECKED = record(
    {
        "acceptable": FLAG,
        "bids": BIDS,
        "payments": list_of(TEXT),
        "refusals": REMARKS,
        "warnings": REMARKS,
    }
)
_STANDING = record({"bids": BIDS, "receipts": list_of(named("Receipt"))})
_KEY = parameter(_RETRY, TEXT, "A retry with the same key gets the first receipt", "header")
_FILE = parameter("name", TEXT, f"The file's name, such as bids.xlsx; by default {_PASTED}")
_KIND = parameter(
    "kind", choice(["specifications", "minimum", "result"]), "By default specifications"
)
_WHO = Role.BIDDER

ROUTES = [
    Operation("GET /api/specifications", _WHO, specifications, named("Specifications")),
    Operation(
        "POST /api/read",
        _WHO,
        read_bids,
        _SUBMISSION,
        TEXT | {"format": "binary"},
        parameters=(_FILE,),
        media=("application/octet-stream", JSON),
    ),
    Operation("POST /api/check", _WHO, check, _CHECKED, _SUBMISSION),
    Operation(
        "PUT /api/submission", _WHO, submit, named("Receipt"), _SUBMISSION, parameters=(_KEY,)
    ),
    Operation("GET /api/submission", _WHO, submission, _STANDING),
    Operation("GET /api/result", _WHO, result, named("OwnResult"), parameters=(ROUND,)),
    Operation(
        "GET /api/notice", _WHO, notice, TEXT, parameters=(_KIND, ROUND), media=(JSON, "text/html")
    ),
]
