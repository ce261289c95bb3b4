"""Every step can fail, and a step that is wrongly written says where and why."""

import pytest

from auction_terms.acceptance.figures import FIGURES
from auction_terms.acceptance.running import run_scenarios
from auction_terms.acceptance.steps import GRAMMAR
from tests.acceptance.writing_features import AUCTION, RUN, write_feature


@pytest.fixture
def attempt(tmp_path):
    return lambda steps: run_scenarios([write_feature(tmp_path, steps)])[0]


@pytest.mark.parametrize(
    "price", ["-$2,000,000", "($2,000,000)", "-$2m", "−$2,000,000.00", "-2000000", "USD -2m"]
)
def test_money_is_read_as_people_write_it(attempt, price):
    assert attempt(f"{RUN}Then the auction clearing price is {price}").passed


@pytest.mark.parametrize(
    ("then", "said"),
    [
        ("the charge of B is $2,000,000.01", "expected $2,000,000.01, actual $2,000,000"),
        ("the charge of B is $1,999,999.99", "expected $1,999,999.99"),
        ("the Auction Clearing Price is $2m", "expected $2m, actual -$2,000,000"),
        ("the Auction Clearing Price is none", "expected none"),
        ("the quoted price is -$20,000/1%", "actual -$2,000,000/100%"),
        ("the senior share of B is 0%", "expected 0%, actual none"),
        ("the tier of B on Lot 1 is Split", "the tier of B on Lot 1: expected Split"),
        ("the allocation of bid 1 is 99.9999%", "actual 100%"),
        ("the validity of bid 1 is void under 3.8", "actual valid"),
        ("the loss is $0", "actual $2,000,000"),
        ("nobody is charged", "the amount charged to B: expected no such row"),
        ("the charges are:\n|payer|amount|\n|A|$0|", "charged to B: expected no such row"),
        ("the charges are:\n|payer|amount|\n|B|$2m|\n|B|$2m|", "expected $2m, actual $0"),
        ("the charges are:\n|step|payer|amount|\n|(iii)|B|$2m|", "step (ii): expected no such"),
        ("the Winning Bidders are:\n|Winning Bidder|share|\n|B|100%|", "for B: expected 100%"),
        ("the results are:\n|bidder|BP|\n|A|-$2m|\n|B|-$2m|", "line 13: the BP of B on Lot 1"),
        ("there is a finding under 3.8", "expected one, actual none"),
        ('the facts are refused, saying "2.2"', "actual no refusal"),
    ],
)
def test_a_wrong_expectation_fails(attempt, then, said):
    result = attempt(f"{RUN}Then {then}")
    assert not result.passed
    assert said in result.failures["initial-1.2"]


def test_findings_are_checked_by_paragraph_and_by_words(attempt):
    missed = f"{AUCTION}And the bids:\n|bidder|size|price|\n|C|1%|$0|\nWhen the auction is run\n"
    assert attempt(missed + 'Then there is a finding under 3.1 saying "C bid 1%"').passed
    assert attempt(missed + 'Then there is a finding under 3.1 saying "B bid"').failures
    assert attempt(missed + "Then there is no finding under 3.1").failures
    assert attempt(missed + "Then the Minimum Bid Requirement of C is 33.3333333333%").passed
    assert attempt(missed + "Then the Minimum Bid Requirement of C is 33.33%").failures


@pytest.mark.parametrize(
    ("product", "allocation", "exception", "said"),
    [
        ("-$2m", "99%", "", "Allocation % of Portfolio of bid 1: expected 99%"),
        ("-$3m", "100%", "", "Size x Price of bid 1: expected -$3m"),
        ("-$2m", "100%", ", but for Size x Price in row 1", "expected a misprint"),
        ("-$3m", "99%", ", but for Size x Price in row 1", "expected 99%"),
    ],
)
def test_every_printed_result_is_checked(attempt, product, allocation, exception, said):
    result = attempt(
        "Given the edition initial-1.2\nAnd the bids:\n"
        f"|size|price|Size x Price|Allocation % of Portfolio|\n|100%|-$2m|{product}|{allocation}|\n"
        f"When the auction is run\nThen every row holds as printed{exception}"
    )
    assert said in result.failures["initial-1.2"]


def test_the_long_headings_of_iccs_tables_are_known(attempt):
    assert attempt(
        "Given the edition initial-1.2\nAnd the bids:\n"
        "|Bid Price (Payment per 100%)|Bid Size (% of Auction Portfolio)|\n|($3,000,000)|100%|\n"
        "When the auction is run\nThen the loss is $3m"
    ).passed


def test_a_mismatch_comes_with_its_explanation(attempt):
    message = attempt(f"{RUN}Then the charge of B is $1m").message
    assert "Explanation for B:" in message
    assert "BP is below the lower threshold of -17,000,000.00" in " ".join(message.split())
    assert "[3.3(ii)]" in message


