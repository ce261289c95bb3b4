Feature: 2.6 Switching juniorization off

  Background:
    Given a loss of $8m
    And the Lots:
      | id | juniorization |
      | 1  | No            |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | B      | 1   | 50%  | -$20m |

  @clause:2.6:juniorization
  @example:2.6/3:first
  Scenario: Since 2023, ICC may rank every bidder on a Lot as Senior
    Given the edition initial-1.2
    When the auction is run
    Then the tier of B is Senior
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $4m    |
      | (iii) | B     | $4m    |

  @clause:2.6:juniorization
  Scenario: A direct customer's deposit is then not at stake
    Given the edition initial-1.2
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the bids:
      | bidder | size | price |
      | D      | 1%   | -$20m |
    When the auction is run
    Then the returned deposit of D is $10m

  @clause:2.6:juniorization
  @example:2.6/3
  Scenario: The other Lots are still ranked, and their subordinate slices go first
    Given the edition initial-1.2
    And the Lots:
      | id |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 2   | 100% | $0    |
      | B      | 2   | 50%  | -$20m |
    When the auction is run
    # B's 5m on Lot 2 goes first. The other 3m falls on A's 10m and B's 5m.
    Then the charges are:
      | step  | payer | amount |
      | (ii)  | B     | $5m    |
      | (iii) | A     | $2m    |
      | (iii) | B     | $1m    |

  @clause:3.3:Subordinate_Bidder
  Scenario: No other edition gives it that power
    Given the editions initial-1.0, initial-1.1, secondary-pre-2019 and secondary-2019
    When the auction is run
    Then the charges are:
      | step | payer | amount |
      | (ii) | B     | $8m    |
    And there is a finding under 2.6 saying "no effect"
