Feature: Secondary 5.8 and 5.9 The Winning Bidder, and telling it

  Background:
    Given every Secondary edition

  @clause:5.8:Winning_Bidder @clause:4.2
  @example:2.3/1 @example:2.6/7(i) @example:3.5/2 @example:4.1/1 @example:4.2/1 @example:5.8/1
  @example:5.9/1
  Scenario: The winner is always a Participant, on its house account or its client account
    Given the Direct Participating Customers:
      | id | participant |
      | D  | B           |
    And the bids:
      | bidder | customer | size | price |
      | A      |          | 50%  | -$1m  |
      | A      | Fund     | 30%  | -$1m  |
      | D      |          | 20%  | -$1m  |
      | B      |          | 50%  | -$2m  |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | account       | customer | share | cash      |
      | A              | House         |          | 50%   | -$500,000 |
      | A              | Client Origin | Fund     | 30%   | -$300,000 |
      | B              | Client Origin | D        | 20%   | -$200,000 |

  @clause:5.9
  @example:5.9/2
  Scenario Outline: Winners told <after> after the close
    Given the auction:
      | closes at        | winners notified at |
      | 2024-03-04 12:00 | 2024-03-04 <time>   |
    And the bids:
      | size | price |
      | 100% | $0    |
    When the auction is run
    Then there is <reported> finding under 5.9
    And the allocation of bid 1 is 100%

    Examples:
      | after              | time     | reported |
      | 5 minutes          | 12:05    | no       |
      | exactly 15 minutes | 12:15    | no       |
      | over 15 minutes    | 12:15:01 | a        |
