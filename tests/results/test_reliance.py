"""Each choice of ours is disclosed: by a switch, by a test of the facts, or in the input."""

import json
import subprocess
import sys

import pytest

from auction_terms import EDITIONS, run
from auction_terms.acceptance.running import trials
from auction_terms.editions import register
from auction_terms.formats.files import shipped
from auction_terms.procedure import run_auction
from auction_terms.results.readings.reliance import RAISED, relied_on
from tests.benchmarks.drills import drill
from tests.procedure.cases import M, bid, case, lot, member, write


def at(clock):
    return f"2024-03-04T{clock}:00"


def on(bidder, **more):
    return {"bidder": bidder, "lot": "L1", **more}


def whole(bidder, millions, lot="L1", **more):
    return bid(bidder, "100%", millions, lot, **more)


def aon(bidder, millions, lot="L1"):
    return whole(bidder, millions, lot, all_or_nothing=True)


TIMES = {"opens_at": at("10:00"), "closes_at": at("12:00")}
BOTH = [whole("A", -1), whole("B", -2)]
TWO_LOTS = [lot(), lot("L2")]
CUSTOMER = [{"id": "D", "participant": "A"}]
POOL = [member("A"), member("B", transfers_to="A")]
THREE = [member(name) for name in "ABC"]
SECONDARY = {"terms": "secondary-2019"}
FINAL_FILL = SECONDARY | {
    "auction": {"final_day": True},
    "participants": [member("A", 4), member("B", 4)],
    "lots": [lot(fill="max")],
    "bids": [bid("A", "50%", -10), bid("B", "50%", -20)],
}


def three_short(**election):
    """Each Lot has 10, and they cost 14, 13 and 5."""
    costs = {"L1": -14, "L2": -13, "L3": -5}
    return SECONDARY | {
        "participants": THREE,
        "lots": [lot(**election), lot("L2", **election), lot("L3")],
        "bids": [whole(name, cost, on) for name in "ABC" for on, cost in costs.items()],
    }


