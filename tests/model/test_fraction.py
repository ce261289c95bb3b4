"""`Exact` does what the standard fraction does, and what it did in each release."""

import copy
import json
import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms import EDITIONS, Exact, clause, load_case, run
from tests.pythons import on_other_pythons, run_python

# As quicktions 1.24 wrote them, which was the first release's `Exact`. Null is a ValueError.
FORMATS = json.loads(Path(__file__).with_name("formats.json").read_text("utf-8"))
RATIOS = [
    Fraction(*terms)
    for terms in [(0,), (1,), (-2,), (1, 2), (-1, 6), (5, 6), (9, 4), (-10, 21), (7**40, 6**30)]
]
OTHERS = [0, 1, -1, 3, -6, True, 0.5, -2.0, 1j, Decimal("0.5"), "1", None]
BINARY = "add sub mul truediv floordiv mod eq ne lt le gt ge"


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (ArithmeticError, TypeError, ValueError) as error:
        return type(error)


def assert_as_standard(found, expected):
    """The same value in the same lowest terms, with `Exact` wherever there was a `Fraction`."""
    assert repr(found) == repr(expected)
    for ours, standard in zip(
        *(x if type(x) is tuple else [x] for x in (found, expected)), strict=True
    ):
        assert type(ours) is (Exact if type(standard) is Fraction else type(standard))


@pytest.mark.parametrize("operation", [*(getattr(operator, n) for n in BINARY.split()), divmod])
def test_an_operator_agrees_with_the_standard_fractions(operation):
    for one, other in product(RATIOS, [*RATIOS, *OTHERS]):
        for operand in [other, Exact(other)] if type(other) is Fraction else [other]:
            ours = Exact(one)
            assert_as_standard(outcome(operation, ours, operand), outcome(operation, one, other))
            assert_as_standard(outcome(operation, operand, ours), outcome(operation, other, one))


@pytest.mark.parametrize(
    "function",
    [
        *(operator.neg, operator.pos, abs, round, int, float, bool, hash, str, repr),
        *(math.floor, math.ceil, math.trunc, copy.copy, copy.deepcopy),
        lambda x: pickle.loads(pickle.dumps(x)),
        lambda x: (round(x, 2), round(x, ndigits=-1), x.limit_denominator(max_denominator=5)),
        lambda x: (x**2, x**0, x.real, x.imag, x.conjugate(), sum([x, x])),
        lambda x: x**-3,
        lambda x: (2 ** type(x)(-2), Fraction(2, 3) ** type(x)(3), 4 ** type(x)(1, 2)),
        lambda x: (type(x)(str(x)), x.from_float(0.1), x.from_decimal(Decimal("0.1"))),
    ],
)
def test_a_function_agrees_with_the_standard_fractions(function):
    for number in RATIOS:
        assert_as_standard(outcome(function, Exact(number)), outcome(function, number))


def test_the_formats_of_the_first_release():
    for spec, texts in FORMATS["specs"].items():
        found = [outcome(format, Exact(number), spec) for number in FORMATS["numbers"]]
        assert found == [ValueError if text is None else text for text in texts], spec


@pytest.mark.parametrize(
    ("number", "spec", "text"),
    [
        (Exact(12_000_000), ",d", "12,000,000"),
        (Exact(-7), "05", "-0007"),
        (Exact(1, 3), ">5s", "  1/3"),
        (Exact(1, 3000), "09,", "001/3,000"),
        (Exact("0.125") + Exact(1, 10**300), ".2f", "0.13"),
    ],
)
def test_the_further_formats_of_the_second_release(number, spec, text):
    assert format(number, spec) == text


def test_what_python_3_11_lacks():
    assert Exact(4, 2).is_integer()
    assert not Exact(1, 2).is_integer()
    assert Exact("1 / 4") == Exact.from_number(0.25) == Exact(numerator=1, denominator=4)


def test_either_class_is_an_instance_of_the_other():
    class Own(Exact):
        pass

    assert isinstance(Exact(1), Fraction) and isinstance(Fraction(1), Exact)
    assert isinstance(Own(1), Exact) and Own(1) + Exact(1) == 2
    assert not isinstance(1, Exact) and not isinstance(Fraction(1), Own)


def test_a_case_built_with_standard_fractions():
    case = load_case("sample")
    bids = [evolve(it, size=Fraction(it.size), price=Fraction(it.price)) for it in case.bids]
    auction = evolve(case.auction, loss=Fraction(7_000_001, 2))
    assert run(evolve(case, bids=tuple(bids))) == run(case)
    assert {type(lot.clearing_price) for lot in run(evolve(case, bids=bids)).lots} == {Exact}
    assert f"{run(evolve(case, auction=auction)).loss:,.2f}" == "3,500,000.50"


def test_a_clause_that_returns_a_standard_fraction():
    @clause(initial="3.3", part="Senior Guaranty Fund Contribution")
    def a_third(bp, thresholds, pri):
        return Fraction(1, 3)

    terms = EDITIONS["initial-1.2"].amended(id="thirds", senior_share=a_third)
    bidders = [each for lot in run(load_case("sample"), terms=terms).lots for each in lot.bidders]
    assert {f"{each.senior_share:.1%}" for each in bidders if each.tier == "split"} == {"33.3%"}


@on_other_pythons
def test_all_this_on_another_python(python):
    """`Exact` uses private slots of the standard fraction, which any Python may change."""
    alone = [
        "--noconftest",
        "--disable-plugin-autoload",
        "-o",
        "addopts=",
        "-p",
        "no:cacheprovider",
    ]
    assert "passed" in run_python(python, "-m", "pytest", *alone, __file__, "-k", "not another")
