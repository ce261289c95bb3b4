import json
from hashlib import sha256

import pytest

from auction_terms.dms.drill.errors import Refused, WrongRole, WrongTime
from auction_terms.dms.drill.views import bid_data
from auction_terms.formats.report.as_html import as_html
from auction_terms.web.drill.api.replies import RECEIPT
from tests.dms.drill.staging import CASE, bid, minute, on_both

WHOLE = bid(100, -70, all_or_nothing=True)


def test_a_preview_says_who_would_pay_whom_and_stores_nothing(stage):
    preview = stage.do("A", "preview", [bid(50, -40), bid(50, 10, "2")])
    assert "ICC would pay you USD 20.00" in preview.payments[0]
    assert "you would pay ICC USD 5.00" in preview.payments[1]
    assert (preview.refusals, preview.warnings, stage.prices("A")) == ([], [], [])


@pytest.mark.parametrize(
    ("rows", "paragraph", "at_fault"),
    [
        ([bid(50, -40), bid(4, -40)], "2.9", [2]),
        ([WHOLE, WHOLE], "3.5", [1, 2]),
        ([bid(60, -40), bid(60, -50)], "3.8", [1, 2]),
        ([bid(50, -40, conditional=True)], "3.9", [1]),
        ([bid(50, -40, "9")], "", [1]),
        ([bid(50, -40), bid(5, -40, bidder="B")], "", [2]),
        ([bid(50, -40, ruling="established")], "", [1]),
        ([None], "", [1]),
        ("bids", "", [None]),
    ],
)
def test_one_bad_bid_refuses_the_whole_and_the_earlier_stands(stage, rows, paragraph, at_fault):
    stage.do("A", "submit", [bid(50, -30)])
    with pytest.raises(Refused) as refusal:
        stage.do("A", "submit", rows)
    found = [(each.paragraph, each.row) for each in refusal.value.findings]
    assert found == [(paragraph, row) for row in at_fault]
    assert stage.prices("A") == [("1", -30)]


def test_the_edition_decides_what_is_void(staged):
    older = staged(CASE.replace("initial-1.2", "initial-1.0")).opened()
    assert [each.paragraph for each in older.do("A", "preview", [WHOLE]).refusals] == ["3.9"]
    assert staged().opened().do("A", "preview", [WHOLE]).acceptable


def test_a_bid_that_would_be_trimmed_is_refused(staged):
    stage = staged(CASE + 'readings = { over-bid = "trim" }').opened()
    refusals = stage.do("A", "preview", [bid(60, -40), bid(60, -50)]).refusals
    assert [(each.paragraph, each.row) for each in refusals] == [("3.8", 2)]


def test_a_missed_minimum_is_taken_with_a_warning(stage):
    (warning,) = stage.do("A", "submit", [bid(50, -40), bid(49, -40, "2")]).warnings
    assert warning.paragraph == "3.1"
    assert "Lot 2: your bids count for 49%, and 50% would meet it" in warning.message


def test_a_bidder_can_work_out_its_receipts_hash(stage):
    receipt = RECEIPT.write(stage.do("A", "submit", on_both(50, -40)))
    signed = {key: receipt[key] for key in ("bidder", "received_at", "bids")}
    text = json.dumps(signed, sort_keys=True, separators=(",", ":"))
    assert receipt["hash"] == sha256(text.encode()).hexdigest()


def test_resubmitting_replaces_everything(stage):
    stage.do("A", "submit", on_both(50, -40))
    stage.do("A", "submit", [bid(50, -45, "2")])
    assert stage.prices("A") == [("2", -45)]
    stage.do("A", "submit", [])
    assert stage.prices("A") == []
    assert not any(each.valid for each in stage.closed().do(None, "review").bids)


