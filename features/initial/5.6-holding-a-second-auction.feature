Feature: 5.6 Holding a Second Auction
  A Second Auction is a case of its own, whose minimums were worked out from the First Auction.

  Background:
    Given the edition initial-1.2
    And the notified minimum bids:
      | bidder | Lot | size | worked out |
      | A      | 1   | 100% | Yes        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$4m  |

  @clause:2.1
  @example:5.6/1 @example:5.6/2
  Scenario: A Second Auction needs its own Circular and Specifications, an hour ahead
    Given the auction:
      | announced at     | specifications at | opens at         |
      | 2024-03-05 09:30 | 2024-03-05 09:30  | 2024-03-05 10:00 |
    When the auction is run
    Then there is a finding under 2.1 saying "less than 1 hour"
    And there is a finding under 2.6 saying "less than 1 hour"
    Given the auction:
      | opens at         |
      | 2024-03-05 10:30 |
    When the auction is run
    Then there is no finding under 2.1
    And there is no finding under 2.6

  @clause:5.2
  @example:5.6/4
  Scenario: A Lot that ICC withdraws from a Second Auction is not sold, whatever was bid
    Given the Lots:
      | id | withdrawn |
      | 1  | Yes       |
      | 2  | No        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 2   | 100% | -$1m  |
    When the auction is run
    Then the status of Lot 1 is withdrawn
    And the allocation of bid 1 is 0%
    And the loss is $1m
