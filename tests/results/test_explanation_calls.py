import pytest

from auction_terms.cases.loading import load_case
from auction_terms.editions import EDITIONS
from auction_terms.results.explanation_calls import calls_on, rule_answers


@pytest.fixture(scope="module")
def values():
    calls = calls_on(load_case("sample"), EDITIONS["initial-1.2"])
    return {name: rule_answers(each) for name, each in calls.items()}


def test_money_and_shares_are_shown_as_what_they_are(values):
    assert values["direct_customer_deposit"].summary == "10,000,000.00"
    assert values["direct_customer_minimum"].summary.startswith("1%")


def test_the_rarer_answer_comes_first(values):
    found = values["non_bidding"]
    assert found.summary.startswith("Yes in 2 of ")
    assert {each.about for each in found.uses[:2]} == {"Zircon", "Wren"}


def test_no_answer_is_shown_as_python(values):
    shown = " ".join(line for each in values.values() for use in each.uses for line in use.answer)
    assert "Fraction" not in shown and "=" not in shown


def test_a_rule_that_was_never_asked_says_so():
    assert rule_answers([]).summary == "Not used in running this case"
