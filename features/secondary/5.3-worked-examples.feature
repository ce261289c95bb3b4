@clause:5.3 @clause:5.3:Auction_Clearing_Price @clause:5.4
Feature: Secondary 5.3 ICC's worked examples
  The three tables of paragraph 5.3, with the figures as printed. Each row is a different bidder.

  Background:
    Given the edition secondary-pre-2019

  @example:5.3/5:first
  Scenario: Example 1, in which four bids make exactly 100%
    Given the bids:
      | Ranking | Cash Bid     | % of Portfolio | Cash/1%     | Allocation % of Portfolio |
      | 1       | $20,000      | 20%            | $1,000      | 20%                       |
      | 2       | $0           | 30%            | $0          | 30%                       |
      | 3       | -$2,500,000  | 25%            | -$100,000   | 25%                       |
      | 4       | -$3,000,000  | 25%            | -$120,000   | 25%                       |
      | 5       | -$3,900,000  | 30%            | -$130,000   | 0%                        |
      | 6       | -$6,000,000  | 40%            | -$150,000   | 0%                        |
      | 7       | -$7,750,000  | 50%            | -$155,000   | 0%                        |
      | 8       | -$6,400,000  | 40%            | -$160,000   | 0%                        |
      | 9       | -$3,300,000  | 20%            | -$165,000   | 0%                        |
      | 10      | -$43,000,000 | 20%            | -$2,150,000 | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed

  @example:5.3/5
  Scenario: Example 2, in which the last winner is cut back
    Given the bids:
      | Ranking | Cash Bid     | % of Portfolio | Cash/1%     | Allocation % of Portfolio |
      | 1       | $20,000      | 20%            | $1,000      | 20%                       |
      | 2       | $0           | 30%            | $0          | 30%                       |
      | 3       | -$2,500,000  | 25%            | -$100,000   | 25%                       |
      | 4       | -$3,600,000  | 30%            | -$120,000   | 25%                       |
      | 5       | -$3,900,000  | 30%            | -$130,000   | 0%                        |
      | 6       | -$5,250,000  | 35%            | -$150,000   | 0%                        |
      | 7       | -$7,750,000  | 50%            | -$155,000   | 0%                        |
      | 8       | -$6,400,000  | 40%            | -$160,000   | 0%                        |
      | 9       | -$3,300,000  | 20%            | -$165,000   | 0%                        |
      | 10      | -$43,000,000 | 20%            | -$2,150,000 | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed

  Scenario: Example 3, in which two bids tie at the price
    Given the bids:
      | Ranking | Cash Bid    | % of Portfolio | Cash/1%   | Allocation % of Portfolio |
      | 1       | $20,000     | 20%            | $1,000    | 20%                       |
      | 2       | $0          | 30%            | $0        | 30%                       |
      | 3       | -$2,500,000 | 25%            | -$100,000 | 25%                       |
      | 4 (1)   | -$3,600,000 | 30%            | -$120,000 | 12.5%                     |
      | 4 (2)   | -$3,600,000 | 30%            | -$120,000 | 12.5%                     |
      | 6       | -$3,900,000 | 30%            | -$130,000 | 0%                        |
      | 7       | -$5,250,000 | 35%            | -$150,000 | 0%                        |
      | 8       | -$7,750,000 | 50%            | -$155,000 | 0%                        |
      | 9       | -$6,400,000 | 40%            | -$160,000 | 0%                        |
      | 10      | -$3,300,000 | 20%            | -$165,000 | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed
