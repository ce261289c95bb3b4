@clause:5.4
Feature: 5.4 Allocation

  Background:
    Given every edition

  @example:5.4/1 @example:initial:5.4/4 @example:secondary:5.4/2
  Scenario: Bids above the price are met in full, and those at it share the rest by size
    Given the bids:
      | size | price |
      | 40%  | $0    |
      | 60%  | -$2m  |
      | 20%  | -$2m  |
      | 50%  | -$3m  |
    When the auction is run
    # 60% is left for 80% of bids, so each gets three quarters.
    Then the results are:
      | bid | allocation |
      | 1   | 40%        |
      | 2   | 45%        |
      | 3   | 15%        |
      | 4   | 0%         |

  @clause:6.3
  @example:2.9/1 @example:3.8/1 @example:5.4/1:first @example:6.3/1
  Scenario: Every winner trades at the clearing price, whatever it bid
    Given the bids:
      | bidder | size | price |
      | A      | 25%  | $1m   |
      | B      | 75%  | -$8m  |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | share | cash |
      | A              | 25%   | -$2m |
      | B              | 75%   | -$6m |

  @example:initial:5.1/1 @example:initial:5.4/6:first @example:secondary:5.4/3:first
  Scenario: A bid that ICC excludes wins nothing, but still counts for its bidder
    Given the bids:
      | bidder | size | price | ruling   |
      | A      | 50%  | $0    | excluded |
      | B      | 100% | -$2m  |          |
    When the auction is run
    Then the results are:
      | bid | validity | allocation |
      | 1   | valid    | 0%         |
      | 2   | valid    | 100%       |
    And the BP of A is $0
    And the tier of A is Senior

  @clause:5.4:All_or_Nothing_Bid
  @example:initial:3.5/2 @example:initial:5.4/2 @example:initial:5.4/3 @example:initial:5.4/5:first
  Scenario: All or Nothing Bids that tie share the Lot equally, and a worse one gets nothing
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the bids:
      | size | price | all or nothing |
      | 50%  | $0    | No             |
      | 100% | -$3m  | Yes            |
      | 100% | -$3m  | Yes            |
      | 100% | -$4m  | Yes            |
    When the auction is run
    Then the results are:
      | bid | allocation |
      | 1   | 0%         |
      | 2   | 50%        |
      | 3   | 50%        |
      | 4   | 0%         |

  @clause:5.4:All_or_Nothing_Bid
  @example:5.4/2 @example:5.4/3 @example:5.4/5
  Scenario: The equal shares go by bidder, where the Specifications allow it two such bids
    Given the edition initial-1.2
    And the Auction Specifications:
      | disapplies         |
      | one all or nothing |
    And the bids:
      | bidder | customer | size | price | all or nothing |
      | A      |          | 100% | -$9m  | Yes            |
      | A      | Fund     | 100% | -$9m  | Yes            |
      | B      |          | 100% | -$9m  | Yes            |
    When the auction is run
    # There are two Auction Participants, so each has half. A's two bids divide its half.
    Then the results are:
      | bid | allocation |
      | 1   | 25%        |
      | 2   | 25%        |
      | 3   | 50%        |

  @example:2.5/3 @example:2.5/4:first @example:2.5/5
  Scenario: A Lot in euros is bid for in euros, and paid for in euros
    Given the editions initial-1.2 and secondary-pre-2019
    And the Lots:
      | currency | FX rate |
      | EUR      | 1.25    |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -€4m  |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | share | cash |
      | A              | 100%  | -€4m |
    And the loss is $5m
