import json
import re
from collections import Counter
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms import EDITIONS, Exact, load_case, run
from auction_terms.model.case import Kind
from auction_terms.model.keys import keys_of
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import next_case
from auction_terms.results.next_changes import Fate, changes
from tests.procedure.cases import M, bid, case, lot, member, write

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def minimums(path):
    return {each.id: each.minimum_bid for each in run(load_case(path)).lots[0].bidders}


@pytest.fixture
def following(cli, tmp_path):
    def write_next(*flags, **tables):
        outcome = cli("next", write(tmp_path, **tables), "-o", tmp_path / "next.toml", *flags)
        assert outcome.status == 0, outcome.err
        return tmp_path / "next.toml"

    return write_next


def test_no_dollar_is_used_twice_over_three_auctions(cli, tmp_path):
    first, second, third = EXAMPLES / "first.toml", tmp_path / "2.toml", tmp_path / "3.json"
    second_bids, third_bids = EXAMPLES / "second-bids.csv", EXAMPLES / "secondary-bids.csv"
    cli("next", first, "-o", second)
    cli("next", second, "--bids", second_bids, "--auction", "secondary", "-o", third)
    results = [
        run(load_case(first)),
        run(load_case(second, bids=[second_bids])),
        run(load_case(third, bids=[third_bids])),
    ]

    assert [each.terms for each in results] == ["initial-1.2", "initial-1.2", "secondary-2019"]
    assert [each.loss for each in results] == [20 * M, 35 * M, 70 * M]
    paid = Counter()
    for charge in (charge for each in results for charge in each.charges):
        paid[charge.payer, charge.resource] += charge.amount / M
    assert paid == {
        ("A", "guaranty_fund"): 40,
        ("B", "guaranty_fund"): 40,
        ("C", "guaranty_fund"): 20,
        ("ICC", "icc_deposit"): 5,
        ("A", "assessment"): 8,
        ("B", "assessment"): 8,
        ("C", "assessment"): 4,
    }


PART_SOLD = {"lots": [lot(fill="20%")], "bids": [bid("A", "50%", -10), bid("B", "50%", -12)]}


def test_a_second_auction_has_adjusted_minimums_and_a_new_one_has_fresh(following):
    # Of the 80 points left each owes 40; A won 20, which passes to B.
    assert minimums(following(**PART_SOLD)) == {"A": Exact(20, 80), "B": Exact(60, 80)}
    assert minimums(following("--auction", "new", **PART_SOLD)) == dict.fromkeys("AB", Exact(1, 2))


def test_the_pri_is_scaled_unless_stated(following):
    assert load_case(following(**PART_SOLD)).lots[0].pri == 8 * M
    assert load_case(following("--pri", "L1=9000000", **PART_SOLD)).lots[0].pri == 9 * M


def test_unspent_prior_resources_carry_over(following):
    path = following(auction={"prior_resources": 5 * M}, **PART_SOLD)
    assert load_case(path).auction.prior_resources == 3 * M


def test_a_minimum_carried_by_an_excused_affiliate_survives(following):
    path = following(
        participants=[member("A"), member("B", transfers_to="A"), member("C")],
        excusals=[{"bidder": "A", "lot": "L1", "ground": "a"}],
        lots=[lot(failed=True)],
    )
    assert minimums(path) == {"A": Exact(1, 3), "B": 0, "C": Exact(1, 3)}


def test_a_withdrawn_lot_waits_out_a_second_auction(following):
    lots = [lot(failed=True), lot("L2", withdrawn=True)]
    assert [each.withdrawn for each in load_case(following(lots=lots)).lots] == [False, True]
    secondary = load_case(following("--auction", "secondary", lots=lots, terms="initial-1.0"))
    assert [each.withdrawn for each in secondary.lots] == [False, False]
    assert secondary.terms == "secondary-pre-2019"


@pytest.mark.parametrize(
    ("tables", "flags", "cause"),
    [
        ({"bids": [bid("A", "100%", 0)]}, [], "every Lot was sold"),
        ({"terms": "secondary-2019", "auction": {"final_day": True}}, [], "Partial Tear-Up"),
        ({"terms": "secondary-2019"}, ["--auction", "second"], "only another Secondary"),
        ({}, ["--next-terms", "secondary-2019"], "does not govern a second auction"),
        ({}, ["--pri", "L2=5"], "'L2' is not an unsold Lot"),
    ],
)
def test_an_auction_that_cannot_follow_is_refused(cli, tmp_path, tables, flags, cause):
    status, out, err = cli("next", write(tmp_path, **tables), *flags)
    assert (status, out) == (2, "")
    assert cause in err


