"""The address of each page, and the role that it requires."""

from auction_terms.web.drill.pages import after_close, before_close, bid_entry, bidder, layout
from auction_terms.web.drill.visit import Role, get, post

BIDDER, OPERATOR = Role.BIDDER, Role.OPERATOR

ROUTES = [
    get("/clock", layout.clock, Role.EITHER),
    get("/bidder", bidder.home, BIDDER),
    get("/bidder/bid", bid_entry.form, BIDDER),
    post("/bidder/check", bid_entry.check, BIDDER),
    post("/bidder/change", bid_entry.change, BIDDER),
    post("/bidder/confirm", bid_entry.confirm, BIDDER),
    get("/bidder/receipt", bidder.receipt, BIDDER),
    get("/bidder/notice", bidder.notice, BIDDER),
    get("/bidder/notice/alone", bidder.notice_alone, BIDDER),
    get("/operator", before_close.home, OPERATOR),
    post("/operator/open", before_close.open_lots, OPERATOR),
    post("/operator/postpone", before_close.postpone, OPERATOR),
    post("/operator/withdraw", before_close.withdraw, OPERATOR),
    get("/operator/timeline", before_close.timeline, OPERATOR),
    get("/operator/secrets", before_close.secrets, OPERATOR),
    post("/operator/secrets", before_close.replace_secret, OPERATOR),
    get("/operator/bids", after_close.bids, OPERATOR),
    post("/operator/bids", after_close.bids, OPERATOR),  # so that no price goes in an address
    post("/operator/rule", after_close.rule, OPERATOR),
    post("/operator/correct", after_close.correct, OPERATOR),
    get("/operator/fills", after_close.fills, OPERATOR),
    post("/operator/decide", after_close.decide, OPERATOR),
    get("/operator/result", after_close.result, OPERATOR),
    post("/operator/publish", after_close.publish, OPERATOR),
    post("/operator/next", after_close.start_next, OPERATOR),
    get("/operator/report", after_close.report, OPERATOR),
    get("/operator/report/alone", after_close.report_alone, OPERATOR),
    post("/operator/debrief", after_close.release_debrief, OPERATOR),
    get("/operator/record", after_close.record, OPERATOR),
    get("/operator/record/alone", after_close.record_alone, OPERATOR),
    get("/operator/export", after_close.export, OPERATOR),
]
