"""Workbooks, written by a library that is not ours."""

from datetime import date, datetime, time

import pytest
import xlsxwriter
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from auction_terms import load_case
from tests.cases.support import (
    HEADER,
    at,
    exact,
    figures,
    refusal,
    rewrite,
    with_cells,
    with_file,
    workbook,
)

SHEET = "xl/worksheets/sheet1.xml"
TWO = [HEADER, ["Alder", "L1", "10%", -1], ["Cinder", "L1", "20%", -2]]


def one_bid(folder, size="20%", price=-5):
    return figures(with_cells(folder, [HEADER, ["Alder", "L1", size, price]]))[0]


@pytest.mark.parametrize(
    "size", [(0.2, "0%"), (0.2, "0.000%"), (20, '0"%"'), (20, r"0\%"), (0.6 - 0.4, "0%"), "20 %"]
)
def test_size(tmp_path, size):
    assert one_bid(tmp_path, size=size) == (20, -5)


@pytest.mark.parametrize(
    "number_format",
    [
        "General",
        "#,##0",
        "0.00E+00",
        '"$"#,##0_);[Red]("$"#,##0)',
        '_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)',
        "_-* #,##0_-;-* #,##0_-",
        "[$$-409]#,##0;[Red][$$-409]#,##0",
        '0.0,,"m"',
        "#,##0 [$USD]",
    ],
)
def test_an_honest_format_changes_nothing(tmp_path, number_format):
    assert one_bid(tmp_path, price=(-12_000_000.1, number_format)) == (20, exact("-12000000.1"))


def test_binary_noise_is_dropped(tmp_path):
    path = workbook(tmp_path / "bids.xlsx", Bids=[HEADER, ["Alder", "L1", "20%", 7]])
    rewrite(path, SHEET, lambda xml: xml.replace(b"<v>7<", b"<v>-3300000.0000000005<"))
    assert figures(with_file(path)) == [(20, -3_300_000)]


@pytest.mark.parametrize(
    ("price", "message"),
    [
        ((-5, "0;0"), "hides the minus sign"),
        ((5, "(0)"), "shows another sign"),
        ((5, "-0"), "shows another sign"),
        ((5, ";;;"), "hides it"),
        ((5e6, "#,##0,,"), "another scale"),
        ((5, '0"m"'), "another scale"),
        ((5, '[>9]0,"k";0'), "has conditions"),
        ((5, "0%"), "is a percentage"),
        ((5, "[$€-407]0"), "is marked €"),
        ((45000, "d-mmm"), "is a date"),
        (True, "not an exact number"),
        ("#DIV/0!", "holds the error '#DIV/0!'"),
        ("=1+1", "is a formula with no saved value"),
    ],
)
def test_refused_price(tmp_path, price, message):
    error = refusal(one_bid, tmp_path, price=price)
    assert "bids.xlsx, sheet Bids, row 2, column D (price): " in error
    assert message in error


def test_an_unformatted_fraction_is_no_size(tmp_path):
    assert "no percent sign" in refusal(one_bid, tmp_path, size=0.2)


@pytest.mark.parametrize("value", ["#N/A", "=1>2"])
def test_a_bad_optional_cell_is_not_blank(tmp_path, value):
    rows = [[*HEADER, "all_or_nothing"], ["Alder", "L1", "100%", -5, value]]
    assert "column E" in refusal(with_cells, tmp_path, rows)


def test_a_placeholder_zero_is_not_a_saved_value(tmp_path):
    def written(*saved):
        with xlsxwriter.Workbook(tmp_path / "bids.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, HEADER)
            sheet.write_row(1, 0, ["Alder", "L1", "20%"])
            sheet.write_formula(1, 3, "=-2-3", None, *saved)
        return figures(with_file(tmp_path / "bids.xlsx"))

    assert written(-5) == [(20, -5)]
    assert "no saved value" in refusal(written)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda s: setattr(s.row_dimensions[3], "hidden", True), "row 3: is hidden"),
        (lambda s: setattr(s.column_dimensions["D"], "hidden", True), "column D: is hidden"),
        (lambda s: setattr(s["D2"], "font", Font(strike=True)), "is struck through"),
        (lambda s: s.merge_cells("D2:D3"), "row 3, column D (price): is merged"),
        (lambda s: s.merge_cells("A2:B2"), "row 2, column B (lot): is merged"),
    ],
)
def test_what_the_eye_reads_otherwise(tmp_path, edit, message):
    assert message in refusal(with_cells, tmp_path, TWO, edit)


def test_merged_title_and_bidder(tmp_path):
    def merge(sheet):
        sheet.merge_cells("A1:D1")
        sheet.merge_cells("A3:A4")

    bids = with_cells(tmp_path, [["Bids received"], *TWO], merge)
    assert [each.bidder for each in bids] == ["Alder", "Alder"]


@pytest.mark.parametrize("edit", [None, lambda s: setattr(s.parent, "epoch", CALENDAR_MAC_1904)])
def test_dates(tmp_path, edit):
    rows = [[*HEADER, "received_at"], [*TWO[1], datetime(2024, 3, 4, 10, 59, 59)]]
    (only,) = with_cells(tmp_path, rows, edit, time_zone="-05:00")
    assert only.received_at == at("2024-03-04T10:59:59-05:00")
    rows[1][-1] = date(2024, 3, 4)
    assert "not a date with a time" in refusal(with_cells, tmp_path, rows, edit)


