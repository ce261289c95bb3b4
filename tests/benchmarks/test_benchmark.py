"""The benchmark measures what it says. Nothing here is timed."""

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


def test_a_small_run_reports_every_target(capsys):
    speed.main(scale=100)
    assert capsys.readouterr().out.count("(target ") == 5
