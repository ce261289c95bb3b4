@clause:3.7
Feature: 2.8, 3.7 and 3.11 The bidding window

  Background:
    Given every edition
    And the auction:
      | opens at         | closes at        |
      | 2024-03-04 10:00 | 2024-03-04 12:00 |

  @clause:2.8 @clause:3.11
  @example:2.8/2:first @example:3.7/1 @example:3.7/2:first @example:3.11/1 @example:3.11/2:first
  @example:3.12/1
  Scenario: A bid counts from the opening until the last moment before the close
    Given the bids:
      | size | price | received at         |
      | 50%  | $0    | 2024-03-04 09:59:59 |
      | 50%  | $0    | 2024-03-04 10:00:00 |
      | 50%  | $0    | 2024-03-04 11:59:59 |
      | 50%  | $0    | 2024-03-04 12:00:00 |
      | 50%  | $0    | 2024-03-04 12:00:01 |
    When the auction is run
    Then the results are:
      | bid | validity        | allocation |
      | 1   | void under 3.7  | 0%         |
      | 2   | valid           | 50%        |
      | 3   | valid           | 50%        |
      | 4   | void under 2.8  | 0%         |
      | 5   | void under 3.11 | 0%         |

  @clause:3.11
  @example:3.7/2 @example:3.7/3:first @example:7.5/1:first
  Scenario Outline: The close may be postponed by <delay>
    Given the auction:
      | postponed to |
      | <new close>  |
    And the bids:
      | size | price | received at      |
      | 100% | -$1m  | 2024-03-04 12:20 |
      | 100% | $0    | 2024-03-04 13:01 |
    When the auction is run
    Then the validity of bid 1 is valid
    And the validity of bid 2 is void under 3.11
    And there is no finding under 3.7

    Examples:
      | delay           | new close        |
      | half an hour    | 2024-03-04 12:30 |
      | exactly an hour | 2024-03-04 13:00 |

  @example:3.7/3 @example:7.5/1
  Scenario: A longer postponement is reported
    Given the auction:
      | postponed to        |
      | 2024-03-04 13:00:01 |
    And the bids:
      | size | price |
      | 100% | $0    |
    When the auction is run
    Then there is a finding under 3.7 saying "more than 1 hour"
