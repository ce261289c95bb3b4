@clause:5.6
Feature: 5.6 Minimum bids in a Second Auction
  The sums are in points of the Lot as first offered. The results are shares of what is left.

  Background:
    Given every Initial edition

  @example:5.6/5:first @example:5.6/6:first
  Scenario: A win comes off the winner's minimum, and passes to the others by contribution
    Given the Participants:
      | id | required contribution |
      | A  | $60m                  |
      | B  | $30m                  |
      | C  | $10m                  |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 60%  | $0    |
    When the auction is run
    # On the 80 left, the minimums are 48, 24 and 8. A won 20, which passes as 15 and 5.
    # That makes 28, 39 and 13, out of 80.
    Then the results are:
      | bidder | Second Auction minimum |
      | A      | 35%                    |
      | B      | 48.75%                 |
      | C      | 16.25%                 |

  @example:5.6/5
  Scenario: A minimum falls no lower than zero, and only that fall is passed on
    Given the Lots:
      | fill |
      | 80%  |
    And the bids:
      | bidder | size | price |
      | A      | 80%  | $0    |
      | B      | 25%  | -$1m  |
      | C      | 25%  | -$1m  |
      | D      | 25%  | -$1m  |
    When the auction is run
    # On the 20 left each owes 5. A's 5 passes to the other three.
    Then the Second Auction minimum of A is 0%
    And the Second Auction minimum of B is 1/3

  Scenario: If everyone won something, the reductions lapse
    Given the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
    When the auction is run
    # Each owes 40 of the 80 left, less the 10 that it won.
    Then the Second Auction minimum of A is 37.5%
    And the Second Auction minimum of B is 37.5%

  Scenario: A Participant that has contributed nothing takes none of them
    Given the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $0                    |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    # A owes the 80 left, less 20.
    Then the Second Auction minimum of A is 75%
    And the Second Auction minimum of B is 0%

  @example:5.6/6
  Scenario: A Customer's win is its Participant's, and an excused Participant takes no increase
    Given the excusals:
      | bidder | ground |
      | C      | a      |
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
      | B  | $10m                  |
      | C  | $10m                  |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | customer | size | price |
      | A      | Fund     | 50%  | $0    |
    When the auction is run
    # A owes 40 less 20, and B 20 plus 20.
    Then the results are:
      | bidder | Second Auction minimum |
      | A      | 25%                    |
      | B      | 50%                    |
      | C      | 0%                     |

  Scenario: After a Failed Lot, the minimums are as they were
    Given the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 10%  | $0    |
    When the auction is run
    Then the status is failed
    And the Second Auction minimum of A is 50%
    And the Second Auction minimum of B is 50%

  @clause:2.4:Affiliates
  @example:5.6/5
  Scenario: Affiliates that pooled their minimums count as one
    Given the Participants:
      | id | required contribution | transfers to |
      | A  | $30m                  |              |
      | B  | $20m                  | A            |
      | C  | $50m                  |              |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    # A owes 40 for both, less 20. All of that passes to C, which owes 40.
    Then the results are:
      | bidder | Second Auction minimum |
      | A      | 25%                    |
      | B      | 0%                     |
      | C      | 75%                    |

  @example:5.6/6
  Scenario: A Participant whose minimum ICC only lowered still shares the increase
    Given the edition initial-1.2
    And the Lots:
      | fill |
      | 50%  |
    And the excusals:
      | bidder | ground |
      | A      | c      |
    And the notified minimum bids:
      | bidder | size |
      | A      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 20%  | -$3m  |
      | B      | 50%  | -$2m  |
    When the auction is run
    # Of the 50 left, A owes 10 and B 25. B won 50, so its 25 passes to A.
    Then the Second Auction minimum of A is 70%
    And the Second Auction minimum of B is 0%

  @clause:1.2
  Scenario: A Participant that the Specifications bar is not barred from the Second Auction
    Given the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $20m                  |
      | C  | $10m                  |
    And the Lots:
      | fill |
      | 20%  |
    And the Auction Specifications:
      | bars |
      | B    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    # The bar is for one auction (1.2). Of the 80 left, A and C owe 20 each and B owes 40.
    # A won 20, which passes to B and C as 2 to 1.
    Then the Second Auction minimum of B is 2/3
    And the Second Auction minimum of C is 1/3
