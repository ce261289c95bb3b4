Feature: 1.2, 5.6 and 5.10 What belongs to one auction ends with it
  Each Rule follows a Lot from auction to auction. A scenario starts from what the one before it leaves.
  The sums under 5.6 are in points of the Lot as first offered.

  Background:
    Given the edition initial-1.2

  @clause:2.4(c)
  Rule: A rise under 5.6 is not taken for the minimum that ICC set

    @clause:5.6 @clause:5.10
    Scenario: In the First Auction, 5.6 raises a lowered minimum
      Given the Participants:
        | id | required contribution |
        | A  | $40m                  |
        | B  | $40m                  |
        | C  | $20m                  |
      And the Lots:
        | fill |
        | 60%  |
      And the excusals:
        | bidder | ground |
        | C      | c      |
      And the notified minimum bids:
        | bidder | size |
        | C      | 5%   |
      And the bids:
        | bidder | size | price |
        | A      | 40%  | -$10m |
        | B      | 40%  | -$10m |
        | C      | 5%   | -$12m |
      When the auction is run
      # Of the 40 left, A and B owe 16 each and C owes 2. A and B won 30 each, so C owes 34 of the 40.
      Then a Second Auction would start from the notified minimum bids:
        | bidder | Lot | size | worked out |
        | A      | 1   | 0%   | Yes        |
        | B      | 1   | 0%   | Yes        |
        | C      | 1   | 85%  | Yes        |
      And a Second Auction would start from the excusals:
        | bidder | Lot | ground | lowered to |
        | C      | 1   | c      | 5%         |

    @clause:5.10
    @example:2.4/2(c)
    Scenario: The Second Auction fails, and the rise ends with it
      Given the Participants:
        | id | required contribution |
        | A  | $40m                  |
        | B  | $40m                  |
        | C  | $20m                  |
      And the Lots:
        | failed |
        | Yes    |
      And the excusals:
        | bidder | ground | lowered to | carried |
        | C      | c      | 5%         | Yes     |
      And the notified minimum bids:
        | bidder | size | worked out |
        | A      | 0%   | Yes        |
        | B      | 0%   | Yes        |
        | C      | 85%  | Yes        |
      When the auction is run
      Then the Minimum Bid Requirement of C is 85%
      And a new Auction would start from the notified minimum bids:
        | bidder | Lot | size | worked out |
        | C      | 1   | 5%   | No         |

    @example:2.4/2(c)
    Scenario: In the new auction, a bid that meets the lowered minimum complies
      Given the Participants:
        | id | required contribution | available contribution |
        | A  | $40m                  | $37.6m                 |
        | B  | $40m                  | $37.6m                 |
        | C  | $20m                  | $18.8m                 |
      And the excusals:
        | bidder | ground | lowered to |
        | C      | c      | 5%         |
      And the bids:
        | bidder | size | price |
        | A      | 50%  | -$12m |
        | B      | 50%  | -$12m |
        | C      | 20%  | -$12m |
      When the auction is run
      # The First Auction's 6m fell 2:2:1. All are Senior, so this 12m does too.
      Then the Minimum Bid Requirement of C is 5%
      And the charges are:
        | step  | payer | amount |
        | (iii) | A     | $4.8m  |
        | (iii) | B     | $4.8m  |
        | (iii) | C     | $2.4m  |

  Rule: A minimum that was lowered on a withdrawn Lot is not lifted

    @clause:5.10
    Scenario: The lower figure waits for the Lot
      Given the Lots:
        | id | withdrawn |
        | 1  | No        |
        | 2  | Yes       |
      And the excusals:
        | bidder | Lot | ground |
        | C      | 2   | c      |
      And the notified minimum bids:
        | bidder | Lot | size |
        | C      | 2   | 5%   |
      And the bids:
        | bidder | Lot | size | price |
        | A      | 1   | 50%  | $0    |
        | C      | 1   | 50%  | $0    |
      When the auction is run
      Then a new Auction would start from the notified minimum bids:
        | bidder | Lot | size |
        | C      | 2   | 5%   |

    @clause:2.4(c)
    Scenario: When the Lot is offered, its holder cannot stay out
      Given the Participants:
        | id |
        | A  |
        | C  |
      And the excusals:
        | bidder | ground |
        | C      | c      |
      And the notified minimum bids:
        | bidder | size |
        | C      | 5%   |
      And the bids:
        | bidder | size | price |
        | A      | 100% | -$10m |
      When the auction is run
      # C missed its 5%, so its 10m meets the whole cost.
      Then the charges are:
        | step | payer | amount |
        | (i)  | C     | $10m   |

  Rule: A bar ends with its auction

    @clause:1.2 @clause:5.6 @clause:5.10
    Scenario: The Participant that was barred takes the increase
      Given the Participants:
        | id | required contribution |
        | A  | $40m                  |
        | B  | $40m                  |
        | C  | $20m                  |
      And the Lots:
        | fill |
        | 60%  |
      And the Auction Specifications:
        | bars |
        | C    |
      And the bids:
        | bidder | size | price |
        | A      | 40%  | -$10m |
        | B      | 40%  | -$10m |
      When the auction is run
      # Of the 40 left, A and B owe 16 each and C owes 8. A and B won 30 each, so C owes all 40.
      Then the Minimum Bid Requirement of C is 0%
      And a Second Auction would start from the notified minimum bids:
        | bidder | Lot | size |
        | A      | 1   | 0%   |
        | B      | 1   | 0%   |
        | C      | 1   | 100% |

    @clause:3.3(i)
    Scenario: If it stays out of the Second Auction, it pays first
      Given the Participants:
        | id | required contribution | available contribution |
        | A  | $40m                  | $37.6m                 |
        | B  | $40m                  | $37.6m                 |
        | C  | $20m                  | $18.8m                 |
      And the notified minimum bids:
        | bidder | size | worked out |
        | A      | 0%   | Yes        |
        | B      | 0%   | Yes        |
        | C      | 100% | Yes        |
      And the bids:
        | bidder | size | price |
        | A      | 50%  | -$10m |
        | B      | 50%  | -$10m |
      When the auction is run
      # The 10m is within the 18.8m that C has left.
      Then the charges are:
        | step | payer | amount |
        | (i)  | C     | $10m   |

  Rule: Minimums that the Specifications lifted come back

    @clause:1.2 @clause:5.6 @clause:5.10
    Scenario: 5.6 starts from the figures under 2.2
      Given the Participants:
        | id | required contribution |
        | A  | $40m                  |
        | B  | $40m                  |
        | C  | $20m                  |
      And the Lots:
        | failed |
        | Yes    |
      And the Auction Specifications:
        | disapplies   |
        | minimum bids |
      When the auction is run
      # Nobody won anything, so each owes its share of the 100m.
      Then the Minimum Bid Requirement of A is 0%
      And a Second Auction would start from the notified minimum bids:
        | bidder | Lot | size |
        | A      | 1   | 40%  |
        | B      | 1   | 40%  |
        | C      | 1   | 20%  |

    @clause:3.3(i)
    Scenario: Those that stay out of the Second Auction pay first
      Given the Participants:
        | id | required contribution |
        | A  | $40m                  |
        | B  | $40m                  |
        | C  | $20m                  |
      And the notified minimum bids:
        | bidder | size | worked out |
        | A      | 40%  | Yes        |
        | B      | 40%  | Yes        |
        | C      | 20%  | Yes        |
      And the bids:
        | bidder | size | price |
        | A      | 100% | -$12m |
      When the auction is run
      # B and C share the 12m as 40 to 20.
      Then the charges are:
        | step | payer | amount |
        | (i)  | B     | $8m    |
        | (i)  | C     | $4m    |

  Rule: So does juniorization, which only the Specifications can switch off

    @clause:5.10
    Scenario: Neither a Second Auction nor a new one inherits the switch
      Given the Lots:
        | failed | juniorization |
        | Yes    | No            |
      And the bids:
        | bidder | size | price |
        | A      | 100% | -$10m |
      When the auction is run
      Then a Second Auction would start from the Lots:
        | id | juniorization |
        | 1  | Yes           |
      And a new Auction would start from the Lots:
        | id | juniorization |
        | 1  | Yes           |

    @clause:3.3(ii)
    Scenario: A poor bid in the Second Auction is juniorized
      Given the notified minimum bids:
        | bidder | size | worked out |
        | A      | 50%  | Yes        |
        | C      | 50%  | Yes        |
      And the bids:
        | bidder | size | price |
        | A      | 100% | -$10m |
        | C      | 50%  | -$50m |
      When the auction is run
      # C is below -10m less 1.5 PRIs, which is -25m.
      Then the charges are:
        | step | payer | amount |
        | (ii) | C     | $10m   |
