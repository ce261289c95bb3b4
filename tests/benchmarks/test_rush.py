"""The drill's benchmark runs. Nothing here is timed."""

from tests.benchmarks.rush import Rush, rush


def test_a_small_rush_loses_and_refuses_nothing():
    found = rush(bidders=5, seconds=0)
    assert (found.refused, found.lost, len(found.receipts)) == (0, 0, 5)
    assert 0 <= found.stamps[0] <= found.stamps[-1] < found.receipts[-1]


def test_the_target_allows_one_slow_receipt_in_a_hundred():
    assert Rush(0, 0, [0.1] * 297 + [2] * 3, []).passed
    assert not Rush(0, 0, [0.1] * 296 + [2] * 4, []).passed
