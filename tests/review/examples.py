"""Inputs that several of the tests share."""

from attrs import evolve

from auction_terms.acceptance.notation import ExampleTag
from auction_terms.editions import EDITIONS
from auction_terms.formats.files import shipped
from auction_terms.review.sources import Source
from auction_terms.texts import Document, Paragraph, ParagraphDifference, TextComparison

MARKUP = "=1+1 <img src=x onerror=alert(1)> ``` {doc}`x` *y* {{ 7 * 7 }}"


def sale(tag="5.4", allocation="60%"):
    """A feature in which the second of two bids is cut back to 60%."""
    return f"""Feature: A sale
  @clause:{tag}
  Scenario: Two bids
    Given the edition initial-1.2
    And the bids:
      | size | price |
      | 40%  | $0    |
      | 80%  | -$2m  |
    When the auction is run
    Then the results are:
      | bid | allocation |
      | 2   | {allocation} |
"""


def with_example(results):
    """The results, as if they were of a shipped example of 5.4/4."""
    tag = ExampleTag(written="example:5.4/4:first", procedure="", sentence="5.4/4", first=True)
    return [evolve(it, path=shipped("features") / "a.feature", example_of=(tag,)) for it in results]


def made_up_source(wording=MARKUP):
    """A text of 1.2 that has only paragraph 5.4, in words of its own."""
    document = Document("mine.md", {"5.4": Paragraph("5.4", wording)})
    changed = (ParagraphDifference("changed", "5.4", None, "5.4"),)
    return Source(document, EDITIONS["initial-1.2"], TextComparison("initial-1.2", (), changed, ()))
