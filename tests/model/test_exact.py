"""The quick ways to add, order and write exact numbers, held to the standard library's."""

from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from auction_terms import Exact
from auction_terms.model.exact import fixed, percent, rough_order, total
from tests.properties.effort import tried

NUMBERS = st.fractions() | st.builds(Fraction, st.integers(), st.sampled_from([2, 200, 20_000]))


@tried(200)
@given(st.lists(NUMBERS | st.integers()))
def test_a_total_is_the_exact_sum(amounts):
    assert total(iter(amounts)) == sum(amounts)
    assert type(total(amounts)) is Fraction


@tried(200)
@given(NUMBERS, NUMBERS)
@example(Fraction(1, 10**18), Fraction(2, 10**18))
def test_the_rough_order_reverses_nothing_and_ties_only_near_neighbours(one, other):
    low, high = sorted([one, other])
    assert rough_order(low) + (high - low >= Fraction(1, 2**64)) <= rough_order(high)


@tried(200)
@given(NUMBERS, st.integers(0, 4))
def test_a_written_number_is_rounded_half_to_even(number, places):
    assert Fraction(fixed(number, places)) == round(number, places)
    assert Fraction(percent(number, places).removesuffix("%")) == round(number * 100, places)


@pytest.mark.parametrize(
    ("number", "spec", "text"),
    [
        (Exact("-12000000.125"), ",.2f", "-12,000,000.12"),
        (Exact("0.125") + Exact(1, 10**300), ".2f", "0.13"),
        (Exact(1, 3), ">8.1%", "   33.3%"),
        (Exact(1, 3), "f", "0.333333"),
        (Exact(1, 3), "5", "  1/3"),
        (Exact(1, 3), "", "1/3"),
        (Exact(12_000_000), ",", "12,000,000"),
    ],
)
def test_an_exact_number_takes_a_format(number, spec, text):
    assert format(number, spec) == text


def test_an_exact_number_says_whether_it_is_whole():
    assert Exact(4, 2).is_integer()
    assert not Exact(1, 2).is_integer()
