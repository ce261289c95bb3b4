"""The JSON routes for the operator's script."""

from typing import Annotated

from starlette.responses import Response

from auction_terms.dms.drill.inputs import DECISIONS
from auction_terms.dms.drill.rulings import CORRECTABLE
from auction_terms.dms.drill.views import (
    Attendance,
    DrillStatus,
    ExportedCase,
    Preview,
    TimelineEntry,
)
from auction_terms.formats.json_schema import FLAG, choice, or_null, record
from auction_terms.formats.json_shapes import TEXT
from auction_terms.formats.report.as_html import as_html
from auction_terms.model.case import Kind
from auction_terms.model.result import Result
from auction_terms.model.workings import Next
from auction_terms.results.fills.report import fills_data
from auction_terms.web.drill.api import replies
from auction_terms.web.drill.api.operation import (
    Input,
    Name,
    NameOrNull,
    Operations,
    RoundNumber,
    case_keys,
    case_value,
    read_flag,
    read_name,
    read_name_or_null,
)
from auction_terms.web.drill.visit import Role, Visit
from auction_terms.web.responses import embedded

ROUTES = Operations(Role.OPERATOR)


_LOT, _BID = case_keys("lots"), case_keys("bids")
_PRIS = {"type": "object", "additionalProperties": case_value(Kind.POSITIVE)}
_SIZES = {"type": "object", "additionalProperties": or_null(case_value(Kind.SHARE))}
Moment = Annotated[object, Input(case_value(Kind.MOMENT))]
RulingName = Annotated[str | None, Input(or_null(case_value(Kind.RULING)), read_name_or_null)]
Correction = Annotated[object, Input(record({}, {key: _BID[key] for key in CORRECTABLE}))]
Flag = Annotated[bool, Input(FLAG, read_flag)]
NextKind = Annotated[str, Input(choice(Next), read_name)]
Pris = Annotated[object, Input(_PRIS)]
Sizes = Annotated[object, Input(_SIZES)]


@ROUTES.add("GET /api/status", replies.STATUS, Role.EITHER)
def status(visit: Visit) -> DrillStatus:
    """The server's time, and where the auction and each Lot stand."""
    return visit.drill.status(visit.caller, visit.drill.now())


@ROUTES.add("POST /api/open", replies.STATUS)
def open_bidding(visit: Visit, closes_at: Moment, lot: NameOrNull = None) -> DrillStatus:
    """Open bidding now, on one Lot or on all that are not yet open."""
    visit.drill.open(visit.caller, visit.at, closes_at, lot)
    return status(visit)


@ROUTES.add("POST /api/postpone", replies.STATUS)
def postpone(visit: Visit, closes_at: Moment, lot: NameOrNull = None) -> DrillStatus:
    """Put back the close of one Lot, or of all (3.7)."""
    visit.drill.postpone(visit.caller, visit.at, closes_at, lot)
    return status(visit)


@ROUTES.add("POST /api/withdraw", replies.STATUS)
def withdraw(visit: Visit, lot: Name) -> DrillStatus:
    """Withdraw a Lot before its close."""
    visit.drill.withdraw(visit.caller, visit.at, lot)
    return status(visit)


@ROUTES.add("GET /api/attendance", replies.ATTENDANCE)
def attendance(visit: Visit) -> list[Attendance]:
    """Who has submitted, and when. It shows no bid."""
    return visit.drill.attendance(visit.caller, visit.at)


@ROUTES.add("GET /api/review", replies.REVIEW)
def review(visit: Visit) -> Result:
    """After the close: every bid, and the result under the decisions so far."""
    return visit.drill.review(visit.caller, visit.at)


@ROUTES.add("GET /api/fills", replies.FILLS)
def fills(visit: Visit) -> dict[str, object]:
    """After the close: what each fill of each Lot would cost."""
    return fills_data(*visit.drill.fills(visit.caller, visit.at))


