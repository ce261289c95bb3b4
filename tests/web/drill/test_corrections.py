"""A genuine mistake, put right after the close (3.10), and bids taken back before it."""

import json
import re

import pytest

from auction_terms import load_case
from tests.web.drill.pages.forms import press, text
from tests.web.drill.rooms import OPERATOR, bid


@pytest.fixture
def operator(room):
    """Lot 1 clears at C's price. A's first submission is replaced."""
    room.open()
    room.bid("A", bid("40%", "-500"))
    room.bid("A", bid("30%", "-1000"), bid("10%", "-1500"))
    room.bid("B", bid("40%", "-2000"))
    room.bid("C", bid("40%", "-30000"))
    room.close()
    return room.script(OPERATOR)


def rule(operator, name, ruling="corrected", **figures):
    correction = {"correction": figures} if figures else {}
    return operator.put("/api/ruling", json={"bid": name, "ruling": ruling, **correction})


def price(answer):
    return answer.json()["result"]["lots"][0]["clearing_price"]


def test_a_correction_sets_the_price_until_it_is_changed_or_taken_back(operator):
    assert price(rule(operator, "C-1-1", price="-3000")) == "-3000.00"
    assert price(rule(operator, "C-1-1", price="-4000")) == "-4000.00"
    assert price(rule(operator, "C-1-1", None)) == "-30000.00"


def test_the_export_holds_the_mistake_and_its_correction(room, operator, cli, tmp_path):
    rule(operator, "C-1-1", price="-3000")
    room.publish()
    case = tmp_path / "case.toml"
    assert "other prices" not in cli("drill", "export", room.path, "-o", case).err
    result = json.loads(cli("run", case, "--format", "json").out)
    assert result["lots"][0]["clearing_price"] == "-3000.00"
    valid = {it["id"]: it["valid"] for it in result["bids"]}
    assert (valid["C-1-1"], valid["C-1-1-corrected"]) == (False, True)
    own = room.script("C").get("/api/result").json()["lots"][0]
    assert {it["bid"]["price"]: it["valid"] for it in own["bids"]} == {
        "-30000": False,
        "-3000": True,
    }


@pytest.mark.parametrize(
    ("name", "ruling", "figures", "words"),
    [
        ("C-1-1", "corrected", {}, "gives what changes"),
        ("C-1-1", "corrected", {"lot": "2"}, "gives what changes"),
        ("C-1-1", "corrected", {"price": "-30000"}, "already has"),
        ("C-1-1", "corrected", {"price": "cheap"}, "cannot be read"),
        ("C-1-1", "corrected", {"size": "5%"}, "below the minimum"),
        ("A-2-1", "corrected", {"size": "95%"}, "100% of the Lot"),
        ("A-1-1", "corrected", {"price": "-1"}, "replaced by a later"),
        ("C-1-1", "withdrawn", {"price": "-1"}, "only with"),
    ],
)
def test_a_bad_correction_is_refused(operator, name, ruling, figures, words):
    answer = rule(operator, name, ruling, **figures)
    assert (answer.status_code, words in answer.json()["error"]) == (422, True), answer.text
    assert price(operator.get("/api/review")) == "-30000.00"


def checked(browser, **typed):
    page = browser.get("/operator/bids")
    return press(browser, page, "Check the correction", mistaken="C-1-1", **typed)


def test_a_correction_is_entered_with_who_pays_and_is_confirmed(room, operator):
    browser = room.browser(OPERATOR)
    page = checked(browser, direction="Receive", price="3,000")
    assert "ICC would pay C USD 1,200.00" in text(page)
    assert price(operator.get("/api/review")) == "-30000.00"
    page = press(browser, press(browser, page, "Change it first"), "Check the correction")
    assert "corrected [3.10]" in text(press(browser, page, "Record the correction"))
    assert price(operator.get("/api/review")) == "-3000.00"


