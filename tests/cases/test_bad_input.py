"""What is wrong with a TOML or JSON case, and how the command says so."""

import subprocess
import sys

import pytest

from auction_terms import load_case
from auction_terms.cases.loading import load_submission
from tests.cases.support import at, bid, case, exact, members, refusal, write_json


def member(name, **keys):
    return {"id": name, "required_contribution": 100, **keys}


def lots(**keys):
    return {"lots": [{"id": "L1", "pri": 1000} | keys]}


EARLY, LATE = "2024-03-04T10:00:00", "2024-03-04T11:00:00"
FAULTS = [
    ({"particpants": []}, "particpants: is not a key of a case. Did you mean 'participants'?"),
    ({"bids": [bid(sise="1%")]}, "bids row 1, sise: is not a key of bids. Did you mean 'size'?"),
    ({"bids": [bid(bidder="Aldr")]}, "'Aldr' is not a known bidder. Did you mean 'Alder'?"),
    ({"bids": [bid(lot="L9")]}, "bids row 1, lot: 'L9' is not a known Lot"),
    ({"bids": [bid(id="x"), bid(id="x")]}, "bids row 2 (x), id: 'x' is a duplicate of"),
    ({"participants": members("A", "a")}, "participants row 2 (a), id: 'a' is a duplicate"),
    ({"direct_customers": [{"id": "Alder", "participant": "Cinder"}]}, "is a duplicate"),
    ({"direct_customers": [{"id": "F", "participant": "F"}]}, "'F' is not a Participant"),
    ({"participants": members("icc")}, "stands for the clearing house"),
    (lots(pri=0), "lots row 1 (L1), pri: '0' is not above zero"),
    ({"auction": {"minimum_bid_total": "99.99%"}}, "auction, minimum_bid_total:"),
    ({"auction": {"minimum_bid_total": "150.01%"}}, "auction, minimum_bid_total:"),
    (
        {"participants": [member("A", transfers_to="B"), member("B", transfers_to="A")]},
        "the transfers form a cycle, A to B to A",
    ),
    ({"participants": [member("A", transfers_to="A")]}, "a cycle, A to A"),
    (lots(currency="EUR"), "fx_rate: is missing for a Lot in EUR"),
    (lots(fx_rate="1.1"), "is given for a Lot in USD"),
    (lots(minimum_bid_size="101%"), "is more than the whole Lot"),
    (lots(failed=True, withdrawn=True), "both failed and withdrawn"),
    ({"format": 2}, "format 2 is newer than this release can read"),
    ({"format": None}, "format: is missing"),
    ({"format": True}, "is not a known format"),
    ({"terms": None}, "terms: is missing"),
    ({"terms": "initial-9"}, "'initial-9' is not an edition"),
    ({"terms": "initial"}, "needs a date"),
    ({"terms": "initial", "date": "2001-01-01"}, "no edition of the initial procedure"),
    ({"readings": {"over-bid": "trimm"}}, "'trimm' is not a choice for over-bid"),
    ({"readings": ["trim"]}, "readings: is not a table"),
    ({"lots": []}, "lots: has no rows"),
    ({"bids": {"bidder": "Alder"}}, "is not a list of rows"),
    ({"bids": [5]}, "bids row 1: '5' is not a table of keys"),
    ({"bids": [{}]}, "bids row 1, bidder: is missing"),
    ({"bids": [bid(price=None)]}, "price: is missing"),
    ({"bids": [bid(cash=1)]}, "cash: is given as well as price"),
    ({"bids": [bid(size="0%", price=None, cash=1)]}, "size: is zero"),
    ({"bids": [bid(size=0.2)]}, "has no percent sign"),
    ({"bids": [bid(price="€5")]}, "is marked €, but this figure is in USD"),
    (lots(currency="EUR", fx_rate=2) | {"bids": [bid(price="-$5")]}, "this figure is in EUR"),
    ({"participants": [member("A", available_contribution=101)]}, "is more than required"),
    ({"participants": [member("A", required_contribution=0)]}, "nothing to share by"),
    ({"minimum_bids": [bid(price=None)] * 2}, "'Alder, L1' is a duplicate"),
    ({"auction": {"opens_at": LATE, "closes_at": EARLY}}, "closes_at: is not after opens_at"),
    ({"auction": {"postponed_to": LATE}}, "closes_at: is missing"),
    ({"auction": {"closes_at": LATE + "Z"}, "bids": [bid(received_at=EARLY)]}, "has no time zone"),
    ({"time_zone": "Mars/Olympus"}, "time_zone: 'Mars/Olympus' is not a known time zone"),
    ({"time_zone": "ET", "auction": {"closes_at": "2024-03-10T02:30"}}, "the clocks change"),
    ({"bids": [bid(submission="am"), bid(submission="pm")]}, "which of Alder's Bid Submissions"),
]


