Feature: Secondary 5.7 and 5.11 The final day

  Background:
    Given every Secondary edition
    And the auction:
      | final day |
      | Yes       |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.3/3 @example:5.7/1 @example:5.7/2:first
  Scenario Outline: Resources of twice <each> pay for <fill> at most
    Given the Participants:
      | id | required contribution |
      | A  | <each>                |
      | B  | <each>                |
    And the Lots:
      | fill |
      | max  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$10m |
      | B      | 50%  | -$20m |
    When the auction is run
    Then the fill is <fill>
    And the Auction Clearing Price is <price>
    And the loss is <cost>
    And the fate of the remainder is Partial Tear-Up

    # Any sale over 50% reprices all of it at -20m, so 8m buys no more than 5m does.
    Examples:
      | each  | fill | price | cost |
      | $2m   | 40%  | -$10m | $4m  |
      | $2.5m | 50%  | -$10m | $5m  |
      | $4m   | 50%  | -$10m | $5m  |
      | $7.5m | 75%  | -$20m | $15m |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.5/1 @example:5.7/1:first
  Scenario Outline: Where 80% can be paid for, a fill of <chosen> leaves the Lot <status>
    Given the Lots:
      | fill     |
      | <chosen> |
    And the bids:
      | size | price   |
      | 100% | -$12.5m |
    When the auction is run
    Then the status is <status>
    And the fill is <fill>

    Examples:
      | chosen | status  | fill |
      | 60%    | partial | 60%  |
      | 80%    | partial | 80%  |
      | 80.01% | failed  | 0%   |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.1/2
  Scenario: Where the bids fall short of the Lot, all of them may be taken
    Given the Lots:
      | fill |
      | max  |
    And the bids:
      | size | price |
      | 30%  | $0    |
      | 40%  | -$1m  |
    When the auction is run
    Then the fill is 70%
    And the Auction Clearing Price is -$1m

  @clause:5.7:Final_Auction_Partial_Fill
  Scenario: With no resources left, what costs nothing can still be sold
    Given the Participants:
      | id | available contribution |
      | A  | $0                     |
    And the Lots:
      | fill |
      | max  |
    And the bids:
      | bidder | size | price |
      | A      | 30%  | $0    |
      | A      | 70%  | -$1m  |
    When the auction is run
    Then the fill is 30%

  @clause:5.7:Final_Auction_Partial_Fill
  Scenario: What can be paid for is worked out in dollars
    Given the Lots:
      | fill | currency | FX rate |
      | max  | EUR      | 1.25    |
    And the bids:
      | size | price |
      | 100% | -€16m |
    When the auction is run
    # The whole Lot costs 20m, and there is 10m.
    Then the fill is 50%

  @clause:5.7:Final_Auction_Partial_Fill @clause:5.6
  Scenario: Other Lots' excess adds to what can be paid for, and a Failed Lot's money does not
    Given the Participants:
      | id | required contribution |
      | A  | $30m                  |
    And the Lots:
      | id | fill | rescue | failed |
      | 1  | max  | Yes    |        |
      | 2  |      |        |        |
      | 3  |      |        | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$20m |
      | A      | 2   | 100% | -$6m  |
      | A      | 3   | 100% | $0    |
    When the auction is run
    # (10 + 4) / 20
    Then the fill of Lot 1 is 70%

  @clause:3.3:Senior_Threshold_Price @clause:3.3:Subordinate_Threshold_Price @clause:3.3
  @example:3.3/3 @example:3.3/21:first @example:3.3/29:first
  Scenario: The thresholds rest on the whole Lot's price, and all its resources stay in the priority
    Given the Participants:
      | id | required contribution |
      | A  | $4m                   |
      | B  | $4m                   |
    And the Lots:
      | fill |
      | max  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$10m |
      | B      | 50%  | -$20m |
    When the auction is run
    Then the Senior Threshold Price is -$25m
    And the Subordinate Threshold Price is -$35m
    And the Senior Guaranty Fund Tranche is $8m

  @clause:5.7:All_or_Nothing_Bid
  Scenario: As reconstructed for 2019, an All or Nothing Bid is left out but meets the minimum
    Given the edition secondary-2019
    And the Lots:
      | fill |
      | max  |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$25m | Yes            |
      | B      | 100% | -$40m | No             |
    When the auction is run
    # There is 20m, which buys half at B's price.
    Then the allocation of bid 1 is 0%
    And the allocation of bid 2 is 50%
    And the tier of A is Senior

  @clause:5.11
  @example:5.11/3:first
  Scenario: Without ICC's election, a short Lot fails and is torn up
    Given the bids:
      | size | price   |
      | 100% | -$12.5m |
    When the auction is run
    Then the status is failed
    And the fate of the remainder is Partial Tear-Up

  @clause:5.11
  @example:5.7/1 @example:5.7/2 @example:5.11/3
  Scenario: Before the final day there is no partial fill, and the Lot may be auctioned again
    Given the auction:
      | final day |
      | No        |
    And the Lots:
      | fill |
      | max  |
    And the bids:
      | size | price   |
      | 100% | -$12.5m |
    When the auction is run
    Then the status is failed
    And the fate of the remainder is a further auction
    And the Second Auction minimum of Bidder 1 is none
    And there is a finding under 5.7 saying "not on the final day"

  @clause:5.7:Final_Auction_Partial_Fill
  Scenario: Excess that could have saved what is torn up is reported
    Given the edition secondary-pre-2019
    And the Lots:
      | id | fill |
      | 1  | max  |
      | 2  |      |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$6m  |
      | A      | 2   | 100% | -$1m  |
    When the auction is run
    # Each Lot has 5m. That buys 5/6 of Lot 1, and Lot 2 leaves 4m.
    Then the fill of Lot 1 is 5/6
    And there is a finding under 5.7 saying "4,000,000.00 of other Lots' excess goes unused"
