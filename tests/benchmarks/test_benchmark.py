"""The benchmark measures what it says. Nothing here is timed."""

from pathlib import Path

from auction_terms import run
from auction_terms.cases.building import build_case, source_from_data
from tests.benchmarks import speed
from tests.benchmarks.drills import drill


def test_the_drill_clears_with_every_price_tier_and_reaches_the_last_step():
    result = run(build_case(source_from_data(drill(30, 4, 5), "drill")))

    assert len(result.bids) == 600
    assert all(bid.valid for bid in result.bids)
    assert {lot.status for lot in result.lots} == {"cleared"}
    tiers = {bidder.tier for lot in result.lots for bidder in lot.bidders}
    assert tiers == {"senior", "split", "subordinate"}
    assert result.charges[-1].step == 7


def test_a_small_run_prints_the_chosen_rows_under_the_manuals_headings(capsys):
    speed.main(["large", "bids"], scale=100)
    headings, _, large, bids = capsys.readouterr().out.splitlines()
    assert headings in (Path(__file__).parents[2] / "docs/evidence/speed.md").read_text("utf-8")
    assert large.startswith("| 60,000 bids") and "A tenth of the bids" in bids
