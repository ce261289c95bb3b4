@clause:5.10
Feature: 5.10 What one auction carries into the next

  Background:
    Given every Initial edition

  @clause:3.4
  @example:3.4/2
  Scenario Outline: What a loss of <loss> took is gone, and the rest is still available
    Given the auction:
      | minimum bid total | prior resources | ICC deposit |
      | 120%              | $1m             | $8m         |
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $20m                  | $6m                     |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    And a loss of <loss>
    When the auction is run
    # A's 20m goes first, then ICC's 8m, and then A's assessment.
    Then a Second Auction would start from the auction:
      | minimum bid total | prior resources | ICC deposit | loss |
      | 120%              | $0              | <deposit>   | none |
    And a Second Auction would start from the Participants:
      | id | required contribution | available contribution | available assessment |
      | A  | $20m                  | $0                     | <assessment>         |

    Examples:
      | loss | deposit | assessment |
      | $25m | $3m     | $6m        |
      | $29m | $0      | $5m        |

  @example:5.10/1
  Scenario Outline: A <kind> Auction offers only what is unsold, with that share of its PRI
    Given the Lots:
      | id | PRI  | fill | failed | currency | FX rate | minimum bid size | sovereigns |
      | 1  | $10m |      | No     |          |         |                  |            |
      | 2  | $20m | 25%  | No     | EUR      | 1.25    | 5%               | IT         |
      | 3  | $30m |      | Yes    |          |         |                  |            |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | 0     |
      | A      | 2   | 100% | 0     |
      | A      | 3   | 100% | 0     |
    When the auction is run
    Then a <kind> Auction would start from the Lots:
      | id | PRI  | fill | failed | withdrawn | currency | FX rate | minimum bid size | sovereigns |
      | 2  | $15m | none | No     | No        | EUR      | 1.25    | none             | IT         |
      | 3  | $30m | none | No     | No        | USD      | 1       | none             | none       |

    Examples:
      | kind      |
      | Second    |
      | new       |
      | Secondary |

  @example:5.10/1
  Scenario: A withdrawn Lot stays out of a Second Auction, and is offered in a new one
    Given the Lots:
      | id | withdrawn |
      | 1  | Yes       |
      | 2  | No        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 2   | 50%  | $0    |
    When the auction is run
    Then a Second Auction would start from the Lots:
      | id | withdrawn |
      | 1  | Yes       |
      | 2  | No        |
    And a new Auction would start from the Lots:
      | id | withdrawn |
      | 1  | No        |
      | 2  | No        |

  @example:5.10/1
  Scenario: An excusal lasts as long as its Lot is unsold, and the excused bidder is notified no minimum
    Given the Participants:
      | id |
      | A  |
      | B  |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the excusals:
      | bidder | Lot | ground |
      | B      | 1   | a      |
      | B      | 2   | a      |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
    When the auction is run
    Then a Second Auction would start from the excusals:
      | bidder | Lot | ground |
      | B      | 2   | a      |
    And a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 2   | 50%  |
    And a new Auction would start from no notified minimum bids

  @clause:5.6
  Scenario: A Second Auction takes the adjusted minimums, and any other works them out afresh
    Given the Participants:
      | id |
      | A  |
      | B  |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    # Each owes 25 of the 50 left. A won 50, so its 25 passes to B.
    Then a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 1   | 0%   |
      | B      | 1   | 100% |
    And a new Auction would start from no notified minimum bids
    And a Secondary Auction would start from no notified minimum bids

  @clause:5.6
  Scenario: Affiliates' pooled minimum is notified once, to the one that carries it
    Given the Participants:
      | id | required contribution | transfers to |
      | A  | $20m                  | B            |
      | B  | $30m                  |              |
      | C  | $50m                  |              |
    And the bids:
      | bidder | size | price |
      | C      | 50%  | $0    |
    When the auction is run
    Then a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 1   | 0%   |
      | B      | 1   | 50%  |
      | C      | 1   | 50%  |

  @clause:5.6
  @example:5.6/6
  Scenario: If that one is excused, it is notified to the Affiliate that transfers it
    Given the Participants:
      | id | required contribution | transfers to |
      | A  | $20m                  | B            |
      | B  | $30m                  |              |
      | C  | $50m                  |              |
    And the excusals:
      | bidder | ground |
      | B      | a      |
    And the bids:
      | bidder | size | price |
      | C      | 50%  | $0    |
    When the auction is run
    Then a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 1   | 20%  |
      | C      | 1   | 50%  |

  @example:2.4/2(c) @example:5.10/1
  Scenario: A minimum that ICC lowered stays with its excusal, and both lapse in a Secondary Auction
    Given the edition initial-1.2
    And the Participants:
      | id |
      | A  |
      | B  |
    And the excusals:
      | bidder | ground |
      | A      | c      |
    And the notified minimum bids:
      | bidder | size |
      | A      | 20%  |
    And the bids:
      | bidder | size | price |
      | B      | 50%  | $0    |
    When the auction is run
    Then a new Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 1   | 20%  |
    And a new Auction would start from the excusals:
      | bidder | Lot | ground |
      | A      | 1   | c      |
    And a Secondary Auction would start from no notified minimum bids
    And a Secondary Auction would start from no excusals

  @clause:5.6
  Scenario: A Participant that has contributed nothing is notified a minimum of nothing
    Given the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $0                    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size |
      | A      | 1   | 100% |
      | B      | 1   | 0%   |

  @clause:5.6
  Scenario: A minimum is carried as a short ratio, or else rounded down so that the exact bid complies
    Given the Participants:
      | id | required contribution |
      | A  | $10,000,000           |
      | B  | $10,001,000           |
      | C  | $10,002,000           |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    # The Lot fails. Of 30,003 parts, A's 10,000 are 33.3300003333000033% and C's 10,002 are
    # 33.3366663333666633%. The Terms do not round; we keep twelve places.
    Then a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size             |
      | A      | 1   | 33.330000333300% |
      | B      | 1   | 1/3              |
      | C      | 1   | 33.336666333366% |

  Scenario: What is true of the default and of each Participant is still true in the next auction
    Given the auction:
      | defaulter WWR | business day starts | business day ends | holidays   |
      | Yes           | 07:30               | 19:30             | 2024-07-04 |
    And the Participants:
      | id | assessment contribution | WWR contribution | domicile | parent domicile | transfers to |
      | A  | $6m                     | $2m              | IT       | ES              | B            |
      | B  |                         |                  |          |                 |              |
    And the bids:
      | bidder | size | price |
      | B      | 50%  | $0    |
    When the auction is run
    Then a Second Auction would start from the auction:
      | defaulter WWR | business day starts | business day ends | holidays   |
      | Yes           | 07:30               | 19:30             | 2024-07-04 |
    And a Second Auction would start from the Participants:
      | id | assessment contribution | WWR contribution | domicile | parent domicile | transfers to |
      | A  | $6m                     | $2m              | IT       | ES              | B            |
      | B  | $0                      | $0               | none     | none            | none         |

  @clause:5.6
  @example:5.6/3
  Scenario: Whoever took part in the First Auction takes part in the Second, whether or not it bid
    Given the Participants:
      | id |
      | A  |
      | B  |
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
    When the auction is run
    # Half of the Lot costs $1m. B and D did not bid, so each pays half of that.
    Then a Second Auction would start from the Participants:
      | id | available contribution |
      | A  |                        |
      | B  | $9.5m                  |
    And a Second Auction would start from the Direct Participating Customers:
      | id | participant |
      | D  | A           |
