Feature: Amounts that come to nothing

  Background:
    Given every edition

  @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:initial:3.3/17 @example:initial:3.3/20 @example:initial:3.3/25 @example:initial:3.3/28
  @example:secondary:3.3/15 @example:secondary:3.3/18 @example:secondary:3.3/23
  @example:secondary:3.3/26
  Scenario: A Split Bidder right on the Subordinate Threshold Price has no senior part
    Given the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
      | B      | 50%  | -$15m |
    When the auction is run
    Then the tier of B is Split
    And the Senior Guaranty Fund Contribution of B is $0
    And the Subordinate Guaranty Fund Contribution of B is $10m

  @clause:3.4
  @example:initial:5.5/1 @example:initial:5.5/1(ii) @example:initial:5.5/4
  Scenario: A Failed Lot adds nothing to the loss
    Given the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id | failed |
      | 1  | No     |
      | 2  | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$6m  |
      | A      | 2   | 100% | -$6m  |
    When the auction is run
    Then the loss is $6m

  @clause:3.3
  Scenario: A Participant makes no deposit, and so gets none back
    Given the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then the returned deposit of A is none
