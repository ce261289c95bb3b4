"""Bids as CSV, TSV and pasted text."""

import pytest

from auction_terms import load_case
from tests.cases.support import (
    at,
    bid,
    case,
    exact,
    figures,
    members,
    refusal,
    with_text,
    write_json,
)

TOP = "bidder,lot,size,price\n"
CLEAN = TOP + "Alder,L1,20%,-12000000\nSociété,L1,12.5%,-120000\n"
SAME = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal commas": "bidder;size;price\nAlder;20%;-12.000.000\nSociété;12,5%;-120.000\n",
    "accounting": TOP + 'Alder,L1,20 %,"($12,000,000)"\nSociété,L1,12.5%,"-$120,000" \n',
    "true minus": TOP + "Alder,L1,20\xa0%,−12\xa0000\xa0000\nSociété,L1,1/8,−120 000\n",
    "settled by its column": TOP + 'Alder,L1,20%,"-12,000,000"\nSociété,L1,1/8,"-120,000"\n',
    "settled by another": TOP + 'Alder,L1,20%,-12000000\nSociété,L1,12.5%,"-120,000"\n',
    "case and spaces": " BIDDER , Lot,SIZE\xa0,Price\n alder ,l1,20%,-12e6\nSOCIÉTÉ,L1,12.5%,-12e4",
    "title and blanks": "Bids received\nDrill, 4 March\n\n" + CLEAN.replace("\n", "\n,,,\n"),
    "totals": CLEAN + "Total,,32.5%,-12120000\n",
    "subtotals": CLEAN + "L1 total,,32.5%,\nGrand Total:,L1,32.5%,\nAverage,,16.25%,-6060000\n",
    "bare totals": CLEAN + ",,32.5%,-12120000\n",
    "footnote": CLEAN + "Source: the desk\nChecked by:,A. Person\n",
    "repeated header": CLEAN.replace("Société", TOP + "Société"),
    "notes": "#,bidder,size,price,Notes\n1,Alder,20%,-12e6,#N/A\n2,Société,12.5%,-12e4,\n",
    "markdown": "|bidder|lot|size|price|\n|---|---|---:|---|\n"
    + CLEAN.removeprefix(TOP).replace(",", "|").replace("Al", "|Al").replace("So", "|So"),
    "percent heading": "bidder,lot,Size (%),price\nAlder,L1,20,-12e6\nSociété,L1,12.5,-12e4\n",
    "millions": "bidder,size,Price (USD millions)\nAlder,20%,-12\nSociété,12.5%,(0.12)\n",
    "thousands": "bidder,size,Price ($'000)\nAlder,20%,-12000\nSociété,12.5%,-120\n",
    "per 1%": "bidder,size,Price (USD) per 1%\nAlder,20%,-120000\nSociété,12.5%,-1200\n",
    "cash": "bidder,size,Cash Bid,Ccy\nAlder,20%,-2400000,USD\nSociété,12.5%,-15000,usd\n",
    "mixed": "bidder,size,price,cash\nAlder,20%,-12000000,\nSociété,12.5%,,-15000\n",
    "checked": "bidder,size,price,Size x Price\nAlder,20%,-12e6,-24e5\nSociété,12.5%,-12e4,-15e3\n",
    "no customer": TOP[:-1] + ",customer\nAlder,L1,20%,-12e6,N/A\nSociété,L1,12.5%,-12e4,-\n",
}


@pytest.mark.parametrize("form", SAME)
def test_same_as_a_clean_file(tmp_path, form):
    bids = with_text(tmp_path, SAME[form])
    assert [(each.bidder, each.lot, each.customer) for each in bids] == [
        ("Alder", "L1", None),
        ("Société", "L1", None),
    ]
    assert figures(bids) == [(20, -12_000_000), (exact(12.5), -120_000)]


