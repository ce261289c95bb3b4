Feature: 3.3 AP, BP and the threshold prices

  Background:
    Given every edition

  @clause:3.3:AP @clause:3.3:Senior_Threshold_Price @clause:3.3:Subordinate_Threshold_Price
  @example:initial:3.3/22 @example:initial:3.3/30 @example:secondary:3.3/20
  @example:secondary:3.3/21 @example:secondary:3.3/28 @example:secondary:3.3/29
  Scenario: The thresholds lie half a PRI, and one and a half PRIs, below AP
    Given the Lots:
      | PRI |
      | $4m |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$3m  |
    When the auction is run
    Then the AP is -$3m
    And the Senior Threshold Price is -$5m
    And the Subordinate Threshold Price is -$9m

  @clause:3.3:AP @clause:3.3:BP
  @example:2.5/4 @example:3.3/7 @example:5.3/3 @example:initial:3.3/6 @example:secondary:3.3/8
  Scenario: AP and BP are in dollars, while the clearing price stays in the Lot's currency
    Given the Lots:
      | currency | FX rate |
      | EUR      | 1.25    |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -€4m  |
      | B      | 50%  | -€12m |
    When the auction is run
    Then the Auction Clearing Price is -€4m
    And the AP is -$5m
    And the Senior Threshold Price is -$10m
    And the BP of B is -$15m
    And the loss is $5m

  @clause:3.3:BP
  @example:initial:3.3/7:first @example:initial:3.3/11:first @example:secondary:3.3/8:first
  Scenario: BP is the average of a bidder's prices, weighted by size
    Given the bids:
      | bidder | size | price |
      | A      | 10%  | -$1m  |
      | A      | 40%  | -$6m  |
      | B      | 100% | $0    |
    When the auction is run
    # (10 x -1 + 40 x -6) / 50
    Then the BP of A is -$5m

  @clause:3.3:BP
  @example:5.3/1 @example:5.3/2 @example:initial:3.3/8:first @example:secondary:3.3/9:first
  Scenario: Only the best bids count, up to the minimum, and one that straddles it counts in part
    Given the bids:
      | bidder | size | price |
      | A      | 20%  | -$90m |
      | A      | 40%  | -$12m |
      | A      | 30%  | -$2m  |
      | B      | 100% | $0    |
    When the auction is run
    # The minimum is 50%: (30 x -2 + 20 x -12) / 50
    Then the BP of A is -$6m

  @clause:3.3:BP
  @example:initial:2.6/10:first @example:initial:2.6/11 @example:initial:3.3/12:first
  @example:secondary:2.6/8 @example:secondary:2.6/9 @example:secondary:3.3/10
  Scenario: A Customer's bid counts toward its Participant's BP, and a direct customer's does not
    Given the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the bids:
      | bidder | customer | size | price |
      | A      |          | 25%  | -$8m  |
      | A      | Fund     | 25%  | -$4m  |
      | D      |          | 50%  | $0    |
      | B      |          | 100% | $0    |
    When the auction is run
    Then the BP of A is -$6m
    And the BP of D is $0

  @clause:3.3:BP @clause:3.3:Excused_Bidder
  @example:initial:3.3/8 @example:secondary:3.3/9
  Scenario: A bidder with no minimum that bids anyway is ranked on all its bids
    Given the excusals:
      | bidder | ground |
      | A      | a      |
    And the bids:
      | bidder | size | price |
      | A      | 10%  | $0    |
      | A      | 30%  | -$40m |
      | B      | 100% | $0    |
    When the auction is run
    # (10 x 0 + 30 x -40) / 40
    Then the BP of A is -$30m
    And the tier of A is Subordinate

  @clause:3.3:BP
  Rule: Since 2019, BP is the better of the average and the All or Nothing price

    Background:
      Given the editions initial-1.1, initial-1.2 and secondary-2019

    @example:initial:3.1/2 @example:initial:3.3/7 @example:initial:3.3/9 @example:initial:3.3/10
    @example:initial:3.3/11
    Scenario Outline: <case>
      Given the bids:
        | bidder | size   | price      | all or nothing |
        | A      | <size> | <standard> | No             |
        | A      | 100%   | -$8m       | Yes            |
        | B      | 100%   | $0         | No             |
      When the auction is run
      Then the BP of A is <BP>
      And the tier of A is <tier>

      # A's minimum is 50%.
      Examples:
        | case                             | size | standard | BP   | tier   |
        | The Standard Bids are better     | 50%  | -$2m     | -$2m | Senior |
        | The All or Nothing Bid is better | 50%  | -$20m    | -$8m | Split  |

      @example:initial:3.3/9:first
      Examples: Short of the minimum
        | case                                                          | size | standard | BP   | tier  |
        | Standard Bids short of the minimum are ignored, though better | 49%  | -$2m     | -$8m | Split |

    @example:initial:3.3/7 @example:initial:3.3/9 @example:initial:3.3/11
    Scenario: An All or Nothing Bid meets the minimum by itself, and is converted into dollars
      Given the Lots:
        | currency | FX rate |
        | EUR      | 1.25    |
      And the bids:
        | bidder | size | price | all or nothing |
        | A      | 100% | -€8m  | Yes            |
        | B      | 100% | €0    | No             |
      When the auction is run
      Then the BP of A is -$10m
      And the tier of A is Split
