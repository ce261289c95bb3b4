from collections import defaultdict
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from auction_terms.model.cents import in_cents

CENT = Fraction(1, 100)


def test_the_largest_remainder_takes_the_odd_cent():
    amounts = [Fraction("0.333"), Fraction("0.334"), Fraction("0.333")]
    assert in_cents(amounts) == [33 * CENT, 34 * CENT, 33 * CENT]


def test_a_tie_goes_to_the_earlier_amount():
    assert in_cents([Fraction(1, 3)] * 3) == [34 * CENT, 33 * CENT, 33 * CENT]


def test_a_cent_in_two_halves_is_paid_once():
    # Rounding each half by itself would charge nothing, or twice.
    rows, columns = [("A",), ("A",), ("B",), ("B",)], [(2,), (3,), (2,), (3,)]
    a2, a3, b2, b3 = in_cents([CENT / 2] * 4, rows, columns)
    assert a2 + a3 == b2 + b3 == a2 + b2 == a3 + b3 == CENT


groups = st.tuples(st.integers(0, 3), st.integers(0, 1))


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(-50, 50), groups, groups), max_size=25), st.integers(1, 12))
def test_every_subtotal_stays_within_a_cent(items, denominator):
    amounts = [Fraction(number, denominator) * CENT for number, _, _ in items]
    rounded = in_cents(amounts, [item[1] for item in items], [item[2] for item in items])

    assert sum(rounded) == round(sum(amounts), 2)
    errors = defaultdict(Fraction)
    for index, (_, row, column) in enumerate(items):
        for group in (index, ("r", row[0]), ("r", row), ("c", column[0]), ("c", column)):
            errors[group] += rounded[index] - amounts[index]
    assert all(abs(error) < CENT for error in errors.values())
