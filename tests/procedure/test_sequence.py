from collections import Counter
from pathlib import Path

import pytest

from auction_terms import Exact, load_case, run
from tests.procedure.cases import M, bid, lot, member, write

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


def test_nothing_follows_the_final_day_even_for_a_withdrawn_lot(cli, tmp_path):
    path = write(
        tmp_path,
        terms="secondary-2019",
        auction={"final_day": True},
        lots=[lot(), lot("L2", withdrawn=True)],
        bids=[bid("A", "100%", 0)],
    )
    assert "Partial Tear-Up" in cli("next", path).err
