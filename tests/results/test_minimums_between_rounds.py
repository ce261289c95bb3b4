"""One default through several auctions, and the ledger's check of each round's minimums."""

import json
import re

import pytest

from tests.procedure.cases import M, bid, data, lot, member

# 2.2 gives 40%, 40% and 20%. A and B win 30 points each, so 5.6 passes their 32 points to C.
MEMBERS = [member("A", 40), member("B", 40), member("C", 20)]
PART_SOLD = {
    "participants": MEMBERS,
    "lots": [lot(fill="60%")],
    "bids": [bid("A", "40%", -10), bid("B", "40%", -10), bid("C", "20%", -12)],
}
LOWERED = {
    "excusals": [{"bidder": "C", "lot": "L1", "ground": "c"}],
    "minimum_bids": [{"bidder": "C", "lot": "L1", "size": "5%"}],
}


def stated(**sizes):
    return [{"bidder": name, "lot": "L1", "size": size} for name, size in sizes.items()]


class Default:
    """The rounds so far, each written by `next` and then edited."""

    def __init__(self, cli, folder):
        self.cli, self.folder, self.files = cli, folder, []

    def add(self, case):
        self.files.append(self.folder / f"{len(self.files) + 1}.json")
        self.files[-1].write_text(json.dumps(case))
        return self

    def start(self, **tables):
        return self.add(data(**(PART_SOLD | tables)))

    def then(self, kind, marked=True, fill=None, **tables):
        case = json.loads(
            self.cli("next", self.files[-1], "--auction", kind, "--format", "json").out
        )
        for row in () if marked else (*case.get("minimum_bids", ()), *case.get("excusals", ())):
            row.pop("worked_out", None)
            row.pop("lowered_to", None)
        case["lots"][0]["fill"] = fill
        return self.add(case | tables)

    def ledger(self):
        outcome = self.cli("ledger", *self.files, "--format", "json")
        assert outcome.status == 0, outcome.err
        return json.loads(outcome.out)

    def cautions(self):
        """Those on minimums, which must come before any other."""
        every = [(each["round"], each["message"]) for each in self.ledger()["cautions"]]
        found = [each for each in every if re.search(r"5\.6|2\.4\(c\)", each[1])]
        assert found == every[: len(found)]
        return found

    def explained(self, bidder):
        """The paragraph and the figure that `explain` gives for the last round's minimum."""
        text = self.cli("explain", self.files[-1], "--bidder", bidder).out
        found = re.search(r"Minimum +([\d.]+%), .* (\S+)\n", text)
        return found[2], found[1]


@pytest.fixture
def default(cli, tmp_path):
    return Default(cli, tmp_path)


def test_first_second_new_and_secondary_with_each_minimum_explained(default):
    def minimums():
        return [default.explained(name) for name in "ABC"]

    default.start(**LOWERED)
    assert minimums() == [("2.2", "40%"), ("2.2", "40%"), ("2.4(c)", "5%")]
    # C starts from 5% of 40 points, and takes 32: that is 34 of the 40. Its bid is too few to sell.
    default.then("second", bids=[bid("C", "85%", -50)])
    assert minimums() == [("5.6", "0%"), ("5.6", "0%"), ("5.6", "85%")]
    level = [bid("A", "50%", -12), bid("B", "50%", -12), bid("C", "20%", -12)]
    default.then("new", fill="50%", bids=level)
    assert minimums() == [("2.2", "40%"), ("2.2", "40%"), ("2.4(c)", "5%")]
    default.then("secondary", bids=level)
    assert minimums() == [("2.2", "40%"), ("2.2", "40%"), ("2.2", "20%")]
    # Everyone complies, so the costs of 6m, nothing, 6m and 12m are shared 2 to 2 to 1.
    paid = {each["payer"]: each["paid"] for each in default.ledger()["payers"]}
    assert [float(each) / M for each in paid["C"]] == [1.2, 0, 1.2, 2.4]
    assert default.cautions() == []


@pytest.mark.parametrize("marked", [True, False])
@pytest.mark.parametrize("kind", ["new", "secondary"])
def test_a_figure_from_5_6_that_lingers_into_a_fresh_auction(default, kind, marked):
    default.start(**LOWERED).then("second", marked)
    [(number, text)] = default.then(kind, marked, minimum_bids=stated(C="85%")).cautions()
    assert number == 3 and "for a Second Auction alone, yet Lot L1 has 85% for C" in text


def test_figures_from_5_6_that_are_all_kept_suit_only_another_second_auction(default):
    [(number, text)] = default.start().then("second").then("second").cautions()
    assert number == 3 and "right for another Second Auction" in text


@pytest.mark.parametrize(
    ("first", "gives"),
    [
        ({"specifications": [{"bars": "C"}]}, "100% for C"),
        (
            {"specifications": [{"disapplies": "minimum_bids"}], "lots": [lot(failed=True)]},
            "40% for A, 40% for B and 20% for C",
        ),
    ],
)
def test_minimums_that_an_ended_specification_left_at_nothing(default, first, gives):
    default.start(**first).then("second", minimum_bids=stated(A="0%", B="0%", C="0%"))
    [(number, text)] = default.cautions()
    assert number == 2 and f"5.6 gives {gives}, but this round has 0%" in text


def test_a_part_sold_lot_with_fresh_minimums_suits_only_a_new_auction(default):
    [(_, text)] = default.start().then("new").cautions()
    assert "5.6 gives 0% for A, 0% for B and 100% for C" in text and "only in a new auction" in text


@pytest.mark.parametrize(("size", "cautions"), [(None, 0), ("50%", 1)])
def test_a_rounded_figure_is_that_of_5_6_and_an_edited_one_is_not(default, size, cautions):
    members = [{"id": it, "required_contribution": 10 * M + 7**n} for n, it in enumerate("ABC")]
    default.start(participants=members, lots=[lot(failed=True)]).then("second")
    case = json.loads(default.files.pop().read_text())
    assert len(case["minimum_bids"][0]["size"]) > 14
    case["minimum_bids"][0]["size"] = size or case["minimum_bids"][0]["size"]
    assert len(default.add(case).cautions()) == cautions


def test_a_lowered_minimum_that_vanished_while_its_lot_was_withdrawn(default):
    default.start(lots=[lot(withdrawn=True)], **LOWERED).then("new", False, minimum_bids=[])
    [(number, text)] = default.cautions()
    assert number == 2 and "to 5% (2.4(c))" in text and "C counts as wholly excused" in text


def test_figures_from_5_6_in_the_first_round_given_are_said_not_to_be_checked(default):
    default.start().then("second").files.pop(0)
    assert "are not checked" in default.cautions()[0][1]
