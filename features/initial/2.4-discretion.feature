@clause:2.4
Feature: 2.4(c) Excusal at ICC's discretion

  Background:
    Given the Participants:
      | id |
      | A  |
      | B  |
    And the excusals:
      | bidder | ground |
      | B      | c      |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |

  @clause:2.4(c)
  @example:2.4/2 @example:2.4/2(c):first
  Scenario: Since 2023, ICC may excuse a bidder
    Given the edition initial-1.2
    When the auction is run
    Then the Minimum Bid Requirement of B is 0%
    And the tier of B is Excused

  @clause:2.4(c)
  @example:2.4/2 @example:2.4/2(c)
  Scenario: It may set a lower minimum in place of none
    Given the edition initial-1.2
    And the notified minimum bids:
      | bidder | size |
      | B      | 10%  |
    When the auction is run
    Then the Minimum Bid Requirement of B is 10%
    And the tier of B is Non-Bidding
    And there is no finding under 2.4

  Scenario: No other edition gives it that power
    Given the editions initial-1.0, initial-1.1, secondary-pre-2019 and secondary-2019
    When the auction is run
    Then the Minimum Bid Requirement of B is 50%
    And the tier of B is Non-Bidding
    And there is a finding under 2.4 saying "no effect"
