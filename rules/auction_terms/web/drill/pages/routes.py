"""The address of each page, and whose it is."""

from auction_terms.web.drill.pages import bidder, bidding, deciding, operating, shared
from auction_terms.web.drill.visit import Role, get, post

BIDDER, OPERATOR = Role.BIDDER, Role.OPERATOR

ROUTES = [
    get("/clock", shared.clock, Role.EITHER),
    get("/bidder", bidder.home, BIDDER),
    get("/bidder/bid", bidding.form, BIDDER),
    post("/bidder/check", bidding.check, BIDDER),
    post("/bidder/change", bidding.change, BIDDER),
    post("/bidder/confirm", bidding.confirm, BIDDER),
    get("/bidder/receipt", bidder.receipt, BIDDER),
    get("/bidder/notice", bidder.notice, BIDDER),
    get("/bidder/notice/alone", bidder.notice_alone, BIDDER),
    get("/operator", operating.home, OPERATOR),
    post("/operator/open", operating.open_lots, OPERATOR),
    post("/operator/postpone", operating.postpone, OPERATOR),
    post("/operator/withdraw", operating.withdraw, OPERATOR),
    get("/operator/timeline", operating.timeline, OPERATOR),
    get("/operator/secrets", operating.secrets, OPERATOR),
    post("/operator/secrets", operating.replace_secret, OPERATOR),
    get("/operator/bids", deciding.bids, OPERATOR),
    post("/operator/rule", deciding.rule, OPERATOR),
    post("/operator/correct", deciding.correct, OPERATOR),
    get("/operator/fills", deciding.fills, OPERATOR),
    post("/operator/decide", deciding.decide, OPERATOR),
    get("/operator/result", deciding.result, OPERATOR),
    post("/operator/publish", deciding.publish, OPERATOR),
    post("/operator/next", deciding.start_next, OPERATOR),
    get("/operator/report", deciding.report, OPERATOR),
    get("/operator/report/alone", deciding.report_alone, OPERATOR),
    get("/operator/export", deciding.export, OPERATOR),
]
