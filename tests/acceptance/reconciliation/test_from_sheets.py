"""Wren is a non-bidder in the sample, so it loses its whole contribution of 20 million."""

import json
from pathlib import Path

import pytest
import xlsxwriter


@pytest.fixture
def reconciled(cli, tmp_path):
    def call(sheet, *options):
        if isinstance(sheet, str):
            path = tmp_path / "desk.csv"
            path.write_text(sheet)
        else:
            path = tmp_path / "desk.xlsx"
            with xlsxwriter.Workbook(path) as book:
                page = book.add_worksheet()
                for number, row in enumerate(sheet):
                    page.write_row(number, 0, row)
        return cli("reconcile", "sample", path, "--format", "json", *options)

    return call


@pytest.mark.parametrize(
    "sheet",
    [
        [["Member", "Charge"], ["Wren", 20_000_000]],
        [["Drill of 4 March"], [], ["Cpty", "Our charge (USD m)"], ["WREN", 20]],
        [["Participant", "Wren"], ["Amount due", "$20,000,000.00"]],
        [["Payer", "Step", "Amount"], ["Wren", "3.3(i)", 20_000_000]],
        "All figures in thousands\nMember,Charge\nWren,20000\n",
        [["Figure", "Lot", "Bidder", "Answer"], ["tier", "Index", "Wren", "Non-Bidding"], ["loss"]],
        "Firm;Loss allocation\nWren;20.000.000,00\n",
        "Member\tCharge ($000s)\nWren\t20000\n",
        "Lot,Clearing price (EUR m)\nSovereigns,-117.6\n",
    ],
)
def test_one_line_in_a_desks_own_headings(reconciled, sheet):
    status, out, err = reconciled(sheet)
    assert (status, err) == (0, "")
    assert sum(json.loads(out)["compared"].values()) == 1
    assert json.loads(out)["not_read"] == []


def test_a_wrong_charge_differs(reconciled):
    status, out, _ = reconciled([["Member", "Charge"], ["Wren", 20_000_000.5]])
    (difference,) = json.loads(out)["differences"]
    assert status == 1
    assert (difference["ours"], difference["theirs"]) == ("20000000.00", "20000000.50")


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("Member,Charge\nWren,(20000000)\n", "could mean a payment or a receipt"),
        ("In thousands\nMember,Charge (m)\nWren,20\n", "figures are scaled"),
        ("Currency: EUR\nMember,Charge\nWren,20000000\n", "names a currency"),
        ("Member,Charge,Units\nWren,20,millions\n", "figures are scaled"),
        ("Member,Charge,Ccy\nWren,20000000,EUR\n", "marked EUR"),
        ('Member,Charge\nWren,"20,000"\n', "thousands or decimals"),
        ("Member,Charge\nWren,20,000,000\n", "under no heading"),
        ("Member,Charge\nWren,#REF!\n", "holds the error"),
        ("Member,Loss\nWren,20000000\n", "one member's part"),
        ("Member,Lot,Charge\nWren,Index,20000000\n", "all the Lots together"),
        ("Member,Charge\nWren,1\nWren,1\n", "a second time"),
        ("Charge\n20000000\n", "which bidder"),
        ("Lot,Filled\nIndex,1\n", "no percent sign"),
        ("Member,P&L\nWren,-20000000\n", "no figure to compare"),
        ("Member,Charge\nWren,\n", "no figure to compare"),
    ],
)
def test_what_is_ambiguous_is_refused(reconciled, sheet, message):
    status, out, err = reconciled(sheet)
    assert (status, out) == (2, "")
    assert message in err


def test_the_user_can_say_what_a_column_means(reconciled):
    sheet = "Member,P&L,Margin\nWren,-20,5\n"
    status, out, _ = reconciled(sheet, "--column", "P&L=charge (millions, negative)")
    assert status == 0
    assert json.loads(out)["not_read"] == ["row 1, column C ('Margin')"]
    assert "applies to nothing" in reconciled(sheet, "--column", "PnL=charge").err


