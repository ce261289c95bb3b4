@clause:3.3
Feature: Putting charges and cash into cents
  The Terms share a loss pro rata and say nothing of cents. Each amount goes to its nearest cent,
  and the closest calls are then turned, ties by id, until every total adds up.

  Background:
    Given every edition

  Scenario Outline: Three equal Participants share <loss>
    Given a loss of <loss>
    And the bids:
      | bidder | size | price |
      | C      | 50%  | $0    |
      | B      | 50%  | $0    |
      | A      | 50%  | $0    |
    When the auction is run
    Then the charges are:
      | payer | amount |
      | A     | <A>    |
      | B     | <B>    |
      | C     | <C>    |
    And the uncovered loss is $0

    # A third of 100 is nearest 33.33, which leaves a cent to add. A third of 200 is nearest
    # 66.67, which is a cent too many. Either way it is A's that is turned.
    Examples:
      | loss | A      | B      | C      |
      | $100 | $33.34 | $33.33 | $33.33 |
      | $200 | $66.66 | $66.67 | $66.67 |

  Scenario Outline: Of a loss of <loss>, the odd cent goes by the closest call and not by id
    Given a loss of <loss>
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
      | B  | $45m                  |
      | C  | $35m                  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
      | C      | 50%  | $0    |
    When the auction is run
    Then the charges are:
      | payer | amount |
      | A     | <A>    |
      | B     | <B>    |
      | C     | <C>    |

    # Exactly: 20.002, 45.0045 and 35.0035. Then 19.998, 44.9955 and 34.9965.
    Examples:
      | loss    | A   | B      | C   |
      | $100.01 | $20 | $45.01 | $35 |
      | $99.99  | $20 | $44.99 | $35 |

  Scenario: Several odd cents go to as many payers, one each
    Given a loss of $5.02
    And the bids:
      | bidder | size | price |
      | P10    | 20%  | $0    |
      | P9     | 20%  | $0    |
      | P8     | 20%  | $0    |
      | P7     | 20%  | $0    |
      | P6     | 20%  | $0    |
    When the auction is run
    # Each owes 1.004. Ids are in the order of their numbers, so P10 is last.
    Then the charges are:
      | payer | amount |
      | P6    | $1.01  |
      | P7    | $1.01  |
      | P8    | $1     |
      | P9    | $1     |
      | P10   | $1     |

  Scenario: A share that rounds to nothing is no charge
    Given a loss of $0.01
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
      | C      | 50%  | $0    |
    When the auction is run
    Then the charges are:
      | payer | amount |
      | A     | $0.01  |

  @clause:5.4
  Scenario Outline: Winners' cash adds up to a price of <price>
    Given the bids:
      | bidder | size | price   |
      | C      | 50%  | <price> |
      | B      | 50%  | <price> |
      | A      | 50%  | <price> |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | share | cash   |
      | A              | 1/3   | <A>    |
      | B              | 1/3   | <rest> |
      | C              | 1/3   | <rest> |

    Examples:
      | price | A       | rest    |
      | $100  | $33.34  | $33.33  |
      | -$100 | -$33.34 | -$33.33 |
      | $200  | $66.66  | $66.67  |

  Scenario: A contribution that stands in two steps is not overdrawn, and each step adds up
    Given a loss of $30m
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $10m                  |
      | C  | $10m                  |
      | W  | $0                    |
    And the Lots:
      | PRI |
      | $3m |
    And the bids:
      | bidder | size | price  |
      | W      | 100% | $0     |
      | A      | 50%  | -$3.5m |
      | B      | 50%  | -$3.5m |
      | C      | 50%  | -$3.5m |
    When the auction is run
    # A third of each 10m is senior. At the nearest cents, step (ii) is a cent over its 20m and
    # step (iii) a cent under its 10m. Both of A's are turned, so A still pays just 10m.
    Then the charges are:
      | step  | payer | amount        |
      | (ii)  | A     | $6,666,666.66 |
      | (ii)  | B     | $6,666,666.67 |
      | (ii)  | C     | $6,666,666.67 |
      | (iii) | A     | $3,333,333.34 |
      | (iii) | B     | $3,333,333.33 |
      | (iii) | C     | $3,333,333.33 |

  Scenario: In a tie, a Participant's charge is turned before a direct customer's
    Given every Initial edition
    And a loss of $100
    And the Participants:
      | id |
      | W  |
      | Y  |
      | Z  |
    And the Direct Participating Customers:
      | id | participant |
      | D  | Z           |
    And the bids:
      | bidder | size | price |
      | W      | 100% | $0    |
    When the auction is run
    # None of the three bid, and each has 10m in step (i).
    Then the charges are:
      | payer | amount |
      | Y     | $33.34 |
      | Z     | $33.33 |
      | D     | $33.33 |

  @clause:5.4
  Scenario: In a tie, a Participant's own cash is turned before its Customers'
    Given the bids:
      | bidder | customer | size | price |
      | A      | Fund 1   | 1/3  | $100  |
      | A      | Fund 2   | 1/3  | $100  |
      | A      |          | 1/3  | $100  |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | customer | cash   |
      | A              |          | $33.34 |
      | A              | Fund 1   | $33.33 |
      | A              | Fund 2   | $33.33 |

  @clause:5.4
  Scenario: But the Participant's id comes first, whoever the cash is for
    Given the bids:
      | bidder | customer | size | price |
      | B      |          | 1/3  | $100  |
      | C      |          | 1/3  | $100  |
      | A      | Fund 1   | 1/3  | $100  |
    When the auction is run
    Then the Winning Bidders are:
      | Winning Bidder | customer | cash   |
      | A              | Fund 1   | $33.34 |
      | B              |          | $33.33 |
      | C              |          | $33.33 |

  Scenario: Two steps that are each a cent short get one cent each, and no more
    Given a loss of $106
    And the Participants:
      | id | required contribution |
      | A  | $100                  |
      | B  | $100                  |
      | C  | $100                  |
      | W  | $100                  |
    And the Lots:
      | id | PRI  |
      | 1  | $10m |
      | 2  | $20m |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 25%  | -$50m |
      | B      | 1   | 25%  | -$50m |
      | C      | 1   | 25%  | -$50m |
      | W      | 1   | 100% | $0    |
      | A      | 2   | 25%  | $0    |
      | B      | 2   | 25%  | $0    |
      | C      | 2   | 25%  | $0    |
      | W      | 2   | 25%  | $0    |
    When the auction is run
    # A, B and C are Subordinate for a third, so each owes 33.333 of the first 100, and 1.333 of
    # the last 6. That is 34.667 each, so nobody may have both odd cents.
    Then the charges are:
      | step  | payer | amount |
      | (ii)  | A     | $33.34 |
      | (ii)  | B     | $33.33 |
      | (ii)  | C     | $33.33 |
      | (iii) | A     | $1.33  |
      | (iii) | B     | $1.34  |
      | (iii) | C     | $1.33  |
      | (iii) | W     | $2.00  |
    And the uncovered loss is $0

  @clause:3.4
  Scenario: The loss is put into cents before it is shared
    Given the Participants:
      | id | required contribution |
      | A  | $84m                  |
      | B  | $16m                  |
    And the bids:
      | bidder | size | price      |
      | A      | 84%  | -$100.0260 |
      | B      | 16%  | -$100.0260 |
    When the auction is run
    # Of 100.03 they owe 84.0252 and 16.0048. Of 100.026, B would have had the odd cent.
    Then the charge of A is $84.03
    And the charge of B is $16

  @clause:3.4
  Scenario: The cost is put into cents before it comes off the prior resources
    Given the auction:
      | prior resources |
      | $200.01         |
    And the bids:
      | bidder | size | price      |
      | A      | 100% | -$100.0050 |
    When the auction is run
    # Half a cent goes to the even one, so the cost is 100.00.
    Then the remaining prior resources is $100.01