ROWS = "Alder,L1,10%,-1\nCinder,L1,20%,-2\n"
REFUSED = [
    (TOP + 'Alder,L1,20%,"1,000"', "row 2, column D (price): '1,000' could mark thousands"),
    (TOP + "Alder,L1,20%,1.000", "Write 1000 for the one, or 1.0000 for the other"),
    ("size;price;bidder\n1%;1,5;Alder\n1%;1.5;Alder\n1%;1,000;Alder", "row 4, column B"),
    (TOP + "Alder,L1,0.2,-5", "row 2, column C (size): '0.2' has no percent sign"),
    (TOP + "Alder,L1,20,-5", "'20' has no percent sign"),
    ("bidder,Size (%),price\nAlder,0.2,-5\nAlder,1,-5", "'0.2' has no percent sign"),
    ("bidder,Size (%),price\nAlder,0.2,-5\nAlder,5%,-5\nAlder,9,-5", "'0.2' has no percent sign"),
    (TOP + "Alder,L1,20%,5%", "is a percentage"),
    (TOP + "Alder,L1,20%,#REF!", "holds the error '#REF!'"),
    (TOP + ROWS + "#REF!", "holds the error '#REF!'"),
    (TOP + "Alder,L1,20%,-", "is not a number"),
    (TOP + "Alder,L1,20%,", "column D (price): is missing"),
    (TOP + "Alder,L1,20%,-12,000,000", "column E: '000' is under no heading"),
    (TOP[:-1] + ",customer\nAlder,L1,20%,-12,500,", "split at its comma"),
    (TOP + 'Alder,L1,20%,"-5\n' + ROWS, "row 2: has a quotation mark"),
    (TOP[:-1] + ',notes\nAlder,L1,9%,-5,"a\nAlder,L1,9%,-5,b"', "row 2: has a quotation mark"),
    (TOP + ROWS + "Alder;L1;20%;-5", "row 4"),
    (TOP + ROWS + "Alder L1 20% -5", "row 4"),
    (ROWS + TOP + ROWS, "row 1: looks like a row of the table"),
    (TOP + ROWS + "lot,bidder,size,price\n" + ROWS, "row 4: begins a second table"),
    ("bidder,lot,size,prise\n" + ROWS, "'prise' is not a heading of bids. Did you mean 'price'?"),
    (TOP[:-1] + ",All or None?\nAlder,L1,100%,-5,x", "is not a heading of bids"),
    ("bidder,size,Price per 10%\nAlder,20%,-5", "is not a heading of bids"),
    ("bidder,size,price,Bid Price\nAlder,20%,-5,-6", "gives price again"),
    ("In thousands\nbidder,size,Price (m)\nAlder,20%,-5", "row 1, column A: 'In thousands'"),
    (TOP + ",,,$m\n" + ROWS, "says that figures are scaled"),
    (TOP + ",,,bn\n" + ROWS, "says that figures are scaled"),
    ("bidder,size,Price (m)\nAlder,20%,-5m", "has a scale of its own"),
    ("Prices are per 1%\n" + TOP + ROWS, "speaks of prices per 1%"),
    ("bidder,size,Price (EUR)\nAlder,20%,-5", "is marked EUR, but this figure is in USD"),
    ("bidder,size,Price (EUR)\nAlder,20%,-$5", "is marked $, but the sheet says EUR"),
    ("bidder,size,price,currency\nAlder,20%,-5,EUR", "is marked EUR"),
    ("Bids in EUR\n" + TOP + ROWS, "is marked EUR"),
    ("bidder,size,price,Size x Price\nAlder,20%,-100,20", "column D (Size x Price): '20' does not"),
    ("bidder,size,cash,Cash/1%\nAlder,20%,-100,-500", "which for 20% gives -5.00"),
    ("bidder,size,price,cash\nAlder,20%,-100,#DIV/0!", "holds the error"),
    (TOP[:-1] + ",received\nAlder,L1,20%,-5,03/04/2024 10:00", "day or the month first"),
    ("size,price\n20%,-5", "does not say which bidder"),
    (TOP + ROWS + ",L1,5%,-5", "row 4, column A (bidder): is missing"),
    ("bidder,size,price\nAlder,5%,-5\nLot 2\nAlder,5%,-5", "row 3: seems to begin the bids of"),
    ("bidder,size,price\nAlder,5%,-5\nTotal,9%,-5", "could be a totals row"),
    ("", "has no row of headings"),
]


@pytest.mark.parametrize(("text", "message"), REFUSED, ids=[each[1] for each in REFUSED])
def test_refused(tmp_path, text, message):
    assert message in refusal(with_text, tmp_path, text)


