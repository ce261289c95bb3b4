Feature: Things that one would expect of the Terms, and that are false
  Unless a scenario says otherwise, each Participant has a Required Contribution of $10m, and
  each Lot has a PRI of $10m.

  Scenario Outline: A cent on its price costs a direct customer $5m
    Given every Initial edition
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the bids:
      | bidder | size | price   |
      | A      | 100% | $0      |
      | D      | 1%   | <price> |
    And a loss of $10m
    When the auction is run
    Then the tier of D is <tier>
    And the charge of D is <charge>

    Examples:
      | price          | tier   | charge |
      | -$4,999,999.99 | Senior | $0     |
      | -$5,000,000.00 | Split  | $5m    |

  Scenario: An excused Participant ranks worse for bidding
    Given every edition
    And the Participants:
      | id |
      | A  |
      | B  |
    And the excusals:
      | bidder | ground |
      | A      | a      |
    And the bids:
      | bidder | size | price |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the tier of A is Excused
    And the charge of A is $2m
    Given the bids:
      | bidder | size | price |
      | A      | 10%  | -$20m |
    When the auction is run
    Then the tier of A is Subordinate
    And the charge of A is $4m

  Scenario: Being excused costs a Participant that bids anyway
    Given every edition
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$4m  |
      | A      | 50%  | -$40m |
      | B      | 50%  | -$4m  |
    When the auction is run
    Then the tier of A is Senior
    And the charge of A is $2m
    Given the excusals:
      | bidder | ground |
      | A      | a      |
    When the auction is run
    Then the tier of A is Subordinate
    And the charge of A is $4m

  Scenario Outline: A better bid raises its own bidder's charge
    Given every edition
    And the Participants:
      | id | required contribution |
      | A  | $50m                  |
      | B  | $50m                  |
    And the bids:
      | bidder | size | price   |
      | A      | 10%  | <price> |
      | A      | 40%  | -$25m   |
      | B      | 90%  | -$10m   |
    When the auction is run
    Then the loss is <loss>
    And the BP of A is <BP>
    And the tier of A is <tier>
    And the charge of A is <charge>

    Examples:
      | price | loss | BP    | tier   | charge |
      | -$20m | $20m | -$24m | Senior | $10m   |
      | -$15m | $15m | -$23m | Split  | $15m   |

  Scenario Outline: A rival's better bid lowers the loss, and raises a charge
    Given every edition
    And the Participants:
      | id | required contribution |
      | A  | $50m                  |
      | B  | $50m                  |
    And the bids:
      | bidder | size | price   |
      | A      | 50%  | -$24m   |
      | B      | 100% | <price> |
    When the auction is run
    Then the loss is <loss>
    And the tier of A is <tier>
    And the charge of A is <charge>

    Examples:
      | price | loss | tier   | charge |
      | -$20m | $20m | Senior | $10m   |
      | -$15m | $15m | Split  | $15m   |

  Scenario: A hopeless bid ranks ahead of the best one, if that is slightly too small
    Given every edition
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $10m                  |
      | C  | $20m                  |
    And the bids:
      | bidder | size   | price    |
      | A      | 24.99% | $0       |
      | B      | 25%    | -$900m   |
      | C      | 100%   | -$4m     |
    When the auction is run
    Then the results are:
      | bidder | bid | allocation | tier        | charge |
      | A      | 1   | 24.99%     | Non-Bidding | $4m    |
      | B      | 2   | 0%         | Subordinate | $0     |

  Scenario: An excused Participant is charged first for its Affiliate's miss
    Given every edition
    And the Participants:
      | id | transfers to |
      | A  |              |
      | B  | A            |
      | C  |              |
    And the excusals:
      | bidder | ground |
      | B      | a      |
    And the bids:
      | bidder | size | price |
      | C      | 100% | -$4m  |
    When the auction is run
    Then the tier of B is Non-Bidding
    And the charge of B is $2m

  Scenario: A poor bid on a Lot that cost nothing pays for another Lot
    Given every edition
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$4m  |
      | B      | 1   | 50%  | -$4m  |
      | A      | 2   | 50%  | -$20m |
      | B      | 2   | 100% | $0    |
    When the auction is run
    Then the tier of A on Lot 1 is Senior
    And the charge of A is $4m

  Scenario: One more bid raises ICC's cost
    Given every edition
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$1m  |
      | B      | 100% | -$5m  |
    When the auction is run
    Then the loss is $1m
    Given the bids:
      | bidder | size | price |
      | A      | 1%   | $0    |
    When the auction is run
    Then the loss is $5m
    And the tier of A is Non-Bidding

  Scenario Outline: Selling less of a Lot costs more
    Given the editions initial-1.1 and initial-1.2
    And the Lots:
      | fill   |
      | <fill> |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$10m | No             |
      | B      | 100% | -$3m  | Yes            |
    When the auction is run
    Then the loss is <loss>

    Examples:
      | fill | loss |
      | 100% | $3m  |
      | 80%  | $8m  |

  Scenario Outline: A better bid wins its bidder less
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the bids:
      | bidder | size | price   | all or nothing |
      | A      | 100% | -$3m    | Yes            |
      | A      | 50%  | <price> | No             |
      | B      | 50%  | $0      | No             |
    When the auction is run
    Then the results are:
      | bid | allocation |
      | 1   | <whole>    |
      | 2   | <half>     |
      | 3   | <half>     |

    Examples:
      | price | whole | half |
      | -$4m  | 100%  | 0%   |
      | -$2m  | 0%    | 50%  |

  Scenario: Everybody meets its minimum, and there is still no price
    Given every edition
    And the Participants:
      | id |
      | A  |
      | B  |
    And the excusals:
      | bidder | ground |
      | A      | a      |
    And the bids:
      | bidder | size | price |
      | B      | 50%  | $0    |
    When the auction is run
    Then the Minimum Bid Requirement of B is 50%
    And the Auction Clearing Price is none

  Scenario: Nobody has to bid in a Second Auction
    Given every Initial edition
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
    When the auction is run
    Then the Second Auction minimum of A is 0%
    And the Second Auction minimum of B is 0%

  Scenario: A Secondary Lot fails although the auction would make a profit
    Given every Secondary edition
    And the Lots:
      | id | rescue |
      | 1  | Yes    |
      | 2  | No     |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$11m |
      | A      | 2   | 100% | $20m  |
    When the auction is run
    Then the Lot Resource Shortfall of Lot 1 is $6m
    And the status of Lot 1 is failed

  Scenario Outline: More prior resources sink a Secondary Lot
    Given every Secondary edition
    And the auction:
      | prior resources |
      | <prior>         |
    And the Lots:
      | id | from failed lots |
      | 1  | max              |
      | 2  |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$9m  |
      | A      | 2   | 100% | -$6m  |
    When the auction is run
    Then the status of Lot 1 is <first>
    And the status of Lot 2 is <second>

    Examples:
      | prior | first   | second  |
      | $0    | cleared | failed  |
      | $2m   | failed  | cleared |

  Scenario Outline: A loss that is a cent larger lowers a charge by a cent
    Given every edition
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $30m                  |
      | C  | $30m                  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
      | C      | 50%  | $0    |
    And a loss of <loss>
    When the auction is run
    Then the charge of A is <charge>

    Examples:
      | loss  | charge |
      | $0.03 | $0.01  |
      | $0.04 | $0.00  |
