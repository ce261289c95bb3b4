"""The quick ways to add, order and write exact numbers, held to the standard library's."""

from fractions import Fraction

from hypothesis import example, given
from hypothesis import strategies as st

from auction_terms import Exact
from auction_terms.model.exact import fixed, percent, rough_order, total
from tests.properties.effort import tried

HALVES = st.builds(Exact, st.integers(), st.sampled_from([2, 200, 20_000]))
NUMBERS = st.fractions().map(Exact) | HALVES


@tried(200)
@given(st.lists(NUMBERS | st.fractions() | st.integers()))
def test_a_total_is_the_exact_sum(amounts):
    assert total(iter(amounts)) == sum(amounts)
    assert type(total(amounts)) is Exact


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
