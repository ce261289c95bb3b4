from fractions import Fraction

import pytest

from auction_terms.formats.documents.prose_figures import figures_in, without_figures


@pytest.mark.parametrize(
    ("written", "value", "unit"),
    [
        ("¼", "1/4", ""),
        ("1½", "3/2", ""),
        ("1 1/2", "3/2", ""),
        ("11/2", "11/2", ""),
        ("1⁄2", "1/2", ""),
        (r"$\frac{3}{4}$", "3/4", ""),
        ("three quarters", "3/4", ""),
        ("two-thirds", "2/3", ""),
        ("one and a half", "3/2", ""),
        ("half", "1/2", ""),
        ("0.25", "1/4", ""),
        (".25", "1/4", ""),
        ("seventeen", "17", ""),
        ("US$25 million", "25000000", "USD"),
        ("USD 7.5m", "7500000", "USD"),
        ("$10,000,000", "10000000", "USD"),
        ("twenty-five million dollars", "25000000", "USD"),
        ("€5 million", "5000000", "€"),
        ("150%", "3/2", "%"),
        ("one hundred and twenty-five percent", "5/4", "%"),
        ("two percent (2%)", "1/50", "%"),
        ("50 basis points", "1/200", "%"),
        ("one hour", "1", "hour"),
        ("an hour", "1", "hour"),
        ("half an hour", "1/2", "hour"),
        ("an hour and a half", "3/2", "hour"),
        ("two (2) hours", "2", "hour"),
        ("forty-five minutes", "45", "minute"),
        ("3 business\nhours", "3", "business hour"),
    ],
)
def test_a_figure_is_read_however_it_is_written(written, value, unit):
    (figure,) = figures_in(f"It is at least {written} in all.")
    assert (figure.value, figure.unit) == (Fraction(value), unit)
    assert without_figures(f"It is {written} in all.") == "It is FIGURE in all."


@pytest.mark.parametrize(
    "prose",
    [
        "under paragraphs 2.4 and 5.6 or Rule 20-605(d)(v)",
        "the better of (1) this and (2) that",
        "someone often tells a third party of the First Auction on its behalf",
    ],
)
def test_what_only_looks_like_a_figure(prose):
    assert figures_in(prose) == []
    assert without_figures(prose) == prose


def test_words_that_disagree_with_their_digits_have_no_value():
    assert figures_in("within two (3) hours")[0].value is None
