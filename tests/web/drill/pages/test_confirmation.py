"""What a bidder is shown before it confirms: who pays, text that was not applied, odd prices."""

import pytest

from auction_terms.dms.drill import Drill
from tests.web.drill.pages.forms import press, row, text
from tests.web.drill.rooms import CASE, OPERATOR, bid

ONE_LOT = CASE | {"lots": CASE["lots"][:1]}
CLEAN = "Lot,Size,Price\n1,50%,-4000000\n"
REMARKED = f"Signs are flipped\n{CLEAN}"
QUOTE, ASSUMED = "“Signs are flipped”", "a positive price is paid by the bidder to ICC"


@pytest.fixture
def room(rooms):
    room = rooms(ONE_LOT)
    room.open()
    return room


def uploaded(bidder, content):
    return bidder.post("/bidder/check", data={"way": "file"}, files={"file": ("desk.csv", content)})


def to_check(room):
    room.close()
    findings = room.script(OPERATOR).get("/api/review").json()["result"]["findings"]
    return [it["message"] for it in findings if it["concern"] == "to_check"]


def test_text_that_was_not_applied_is_quoted_to_the_bidder_and_the_operator(room, cli, tmp_path):
    bidder = room.browser("A")
    checked = uploaded(bidder, REMARKED)
    for page in (checked, press(bidder, checked, "Confirm and send")):
        assert QUOTE in text(page) and ASSUMED in text(page)
    room.close()
    room.publish()
    for tab in ("result", "report", "record"):
        words = text(room.browser(OPERATOR).get(f"/operator/{tab}"))
        assert "A's desk.csv has text" in words and QUOTE in words and ASSUMED in words
    assert "flipped" not in room.script("B").get("/api/notice?kind=result").text
    exported = cli("drill", "export", room.path, "-o", tmp_path / "case.toml")
    assert QUOTE in " ".join(exported.err.split())


def test_a_script_gets_the_quote_in_its_receipt_and_a_restart_keeps_it(room):
    script = room.script("A")
    read = script.post("/api/read?name=desk.csv", content=REMARKED).json()
    (warning,) = script.put("/api/submission", json=read).json()["warnings"]
    assert QUOTE in warning["message"]
    room.drill.close()
    with Drill(room.path, room.clock) as room.drill:
        assert QUOTE in room.bid("A", bid("60%", "-4000000")).warnings[0].message


def test_the_quote_follows_bids_that_are_mended_in_the_rows(room):
    bidder = room.browser("A")
    refused = uploaded(bidder, REMARKED.replace("50%", "5%"))
    assert QUOTE in text(press(bidder, refused, "Check these bids", **{"size-1": "50"}))


@pytest.mark.parametrize("way", ["a clean file", "other prices"])
def test_nothing_is_quoted_of_a_file_whose_bids_were_replaced(room, way):
    bidder = room.browser("A")
    press(bidder, uploaded(bidder, REMARKED), "Confirm and send")
    if way == "a clean file":
        checked = uploaded(bidder, CLEAN)
    else:
        checked = bidder.post("/bidder/check", data=row(1, "50", "5m"))
    assert "Warning" not in text(checked) and "was read" not in text(checked)
    press(bidder, checked, "Confirm and send")
    assert to_check(room) == []


@pytest.mark.parametrize(("price", "count"), [("90000000", 1), ("-50", 1), ("-50000000", 0)])
def test_a_warning_of_an_odd_price_rests_on_no_other_bid(rooms, price, count):
    replies = []
    for theirs in (None, "-50000000", "90000000", "-50"):
        room = rooms(ONE_LOT)
        room.open()
        for who in "BC" if theirs else "":
            room.bid(who, bid("40%", theirs))
        replies.append(room.script("A").post("/api/check", json={"bids": [bid("40%", price)]}))
    assert len({each.text for each in replies}) == 1
    assert len(replies[0].json()["warnings"]) == count


def test_the_pri_in_a_warning_is_one_that_every_bidder_is_given(room):
    (warning,) = room.bid("A", bid("40%", "90000000")).warnings
    assert "PRI of USD 10,000,000.00" in warning.message
    assert room.script("B").get("/api/specifications").json()["lots"][0]["pri"] == "10000000.00"
    assert "(PRI) is USD 10,000,000.00" in text(room.browser("B").get("/bidder/bid"))


def test_on_a_phone_who_pays_is_on_the_first_screen_and_above_the_button(room, tab):
    page = tab(room, "A")
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto("/bidder/bid")
    page.get_by_label("Cells copied from Excel").fill(REMARKED.replace("-4", "94"))
    page.get_by_role("button", name="Check what is pasted").click()
    payment = page.get_by_text("you would pay ICC USD 47,000,000.00").bounding_box()
    button = page.get_by_role("button", name="Confirm and send").bounding_box()
    assert payment["x"] >= 0 and payment["x"] + payment["width"] <= 360
    assert 0 <= payment["y"] < payment["y"] + payment["height"] <= min(640, button["y"])
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
