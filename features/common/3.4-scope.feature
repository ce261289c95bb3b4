@clause:3.4
Feature: 3.4 What the priority applies to, and what it draws on

  Background:
    Given every edition

  @example:3.4/1
  Scenario Outline: With <prior> ranking ahead, a net cost of $6m leaves a loss of <loss>
    Given the auction:
      | prior resources |
      | <prior>         |
    And the Participants:
      | id | required contribution |
      | A  | $40m                  |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$10m |
      | A      | 2   | 100% | $4m   |
    When the auction is run
    Then the loss is <loss>
    And the charge of A is <loss>

    Examples:
      | prior | loss |
      | $0    | $6m  |
      | $2m   | $4m  |
      | $7m   | $0   |

  @example:3.4/1
  Scenario: A loss that the case states replaces the net cost
    Given a loss of $1m
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$6m  |
    When the auction is run
    Then the charge of A is $1m

  Scenario Outline: A cost of <cost> is a loss of <loss>, since half a cent goes to the even one
    Given the bids:
      | bidder | size | price   |
      | A      | 100% | -<cost> |
    When the auction is run
    Then the loss is <loss>
    And the charge of A is <loss>
    And the uncovered loss is $0

    Examples:
      | cost      | loss    |
      | $100.0050 | $100.00 |
      | $100.0150 | $100.02 |

  @example:3.4/2:first @example:secondary:3.3/18 @example:secondary:3.3/26
  Scenario: Only what is still available is charged, though the minimum bid goes by the whole
    Given a loss of $18m
    And the Participants:
      | id | available contribution | assessment contribution | available assessment |
      | A  | $5m                    | $10m                    | $2m                  |
      | B  |                        | $10m                    |                      |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
    When the auction is run
    Then the Minimum Bid Requirement of A is 50%
    # 3m is left for the assessments, and is shared 2 to 10.
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $5m    |
      | (iii) | B     | $10m   |
      | (vii) | A     | $0.5m  |
      | (vii) | B     | $2.5m  |

  Scenario: A wrong-way-risk add-on counts as Required Contribution
    Given a loss of $8m
    And the Participants:
      | id | required contribution | WWR contribution |
      | A  | $10m                  | $20m             |
      | B  | $10m                  |                  |
    And the bids:
      | bidder | size | price |
      | A      | 75%  | $0    |
      | B      | 25%  | $0    |
    When the auction is run
    Then the results are:
      | bidder | Minimum Bid Requirement | charge |
      | A      | 75%                     | $6m    |
      | B      | 25%                     | $2m    |

  @example:3.4/3
  Scenario Outline: What is left of an add-on is charged only if it counts: <case>
    Given the auction:
      | defaulter WWR |
      | <defaulter>   |
    And a loss of $40m
    And the Participants:
      | id | required contribution | WWR contribution | available contribution |
      | A  | $10m                  | $20m             | $25m                   |
      | B  | $10m                  | $20m             | $4m                    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
    When the auction is run
    Then the charge of A is <A>
    And the charge of B is $4m

    Examples:
      | case                           | defaulter | A    |
      | an ordinary defaulter          | No        | $25m |
      | a defaulter with the same risk | Yes       | $10m |

  @example:3.4/4:first
  Scenario: If every Lot fails there is no priority, and even a non-bidder is not charged under it
    Given a loss of $5m
    And the Participants:
      | id |
      | A  |
      | B  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then nobody is charged
    And the uncovered loss is $5m
    And the Senior Guaranty Fund Tranche is none

  @example:3.4/2
  Scenario: What is charged is not available to a later auction, nor is anything that ranked ahead
    Given the auction:
      | prior resources |
      | $4m             |
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $10m                  | $10m                    |
      | B  | $10m                  | $10m                    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$30m |
      | B      | 50%  | -$30m |
    When the auction is run
    # 26m reaches the priority: both contributions, and 3m of each assessment.
    Then the remaining contribution of A is $0
    And the remaining assessment of A is $7m
    And the remaining prior resources is $0

  @example:3.4/2
  Scenario Outline: Prior resources carry over less the cost, and proceeds do not add to them
    Given the auction:
      | prior resources |
      | $4m             |
    And the bids:
      | bidder | size | price   |
      | A      | 100% | <price> |
    When the auction is run
    Then the remaining prior resources is <left>
    And the remaining contribution of A is $10m

    Examples:
      | price | left |
      | -$3m  | $1m  |
      | -$4m  | $0   |
      | $3m   | $4m  |

  Scenario: A stated loss shows that the prior resources are spent, whatever the Lots cost
    Given the auction:
      | prior resources |
      | $4m             |
    And a loss of $2m
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$1m  |
    When the auction is run
    Then the remaining prior resources is $0
    And the remaining contribution of A is $8m

  @example:3.4/1:first
  Scenario: The loss is what the Lot costs, less the resources that rank ahead
    Given the auction:
      | prior resources |
      | $2m             |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$6m  |
    When the auction is run
    Then the loss is $4m
    And the charge of A is $4m
