"""The Terms area: the reports that need no case."""

from functools import partial

from auction_terms.editions.duties import Party
from auction_terms.editions.initial import INITIAL_1_2
from auction_terms.results.readings.report import register_data, register_report
from auction_terms.review.duties import duties_data, duties_report, party_named
from auction_terms.web.workbench.report_pages import Content, Query, ReportPage


def _duties(query: Query) -> Content:
    edition = query.edition("terms") or INITIAL_1_2
    party = party_named(query.field("party")) if query.field("party") else None
    return Content(partial(duties_report, edition, party), partial(duties_data, edition, party))


def _readings(query: Query) -> Content:
    edition = query.edition("terms")
    return Content(partial(register_report, edition), partial(register_data, edition))


DUTIES = ReportPage(
    "/terms",
    "Duties",
    "duties-report",
    _duties,
    "duties.html",
    needs_case=False,
    context={"parties": list(Party), "usual_terms": INITIAL_1_2.id},
)
READINGS = ReportPage(
    "/terms/readings", "Readings", "readings", _readings, "readings.html", needs_case=False
)
ROUTES = [*DUTIES.routes, *READINGS.routes]
