"""The Auction area's routes."""

from auction_terms.web.responses import redirect
from auction_terms.web.workbench.auction import explaining, files, next_auction, reports, what_if
from auction_terms.web.workbench.visit import get, post

ROUTES = [
    *(route for page in [*reports.PAGES, next_auction.PAGE] for route in page.routes),
    get("/auction/notices/all", reports.all_notices),
    post("/auction/next", next_auction.save),
    get("/auction/report.css", lambda _: redirect("/static/report.css")),
    get("/auction/figure", explaining.figure),
    get("/auction/paragraph", explaining.paragraph),
    get("/auction/files", files.files),
    get("/auction/starter", files.starter_workbook),
    post("/auction/open", files.drop_case),
    post("/auction/bids", files.drop_bids),
    post("/auction/corrected", files.drop_correction),
    post("/auction/settle", files.settle),
    post("/auction/forget", files.forget),
    get("/auction/what-if", what_if.show),
    post("/auction/what-if", what_if.ask),
    post("/auction/what-if/save", what_if.save),
]
