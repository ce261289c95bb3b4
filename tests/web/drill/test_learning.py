"""What a drill tells afterwards: the operator's report, each bidder's debrief, and the record."""

import io
import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from auction_terms.formats.report import FORMATS
from tests.web.drill.pages.forms import press, row, text
from tests.web.drill.rooms import CASE, OPERATOR, bid

PAY_AS_BID = str(Path(__file__).parents[3] / "docs/examples/structural/pay-as-bid.toml")
FIVE = CASE | {
    "participants": [{"id": name, "required_contribution": "30000000"} for name in "ABCDE"],
    "lots": CASE["lots"][:1],
}
# A and B take the Lot at -40m. With a PRI of 10m, the thresholds are -45m and -55m.
BIDS = {
    "A": bid("60%", "-37123456"),
    "B": bid("60%", "-40000000"),
    "C": bid("20%", "-47500000"),
    "D": bid("20%", "-61234567"),
    "E": bid("10%", "-41234567"),  # short of its 20%
}


def played(room, bids=BIDS):
    room.open()
    for who, each in bids.items():
        room.bid(who, each)
    room.close()
    room.publish()
    return room


def debriefs(room):
    assert room.script(OPERATOR).post("/api/debrief").is_success
    return {who: room.script(who).get("/api/debrief").json() for who in room.drill.bidders}


def test_the_operators_report_is_the_one_that_run_gives(rooms, cli, tmp_path):
    """C is excused but bids, and whether it is then ranked on price is an open reading."""
    room = rooms(FIVE | {"excusals": [{"bidder": "C", "lot": "1", "ground": "a"}]})
    operator, script = played(room).browser(OPERATOR), room.script(OPERATOR)
    case = tmp_path / "drill-round-1.toml"
    case.write_bytes(operator.get("/operator/export").content)
    run = json.loads(cli("run", case, "--format", "json").out)
    (doubt,) = (it["message"] for it in run["findings"] if it["concern"] == "open_reading")
    # As a Split Bidder it bears 2m of the loss, and as an Excused Bidder it would bear none.
    assert "USD 2,000,000.00" in doubt
    run["files_read"] = []
    assert script.get("/api/report").json() == run
    assert script.get("/api/review").json()["result"] == run
    assert operator.get("/operator/report/alone?format=json").json() == run
    for page in ("result", "report", "record"):
        assert doubt in text(operator.get(f"/operator/{page}"))


def test_a_debrief_gives_the_tier_the_charge_and_the_price(rooms):
    told = debriefs(played(rooms(FIVE)))
    lots = {who: each["lots"][0] for who, each in told.items()}
    # Of the 40m, the non-bidder pays its 30m. D's 30m and a quarter of C's share the other 10m.
    assert {who: (lots[who]["tier"], told[who]["charge"]) for who in told} == {
        "A": ("senior", "0.00"),
        "B": ("senior", "0.00"),
        "C": ("split", "2000000.00"),
        "D": ("subordinate", "8000000.00"),
        "E": ("non_bidding", "30000000.00"),
    }
    prices = [lot["senior_price"] for lot in lots.values()]
    assert prices == [None, None, "-44999999.99", "-44999999.99", None]
    assert "No price would have made you Senior" in lots["E"]["explanation"]
    assert "not met on Lot 1" in lots["E"]["explanation"]


@pytest.mark.parametrize(("price", "tier"), [("-44999999.99", "senior"), ("-45000000", "split")])
def test_that_price_is_the_least_that_makes_it_senior(rooms, price, tier):
    told = debriefs(played(rooms(FIVE), BIDS | {"D": bid("20%", price)}))
    assert told["D"]["lots"][0]["tier"] == tier


@pytest.mark.parametrize(
    ("changes", "bidders", "tier", "words"),
    [
        ({}, "ACD", None, "was not sold"),
        (
            {"lots": [{"id": "1", "pri": 1, "juniorization": False}]},
            "ABD",
            "senior",
            "switched off",
        ),
        ({"excusals": [{"bidder": "D", "lot": "1", "ground": "a"}]}, "AB", "excused", "excused"),
    ],
)
def test_a_debrief_says_where_price_ranked_nobody(rooms, changes, bidders, tier, words):
    room = rooms(FIVE | {"participants": FIVE["participants"][:4]} | changes)
    bids = BIDS | {"C": bid("10%", "-1"), "D": bid("25%", "-61234567")}
    lot = debriefs(played(room, {who: bids[who] for who in bidders}))["D"]["lots"][0]
    assert (lot["tier"], lot["senior_price"], words in lot["explanation"]) == (tier, None, True)


def test_a_participant_has_its_own_bp_whatever_its_direct_customer_bids(rooms):
    room = rooms(FIVE | {"direct_customers": [{"id": "X", "participant": "D"}]})
    told = debriefs(played(room, BIDS | {"X": bid("10%", "-70000000")}))
    assert told["D"]["lots"][0]["bp"] == "-61234567.00"


def test_the_price_is_in_the_lots_currency(rooms):
    euros = {"id": "1", "pri": "10000000", "currency": "EUR", "fx_rate": "1.25"}
    lot = debriefs(played(rooms(FIVE | {"lots": [euros]})))["D"]["lots"][0]
    # AP is USD -50m, so the threshold is USD -55m, or EUR -44m.
    assert (lot["senior_threshold"], lot["senior_price"]) == ("-55000000.00", "-43999999.99")


