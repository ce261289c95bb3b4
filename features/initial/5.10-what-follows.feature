@clause:5.10
Feature: 5.10 What follows for Contracts that are not sold

  @example:5.5/1(i):first @example:5.10/1:first
  Scenario: The rest of a part-sold Lot goes to a Second Auction, and a Failed Lot may be offered anew
    Given every Initial edition
    And the Lots:
      | id | fill | failed |
      | 1  |      | No     |
      | 2  | 50%  | No     |
      | 3  |      | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
      | A      | 3   | 100% | $0    |
    When the auction is run
    Then the results are:
      | Lot | status  | fate of the remainder |
      | 1   | cleared | none                  |
      | 2   | partial | a Second Auction      |
      | 3   | failed  | a further auction     |