@pytest.mark.parametrize(("later", "left"), [([bid(50, -45, "2")], [("2", -45)]), ([], [])])
def test_bids_on_a_lot_that_has_closed_are_irrevocable(staged, later, left):
    stage = staged()
    stage.do(None, "open", minute(10), "1")
    assert "not been opened" in stage.do("A", "preview", on_both(50, -40)).refusals[0].message
    stage.do(None, "open", minute(20))
    stage.do("A", "submit", on_both(50, -40))
    stage.time = minute(15)
    assert stage.do("A", "preview", on_both(50, -45)).refusals[0].paragraph == "3.11"
    stage.do("A", "submit", later)
    assert stage.prices("A") == [("1", -40), *left]
    with pytest.raises(WrongTime):
        stage.do(None, "review")


def test_pasted_bids_are_read_and_their_faults_placed(stage):
    rows = stage.do("A", "read_bids", b"Lot\tSize\tPrice\n1\t50%\t-40\n", "pasted.txt")
    assert [*map(bid_data, rows)] == [{"id": "b1", "lot": "1", "size": "50%", "price": "-40"}]
    with pytest.raises(Refused) as refusal:
        stage.do("A", "read_bids", b"Lot,Size,Price\n1,50%,-40\n1,5%,low\n", "../mine.csv")
    (finding,) = refusal.value.findings
    assert finding.row == 3
    assert finding.message.startswith("mine.csv, ")


def test_a_file_cannot_bid_for_another(stage):
    with pytest.raises(Refused, match="cannot be read"):
        stage.do("A", "read_bids", b"Bidder,Lot,Size,Price\nB,1,50%,-40\n", "bids.csv")


def test_nothing_before_publication_depends_on_anothers_bids(staged):
    def seen(others):
        stage = staged().opened()
        for who, rows in others:
            stage.do(who, "submit", rows, "same id")
        at = minute(150)
        views = [stage.do("A", "submit", [bid(10, -40)], "same id", at=at)]
        views.append(stage.do("A", "preview", [bid(95, -40)], at=at))
        stage.closed()
        if others:
            stage.do(None, "decide", "1", {"failed": True})
            stage.do(None, "rule", "A-1-1", "invalidated")
        at = minute(190)
        views += [stage.do("A", it, at=at) for it in ("status", "specifications", "submission")]
        notices = [stage.do("A", "notice", it, at=at) for it in ("minimum", "specifications")]
        return [*views, *map(as_html, notices)]

    assert seen([]) == seen([("B", [WHOLE]), ("C", on_both(100, 5))])


OPERATORS = {
    **dict.fromkeys(["attendance", "review", "fills", "publish", "report", "timeline"], ()),
    **dict.fromkeys(["export", "may_follow", "practiser", "cautions", "release_debrief"], ()),
    **dict.fromkeys(["open", "postpone", "withdraw", "start_next", "replace_secret"], ("1",)),
    **dict.fromkeys(["rule", "decide", "read_correction", "preview_correction"], ("1", None)),
    "record": (),
}
BIDDERS = {
    **dict.fromkeys(["specifications", "submission", "result", "debrief"], ()),
    **dict.fromkeys(["notice", "preview", "submit"], ([],)),
    "read_bids": (b"", ""),
}


def test_each_method_is_for_one_role(stage):
    for who, methods in (("A", OPERATORS), (None, BIDDERS)):
        for method, arguments in methods.items():
            with pytest.raises(WrongRole):
                stage.do(who, method, *arguments)
    public = {name for name in dir(stage.drill) if name[0] != "_"}
    for_all = {"status", "now", "arrival", "identify", "recognises", "bidders", "edition", "close"}
    assert public == {*OPERATORS, *BIDDERS, *for_all, "storage_warnings"}


def test_a_replaced_secret_stops_working(stage):
    old = stage.caller("A")
    secret = stage.do(None, "replace_secret", "A")
    stage.restart()
    assert stage.caller("A") is None
    assert stage.drill.identify(secret).bidder == "A"
    with pytest.raises(WrongRole):
        stage.drill.submit(old, stage.drill.now(), [])
    stored = b"".join(file.read_bytes() for file in stage.folder.glob("drill.db*"))
    assert not any(each.encode() in stored for each in (secret, stage.secrets.operator))
