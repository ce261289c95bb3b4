"""Changing an example's figures, and keeping the outcome as a scenario."""

import re

import pytest

from auction_terms.acceptance.running import run_scenarios
from tests.web.audit import Tree
from tests.web.scenarios.reading import plain, words

EXAMPLE = """Feature: Sale
  @clause:5.3 @example:5.3/1
  Scenario: Two bids
    Given the editions initial-1.1 and initial-1.2
    And the bids:
      | bidder | size | price |
      | Alder  | 60%  | $300  |
      | Birch  | 60%  | $200  |
    And a loss of $0
    When the auction is run
    Then the Lot clears at $200
    And nobody is charged
    And the Winning Bidders are:
      | Winning Bidder | share |
      | Alder          | 60%   |
      | Birch          | 40%   |
"""
ASKED = {"id": "sale.feature::Two bids", "terms": "initial-1.2"}
ALDER = ["Alder", "70%", "$300"]


@pytest.fixture(autouse=True)
def example(folder):
    (folder / "sale.feature").write_text(EXAMPLE)


def send(client, action, *cells, loss="$0", **fields):
    form = ASKED | {"step-1": list(cells), "step-2": loss} | fields
    return client.post(f"/scenarios/{action}", data=form, follow_redirects=False)


def marked(page):
    return [plain(each) for each in re.findall("<mark>(.*?)</mark>", page.text)]


def kept(folder):
    [result] = run_scenarios([folder / "my-scenario.feature"])
    assert result.passed, result.message
    return (folder / "my-scenario.feature").read_text()


def test_the_facts_are_cells_with_a_spare_row(client):
    page = client.get("/scenarios/try", params=ASKED)
    cells = [it.get("value") for it in Tree(page.text).root.iter() if it.get("name") == "step-1"]
    assert cells == ["Alder", "60%", "$300", "Birch", "60%", "$200", "", "", ""]
    assert "<textarea" not in page.text


def test_each_new_figure_is_marked_beside_the_expected_one(client):
    page = send(client, "try", *ALDER, "Birch", "60%", "$150", "", "", "")
    assert marked(page) == ["The Auction Clearing Price of Lot 1 is $150", "70%", "30%"]
    assert "The Lot clears at $200" in words(page)


def test_a_bad_cell_is_named_and_nothing_is_lost_or_kept(client, folder):
    for action in ("try", "keep"):
        page = send(client, action, *ALDER, "Birch", "60%", "plenty")
        assert page.status_code == 422
        assert "Line 5, price: 'plenty' is not" in words(page)
        assert 'value="plenty"' in page.text
    assert not (folder / "my-scenario.feature").exists()


def test_what_is_kept_passes_and_is_no_example(client, folder):
    answer = send(client, "keep", *ALDER, "Birch", "60%", "$150", back="/review?at=5.3#s1")
    assert answer.headers["location"] == "/review?at=5.3#s1"
    text = kept(folder)
    assert "is $150" in text
    assert "# The expected figures are this model's output" in text
    assert "@clause:5.3" in text
    assert "@example" not in text
    send(client, "keep", *ALDER, "Birch", "60%", "$100")
    assert kept(folder) == text


def test_a_bidder_can_be_removed_and_another_added(client, folder):
    cells = [*ALDER, "", "", "", "Cedar", "50%", "$100"]
    assert "This no longer holds." in marked(send(client, "try", *cells, loss="$1,000"))
    send(client, "keep", *cells, loss="$1,000")
    text = kept(folder)
    assert re.search(r"\| Cedar +\| House +\| 30% ", text)
    assert "Birch" not in text
    assert "the loss is $1,000" in text


def test_the_way_back_stays_in_the_workbench(client):
    page = client.get("/scenarios/try", params=ASKED | {"back": "//elsewhere.example"})
    assert "elsewhere" not in page.text


def test_an_unknown_example_is_refused(client):
    page = client.get("/scenarios/try", params={"id": "sale.feature::Gone"})
    assert (page.status_code, "is not a scenario" in page.text) == (422, True)