@ROUTES.add("POST /api/check-correction", replies.PREVIEW)
def check_correction(visit: Visit, bid: Name, correction: Correction) -> Preview:
    """Who would pay whom under a correction, and any price out of line. Nothing is kept."""
    return visit.drill.preview_correction(visit.caller, visit.at, bid, correction)


@ROUTES.add("PUT /api/ruling", replies.REVIEW)
def rule(
    visit: Visit, bid: Name, ruling: RulingName, correction: Correction = None, also: Flag = False
) -> Result:
    """Record a ruling on a bid, in place of its earlier ones or with `also` beside them.

    Null takes them back. `corrected` needs a `correction` (3.10).
    """
    visit.drill.rule(visit.caller, visit.at, bid, ruling, correction, also)
    return review(visit)


@ROUTES.add("PUT /api/decisions", replies.REVIEW)
def decide(
    visit: Visit,
    lot: Name,
    fill: Annotated[object, Input(_LOT["fill"])] = None,
    failed: Annotated[object, Input(_LOT["failed"])] = None,
    rescue: Annotated[object, Input(_LOT["rescue"])] = None,
    from_failed_lots: Annotated[object, Input(_LOT["from_failed_lots"])] = None,
) -> Result:
    """Replace what was decided about a Lot: its fill, its failure or its rescue."""
    stated = dict(zip(DECISIONS, (fill, failed, rescue, from_failed_lots), strict=True))
    visit.drill.decide(visit.caller, visit.at, lot, stated)
    return review(visit)


@ROUTES.add("POST /api/publish", replies.STATUS)
def publish(visit: Visit) -> DrillStatus:
    """Fix the result and release the notices."""
    visit.drill.publish(visit.caller, visit.at)
    return status(visit)


@ROUTES.add("GET /api/report", replies.RESULT)
def report(visit: Visit, round: RoundNumber = None) -> Result:
    """The published result, in full."""
    return visit.drill.report(visit.caller, visit.at, round)


@ROUTES.add("POST /api/debrief", replies.STATUS)
def release_debrief(visit: Visit) -> DrillStatus:
    """Release each bidder's debrief, on every round that has been published."""
    visit.drill.release_debrief(visit.caller, visit.at)
    return status(visit)


@ROUTES.add("GET /api/record", TEXT, media="text/html")
def drill_record(visit: Visit) -> Response:
    """The record of the whole drill, as a page to keep."""
    return embedded(as_html(visit.drill.record(visit.caller, visit.at)))


@ROUTES.add("GET /api/timeline", replies.TIMELINE)
def timeline(visit: Visit) -> list[TimelineEntry]:
    """All that has happened, oldest first. It shows no price or size."""
    return visit.drill.timeline(visit.caller, visit.at)


@ROUTES.add("GET /api/export", replies.EXPORT)
def export(visit: Visit, round: RoundNumber = None) -> ExportedCase:
    """After the close: the auction as a case in TOML, and any drafts to save beside it."""
    return visit.drill.export(visit.caller, visit.at, round)


@ROUTES.add("GET /api/next", replies.NEXT_KINDS)
def may_follow(visit: Visit) -> list[Next]:
    """The kinds of auction that may follow the published one."""
    return visit.drill.may_follow(visit.caller, visit.at)


@ROUTES.add("POST /api/next", replies.STATUS)
def start_next(
    visit: Visit, kind: NextKind, pri: Pris = None, minimum_bid_size: Sizes = None
) -> DrillStatus:
    """Announce the next auction. `pri` gives the new PRI of any Lot, by its id.

    A Lot has no minimum bid size unless `minimum_bid_size` gives it one, in the same way (2.9).
    """
    visit.drill.start_next(visit.caller, visit.at, kind, pri, minimum_bid_size)
    return status(visit)


@ROUTES.add("POST /api/secret", replies.NEW_SECRET)
def replace_secret(visit: Visit, bidder: NameOrNull) -> tuple[str | None, str]:
    """Replace a bidder's secret, or with null your own. The old one and its sessions end."""
    return bidder, visit.drill.replace_secret(visit.caller, visit.at, bidder)
