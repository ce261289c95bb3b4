Feature: 2.10 Spoiled Bid Forms

  Background:
    Given the bids:
      | bidder | submission | size | price | spoiled |
      | A      | 1          | 30%  | $0    | Yes     |
      | A      | 1          | 30%  | $0    |         |
      | B      | 1          | 100% | -$1m  |         |

  @clause:2.10
  @example:secondary:2.10/1:first
  Scenario: Before 2019, every bid on a spoiled form is void
    Given the editions initial-1.0 and secondary-pre-2019
    When the auction is run
    Then the results are:
      | bid | validity        | allocation |
      | 1   | void under 2.10 | 0%         |
      | 2   | void under 2.10 | 0%         |
      | 3   | valid           | 100%       |
    And the tier of A is Non-Bidding

  @clause:2.10 @clause:3.10
  @example:secondary:2.10/1
  Scenario: A sound form that replaces a spoiled one stands
    Given the editions initial-1.0 and secondary-pre-2019
    And the bids:
      | bidder | submission | size | price |
      | A      | 2          | 50%  | $0    |
    When the auction is run
    Then the validity of bid 4 is valid
    And the allocation of bid 4 is 50%

  @clause:3.12
  Scenario: Since 2019 there are no forms to spoil
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    When the auction is run
    Then the allocation of bid 1 is 30%
    And there is a finding under 2.10 saying "no effect"
