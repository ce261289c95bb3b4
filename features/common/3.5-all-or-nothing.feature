@clause:3.5:All_or_Nothing_Bid
Feature: 3.5 Making an All or Nothing Bid

  Background:
    Given the editions initial-1.1, initial-1.2 and secondary-2019

  @clause:3.5:Standard_Bids
  @example:initial:3.5/1 @example:initial:3.5/2:first @example:initial:3.5/3:first
  @example:initial:3.5/4:first
  Scenario: It may stand beside Standard Bids, outside their limit of 100%
    Given the bids:
      | bidder | size | price | all or nothing |
      | A      | 20%  | $0    | No             |
      | A      | 100% | -$3m  | Yes            |
      | B      | 100% | -$5m  | No             |
    When the auction is run
    Then the results are:
      | bid | validity | allocation |
      | 1   | valid    | 0%         |
      | 2   | valid    | 100%       |
      | 3   | valid    | 0%         |

  @example:initial:3.5/2 @example:initial:3.5/3 @example:initial:3.9/1
  Scenario Outline: One for <size> of the Lot is void
    Given the bids:
      | bidder | size   | price | all or nothing |
      | A      | <size> | $0    | Yes            |
      | B      | 100%   | -$5m  | No             |
    When the auction is run
    Then the validity of bid 1 is void under 3.5
    And the Auction Clearing Price is -$5m

    Examples:
      | size |
      | 99%  |
      | 101% |

  @example:initial:3.5/2
  Scenario: Two on one Lot are both void, and the bidder's Standard Bids stand
    Given the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$3m  | Yes            |
      | A      | 100% | -$4m  | Yes            |
      | A      | 50%  | $0    | No             |
      | B      | 100% | -$5m  | No             |
    When the auction is run
    Then the results are:
      | bid | validity       | allocation |
      | 1   | void under 3.5 | 0%         |
      | 2   | void under 3.5 | 0%         |
      | 3   | valid          | 50%        |
      | 4   | valid          | 50%        |

  Scenario: A bidder may make one on each Lot
    Given the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price | all or nothing |
      | A      | 1   | 100% | -$3m  | Yes            |
      | A      | 2   | 100% | -$3m  | Yes            |
    When the auction is run
    Then the allocation of bid 1 is 100%
    And the allocation of bid 2 is 100%