# For each reading: facts on which its choices differ, and a change after which they agree.
EXAMPLES = {
    "customer-minimum-on-top": (
        {"direct_customers": CUSTOMER, "bids": [bid("A", "49.5%", 0), whole("B", 0)]},
        {"bids": [bid("A", "40%", 0), whole("B", 0)]},
    ),
    "minimum-over-whole": (
        {
            "auction": {"minimum_bid_total": "150%"},
            "participants": [member("A", 7), member("B", 3)],
            "bids": [whole("A", 0), bid("B", "45%", 0)],
        },
        {"auction": {"minimum_bid_total": "140%"}},
    ),
    "extent-of-excusal": (
        {"excusals": [on("A", ground="b")], "bids": [whole("B", -1)]},
        {"bids": BOTH},
    ),
    "late-excusal-notice": (
        {"auction": TIMES, "excusals": [on("A", ground="a", notified_at="2024-03-03T23:00:00")]},
        {"excusals": [on("A", ground="a", notified_at="2024-03-03T22:00:00")]},
    ),
    "business-hours": (
        {
            "auction": TIMES | {"announced_at": at("02:00")},
            "excusals": [on("A", ground="a", notified_at=at("09:30"))],
        },
        {"auction": TIMES | {"announced_at": "2024-03-03T10:00:00"}},
    ),
    "late-act-of-icc": (
        {"auction": TIMES, "minimum_bids": [on("A", size="60%", notified_at=at("11:00"))]},
        {"minimum_bids": [on("A", size="60%", notified_at=at("09:00"))]},
    ),
    "affiliates-win-as-one": (
        {"participants": [*POOL, member("C")], "lots": [lot(fill="20%")], "bids": BOTH},
        {"bids": [whole("C", 0)]},
    ),
    "lasting-excusal": (
        {"excusals": [on("A", ground="c")], "lots": [lot(fill="20%")], "bids": BOTH},
        {"lots": [lot()]},
    ),
    "further-second-auction": (
        {
            "minimum_bids": [on("A", size="100%", worked_out=True)],
            "lots": [lot(fill="20%")],
            "bids": BOTH,
        },
        {"lots": [lot()]},
    ),
    "late-bids-allowed": (
        {
            "auction": TIMES,
            "specifications": [{"disapplies": "late_bids"}],
            "bids": [
                whole("A", -1, submission="s1", received_at=at("11:00")),
                whole("A", -9, submission="s2", received_at=at("12:20")),
            ],
        },
        {"specifications": []},
    ),
    "specified-minimum-ends": (
        {"specifications": [{"bars": "A"}], "lots": [lot(fill="20%")], "bids": BOTH},
        {"lots": [lot()]},
    ),
    "barred-bidder": (
        {"specifications": [{"bars": "A"}], "bids": [whole("B", -1)]},
        {"excusals": [on("A", ground="a")]},
    ),
    "affiliate-bp": (
        {"participants": POOL, "bids": [bid("A", "50%", 0), bid("A", "50%", -20)]},
        {"bids": [bid("A", "50%", 0), bid("A", "50%", 0)]},
    ),
    "notified-minimum": (
        {"excusals": [on("A", ground="a")], "minimum_bids": [on("A", size="20%")]},
        {"excusals": [on("A", ground="c")]},
    ),
    "everyone-won": (
        {"lots": [lot(fill="80%")], "bids": [whole("A", 0), whole("B", 0)]},
        {"bids": BOTH},
    ),
    "trimmed-ties": (
        {"readings": {"over-bid": "trim"}, "bids": [bid("A", "60%", 0), bid("A", "70%", 0)]},
        {"bids": [whole("A", 1), bid("A", "60%", 0), bid("A", "70%", 0)]},
    ),
    "void-bid-in-total": (
        {"bids": [bid("A", "60%", 0), bid("A", "60%", 0, conditional=True)]},
        {"bids": [bid("A", "60%", 0), bid("A", "40%", 0, conditional=True)]},
    ),
    "marked-bid": (
        {
            "terms": "initial-1.0",
            "specifications": [{"disapplies": "conditional_bids"}],
            "bids": [aon("A", -3), bid("B", "50%", 0)],
        },
        {"specifications": []},
    ),
    "short-all-or-nothing": (
        {"bids": [bid("A", "60%", 0, all_or_nothing=True), whole("B", -5)]},
        {"bids": [aon("A", 0), whole("B", -5)]},
    ),
    "all-or-nothing-scope": (
        {
            "lots": TWO_LOTS,
            "bids": [aon("A", -3), aon("A", -3, "L2"), whole("B", -5), whole("B", -5, "L2")],
        },
        {"lots": [lot()], "bids": [aon("A", -3), whole("B", -5)]},
    ),
    "resubmission": (
        {
            "lots": TWO_LOTS,
            "bids": [whole("A", 0, "L2", submission="1"), whole("A", 0, submission="2")],
        },
        {"bids": [whole("A", 0, submission="1"), whole("A", 0, submission="2")]},
    ),
    "admitted-bid": (
        {
            "lots": [lot(minimum_bid_size="25%")],
            "bids": [bid("A", "40%", 0), bid("A", "10%", -1, ruling="admitted")],
        },
        {"bids": [bid("A", "50%", 0), bid("A", "10%", -1, ruling="admitted")]},
    ),
    "invalidated-bid-price": (
        {"bids": [bid("A", "40%", -1, ruling="invalidated"), whole("B", -5)]},
        {"bids": [bid("A", "40%", -6, ruling="invalidated"), whole("B", -5)]},
    ),
    "excluded-bid": (
        {"bids": [bid("A", "50%", -100, ruling="excluded"), whole("B", 0)]},
        {"bids": [bid("A", "50%", 0), bid("A", "50%", -100, ruling="excluded"), whole("B", 0)]},
    ),
    "too-few-bids": ({"bids": [bid("A", "60%", -1)]}, {"lots": [lot(failed=True)]}),
    "partial-fill-weighting": (
        {"lots": [lot(fill="50%")], "bids": [whole("A", -16), whole("B", -40)]},
        {"bids": [whole("A", -16), whole("B", -17)]},
    ),
    "miss-on-unsold-lot": (
        {"lots": TWO_LOTS, "bids": [*BOTH, bid("B", "50%", -1, "L2")]},
        {"bids": [whole("B", -1), bid("B", "50%", -1, "L2")]},
    ),
    "no-juniorization-deposit": (
        {
            "direct_customers": CUSTOMER,
            "lots": [lot(juniorization=False)],
            "bids": [*BOTH, bid("D", "1%", -20)],
        },
        {"lots": [lot()]},
    ),
    "fx-rate": ({"lots": [lot(currency="EUR", fx_rate="1.1")], "bids": BOTH}, {"bids": []}),
    "loss": (
        {"lots": TWO_LOTS, "bids": [whole("A", -10), whole("A", 4, "L2")]},
        {"auction": {"loss": 6 * M}},
    ),
    "withdrawn-lot-weighting": (
        {"lots": [lot(), lot("L2", withdrawn=True)], "bids": [whole("A", -8), whole("B", -30)]},
        {"bids": [whole("A", 0), whole("B", -30)]},
    ),
    "available-amounts": (
        {"participants": [member("A", available_contribution=5 * M), member("B")], "bids": BOTH},
        {"participants": [member("A", available_contribution=10 * M), member("B")]},
    ),
    "second-auction-priority": (
        {"minimum_bids": [on("A", size="25%", worked_out=True)], "bids": BOTH},
        {"minimum_bids": [on("A", size="25%")]},
    ),
    "secondary-fifth-step": (
        SECONDARY
        | {
            "auction": {"loss": 18 * M},
            "participants": [member(name, assessment_contribution=10 * M) for name in "AB"],
            "lots": [lot(), lot("L2", failed=True)],
            "bids": [whole("B", -1), whole("B", -1, "L2")],
        },
        {"auction": {"loss": 14 * M}},
    ),
    "shortfall-election": (three_short(), {"participants": [member(name, 1) for name in "ABC"]}),
    "kinds-of-election": (
        three_short(rescue=True, from_failed_lots="max"),
        {"participants": [member(name, 11) for name in "ABC"]},
    ),
    "final-fill-price": (FINAL_FILL, {"lots": [lot()]}),
    "final-fill-resources": (FINAL_FILL, {"lots": [lot()]}),
    "secondary-2019-text": (
        SECONDARY | {"bids": [whole("A", -5), aon("B", -3)]},
        {"terms": "secondary-pre-2019"},
    ),
}


