"""`Exact` comes from a C extension, so it is held to the standard library's fractions."""

import operator
from fractions import Fraction

from hypothesis import example, given
from hypothesis import strategies as st

from auction_terms.model.exact import Exact, parsed
from tests.properties.effort import tried

# The extension changes method where a number outgrows a machine word.
EDGES = st.builds(
    lambda bits, off: 2**bits + off, st.sampled_from([31, 32, 63, 64]), st.integers(-2, 2)
)
POSITIVE = st.integers(1, 100) | EDGES | st.integers(1, 10**40)
RATIOS = st.tuples(st.just(0) | POSITIVE | POSITIVE.map(operator.neg), POSITIVE)


@tried(200)
@given(st.from_regex(r"-?[0-9]{1,40}(\.[0-9]{1,40}(e-?[0-9])?|/[1-9][0-9]{0,40})?", fullmatch=True))
@example("1")
def test_text_is_read_as_the_standard_library_reads_it(text):
    assert parsed(text).as_integer_ratio() == Fraction(text).as_integer_ratio()


@tried(500)
@given(RATIOS, RATIOS)
def test_arithmetic_agrees_with_the_standard_library(left, right):
    def answers(kind):
        a, b = kind(*left), kind(*right)
        numbers = [a + b, a - b, a * b, a / (b or 1), a * right[0], round(a, 2), round(a)]
        return [each.as_integer_ratio() for each in numbers], a < b, a <= b, a == b, hash(a)

    assert answers(Exact) == answers(Fraction)
