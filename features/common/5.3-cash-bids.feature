@clause:5.3
Feature: 5.3 Bids given as cash

  @example:initial:5.3/1
  Scenario: Since 2019, cash for a slice is ranked by what it comes to for the whole Lot
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the bids:
      | size | cash |
      | 40%  | -$3m |
      | 80%  | -$4m |
    When the auction is run
    # For 100%, the first asks 7.5m and the second 5m.
    Then the Auction Clearing Price is -$7.5m
    And the allocation of bid 1 is 20%
