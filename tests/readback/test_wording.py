"""What read-backs say. The expected words were written out from the code and the glossary."""

import re
from pathlib import Path

import pytest

from auction_terms import EDITIONS, clause
from auction_terms.cases.drafts.reading import load_draft
from auction_terms.clauses.provisions import DECLARED
from auction_terms.formats.formulas.functions import COMPARISONS, FUNCTIONS
from auction_terms.formats.report import render
from auction_terms.formats.report.blocks import Report
from auction_terms.model.formula_names import SETS, names_of
from auction_terms.readback import as_blocks, as_html, formulas, read_back, unreadable
from auction_terms.readback.functions import read_function, shared_read_back
from auction_terms.readback.glossary import GLOSSARY
from tests.amendments.support import draft

NOW, FIRST = EDITIONS["initial-1.2"], EDITIONS["initial-1.0"]
DRAFTS = Path(__file__).parents[1] / "amendments" / "redline_drafts"
PYTHON = re.compile(r"[_\[\]{}=<>*/|]|\b(None|True|False|lambda|self)\b|[A-Za-z)]\.[A-Za-z]|\(\)")


def text(provision, edition=NOW):
    return read_back(edition.clauses[provision], edition).text


def drafted(folder, sets, formula):
    body = (
        f'[[rules]]\nparagraph = "3.3"\nsays = "New."\nsets = "{sets}"\nformula = \'{formula}\'\n'
    )
    edition = load_draft(draft(folder, body))
    return read_back(edition.drafted[0], edition).text


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_every_clause_and_helper_reads_back_with_no_trace_of_python(edition):
    assert unreadable(edition) == {}
    texts = {name: text(name, edition) for name in edition.clauses}
    assert {name: found[0] for name, it in texts.items() if (found := PYTHON.search(it))} == {}


def test_the_glossary_names_every_provision_and_no_other():
    helpers = {
        helper.rule.__name__
        for edition in EDITIONS.values()
        for rule in edition.clauses.values()
        for helper in read_back(rule, edition).helpers
    }
    assert set(GLOSSARY["rules"]) == set(DECLARED) | helpers


def test_a_chain_of_outcomes_is_a_table():
    assert text("senior_contribution") == (
        "The senior contribution is:\n"
        "  1. If the bidder's tier is Senior Bidder or Excused Bidder: the Lot contribution\n"
        "  2. Otherwise, if the bidder's tier is Split Bidder: "
        "the Lot contribution \N{MULTIPLICATION SIGN} the senior share\n"
        "  3. Otherwise: zero"
    )


def test_times_prices_and_shares_are_each_compared_in_their_own_words():
    assert text("late_bid").endswith("the time of receipt is after the Bidding Close Time.")
    assert text("senior_bidder").endswith("BP is higher than the Senior Threshold Price.")
    assert text("meets_minimum").endswith("the share offered is at least the bidder's minimum.")


def test_nested_conditions_are_set_out():
    assert text("conditional_bid") == (
        "The bid is a conditional bid if, and only if, either of these holds:\n"
        "  - the bid is conditional or tied to another bid\n"
        "  - the bid is marked as All or Nothing, "
        "and the Terms do not provide for All or Nothing Bids"
    )


def test_the_exception_for_a_partial_fill_shows_only_where_the_edition_has_it():
    assert "any price-setting bids, and the sale is not a partial fill:" in text("allocation")
    assert "All or Nothing" not in text("allocation", FIRST)


def test_a_parameter_has_its_value_in_the_edition():
    longer = NOW.amended(id="longer", parameters={"notice_hours": 2})
    assert "the required notice (1 hour)" in text("auction_notice")
    assert "the required notice (2 hours)" in text("auction_notice", longer)


def test_a_reading_is_marked_as_ours_unless_the_edition_settles_it():
    assert "our default reading applies" in text("bid_at_close")
    assert "instead be taken that a bid at the very moment of the close is in time" in text(
        "bid_at_close"
    )
    settled = NOW.amended(id="settled", readings={"bid-at-close": "void"})
    assert text("bid_at_close", settled) == (
        "The bid is void for coming at the close if, and only if, "
        "the time of receipt is exactly the Bidding Close Time."
    )


def test_a_helper_is_read_back_after_its_clause():
    assert "the bidder has not had its minimum lowered under 2.4(c)" in text("stays_excused")


