from pathlib import Path

import pytest
from attrs import evolve

from auction_terms import Exact, load_case
from auction_terms.amendments.sweep import Assumptions, Movement, Sweep, varied
from tests.amendments.support import BANDS, CASE, as_json, squeezed

SWEEP = ["sweep", "initial-1.2", BANDS, CASE, "--runs", "40"]


def test_the_figures_depend_on_the_seed_and_not_on_the_cores(cli):
    one, every = as_json(cli, *SWEEP, "--jobs", "1"), as_json(cli, *SWEEP)
    assert one == every
    assert one["payers"] != as_json(cli, *SWEEP, "--seed", "2")["payers"]
    assert sum(each["variations"] for each in one["histogram"]) == one["changes"]["charge"] > 0
    assert one["changes"]["price"] == 0


def test_with_nothing_varied_each_run_is_the_case(cli):
    data = as_json(cli, *SWEEP, "--spread", "0%", "--absent", "0%")
    assert {data["unvaried"], *data["percentiles"].values()} == {"2500000.00"}
    assert [(p["payer"], p["rises"], p["falls"], p["mean"]) for p in data["payers"]] == [
        ("Birch", 40, 0, "2500000.00"),
        ("Cedar", 0, 40, "-2500000.00"),
    ]


def test_variations_keep_to_their_assumptions_in_any_row_order():
    case = load_case(CASE)
    backwards = evolve(case, participants=case.participants[::-1], bids=case.bids[::-1])
    assumptions = Assumptions(spread=Exact(1, 10), absent=Exact(1, 4))
    prices = {bid.id: bid.price for bid in case.bids}
    shifts = []
    for number in range(200):
        bids = varied(case, assumptions, number).bids
        assert bids == varied(backwards, assumptions, number).bids[::-1]
        shifts += [bid.price - prices[bid.id] for bid in bids]
    # Two moves of up to a tenth of 20m each, and about three bids in four of the 600.
    assert -4_000_000 <= min(shifts) < -3_000_000 and 3_000_000 < max(shifts) <= 4_000_000
    assert 400 < len(shifts) < 500


def test_percentiles_go_by_nearest_rank():
    movements = [Movement(Exact(amount), {}, False, False, False) for amount in range(10, 0, -1)]
    swept = Sweep(load_case(CASE), Assumptions(runs=10), movements[0], movements)
    assert [swept.percentile(rank) for rank in (50, 90, 99, 100)] == [5, 9, 10, 10]


def test_the_report_has_assumptions_and_a_chart_and_progress_stays_out_of_it(cli):
    status, out, err = cli(*SWEEP, "--spread", "25%")
    assert status == 0
    assert "by up to 25% of its PRI" in squeezed(out)
    assert "###" in out
    assert "/40" not in out + err  # neither is a terminal
    assert "<svg" in cli(*SWEEP, "--format", "html").out


def test_a_sweep_in_which_nothing_moves(cli):
    out = cli("sweep", "initial-1.1", "initial-1.2", CASE, "--runs", "5").out
    assert "A charge moves in 0 of 5" in out
    assert "(reconstructed)" in out


@pytest.mark.parametrize("flag", ["--spread=0.5", "--absent=101%", "--runs=-1", "--jobs=0"])
def test_a_wrong_flag(cli, flag):
    status, out, err = cli(*SWEEP, flag)
    assert (status, out) == (2, "")
    assert f"argument {flag.partition('=')[0]}" in err


def test_the_basis_gives_the_command_with_its_assumptions(cli):
    page = cli(
        "sweep", "initial-1.2", BANDS, CASE, "--runs", 2, "--seed", 7, "--format", "html"
    ).out
    command = page.partition("<dt>Command</dt>")[2]
    assert "--runs=2" in command and "--seed=7" in command
    assert f"SHA-256 of {Path(BANDS).name}" in page and str(BANDS) not in command
