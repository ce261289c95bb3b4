"""A program that uses every public name, argument and documented attribute of the first release."""

import json
from datetime import date
from fractions import Fraction
from pathlib import Path

import attrs
import pytest

import auction_terms
from auction_terms import EDITIONS, Case, Edition, Exact, InputError, Result, clause, load_case, run

FOLDER = Path(__file__).with_name("e4052e8")
CASE = FOLDER / "case.toml"
MILLION = 10**6


def test_the_names():
    names = "EDITIONS Case Edition Exact InputError Result __version__ clause diff load_case run"
    assert set(names.split()) <= set(auction_terms.__all__)
    assert auction_terms.__version__[0].isdigit()
    ids = "initial-1.0 initial-1.1 initial-1.2 secondary-pre-2019 secondary-2019"
    assert [EDITIONS[each].id for each in ids.split()] == ids.split()
    assert Exact("0.25") == Exact(1, 4) == Exact(1) / 4 == Fraction(1, 4)


def test_loading_and_varying_a_case():
    case = load_case(path=str(CASE), bids=[FOLDER / "bids.csv"], terms="initial-1.1")
    assert isinstance(case, Case)
    assert (case.terms, case.bids[-1].price) == ("initial-1.1", -33 * MILLION)
    assert len(case.bids) == len(load_case(CASE).bids) + 1
    varied = attrs.evolve(case, auction=attrs.evolve(case.auction, loss=Exact(7)))
    assert run(varied).loss == 7
    assert Case(terms=case.terms, participants=case.participants, lots=case.lots).bids == ()
    assert run(load_case("sample")).charges_by_payer()["Zircon"] > 0


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("secondary-2019", "secondary-2019"),
        ("initial@2020-03-02", "initial-1.1"),
        (EDITIONS["initial-1.0"], "initial-1.0"),
    ],
)
def test_naming_the_terms(terms, expected):
    assert run(case=load_case(CASE), terms=terms).terms == expected


def test_a_draft_and_a_reading():
    case = load_case(CASE)
    assert run(case, terms=str(FOLDER / "draft.toml")).charges[0].payer == "ICC"
    assert run(case, readings={"over-bid": "void-all"}).bids[12].void_under == "3.8"


def test_a_result():
    result = run(load_case(CASE))
    assert isinstance(result, Result)
    assert (result.loss, result.uncovered) == (Exact("61000000.01"), 0)
    first = result.charges[0]
    assert (first.step, first.payer, first.amount) == (1, "E", 2 * MILLION)
    assert result.charges_by_step()[2, "C"] == 5 * MILLION
    assert result.deposits_returned["X"] == 10 * MILLION - result.charges_by_payer()["X"]
    finding = next(each for each in result.findings if each.paragraph == "3.9")
    assert (finding.concern, finding.lot, finding.bidder) == ("breach", "1", "E")
    assert "b17" in finding.message

    lot = result.lots[0]
    assert (lot.id, lot.status, lot.clearing_price) == ("1", "cleared", -51 * MILLION)
    assert (lot.filled, lot.weighting) == (1, Exact(1, 2))
    assert (lot.thresholds.senior, lot.thresholds.subordinate) == (-56 * MILLION, -66 * MILLION)
    bidder = lot.bidders[1]
    assert (bidder.id, bidder.minimum_bid, bidder.bp) == ("B", Exact(2, 5), -60 * MILLION)
    assert (bidder.tier, bidder.senior_share) == ("split", Exact(3, 5))
    won, void = result.bids[0], result.bids[16]
    assert (won.id, won.valid, won.void_under, won.allocated) == ("b1", True, None, Exact(7, 10))
    assert (void.id, void.valid, void.void_under, void.allocated) == ("b17", False, "3.9", 0)


def test_bad_input():
    with pytest.raises(InputError) as raised:
        run(load_case(CASE), readings={"over-bids": "trim"})
    [problem] = raised.value.problems
    assert isinstance(raised.value, ValueError)
    assert "readings" in problem.place
    assert "over-bids" in problem.cause
    assert "'over-bid'" in problem.suggestion


@clause(initial="3.3", secondary="3.3", part="Senior Guaranty Fund Contribution")
def senior_share_in_quarters(bp, thresholds, pri):
    return Exact(4 * (bp - thresholds.subordinate) // pri, 4)


@clause(initial="3.3", part="Senior Threshold Price")
def twice_as_far_below(ap, pri, parameters):
    return ap - 2 * parameters.senior_threshold_pri * pri


def test_amending_an_edition_and_comparing_it():
    old = EDITIONS["initial-1.2"]
    given = {
        "id": "initial-1.3",
        "title": "Quarters",
        "filing": "A filing",
        "effective": date(2030, 1, 1),
        "procedure": old.procedure,
        "reconstructed": "notes",
        "readings": {"bid-at-close": "valid"},
    }
    new = old.amended(
        **given,
        parameters={"senior_threshold_pri": Exact("0.25")},
        senior_share=senior_share_in_quarters,
        senior_threshold=twice_as_far_below,
        miss_forgiven=None,
    )
    assert isinstance(new, Edition)
    assert {name: getattr(new, name) for name in given} == given
    assert (new.predecessor, new.lineage[:2]) == (old, [new, old])
    assert new.parameters.senior_threshold_pri == Exact(1, 4)
    assert new.clauses["senior_share"] is senior_share_in_quarters
    assert new.provisions["miss_forgiven"] is None
    assert new.citations("senior_share")[0].paragraph == "3.3"
    assert new.falls_between("A filing", None)
    case = load_case(CASE)
    assert run(case, terms=new).lots[0].bidders[1].senior_share == Exact(1, 2)

    report = auction_terms.diff(old=old, new=new, cases=[case, CASE])
    assert len(json.loads(report.json())["cases"]) == 2
    assert "3.3" in report.text()
    assert "<html" in report.html()


def test_the_tests_of_a_tier_are_replaced_together():
    @clause(initial="3.3", part="Senior Bidder")
    def on_or_above_the_lower_threshold(bp, thresholds):
        return bp >= thresholds.subordinate

    @clause(initial="3.3", part="Split Bidder")
    def nobody(bp, thresholds):
        return False

    two_tiers = EDITIONS["initial-1.2"].amended(
        id="two-tiers", senior_bidder=on_or_above_the_lower_threshold, split_bidder=nobody
    )
    bidders = run(load_case(CASE), terms=two_tiers).lots[0].bidders
    assert [each.tier for each in bidders[:3]] == ["senior", "senior", "subordinate"]
