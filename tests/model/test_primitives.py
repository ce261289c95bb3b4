"""The functions that a read-back gives a fixed phrase. Figures are from paper."""

from types import SimpleNamespace

import pytest

from auction_terms import Exact
from auction_terms.model.grouping import price_levels, totals_by
from auction_terms.model.names import closing_number, numbered_alike
from auction_terms.model.sale import Claim, plus


def test_totals_are_kept_apart_by_key():
    amounts = [("a", Exact(1, 2)), ("b", Exact(2)), ("a", Exact(1, 3))]
    assert totals_by(amounts) == {"a": Exact(5, 6), "b": 2}


def test_price_levels_keep_the_ranking():
    bids = [SimpleNamespace(id=at, price=price) for at, price in enumerate([9, 9, 5, 1, 1])]
    assert [[bid.id for bid in level] for level in price_levels(bids)] == [[0, 1], [2], [3, 4]]


@pytest.mark.parametrize(
    ("names", "alike"),
    [(["S2", "S10"], True), (["S1", "S01"], False), (["S1", "T2"], False), (["S1", "S"], False)],
)
def test_names_are_numbered_alike_only_if_a_number_tells_each_apart(names, alike):
    assert numbered_alike(names) is alike


def test_a_closing_number_is_read_whole():
    assert closing_number("S10") == 10


def test_claims_are_added_part_by_part():
    assert plus(Claim(9, 5, 2), Claim(3, 2, 1)) == Claim(12, 7, 3)
