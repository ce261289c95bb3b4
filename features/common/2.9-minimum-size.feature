@clause:2.9
Feature: 2.9 The minimum bid size

  Background:
    Given every edition
    And the Lots:
      | minimum bid size |
      | 25%              |

  @example:2.9/2 @example:initial:2.9/4:first @example:secondary:2.9/3:first
  @example:secondary:Annex_A/1:first
  Scenario: A bid below the minimum size is void, and one of just that size is not
    Given the bids:
      | bidder | size   | price |
      | A      | 24.99% | $0    |
      | B      | 25%    | $0    |
      | C      | 100%   | -$1m  |
    When the auction is run
    Then the results are:
      | bid | validity       | allocation |
      | 1   | void under 2.9 | 0%         |
      | 2   | valid          | 25%        |
      | 3   | valid          | 75%        |

  @example:2.8/1 @example:initial:2.9/4 @example:secondary:2.9/3
  Scenario: ICC may admit an undersized bid
    Given the bids:
      | bidder | size | price | ruling   |
      | A      | 20%  | $0    | admitted |
      | B      | 100% | -$1m  |          |
    When the auction is run
    Then the validity of bid 1 is valid
    And the allocation of bid 1 is 20%
