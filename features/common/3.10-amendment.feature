@clause:3.10
Feature: 3.10 Resubmitting and withdrawing bids

  Background:
    Given every edition
    And the auction:
      | closes at        |
      | 2024-03-04 12:00 |

  @example:3.10/1:first @example:3.10/2:first
  Scenario: The last Bid Submission to arrive replaces all the earlier ones
    Given the bids:
      | bidder | submission | received at      | size | price |
      | A      | final      | 2024-03-04 11:30 | 100% | -$3m  |
      | A      | first      | 2024-03-04 10:00 | 100% | -$1m  |
      | A      | second     | 2024-03-04 11:00 | 100% | -$2m  |
    When the auction is run
    Then the results are:
      | bid | validity        |
      | 1   | valid           |
      | 2   | void under 3.10 |
      | 3   | void under 3.10 |
    And the Auction Clearing Price is -$3m

  @example:3.10/1 @example:3.10/2
  Scenario: It cancels bids even on a Lot that it does not mention
    Given the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | submission | Lot | size | price |
      | A      | 1          | 1   | 100% | $0    |
      | A      | 1          | 2   | 100% | $0    |
      | A      | 2          | 1   | 100% | -$1m  |
    When the auction is run
    Then the validity of bid 2 is void under 3.10
    And the tier of A on Lot 1 is Non-Bidding

  @clause:3.11
  @example:3.10/1 @example:3.10/2 @example:3.10/3
  Scenario: After the close, a new one cancels nothing
    Given the bids:
      | bidder | submission | received at      | size | price |
      | A      | 1          | 2024-03-04 11:00 | 100% | -$1m  |
      | A      | 2          | 2024-03-04 12:01 | 100% | -$2m  |
      | B      | 1          | 2024-03-04 12:01 | 100% | $0    |
    When the auction is run
    Then the results are:
      | bid | validity        | allocation |
      | 1   | valid           | 100%       |
      | 2   | void under 3.11 | 0%         |
      | 3   | void under 3.11 | 0%         |

  @example:3.10/4:first
  Scenario: A mistaken bid that is withdrawn, and not corrected, can leave its bidder Non-Bidding
    Given the bids:
      | bidder | size | price | ruling    |
      | A      | 50%  | $9m   | withdrawn |
      | B      | 100% | -$1m  |           |
    When the auction is run
    Then the validity of bid 1 is void under 3.10
    And the tier of A is Non-Bidding