def relied(tables):
    stated = case(**tables)
    return relied_on(run_auction(stated, EDITIONS[stated.terms]))


@pytest.mark.parametrize("reading", register.readings(), ids=lambda each: each.name)
def test_a_reading_that_is_not_firm_is_disclosed_in_one_way(reading):
    tested = reading.name in RAISED
    assert reading.switchable + tested + reading.in_the_input == 1 or reading.confidence == "firm"
    assert bool(reading.taken) == tested
    assert reading.confidence != "open" or reading.switchable or reading.to_try


@pytest.mark.parametrize("name", RAISED)
def test_a_reading_is_relied_on_only_where_its_choices_differ(name):
    facts, change = EXAMPLES[name]
    assert name in relied(facts)
    assert name not in relied(facts | change)
    taken = next(each.taken for each in register.readings() if each.name == name)
    assert sum(taken in each.message for each in run(case(**facts)).findings) == 1


@pytest.mark.parametrize("terms", EDITIONS)
def test_a_plain_auction_relies_on_nothing(terms):
    assert relied({"terms": terms, "bids": BOTH}) == []


def test_iccs_worked_examples_rely_on_nothing_that_they_print(monkeypatch):
    found = set()

    def noted(*arguments):
        result = run_auction(*arguments)
        found.update((name, result.lots[0].status) for name in relied_on(result))
        return result

    monkeypatch.setattr("auction_terms.acceptance.trial.run_auction", noted)
    outcomes = list(trials(shipped("features").rglob("*worked-example*"), None, None, ()))
    assert outcomes and all(outcome.passed for outcome, _ in outcomes)
    # A partial fill's tiers and charges do turn on this, but ICC prints neither.
    assert found == {("partial-fill-weighting", "partial")}


def test_readings_lists_those_with_no_switch(cli, tmp_path):
    path = write(tmp_path, **EXAMPLES["loss"][0])
    assert "one Lot's proceeds offset another's" in " ".join(cli("readings", path).out.split())
    listed = json.loads(cli("readings", path, "--format", "json").out)["not_priced"]
    assert listed == [{"name": "loss", "paragraph": "3.4", "current": "net"}]


def test_a_plain_run_loads_neither_the_register_nor_the_doubts(tmp_path):
    (tmp_path / "drill.json").write_text(json.dumps(drill(30, 4, 5)))
    program = (
        "import sys; from auction_terms import load_case, run; run(load_case('drill.json'));"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert "auction_terms.results.readings.reliance" in loaded.split()
    assert "editions.register" not in loaded and "readings.doubts" not in loaded
