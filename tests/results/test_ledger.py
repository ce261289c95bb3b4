import json

import pytest

from tests.procedure.cases import M, bid, lot, member, write

# Half of the Lot costs 4m, which A and B share. The rest costs 6m, and B does not bid for it.
FIRST = {"lots": [lot(fill="50%")], "bids": [bid("A", "50%", -8), bid("B", "50%", -8)]}


def left(a=8, b=8):
    return [member("A", available_contribution=a * M), member("B", available_contribution=b * M)]


SECOND = {"participants": left(), "bids": [bid("A", "100%", -6)]}


@pytest.fixture
def ledger(cli, tmp_path):
    def of(first, second, *flags):
        files = write(tmp_path, "1.json", **first), write(tmp_path, "2.json", **second)
        return cli("ledger", *files, *flags)

    return of


def figures(outcome):
    assert outcome.status == 0, outcome.err
    return {
        each["payer"]: [
            float(it) / M for it in (each["start"], each["adjusted"], *each["paid"], each["left"])
        ]
        for each in json.loads(outcome.out)["payers"]
    }


def test_each_member_has_what_it_paid_by_round_and_what_is_left(ledger):
    found = figures(ledger(FIRST, SECOND, "--format", "json"))
    assert found == {"A": [10, 0, 2, 0, 8], "B": [10, 0, 2, 6, 2], "ICC": [0] * 5}


def test_a_direct_customers_deposit_is_topped_up(ledger):
    # D never bids, so it pays first: 4m, and then 6m.
    customer = {"direct_customers": [{"id": "D", "participant": "A"}]}
    second = {"bids": [bid("A", "50%", -6), bid("B", "50%", -6)]}
    found = figures(ledger(FIRST | customer, second | customer, "--format", "json"))
    assert found["D"] == [10, 4, 4, 6, 4]


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ({}, {"participants": left(a=10)}, "A's Guaranty Fund contribution starts at 10,000,000"),
        ({}, {"participants": left(b=7)}, "but the round before left 8,000,000.00"),
        ({}, {"participants": left()[:1]}, "lacks B"),
        ({}, {"participants": [*left(), member("C")]}, "has C, which was no Participant"),
        ({}, {"participants": [member("A", 8), member("B", 8)]}, "A's required_contribution"),
        ({}, {"auction": {"icc_deposit": 1}}, "Collateral Deposit starts at 1.00"),
        ({}, {"auction": {"prior_resources": 1}}, "prior resources start at 1.00"),
        ({"lots": [lot()]}, {}, "every Lot was sold in full"),
        ({"lots": [lot(), lot("L2")]}, {}, "offers Lot L1, which an earlier round sold"),
        ({"terms": "secondary-2019", "lots": [lot(failed=True)]}, {}, "cannot follow a Secondary"),
        (
            {"auction": {"closes_at": "2024-03-05T12:00:00Z"}},
            {"auction": {"closes_at": "2024-03-04T12:00:00Z"}},
            "is held at 2024-03-04",
        ),
    ],
)
def test_a_round_that_does_not_follow_is_refused(ledger, first, second, cause):
    status, out, err = ledger(FIRST | first, SECOND | second)
    assert (status, out) == (2, "")
    assert "2.json (round 2)" in err and cause in err


def test_one_auction_given_twice_is_refused_even_if_it_charged_nothing(ledger):
    free = FIRST | {"bids": [bid("A", "50%", 0)]}
    assert "same auction" in ledger(free, free).err


@pytest.mark.parametrize(("a", "status"), [(7, 0), (6, 2)])
def test_the_rules_may_take_an_uncovered_loss_and_no_more(ledger, a, status):
    failed = {"lots": [lot(failed=True)], "auction": {"loss": 3 * M}}
    outcome = ledger(failed, SECOND | {"participants": left(a, 10)})
    assert outcome.status == status
    assert ("A starts with 3,000,000.00 less" in outcome.out) is (status == 0)


def test_reorganised_lots_and_missing_bids_are_said_first(ledger):
    said = ledger(FIRST, {"participants": left(), "lots": [lot("Rest")]}).out.split("Paid and")[0]
    assert "This round offers: Rest" in said and "no bids" in said


def test_the_page_and_the_workbook_hold_the_figures(ledger, tmp_path):
    from openpyxl import load_workbook

    assert "<td>B</td>" in (page := ledger(FIRST, SECOND, "--format", "html").out)
    assert "auction-terms ledger 1.json 2.json" in page
    ledger(FIRST, SECOND, "-o", tmp_path / "ledger.xlsx")
    rows = list(load_workbook(tmp_path / "ledger.xlsx")["Paid and left, USD"].values)
    assert ("B", 10 * M, 2 * M, 6 * M, 8 * M, 2 * M) in rows


def test_a_lot_sold_two_rounds_before_cannot_come_back(cli, tmp_path):
    rounds = [
        {"lots": [lot(), lot("L2")], "bids": [bid("A", "100%", 0)]},
        {"lots": [lot("L2")]},
        {"lots": [lot(), lot("L2")]},
    ]
    files = [write(tmp_path, f"{number}.json", **each) for number, each in enumerate(rounds)]
    assert "(round 3): offers Lot L1" in cli("ledger", *files).err
