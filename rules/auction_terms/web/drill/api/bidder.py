"""The JSON routes for a bidder's script."""

from collections.abc import Sequence
from typing import Annotated

from starlette.responses import Response

from auction_terms.dms.drill.bidder import NOTICES
from auction_terms.dms.drill.debrief import Debrief
from auction_terms.dms.drill.inputs import PASTED_FILE
from auction_terms.dms.drill.views import Preview, Receipt, StandingBids
from auction_terms.dms.notices import Briefing
from auction_terms.formats.json_shapes import TEXT, choice
from auction_terms.formats.report.as_html import as_html
from auction_terms.model.case import Bid
from auction_terms.web.drill.api import replies
from auction_terms.web.drill.api.operation import File, Input, Operations, RoundNumber
from auction_terms.web.drill.visit import Role, Visit
from auction_terms.web.responses import embedded

ROUTES = Operations(Role.BIDDER)

_NAME = f"The file's name, such as bids.xlsx; by default {PASTED_FILE}"
_RETRY = "A retry with the same key, in the same round, gets the first receipt"
_KIND = "By default specifications"
Bids = Annotated[object, Input(replies.BIDS.schema)]
FileName = Annotated[str, Input(TEXT.schema, source="query", about=_NAME)]
RetryKey = Annotated[str, Input(TEXT.schema, source="header", about=_RETRY, key="Idempotency-Key")]
NoticeKind = Annotated[str, Input(choice(NOTICES).schema, source="query", about=_KIND)]


@ROUTES.add("GET /api/specifications", replies.SPECIFICATIONS)
def specifications(visit: Visit) -> replies.Specifications:
    """The Lots, the times and your own minimums."""
    drill, caller, at = visit.drill, visit.caller, visit.at
    return replies.Specifications(drill.status(caller, at), drill.specifications(caller, at))


@ROUTES.add("POST /api/read", replies.BIDS_READ)
def read_bids(visit: Visit, content: File, name: FileName = PASTED_FILE) -> Sequence[Bid]:
    """The bids in a file or a pasted table, ready to check or submit.

    Text in it that was not applied is quoted in the warnings of that check and receipt.
    """
    return visit.drill.read_bids(visit.caller, visit.at, content, name)


@ROUTES.add("POST /api/check", replies.PREVIEW)
def check(visit: Visit, bids: Bids) -> Preview:
    """What would become of a Bid Submission, and who would pay whom. Nothing is kept."""
    return visit.drill.preview(visit.caller, visit.at, bids)


@ROUTES.add("PUT /api/submission", replies.RECEIPT)
def submit(visit: Visit, bids: Bids, retry: RetryKey = "") -> Receipt:
    """Replace your Bid Submission. One void bid refuses the whole, and the earlier one stands."""
    return visit.drill.submit(visit.caller, visit.at, bids, retry or None)


@ROUTES.add("GET /api/submission", replies.STANDING_BIDS)
def submission(visit: Visit) -> StandingBids:
    """Your standing bids, and every receipt, oldest first."""
    return visit.drill.submission(visit.caller, visit.at)


@ROUTES.add("GET /api/result", replies.OWN_RESULT)
def result(visit: Visit, round: RoundNumber = None) -> Briefing:
    """Your own result, once it is published."""
    return visit.drill.result(visit.caller, visit.at, round)


@ROUTES.add("GET /api/debrief", replies.DEBRIEF)
def debrief(visit: Visit, round: RoundNumber = None) -> Debrief:
    """Your tier, your charge and the price that would have made you Senior, once released."""
    return visit.drill.debrief(visit.caller, visit.at, round)


@ROUTES.add("GET /api/notice", TEXT, media="text/html")
def notice(
    visit: Visit, kind: NoticeKind = "specifications", round: RoundNumber = None
) -> Response:
    """One of your notices, as a page to keep."""
    return embedded(as_html(visit.drill.notice(visit.caller, visit.at, kind, round)))