def test_a_sheet_for_each_bidder(tmp_path):
    own = [["size", "price"], ["5%", -5]]
    path = workbook(tmp_path / "b.xlsx", Cover=[["Hello"]], Alder=own, Cinder=own, Notes=TWO)
    assert [each.bidder for each in with_file(path)] == ["Alder", "Cinder"]
    assert "one of several" in refusal(with_file, workbook(path, Bids=TWO, Old=TWO))
    assert "no row of headings" in refusal(with_file, workbook(path, Alder=own, Cinder=own[1:]))
    workbook(path, lambda sheet: setattr(sheet, "sheet_state", "hidden"), Alder=own, Cinder=own)
    assert "sheet Alder: is hidden" in refusal(with_file, path)


CASE = {
    "case": [["format", 1], ["terms", "initial-1.2"]],
    "participants": [["id", "required_contribution"], ["Alder", 100], ["Cinder", 200]],
    "lots": [["id", "pri"], ["L1", 1000]],
    "bids": TWO,
}


def whole(folder, **sheets):
    return load_case(workbook(folder / "case.xlsx", **CASE | sheets))


@pytest.mark.parametrize(
    ("auction", "readings"),
    [
        (
            [
                ["Minimum bid total", (1.2, "0%")],
                ["Loss (USD m)", 5],
                ["business_day_ends", time(18)],
            ],
            [["over-bid", "Trim"]],
        ),
        (
            [
                ["Facts"],
                ["minimum_bid_total", "loss", "business day ends"],
                ["120%", 5e6, "6:00 PM"],
            ],
            [["over-bid"], ["trim"]],
        ),
        (
            [
                ["Why", "Value", "Key"],
                [None, 120, "minimum_bid_total %"],
                ["agreed", "$5,000,000", "loss"],
                [None, "18:00", "business_day_ends"],
            ],
            [["name", "choice"], ["over_bid", "trim"]],
        ),
    ],
)
def test_layouts_of_single_values(tmp_path, auction, readings):
    loaded = whole(tmp_path, Auction=auction, readings=readings)
    facts = loaded.auction
    assert (facts.minimum_bid_total, facts.loss) == (exact(1.2), 5_000_000)
    assert facts.business_day_ends == time(18)
    assert loaded.readings == {"over-bid": "trim"}
    assert figures(loaded.bids) == [(10, -1), (20, -2)]


def test_a_date_cell_picks_the_edition(tmp_path):
    top = [["format", "terms", "date"], [1, "initial", date(2020, 3, 2)]]
    assert whole(tmp_path, case=top).terms == "initial-1.1"


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"case": [["format", 2]]}, "sheet case, row 1, column B (format): format 2 is newer"),
        ({"case": [["format", 1]]}, "sheet case, terms: is missing"),
        ({"auction": [["los", 5]]}, "'los' is not a key of a case. Did you mean 'loss'?"),
        ({"auction": [["loss", 5], ["loss", 6]]}, "gives loss again"),
        ({"auction": [["loss", None, 5]]}, "row 1, column C: '5' is next to no key"),
        ({"auction": [["loss", "icc_deposit"], [1, 2], [3, 4]]}, "a second row of values"),
        ({"auction": [["loss", "#REF!"]]}, "sheet auction, row 1, column B (loss): holds"),
        ({"auction": [["In USD millions"], ["loss", 5]]}, "figures are scaled"),
        ({"readings": [["over-bid", "trimm"]]}, "row 1, column B (over-bid): 'trimm' is not"),
        ({"Bids ": TWO}, "is a second sheet of bids"),
        ({"Bids (2)": TWO}, "sheet Bids (2): is not named for a table"),
        ({"excusals": [["Alder", "L1", "a"]]}, "sheet excusals: has no row of headings"),
        ({"lots": [["id", "pri"], ["L1", 0]]}, "sheet lots, row 2, column B (pri)"),
        ({"lots": [["id", "pri"], ["L1", 1], ["L2"]]}, "row 3, column B (pri): is missing"),
        ({"lots": [["id", "pri"], [date(2024, 1, 2), 1]]}, "is a date, not a name"),
        (
            {"lots": [["id", "pri", "juniorization"], ["L1", 1, "x"], ["L2", 1]]},
            "row 3, column C (juniorization): is blank among ticks",
        ),
        ({"participants": [*CASE["participants"], ["Total", 299]]}, "could be a totals row"),
    ],
)
def test_faulty_case(tmp_path, sheets, message):
    assert message in refusal(whole, tmp_path, **sheets)


def test_a_totals_row_is_no_member_but_a_bidder_called_total_is(tmp_path):
    def ids(contribution, bids):
        rows = [*CASE["participants"], ["Total", contribution]]
        return [each.id for each in whole(tmp_path, participants=rows, bids=bids).participants]

    assert ids(300, [*TWO, ["Total", None, "30%", -3]]) == ["Alder", "Cinder"]
    assert ids(50, [*TWO, ["Total", "L1", "30%", -3]]) == ["Alder", "Cinder", "Total"]


def test_other_sheets_are_left_alone(tmp_path):
    assert whole(tmp_path, Cover=[["A drill", 5]], **{"Note old bids": TWO}) == whole(tmp_path)


@pytest.mark.parametrize(
    "damage",
    [
        lambda xml: xml[:300],
        lambda xml: xml.replace(b'<row r="3"', b'<row r="2"'),
        lambda xml: xml.replace(b'r="D2"', b'r="D2" s="99"'),
        lambda xml: xml.replace(b'r="D2"', b'r="D2" s="-1"'),
        lambda xml: xml.replace(b'r="D2"', b'r="C2"'),
        lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml,
    ],
)
def test_damage(tmp_path, damage):
    path = rewrite(workbook(tmp_path / "bids.xlsx", Bids=TWO), SHEET, damage)
    assert "is damaged" in refusal(with_file, path)
