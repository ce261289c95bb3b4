Feature: One default, through a First, a Second, a new and a Secondary Auction
  Each scenario starts from what the one before it leaves.

  Background:
    Given the Direct Participating Customers:
      | id | participant |
      | D  | A           |

  @clause:1.2 @clause:3.4 @clause:5.6 @clause:5.10
  Scenario: The First Auction sells half of the Lot
    Given the edition initial-1.2
    And the Participants:
      | id | required contribution |
      | A  | $50m                  |
      | B  | $40m                  |
      | C  | $10m                  |
    And the Lots:
      | PRI  | fill |
      | $20m | 50%  |
    And the Auction Specifications:
      | bars |
      | B    |
    And the excusals:
      | bidder | ground | lowered to |
      | C      | c      | 5%         |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$21m |
      | C      | 5%   | -$22m |
      | D      | 1%   | -$22m |
    When the auction is run
    # A owes its share of the 100m (2.2). B is barred (2.6), C's 10% is lowered (2.4(c)), and D owes 1% (2.6).
    Then the results are:
      | bidder | Minimum Bid Requirement | tier    |
      | A      | 50%                     | Senior  |
      | B      | 0%                      | Excused |
      | C      | 5%                      | Senior  |
      | D      | 1%                      | Senior  |
    # The cost is 10.5m. The senior tranche is the 100m, and 5m of D's deposit for the unsold half (5.5).
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $5m    |
      | (iii) | B     | $4m    |
      | (iii) | C     | $1m    |
      | (iii) | D     | $0.5m  |
    # The bar ends (1.2). Of the 50 left, A owes 25, B 20, C 2.5 and D 0.5.
    # A won 50, so its 25 passes to B and C as 20 and 5 (5.6).
    And a Second Auction would start from the notified minimum bids:
      | bidder | Lot | size | worked out |
      | A      | 1   | 0%   | Yes        |
      | B      | 1   | 80%  | Yes        |
      | C      | 1   | 15%  | Yes        |
      | D      | 1   | 1%   | Yes        |
    And a Second Auction would start from the excusals:
      | bidder | Lot | ground | lowered to |
      | C      | 1   | c      | 5%         |
    And a Second Auction would start from the Participants:
      | id | available contribution |
      | A  | $45m                   |
      | B  | $36m                   |
      | C  | $9m                    |
    And a Second Auction would start from the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And a Second Auction would start from the Lots:
      | id | PRI  |
      | 1  | $10m |

  @clause:2.4(c) @clause:3.4 @clause:5.10
  Scenario: The Second Auction fails
    Given the edition initial-1.2
    And the Participants:
      | id | required contribution | available contribution |
      | A  | $50m                  | $45m                   |
      | B  | $40m                  | $36m                   |
      | C  | $10m                  | $9m                    |
    And the Lots:
      | PRI  | failed |
      | $10m | Yes    |
    And the excusals:
      | bidder | ground | lowered to | carried |
      | C      | c      | 5%         | Yes     |
    And the notified minimum bids:
      | bidder | size | worked out |
      | A      | 0%   | Yes        |
      | B      | 80%  | Yes        |
      | C      | 15%  | Yes        |
      | D      | 1%   | Yes        |
    And the bids:
      | bidder | size | price |
      | B      | 80%  | -$60m |
    When the auction is run
    # The minimums are those under 5.6. With no Lot sold there is no priority (3.4).
    Then the results are:
      | bidder | Minimum Bid Requirement |
      | A      | 0%                      |
      | B      | 80%                     |
      | C      | 15%                     |
      | D      | 1%                      |
    And nobody is charged
    # Only ICC's own figure for C outlasts this auction.
    And a new Auction would start from the notified minimum bids:
      | bidder | Lot | size | worked out |
      | C      | 1   | 5%   | No         |
    And a new Auction would start from the Participants:
      | id | available contribution |
      | A  | $45m                   |
      | B  | $36m                   |
      | C  | $9m                    |

  @clause:2.2 @clause:3.4 @clause:5.10
  Scenario: A new auction sells half of the rest
    Given the edition initial-1.2
    And the Participants:
      | id | required contribution | available contribution |
      | A  | $50m                  | $45m                   |
      | B  | $40m                  | $36m                   |
      | C  | $10m                  | $9m                    |
    And the Lots:
      | PRI  | fill |
      | $10m | 50%  |
    And the excusals:
      | bidder | ground | lowered to |
      | C      | c      | 5%         |
    And the notified minimum bids:
      | bidder | size |
      | C      | 5%   |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$18m |
      | C      | 5%   | -$20m |
      | D      | 1%   | -$20m |
    When the auction is run
    # A and B start again from 2.2. C keeps its lower figure (2.4(c)), and D owes 1% (2.6).
    Then the results are:
      | bidder | Minimum Bid Requirement | tier        |
      | A      | 50%                     | Senior      |
      | B      | 40%                     | Non-Bidding |
      | C      | 5%                      | Senior      |
      | D      | 1%                      | Senior      |
    # Half of 18m, all from the one that stayed out.
    And the charges are:
      | step | payer | amount |
      | (i)  | B     | $9m    |
    # The Secondary Terms have no ground (c).
    And a Secondary Auction would start from no excusals
    And a Secondary Auction would start from no notified minimum bids
    And a Secondary Auction would start from the Participants:
      | id | available contribution |
      | A  | $45m                   |
      | B  | $27m                   |
      | C  | $9m                    |
    And a Secondary Auction would start from the Lots:
      | id | PRI |
      | 1  | $5m |

  @clause:2.2 @clause:3.4
  Scenario: A Secondary Auction sells what is left
    Given the edition secondary-2019
    And the Participants:
      | id | required contribution | available contribution |
      | A  | $50m                  | $45m                   |
      | B  | $40m                  | $27m                   |
      | C  | $10m                  | $9m                    |
    And the Lots:
      | PRI |
      | $5m |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$17m |
      | B      | 50%  | -$17m |
      | C      | 5%   | -$18m |
    When the auction is run
    # Each Participant owes its share under Secondary 2.2, which sets no minimum for a direct customer.
    Then the results are:
      | bidder | Minimum Bid Requirement | tier        |
      | A      | 50%                     | Senior      |
      | B      | 40%                     | Senior      |
      | C      | 10%                     | Non-Bidding |
      | D      | 0%                      | Excused     |
    # C's 9m goes first. The other 8m falls as 45 to 27.
    And the charges are:
      | step  | payer | amount |
      | (i)   | C     | $9m    |
      | (iii) | A     | $5m    |
      | (iii) | B     | $3m    |
    And no Secondary Auction can follow, saying every Lot was sold in full
