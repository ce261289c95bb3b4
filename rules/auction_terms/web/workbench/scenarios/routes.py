"""The addresses under /scenarios."""

from auction_terms.web.workbench.scenarios import browsing, editing, reconciling, running, trying
from auction_terms.web.workbench.visit import get, post

ROUTES = [
    get("/scenarios", browsing.browse),
    get("/scenarios/feature", browsing.feature),
    get("/scenarios/run", running.results),
    get("/scenarios/run/download", running.report),
    get("/scenarios/edit", editing.edit),
    post("/scenarios/save", editing.save),
    post("/scenarios/add", editing.add),
    post("/scenarios/new", editing.new),
    post("/scenarios/copy", editing.copy),
    get("/scenarios/try", trying.offer),
    post("/scenarios/try", trying.work_out),
    post("/scenarios/keep", trying.keep),
    get("/scenarios/pin", editing.offer_to_pin),
    post("/scenarios/pin", editing.pin),
    get("/scenarios/reconcile", reconciling.compare),
    post("/scenarios/reconcile", reconciling.take),
    get("/scenarios/reconcile/download", reconciling.report),
]
