@clause:5.5(i) @clause:5.3:Auction_Clearing_Price
Feature: 5.5 ICC's worked example
  The table of paragraph 5.5, with the figures as printed. Each row is a different bidder,
  and each price is for 100% of the Lot.

  @example:5.5/4:first
  Scenario Outline: A fill of 80%, with row 3 <version>
    Given the editions initial-1.1 and initial-1.2
    And the Lots:
      | id | fill |
      | 1  | 80%  |
    # 30% of (10,000,000) is (3,000,000). The printed product is 30% of the price per 1%.
    And the bids:
      | Price Rank | Is All or Nothing Bid | Bid Size | Bid Price      | Size x Price  | Allocation |
      | 1          | No                    | 20%      | $100,000       | $20,000       | 20%        |
      | 2          | No                    | 30%      | $0             | $0            | 30%        |
      | 3          | No                    | 30%      | ($10,000,000)  | <product>     | 30%        |
      | 4          | No                    | 20%      | ($12,000,000)  | ($2,400,000)  | 0%         |
      | 5          | No                    | 30%      | ($13,000,000)  | ($3,900,000)  | 0%         |
      | 6          | No                    | 40%      | ($15,000,000)  | ($6,000,000)  | 0%         |
      | 7          | No                    | 50%      | ($15,500,000)  | ($7,750,000)  | 0%         |
      | 8          | No                    | 40%      | ($16,000,000)  | ($6,400,000)  | 0%         |
      | 9          | No                    | 20%      | ($16,500,000)  | ($3,300,000)  | 0%         |
      | 10         | No                    | 20%      | ($215,000,000) | ($43,000,000) | 0%         |
    When the auction is run
    Then the quoted price is -$10,000,000/100%
    And <check>
    And the fill is 80%
    And the fate of the remainder is a Second Auction

    Examples:
      | version      | product      | check                                                     |
      | as printed   | ($30,000)    | every row holds as printed, but for Size x Price in row 3 |
      | as corrected | ($3,000,000) | every row holds as printed                                |
