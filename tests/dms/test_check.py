import json
import re
from fractions import Fraction

import pytest

from tests.results.cases import BIDS, M, bid, write_case


@pytest.fixture
def check(cli, tmp_path):
    """Check some bids against the three-member case, where each minimum is a third."""

    def call(bids, *options, form="json", **case):
        file = tmp_path / "bids.json"
        file.write_text(json.dumps({"format": 1, "bids": bids}))
        path = write_case(tmp_path, **{"bids": [], **case})
        outcome = cli("check", path, "--bids", file, "--format", form, *options)
        return outcome._replace(out=json.loads(outcome.out or "{}")) if form == "json" else outcome

    return call


def test_a_good_submission_passes(cli, tmp_path):
    (tmp_path / "a.csv").write_text('Bidder,Lot,Size,Price\nA,1,34%,"($4,000,000)"\n')
    outcome = cli("check", write_case(tmp_path, []), "--bids", tmp_path / "a.csv")
    assert outcome.status == 0 and "Passed" in outcome.out
    assert "-4,000,000.00" in outcome.out


@pytest.mark.parametrize(
    ("extra", "paragraph"),
    [
        (bid("A", "4%", 0), "2.9"),
        (bid("A", "10%", 0, conditional=True), "3.9"),
        (bid("A", "10%", 0, contract="CDX"), "3.8"),
        (bid("A", "90%", 0, all_or_nothing=True), "3.5"),
        (bid("A", "10%", 0, received_at="2024-03-04T12:00:00"), "3.11"),
    ],
)
def test_a_void_bid_fails_though_the_minimum_is_met(check, extra, paragraph):
    facts = {"lot": {"minimum_bid_size": "5%"}, "auction": {"closes_at": "2024-03-04T11:00:00"}}
    status, data, _ = check([bid("A", "40%", 0), extra], **facts)
    assert status == 1 and data["lots"][0]["met"]
    assert [each.get("void_under") for each in data["bids"]] == [None, paragraph]


@pytest.mark.parametrize(("reading", "close"), [("as-announced", "14:00"), ("one-hour", "12:00")])
def test_the_deadline_is_the_close_that_a_run_would_apply(check, reading, close):
    times = {"closes_at": "2024-03-04T11:00:00", "postponed_to": "2024-03-04T14:00:00"}
    options = "--reading", f"long-postponement={reading}"
    (finding,) = check([bid("A", "40%", 0)], *options, auction=times).out["findings"]
    assert f"must reach ICC before 4 March 2024, {close}" in finding["message"]


def test_an_over_bid_fails_under_either_reading(check):
    bids = [bid("A", "60%", 0), bid("A", "50%", -M)]
    voided = check(bids, form="text")
    assert voided.status == 1 and "With its void bids taken out, Lot 1 is short" in voided.out
    trimmed = check(bids, "--reading", "over-bid=trim", form="text")
    assert trimmed.status == 1 and "would be trimmed to 40%" in trimmed.out


def share(text):
    return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)


WHOLE_LOT = {"minimum_bids": [{"bidder": "A", "lot": "1", "size": "100%"}]}
STRICT = {"terms": "initial-1.0", "readings": {"exact-minimum-size": "does-not-count"}}


@pytest.mark.parametrize(
    ("size", "facts", "shortfall", "further"),
    [
        ("33.33%", {}, "0.0034%", "0.0034%"),
        ("33.33333%", {}, "0.0001%", "0.0001%"),
        ("30%", {"lot": {"minimum_bid_size": "10%"}}, "3.3334%", "10%"),
        ("30%", {"lot": {"minimum_bid_size": "10%"}, **STRICT}, "3.3334%", "10.0001%"),
        ("1/3", WHOLE_LOT, "2/3", None),  # 66.6667% would void every bid under 3.8
        ("95%", {"lot": {"minimum_bid_size": "10%"}, **WHOLE_LOT}, "5%", None),
    ],
)
def test_topping_up_by_the_figure_shown_suffices(check, size, facts, shortfall, further):
    status, data, _ = check([bid("A", size, 0)], **facts)
    (lot,) = data["lots"]
    assert (status, lot["shortfall"], lot["further_bid"]) == (1, shortfall, further)
    raised = share(size) + share(shortfall)
    assert check([bid("A", f"{raised.numerator}/{raised.denominator}", 0)], **facts).status == 0
    if further:
        assert check([bid("A", size, 0), bid("A", further, 0)], **facts).status == 0


def test_with_no_valid_bid_the_shortfall_is_a_bid_that_is_large_enough(check):
    data = check([bid("A", "35%", 0)], lot={"minimum_bid_size": "50%"}).out
    assert data["lots"][0]["shortfall"] == data["lots"][0]["minimum_bid"] == "50%"


def test_an_all_or_nothing_bid_meets_the_minimum_with_a_caution(check):
    outcome = check([bid("A", "100%", 0, all_or_nothing=True)], form="text")
    assert outcome.status == 0 and "Only the All or Nothing Bid" in outcome.out


def test_a_lot_with_no_bid_is_a_miss_unless_it_is_withdrawn(check):
    lots = [{"id": "1", "pri": M}, {"id": "2", "pri": M}, {"id": "3", "pri": M, "withdrawn": True}]
    status, data, _ = check([bid("A", "40%", 0)], lots=lots)
    assert status == 1
    assert [(each["id"], each["met"]) for each in data["lots"]] == [("1", True), ("2", False)]


def test_a_transfer_moves_the_minimum_to_the_affiliate(check):
    members = [{"id": each, "required_contribution": M} for each in "ABC"]
    members[0]["transfers_to"] = "B"
    assert check([bid("A", "1%", 0)], participants=members).status == 0
    data = check([bid("B", "40%", 0)], participants=members).out
    assert data["lots"][0]["shortfall"] == "26.6667%"


@pytest.mark.parametrize("form", ["text", "json"])
def test_bids_in_the_case_change_nothing(cli, tmp_path, form):
    file = tmp_path / "bids.json"
    file.write_text(json.dumps({"format": 1, "bids": [bid("A", "20%", 0)]}))
    alone, among = (
        cli("check", write_case(tmp_path, bids), "--bids", file, "--format", form)
        for bids in ([], BIDS)
    )
    note = re.compile(r"A run would count 1 of A's bids in the case[^.]*\.[^.]*\.\s*")
    assert alone.out == note.sub("", among.out) and alone.status == 1
    assert note.search(among.out if form == "text" else among.err)


def test_one_bidder_must_be_named_among_several(check):
    assert "--bidder: is needed" in check(BIDS).err
    assert "'Z' is not a bidder" in check(BIDS, "--bidder", "Z").err
    data = check(BIDS, "--bidder", " b").out
    assert [each["price"] for each in data["bids"]] == ["-12000000.00"]


def test_the_output_never_replaces_the_bids(check, tmp_path):
    outcome = check(BIDS[:1], "-o", tmp_path / "bids.json")
    assert outcome.status == 2 and "is an input" in outcome.err


def test_a_sheet_that_names_nobody_is_the_named_bidders(cli, tmp_path):
    (tmp_path / "sheet.csv").write_text("Size,Price\n34%,-4000000\n")
    outcome = cli("check", write_case(tmp_path), "--bids", tmp_path / "sheet.csv", "--bidder", "b")
    assert outcome.status == 0 and outcome.out.startswith("Check of a Bid Submission: B,")
