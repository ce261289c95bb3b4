Feature: The forms of step that were new in this release

  Background:
    Given version 1.2

  @clause:5.3
  Scenario: Plainer wordings
    Given these Participants:
      | Member | required contribution | assessment contribution |
      | A      | $10m                  | $4m                     |
      | B      | $10m                  | $4m                     |
    And the following bids:
      | bid | Auction Participant | size | price | All or Nothing Bid |
      | a   | A                   | 100% | -$2m  | No                 |
      | b   | B                   | 50%  | -$30m | No                 |
    When we run the auction
    Then the Lot clears at -$2m
    And Lot 1 clears at -$2m
    And A is a Senior Bidder
    And B is Subordinate on Lot 1
    And the tier of B should be Subordinate Bidder
    And A pays nothing
    And B is charged $2m
    And the remaining contribution of B must be $8m
    And the remaining assessment of B is $4m
    And the remaining prior resources are $0
    And the results are:
      | Participant | charge |
      | B           | $2m    |
    And no Second Auction can follow, saying sold

  Scenario: The next auction's case
    Given the auction:
      | icc deposit |
      | $5m         |
    And the Participants:
      | Participant | required contribution |
      | A           | $10m                  |
      | B           | $10m                  |
    And the Direct Participating Customers:
      | Direct Customer | participant |
      | X               | A           |
    And the Lots:
      | Lot | PRI  | fill |
      | 1   | $10m | 80%  |
    And the excusals:
      | Excused Bidder | ground |
      | X              | c      |
    And the Auction Specifications:
      | changes           | share |
      | minimum bid total | 120%  |
    And the bids:
      | Member | size | price |
      | A      | 100% | $0    |
      | B      | 60%  | -$1m  |
      | X      | 1%   | -$1m  |
    When the auction is run
    Then a Second Auction would start from the auction:
      | icc deposit |
      | $5m         |
    And a Second Auction would start from the Participants:
      | id |
      | A  |
      | B  |
    And a Second Auction would start from the Direct Participating Customers:
      | id |
      | X  |
    And a Second Auction would start from the Lots:
      | id | PRI |
      | 1  | $2m |
    And a Second Auction would start from the notified minimum bids:
      | bidder | Lot |
      | A      | 1   |
      | B      | 1   |
    And a new Auction would start from the excusals:
      | bidder | Lot | ground |
      | X      | 1   | c      |
    And a Secondary Auction would start from no excusals
    And a Secondary Auction would start from no notified minimum bids
    And a new Auction would start from the Lots:
      | id |
      | 1  |

  Scenario: A fact for a draft
    Given the draft excusal.toml
    And the Participants:
      | name | Fact: affiliate |
      | A    |                 |
      | B    | Yes             |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$1m  |
    When the auction is run
    Then B is an Excused Bidder
