@clause:3.12
Feature: 3.8, 3.9, 3.12 and 4.4 Void bids

  Background:
    Given every edition

  @clause:3.8
  @example:3.8/2:first @example:3.12/2
  Scenario: A bid for one Contract is void, and does not count toward the minimum
    Given the bids:
      | bidder | size | price | contract  |
      | A      | 50%  | $0    | CDX.NA.IG |
      | B      | 100% | -$1m  |           |
    When the auction is run
    Then the validity of bid 1 is void under 3.8
    And the allocation of bid 2 is 100%
    And the tier of A is Non-Bidding

  @clause:3.8
  @example:3.8/3:first
  Scenario: A bidder's bids may total 100%, its Customers' included, but no more
    Given the bids:
      | bidder | customer | size   | price |
      | A      |          | 60%    | $0    |
      | A      | Fund     | 40.01% | $0    |
      | B      |          | 60%    | -$1m  |
      | B      | Trust    | 40%    | -$2m  |
    When the auction is run
    Then the results are:
      | bid | validity       | allocation |
      | 1   | void under 3.8 | 0%         |
      | 2   | void under 3.8 | 0%         |
      | 3   | valid          | 60%        |
      | 4   | valid          | 40%        |

  @clause:3.8
  Scenario: A bid that is void anyway does not count toward that total
    Given the bids:
      | bidder | size | price | conditional |
      | A      | 100% | -$1m  | No          |
      | A      | 50%  | $0    | Yes         |
    When the auction is run
    Then the allocation of bid 1 is 100%

  @clause:3.9
  @example:3.9/1:first @example:3.9/2:first
  Scenario: A conditional or referential bid is void
    Given the bids:
      | bidder | size | price | conditional |
      | A      | 50%  | $0    | Yes         |
      | B      | 100% | -$1m  | No          |
    When the auction is run
    Then the validity of bid 1 is void under 3.9
    And the allocation of bid 2 is 100%

  @clause:3.9
  @example:secondary:3.9/1
  Scenario: Before 2019, insisting on the whole Lot is a condition
    Given the editions initial-1.0 and secondary-pre-2019
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$3m  | Yes            |
      | B      | 100% | -$5m  | No             |
    When the auction is run
    Then the validity of bid 1 is void under 3.9
    And the Auction Clearing Price is -$5m

  @clause:4.4
  @example:4.4/1 @example:4.4/3:first @example:initial:5.3/5 @example:secondary:5.3/4
  Scenario: A bid that ICC invalidates neither sets the price nor meets the minimum
    Given the bids:
      | bidder | size | price | ruling      |
      | A      | 60%  | $0    |             |
      | B      | 40%  | -$1m  | invalidated |
      | C      | 40%  | -$5m  |             |
    When the auction is run
    Then the validity of bid 2 is void under 4.4
    And the Auction Clearing Price is -$5m
    And the tier of B is Non-Bidding

  @clause:3.12
  @example:3.8/2 @example:3.9/2 @example:3.10/4 @example:3.12/1 @example:4.4/3
  Scenario Outline: Each of these faults makes a bid void, under <edition>
    Given the edition <edition>
    And the Lots:
      | minimum bid size |
      | 25%              |
    And the bids:
      | bidder | size | price | contract  | conditional | all or nothing | ruling        |
      | A      | 100% | $0    |           |             |                |               |
      | B      | 50%  | $0    | CDX.NA.IG |             |                |               |
      | C      | 50%  | $0    |           | Yes         |                |               |
      | D      | 50%  | $0    |           |             | Yes            |               |
      | E      | 100% | -$1m  |           |             | Yes            |               |
      | F      | 20%  | $0    |           |             |                |               |
      | G      | 20%  | $0    |           |             |                | admitted      |
      | H      | 50%  | $0    |           |             |                | withdrawn     |
      | I      | 50%  | $0    |           |             |                | invalidated   |
      | J      | 50%  | $0    |           |             |                | non-compliant |
    When the auction is run
    Then the results are:
      | bid | validity                |
      | 1   | valid                   |
      | 2   | void under 3.8          |
      | 3   | void under 3.9          |
      | 4   | <half, All or Nothing>  |
      | 5   | <whole, All or Nothing> |
      | 6   | void under 2.9          |
      | 7   | valid                   |
      | 8   | void under 3.10         |
      | 9   | void under 4.4          |
      | 10  | void under 3.12         |

    Examples:
      | edition            | half, All or Nothing | whole, All or Nothing |
      | initial-1.2        | void under 3.5       | valid                 |
      | secondary-pre-2019 | void under 3.9       | void under 3.9        |
