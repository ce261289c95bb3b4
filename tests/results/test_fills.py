import json

import pytest
from openpyxl import load_workbook

from tests.results.cases import BIDS, M, Page, bid, write_case


@pytest.fixture
def fills(cli, tmp_path):
    def call(bids=BIDS, *options, **case):
        outcome = cli("fills", write_case(tmp_path, bids, **case), "--format", "json", *options)
        assert outcome.status == 0, outcome.err
        return json.loads(outcome.out)

    return call


def rows(data, *keys):
    return [tuple(map(each.get, keys)) for each in data["lots"][0]["fills"]]


def test_each_price_step_and_failing_the_lot(fills):
    # At 50%, half of C's 10m is subordinate, and 2m of that 5m is used.
    assert rows(fills(), "fill", "clearing_price", "cost", "step", "step_used", "as_in_case") == [
        ("0%", None, "0.00", None, None, False),
        ("50%", "-4000000.00", "2000000.00", 2, "40%", False),
        ("100%", "-12000000.00", "12000000.00", 3, "10%", True),
    ]


def test_the_prices_of_the_example_in_5_5(fills):
    table = [(20, 100_000), (30, 0), (30, -10 * M), (20, -12 * M), (30, -13 * M)]
    bids = [bid(who, f"{size}%", price) for who, (size, price) in zip("ABCDE", table, strict=True)]
    assert rows(fills(bids, members="ABCDE"), "fill", "cost")[1:] == [
        ("20%", "-20000.00"),
        ("50%", "0.00"),
        ("80%", "8000000.00"),
        ("100%", "12000000.00"),
    ]


def test_the_cases_own_fill_is_a_row_and_cost_is_in_usd(fills):
    data = fills(lot={"fill": "75%", "currency": "EUR", "fx_rate": "2"})
    assert ("75%", "-12000000.00", "18000000.00", True) in rows(
        data, "fill", "clearing_price", "cost", "as_in_case"
    )


def test_all_or_nothing_prices_only_the_whole_lot(fills):
    data = fills([*BIDS, bid("C", "100%", -M, all_or_nothing=True)])
    assert rows(data, "fill", "clearing_price", "all_or_nothing")[1:] == [
        ("50%", "-4000000.00", False),
        ("100%", "-1000000.00", True),
    ]


def test_void_and_excluded_bids_make_no_step(fills):
    bids = [BIDS[0], bid("B", "10%", 0, conditional=True), bid("C", "10%", 0, ruling="excluded")]
    data = fills(bids)
    assert rows(data, "fill", "as_in_case") == [("0%", True), ("50%", False)]
    assert "The bids do not reach the whole Lot." in data["lots"][0]["notes"]


def test_a_stated_loss_moves_with_the_cost_and_the_report_says_so(fills):
    data = fills(auction={"loss": 11 * M})
    assert rows(data, "loss") == [("0.00",), ("1000000.00",), ("11000000.00",)]
    assert any("states a loss of USD 11,000,000.00" in each for each in data["assumptions"])


def test_a_secondary_lot_that_can_be_paid_for_has_no_partial_fill(fills):
    assert rows(fills(terms="secondary-2019"), "fill") == [("0%",), ("100%",)]


@pytest.mark.parametrize("final_day", [True, False])
def test_a_short_secondary_lot_shows_the_most_that_can_be_paid_for(fills, final_day):
    bids = [bid("A", "50%", -20 * M), bid("B", "40%", -45 * M), bid("C", "40%", -50 * M)]
    data = fills(bids, terms="secondary-2019", auction={"final_day": final_day})
    assert rows(data, "exact_fill", "cost", "affordable") == [
        ("0%", "0.00", True),
        ("50%", "10000000.00", True),
        ("2/3", "30000000.00", True),  # all 30m, at 45m for the whole
        ("90%", "40500000.00", False),
        ("100%", "50000000.00", False),
    ]
    assert any("only on the final day" in each for each in data["assumptions"]) != final_day


def test_many_steps_are_thinned_and_the_report_says_so(fills):
    data = fills([bid("A", "10%", -each * M) for each in range(10)], "--steps", "3")
    assert rows(data, "fill") == [("0%",), ("30%",), ("60%",), ("90%",), ("100%",)]
    assert data["lots"][0]["notes"][0].startswith("3 of the 9 price steps")


def test_the_cases_own_row_agrees_with_run(cli):
    result = json.loads(cli("run", "sample", "--format", "json").out)
    data = json.loads(cli("fills", "sample", "--lot", "corporates", "--format", "json").out)
    own = [row for row in rows(data, "as_in_case", "fill", "loss", "step") if row[0]]
    assert own == [(True, "80%", result["loss"], max(each["step"] for each in result["charges"]))]


def test_text_page_and_workbook_hold_the_table(cli, tmp_path):
    case = write_case(tmp_path)
    row = ["50%", "-4,000,000.00", "2,000,000.00", "2,000,000.00", "3.3(ii)", "40%"]
    assert row in [line.split() for line in cli("fills", case).out.splitlines()]
    page = Page(cli("fills", case, "--format", "html").out)
    assert [*row, ""] in page.rows
    assert len(page.marks("chart")) == 3 and "50%: 3.3(ii)" in page.text
    cli("fills", case, "-o", tmp_path / "out.xlsx")
    sheet = load_workbook(tmp_path / "out.xlsx")["Lot 1 fills"]
    assert (0.5, -4 * M, 2 * M, 2 * M, "3.3(ii)", 0.4, None) in sheet.values


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--lot", "9"], "is not a lot"),
        (["--lot", "2"], "withdrawn"),
        (["--steps", "0"], "--steps"),
    ],
)
def test_a_wrong_call_is_refused(cli, tmp_path, options, complaint):
    lots = [{"id": "1", "pri": M}, {"id": "2", "pri": M, "withdrawn": True}]
    outcome = cli("fills", write_case(tmp_path, lots=lots), *options)
    assert outcome.status == 2 and complaint in outcome.err
