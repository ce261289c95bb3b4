@clause:5.11
Feature: Secondary 5.11 What one Secondary Auction carries into the next

  Background:
    Given every Secondary edition

  @clause:3.4
  @example:3.4/2 @example:5.11/1
  Scenario: The next has the Failed Lot, the same bidders and excusals, and the money that is left
    Given the auction:
      | ICC deposit | closes at        |
      | $4m         | 2024-03-04 10:00 |
    And the Participants:
      | id | required contribution |
      | A  | $30m                  |
      | B  | $10m                  |
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the Lots:
      | id | failed | rescue |
      | 1  | No     | No     |
      | 2  | Yes    | Yes    |
    And the excusals:
      | bidder | Lot | ground |
      | B      | 2   | a      |
    And the notified minimum bids:
      | bidder | Lot | size |
      | A      | 2   | 100% |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 75%  | -$8m  |
      | B      | 1   | 25%  | -$8m  |
      | A      | 2   | 100% | -$90m |
    When the auction is run
    # Both are Senior on Lot 1, so its 8m falls as 3 to 1, and ICC's deposit is not reached.
    Then a Secondary Auction would start from the Participants:
      | id | required contribution | available contribution |
      | A  | $30m                  | $24m                   |
      | B  | $10m                  | $8m                    |
    And a Secondary Auction would start from the auction:
      | ICC deposit | closes at |
      | $4m         | none      |
    And a Secondary Auction would start from the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And a Secondary Auction would start from the Lots:
      | id | PRI  | failed | rescue |
      | 2  | $10m | No     | No     |
    And a Secondary Auction would start from the excusals:
      | bidder | Lot | ground |
      | B      | 2   | a      |
    And a Secondary Auction would start from no notified minimum bids
