"""The notation means what it means in Excel, and anything else is refused with its position."""

import pickle
import random

import pytest

from auction_terms import Exact as F
from auction_terms.formats.formulas.formula import read_formula
from auction_terms.formats.formulas.kinds import NUMBER, TEXT, TRUTH, kind_of, one_of
from auction_terms.formats.formulas.tree import FormulaError, is_name

COLOUR = one_of("red", "green")
NAMES = {"size": NUMBER, "count": NUMBER, "late": TRUTH, "label": TEXT, "colour": COLOUR}
VALUES = {"size": F(1, 4), "count": 3, "late": True, "label": 'A "b"', "colour": "red"}


def value(text, gives=NUMBER):
    return read_formula(text, NAMES, gives).evaluate(VALUES.__getitem__)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=1+2*3", F(7)),
        ("10-4-3", F(3)),
        ("12/2/3", F(2)),
        ("2*-3--1", F(-5)),
        ("1/50%", F(2)),
        ("-(1+SIZE)%", F(-1, 80)),
        ("count/count/count", F(1, 3)),
        ("0.1+.2=0.3", True),
        ("1+1<>2", False),
        ("2.5E7 − 1e-1", F(249_999_999, 10)),
        ("round(2.5, 0)", F(3)),
        ("ROUND(-2.5, 0)", F(-3)),
        ("ROUND(1.005, 2.9)", F(101, 100)),
        ("ROUND(1250, -2)", F(1300)),
        ("ROUNDUP(-3.11, 1)", F(-32, 10)),
        ("ROUNDUP(3, 0)", F(3)),
        ("ROUNDDOWN(-3.19, 1)", F(-31, 10)),
        ("MIN(3, size, 1) + MAX(1,2) + ABS(-1)", F(13, 4)),
        ("MAX(1, 100)", F(100)),
        ("IF(late, 1, 1/0)", F(1)),
        ("AND(late, NOT(false), OR(FALSE(), size >= 25%))", True),
        ('label = "a ""B"""', True),
        ("colour <> “RED”", False),
        ('IF(size <= 0,\n "x", "Y")', "Y"),
    ],
)
def test_value(text, expected):
    found = value(text, kind_of(expected))
    assert (found, type(found)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        (" = ", 1, "is empty"),
        ("1 + sise", 5, "Did you mean 'size'?"),
        ("ROUNDUPP(1, 0)", 1, "Did you mean 'ROUNDUP'?"),
        ("MIN(1, 2", 8, "stops too soon"),
        ("1 2", 3, "'2' is not expected"),
        ("MIN(1; 2)", 6, "Put commas"),
        ("50,000", 3, "thousands"),
        ("MIN(size, 2*25,000,000)", 15, "thousands"),
        ("$5", 1, "currency"),
        ('"open', 1, "Close the text"),
        ("late and late", 6, "AND(first, second)"),
        ("IF(late, 1)", 1, "too few"),
        ("ABS(1, 2)", 1, "too many"),
        ("IF(size, 1, 2)", 4, "'size' is a number where TRUE or FALSE is needed"),
        ("IF(TRUE, 1, label)", 13, "'label' is text"),
        ("2 * late", 5, "IF(test, 1, 0)"),
        ("IF(0 < size < 1, 1, 0)", 13, "For a range"),
        ('IF("gren" = colour, 1, 0)', 4, "Did you mean 'green'?"),
        ("IF(colour = red, 1, 0)", 13, "quotation marks"),
        ("1 / (size - 25%)", 3, "divides by zero"),
        ("IF(OR(TRUE, 1/0 = 1), 1, 0)", 14, "divides by zero"),
        ("1e999999999", 1, "more than 100 digits"),
        ("ROUND(1, 1e50)", 1, "more than 100 places"),
        ("*".join(["1e99"] * 41), 200, "more than 4,000 digits"),
        ("-" * 5000 + "1", 65, "one within another"),
        ("1" + " " * 9000, 8193, "limit of 8,192"),
    ],
    ids=lambda given: str(given)[:30],
)
def test_refusal(text, position, words):
    with pytest.raises(FormulaError) as caught:
        value(text)
    assert caught.value.position == position
    assert words in str(caught.value)


def test_a_choice_is_checked_and_comes_back_as_it_is_listed():
    assert value('IF(late, "GREEN", colour)', COLOUR) == "green"
    for text in ('IF(late, "red", "blue")', "label"):
        with pytest.raises(FormulaError, match="not a possible value"):
            value(text, COLOUR)


def test_a_formula_lists_its_names_and_can_go_to_another_process():
    formula = read_formula("IF(Late, size, 0)", NAMES, NUMBER)
    assert formula.names == {"late", "size"}
    assert pickle.loads(pickle.dumps(formula)).evaluate(VALUES.get) == F(1, 4)
    assert pickle.loads(pickle.dumps(FormulaError("a", "b", 3))).cause == "a, at character 3"


def test_names():
    assert [is_name(each) for each in ("a_1", "1a", "a b", "True")] == [True, False, False, False]


def _made_up(chance, depth):
    if not depth:
        return chance.choice(["0", "2.5", "1e9", "20%", "size", "count"])
    shapes = ["{}+{}", "{}/{}", "-({})*{}", "MIN({}, {})", "ROUND({}, {})", "IF({}<1, {}, 0)"]
    return chance.choice(shapes).format(*(_made_up(chance, chance.randrange(depth)) for _ in "ab"))


def test_damaged_formulas_give_an_exact_number_or_a_placed_error():
    chance = random.Random(0)
    scraps = [*"()\",.%=<>-eE_ ;'\\\0\n²٣ß😀", "", "late", "IF(", "()", "9" * 200]
    worked = 0
    for _ in range(3000):
        text = _made_up(chance, 4)
        for _ in range(chance.randrange(3)):
            at = chance.randrange(len(text) + 1)
            text = text[:at] + chance.choice(scraps) + text[at + chance.randrange(3) :]
        try:
            assert type(value(text)) is F, text
            worked += 1
        except FormulaError as error:
            assert 1 <= error.position <= max(len(text), 1), text
    assert 500 < worked < 2500
