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
    if action == "keep" and "shown" not in form:
        form["shown"] = seal(client.post("/scenarios/try", data=form))
    return client.post(f"/scenarios/{action}", data=form, follow_redirects=False)


def seal(page):
    return "".join(re.findall(r'name="shown" value="(\w+)"', page.text))


def outcome(page):
    """The words of the column "With your figures"."""
    [table] = [it for it in Tree(page.text).root.iter() if it.get("class") == "outcome"]
    cells = table.findall("tbody/tr/td[2]")
    return " ".join(" ".join(text for cell in cells for text in cell.itertext()).split())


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
        assert "The bids, Bid 2, price: 'plenty' is not" in words(page)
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
    page = send(client, "try", *cells, loss="$1,000")
    assert "This no longer holds." in marked(page)
    assert "Cedar House 30%" in outcome(page) and "The loss is $1,000" in outcome(page)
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


SHARING = {
    "id": "common/5.4-allocation.feature::"
    "Bids above the price are met in full, and those at it share the rest by size"
}
OTHERS = ["60%", "-$2m", "20%", "-$2m", "50%", "-$3m"]


def labels(page):
    return re.findall('<td class="line">([^<]+)</td>', page.text)


def test_an_added_bid_is_labelled_shown_and_kept(client, folder):
    cells = ["30%", "$0", *OTHERS, "10%", "-$2m"]
    page = send(client, "try", *cells, **SHARING)
    assert labels(page) == ["Bid 1", "Bid 2", "Bid 3", "Bid 4", "Bid 5", "New"]
    # 70% is left for 90% of bids, so each gets seven ninths.
    shares = "1 30% 2 46.6666666667% 3 15.5555555556% 4 0% 5 7.7777777778%"
    assert outcome(page) == f"The results are: bid allocation {shares}"
    send(client, "keep", *cells, **SHARING)
    assert re.search(r"\| 5 +\| 7.7777777778% ", kept(folder))


def test_the_other_bids_keep_their_numbers_when_one_is_emptied(client, folder):
    cells = ["", "", *OTHERS, "", ""]
    page = send(client, "try", *cells, **SHARING)
    assert labels(page) == ["Bid 1", "Bid 2", "Bid 3", "Bid 4", "New"]
    assert outcome(page).startswith("The results are: bid allocation 2 60% 3 20% 4 20% '1' is not")
    send(client, "keep", *cells, **SHARING)
    expected = " ".join(kept(folder).partition("Then")[2].replace("|", "").split())
    assert expected == "the results are: bid allocation 2 60% 3 20% 4 20%"


def test_an_added_bid_that_no_step_speaks_of_has_its_outcome_too(client):
    page = send(client, "try", "Alder", "60%", "$300", "Birch", "60%", "$200", "Cedar", "9%", "$1")
    assert outcome(page).endswith("The results are: bid validity allocation 3 valid 0%")


def test_an_outcome_that_was_not_shown_is_not_kept(client, folder):
    shown = seal(send(client, "try", *ALDER, "Birch", "60%", "$150"))
    page = send(client, "keep", *ALDER, "Birch", "60%", "$100", shown=shown)
    assert "Nothing is kept yet" in words(page) and "is $100" in outcome(page)
    assert not (folder / "my-scenario.feature").exists()


def test_a_table_may_be_emptied(client, folder):
    excused = "And the excusals:\n| bidder | ground |\n| Alder | a |\nWhen"
    (folder / "sale.feature").write_text(EXAMPLE.replace("When", excused))
    page = send(client, "try", *ALDER, "Birch", "60%", "$200", **{"step-3": [""] * 4})
    assert "Alder 70% Birch 30%" in outcome(page)
    assert "excusals" not in words(page).partition("as it would be kept")[2]


def test_a_duplicate_id_names_the_other_row_and_no_line(client, folder):
    (folder / "sale.feature").write_text(EXAMPLE.replace("| bidder |", "| id     |"))
    page = send(client, "try", *ALDER, "Alder", "60%", "$200")
    assert page.status_code == 422
    assert "'Alder' is a duplicate of row 1 of the bids." in words(page)
    assert not re.search(r"line \d", words(page))
