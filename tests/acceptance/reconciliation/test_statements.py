"""Members' statements as back offices write them. The figures are worked on paper.

One Lot, with a PRI of 20m, clears at -20m. Avocet is Senior. Dunlin's BP of -40m lies midway
between the thresholds, -30m and -50m, so half of its 40m is subordinate. Of the loss of 28m, that
half bears 20m (step 2). The other 8m falls 20:60 on the senior parts: Dunlin 2m and Avocet 6m.
"""

import json
from datetime import date

import pytest
import xlsxwriter

from auction_terms.acceptance.reconciliation.steps import step_named

M = 1_000_000
CASE = {
    "format": 1,
    "terms": "initial-1.2",
    "auction": {"loss": 28 * M},
    "participants": [
        {"id": "Avocet", "required_contribution": 60 * M},
        {"id": "Dunlin", "required_contribution": 40 * M},
        {"id": "Dunlin Europe", "required_contribution": 0},
    ],
    "lots": [{"id": "Index", "pri": 20 * M}],
    "bids": [
        {"bidder": "Avocet", "lot": "Index", "size": "100%", "price": -20 * M},
        {"bidder": "Dunlin", "lot": "Index", "size": "50%", "price": -40 * M},
    ],
}
SUB, SENIOR = "Subordinate Guaranty Fund Tranche", "Senior Guaranty Fund Tranche"
HEAD = [
    ["Default Auction Loss Allocation Statement"],
    [],
    ["Clearing Participant:", "Dunlin"],
    ["Statement date:", date(2024, 3, 5)],
    ["Currency:", "USD"],
    [],
]
BY_NUMBER = [["Step", "Amount (USD)"], [2, 20 * M], [3, 2 * M], ["Total", 22 * M]]
IN_WORDS = [["Description", "Amount (USD)"], [SUB, 20 * M], [SENIOR, 2 * M], ["Total", 22 * M]]
LOTS = [
    ["Lot", "Minimum Bid Requirement", "Clearing Price", "Your BP", "Classification"],
    ["Index", "40%", -20 * M, -40 * M, "Split Bidder"],
]
WHOLE = {"charge": 2, "total_charge": 1}


@pytest.fixture
def reconciled(cli, tmp_path):
    """Takes CSV text, one sheet's rows, or rows by the sheet's name."""

    def call(sheets, *options, form="json"):
        case, path = tmp_path / "case.json", tmp_path / "theirs.xlsx"
        case.write_text(json.dumps(CASE))
        if isinstance(sheets, str):
            path = path.with_suffix(".json" if sheets.startswith("{") else ".csv")
            path.write_text(sheets)
        else:
            with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
                for name, rows in (sheets if isinstance(sheets, dict) else {"": sheets}).items():
                    page = book.add_worksheet(name or None)
                    for number, row in enumerate(rows):
                        page.write_row(number, 0, row)
        done = cli("reconcile", case, path, "--format", form, *options)
        if form != "json" or done.status == 2:
            return done
        data = json.loads(done.out)
        assert done.status == (0 if data["agrees"] else 1)
        return data

    return call


