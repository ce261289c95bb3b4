import io
import re
from hashlib import sha256
from html import unescape
from zipfile import ZipFile

import pytest

from auction_terms.formats.report import FORMATS
from tests.web.drill.pages.forms import press, text
from tests.web.drill.rooms import CASE, OPERATOR, bid

TABS = ["", "/bids", "/fills", "/result", "/report", "/record", "/timeline", "/secrets"]


@pytest.fixture
def operator(room):
    return room.browser(OPERATOR)


def bid_all(room):
    room.open()
    for who, price in zip("ABC", ("-1111000", "-2222000", "-3333000"), strict=True):
        room.bid(who, bid("40%", price), bid("40%", price, lot="2"))


@pytest.fixture
def closed(room):
    bid_all(room)
    room.close()


def test_opening_postponing_and_withdrawing(operator):
    page = press(operator, operator.get("/operator"), "Open bidding", closes="45")
    assert "4 March 2030, 10:45" in text(page)
    too_far = press(operator, page, "Postpone the close", later="61")
    assert (too_far.status_code, 'value="61"' in too_far.text) == (422, True)
    page = press(operator, page, "Postpone the close", later="2030-03-04 11:05+00:00", lot="2")
    assert re.findall(r"2030, (\d+:\d+)", text(page)) == ["10:45", "11:05"]
    assert "2 ✕ Withdrawn" in text(press(operator, page, "Withdraw the Lot", lot="2"))
    assert "Withdrew Lot 2." in text(operator.get("/operator/timeline"))


def test_no_page_shows_a_bid_before_the_close(room, operator):
    bid_all(room)
    assert "Who has submitted: 3 of 3" in text(operator.get("/operator"))
    assert not any("2,222" in operator.get(f"/operator{tab}").text for tab in TABS)
    assert operator.get("/operator/export").status_code == 409
    room.close()
    assert "-2,222,000.00" in text(operator.get("/operator/bids"))


def test_a_ruling_is_recorded_and_taken_back(operator, closed):
    page = operator.get("/operator/bids")
    page = press(operator, page, "Record the ruling", bid="A-1-1", ruling="invalidated")
    assert "void [4.4]" in text(page)
    page = press(operator, page, "Record the ruling", bid="A-1-1", ruling="none")
    assert "void [4.4]" not in text(page)


@pytest.mark.parametrize("fill", ["", "most", "140%"])
def test_a_share_that_cannot_be_sold_is_refused(operator, closed, fill):
    page = operator.get("/operator/fills")
    refused = press(operator, page, "Record the decision", sale="part", fill=fill)
    assert refused.status_code == 422
    assert "Decided" not in text(operator.get("/operator/timeline"))


@pytest.mark.parametrize(("kind", "terms"), [("second", "initial"), ("secondary", "secondary")])
def test_from_fills_to_the_next_auction(room, operator, closed, kind, terms):
    page = operator.get("/operator/fills")
    press(operator, page, "Record the decision", sale="part", fill="80%")
    press(operator, page, "Record the decision", lot="2", sale="failed")
    page = press(operator, operator.get("/operator/result"), "Publish the result")
    assert "1,777,600.00" in text(page)  # 80% at B's price
    page = press(operator, page, "Announce the next auction", kind=kind, **{"pri:1": "3m"})
    assert "Round 2 Not yet open" in text(page)
    assert room.drill.edition().procedure == terms
    assert "888,800.00" in room.browser("A").get("/bidder/notice/alone?kind=result&round=1").text
    assert "round 1" in text(operator.get("/operator/report"))


def test_a_secondary_lot_takes_its_own_decisions(rooms):
    room = rooms(CASE | {"terms": "secondary-2019"})
    bid_all(room)
    room.close()
    operator = room.browser(OPERATOR)
    typed = {"rescue": "yes", "from_failed_lots": "max"}
    page = press(operator, operator.get("/operator/fills"), "Record the decision", **typed)
    press(operator, page, "Record the decision")  # the form comes back as it was sent
    assert text(operator.get("/operator/timeline")).count("other Lots' excess and move") == 2


def test_the_report_gives_the_hash_of_the_download(room, operator, closed):
    room.publish()
    case = operator.get("/operator/export").content
    assert sha256(case).hexdigest() in operator.get("/operator/report/alone").text


def test_the_report_is_on_the_page_and_downloads_in_each_format(room, operator, closed):
    assert operator.get("/operator/report/alone?format=xlsx").status_code == 409
    room.publish()
    page = operator.get("/operator/report")
    assert "-3,333,000.00" in text(page)  # three bids of 40% clear at C's price
    links = re.findall(r'href="([^"]*format=(\w+))"', page.text)
    files = {form: operator.get(unescape(address)) for address, form in links}
    assert set(files) == {*FORMATS, "json"}
    assert files.pop("json").json()["lots"][0]["clearing_price"] == "-3333000.00"
    for form, file in files.items():
        assert file.headers["content-disposition"].startswith("attachment")
        words = file.text
        if form in ("xlsx", "docx"):
            archive = ZipFile(io.BytesIO(file.content))
            words = "".join(archive.read(it).decode(errors="ignore") for it in archive.namelist())
        assert ("-3333000" if form == "xlsx" else "-3,333,000.00") in words
        assert "A drill: this is not ICC" in words
    assert operator.get("/operator/report/alone?format=pdf").status_code == 404


def test_a_drafts_case_comes_with_the_draft(rooms, cli, tmp_path):
    draft = tmp_path / "ours.toml"
    draft.write_text('format = 1\nname = "Ours"\namends = "initial-1.2"\n')
    room = rooms(CASE | {"terms": str(draft)})
    bid_all(room)
    room.close()
    ZipFile(io.BytesIO(room.browser(OPERATOR).get("/operator/export").content)).extractall(
        tmp_path / "out"
    )
    draft.unlink()
    assert "3,333,000.00" in cli("run", tmp_path / "out" / "drill-round-1.toml").out


@pytest.mark.parametrize(("whose", "bidder"), [("bidder:B", "B"), ("operator", None)])
def test_a_new_secret_is_shown_once(room, operator, whose, bidder):
    page = press(operator, operator.get("/operator/secrets"), "Replace the secret", whose=whose)
    secret = re.search(r'<input type="text" value="([^"]+)"', page.text)[1]
    assert room.drill.identify(secret).bidder == bidder
    assert room.drill.identify(room.secret(bidder or OPERATOR)) is None
    assert secret not in operator.get("/operator/secrets").text


def test_every_page_stands_with_no_bids(room, operator):
    for step in (room.open, room.close, room.publish):
        step()
        assert [operator.get(f"/operator{tab}").status_code for tab in TABS] == [200] * len(TABS)
