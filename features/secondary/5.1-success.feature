@clause:5.1
Feature: Secondary 5.1 A Lot succeeds if its resources pay for it

  Background:
    Given every Secondary edition

  @clause:5.6:Lot_Resource_Shortfall
  @example:5.1/2:first
  Scenario: The Lot Resources may be used to the last cent, but a cent more is a shortfall
    Given the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price           |
      | A      | 1   | 100% | -$10,000,000    |
      | A      | 2   | 100% | -$10,000,000.01 |
    When the auction is run
    Then the results are:
      | Lot | Lot Resources | Lot Resource Shortfall | status  |
      | 1   | $10m          | $0                     | cleared |
      | 2   | $10m          | $0.01                  | failed  |
    And there is a finding under 5.6 saying "That decision is ICC's"

  @example:5.1/2
  Scenario: Resources that rank ahead are spread by weighting, and are used first
    Given the auction:
      | prior resources |
      | $8m             |
    And the Participants:
      | id | required contribution |
      | A  | $20m                  |
    And the Lots:
      | id | PRI  |
      | 1  | $30m |
      | 2  | $10m |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$21m |
      | A      | 2   | 100% | -$8m  |
    When the auction is run
    Then the results are:
      | Lot | prior resources | Lot Resources | Lot Resource Shortfall | status  |
      | 1   | $6m             | $15m          | $0                     | cleared |
      | 2   | $2m             | $5m           | $1m                    | failed  |

  Scenario: The cost of a Lot in another currency is tested in dollars
    Given the Lots:
      | currency | FX rate |
      | EUR      | 1.25    |
    And the bids:
      | size | price |
      | 100% | -€9m  |
    When the auction is run
    # 11.25m against 10m
    Then the Lot Resource Shortfall is $1.25m
