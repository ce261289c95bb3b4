"""A page left open, a full disk, and one person who changes sides."""

from tests.web.drill.pages.forms import press, row, text
from tests.web.drill.rooms import OPERATOR, bid


def checked(bidder):
    return bidder.post("/bidder/check", data=row(1, "50%", "1000"))


def test_a_form_of_one_round_is_not_taken_in_the_next(room):
    room.open()
    bidder, operator = room.browser("A"), room.script(OPERATOR)
    left_open = checked(bidder)
    room.close()
    browser = room.browser(OPERATOR)
    publishing = browser.get("/operator/result")
    operator.put("/api/decisions", json={"lot": "1", "failed": True})
    room.publish()
    assert operator.post("/api/next", json={"kind": "secondary"}).is_success
    assert operator.post("/api/open", json={"closes_at": "2030-03-04T12:00:00Z"}).is_success
    refused = press(bidder, left_open, "Confirm and send")
    assert (refused.status_code, "were for round 1" in text(refused)) == (409, True)
    assert room.script("A").get("/api/submission").json() == {"bids": [], "receipts": []}
    room.clock.advance(hours=2)
    assert press(browser, publishing, "Publish the result").status_code == 409
    assert operator.get("/api/status").json()["phase"] == "closed"


def test_a_full_disk_gives_no_receipt_and_the_same_request_works_later(room):
    room.open()
    room.bid("A", bid("50%", "-1"))
    script, browser = room.script("A"), room.browser("A")
    bids = [bid("0.5%", -number, lot="2") for number in range(200)]
    pasted = "lot,size,price\n" + "".join(f"2,0.5%,{it['price']}\n" for it in bids)
    page = browser.post("/bidder/check", data={"way": "pasted", "pasted": pasted})
    database = room.drill._log._connection
    database.execute("PRAGMA max_page_count = 1")  # SQLite then finds the disk full
    refused = script.put("/api/submission", json={"bids": bids})
    assert (refused.status_code, set(refused.json())) == (503, {"error", "findings"})
    page = press(browser, page, "Confirm and send")
    assert page.status_code == 503
    assert len(script.get("/api/submission").json()["bids"]) == 1
    database.execute("PRAGMA max_page_count = 100000")
    assert press(browser, page, "Confirm and send").status_code == 200
    assert len(script.get("/api/submission").json()["bids"]) == 200


def test_one_person_goes_from_opening_to_notice_on_one_sign_in(rooms):
    room = rooms(others_bid_for="A")
    me = room.browser(OPERATOR)
    page = press(me, me.get("/"), "Switch to A")
    assert "To open bidding, use Switch to the operator" in text(page)
    page = press(me, press(me, page, "Switch to the operator"), "Open bidding")
    page = press(me, page, "Switch to A")
    assert (page.url.path, me.get("/operator").status_code) == ("/bidder", 403)
    page = press(me, checked(me), "Confirm and send")
    room.close()
    press(me, page, "Switch to the operator")
    page = press(me, me.get("/operator/result"), "Publish the result")
    press(me, page, "Switch to A")
    assert me.get("/bidder/notice/alone?kind=result").status_code == 200
    assert room.script("A").get("/api/result").json()["lots"][0]["bids"][0]["valid"]


def test_nobody_else_can_change_sides(rooms):
    alone, team = rooms(others_bid_for="A"), rooms()
    for browser in (alone.browser("A"), alone.browser("B"), team.browser(OPERATOR)):
        assert "Switch to" not in browser.get("/").text
        assert browser.post("/switch").status_code == 409


def test_replacing_the_operators_secret_ends_its_session_as_the_bidder(rooms):
    room = rooms(others_bid_for="A")
    me = room.browser(OPERATOR)
    me.post("/switch")
    room.script(OPERATOR).post("/api/secret", json={"bidder": None})
    assert me.get("/bidder").url.path == "/login"
