"""A reader is shown only the steps that prevail."""

from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.review.account_blocks import _steps

FEATURE = """Feature: Overrides
  Background:
    Given every edition
    And the reading late-transfer is void
    And the reading late-ruling is followed
    And the auction:
      | opens at         | loss |
      | 2024-03-04 09:00 | $1   |
  Scenario: Its own
    Given the editions initial-1.1 and initial-1.2
    And the reading late-transfer is followed
    And a loss of $2
    When the auction is run
    Then the loss is $2
    Given a loss of $3
    When the auction is run
    Then the loss is $3
"""


def test_a_fact_is_left_out_only_if_it_is_overridden_before_a_run(tmp_path):
    (tmp_path / "a.feature").write_text(FEATURE)
    [scenario] = read_scenarios([tmp_path])
    shown = scenario.prevailing_steps
    assert [f"{each.keyword}{each.text}" for each in shown] == [
        "Given the reading late-ruling is followed",
        "And the auction:",
        "Given the editions initial-1.1 and initial-1.2",
        "And the reading late-transfer is followed",
        "And a loss of $2",
        "When the auction is run",
        "Then the loss is $2",
        "Given a loss of $3",
        "When the auction is run",
        "Then the loss is $3",
    ]
    assert shown[1].table == [["opens at"], ["2024-03-04 09:00"]]
    assert next(_steps(scenario)) == "Given the reading late-ruling is followed"
