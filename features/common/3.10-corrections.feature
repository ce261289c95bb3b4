@clause:3.10
Feature: 3.10 Corrections, and bids with no label

  @clause:3.11
  @example:3.10/3:first @example:3.11/2 @example:3.12/1
  Scenario: A correction stands after the close, and cancels no other bid
    Given every edition
    And the auction:
      | closes at        |
      | 2024-03-04 12:00 |
    And the bids:
      | bidder | submission | received at      | size | price | ruling    |
      | A      | 1          | 2024-03-04 11:00 | 50%  | $4m   | withdrawn |
      | A      | 1          | 2024-03-04 11:00 | 50%  | -$1m  |           |
      | A      | 2          | 2024-03-04 12:05 | 50%  | -$4m  | corrected |
    When the auction is run
    Then the results are:
      | bid | validity        | allocation |
      | 1   | void under 3.10 | 0%         |
      | 2   | valid           | 50%        |
      | 3   | valid           | 50%        |
    And the Auction Clearing Price is -$4m
    And there is no Breach

  Scenario: A correction after the price is determined is reported
    Given every edition
    And the auction:
      | closes at        | price determined at |
      | 2024-03-04 12:00 | 2024-03-04 12:04    |
    And the bids:
      | bidder | received at      | size | price | ruling    |
      | A      | 2024-03-04 12:05 | 100% | -$4m  | corrected |
    When the auction is run
    Then there is a finding under 3.10 saying "too late"

  @example:3.10/1 @example:3.10/2
  Scenario: A labelled Bid Submission cancels an earlier bid with no label
    Given every edition
    And the auction:
      | closes at        |
      | 2024-03-04 12:00 |
    And the bids:
      | bidder | submission | received at      | size | price |
      | A      |            | 2024-03-04 10:00 | 100% | -$1m  |
      | A      | 2          | 2024-03-04 11:00 | 100% | -$2m  |
    When the auction is run
    Then the validity of bid 1 is void under 3.10
    And the Auction Clearing Price is -$2m

  Scenario: Any other ruling leaves a bid in its Bid Submission, to be replaced like the rest
    Given every edition
    And the bids:
      | bidder | submission | size | price | ruling        |
      | A      | 1          | 100% | -$1m  | non-compliant |
      | A      | 2          | 100% | -$2m  |               |
    When the auction is run
    # Once replaced it is no bid at all, so 3.12 has nothing to void.
    Then the validity of bid 1 is void under 3.10

  @example:3.10/1
  Scenario: With no times, that order is assumed, and a finding says so
    Given every edition
    And the bids:
      | bidder | submission | size | price |
      | A      |            | 100% | -$1m  |
      | A      | 2          | 100% | -$2m  |
    When the auction is run
    Then the validity of bid 1 is void under 3.10
    And there is a finding under 3.10 saying "assumed"

  @clause:3.5 @clause:3.5:Standard_Bids
  @example:3.5/1 @example:initial:3.5/4
  Scenario: Unlabelled bids that came at different times all stand, and are queried
    Given every edition
    And the bids:
      | bidder | received at      | size | price |
      | A      | 2024-03-04 10:00 | 50%  | -$1m  |
      | A      | 2024-03-04 11:00 | 50%  | -$2m  |
    When the auction is run
    Then the Auction Clearing Price is -$2m
    And there is a finding under 3.5 saying "may be two Bid Submissions"

  @clause:3.11 @clause:5.4
  Scenario: A correction that ICC then excludes wins nothing, but meets the minimum
    Given the edition initial-1.2
    And the auction:
      | closes at        |
      | 2024-03-04 10:00 |
    And the bids:
      | bidder | received at      | size | price | ruling              |
      | A      | 2024-03-04 09:10 | 50%  | $4m   | withdrawn           |
      | A      | 2024-03-04 10:03 | 50%  | -$4m  | corrected, excluded |
      | B      |                  | 100% | -$8m  |                     |
    When the auction is run
    # B takes the whole Lot at -8m. Both are above -13m, so they halve the cost.
    Then the results are:
      | bid | validity | allocation |
      | 2   | valid    | 0%         |
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $4m    |
      | (iii) | B     | $4m    |
