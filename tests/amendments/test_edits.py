"""Which edits to the official text are priced, with the old text at hand and without it."""

import re

import pytest

from auction_terms.amendments.sides import find_sides
from auction_terms.model.exact import Exact
from tests.shared import SOURCES, needs_shared

pytestmark = needs_shared
INITIAL, SECONDARY = SOURCES / "initial-1.2.md", SOURCES / "secondary-pre-2019.md"
BOTH_WAYS = pytest.mark.parametrize("old", ["initial-1.2", INITIAL], ids=["edition", "text"])


@pytest.fixture
def pricing(tmp_path):
    def price(*replacements, old=INITIAL, source=INITIAL):
        text = source.read_text("utf-8")
        for pattern, new in replacements:
            text, count = re.subn(pattern, new, text, count=1)
            assert count, pattern
        (path := tmp_path / "edited.md").write_text(text, "utf-8")
        return find_sides(old, path)[1].pricing

    return price


def verdicts(pricing):
    return [(each.paragraph, each.status, dict(each.parameters)) for each in pricing.edits]


def swapped(first, second):
    """Two steps change words, and keep their labels and ordinals."""
    return rf"(?s)({first}, )(the [^;]*)(;.*?{second}, )(the [^;]*?)([;.])", r"\1\4\3\2\5"


@BOTH_WAYS
def test_a_figure_becomes_its_parameter_however_it_is_written(pricing, old):
    found = pricing(
        ("150%", "two hundred per cent."),
        ("equal to 1%", "equal to one-half of one percent"),
        ("12 hours", "one day"),
        ("10 million", "25,000,000"),
        ("1.5 multiplied", "three quarters multiplied"),
        ("15 minutes", "half an hour"),
        old=old,
    )
    assert verdicts(found) == [
        ("2.2", "priced", {"minimum_bid_total_ceiling": 2}),
        ("2.4", "priced", {"excusal_notice_hours": 24}),
        ("2.6", "priced", {"direct_customer_deposit": 25_000_000}),
        ("2.6", "priced", {"direct_customer_minimum_bid": Exact("0.005")}),
        ("3.3", "priced", {"subordinate_threshold_pri": Exact("0.75")}),
        ("5.8", "priced", {"winner_notice_minutes": 30}),
    ]
    assert found.extent == "complete"


@BOTH_WAYS
def test_a_figure_that_cannot_be_its_parameter_is_not_priced(pricing, old):
    found = pricing(
        ("150%", "90%"),
        ("12 hours", "12 business hours"),
        (r"US\\?\$10 million", "EUR 10 million"),
        ("1.5 multiplied", "at most 2 multiplied"),
        ("15 minutes", "ten (20) minutes"),
        old=old,
    )
    assert verdicts(found) == [(n, "unpriced", {}) for n in ("2.2", "2.4", "2.6", "3.3", "5.8")]
    assert found.headline == "Not priced: 5 edits"


@BOTH_WAYS
def test_the_same_figure_in_other_words_has_no_effect(pricing, old):
    found = pricing(("1.5 multiplied", "one and a half multiplied"), old=old)
    assert verdicts(found) == [("3.3", "no-effect", {})]


def test_a_figure_and_a_word_in_one_sentence_are_two_edits(pricing):
    changes = [(r"AP minus \(B\) 1.5 multiplied", "AP plus (B) 2 multiplied")]
    assert [(each.status, each.offered) for each in pricing(*changes).edits] == [
        ("unpriced", {}),
        ("unpriced", {"subordinate_threshold_pri": 2}),
    ]
    assert pricing(*changes, old="initial-1.2").extent == "none"


@BOTH_WAYS
def test_steps_that_change_places_give_the_order(pricing, old):
    found = pricing(swapped("second", "third"), old=old)
    assert verdicts(found) == [("3.3", "priced", {"priority_order": (1, 3, 2, 4, 5, 6, 7)})]


def test_the_secondary_text(pricing):
    found = pricing(swapped("second", "third"), old="secondary-pre-2019", source=SECONDARY)
    assert verdicts(found) == [("3.3", "priced", {"priority_order": (1, 3, 2, 4, 5, 6, 7, 8)})]


@BOTH_WAYS
def test_ordinals_that_contradict_the_order_are_not_priced(pricing, old):
    found = pricing(("third, the", "second, the"), ("second, the", "third, the"), old=old)
    assert found.extent == "none"


@BOTH_WAYS
def test_a_deleted_definition_and_a_moved_sentence(pricing, old):
    found = pricing(
        (r"(An Auction Participant will notify.*?to it\. )(Affiliated Part.*?\. )", r"\2\1"),
        (r".*[“\"]\**Split Bidder\**[”\"].*", ""),
        old=old,
    )
    assert [(each.paragraph, each.kind, each.status) for each in found.edits] == [
        ("2.4", "moved", "unpriced"),
        ("3.3", "deleted", "unpriced"),
    ]
    [lost] = [each.title for each in found.flags if each.kind != "base"]
    assert lost == 'The term "Split Bidder" loses its definition.'


def test_a_reference_follows_a_renumbering_or_is_broken(pricing):
    inserted = [
        ("- 3.12 ", "- 3.13 "),
        ("- 3.11 ", "- 3.12 "),
        ("- 3.10 ", "- 3.10 Be kind.\n- 3.11 "),
    ]
    [flag] = pricing(*inserted).flags
    assert flag.text == "It still refers to 3.10, and what stood there is now 3.11."
    mended = pricing(*inserted, ("paragraph 3.10", "paragraph 3.11"))
    assert ([each.status for each in mended.edits], mended.flags) == (["unpriced", "no-effect"], [])


@BOTH_WAYS
def test_a_reference_to_what_is_deleted(pricing, old):
    found = pricing((r"- 3\.7 .*", ""), (r"; or \(c\) to the extent[^.]*", ""), old=old)
    assert {each.text for each in found.flags if each.kind == "reference"} >= {
        "It still refers to 3.7, and what stood there is deleted."
    }
    if old is INITIAL:
        assert any("refers to (c)" in each.text for each in found.flags)
