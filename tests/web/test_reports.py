"""The reports that the commands write, as pages and downloads."""

import re
from html import unescape
from io import BytesIO
from zipfile import ZipFile

import pytest

from auction_terms import load_case
from tests.results.three_members import BIDS, CASE

# Half is sold to A at -100, which costs 50: C is Subordinate, and pays it all.
HALF_SOLD = CASE.replace("pri = 100", 'pri = 100, fill = "50%"') + BIDS
NEXT = {"case": "case.toml", "file": "second.xlsx", "lot": "1", "pri": "70"}


@pytest.fixture(autouse=True)
def opened(client, folder):
    (folder / "case.toml").write_text(HALF_SOLD)
    client.post("/open/case", data={"file": "case.toml"}, follow_redirects=False)


def fetch(client, address):
    return client.finished(client.get(address))


@pytest.mark.parametrize(
    ("address", "command", "forms"),
    [
        ("/terms?party=Winning+Bidder", "duties --party winner", "html xlsx docx text json"),
        ("/terms/readings?terms=initial-1.2", "readings --terms initial-1.2", "html json"),
        ("/auction/readings", "readings case.toml", "html"),
        ("/auction/fills?lot=1&steps=2", "fills case.toml --lot 1 --steps 2", "html json"),
        ("/auction/ledger?round=case.toml&round=", "ledger case.toml", "html"),
    ],
)
def test_a_pages_downloads_are_the_commands_files(client, cli, folder, address, command, forms):
    links = re.findall(r'href="([^"]+/download\?form=(\w+)[^"]*)"', fetch(client, address).text)
    offered = {form: unescape(link) for link, form in links}
    assert list(offered) == ["html", "xlsx", "docx", "text", "json"]
    for form in forms.split():
        assert cli(*command.split(), "--format", form, "-o", "written").status == 0
        assert fetch(client, offered[form]).content == (folder / "written").read_bytes()


def test_a_notice_is_read_and_downloaded_alone_or_with_the_rest(client, cli, folder):
    cli("notices", "case.toml", "out")
    written = {
        path.relative_to(folder / "out").as_posix(): path.read_bytes()
        for path in folder.glob("out/*/*")
    }
    archive = ZipFile(BytesIO(client.get("/auction/notices/all").content))
    assert len(written) == 9 and written == {it: archive.read(it) for it in archive.namelist()}
    assert "Auction result: B" in client.get("/auction/notices?bidder=B&kind=result").text
    alone = client.get("/auction/notices/download?bidder=B&kind=result&form=html")
    assert alone.content == written["B/B - result.html"]


def test_the_next_auction_is_saved_opened_with_its_notes_and_entered_in_the_ledger(client, bench):
    assert "ICC sets each PRI afresh" in client.get("/auction/next").text
    page = client.post("/auction/next", data=NEXT | {"file": "second"}).text
    assert bench.desk.case.name == "second.xlsx" and "Follows an auction under" in page
    following = load_case("second.xlsx")
    assert following.lots[0].pri == 70 and not following.bids
    ledger = fetch(client, "/auction/ledger/download?form=json&round=case.toml&round=second.xlsx")
    assert [each["file"] for each in ledger.json()["rounds"]] == ["case.toml", "second.xlsx"]
    assert fetch(client, "/auction/ledger?round=second.xlsx&round=case.toml").status_code == 422


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"pri": "-1"}, "New PRI</span>: for Lot 1"),
        ({"file": "case.toml"}, "already exists"),
        ({"file": "second.docx"}, "is not a kind of case file"),
        ({"auction": "third"}, "Which auction</span>"),
        ({"auction": "secondary", "next_terms": "initial-1.2"}, "does not govern"),
    ],
)
def test_a_next_auction_that_is_refused_writes_nothing(client, bench, folder, changed, said):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    answer = client.post("/auction/next", data=NEXT | changed)
    assert answer.status_code == 422 and said in answer.text
    assert before == {path: path.read_bytes() for path in folder.iterdir()}
    assert bench.desk.case.name == "case.toml"


@pytest.mark.parametrize(
    ("address", "said"),
    [
        ("/terms?terms=initial-9", "The edition or draft</span>"),
        ("/auction/fills?steps=0", "Most price steps</span>"),
        ("/auction/notices?bidder=Z", "is not a bidder"),
        ("/auction/ledger?round=../case.toml", "is outside the workbench"),
    ],
)
def test_a_bad_choice_is_named_above_the_controls_that_made_it(client, address, said):
    answer = fetch(client, address)
    assert answer.status_code == 422 and said in answer.text and "<select" in answer.text
