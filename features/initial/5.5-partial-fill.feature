@clause:5.5(i)
Feature: 5.5 Selling part of a Lot

  Background:
    Given every Initial edition

  @clause:3.3:Senior_Threshold_Price @clause:3.3:Subordinate_Threshold_Price
  @example:3.3/23:first @example:3.3/31:first @example:5.3/3 @example:5.5/1(i) @example:5.5/1(ii)
  Scenario: The thresholds rest on the price that the whole Lot would have fetched
    Given the Lots:
      | fill |
      | 80%  |
    And the bids:
      | bidder | size | price |
      | A      | 90%  | -$10m |
      | B      | 40%  | -$12m |
      | C      | 40%  | -$16m |
    When the auction is run
    Then the status is partial
    And the Auction Clearing Price is -$10m
    And the allocation of bid 1 is 80%
    And the loss is $8m
    And the Senior Threshold Price is -$17m
    And the Subordinate Threshold Price is -$27m
    And the tier of C is Senior

  @example:5.5/2:first
  Scenario: The unsold part ranks as a Failed Lot, with its share of the weighting
    Given a loss of $9m
    And the Lots:
      | fill |
      | 75%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
      | B      | 50%  | -$20m |
    When the auction is run
    Then the Subordinate Guaranty Fund Contribution of B is $7.5m
    And the Senior Guaranty Fund Contribution of B is $2.5m
    # The last 1.5m falls on A's 10m and B's 2.5m.
    And the charges are:
      | step  | payer | amount |
      | (ii)  | B     | $7.5m  |
      | (iii) | A     | $1.2m  |
      | (iii) | B     | $0.3m  |

  @example:5.5/2
  Scenario: With two Lots, only the part-sold one's weighting is split
    Given the Lots:
      | id | fill |
      | 1  | 80%  |
      | 2  |      |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | B      | 1   | 50%  | -$20m |
      | A      | 2   | 100% | $0    |
      | B      | 2   | 50%  | -$20m |
    When the auction is run
    # 20% of B's 5m on Lot 1
    Then the Senior Guaranty Fund Contribution of B on Lot 1 is $1m
    And the Senior Guaranty Fund Contribution of B on Lot 2 is $0

  @clause:5.5:Failed_Lot
  @example:5.5/1(i) @example:5.5/4
  Scenario: If the bids do not reach even the fill, the Lot fails
    Given the Lots:
      | fill |
      | 80%  |
    And the bids:
      | size | price |
      | 79%  | $0    |
    When the auction is run
    Then the status is failed

  @example:5.5/1(i) @example:5.5/4
  Scenario: ICC must name the share, so a fill of max has no effect
    Given the Lots:
      | fill |
      | max  |
    And the bids:
      | size | price |
      | 100% | $0    |
    When the auction is run
    Then the fill is 100%
    And there is a finding under 5.5 saying "no effect"

  @clause:5.5:All_or_Nothing_Bid
  @example:5.4/2 @example:5.5/1 @example:5.5/1(i) @example:5.5/1(ii) @example:5.5/3:first
  @example:5.5/4
  Scenario: All or Nothing Bids are left out of the sale, though they still meet the minimum
    Given the editions initial-1.1 and initial-1.2
    And the Lots:
      | fill |
      | 80%  |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$1m  | Yes            |
      | B      | 100% | -$4m  | No             |
    When the auction is run
    Then the Auction Clearing Price is -$4m
    And the allocation of bid 1 is 0%
    And the allocation of bid 2 is 80%
    And the tier of A is Senior
