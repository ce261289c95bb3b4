@clause:3.4
Feature: One priority for all the Lots

  Scenario: A subordinate stake in one Lot is used before a senior stake in another
    # A's half on Lot 1 holds $5m, which covers the loss. Lot by Lot, B would pay $1m on Lot 2.
    Given every Initial edition
    And the auction:
      | loss       |
      | $4,000,000 |
    And the Participants:
      | id | required contribution |
      | A  | $10,000,000           |
      | B  | $10,000,000           |
    And the Lots:
      | id | pri         |
      | 1  | $10,000,000 |
      | 2  | $10,000,000 |
    And the bids:
      | bidder | Lot | size | price        |
      | A      | 1   | 50%  | -$20,000,000 |
      | B      | 1   | 100% | -$2,000,000  |
      | A      | 2   | 50%  | -$2,000,000  |
      | B      | 2   | 50%  | -$2,000,000  |
    When the auction is run
    Then the charges are:
      | step | payer | amount     |
      | (ii) | A     | $4,000,000 |
