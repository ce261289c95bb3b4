"""`clear`, on made-up tables and on ICC's own."""

import json
import re

import pytest

from auction_terms.procedure import observing
from tests.cases.support import HEADER, figures, with_text, workbook
from tests.shared import SOURCES, needs_shared

TABLE = "size\tprice\tAON\n60%\t-10\t\n30%\t-20\t\n30%\t-20\t\n100%\t-15\tx\n"


@pytest.fixture
def clear(cli, tmp_path):
    def call(text, *words):
        (tmp_path / "table.txt").write_text(text, "utf-8")
        done = cli("clear", tmp_path / "table.txt", *words)
        return json.loads(done.out) if "json" in words else done

    return call


def outcome(data):
    return [lot["clearing_price"] for lot in data["lots"]], [b["allocated"] for b in data["bids"]]


@pytest.mark.parametrize(
    ("words", "price", "shares"),
    [
        ([], "-15.00", ["0%", "0%", "0%", "100%"]),
        (["--fill", "80%"], "-20.00", ["60%", "10%", "10%", "0%"]),
        (["--terms", "initial-1.0"], "-20.00", ["60%", "20%", "20%", "0%"]),
        (["--terms", "secondary-2019", "--fill", "1/2"], "-10.00", ["50%", "0%", "0%", "0%"]),
    ],
)
def test_price_and_allocations(clear, words, price, shares):
    assert outcome(clear(TABLE, "--format", "json", *words)) == ([price], shares)


def test_it_calls_the_clauses(clear):
    calls = []
    with observing(calls.append):
        clear(TABLE)
    assert {"ranked_bids", "clearing_price"} <= {call.provision for call in calls}


def test_text(clear):
    status, out, _ = clear(TABLE, "--terms", "initial-1.0")
    assert status == 0
    assert "initial-1.0 (reconstructed)" in out
    assert "USD -20.00 per 100% (-0.20 per 1%), for 100% of the Lot" in out
    assert re.search(r"row 5 +100% +-15.00 +All or Nothing +0% +3.9", out)


def test_bidders_lots_and_currencies(clear):
    text = "bidder,lot,size,price\nA,x,60%,€-1\na,x,60%,-2\nB,x,100%,-3\nB,Y,40%,-4\n"
    data = clear(text, "--format", "json")
    assert outcome(data) == (["-3.00", None], ["0%", "0%", "100%", "0%"])
    assert [lot["currency"] for lot in data["lots"]] == ["EUR", "USD"]
    assert data["bids"][0]["void_under"] == "3.8"
    assert "reach 40% of the 100%" in data["findings"][-1]["message"]


def test_a_misprint_is_reported_with_what_turns_on_it(clear):
    status, out, _ = clear("size,price,Size x Price\n50%,-10,-5\n50%,-20,-100\n")
    assert status == 0
    words = " ".join(out.split())
    assert words.index("row 3, column C (Size x Price)") < words.index("USD -20.00 per 100%")
    assert "At -200.00, the clearing price would be -200.00." in words


def test_a_workbook(cli, tmp_path):
    path = workbook(tmp_path / "t.xlsx", Sheet1=[HEADER[2:], [(1, "0%"), -7]])
    assert "USD -7.00 per 100%" in cli("clear", path).out
    assert cli("clear", path, "-o", path).status == 2


@pytest.mark.parametrize(
    ("text", "words", "message"),
    [
        (TABLE, ["--fill", "0.8"], "--fill: '0.8' has no percent sign"),
        (TABLE, ["--fill", "120%"], "not a possible fill"),
        ("size,price\n", [], "has no bids"),
        ("size,price\n60%,€1\n60%,£1\n", [], "is marked £"),
        ("size,price\n60%,-1\nsize,price\n60%,-1\n", [], "begins a second table"),
        ("size,price,cash\n60%,#REF!,-1\n", [], "holds the error"),
    ],
)
def test_refused(clear, text, words, message):
    status, out, err = clear(text, *words)
    assert (status, out) == (2, "")
    assert message in err


def examples(name):
    """Each worked example as it stands in a text, from its headings to its last row."""
    text = (SOURCES / name).read_text("utf-8")
    parts = re.split(r"(?m)^(?=(?:<b>)?(?:Price Rank|Ranking))", text)[1:]
    return [re.match(r"(?s).*\t[0-9.]+%\n", part)[0] for part in parts]


PRICES = ["-12000000.00"] * 3 + ["-3000000.00", "-10000000.00"]


@needs_shared
@pytest.mark.parametrize(
    ("name", "misprinted"),
    [
        ("initial-1.2.md", [[], ["row 4, column E"], [], [], ["row 4, column E"]]),
        ("filing-SR-ICC-2023-009.md", [[], ["row 4, column D"], [], [], ["row 4, column E"]]),
        ("secondary-pre-2019.md", [[], [], []]),
    ],
)
@pytest.mark.parametrize("markup", ["", r"</?b>|\\"], ids=["as held", "as pasted"])
def test_iccs_tables(clear, name, misprinted, markup):
    for index, (table, cells) in enumerate(zip(examples(name), misprinted, strict=True)):
        fill = "80%" if index == 4 else "100%"
        data = clear(re.sub(markup, "", table), "--format", "json", "--fill", fill)
        assert outcome(data) == ([PRICES[index]], re.findall(r"\t([0-9.]+%)\n", table))
        assert [re.search(r"row \d+, column .", f["cell"])[0] for f in data["findings"]] == cells


@needs_shared
def test_iccs_bid_form(tmp_path):
    text = (SOURCES / "secondary-pre-2019.md").read_text("utf-8")
    form = text[text.index("**BID FORM**") : text.rindex("**Annex B**")]
    box = '<input type="checkbox"/>'
    form = form.replace(f"1\t{box} %\t{box}\t<i>[Receive]", "1\t25 %\t2,500,000\t<i>[Receive]")
    form = re.sub(r"(Participant: )[\\_]+", r"\1Cinder", form)
    bids = with_text(tmp_path, form, "form.txt", lots=[{"id": 1, "pri": 1}])
    assert (bids[0].bidder, figures(bids)) == ("Cinder", [(25, -10_000_000)])