EURO = "Given the Lots:\n|currency|fx rate|\n|EUR|1.25|\n"
TWO_LOTS = (
    "Given the edition initial-1.2\nAnd the Participants:\n|id|\n|A|\n"
    "And the Lots:\n|id|\n|1|\n|2|\n"
)


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        (RUN + "Then the Auction Clearng Price is $0", "mean 'Then the Auction Clearing Price is"),
        (AUCTION + "When the auction runs", "line 9: 'When the auction runs' is not a step"),
        (AUCTION + "When the auction runs", "Did you mean 'When the auction is run'?"),
        (RUN + "And the loss is $2m", "belong under Then"),
        (
            RUN.replace("price", "prise"),
            "line 6: 'prise' is not a column here. Did you mean 'price'?",
        ),
        (RUN.replace("bidder", "Size"), "'size' repeats an earlier column"),
        (RUN + "Then the results are:\n|bidder|teir|\n|A|Senior|", "Did you mean 'tier'?"),
        (RUN, "the scenario ends with no Then"),
        (RUN + "Then the loss is $2m\nGiven a loss of $1m", "ends with no Then"),
        (RUN + "When the auction is run\nThen the loss is $2m", "nothing has checked the last"),
        (AUCTION + "Then the loss is $2m", "no auction has been run"),
        (RUN + "Then the loss is $2m\nGiven a loss of $1m\nThen the loss is $2m", "no auction has"),
        (RUN + "Then the results are:\n|bidder|tier|\n|A||", "line 12: the row checks nothing"),
        (RUN + "Then the results are:\n|bidder|tier|", "the step needs a table"),
        (RUN + "Then the loss is $2m\n|a|\n|b|", "the step takes no table"),
        (RUN + "Then the charges are:\n|payer|\n|B|", "amount: is missing"),
        (RUN + "Then the charges are:\n|step|payer|amount|\n|ix|B|$2m|", "not a step of 3.3"),
        (RUN + "Then the charge of Z is $0", "'Z' is not a bidder in this auction"),
        (RUN + "Then the charge of B on Lot 1 is $2m", "not a figure for one Lot"),
        (RUN + "Then the loss of B is $2m", "not a figure for one bidder"),
        (RUN + "Then the loss is €2m", "this figure is in USD"),
        (RUN + "Then the fill is 1", "no percent sign"),
        (RUN + "Then there is no finding under 3.99", "has no rule in paragraph 3.99"),
        (RUN + "Then every row holds as printed", "shows no results"),
        (RUN.replace("-$20m", "lots") + "Then the loss is $2m", "line 8, price: 'lots'"),
        (EURO + RUN + "Then the loss is $2m", "is in EUR"),
        (EURO + RUN.replace("$", "") + "Then the Auction Clearing Price is -$2m", "is in EUR"),
        (TWO_LOTS + "When the auction is run\nThen the fill is 0%", "there are several Lots"),
        (RUN.replace("1.2", "1.3"), "'initial-1.3' is not an edition"),
        (RUN.replace("the edition initial-1.2", "every Third edition"), "not a procedure"),
        (RUN.replace("the edition initial-1.2", "a loss of $1"), "names no edition"),
        ("Given the reading over-bids is trim", "Did you mean 'over-bid'?"),
        ("Given the auction:\n|loss|\n|$1|\n|$2|", "there is only one auction"),
        (
            "Given the edition initial-1.2\nAnd the bids:\n"
            "|size|price|Size x Price|\n|100%|$0|$9|\n"
            "When the auction is run\nThen the loss is $0",
            "shows results that no step checks",
        ),
    ],
)
def test_a_scenario_that_is_wrongly_written_fails(attempt, steps, said):
    result = attempt(steps)
    assert not result.passed
    assert said in result.fault


def test_each_edition_has_its_own_verdict_and_calls(attempt):
    result = attempt(
        RUN.replace("the edition initial-1.2", "every Initial edition")
        + "Then the quoted price is -$2m/100%\nAnd the loss is $2m"
    )
    assert [terms for terms in result.editions if result.passed_under(terms)] == [
        "initial-1.1",
        "initial-1.2",
    ]
    assert result.message.startswith("Under initial-1.0 (reconstructed):")
    assert ("initial-1.2", "juniorization_disapplied") in result.calls
    assert ("initial-1.1", "juniorization_disapplied") not in result.calls
    assert ("initial-1.2", "late_bid") not in result.calls


def test_the_page_of_steps_lists_every_form_and_figure(cli):
    page = cli("accept", "--steps").out
    for form in GRAMMAR.forms:
        assert f"{form.kind.title()} {form.words}\n" in page
        assert form.action.__doc__.splitlines()[0] in page
    assert all(f"`{name}`" in page for name in FIGURES)
