@clause:5.3 @clause:5.3:Auction_Clearing_Price
Feature: 5.3 The Auction Clearing Price

  Background:
    Given every edition

  @example:5.3/1:first @example:5.3/2:first @example:5.3/3:first
  Scenario Outline: Ranked from the highest price, the first two bids make <sum>
    Given the bids:
      | size   | price |
      | 50%    | -$5m  |
      | <size> | -$2m  |
      | 60%    | $1m   |
    When the auction is run
    Then the Auction Clearing Price is <price>

    Examples:
      | size   | sum     | price |
      | 39.99% | 99.99%  | -$5m  |
      | 40%    | 100%    | -$2m  |
      | 40.01% | 100.01% | -$2m  |

  @example:5.3/3
  Scenario: A positive price is paid to ICC, and nobody is charged
    Given the bids:
      | size | price |
      | 50%  | $3m   |
      | 50%  | $2m   |
    When the auction is run
    Then the Auction Clearing Price is $2m
    And nobody is charged

  @example:secondary:5.3/1 @example:secondary:Annex_A/1
  Scenario: Before 2019, bids are cash for the slice and the price is stated for 1%
    Given the editions initial-1.0 and secondary-pre-2019
    And the bids:
      | size | cash |
      | 50%  | -$4m |
      | 100% | -$6m |
    When the auction is run
    # Per 1%, the first asks 80,000 and the second 60,000.
    Then the quoted price is -$60,000/1%
    And the allocation of bid 2 is 100%

  Scenario: Since 2019, the price is stated for the whole Lot
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the bids:
      | size | price |
      | 100% | -$6m  |
    When the auction is run
    Then the quoted price is -$6m/100%

  @clause:5.3:All_or_Nothing_Bid
  @example:initial:5.3/4 @example:initial:5.4/1 @example:initial:5.4/2:first
  @example:initial:5.4/3:first @example:initial:5.5/3
  Scenario Outline: An All or Nothing Bid <where> the price that the Standard Bids would set
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the bids:
      | size | price | all or nothing |
      | 99%  | $0    | No             |
      | 1%   | -$4m  | No             |
      | 100% | <bid> | Yes            |
    When the auction is run
    Then the Auction Clearing Price is <price>
    And the allocation of bid 1 is <first>
    And the allocation of bid 3 is <third>

    Examples:
      | where                    | bid            | price | first | third |
      | takes the Lot from above | -$3m           | -$3m  | 0%    | 100%  |
      | takes the Lot at         | -$4m           | -$4m  | 0%    | 100%  |
      | loses a cent below       | -$4,000,000.01 | -$4m  | 99%   | 0%    |

  @example:5.3/1
  Scenario: A price stated for 1% of the Lot ranks as a hundred times as much
    Given the bids:
      | bidder | size | Cash/1%  |
      | A      | 60%  | -$10,000 |
      | B      | 60%  | -$30,000 |
    When the auction is run
    Then the Auction Clearing Price is -$3m