def test_a_lot_withdrawn_on_the_final_day_is_offered_again_and_one_torn_up_is_not(following):
    path = following(
        terms="secondary-2019",
        auction={"final_day": True},
        lots=[lot(), lot("L2", withdrawn=True)],
    )
    assert [each.id for each in load_case(path).lots] == ["L2"]
    assert "not offered again, with all its facts: Lot L1." in section(path, "Dropped")


def section(path, heading):
    """The notes under one heading."""
    parts = re.split(r"(?m)^# (.+)\n# =+$", path.read_text().partition("\n\n")[0])
    found = [text for name, text in zip(parts[1::2], parts[2::2], strict=True) if heading in name]
    return " ".join("".join(found).replace("#", "").split())


def notes(path):
    lines = [line[1:] for line in path.read_text().splitlines() if line.startswith("#")]
    return " ".join(" ".join(lines).split())


def test_twenty_rounds_stay_short_and_load(cli, tmp_path):
    members = [
        {"id": name, "required_contribution": amount}
        for name, amount in zip("ABC", (10_000_019, 20_000_003, 30_000_001), strict=True)
    ]
    path = write(tmp_path, participants=members, lots=[lot(failed=True)])
    path.write_text(json.dumps(json.loads(path.read_text()) | {"name": "Drill"}))
    for number in range(2, 21):
        told = run(load_case(path)).lots[0].bidders
        outcome = cli("next", path, "-o", path := tmp_path / f"{number}.json")
        assert outcome.status == 0, outcome.err
        data = json.loads(path.read_text())
        assert re.fullmatch(r"\d+(\.\d\d?)?", data["lots"][0]["pri"])
        for each in data["minimum_bids"]:
            assert re.fullmatch(r"\d+(\.\d{1,12})?%|\d{1,4}/\d{1,4}", each["size"])
        assert all(minimums(path)[each.id] <= each.second_minimum for each in told)
        if number == 3:
            said = " ".join(outcome.err.replace("#", "").split())
            assert "rounded down to 12 decimal places" in said and "to whole cents" in said
        data["lots"][0]["fill"] = "1/97"
        path.write_text(json.dumps(data | {"bids": [bid("ABC"[number % 3], "100%", -1)]}))
    assert data["name"] == "Round 20, Second Auction: Drill"


def test_a_pri_never_rounds_to_nothing(following):
    path = following(lots=[{"id": "L1", "pri": "0.01", "fill": "90%"}], bids=[bid("A", "100%", 0)])
    assert load_case(path).lots[0].pri == Exact("0.01")


LOWERED = {
    "lots": [lot(failed=True, juniorization=False)],
    "excusals": [{"bidder": "A", "lot": "L1", "ground": "c"}],
    "minimum_bids": [{"bidder": "A", "lot": "L1", "size": "20%"}],
}


@pytest.mark.parametrize(
    ("kind", "minimum", "fate", "why"),
    [
        ("second", "0.2", "Worked out", "A on Lot L1: 20%. It starts from 20% of 100%"),
        ("new", "0.2", "Carried", "A on Lot L1: 20%. ICC lowered it to that (2.4(c))"),
        ("secondary", "0.5", "Dropped", "Lot L1 has fresh minimums"),
    ],
)
def test_a_lowered_minimum_lasts_and_juniorization_returns(following, kind, minimum, fate, why):
    path = following("--auction", kind, **LOWERED)
    assert minimums(path) == {"A": Exact(minimum), "B": Exact(1, 2)}
    assert "ICC notified (3.1): 20% for A on Lot L1" in section(path, fate)
    assert why in section(path, "Minimum bids")
    assert load_case(path).lots[0].juniorization
    assert "switch juniorization off (2.6): Lot L1" in section(path, "Dropped")
    excusal = section(path, "Dropped" if kind == "secondary" else "Carried")
    assert "The excusal (2.4): A on Lot L1 under 2.4(c)" in excusal


