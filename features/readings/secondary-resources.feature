Feature: Readings on a Secondary Auction's resources
  The rows of each outline differ in one reading alone. The first row is the default.

  Background:
    Given every Secondary edition

  @clause:3.3(viii)
  @example:3.3/1(viii)
  Scenario Outline: Who pays what is moved from a Failed Lot: <choice>
    Given the reading failed-lot-resources is <choice>
    And the auction:
      | ICC deposit |
      | $20m        |
    And the Participants:
      | id |
      | A  |
      | B  |
    And the Lots:
      | id | failed | from failed lots |
      | 1  | No     | max              |
      | 2  | Yes    |                  |
    And the bids:
      | bidder | Lot | size | price |
      | B      | 1   | 100% | -$24m |
      | B      | 2   | 50%  | $0    |
    When the auction is run
    # Each Lot holds 5m of A's, 5m of B's and 10m of ICC's. A did not bid, and 4m is moved.
    Then the charges are:
      | payer | amount |
      | A     | <A>    |
      | B     | <B>    |
      | ICC   | <ICC>  |

    Examples:
      | choice         | A   | B   | ICC  |
      | priority-order | $9m | $5m | $10m |
      | pro-rata       | $6m | $6m | $12m |

  @clause:5.1
  Scenario Outline: How prior resources are spread over the Lots: <choice>
    Given the reading prior-resources-spread is <choice>
    And the auction:
      | prior resources |
      | $6m             |
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$14m |
      | A      | 2   | 100% | -$2m  |
    When the auction is run
    # Lot 1 has 10m of its own, and half of the 6m or 14/16 of it.
    Then the prior resources of Lot 1 are <prior>
    And the status of Lot 1 is <status>

    Examples:
      | choice    | prior  | status  |
      | weighting | $3m    | failed  |
      | cost      | $5.25m | cleared |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.7/1
  Scenario Outline: A final partial fill while another Lot has excess: <choice>
    Given the reading fill-before-cover is <choice>
    And the auction:
      | final day |
      | Yes       |
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id | fill |
      | 1  | max  |
      | 2  |      |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$12m |
      | A      | 2   | 100% | $0    |
    When the auction is run
    Then the fill of Lot 1 is <fill>
    And A pays <charge>

    # Lot 1's own 10m buys 10/12 of it. Lot 2 has 10m to spare, of which 2m would buy the rest.
    Examples:
      | choice      | fill | charge |
      | allowed     | 5/6  | $10m   |
      | cover-first | 100% | $12m   |

  @clause:5.6
  @example:5.6/1
  Scenario Outline: Two Lots compete for the excess, and cost <one> and <two>: <choice>
    Given the reading order-of-elections is <choice>
    And the Participants:
      | id | required contribution |
      | A  | $30m                  |
    And the Lots:
      | id | rescue |
      | 1  | Yes    |
      | 2  | Yes    |
      | 3  | No     |
    And the bids:
      | bidder | Lot | size | price  |
      | A      | 1   | 100% | -<one> |
      | A      | 2   | 100% | -<two> |
      | A      | 3   | 100% | -$5m   |
    When the auction is run
    # Each Lot has 10m, so Lot 3 spares 5m. That meets either shortfall, and not both.
    Then the status of Lot <saved> is cleared
    And the status of Lot <lost> is failed

    Examples:
      | choice         | one  | two  | saved | lost |
      | in-turn        | $14m | $13m | 1     | 2    |
      | in-turn        | $13m | $14m | 1     | 2    |
      | smallest-first | $14m | $13m | 2     | 1    |
      | largest-first  | $13m | $14m | 2     | 1    |
      | largest-first  | $15m | $13m | 1     | 2    |
