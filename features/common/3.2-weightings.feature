@clause:3.2:Lot_Guaranty_Fund_Weighting
Feature: 3.2 Lot Guaranty Fund Weightings

  Background:
    Given every edition
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $20m                  | $40m                    |

  @clause:3.3:Lot_Guaranty_Fund_Contribution @clause:3.3:Lot_Assessment_Contribution
  @example:2.5/2 @example:3.2/1 @example:3.2/2 @example:initial:3.3/14 @example:initial:3.3/16
  @example:secondary:3.3/12 @example:secondary:3.3/13
  Scenario: Each Lot weighs its part of all the PRIs, and takes that part of each contribution
    Given the Lots:
      | id | PRI  |
      | 1  | $30m |
      | 2  | $10m |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
    When the auction is run
    Then the results are:
      | Lot | bidder | Lot Guaranty Fund Weighting | Lot Guaranty Fund Contribution | Lot Assessment Contribution |
      | 1   | A      | 75%                         | $15m                           | $30m                        |
      | 2   | A      | 25%                         | $5m                            | $10m                        |

  @clause:5.2
  @example:5.2/1:first
  Scenario: A Lot withdrawn under 5.2 has no weighting, and nobody need bid for it
    Given the Lots:
      | id | PRI  | withdrawn |
      | 1  | $30m | No        |
      | 2  | $10m | Yes       |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
    When the auction is run
    Then the results are:
      | Lot | status    | Lot Guaranty Fund Weighting |
      | 1   | cleared   | 100%                        |
      | 2   | withdrawn | none                        |
    And the tier of A on Lot 1 is Senior
