@clause:5.6
Feature: Secondary 5.6 Covering a shortfall
  There are three equal Lots, each with Lot Resources of 10m.

  Background:
    Given every Secondary edition
    And the Participants:
      | id | required contribution |
      | A  | $30m                  |

  @clause:5.6:Excess_Successful_Lot_Resources @clause:5.6:Lot_Resource_Shortfall
  @example:5.6/1:first
  Scenario Outline: Other Lots have 5m to spare, and <case>
    # The Lots are equal, so each has a third of A's 30m. Lots 2 and 3 leave 3m and 2m unused.
    Given the Lots:
      | id | rescue    |
      | 1  | <elected> |
      | 2  | No        |
      | 3  | No        |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 100% | <price> |
      | A      | 2   | 100% | -$7m    |
      | A      | 3   | 100% | -$8m    |
    When the auction is run
    Then the results are:
      | Lot | status   | Lot Resource Shortfall | cover from other Lots |
      | 1   | <status> | <shortfall>            | <cover>               |

    Examples:
      | case                         | elected | price           | status  | shortfall     | cover |
      | ICC uses some                | Yes     | -$14m           | cleared | $4m           | $4m   |
      | ICC uses all                 | Yes     | -$15m           | cleared | $5m           | $5m   |
      | that is a cent too little    | Yes     | -$15,000,000.01 | failed  | $5,000,000.01 | $0    |
      | ICC does not elect to use it | No      | -$10,000,000.01 | failed  | $0.01         | $0    |

  @clause:5.6:Excess_Successful_Lot_Resources
  Scenario: No excess is used twice
    Given the Lots:
      | id | rescue |
      | 1  | Yes    |
      | 2  | Yes    |
      | 3  | No     |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$14m |
      | A      | 2   | 100% | -$13m |
      | A      | 3   | 100% | -$5m  |
    When the auction is run
    Then the status of Lot 1 is cleared
    And the status of Lot 2 is failed

  @clause:5.6:Excess_Successful_Lot_Resources
  Scenario Outline: A Lot that brings money in has just its 10m to spare, so one at <price> is <status>
    Given the Lots:
      | id | rescue |
      | 1  | Yes    |
      | 2  | No     |
      | 3  | No     |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 100% | <price> |
      | A      | 2   | 100% | $5m     |
      | A      | 3   | 100% | -$10m   |
    When the auction is run
    Then the status of Lot 1 is <status>

    Examples:
      | price           | status  |
      | -$20m           | cleared |
      | -$20,000,000.01 | failed  |

  @example:3.3/6 @example:5.1/2 @example:5.6/2:first
  Scenario Outline: A Failed Lot holds 10m, and <case>
    Given the Lots:
      | id | failed | from failed lots |
      | 1  | No     | <allocated>      |
      | 2  | Yes    |                  |
      | 3  | No     |                  |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 100% | <price> |
      | A      | 2   | 100% | $0      |
      | A      | 3   | 100% | $0      |
    When the auction is run
    Then the status of Lot 1 is <status>
    And the cover from Failed Lots of Lot 1 is <cover>

    Examples:
      | case                               | allocated     | price           | status  | cover |
      | ICC allocates what is needed       | max           | -$14m           | cleared | $4m   |
      | ICC allocates just enough          | $4m           | -$14m           | cleared | $4m   |
      | ICC allocates a cent too little    | $3,999,999.99 | -$14m           | failed  | $0    |
      | all of it is a cent too little     | max           | -$20,000,000.01 | failed  | $0    |
      | ICC allocates none                 |               | -$14m           | failed  | $0    |
      | ICC cannot allocate more than that | $50m          | -$21m           | failed  | $0    |

  @example:3.4/4 @example:5.6/2
  Scenario: Excess is used before a Failed Lot's resources
    Given the Lots:
      | id | failed | rescue | from failed lots |
      | 1  | No     | Yes    | max              |
      | 2  | Yes    |        |                  |
      | 3  | No     |        |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$17m |
      | A      | 2   | 100% | $0    |
      | A      | 3   | 100% | -$7m  |
    When the auction is run
    Then the cover from other Lots of Lot 1 is $3m
    And the cover from Failed Lots of Lot 1 is $4m
    And the charges are:
      | step   | payer | amount |
      | (iii)  | A     | $20m   |
      | (viii) | A     | $4m    |

  Scenario: A Lot that fails for want of bids frees its resources too
    Given the Lots:
      | id | from failed lots |
      | 1  | max              |
      | 2  | max              |
      | 3  |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$12m |
      | A      | 3   | 100% | $0    |
    When the auction is run
    Then the status of Lot 2 is failed
    And the cover from Failed Lots of Lot 1 is $2m

  Scenario: One Lot that cannot be saved pays for the two on either side of it
    Given the Lots:
      | id | from failed lots |
      | 1  | max              |
      | 2  | max              |
      | 3  | max              |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$11m |
      | A      | 2   | 100% | -$25m |
      | A      | 3   | 100% | -$11m |
    When the auction is run
    Then the results are:
      | Lot | status  | cover from Failed Lots |
      | 1   | cleared | $1m                    |
      | 2   | failed  | $0                     |
      | 3   | cleared | $1m                    |
    And the charges are:
      | step   | payer | amount |
      | (iii)  | A     | $20m   |
      | (viii) | A     | $2m    |

  @example:5.6/1 @example:5.6/2
  Scenario: Excess is kept for the Lot that has no other cover
    Given the Lots:
      | id | PRI  | failed | rescue | from failed lots |
      | 1  | $10m | No     | Yes    | max              |
      | 2  | $10m | No     | Yes    |                  |
      | 3  | $5m  | No     |        |                  |
      | 4  | $5m  | Yes    |        |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$13m |
      | A      | 2   | 100% | -$13m |
      | A      | 3   | 100% | -$1m  |
      | A      | 4   | 100% | $0    |
    When the auction is run
    # Lots 3 and 4 have 5m each here, so the excess is 4m. Lot 2 needs 3m of it.
    Then the results are:
      | Lot | status  | cover from other Lots | cover from Failed Lots |
      | 1   | cleared | $1m                   | $2m                    |
      | 2   | cleared | $3m                   | $0                     |

  @clause:5.7
  Scenario Outline: A Lot whose partial fill cannot be paid for saves another, which <case>
    Given the auction:
      | final day |
      | Yes       |
    And the Lots:
      | id | from failed lots | fill   |
      | 1  | max              | <fill> |
      | 2  |                  | 60%    |
      | 3  |                  |        |
    And the bids:
      | bidder | Lot | size | price  |
      | A      | 1   | 100% | -$11m  |
      | A      | 2   | 100% | -$100m |
      | A      | 3   | 100% | $0     |
    When the auction is run
    Then the results are:
      | Lot | status  | cover from Failed Lots |
      | 1   | cleared | $1m                    |
      | 2   | failed  | $0                     |

    Examples:
      | case                         | fill |
      | would otherwise be torn up   |      |
      | would otherwise be part-sold | max  |
