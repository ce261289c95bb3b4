Feature: Readings on what was done late, or replaced
  The rows of each outline differ in one reading alone. The first row is the default.
  The cost is 8m. A pays half if both are Senior, and all of it as a non-bidder.

  Background:
    Given every edition

  @clause:3.7
  @example:3.7/3 @example:7.5/1
  Scenario Outline: A close that is put back by two hours: <choice>
    Given the reading long-postponement is <choice>
    And the auction:
      | closes at        | postponed to     |
      | 2024-03-04 10:00 | 2024-03-04 12:00 |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 50%  | -$4m  | 2024-03-04 11:01 |
      | B      | 100% | -$8m  | 2024-03-04 10:59 |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>
    And there is a finding under 3.7 saying "was postponed"

    # The close is 12:00, or 11:00.
    Examples:
      | choice       | validity        | charge |
      | as-announced | valid           | $4m    |
      | one-hour     | void under 3.11 | $8m    |

  @clause:7.5 @clause:3.7
  @example:7.5/2
  Scenario Outline: An auction that is adjourned for two hours: <choice>
    Given the reading adjournment is <choice>
    And the auction:
      | closes at        | postponed to     | adjourned |
      | 2024-03-04 10:00 | 2024-03-04 12:00 | Yes       |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 50%  | -$4m  | 2024-03-04 11:01 |
      | B      | 100% | -$8m  | 2024-03-04 10:59 |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>

    # The close is 12:00, or 11:00.
    Examples:
      | choice        | validity        | charge |
      | by-adjourning | valid           | $4m    |
      | never         | void under 3.11 | $8m    |

  @clause:3.10
  @example:3.10/3 @example:4.4/2
  Scenario Outline: A correction after the price is determined: <choice>
    Given the reading late-ruling is <choice>
    And the auction:
      | closes at        | price determined at |
      | 2024-03-04 10:00 | 2024-03-04 10:05    |
    And the bids:
      | bidder | size | price | received at      | ruling    | ruled at         |
      | A      | 50%  | $4m   | 2024-03-04 09:10 | withdrawn | 2024-03-04 10:02 |
      | A      | 50%  | -$4m  | 2024-03-04 10:09 | corrected |                  |
      | B      | 100% | -$8m  |                  |           |                  |
    When the auction is run
    Then the validity of bid 1 is void under 3.10
    And the validity of bid 2 is <validity>
    And A pays <charge>

    # The withdrawal was in time. Without its ruling, the correction is only a late bid.
    Examples:
      | choice      | validity        | charge |
      | followed    | valid           | $4m    |
      | disregarded | void under 3.11 | $8m    |

  @clause:4.4
  @example:4.4/2
  Scenario Outline: An invalidation after the winners are told: <choice>
    Given the edition initial-1.2
    And the reading late-ruling is <choice>
    And the auction:
      | closes at        | winners notified at |
      | 2024-03-04 10:00 | 2024-03-04 10:10    |
    And the bids:
      | bidder | size | price | ruling      | ruled at         |
      | A      | 50%  | -$4m  | invalidated | 2024-03-04 10:11 |
      | B      | 100% | -$8m  |             |                  |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>

    Examples:
      | choice      | validity       | charge |
      | followed    | void under 4.4 | $8m    |
      | disregarded | valid          | $4m    |

  @clause:3.10
  @example:3.10/3 @example:3.10/4
  Scenario Outline: A resubmission whose only bid is withdrawn: <choice>
    Given the reading withdrawn-resubmission is <choice>
    And the auction:
      | closes at        |
      | 2024-03-04 10:00 |
    And the bids:
      | bidder | submission | size | price | received at      | ruling    | ruled at         |
      | A      | 1          | 50%  | -$8m  | 2024-03-04 09:10 |           |                  |
      | A      | 2          | 50%  | $8m   | 2024-03-04 09:50 | withdrawn | 2024-03-04 10:02 |
      | B      |            | 100% | -$8m  |                  |           |                  |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>

    Examples:
      | choice  | validity        | charge |
      | cancels | void under 3.10 | $8m    |
      | revives | valid           | $4m    |

  @clause:3.10
  @example:3.10/4
  Scenario: Nothing revives if a bid of the resubmission is left, or is corrected
    Given the edition initial-1.2
    And the reading withdrawn-resubmission is revives
    And the auction:
      | closes at        |
      | 2024-03-04 10:00 |
    And the bids:
      | bidder | submission | size | price | received at      | ruling    |
      | A      | 1          | 50%  | -$8m  | 2024-03-04 09:10 |           |
      | A      | 2          | 50%  | $8m   | 2024-03-04 09:50 | withdrawn |
      | A      | 2          | 50%  | -$8m  | 2024-03-04 09:50 |           |
      | B      | 1          | 50%  | -$8m  | 2024-03-04 09:10 |           |
      | B      | 2          | 50%  | $8m   | 2024-03-04 09:50 | withdrawn |
      | B      |            | 50%  | -$8m  | 2024-03-04 10:02 | corrected |
    When the auction is run
    # 3.10 deems a bid not submitted only if it is withdrawn and not corrected.
    Then the validity of bid 1 is void under 3.10
    And the validity of bid 4 is void under 3.10

  @clause:3.10 @clause:2.5
  @example:3.10/2
  Scenario Outline: A Bid Submission for one Lot while another is still open: <choice>
    Given the reading overlapping-lots is <choice>
    And the Lots:
      | id | closes at        |
      | 1  | 2024-03-04 10:00 |
      | 2  | 2024-03-04 11:00 |
    And the bids:
      | bidder | Lot | submission | size | price | received at      |
      | A      | 1   | 1          | 50%  | -$4m  | 2024-03-04 09:30 |
      | A      | 2   | 2          | 50%  | -$4m  | 2024-03-04 09:45 |
      | B      | 1   |            | 100% | -$4m  |                  |
      | B      | 2   |            | 100% | -$4m  |                  |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>

    # Each Lot costs 4m. A miss on Lot 1 makes A a non-bidder on both.
    Examples:
      | choice  | validity        | charge |
      | cancels | void under 3.10 | $8m    |
      | spares  | valid           | $4m    |
