import io
from fractions import Fraction
from html import unescape

import pytest
from openpyxl import Workbook

from tests.web.drill.pages.forms import faults_by_row, press, row, text
from tests.web.drill.rooms import bid

MARKUP = '<img src=x>"&'


@pytest.fixture
def bidder(room):
    room.open()
    return room.browser("A")


def check(bidder, **typed):
    return press(bidder, bidder.get("/bidder/bid"), "Check these bids", **typed)


def paste(bidder, cells):
    return press(bidder, bidder.get("/bidder/bid"), "Check what is pasted", pasted=cells)


def standing(room):
    sent = room.drill.submission(room.drill.identify(room.secret("A")), room.drill.now())
    return [(each.lot, each.size, each.price) for each in sent.bids]


def test_a_bidder_sees_its_lots_minimums_and_the_clock(bidder):
    page = text(bidder.get("/bidder"))
    assert "4 March 2030, 11:00 UTC USD 10% 33.3334%" in page
    assert "10:00:00" in page
    assert "0:59:59" in page


def test_typed_bids_count_only_once_confirmed(room, bidder):
    checked = check(bidder, **row(1, "40", "1,000,000"), **row(3, "1/2", "2m", "2", "Pay"))
    assert "ICC would pay you USD 400,000.00" in text(checked)
    assert "you would pay ICC USD 1,000,000.00" in text(checked)
    assert standing(room) == []
    receipt = press(bidder, checked, "Confirm and send")
    assert "4 March 2030, 10:00 UTC" in text(receipt)
    assert standing(room) == [("1", Fraction(2, 5), -1_000_000), ("2", Fraction(1, 2), 2_000_000)]
    assert press(bidder, checked, "Confirm and send").url == receipt.url


def test_standing_bids_come_back_to_the_rows_with_nothing_lost(room, bidder):
    room.bid("A", bid("1/3", "-1000.125", customer=MARKUP), bid("100%", "0", all_or_nothing=True))
    before = standing(room)
    again = press(bidder, check(bidder), "Change them first")
    checked = press(bidder, again, "Check these bids")
    receipt = press(bidder, checked, "Confirm and send")
    assert standing(room) == before
    assert f"For {MARKUP}." in text(receipt)
    assert "All or Nothing." in text(receipt)
    assert not any("<img" in each.text for each in (again, checked, receipt))


@pytest.mark.parametrize(
    ("second", "said"),
    [
        (row(2, "5", "100"), "would be void"),
        (row(2, "20", "lots"), "Price"),
        (row(2, "20", ""), "is missing"),
        (row(2, "", "100"), "is missing"),
        (row(2, "20", "-100"), "negative"),
        (row(2, "20", "100", direction=""), "is missing"),
        (row(2, "20", "100", lot=""), "is missing"),
        (row(2, "", "", customer="Fund"), "is missing"),
        (row(2, "total", "100"), "Size"),
    ],
)
def test_a_problem_is_shown_at_its_row(bidder, second, said):
    refused = check(bidder, **row(1, "40", "1,234"), **second)
    assert refused.status_code == 422
    assert list(faults_by_row(refused)) == [2], text(refused)
    assert said in faults_by_row(refused)[2]
    assert 'value="1,234"' in refused.text
    assert ".csv" not in refused.text


def test_a_typed_comma_marks_thousands_and_a_point_decimals(bidder):
    assert "33.334%, at USD 500,000.00" in text(check(bidder, **row(1, "33.334", "500,000")))


@pytest.mark.parametrize("customer", ["Total", "Lot 2", "007", "Société; Générale", "EUR Fund"])
def test_a_typed_name_is_only_a_name(bidder, customer):
    checked = check(bidder, **row(1, "40", "100"), **row(2, "40", "100", customer=customer))
    assert f"40% of the Lot for {customer}." in text(checked)


def test_a_missed_minimum_is_a_warning(bidder):
    checked = check(bidder, **row(1, "40", "100"))
    assert "You miss your minimum on Lot 2" in text(checked)
    assert "You miss your minimum on Lot 2" in text(press(bidder, checked, "Confirm and send"))


def test_pasted_and_uploaded_bids_are_read_alike(bidder):
    book, file = Workbook(), io.BytesIO()
    for cells in (["Lot", "Size", "Price"], ["1", "40%", -2_500_000]):
        book.active.append(cells)
    book.save(file)
    files = {"file": ("ours.xlsx", file.getvalue())}
    uploaded = bidder.post("/bidder/check", data={"way": "file"}, files=files)
    pasted = paste(bidder, "Lot\tSize\tPrice\r\n1\t40%\t(2,500,000)\r\n")
    assert text(uploaded) == text(pasted)
    assert "ICC would pay you USD 1,000,000.00" in text(pasted)


def test_a_fault_in_pasted_cells_quotes_its_row(bidder):
    refused = paste(bidder, "Lot\tSize\tPrice\n1\t40%\t-1\n\n9\t20%\t-2\n")
    assert "9 | 20% | -2 ✕ Row 4, column A (Lot)" in text(refused)
    assert "--" not in text(paste(bidder, "1\t40%\t-1\n"))


def test_a_condition_is_never_dropped_on_the_way_to_the_rows(bidder):
    refused = paste(bidder, "Lot\tSize\tPrice\tConditional\n1\t40%\t-1\tyes\n")
    assert "would be void" in text(refused)
    assert "<form" not in refused.text.partition("<main")[2]


def test_emptying_the_rows_takes_the_bids_back(room, bidder):
    assert "There are no bids to check" in text(check(bidder))
    room.bid("A", bid("40%", "-1"))
    checked = check(bidder, **row(1, "", ""))
    assert "takes back all your bids" in text(checked)
    press(bidder, checked, "Confirm and send")
    assert standing(room) == []
    assert "You sent another" in text(bidder.get("/bidder/receipt?number=1"))


def test_confirming_after_the_close_sends_nothing(room, bidder):
    checked = check(bidder, **row(1, "40", "100"))
    room.close()
    late = press(bidder, checked, "Confirm and send")
    assert late.status_code == 409
    assert "Bidding closed at 4 March 2030, 11:00" in text(late)
    assert standing(room) == []


def test_the_clock_tells_a_bidder_nothing_of_others(room, bidder):
    state = bidder.get("/clock").json()["state"]
    room.bid("B", bid("40%", "-1"))
    assert bidder.get("/clock").json()["state"] == state
    room.close()
    assert bidder.get("/clock").json()["state"] != state


@pytest.mark.parametrize("kind", ["specifications", "minimum", "result"])
def test_a_notice_alone_still_says_that_it_is_a_drill(room, bidder, kind):
    room.close()
    room.publish()
    assert "not ICC's system" in unescape(bidder.get(f"/bidder/notice/alone?kind={kind}").text)
