@clause:3.1
Feature: 3.1 Meeting the minimum bid

  Background:
    Given every edition

  @clause:3.3:Non-Bidding_Participant
  @example:2.2/1:first @example:2.2/3:first @example:3.1/1 @example:3.1/2:first @example:3.3/1(i)
  @example:initial:3.3/8 @example:initial:3.3/10:first @example:initial:3.5/6
  @example:secondary:3.3/9 @example:secondary:3.5/3
  Scenario: The minimum must be met in full, with no rounding
    Given the bids:
      | bidder | size   | price |
      | A      | 1/3    | $0    |
      | B      | 33.33% | $0    |
      | C      | 50%    | $0    |
    When the auction is run
    Then the results are:
      | bidder | Minimum Bid Requirement | tier        |
      | A      | 1/3                     | Senior      |
      | B      | 1/3                     | Non-Bidding |
      | C      | 1/3                     | Senior      |
    And there is a finding under 3.1 saying "B bid 33.33%"

  @example:2.2/3 @example:3.1/1:first @example:secondary:Annex_B/1
  Scenario: The figure that ICC notified replaces the computed one
    Given the notified minimum bids:
      | bidder | size |
      | A      | 30%  |
      | B      | 80%  |
    And the bids:
      | bidder | size | price |
      | A      | 30%  | $0    |
      | B      | 70%  | $0    |
    When the auction is run
    # Each would otherwise owe 50%.
    Then the results are:
      | bidder | Minimum Bid Requirement | tier        |
      | A      | 30%                     | Senior      |
      | B      | 80%                     | Non-Bidding |

  @clause:3.5:Standard_Bids
  @example:3.5/1:first @example:initial:3.5/3 @example:initial:3.5/4 @example:initial:3.5/6:first
  @example:secondary:3.5/3:first
  Scenario: Several bids, for the house and for a Customer, meet it together
    Given the bids:
      | bidder | customer | size | price |
      | A      |          | 30%  | $0    |
      | A      | Fund     | 20%  | -$1m  |
      | B      |          | 50%  | $0    |
    When the auction is run
    Then the tier of A is Senior