@pytest.mark.parametrize(("changes", "message"), FAULTS, ids=[each[1] for each in FAULTS])
def test_fault(tmp_path, changes, message):
    assert message in refusal(load_case, write_json(tmp_path, case(**changes)))


def test_the_command_lists_every_problem_at_once(tmp_path, cli):
    data = case(**lots(pri=0, currency="EUR"), bids=[bid(bidder="X", size=5)], colour="red")
    status, out, err = cli("run", write_json(tmp_path, data))
    assert (status, out) == (2, "")
    assert err.startswith("auction-terms: 5 problems")
    assert err.count(f"- {tmp_path / 'case.json'}, ") == 5


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("c.toml", b"format = ", "is not valid TOML"),
        ("c.json", b'{"format": 1, "format": 1}', "'format' is given twice"),
        ("c.json", b"[]", "is not a table of keys"),
        ("c.json", b"\x00\x01\x81\x00\x00", "not text in a known encoding"),
        ("c.xlsx", b"bidder,lot", "not a readable .xlsx file"),
        ("c.xls", b"", "Save it as an Excel workbook"),
        ("c.csv", b"bidder,lot", "not a whole case"),
    ],
)
def test_unreadable_file(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    assert message in refusal(load_case, tmp_path / name)


def test_missing_file(tmp_path):
    assert "cannot be read" in refusal(load_case, tmp_path / "none.toml")


def test_prices_ids_and_names_are_settled(tmp_path):
    bids = [
        bid(id="b2", bidder=" ALDER ", lot="l1", price="($12,000,000)", customer=None),
        bid(price=None, cash="-$120,000"),
        bid(price=None, price_per_percent=0.1) | {"ruling": None},
    ]
    loaded = load_case(write_json(tmp_path, case(bids=bids))).bids
    assert [(each.id, each.bidder, each.lot, each.price) for each in loaded] == [
        ("b2", "Alder", "L1", -12_000_000),
        ("b2+", "Alder", "L1", -600_000),
        ("b3", "Alder", "L1", 10),
    ]


def test_toml_numbers_never_pass_through_float(tmp_path):
    (tmp_path / "c.toml").write_text(
        'format = 1\nterms = "initial"\ndate = 2020-03-02\n'
        'participants = [{id = "A", required_contribution = 123456789012345678.91}]\n'
        "lots = [{id = 1, pri = 0.1}]\n"
    )
    loaded = load_case(tmp_path / "c.toml")
    assert loaded.terms == "initial-1.1"
    assert loaded.participants[0].required_contribution == exact("123456789012345678.91")
    assert loaded.lots[0].pri == exact("1/10")


def test_a_time_zone_settles_each_time_by_its_own_date(tmp_path):
    times = {"announced_at": "2024-03-09T12:00", "opens_at": "2024-03-10T12:00"}
    data = case(time_zone="America/New_York", auction=times | {"closes_at": "2024-03-10T17:00Z"})
    auction = load_case(write_json(tmp_path, data)).auction
    assert auction.announced_at == at("2024-03-09T17:00+00:00")
    assert (auction.opens_at - auction.announced_at).total_seconds() == 23 * 3600
    assert auction.closes_at == at("2024-03-10T17:00+00:00")


def test_a_submission_replaces_the_cases_bids(tmp_path):
    (tmp_path / "mine.csv").write_text("size,price\n30%,-7\n")
    path = write_json(tmp_path, case(bids=[bid()]))
    (only,) = load_submission(path, [tmp_path / "mine.csv"], "cinder").bids
    assert (only.id, only.bidder, only.price) == ("b1", "Cinder", -7)


def test_a_plain_run_loads_no_spreadsheet_code():
    script = (
        "import sys, auction_terms; auction_terms.load_case('sample'); "
        "print([m for m in sys.modules if 'sheets' in m or m in ('csv', 'xlsxwriter', 'zoneinfo')])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