@pytest.mark.parametrize(
    ("typed", "status", "words"),
    [
        ({}, 422, "Give the right size"),
        ({"price": "3000"}, 422, "Choose who pays"),
        ({"price": "-3000", "direction": "Receive"}, 422, "Price: is negative"),
        ({"size": "5"}, 422, "would be void"),
        ({"size": "50"}, 200, "ICC would pay C USD 15,000.00"),
        ({"direction": "Pay"}, 200, "C would pay ICC USD 12,000.00"),
    ],
)
def test_what_is_typed_in_a_correction(room, operator, typed, status, words):
    page = checked(room.browser(OPERATOR), **typed)
    assert (page.status_code, words in text(page)) == (status, True), text(page)


def test_a_correction_that_is_out_of_line_is_warned_of_before_it_is_recorded(room):
    room.open()
    for who, amount in zip("ABC", ("-49000000", "-50000000", "-90000000"), strict=True):
        room.bid(who, bid("40%", amount))
    room.close()
    browser = room.browser(OPERATOR)
    assert "Warning" not in text(checked(browser, direction="Receive", price="51m"))
    warned = text(checked(browser, direction="Pay", price="90m"))
    assert "C-1-1-corrected on Lot 1 is out of line" in warned and "Check the sign" in warned
    assert "Ruled on" not in text(browser.get("/operator/timeline"))


def test_no_page_of_the_operators_gives_a_fraction_of_a_second(room, operator):
    room.publish()
    for tab in ("", "/bids", "/fills", "/result", "/timeline"):
        assert not re.search(r":\d\d\.\d", text(room.browser(OPERATOR).get(f"/operator{tab}")))


def test_bids_taken_back_before_the_close_are_not_called_a_mistake(room):
    room.open()
    for who, last in (("A", []), ("B", [bid("40%", "-3")])):
        room.bid(who, bid("40%", "-1"))
        room.bid(who)
        room.bid(who, *last)
    room.close()
    found = room.drill.review(room.drill.identify(room.secret(OPERATOR)), room.drill.now())
    assert {it.id: it.void.reason for it in found.bids if it.void} == {
        "A-1-1": "withdrawn before the close",
        "B-1-1": "replaced by a later Bid Submission",
    }
    assert not [it for it in found.findings if re.search("ruling|mistake", it.message)]


def rulings_in_export(room, cli, folder):
    """Each bid's rulings, as a fresh reading of the database gives them."""
    assert cli("drill", "export", room.path, "-o", folder / "case.toml").status == 0
    return {it.id: list(it.rulings) for it in load_case(folder / "case.toml").bids if it.rulings}


def test_a_correction_can_be_excluded_too(room, operator, cli, tmp_path):
    # Without C's 40%, the bids reach only 80% of the Lot.
    rule(operator, "C-1-1", price="-3000")
    assert price(rule(operator, "C-1-1-corrected", "excluded")) is None
    assert price(rule(operator, "C-1-1-corrected", None)) == "-3000.00"
    assert rule(operator, "C-1-1-corrected", price="-1").status_code == 422
    browser = room.browser(OPERATOR)
    choice = {"bid": "C-1-1-corrected", "ruling": "excluded"}
    page = press(browser, browser.get("/operator/bids"), "Record the ruling", **choice)
    assert "is ruled corrected and excluded" in text(page)
    room.publish()
    assert rulings_in_export(room, cli, tmp_path) == {
        "C-1-1": ["withdrawn"],
        "C-1-1-corrected": ["corrected", "excluded"],
    }


def test_a_ruling_replaces_the_earlier_ones_unless_it_is_made_also(room, operator, cli, tmp_path):
    def also(ruling, flag=True):
        return operator.put("/api/ruling", json={"bid": "B-1-1", "ruling": ruling, "also": flag})

    rule(operator, "B-1-1", "invalidated")
    rule(operator, "B-1-1", "non-compliant")
    assert also("established").status_code == 200
    for refused in ("established", "not-established", "corrected", None):
        assert also(refused).status_code == 422
    assert "neither true nor false" in also("excluded", "no").text
    room.publish()
    assert rulings_in_export(room, cli, tmp_path) == {"B-1-1": ["non-compliant", "established"]}
