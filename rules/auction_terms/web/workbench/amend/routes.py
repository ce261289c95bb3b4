"""The addresses under /amend."""

from auction_terms.web.workbench.amend import drafting, facts, money, opening
from auction_terms.web.workbench.visit import get, post

ROUTES = [
    get("/amend", opening.home),
    get("/amend/start", opening.start),
    post("/amend/open", opening.open_files),
    post("/amend/new", opening.from_edition),
    get("/amend/draft", drafting.overview),
    post("/amend/explain", drafting.explain),
    post("/amend/tie", drafting.tie),
    post("/amend/remove", drafting.remove),
    get("/amend/rule", drafting.rule),
    post("/amend/rule", drafting.rule),
    get("/amend/numbers", drafting.numbers),
    post("/amend/numbers", drafting.numbers),
    get("/amend/text", drafting.text),
    post("/amend/text", drafting.text),
    get("/amend/facts", facts.facts),
    post("/amend/facts", facts.facts),
    get("/amend/money", money.money),
    get("/amend/report", money.report),
    get("/amend/memo", money.memo),
]
