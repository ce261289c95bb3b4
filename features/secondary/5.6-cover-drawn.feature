@clause:5.6
Feature: Secondary 5.6 and 5.7 Which Lot gives way, and how much cover is drawn

  Background:
    Given every Secondary edition

  Scenario: Of two short Lots, the one that fails is the one that the other could not save
    Given the Participants:
      | id | required contribution |
      | A  | $40m                  |
    And the Lots:
      | id | PRI  | from failed lots |
      | 1  | $30m | max              |
      | 2  | $10m | max              |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$45m |
      | A      | 2   | 100% | -$15m |
    When the auction is run
    # Lot 1 lacks 15m, and Lot 2's failure would free only 10m. Lot 2 lacks 5m of Lot 1's 30m.
    Then the results are:
      | Lot | status  | cover from Failed Lots |
      | 1   | failed  | $0                     |
      | 2   | cleared | $5m                    |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.7/1
  Scenario Outline: A final fill of <chosen> draws <cover> from another Lot's excess
    Given the auction:
      | final day | prior resources |
      | Yes       | $4m             |
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id | fill     | rescue |
      | 1  | <chosen> | Yes    |
      | 2  |          |        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$20m |
      | A      | 2   | 100% | -$8m  |
    When the auction is run
    # Each Lot has 2m of prior resources and 10m of its own, so Lot 2 has 4m to spare.
    Then the results are:
      | Lot | fill   | Auction Clearing Price | cover from other Lots | cover from Failed Lots |
      | 1   | <sold> | <price>                | <cover>               | $0                     |

    Examples:
      | chosen | sold | price | cover |
      | 50%    | 50%  | -$20m | $0    |
      | 70%    | 70%  | -$20m | $2m   |
      | max    | 80%  | -$20m | $4m   |
      | 90%    | 0%   | none  | $0    |

  Scenario: A Failed Lot gives up only its own slice of each contribution
    Given the auction:
      | ICC deposit |
      | $30m        |
    And the Participants:
      | id | required contribution |
      | A  | $30m                  |
    And the Lots:
      | id | failed | from failed lots |
      | 1  | No     | max              |
      | 2  | Yes    |                  |
      | 3  | No     |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$35m |
      | A      | 2   | 100% | $0    |
      | A      | 3   | 100% | -$20m |
    When the auction is run
    # Each Lot has 10m of A's and 10m of ICC's. Lot 1 takes 15m of Lot 2's, A's first.
    Then the charges are:
      | step   | payer | amount |
      | (iii)  | A     | $20m   |
      | (iv)   | ICC   | $20m   |
      | (viii) | A     | $10m   |
      | (viii) | ICC   | $5m    |
