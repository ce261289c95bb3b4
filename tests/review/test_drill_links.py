import json

import pytest

from auction_terms.editions import EDITIONS
from auction_terms.editions.sentences import sentences
from auction_terms.review import basis, matrix
from auction_terms.review.drill_links import find_link
from auction_terms.review.gate import FaultKind
from tests.review.test_by_sentence import LATEST, changed, gaps

ON_THE_SYSTEM = {"2.4", "2.6", "2.8", "2.9", "2.11", "3.5", "3.7", "3.10", "3.11", "5.8"}


def test_each_paragraph_on_the_system_is_linked():
    assert {each.paragraph for each in sentences(LATEST) if each.drill} >= ON_THE_SYSTEM


def test_every_link_leads_to_something_that_says_what_it_does():
    links = {link for it in EDITIONS.values() for each in sentences(it) for link in each.drill}
    assert links
    assert [link for link in links if not (found := find_link(link)) or not found.summary] == []


@pytest.mark.parametrize(
    "link", ["dms.drill.timing:TimingDesk.adjourn", "dms.drill.absent:open", "dms.drill.timing"]
)
def test_a_link_to_nothing_fails_the_check(results, monkeypatch, link):
    changed(monkeypatch, matrix, "3.7/3", drill=(link,))
    assert gaps(results, link) == {FaultKind.CITES_NOTHING}


def test_a_link_is_no_part_of_a_sign_off(monkeypatch):
    signed = basis.bases(LATEST)["3.7"]
    changed(monkeypatch, basis, "3.7/3", drill=())
    assert basis.bases(LATEST)["3.7"] == signed


def test_the_trace_shows_the_link(cli, results):
    assert "TimingDesk.postpone" in cli("trace", "3.7").out
    listed = json.loads(cli("trace", "3.7", "--format", "json").out)["sentences"]
    (link,) = next(each["drill"] for each in listed if each["sentence"] == 3)
    assert link["file"] == "auction_terms/dms/drill/timing.py"
