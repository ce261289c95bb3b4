Feature: A minimum bid is set Lot by Lot

  Background:
    Given every edition
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
      | B      | 1   | 50%  | $0    |
      | B      | 2   | 50%  | $0    |

  @clause:3.1
  Scenario: A minimum that is notified for one Lot does not apply to another
    Given the notified minimum bids:
      | bidder | Lot | size |
      | B      | 1   | 20%  |
    When the auction is run
    Then the Minimum Bid Requirement of B on Lot 1 is 20%
    And the Minimum Bid Requirement of B on Lot 2 is 50%

  @clause:2.4
  Scenario: Nor does an excusal
    Given the excusals:
      | bidder | Lot | ground |
      | B      | 1   | a      |
    When the auction is run
    Then the Minimum Bid Requirement of B on Lot 1 is 0%
    And the Minimum Bid Requirement of B on Lot 2 is 50%
