@clause:5.3 @clause:5.3:Auction_Clearing_Price @clause:5.4
Feature: 5.3 and 5.5 ICC's worked examples in version 1.0
  The four tables as the redline in SR-ICC-2019-011 shows them before the change. Their Cash/1%
  column cannot be told apart there from the figures that replaced it, so it is left out.

  Background:
    Given the edition initial-1.0

  Scenario: Example 1, in which four bids make exactly 100%
    Given the bids:
      | Ranking | Cash Bid     | % of Portfolio | Allocation % of Portfolio |
      | 1       | $20,000      | 20%            | 20%                       |
      | 2       | $0           | 30%            | 30%                       |
      | 3       | -$2,500,000  | 25%            | 25%                       |
      | 4       | -$3,000,000  | 25%            | 25%                       |
      | 5       | -$3,900,000  | 30%            | 0%                        |
      | 6       | -$6,000,000  | 40%            | 0%                        |
      | 7       | -$7,750,000  | 50%            | 0%                        |
      | 8       | -$6,400,000  | 40%            | 0%                        |
      | 9       | -$3,300,000  | 20%            | 0%                        |
      | 10      | -$43,000,000 | 20%            | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed

  Scenario: Example 2, in which the last winner is cut back
    Given the bids:
      | Ranking | Cash Bid     | % of Portfolio | Allocation % of Portfolio |
      | 1       | $20,000      | 20%            | 20%                       |
      | 2       | $0           | 30%            | 30%                       |
      | 3       | -$2,500,000  | 25%            | 25%                       |
      | 4       | -$3,600,000  | 30%            | 25%                       |
      | 5       | -$3,900,000  | 30%            | 0%                        |
      | 6       | -$5,250,000  | 35%            | 0%                        |
      | 7       | -$7,750,000  | 50%            | 0%                        |
      | 8       | -$6,400,000  | 40%            | 0%                        |
      | 9       | -$3,300,000  | 20%            | 0%                        |
      | 10      | -$43,000,000 | 20%            | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed

  Scenario: Example 3, in which two bids tie at the price
    Given the bids:
      | Ranking | Cash Bid    | % of Portfolio | Allocation % of Portfolio |
      | 1       | $20,000     | 20%            | 20%                       |
      | 2       | $0          | 30%            | 30%                       |
      | 3       | -$2,500,000 | 25%            | 25%                       |
      | 4 (1)   | -$3,600,000 | 30%            | 12.5%                     |
      | 4 (2)   | -$3,600,000 | 30%            | 12.5%                     |
      | 6       | -$3,900,000 | 30%            | 0%                        |
      | 7       | -$5,250,000 | 35%            | 0%                        |
      | 8       | -$7,750,000 | 50%            | 0%                        |
      | 9       | -$6,400,000 | 40%            | 0%                        |
      | 10      | -$3,300,000 | 20%            | 0%                        |
    When the auction is run
    Then the quoted price is -$120,000/1%
    And every row holds as printed

  @clause:5.5(i)
  Scenario: The example of 5.5, a fill of 80%
    Given the Lots:
      | id | fill |
      | 1  | 80%  |
    And the bids:
      | Ranking | Cash Bid     | % of Portfolio | Allocation % of Portfolio |
      | 1       | $20,000      | 20%            | 20%                       |
      | 2       | $0           | 30%            | 30%                       |
      | 3       | -$3,000,000  | 30%            | 30%                       |
      | 4       | -$2,400,000  | 20%            | 0%                        |
      | 5       | -$3,900,000  | 30%            | 0%                        |
      | 6       | -$6,000,000  | 40%            | 0%                        |
      | 7       | -$7,750,000  | 50%            | 0%                        |
      | 8       | -$6,400,000  | 40%            | 0%                        |
      | 9       | -$3,300,000  | 20%            | 0%                        |
      | 10      | -$43,000,000 | 20%            | 0%                        |
    When the auction is run
    Then the quoted price is -$100,000/1%
    And every row holds as printed
    And the fate of the remainder is a Second Auction