AGREEING = {
    "name above": (HEAD + BY_NUMBER, WHOLE),
    "full": (
        {"Statement": [*HEAD, *IN_WORDS, [], ["Queries to risk@example.com"]], "Lots": HEAD + LOTS},
        WHOLE | {"minimum_bid": 1, "clearing_price": 1, "bp": 1, "tier": 1},
    ),
    "name in the title": (
        [["Statement for Dunlin Securities LLC, 5 March 2024"], *IN_WORDS],
        WHOLE,
    ),
    "name on the tab": ({"DUNLIN": IN_WORDS}, WHOLE),
    "name on a cover": ({"Cover": HEAD, "Detail": IN_WORDS}, WHOLE),
    "a contact is not the member": (
        [["To:", "Dunlin"], ["Prepared by:", "J Avocet"], *IN_WORDS],
        WHOLE,
    ),
    "abbreviations, in thousands": (
        "Member: Dunlin\nAll amounts in USD thousands\n\nWaterfall layer,Amount applied\n"
        "Juniorised GF,20000\nSenior GF,2000\nTOTAL,22000\n",
        WHOLE,
    ),
    "every step, with dashes": (
        [
            ["Dunlin - default loss"],
            ["Tranche", "Your charge"],
            ["Non-bidders' contributions", "-"],
            ["Step 2 - Subordinate guaranty fund", 20 * M],
            ["3.3(iii) Senior Guaranty Fund Tranche", 2 * M],
            ["Subordinated assessment", "nil"],
            ["Senior Assessment Contribution Tranche (3.3(vii))", 0],
            ["Total:", 22 * M],
        ],
        {"charge": 5, "total_charge": 1},
    ),
    "no headings": (
        [["Participant", "Dunlin"], [SUB, 20 * M], [SENIOR, 2 * M], ["Total due", 22 * M]],
        WHOLE,
    ),
    "steps across": ([*HEAD, [SUB, SENIOR, "Total"], [20 * M, 2 * M, 22 * M]], WHOLE),
    "no heading over the steps": (
        [*HEAD, [None, "USD m"], [SUB, 20], [SENIOR, 2], ["Total", 22]],
        WHOLE,
    ),
    "contributions charged": (
        [
            *HEAD,
            ["Item", "Amount"],
            ["Subordinate Guaranty Fund Contribution", 20 * M],
            ["Senior Guaranty Fund Contribution", 2 * M],
            ["Amount due", 22 * M],
        ],
        WHOLE,
    ),
    "number and words": (
        [*HEAD, ["Step", "Source", "Charged"], ["(ii)", SUB, 20 * M], ["(iii)", SENIOR, 2 * M]],
        {"charge": 2},
    ),
    "a block for each member": (
        [
            *HEAD,
            *IN_WORDS,
            [],
            ["Member:", "Avocet"],
            IN_WORDS[0],
            [SENIOR, 6 * M],
            ["Total", 6 * M],
        ],
        {"charge": 3, "total_charge": 2},
    ),
    "a tab for each member": (
        {"Dunlin": IN_WORDS, "Avocet": [IN_WORDS[0], [SENIOR, 6 * M]]},
        {"charge": 3, "total_charge": 1},
    ),
    "subtotals, and a name given once": (
        [
            ["Member", "Layer", "Amount"],
            ["Dunlin", SUB, 20 * M],
            [None, SENIOR, 2 * M],
            ["Dunlin total", None, 22 * M],
            ["Avocet", SENIOR, 6 * M],
            ["Avocet total", None, 6 * M],
            ["Grand total", None, 28 * M],
        ],
        {"charge": 3, "total_charge": 2},
    ),
    "the sum due on top, and a signature": (
        [*HEAD, ["Amount due:", 22 * M], [], *BY_NUMBER, [], ["Approved", "Operations"]],
        WHOLE,
    ),
    "the total first": ([*HEAD, IN_WORDS[0], IN_WORDS[3], *IN_WORDS[1:3]], WHOLE),
    "two tables": (
        [*HEAD, *LOTS, [], ["Your charge, by step"], *IN_WORDS],
        WHOLE | {"minimum_bid": 1, "clearing_price": 1, "bp": 1, "tier": 1},
    ),
    "continental": (
        f"Participant:;Dunlin\nTranche;Amount\n{SUB};20.000.000,00\n{SENIOR};2.000.000,00\n"
        "Sum;22.000.000,00\n",
        WHOLE,
    ),
    "the whole auction's steps": (
        [["Step", "Amount"], [2, 20 * M], [3, 8 * M], ["Total", 28 * M]],
        {"used": 2},
    ),
    "a sentence names nobody": (
        [["Avocet won the Lot"], ["Step", "Amount"], [3, 8 * M]],
        {"used": 1},
    ),
    "charges in millions": ("Charges in millions\nMember,Charge\nDunlin,22\n", {"total_charge": 1}),
    "labels across the top": (
        [["Member", "Date", "Currency"], ["Dunlin", date(2024, 3, 5), "USD"], [], *BY_NUMBER],
        WHOLE,
    ),
    "the loss among the steps": (
        [*HEAD, ["Item", "Value"], ["Loss", 28 * M], *IN_WORDS[1:]],
        WHOLE | {"loss": 1},
    ),
    "numbered rows": (
        [
            *HEAD,
            ["#", "Layer", "Your share (USD)"],
            [1, SUB, 20 * M],
            [2, SENIOR, 2 * M],
            [None, "Total", 22 * M],
        ],
        WHOLE,
    ),
    "two names over the whole auction's": (
        "Avocet and Dunlin\nStep,Used\n3,8000000\n",
        {"used": 1},
    ),
    "the longer name": ([["Member:", "Dunlin Europe"], ["Step", "Amount"], [2, 0]], {"charge": 1}),
}


@pytest.mark.parametrize("name", AGREEING)
def test_a_statement_is_read_whole(reconciled, name):
    sheets, compared = AGREEING[name]
    data = reconciled(sheets)
    assert isinstance(data, dict), data.err
    assert (data["differences"], data["wrong_totals"], data["figures_not_read"]) == ([], [], [])
    assert data["compared"] == compared
    assert data["agrees"] and data["all_figures_read"]


@pytest.mark.parametrize(
    "sheets",
    [
        [
            ["Member", "Step", "Amount"],
            ["Dunlin", 2, 20 * M],
            ["Dunlin", 3, 2 * M],
            ["Total", None, 27 * M],
        ],
        [*HEAD, *IN_WORDS[:3], ["Total", "$27,000,000.00"]],
        [*HEAD, *IN_WORDS[:3], ["Total amount due", 27 * M]],
        [*HEAD, *IN_WORDS[:3], ["Total for Dunlin", 27 * M]],
        [["Member", "Step 2", "Step 3", "Total"], ["Dunlin", 20 * M, 2 * M, 27 * M]],
        "In USD millions\nMember,Charge\nDunlin,22\nTotal charges,27\n",
    ],
)
def test_a_total_that_does_not_add_up_is_said_first(reconciled, sheets):
    data = reconciled(sheets)
    (wrong,) = data["wrong_totals"]
    assert (wrong["stated"], wrong["sum"], data["agrees"]) == ("27000000.00", "22000000.00", False)
    assert data["outcome"].startswith("Their total does not add up")
    assert "5,000,000.00 above" in data["outcome"] and "agree" not in data["outcome"]


def test_a_total_that_adds_up_shows_a_step_left_out(reconciled):
    (found,) = reconciled([*HEAD, *IN_WORDS[:2], ["Total", 20 * M]])["differences"]
    assert (found["figure"], found["bidder"], found["ours"]) == (
        "total_charge",
        "Dunlin",
        "22000000.00",
    )


def test_a_total_column_beside_only_some_steps_is_no_sum(reconciled):
    assert reconciled([["Member", "Step 2", "Total"], ["Dunlin", 20 * M, 22 * M]])["agrees"]


ONE = "Member,Charge\nDunlin,22000000\n"
UNREAD = {
    "column C ('Interest')": "Member,Charge,Interest\nDunlin,22000000,512\n",
    "column C ('Rank')": "Member,Charge,Rank\nDunlin,22000000,Senior\n",
    "column C ('PRI')": "Member,Charge,PRI\nDunlin,22000000,5\n",
    "plus 4m": "Member,Charge,Comment\nDunlin,22000000,plus 4m of costs\n",
    "USD 5,000": f'{ONE}"A fee of USD 5,000 follows"\n',
    "$27m": f"Call for $27m\n{ONE}",
    "row 4, column B": f"{ONE}\nInterest:,512\n",
    "Admin fee": [*HEAD, *IN_WORDS[:3], ["Admin fee", 5], ["Total", 22 * M + 5]],
    "Interest on": [*HEAD, *BY_NUMBER[:3], ["Interest on senior GF", 5]],
    "Senior tranche": [*HEAD, *IN_WORDS[:2], ["Senior tranche", 2 * M], IN_WORDS[3]],
    "a total": f"{ONE}Average,5\n",
    "sheet Margin": {"Dunlin": IN_WORDS, "Margin": [["Initial margin", 9 * M]]},
    "fee": '{"charges": [{"payer": "Dunlin", "amount": "22000000"}], "fee": "5"}',
    "findings": '{"loss": 28000000, "findings": [{"message": "Dunlin owes 27m"}]}',
}


