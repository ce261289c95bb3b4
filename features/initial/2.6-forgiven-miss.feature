@clause:2.6:juniorization
Feature: 2.6 How far a forgiven miss reaches

  @example:2.6/3
  Scenario: A miss is forgiven only on a Lot without juniorization
    Given the edition initial-1.2
    And the reading no-juniorization-non-bidder is senior
    And the Lots:
      | id | juniorization |
      | 1  | No            |
      | 2  | Yes           |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
      | B      | 1   | 50%  | $0    |
      | C      | 2   | 50%  | $0    |
    When the auction is run
    # B missed Lot 2, where nothing is forgiven. C missed only Lot 1.
    Then the results are:
      | bidder | Lot | tier        |
      | B      | 1   | Non-Bidding |
      | B      | 2   | Non-Bidding |
      | C      | 1   | Senior      |
      | C      | 2   | Senior      |
