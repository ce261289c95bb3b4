Feature: Bids on which Contracts were, or were not, formed

  @clause:6.6
  @example:6.6/1:first
  Scenario: A late bid stands once Contracts are formed on it
    Given every edition
    And the auction:
      | closes at        |
      | 2024-03-04 12:00 |
    And the bids:
      | bidder | received at      | size | price | ruling      |
      | A      | 2024-03-04 12:01 | 100% | -$2m  | established |
      | B      | 2024-03-04 11:00 | 100% | -$6m  |             |
    When the auction is run
    Then the Auction Clearing Price is -$2m
    And there is a finding under 6.6 saying "received after the close"

  @clause:6.6
  Scenario: It survives an over-bid, which still voids the bidder's other bids
    Given every edition
    And the bids:
      | bidder | size | price | ruling      |
      | A      | 100% | -$2m  | established |
      | A      | 50%  | -$3m  |             |
    When the auction is run
    Then the results are:
      | bid | validity       | allocation |
      | 1   | valid          | 100%       |
      | 2   | void under 3.8 | 0%         |

  @clause:6.6
  Scenario: A Standard Bid stays one, and shares the Lot
    Given every edition
    And the bids:
      | bidder | size | price | ruling      |
      | A      | 100% | -$2m  | established |
      | B      | 40%  | -$1m  |             |
    When the auction is run
    Then the allocation of bid 1 is 60%
    And the allocation of bid 2 is 40%

  @clause:6.6
  Scenario: Contracts recorded on a losing bid are reported
    Given every edition
    And the bids:
      | bidder | size | price | ruling      |
      | A      | 100% | -$9m  | established |
      | B      | 100% | -$3m  |             |
    When the auction is run
    Then there is a finding under 6.6 saying "wins nothing"

  @clause:5.3
  @example:initial:5.3/5:first @example:secondary:5.3/4:first
  Scenario: A bid on which no Contract is formed sets no price, but counts for its bidder
    Given every edition
    And the bids:
      | bidder | size | price | ruling          |
      | A      | 100% | -$2m  | not-established |
      | B      | 100% | -$6m  |                 |
    When the auction is run
    Then the Auction Clearing Price is -$6m
    And the tier of A is Senior
    And the allocation of bid 1 is 0%

  @clause:2.8 @clause:3.12
  @example:2.8/1:first @example:3.12/1:first @example:3.12/2:first @example:6.6/1
  Scenario: A bid that breaks the Specifications is void
    Given every edition
    And the bids:
      | bidder | size | price | ruling        |
      | A      | 100% | -$2m  | non-compliant |
      | B      | 100% | -$6m  |               |
    When the auction is run
    Then the validity of bid 1 is void under 3.12
    And the tier of A is Non-Bidding
