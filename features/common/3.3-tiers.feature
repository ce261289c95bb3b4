Feature: 3.3 Senior, Split, Subordinate, Excused and Non-Bidding

  Background:
    Given every edition

  @clause:3.3:Senior_Bidder @clause:3.3:Split_Bidder @clause:3.3:Subordinate_Bidder
  @example:initial:3.3/17(ii) @example:initial:3.3/19 @example:initial:3.3/20(ii)
  @example:initial:3.3/24 @example:initial:3.3/27 @example:secondary:3.3/15(ii)
  @example:secondary:3.3/17 @example:secondary:3.3/18(ii) @example:secondary:3.3/22
  @example:secondary:3.3/25
  Scenario: Both thresholds belong to the Split Bidder, and a cent either side does not
    Given the bids:
      | bidder | size | price           |
      | A      | 100% | -$2,000,000     |
      | B      | 20%  | -$6,999,999.99  |
      | C      | 20%  | -$7,000,000     |
      | D      | 20%  | -$9,500,000     |
      | E      | 20%  | -$17,000,000    |
      | F      | 20%  | -$17,000,000.01 |
    When the auction is run
    # AP is -2m and the PRI 10m, so the thresholds are -7m and -17m. D: (-9.5 + 17) / 10
    Then the results are:
      | bidder | tier        | senior share |
      | A      | Senior      | none         |
      | B      | Senior      | none         |
      | C      | Split       | 100%         |
      | D      | Split       | 75%          |
      | E      | Split       | 0%           |
      | F      | Subordinate | none         |

  @clause:3.3:Subordinate_Bidder
  Scenario: Winning does not make a bidder Senior
    Given the bids:
      | bidder | size | price |
      | A      | 10%  | $0    |
      | A      | 40%  | -$25m |
      | B      | 90%  | $0    |
    When the auction is run
    # (10 x 0 + 40 x -25) / 50
    Then the allocation of bid 1 is 10%
    And the BP of A is -$20m
    And the tier of A is Subordinate

  @clause:3.3:Non-Bidding_Participant
  Rule: A miss on one Lot makes a non-bidder on all

    Background:
      Given the Lots:
        | id |
        | 1  |
        | 2  |
      And the bids:
        | bidder | Lot | size | price |
        | A      | 1   | 60%  | $1m   |
        | B      | 1   | 100% | $0    |

    @example:3.1/2 @example:3.3/2:first @example:initial:3.3/10
    Scenario: Its bids on the other Lot can still win
      Given the bids:
        | bidder | Lot | size | price |
        | B      | 2   | 100% | $0    |
      When the auction is run
      Then the tier of A on Lot 1 is Non-Bidding
      And the tier of A on Lot 2 is Non-Bidding
      And the allocation of bid 1 is 60%

    Scenario: A miss on a Lot that fails counts too
      Given the bids:
        | bidder | Lot | size | price |
        | B      | 2   | 50%  | $0    |
      When the auction is run
      Then the status of Lot 2 is failed
      And the tier of A on Lot 1 is Non-Bidding
      And the tier of B on Lot 1 is Senior

    @clause:3.3:Excused_Bidder
    @example:3.1/2 @example:3.3/2 @example:initial:3.3/13 @example:secondary:3.3/11
    Scenario: Staying out of a Lot from which it is excused is no miss
      Given the excusals:
        | bidder | Lot | ground |
        | A      | 2   | a      |
      And the bids:
        | bidder | Lot | size | price |
        | B      | 2   | 100% | $0    |
      When the auction is run
      Then the tier of A on Lot 1 is Senior
      And the tier of A on Lot 2 is Excused