def test_a_total_over_the_whole_is_carried_with_its_figure(following):
    path = following(
        "--auction",
        "new",
        auction={"minimum_bid_total": "120%"},
        lots=[lot(fill="50%")],
        bids=[bid("A", "100%", -4)],
    )
    assert "The minimums still total 120%" in notes(path)


def test_the_next_case_can_be_a_workbook(cli, tmp_path):
    first = write(tmp_path, lots=[lot(fill="50%")], bids=[bid("A", "100%", -4)])
    for name in ("next.xlsx", "next.toml"):
        assert cli("next", first, "-o", tmp_path / name).status == 0
    assert minimums(tmp_path / "next.xlsx") == minimums(tmp_path / "next.toml")


def test_proceeds_are_said_not_to_be_carried(following):
    path = following(lots=[lot(fill="50%")], bids=[bid("A", "100%", 40)])
    assert "20,000,000.00 of net proceeds is not carried" in notes(path)


@pytest.mark.parametrize(
    "table", ["auction", "participants", "direct_customers", "lots", "excusals"]
)
def test_every_optional_key_is_said_to_be_carried_or_dropped(table):
    customers = [{"id": "X", "participant": "A"}]
    excusals = [{"bidder": "A", "lot": "L1", "ground": "c"}]
    result = run(case(direct_customers=customers, excusals=excusals, **PART_SOLD))
    samples = {Kind.AMOUNT: Exact(7), Kind.SHARE: Exact(1, 7)}
    balances = {"prior_resources", "icc_deposit", "available_contribution", "available_assessment"}

    def after(earlier):
        return next_case(earlier, EDITIONS[result.terms], Next.NEW, result.terms, {})

    usual = changes(result.case, after(result))
    for name, key in keys_of(table).items():
        if key.required or name in balances:
            continue
        value = not key.default if key.kind is Kind.FLAG else samples.get(key.kind, "stated")
        rows = getattr(result.case, table)
        row = evolve(rows if table == "auction" else rows[0], **{name: value})
        stated = evolve(result.case, **{table: row if table == "auction" else (row, *rows[1:])})
        new = after(evolve(result, case=stated, lots=(evolve(result.lots[0], lot=stated.lots[0]),)))
        carried = getattr(new.auction if table == "auction" else getattr(new, table)[0], name)
        said = changes(stated, new)
        added = [(fate, text) for fate in Fate for text in said[fate] if text not in usual[fate]]
        if name != "fill":  # which the usual case states too
            [(fate, text)] = added
            assert fate is (Fate.CARRIED if carried == value else Fate.DROPPED), name
            assert "_" not in text and re.search(r"\d\.\d", text), text


def test_a_bar_and_a_minimum_bid_size_end_with_their_auction(following):
    # Of the 80 points left A and C owe 20 each, and B 40. A won 20, which B and C share 2 to 1.
    path = following(
        participants=[member("A"), member("B", 20), member("C")],
        specifications=[{"bars": "B"}],
        lots=[lot(fill="20%", minimum_bid_size="5%")],
        bids=[bid("A", "50%", -10)],
    )
    assert minimums(path) == {"A": 0, "B": Exact(2, 3), "C": Exact(1, 3)}
    assert "(1.2, 2.6): B is barred from bidding on every Lot." in section(path, "Dropped")
    assert "The minimum bid size (2.9): Lot L1." in section(path, "Dropped")
    for working in (
        "A on Lot L1: 0%. It starts from 25% of 80%, or 20%; its win of 20% cuts that to 0% (5.6).",
        "B on Lot L1: 66.6667%. It starts from 50% of 80%, or 40%; it takes 13.3333% from the "
        "winners, which makes 53.3333% (5.6).",
    ):
        assert working in section(path, "Minimum bids")


def test_an_add_on_that_does_not_count_is_left_out_once(following):
    # The fill costs 2m, which A and B share.
    members = [member("A", wwr_contribution=5 * M), member("B")]
    path = following(auction={"defaulter_wwr": True}, participants=members, **PART_SOLD)
    assert minimums(path) == {"A": Exact(20, 80), "B": Exact(60, 80)}
    assert run(load_case(path)).holdings["A", "guaranty_fund"] == 9 * M
