@clause:5.3 @clause:5.3:Auction_Clearing_Price @clause:5.4
Feature: 5.3 ICC's worked examples
  The four tables of paragraph 5.3, with the figures as printed. Each row is a different bidder,
  and each price is for 100% of the Lot.

  Background:
    Given the editions initial-1.1 and initial-1.2

  @example:5.3/6:first
  Scenario: Example 1, in which four bids make exactly 100%
    Given the bids:
      | Price Rank | Is All or Nothing Bid | Bid Size | Bid Price      | Size x Price  | Allocation |
      | 1          | No                    | 20%      | $100,000       | $20,000       | 20%        |
      | 2          | No                    | 30%      | $0             | $0            | 30%        |
      | 3          | No                    | 25%      | ($10,000,000)  | ($2,500,000)  | 25%        |
      | 4          | No                    | 25%      | ($12,000,000)  | ($3,000,000)  | 25%        |
      | 5          | No                    | 30%      | ($13,000,000)  | ($3,900,000)  | 0%         |
      | 6          | No                    | 40%      | ($15,000,000)  | ($6,000,000)  | 0%         |
      | 7          | No                    | 50%      | ($15,500,000)  | ($7,750,000)  | 0%         |
      | 8          | No                    | 40%      | ($16,000,000)  | ($6,400,000)  | 0%         |
      | 9          | No                    | 20%      | ($16,500,000)  | ($3,300,000)  | 0%         |
      | 10         | No                    | 20%      | ($215,000,000) | ($43,000,000) | 0%         |
    When the auction is run
    Then the quoted price is -$12,000,000/100%
    And every row holds as printed
    # All four winners trade at the one price, so ICC pays 12m and not the column's 5.48m.
    And the loss is $12,000,000

  @example:5.3/6
  Scenario Outline: Example 2, in which the last winner is cut back, with row 3 <version>
    # 25% of the printed price is (250,000). The product beside it and the other examples
    # show that the price has lost a zero. The bid ranks third either way.
    Given the bids:
      | Price Rank | Is All or Nothing Bid | Bid Size | Bid Price      | Size x Price  | Allocation |
      | 1          | No                    | 20%      | $100,000       | $20,000       | 20%        |
      | 2          | No                    | 30%      | $0             | $0            | 30%        |
      | 3          | No                    | 25%      | <price>        | ($2,500,000)  | 25%        |
      | 4          | No                    | 30%      | ($12,000,000)  | ($3,600,000)  | 25%        |
      | 5          | No                    | 30%      | ($13,000,000)  | ($3,900,000)  | 0%         |
      | 6          | No                    | 35%      | ($15,000,000)  | ($5,250,000)  | 0%         |
      | 7          | No                    | 50%      | ($15,500,000)  | ($7,750,000)  | 0%         |
      | 8          | No                    | 40%      | ($16,000,000)  | ($6,400,000)  | 0%         |
      | 9          | No                    | 20%      | ($16,500,000)  | ($3,300,000)  | 0%         |
      | 10         | No                    | 20%      | ($215,000,000) | ($43,000,000) | 0%         |
    When the auction is run
    Then the quoted price is -$12,000,000/100%
    And <check>

    Examples:
      | version      | price         | check                                                     |
      | as printed   | ($1,000,000)  | every row holds as printed, but for Size x Price in row 3 |
      | as corrected | ($10,000,000) | every row holds as printed                                |

  Scenario: Example 3, in which two bids tie at the price
    Given the bids:
      | Price Rank | Is All or Nothing Bid | Bid Size | Bid Price     | Size x Price | Allocation |
      | 1          | No                    | 20%      | $100,000      | $20,000      | 20%        |
      | 2          | No                    | 30%      | $0            | $0           | 30%        |
      | 3          | No                    | 25%      | ($10,000,000) | ($2,500,000) | 25%        |
      | 4 (1)      | No                    | 30%      | ($12,000,000) | ($3,600,000) | 12.5%      |
      | 4 (2)      | No                    | 30%      | ($12,000,000) | ($3,600,000) | 12.5%      |
      | 6          | No                    | 30%      | ($13,000,000) | ($3,900,000) | 0%         |
      | 7          | No                    | 35%      | ($15,000,000) | ($5,250,000) | 0%         |
      | 8          | No                    | 50%      | ($15,500,000) | ($7,750,000) | 0%         |
      | 9          | No                    | 40%      | ($16,000,000) | ($6,400,000) | 0%         |
      | 10         | No                    | 20%      | ($16,500,000) | ($3,300,000) | 0%         |
    When the auction is run
    Then the quoted price is -$12,000,000/100%
    And every row holds as printed

  @clause:5.3:All_or_Nothing_Bid @clause:5.4:All_or_Nothing_Bid
  @example:5.3/6
  Scenario Outline: Example 4, in which an All or Nothing Bid wins, with the ranks <version>
    # The printed ranks skip 5, though there are nine rows and no tie.
    Given the bids:
      | Price Rank | Is All or Nothing Bid | Bid Size | Bid Price      | Size x Price  | Allocation |
      | 1          | No                    | 20%      | $100,000       | $20,000       | 0%         |
      | 2          | No                    | 30%      | $0             | $0            | 0%         |
      | 3          | Yes                   | 100%     | ($3,000,000)   | ($3,000,000)  | 100%       |
      | 4          | No                    | 25%      | ($10,000,000)  | ($2,500,000)  | 0%         |
      | <a>        | No                    | 40%      | ($15,000,000)  | ($6,000,000)  | 0%         |
      | <b>        | No                    | 50%      | ($15,500,000)  | ($7,750,000)  | 0%         |
      | <c>        | No                    | 40%      | ($16,000,000)  | ($6,400,000)  | 0%         |
      | <d>        | No                    | 20%      | ($16,500,000)  | ($3,300,000)  | 0%         |
      | <e>        | No                    | 20%      | ($215,000,000) | ($43,000,000) | 0%         |
    When the auction is run
    Then the quoted price is -$3,000,000/100%
    And every row holds as printed

    Examples:
      | version      | a | b | c | d | e  |
      | as printed   | 6 | 7 | 8 | 9 | 10 |
      | as corrected | 5 | 6 | 7 | 8 | 9  |
