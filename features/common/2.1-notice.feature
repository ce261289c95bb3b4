Feature: 2.1 and 2.6 An hour's notice
  A missed time limit is reported, and changes no figure.

  Background:
    Given every edition
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$1m  |

  @clause:2.1
  @example:2.1/1 @example:2.1/2:first
  Scenario: The auction may be announced exactly an hour before it opens, and no later
    Given the auction:
      | announced at     | opens at         |
      | 2024-03-04 09:00 | 2024-03-04 10:00 |
    When the auction is run
    Then there is no finding under 2.1
    Given the auction:
      | announced at        |
      | 2024-03-04 09:00:01 |
    When the auction is run
    Then there is a finding under 2.1 saying "less than 1 hour"
    And the Auction Clearing Price is -$1m

  @clause:2.6:Auction_Specifications
  @example:2.6/1:first
  Scenario: The Specifications may be sent exactly an hour before it opens, and no later
    Given the auction:
      | specifications at | opens at         |
      | 2024-03-04 09:00  | 2024-03-04 10:00 |
    When the auction is run
    Then there is no finding under 2.6
    Given the auction:
      | specifications at   |
      | 2024-03-04 09:00:01 |
    When the auction is run
    Then there is a finding under 2.6 saying "less than 1 hour"

  @clause:2.1 @clause:2.6:Auction_Specifications
  @example:2.1/2 @example:2.6/1
  Scenario: A day's notice of both is enough
    Given the auction:
      | announced at     | specifications at | opens at         |
      | 2024-03-04 10:00 | 2024-03-04 10:00  | 2024-03-05 10:00 |
    When the auction is run
    Then there is no finding under 2.1
    And there is no finding under 2.6