@pytest.mark.parametrize("said", UNREAD)
def test_an_unread_figure_is_named_in_the_sentence_that_agrees(reconciled, said):
    data = reconciled(UNREAD[said])
    assert data["agrees"] and not data["all_figures_read"]
    agreement, unread = data["outcome"].split(", but figures in their file were not read: ")
    assert "agree" in agreement and said in unread


@pytest.mark.parametrize("form", ["text", "html"])
def test_a_report_says_so_too(reconciled, form):
    out = " ".join(reconciled(UNREAD["Admin fee"], form=form).out.split())
    assert "agree, money to within USD 0.01, but figures in their file were not read" in out


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ([["Statement for Dunlin and Avocet"], *IN_WORDS], "unclear whose statement"),
        ({"Avocet": HEAD + IN_WORDS}, "unclear whose statement"),
        ({"Dunlin": IN_WORDS, "Avocet": IN_WORDS, "More": IN_WORDS}, "unclear whose statement"),
        ([["Member:", "Dunlyn"], *IN_WORDS], "Did you mean 'Dunlin'"),
        ([*HEAD[:4], ["Currency:", "EUR"], *IN_WORDS], "names a currency"),
        ([*HEAD, ["Step", "Amount"], [2, 20 * M], [SUB, 1]], "a second time"),
    ],
)
def test_a_doubtful_statement_is_refused(reconciled, sheets, message):
    done = reconciled(sheets)
    assert done.status == 2 and message in done.err


def test_other_text_is_quoted_beside_what_was_assumed(reconciled):
    sheet = f"{ONE}Signs are flipped\nPositive means we receive\n"
    (text,) = reconciled(sheet)["unread_text"]
    assert "“Signs are flipped” (A3); “Positive means we receive” (A4)" in text
    assert "whole units of USD; a positive charge is paid by the member" in text
    (text,) = reconciled(sheet, "--accept-remark", "A3")["unread_text"]
    assert "flipped" not in text and "we receive" in text
    assert reconciled(ONE)["unread_text"] == []


@pytest.mark.parametrize(
    ("text", "step"),
    [
        ("Non-Bidding Participants' Guaranty Fund contributions", 1),
        ("Second: subordinate GF", 2),
        ("Paragraph 3.3(iii)", 3),
        ("Additional ICC Collateral Deposit Tranche", 4),
        ("Non-bidders' assessments", 5),
        ("6. Junior assessment", 6),
        ("Assessment - senior portion", 7),
        ("Allocated Failed Lot Resources", 8),
        ("Step 2: Senior Guaranty Fund Tranche", 0),
        ("Senior tranche", 0),
        ("Senior Guaranty Fund remaining", 0),
        ("Senior and subordinate Guaranty Fund", 0),
        ("3.3", 0),
    ],
)
def test_a_step_in_words(text, step):
    assert step_named(text) == step


def test_the_whole_auctions_totals_are_read_under_a_title_that_names_members(reconciled):
    rows = [["Drill with Dunlin and Avocet"], ["Step", "Amount"], [2, 20 * M], [3, 8 * M]]
    assert reconciled(rows)["agrees"]


def test_a_step_that_a_statement_lacks_is_named_where_it_agrees(reconciled):
    outcome = reconciled([["Member: Dunlin"], ["Step", "Amount"], [2, 20 * M]])["outcome"]
    assert "but they do not list Dunlin's charge at step 3, of 2,000,000.00" in outcome


@pytest.mark.parametrize(("tier", "agrees"), [("Split", True), ("Senior", False)])
def test_a_tier_above_the_table_is_compared(reconciled, tier, agrees):
    assert reconciled([["Member: Dunlin"], ["Tier", tier], [], *IN_WORDS])["agrees"] is agrees


def test_a_last_row_with_no_member_may_be_a_total(reconciled):
    done = reconciled([["Member", "Charge"], ["Avocet", 6 * M], ["Dunlin", 22 * M], [None, 29 * M]])
    assert done.status == 2 and "write Total there" in done.err