@pytest.mark.parametrize(
    ("name", "code_page"), [("Москва", "cp1251"), ("한국은행", "cp949"), ("人民银行", "gbk")]
)
def test_another_code_page_is_not_taken_for_cp1252(tmp_path, name, code_page):
    content = f"bidder,size,price,customer\nAlder,20%,0,{name}\n".encode(code_page)
    assert "Save it as UTF-8" in refusal(with_text, tmp_path, content)


def test_a_derived_figure_may_be_rounded(tmp_path):
    text = "bidder,size,cash,Cash/1%\nAlder,30%,-100,-3.33\nAlder,30%,-200,-7\n"
    assert figures(with_text(tmp_path, text)) == [(30, exact("-1000/3")), (30, exact("-2000/3"))]


def test_flags(tmp_path):
    words = ["Yes", "TRUE", "x", "y", "1", "No", "false", "", "0", "-"]
    text = "bidder,size,price,AON\n" + "".join(f"Alder,100%,-5,{word}\n" for word in words)
    assert [each.all_or_nothing for each in with_text(tmp_path, text)] == [True] * 5 + [False] * 5


@pytest.mark.parametrize(("other", "expected"), [("13/04", "2024-04-03"), ("04/13", "2024-03-04")])
def test_another_date_settles_the_order(tmp_path, other, expected):
    rows = "".join(f"Alder,1%,-5,{day}/2024 10:00\n" for day in ("03/04", other))
    first, _ = with_text(tmp_path, "bidder,size,price,Received (UTC)\n" + rows)
    assert first.received_at == at(f"{expected}T10:00+00:00")


def test_a_time_with_no_zone_needs_the_cases(tmp_path):
    text = "bidder,size,price,received_at\nAlder,1%,-5,2024-03-04 10:00\n"
    auction = {"closes_at": "2024-03-04T11:00-05:00"}
    error = refusal(with_text, tmp_path, text, auction=auction)
    assert "row 2, column D (received_at)" in error
    assert "time_zone" in error
    (only,) = with_text(tmp_path, text, auction=auction, time_zone="Europe/Paris")
    assert only.received_at == at("2024-03-04T09:00+00:00")


def test_a_bidder_called_total(tmp_path):
    named = {"participants": members("Alder", "Cinder", "Total", "Total Energy")}
    text = TOP + ROWS + "Total,L1,30%,-3\nTotal Energy,L1,60%,-6\nTotal,,120%,-12\n"
    assert figures(with_text(tmp_path, text, **named)) == [(10, -1), (20, -2), (30, -3), (60, -6)]
    no_lot = (TOP + ROWS).replace("lot,", "").replace("L1,", "")
    assert len(with_text(tmp_path, no_lot + "Total,5%,-3\n", **named)) == 3
    assert "could be a totals row" in refusal(with_text, tmp_path, no_lot + "Total,30%,-3", **named)
    assert "is missing" in refusal(with_text, tmp_path, TOP + ROWS + "Total,L1,5%,\n", **named)


def test_a_last_bid_that_happens_to_equal_the_sum(tmp_path):
    top = "size,price\n10%,-1\n10%,-2\n"
    assert len(with_text(tmp_path, top + "20%,-5\n", "Alder.csv")) == 3
    for last in ("20%,-3", "20%,"):
        assert "could be a totals row" in refusal(with_text, tmp_path, top + last, "Alder.csv")


def test_markup_in_a_name_is_kept(tmp_path):
    (only,) = with_text(tmp_path, TOP + "<b>A</b>,L1,1%,-5", participants=members("<b>A</b>"))
    assert only.bidder == "<b>A</b>"


