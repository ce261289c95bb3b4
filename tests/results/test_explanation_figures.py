import re
from html import unescape
from urllib.parse import parse_qsl

import pytest

from auction_terms import load_case, run
from auction_terms.editions import EDITIONS
from auction_terms.formats.report.as_html import html_parts
from auction_terms.results.explanation_figures import cited_entries, explain_figure
from auction_terms.results.run_report import run_report
from auction_terms.web.workbench.auction.links import ExplanationLinks
from tests.results.three_members import BIDS, CASE

CUSTOMER = 'direct_customers = [{ id = "D", participant = "A" }]'


@pytest.mark.parametrize("terms", EDITIONS)
def test_every_figure_opens_into_itself_with_reasons_and_a_paragraph(tmp_path, terms):
    (tmp_path / "case.toml").write_text(CASE + BIDS + CUSTOMER)
    result, edition = run(load_case(tmp_path / "case.toml", terms=terms)), EDITIONS[terms]
    _, body = html_parts(run_report(result), ExplanationLinks())
    links = re.findall(r'href="/auction/figure\?([^"]+)"[^>]*>([^<]+)<', body)
    assert len(links) > 50
    for query, text in links:
        asked = dict(parse_qsl(unescape(query)))
        found = explain_figure(result, asked["table"], int(asked["row"]), asked["column"])
        assert found.value == unescape(text)
        assert found.reasons and cited_entries(edition, found.paragraphs), asked


def test_a_threshold_is_set_against_ap_and_the_pri(tmp_path):
    (tmp_path / "case.toml").write_text(CASE + BIDS)
    result = run(load_case(tmp_path / "case.toml"))
    found = explain_figure(result, "Weightings and thresholds, USD", 0, "Senior threshold")
    assert "-170.00 is 50.00 below AP, which is 50% of PRI." in [it.text for it in found.reasons]
    assert explain_figure(result, "Weightings and thresholds, USD", 1, "PRI") is None