def test_no_price_is_given_where_a_draft_asks_for_more_than_the_threshold(rooms, tmp_path):
    draft = tmp_path / "winners.toml"
    draft.write_text(
        'format = 1\nname = "Winners"\namends = "initial-1.2"\n[[rules]]\nparagraph = "3.3"\n'
        'says = "Only a winner is Senior."\nsets = "tier"\n'
        """formula = 'IF(allocated > 0, current, "subordinate")'\n"""
    )
    lot = debriefs(played(rooms(FIVE | {"terms": str(draft)})))["D"]["lots"][0]
    assert lot["senior_price"] is None and "still not have been Senior" in lot["explanation"]


def test_a_debrief_shows_nobody_elses_bid_even_an_affiliates(rooms):
    members = [*FIVE["participants"][:4], {**FIVE["participants"][4], "transfers_to": "D"}]
    bids = {**BIDS, "D": bid("40%", "-61234567")}
    del bids["E"]
    room = played(rooms(FIVE | {"participants": members}), bids)
    told = debriefs(room)
    assert (told["E"]["lots"][0]["tier"], told["E"]["lots"][0]["bp"]) == ("subordinate", None)
    for who in told:
        page = room.browser(who).get("/bidder/notice?kind=debrief").text.replace(",", "")
        seen = {it for it in bids if bids[it]["price"][1:] in page + json.dumps(told[who])}
        assert seen == {who} & bids.keys()


def test_there_is_no_debrief_until_it_is_released_and_each_round_has_its_own(room):
    operator, script, bidder = room.browser(OPERATOR), room.script(OPERATOR), room.script("A")

    def statuses(**query):
        asked = [("/api/debrief", query), ("/api/notice", query | {"kind": "debrief"})]
        return {bidder.get(path, params=params).status_code for path, params in asked}

    assert (script.post("/api/debrief").status_code, statuses()) == (409, {409})
    played(room, {"A": bid("100%", "-1000")})
    assert statuses() == {409}
    assert "has not been released" in text(room.browser("A").get("/bidder/notice?kind=debrief"))
    assert room.browser("A").get("/bidder/notice/alone?kind=debrief").status_code == 409
    press(operator, operator.get("/operator/record"), "Release the debrief")
    assert script.post("/api/next", json={"kind": "secondary"}).is_success
    assert (statuses(round=1), statuses()) == ({200}, {409})
    room.drill.close()
    with type(room.drill)(room.path, room.clock) as again:
        assert again.debrief(again.identify(room.secret("A")), again.now(), 1).round == 1


@pytest.fixture
def finished(rooms):
    """Two rounds. In the first, B is short, C comes late, and a bid of A's is invalidated."""
    room = rooms(CASE | {"lots": CASE["lots"][:1]})
    operator = room.script(OPERATOR)
    room.open()
    room.bid("A", bid("60%", "-1000000"), bid("10%", "-5000000"))
    room.bid("B", bid("20%", "-2000000"))
    room.close()
    for _ in range(2):
        late = room.script("C").put("/api/submission", json={"bids": [bid("50%", "0")]})
        assert late.status_code == 409
    operator.put("/api/ruling", json={"bid": "A-1-2", "ruling": "invalidated"})
    operator.put("/api/decisions", json={"lot": "1", "fill": "80%"})
    room.publish()
    operator.post("/api/next", json={"kind": "second"})
    operator.post("/api/open", json={"closes_at": "2030-03-04T12:00:00Z"})
    room.bid("C", bid("100%", "-777000"))
    return room


def test_the_record_has_who_took_part_the_lapses_each_outcome_and_the_timeline(finished):
    operator = finished.browser(OPERATOR)
    record = text(operator.get("/operator/record"))
    for words in [
        "39.16(b)",
        "It does not say that the rule is met",
        "A Participant Yes 1",
        "C Participant No 0",
        "B ¶ 3.1 B bid 20% on Lot 1, against a minimum of 33.3333%.",
        "C ¶ 3.1 Made no Bid Submission in time.",
        "C ¶ 3.11 Sent a Bid Submission after the close.",
        "Bid A-1-2 is void after a ruling",
        "ICC pays USD 1,600,000.00 net",
        "Bidding is still open",
        "Bidding closed on Lot 1.",
    ]:
        assert words in record
    assert record.count("after the close, which was refused") == 1
    assert "777" not in record
    finished.clock.advance(hours=1)
    finished.publish()
    assert "ICC pays USD 777,000.00 net" in text(operator.get("/operator/record"))


@pytest.mark.parametrize("form", FORMATS)
def test_the_record_comes_in_each_format_from_the_page_and_the_command(
    finished, cli, tmp_path, form
):
    file = tmp_path / f"record.{form.replace('text', 'txt')}"
    assert cli("drill", "record", finished.path, "-o", file).status == 0
    download = finished.browser(OPERATOR).get(f"/operator/record/alone?format={form}")
    for content in (file.read_bytes(), download.content):
        if form in ("xlsx", "docx"):
            archive = ZipFile(io.BytesIO(content))
            content = b"".join(map(archive.read, archive.namelist()))
        assert b"1,600,000.00" in content and b"Made no Bid Submission" in content


def test_the_page_of_rulings_names_a_price_that_is_out_of_line(rooms):
    room = rooms(FIVE)
    room.open()
    for who, each in (BIDS | {"D": bid("20%", "61234567")}).items():
        room.bid(who, each)
    room.close()
    page = room.browser(OPERATOR).get("/operator/bids")
    assert "on Lot 1 is out of line" in text(page)


@pytest.mark.parametrize(("terms", "one_price"), [("initial-1.2", True), (PAY_AS_BID, False)])
def test_the_confirmation_promises_one_price_only_where_there_is_one(rooms, terms, one_price):
    room = rooms(CASE | {"terms": terms})
    room.open()
    said = text(room.browser("A").post("/bidder/check", data=row(1, "50%", "1000")))
    assert "Confirm and send" in said
    assert ("trades at its one clearing price" in said) == one_price
