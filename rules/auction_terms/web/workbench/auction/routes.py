"""The area's addresses."""

from auction_terms.web.workbench.auction import files, report, what_if
from auction_terms.web.workbench.visit import get, post

ROUTES = [
    get("/auction", report.report),
    get("/auction/report.css", report.style),
    get("/auction/download", report.fetch),
    get("/auction/figure", report.figure),
    get("/auction/paragraph", report.paragraph),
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
    get("/auction/curve", what_if.curve),
]
