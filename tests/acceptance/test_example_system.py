"""The kit, tried on a program that shares no code with ours."""

import json

import pytest

from auction_terms import run
from auction_terms.acceptance.differential.judging import AuctionVerdict, judged
from auction_terms.acceptance.system import find_system
from auction_terms.acceptance.writing import feature, scenario
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.editions import EDITIONS
from tests.acceptance.planting import command, needs_node, planted

pytestmark = needs_node

# Both Lots clear at -10m, so the thresholds are -15m and -25m. A's 40% is beyond its minimum of
# a sixth, B and C share the last 40% of Lot 1, D is on one threshold and B on the other.
BIDS = [
    ("A", 1, 60, -2), ("A", 1, 40, -30), ("B", 1, 50, -10), ("C", 1, 70, -10), ("D", 1, 50, -15),
    ("A", 2, 100, -10), ("B", 2, 50, -25), ("C", 2, 50, -40), ("D", 2, 50, -12),
]  # fmt: skip
CASE = {
    "format": 1,
    "terms": "initial-1.2",
    "participants": [
        {"id": name, "required_contribution": f"{millions}000000"}
        for name, millions in {"A": 10, "B": 10, "C": 10, "D": 30}.items()
    ],
    "lots": [{"id": name, "pri": "10000000"} for name in "12"],
    "bids": [
        {"bidder": bidder, "lot": str(lot), "size": f"{size}%", "price": f"{price}000000"}
        for bidder, lot, size, price in BIDS
    ],
}
# The slip's name, the paragraph that it breaks, and the earliest figure that it moves.
CAUGHT = {
    "pay-as-bid": ("pay-as-bid", "5.4", "loss", "3.4"),
    "BP over all bids": ("bp-over-all-bids", "3.3", "bp", "3.3"),
    "rounded allocations": ("rounded-shares", "5.4", "allocated", "5.4"),
    "rounded minimums": ("rounded-shares", "2.2", "minimum_bid", "2.2"),
    "tranches not pooled": ("tranches-not-pooled", "3.3", "charge", "3.3(iii)"),
    "Senior on the threshold": ("threshold-wrong-side", "3.3", "tier", "3.3"),
    "Subordinate on the threshold": ("threshold-wrong-side", "3.3", "tier", "3.3"),
}


@pytest.fixture(scope="module")
def result():
    return run(build_case(source_from_data(CASE, "case")))


def verdict_of(system, result):
    return judged(result, EDITIONS["initial-1.2"], find_system(system).ask(result.case))


def test_the_example_gives_the_charges_worked_on_paper(result):
    """B and C lose their halves on Lot 2. The other 10m falls on stakes of 10, 5, 5 and 30."""
    charges = find_system(command()).ask(result.case).data["charges"]
    assert [(it["step"], it["payer"], it["amount"]) for it in charges] == [
        (2, "B", "5000000.00"),
        (2, "C", "5000000.00"),
        (3, "A", "2000000.00"),
        (3, "B", "1000000.00"),
        (3, "C", "1000000.00"),
        (3, "D", "6000000.00"),
    ]


def test_the_example_agrees_with_us(result):
    assert verdict_of(command(), result).verdict is AuctionVerdict.AGREES


def test_the_example_declines_a_key_that_it_does_not_read():
    reply = find_system(command()).ask_json(json.dumps(CASE | {"auction": {"final_day": True}}))
    assert "final_day in auction" in reply.unsupported


@pytest.mark.parametrize("plant", CAUGHT)
def test_a_planted_slip_is_caught_named_and_placed(plant, result, tmp_path):
    found = verdict_of(planted(plant, tmp_path), result)
    assert found.verdict is AuctionVerdict.DIFFERS
    [slip], first = found.explained.slips, found.differences[0]
    assert (slip.name, slip.paragraph, first.key.figure, first.paragraph) == CAUGHT[plant]


def test_another_reading_is_not_a_fault(tmp_path):
    case = CASE | {"excusals": [{"bidder": "C", "lot": "2", "ground": "c"}]}
    result = run(build_case(source_from_data(case, "case")))
    found = verdict_of(planted("another reading", tmp_path), result)
    assert not found.is_fault
    assert [each.name for each in found.explained.readings] == ["excused-volunteer=excused"]


def test_the_search_prints_a_scenario_that_passes_on_ours_and_fails_on_theirs(cli, tmp_path):
    system, found = planted("rounded minimums", tmp_path), tmp_path / "found.feature"
    assert cli("disagree", "--system", system, "--jobs", 1, "-o", found).status == 1
    assert "@clause:2.2" in found.read_text()
    assert cli("accept", found).status == 0
    assert cli("accept", found, "--system", command()).status == 0
    assert cli("accept", found, "--system", system).status == 1


@pytest.mark.parametrize("plant", CAUGHT)
def test_an_acceptance_run_fails_on_a_planted_slip(plant, result, cli, tmp_path):
    pinned = tmp_path / "pinned.feature"
    pinned.write_text(feature("Two Lots", scenario("As ours", {"initial-1.2": result})))
    done = cli("accept", pinned, "--system", planted(plant, tmp_path))
    assert done.status == 1
    assert f"under Initial {CAUGHT[plant][-1]}:" in " ".join(done.out.split())