@clause(initial="3.11")
def late_or_on_the_close(arrived, deadline):
    """This docstring is wrong."""
    return arrived >= deadline


@clause(initial="3.11")
def late_by_timestamp(received_at, close):
    return received_at.timestamp() > close.timestamp()


def test_a_users_own_clause_is_read_from_its_code_alone():
    edition = NOW.amended(id="mine", late_bid=late_or_on_the_close)
    assert text("late_bid", edition) == (
        "The bid is late if, and only if, "
        "the time of receipt is at or after the Bidding Close Time."
    )


def test_a_clause_that_cannot_be_read_is_shown_as_code_and_says_so():
    edition = NOW.amended(id="mine", late_bid=late_by_timestamp)
    assert list(unreadable(edition)) == ["late_bid"]
    assert text("late_bid", edition).startswith("This rule cannot be put into English")
    assert "timestamp() &gt; close" in as_html(read_back(late_by_timestamp, edition))


def test_a_formula_is_worded_like_a_clause(tmp_path):
    assert drafted(tmp_path, "senior_share", "IF(bp > ap, 100%, MIN(current, 50%))") == (
        "The bidder's senior share is:\n"
        "  1. If the bidder's BP is higher than AP: 100%\n"
        "  2. Otherwise: the lesser of the bidder's senior share before this rule and 50%"
    )


def test_a_formula_keeps_its_grouping(tmp_path):
    grouped = ("(pri - ap) / 2", "pri - ap / 2", "pri - (ap - 2)", "pri - ap - 2", "-(pri - ap)")
    assert len({drafted(tmp_path, "senior_threshold", each) for each in grouped}) == len(grouped)


@pytest.mark.parametrize(
    ("sets", "formula", "words"),
    [
        ("minimum_bid", "ROUNDUP(1.1 * current, 2)", "away from zero to a multiple of 1%"),
        ("available", "ROUNDDOWN(current, -3)", "toward zero to a multiple of 1,000"),
        ("available", "ROUND(current, 2)", "rounded to a multiple of 0.01"),
        ("available", "MIN(current, 50000000)", "50,000,000"),
    ],
)
def test_a_number_is_given_as_a_reader_would_write_it(tmp_path, sets, formula, words):
    assert drafted(tmp_path, sets, formula).endswith(f"{words}.")


def test_a_word_of_our_own_is_explained_where_it_is_used():
    assert "“carrier” is our word for" in as_html(read_back(NOW.clauses["carrier"], NOW))
    assert "our word" not in as_html(read_back(NOW.clauses["senior_bidder"], NOW))


def test_every_function_and_name_of_a_formula_has_words():
    worded = {*formulas._AS_PYTHON, *GLOSSARY["formulas"]["functions"]}
    worded |= set(GLOSSARY["rounding"]) - {"rounded_down"}
    assert worded == {"IF", *FUNCTIONS, *COMPARISONS}
    names = {name for sets in SETS for name in names_of(sets)} - {"current"}
    assert names - set(GLOSSARY["formulas"]["names"]) - set(GLOSSARY["parameters"]) == set()


@pytest.mark.parametrize("path", sorted(set(DRAFTS.glob("*.toml")) - {DRAFTS / "case.toml"}))
def test_every_example_draft_reads_back(path):
    edition = load_draft(path)
    assert unreadable(edition) == {}
    assert [it for it in edition.drafted if PYTHON.search(read_back(it, edition).text)] == []


def test_html_links_each_rule_that_has_an_address():
    found = read_back(NOW.clauses["own_minimum"], NOW)
    assert [it.provision for it in found.links] == ["minimum_when_excused", "applicable_minimum"]
    html = as_html(found, {NOW.clauses["applicable_minimum"]: "#there"}.get)
    assert re.findall(r'<a href="(.*?)".*?>(.*?)<', html) == [("#there", "the applicable minimum")]


def test_a_report_keeps_the_indents_of_a_list():
    blocks = as_blocks(read_back(NOW.clauses["conditional_bid"], NOW))
    assert "\n  - the bid is conditional" in render(Report("", "Rule", blocks), "text")


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_a_read_back_that_editions_share_is_each_ones_own(edition):
    for rule in edition.clauses.values():
        assert shared_read_back(rule, edition).text == read_function(rule, edition).text