@pytest.mark.parametrize("terms", ["initial-1.0", "initial-1.2", "secondary-2019"])
def test_our_own_workbook_is_read_whole(cli, tmp_path, terms):
    path = tmp_path / "result.xlsx"
    cli("run", "sample", "--terms", terms, "-o", path)
    status, out, err = cli("reconcile", "sample", path, "--terms", terms, "--format", "json")
    assert (status, err) == (0, "")
    assert json.loads(out)["not_read"] == []
    assert set(json.loads(out)["not_compared"]) == {"valid"}  # where a Lot's bids have no notes


def test_our_workbook_under_another_reading_is_explained(cli, tmp_path):
    path, reading = tmp_path / "result.xlsx", "partial-fill-aon=all-purposes"
    cli("run", "sample", "--reading", reading, "-o", path)
    data = json.loads(cli("reconcile", "sample", path, "--format", "json").out)
    assert data["explained_by"] == [reading]


@pytest.mark.parametrize(
    "sheet",
    [
        "Bidder id,Charge\nWren,20000000\n",
        "Member,Bidder id,Charge\nWren,B17,20000000\n",
        "Participant id,Cpty,Charge\n17,Wren,20000000\n",
        "Member,Charge / USD\nWren,20000000\n",
        "Member,Step (i) charge\nWren,20000000\nSubtotal,20000000\n",
        "Member,Remaining contribution\nWren,0\n",
    ],
)
def test_headings_shared_with_bid_sheets_and_the_register(reconciled, sheet):
    status, out, err = reconciled(sheet)
    assert (status, err) == (0, "")
    assert sum(json.loads(out)["compared"].values()) == 1


def test_a_misspelt_member_is_not_taken_from_another_column(reconciled):
    assert "Did you mean 'Wren'" in reconciled("Member,Payee,Charge\nWrenn,ICC,0\n").err


def test_the_remedy_for_a_negative_charge_settles_it(reconciled):
    sheet = "Member,Step 1\nWren,-20000000\n"
    assert "Step 1=Step 1 (negative)" in reconciled(sheet).err
    assert reconciled(sheet, "--column", "Step 1=Step 1 (negative)").status == 0


def test_a_workbook_that_a_release_wrote_is_read_whole(cli):
    folder = Path(__file__).parents[2] / "promises" / "69f574f"
    done = cli("reconcile", folder / "case.toml", folder / "result.xlsx", "--format", "json")
    assert done.out, done.err
    assert json.loads(done.out)["not_read"] == []
    assert {"won", "offered", "used", "cost"} <= json.loads(done.out)["compared"].keys()


@pytest.mark.parametrize(
    "sheet",
    [
        "Member,Charge,Remaining contribution\nWren,20000000,n/a\n",
        "Member,Charge,Lot Guaranty Fund Contribution\nWren,20000000,5\n",
        "Member,Charge,Classification\nWren,20000000,FCM\n",
    ],
)
def test_a_column_that_a_release_left_unread_never_refuses_the_file(reconciled, sheet):
    status, out, _ = reconciled(sheet)
    assert (status, json.loads(out)["compared"]) == (0, {"total_charge": 1})
    (unread,) = json.loads(out)["not_read"]
    assert "column C" in unread


def test_a_count_is_compared_as_a_number(cli, reconciled):
    findings = json.loads(cli("run", "sample", "--format", "json").out)["findings"]
    breaches = sum(each["concern"] == "breach" for each in findings)
    assert reconciled(f"Item,Value\nBreaches,{breaches}\n").status == 0
    assert reconciled(f"Item,Value\nBreaches,{breaches + 1}\n").status == 1


@pytest.mark.parametrize(
    ("sheet", "said"),
    [
        ("Member,Charge\nNobody,12\n", "row 2, column A: 'Nobody'"),
        ("Member,Lot,Tier\nWren,Nowhere,Senior\n", "row 2, column B: 'Nowhere'"),
        ("Member ID,P&L,Desk\nWren,-12,x\n", "desk.csv (headed 'P&L' and 'Desk')"),
    ],
)
def test_a_refusal_points_to_what_is_unknown(reconciled, sheet, said):
    status, _, err = reconciled(sheet)
    assert status == 2 and said in err and "JSON" not in err
