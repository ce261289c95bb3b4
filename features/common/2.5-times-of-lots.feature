@clause:2.5
Feature: 2.5 Lots that are auctioned in turn

  @clause:3.10 @clause:5.3
  @example:3.10/3 @example:initial:2.5/8 @example:secondary:2.5/6
  Scenario: A resubmission cannot cancel a bid on a Lot that has closed
    Given every edition
    And the auction:
      | closes at        |
      | 2024-03-04 14:00 |
    And the Lots:
      | id | closes at        |
      | 1  | 2024-03-04 12:00 |
      | 2  |                  |
    And the bids:
      | bidder | Lot | submission | received at      | size | price |
      | A      | 1   | 1          | 2024-03-04 11:00 | 100% | -$1m  |
      | A      | 2   | 1          | 2024-03-04 11:00 | 100% | -$1m  |
      | A      | 1   | 2          | 2024-03-04 13:00 | 100% | -$2m  |
      | A      | 2   | 2          | 2024-03-04 13:00 | 100% | -$2m  |
    When the auction is run
    Then the results are:
      | bid | validity        |
      | 1   | valid           |
      | 2   | void under 3.10 |
      | 3   | void under 3.11 |
      | 4   | valid           |

  @clause:3.7 @clause:3.12
  @example:initial:2.5/8:first @example:secondary:2.5/6:first
  Scenario: A Lot has its own opening and its own postponement
    Given every edition
    And the auction:
      | opens at         | closes at        |
      | 2024-03-04 09:00 | 2024-03-04 12:00 |
    And the Lots:
      | id | opens at         | postponed to     |
      | 1  | 2024-03-04 11:00 | 2024-03-04 12:30 |
      | 2  |                  |                  |
    And the bids:
      | bidder | Lot | received at      | size | price |
      | A      | 1   | 2024-03-04 10:00 | 100% | $0    |
      | A      | 2   | 2024-03-04 10:00 | 100% | $0    |
      | B      | 1   | 2024-03-04 12:15 | 100% | $0    |
      | B      | 2   | 2024-03-04 12:15 | 100% | $0    |
    When the auction is run
    Then the results are:
      | bid | validity        |
      | 1   | void under 3.7  |
      | 2   | valid           |
      | 3   | valid           |
      | 4   | void under 3.11 |

  @clause:3.10
  @example:initial:2.5/8 @example:secondary:2.5/6
  Scenario: A Lot that closes later has its own time of pricing
    Given the editions initial-1.2 and secondary-pre-2019
    And the auction:
      | closes at        | price determined at |
      | 2024-03-04 10:00 | 2024-03-04 10:05    |
    And the Lots:
      | closes at        | price determined at |
      | 2024-03-04 11:00 | 2024-03-04 11:05    |
    And the bids:
      | bidder | received at      | size | price | ruling    |
      | A      | 2024-03-04 11:02 | 100% | $0    | corrected |
    When the auction is run
    # The correction came after the auction's time of pricing, but before the Lot's.
    Then the validity of bid 1 is valid
    And there is no Breach
    Given the bids:
      | bidder | received at      | size | price | ruling    |
      | B      | 2024-03-04 11:06 | 100% | $0    | corrected |
    When the auction is run
    Then there is a finding under 3.10 saying "too late"

  @clause:3.7 @clause:3.10
  @example:5.3/1 @example:initial:2.5/8 @example:secondary:2.5/6
  Scenario: A Lot takes from the auction each time that it lacks, unless that came before its close
    Given the editions initial-1.2 and secondary-pre-2019
    And the reading late-ruling is disregarded
    And the auction:
      | opens at         | closes at        | postponed to     | price determined at | winners notified at |
      | 2024-03-04 09:00 | 2024-03-04 10:00 | 2024-03-04 10:30 | 2024-03-04 10:35    | 2024-03-04 10:40    |
    And the Lots:
      | id | opens at         | closes at        | postponed to     | price determined at | winners notified at |
      | 1  |                  |                  |                  |                     |                     |
      | 2  | 2024-03-04 09:30 | 2024-03-04 10:00 | 2024-03-04 11:00 |                     |                     |
      | 3  |                  | 2024-03-04 10:10 |                  | 2024-03-04 10:15    | 2024-03-04 10:20    |
      | 4  |                  | 2024-03-04 10:35 |                  |                     |                     |
      | 5  |                  | 2024-03-04 11:00 |                  |                     |                     |
    And the bids:
      | bidder | Lot | received at      | size | price | ruling      | ruled at         |
      | A      | 1   | 2024-03-04 08:59 | 100% | $0    |             |                  |
      | B      | 1   | 2024-03-04 10:29 | 100% | $0    |             |                  |
      | C      | 1   | 2024-03-04 10:31 | 100% | $0    |             |                  |
      | D      | 1   | 2024-03-04 10:36 | 100% | $0    | corrected   |                  |
      | E      | 1   | 2024-03-04 09:45 | 100% | $0    | invalidated | 2024-03-04 10:41 |
      | F      | 2   | 2024-03-04 09:29 | 100% | $0    |             |                  |
      | G      | 2   | 2024-03-04 10:59 | 100% | $0    |             |                  |
      | H      | 2   | 2024-03-04 11:02 | 100% | $0    | corrected   |                  |
      | I      | 3   | 2024-03-04 10:11 | 100% | $0    |             |                  |
      | J      | 3   | 2024-03-04 10:16 | 100% | $0    | corrected   |                  |
      | K      | 3   | 2024-03-04 09:45 | 100% | $0    | invalidated | 2024-03-04 10:21 |
      | L      | 4   | 2024-03-04 10:36 | 100% | $0    | corrected   |                  |
      | M      | 5   | 2024-03-04 11:02 | 100% | $0    | corrected   |                  |
    When the auction is run
    # Lot 1 has all the auction's times. Lots 2 and 5 closed after 10:35, so have no time of pricing.
    # Lot 3 keeps its own close, though the auction's is postponed. Lot 4 is priced as it closes.
    Then the results are:
      | bid | validity        |
      | 1   | void under 3.7  |
      | 2   | valid           |
      | 3   | void under 3.11 |
      | 4   | void under 3.11 |
      | 5   | valid           |
      | 6   | void under 3.7  |
      | 7   | valid           |
      | 8   | valid           |
      | 9   | void under 3.11 |
      | 10  | void under 3.11 |
      | 11  | valid           |
      | 12  | void under 3.11 |
      | 13  | valid           |