TWO_LOTS = {"lots": [{"id": "1", "pri": 1}, {"id": "2", "pri": 1}]}


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("cinder.csv", "lot,size,price\n2,5%,-5", ("Cinder", "2")),
        ("2.csv", "bidder,size,price\nAlder,5%,-5", ("Alder", "2")),
        ("x.csv", "Bidder:,Alder,Lot:,2\nsize,price\n5%,-5", ("Alder", "2")),
        ("Cinder.csv", "bidder,lot,size,price\nAlder,1,5%,-5", ("Alder", "1")),
    ],
)
def test_whose_bids(tmp_path, name, text, expected):
    (only,) = with_text(tmp_path, text, name, **TWO_LOTS)
    assert (only.bidder, only.lot) == expected


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("Alder bids.csv", "lot,size,price\n2,5%,-5", "does not say which bidder"),
        ("Alder.csv", "size,price\n5%,-5", "does not say which lot"),
        ("Alder.csv", "Bidder: Cinder\nlot,size,price\n2,5%,-5", "for bidder Alder or Cinder"),
        ("x.csv", "Bidder: Cinder\n" + TOP + "Alder,1,5%,-5", "its rows name another"),
    ],
)
def test_whose_bids_is_never_guessed(tmp_path, name, text, message):
    assert message in refusal(with_text, tmp_path, text, name, **TWO_LOTS)


FORM_HEADINGS = [
    "Lot Number",
    "Size (%)",
    "Cash Amount (always a positive number) [(USD)]",
    "Pay/Receive",
    "Participant number",
    "Desk (Hub) Account",
    "Contact",
    "House or Client",
    "Customer Name",
]
FORM = (
    "\t".join(["BID FORM\n\nParticipant name", *FORM_HEADINGS])
    + '\n{}\n<input type="checkbox"/>\t2\t%\t\t<i>[Pay]</i>\n<i>etc.</i>\t<i>etc.</i>\n'
    + "\nSigned by: ____\nLegal name of Auction Participant: Alder\n"
)


def test_the_bid_form(tmp_path):
    rows = "\t1\t20 %\t$20,000\t[Pay]\t7\tD1\tPat\tHouse\n"
    rows += "\t2\t25\t2,500,000\treceive\t7\tD1\tPat\tClient-Origin Account\tOrchard"
    bids = with_text(tmp_path, FORM.format(rows), "form.txt", **TWO_LOTS)
    assert figures(bids) == [(20, 100_000), (25, -10_000_000)]
    assert [(each.bidder, each.lot, each.customer) for each in bids] == [
        ("Alder", "1", None),
        ("Alder", "2", "Orchard"),
    ]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("-5\tReceive", "is negative, though Pay or Receive gives the sign"),
        ("5\t", "(Pay/Receive): is missing"),
        ("5\tBuy", "'Buy' is not Pay or Receive"),
        ("\tPay", "is missing"),
        ("5\tPay\t\t\t\tClient", "no customer is named"),
        ("5\tPay\t\t\t\tHouse\tOrchard", "is House, but the bid is a customer's"),
        ("5\tPay\t\t\t\tOmnibus", "'Omnibus' is not an account"),
    ],
)
def test_a_faulty_bid_form(tmp_path, cells, message):
    form = FORM.format(f"Alder\t1\t20%\t{cells}")
    assert message in refusal(with_text, tmp_path, form, "form.txt", **TWO_LOTS)


def test_a_positive_amount_needs_pay_or_receive(tmp_path):
    text = "bidder,size,Cash Amount (always a positive number)\nAlder,20%,5"
    assert "no column says who pays" in refusal(with_text, tmp_path, text)


def test_several_files_join_in_order(tmp_path):
    (tmp_path / "a.toml").write_text('bids = [{bidder="Alder", lot="L1", size="1%", price=-3}]')
    (tmp_path / "Cinder.tsv").write_text("size\tprice\n1%\t-4\n")
    files = [write_json(tmp_path, [bid(price=-2)], "b.json"), tmp_path / "a.toml"]
    path = write_json(tmp_path, case(bids=[bid(price=-1)]))
    bids = load_case(path, bids=[*files, tmp_path / "Cinder.tsv"]).bids
    assert [(each.id, each.price) for each in bids] == [(f"b{n}", -n) for n in (1, 2, 3, 4)]


def test_every_files_problems_come_at_once(tmp_path):
    (tmp_path / "a.csv").write_text(TOP + "Alder,L1,0.2,-5\n")
    other = write_json(tmp_path, {"bids": [], "lots": []}, "b.json")
    files = [tmp_path / "none.csv", tmp_path / "a.csv", tmp_path / "a.csv", other]
    error = refusal(load_case, write_json(tmp_path, case(terms="x")), bids=files)
    for part in ("cannot be read", "no percent", "given twice", "file of bids", "not an edition"):
        assert part in error
