"""What the Auction Specifications switch off is off in the check and in the notices."""

import json

import pytest

from tests.results.cases import M, Page, bid, write_case


@pytest.fixture
def told(cli, tmp_path):
    """The words of A's notices before bidding. Its minimum is a third."""

    def words(**case):
        cli("notices", write_case(tmp_path, [], **case), tmp_path / "out")
        pages = sorted((tmp_path / "out" / "A").iterdir())
        return " ".join(Page(each.read_text("utf-8")).text for each in pages)

    return words


@pytest.mark.parametrize("off", [False, True])
@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("minimum_bid_size", "Raised to the minimum bid size"),
        ("minimum_bids", "In proportion to your Required Contribution"),
        ("over_bidding", "may not total more than 100%"),
        ("conditional_bids", "A bid with conditions is void"),
        ("late_bids", "must arrive before the close"),
        ("one_all_or_nothing", "only one such bid"),
    ],
)
def test_a_notice_states_a_rule_only_while_it_is_in_force(told, rule, words, off):
    rows = [{"disapplies": rule}] if off else []
    assert (words in told(lot={"minimum_bid_size": "40%"}, specifications=rows)) is not off


def test_a_notice_names_the_lot_on_which_a_rule_is_off(told):
    lots = [{"id": name, "pri": M} for name in "12"]
    rows = [{"disapplies": "conditional_bids", "lot": "2"}]
    assert "conditions is void, except on Lot 2" in told(lots=lots, specifications=rows)


def test_a_row_with_no_effect_is_in_no_notice(told):
    rows = [{"changes": "minimum_bid_total", "share": "120%"}, {"disapplies": "minimum_bids"}]
    words = told(specifications=rows)
    assert "Lifted by the Auction Specifications" in words and "120%" not in words


def test_a_notice_says_that_a_minimum_is_from_5_6(told):
    rows = [{"bidder": "A", "lot": "1", "size": "85%", "worked_out": True}]
    assert "won in the auction before (5.6)" in told(minimum_bids=rows)


def checked(cli, folder, bids, **case):
    path = write_case(folder, bids, **case)
    return json.loads(cli("check", path, "--bidder", "A", "--format", "json").out)["lots"][0]


@pytest.mark.parametrize(
    ("rule", "minimum", "further"),
    [("minimum_bid_size", "33.3334%", "3.3334%"), ("over_bidding", "80%", "80%")],
)
def test_the_least_bid_ignores_a_rule_that_is_off(cli, tmp_path, rule, minimum, further):
    made = bid("A", "30%", -M, ruling="admitted")
    case = {"lot": {"minimum_bid_size": "80%"}, "specifications": [{"disapplies": rule}]}
    found = checked(cli, tmp_path, [made], **case)
    assert (found["minimum_bid"], found["further_bid"]) == (minimum, further)


def test_a_bidder_that_must_take_part_with_no_minimum_is_told_to_bid(cli, tmp_path, told):
    case = {
        "minimum_bids": [{"bidder": "A", "lot": "1", "size": "0%"}],
        "readings": {"zero-minimum": "non-bidding"},
    }
    found = checked(cli, tmp_path, [], **case)
    assert (found["met"], found["shortfall"]) == (False, "0.0001%")
    assert "you must still take part" in told(**case)
